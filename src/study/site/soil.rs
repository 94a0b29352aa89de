//! The soil coefficient C of the Spanish codes.

use crate::code::{Code, Layer, Soil, ncse94, ncsp07};
use crate::error::Result;
use crate::notes::Notes;
use crate::study::item::{Item, Table};

const KEYS: [&str; 3] = ["soil", "c", "layers"];

/// The C of the site, and any others whose spectra must be enveloped with its own.
pub fn read(table: &Table, code: Code, notes: &mut Notes) -> Result<(f64, Vec<f64>)> {
    let Some(list) = table.get("supports") else {
        return Ok((profile(table, code)?, Vec::new()));
    };
    table.forbid(&KEYS, "with `supports`, each of which has its own soil")?;
    let items = list.list()?;
    let support = |item: &Item| {
        let table = item.table(&[&KEYS[..], &["reaction"]].concat())?;
        Ok((profile(&table, code)?, table.optional("reaction", Item::positive)?))
    };
    let supports = items.iter().map(support).collect::<Result<Vec<_>>>()?;
    let Some(&(first, reaction)) = supports.first() else {
        return Err(list.error("is empty", "give each support's soil: [{ soil = \"II\" }, { soil = \"III\" }]"));
    };
    if let Some(odd) = supports.iter().position(|support| support.1.is_some() != reaction.is_some()) {
        return Err(items[odd]
            .error("differs from the first support in having a `reaction`", "give it for all supports, or for none"));
    }
    match ncsp07::mean_coefficient(&supports) {
        Some(mean) => Ok((mean, Vec::new())),
        None => {
            if reaction.is_some() {
                notes.warn("the supports' C differ by 0.4 or more, so NCSP-07 §3.5.1.3 takes the envelope of their spectra and their `reaction` plays no part");
            }
            Ok((first, supports[1..].iter().map(|support| support.0).collect()))
        }
    }
}

fn profile(table: &Table, code: Code) -> Result<f64> {
    let (key, item) = table.one_of(&KEYS)?;
    if key != "layers" {
        return coefficient(key, &item, code);
    }
    let layer = |item: &Item| {
        let table = item.table(&["thickness", "soil", "c", "vs"])?;
        let (key, soil) = table.one_of(&["soil", "c", "vs"])?;
        Ok(Layer { c: coefficient(key, &soil, code)?, thickness: table.require("thickness")?.positive()? })
    };
    let mut layers = item.list()?.iter().map(layer).collect::<Result<Vec<_>>>()?;
    if code == Code::Ncse94 {
        ncse94::merge_layers(&mut layers);
    }
    Layer::mean_coefficient(&layers).ok_or_else(|| {
        let depth = layers.iter().fold(0.0, |depth, layer| depth + layer.thickness);
        item.error(
            format!("reach a depth of only {depth} m"),
            "C is the mean of the top 30 m: describe the soil down to there",
        )
    })
}

fn coefficient(key: &str, item: &Item, code: Code) -> Result<f64> {
    let (types, of): (_, fn(Soil) -> f64) = match code {
        Code::Ncse94 => (&Soil::NAMES[..3], ncse94::soil_coefficient),
        _ => (&Soil::NAMES[..], Soil::coefficient),
    };
    match key {
        "soil" => item.choice(types).map(of),
        "vs" => item.within(10.0..=10_000.0, " m/s").map(Soil::of_velocity).map(of),
        _ => {
            item.usually(of(Soil::Rock)..=of(Soil::Soft), 0.3..=5.0, ", the values of the hardest and the softest soil")
        }
    }
}
