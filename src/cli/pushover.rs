//! `rotula pushover`.

use std::path::PathBuf;

use super::terminal::{self, table};
use super::{Exit, tables};
use crate::analysis::{Extent, Model, Pushover};
use crate::error::{Error, Result};
use crate::notes::Notes;
use crate::study::Study;
use crate::text::figure;

/// Push the structure sideways, and give the order in which its hinges form
#[derive(clap::Args)]
#[command(after_help = "Example: rotula pushover examples/irregular-bridge.toml --direction x")]
pub struct Arguments {
    /// The study file. It needs no records
    study: PathBuf,
    /// One direction alone [default: both]
    #[arg(long, value_enum, ignore_case = true)]
    direction: Option<Direction>,
    /// The displacement to push to, in m; a list makes cycles [default: each way until a hinge is spent]
    #[arg(long, value_name = "M", value_delimiter = ',', value_parser = displacement, allow_hyphen_values = true)]
    to: Vec<f64>,
    /// Print JSON, with the curves
    #[arg(long)]
    json: bool,
}

#[derive(Clone, Copy, clap::ValueEnum)]
enum Direction {
    X,
    Y,
}

fn displacement(text: &str) -> std::result::Result<f64, String> {
    text.trim()
        .parse()
        .ok()
        .filter(|to: &f64| to.abs() <= 50.0)
        .ok_or("a displacement is in m, up to 50 either way".into())
}

pub fn run(arguments: &Arguments, notes: &mut Notes) -> Result<Exit> {
    let extent = Extent { axis: arguments.direction.map(|direction| direction as usize), to: &arguments.to };
    let study = Study::open(&arguments.study)?;
    let pushes = Model::new(&study, study.seismic(notes)?, None, notes)?.pushover(&study, extent, notes)?;
    if arguments.json {
        terminal::print_json(serde_json::json!({ "pushover": pushes }), notes)?;
    } else {
        let mut parts = vec![tables::pushover(&pushes)];
        parts.extend(pushes.iter().filter(|push| !push.hinges.is_empty()).map(hinges));
        parts.extend(terminal::describe_assumptions(notes));
        terminal::print(&parts.join("\n\n"))?;
    }
    match pushes
        .iter()
        .find(|push| push.status == "diverged" && (push.furthest() < push.target || !arguments.to.is_empty()))
    {
        None => Ok(Exit::Finished),
        Some(push) => Err(Error::failure(
            format!("the push along {} found no equilibrium beyond {} m", push.direction, figure(push.furthest())),
            "the curve holds up to there; a part of the structure may lose strength faster than the rest can unload",
        )),
    }
}

fn hinges(push: &Pushover) -> String {
    let rows = push.hinges.iter().zip(1..).map(|(hinge, order)| {
        vec![order.to_string(), hinge.id.to_string(), figure(hinge.displacement), figure(hinge.shear)]
    });
    format!(
        "Hinges of the {} along {}\n{}",
        push.subject,
        push.direction,
        table(&[">Order", "Hinge", ">Displacement, m", ">Shear, kN"], rows)
    )
}
