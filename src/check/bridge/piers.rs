//! The columns: hinge rotation, axial force and second-order effects (NCSP-07 §2.6, §4.3.3, §5.3).

use super::hinge::{WorkedHinge, allowed_rotation, along_each, compression, values};
use super::layout::{AXES, TAGS};
use super::{Case, Member, flexure};
use crate::check::criterion::part_of;
use crate::check::{Criterion, Demand};
use crate::structure::bridge::{Ductility, End};
use crate::structure::{Effect, Gauge};
use crate::words::say;
use crate::working::Number;

pub fn criteria(case: &Case) -> Vec<Criterion> {
    let mut criteria = Vec::new();
    for (member, hinges) in case.columns() {
        let dissipates = case.layout.dissipates(member.support);
        for (end, hinge) in member.column.ends.iter().zip(hinges) {
            if dissipates {
                criteria.push(rotation(case, member, end, hinge));
                let loose = (0..2).filter(|&axis| !member.support.holds(axis));
                criteria.extend(loose.map(|axis| stays_elastic_along(case, member, end, hinge, axis)));
            } else {
                criteria.push(stays_elastic(case, member, end, hinge));
            }
            criteria.push(flexure::at_hinge(case, member, end, hinge));
        }
        criteria.extend(member.column.clear.iter().map(|&beam| flexure::between_hinges(case, member, beam)));
        criteria.push(axial(case, member));
        criteria.extend(flexure::buckling(case, member, hinges));
        criteria.push(second_order(case, member, hinges));
    }
    criteria
}

/// Eq. 4.19. Unequal axes lie on an ellipse, and the figures are those of the one with less capacity.
fn rotation(case: &Case, member: Member, end: &End, hinge: &WorkedHinge) -> Criterion {
    let sheet = case.sheet;
    let factor = sheet.factor("γ_R", case.layout.rules.rotation_factor, say!(InputRotationFactor));
    let [along, across] = values(&hinge.rotation_capacity);
    let axis = if across < along { 1 } else { 0 };
    let allowed = along_each(|k| {
        let allowed = allowed_rotation(hinge.yield_rotation[k].clone(), hinge.rotation_capacity[k].clone(), &factor);
        let in_brief =
            || sheet.label("θ_adm", "rad", say!(InputOtherAllowedRotation)).input(allowed.value(), say!(FoundLikewise));
        if k == axis { allowed.clone() } else { in_brief() }
    });
    // Once the hinge yields, all the drift that the deck's shortening forces on the column turns it.
    let [along, across] = along_each(|k| case.forced(&member.column.drift(k)) * &allowed[axis] / &allowed[k]);
    let forced = (along.hypot(across) / member.height(sheet)).named("θ_cs", "rad");
    let label = sheet.label("θ_p", "rad", say!(InputPlasticRotation)).resting_on(&allowed);
    let gauge = end.rotation_gauge(values(&allowed), allowed[axis].value());
    let demand = Demand::fixed(forced).design(gauge.called(&label).beyond(hinge.yield_rotation[axis].clone()), 1.0);
    let capacity = (&hinge.rotation_capacity[axis] / factor).named("θ_p,d", "rad").citing("NCSP-07 eq. 4.19");
    Criterion::new("hinge_rotation", "NCSP-07 §4.3.3", &end.id, demand.named("θ_p,E"), Ok(capacity), "rad")
        .failing_on_collapse()
}

/// The rotation over that at yield, with the moment of the load that the bearings carry off centre.
fn stays_elastic(case: &Case, member: Member, end: &End, hinge: &WorkedHinge) -> Criterion {
    let sheet = case.sheet;
    let (clause, factor) = match case.layout.bridge.ductility {
        Ductility::Elastic if case.layout.bridge.is_isolated() => ("NCSP-07 §7.6", 1.0.into()),
        Ductility::Elastic => ("NCSP-07 §2.6.3", 1.0.into()),
        _ => ("NCSP-07 §2.6.1", case.protected(member.index).factors[0].clone()),
    };
    let moment = sheet.label("M", "kN m", say!(InputHingeMoment));
    let [along, across] = along_each(|axis| case.imposed(&moment, &end.moment(axis)) / &hinge.yield_moment[axis]);
    let label = sheet.label("u_θ", "1", say!(InputRotationOverYield)).resting_on(&hinge.yield_rotation);
    let gauge = end.rotation_gauge(values(&hinge.yield_rotation), 1.0);
    let mut demand = Demand::fixed(along.hypot(across)).design(gauge.called(&label), factor);
    if let Some(travel) = member.off_centre() {
        let shares = [0, 1].map(|axis| travel[axis].times(hinge.axial.value() / hinge.yield_moment[axis].value()));
        let label = sheet.label("u_e", "1", say!(InputOffCentreOverYield));
        let label = label.resting_on([&hinge.axial]).resting_on(&hinge.yield_moment);
        demand = demand.design(Gauge::Resultant(shares).called(&label), 1.0);
    }
    let subject = part_of(&end.id, say!(SubjectRotationOverYield));
    Criterion::new("elastic_pier", clause, subject, demand, Ok(1.0.into()), "1").failing_on_collapse()
}

/// §2.6.1, where a pier that yields along one axis of the deck has moving bearings along the other. Yield one way
/// turns the hinge both ways, so the moment tells, and not the rotation.
fn stays_elastic_along(case: &Case, member: Member, end: &End, hinge: &WorkedHinge, axis: usize) -> Criterion {
    let sheet = case.sheet;
    let (sin, cos) = libm::sincos(member.column.angle() - member.parts.heading);
    let direction = [[cos, -sin], [sin, cos]][axis];
    let [along, across] =
        along_each(|k| sheet.measured("n", direction[k], "1", say!(InputDirectionCosine)) / &hinge.yield_moment[k]);
    let strength = 1.0 / along.hypot(across);
    let towards = |effects: [Effect; 2]| (0..2).map(|k| effects[k].times(direction[k])).sum::<Effect>();
    let moment = towards([0, 1].map(|k| end.moment(k)));
    let label = sheet.label("M", "kN m", say!(InputHingeMoment));
    let factor = case.protected(member.index).factors[member.parts.axis_along(axis)].clone();
    let mut demand = Demand::fixed(case.imposed(&label, &moment)).design(Gauge::size(moment).called(&label), factor);
    if let Some(travel) = member.off_centre() {
        let label = sheet.label("e", "m", say!(InputOffCentre));
        demand = demand.design(Gauge::size(towards(travel)).called(&label), &hinge.axial);
    }
    let subject = part_of(&end.id, &AXES[axis]);
    Criterion::new("elastic_pier", "NCSP-07 §2.6.1", subject, demand, Ok(strength), "kN m").failing_on_collapse()
}

/// Eq. 5.5 and 5.14 without bending: thin plates that buckle may not carry even the weight.
fn axial(case: &Case, member: Member) -> Criterion {
    let action = case.protected(member.index).horizontal();
    let demand = Demand::spectral(action.total(&compression(case.sheet), &member.column.ends[0].compression()));
    let capacity = case.section(member).axial_resistance(case.layout.rules.factors);
    Criterion::new("axial", "NCSP-07 §5.3", &member.column.id, demand.named("N_Ed"), Ok(capacity), "kN")
}

/// The weight times the drift, over the moments that resist it.
fn second_order(case: &Case, member: Member, hinges: &[WorkedHinge]) -> Criterion {
    let sheet = case.sheet;
    let per_metre = along_each(|axis| {
        let at_top = |top: &WorkedHinge| member.framing(axis, sheet) * top.yield_moment[axis].clone().tagged("top");
        let resisting = &hinges[0].yield_moment[axis] + hinges.get(1).map_or_else(Number::default, at_top);
        (hinges[0].axial.max(0.0) / resisting).named("k_P", "1/m")
    });
    let shares = [0, 1].map(|axis| member.column.drift(axis).times(per_metre[axis].value()));
    let label = sheet.label("θ", "1", say!(InputSecondOrderRatio)).resting_on(&per_metre);
    let [along, across] = [0, 1].map(|axis| case.forced_ratio(&label, &shares[axis]).tagged(TAGS[axis]));
    let demand = Demand::spectral(case.displaced().resultant(&label, &shares))
        .plus(along.hypot(across))
        .design(Gauge::Resultant(shares).called(&label), 1.0);
    let subject = part_of(&member.column.id, say!(SubjectPDelta));
    let limit = sheet.factor("θ_max", case.layout.rules.second_order_limit, say!(InputSecondOrderLimit));
    Criterion::new("second_order", "NCSP-07 §2.6.1", subject, demand, Ok(limit), "1")
}
