//! `bridge.piers` and `bridge.abutments`.

use super::fill;
use super::parts::{Context, bounds, offset};
use super::seating::{self, BearingLine};
use crate::error::Result;
use crate::law::{Gap, Law};
use crate::notes::OWN_DEFAULT;
use crate::section::MPA;
use crate::structure::bridge::{Block, Foundation, Joint, Pier, SHORTEST_OFFSET, Seating, Substructure};
use crate::study::form::{Pair, Placed, Plain, WordOr, forbid};
use crate::study::frame::mass;
use crate::study::keys::{self, Top};
use crate::study::names::Names;
use crate::text::figure;
use crate::words::say;

/// A column's flexible length has at least this many beams,
const LEAST_PIECES: usize = 3;
/// and none longer than this, in m.
const LONGEST_PIECE: f64 = 6.0;

#[derive(Clone, Copy)]
pub enum End {
    First,
    Last,
}

pub fn abutment(table: &keys::Abutment, end: End, context: &mut Context) -> Result<Substructure> {
    let support = &table.support;
    let (id, side) = match end {
        End::First => ("A1", -1.0),
        End::Last => ("A2", 1.0),
    };
    let line = BearingLine { is_pinned: false, decks: 1, count: 1, spacing: 0.0 };
    let seating = seating::build(&support.seating, line, context)?;
    let is_fixed = seating.fixed[0][0];
    let backfill = table.backfill.build(|soil| {
        // The fill touches an abutment that moves with the deck.
        let gap = if is_fixed { 0.0 } else { support.joint.required()?.value() };
        Ok(Law::Backfill(Gap { stiffness: soil.stiffness.value(), strength: soil.strength.value(), gap, side }))
    })?;
    let wall = match table.earth.get() {
        Some(WordOr::Other(earth)) => Some(fill::build(earth, context.notes)?),
        _ => None,
    };
    if backfill.is_some() && !is_fixed {
        context.notes.assume("bridge.abutments.backfill", say!(AssumedBackfillLink), "NCSP-07 §7.5");
    }
    let footing = &support.foundation.footing;
    forbid(
        &[&footing.ties_mm2, &footing.fck_mpa, &footing.connection_resistance],
        "at an abutment, which has no hinge",
    )?;
    Ok(Substructure {
        id: id.into(),
        key: support.spot.key(),
        skew: skew(support, context),
        pier: None,
        seating: Some(seating),
        joint: Some(joint(support, backfill)),
        foundation: foundation(&support.foundation, context)?,
        retains_earth: !matches!(table.earth.get(), Some(WordOr::Word(_none))),
        wall,
    })
}

pub fn pier(table: &keys::Pier, ids: &mut Names<()>, context: &mut Context) -> Result<Substructure> {
    let support = &table.support;
    let id = ids.define(&table.id, ())?;
    let pier = columns(table, context)?;
    let joint = pier_joint(table)?;
    let seating = pier_seating(table, &pier, context)?;
    Ok(Substructure {
        id,
        key: support.spot.key(),
        skew: skew(support, context),
        pier: Some(pier),
        seating,
        joint,
        foundation: foundation(&support.foundation, context)?,
        wall: None,
        retains_earth: false,
    })
}

fn skew(table: &keys::Support, context: &Context) -> f64 {
    table.skew_deg.value().map_or(context.skew, f64::to_radians)
}

fn pier_joint(table: &keys::Pier) -> Result<Option<Joint>> {
    let support = &table.support;
    let Some(gap) = support.joint.value() else {
        let keys: [&dyn Placed; 3] = [&support.joint_movement, &support.seat_length, &table.pounding_stiffness];
        forbid(&keys, "on a pier without a `joint`")?;
        return Ok(None);
    };
    let pounding = |stiffness| Law::Gap(Gap { stiffness, strength: f64::INFINITY, gap, side: -1.0 });
    Ok(Some(joint(support, table.pounding_stiffness.value().map(pounding))))
}

/// None on a monolithic pier.
fn pier_seating(table: &keys::Pier, pier: &Pier, context: &mut Context) -> Result<Option<Seating>> {
    let keys::Support { seating: own, joint, .. } = &table.support;
    let top = table.top.value();
    if top == Top::Monolithic {
        forbid(&[&own.longitudinal, &own.transverse, &own.bearings.spot, &own.devices, joint], "on a monolithic pier")?;
        return Ok(None);
    }
    let is_pinned = top == Top::Pinned;
    if is_pinned {
        let reason = "on a pinned pier, which is fixed both ways; `top = \"bearings\"` takes it";
        forbid(&[&own.longitudinal, &own.transverse], reason)?;
    }
    let decks = if joint.is_given() { 2 } else { 1 };
    let line = BearingLine { is_pinned, decks, count: pier.columns, spacing: pier.column_spacing };
    let seating = seating::build(own, line, context)?;
    let holds = |axis| seating.devices.iter().any(|device| device.axis == axis && device.holds(pier));
    Ok(Some(Seating { linked: [0, 1].map(holds), ..seating }))
}

fn columns(table: &keys::Pier, context: &mut Context) -> Result<Pier> {
    let section = context.defined.sections.find(&table.section)?.shaped(&table.section)?;
    let height = table.height.value();
    let cap = &table.cap;
    let column_spacing = if table.columns > 1 {
        let width = section.outline().size(1).max(2.0 * SHORTEST_OFFSET);
        let wanted = format!("in m, and at least a column's width of {}", figure(width));
        table.column_spacing.required()?.such_that(|spacing| (width..=100.0).contains(&spacing), wanted)?
    } else {
        forbid(&[&table.column_spacing, &cap.moment_resistance, &cap.shear_resistance], "on a single column")?;
        0.0
    };
    let water_depth = table.water_depth.kept_within(0.0..=height)?;
    if water_depth > 0.0 {
        context.notes.assume("bridge.piers.water_depth", say!(AssumedAddedMass), say!(OriginAddedMass));
    }
    Ok(Pier {
        section,
        height,
        // Every sample of a batch has as many as the study's own height gives.
        pieces: LEAST_PIECES.max((table.height.written() / LONGEST_PIECE).ceil() as usize),
        columns: table.columns,
        column_spacing,
        cap: block(&cap.block)?,
        cap_resistance: [cap.moment_resistance.value(), cap.shear_resistance.value()],
        water_depth,
        shear_span: table.shear_span.build(|spans| both_within(spans, 0.1 * height, 10.0 * height))?,
        hinge_length: table.hinge_length.build(|lengths| both_within(lengths, 0.05, height))?,
        rotation_capacity: table.rotation_capacity.value(),
        shear_resistance: table.shear_resistance.value(),
        confinement: table.confinement.value(),
    })
}

fn both_within(pair: &Pair, least: f64, most: f64) -> Result<[f64; 2]> {
    let [along, across] = pair.both().map(|each| each.kept_within(least..=most));
    Ok([along?, across?])
}

fn block(table: &keys::Block) -> Result<Block> {
    Ok(Block {
        depth: offset(&table.depth)?,
        mass: mass(&table.mass),
        tie_area: table.ties_mm2.value().map(|area| 1e-6 * area),
        fck: table.fck_mpa.value().map(|fck| MPA * fck),
        connection_resistance: table.connection_resistance.value(),
    })
}

fn foundation(table: &keys::Foundation, context: &mut Context) -> Result<Foundation> {
    if !table.stiffness.is_given() {
        forbid(&[&table.dashpots, &table.bounds], "on a fixed foundation, which has no `stiffness`")?;
        context.notes.assume("bridge.*.foundation.stiffness", say!(AssumedFixedFoundation), OWN_DEFAULT);
    }
    let stiffness = table.stiffness.get().map(|springs| {
        springs.each_ref().map(|spring| match spring {
            WordOr::Word(_rigid) => f64::INFINITY,
            WordOr::Other(stiffness) => stiffness.value(),
        })
    });
    let keys::FoundationResistance { vertical, horizontal, moment, torsion } = &table.resistance;
    Ok(Foundation {
        footing: block(&table.footing)?,
        stiffness,
        dashpots: table.dashpots.value().unwrap_or_default(),
        bounds: table.bounds.build(bounds)?,
        // In the order of `Foundation::ACTIONS`.
        resistance: [vertical, horizontal, moment, torsion].map(Plain::value),
    })
}

fn joint(table: &keys::Support, contact: Option<Law>) -> Joint {
    Joint {
        width: table.joint.value(),
        movement: table.joint_movement.value(),
        seat_length: table.seat_length.value(),
        contact,
    }
}
