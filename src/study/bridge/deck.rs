//! `bridge.deck`.

use super::Context;
use super::support::{offset, resistances};
use crate::error::Result;
use crate::notes::OWN_DEFAULT;
use crate::structure::bridge::{Deck, DeckMaterial};
use crate::study::item::Item;
use crate::text::figure;

const KEYS: [&str; 12] = [
    "section",
    "width",
    "material",
    "superimposed_load",
    "traffic_load",
    "traffic_share",
    "gyration_radius",
    "centroid_height",
    "elements",
    "temperature_change",
    "shortening",
    "resistance",
];
/// Each with its thermal expansion, and what is taken for creep and shrinkage.
const MATERIALS: [(&str, (DeckMaterial, f64, f64)); 4] = [
    ("reinforced", (DeckMaterial::Reinforced, 1e-5, 3e-4)),
    ("prestressed", (DeckMaterial::Prestressed, 1e-5, 5e-4)),
    ("steel", (DeckMaterial::Steel, 1.2e-5, 0.0)),
    ("composite", (DeckMaterial::Composite, 1.2e-5, 1e-4)),
];
const ELEMENTS: u64 = 6;

pub fn read(item: &Item, context: &mut Context) -> Result<Deck> {
    let (table, notes) = (item.table(&KEYS)?, &mut *context.notes);
    let named = table.require("section")?;
    let section = context.sections.find(&named, &[])?.elastic();
    if section.mass_per_length == 0.0 {
        return Err(named.error("names a section without mass", "give it `mass_per_length`, in t/m"));
    }
    let (material, expansion, shortening) = table.require("material")?.choice(&MATERIALS)?;
    let load = |item: &Item| item.usually(0.0..=5000.0, 0.0..=1e7, " kN/m");
    let traffic_load = match table.optional("traffic_load", load)? {
        Some(load) => {
            load * table.assumed(
                "traffic_share",
                |item| item.usually(0.0..=1.0, 0.0..=10.0, ""),
                (0.2, "", "EN 1998-2 §4.1.2"),
                notes,
            )?
        }
        None => {
            table.forbid(&["traffic_share"], "without `traffic_load`")?;
            notes.assume("bridge.deck.traffic_load", "0, as for low or medium traffic", "NCSP-07 §2.4");
            0.0
        }
    };
    let radius = table.optional("gyration_radius", |item| item.within(0.0..=50.0, " m"))?.unwrap_or_else(|| {
        let radius = ((section.iy + section.iz) / section.area).sqrt();
        notes.assume("bridge.deck.gyration_radius", format!("{} m, that of the section", figure(radius)), OWN_DEFAULT);
        radius
    });
    let change = table.assumed(
        "temperature_change",
        |item| item.usually(0.0..=100.0, 0.0..=500.0, " K"),
        (25.0, " K either way", OWN_DEFAULT),
        notes,
    )?;
    Ok(Deck {
        section,
        material,
        width: table.optional("width", |item| item.within(1.0..=200.0, " m"))?,
        superimposed_load: table.assumed(
            "superimposed_load",
            load,
            (0.0, " beyond the section's mass", OWN_DEFAULT),
            notes,
        )?,
        traffic_load,
        gyration: radius * radius,
        centroid_height: table.assumed(
            "centroid_height",
            offset,
            (0.0, " m above the bearings", OWN_DEFAULT),
            notes,
        )?,
        elements: table.optional("elements", |item| item.whole(2..=40))?.unwrap_or(ELEMENTS) as usize,
        thermal_strain: expansion * change,
        shortening: table.assumed(
            "shortening",
            |item| item.usually(0.0..=0.005, 0.0..=0.05, ", a strain"),
            (shortening, "", OWN_DEFAULT),
            notes,
        )?,
        resistance: resistances(&table, Deck::ACTIONS)?,
    })
}
