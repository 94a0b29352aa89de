//! The site as its code describes it.

use super::seismic::Seismic;
use super::{hazard, soil};
use crate::check::Hazard;
use crate::code::ncsp07::{self, Earthquake};
use crate::code::{Code, G, Ground, Site, en1998, ncse02, ncse94};
use crate::error::Result;
use crate::notes::{Notes, OWN_DEFAULT};
use crate::study::form::{Placed, Plain, WordOr, forbid, one_of, same_choice};
use crate::study::keys;
use crate::words::say;

/// Below this acceleration, in g, neither code applies (NCSE-02 §1.2.3, NCSP-07 §2.8).
const LEAST_ACCELERATION: f64 = 0.04;
/// ρ of NCSE-02 §2.2, and γ_I of NCSP-07 table 2.1.
const SPANISH_CLASSES: [(&str, f64); 2] = [("normal", 1.0), ("special", 1.3)];

pub fn build(code: Code, table: &keys::Site, notes: &mut Notes) -> Result<Seismic> {
    if code != Code::Ncsp07 && table.earthquake.value() != Earthquake::Ultimate {
        forbid(&[&table.earthquake], format!("under {}, which has only the ultimate earthquake here", code.name()))?;
    }
    if let Code::En1998Buildings | Code::En1998Bridges = code {
        let site = european_site(table, notes)?;
        let hazard = Hazard { importance: site.rho, ..Hazard::default() };
        return Ok(Seismic { hazard, ..Seismic::new(code, site, table.long_plateau.value()) });
    }
    spanish(code, table, notes)
}

fn spanish(code: Code, table: &keys::Site, notes: &mut Notes) -> Result<Seismic> {
    let long_plateau = table.long_plateau.value();
    let (municipality, ab_g, k) = hazard::build(table, notes)?;
    let (first, others) = soil::build(table, code, notes)?;
    let is_moderate = code == Code::Ncse02
        && matches!(table.importance.get(), Some(WordOr::Word(class)) if same_choice("moderate", class));
    let mut return_period = None;
    let rho = if is_moderate {
        notes.warn(say!(ModerateImportanceTakenAsNormal));
        1.0
    } else if code == Code::Ncsp07 {
        let importance = bridge_importance(table, notes)?;
        return_period = Some(return_periods(table)?);
        importance
    } else if let Some(life) = table.life_years.value() {
        one_of(&[&table.life_years, &table.importance])?;
        ncse94::rho(life)
    } else {
        importance(table, &SPANISH_CLASSES, notes)?
    };
    let on_soil = |c| {
        let ground = Ground { ab_g, k, c };
        let site = match (code, return_period) {
            (_, Some((_, years))) => ncsp07::site(ground, rho, table.earthquake.value(), years),
            (Code::Ncse94, _) => ncse94::site(ground, rho),
            _ => ncse02::site(ground, rho),
        };
        Site {
            municipality: municipality.map(|row| row.name.clone()),
            province: municipality.map(|row| row.province.clone()),
            ..site
        }
    };
    let frequent = Earthquake::Frequent.return_period().filter(|_| code == Code::Ncsp07).map(|years| {
        let on_soil = |&c: &f64| ncsp07::site(Ground { ab_g, k, c }, rho, Earthquake::Frequent, years);
        Box::new(Seismic {
            others: others.iter().map(on_soil).collect(),
            ..Seismic::new(code, on_soil(&first), long_plateau)
        })
    });
    let first = on_soil(first);
    let others: Vec<_> = others.into_iter().map(on_soil).collect();
    let is_weak = |site: &Site| code == Code::Ncsp07 && site.ac < Some(LEAST_ACCELERATION * G);
    if code != Code::Ncse94 && (ab_g < LEAST_ACCELERATION || (is_weak(&first) && others.iter().all(is_weak))) {
        notes.warn(say!(AccelerationBelowCode { least: LEAST_ACCELERATION, code: code.name() }));
    }
    let hazard = Hazard { importance: Some(rho), return_period, own: None };
    Ok(Seismic { is_moderate, hazard, others, frequent, ..Seismic::new(code, first, long_plateau) })
}

fn importance(table: &keys::Site, classes: &[(&str, f64)], notes: &mut Notes) -> Result<f64> {
    match table.importance.get() {
        None => {
            notes.assume(&table.importance.key(), "normal", OWN_DEFAULT);
            Ok(1.0)
        }
        Some(WordOr::Word(class)) => class.choice(classes).map_err(|mut error| {
            error.remedy += "; for any other class, give its factor as a number";
            error
        }),
        Some(WordOr::Other(factor)) => Ok(factor.value()),
    }
}

/// γ_I.
fn bridge_importance(table: &keys::Site, notes: &mut Notes) -> Result<f64> {
    let importance = importance(table, &SPANISH_CLASSES, notes)?;
    let is_class = matches!(table.importance.get(), Some(WordOr::Word(_)));
    if table.earthquake.value() == Earthquake::Construction && importance != 1.0 && is_class {
        notes.assume(&table.importance.key(), say!(AssumedImportanceInConstruction), "NCSP-07 §2.3");
        return Ok(1.0);
    }
    Ok(importance)
}

/// The least that the code allows, if that is known, and the one taken.
fn return_periods(table: &keys::Site) -> Result<(Option<f64>, f64)> {
    let usual = table.earthquake.value().return_period();
    if usual.is_some() {
        forbid(&[&table.construction_years], "unless the earthquake is \"construction\"")?;
    }
    let least = usual.or(table.construction_years.value().map(|stage| ncsp07::RETURN_PERIODS_PER_STAGE * stage));
    match table.return_period.value().or(least) {
        Some(taken) => Ok((least, taken)),
        None => Err(table.spot.error("lacks `construction_years`", "give one of: construction_years, return_period")),
    }
}

fn european_site(table: &keys::Site, notes: &mut Notes) -> Result<Site> {
    if !table.spectrum_type.is_given() {
        notes.assume(&table.spectrum_type.key(), say!(AssumedSpectrumType), OWN_DEFAULT);
    }
    Ok(en1998::site(
        table.ab_g.required()?.value(),
        // The factors of the other classes are set by each country.
        importance(table, &[("normal", 1.0)], notes)?,
        table.ground.soil.required()?.choice(&en1998::GROUND_TYPES)?,
        table.spectrum_type.value(),
    ))
}
