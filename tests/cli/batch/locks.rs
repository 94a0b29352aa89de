//! File systems whose locks fail, or hold only within one node.

use std::fs::{self, File};
use std::process::{Command, Stdio};
use std::time::{Duration, SystemTime};

use super::{batch, bits, pieces, varied_pier};
use crate::support::Scratch;

const SHARD: &str = "out/shards/0-of-1-samples-4000";

/// The program, with a `flock` that has this body in C.
fn with_flock(scratch: &Scratch, body: &str, arguments: &[&str]) -> Command {
    if !scratch.path("flock.so").exists() {
        scratch.write("flock.c", format!("#include <errno.h>\nint flock(int file, int operation) {{ {body} }}"));
        assert!(
            Command::new("cc")
                .args(["-shared", "-fPIC", "-o", "flock.so", "flock.c"])
                .current_dir(scratch.path(""))
                .status()
                .unwrap()
                .success()
        );
    }
    let mut command = Command::new(env!("CARGO_BIN_EXE_rotula"));
    command
        .args(arguments)
        .current_dir(scratch.path(""))
        .env("LD_PRELOAD", scratch.path("flock.so"))
        .stdout(Stdio::null());
    command
}

#[test]
fn results_are_written_and_read_where_locks_fail() {
    let scratch = varied_pier(8);
    for arguments in [
        &["run", "study.toml", "--out", "run"][..],
        &["batch", "study.toml", "--out", "out"],
        &["report", "out"],
        &["generate", "study.toml", "--out", "run", "--format", "hdf5"],
    ] {
        let ran = with_flock(&scratch, "errno = ENOLCK; return -1;", arguments).output().unwrap();
        assert!(ran.status.success(), "{}", String::from_utf8_lossy(&ran.stderr));
    }
}

#[test]
fn where_everyone_gets_the_lock_no_work_is_swept_away() {
    let scratch = varied_pier(4000);
    let command = |arguments| with_flock(&scratch, "return 0;", arguments);
    let arguments = ["batch", "study.toml", "--out", "out", "--threads", "1"];
    let mut first = command(&arguments).spawn().unwrap();
    while pieces(&scratch, SHARD).is_empty() {
        std::thread::sleep(Duration::from_millis(5));
    }
    let signal = |name: &str| {
        assert!(Command::new("sh").args(["-c", &format!("kill -{name} {}", first.id())]).status().unwrap().success())
    };
    signal("STOP");
    let status = command(&["status", "out"]).stdout(Stdio::piped()).output().unwrap();
    let second = command(&arguments).status().unwrap();
    signal("CONT");
    assert!(
        first.wait().unwrap().success()
            && second.success()
            && String::from_utf8_lossy(&status.stdout).contains("running")
    );
    batch(&scratch, "whole", &[]).succeeded();
    assert!(bits(&scratch, "out") == bits(&scratch, "whole"));
}

#[test]
fn another_nodes_files_stay_until_it_has_long_been_silent() {
    let scratch = varied_pier(16);
    batch(&scratch, "out", &["--shard", "0/2"]).succeeded();
    let shard = "out/shards/0-of-2-samples-16";
    let files = ["running-node-7", ".tmp.node-7.part"].map(|name| scratch.path(shard).join(name));
    for (silence, state, stays) in [(0, "running", true), (600, "not begun", true), (7200, "not begun", false)] {
        pieces(&scratch, shard).iter().for_each(|piece| fs::remove_file(piece).unwrap());
        files.iter().for_each(|file| {
            File::create(file).unwrap().set_modified(SystemTime::now() - Duration::from_secs(silence)).unwrap()
        });
        assert_eq!(scratch.rotula(&["status", "out", "--json"]).json()["shards"][0]["state"], state);
        batch(&scratch, "out", &["--shard", "0/2"]).succeeded();
        assert!(files.iter().all(|file| file.exists() == stays));
    }
}
