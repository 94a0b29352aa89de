//! What acts beside the earthquake's inertia: the deck's slow movement (NCSP-07 eq. 7.6), its forces (G* of eq. 2.1),
//! and the earth's thrust that integral abutments hand to the rest of the bridge (§8.5.2.2).
//!
//! Creep, shrinkage and temperature come from one analysis of the deck's shortening, so the point that does not move
//! is where the stiffness of the piers and the bearings puts it.

use super::Case;
use crate::structure::Effect;

impl Case<'_> {
    /// d_G* + Ψ₂ d_T of a displacement, and the earth's part.
    pub(super) fn slow(&self, displacement: &Effect) -> f64 {
        let deck = &self.layout.bridge.deck;
        (self.shortened)(displacement).abs() * (deck.shortening + self.layout.rules.thermal_share * deck.thermal_strain)
            + self.thrust(displacement)
    }

    /// What G* adds to a force, with its sign.
    fn creep(&self, force: &Effect) -> f64 {
        (self.shortened)(force) * self.layout.bridge.deck.shortening * (1.0 - self.layout.rules.creep_relaxation)
    }

    /// The size of the earth's effect.
    pub(super) fn thrust(&self, effect: &Effect) -> f64 {
        let [first, last] = (self.thrusts)(effect);
        first.abs().max(last.abs())
    }

    /// The most that G* and the earth add to a force, with its sign. The earthquake may come before the deck has
    /// shortened, so they take nothing off.
    pub(super) fn raised(&self, force: &Effect) -> f64 {
        self.creep(force).max(0.0) + (self.thrusts)(force).into_iter().fold(0.0, f64::max)
    }

    /// What G* adds to a force's size.
    pub(super) fn crept(&self, force: &Effect) -> f64 {
        let permanent = self.reference.permanent(force);
        ((permanent + self.creep(force)).abs() - permanent.abs()).max(0.0)
    }

    /// What both add to it.
    pub(super) fn imposed(&self, force: &Effect) -> f64 {
        let permanent = self.reference.permanent(force);
        (permanent + self.raised(force)).max(self.raised(&force.times(-1.0)) - permanent) - permanent.abs()
    }

    /// The same for the resultant of forces at a support, as far as its hinges let more through.
    pub(super) fn imposed_on(&self, support: usize, forces: &[Effect]) -> f64 {
        let resultant = |forces: &[Effect]| forces.iter().map(|force| self.imposed(force).powi(2)).sum::<f64>().sqrt();
        let (room, columns) = (self.capacities.room[support], &self.layout.anatomy.supports[support].columns);
        let shears = || [0, 1].map(|axis| columns.iter().map(|column| column.ends[0].shear(axis)).sum());
        resultant(forces) * if room.is_finite() { (room / resultant(&shears()).max(1e-9)).min(1.0) } else { 1.0 }
    }

    /// The displacement that they force on a part. Relaxation leaves it as it is.
    pub(super) fn forced(&self, displacement: &Effect) -> f64 {
        (self.shortened)(displacement).abs() * self.layout.bridge.deck.shortening + self.thrust(displacement)
    }

    /// The largest that they force along the deck on a column that is meant to yield.
    pub fn forced_drift(&self) -> f64 {
        let yielding = self.layout.members().filter(|member| self.layout.dissipates(member.support));
        let drifts = yielding.map(|member| Effect::relative(member.column.nodes, member.parts.heading, 0));
        drifts.map(|drift| self.forced(&drift)).fold(0.0, f64::max)
    }
}
