//! The columns' flexure, with its second-order moments (NCSP-07 §5.3, §5.4).

use super::action::Action;
use super::case::CODE_SITE;
use super::hinge::{WorkedHinge, along_each, compression, usage, values};
use super::layout::TAGS;
use super::{Case, Member};
use crate::check::criterion::part_of;
use crate::check::{Criterion, Demand, Reference};
use crate::structure::bridge::{Ductility, End};
use crate::structure::{Effect, Gauge, Measure};
use crate::words::{Message, say};
use crate::working::{Label, Number};

/// The moments along a column's two axes, in each combination of eq. 4.14.
type Pairs = [[Number; 2]; 3];

fn paired([along, across]: [[Number; 3]; 2]) -> Pairs {
    let step =
        |moment: &Number, axis: usize| moment.clone().named("M_Ed", "kN m").subscripted(TAGS[axis]).tagged(TAGS[axis]);
    [0, 1, 2].map(|k| [step(&along[k], 0), step(&across[k], 1)])
}

fn moment_label(case: &Case) -> Label {
    case.sheet.label("M", "kN m", say!(InputHingeMoment))
}

/// The resultant of the worst of several pairs of moments, and the resistance in its direction.
fn worst(pairs: Pairs, resistances: &[Number; 2], exponent: &Number) -> (Demand, Result<Number, Message>) {
    let [first, rest @ ..] = pairs.map(|moments| (usage(&moments, resistances, exponent), moments));
    let (used, [along, across]) =
        rest.into_iter().fold(first, |worst, next| if next.0.value() > worst.0.value() { next } else { worst });
    let size = along.hypot(across).named("M_Ed", "kN m");
    // A section that cannot carry its axial force has no moment left.
    let capacity = match resistances.iter().find(|resistance| resistance.value() == 0.0) {
        Some(none) => none.clone(),
        None if used.value() > 0.0 => &size / used.named("u", "1"),
        None => resistances[0].clone(),
    };
    (Demand::spectral(size), Ok(capacity))
}

/// The spectral moments, with ΔM = (1 + q)/2 d N for second-order effects (EN 1998-2 §5.4).
fn moments(case: &Case, member: Member, end: &End, hinge: &WorkedHinge) -> Pairs {
    let Case { layout, reference, sheet, .. } = *case;
    let yields = |global| layout.yields_along(member.index, global);
    let reduced = Action::for_forces(reference, sheet);
    let protected = case.protected(member.index);
    let factors = [0, 1].map(|global| if yields(global) { &reduced } else { &protected }.factors[global].clone());
    let bending = Action::scaled(reference, factors).horizontal();

    let displaced = case.displaced().horizontal();
    let amplifier = |global: usize| match layout.rules.second_order_factor {
        Some(given) => sheet.factor("k_2", given, say!(InputSecondOrderFactor)),
        None if yields(global) => 0.5 * (1.0 + reference.behaviour_factor(global, sheet)),
        None => 1.0.into(),
    };
    let factors = [0, 1].map(|global| {
        (&displaced.factors[global] * amplifier(global)).named(["k_2X", "k_2Y"][global], "1").citing("EN 1998-2 §5.4")
    });
    let swaying = Action::scaled(reference, factors).horizontal();

    let is_base = end.id == member.column.ends[0].id;
    let drift_label = sheet.label("d", "m", say!(InputColumnDrift));
    let travel_label = sheet.label("e", "m", say!(InputOffCentre));
    let off_centre = member.off_centre();
    paired([0, 1].map(|axis| {
        let first_order = bending.concurrent_totals(&moment_label(case), &end.moment(axis));
        let imposed = case.imposed(&moment_label(case), &end.moment(axis));
        let framing = member.framing(axis, sheet).unless_zero();
        let share = (0.5 * &framing + if is_base { 1.0 - framing } else { Number::default() }).named("k_end", "1");
        let drift = swaying.concurrent(&drift_label, &member.column.drift(axis));
        let forced = case.forced(&member.column.drift(axis));
        let travel = off_centre.as_ref().map_or_else(Default::default, |travel| {
            let forced = case.forced(&travel[axis]).tagged("e");
            displaced.concurrent(&travel_label, &travel[axis]).map(|seismic| seismic + &forced)
        });
        [0, 1, 2].map(|k| {
            let second_order = hinge.axial_range[1].max(0.0) * (&share * (&drift[k] + &forced) + &travel[k]);
            &first_order[k] + (&imposed + second_order.named("ΔM", "kN m").citing("EN 1998-2 §5.4"))
        })
    }))
}

/// Eq. 5.5 and 5.14.
pub(super) fn at_hinge(case: &Case, member: Member, end: &End, hinge: &WorkedHinge) -> Criterion {
    let exponent = case.section(member).interaction(&hinge.axial_range[0], case.layout.rules.factors);
    let (demand, capacity) = worst(moments(case, member, end, hinge), &hinge.design_moment, &exponent);
    let clause = match case.layout.bridge.ductility {
        Ductility::Ductile => "NCSP-07 §5.3.1.3",
        Ductility::Limited => "NCSP-07 §5.3.2",
        Ductility::Elastic => "NCSP-07 §5.3.3",
    };
    Criterion::new("flexure", clause, &end.id, demand, capacity, "kN m")
}

/// Of a steel column as a whole, which the material's code adds to eq. 5.5 and 5.14.
pub(super) fn buckling(case: &Case, member: Member, hinges: &[WorkedHinge]) -> Option<Criterion> {
    let sheet = case.sheet;
    let length = member.height(sheet) + member.cap_depth(sheet);
    let held = [0, 1].map(|axis| sheet.measured("k_h", member.support.held_share(axis), "1", say!(InputHeldShare)));
    let strut = case.section(member).strut(&length, &held, &hinges[0].axial_range[1], case.layout.rules.factors)?;
    let pairs = member.column.ends.iter().zip(hinges).flat_map(|(end, hinge)| moments(case, member, end, hinge));
    let demand = Demand::spectral(Number::governing(pairs.map(|pair| strut.usage(&pair))));
    Some(Criterion::new("buckling", "NCSP-07 §5.3", &member.column.id, demand, Ok(1.0.into()), "1"))
}

/// Eq. 5.7 on the envelope. Higher modes can bend a tall column where the model has no hinge.
pub(super) fn between_hinges(case: &Case, member: Member, beam: usize) -> Criterion {
    let section = case.section(member);
    let force = |direction| Effect::of(Measure::EndForce { beam, end: 1, direction });
    let axial = compression(case.sheet)
        .input(-case.reference.permanent(&force(0)), say!(FoundUnderPermanentLoads))
        .subscripted("G");
    let resistances =
        section.along_each(|axis| section.design_moment(axis, &axial, case.layout.rules.factors).tagged(TAGS[axis]));
    let divisors = values(&resistances).map(|resistance| resistance.max(1e-9));
    let least = divisors[0].min(divisors[1]);
    let moments = [0, 1].map(|axis| force(4 + axis).times(least / divisors[axis]));
    let label = case.sheet.label("M", "kN m", say!(InputShaftMoment));
    let demand = Demand::fixed(case.imposed_on(&label, member.index, &moments))
        .envelope(Gauge::Resultant(moments).called(&label), 1.0);
    let capacity = resistances[0].min(&resistances[1]);
    let capacity = if least > 1e-9 { capacity } else { capacity.min(0.0) };
    let subject = part_of(&member.column.id, say!(SubjectClearOfHinges));
    Criterion::new("flexure", "NCSP-07 §5.3.1.4", subject, demand.named("M_Ed"), Ok(capacity), "kN m")
}

/// §5.4.
pub(super) fn frequent(case: &Case) -> Vec<Criterion> {
    let mut criteria = Vec::new();
    for member in case.layout.members() {
        for end in &member.column.ends {
            let (demand, capacity) = match case.frequent {
                Some(frequent) => under_frequent(case, frequent, member, end),
                None => (Demand::unknown(), Err(CODE_SITE)),
            };
            criteria.push(Criterion::new("frequent_yield", "NCSP-07 §5.4", &end.id, demand, capacity, "kN m"));
        }
    }
    criteria
}

fn under_frequent(case: &Case, frequent: &Reference, member: Member, end: &End) -> (Demand, Result<Number, Message>) {
    let sheet = case.sheet;
    let section = &member.pier.section;
    let action = Action::frequent(frequent).horizontal();
    let axial_range = end.axial_range(frequent, sheet);
    let label = sheet.label("M_el", "kN m", say!(InputElasticLimit));
    let limits = section.along_each(|axis| {
        let [least, largest] = axial_range.each_ref().map(|axial| {
            label
                .clone()
                .resting_on([axial])
                .input(section.elastic_limit(axis, axial.value()), say!(FoundByIntegration))
        });
        label.name(least.subscripted("Nmin").min(largest.subscripted("Nmax")))
    });
    let pairs = paired([0, 1].map(|axis| {
        let imposed = case.imposed(&moment_label(case), &end.moment(axis));
        action.concurrent_totals(&moment_label(case), &end.moment(axis)).map(|moment| moment + &imposed)
    }));
    // Strains add at a rectangle's corner, so its two moments add in full.
    let exponent = if section.is_round() { 2.0 } else { 1.0 };
    worst(pairs, &along_each(|axis| limits[axis].clone()), &exponent.into())
}
