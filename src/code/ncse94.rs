//! NCSE-94 (Real Decreto 2543/1994), for structures designed under it.

use super::site::DEPTH;
use super::spectrum::{Shape, nu};
use super::{Components, DesignRule, G, Ground, Layer, Site, Soil, Statistic};

/// Its softest type covers the two softest of NCSE-02.
pub fn soil_coefficient(soil: Soil) -> f64 {
    [1.0, 1.4, 1.8, 1.8][soil as usize]
}

/// The risk coefficient for a life in years. The code rounds that of 100 years.
pub fn rho(life: f64) -> f64 {
    if life == 100.0 { 1.3 } else { libm::pow(life / 50.0, 0.37) }
}

pub(super) fn design_rule(recorded: bool) -> DesignRule {
    DesignRule {
        clause: "NCSE-94 §3.6.1",
        fit_clause: "NCSE-94 §3.6.1",
        sets: 3,
        components: Components::AsModelled,
        statistic: Statistic::Mean,
        factor: if recorded { 1.35 } else { 1.0 },
        factor_formula: None,
    }
}

pub fn site(ground: Ground, rho: f64) -> Site {
    let Ground { ab_g, k, c } = ground;
    let plateau = (3.0 * c - 3.8) * (k - 1.25) + 2.30;
    let t0 = 0.125 * c + 0.2 * k - 0.175;
    let t1 = 0.215 * k * (5.0 * c - 1.0) / plateau;
    let shape = Shape { ground: rho * ab_g * G, plateau, corners: [t0, t1, f64::INFINITY], correction: nu };
    Site { ta: Some(t0), tb: Some(t1), ..Site::spanish(ground, rho, 1.0, shape) }
}

/// §2.3.1: a layer softer than the one above makes one layer with it, which takes its C.
pub fn merge_layers(layers: &mut [Layer]) {
    let mut top = 0.0;
    let counted = layers.iter().take_while(|layer| {
        top += layer.thickness;
        top - layer.thickness < DEPTH - 1e-9
    });
    for below in (1..counted.count()).rev() {
        layers[below - 1].c = layers[below - 1].c.max(layers[below].c);
    }
}
