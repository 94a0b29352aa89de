//! `code` and `[site]`.

mod hazard;
mod own_spectrum;
mod soil;

use super::item::{Item, Table};
use crate::check::{Hazard, OwnSpectrum};
use crate::code::en1998::{self, SpectrumType};
use crate::code::ncsp07::{self, Earthquake};
use crate::code::{Code, G, Ground, Site, Spectrum, ncse02, ncse94};
use crate::error::Result;
use crate::notes::{Notes, OWN_DEFAULT};
use crate::text::figure;

/// Each key, and the codes under which it means something.
const KEYS: [(&str, &[Code]); 16] = {
    use Code::*;
    const ALL: &[Code] = &[Ncse02, Ncsp07, Ncse94, En1998Buildings, En1998Bridges];
    const SPANISH: &[Code] = &[Ncse02, Ncsp07, Ncse94];
    [
        ("municipality", &[Ncse02, Ncsp07]),
        ("province", &[Ncse02, Ncsp07]),
        ("ab_g", ALL),
        ("k", SPANISH),
        ("soil", ALL),
        ("c", SPANISH),
        ("layers", SPANISH),
        ("supports", &[Ncsp07]),
        ("importance", ALL),
        ("earthquake", ALL),
        ("return_period", &[Ncsp07]),
        ("construction_years", &[Ncsp07]),
        ("life_years", &[Ncse94]),
        ("spectrum_type", &[En1998Buildings, En1998Bridges]),
        ("long_plateau", &[Ncse02, Ncsp07]),
        ("spectrum", ALL),
    ]
};
/// Below this acceleration, in g, neither code applies (NCSE-02 §1.2.3, NCSP-07 §2.8).
const LEAST_ACCELERATION: f64 = 0.04;

/// The seismic action, but for what depends on the structure.
pub struct Seismic {
    pub code: Code,
    /// Whether it is of a building of moderate importance (NCSE-02 §1.2.2).
    pub is_moderate: bool,
    pub hazard: Hazard,
    /// The site on the first of its soils, and on any others under its supports.
    first: Site,
    others: Vec<Site>,
    long_plateau: Option<bool>,
    /// The same site under NCSP-07's frequent earthquake.
    frequent: Option<Box<Self>>,
    /// d_c by the code, where the site's own spectrum replaces the code's.
    ground_displacement: Option<f64>,
}

impl Seismic {
    fn new(code: Code, first: Site, long_plateau: Option<bool>) -> Self {
        Self {
            code,
            is_moderate: false,
            hazard: Hazard::default(),
            first,
            others: Vec::new(),
            long_plateau,
            frequent: None,
            ground_displacement: None,
        }
    }

    /// The site as it acts on a structure of this fundamental period, if there is one.
    pub fn site(&self, fundamental_period: Option<f64>, notes: &mut Notes) -> Site {
        let mut on_soil = |site: &Site| self.with_plateau(site.clone(), fundamental_period, notes);
        let first = on_soil(&self.first);
        self.others.iter().map(on_soil).fold(first, Site::envelope)
    }

    /// NCSP-07's name for it.
    pub fn earthquake(&self) -> Option<&'static str> {
        self.first.earthquake
    }

    pub fn frequent(&self) -> Option<&Self> {
        self.frequent.as_deref()
    }

    /// Whether its spectrum hangs on the structure's period.
    pub fn is_soft(&self) -> bool {
        self.long_plateau.is_none() && self.others.iter().chain([&self.first]).any(|site| site.asks_long_plateau(None))
    }

    /// d_c of NCSP-07 eq. 3.9b, which is also EN 1998-1's eq. 3.12.
    pub fn ground_displacement(&self, site: &Site) -> Option<f64> {
        site.dc.or(self.ground_displacement).or_else(|| Some(0.025 * site.ac? * site.tc? * site.td?))
    }

    fn with_plateau(&self, mut site: Site, fundamental_period: Option<f64>, notes: &mut Notes) -> Site {
        let Some(tb) = site.tb.map(figure) else {
            return site;
        };
        let asked = site.asks_long_plateau(fundamental_period);
        let clause = if self.code == Code::Ncse02 { "NCSE-02 §2.4" } else { "NCSP-07 §3.5.1.1" };
        match self.long_plateau {
            None if asked => notes.warn(format!(
                "C > 1.8, so the plateau is held for every period beyond T_B = {tb} s, as {clause} asks of structures with a longer fundamental period; the way out is a `site.spectrum` from a study of the site"
            )),
            None if site.asks_long_plateau(None) => {
                notes.assume("site.long_plateau", format!("false: C > 1.8, but the fundamental period is within T_B = {tb} s"), clause);
            }
            Some(false) if asked => notes.warn(format!("C > 1.8 and `site.long_plateau` is false: {clause} allows that only with a study of the site's own spectrum")),
            _ => {}
        }
        if self.long_plateau.unwrap_or(asked) {
            site.hold_plateau();
        }
        site
    }
}

pub fn read(root: &Table, notes: &mut Notes) -> Result<Seismic> {
    let code = root.require("code")?.choice(&Code::NAMES)?;
    let table = root.require("site")?.table(&KEYS.map(|(key, _)| key))?;
    for (key, _) in KEYS.iter().filter(|(_, codes)| !codes.contains(&code)) {
        if let Some(item) = table.get(key) {
            let own: Vec<_> = KEYS.iter().filter(|(_, codes)| codes.contains(&code)).map(|(key, _)| *key).collect();
            return Err(item
                .error(format!("has no meaning under {}", code.name()), format!("its keys are: {}", own.join(", "))));
        }
    }
    let Some(item) = table.get("spectrum") else {
        return by_code(code, &table, notes);
    };
    table.forbid(&["long_plateau"], "with the site's own `spectrum`")?;
    let mut own = Seismic::new(code, Site::of(own_spectrum::read(&item, code, notes)?), None);
    let source = item.open_table()?.optional("source", |source| match source.text()?.trim() {
        "" => Err(source.error("is empty", "name the study that the spectrum comes from")),
        text => Ok(text.to_string()),
    })?;
    own.first.source = source.clone();
    let mut stated = OwnSpectrum { source, by_code: None };
    if table.entries().count() > 1 {
        let seismic = Seismic { long_plateau: Some(false), ..by_code(code, &table, notes)? };
        let site = seismic.site(None, &mut Notes::default());
        own.first.spectrum.take_plateau_of(&site.spectrum);
        stated.by_code = Some(site.spectrum.clone());
        warn_if_below(&own.first.spectrum, &stated, code, notes);
        (own.is_moderate, own.ground_displacement) = (seismic.is_moderate, seismic.ground_displacement(&site));
        own.hazard = seismic.hazard;
        // The study of the site lifts the long plateau from the frequent earthquake too.
        own.frequent = seismic.frequent.map(|frequent| Box::new(Seismic { long_plateau: Some(false), ..*frequent }));
        let Site { municipality, province, ab_g, k, c, s, rho, earthquake, return_period, .. } = site;
        own.first = Site { municipality, province, ab_g, k, c, s, rho, earthquake, return_period, ..own.first };
    }
    own.hazard.own = Some(stated);
    Ok(own)
}

/// NCSE-02 §2.4 and NCSP-07 §3.5.1.1 do not let a site's own spectrum fall below theirs.
fn warn_if_below(own: &Spectrum, stated: &OwnSpectrum, code: Code, notes: &mut Notes) {
    for (axis, name) in [(0, "`site.spectrum`"), (2, "the vertical of `site.spectrum`")] {
        let lowest = stated.lowest(own, axis, f64::INFINITY).filter(|lowest| OwnSpectrum::falls_short(lowest.1));
        if let Some((period, [by_code, own])) = lowest {
            let (code, share, period) = (code.name(), own / by_code, figure(period));
            notes.warn(format!("{name} falls below that of {code} for this site: to {share:.2} of it at {period} s"));
            return;
        }
    }
}

fn by_code(code: Code, table: &Table, notes: &mut Notes) -> Result<Seismic> {
    let earthquake =
        table.optional("earthquake", |item| item.choice(&Earthquake::NAMES))?.unwrap_or(Earthquake::Ultimate);
    if code != Code::Ncsp07 && earthquake != Earthquake::Ultimate {
        table
            .forbid(&["earthquake"], &format!("under {}, which has only the ultimate earthquake here", code.name()))?;
    }
    let long_plateau = table.optional("long_plateau", Item::flag)?;
    if let Code::En1998Buildings | Code::En1998Bridges = code {
        let site = european_site(table, notes)?;
        let hazard = Hazard { importance: site.rho, ..Hazard::default() };
        return Ok(Seismic { hazard, ..Seismic::new(code, site, long_plateau) });
    }
    let (municipality, ab_g, k) = hazard::read(table, notes)?;
    let (first, others) = soil::read(table, code, notes)?;
    let is_moderate =
        code == Code::Ncse02 && table.get("importance").is_some_and(|item| item.choice(&[("moderate", ())]).is_ok());
    let (rho, return_period) = match (code, table.get("life_years")) {
        _ if is_moderate => {
            notes.warn("NCSE-02 asks for no seismic design at moderate importance, and gives no risk coefficient: the normal one is taken");
            (1.0, None)
        }
        (Code::Ncsp07, _) => bridge_risk(table, earthquake, notes).map(|(rho, years)| (rho, Some(years)))?,
        (_, Some(life)) => {
            table.one_of(&["life_years", "importance"])?;
            (ncse94::rho(life.within(50.0..=1000.0, " years")?), None)
        }
        _ => (importance(table, &SPANISH_CLASSES, notes)?, None),
    };
    let on_soil = |c| {
        let ground = Ground { ab_g, k, c };
        let site = match (code, return_period) {
            (_, Some((_, years))) => ncsp07::site(ground, rho, earthquake, years),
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
    let (first, others): (Site, Vec<_>) = (on_soil(first), others.into_iter().map(on_soil).collect());
    let weak = |site: &Site| code == Code::Ncsp07 && site.ac < Some(LEAST_ACCELERATION * G);
    if code != Code::Ncse94 && (ab_g < LEAST_ACCELERATION || (weak(&first) && others.iter().all(weak))) {
        notes.warn(format!(
            "the acceleration is below {LEAST_ACCELERATION} g, where {} asks for no seismic design",
            code.name()
        ));
    }
    let hazard = Hazard { importance: Some(rho), return_period, own: None };
    Ok(Seismic { is_moderate, hazard, others, frequent, ..Seismic::new(code, first, long_plateau) })
}

/// ρ of NCSE-02 §2.2, and γ_I of NCSP-07 table 2.1.
const SPANISH_CLASSES: [(&str, f64); 2] = [("normal", 1.0), ("special", 1.3)];

fn importance(table: &Table, classes: &[(&str, f64)], notes: &mut Notes) -> Result<f64> {
    match table.get("importance") {
        None => {
            notes.assume("site.importance", "normal", OWN_DEFAULT);
            Ok(1.0)
        }
        Some(item) if item.is_text() => item.choice(classes).map_err(|mut error| {
            error.remedy += "; for any other class, give its factor as a number";
            error
        }),
        Some(item) => item.usually(0.1..=3.0, 1e-3..=20.0, ", where 1.0 is normal"),
    }
}

/// γ_I, with the least return period, if that is known, and the one taken.
fn bridge_risk(table: &Table, earthquake: Earthquake, notes: &mut Notes) -> Result<(f64, (Option<f64>, f64))> {
    let years = |item: &Item| item.within(0.1..=10_000.0, " years");
    let mut importance = importance(table, &SPANISH_CLASSES, notes)?;
    if let Some(usual) = earthquake.return_period() {
        table.forbid(&["construction_years"], "unless the earthquake is \"construction\"")?;
        return Ok((importance, (Some(usual), table.optional("return_period", years)?.unwrap_or(usual))));
    }
    if importance != 1.0 && table.get("importance").is_some_and(|item| item.is_text()) {
        notes.assume("site.importance", "1.0 during construction; a number replaces it", "NCSP-07 §2.3");
        importance = 1.0;
    }
    let least = table.optional("construction_years", |item| item.within(0.02..=50.0, " years"))?;
    let least = least.map(|stage| ncsp07::RETURN_PERIODS_PER_STAGE * stage);
    let taken = match table.optional("return_period", years)?.or(least) {
        Some(taken) => taken,
        None => years(&table.one_of(&["construction_years", "return_period"])?.1)?,
    };
    Ok((importance, (least, taken)))
}

fn european_site(table: &Table, notes: &mut Notes) -> Result<Site> {
    let kind =
        table.optional("spectrum_type", |item| item.choice(&[("1", SpectrumType::One), ("2", SpectrumType::Two)]))?;
    if kind.is_none() {
        notes.assume("site.spectrum_type", "1, for earthquakes above magnitude 5.5", OWN_DEFAULT);
    }
    Ok(en1998::site(
        hazard::acceleration(&table.require("ab_g")?)?,
        // The factors of the other classes are set by each country.
        importance(table, &[("normal", 1.0)], notes)?,
        table.require("soil")?.choice(&en1998::GROUND_TYPES)?,
        kind.unwrap_or(SpectrumType::One),
    ))
}
