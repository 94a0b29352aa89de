//! The modal-spectral method of NCSE-02 §3.6.2.

use std::sync::Arc;

use crate::check::CONCURRENT;
use crate::code::{Site, ncse02};
use crate::solver::{Basis, Combination, Spectral};
use crate::structure::Effect;
use crate::words::say;
use crate::working::{Label, Number};

pub struct Reference {
    /// Under the design spectrum, for the action along X, Y and Z. Each may have the masses in its own place.
    spectrals: [Arc<Spectral>; 3],
    /// μ along X, Y and Z.
    pub ductility: [f64; 3],
}

impl Reference {
    pub fn new(spectral: Spectral, [x, y]: [f64; 2]) -> Self {
        let spectral = Arc::new(spectral);
        Self { spectrals: [spectral.clone(), spectral.clone(), spectral], ductility: [x, y, 1.0] }
    }

    pub fn analyse(
        basis: &Arc<Basis>,
        damping: Vec<f64>,
        combination: Combination,
        site: &Site,
        [x, y]: [f64; 2],
    ) -> Spectral {
        let ordinate =
            |axis, period, ratio| ncse02::design_ordinate(&site.spectrum, axis, period, ratio, [x, y, 1.0][axis]);
        Spectral::new(basis, damping, Some(combination), ordinate)
    }

    /// §3.2 moves the masses across each action: this has the X of one analysis, and the Y of another.
    pub fn with_actions_of(&self, [x, y]: [&Self; 2]) -> Self {
        Self { spectrals: [x.spectrals[0].clone(), y.spectrals[1].clone(), self.spectrals[2].clone()], ..*self }
    }

    /// With the masses in place under every action.
    pub fn in_place(&self) -> Self {
        Self { spectrals: [0; 3].map(|_| self.spectrals[2].clone()), ..*self }
    }

    /// That of the masses in place.
    pub fn spectral(&self) -> &Spectral {
        &self.spectrals[2]
    }

    /// The effect's peak under the action along X, Y and Z.
    pub(super) fn peaks(&self, label: &Label, effect: &Effect) -> [Number; 3] {
        [0, 1, 2].map(|axis| {
            let origin = say!(FoundByDesignSpectrum);
            label.input(self.spectrals[axis].along(axis, effect), origin).subscripted(["X", "Y", "Z"][axis])
        })
    }

    pub fn value(&self, effect: &Effect, is_motion: bool) -> f64 {
        self.worked(&Label::default(), effect, is_motion).value()
    }

    /// §3.4: each horizontal direction with 30 % of the other, and the vertical as a case of its own.
    /// A motion is μ times its equivalent linear value (§3.6.2.2).
    pub(super) fn worked(&self, label: &Label, effect: &Effect, is_motion: bool) -> Number {
        let [mut x, mut y, z] = self.peaks(label, effect);
        if is_motion {
            let ductility = |axis: usize| {
                label.sheet().given(["μ_X", "μ_Y"][axis], self.ductility[axis], "1", say!(InputSpectralDuctility))
            };
            x = ductility(0) * x;
            y = ductility(1) * y;
        }
        let permanent =
            label.input(self.spectral().basis.permanent(effect), say!(FoundUnderPermanentLoads)).subscripted("G");
        let seismic = z.max(x.max(&y) + CONCURRENT * x.min(&y));
        label.name(permanent.unless_zero().abs() + seismic).subscripted("ms").citing("NCSE-02 §3.4")
    }
}
