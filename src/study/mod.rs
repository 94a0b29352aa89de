//! The study file: its keys, their limits, and errors that point into it.
//!
//! Each command reads the tables that it needs, so a study may be partial.

mod analysis;
mod checks;
mod frame;
mod item;
mod laws;
mod links;
mod names;
mod output;
mod records;
mod site;

use std::sync::Arc;

use toml::Spanned;
use toml::de::{DeTable, DeValue};

pub use analysis::Analysis;
pub use frame::Structure;
pub use output::{Output, Selection};
pub use records::{Artificial, Origin, Records, Scaling};
pub use site::Seismic;

use crate::check::FitRule;
use crate::code::Code;
use crate::error::{Error, Place, Result, Source};
use crate::notes::Notes;
use item::{Item, Table};

/// The version of the study file.
pub const FORMAT: u64 = 1;

const KEYS: [&str; 14] = [
    "format", "title", "code", "site", "records", "analysis", "checks", "output", "sections", "laws", "frame",
    "bridge", "building", "batch",
];

pub struct Study<'a> {
    pub source: &'a Arc<Source>,
    root: Spanned<DeValue<'a>>,
}

impl<'a> Study<'a> {
    /// The source's path names the study in errors, and its records are found from there.
    pub fn parse(source: &'a Arc<Source>) -> Result<Self> {
        let table = DeTable::parse(&source.text).map_err(|error| not_toml(source, &error))?;
        let root = Spanned::new(0..0, DeValue::Table(table.into_inner()));
        let study = Self { source, root };
        // The format comes first: a later one may have keys that this one lacks.
        if let Some(format) = Item::root(study.source, &study.root).open_table()?.get("format")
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
        Item::root(self.source, &self.root).table(&KEYS)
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

    pub fn analysis(&self, notes: &mut Notes) -> Result<Analysis> {
        let root = self.root()?;
        if root.get("batch").is_some() {
            notes.warn("[batch] is not read: this command takes the study's own values");
        }
        analysis::read(&root.section("analysis", &analysis::KEYS)?, notes)
    }

    pub fn fit_rule(&self, code: Code, notes: &mut Notes) -> Result<FitRule> {
        checks::read(&self.root()?.section("checks", &checks::KEYS)?, code, notes)
    }

    pub fn output(&self) -> Result<Output> {
        output::read(&self.root()?.section("output", &output::KEYS)?)
    }

    pub fn has_frame(&self, notes: &mut Notes) -> Result<bool> {
        let root = self.root()?;
        if let Some(other) = root.get("bridge").or(root.get("building")) {
            notes.warn(format!(
                "[{}] is not read by this version, so the records take no account of its periods",
                other.key
            ));
        }
        Ok(root.get("frame").is_some())
    }

    pub fn structure(&self, notes: &mut Notes) -> Result<Structure> {
        let root = self.root()?;
        if let Some(other) = root.get("bridge").or(root.get("building")) {
            return Err(
                other.error("cannot be analysed by this version of rotula", "describe the structure as a [frame]")
            );
        }
        frame::read(&root, notes)
    }
}

fn not_toml(source: &Arc<Source>, error: &toml::de::Error) -> Error {
    let place = Place { source: source.clone(), span: error.span().unwrap_or_default() };
    let line = source.text.lines().nth(place.line() - 1).unwrap_or_default();
    let decimal_comma = |bytes: &[u8]| bytes[0].is_ascii_digit() && bytes[1] == b',' && bytes[2].is_ascii_digit();
    let remedy = if error.message().contains("duplicate") {
        "give each key and each table once"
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
