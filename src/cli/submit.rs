//! `rotula submit`.

use std::path::{Path, PathBuf};

use super::batch::{MOST_SHARDS, Work};
use super::{Exit, terminal};
use crate::analysis::Sampler;
use crate::batch::slurm::{self, Job, Limits, Submission};
use crate::batch::{self, Found, Live, Manifest, Presence, Queue, Shard, Survey};
use crate::error::{Error, Result};
use crate::notes::Notes;
use crate::output;

/// Queue a batch's unfinished shards on Slurm, and a merge that waits for them
#[derive(clap::Args)]
#[command(
    after_help = "Example: rotula submit study.toml --out results --shards 100 --cpus 8 --time 2:00:00 -- --mail-type=FAIL"
)]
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
    #[arg(long)]
    qos: Option<String>,
    #[arg(long)]
    constraint: Option<String>,
    /// Queue the unfinished shards without asking squeue which are queued already
    #[arg(long)]
    force: bool,
    /// Print the commands, and neither queue nor write anything
    #[arg(long)]
    dry_run: bool,
    /// After `--`: any further options for sbatch, which every job takes
    #[arg(last = true, value_name = "SBATCH_OPTIONS")]
    further: Vec<String>,
}

fn absolute(path: &Path) -> Result<PathBuf> {
    std::path::absolute(path)
        .map_err(|cause| Error::input(format!("cannot resolve {}: {cause}", path.display()), "give a full path"))
}

impl Arguments {
    fn options(&self) -> Result<Vec<String>> {
        let own = [("--array", Some("-a")), ("--wrap", None), ("--test-only", None)];
        if let Some((name, _)) = own.iter().find(|(long, short)| slurm::option(&self.further, long, *short).is_some()) {
            return Err(Error::input(
                format!("sbatch's {name} would replace the batch's own jobs"),
                "leave it out; --dry-run shows them",
            ));
        }
        let cpus = Some(self.cpus.unwrap_or(1).to_string());
        let named = [
            ("partition", &self.partition),
            ("time", &self.time),
            ("cpus-per-task", &cpus),
            ("account", &self.account),
            ("mem", &self.memory),
            ("qos", &self.qos),
            ("constraint", &self.constraint),
        ];
        let named = named.into_iter().filter_map(|(name, value)| Some(format!("--{name}={}", value.as_ref()?)));
        Ok(named.chain(self.further.iter().cloned()).collect())
    }

    /// What earlier submissions still have on Slurm.
    fn live(&self, queue: &mut Queue, notes: &mut Notes) -> Result<Live> {
        match (!self.force).then(|| queue.live()) {
            Some(Ok(live)) => return Ok(live),
            Some(Err((problem, true))) if !self.dry_run => {
                let problem = format!("it is not known whether the batch's earlier jobs are still queued: {problem}");
                return Err(Error::failure(problem, "try again; or, if they are gone, add --force"));
            }
            Some(Err((problem, _))) => {
                notes.warn(format!("{problem}, so the batch's earlier jobs are taken to have ended"))
            }
            None => {}
        }
        queue.forget();
        Ok(Live::default())
    }
}

pub fn run(arguments: &Arguments, notes: &mut Notes) -> Result<Exit> {
    let (sampler, samples) = arguments.work.sampler(notes)?;
    if arguments.shards > samples {
        let problem = format!("{} shards are more than the {samples} samples", arguments.shards);
        return Err(Error::input(problem, "ask for fewer --shards"));
    }
    let printed = submit(arguments, &sampler, Shard { samples, count: arguments.shards, index: 0 }, notes)?;
    terminal::print(&printed).map(|()| Exit::Finished)
}

/// Returns what is left to print.
fn submit(arguments: &Arguments, sampler: &Sampler, first: Shard, notes: &mut Notes) -> Result<String> {
    let work = &arguments.work;
    let options = arguments.options()?;
    let manifest = Manifest::of(sampler, notes)?;
    let study = absolute(&work.study)?;
    let out = absolute(&work.out)?;
    let found = Found::in_folder(&out, Shard { count: 1, ..first }, sampler, &manifest)?;
    let current = if let Found::Finished(theirs) = &found { theirs } else { &manifest };
    if output::is_merged(&out, &current.columns.fingerprint, first.samples, work.csv) {
        notes.warn_of_each(current.is_outdated().then_some(output::OUTDATED));
        return Ok("Nothing is queued: the batch is finished and merged".into());
    }
    let waiting = || terminal::warn_now("waiting for another process, which is submitting or merging this batch");
    let _presence = (!arguments.dry_run).then(|| Presence::of_batch(&out, waiting)).transpose()?;
    let mut queue = Queue::of(&out);
    let mut live = arguments.live(&mut queue, notes)?;
    let unfinished = match found {
        Found::Stale(_) => first.siblings().collect(),
        _ => Survey::of(&out)?.unfinished(first)?,
    };
    let (taken, wanted): (Vec<_>, Vec<_>) = unfinished.into_iter().partition(|&shard| live.covers(shard));
    let already = format!("{} of {} shards are already queued or running", taken.len(), first.count);
    if let Some((merge, _)) = live.merge.as_ref().filter(|(_, csv)| wanted.is_empty() && (*csv || !work.csv)) {
        return Ok(format!("Nothing more is queued: {already}, and the merge {merge} follows them"));
    }

    let program = std::env::current_exe().map_err(|cause| {
        Error::failure(format!("cannot find this program's own path: {cause}"), "run it by its full path")
    })?;
    let limits = limits(queue.cluster().or(slurm::clusters(&options)), notes)?;
    let submission = Submission { program: &program, study: &study, out: &out, csv: work.csv, options };
    let arrays = submission.arrays(&wanted, limits)?;
    if arguments.dry_run {
        live.arrays.extend((1..=arrays.len()).map(|k| format!("ARRAY{k}")));
        let merge = submission.merge(&live.arrays)?;
        return Ok(arrays.iter().chain([&merge]).map(Job::shown).collect::<Vec<_>>().join("\n\n"));
    }

    if !matches!(found, Found::Finished(_)) {
        found.clear(&out, sampler, &manifest, notes)?;
        output::make_way(&out, &manifest, &[slurm::LOGS], notes)?;
        // From here on, a task that finds the study changed refuses to run.
        batch::pin(&out, first, &manifest)?;
    }
    std::fs::create_dir_all(out.join(slurm::LOGS)).map_err(|cause| Error::writing(&out, cause))?;
    let mut left = wanted.len();
    let stopped = |error: Error, ids: &[String], left: usize| {
        let queued = match ids {
            [] => "Nothing is queued.".into(),
            _ => format!(
                "Queued, and left to run: {} of {} shards, in the arrays {}.",
                taken.len() + wanted.len() - left,
                first.count,
                ids.join(", ")
            ),
        };
        let lacking = if left > 0 {
            format!("{left} shards and the merge")
        } else {
            "the merge, which `rotula merge` also does".into()
        };
        Error {
            message: format!("{}\n{queued} Not queued: {lacking}.", error.message),
            remedy: format!("{}; it queues only what is lacking", error.remedy),
            ..error
        }
    };
    for array in &arrays {
        let id = queue.submit(array, work.csv).map_err(|error| stopped(error, &live.arrays, left))?;
        terminal::print(&format!("Queued the array {id}"))?;
        left -= array.tasks;
        live.arrays.push(id);
    }
    let merge =
        queue.submit(&submission.merge(&live.arrays)?, work.csv).map_err(|error| stopped(error, &live.arrays, 0))?;
    let already = if taken.is_empty() { String::new() } else { format!("; {already}") };
    Ok(format!(
        "Queued the merge {merge}, after {} of {} shards{already}. `rotula status` shows their progress",
        wanted.len(),
        first.count
    ))
}

fn limits(clusters: Option<&str>, notes: &mut Notes) -> Result<Limits> {
    let limits = Limits::of(clusters).unwrap_or_else(|| {
        notes.warn(format!("scontrol does not give MaxArraySize, so it is taken as {}", Limits::USUAL.size));
        Limits::USUAL
    });
    match limits.size {
        0 => Err(Error::failure(
            "this cluster allows no job arrays",
            "queue `rotula batch --shard I/N` for each shard yourself",
        )),
        _ => Ok(limits),
    }
}
