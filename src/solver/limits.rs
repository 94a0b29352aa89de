//! The physical limits beyond which a structure counts as collapsed.

use super::Culprit;
use super::assembly::Assembly;
use super::chord::{self, SLOTS};
use super::gravity::Standing;
use super::state::Total;
use super::step::largest;

#[derive(Clone, Copy, Debug)]
pub struct CollapseLimits {
    /// On the rotation of any beam's chord.
    pub drift: f64,
    /// On any node's translation along an axis, relative to the ground.
    pub displacement: Option<f64>,
}

impl Default for CollapseLimits {
    fn default() -> Self {
        Self { drift: 0.10, displacement: None }
    }
}

/// A beam past the limit on drift, or a node past the limit on displacement.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Collapse {
    pub culprit: Culprit,
    pub limit: f64,
}

impl CollapseLimits {
    /// `state` reads one analysis's state by place.
    pub(super) fn passed(&self, assembly: &Assembly, state: impl Fn(usize) -> f64) -> Option<Collapse> {
        let at = &assembly.layout.at;
        if state(assembly.layout.total(Total::DriftSquared)) > self.drift * self.drift {
            let drifts = assembly.chords.iter().enumerate().map(|(beam, chord)| {
                let pair = at.beams.start + beam * SLOTS + chord::DRIFT;
                state(pair).hypot(state(pair + 1)) * chord.inverse_length
            });
            return Some(Collapse { culprit: Culprit::Beam { beam: largest(drifts)? }, limit: self.drift });
        }
        let limit = self.displacement?;
        let equations = &assembly.equations;
        let translations = (0..equations.count).filter(|&i| equations.owners[i].1 < 3);
        let mut slots = translations.chain(equations.count + 1..equations.size());
        let beyond = slots.find(|slot| state(at.displacement.start + slot).abs() > limit)?;
        let place = equations.of.as_flattened().iter().position(|&slot| slot == beyond);
        let culprit =
            place.map_or_else(|| equations.culprit(beyond), |k| Culprit::Node { node: k / 6, direction: k % 6 });
        Some(Collapse { culprit, limit })
    }
}

impl Standing {
    /// The limit that the permanent loads alone pass, if any.
    pub fn collapse(&self, limits: &CollapseLimits) -> Option<Collapse> {
        limits.passed(&self.assembly, |place| self.state[place])
    }
}
