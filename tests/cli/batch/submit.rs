//! `submit`, against stand-ins for Slurm's commands. `scripts/slurm-test.sh` uses the real ones.

use std::fs;
use std::os::unix::fs::PermissionsExt;
use std::process::Command;

use super::{batch, bits, varied_pier};
use crate::support::{Ran, Scratch};

const OUT: &str = "o'ut $(touch made) \"%j\" `x`";

/// Job K leaves its arguments, one to a line, in `K.arguments`, and its script in `K.sh`. Then `after.K`, if there is
/// one, decides the answer. squeue lists the file `queue`, or `comments`.
fn on_cluster(scratch: &Scratch, arguments: &[&str]) -> Ran {
    let sbatch = "k=$(ls | grep -c arguments); printf '%s\\n' \"$@\" >$k.arguments; cat >$k.sh; [ -f after.$k ] && . ./after.$k; echo \"$k;east\"";
    let squeue = "case \"$*\" in *%k*) cat comments;; *--clusters=east*) cat queue;; *) exit 1;; esac";
    let scontrol = "echo 'MaxArraySize            = 4'; cat parameters";
    for (name, script) in [("sbatch", sbatch), ("squeue", squeue), ("scontrol", scontrol)] {
        scratch.write(name, format!("#!/bin/sh\ntouch queue comments parameters\n{script}\n"));
        fs::set_permissions(scratch.path(name), fs::Permissions::from_mode(0o755)).unwrap();
    }
    let path = format!("{}:{}", scratch.path("").display(), std::env::var("PATH").unwrap());
    Command::new(env!("CARGO_BIN_EXE_rotula"))
        .args(arguments)
        .current_dir(scratch.path(""))
        .env("PATH", path)
        .output()
        .unwrap()
        .into()
}

fn try_submit(scratch: &Scratch, flags: &[&str]) -> Ran {
    on_cluster(scratch, &[&["submit", "study.toml", "--out", OUT, "--shards", "6"], flags].concat())
}

#[track_caller]
fn submit(scratch: &Scratch, flags: &[&str]) -> String {
    let ran = try_submit(scratch, flags).succeeded();
    assert!(ran.err.is_empty(), "{}", ran.err);
    ran.out
}

#[track_caller]
fn assert_queued(scratch: &Scratch, job: usize, expected: &[&str]) {
    let arguments = fs::read_to_string(scratch.path(format!("{job}.arguments"))).unwrap();
    assert!(expected.iter().all(|wanted| arguments.lines().any(|line| line == *wanted)), "{arguments}");
}

fn run_task(scratch: &Scratch, job: usize, task: usize) {
    let mut command = Command::new("sh");
    command.arg(format!("{job}.sh")).current_dir(scratch.path(""));
    let ran = command.env("SLURM_ARRAY_TASK_ID", task.to_string()).env("SLURM_CPUS_PER_TASK", "2").output().unwrap();
    assert!(ran.status.success(), "{}", String::from_utf8_lossy(&ran.stderr));
}

#[test]
fn arrays_fit_the_cluster_and_only_what_is_unfinished_is_queued_again() {
    let scratch = varied_pier(30);
    batch(&scratch, "local", &[]).succeeded();
    let shown = submit(&scratch, &["--dry-run"]);
    assert!(shown.matches("sbatch").count() == 3 && !scratch.path(OUT).exists() && !scratch.path("0.sh").exists());

    let options = ["--partition=a b", "--time=1:00:00", "--cpus-per-task=2", "--account=x;y", "--mem=2G"];
    submit(&scratch, &options);
    (0..3).for_each(|job| assert_queued(&scratch, job, &options));
    assert_queued(&scratch, 0, &["--array=0-3"]);
    assert_queued(&scratch, 1, &["--array=0-1"]);
    assert_queued(&scratch, 2, &["--dependency=afterany:0:1"]);
    [(0, 1), (1, 0), (1, 1)].into_iter().for_each(|(job, task)| run_task(&scratch, job, task));

    submit(&scratch, &[]);
    assert_queued(&scratch, 3, &["--array=0,2-3"]);
    assert_queued(&scratch, 4, &["--dependency=afterany:3"]);
    [(3, 0), (3, 2), (3, 3), (4, 0)].into_iter().for_each(|(job, task)| run_task(&scratch, job, task));
    assert!(bits(&scratch, OUT) == bits(&scratch, "local") && !scratch.path("made").exists());
    assert!(submit(&scratch, &[]).contains("Nothing is queued"));
}

#[test]
fn what_slurm_still_has_is_shown_and_not_queued_again() {
    let scratch = varied_pier(30);
    submit(&scratch, &["--qos", "high", "--", "--constraint=a&b", "-p", "long"]);
    (0..3).for_each(|job| assert_queued(&scratch, job, &["--qos=high", "--constraint=a&b", "-p", "long"]));
    (1..3).for_each(|job| assert_queued(&scratch, job, &["--clusters=east"]));
    scratch.write("queue", "CLUSTER: east\n0_0 RUNNING\n0_[1-3%2] PENDING\n1_0 PENDING\n1_1 PENDING\n2 PENDING\n");
    assert!(submit(&scratch, &[]).contains("6 of 6 shards are already queued") && !scratch.path("3.sh").exists());

    scratch.write("queue", "0_0 RUNNING\n0_1 CANCELLED\n0_2 PENDING\n0_3 PENDING\n2 PENDING\n");
    let status = on_cluster(&scratch, &["status", OUT, "--json"]).json();
    let states: Vec<_> = (0..6).map(|shard| status["shards"][shard]["state"].as_str().unwrap()).collect();
    assert_eq!(states, ["running", "not begun", "queued", "queued", "not begun", "not begun"]);
    submit(&scratch, &[]);
    assert_queued(&scratch, 3, &["--array=1", "--clusters=east"]);
    assert_queued(&scratch, 5, &["--dependency=afterany:0:3:4"]);
    assert_eq!(try_submit(&scratch, &["--", "--array=1"]).status, 2);
}

#[test]
fn an_array_has_no_more_tasks_than_the_scheduler_takes() {
    let scratch = varied_pier(30);
    scratch.write("parameters", "SchedulerParameters     = bf_continue,max_array_tasks=3,defer\n");
    submit(&scratch, &[]);
    ["--array=0-2", "--array=3", "--array=0-1"]
        .iter()
        .enumerate()
        .for_each(|(job, tasks)| assert_queued(&scratch, job, &[tasks]));
}

#[test]
fn a_submission_that_stops_says_what_is_queued_and_goes_on_from_there() {
    let scratch = varied_pier(30);
    scratch.write("after.1", "echo 'sbatch: error: QOSMaxSubmitJobPerUserLimit' >&2; exit 1");
    let ran = try_submit(&scratch, &[]);
    for words in
        ["4 of 6 shards, in the arrays 0.", "Not queued: 2 shards and the merge", "each task of an array counts"]
    {
        assert!(ran.status == 3 && ran.err.contains(words), "{}", ran.err);
    }
    scratch.write("queue", "0_[0-3] PENDING\n");
    scratch.write("after.2", "echo 'Socket timed out on send/recv operation' >&2; exit 1");
    assert!(try_submit(&scratch, &[]).err.contains("may have queued that job"));

    // It had been queued, and is found by its comment.
    let arguments = fs::read_to_string(scratch.path("2.arguments")).unwrap();
    scratch.write(
        "comments",
        format!("2_0 {}\n", arguments.lines().find_map(|line| line.strip_prefix("--comment=")).unwrap()),
    );
    scratch.write("queue", "0_[0-3] PENDING\n2_[0-1] PENDING\n");
    assert!(submit(&scratch, &[]).contains("after 0 of 6 shards"));
    assert_queued(&scratch, 3, &["--dependency=afterany:0:2"]);
}

#[test]
fn more_threads_than_the_allocation_get_a_warning() {
    let scratch = varied_pier(8);
    for (threads, warnings) in [("2", 0), ("3", 1)] {
        let mut command = Command::new(env!("CARGO_BIN_EXE_rotula"));
        command.args(["run", "study.toml", "--out", "out", "--threads", threads]).current_dir(scratch.path(""));
        let ran = Ran::from(command.env("SLURM_CPUS_PER_TASK", "2").output().unwrap()).succeeded();
        assert_eq!(ran.err.matches("allocation is 2").count(), warnings);
    }
}
