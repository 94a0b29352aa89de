//! How the deck sits on a support: `longitudinal`, `transverse`, `bearings` and `devices`.

use super::parts::{Context, bounds};
use crate::error::Result;
use crate::law::Law;
use crate::notes::OWN_DEFAULT;
use crate::structure::Behaviour;
use crate::structure::bridge::{Bearings, Device, Guided, Seating};
use crate::study::form::{Choice, Maybe, Name, OneOrList, OneOrTwo, Placed, Plain, WordOr, forbid};
use crate::study::keys::{self, DeckAxis, Hold};
use crate::words::say;

/// L_m is never less, in m (NCSP-07 §7.2).
const LEAST_BEARING_LENGTH: f64 = 0.4;

/// What the support settles of its seating.
#[derive(Clone, Copy)]
pub struct BearingLine {
    pub is_pinned: bool,
    /// How many decks end on it, or 1 under a deck that runs on.
    pub decks: usize,
    /// The bearings' count and spacing, unless the study gives them.
    pub count: usize,
    pub spacing: f64,
}

pub fn build(seating: &keys::Seating, line: BearingLine, context: &mut Context) -> Result<Seating> {
    let table = &seating.bearings;
    let bearings = bearings(table, line, context)?;
    let along = held(&seating.longitudinal, line, &bearings)?;
    let across = held(&seating.transverse, line, &bearings)?;
    let fixed: Vec<_> = (0..line.decks).map(|side| [along[side], across[side]]).collect();
    if fixed.iter().all(|fixed| *fixed == [true; 2]) {
        forbid(&[&table.law, &table.displacement_capacity], "on bearings that are fixed both ways")?;
    } else if bearings.law.is_none() && fixed.iter().all(|fixed| *fixed == [false; 2]) {
        forbid(&[&table.horizontal_resistance], "on bearings that are free both ways")?;
    }
    if bearings.count == 1 || fixed.iter().all(|fixed| !fixed[1]) {
        forbid(&[&table.guided], "unless several bearings are fixed across the deck")?;
    } else if !table.guided.is_given() {
        context.notes.assume("bridge.*.bearings.guided", say!(AssumedOneGuided), OWN_DEFAULT);
    }
    let devices = seating.devices.iter().map(|table| device(table, &fixed, context)).collect::<Result<_>>()?;
    Ok(Seating { fixed, linked: [false; 2], bearings, devices })
}

/// Whether the deck behind and the deck ahead are fixed in the direction of `key`.
fn held(key: &Maybe<OneOrTwo<Choice<Hold>>>, line: BearingLine, bearings: &Bearings) -> Result<[bool; 2]> {
    match key.get() {
        None if line.is_pinned => Ok([true; 2]),
        None if bearings.law.is_some() => Ok([false; 2]),
        Some(OneOrList::List(_)) if line.decks == 1 => {
            Err(key.error("must be text, not a list", "two values are for the two decks at a pier's `joint`"))
        }
        _ => Ok(key.required()?.value().map(|hold| hold == Hold::Fixed)),
    }
}

fn bearing_law(name: &Name, context: &Context) -> Result<Behaviour> {
    let law = context.defined.laws.find(name)?;
    match law {
        Behaviour::Elastic(_) | Behaviour::Nonlinear(Law::Bilinear(_) | Law::BoucWen { .. } | Law::Friction(_)) => Ok(law),
        _ => Err(name.error(
            "names a law that is no bearing's",
            "use an elastomeric, lead_rubber, flat_slider, friction_pendulum, bilinear or bouc_wen law; others go in `devices`",
        )),
    }
}

fn bearings(table: &keys::Bearings, line: BearingLine, context: &mut Context) -> Result<Bearings> {
    let law = table.law.build(|name| bearing_law(name, context))?;
    match law {
        None => forbid(&[&table.bounds], "on bearings without a `law`")?,
        Some(Behaviour::Nonlinear(Law::Friction(_))) => {
            forbid(&[&table.vertical_stiffness], "on a slider, whose law has its own")?
        }
        Some(_) => {}
    }
    let count = table.count.value().unwrap_or(line.count);
    let spacing = if count == 1 {
        forbid(&[&table.spacing], "on one bearing: give `count`")?;
        0.0
    } else if count == line.count {
        table.spacing.value().unwrap_or(line.spacing)
    } else {
        table.spacing.required()?.value()
    };
    let guided = match table.guided.get() {
        None => Guided::Middle,
        Some(WordOr::Word(_all)) => Guided::All,
        Some(WordOr::Other(_)) => Guided::One(table.guided.spot().whole(&(1..=count as u64))? as usize - 1),
    };
    let length = table.length.value();
    if length.is_some_and(|length| length < LEAST_BEARING_LENGTH) {
        let place = &table.length.place();
        context.notes.warn(say!(BearingLengthRaised { place, key: table.length.key(), least: LEAST_BEARING_LENGTH }));
    }
    Ok(Bearings {
        count,
        spacing,
        guided,
        law,
        bounds: table.bounds.build(bounds)?,
        vertical_stiffness: table.vertical_stiffness.value(),
        length: length.unwrap_or(0.0).max(LEAST_BEARING_LENGTH),
        displacement_capacity: table.displacement_capacity.value(),
        horizontal_resistance: table.horizontal_resistance.value(),
        vertical_resistance: table.vertical_resistance.value(),
        anchor_resistance: table.anchor_resistance.value().unwrap_or(0.0),
    })
}

fn device(table: &keys::Device, fixed: &[[bool; 2]], context: &Context) -> Result<Device> {
    let law = context.defined.laws.find(&table.law)?;
    if matches!(&law, Behaviour::Nonlinear(law) if law.width() > 1) {
        let problem = "names a law that couples directions, and a device acts along one";
        return Err(table.law.error(problem, "a slider goes in `bearings`"));
    }
    let axis = match table.direction.value() {
        DeckAxis::Longitudinal => 0,
        DeckAxis::Transverse => 1,
    };
    if fixed.iter().all(|fixed| fixed[axis]) {
        return Err(table.direction.error(
            "is one in which the deck is fixed, so the device would never act",
            format!("write {} = \"free\"", table.direction.word()),
        ));
    }
    Ok(Device {
        law,
        axis,
        count: table.count,
        bounds: table.bounds.build(bounds)?,
        displacement_capacity: table.displacement_capacity.value(),
        resistance: table.resistance.value(),
    })
}
