//! `rotula modal`.

use std::path::PathBuf;

use super::terminal::{self, table};
use super::{Exit, storeys, tables};
use crate::analysis::{LinearAnalysis, Model};
use crate::error::Result;
use crate::notes::Notes;
use crate::output;
use crate::study::Study;
use crate::text::figure;

/// Make the modal-spectral analysis: modes, behaviour factors and design values
#[derive(clap::Args)]
#[command(after_help = "Example: rotula modal examples/ductile-bridge.toml")]
pub struct Arguments {
    /// The study file. It needs no records
    study: PathBuf,
    /// Print JSON, with every mode and quantity
    #[arg(long)]
    json: bool,
}

pub fn run(arguments: &Arguments, notes: &mut Notes) -> Result<Exit> {
    let study = Study::open(&arguments.study)?;
    let model = Model::new(&study, study.seismic(notes)?, None, notes)?;
    let linear = model.modal_spectral(&study, notes)?;
    if arguments.json {
        let mut printed = match &linear {
            LinearAnalysis::Modal(analysis) => output::describe_modal_spectral(analysis),
            LinearAnalysis::Building(methods, rows) => output::describe_methods(methods, rows),
        };
        printed["site"] = serde_json::json!(model.site);
        return terminal::print_json(printed, notes).map(|()| Exit::Finished);
    }
    let (spectral, findings) = match &linear {
        LinearAnalysis::Modal(analysis) => {
            let row = |k: usize| {
                let quantity = &analysis.quantities[k];
                vec![quantity.path.clone(), figure(analysis.values[k]), quantity.measure.units().into()]
            };
            let rows = tables::largest_of_each_kind(&analysis.quantities, &analysis.values).into_iter().map(row);
            (
                &analysis.reference.spectral,
                [tables::behaviour(analysis), table(&["Largest of each kind", ">Design", "Units"], rows)],
            )
        }
        LinearAnalysis::Building(methods, rows) => {
            (methods.references[0].spectral(), [storeys::methods(methods), storeys::storeys(rows)])
        }
    };
    let mut parts = vec![
        terminal::describe_site(model.seismic.code, &model.site),
        tables::modes(&spectral.basis.modes, spectral.damping.iter().copied(), 12),
    ];
    parts.extend(findings);
    parts.extend(terminal::describe_assumptions(notes));
    terminal::print(&parts.join("\n\n"))?;
    Ok(Exit::Finished)
}
