//! EN 1998-1 and EN 1998-2, with their recommended values. A national annex may differ.

use super::spectrum::Shape;
use super::{Components, DesignRule, G, Site, Spectrum, Statistic};

/// S, T_B and T_C of one ground type, for spectra of types 1 and 2 (tables 3.2 and 3.3).
pub type GroundType = [[f64; 3]; 2];

pub const GROUND_TYPES: [(&str, GroundType); 5] = [
    ("A", [[1.00, 0.15, 0.40], [1.00, 0.05, 0.25]]),
    ("B", [[1.20, 0.15, 0.50], [1.35, 0.05, 0.25]]),
    ("C", [[1.15, 0.20, 0.60], [1.50, 0.10, 0.25]]),
    ("D", [[1.35, 0.20, 0.80], [1.80, 0.10, 0.30]]),
    ("E", [[1.40, 0.15, 0.50], [1.60, 0.05, 0.25]]),
];

#[derive(Clone, Copy, Debug)]
pub enum SpectrumType {
    /// For earthquakes above magnitude 5.5.
    One,
    Two,
}

pub(super) fn building_rule(sets: usize) -> DesignRule {
    DesignRule {
        clause: "EN 1998-1 §4.3.3.4.3",
        fit_clause: "EN 1998-1 §3.2.3.1.2",
        sets: 3,
        components: Components::AsModelled,
        statistic: if sets >= 7 { Statistic::Mean } else { Statistic::Largest },
        factor: 1.0,
        factor_formula: None,
    }
}

pub(super) fn bridge_rule(sets: usize) -> DesignRule {
    DesignRule {
        clause: "EN 1998-2 §4.2.4.3",
        fit_clause: "EN 1998-2 §3.2.3",
        components: Components::HorizontalPair,
        ..building_rule(sets)
    }
}

/// EN 1998-1 §3.2.2.2 and §3.2.2.3. `reference_g` is a_gR over g.
pub fn site(reference_g: f64, importance: f64, ground: GroundType, kind: SpectrumType) -> Site {
    let [s, tb, tc] = ground[kind as usize];
    let ag = importance * reference_g * G;
    let (td, vertical_share) = [(2.0, 0.90), (1.2, 0.45)][kind as usize];
    let correction = |damping: f64| (10.0 / (5.0 + 100.0 * damping)).sqrt().max(0.55);
    let horizontal = Shape { ground: ag * s, plateau: 2.5, corners: [tb, tc, td], correction };
    let vertical = Shape { ground: ag * vertical_share, plateau: 3.0, corners: [0.05, 0.15, 1.0], correction };
    Site {
        ab_g: Some(reference_g),
        s: Some(s),
        rho: Some(importance),
        tb: Some(tb),
        tc: Some(tc),
        td: Some(td),
        ..Site::of(Spectrum::Shapes(vec![[horizontal, vertical]]))
    }
}
