//! Tests that need something outside the project: `../shared`, or Python with h5py, matplotlib or OpenSeesPy. Without it
//! they are reported as ignored.

mod column_database;
mod columns;
mod export;
mod records;
#[path = "../support/reference.rs"]
mod reference;
#[path = "../support/mod.rs"]
mod support;

use libtest_mimic::{Arguments, Trial};
use reference::{disagreement, python, read_json, shared};
use support::{Scratch, VIADUCT, assert_close, number};

const CASES: [&str; 7] = [
    "oscillator-bilinear",
    "oscillator-menegotto-pinto",
    "oscillator-takeda",
    "frame-8-storey",
    "viaduct-coupled",
    "viaduct-isolated",
    "viaduct-takeda",
];

fn main() -> std::process::ExitCode {
    let trial = |name: &str, possible: bool, test: Box<dyn FnOnce() + Send>| {
        let run = || {
            test();
            Ok(())
        };
        Trial::test(name, run).with_ignored_flag(!possible)
    };
    let has_shared = shared("cases").is_dir();
    let imports = |modules| {
        python().args(["-c", &format!("import {modules}")]).output().is_ok_and(|output| output.status.success())
    };
    let has_h5py = imports("h5py, matplotlib");
    let has_opensees = imports("openseespy.opensees");
    let mut trials: Vec<_> = CASES
        .map(|case| {
            trial(&format!("agrees_with_opensees::{case}"), has_shared, Box::new(|| agrees_with_opensees(case)))
        })
        .into();
    let others: [(&str, fn()); 10] = [
        ("the_shared_building_runs_as_it_is", the_shared_building_runs_as_it_is),
        ("both_hinges_follow_the_measured_columns", columns::both_hinges_follow_the_measured_columns),
        ("the_shared_bridge_runs_as_it_is", the_shared_bridge_runs_as_it_is),
        ("each_axis_of_a_building_has_its_own_range", each_axis_of_a_building_has_its_own_range),
        ("el_centro_gives_chopras_peaks", el_centro_gives_chopras_peaks),
        ("every_shared_site_has_a_spectrum", every_shared_site_has_a_spectrum),
        ("every_record_file_gives_its_expected_values", records::every_file_gives_its_expected_values),
        ("a_table_in_hertz_is_read_as_one", records::a_table_in_hertz_is_read_as_one),
        ("two_trios_of_records_give_intervals_that_overlap", records::two_trios_of_records_give_intervals_that_overlap),
        ("real_triplets_are_matched", records::real_triplets_are_matched),
    ];
    trials.extend(others.map(|(name, test)| trial(name, has_shared, Box::new(test))));
    trials.push(trial(
        "column_database",
        has_shared,
        Box::new(column_database::every_column_runs_and_its_capacity_is_safe),
    ));
    trials.push(trial("h5py_reads_the_results", has_h5py, Box::new(h5py_reads_the_results)));
    for (name, structure) in [
        ("moment_frame", export::MOMENT_FRAME),
        ("isolated_storeys", export::ISOLATED_STOREYS),
        ("portal", export::PORTAL),
    ] {
        trials.push(trial(&format!("export_agrees::{name}"), has_opensees, Box::new(|| export::agrees(structure))));
    }
    trials.push(trial("export_agrees::collapse", has_opensees, Box::new(export::a_collapse_stops_both_at_once)));
    trials.push(trial(
        "export_agrees::shared",
        has_opensees && has_shared,
        Box::new(export::a_shared_case_gives_its_expected_peaks),
    ));
    libtest_mimic::run(&Arguments::from_args(), trials).exit_code()
}

fn agrees_with_opensees(case: &str) {
    let scratch = Scratch::new();
    let study = shared(&format!("cases/{case}.toml"));
    scratch.rotula(&["run", study.to_str().unwrap(), "--out", "out"]).succeeded();
    let ours = scratch.summary();
    let theirs = read_json(&study.with_extension("expected.json"));
    for (k, period) in theirs["periods"].as_array().unwrap().iter().enumerate() {
        assert_close(number(&ours["periods"][k]), number(period), 1e-6);
    }
    for (k, expected) in theirs["sets"].as_array().unwrap().iter().enumerate() {
        let set = &ours["sets"][k];
        let (share, name) = disagreement(set, expected);
        assert!(share <= 0.01, "set {k}: {name} differs by {share}");
        assert_eq!(set["peaks"].as_object().unwrap().len(), expected["peaks"].as_object().unwrap().len());
        assert!(set["status"] == "ok" && number(&set["energy"]["error"]).abs() <= 0.01);
    }
}

/// Chopra, Dynamics of Structures: peak displacements in inches.
fn el_centro_gives_chopras_peaks() {
    const INCH: f64 = 0.0254;
    let peak = |period: f64, damping: f64, dt: f64, yield_displacement: f64| {
        let scratch = Scratch::new();
        let stiffness = (std::f64::consts::TAU / period).powi(2);
        let study = format!(
            "code = 'NCSE-02'
            site = {{ ab_g = 0.2, k = 1, soil = 'I' }}
            records = {{ source = 'files', set = [{{ x = {:?} }}] }}
            analysis = {{ dt = {dt}, damping = {{ ratio = {damping} }} }}
            laws.spring = {{ kind = 'bilinear', stiffness = {stiffness}, strength = {} }}
            frame.nodes = [{{ id = 'g', at = [0, 0, 0], fix = 'all' }}, {{ id = 'm', at = [0, 0, 0], mass = 1 }}]
            frame.links = [{{ id = 's', nodes = ['g', 'm'], ux = 'spring', others = 'rigid', damped = true }}]",
            shared("records/peer-at2/elCentro.AT2"),
            stiffness * yield_displacement,
        );
        scratch.run(&study, &[]).succeeded();
        number(&scratch.summary()["sets"][0]["peaks"]["node/m/ux"])
    };
    for (period, inches) in [(0.5, 2.67), (1.0, 5.97), (2.0, 7.47)] {
        assert_close(peak(period, 0.02, 0.002, 100.0), inches * INCH, 0.01);
    }
    let elastic = peak(0.5, 0.05, 0.002, 100.0);
    for (strength, inches) in [(0.5, 1.62), (0.25, 1.75), (0.125, 2.07)] {
        assert_close(peak(0.5, 0.05, 0.002, strength * elastic), inches * INCH, 0.01);
    }
}

fn the_shared_bridge_runs_as_it_is() {
    let scratch = Scratch::new();
    scratch.rotula(&["run", shared("cases/bridge.toml").to_str().unwrap(), "--out", "out"]).succeeded();
    let summary = scratch.summary();
    for kind in ["record_count", "record_fit", "hinge_rotation", "shear", "confinement", "seat_length", "second_order"]
    {
        let checks: Vec<_> =
            summary["checks"].as_array().unwrap().iter().filter(|check| check["kind"] == kind).collect();
        assert!(!checks.is_empty() && checks.iter().all(|check| check["passed"] == true), "{kind}");
    }
}

fn the_shared_building_runs_as_it_is() {
    let scratch = Scratch::new();
    scratch.rotula(&["run", shared("cases/building.toml").to_str().unwrap(), "--out", "out"]).succeeded();
    let summary = scratch.summary();
    // Its third floor is 29 % heavier than its roof.
    let failed = summary["checks"].as_array().unwrap().iter().filter(|check| check["passed"] == false);
    assert!(failed.map(|check| &check["kind"]).any(|kind| kind == "mass_distribution"));
    assert!(summary["building"]["design"].is_object() && summary["building"]["storeys"].as_array().unwrap().len() == 8);
}

/// Scaled round its long period along X alone, the records left its stiff Y a ductility of 1.22, and it passed.
fn each_axis_of_a_building_has_its_own_range() {
    let scratch = Scratch::new();
    let study = shared("faults/buildings/stiff-direction.toml");
    scratch.rotula(&["run", study.to_str().unwrap(), "--out", "out"]).succeeded();
    let summary = scratch.summary();
    let check = |words: &str| {
        let mut checks = summary["checks"].as_array().unwrap().iter();
        checks.find(|check| check["subject"].as_str().unwrap().starts_with(words)).unwrap()
    };
    let longest = check("y: mean spectrum")["subject"].as_str().unwrap().rsplit(' ').nth(1).unwrap();
    assert_close(longest.parse().unwrap(), 2.0 * 0.158, 0.005);
    assert!(check("storey 1 along Y")["passed"] == false && number(&check("storey 1 along Y")["demand"]) >= 2.44);
}

fn every_shared_site_has_a_spectrum() {
    for (case, ab_g) in [("bridge", 0.23), ("building", 0.12)] {
        let study = shared(&format!("cases/{case}.toml"));
        assert_eq!(
            Scratch::new().rotula(&["spectrum", study.to_str().unwrap(), "--json"]).json()["site"]["ab_g"],
            ab_g
        );
    }
}

fn h5py_reads_the_results() {
    let scratch = Scratch::new();
    scratch.run(VIADUCT, &[]).succeeded();
    let script = concat!(env!("CARGO_MANIFEST_DIR"), "/tests/outside/read_results.py");
    let output = python().arg(script).arg(scratch.path("out")).arg(scratch.path("study.toml")).output().unwrap();
    assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));

    let script = concat!(env!("CARGO_MANIFEST_DIR"), "/scripts/plot_results.py");
    let arguments = [script, "out/results.h5", "link/hinge1/ry", "node/D6/uy", "plot.png"];
    assert!(python().args(arguments).current_dir(scratch.path("")).status().unwrap().success());
    assert!(std::fs::read(scratch.path("plot.png")).unwrap().starts_with(b"\x89PNG"));
}
