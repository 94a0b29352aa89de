use std::fs;

use hdf5::types::VarLenUnicode;
use serde_json::Value;

use crate::support::{Scratch, VIADUCT, assert_close, number};
use crate::{PIER, edited, with_wave};

fn results(scratch: &Scratch) -> hdf5::File {
    hdf5::File::open(scratch.path("out/results.h5")).unwrap()
}

fn verdicts(summary: &Value, kind: &str) -> Vec<Value> {
    let checks = summary["checks"].as_array().unwrap().iter();
    checks.filter(|check| check["kind"] == kind).map(|check| check["passed"].clone()).collect()
}

fn files(scratch: &Scratch) -> Vec<(String, Vec<u8>)> {
    let entries = fs::read_dir(scratch.path("out")).unwrap().map(Result::unwrap);
    let mut files: Vec<_> = entries
        .map(|entry| (entry.file_name().into_string().unwrap(), fs::read(entry.path()).unwrap_or_default()))
        .collect();
    files.sort();
    files
}

#[test]
fn the_example_passes_with_the_bridge_codes_design_rule() {
    let scratch = Scratch::new();
    let ran = scratch.run(VIADUCT, &["--strict"]).succeeded();
    assert!(ran.out.contains("PASSED: all") && ran.err.is_empty(), "{}", ran.err);
    let summary = scratch.summary();
    let sets = summary["sets"].as_array().unwrap();
    let design = &summary["design"];
    assert_close(number(&summary["site"]["ac"]), 0.235217 * 9.80665, 1e-5);
    assert_close(number(&design["factor"]), 1.133043, 1e-6);
    for (name, value) in design["values"].as_object().unwrap() {
        let peaks = || sets.iter().map(|set| number(&set["peaks"][name]));
        assert_close(number(value), 1.133043 * peaks().sum::<f64>() / 7.0, 1e-6);
        assert_eq!(number(&design["envelope"][name]), peaks().fold(0.0, f64::max));
    }

    let file = results(&scratch);
    let names = file.dataset("quantities").unwrap().read_raw::<VarLenUnicode>().unwrap();
    let peaks = file.dataset("peaks").unwrap().read_2d::<f64>().unwrap();
    assert_eq!(peaks.dim(), (7, names.len()));
    for (index, set) in sets.iter().enumerate() {
        assert!(number(&set["energy"]["error"]).abs() < 0.01);
        assert!(names.iter().enumerate().all(|(k, name)| peaks[(index, k)] == number(&set["peaks"][name.as_str()])));
        for (name, residual) in set["residuals"].as_object().unwrap() {
            let history = file.dataset(&format!("sets/{index}/{name}")).unwrap().read_raw::<f64>().unwrap();
            assert_close(history[history.len() - 1], number(residual), 1e-7);
            assert_close(
                history.iter().fold(0.0, |peak, value| value.abs().max(peak)),
                number(&set["peaks"][name]),
                1e-7,
            );
        }
    }
}

#[test]
fn the_building_code_takes_the_plain_mean_of_five_triplets() {
    let study = edited(
        &edited(PIER, "NCSP-07", "ncse-02"),
        "source = \"files\"\nset = [{ x = \"wave.txt\", units = \"m/s2\" }]",
        "source = \"artificial\"",
    );
    let scratch = Scratch::new();
    scratch.run(&study, &["--strict"]).succeeded();
    let summary = scratch.summary();
    assert_eq!((summary["sets"].as_array().unwrap().len(), number(&summary["design"]["factor"])), (5, 1.0));
}

#[test]
fn threads_do_not_change_the_results() {
    let study = edited(VIADUCT, "sets = 7", "sets = 10");
    let [one, three] = ["1", "3"].map(|threads| {
        let scratch = Scratch::new();
        scratch.run(&study, &["--threads", threads]).succeeded();
        (scratch.summary(), results(&scratch).dataset("sets/9/node/D6/uy").unwrap().read_raw::<f32>().unwrap())
    });
    assert!(one == three);
}

#[test]
fn too_few_and_unfit_records_still_run_and_fail_their_checks() {
    let scratch = with_wave();
    assert!(scratch.run(PIER, &[]).succeeded().out.contains("FAILED"));
    let summary = scratch.summary();
    assert_eq!(
        (verdicts(&summary, "record_count"), verdicts(&summary, "record_fit")),
        (vec![false.into()], vec![false.into(); 2])
    );
    assert!(summary["passed"] == false && summary["design"].is_object());
    assert_eq!(scratch.run(PIER, &["--strict"]).status, 1);
}

#[test]
fn the_ground_is_linear_between_samples_and_zero_after_them() {
    let scratch = Scratch::new();
    scratch.write("wave.txt", "0.00 1\n0.01 3\n0.02 -1\n");
    scratch
        .run(&edited(&edited(PIER, "dt = 0.005", "dt = 0.005\ntail = 0.01"), "units", "scale = 2, units"), &[])
        .succeeded();
    let ground = results(&scratch).dataset("sets/0/ground").unwrap().read_2d::<f64>().unwrap();
    assert_eq!(ground.column(0).to_vec(), [2.0, 4.0, 6.0, 2.0, -2.0, 0.0, 0.0]);
    assert_eq!(ground.column(1).to_vec(), [0.0; 7]);
}

#[test]
fn a_collapse_finishes_the_run_and_leaves_no_design_value() {
    let scratch = with_wave();
    let study = edited(PIER, "}]\n[analysis]", "}, { x = \"wave.txt\", units = \"g\" }]\n[analysis]");
    let ran = scratch.run(&study, &[]).succeeded();
    assert!(ran.out.contains("Set 1 collapsed") && ran.out.contains("beam `pier` passes the drift limit of 0.1"));
    let summary = scratch.summary();
    assert!(summary["design"].is_null() && summary["passed"] == false);
    assert_eq!(verdicts(&summary, "collapse"), [false]);
    assert_eq!(results(&scratch).dataset("status").unwrap().read_raw::<u8>().unwrap(), [0, 1]);
}

#[test]
fn a_divergence_exits_3_and_its_check_is_not_made() {
    let scratch = with_wave();
    let study =
        edited(&edited(PIER, "dt = 0.005", "dt = 0.005\nmax_iterations = 1\ntolerance = 1e-12"), "3000.0", "1000.0");
    let ran = scratch.run(&study, &[]);
    assert_eq!(ran.status, 3);
    assert!(
        ran.err.contains("link `base`") && ran.err.contains("at t = ") && ran.out.contains("NOT MADE"),
        "{}",
        ran.err
    );
    let summary = scratch.summary();
    assert!(summary["design"].is_null() && summary["sets"][0]["status"] == "diverged");
    assert_eq!(verdicts(&summary, "collapse"), [Value::Null]);
    assert_eq!(results(&scratch).dataset("status").unwrap().read_raw::<u8>().unwrap(), [2]);
}

#[test]
fn patterns_select_peaks_and_histories() {
    let scratch = with_wave();
    scratch
        .run(&format!("{PIER}[output]\npeaks = ['reaction/*/f?', 'node/top/ax']\nhistories = ['beam/*/i/my']"), &[])
        .succeeded();
    let summary = scratch.summary();
    let peaks = summary["sets"][0]["peaks"].as_object().unwrap();
    assert_eq!(
        peaks.keys().collect::<Vec<_>>(),
        ["node/top/ax", "reaction/ground/fx", "reaction/ground/fy", "reaction/ground/fz"]
    );
    assert_close(number(&peaks["reaction/ground/fz"]), 400.0 * 9.80665, 1e-9);
    assert_eq!(results(&scratch).group("sets/0").unwrap().member_names().unwrap(), ["beam", "ground", "time"]);
}

#[test]
fn the_long_plateau_is_held_by_default_and_said_so() {
    let scratch = with_wave();
    let soft = edited(PIER, "\"II\"", "\"IV\"");
    let held = |study: &str| {
        (scratch.run(study, &[]).succeeded().err.contains("C > 1.8"), scratch.summary()["site"]["long_plateau"] == true)
    };
    assert_eq!(held(&soft), (true, true));
    assert_eq!(held(&edited(&soft, "k = 1.0", "k = 1.0\nlong_plateau = false")), (true, false));
    // This pier's period is within T_B.
    assert_eq!(held(&edited(&soft, "400.0", "40.0")), (false, false));
}

#[test]
fn what_is_odd_but_sound_gets_a_warning() {
    let scratch = with_wave();
    for (old, new, warning) in [
        ("dt = 0.005", "dt = 0.02", "samples are passed over"),
        (
            "[frame]",
            "[laws.spare]\nkind = 'bilinear'\nstiffness = 1\nstrength = 1\n[frame]",
            "nothing uses the law `spare`",
        ),
        ("mass = 400.0", "mass = 15.0, load = [380, 0, 0, 0, 0, 0]", "yields under the permanent loads"),
        (
            "others = \"rigid\" }",
            "others = \"rigid\" }, { id = 'more', nodes = ['ground', 'foot'], ry = 5 }",
            "is taken as free in ux uy uz rx rz",
        ),
        (
            "others = \"rigid\" }",
            "others = \"rigid\" }, { id = 'more', nodes = ['ground', 'foot'], ux = 5, others = 'free' }",
            "can never deform",
        ),
        ("j = 0.1", "j = 0.1\nmass_per_length = 40", "divide it into shorter beams"),
        ("units", "scale = 1e-4, units", "implausible peak"),
        ("dt = 0.005", "dt = 0.005\ngamma = 0.9", "energy balance"),
    ] {
        let err = scratch.run(&edited(PIER, old, new), &[]).succeeded().err;
        assert!(err.contains(warning), "{warning}: {err}");
        assert!(scratch.summary()["warnings"].to_string().contains(warning));
    }
}

#[test]
fn a_failed_run_leaves_earlier_results_whole() {
    let scratch = with_wave();
    scratch.run(PIER, &[]).succeeded();
    let before = files(&scratch);
    assert_eq!(before.iter().map(|file| &file.0).collect::<Vec<_>>(), ["report.html", "results.h5", "summary.json"]);
    assert_eq!(scratch.run(&edited(PIER, "400.0", "-1"), &[]).status, 2);
    assert!(files(&scratch) == before);

    // The second file cannot be put in place, so the first must not be either.
    fs::remove_file(scratch.path("out/summary.json")).unwrap();
    fs::create_dir(scratch.path("out/summary.json")).unwrap();
    assert_eq!(scratch.run(&edited(PIER, "400.0", "300.0"), &[]).status, 3);
    assert!(files(&scratch)[..2] == before[..2] && files(&scratch).len() == 3);
}

#[test]
fn a_folder_that_cannot_be_made_is_an_error() {
    let scratch = with_wave();
    scratch.write("out", "a file");
    let ran = scratch.run(PIER, &[]);
    assert!(ran.status == 3 && ran.err.contains("cannot write out"), "{}", ran.err);
}

#[test]
fn every_instruction_set_gives_the_same_records_and_results() {
    let study = edited(
        PIER,
        "source = \"files\"\nset = [{ x = \"wave.txt\", units = \"m/s2\" }]",
        "source = 'artificial'\nsets = 1",
    );
    let scratch = Scratch::new();
    scratch.run(&study, &[]).succeeded();
    let best = scratch.summary();
    for name in ["baseline", "avx2"] {
        let ran = scratch.run(&study, &["--instructions", name]);
        assert!(if ran.status == 0 { scratch.summary() == best } else { ran.err.contains("lacks it") }, "{name}");
    }
    assert_eq!(scratch.run(&study, &["--instructions", "mmx"]).status, 2);
}

#[test]
fn a_run_fits_one_screen_and_verbose_gives_the_rest() {
    let scratch = Scratch::new();
    let study = crate::bridge::quick(crate::bridge::IRREGULAR, 1.0, &[]);
    let screen = scratch.run(&study, &[]).succeeded().out;
    let rows: usize = screen.lines().map(|line| line.chars().count().div_ceil(120).max(1)).sum();
    assert!(rows <= 30, "{rows} rows:\n{screen}");
    for words in ["NOT PASSED", "What would mend it", "flexure", "NOT MADE", "cap.moment_resistance", "report.html"] {
        assert!(screen.contains(words), "{words}:\n{screen}");
    }
    let verbose = scratch.run(&study, &["--verbose"]).succeeded().out;
    assert!(
        ["Assumed", "Modal-spectral", "return_period"]
            .iter()
            .all(|words| verbose.contains(words) && !screen.contains(words))
    );
}
