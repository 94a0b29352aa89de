//! NCSE-02 (Real Decreto 997/2002), for buildings.

use super::site::amplification;
use super::spectrum::{Shape, nu};
use super::{Components, DesignRule, G, Ground, Site, Spectrum, Statistic, ncsp07};

pub(super) const DESIGN_RULE: DesignRule = DesignRule {
    clause: "NCSE-02 §3.6.1",
    fit_clause: "NCSE-02 §3.6.1",
    sets: 5,
    components: Components::Triplet,
    statistic: Statistic::Mean,
    factor: 1.0,
    factor_formula: None,
};

/// §2.2 and §2.3, for the risk coefficient `rho`.
pub fn site(ground: Ground, rho: f64) -> Site {
    let s = amplification(ground, rho);
    let ta = ground.k * ground.c / 10.0;
    let tb = ground.k * ground.c / 2.5;
    let shape =
        Shape { ground: s * rho * ground.ab_g * G, plateau: 2.5, corners: [ta, tb, f64::INFINITY], correction: nu };
    Site { ta: Some(ta), tb: Some(tb), ..Site::spanish(ground, rho, s, shape) }
}

/// §3.2: the share of each use's live load that is mass.
pub const USES: [(&str, f64); 8] = [
    ("housing", 0.5),
    ("hotel", 0.5),
    ("office", 0.6),
    ("public", 0.6),
    ("commercial", 0.6),
    ("assembly", 0.6),
    ("storage", 1.0),
    ("archive", 1.0),
];
/// And of snow that lies over 30 days a year.
pub const SNOW: f64 = 0.5;
pub const DAMPING_TABLE: &str = "NCSE-02 table 3.1";
/// The largest in that table.
pub const MASONRY_DAMPING: f64 = 0.06;
pub const ECCENTRICITY: f64 = 0.05;

/// §3.7.2.2's kinds of building. Two have the length of their walls or bracing along X and Y.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum System {
    Masonry,
    ConcreteFrame,
    ConcreteWalls([f64; 2]),
    SteelFrame,
    BracedSteel([f64; 2]),
    /// Any other.
    Other,
}

impl System {
    /// T_F along an axis, for a building of this `length` that way. None for any other of over four storeys.
    pub fn period(self, axis: usize, storeys: usize, height: f64, length: f64) -> Option<f64> {
        let n = storeys as f64;
        let stiffened = |lengths: [f64; 2]| (height / (lengths[axis] + height)).sqrt();
        Some(match self {
            Self::Masonry => 0.06 * height * (height / (2.0 * length + height) / length).sqrt(),
            Self::ConcreteFrame => 0.09 * n,
            Self::ConcreteWalls(lengths) => 0.07 * n * stiffened(lengths),
            Self::SteelFrame => 0.11 * n,
            Self::BracedSteel(lengths) => 0.085 * n * stiffened(lengths),
            Self::Other if storeys > 4 => return None,
            Self::Other => 0.3,
        })
    }
}

/// β of §3.6.2.2 and table 3.1.
pub fn response_coefficient(damping: f64, ductility: f64) -> f64 {
    nu(damping) / ductility
}

/// α_i a_c of §3.6.2.2. Below T_A it runs straight to the ground's acceleration, which no ductility reduces. A table
/// that does not rise straight is reduced in the same proportion.
pub fn design_ordinate(spectrum: &Spectrum, axis: usize, period: f64, damping: f64, ductility: f64) -> f64 {
    let corner = spectrum.plateau(axis)[0];
    let elastic = |period| ncsp07::damped(spectrum, axis, period, damping);
    if period >= corner {
        return elastic(period) / ductility;
    }
    let rising_to = |top: f64| elastic(0.0) + (top - elastic(0.0)) * period / corner;
    elastic(period) * rising_to(elastic(corner) / ductility) / rising_to(elastic(corner))
}
