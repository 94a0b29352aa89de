//! The cap of a pier of several columns (NCSP-07 §5.3.1.4).

use super::hinge::WorkedHinge;
use super::{Case, Member};
use crate::check::criterion::part_of;
use crate::check::{Criterion, Demand};
use crate::structure::bridge::{Ductility, row};
use crate::structure::{Effect, Gauge};
use crate::words::say;

const CLAUSE: &str = "NCSP-07 §5.3.1.4";
/// Forces within this of each other, in m, pass from one to the other without shearing the cap.
const TOGETHER: f64 = 0.01;

pub fn criteria(case: &Case) -> Vec<Criterion> {
    let mut criteria = Vec::new();
    for (member, hinges) in case.columns().filter(|(member, _)| member.pier.columns > 1) {
        let [_, top] = hinges else {
            continue;
        };
        criteria.push(moment(case, member, top));
        if member.column.id == member.parts.columns[0].id {
            criteria.extend(shears(case, member));
        }
    }
    criteria
}

/// The moment that a column hands to the cap's axis: by capacity design, and on the envelope.
fn moment(case: &Case, member: Member, hinge: &WorkedHinge) -> Criterion {
    let sheet = case.sheet;
    let effect = member.column.ends[1].moment(1);
    let label = sheet.label("M", "kN m", say!(InputTopMoment));
    let mut spectral = case.elastic().total(&label, &effect);
    if case.layout.bridge.ductility == Ductility::Ductile {
        spectral = spectral.min(&hinge.overstrength_moment[1]);
    }
    let lever = (1.0 + member.cap_depth(sheet) / member.height(sheet)).named("k_cap", "1");
    let demand = Demand::spectral(spectral).envelope(Gauge::size(effect).called(&label), 1.0).times(&lever);
    let capacity = case.resistance(member.pier.cap_resistance[0], "kN m", member.support, "cap.moment_resistance");
    let place = say!(SubjectOverColumn { column: &member.column.id });
    Criterion::new("cap", CLAUSE, &member.support.id, demand.named("M_Ed"), capacity, "kN m").at(place)
}

/// By statics, from each end to the middle, where the model has the cap's own weight and a monolithic deck's.
fn shears(case: &Case, Member { index, support, parts, pier, .. }: Member) -> Vec<Criterion> {
    let columns = parts.columns.iter().map(|column| column.ends[1].compression());
    let mut forces: Vec<_> = row(pier.columns, pier.column_spacing).zip(columns).collect();
    for (seating, line) in support.seating.iter().cycle().zip(&parts.lines) {
        let places = row(seating.bearings.count, seating.bearings.spacing);
        forces.extend(places.zip(line.bearings.iter().map(|bearing| bearing.tension())));
    }
    let action = case.protected(index);
    let label = case.sheet.label("V", "kN", say!(InputCapShear));
    let cut = |at: f64| {
        let beyond = forces.iter().filter(|force| force.0 * at.signum() > at.abs() - TOGETHER);
        let shear: Effect = beyond.map(|force| force.1.clone()).sum();
        let demand = Demand::spectral(action.total(&label, &shear))
            .plus(case.imposed(&label, &shear))
            .envelope(Gauge::size(shear).called(&label), 1.0)
            .unless_landing(parts.lift_offs());
        let capacity = case.resistance(pier.cap_resistance[1], "kN", support, "cap.shear_resistance");
        Criterion::new("cap", CLAUSE, part_of(&support.id, say!(SubjectShear)), demand.named("V_Ed"), capacity, "kN")
    };
    forces.iter().map(|force| force.0).filter(|at| at.abs() > TOGETHER).map(cut).collect()
}
