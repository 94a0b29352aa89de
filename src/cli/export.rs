//! `rotula export`.

use std::path::PathBuf;

use super::terminal::{self, Bar};
use super::{Exit, Threads};
use crate::analysis::Run;
use crate::error::Result;
use crate::notes::Notes;
use crate::output::{self, Exported, Folder};
use crate::study::Study;

/// Write a study as an OpenSeesPy script, for a second opinion
#[derive(clap::Args)]
#[command(after_help = "Example: rotula export study.toml --opensees check && python check/model.py")]
pub struct Arguments {
    /// The study file
    study: PathBuf,
    /// The folder for model.py and its records
    #[arg(long, value_name = "DIR")]
    opensees: PathBuf,
    #[command(flatten)]
    threads: Threads,
}

pub fn run(Arguments { study, opensees, threads }: &Arguments, notes: &mut Notes) -> Result<Exit> {
    let study = Study::open(study)?;
    let folder = Folder::new(opensees);
    let exported = threads.install(|| {
        let Run { model, time_history, .. } = Run::new(&study, notes)?;
        folder.try_out()?;
        let sets = time_history.records.make(&model.site.spectrum, notes, &Bar::new());
        Ok(Exported::new(study.title()?, &model, time_history.stepping, sets))
    })?;
    output::export(folder, &exported)?.into_iter().for_each(|note| notes.warn(note));
    let script = opensees.join("model.py");
    terminal::print(&format!(
        "Wrote {} and {} record sets. Run with Python, it writes peaks.json beside itself",
        script.display(),
        exported.sets.len()
    ))?;
    Ok(Exit::Finished)
}
