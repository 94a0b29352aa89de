//! `bridge.abutments.earth`.

use crate::code::earth::{Fill, Water, Wedge};
use crate::error::Result;
use crate::notes::{Notes, OWN_DEFAULT};
use crate::structure::bridge::Wall;
use crate::study::form::{Placed, Plain, forbid};
use crate::study::keys;
use crate::words::say;

/// Annex 6's k_h holds up to this height, in m.
const TALLEST: f64 = 10.0;

pub fn build(table: &keys::Earth, notes: &mut Notes) -> Result<Wall> {
    let height = table.height.value();
    let friction = table.friction_deg.value();
    if !table.kh.is_given() && table.height.written() > TALLEST {
        let problem = format!("is over {TALLEST} m, where annex 6 gives no seismic coefficient");
        return Err(table.height.error(problem, "give `kh`, from a study of the wall"));
    }
    table.wall_friction_deg.assumed_as(|angle| say!(AssumedWallFriction { angle }), OWN_DEFAULT, notes);
    let fill = Fill {
        wedge: Wedge {
            friction: friction.to_radians(),
            wall_friction: table.wall_friction_deg.kept_within(0.0..=friction)?.to_radians(),
            batter: table.batter_deg.value().to_radians(),
            slope: table.slope_deg.value().to_radians(),
        },
        height,
        unit_weight: table.unit_weight.value(),
        kh: table.kh.value(),
        water: water(table)?.filter(|water| water.depth > 0.0),
        embedment: table.embedment.kept_within(0.0..=height)?,
        front_water_depth: table.front_water_depth.value(),
    };
    // In the order of `Wall::ACTIONS`.
    let resistance = [table.resistance.shear.value(), table.resistance.moment.value()];
    Ok(Wall { fill, width: table.width.value(), mass: table.mass.value(), resistance })
}

fn water(table: &keys::Earth) -> Result<Option<Water>> {
    let Some(depth) = table.water_depth.value() else {
        forbid(&[&table.saturated_unit_weight, &table.dry_unit_weight], "without `water_depth`")?;
        return Ok(None);
    };
    let saturated_weight = table.saturated_unit_weight.required()?.value();
    Ok(Some(Water { depth, saturated_weight, dry_weight: table.dry_unit_weight.value() }))
}
