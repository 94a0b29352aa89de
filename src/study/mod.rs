//! The study file: its keys, their limits, and errors that point into it.
//!
//! Each command reads the tables that it needs, so a study may be partial.

mod analysis;
mod batch;
mod beam_hinges;
mod bridge;
mod building;
mod checks;
mod diaphragms;
mod drawn;
mod frame;
mod gist;
mod item;
mod laws;
mod links;
mod modal;
mod names;
mod output;
mod records;
mod schema;
mod sections;
mod site;
mod supports;

use std::sync::Arc;

use toml::Spanned;
use toml::de::{DeTable, DeValue};

pub use analysis::Analysis;
pub use batch::{Batch, Distribution, MOST_SAMPLES, Sampling};
pub use bridge::Drawings;
pub use building::Plans;
pub use checks::{FIT_KEYS, assume_resistances};
pub use frame::Structure;
pub use gist::Gist;
pub use laws::CAPACITIES;
pub use links::GROUPS;
pub use modal::Modal;
pub use output::{Output, Selection};
pub use records::{Artificial, Origin, Records, Scaling};
pub use schema::schema;
pub use sections::ELASTIC_KEYS;
pub use site::Seismic;

use crate::check::FitRule;
use crate::check::bridge::Rules;
use crate::code::Code;
use crate::error::{Error, Place, Result, Source};
use crate::notes::Notes;
use crate::section::{Factors, Section};
use crate::structure::bridge::Bridge;
use crate::structure::building::Building;
use crate::text::suggest;
use item::{Item, Table};

/// The version of the study file.
pub const FORMAT: u64 = 1;

const KEYS: [&str; 15] = [
    "format", "title", "code", "site", "records", "analysis", "modal", "checks", "output", "sections", "laws", "frame",
    "bridge", "building", "batch",
];

const STRUCTURES: [&str; 3] = ["frame", "bridge", "building"];

pub struct Study<'a> {
    pub source: &'a Arc<Source>,
    root: Arc<Spanned<DeValue<'a>>>,
    drawn: Option<drawn::Drawn>,
}

impl<'a> Study<'a> {
    pub const BATCH_UNREAD: &'static str = "[batch] is not read: this command takes the study's own values";

    /// The source's path names the study in errors, and its records are found from there.
    pub fn parse(source: &'a Arc<Source>) -> Result<Self> {
        let table = DeTable::parse(&source.text).map_err(|error| not_toml(source, &error))?;
        let root = Spanned::new(0..0, DeValue::Table(table.into_inner()));
        let study = Self { source, root: Arc::new(root), drawn: None };
        // The format comes first: a later one may have keys that this one lacks.
        if let Some(format) = Item::root(study.source, &study.root, None).open_table()?.get("format")
            && format.whole(0..=u64::MAX)? != FORMAT
        {
            return Err(format.error(
                "is not a format that this version of rotula reads",
                format!("write `format = {FORMAT}`, or use a later version"),
            ));
        }
        study.root()?;
        Ok(study)
    }

    fn root(&self) -> Result<Table<'_>> {
        Item::root(self.source, &self.root, self.drawn.as_ref()).table(&KEYS)
    }

    pub fn title(&self) -> Result<Option<String>> {
        self.root()?.optional("title", |title| title.text().map(String::from))
    }

    pub fn seismic(&self, notes: &mut Notes) -> Result<Seismic> {
        site::read(&self.root()?, notes)
    }

    pub fn records(&self, notes: &mut Notes) -> Result<Records> {
        records::read(&self.root()?.require("records")?, notes)
    }

    /// What a sample changes in the study's `records`, without reading their files again.
    pub fn drawn_motion(&self, records: &Records) -> Result<supports::Motion> {
        supports::drawn(&self.root()?.open_section("records")?, records)
    }

    pub fn analysis(&self, notes: &mut Notes) -> Result<Analysis> {
        analysis::read(&self.root()?.section("analysis", &analysis::KEYS)?, notes)
    }

    pub fn modal(&self, bridge: Option<&Bridge>, notes: &mut Notes) -> Result<Modal> {
        modal::read(&self.root()?.section("modal", &modal::KEYS)?, bridge, notes)
    }

    /// `[modal]` and `[checks]`, as a building takes them.
    pub fn building_rules(
        &self,
        building: &Building,
        analysis: &Analysis,
        notes: &mut Notes,
    ) -> Result<(Modal, crate::check::building::Rules)> {
        let modal = modal::of_building(&self.root()?.section("modal", &modal::KEYS)?, building, notes)?;
        Ok((modal, checks::building_rules(&self.checks()?, building, analysis.p_delta && analysis.gravity, notes)?))
    }

    fn checks(&self) -> Result<Table<'_>> {
        self.root()?.section("checks", &[&checks::FIT_KEYS[..], &checks::MEMBER_KEYS].concat())
    }

    pub fn fit_rule(&self, code: Code, notes: &mut Notes) -> Result<FitRule> {
        checks::fit_rule(&self.checks()?, code, notes)
    }

    pub fn factors(&self, notes: &mut Notes) -> Result<Factors> {
        checks::factors(&self.checks()?, notes)
    }

    pub fn rules(&self, bridge: &Bridge, p_delta: bool, notes: &mut Notes) -> Result<Rules> {
        checks::rules(&self.checks()?, bridge, p_delta, notes)
    }

    /// Warns of what a run has no use for, though other commands do.
    pub fn warn_of_unread(&self, notes: &mut Notes) -> Result<()> {
        let (root, checks) = (self.root()?, self.checks()?);
        if self.has_batch()? {
            notes.warn(Self::BATCH_UNREAD);
        }
        let unread = checks::MEMBER_KEYS.iter().filter_map(|key| checks.get(key)).chain(root.get("modal"));
        for item in unread.filter(|_| root.get("frame").is_some()) {
            notes.warn(format!("{}: `{}` has no effect on the time history of a [frame]", item.place(), item.key));
        }
        Ok(())
    }

    /// One section with a shape, whatever else the study has.
    pub fn section(&self, name: &str, notes: &mut Notes) -> Result<(Arc<Section>, Place)> {
        let all = self.root()?.require("sections")?.open_table()?;
        let item = all.get(name).ok_or_else(|| {
            all.item.error(format!("has no section `{name}`"), suggest(name, all.entries().map(|entry| entry.0)))
        })?;
        Ok((sections::read(name, &item, notes)?.shaped(&item)?, item.place()))
    }

    pub fn output(&self) -> Result<Output> {
        output::read(&self.root()?.section("output", &output::KEYS)?)
    }

    pub fn has_batch(&self) -> Result<bool> {
        Ok(self.root()?.get("batch").is_some())
    }

    pub fn has_structure(&self) -> Result<bool> {
        let root = self.root()?;
        Ok(STRUCTURES.iter().any(|key| root.get(key).is_some()))
    }

    /// None unless the structure is a `[bridge]`.
    pub fn drawings(&self, notes: &mut Notes) -> Result<Option<Drawings>> {
        let root = self.root()?;
        (root.one_of(&STRUCTURES)?.0 == "bridge").then(|| bridge::read(&root, notes)).transpose()
    }

    /// None unless it is a `[building]`.
    pub fn plans(&self, notes: &mut Notes) -> Result<Option<Plans>> {
        let root = self.root()?;
        (root.one_of(&STRUCTURES)?.0 == "building").then(|| building::read(&root, notes)).transpose()
    }

    /// The `[frame]`.
    pub fn structure(&self, notes: &mut Notes) -> Result<Structure> {
        frame::read(&self.root()?, notes)
    }
}

fn not_toml(source: &Arc<Source>, error: &toml::de::Error) -> Error {
    let place = Place { source: source.clone(), span: error.span().unwrap_or_default() };
    let line = source.text.lines().nth(place.line() - 1).unwrap_or_default();
    let decimal_comma = |bytes: &[u8]| bytes[0].is_ascii_digit() && bytes[1] == b',' && bytes[2].is_ascii_digit();
    let remedy = if error.message().contains("duplicate") {
        "give each key and each table once"
    } else if error.message().contains("recurs") {
        "lists and tables may nest about 80 deep, and a study needs 6"
    } else if line.contains(['\u{a0}', '“', '”', '\u{2212}']) {
        "the line has a no-break space, a curly quote or a typographic minus, as pasted text does: type it again"
    } else if line.contains('\\') {
        "a backslash within double quotes starts an escape: write a Windows path with / or in single quotes"
    } else if line.as_bytes().windows(3).any(decimal_comma) {
        "if that is a decimal comma, write a point: 0.05"
    } else {
        "a study is TOML: text goes in quotes, and a number needs a digit on each side of its point"
    };
    Error::input(format!("this is not valid TOML: {}", error.message()), remedy).at(&place)
}
