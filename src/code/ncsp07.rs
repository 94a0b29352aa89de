//! NCSP-07 (Real Decreto 637/2007), for bridges.

use super::site::amplification;
use super::spectrum::{Shape, nu};
use super::{Components, DesignRule, G, Ground, Site, Spectrum, Statistic};
use crate::working::Number;

/// Eq. 3.6 holds only above this damping ratio.
pub const LEAST_DAMPING: f64 = 0.01;
pub const DAMPING_TABLE: &str = "NCSP-07 table 4.2";
/// G_b,min and G_b,max over G (eq. 7.9 and 7.10).
pub const RUBBER_BOUNDS: [f64; 2] = [0.9, 1.65];
/// §2.2.5: the construction earthquake's return period, at least, over the stage's duration.
pub const RETURN_PERIODS_PER_STAGE: f64 = 5.0;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Earthquake {
    Ultimate,
    Frequent,
    Construction,
}

impl Earthquake {
    pub const NAMES: [(&str, Self); 3] =
        [("ultimate", Self::Ultimate), ("frequent", Self::Frequent), ("construction", Self::Construction)];

    /// §2.2, in years. The construction earthquake's depends on the works.
    pub fn return_period(self) -> Option<f64> {
        match self {
            Self::Ultimate => Some(500.0),
            Self::Frequent => Some(100.0),
            Self::Construction => None,
        }
    }
}

fn mean_factor(sets: Number) -> Number {
    (1.0 + 0.352 / sets.sqrt()).named("c_N", "1").citing("NCSP-07 eq. 4.18")
}

/// §4.3.3.
pub(super) fn design_rule(sets: usize) -> DesignRule {
    DesignRule {
        clause: "NCSP-07 §4.3.3",
        fit_clause: "NCSP-07 §3.7",
        sets: 3,
        components: Components::HorizontalPair,
        statistic: Statistic::Mean,
        factor: mean_factor((sets as f64).into()).value(),
        factor_formula: Some(mean_factor),
    }
}

/// Eq. 3.6.
fn correction(damping: f64) -> f64 {
    nu(damping).max(0.55)
}

/// An ordinate at any damping. A table has only those for 5 %, and takes eq. 3.6, in full from its plateau on.
pub fn damped(spectrum: &Spectrum, axis: usize, period: f64, damping: f64) -> f64 {
    let Spectrum::Table(..) = spectrum else {
        return spectrum.at(axis, period, damping);
    };
    let rising = (period / spectrum.plateau(axis)[0].max(1e-9)).min(1.0);
    spectrum.target(axis, period) * (1.0 + rising * (correction(damping) - 1.0))
}

/// §3.4 to §3.6, for the importance factor γ_I.
pub fn site(ground: Ground, importance: f64, earthquake: Earthquake, return_period: f64) -> Site {
    let Ground { k, c, .. } = ground;
    // Eq. 3.3 and table 3.2.
    let rho = importance * libm::pow(return_period / 500.0, 0.4);
    let (ta, tb, tc) = match earthquake {
        Earthquake::Ultimate => (k * c / 10.0, k * c / 2.5, k * (2.0 + c)),
        _ => (k * c / 20.0, k * c / 5.0, k * (1.0 + 0.5 * c)),
    };
    let s = amplification(ground, rho);
    let ac = s * rho * ground.ab_g * G;
    let shape = Shape { ground: ac, plateau: 2.5, corners: [ta, tb, tc], correction };
    Site {
        earthquake: Some(Earthquake::NAMES[earthquake as usize].0),
        return_period: Some(return_period),
        // Eq. 3.9.
        vc: Some(0.2 * tb * ac),
        dc: Some(0.025 * tb * tc * ac),
        ta: Some(ta),
        tb: Some(tb),
        tc: Some(tc),
        ..Site::spanish(ground, rho, s, shape)
    }
}

/// The one C that may stand for supports on different soils, each with its C and, if known, its
/// reaction to a unit displacement of the deck (§3.5.1.3, eq. 3.7). None if the envelope is needed.
pub fn mean_coefficient(supports: &[(f64, Option<f64>)]) -> Option<f64> {
    let coefficients = || supports.iter().map(|support| support.0);
    let spread = coefficients().fold(0.0, f64::max) - coefficients().fold(f64::INFINITY, f64::min);
    let weighted: Option<f64> = supports.iter().map(|&(c, reaction)| Some(c * reaction?)).sum();
    let total: Option<f64> = supports.iter().map(|support| support.1).sum();
    (spread < 0.4 - 1e-9).then_some(weighted? / total?)
}
