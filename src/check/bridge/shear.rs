//! The columns' shear and torsion (NCSP-07 §4.3.3, §5.3).

use super::hinge::{WorkedHinge, along_each};
use super::layout::{AXES, SLIGHT};
use super::{Case, Member};
use crate::check::criterion::part_of;
use crate::check::{Criterion, Demand};
use crate::section::{Reinforced, Zone};
use crate::structure::bridge::{Ductility, End};
use crate::structure::{Effect, Gauge};
use crate::words::say;
use crate::working::{Label, Number, Worked};

/// Below this α_s a hinge may slide on its crack (EN 1998-2 §5.6.3.4).
const SQUAT: f64 = 2.0;

/// One end of a column.
struct Sheared<'a> {
    case: &'a Case<'a>,
    member: Member<'a>,
    end: &'a End,
    hinge: &'a WorkedHinge,
    is_ductile: bool,
    dissipates: bool,
    /// γ_Bd; 1 for steel.
    brittle: Number,
}

pub fn criteria(case: &Case) -> Vec<Criterion> {
    let layout = case.layout;
    let mut criteria = Vec::new();
    for (member, hinges) in case.columns() {
        for (end, hinge) in member.column.ends.iter().zip(hinges) {
            let brittle = match member.pier.section.concrete() {
                Some(_) => case.sheet.factor("γ_Bd", layout.rules.shear_factor, say!(InputBrittleFactor)),
                None => 1.0.into(),
            };
            let is_ductile = layout.bridge.ductility == Ductility::Ductile;
            let sheared = Sheared {
                case,
                member,
                end,
                hinge,
                is_ductile,
                dissipates: layout.dissipates(member.support),
                brittle,
            };
            let least = along_each(|axis| sheared.least_resistance(axis));
            criteria.extend(sheared.as_analysed(&least));
            criteria.extend(layout.bridge.rests_on_torsion(member.index).then(|| sheared.torsion(&least)));
            criteria.extend((0..2).flat_map(|axis| sheared.by_capacity(axis)));
        }
    }
    criteria
}

impl Sheared<'_> {
    fn label(&self) -> Label {
        self.case.sheet.label("V", "kN", say!(InputColumnShear))
    }

    fn criterion(&self, clause: &'static str, demand: Demand, capacity: Number) -> Criterion {
        Criterion::new("shear", clause, &self.member.column.id, demand.named("V_Ed"), Ok(capacity), "kN")
    }

    fn resistance(&self, axis: usize, zone: Zone) -> Number {
        let case = self.case;
        if let Some(given) = self.member.pier.shear_resistance {
            return case.sheet.given("V_Rd", given[axis], "kN", say!(InputGivenResistance));
        }
        case.section(self.member).shear_resistance(axis, zone, case.layout.rules.factors) / &self.brittle
    }

    fn least_resistance(&self, axis: usize) -> Number {
        let beyond = self.resistance(axis, Zone::Protected);
        if !(self.is_ductile && self.dissipates) {
            return beyond;
        }
        beyond.tagged("shaft").min(self.resistance(axis, Zone::Hinge).tagged("hinge"))
    }

    /// The time history's envelope; and, unless the bridge is ductile, the spectral shear with q = 1.
    fn as_analysed(&self, least: &[Number; 2]) -> Vec<Criterion> {
        let Self { case, member, end, .. } = *self;
        // A round column resists alike in every direction, so it takes the resultant.
        let parts = match member.pier.section.is_round() && least[0].value() == least[1].value() {
            true => vec![([end.shear(0), end.shear(1)], 0, say!(SubjectResultant))],
            false => [0, 1].map(|axis| ([end.shear(axis), Effect::default()], axis, AXES[axis].clone())).into(),
        };
        let label = self.label();
        let mut criteria = Vec::new();
        for (effects, axis, name) in parts {
            let imposed = case.imposed_on(&label, member.index, &effects);
            if !self.is_ductile {
                let clause = if self.dissipates { "NCSP-07 §5.3.2" } else { "NCSP-07 §5.3.3" };
                let spectral = case.protected(member.index).horizontal().resultant(&label, &effects);
                let demand = Demand::spectral(spectral).plus(&imposed);
                criteria.push(self.criterion(clause, demand, least[axis].clone()).at(name.clone()));
            }
            let demand = Demand::fixed(imposed).envelope(Gauge::Resultant(effects).called(&label), 1.0);
            criteria.push(self.criterion("NCSP-07 §4.3.3", demand, least[axis].clone()).at(name));
        }
        criteria
    }

    /// EN 1992-1-1 eq. 6.29, with the peaks taken together.
    fn torsion(&self, least: &[Number; 2]) -> Criterion {
        let Self { case, member, end, .. } = *self;
        let twist = case.section(member).torsion_resistance(case.layout.rules.factors) / &self.brittle;
        let twist = twist.named("T_Rd,d", "kN m");
        let least = along_each(|axis| least[axis].clone().named("V_Rd,d", "kN"));
        let torque = end.torque().times(twist.value().recip());
        let shares = [0, 1].map(|axis| end.shear(axis).times(least[axis].value().recip()));
        let of_torque = case.sheet.label("u_T", "1", say!(InputTorqueShare)).resting_on([&twist]);
        let of_shear = case.sheet.label("u_V", "1", say!(InputShearShare)).resting_on(&least);
        let action = case.protected(member.index).horizontal();
        let demand = Demand::spectral(action.total(&of_torque, &torque) + action.resultant(&of_shear, &shares))
            .plus(case.imposed_on(&of_shear, member.index, &shares))
            .envelope(Gauge::size(torque).called(&of_torque), 1.0)
            .envelope(Gauge::Resultant(shares).called(&of_shear), 1.0);
        Criterion::new("torsion", "NCSP-07 §4.3.3", &member.column.id, demand, Ok(1.0.into()), "1")
    }

    /// The spectral shear along an axis, as far as the hinges let it through.
    fn capacity_demand(&self, axis: usize, yields: bool) -> Demand {
        let Self { case, member, hinge, .. } = *self;
        let label = self.label();
        let effect = self.end.shear(axis);
        let let_through = case.protected(member.index).horizontal().total(&label, &effect);
        let has_hinges = self.is_ductile && yields;
        let is_held = member.support.held_share(axis) > 1.0 - SLIGHT;
        // An axis askew of the deck has part of its shear from the hinges, and part from the bearings.
        let shear = match has_hinges {
            true if is_held => hinge.capacity_shear[axis].clone(),
            true => hinge.capacity_shear[axis].max(let_through),
            false => let_through,
        };
        // Hinges that give all that they can let nothing more through.
        if has_hinges && is_held && shear.value() < case.reference.total(&effect, [1.0, 1.0, 0.0]) {
            return Demand::spectral(shear);
        }
        Demand::spectral(shear).plus(case.imposed_on(&label, member.index, &[effect]))
    }

    fn by_capacity(&self, axis: usize) -> Vec<Criterion> {
        let yields = self.dissipates && self.member.support.held_share(axis) > SLIGHT;
        let demand = self.capacity_demand(axis, yields);
        let mut criteria = Vec::new();
        if self.is_ductile {
            let mut place = AXES[axis].clone();
            if yields {
                let within = self.criterion("NCSP-07 §5.3.1.3", demand.clone(), self.resistance(axis, Zone::Hinge));
                criteria.push(within.at(part_of(&place, say!(SubjectInHinges))));
                place = part_of(place, say!(SubjectBeyondHinges));
            }
            criteria.push(
                self.criterion("NCSP-07 §5.3.1.4", demand.clone(), self.resistance(axis, Zone::Protected)).at(place),
            );
        }
        let section = self.case.section(self.member);
        let is_squat = yields && section.shear_ratio(axis, &self.hinge.geometry[axis]).value() < SQUAT;
        if let Some(concrete) = section.concrete().filter(|_| is_squat) {
            let demand = demand.envelope(Gauge::size(self.end.shear(axis)).called(&self.label()), 1.0).named("V_Ed");
            let capacity = Ok(self.sliding_resistance(concrete, axis) / &self.brittle);
            criteria.push(
                Criterion::new("sliding", "NCSP-07 §6.2", &self.end.id, demand, capacity, "kN").at(AXES[axis].clone()),
            );
        }
        criteria
    }

    /// Dowels and friction, under the least compression. Half of the bars are taken to lie in the web.
    fn sliding_resistance(&self, section: Worked<Reinforced>, axis: usize) -> Number {
        let factors = self.case.layout.rules.factors;
        let area = self.case.section(self.member).area();
        let axial = &self.hinge.axial_range[0];
        let concrete = section.fcd(factors);
        let steel = section.fyd(factors);
        let web = (0.5 * section.bar_area()).named("A_sj", "m^2");
        let bars = section.bar_area() * &steel;
        let dowels = &web * (1.3 * (&concrete * &steel).sqrt()).min(0.25 * &steel);
        // The compressed share of a section whose bars are spread evenly and have all yielded.
        let compressed = ((axial + &bars) / (0.8 * &area * concrete + 2.0 * bars)).clamp(0.0, 1.0).named("ξ", "1");
        let clamping = (web * steel + axial) * &compressed
            + &self.hinge.design_moment[axis] / section.lever_arm(axis, &Number::default());
        let crushing = 0.5 * section.strut_strength(factors) * compressed * area;
        let friction = (0.6 * clamping).min(crushing).max(0.0);
        (dowels.named("V_dd", "kN") + friction.named("V_fd", "kN")).named("V_Rd,S", "kN").citing("EN 1998-1 §5.5.3.4.4")
    }
}
