//! What is already in the folder: another study's results, a larger batch, or an earlier version's shards.

use std::fs;
use std::path::{Path, PathBuf};

use super::{assert_refused, batch, bits, column, edit, pieces, results, varied_pier};
use crate::support::{Scratch, assert_close};

fn listed(scratch: &Scratch, folder: &str) -> Vec<String> {
    let entries = fs::read_dir(scratch.path(folder)).into_iter().flatten();
    let mut names: Vec<_> = entries.map(|entry| entry.unwrap().file_name().into_string().unwrap()).collect();
    names.sort();
    names
}

/// The one folder that was kept aside.
#[track_caller]
fn aside(scratch: &Scratch) -> String {
    let [name] = &listed(scratch, "out/earlier")[..] else { panic!("{:?}", listed(scratch, "out/earlier")) };
    format!("out/earlier/{name}")
}

fn merged_without_shards() -> Scratch {
    let scratch = varied_pier(24);
    batch(&scratch, "out", &["--csv"]).succeeded();
    fs::remove_dir_all(scratch.path("out/shards")).unwrap();
    scratch
}

#[test]
fn a_run_never_replaces_a_merged_batch() {
    let scratch = merged_without_shards();
    let before = bits(&scratch, "out");
    assert_refused(scratch.rotula(&["run", "study.toml", "--out", "out"]), &["holds a batch"]);
    assert!(bits(&scratch, "out") == before && scratch.rotula(&["status", "out", "--json"]).json()["merged"] == true);
    fs::remove_file(scratch.path("out/summary.json")).unwrap();
    let run = rotula::Study::open(scratch.path("study.toml")).unwrap().run().unwrap();
    assert!(run.write(scratch.path("out")).unwrap_err().is_bad_input());
}

#[test]
fn another_batch_or_a_smaller_one_keeps_it_aside_whole() {
    for (seed, flags) in [("seed = 8", &[][..]), ("seed = 7", &["--samples", "8"])] {
        let scratch = merged_without_shards();
        let before = bits(&scratch, "out");
        edit(&scratch, "seed = 7", seed);
        let said = batch(&scratch, "out", flags).succeeded().err;
        assert!(said.contains(&aside(&scratch)) && bits(&scratch, &aside(&scratch)) == before, "{said}");
        assert_eq!(listed(&scratch, &aside(&scratch)).len(), 5);
        let rows = fs::read_to_string(scratch.path("out/samples.csv")).map(|text| text.lines().count());
        assert_eq!(rows.ok(), (!flags.is_empty()).then_some(9));
    }
}

#[test]
fn status_does_not_take_another_studys_results_for_its_own() {
    let scratch = merged_without_shards();
    edit(&scratch, "seed = 7", "seed = 8");
    batch(&scratch, "other", &["--shard", "0/1"]).succeeded();
    fs::rename(scratch.path("other/shards"), scratch.path("out/shards")).unwrap();
    assert_eq!(scratch.rotula(&["status", "out", "--json"]).json()["merged"], false);
    assert!(
        scratch
            .rotula(&["submit", "study.toml", "--out", "out", "--shards", "1", "--dry-run"])
            .succeeded()
            .out
            .contains("rotula-merge")
    );
    assert!(scratch.rotula(&["merge", "out"]).succeeded().err.contains(&aside(&scratch)));
    assert_eq!(listed(&scratch, "out"), ["earlier", "report.html", "results.h5", "shards", "summary.json"]);
}

#[test]
fn the_wording_of_a_study_does_not_block_resuming() {
    let scratch = varied_pier(16);
    batch(&scratch, "out", &["--shard", "0/2"]).succeeded();
    fs::rename(scratch.path("wave.txt"), scratch.path("moved.txt")).unwrap();
    for (old, new) in [
        ("format = 1", "# Revised\ntitle = 'Puente'"),
        ("samples = 16", "samples = 24"),
        ("ab_g = 0.2\nk = 1.0", "k = 1 # by the map\nab_g = 2e-1"),
        ("\"wave.txt\"", "'moved.txt'"),
    ] {
        edit(&scratch, old, new);
    }
    assert!(batch(&scratch, "out", &[]).succeeded().out.starts_with("16 samples were run, and 8"));
    batch(&scratch, "fresh", &[]).succeeded();
    assert!(bits(&scratch, "out") == bits(&scratch, "fresh"));
    edit(&scratch, "Puente", "Viaducto");
    assert!(
        batch(&scratch, "out", &[]).succeeded().out.starts_with("0 samples")
            && scratch.summary()["title"] == "Viaducto"
    );
}

#[test]
fn a_hypercube_for_more_samples_is_another_one() {
    let scratch = varied_pier(16);
    edit(&scratch, "seed = 7", "sampling = 'latin_hypercube'");
    batch(&scratch, "out", &["--shard", "0/2"]).succeeded();
    edit(&scratch, "samples = 16", "samples = 24");
    assert!(batch(&scratch, "out", &[]).succeeded().err.contains("Latin hypercube"));
    batch(&scratch, "fresh", &[]).succeeded();
    assert!(
        bits(&scratch, "out") == bits(&scratch, "fresh")
            && !pieces(&scratch, &format!("{}/shards/0-of-2-samples-16", aside(&scratch))).is_empty()
    );
}

/// With these of the two shards that release 1bcb3aa wrote.
fn released(shards: &[usize]) -> Scratch {
    let scratch = Scratch::new();
    let stored = Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/cli/batch/release");
    ["study.toml", "pulse.txt"].iter().for_each(|name| scratch.write(name, fs::read(stored.join(name)).unwrap()));
    for folder in shards.iter().map(|index| PathBuf::from(format!("shards/{index}-of-2-samples-16"))) {
        let copy = scratch.path("out").join(&folder);
        fs::create_dir_all(&copy).unwrap();
        for file in fs::read_dir(stored.join(folder)).unwrap().map(Result::unwrap) {
            fs::copy(file.path(), copy.join(file.file_name())).unwrap();
        }
    }
    scratch
}

#[test]
fn a_finished_batch_of_the_first_release_merges_as_it_is() {
    for command in [&["merge", "out"][..], &["batch", "study.toml", "--out", "out"]] {
        let scratch = released(&[0, 1]);
        assert!(scratch.rotula(command).succeeded().err.contains("earlier version"));
        let peaks = column(&results(&scratch, "out"), "node/mass/ux");
        // As that release's own merge printed it.
        assert_close(peaks.iter().sum::<f64>() / 16.0, 0.007722, 5e-4);
        assert!(scratch.summary()["computation"] == 0 && !scratch.path("out/earlier").exists());
        scratch.rotula(&["report", "out", "--language", "es"]).succeeded();
        assert!(fs::read_to_string(scratch.path("out/report.html")).unwrap().contains("la muestra colapsa"));
    }
}

#[test]
fn an_unfinished_one_is_kept_aside_and_computed_again() {
    let scratch = released(&[0]);
    edit(&scratch, "mass = 1 ", "mass = 2 ");
    assert_refused(batch(&scratch, "out", &[]), &["another study"]);
    edit(&scratch, "mass = 2 ", "mass = 1.0 ");
    assert!(batch(&scratch, "out", &["--shard", "1/2"]).succeeded().err.contains("earlier version"));
    assert_eq!(pieces(&scratch, &format!("{}/shards/0-of-2-samples-16", aside(&scratch))).len(), 1);
    assert_refused(scratch.rotula(&["merge", "out"]), &["missing or unfinished: shard 0/2"]);
    batch(&scratch, "out", &[]).succeeded();
    batch(&scratch, "fresh", &[]).succeeded();
    assert!(bits(&scratch, "out") == bits(&scratch, "fresh"));
}

#[test]
fn shards_of_two_versions_are_not_merged() {
    let scratch = released(&[0]);
    batch(&scratch, "new", &["--shard", "1/2"]).succeeded();
    let shard = "shards/1-of-2-samples-16";
    fs::rename(scratch.path("new").join(shard), scratch.path("out").join(shard)).unwrap();
    assert_refused(scratch.rotula(&["merge", "out"]), &["another version"]);
    assert!(batch(&scratch, "out", &[]).succeeded().out.starts_with("8 samples were run"));
}

#[test]
fn records_and_peaks_of_an_earlier_study_do_not_stay() {
    let scratch = varied_pier(1);
    let run = |arguments: &[&str]| scratch.rotula(&[arguments, &["out", "study.toml"]].concat()).succeeded().err;
    run(&["generate", "--format", "csv", "--out"]);
    assert!(run(&["generate", "--format", "at2", "--out"]).is_empty());
    edit(&scratch, "x = \"wave.txt\"", "y = \"wave.txt\"");
    assert!(run(&["generate", "--out"]).contains("set0-x.AT2 and 1 more"));
    run(&["export", "--opensees"]);
    scratch.write("out/peaks.json", "{}");
    edit(&scratch, "y = \"wave.txt\"", "x = \"wave.txt\"");
    assert!(run(&["export", "--opensees"]).contains("peaks.json and 1 more"));
    assert_eq!(listed(&scratch, "out"), ["earlier", "model.py", "set0-x.txt"]);
}
