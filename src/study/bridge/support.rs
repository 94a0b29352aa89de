//! `bridge.piers` and `bridge.abutments`.

use super::{Context, seating, skew};
use crate::error::Result;
use crate::law::{Gap, Law};
use crate::notes::OWN_DEFAULT;
use crate::structure::bridge::{Block, Foundation, Joint, Pier, SHORTEST_OFFSET, Seating, Substructure};
use crate::study::frame::mass;
use crate::study::item::{Item, Table};
use crate::study::names::Names;
use crate::study::sections::fck;
use crate::text::figure;

const SHARED_KEYS: [&str; 3] = ["skew_deg", "foundation", "joint"];
const JOINT_KEYS: [&str; 2] = ["joint_movement", "seat_length"];
const PIER_KEYS: [&str; 14] = [
    "id",
    "height",
    "section",
    "top",
    "columns",
    "column_spacing",
    "cap",
    "water_depth",
    "pounding_stiffness",
    "shear_span",
    "hinge_length",
    "rotation_capacity",
    "shear_resistance",
    "confinement",
];
/// A column's flexible length has at least this many beams, and none longer than this, in m.
const PIECES: (usize, f64) = (3, 6.0);
const BLOCK_KEYS: [&str; 5] = ["depth", "mass", "ties_mm2", "fck_mpa", "connection_resistance"];
const CAP_KEYS: [&str; 2] = ["moment_resistance", "shear_resistance"];

#[derive(Clone, Copy)]
enum Top {
    Monolithic,
    Pinned,
    Bearings,
}

/// The first (0) or the last (1).
pub fn abutment(item: &Item, end: usize, context: &mut Context) -> Result<Substructure> {
    let table = item.table(&[&SHARED_KEYS[..], &JOINT_KEYS, &seating::KEYS, &["backfill", "earth"]].concat())?;
    let seating = seating::read(&table, None, 1, (1, 0.0), context)?;
    let is_fixed = seating.fixed[0][0];
    let backfill = table.optional("backfill", |item| {
        let soil = item.table(&["stiffness", "strength"])?;
        let (stiffness, strength) = (soil.require("stiffness")?.positive()?, soil.require("strength")?.positive()?);
        // The fill touches an abutment that moves with the deck.
        let gap = if is_fixed { 0.0 } else { width(&table.require("joint")?)? };
        Ok(Law::Backfill(Gap { stiffness, strength, gap, side: [-1.0, 1.0][end] }))
    })?;
    let wall = table.optional("earth", |item| match item.is_text() {
        true => item.choice(&[("none", ())]).map(|()| None),
        false => super::fill::read(item, context.notes).map(Some),
    })?;
    if backfill.is_some() && !is_fixed {
        context.notes.assume(
            "bridge.abutments.backfill",
            "the joint may close, and the backfill acts as a seismic link",
            "NCSP-07 §7.5",
        );
    }
    Ok(Substructure {
        id: format!("A{}", end + 1),
        key: item.key.clone(),
        skew: table.optional("skew_deg", skew)?.unwrap_or(context.skew),
        pier: None,
        seating: Some(seating),
        joint: Some(joint(&table, backfill)?),
        foundation: foundation(&table, true, context)?,
        retains_earth: !matches!(wall, Some(None)),
        wall: wall.flatten(),
    })
}

pub fn pier(item: &Item, ids: &mut Names<()>, context: &mut Context) -> Result<Substructure> {
    let table = item.table(&[&PIER_KEYS[..], &SHARED_KEYS, &JOINT_KEYS, &seating::KEYS].concat())?;
    let (id, pier) = (ids.define(&table, ())?, columns(&table, context)?);
    let joint = match table.optional("joint", width)? {
        Some(gap) => {
            let stiffness = table.optional("pounding_stiffness", Item::positive)?;
            Some(joint(
                &table,
                stiffness.map(|stiffness| Law::Gap(Gap { stiffness, strength: f64::INFINITY, gap, side: -1.0 })),
            )?)
        }
        None => table
            .forbid(&[&JOINT_KEYS[..], &["pounding_stiffness"]].concat(), "on a pier without a `joint`")
            .map(|()| None)?,
    };
    let (decks, row) = (1 + usize::from(joint.is_some()), (pier.columns, pier.column_spacing));
    let seating = match table.require("top")?.choice(&[
        ("monolithic", Top::Monolithic),
        ("pinned", Top::Pinned),
        ("bearings", Top::Bearings),
    ])? {
        Top::Monolithic => {
            table.forbid(&[&seating::KEYS[..], &["joint"]].concat(), "on a monolithic pier").map(|()| None)?
        }
        Top::Pinned => {
            table.forbid(
                &["longitudinal", "transverse"],
                "on a pinned pier, which is fixed both ways; `top = \"bearings\"` takes it",
            )?;
            Some(seating::read(&table, Some(true), decks, row, context)?)
        }
        Top::Bearings => Some(seating::read(&table, None, decks, row, context)?),
    };
    let seating = seating.map(|seating| {
        let holds = |axis| seating.devices.iter().any(|device| device.axis == axis && device.holds(&pier));
        Seating { linked: [0, 1].map(holds), ..seating }
    });
    let skew = table.optional("skew_deg", skew)?.unwrap_or(context.skew);
    Ok(Substructure {
        id,
        key: item.key.clone(),
        skew,
        pier: Some(pier),
        seating,
        joint,
        foundation: foundation(&table, false, context)?,
        wall: None,
        retains_earth: false,
    })
}

fn columns(table: &Table, context: &mut Context) -> Result<Pier> {
    let named = table.require("section")?;
    let section = context.sections.find(&named, &[])?.shaped(&named)?;
    let height = table.require("height")?.within(0.2..=400.0, " m")?;
    let columns = table.optional("columns", |item| item.whole(1..=20))?.unwrap_or(1) as usize;
    let column_spacing = if columns > 1 {
        let width = section.outline().size(1).max(2.0 * SHORTEST_OFFSET);
        table.require("column_spacing")?.such_that(
            |spacing| (width..=100.0).contains(&spacing),
            format!("in m, and at least a column's width of {}", figure(width)),
        )?
    } else {
        table.forbid(&["column_spacing"], "on a single column").map(|()| 0.0)?
    };
    let cap = table.section("cap", &[&BLOCK_KEYS[..], &CAP_KEYS].concat())?;
    if columns == 1 {
        cap.forbid(&CAP_KEYS, "on a single column")?;
    }
    let water_depth = table
        .optional("water_depth", |item| item.kept_within(0.0..=height, " m above the column's foot"))?
        .unwrap_or(0.0);
    if water_depth > 0.0 {
        context.notes.assume(
            "bridge.piers.water_depth",
            "adds the mass of a circle of water as wide as the column, more for a rectangle",
            "EN 1998-2 annex F",
        );
    }
    let both = |key, range: std::ops::RangeInclusive<f64>, units| {
        table.optional(key, |item| item.pair(|each| each.kept_within(range.clone(), units)))
    };
    Ok(Pier {
        section,
        height,
        // Every sample of a batch has as many as the study's own height gives.
        pieces: PIECES.0.max((table.require("height")?.written()? / PIECES.1).ceil() as usize),
        columns,
        column_spacing,
        cap: block(&cap)?,
        cap_resistance: [cap.optional(CAP_KEYS[0], Item::positive)?, cap.optional(CAP_KEYS[1], Item::positive)?],
        water_depth,
        shear_span: both("shear_span", 0.1 * height..=10.0 * height, " m")?,
        hinge_length: both("hinge_length", 0.05..=height, " m")?,
        rotation_capacity: both("rotation_capacity", 1e-4..=0.3, " rad")?,
        shear_resistance: table.optional("shear_resistance", |item| item.pair(Item::positive))?,
        confinement: table.optional("confinement", |item| item.within(0.0..=2.0, ", a mechanical ratio"))?,
    })
}

/// A length that a rigid offset spans.
pub fn offset(item: &Item) -> Result<f64> {
    item.such_that(
        |length| length == 0.0 || (SHORTEST_OFFSET..=30.0).contains(&length),
        format!("0, or from {SHORTEST_OFFSET} to 30 m"),
    )
}

fn block(table: &Table) -> Result<Block> {
    Ok(Block {
        depth: table.optional("depth", offset)?.unwrap_or(0.0),
        mass: table.optional("mass", mass)?.unwrap_or_default(),
        tie_area: table.optional("ties_mm2", |item| item.within(10.0..=1e7, " mm^2"))?.map(|area| 1e-6 * area),
        fck: table.optional("fck_mpa", fck)?,
        connection_resistance: table.optional("connection_resistance", Item::positive)?,
    })
}

fn foundation(support: &Table, is_abutment: bool, context: &mut Context) -> Result<Foundation> {
    let table = support
        .section("foundation", &[&BLOCK_KEYS[..], &["stiffness", "dashpots", "bounds", "resistance"]].concat())?;
    if is_abutment {
        table.forbid(&BLOCK_KEYS[2..], "at an abutment, which has no hinge")?;
    }
    let spring = |item: &Item| if item.is_text() { item.choice(&[("rigid", f64::INFINITY)]) } else { item.positive() };
    let stiffness = table.optional("stiffness", |item| item.array(spring))?;
    if stiffness.is_none() {
        table.forbid(&["dashpots", "bounds"], "on a fixed foundation, which has no `stiffness`")?;
        context.notes.assume("bridge.*.foundation.stiffness", "fixed", OWN_DEFAULT);
    }
    Ok(Foundation {
        footing: block(&table)?,
        stiffness,
        dashpots: table.optional("dashpots", |item| item.array(Item::non_negative))?.unwrap_or_default(),
        bounds: table.optional("bounds", seating::bounds)?,
        resistance: resistances(&table, Foundation::ACTIONS)?,
    })
}

/// The table `resistance`, by `actions`.
pub fn resistances<const N: usize>(outer: &Table, actions: [&str; N]) -> Result<[Option<f64>; N]> {
    let (table, mut resistances) = (outer.section("resistance", &actions)?, [None; N]);
    for (resistance, action) in resistances.iter_mut().zip(actions) {
        *resistance = table.optional(action, Item::positive)?;
    }
    Ok(resistances)
}

fn width(item: &Item) -> Result<f64> {
    item.within(0.0..=5.0, " m")
}

fn joint(table: &Table, contact: Option<Law>) -> Result<Joint> {
    Ok(Joint {
        width: table.optional("joint", width)?,
        movement: table.optional("joint_movement", width)?,
        seat_length: table.optional("seat_length", |item| item.within(0.0..=15.0, " m"))?,
        contact,
    })
}
