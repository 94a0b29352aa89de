//! `bridge.abutments.earth`.

use crate::code::earth::{Fill, WATER, Water, Wedge};
use crate::error::Result;
use crate::notes::{Notes, OWN_DEFAULT};
use crate::structure::bridge::Wall;
use crate::study::item::Item;

const KEYS: [&str; 15] = [
    "height",
    "width",
    "mass",
    "unit_weight",
    "friction_deg",
    "wall_friction_deg",
    "batter_deg",
    "slope_deg",
    "kh",
    "water_depth",
    "saturated_unit_weight",
    "dry_unit_weight",
    "embedment",
    "front_water_depth",
    "resistance",
];
/// Annex 6's k_h holds up to this height, in m.
const TALLEST: f64 = 10.0;

pub fn read(item: &Item, notes: &mut Notes) -> Result<Wall> {
    let table = item.table(&KEYS)?;
    let (height, friction) = (
        table.require("height")?.within(0.5..=50.0, " m")?,
        table.require("friction_deg")?.usually(10.0..=55.0, 1.0..=70.0, " degrees")?,
    );
    let kh = table.optional("kh", |item| item.within(0.0..=1.0, ", as a share of g"))?;
    if kh.is_none() && table.require("height")?.written()? > TALLEST {
        return Err(table.require("height")?.error(
            format!("is over {TALLEST} m, where annex 6 gives no seismic coefficient"),
            "give `kh`, from a study of the wall",
        ));
    }
    let angle =
        |key| Ok(table.optional(key, |item| item.within(-30.0..=30.0, " degrees"))?.unwrap_or(0.0).to_radians());
    let rough = |item: &Item| item.kept_within(0.0..=friction, " degrees; annex 6 suggests up to 2/3 of the soil's");
    let wall_friction = table.assumed("wall_friction_deg", rough, (0.0, " degrees", OWN_DEFAULT), notes)?;
    let (weight, depth) = (
        |item: &Item| item.usually(WATER + 1.0..=30.0, WATER + 0.1..=60.0, " kN/m^3"),
        |item: &Item| item.within(0.0..=100.0, " m above the wall's foot"),
    );
    let water = match table.optional("water_depth", depth)? {
        Some(depth) => Some(Water {
            depth,
            saturated_weight: weight(&table.require("saturated_unit_weight")?)?,
            dry_weight: table.optional("dry_unit_weight", weight)?,
        }),
        None => table.forbid(&["saturated_unit_weight", "dry_unit_weight"], "without `water_depth`").map(|()| None)?,
    };
    let fill = Fill {
        wedge: Wedge {
            friction: friction.to_radians(),
            wall_friction: wall_friction.to_radians(),
            batter: angle("batter_deg")?,
            slope: angle("slope_deg")?,
        },
        height,
        unit_weight: weight(&table.require("unit_weight")?)?,
        kh,
        water: water.filter(|water| water.depth > 0.0),
        embedment: table.optional("embedment", |item| item.kept_within(0.0..=height, " m"))?.unwrap_or(0.0),
        front_water_depth: table.optional("front_water_depth", depth)?.unwrap_or(0.0),
    };
    Ok(Wall {
        fill,
        width: table.require("width")?.within(0.5..=200.0, " m")?,
        mass: table.require("mass")?.non_negative()?,
        resistance: super::support::resistances(&table, Wall::ACTIONS)?,
    })
}
