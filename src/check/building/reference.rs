//! The modal-spectral method of NCSE-02 §3.6.2.

use std::sync::Arc;

use crate::check::CONCURRENT;
use crate::code::{Site, ncse02};
use crate::solver::{Basis, Combination, Spectral};
use crate::structure::Effect;

pub struct Reference {
    /// Under the design spectrum.
    pub spectral: Spectral,
    /// μ along X, Y and Z.
    pub ductility: [f64; 3],
}

impl Reference {
    pub fn new(basis: &Arc<Basis>, damping: Vec<f64>, combination: Combination, site: &Site, [x, y]: [f64; 2]) -> Self {
        let ductility = [x, y, 1.0];
        let ordinate =
            |axis, period, ratio| ncse02::design_ordinate(&site.spectrum, axis, period, ratio, ductility[axis]);
        Self { spectral: Spectral::new(basis, damping, Some(combination), ordinate), ductility }
    }

    /// §3.4: each horizontal direction with 30 % of the other, and the vertical as a case of its own.
    /// A motion is μ times its equivalent linear value (§3.6.2.2).
    pub fn value(&self, effect: &Effect, is_motion: bool) -> f64 {
        let peaks = self.spectral.elastic(effect);
        let [x, y, z] = [0, 1, 2].map(|axis| peaks[axis] * if is_motion { self.ductility[axis] } else { 1.0 });
        self.spectral.basis.permanent(effect).abs() + z.max(x.max(y) + CONCURRENT * x.min(y))
    }
}
