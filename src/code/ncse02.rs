//! NCSE-02 (Real Decreto 997/2002), for buildings.

use super::{DesignRule, Ground, Site, Spectrum};

pub(super) const DESIGN_RULE: DesignRule =
    DesignRule { clause: "NCSE-02 §3.6.1", fit_clause: "NCSE-02 §3.6.1", sets: 5, components: 3, factor: 1.0 };

/// §2.2 and §2.3, for the risk coefficient `rho`.
pub fn site(ground: Ground, rho: f64) -> Site {
    Site::new(ground, rho, |ac| Spectrum {
        ground: ac,
        ta: ground.k * ground.c / 10.0,
        tb: ground.k * ground.c / 2.5,
        tc: None,
        least_nu: 0.0,
        long_plateau: false,
    })
}
