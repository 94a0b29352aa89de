//! A site's hazard and soil, as NCSE-02 chapter 2 and NCSP-07 chapter 3 both define them.

use serde::Serialize;

use super::spectrum::Shape;
use super::{G, Spectrum};

/// The depth of soil that sets C, in m.
pub(super) const DEPTH: f64 = 30.0;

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
        let mut sum = 0.0;
        let mut left = DEPTH;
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

/// S of NCSE-02 §2.2, which is also NCSP-07 eq. 3.4.
pub(super) fn amplification(Ground { ab_g, c, .. }: Ground, rho: f64) -> f64 {
    match rho * ab_g {
        ..=0.1 => c / 1.25,
        0.4.. => 1.0,
        level => c / 1.25 + 3.33 * (level - 0.1) * (1.0 - c / 1.25),
    }
}

/// A site under one design earthquake. Accelerations are in m/s². A figure is `None` where the
/// code has no such thing.
#[derive(Clone, Debug, Serialize)]
pub struct Site {
    pub municipality: Option<String>,
    pub province: Option<String>,
    pub ab_g: Option<f64>,
    pub k: Option<f64>,
    pub c: Option<f64>,
    pub s: Option<f64>,
    pub rho: Option<f64>,
    pub ac: Option<f64>,
    pub earthquake: Option<&'static str>,
    pub return_period: Option<f64>,
    /// The ground's peak velocity and displacement.
    pub vc: Option<f64>,
    pub dc: Option<f64>,
    /// The corner periods, by the code's own letters.
    pub ta: Option<f64>,
    pub tb: Option<f64>,
    pub tc: Option<f64>,
    pub td: Option<f64>,
    /// Whether the plateau is held for every period beyond T_B.
    pub long_plateau: bool,
    /// Where the spectrum comes from: "code", "envelope" or "table".
    pub basis: &'static str,
    /// The study that a table comes from.
    pub source: Option<String>,
    #[serde(skip)]
    pub spectrum: Spectrum,
}

impl Site {
    /// A site of which only the spectrum is known.
    pub fn of(spectrum: Spectrum) -> Self {
        Self {
            municipality: None,
            province: None,
            ab_g: None,
            k: None,
            c: None,
            s: None,
            rho: None,
            ac: spectrum.ground(0),
            earthquake: None,
            return_period: None,
            vc: None,
            dc: None,
            ta: None,
            tb: None,
            tc: None,
            td: None,
            long_plateau: false,
            basis: if matches!(spectrum, Spectrum::Table(..)) { "table" } else { "code" },
            source: None,
            spectrum,
        }
    }

    pub(super) fn spanish(Ground { ab_g, k, c }: Ground, rho: f64, s: f64, shape: Shape) -> Self {
        let [ab_g, k, c, rho, s] = [ab_g, k, c, rho, s].map(Some);
        Self { ab_g, k, c, rho, s, ..Self::of(shape.into_spanish_spectrum()) }
    }

    /// Whether the codes hold the plateau beyond T_B (NCSE-02 §2.4, NCSP-07 §3.5.1.1). Without a
    /// structure, its fundamental period is taken to exceed T_B.
    pub fn asks_long_plateau(&self, fundamental_period: Option<f64>) -> bool {
        self.c > Some(1.8) && (fundamental_period.is_none() || fundamental_period > self.tb)
    }

    /// a_c over g, rounded so that one which is just at a limit counts as at it.
    pub fn ac_g(&self) -> Option<f64> {
        self.ac.map(|ac| (ac / G * 1e12).round() / 1e12)
    }

    /// Whether a_c is this share of g or more, or is not known.
    pub fn reaches(&self, share: f64) -> bool {
        self.ac_g().is_none_or(|own| own >= share)
    }

    /// T_B of the Spanish codes, whatever the spectrum. It stays where it is under a long plateau.
    pub fn plateau_end(&self) -> f64 {
        self.tb.filter(|_| self.long_plateau).unwrap_or_else(|| self.spectrum.plateau(0)[1])
    }

    pub fn hold_plateau(&mut self) {
        self.long_plateau = true;
        if let Spectrum::Shapes(soils) = &mut self.spectrum {
            soils.as_flattened_mut().iter_mut().for_each(|shape| shape.corners[1..].fill(f64::INFINITY));
        }
    }

    /// The envelope of two sites' spectra (NCSP-07 §3.5.1.3), with the figures of the softer one.
    pub fn envelope(self, other: Self) -> Self {
        let (mut softer, harder) = if self.c >= other.c { (self, other) } else { (other, self) };
        if let (Spectrum::Shapes(soils), Spectrum::Shapes(more)) = (&mut softer.spectrum, harder.spectrum) {
            soils.extend(more);
        }
        Self { basis: "envelope", ..softer }
    }
}
