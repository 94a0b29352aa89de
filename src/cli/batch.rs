//! `rotula batch`.

use std::path::{Path, PathBuf};

use super::terminal::{self, Bar};
use super::{Exit, Threads, merge};
use crate::analysis::Sampler;
use crate::batch::{self, Found, Manifest, Shard};
use crate::error::{Error, Result};
use crate::notes::Notes;
use crate::output;
use crate::study::{MOST_SAMPLES, Study};

pub const MOST_SHARDS: u64 = 100_000;

/// Run a Monte Carlo batch, or one shard of it. Run again, it resumes
#[derive(clap::Args)]
#[command(after_help = "Example: rotula batch examples/fragility.toml --out results --samples 480")]
pub struct Arguments {
    #[command(flatten)]
    work: Work,
    /// Run share I of N alone, counting from 0; `rotula merge` then joins them
    #[arg(long, value_name = "I/N", value_parser = share, conflicts_with = "csv")]
    shard: Option<(u64, u64)>,
    #[command(flatten)]
    threads: Threads,
}

/// What `batch` and `submit` share.
#[derive(clap::Args)]
pub struct Work {
    /// The study file
    pub study: PathBuf,
    /// The folder for the shards, report.html, results.h5 and summary.json
    #[arg(long, value_name = "DIR")]
    pub out: PathBuf,
    /// Replaces `batch.samples`. Raised on a finished batch, it adds to it
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u64).range(1..=MOST_SAMPLES))]
    samples: Option<u64>,
    /// Also write samples.csv and statistics.csv
    #[arg(long)]
    pub csv: bool,
}

fn share(text: &str) -> std::result::Result<(u64, u64), String> {
    let parsed =
        text.split_once('/').and_then(|(index, count)| Some((index.trim().parse().ok()?, count.trim().parse().ok()?)));
    parsed
        .filter(|&(index, count)| index < count && count <= MOST_SHARDS)
        .ok_or(format!("write I/N with I from 0 to N - 1, and N up to {MOST_SHARDS}: 0/4"))
}

impl Work {
    /// The study's sampler, and the number of samples.
    pub fn sampler(&self, notes: &mut Notes) -> Result<(Sampler, u64)> {
        let batch = Study::open(&self.study)?.batch(notes)?;
        let Some(samples) = self.samples.or(batch.samples) else {
            let remedy = "write `samples` in [batch], or give --samples";
            return Err(Error::input("the number of samples is not given", remedy).at(&batch.place));
        };
        let sampler = Sampler::new(batch, notes)?;
        sampler.warn_of_repeats(samples, notes);
        Ok((sampler, samples))
    }
}

pub fn run(arguments: &Arguments, notes: &mut Notes) -> Result<Exit> {
    let printed = arguments.threads.install(|| work(arguments, notes))?;
    terminal::print(&printed)?;
    Ok(Exit::Finished)
}

/// Returns what is left to print.
fn work(Arguments { work, shard, .. }: &Arguments, notes: &mut Notes) -> Result<String> {
    let (sampler, samples) = work.sampler(notes)?;
    let (index, count) = shard.unwrap_or((0, 1));
    let own = Shard { samples, count, index };
    batch::require_memory(&sampler, own)?;
    if shard.is_none() {
        output::require_room_to_merge(samples)?;
    }
    let bar = Bar::new();
    let ran = resume(&sampler, &work.out, own, notes, &bar)?;
    let done = format!("{ran} samples were run, and {} were there already", own.range().count() as u64 - ran);
    match shard {
        Some(_) => Ok(format!("Finished {own}: {done}")),
        None => Ok(format!("{done}\n\n{}", merge::merged(&work.out, Some(own), work.csv, notes, &bar)?)),
    }
}

/// Runs what the folder lacks of a shard. Returns how many samples that was.
fn resume(sampler: &Sampler, out: &Path, shard: Shard, notes: &mut Notes, bar: &Bar) -> Result<u64> {
    let manifest = Manifest::of(sampler, notes)?;
    let found = Found::in_folder(out, shard, sampler, &manifest)?;
    if let Found::Finished(_) = found {
        notes.warn(output::OUTDATED);
        return Ok(0);
    }
    // What is said of the folder is no part of the batch's own warnings.
    let mut moved = Notes::default();
    let cleared = found.clear(out, sampler, &manifest, &mut moved);
    let cleared = cleared.and_then(|()| output::make_way(out, &manifest, &[], &mut moved));
    terminal::warn(&moved);
    cleared?;
    batch::run_shard(sampler, manifest, out, shard, notes, bar)
}
