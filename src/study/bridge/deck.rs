//! `bridge.deck`.

use super::parts::{Context, offset};
use crate::error::Result;
use crate::notes::{Notes, OWN_DEFAULT};
use crate::structure::bridge::{Deck, DeckMaterial};
use crate::study::form::{Placed, Plain, forbid};
use crate::study::keys;
use crate::text::figure;
use crate::words::say;

pub fn build(table: &keys::Deck, context: &mut Context) -> Result<Deck> {
    let notes = &mut *context.notes;
    let section = context.defined.sections.find(&table.section)?.elastic();
    if section.mass_per_length == 0.0 {
        return Err(table.section.error("names a section without mass", "give it `mass_per_length`, in t/m"));
    }
    let material = table.material.value();
    let traffic_load = traffic_load(table, notes)?;
    let radius = table.gyration_radius.value().unwrap_or_else(|| {
        let radius = ((section.iy + section.iz) / section.area).sqrt();
        notes.assume(&table.gyration_radius.key(), say!(AssumedGyrationRadius { radius: figure(radius) }), OWN_DEFAULT);
        radius
    });
    let change =
        table.temperature_change.assumed_as(|change| say!(AssumedTemperatureChange { change }), OWN_DEFAULT, notes);
    let superimposed_load =
        table.superimposed_load.assumed_as(|load| say!(AssumedSuperimposedLoad { load }), OWN_DEFAULT, notes);
    table.centroid_height.assumed_as(|height| say!(AssumedCentroidHeight { height }), OWN_DEFAULT, notes);
    Ok(Deck {
        section,
        material,
        width: table.width.value(),
        superimposed_load,
        traffic_load,
        gyration: radius * radius,
        centroid_height: offset(&table.centroid_height)?,
        elements: table.elements,
        thermal_strain: thermal_expansion(material) * change,
        shortening: table.shortening.or_assume(usual_shortening(material), OWN_DEFAULT, notes),
        resistance: resistances(&table.resistance),
    })
}

/// The part that acts with the earthquake.
fn traffic_load(table: &keys::Deck, notes: &mut Notes) -> Result<f64> {
    if let Some(load) = table.traffic_load.value() {
        return Ok(load * table.traffic_share.assumed("EN 1998-2 §4.1.2", notes));
    }
    forbid(&[&table.traffic_share], "without `traffic_load`")?;
    notes.assume(&table.traffic_load.key(), say!(AssumedNoTraffic), "NCSP-07 §2.4");
    Ok(0.0)
}

fn thermal_expansion(material: DeckMaterial) -> f64 {
    match material {
        DeckMaterial::Reinforced | DeckMaterial::Prestressed => 1e-5,
        DeckMaterial::Steel | DeckMaterial::Composite => 1.2e-5,
    }
}

/// What is taken for creep and shrinkage.
fn usual_shortening(material: DeckMaterial) -> f64 {
    match material {
        DeckMaterial::Reinforced => 3e-4,
        DeckMaterial::Prestressed => 5e-4,
        DeckMaterial::Steel => 0.0,
        DeckMaterial::Composite => 1e-4,
    }
}

/// In the order of [`Deck::ACTIONS`].
fn resistances(table: &keys::DeckResistance) -> [Option<f64>; 7] {
    let keys::DeckResistance { sagging, hogging, transverse, shear, torsion, transverse_shear, span_hogging } = table;
    [sagging, hogging, transverse, shear, torsion, transverse_shear, span_hogging].map(Plain::value)
}
