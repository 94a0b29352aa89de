//! `submit`, against stand-ins for Slurm's commands. `scripts/slurm-test.sh` uses the real ones.

use std::fs;
use std::os::unix::fs::PermissionsExt;
use std::process::Command;

use super::{batch, bits, varied_pier};
use crate::support::Scratch;

const OUT: &str = "o'ut $(touch made) \"%j\" `x`";

/// Job K leaves its arguments, one to a line, in `K.arguments`, and its script in `K.sh`.
fn submit(scratch: &Scratch, flags: &[&str]) -> String {
    let sbatch = "k=$(ls | grep -c arguments); printf '%s\\n' \"$@\" >$k.arguments; cat >$k.sh; echo \"$k;cluster\"";
    for (name, script) in [("sbatch", sbatch), ("scontrol", "echo 'MaxArraySize            = 4'")] {
        scratch.write(name, format!("#!/bin/sh\n{script}\n"));
        fs::set_permissions(scratch.path(name), fs::Permissions::from_mode(0o755)).unwrap();
    }
    let mut command = Command::new(env!("CARGO_BIN_EXE_rotula"));
    command.args(["submit", "study.toml", "--out", OUT, "--shards", "6"]).args(flags).current_dir(scratch.path(""));
    let path = format!("{}:{}", scratch.path("").display(), std::env::var("PATH").unwrap());
    let ran = command.env("PATH", path).output().unwrap();
    assert!(ran.status.success() && ran.stderr.is_empty(), "{}", String::from_utf8_lossy(&ran.stderr));
    String::from_utf8(ran.stdout).unwrap()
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
