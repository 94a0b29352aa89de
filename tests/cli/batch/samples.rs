//! What a sample is: its draws, its records, and its replay.

use std::fs;

use super::{assert_refused, batch, bits, column, edit, names, results, varied_pier};
use crate::support::{Scratch, assert_close, number};
use crate::{PIER, edited, with_wave};

const FRAGILITY: &str = include_str!("../../../examples/fragility.toml");

/// Asserts that `out` holds a run with a batch's peaks for this sample, to `share` of each or of 1e-3.
#[track_caller]
fn assert_same_peaks(scratch: &Scratch, batch: &hdf5::File, sample: usize, share: f64) {
    let run = scratch.summary();
    let peaks = batch.dataset("peaks").unwrap().read_2d::<f64>().unwrap();
    for (name, &peak) in names(batch, "quantities").iter().zip(peaks.row(sample)) {
        let own = number(&run["sets"][0]["peaks"][name]);
        assert!((own - peak).abs() <= share * peak.max(1e-3), "{name}: {own}, not {peak}");
    }
}

#[test]
fn threads_shards_and_growth_leave_every_bit_as_it_is() {
    let scratch = varied_pier(61);
    batch(&scratch, "one", &["--threads", "1"]).succeeded();
    batch(&scratch, "three", &["--threads", "3"]).succeeded();
    for shard in ["2/3", "0/3", "1/3"] {
        batch(&scratch, "shards", &["--shard", shard]).succeeded();
    }
    assert!(!scratch.path("shards/results.h5").exists());
    scratch.rotula(&["merge", "shards"]).succeeded();
    batch(&scratch, "grown", &["--samples", "13"]).succeeded();
    assert!(batch(&scratch, "grown", &[]).succeeded().out.contains("48 samples were run, and 13 were there"));
    for out in ["three", "shards", "grown"] {
        assert!(bits(&scratch, out) == bits(&scratch, "one"), "{out}");
    }
    edit(&scratch, "seed = 7", "seed = 8");
    batch(&scratch, "other", &[]).succeeded();
    assert!(bits(&scratch, "other").0 != bits(&scratch, "one").0);
}

#[test]
fn a_sample_is_the_run_of_the_study_with_its_numbers_and_replays_to_the_bit() {
    let scratch = varied_pier(12);
    edit(&scratch, "damping.ratio = 0.04", "damping = { ratio = 0.04, periods = [1.0, 0.1] }");
    edit(&scratch, "seed = 7", "seed = 7\nhistories = ['link/base/ry/force']");
    batch(&scratch, "batch", &[]).succeeded();
    let file = results(&scratch, "batch");
    scratch.rotula(&["run", "study.toml", "--out", "out", "--sample", "9"]).succeeded();
    assert_same_peaks(&scratch, &file, 9, 0.0);
    let kept = file.dataset("histories/link/base/ry/force").unwrap().read_2d::<f32>().unwrap();
    let replayed = results(&scratch, "out").dataset("sets/0/link/base/ry/force").unwrap().read_raw::<f32>().unwrap();
    assert!(kept.dim() == (12, 1201) && kept.row(9).to_vec() == replayed);

    for (old, name) in [
        ("strength = 3000.0", "laws.hinge.strength"),
        ("e_mpa = 30000.0", "sections.pier.e_mpa"),
        ("mass = 400.0", "frame.nodes.top.mass"),
        ("ratio = 0.04", "analysis.damping.ratio"),
    ] {
        edit(&scratch, old, &format!("{} = {}", old.split(' ').next().unwrap(), column(&file, name)[9]));
    }
    scratch.rotula(&["run", "study.toml", "--out", "out"]).succeeded();
    assert_same_peaks(&scratch, &file, 9, 1e-6);
}

#[test]
fn samples_take_the_file_sets_in_turn() {
    let scratch = with_wave();
    let sets = "units = \"m/s2\" }, { y = 'wave.txt', units = 'm/s2', scale = 0.5 }]";
    scratch.run(&edited(PIER, "units = \"m/s2\" }]", sets), &[]).succeeded();
    assert!(batch(&scratch, "batch", &["--samples", "5"]).succeeded().err.contains("nothing varies"));
    let [run, batch] =
        ["out", "batch"].map(|out| results(&scratch, out).dataset("peaks").unwrap().read_2d::<f64>().unwrap());
    assert!((0..5).all(|sample| batch.row(sample) == run.row(sample % 2)));
}

#[test]
fn fresh_records_follow_the_site_that_is_drawn() {
    let scratch = Scratch::new();
    let records = "source = 'artificial'\nsets = 5\nseed = 1\nfit = 'mean'";
    let study = edited(PIER, "source = \"files\"\nset = [{ x = \"wave.txt\", units = \"m/s2\" }]", records);
    let study = edited(&edited(&study, "3000.0", "1e9"), "soil = \"II\"", "c = 1.25");
    let peaks = |out: &str, key: &str, range: &str| {
        let vary = format!("vary = [{{ key = '{key}', distribution = 'uniform', {range} }}]");
        scratch.write("study.toml", format!("{study}[batch]\nsamples = 16\n{vary}"));
        batch(&scratch, out, &[]).succeeded();
        [column(&results(&scratch, out), key), column(&results(&scratch, out), "node/top/ux")]
    };
    let [_, plain] = peaks("plain", "site.ab_g", "cov = 0");
    assert!(plain.windows(2).all(|pair| pair[0] != pair[1]));
    // With C = 1.25 the soil amplifies nothing (NCSP-07 eq. 3.5), so an elastic pier follows a_b.
    let [accelerations, scaled] = peaks("scaled", "site.ab_g", "min = 0.1, max = 0.3");
    (0..16).for_each(|k| assert_close(scaled[k] / plain[k], accelerations[k] / 0.2, 2e-3));
    // Beyond T_B, where its period of 1.0 s lies, the spectrum follows K.
    let [contributions, reshaped] = peaks("reshaped", "site.k", "min = 0.999, max = 1.3");
    (0..16).for_each(|k| assert_close(reshaped[k] / plain[k], contributions[k], 0.03));
}

#[test]
fn each_pier_of_a_bridge_draws_its_own_numbers() {
    let scratch = Scratch::new();
    let (head, rest) = FRAGILITY.split_once("[batch]").unwrap();
    let batch_keys = "[batch]\nsamples = 8\nvary = [
        { key = 'bridge.piers.*.height', distribution = 'normal', cov = 0.05, independent = true },
        { key = 'sections.pier.hoops.spacing', distribution = 'normal', cov = 0.1, independent = true },
    ]\n";
    let file = format!("'{}/accelerograms/granada/set0-x.AT2'", env!("CARGO_MANIFEST_DIR"));
    let start = head.find("source =").unwrap();
    let end = head.find("[analysis]").unwrap();
    let records = format!("source = 'files'\nset = [{{ x = {file}, y = {file} }}]\n");
    let analysis = "[analysis]\ndt = 0.005\ndamping.periods = [1.2, 0.2]\n";
    assert!(start < end);
    let structure =
        &edited(&rest[rest.find("[sections.deck]").unwrap()..], "material =", "shortening = 0, material =")[..];
    scratch.write("study.toml", [&head[..start], &records, analysis, batch_keys, structure].concat());
    batch(&scratch, "batch", &[]).succeeded();
    let file = results(&scratch, "batch");
    let drawn = |name: &str| column(&file, name)[5];

    let pier = &structure[structure.find("[sections.pier]").unwrap()..structure.find("[bridge]").unwrap()];
    let mut own = structure.replace(pier, "");
    for (id, height) in [("P1", "8.0"), ("P2", "10.0")] {
        let new = format!("height = {}, section = '{id}'", drawn(&format!("bridge.piers.{id}.height")));
        own = edited(&own, &format!("height = {height}, section = \"pier\""), &new);
        let spacing = format!("spacing = {}", drawn(&format!("sections.pier@{id}.hoops.spacing")));
        own += &edited(&pier.replace(".pier", &format!(".{id}")), "spacing = 0.10", &spacing);
    }
    scratch.run(&[&head[..start], &records, analysis, &own].concat(), &[]).succeeded();
    assert_same_peaks(&scratch, &file, 5, 1e-4);
    // A run of one set has the factor 1.352 on the time history's part of its demand, and a sample has none.
    let summary = scratch.summary();
    let subjects = names(&file, "checks/subjects");
    let ratios = file.dataset("checks/ratios").unwrap().read_2d::<f64>().unwrap();
    let hinges = summary["checks"].as_array().unwrap().iter().filter(|check| check["kind"] == "hinge_rotation");
    let compare = |check: &serde_json::Value| {
        let place = subjects.iter().position(|subject| check["subject"] == subject.as_str()).unwrap();
        assert_close(1.352 * ratios[(5, place)], number(&check["ratio"]), 1e-4);
    };
    assert_eq!(hinges.filter(|check| check["basis"] == "time_history").map(compare).count(), 2);
}

#[test]
fn the_example_gives_a_fragility_for_its_hinges() {
    let scratch = Scratch::new();
    scratch.write("study.toml", FRAGILITY);
    let ran = batch(&scratch, "out", &["--samples", "120"]).succeeded();
    let summary = scratch.summary();
    let hinge = summary["checks"].as_array().unwrap().iter().find(|check| check["kind"] == "hinge_rotation").unwrap();
    assert!((1.0..4.0).contains(&number(&hinge["fragility"]["median"])), "{hinge}");
    // No sample is left out, and only checks that seldom fail are extrapolated.
    assert!(ran.err.lines().count() == 1 && ran.err.contains("the fragility of collapse"), "{}", ran.err);
    let unmade = summary["checks"].as_array().unwrap().iter().find(|check| check["needs"].is_string()).unwrap();
    assert!(unmade["levels"] == serde_json::json!([]) && ran.out.contains("NOT MADE"));
}

#[test]
fn a_bad_batch_is_refused_before_anything_is_written() {
    let scratch = with_wave();
    let vary = |keys: &str| format!("samples = 8\nvary = [{{ {keys} }}]");
    let strength = |keys: &str| vary(&format!("key = 'laws.hinge.strength', distribution = {keys}"));
    let normal = |key: &str| format!("{{ key = '{key}', distribution = 'normal', cov = 0.1 }}");
    let three = ["laws.hinge.strength", "laws.hinge.stiffness", "sections.pier.iy"];
    let opposed =
        [(0, 1), (0, 2), (1, 2)].map(|(a, b)| format!("{{ keys = {:?}, value = -0.9 }}", [three[a], three[b]]));
    for (keys, words) in [
        ("seed = 1".into(), "--samples"),
        ("samples = 0".into(), "batch.samples"),
        ("samples = 8\nstripes = [2, 1]".into(), "must rise"),
        ("samples = 8\nstripes = [1]\nincremental = [1]".into(), "incremental"),
        ("samples = 8\nlimits = [{ quantity = 'node/tip/ux', capacity = 1 }]".into(), "node/top/ux"),
        (vary("key = 'laws.hinge.strenght', distribution = 'normal', cov = 0.1"), "did you mean `laws.hinge.strength`"),
        (vary("key = 'analysis.dt', distribution = 'normal', cov = 0.1"), "all samples share"),
        (strength("'gumbel', cov = 0.1"), "lognormal"),
        (strength("'normal', cov = 10"), "0.1 for 10 %"),
        (strength("'normal'"), "cov"),
        (strength("'truncated', cov = 0.1"), "`min`"),
        (strength("'uniform', min = 0.9, max = 1.1"), "3000"),
        (format!("samples = 8\nvary = [{}, {}]", normal("laws.hinge.s*"), normal(three[0])), "varied twice"),
        (
            format!("samples = 8\nvary = [{}]\ncorrelation = [{}]", three.map(normal).join(","), opposed.join(",")),
            "cannot all hold",
        ),
    ] {
        scratch.write("study.toml", format!("{PIER}[batch]\n{keys}"));
        assert_refused(batch(&scratch, "out", &[]), &["study.toml", words]);
    }
    assert_refused(batch(&scratch, "out", &["--shard", "4/4"]), &["I from 0 to N - 1"]);
    assert_refused(scratch.rotula(&["merge", "out"]), &["holds no batch"]);
    assert!(!fs::exists(scratch.path("out")).unwrap());
}
