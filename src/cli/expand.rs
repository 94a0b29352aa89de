//! `rotula expand`.

use std::path::PathBuf;

use super::{Exit, terminal};
use crate::analysis::{Model, TimeHistory, Typology};
use crate::error::{Error, Result};
use crate::notes::Notes;
use crate::output;
use crate::study::Study;

/// Write a [bridge] or a [building] out as a [frame] study, to read or to edit
#[derive(clap::Args)]
#[command(after_help = "Example: rotula expand examples/ductile-bridge.toml --out frame.toml")]
pub struct Arguments {
    /// The study file
    study: PathBuf,
    /// The new study, which must not exist yet [default: standard output]
    #[arg(long, value_name = "FILE")]
    out: Option<PathBuf>,
}

pub fn run(arguments: &Arguments, notes: &mut Notes) -> Result<Exit> {
    let study = Study::open(&arguments.study)?;
    let seismic = study.seismic(notes)?;
    let records = study.records(notes)?;
    let model = Model::new(&study, seismic, Some(&records), notes)?;
    if let Typology::Frame = model.typology {
        let remedy = "name a study with a [bridge] or a [building]";
        return Err(Error::input("the structure is a [frame] already", remedy).at(&model.structure.place));
    }
    let time_history = TimeHistory::new(&study, &model, &records, notes)?;
    let frame = &model.structure.frame;
    let Some(out) = &arguments.out else {
        return terminal::print(output::frame_study(&study.source, frame, &time_history, None).trim_end())
            .map(|()| Exit::Finished);
    };
    // It may be the study itself, or an earlier frame with the user's edits.
    if out.exists() || out.file_name().is_none() {
        return Err(Error::input(
            format!("{} exists already, or names no file", out.display()),
            "give --out a new file's name",
        ));
    }
    let [from, to] = [&arguments.study, out].map(|path| {
        let folder = output::folder_of(path);
        folder.canonicalize().unwrap_or_else(|_| folder.into())
    });
    output::write_file(out, &output::frame_study(&study.source, frame, &time_history, (from != to).then_some(&from)))?;
    terminal::print(&format!(
        "Wrote {}: {} nodes, {} beams and {} links",
        out.display(),
        frame.nodes.len(),
        frame.beams.len(),
        frame.links.len()
    ))?;
    Ok(Exit::Finished)
}
