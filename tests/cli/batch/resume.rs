//! Nothing is lost, and nothing of another batch gets in.

use std::fs;
use std::process::{Child, Command, Stdio};
use std::time::{Duration, Instant};

use super::{assert_refused, batch, bits, edit, pieces, varied_pier};
use crate::support::Scratch;

const PROGRAM: &str = env!("CARGO_BIN_EXE_rotula");

fn start(scratch: &Scratch, flags: &[&str]) -> Child {
    let mut command = Command::new(PROGRAM);
    command.args(["batch", "study.toml", "--out", "out"]).args(flags).current_dir(scratch.path(""));
    command.stdout(Stdio::null()).stderr(Stdio::null()).spawn().unwrap()
}

#[test]
fn a_batch_killed_at_any_moment_resumes_to_the_same_bits() {
    let scratch = varied_pier(1500);
    let began = Instant::now();
    let warned = batch(&scratch, "whole", &[]).succeeded().err;
    let (whole, expected, mut interrupted) = (began.elapsed(), bits(&scratch, "whole"), 0);
    for moment in 0..12 {
        let _ = fs::remove_dir_all(scratch.path("out"));
        // The second kill meets a process that is resuming, or merging.
        for (share, signal) in [(moment, "-KILL"), (11 - moment, if moment % 2 == 0 { "-TERM" } else { "-KILL" })] {
            let mut child = start(&scratch, &[]);
            std::thread::sleep(whole * share / 12);
            Command::new("sh").args(["-c", &format!("kill {signal} {}", child.id())]).status().unwrap();
            interrupted += u32::from(!child.wait().unwrap().success());
        }
        let kept = pieces(&scratch, "out/shards/0-of-1-samples-1500");
        assert_eq!(batch(&scratch, "out", &[]).succeeded().err, warned);
        assert!(bits(&scratch, "out") == expected && kept.iter().all(|piece| piece.exists()), "{moment}");
        assert_eq!(fs::read_dir(scratch.path("out")).unwrap().count(), 4);
    }
    assert!(interrupted >= 2);
}

#[test]
fn a_kill_while_merging_leaves_no_partial_results() {
    let scratch = varied_pier(400);
    batch(&scratch, "out", &[]).succeeded();
    let expected = bits(&scratch, "out");
    for milliseconds in (0..60).step_by(3) {
        let mut child = start(&scratch, &[]);
        std::thread::sleep(Duration::from_millis(milliseconds));
        child.kill().and_then(|()| child.wait()).unwrap();
        assert!(bits(&scratch, "out") == expected);
    }
}

#[test]
fn a_full_disk_stops_the_batch_and_the_same_command_resumes_it() {
    let scratch = varied_pier(200);
    batch(&scratch, "whole", &[]).succeeded();
    // Limits on a file's size, in blocks: the manifest does not fit, then a large piece, then the results.
    for blocks in [1, 20, 150] {
        let script = format!("trap '' XFSZ; ulimit -f {blocks}; exec \"$0\" batch study.toml --out out");
        let ran = Command::new("sh").args(["-c", &script, PROGRAM]).current_dir(scratch.path("")).output().unwrap();
        let said = String::from_utf8_lossy(&ran.stderr);
        assert!(ran.status.code() == Some(3) && said.contains("cannot write"), "{blocks}: {:?} {said}", ran.status);
        assert!(!scratch.path("out/results.h5").exists());
    }
    assert!(batch(&scratch, "out", &[]).succeeded().out.starts_with("0 samples were run"));
    assert!(bits(&scratch, "out") == bits(&scratch, "whole"));
}

#[test]
fn processes_on_one_shard_do_not_corrupt_it() {
    let scratch = varied_pier(300);
    batch(&scratch, "whole", &[]).succeeded();
    let children = [&[][..], &[], &["--shard", "0/1"], &["--shard", "1/2"]].map(|flags| start(&scratch, flags));
    assert!(children.map(|mut child| child.wait().unwrap().success()) == [true; 4]);
    assert!(bits(&scratch, "out") == bits(&scratch, "whole"));
}

#[test]
fn a_changed_study_or_record_refuses_to_resume() {
    let scratch = varied_pier(16);
    batch(&scratch, "out", &["--shard", "0/2"]).succeeded();
    let wave = fs::read_to_string(scratch.path("wave.txt")).unwrap();
    scratch.write("wave.txt", wave.replacen("0.00 0\n", "0.00 1e-9\n", 1));
    assert_refused(batch(&scratch, "out", &["--shard", "1/2"]), &["a file that the study names changed"]);
    scratch.write("wave.txt", wave);
    edit(&scratch, "3000.0", "3001.0");
    assert_refused(batch(&scratch, "out", &[]), &["before this one changed"]);
    edit(&scratch, "3001.0", "3000.0");
    assert!(batch(&scratch, "out", &[]).succeeded().out.starts_with("8 samples were run"));
    assert_refused(scratch.rotula(&["run", "study.toml", "--out", "out"]), &["batch"]);
}

#[test]
fn merge_names_missing_damaged_and_foreign_shards() {
    let scratch = varied_pier(40);
    batch(&scratch, "whole", &[]).succeeded();
    for shard in ["0/4", "1/4", "3/4"] {
        batch(&scratch, "out", &["--shard", shard]).succeeded();
    }
    let status = scratch.rotula(&["status", "out", "--json"]).json();
    assert!(status["done"] == 30 && status["shards"][2]["state"] == "not begun" && status["merged"] == false);
    let merge = || scratch.rotula(&["merge", "out"]);
    assert_refused(merge(), &["missing or unfinished: shard 2/4"]);

    edit(&scratch, "seed = 7", "seed = 8");
    batch(&scratch, "other", &["--shard", "2/4"]).succeeded();
    edit(&scratch, "seed = 8", "seed = 7");
    let [theirs, ours] = ["other", "out"].map(|out| scratch.path(out).join("shards/2-of-4-samples-40"));
    fs::rename(&theirs, &ours).unwrap();
    assert_refused(merge(), &["foreign", "shard 2/4"]);
    fs::rename(&ours, &theirs).unwrap();
    batch(&scratch, "out", &["--shard", "2/4"]).succeeded();

    let piece = pieces(&scratch, "out/shards/1-of-4-samples-40").remove(0);
    let sound = fs::read(&piece).unwrap();
    let flipped =
        |place: usize| sound.iter().enumerate().map(|(k, byte)| byte ^ u8::from(k == place)).collect::<Vec<_>>();
    let spoilt = [3, 30, 60, 118, 125, 900, sound.len() - 1].map(flipped);
    for bytes in spoilt.into_iter().chain([Vec::new(), sound[..sound.len() / 2].to_vec()]) {
        fs::write(&piece, bytes).unwrap();
        assert_refused(merge(), &["damaged: shard 1/4"]);
    }
    assert!(!scratch.path("out/results.h5").exists());
    assert!(batch(&scratch, "out", &["--shard", "1/4"]).succeeded().err.contains("was damaged"));

    // The merge needs no study, and its result no shards.
    fs::remove_file(scratch.path("study.toml")).unwrap();
    merge().succeeded();
    fs::remove_dir_all(scratch.path("out/shards")).unwrap();
    assert!(bits(&scratch, "out") == bits(&scratch, "whole"));
}
