//! `rotula batch`.

use std::path::PathBuf;

use super::terminal::{self, Bar};
use super::{Exit, Threads, merge};
use crate::analysis::{self, Sampler};
use crate::batch::{self, Found, Manifest, Shard};
use crate::error::{Error, Result};
use crate::notes::Notes;
use crate::output;
use crate::study::{MOST_SAMPLES, Study};
use crate::text;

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
    /// Gives `job` the study's sampler, and the number of samples.
    pub fn with_sampler<T>(
        &self,
        notes: &mut Notes,
        job: impl FnOnce(&Sampler, u64, &mut Notes) -> Result<T>,
    ) -> Result<T> {
        let source = text::source(&self.study)?;
        let batch = Study::parse(&source)?.batch(notes)?;
        let lacking = || {
            Error::input("the number of samples is not given", "write `samples` in [batch], or give --samples")
                .at(&batch.place)
        };
        let samples = self.samples.or(batch.samples).ok_or_else(lacking)?;
        analysis::with_sampler(&batch, notes, |sampler, notes| {
            sampler.warn_of_repeats(samples, notes);
            job(sampler, samples, notes)
        })
    }
}

pub fn run(Arguments { work, shard, threads }: &Arguments, notes: &mut Notes) -> Result<Exit> {
    let (index, count) = shard.unwrap_or((0, 1));
    let printed = threads.install(|| {
        let bar = Bar::new();
        let (own, ran) = work.with_sampler(notes, |sampler, samples, notes| {
            let own = Shard { samples, count, index };
            batch::require_memory(sampler, own)?;
            shard.map_or_else(|| output::require_room_to_merge(samples), |_| Ok(()))?;
            let manifest = Manifest::of(sampler, notes)?;
            // What is said of the folder is no part of the batch's own warnings.
            let (found, mut moved) = (Found::in_folder(&work.out, own, sampler, &manifest)?, Notes::default());
            if let Found::Finished(_) = found {
                notes.warn(output::OUTDATED);
                return Ok((own, 0));
            }
            let cleared = found
                .clear(&work.out, sampler, &manifest, &mut moved)
                .and_then(|()| output::make_way(&work.out, &manifest, &[], &mut moved));
            terminal::warn(&moved);
            cleared?;
            Ok((own, batch::run_shard(sampler, manifest, &work.out, own, notes, &bar)?))
        })?;
        let done = format!("{ran} samples were run, and {} were there already", own.range().count() as u64 - ran);
        match shard {
            Some(_) => Ok(format!("Finished {own}: {done}")),
            None => Ok(format!("{done}\n\n{}", merge::merged(&work.out, Some(own), work.csv, notes, &bar)?)),
        }
    })?;
    terminal::print(&printed).map(|()| Exit::Finished)
}
