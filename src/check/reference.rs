//! The modal-spectral reference: from elastic peaks to design effects (NCSP-07 §4.2).

use std::f64::consts::PI;

use serde::Serialize;

use crate::solver::{Combination, Spectral};
use crate::structure::{Effect, Measure};
use crate::words::say;
use crate::working::{Number, Sheet};

/// The share of the other components that acts with one in full (eq. 4.14).
pub const CONCURRENT: f64 = 0.3;

/// Tried for a resultant, before the best is refined.
const DIRECTIONS: u32 = 36;

/// A factor on the elastic effect of each component of the earthquake.
pub type Scale = [f64; 3];

/// How the components combine (§4.2.4.3).
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[serde(rename_all = "lowercase")]
pub enum Components {
    /// Eq. 4.13.
    Srss,
    /// Eq. 4.14.
    Percent,
}

pub struct Reference {
    pub spectral: Spectral,
    pub components: Components,
    /// Along X and Y. The vertical's is 1.
    pub q: [f64; 2],
    /// T_B, where the spectrum's plateau ends.
    pub corner: f64,
}

impl Reference {
    pub fn ductility(&self, axis: usize) -> f64 {
        self.worked_ductility(axis, Sheet::Off).value()
    }

    pub(super) fn behaviour_factor(&self, axis: usize, sheet: Sheet) -> Number {
        let label = sheet.label(["q_X", "q_Y"][axis], "1", say!(InputBehaviourFactor));
        label.input(self.q[axis], say!(FoundByBehaviour))
    }

    /// μ.
    pub(super) fn worked_ductility(&self, axis: usize, sheet: Sheet) -> Number {
        let q = self.behaviour_factor(axis, sheet);
        let label = sheet.label(["T_X", "T_Y"][axis], "s", say!(InputFundamentalPeriod));
        let period = label.input(self.spectral.basis.fundamental(axis).period, say!(FoundByModes));
        let corner = sheet.given("T_B", self.corner, "s", say!(InputPlateauEnd));
        let ductility = ((&q - 1.0) * (1.25 * corner / period).max(1.0) + 1.0).min(5.0 * q - 4.0);
        ductility.named(["μ_X", "μ_Y"][axis], "1").citing("NCSP-07 eq. 4.16, 4.17")
    }

    /// Eq. 4.1.
    pub fn forces(&self) -> Scale {
        [1.0 / self.q[0], 1.0 / self.q[1], 1.0]
    }

    /// Eq. 4.15.
    pub fn displacements(&self) -> Scale {
        [self.ductility(0) / self.q[0], self.ductility(1) / self.q[1], 1.0]
    }

    pub fn permanent(&self, effect: &Effect) -> f64 {
        self.spectral.basis.permanent(effect)
    }

    /// The earthquake's part of an effect, which acts either way.
    pub fn seismic(&self, effect: &Effect, scale: Scale) -> f64 {
        match self.components {
            Components::Srss => self.scaled(effect, scale).iter().map(|peak| peak * peak).sum::<f64>().sqrt(),
            Components::Percent => self.concurrent(effect, scale).into_iter().fold(0.0, f64::max),
        }
    }

    /// The size of an effect in the seismic combination.
    pub fn total(&self, effect: &Effect, scale: Scale) -> f64 {
        self.permanent(effect).abs() + self.seismic(effect, scale)
    }

    /// A quantity's design value.
    pub fn value(&self, measure: Measure) -> f64 {
        self.total(&Effect::of(measure), if measure.is_motion() { self.displacements() } else { self.forces() })
    }

    fn scaled(&self, effect: &Effect, scale: Scale) -> [f64; 3] {
        let elastic = self.spectral.elastic(effect);
        [0, 1, 2].map(|axis| scale[axis] * elastic[axis])
    }

    /// The earthquake's part in each combination of eq. 4.14. Effects that must be taken
    /// together always use these, since eq. 4.13 gives peaks that do not coincide.
    pub fn concurrent(&self, effect: &Effect, scale: Scale) -> [f64; 3] {
        leading(self.scaled(effect, scale))
    }

    /// The sizes of two effects in each of those combinations, with the permanent loads.
    pub fn pairs(&self, effects: &[Effect; 2], scale: Scale) -> [[f64; 2]; 3] {
        let [first, second] = effects
            .each_ref()
            .map(|effect| self.concurrent(effect, scale).map(|peak| peak + self.permanent(effect).abs()));
        [0, 1, 2].map(|k| [first[k], second[k]])
    }

    /// The largest size of a vector, in any direction. It does not hang on the axes that the two effects are on, as
    /// the largest of [`Self::pairs`] would on a curve or a skew.
    pub fn resultant(&self, effects: &[Effect; 2], scale: Scale) -> f64 {
        if self.spectral.combination == Combination::Grouped {
            return self.pairs(effects, scale).into_iter().map(|[x, y]| libm::hypot(x, y)).fold(0.0, f64::max);
        }
        // The square of a peak is a quadratic form of the direction, which three peaks fix.
        let both = effects.iter().cloned().sum();
        let [x, y, sum] =
            [&effects[0], &effects[1], &both].map(|effect| self.scaled(effect, scale).map(|peak| peak * peak));
        let permanent = effects.each_ref().map(|effect| self.permanent(effect));
        let towards = |angle: f64| {
            let (sin, cos) = libm::sincos(angle);
            let peaks = [0, 1, 2]
                .map(|k| (cos * cos * x[k] + sin * sin * y[k] + sin * cos * (sum[k] - x[k] - y[k])).max(0.0).sqrt());
            (cos * permanent[0] + sin * permanent[1]).abs() + leading(peaks).into_iter().fold(0.0, f64::max)
        };
        let mut best = (0.0, towards(0.0));
        let mut step = PI / f64::from(DIRECTIONS);
        let better =
            |best: (f64, f64), angle: f64| Some((angle, towards(angle))).filter(|next| next.1 > best.1).unwrap_or(best);
        best = (1..DIRECTIONS).map(|k| f64::from(k) * step).fold(best, better);
        while step > 1e-4 {
            step *= 0.5;
            best = [best.0 - step, best.0 + step].into_iter().fold(best, better);
        }
        best.1
    }
}

/// Eq. 4.14, led by each component.
fn leading(peaks: [f64; 3]) -> [f64; 3] {
    peaks.map(|leading| (1.0 - CONCURRENT) * leading + CONCURRENT * peaks.iter().sum::<f64>())
}
