//! The soil coefficient C of the Spanish codes.

use crate::code::{Code, Layer, Soil, ncse94, ncsp07};
use crate::error::Result;
use crate::notes::Notes;
use crate::study::form::{Maybe, Number, Placed, Plain, Text, forbid, one_of};
use crate::study::keys;
use crate::words::say;

/// The C of the site, and any others whose spectra must be enveloped with its own.
pub fn build(table: &keys::Site, code: Code, notes: &mut Notes) -> Result<(f64, Vec<f64>)> {
    let ground = &table.ground;
    let Some(tables) = table.supports.get() else {
        return Ok((profile(ground, code)?, Vec::new()));
    };
    forbid(&[&ground.soil, &ground.c, &ground.layers], "with `supports`, each of which has its own soil")?;
    let support = |own: &keys::SupportSoil| Ok((profile(&own.ground, code)?, own.reaction.value()));
    let supports = tables.iter().map(support).collect::<Result<Vec<_>>>()?;
    let Some(&(first, reaction)) = supports.first() else {
        let remedy = "give each support's soil: [{ soil = \"II\" }, { soil = \"III\" }]";
        return Err(table.supports.error("is empty", remedy));
    };
    if let Some(odd) = tables.iter().find(|own| own.reaction.is_given() != reaction.is_some()) {
        let remedy = "give it for all supports, or for none";
        return Err(odd.spot.error("differs from the first support in having a `reaction`", remedy));
    }
    if let Some(mean) = ncsp07::mean_coefficient(&supports) {
        return Ok((mean, Vec::new()));
    }
    if reaction.is_some() {
        notes.warn(say!(SupportSoilsEnveloped));
    }
    Ok((first, supports[1..].iter().map(|&(c, _)| c).collect()))
}

fn profile(table: &keys::Ground, code: Code) -> Result<f64> {
    one_of(&[&table.soil, &table.c, &table.layers])?;
    let Some(tables) = table.layers.get() else {
        return coefficient(&table.soil, &table.c, code);
    };
    let mut layers = tables.iter().map(|own| layer(own, code)).collect::<Result<Vec<_>>>()?;
    if code == Code::Ncse94 {
        ncse94::merge_layers(&mut layers);
    }
    Layer::mean_coefficient(&layers).ok_or_else(|| {
        let depth = layers.iter().fold(0.0, |depth, layer| depth + layer.thickness);
        table.layers.error(
            format!("reach a depth of only {depth} m"),
            "C is the mean of the top 30 m: describe the soil down to there",
        )
    })
}

fn layer(table: &keys::Layer, code: Code) -> Result<Layer> {
    one_of(&[&table.soil, &table.c, &table.vs])?;
    let c = match table.vs.value() {
        Some(velocity) => of_type(Soil::of_velocity(velocity), code),
        None => coefficient(&table.soil, &table.c, code)?,
    };
    Ok(Layer { c, thickness: table.thickness.value() })
}

/// From whichever of the two is given.
fn coefficient(soil: &Maybe<Text>, c: &Maybe<Number>, code: Code) -> Result<f64> {
    let Some(soil) = soil.get() else {
        return c.required()?.usually(of_type(Soil::Rock, code)..=of_type(Soil::Soft, code), 0.3..=5.0);
    };
    let types = if code == Code::Ncse94 { &Soil::NAMES[..3] } else { &Soil::NAMES };
    Ok(of_type(soil.choice(types)?, code))
}

fn of_type(soil: Soil, code: Code) -> f64 {
    if code == Code::Ncse94 { ncse94::soil_coefficient(soil) } else { soil.coefficient() }
}
