//! `rotula submit`.

use std::path::{Path, PathBuf};

use super::batch::{MOST_SHARDS, Work};
use super::{Exit, terminal};
use crate::batch::slurm::{self, Submission};
use crate::batch::{self, Manifest, Shard, Survey};
use crate::error::{Error, Result};
use crate::notes::Notes;

/// Queue a batch's unfinished shards on Slurm, and a merge that waits for them
#[derive(clap::Args)]
#[command(after_help = "Example: rotula submit study.toml --out results --shards 100 --cpus 8 --time 2:00:00")]
pub struct Arguments {
    #[command(flatten)]
    work: Work,
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u64).range(1..=MOST_SHARDS))]
    shards: u64,
    #[arg(long)]
    partition: Option<String>,
    /// The limit for each job, as Slurm writes it: 2:00:00
    #[arg(long)]
    time: Option<String>,
    /// For each job, which runs as many threads [default: 1]
    #[arg(long, alias = "cpus-per-task", value_name = "N", value_parser = clap::value_parser!(u16).range(1..))]
    cpus: Option<u16>,
    #[arg(long)]
    account: Option<String>,
    /// For each job, as Slurm writes it: 2G
    #[arg(long, alias = "mem")]
    memory: Option<String>,
    /// Print the commands, and neither queue nor write anything
    #[arg(long)]
    dry_run: bool,
}

fn absolute(path: &Path) -> Result<PathBuf> {
    std::path::absolute(path)
        .map_err(|cause| Error::input(format!("cannot resolve {}: {cause}", path.display()), "give a full path"))
}

pub fn run(arguments: &Arguments, notes: &mut Notes) -> Result<Exit> {
    let (work, count) = (&arguments.work, arguments.shards);
    let (manifest, first) = work.with_sampler(notes, |sampler, samples, notes| {
        Ok((Manifest::of(sampler, notes)?, Shard { samples, count, index: 0 }))
    })?;
    if count > first.samples {
        return Err(Error::input(
            format!("{count} shards are more than the {} samples", first.samples),
            "ask for fewer --shards",
        ));
    }
    batch::refuse_other(&work.out, Shard { count: 1, ..first }, &manifest)?;
    let unfinished = Survey::of(&work.out)?.unfinished(first)?;
    if unfinished.is_empty() && crate::output::is_merged(&work.out, first.samples, work.csv) {
        return terminal::print("Nothing is queued: the batch is finished and merged").map(|()| Exit::Finished);
    }
    let size = slurm::array_size().unwrap_or_else(|| {
        notes.warn(format!("scontrol does not give MaxArraySize, so it is taken as {}", slurm::USUAL_ARRAY_SIZE));
        slurm::USUAL_ARRAY_SIZE
    });
    if size == 0 {
        return Err(Error::failure(
            "this cluster allows no job arrays",
            "queue `rotula batch --shard I/N` for each shard yourself",
        ));
    }
    let cpus = Some(arguments.cpus.unwrap_or(1).to_string());
    let options = [
        ("partition", &arguments.partition),
        ("time", &arguments.time),
        ("cpus-per-task", &cpus),
        ("account", &arguments.account),
        ("mem", &arguments.memory),
    ];
    let program = std::env::current_exe().map_err(|cause| {
        Error::failure(format!("cannot find this program's own path: {cause}"), "run it by its full path")
    })?;
    let (study, out) = (absolute(&work.study)?, absolute(&work.out)?);
    let options =
        options.into_iter().filter_map(|(name, value)| Some(format!("--{name}={}", value.as_ref()?))).collect();
    let submission = Submission { program: &program, study: &study, out: &out, csv: work.csv, options };
    let arrays = submission.arrays(&unfinished, size)?;
    if arguments.dry_run {
        let merge = submission.merge(&(1..=arrays.len()).map(|k| format!("ARRAY{k}")).collect::<Vec<_>>())?;
        let commands: Vec<_> = arrays.iter().chain([&merge]).map(slurm::Job::shown).collect();
        return terminal::print(&commands.join("\n\n")).map(|()| Exit::Finished);
    }

    // From here on, a task that finds the study changed refuses to run.
    batch::pin(&out, first, &manifest)?;
    std::fs::create_dir_all(out.join(slurm::LOGS)).map_err(|cause| Error::writing(&out, cause))?;
    let mut ids = Vec::new();
    for array in &arrays {
        ids.push(array.submit()?);
        terminal::print(&format!("Queued the array {}", ids[ids.len() - 1]))?;
    }
    let merge = submission.merge(&ids)?.submit()?;
    terminal::print(&format!(
        "Queued the merge {merge}, after {} of {count} shards. `rotula status` shows their progress",
        unfinished.len()
    ))?;
    Ok(Exit::Finished)
}
