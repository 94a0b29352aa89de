//! `rotula init`, `schema` and `completions`: what helps to write a study.

use std::path::PathBuf;

use super::{Exit, terminal};
use crate::error::{Error, Result};

/// Write a commented study to start from
#[derive(clap::Args)]
#[command(after_help = "Example: rotula init bridge --out viaduct.toml")]
pub struct Init {
    #[arg(value_enum, ignore_case = true)]
    kind: Kind,
    /// The new study, which must not exist yet; - prints it
    #[arg(long, value_name = "FILE", default_value = "study.toml")]
    out: PathBuf,
}

#[derive(Clone, Copy, clap::ValueEnum)]
enum Kind {
    /// A girder bridge, from its drawings
    Bridge,
    /// A building, storey by storey
    Building,
    /// Nodes, beams and links
    Frame,
}

/// Print the study file's JSON Schema, for editors
#[derive(clap::Args)]
#[command(after_help = "Example: rotula schema > rotula.json, and then `#:schema rotula.json` as a study's first line")]
pub struct Schema {}

/// Print a shell's completions
#[derive(clap::Args)]
#[command(after_help = "Example: source <(rotula completions bash)")]
pub struct Completions {
    shell: clap_complete::Shell,
}

pub fn init(Init { kind, out }: &Init) -> Result<Exit> {
    let example = match kind {
        Kind::Bridge => include_str!("../../examples/ductile-bridge.toml"),
        Kind::Building => include_str!("../../examples/storey-building.toml"),
        Kind::Frame => include_str!("../../examples/pier.toml"),
    };
    let study = crate::study::template(example)?;
    if out.as_os_str() == "-" {
        return terminal::print(study.trim_end()).map(|()| Exit::Finished);
    }
    if out.exists() {
        return Err(Error::input(format!("{} exists already", out.display()), "give --out a new file's name"));
    }
    crate::output::write_file(out, &study)?;
    terminal::print(&format!(
        "Wrote {}. Edit it; then `rotula check` validates it, and `rotula run` analyses it",
        out.display()
    ))?;
    Ok(Exit::Finished)
}

pub fn schema() -> Result<Exit> {
    terminal::print(&format!("{:#}", crate::study::schema())).map(|()| Exit::Finished)
}

pub fn completions(Completions { shell }: &Completions, mut command: clap::Command) -> Result<Exit> {
    let mut script = Vec::new();
    clap_complete::generate(*shell, &mut command, "rotula", &mut script);
    terminal::print_verbatim(&script).map(|()| Exit::Finished)
}
