//! The Slurm jobs of a batch: arrays of shards, and a merge that waits for them.

use std::io::Write;
use std::path::Path;
use std::process::{Command, Stdio};

use super::Shard;
use crate::error::{Error, Result};

/// Slurm's own default.
pub const USUAL_ARRAY_SIZE: u64 = 1001;
pub const LOGS: &str = "logs";

/// Every path is absolute.
pub struct Submission<'a> {
    pub program: &'a Path,
    pub study: &'a Path,
    pub out: &'a Path,
    pub csv: bool,
    /// For every job, as `--name=value`.
    pub options: Vec<String>,
}

pub struct Job {
    arguments: Vec<String>,
    script: String,
}

fn text(path: &Path) -> Result<&str> {
    path.to_str().ok_or_else(|| {
        Error::input(format!("{} cannot go in a job script", path.display()), "use a path that is valid UTF-8")
    })
}

fn quoted<'a>(words: impl IntoIterator<Item = &'a str>) -> String {
    shlex::try_join(words).expect("neither a path nor an argument holds a zero byte")
}

impl Submission<'_> {
    /// As many arrays as it takes for no index to reach `size`. The `shards` are in order.
    pub fn arrays(&self, shards: &[Shard], size: u64) -> Result<Vec<Job>> {
        let array = |shards: &[Shard]| {
            let (Shard { samples, count, .. }, offset) = (shards[0], shards[0].index / size * size);
            let runs = shards.chunk_by(|a, b| a.index + 1 == b.index).map(|run| {
                match [run[0].index - offset, run[run.len() - 1].index - offset] {
                    [first, last] if first == last => first.to_string(),
                    [first, last] => format!("{first}-{last}"),
                }
            });
            let command = quoted([text(self.program)?, "batch", text(self.study)?, "--out", text(self.out)?]);
            let command =
                format!("{command} --samples {samples} --shard \"$((SLURM_ARRAY_TASK_ID + {offset}))/{count}\"");
            self.job("rotula", format!("--array={}", runs.collect::<Vec<_>>().join(",")).into(), "%A_%a", &command)
        };
        shards.chunk_by(|a, b| a.index / size == b.index / size).map(array).collect()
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
        })
    }
}

impl Job {
    /// A shell command that does what [`Self::submit`] does.
    pub fn shown(&self) -> String {
        format!(
            "printf %s {} |\n  sbatch {}",
            quoted([self.script.as_str()]),
            quoted(self.arguments.iter().map(String::as_str))
        )
    }

    /// Returns the job's id.
    pub fn submit(&self) -> Result<String> {
        let answer = ask("sbatch", &self.arguments, &self.script)?;
        let id =
            answer.lines().last().and_then(|line| line.trim().split(';').next()).filter(|id| id.parse::<u64>().is_ok());
        id.map(String::from).ok_or_else(|| {
            Error::failure(
                format!("sbatch gave no job id: {}", answer.trim()),
                "see with `squeue` whether the job is queued",
            )
        })
    }
}

/// The cluster's `MaxArraySize`, if it can be asked.
pub fn array_size() -> Option<u64> {
    let settings = ask("scontrol", &["show".into(), "config".into()], "").ok()?;
    settings
        .lines()
        .filter_map(|line| line.split_once('='))
        .find(|(key, _)| key.trim() == "MaxArraySize")?
        .1
        .trim()
        .parse()
        .ok()
}

fn ask(program: &str, arguments: &[String], input: &str) -> Result<String> {
    let run = || {
        let mut child = Command::new(program)
            .args(arguments)
            .stdin(Stdio::piped())
            .stdout(Stdio::piped())
            .stderr(Stdio::piped())
            .spawn()?;
        // One that refuses its arguments reads nothing, and says why below.
        child.stdin.take().map(|mut stdin| stdin.write_all(input.as_bytes()));
        child.wait_with_output()
    };
    let output = run().map_err(|cause| {
        Error::failure(
            format!("cannot run {program}: {cause}"),
            "submit from a machine with Slurm's commands on its path; --dry-run needs none",
        )
    })?;
    match output.status.success() {
        true => Ok(String::from_utf8_lossy(&output.stdout).into()),
        false => Err(Error::failure(
            format!("{program} refused: {}", String::from_utf8_lossy(&output.stderr).trim()),
            "check --partition, --time, --cpus, --account and --memory",
        )),
    }
}
