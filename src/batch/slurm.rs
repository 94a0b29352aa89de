//! The Slurm jobs of a batch, arrays of shards and a merge that waits for them, and Slurm's own commands.

use std::io::Write;
use std::path::Path;
use std::process::{Command, Stdio};

use super::Shard;
use crate::error::{Error, Result};

pub const LOGS: &str = "logs";

/// How large an array may be.
#[derive(Clone, Copy)]
pub struct Limits {
    /// `MaxArraySize`, which no index reaches.
    pub size: u64,
    /// `max_array_tasks`.
    pub tasks: u64,
}

/// Every path is absolute.
pub struct Submission<'a> {
    pub program: &'a Path,
    pub study: &'a Path,
    pub out: &'a Path,
    pub csv: bool,
    /// For every job.
    pub options: Vec<String>,
}

pub struct Job {
    pub(super) arguments: Vec<String>,
    pub(super) script: String,
    /// Of an array: the shard that its task 0 would run.
    pub(super) first: Option<Shard>,
    /// Zero for the merge.
    pub tasks: usize,
}

/// Why one of Slurm's commands gave no answer.
pub(super) enum Unanswered {
    Absent(std::io::Error),
    Refused(String),
}

fn text(path: &Path) -> Result<&str> {
    path.to_str().ok_or_else(|| {
        Error::input(format!("{} cannot go in a job script", path.display()), "use a path that is valid UTF-8")
    })
}

fn quoted<'a>(words: impl IntoIterator<Item = &'a str>) -> String {
    shlex::try_join(words).expect("neither a path nor an argument holds a zero byte")
}

/// The value that the last of the `options` with this name has, in any of sbatch's spellings.
pub fn option<'a>(options: &'a [String], long: &str, short: Option<&str>) -> Option<&'a str> {
    options.iter().enumerate().rev().find_map(|(k, word)| match word.strip_prefix(long) {
        Some("") => Some(options.get(k + 1).map_or("", String::as_str)),
        Some(rest) => rest.strip_prefix('='),
        None => match word.strip_prefix(short?)? {
            "" => Some(options.get(k + 1).map_or("", String::as_str)),
            value => Some(value),
        },
    })
}

pub fn clusters(options: &[String]) -> Option<&str> {
    option(options, "--clusters", Some("-M")).or(option(options, "--cluster", None))
}

impl Submission<'_> {
    /// As many arrays as the `limits` make it take. The `shards` are in order.
    pub fn arrays(&self, shards: &[Shard], Limits { size, tasks }: Limits) -> Result<Vec<Job>> {
        let array = |shards: &[Shard]| {
            let Shard { samples, count, .. } = shards[0];
            let offset = shards[0].index / size * size;
            let runs = shards.chunk_by(|a, b| a.index + 1 == b.index).map(|run| {
                match [run[0].index - offset, run[run.len() - 1].index - offset] {
                    [first, last] if first == last => first.to_string(),
                    [first, last] => format!("{first}-{last}"),
                }
            });
            let command = quoted([text(self.program)?, "batch", text(self.study)?, "--out", text(self.out)?]);
            let command =
                format!("{command} --samples {samples} --shard \"$((SLURM_ARRAY_TASK_ID + {offset}))/{count}\"");
            let job = self.job(
                "rotula",
                format!("--array={}", runs.collect::<Vec<_>>().join(",")).into(),
                "%A_%a",
                &command,
            )?;
            Ok(Job { first: Some(Shard { index: offset, ..shards[0] }), tasks: shards.len(), ..job })
        };
        shards
            .chunk_by(|a, b| a.index / size == b.index / size)
            .flat_map(|part| part.chunks(tasks as usize))
            .map(array)
            .collect()
    }

    /// It runs however the `arrays` end, so that its log names the shards that are lacking.
    pub fn merge(&self, arrays: &[String]) -> Result<Job> {
        let command =
            quoted([text(self.program)?, "merge", text(self.out)?].into_iter().chain(self.csv.then_some("--csv")));
        self.job(
            "rotula-merge",
            (!arrays.is_empty()).then(|| format!("--dependency=afterany:{}", arrays.join(":"))),
            "merge_%j",
            &command,
        )
    }

    fn job(&self, name: &str, own: Option<String>, log: &str, command: &str) -> Result<Job> {
        let logs = self.out.join(LOGS);
        // Slurm has no way to write a backslash in a log's name.
        let (output, redirection) = match text(&logs)? {
            logs if logs.contains('\\') => {
                ("/dev/null".into(), format!(" >>{}/\"$SLURM_JOB_ID.log\" 2>&1", quoted([logs])))
            }
            logs => (format!("{}/{log}.log", logs.replace('%', "%%")), String::new()),
        };
        let common = [
            "--parsable".into(),
            format!("--job-name={name}"),
            "--ntasks=1".into(),
            "--requeue".into(),
            "--open-mode=append".into(),
            format!("--output={output}"),
        ];
        Ok(Job {
            arguments: common.into_iter().chain(self.options.clone()).chain(own).collect(),
            script: format!("#!/bin/sh\nexec {command}{redirection}\n"),
            first: None,
            tasks: 0,
        })
    }
}

impl Job {
    /// A shell command that queues it.
    pub fn shown(&self) -> String {
        format!(
            "printf %s {} |\n  sbatch {}",
            quoted([self.script.as_str()]),
            quoted(self.arguments.iter().map(String::as_str))
        )
    }
}

impl Limits {
    /// Slurm's own default.
    pub const USUAL: Self = Self { size: 1001, tasks: 1001 };

    /// The tightest of those of the `clusters`, or the local one's. None if they cannot be asked.
    pub fn of(clusters: Option<&str>) -> Option<Self> {
        let ask = |cluster: Option<&str>| {
            let arguments: Vec<_> = cluster
                .map(|name| format!("--clusters={name}"))
                .into_iter()
                .chain(["show".into(), "config".into()])
                .collect();
            let settings = ask("scontrol", &arguments, "").ok()?;
            let setting = |name: &str| {
                settings
                    .lines()
                    .filter_map(|line| line.split_once('='))
                    .find(|(key, _)| key.trim() == name)
                    .map(|(_, value)| value.trim())
            };
            let size = setting("MaxArraySize")?.parse().ok()?;
            let parameters = setting("SchedulerParameters").unwrap_or_default().to_lowercase();
            let tasks = parameters
                .split(',')
                .find_map(|parameter| parameter.trim().strip_prefix("max_array_tasks=")?.parse().ok());
            Some(Self { size, tasks: tasks.filter(|&tasks| tasks > 0).unwrap_or(size) })
        };
        let each: Option<Vec<_>> =
            clusters.map_or(vec![None], |names| names.split(',').map(Some).collect()).into_iter().map(ask).collect();
        each?.into_iter().reduce(|a, b| Self { size: a.size.min(b.size), tasks: a.tasks.min(b.tasks) })
    }
}

pub(super) fn ask(program: &str, arguments: &[String], input: &str) -> std::result::Result<String, Unanswered> {
    let run = || {
        let mut command = Command::new(program);
        // A user's own defaults for squeue would hide jobs.
        for (name, _) in std::env::vars_os().filter(|(name, _)| name.to_string_lossy().starts_with("SQUEUE_")) {
            command.env_remove(name);
        }
        let mut child =
            command.args(arguments).stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped()).spawn()?;
        // One that refuses its arguments reads nothing, and says why below.
        child.stdin.take().map(|mut stdin| stdin.write_all(input.as_bytes()));
        child.wait_with_output()
    };
    let output = run().map_err(Unanswered::Absent)?;
    match output.status.success() {
        true => Ok(String::from_utf8_lossy(&output.stdout).into()),
        false => Err(Unanswered::Refused(String::from_utf8_lossy(&output.stderr).trim().into())),
    }
}

impl Unanswered {
    pub fn told(&self, program: &str) -> String {
        match self {
            Self::Absent(cause) => format!("cannot run {program}: {cause}"),
            Self::Refused(why) => format!("{program} refused: {why}"),
        }
    }
}
