//! The modal-spectral reference: from elastic peaks to design effects (NCSP-07 §4.2).

use serde::Serialize;

use crate::solver::Spectral;
use crate::structure::{Effect, Measure};

/// The share of the other components that acts with one in full (eq. 4.14).
pub const CONCURRENT: f64 = 0.3;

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
    /// μ of eq. 4.16 and 4.17.
    pub fn ductility(&self, axis: usize) -> f64 {
        let (q, period) = (self.q[axis], self.spectral.basis.fundamental(axis).period);
        ((q - 1.0) * (1.25 * self.corner / period).max(1.0) + 1.0).min(5.0 * q - 4.0)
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
        let peaks = self.scaled(effect, scale);
        peaks.map(|leading| (1.0 - CONCURRENT) * leading + CONCURRENT * peaks.iter().sum::<f64>())
    }

    /// The sizes of two effects in each of those combinations, with the permanent loads.
    pub fn pairs(&self, effects: &[Effect; 2], scale: Scale) -> [[f64; 2]; 3] {
        let [first, second] = effects
            .each_ref()
            .map(|effect| self.concurrent(effect, scale).map(|peak| peak + self.permanent(effect).abs()));
        [0, 1, 2].map(|k| [first[k], second[k]])
    }

    pub fn resultant(&self, effects: &[Effect; 2], scale: Scale) -> f64 {
        self.pairs(effects, scale).into_iter().map(|[x, y]| libm::hypot(x, y)).fold(0.0, f64::max)
    }
}
