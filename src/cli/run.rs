//! `rotula run`.

use std::path::PathBuf;

use super::terminal::{self, Bar};
use super::{Exit, Threads, details, screen, verdict};
use crate::analysis::{Progress, Results, Run, Sampler};
use crate::batch;
use crate::error::{Error, Result};
use crate::notes::Notes;
use crate::output::{self, Folder};
use crate::study::{MOST_SAMPLES, Study};

/// Analyse a study, and give the code's design values and checks
#[derive(clap::Args)]
#[command(after_help = "Example: rotula run examples/ductile-bridge.toml --out results")]
pub struct Arguments {
    /// The study file
    study: PathBuf,
    /// The folder for report.html, results.h5 and summary.json
    #[arg(long, value_name = "DIR")]
    out: PathBuf,
    /// Replay this sample of the study's batch, with full histories
    #[arg(long, value_name = "I", value_parser = clap::value_parser!(u64).range(..MOST_SAMPLES))]
    sample: Option<u64>,
    /// Exit with status 1 if a check fails
    #[arg(long)]
    strict: bool,
    /// Also print the site, the modes, the sets, what was assumed, and the worst check of every kind
    #[arg(long, short)]
    verbose: bool,
    #[command(flatten)]
    language: super::report::Spoken,
    #[command(flatten)]
    threads: Threads,
}

pub fn run(arguments: &Arguments, notes: &mut Notes) -> Result<Exit> {
    let study = Study::open(&arguments.study)?;
    output::refuse_batch(&arguments.out)?;
    let results = arguments.threads.install(|| analyse_and_write(arguments, &study, notes))?;

    let mut parts = Vec::new();
    if arguments.verbose {
        parts.extend(details::of(&results, notes));
        parts.push(verdict::checks(&results.verdict));
        parts.push(verdict::in_full(&results, notes));
    } else {
        parts.push(screen::of(&results, notes));
    }
    let wrote = format!("Wrote report.html, results.h5 and summary.json in {}", arguments.out.display());
    terminal::print(&format!("{}\n{wrote}", parts.join("\n\n")))?;

    if let Some(problem) = results.divergence() {
        let remedy = "this is numerical, and no collapse: try a smaller `analysis.dt`, the \"hht\" integrator, or a less stiff law";
        return Err(Error::failure(problem, remedy));
    }
    Ok(if arguments.strict && !results.verdict.passed() { Exit::CheckFailed } else { Exit::Finished })
}

/// The folder is tried once the study is found sound, and before the long work.
fn analyse_and_write(arguments: &Arguments, study: &Study, notes: &mut Notes) -> Result<Results> {
    let folder = Folder::new(&arguments.out);
    let bar = Bar::new();
    let mut results = match arguments.sample {
        None => {
            let run = Run::new(study, notes)?;
            folder.try_out()?;
            run.finish(study, notes, &bar)?
        }
        Some(index) => {
            let sampler = Sampler::new(study.batch(notes)?, notes)?;
            folder.try_out()?;
            sampler.replay(index, &batch::draw(sampler.batch(), index, sampler.has_fresh_records()), notes, &bar)?
        }
    };
    results.language = arguments.language.language.unwrap_or(results.language);
    bar.begin("writing", results.response.accelerograms.sets.len());
    let moved = output::write_run(folder, &results, notes, &bar)?;
    notes.warn_of_each(moved);
    Ok(results)
}
