//! `report.html`, made from `results.h5` alone. A part that an older file lacks is left out.

mod batch;
mod bridge;
mod building;
mod cells;
mod checks;
mod clauses;
mod notes;
mod page;
mod plot;
mod records;
mod response;
mod samples;
mod site;
mod stored;
mod structure;
mod table;

use std::path::Path;

use super::folder::Written;
use crate::words::Language;
use stored::Stored;

pub const NAME: &str = "report.html";

/// Unless a `language` is given, it is the one that the study asked for.
pub fn of(results: &Path, language: Option<Language>) -> Written<String> {
    Ok(Stored::open(results, language)?.page().into_string())
}
