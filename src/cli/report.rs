//! `rotula report`.

use std::path::PathBuf;

use super::{Exit, terminal};
use crate::error::{Error, Result};
use crate::output::{self, report};
use crate::words::Language;

/// Make report.html again, from results.h5 alone
#[derive(clap::Args)]
#[command(after_help = "Example: rotula report results --language es --out memoria.html")]
pub struct Arguments {
    /// results.h5, or its folder
    results: PathBuf,
    /// An .html file, or a folder [default: report.html beside the results]
    #[arg(long, value_name = "PATH")]
    out: Option<PathBuf>,
    #[command(flatten)]
    language: Spoken,
}

#[derive(clap::Args)]
pub struct Spoken {
    /// The report's: en or es [default: the study's `output.language`]
    #[arg(long, alias = "lang", value_parser = language)]
    pub language: Option<Language>,
}

fn language(text: &str) -> std::result::Result<Language, String> {
    let named = Language::NAMES.iter().find(|(name, _)| name.eq_ignore_ascii_case(text));
    named.map(|&(_, language)| language).ok_or("write en or es".into())
}

pub fn run(Arguments { results, out, language }: &Arguments) -> Result<Exit> {
    let results = if results.is_dir() { results.join("results.h5") } else { results.clone() };
    let page = report::of(&results, language.language).map_err(|cause| {
        Error::input(
            format!("cannot read {}: {cause}", results.display()),
            "name the results.h5 of a run or a batch, or its folder",
        )
    })?;
    let path = match out {
        Some(path)
            if path
                .extension()
                .is_some_and(|end| end.eq_ignore_ascii_case("html") || end.eq_ignore_ascii_case("htm")) =>
        {
            path.clone()
        }
        Some(folder) => folder.join(report::NAME),
        None => results.with_file_name(report::NAME),
    };
    output::write_file(&path, &page)?;
    terminal::print(&format!("Wrote {}", path.display())).map(|()| Exit::Finished)
}
