//! `rotula check`.

use std::path::PathBuf;

use super::{Exit, tables, terminal};
use crate::analysis::{Run, Sampler};
use crate::error::Result;
use crate::notes::Notes;
use crate::study::Study;
use crate::text::figure;

/// Validate a study without running it, and print its mass, weight and periods
#[derive(clap::Args)]
#[command(after_help = "Example: rotula check study.toml")]
pub struct Arguments {
    /// The study file
    study: PathBuf,
    /// Print JSON
    #[arg(long)]
    json: bool,
}

pub fn run(arguments: &Arguments, notes: &mut Notes) -> Result<Exit> {
    let study = Study::open(&arguments.study)?;
    let Run { model, time_history, .. } = Run::new(&study, notes)?;
    if study.has_batch() {
        notes.warnings.retain(|warning| *warning != Study::BATCH_UNREAD);
        Sampler::new(study.batch(notes)?, notes)?;
    }
    let modes = &model.modes.modes;
    let settings = &time_history.stepping.settings;
    let frame = &model.structure.frame;
    let [nodes, beams, links] = [frame.nodes.len(), frame.beams.len(), frame.links.len()];
    let sets = time_history.steps().len();
    let steps: usize = time_history.steps().into_iter().sum();
    if arguments.json {
        let printed = serde_json::json!({
            "site": model.site,
            "mass": model.mass(),
            "weight": model.weight(),
            "periods": modes.iter().map(|mode| mode.period).collect::<Vec<_>>(),
            "nodes": nodes,
            "beams": beams,
            "links": links,
            "sets": sets,
            "steps": steps,
            "dt": settings.dt,
        });
        return terminal::print_json(printed, notes).map(|()| Exit::Finished);
    }
    let [x, y, z] = model.mass().map(figure);
    let mut parts = vec![
        terminal::describe_site(model.seismic.code, &model.site),
        format!(
            "{nodes} nodes, {beams} beams and {links} links\n  Mass that can move: {x} t along X, {y} along Y, {z} along Z\n  Weight: {} kN",
            figure(model.weight())
        ),
        tables::modes(modes, modes.iter().map(|mode| mode.damping_ratio(settings.rayleigh)), 6),
    ];
    parts.extend(terminal::describe_assumptions(notes));
    parts.push(format!("The study is valid. A run takes {sets} sets through {steps} steps of {} s", settings.dt));
    terminal::print(&parts.join("\n\n")).map(|()| Exit::Finished)
}
