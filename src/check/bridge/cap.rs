//! The cap of a pier of several columns (NCSP-07 §5.3.1.4).

use super::{Case, HingeDesign, Member, given};
use crate::check::{Criterion, Demand};
use crate::structure::bridge::{Ductility, row};
use crate::structure::{Effect, Gauge};

const CLAUSE: &str = "NCSP-07 §5.3.1.4";
/// Forces within this of each other, in m, pass from one to the other without shearing the cap.
const TOGETHER: f64 = 0.01;

pub fn criteria(case: &Case) -> Vec<Criterion> {
    let mut criteria = Vec::new();
    for (member, hinges) in case.layout.members().zip(&case.capacities.hinges) {
        if let (true, [_, top]) = (member.pier.columns > 1, &hinges[..]) {
            criteria.push(moment(case, member, top));
            criteria.extend(
                (member.column.id == member.parts.columns[0].id).then(|| shears(case, member)).into_iter().flatten(),
            );
        }
    }
    criteria
}

/// The moment that a column hands to the cap's axis: by capacity design, and on the envelope.
fn moment(case: &Case, member: Member, hinge: &HingeDesign) -> Criterion {
    let (top, lever) = (&member.column.ends[1], 1.0 + member.pier.cap.depth / member.pier.height);
    let elastic = case.reference.total(&top.moment(1), [1.0, 1.0, 0.0]);
    let most =
        if case.layout.bridge.ductility == Ductility::Ductile { hinge.overstrength_moment[1] } else { f64::INFINITY };
    let demand = Demand::spectral(elastic.min(most)).envelope(Gauge::size(top.moment(1)), 1.0).times(lever);
    let capacity = given(member.pier.cap_resistance[0], member.support, "cap.moment_resistance");
    Criterion::new("cap", CLAUSE, member.support.id.clone(), demand, capacity, "kN m")
        .at(format!("over {}", member.column.id))
}

/// By statics, from each end to the middle, where the model has the cap's own weight and a monolithic deck's.
fn shears(case: &Case, Member { index, support, parts, pier, .. }: Member) -> Vec<Criterion> {
    let columns = parts.columns.iter().map(|column| column.ends[1].compression());
    let mut forces: Vec<_> = row(pier.columns, pier.column_spacing).zip(columns).collect();
    for (seating, line) in support.seating.iter().cycle().zip(&parts.lines) {
        let places = row(seating.bearings.count, seating.bearings.spacing);
        forces.extend(places.zip(line.bearings.iter().map(|bearing| bearing.tension())));
    }
    let cut = |at: f64| {
        let beyond = forces.iter().filter(|force| force.0 * at.signum() > at.abs() - TOGETHER);
        let shear: Effect = beyond.map(|force| force.1.clone()).sum();
        let demand = Demand::spectral(case.reference.total(&shear, case.capacities.protected[index]))
            .plus(case.imposed(&shear))
            .envelope(Gauge::size(shear), 1.0)
            .unless_landing(parts.lift_offs());
        let capacity = given(pier.cap_resistance[1], support, "cap.shear_resistance");
        Criterion::new("cap", CLAUSE, format!("{}, shear", support.id), demand, capacity, "kN")
    };
    forces.iter().map(|force| force.0).filter(|at| at.abs() > TOGETHER).map(cut).collect()
}
