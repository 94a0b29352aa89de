//! `[sections.NAME]`: elastic properties, or a shape with its materials.

use std::sync::Arc;

use super::form::{Maybe, Number, Placed, Plain, WordOr};
use super::keys::{self, ELASTIC, STEELS, Shape};
use super::reinforced;
use crate::error::Result;
use crate::notes::Notes;
use crate::section::{Elastic, MPA, Material, Outline, Profile, Section, Steel};
use crate::text::figure;
use crate::words::say;

#[derive(Clone)]
pub enum Defined {
    Elastic(Elastic),
    Shaped(Arc<Section>),
}

impl Defined {
    pub fn elastic(&self) -> Elastic {
        match self {
            Self::Elastic(section) => *section,
            Self::Shaped(section) => section.gross(),
        }
    }

    /// `key` names it.
    pub fn shaped(self, key: &impl Placed) -> Result<Arc<Section>> {
        match self {
            Self::Shaped(section) => Ok(section),
            Self::Elastic(_) => Err(key.error(
                "is a section with elastic properties alone, from which no strength follows",
                "describe it by its `shape` and materials; docs/sections.md has the keys",
            )),
        }
    }
}

pub fn build(table: &keys::Section, notes: &mut Notes) -> Result<Defined> {
    let Some(choice) = table.shape.get() else {
        if table.diameter.is_given() || table.depth.is_given() || table.bars.is_given() {
            return Err(table.shape.spot().lacking());
        }
        table.spot.forbid_foreign(ELASTIC, "without a `shape`")?;
        return elastic(table).map(Defined::Elastic);
    };
    if let Some(foreign) = table.spot.foreign_to(choice.word()).next() {
        let remedy = format!("its keys are: {}", table.spot.keys_for(choice.word()).join(", "));
        return Err(foreign.error(format!("has no effect on the shape \"{}\"", choice.word()), remedy));
    }
    let shape = choice.value();
    let outline = match shape {
        Shape::Circular | Shape::HollowCircular | Shape::SteelTube => Outline::Circle(required(&table.diameter)?),
        _ => Outline::Rectangle([required(&table.depth)?, required(&table.width)?]),
    };
    let wall = || plate(&table.wall, outline.least_size());
    let material = match shape {
        Shape::Circular | Shape::Rectangular => Material::Concrete(reinforced::build(table, outline, None, notes)?),
        Shape::HollowCircular | Shape::HollowRectangular => {
            Material::Concrete(reinforced::build(table, outline, Some(wall()?), notes)?)
        }
        Shape::SteelTube | Shape::SteelBox => Material::Steel(steel(table, outline, Profile::Closed(wall()?), notes)?),
        Shape::SteelI => {
            let flange = plate(&table.flange, outline.size(0))?;
            let web = plate(&table.web, outline.size(1))?;
            Material::Steel(steel(table, outline, Profile::I { flange, web }, notes)?)
        }
    };
    Ok(Defined::Shaped(Arc::new(Section { name: table.spot.name().into(), material })))
}

fn required(key: &Maybe<Number>) -> Result<f64> {
    Ok(key.required()?.value())
}

/// A thickness, of which two must fit `across`.
fn plate(key: &Maybe<Number>, across: f64) -> Result<f64> {
    let wanted = format!("in m, from 0.001 to below {}", figure(0.5 * across));
    key.required()?.such_that(|thickness| (0.001..0.5 * across).contains(&thickness), wanted)
}

fn elastic(table: &keys::Section) -> Result<Elastic> {
    Ok(Elastic {
        young: MPA * required(&table.e_mpa)?,
        shear: MPA * required(&table.g_mpa)?,
        area: required(&table.area)?,
        iy: required(&table.iy)?,
        iz: required(&table.iz)?,
        j: required(&table.j)?,
        mass_per_length: table.mass_per_length.value(),
    })
}

fn steel(table: &keys::Section, outline: Outline, profile: Profile, notes: &mut Notes) -> Result<Steel> {
    let fyn = match table.steel.required()? {
        WordOr::Word(grade) => grade.choice(&STEELS)?,
        WordOr::Other(own) => {
            own.spot.forbid_foreign("plates", "on structural steel, which takes `fyn_mpa`")?;
            required(&own.fyn_mpa)?
        }
    };
    let section = Steel { outline, profile, fyn: fyn * MPA };
    let [slenderness, compact] = section.slenderness();
    if slenderness > compact {
        notes.assume("sections.*.shape", say!(AssumedUnstiffened), "EN 1993-1-5 §4.4; EN 1993-1-6");
    }
    Ok(section)
}
