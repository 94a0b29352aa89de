//! An item of `building.storeys`: its plan and its mass.

use super::resistance::{self, Context, point};
use crate::code::G;
use crate::code::ncse02::{SNOW, USES};
use crate::error::Result;
use crate::structure::building::{Building, Storey};
use crate::study::form::{Placed, Plain, forbid, one_of};
use crate::study::keys::{self, MOMENT_FRAME, STOREY_MODEL};

/// Its mass lacks the members' if it comes from loads.
pub fn build(table: &keys::Storey, building: &Building, context: &mut Context) -> Result<Storey> {
    match building.grid {
        Some(_) => table.spot.forbid_foreign(MOMENT_FRAME, "on a moment frame, which has `bays`")?,
        None => table.spot.forbid_foreign(STOREY_MODEL, "without `building.bays`")?,
    }
    if building.is_plane() {
        forbid(&[&table.centre], "on a plane frame")?;
    }
    let sizes = table.plan.value().unwrap_or(context.plan);
    let corner = table.corner.value().unwrap_or([0, 1].map(|axis| 0.5 * (context.plan[axis] - sizes[axis])));
    let plan = [0, 1].map(|axis| [corner[axis], corner[axis] + sizes[axis]]);
    let even = libm::hypot(sizes[0], sizes[1]) / 12f64.sqrt();
    Ok(Storey {
        height: table.height.value(),
        plan,
        mass: mass(table, context.shared, sizes)?,
        centre: point(&table.centre, plan)?,
        gyration: table.gyration_radius.build(|radius| radius.within(0.01 * even..=2.0 * even))?.unwrap_or(even),
        resistance: resistance::build(table, plan, building, context)?,
    })
}

/// Whether it is given by its totals, and nothing gives it a twist of its own.
pub fn is_even(table: &keys::Storey) -> bool {
    let uneven: [&dyn Placed; 6] = [
        &table.stiffness_centre,
        &table.torsional_stiffness,
        &table.centre,
        &table.plan,
        &table.corner,
        &table.gyration_radius,
    ];
    table.stiffness.is_given() && !uneven.iter().any(|key| key.is_given())
}

fn mass(table: &keys::Storey, shared: &keys::Floor, sizes: [f64; 2]) -> Result<f64> {
    let own = &table.floor.loads;
    if shared.loads.is_given() && !own.is_given() && !table.mass.is_given() {
        return mass_of_loads(shared.loads.get()?, sizes);
    }
    one_of(&[&table.mass, own])?;
    match table.mass.value() {
        Some(mass) => Ok(mass),
        None => mass_of_loads(own.get()?, sizes),
    }
}

/// What NCSE-02 §3.2 takes of them.
fn mass_of_loads(table: &keys::Loads, [length, width]: [f64; 2]) -> Result<f64> {
    let mut load = table.dead.value();
    match table.live.value() {
        Some(live) => load += live * table.r#use.required()?.choice(&USES)?,
        None => forbid(&[&table.r#use], "without `live`")?,
    }
    load += table.partitions.value();
    load += SNOW * table.snow.value();
    load += table.water.value();
    Ok((load * length * width + table.weight.value()) / G)
}
