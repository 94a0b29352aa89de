//! The jobs that were submitted for a batch, and which of them Slurm still has.

use std::collections::BTreeSet;
use std::ops::Range;
use std::path::{Path, PathBuf};

use serde::{Deserialize, Serialize};

use super::piece::write_whole;
use super::shard::{SHARDS, Shard, uncovered};
use super::slurm::{self, Job, Unanswered, ask};
use crate::error::{Error, Result};

const NAME: &str = "jobs.json";
/// Slurm lists a job for a while after it has ended.
const ENDED: [&str; 9] =
    ["COMPLETED", "CANCELLED", "FAILED", "TIMEOUT", "NODE_FAIL", "OUT_OF_MEMORY", "BOOT_FAIL", "DEADLINE", "REVOKED"];
/// With these words, sbatch did not hear the answer, and the job may be queued all the same.
const UNHEARD: [&str; 4] = ["timed out", "timeout", "zero bytes", "unexpected message"];

#[derive(Clone, Serialize, Deserialize)]
struct Entry {
    /// None until sbatch has answered.
    id: Option<String>,
    cluster: Option<String>,
    /// The job's comment, by which it is found without its id.
    tag: String,
    /// Of an array: the samples and the shards of the batch, and the shard of task 0.
    array: Option<[u64; 3]>,
    csv: bool,
}

pub struct Queue {
    folder: PathBuf,
    /// In the order in which they were submitted.
    entries: Vec<Entry>,
}

/// What is queued or running.
#[derive(Default)]
pub struct Live {
    /// The samples of the tasks, sorted: of those that run, and of all.
    samples: [Vec<Range<u64>>; 2],
    pub arrays: Vec<String>,
    /// That which comes after all of them, and whether it writes the CSV files.
    pub merge: Option<(String, bool)>,
}

impl Live {
    pub fn runs(&self, shard: Shard) -> bool {
        self.has(0, shard)
    }

    /// Whether tasks will run all its samples, however the batch was shared among them.
    pub fn covers(&self, shard: Shard) -> bool {
        self.has(1, shard)
    }

    fn has(&self, kind: usize, shard: Shard) -> bool {
        let own = shard.range();
        let all = &self.samples[kind];
        all.binary_search_by_key(&(own.start, own.end), |task| (task.start, task.end)).is_ok()
            || uncovered(
                own.clone(),
                all.iter().filter(|task| task.start < own.end && own.start < task.end).cloned().collect(),
            )
            .is_empty()
    }
}

/// The lines of squeue's answer, each as a job's id, its tasks, and the field that `format` adds.
fn squeue(
    cluster: Option<&str>,
    selection: Option<String>,
    field: &str,
) -> std::result::Result<Vec<(String, Vec<u64>, String)>, Unanswered> {
    let always = ["--noheader".into(), "--all".into(), "--array".into(), format!("--format=%i {field}")];
    let arguments: Vec<_> =
        always.into_iter().chain(selection).chain(cluster.map(|name| format!("--clusters={name}"))).collect();
    let answer = match ask("squeue", &arguments, "") {
        // It has forgotten the job.
        Err(Unanswered::Refused(why)) if why.contains("Invalid job id") => String::new(),
        answer => answer?,
    };
    let tasks = |list: &str| -> Vec<u64> {
        let runs = list.trim_start_matches('[').split(['%', ']']).next().unwrap_or_default().split(',');
        let run = |run: &str| {
            let (first, last) = run.split_once('-').unwrap_or((run, run));
            Some(first.parse::<u64>().ok()?..=last.parse::<u64>().ok()?.min(crate::study::MOST_SAMPLES))
        };
        runs.filter_map(run).flatten().collect()
    };
    let line = |line: &str| {
        let (job, field) = line.trim().split_once(' ')?;
        let (id, list) = job.split_once('_').unwrap_or((job, ""));
        Some((id.to_string(), tasks(list), field.trim().to_string()))
    };
    Ok(answer.lines().filter_map(line).collect())
}

impl Entry {
    /// Looks for it by its comment.
    fn find(&mut self) -> std::result::Result<(), Unanswered> {
        for cluster in self.cluster.clone().as_deref().map_or(vec![None], |names| names.split(',').map(Some).collect())
        {
            if let Some((id, ..)) = squeue(cluster, None, "%k")?.into_iter().find(|job| job.2 == self.tag) {
                self.id = Some(id);
                self.cluster = cluster.map(String::from);
                break;
            }
        }
        Ok(())
    }
}

impl Queue {
    /// A record that cannot be read is as none: work that is queued twice is only wasted.
    pub fn of(out: &Path) -> Self {
        let folder = out.join(SHARDS);
        let entries = std::fs::read(folder.join(NAME)).ok().and_then(|bytes| serde_json::from_slice(&bytes).ok());
        Self { folder, entries: entries.unwrap_or_default() }
    }

    /// Asks Slurm, and forgets the jobs that have ended. The error is squeue's, with whether it is there at all.
    pub fn live(&mut self) -> std::result::Result<Live, (String, bool)> {
        self.ask().map_err(|cause| (cause.told("squeue"), matches!(cause, Unanswered::Refused(_))))
    }

    fn ask(&mut self) -> std::result::Result<Live, Unanswered> {
        self.entries.iter_mut().filter(|entry| entry.id.is_none()).try_for_each(Entry::find)?;
        let known = || self.entries.iter().filter_map(|entry| Some((entry, entry.id.as_deref()?)));
        let mut listed = Vec::new();
        for cluster in known().map(|(entry, _)| &entry.cluster).collect::<BTreeSet<_>>() {
            let ids: Vec<_> = known().filter(|(entry, _)| entry.cluster == *cluster).map(|(_, id)| id).collect();
            let jobs = squeue(cluster.as_deref(), Some(format!("--jobs={}", ids.join(","))), "%T")?;
            listed.extend(jobs.into_iter().filter(|job| !ENDED.contains(&job.2.as_str())).map(|job| (cluster, job)));
        }
        let mut live = Live::default();
        let mut kept = Vec::new();
        for (entry, id) in known() {
            let own: Vec<_> = listed
                .iter()
                .filter(|(cluster, job)| **cluster == entry.cluster && job.0 == id)
                .map(|(_, job)| job)
                .collect();
            if own.is_empty() {
                continue;
            }
            kept.push(entry.clone());
            let Some([samples, count, first]) = entry.array else {
                live.merge = Some((id.into(), entry.csv));
                continue;
            };
            live.merge = None;
            live.arrays.push(id.into());
            for (_, tasks, state) in own {
                let ranges = tasks
                    .iter()
                    .map(|task| first + task)
                    .filter(|&index| index < count)
                    .map(|index| Shard { samples, count, index }.range());
                live.samples[0].extend(ranges.clone().filter(|_| state == "RUNNING"));
                live.samples[1].extend(ranges);
            }
        }
        live.samples.iter_mut().for_each(|all| all.sort_by_key(|task| (task.start, task.end)));
        self.entries = kept;
        Ok(live)
    }

    /// Takes it that none of its jobs is left.
    pub fn forget(&mut self) {
        self.entries.clear();
    }

    /// That of its jobs so far. A job can wait only for those of its own cluster.
    pub fn cluster(&self) -> Option<&str> {
        self.entries.iter().rev().find(|entry| entry.id.is_some())?.cluster.as_deref()
    }

    fn save(&self) -> Result<()> {
        write_whole(&self.folder, NAME, |file| Ok(serde_json::to_writer_pretty(file, &self.entries)?))
    }

    /// Returns the job's id. It is written down first, so that a job whose answer is lost can still be found.
    pub fn submit(&mut self, job: &Job, csv: bool) -> Result<String> {
        let unique = format!("{} {:?} {}", super::owner(), std::time::SystemTime::now(), self.entries.len());
        let tag = format!("rotula-{}", &crate::text::sha256(unique.as_bytes())[..12]);
        let mut arguments = job.arguments.clone();
        arguments
            .extend(slurm::option(&job.arguments, "--comment", None).is_none().then(|| format!("--comment={tag}")));
        arguments.extend(self.cluster().map(|name| format!("--clusters={name}")));
        let cluster = slurm::clusters(&arguments).map(String::from);
        let array = job.first.map(|first| [first.samples, first.count, first.index]);
        self.entries.push(Entry { id: None, cluster, tag, array, csv });
        self.save()?;
        let answer = ask("sbatch", &arguments, &job.script);
        let last = self.entries.len() - 1;
        let entry = &mut self.entries[last];
        let said = answer.as_ref().ok().and_then(|answer| answer.lines().last()).unwrap_or_default().trim();
        let (id, cluster) = said.split_once(';').map_or((said, None), |(id, cluster)| (id, Some(cluster.into())));
        let is_unheard = match &answer {
            Ok(_) => id.parse::<u64>().is_err(),
            Err(Unanswered::Refused(why)) => {
                why.is_empty() || UNHEARD.iter().any(|words| why.to_lowercase().contains(words))
            }
            Err(Unanswered::Absent(_)) => false,
        };
        match &answer {
            _ if is_unheard => drop(entry.find()),
            Ok(_) => (entry.id, entry.cluster) = (Some(id.into()), cluster),
            Err(_) => {}
        }
        let id = entry.id.clone();
        if id.is_none() && !is_unheard {
            self.entries.pop();
        }
        self.save()?;
        id.ok_or_else(|| refusal(&answer, is_unheard))
    }
}

fn refusal(answer: &std::result::Result<String, Unanswered>, is_unheard: bool) -> Error {
    let problem = match answer {
        Ok(answer) => format!("sbatch gave no job id: {}", answer.trim()),
        Err(cause) => cause.told("sbatch"),
    };
    let remedy = match answer {
        _ if is_unheard => {
            "Slurm may have queued that job all the same, though squeue does not show it yet. Wait a minute, and run the same command again"
        }
        Err(Unanswered::Absent(_)) => "submit from a machine with Slurm's commands on its path; --dry-run needs none",
        _ if problem.contains("MaxSubmit") || problem.contains("job submit limit") => {
            "each task of an array counts towards the limit on submitted jobs. Ask for fewer --shards, or run the same command again once some have ended"
        }
        _ => "check the options that go to sbatch, and run the command again",
    };
    Error::failure(problem, remedy)
}
