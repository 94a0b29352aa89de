//! `[bridge]`.

mod deck;
mod fill;
mod idle;
mod parts;
mod seating;
mod support;

use std::collections::HashSet;
use std::f64::consts::PI;

use super::form::{Placed, Plain};
use super::frame::Structure;
use super::keys::{self, MOST_SPANS, Root};
use super::laws::{self, Definitions};
use super::names::Names;
use crate::code::ncsp07::RUBBER_BOUNDS;
use crate::error::{Error, Place, Result};
use crate::notes::{Notes, OWN_DEFAULT};
use crate::structure::bridge::{Bound, Bridge, Ductility, Expansion, HingeModel};
use crate::structure::{Behaviour, NOMINAL_RUBBER};

use crate::words::say;
use parts::Context;

/// Stands in for the maker's figures.
const DEVICE_BOUNDS: [f64; 2] = [0.8, 1.3];

/// A bridge, and where the study defines its parts.
pub struct Drawings {
    pub bridge: Bridge,
    pub place: Place,
    deck: Place,
    pub supports: Vec<Place>,
}

impl Drawings {
    pub fn structure(&self, expansion: &Expansion) -> Structure {
        let place = |owner: &Option<usize>| owner.map_or(&self.deck, |support| &self.supports[support]).clone();
        let places = expansion.owners.each_ref().map(|owners| owners.iter().map(place).collect());
        Structure {
            frame: expansion.frame.clone().into(),
            place: self.place.clone(),
            expanded_from: Some("bridge"),
            places,
        }
    }

    /// A pier's id could give one of its parts the name of another.
    fn refuse_shared_names(&self) -> Result<()> {
        let Expansion { frame, owners, .. } = self.bridge.expand(Bound::Nominal);
        let ids: [Vec<_>; 3] = [
            frame.nodes.iter().map(|node| &node.id).collect(),
            frame.beams.iter().map(|beam| &beam.id).collect(),
            frame.links.iter().map(|link| &link.id).collect(),
        ];
        for (ids, owners) in ids.iter().zip(owners) {
            let mut seen = HashSet::new();
            if let Some((id, owner)) = ids.iter().zip(owners).find(|(id, _)| !seen.insert(**id)) {
                let problem = format!("two parts of the bridge would be named `{id}`");
                return Err(Error::input(problem, "give the pier another id").at(&self.supports[owner.unwrap_or(0)]));
            }
        }
        Ok(())
    }
}

pub fn build(root: &Root, notes: &mut Notes) -> Result<Drawings> {
    let table = root.bridge.required()?;
    let defined = Definitions::of(root, notes)?;
    let context = &mut Context { defined: &defined, skew: table.skew_deg.value().to_radians(), notes };
    let spans = spans(table)?;
    let curvature = curvature(table, &spans)?;
    let Some([first, last]) = table.abutments.two() else {
        let problem = format!("has {} abutments", table.abutments.items().len());
        return Err(table.abutments.error(problem, "give one table for both, or a list of two"));
    };

    let mut supports = vec![support::abutment(first, support::End::First, context)?];
    let mut ids = Names::new("pier");
    for pier in &table.piers {
        supports.push(support::pier(pier, &mut ids, context)?);
    }
    supports.push(support::abutment(last, support::End::Last, context)?);
    let mut bridge = Bridge {
        ductility: table.behaviour.value(),
        spans,
        curvature,
        deck: deck::build(&table.deck, context)?,
        supports,
        hinges: hinges(&table.hinge, context.notes)?,
        accessible: *table.accessible,
    };
    if bridge.must_stay_elastic() && bridge.ductility != Ductility::Elastic {
        notes.warn(say!(IsolatedTakenAsElastic { place: &table.behaviour.place() }));
        bridge.ductility = Ductility::Elastic;
    }
    if bridge.ductility == Ductility::Ductile && !table.accessible.is_given() {
        notes.assume(&table.accessible.key(), say!(AssumedAccessible), OWN_DEFAULT);
    }
    assume_bounds(&mut bridge, notes);

    let mut spots = vec![&first.support.spot];
    spots.extend(table.piers.iter().map(|pier| &pier.support.spot));
    spots.push(&last.support.spot);
    idle::warn(&bridge, root, &spots, notes);
    defined.warn_of_unused(notes);
    let supports = spots.into_iter().map(Placed::place).collect();
    let drawings = Drawings { bridge, place: table.spot.place(), deck: table.deck.spot.place(), supports };
    drawings.refuse_shared_names()?;
    Ok(drawings)
}

fn spans(table: &keys::Bridge) -> Result<Vec<f64>> {
    let spans = table.spans.value();
    if spans.is_empty() {
        return Err(table.spans.error("has 0 spans", format!("give from 1 to {MOST_SPANS}")));
    }
    if table.piers.len() + 1 != spans.len() {
        let problem = format!("has {} spans, but there are {} piers", spans.len(), table.piers.len());
        return Err(table.spans.error(problem, "a pier stands between each two spans"));
    }
    Ok(spans)
}

fn curvature(table: &keys::Bridge, spans: &[f64]) -> Result<f64> {
    let Some(radius) = table.radius.get() else {
        return Ok(0.0);
    };
    let least = spans.iter().sum::<f64>() / PI;
    let wanted = format!(
        "at least {} m in size, or the deck turns back on itself; leave it out for a straight deck",
        least.ceil()
    );
    Ok(radius.such_that(|radius| radius.abs() >= least, wanted)?.recip())
}

fn hinges(table: &keys::PierHinge, notes: &mut Notes) -> Result<HingeModel> {
    table.spot.refuse_unknown_to(table.model.word())?;
    let mut hardening = || table.hardening.assumed(say!(OriginHingeHardening), notes);
    Ok(match table.model.value() {
        keys::HingeModel::Fibre => HingeModel::Fibre,
        keys::HingeModel::Imk => HingeModel::Imk { hardening: hardening(), decay: laws::decay(&table.decay, 0.0)? },
        keys::HingeModel::Takeda => {
            HingeModel::Takeda { hardening: hardening(), unloading: table.unloading.assumed(OWN_DEFAULT, notes) }
        }
    })
}

/// §7.6 asks for both bounds of every part of the isolation.
fn assume_bounds(bridge: &mut Bridge, notes: &mut Notes) {
    let isolated: Vec<_> = bridge.lengths().into_iter().filter(|length| bridge.isolates(length)).flatten().collect();
    let supports = bridge.supports.iter_mut().enumerate().filter(|(index, _)| isolated.contains(index));
    for seating in supports.filter_map(|(_, support)| support.seating.as_mut()) {
        if let Some(law) = &seating.bearings.law {
            fill_bounds(&mut seating.bearings.bounds, law, "bridge.*.bearings.bounds", notes);
        }
        for device in seating.devices.iter_mut().filter(|device| device.is_special()) {
            fill_bounds(&mut device.bounds, &device.law, "bridge.*.devices.bounds", notes);
        }
    }
}

fn fill_bounds(bounds: &mut Option<[f64; 2]>, law: &Behaviour, key: &str, notes: &mut Notes) {
    match (*bounds, law) {
        (None, Behaviour::Elastic(_)) => {
            let [lower, upper] = RUBBER_BOUNDS;
            notes.assume(key, say!(AssumedRubberBounds { lower, upper }), "NCSP-07 §7.6");
            *bounds = Some([lower / NOMINAL_RUBBER, upper / NOMINAL_RUBBER]);
        }
        (None, Behaviour::Nonlinear(_)) => {
            let [lower, upper] = DEVICE_BOUNDS;
            notes.assume(key, say!(AssumedDeviceBounds { lower, upper }), OWN_DEFAULT);
            *bounds = Some(DEVICE_BOUNDS);
        }
        (Some([lower, upper]), Behaviour::Nonlinear(_)) if lower > DEVICE_BOUNDS[0] || upper < DEVICE_BOUNDS[1] => {
            notes.rest_on(key)
        }
        (Some(_), _) => {}
    }
}
