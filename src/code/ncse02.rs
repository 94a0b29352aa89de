//! NCSE-02 (Real Decreto 997/2002), for buildings.

use super::spectrum::{Shape, nu};
use super::{Components, DesignRule, G, Ground, Site, Statistic};

pub(super) const DESIGN_RULE: DesignRule = DesignRule {
    clause: "NCSE-02 §3.6.1",
    fit_clause: "NCSE-02 §3.6.1",
    sets: 5,
    components: Components::Triplet,
    statistic: Statistic::Mean,
    factor: 1.0,
};

/// S of §2.2, which is also NCSP-07 eq. 3.4.
pub(super) fn amplification(Ground { ab_g, c, .. }: Ground, rho: f64) -> f64 {
    match rho * ab_g {
        ..=0.1 => c / 1.25,
        0.4.. => 1.0,
        level => c / 1.25 + 3.33 * (level - 0.1) * (1.0 - c / 1.25),
    }
}

/// §2.2 and §2.3, for the risk coefficient `rho`.
pub fn site(ground: Ground, rho: f64) -> Site {
    let (s, kc) = (amplification(ground, rho), ground.k * ground.c);
    let (ta, tb) = (kc / 10.0, kc / 2.5);
    let shape =
        Shape { ground: s * rho * ground.ab_g * G, plateau: 2.5, corners: [ta, tb, f64::INFINITY], correction: nu };
    Site { ta: Some(ta), tb: Some(tb), ..Site::spanish(ground, rho, s, shape) }
}
