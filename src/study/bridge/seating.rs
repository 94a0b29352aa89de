//! How the deck sits on a support: `longitudinal`, `transverse`, `bearings` and `devices`.

use super::Context;
use crate::error::Result;
use crate::law::Law;
use crate::notes::OWN_DEFAULT;
use crate::structure::Behaviour;
use crate::structure::bridge::{Bearings, Device, Guided, SHORTEST_OFFSET, Seating};
use crate::study::item::{Item, Table};

pub const KEYS: [&str; 4] = ["longitudinal", "transverse", "bearings", "devices"];
const BEARING_KEYS: [&str; 11] = [
    "law",
    "guided",
    "count",
    "spacing",
    "bounds",
    "vertical_stiffness",
    "length",
    "displacement_capacity",
    "horizontal_resistance",
    "vertical_resistance",
    "anchor_resistance",
];
/// L_m is never less, in m (NCSP-07 §7.2).
const LEAST_BEARING_LENGTH: f64 = 0.4;

/// `pinned` settles both directions. `decks` end on the support, and `row` is the bearings' count
/// and spacing unless the study gives them.
pub fn read(
    support: &Table,
    pinned: Option<bool>,
    decks: usize,
    row: (usize, f64),
    context: &mut Context,
) -> Result<Seating> {
    let table = support.section("bearings", &BEARING_KEYS)?;
    let bearings = bearings(&table, row, context)?;
    let held = |key| {
        let is_fixed = |item: &Item| item.choice(&[("fixed", true), ("free", false)]);
        match (support.get(key), pinned.or(bearings.law.as_ref().map(|_| false))) {
            (None, Some(fixed)) => Ok([fixed; 2]),
            _ if decks > 1 => support.require(key)?.pair(is_fixed),
            _ => is_fixed(&support.require(key)?).map(|fixed| [fixed; 2]),
        }
    };
    let (along, across) = (held(KEYS[0])?, held(KEYS[1])?);
    let fixed: Vec<_> = (0..decks).map(|side| [along[side], across[side]]).collect();
    if fixed.iter().all(|fixed| *fixed == [true; 2]) {
        table.forbid(&["law", "displacement_capacity"], "on bearings that are fixed both ways")?;
    } else if bearings.law.is_none() && fixed.iter().all(|fixed| *fixed == [false; 2]) {
        table.forbid(&["horizontal_resistance"], "on bearings that are free both ways")?;
    }
    if bearings.count == 1 || fixed.iter().all(|fixed| !fixed[1]) {
        table.forbid(&["guided"], "unless several bearings are fixed across the deck")?;
    } else if table.get("guided").is_none() {
        context.notes.assume("bridge.*.bearings.guided", "one bearing holds each line across the deck", OWN_DEFAULT);
    }
    let devices = support.list("devices")?.iter().map(|item| device(item, &fixed, context)).collect::<Result<_>>()?;
    Ok(Seating { fixed, linked: [false; 2], bearings, devices })
}

fn bearings(table: &Table, row: (usize, f64), context: &mut Context) -> Result<Bearings> {
    let law = table.optional("law", |item| match context.laws.find(item, &[])? {
        law @ (Behaviour::Elastic(_) | Behaviour::Nonlinear(Law::Bilinear(_) | Law::BoucWen { .. } | Law::Friction(_))) => Ok(law),
        _ => Err(item.error(
            "names a law that is no bearing's",
            "use an elastomeric, lead_rubber, flat_slider, friction_pendulum, bilinear or bouc_wen law; others go in `devices`",
        )),
    })?;
    match law {
        None => table.forbid(&["bounds"], "on bearings without a `law`")?,
        Some(Behaviour::Nonlinear(Law::Friction(_))) => {
            table.forbid(&["vertical_stiffness"], "on a slider, whose law has its own")?
        }
        Some(_) => {}
    }
    let count = table.optional("count", |item| item.whole(1..=40))?.map_or(row.0, |count| count as usize);
    let spacing = match table.get("spacing") {
        _ if count == 1 => table.forbid(&["spacing"], "on one bearing: give `count`").map(|()| 0.0)?,
        None if count == row.0 => row.1,
        _ => table.require("spacing")?.within(2.0 * SHORTEST_OFFSET..=50.0, " m")?,
    };
    let positive = |key| table.optional(key, Item::positive);
    let guided = |item: &Item| match item.is_text() {
        true => item.choice(&[("all", Guided::All)]),
        false => Ok(Guided::One(item.whole(1..=count as u64)? as usize - 1)),
    };
    let length = table.optional("length", |item| item.within(0.0..=5.0, " m"))?;
    if let Some(item) = table.get("length").filter(|_| length < Some(LEAST_BEARING_LENGTH)) {
        let least = format!("NCSP-07 §7.2 takes no less than {LEAST_BEARING_LENGTH} m");
        context.notes.warn(format!("{}: `{}` has no effect: {least}", item.place(), item.key));
    }
    Ok(Bearings {
        count,
        spacing,
        guided: table.optional("guided", guided)?.unwrap_or(Guided::Middle),
        law,
        bounds: table.optional("bounds", bounds)?,
        vertical_stiffness: positive("vertical_stiffness")?,
        length: length.unwrap_or(0.0).max(LEAST_BEARING_LENGTH),
        displacement_capacity: table.optional("displacement_capacity", travel)?,
        horizontal_resistance: positive("horizontal_resistance")?,
        vertical_resistance: positive("vertical_resistance")?,
        anchor_resistance: positive("anchor_resistance")?.unwrap_or(0.0),
    })
}

fn device(item: &Item, fixed: &[[bool; 2]], context: &mut Context) -> Result<Device> {
    let table = item.table(&["law", "direction", "count", "bounds", "displacement_capacity", "resistance"])?;
    let (named, direction) = (table.require("law")?, table.require("direction")?);
    let law = context.laws.find(&named, &[])?;
    if matches!(&law, Behaviour::Nonlinear(law) if law.width() > 1) {
        return Err(named
            .error("names a law that couples directions, and a device acts along one", "a slider goes in `bearings`"));
    }
    let axis = direction.choice(&[(KEYS[0], 0), (KEYS[1], 1)])?;
    if fixed.iter().all(|fixed| fixed[axis]) {
        return Err(direction.error(
            "is one in which the deck is fixed, so the device would never act",
            format!("write {} = \"free\"", KEYS[axis]),
        ));
    }
    Ok(Device {
        law,
        axis,
        count: table.optional("count", |item| item.whole(1..=100))?.unwrap_or(1) as usize,
        bounds: table.optional("bounds", bounds)?,
        displacement_capacity: table.optional("displacement_capacity", travel)?,
        resistance: table.optional("resistance", Item::positive)?,
    })
}

fn travel(item: &Item) -> Result<f64> {
    item.within(0.001..=5.0, " m either way")
}

pub fn bounds(item: &Item) -> Result<[f64; 2]> {
    match item.array(|factor| factor.within(0.05..=20.0, ", as a factor on the nominal value"))? {
        [lower, upper] if lower <= 1.0 && upper >= 1.0 => Ok([lower, upper]),
        _ => {
            Err(item.error("does not enclose the nominal value", "give a factor up to 1, then one from 1: [0.8, 1.3]"))
        }
    }
}
