//! A site's hazard and soil, as NCSE-02 chapter 2 and NCSP-07 chapter 3 both define them.

use serde::Serialize;

use super::{G, Spectrum};

/// The depth of soil that sets C, in m.
const DEPTH: f64 = 30.0;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Soil {
    Rock,
    Dense,
    Medium,
    Soft,
}

impl Soil {
    pub const NAMES: [(&str, Self); 4] =
        [("I", Self::Rock), ("II", Self::Dense), ("III", Self::Medium), ("IV", Self::Soft)];

    /// NCSE-02 §2.4, from the shear-wave velocity in m/s.
    pub fn of_velocity(vs: f64) -> Self {
        match vs {
            ..=200.0 => Self::Soft,
            ..=400.0 => Self::Medium,
            ..=750.0 => Self::Dense,
            _ => Self::Rock,
        }
    }

    /// NCSE-02 table 2.1, NCSP-07 table 3.1.
    pub fn coefficient(self) -> f64 {
        [1.0, 1.3, 1.6, 2.0][self as usize]
    }
}

#[derive(Clone, Copy, Debug)]
pub struct Layer {
    pub c: f64,
    pub thickness: f64,
}

impl Layer {
    /// The mean C of the top 30 m (NCSP-07 eq. 3.1), or none if the layers stop short of that.
    pub fn mean_coefficient(layers: &[Self]) -> Option<f64> {
        let (mut sum, mut left) = (0.0, DEPTH);
        for layer in layers {
            let counted = layer.thickness.min(left);
            sum += layer.c * counted;
            left -= counted;
        }
        // Rounded, so that layers whose mean is 1.8 do not count as above it.
        (left < 1e-9).then(|| (sum / DEPTH * 1e12).round() / 1e12)
    }
}

/// What a site is, whichever earthquake strikes it.
#[derive(Clone, Copy, Debug)]
pub struct Ground {
    /// The basic acceleration over g.
    pub ab_g: f64,
    /// The contribution coefficient.
    pub k: f64,
    /// The soil coefficient.
    pub c: f64,
}

/// A site under one design earthquake. Accelerations are in m/s².
#[derive(Clone, Debug, Serialize)]
pub struct Site {
    pub municipality: Option<String>,
    pub province: Option<String>,
    pub ab_g: f64,
    pub k: f64,
    pub c: f64,
    pub s: f64,
    pub rho: f64,
    pub ac: f64,
    pub earthquake: Option<&'static str>,
    pub return_period: Option<f64>,
    /// The ground's peak velocity and displacement, where the code gives them.
    pub vc: Option<f64>,
    pub dc: Option<f64>,
    #[serde(flatten)]
    pub spectrum: Spectrum,
}

impl Site {
    /// `spectrum` gives the code's shape for the design acceleration a_c = S ρ a_b.
    pub(super) fn new(Ground { ab_g, k, c }: Ground, rho: f64, spectrum: impl Fn(f64) -> Spectrum) -> Self {
        // NCSE-02 §2.2, NCSP-07 eq. 3.4.
        let s = match rho * ab_g {
            ..=0.1 => c / 1.25,
            0.4.. => 1.0,
            level => c / 1.25 + 3.33 * (level - 0.1) * (1.0 - c / 1.25),
        };
        let ac = s * rho * ab_g * G;
        Self {
            municipality: None,
            province: None,
            ab_g,
            k,
            c,
            s,
            rho,
            ac,
            earthquake: None,
            return_period: None,
            vc: None,
            dc: None,
            spectrum: spectrum(ac),
        }
    }

    /// Whether the codes hold the plateau beyond T_B (NCSE-02 §2.4, NCSP-07 §3.5.1.1). Without a
    /// structure, its fundamental period is taken to exceed T_B.
    pub fn asks_long_plateau(&self, fundamental_period: Option<f64>) -> bool {
        self.c > 1.8 && fundamental_period.is_none_or(|period| period > self.spectrum.tb)
    }
}
