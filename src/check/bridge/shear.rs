//! The columns' shear and torsion (NCSP-07 §4.3.3, §5.3).

use super::{AXES, Case, HingeDesign, Member, SLIGHT, horizontal};
use crate::check::{Criterion, Demand};
use crate::section::{Reinforced, Zone};
use crate::structure::bridge::{Ductility, End};
use crate::structure::{Effect, Gauge};

/// Below this α_s a hinge may slide on its crack (EN 1998-2 §5.6.3.4).
const SQUAT: f64 = 2.0;

pub fn criteria(case: &Case) -> Vec<Criterion> {
    let columns = case.layout.members().zip(&case.capacities.hinges);
    let ends = columns.flat_map(|(member, hinges)| member.column.ends.iter().zip(hinges).map(move |end| (member, end)));
    ends.flat_map(|(member, (end, hinge))| at_end(case, member, end, hinge)).collect()
}

fn at_end(case: &Case, member: Member, end: &End, hinge: &HingeDesign) -> Vec<Criterion> {
    let (layout, Member { index, support, pier, column, .. }) = (case.layout, member);
    let (is_ductile, dissipates) = (layout.bridge.ductility == Ductility::Ductile, layout.dissipates(support));
    let brittle = pier.section.concrete().map_or(1.0, |_| layout.rules.shear_factor);
    let resistance = |axis: usize, zone| {
        let derived = || pier.section.shear_resistance(axis, zone, layout.rules.factors) / brittle;
        pier.shear_resistance.map_or_else(derived, |given| given[axis])
    };
    let least = |axis| {
        let beyond = resistance(axis, Zone::Protected);
        if is_ductile && dissipates { beyond.min(resistance(axis, Zone::Hinge)) } else { beyond }
    };
    let criterion =
        |clause, demand, capacity| Criterion::new("shear", clause, column.id.clone(), demand, Ok(capacity), "kN");
    let (scale, shears) = (horizontal(case.capacities.protected[index]), [0, 1].map(|axis| end.shear(axis)));
    let mut criteria = Vec::new();
    // A round column resists alike in every direction, so it takes the resultant.
    let parts = match pier.section.is_round() && least(0) == least(1) {
        true => vec![(shears.clone(), 0, "resultant")],
        false => [0, 1].map(|axis| ([shears[axis].clone(), Effect::default()], axis, AXES[axis])).into(),
    };
    for (effects, axis, name) in parts {
        let imposed = case.imposed_on(index, &effects);
        if !is_ductile {
            let clause = if dissipates { "NCSP-07 §5.3.2" } else { "NCSP-07 §5.3.3" };
            let demand = Demand::spectral(case.reference.resultant(&effects, scale)).plus(imposed);
            criteria.push(criterion(clause, demand, least(axis)).at(name));
        }
        let demand = Demand::fixed(imposed).envelope(Gauge::Resultant(effects), 1.0);
        criteria.push(criterion("NCSP-07 §4.3.3", demand, least(axis)).at(name));
    }
    if layout.bridge.rests_on_torsion(index) {
        // EN 1992-1-1 eq. 6.29, with the peaks taken together.
        let twist = pier.section.torsion_resistance(layout.rules.factors) / brittle;
        let (torque, shares) =
            (end.torque().times(twist.recip()), [0, 1].map(|axis| shears[axis].times(least(axis).recip())));
        let demand = Demand::spectral(case.reference.total(&torque, scale) + case.reference.resultant(&shares, scale))
            .plus(case.imposed_on(index, &shares))
            .envelope(Gauge::size(torque), 1.0)
            .envelope(Gauge::Resultant(shares), 1.0);
        criteria.push(Criterion::new("torsion", "NCSP-07 §4.3.3", column.id.clone(), demand, Ok(1.0), "1"));
    }
    for axis in 0..2 {
        let (held, imposed) = (support.held_share(axis), case.imposed_on(index, &shears[axis..=axis]));
        let (yields, let_through) = (dissipates && held > SLIGHT, case.reference.total(&shears[axis], scale));
        // An axis askew of the deck has part of its shear from the hinges, and part from the bearings.
        let shear = match is_ductile && yields {
            true if held > 1.0 - SLIGHT => hinge.capacity_shear[axis],
            true => hinge.capacity_shear[axis].max(let_through),
            false => let_through,
        };
        // Hinges that give all that they can let nothing more through.
        let is_capped =
            is_ductile && yields && held > 1.0 - SLIGHT && shear < case.reference.total(&shears[axis], [1.0, 1.0, 0.0]);
        let demand = Demand::spectral(shear).plus(if is_capped { 0.0 } else { imposed });
        if is_ductile {
            let within = criterion("NCSP-07 §5.3.1.3", demand.clone(), resistance(axis, Zone::Hinge));
            criteria.extend(yields.then(|| within.at(format!("{}, in the hinges", AXES[axis]))));
            let place = format!("{}{}", AXES[axis], if yields { ", beyond the hinges" } else { "" });
            criteria.push(criterion("NCSP-07 §5.3.1.4", demand.clone(), resistance(axis, Zone::Protected)).at(place));
        }
        let is_squat = yields && pier.section.shear_ratio(axis, &hinge.geometry[axis]) < SQUAT;
        if let Some(section) = pier.section.concrete().filter(|_| is_squat) {
            let demand = demand.envelope(Gauge::size(shears[axis].clone()), 1.0);
            let capacity = Ok(sliding_resistance(case, member, section, hinge, axis) / brittle);
            criteria
                .push(Criterion::new("sliding", "NCSP-07 §6.2", end.id.clone(), demand, capacity, "kN").at(AXES[axis]));
        }
    }
    criteria
}

/// Dowels and friction (EN 1998-1 §5.5.3.4.4), under the least compression. Half of the bars are taken to lie in the web.
fn sliding_resistance(case: &Case, member: Member, section: &Reinforced, hinge: &HingeDesign, axis: usize) -> f64 {
    let (factors, area, axial) = (case.layout.rules.factors, member.pier.section.gross().area, hinge.axial_range[0]);
    let (concrete, steel) = (section.fck() / factors.concrete, section.steel.fyk() / factors.steel);
    let (web, bars) = (0.5 * section.bar_area(), section.bar_area() * steel);
    let dowels = web * (1.3 * (concrete * steel).sqrt()).min(0.25 * steel);
    // ξ, the compressed share of a section whose bars are spread evenly and have all yielded.
    let compressed = ((axial + bars) / (0.8 * area * concrete + 2.0 * bars)).clamp(0.0, 1.0);
    let clamping = (web * steel + axial) * compressed + hinge.design_moment[axis] / section.lever_arm(axis, 0.0);
    let crushing = 0.5 * section.strut_strength(factors) * compressed * area;
    dowels + (0.6 * clamping).min(crushing).max(0.0)
}
