//! What acts beside the earthquake's inertia: the deck's slow movement (NCSP-07 eq. 7.6), its forces (G* of eq. 2.1),
//! and the earth's thrust that integral abutments hand to the rest of the bridge (§8.5.2.2).
//!
//! Creep, shrinkage and temperature come from one analysis of the deck's shortening, so the point that does not move
//! is where the stiffness of the piers and the bearings puts it.

use super::Case;
use crate::structure::Effect;
use crate::words::{Message, say};
use crate::working::{Label, Number};

pub(super) const STATIC: Message = say!(FoundByStatics);
/// Of the part that they add to a force.
const IMPOSED: Message = say!(FoundAsImposed);

impl Case<'_> {
    pub(super) fn shortening(&self) -> Number {
        self.sheet.given("ε_cs", self.layout.bridge.deck.shortening, "1", say!(InputShortening))
    }

    pub(super) fn thermal_strain(&self) -> Number {
        self.sheet.given("ε_T", self.layout.bridge.deck.thermal_strain, "1", say!(InputThermalStrain))
    }

    /// The size of a displacement when the deck shortens by a strain of one.
    pub(super) fn per_strain(&self, displacement: &Effect) -> Number {
        let label = self.sheet.label("L_ε", "m", say!(InputPerStrain));
        label.input(self.statics.shortened(displacement).abs(), STATIC)
    }

    fn moved_by_earth(&self, displacement: &Effect) -> Number {
        self.thrust(&self.sheet.label("d", "m", say!(SubjectDisplacement)), displacement)
    }

    /// d_G* + Ψ₂ d_T of a displacement, and the earth's part.
    pub(super) fn slow(&self, displacement: &Effect) -> Number {
        let share = self.sheet.factor("Ψ_2", self.layout.rules.thermal_share, say!(InputThermalShare));
        let strain = self.shortening() + share * self.thermal_strain();
        let slow = self.per_strain(displacement) * strain + self.moved_by_earth(displacement);
        slow.named("d_GT", "m").citing("NCSP-07 eq. 7.6").unless_zero()
    }

    /// The displacement that they force on a part. Relaxation leaves it as it is.
    pub(super) fn forced(&self, displacement: &Effect) -> Number {
        let forced = self.per_strain(displacement) * self.shortening() + self.moved_by_earth(displacement);
        forced.named("d_cs", "m").unless_zero()
    }

    /// The same of a ratio that is in proportion to a displacement.
    pub(super) fn forced_ratio(&self, label: &Label, ratio: &Effect) -> Number {
        added(label, self.forced(ratio).value(), IMPOSED)
    }

    /// The largest that they force along the deck on a column that is meant to yield.
    pub fn forced_drift(&self) -> Number {
        let yielding = self.layout.members().filter(|member| self.layout.dissipates(member.support));
        let drifts = yielding.map(|member| Effect::relative(member.column.nodes, member.parts.heading, 0));
        Number::governing(drifts.map(|drift| self.forced(&drift)))
    }

    /// The size of the earth's effect.
    pub(super) fn thrust(&self, label: &Label, effect: &Effect) -> Number {
        let [first, last] = self.statics.thrusts(effect);
        let origin = say!(FoundUnderEarth);
        label.input(first.abs().max(last.abs()), origin).subscripted("earth").unless_zero()
    }

    /// What G* adds to a force, with its sign.
    fn creep(&self, force: &Effect) -> f64 {
        self.statics.shortened(force) * self.layout.bridge.deck.shortening * (1.0 - self.layout.rules.creep_relaxation)
    }

    /// The earthquake may come before the deck has shortened, so G* and the earth take nothing off a force.
    fn most_added(&self, force: &Effect) -> f64 {
        self.creep(force).max(0.0) + self.statics.thrusts(force).into_iter().fold(0.0, f64::max)
    }

    fn added_to_size(&self, force: &Effect) -> f64 {
        let permanent = self.reference.permanent(force);
        (permanent + self.most_added(force)).max(self.most_added(&force.times(-1.0)) - permanent) - permanent.abs()
    }

    /// The most that G* and the earth add to a force, with its sign.
    pub(super) fn raised(&self, label: &Label, force: &Effect) -> Number {
        added(label, self.most_added(force), IMPOSED)
    }

    /// What G* adds to a force's size.
    pub(super) fn crept(&self, label: &Label, force: &Effect) -> Number {
        let permanent = self.reference.permanent(force);
        let origin = say!(FoundAsCrept);
        added(label, ((permanent + self.creep(force)).abs() - permanent.abs()).max(0.0), origin)
    }

    /// What both add to it.
    pub(super) fn imposed(&self, label: &Label, force: &Effect) -> Number {
        added(label, self.added_to_size(force), IMPOSED)
    }

    /// The same for the resultant of forces at a support, as far as its hinges let more through.
    pub(super) fn imposed_on(&self, label: &Label, support: usize, forces: &[Effect]) -> Number {
        let resultant =
            |forces: &[Effect]| forces.iter().map(|force| self.added_to_size(force).powi(2)).sum::<f64>().sqrt();
        let whole = added(label, resultant(forces), IMPOSED);
        let room = self.capacities.room[support];
        if !room.is_finite() {
            return whole;
        }
        let columns = &self.layout.anatomy.supports[support].columns;
        let shears = [0, 1].map(|axis| columns.iter().map(|column| column.ends[0].shear(axis)).sum());
        let room = self.sheet.label("V_room", "kN", say!(InputRoom)).input(room, say!(FoundFromOverstrength));
        let shear =
            self.sheet.label("V_pier", "kN", say!(InputPierShear)).input(resultant(&shears), IMPOSED).subscripted("cs");
        whole * (room / shear.guarded(1e-9)).min(1.0).named("k_room", "1")
    }

    /// Under the permanent loads without traffic.
    pub(super) fn unloaded(&self, label: &Label, effect: &Effect) -> Number {
        let origin = say!(FoundWithoutTraffic);
        label.input(self.statics.unloaded(effect, self.reference), origin).subscripted("G0")
    }
}

fn added(label: &Label, value: f64, origin: Message) -> Number {
    label.input(value, origin).subscripted("cs").unless_zero()
}
