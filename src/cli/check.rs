//! `rotula check`.

use std::path::PathBuf;

use super::{Exit, tables, terminal};
use crate::analysis;
use crate::error::Result;
use crate::notes::Notes;
use crate::study::Study;
use crate::text::{self, figure};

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
    let source = text::source(&arguments.study)?;
    let outline = analysis::outline(&Study::parse(&source)?, notes)?;
    let (modes, settings, [nodes, beams, links]) = (&outline.modes.modes, &outline.analysis.settings, outline.parts);
    if arguments.json {
        let printed = serde_json::json!({
            "site": outline.site,
            "mass": outline.mass,
            "weight": outline.weight,
            "periods": modes.iter().map(|mode| mode.period).collect::<Vec<_>>(),
            "nodes": nodes,
            "beams": beams,
            "links": links,
            "sets": outline.sets,
            "steps": outline.steps,
            "dt": settings.dt,
        });
        return terminal::print_json(printed, notes).map(|()| Exit::Finished);
    }
    let [x, y, z] = outline.mass.map(figure);
    let mut parts = vec![
        terminal::describe_site(outline.code, &outline.site),
        format!(
            "{nodes} nodes, {beams} beams and {links} links\n  Mass that can move: {x} t along X, {y} along Y, {z} along Z\n  Weight: {} kN",
            figure(outline.weight)
        ),
        tables::modes(modes, modes.iter().map(|mode| mode.damping_ratio(settings.rayleigh)), 6),
    ];
    parts.extend(terminal::describe_assumptions(notes));
    parts.push(format!(
        "The study is valid. A run takes {} sets through {} steps of {} s",
        outline.sets, outline.steps, settings.dt
    ));
    terminal::print(&parts.join("\n\n")).map(|()| Exit::Finished)
}
