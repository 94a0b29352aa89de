//! `code` and `[site]`.

use super::item::{Item, Table};
use crate::code::ncsp07::{self, Earthquake};
use crate::code::{Code, G, Ground, Layer, Municipality, Site, Soil, Unplaced, ncse02};
use crate::error::Result;
use crate::notes::{Notes, OWN_DEFAULT};
use crate::text::figure;

const KEYS: [&str; 12] = [
    "municipality",
    "province",
    "ab_g",
    "k",
    "soil",
    "c",
    "layers",
    "importance",
    "earthquake",
    "return_period",
    "construction_years",
    "long_plateau",
];
/// Below this acceleration, in g, neither code applies (NCSE-02 §1.2.3, NCSP-07 §2.8).
const LEAST_ACCELERATION: f64 = 0.04;

/// The seismic action, but for what depends on the structure.
pub struct Seismic {
    pub code: Code,
    site: Site,
    long_plateau: Option<bool>,
}

impl Seismic {
    /// The site as it acts on a structure of this fundamental period, if there is one.
    pub fn site(&self, fundamental_period: Option<f64>, notes: &mut Notes) -> Site {
        let mut site = self.site.clone();
        let asked = site.asks_long_plateau(fundamental_period);
        site.spectrum.long_plateau = self.long_plateau.unwrap_or(asked);
        let clause = match self.code {
            Code::Ncse02 => "NCSE-02 §2.4",
            Code::Ncsp07 => "NCSP-07 §3.5.1.1",
        };
        let tb = figure(site.spectrum.tb);
        match self.long_plateau {
            None if asked => notes.warn(format!(
                "C > 1.8, so the plateau is held for every period beyond T_B = {tb} s, as {clause} asks of structures with a longer fundamental period; `site.long_plateau = false` turns this off"
            )),
            None if site.asks_long_plateau(None) => notes.assume("site.long_plateau", format!("false: C > 1.8, but the fundamental period is within T_B = {tb} s"), clause),
            Some(false) if asked => notes.warn(format!(
                "C > 1.8 and `site.long_plateau` is false: {clause} allows that only with a study of the site's own spectrum"
            )),
            _ => {}
        }
        site
    }
}

pub fn read(root: &Table, notes: &mut Notes) -> Result<Seismic> {
    let code = root.require("code")?.choice(&Code::ALL.map(|code| (code.name(), code)))?;
    let table = root.require("site")?.table(&KEYS)?;
    let (municipality, ab_g, k) = hazard(&table, notes)?;
    let ground = Ground { ab_g, k, c: soil(&table)? };
    let mut site = match code {
        Code::Ncse02 => {
            if table.optional("earthquake", |item| item.choice(&Earthquake::NAMES))? != Some(Earthquake::Ultimate) {
                table.forbid(&["earthquake"], "under NCSE-02, which has only the ultimate earthquake")?;
            }
            table.forbid(&["return_period", "construction_years"], "under NCSE-02")?;
            ncse02::site(ground, importance(&table, notes)?)
        }
        Code::Ncsp07 => bridge_site(&table, ground, notes)?,
    };
    if ab_g < LEAST_ACCELERATION || (code == Code::Ncsp07 && site.ac < LEAST_ACCELERATION * G) {
        notes.warn(format!(
            "the acceleration is below {LEAST_ACCELERATION} g, where {} asks for no seismic design",
            code.name()
        ));
    }
    site.municipality = municipality.map(|row| row.name.clone());
    site.province = municipality.map(|row| row.province.clone());
    let long_plateau = table.optional("long_plateau", Item::flag)?;
    Ok(Seismic { code, site, long_plateau })
}

fn hazard(table: &Table, notes: &mut Notes) -> Result<(Option<&'static Municipality>, f64, f64)> {
    let (key, item) = table.one_of(&["municipality", "ab_g"])?;
    if key == "ab_g" {
        table.forbid(&["province"], "without `municipality`")?;
        let ab_g = item.within(0.001..=1.0, ", as a share of g: 0.23 for 0.23 g")?;
        return Ok((None, ab_g, table.require("k")?.within(1.0..=1.5, ", as on the codes' map")?));
    }
    table.forbid(&["k"], "with `municipality`, whose K comes from the annex")?;
    let name = item.name()?;
    let province = table.optional("province", Item::text)?;
    let listed = |rows: &[&Municipality]| {
        let rows = rows.iter().map(|row| format!("{} ({}, INE code {})", row.name, row.province, row.ine_code));
        rows.collect::<Vec<_>>().join(" or ")
    };
    let otherwise = "One that is not listed is not thereby below 0.04 g: give `ab_g` and `k` instead";
    let row = Municipality::find(&name, province).map_err(|unplaced| match unplaced {
        Unplaced::Unknown(rows) => {
            let guess = if rows.is_empty() { String::new() } else { format!("did you mean {}? ", listed(&rows)) };
            item.error(format!("is `{name}`, which is not in the annex"), format!("{guess}{otherwise}"))
        }
        Unplaced::Homonym(rows) => item.error(
            format!("is `{name}`, which can be {}", listed(&rows)),
            "add `province`, or give the INE code as the municipality",
        ),
        Unplaced::Elsewhere(rows) => item.error(
            format!("is `{name}`, which the annex does not list in the province `{}`", province.unwrap_or_default()),
            format!("did you mean {}? {otherwise}", listed(&rows)),
        ),
    })?;
    if let Some(doubt) = row.doubt() {
        notes.warn(format!("check the values of {} against the BOE: {doubt}", row.name));
    }
    Ok((Some(row), row.ab_g, row.k))
}

fn soil(table: &Table) -> Result<f64> {
    let (key, item) = table.one_of(&["soil", "c", "layers"])?;
    if key != "layers" {
        return coefficient(key, &item);
    }
    let layer = |item: &Item| {
        let table = item.table(&["thickness", "soil", "c", "vs"])?;
        let (key, soil) = table.one_of(&["soil", "c", "vs"])?;
        Ok(Layer { c: coefficient(key, &soil)?, thickness: table.require("thickness")?.positive()? })
    };
    let layers = item.list()?.iter().map(layer).collect::<Result<Vec<_>>>()?;
    Layer::mean_coefficient(&layers).ok_or_else(|| {
        let depth = layers.iter().fold(0.0, |depth, layer| depth + layer.thickness);
        item.error(
            format!("reach a depth of only {depth} m"),
            "C is the mean of the top 30 m: describe the soil down to there",
        )
    })
}

fn coefficient(key: &str, item: &Item) -> Result<f64> {
    match key {
        "soil" => Ok(item.choice(&Soil::NAMES)?.coefficient()),
        "vs" => Ok(Soil::of_velocity(item.within(10.0..=10_000.0, " m/s")?).coefficient()),
        _ => item.within(1.0..=2.0, ", the values of soils I and IV"),
    }
}

/// ρ of NCSE-02 §2.2, and γ_I of NCSP-07 table 2.1.
fn importance(table: &Table, notes: &mut Notes) -> Result<f64> {
    match table.get("importance") {
        None => {
            notes.assume("site.importance", "normal", OWN_DEFAULT);
            Ok(1.0)
        }
        Some(item) if item.is_text() => item.choice(&[("normal", 1.0), ("special", 1.3)]).map_err(|mut error| {
            error.remedy += "; for any other class, give its factor as a number";
            error
        }),
        Some(item) => item.within(0.1..=3.0, ": 1.0 is normal and 1.3 special"),
    }
}

fn bridge_site(table: &Table, ground: Ground, notes: &mut Notes) -> Result<Site> {
    let earthquake = table.optional("earthquake", |item| item.choice(&Earthquake::NAMES))?;
    let earthquake = earthquake.unwrap_or(Earthquake::Ultimate);
    let years = |item: &Item| item.within(0.1..=10_000.0, " years");
    let mut importance = importance(table, notes)?;
    let return_period = match earthquake.return_period() {
        Some(usual) => {
            table.forbid(&["construction_years"], "unless the earthquake is \"construction\"")?;
            table.optional("return_period", years)?.unwrap_or(usual)
        }
        None => {
            if importance != 1.0 && table.get("importance").is_some_and(|item| item.is_text()) {
                notes.assume("site.importance", "1.0 during construction; a number replaces it", "NCSP-07 §2.3");
                importance = 1.0;
            }
            match table.one_of(&["construction_years", "return_period"])? {
                ("return_period", item) => years(&item)?,
                (_, item) => ncsp07::RETURN_PERIODS_PER_STAGE * item.within(0.02..=50.0, " years")?,
            }
        }
    };
    Ok(ncsp07::site(ground, importance, earthquake, return_period))
}
