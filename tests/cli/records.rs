//! `generate` and `record`, and the study keys that shape records.

use std::fs;

use serde_json::Value;

use crate::support::{Scratch, VIADUCT, assert_close, number};
use crate::{PIER, edited, with_wave};

const SUITE: &str = include_str!("../../accelerograms/granada.toml");
const FILES: &str = "source = \"files\"\nset = [{ x = \"wave.txt\", units = \"m/s2\" }]";

fn generate(scratch: &Scratch, study: &str, format: &str) -> Value {
    scratch.write("study.toml", study);
    scratch.rotula(&["generate", "study.toml", "--out", "made", "--format", format, "--json"]).json()
}

fn samples(scratch: &Scratch, name: &str) -> Vec<f64> {
    let text = fs::read_to_string(scratch.path(name)).unwrap();
    text.lines().skip(1).map(|line| line.split(' ').nth(1).unwrap().parse().unwrap()).collect()
}

/// Sets of the reference suite, which stand for recorded ones.
fn suite_as_files(scaling: &str, sets: usize) -> String {
    let file =
        |set, axis| format!("{axis} = '{}/accelerograms/granada/set{set}-{axis}.AT2'", env!("CARGO_MANIFEST_DIR"));
    let sets: Vec<_> =
        (0..sets).map(|set| format!("{{ {} }}", ["x", "y", "z"].map(|axis| file(set % 3, axis)).join(", "))).collect();
    format!("source = 'files'\nscaling = '{scaling}'\nset = [{}]", sets.join(", "))
}

#[test]
fn the_reference_suite_is_what_its_command_makes() {
    let scratch = Scratch::new();
    for file in generate(&scratch, SUITE, "at2")["files"].as_array().unwrap() {
        let name = file.as_str().unwrap();
        let kept = format!("{}/accelerograms/granada/{name}", env!("CARGO_MANIFEST_DIR"));
        // The first line has the program's version.
        let [made, kept] = [scratch.path("made").join(name), kept.into()].map(|path| fs::read_to_string(path).unwrap());
        assert!(made.lines().skip(1).eq(kept.lines().skip(1)), "{name} differs: remake the suite");
    }
}

#[test]
fn every_format_reads_back_as_the_same_record() {
    let scratch = Scratch::new();
    let study = edited(SUITE, "sets = 3", "sets = 1");
    let channels = [("txt", "txt"), ("csv", "csv"), ("at2", "AT2")].map(|(format, extension)| {
        generate(&scratch, &study, format);
        scratch.rotula(&["record", &format!("made/set0-z.{extension}"), "--periods", "0.3", "--json"]).json()["channels"][0].clone()
    });
    assert_eq!(channels[0], channels[1]);
    assert_eq!((&channels[2]["dt"], &channels[2]["points"]), (&0.01.into(), &2001.into()));
    assert_close(number(&channels[2]["psa"][0]), number(&channels[0]["psa"][0]), 1e-7);
    assert_close(number(&channels[0]["psa"][0]), 0.7 * 2.5 * 0.235217 * 9.80665, 0.05);
    generate(&scratch, &study, "hdf5");
    let file = hdf5::File::open(scratch.path("made/records.h5")).unwrap();
    assert_eq!(file.dataset("sets/0/z").unwrap().read_raw::<f64>().unwrap(), samples(&scratch, "made/set0-z.txt"));
}

#[test]
fn a_set_depends_on_its_seed_and_number_alone() {
    for fit in ["each", "mean"] {
        let second = |sets: &str, seed: &str| {
            let scratch = Scratch::new();
            generate(
                &scratch,
                &format!("{}fit = '{fit}'", edited(&edited(SUITE, "sets = 3", sets), "seed = 1", seed)),
                "txt",
            );
            samples(&scratch, "made/set1-y.txt")
        };
        let two = second("sets = 2", "seed = 1");
        assert!(two == second("sets = 4", "seed = 1") && two != second("sets = 2", "seed = 2"));
    }
}

#[test]
fn generate_gives_the_records_that_run_uses_widened_to_the_structure() {
    let isolators = "ux_uy = 'isolator', uz = \"rigid\"";
    let study =
        edited(VIADUCT, "sets = 7", "sets = 1").replace("ux = \"rigid\", uy = \"rigid\", uz = \"rigid\"", isolators);
    let study = study + "[laws.isolator]\nkind = 'bilinear'\nstiffness = 40000\nstrength = 400\nhardening = 0.08";
    let scratch = Scratch::new();
    let made = &generate(&scratch, &study, "txt")["sets"][0]["x"];
    // 1976 t on two yielded bearings of 3200 kN/m take 3.5 s, and their piers add to it.
    assert!(number(&made["fit"]["periods"][1]) > 1.5 * 3.5 && made["fitted"] == true, "{made}");
    scratch.run(&study, &[]).succeeded();
    let ground = hdf5::File::open(scratch.path("out/results.h5"))
        .unwrap()
        .dataset("sets/0/ground")
        .unwrap()
        .read_2d::<f64>()
        .unwrap();
    assert!(
        samples(&scratch, "made/set0-x.txt")
            .iter()
            .enumerate()
            .all(|(k, sample)| (ground[(2 * k, 0)] - sample).abs() < 1e-9)
    );
}

#[test]
fn the_default_duration_suits_the_site_and_a_short_one_is_warned_of() {
    let made = |site: &str, more: &str| {
        generate(
            &Scratch::new(),
            &format!(
                "code = 'NCSE-02'\nsite = {{ ab_g = 0.1, {site} }}\n[records]\nsource = 'artificial'\nsets = 1\n{more}"
            ),
            "txt",
        )
    };
    let points = |made: Value| made["sets"][0]["x"]["points"].as_u64().unwrap();
    assert_eq!((points(made("k = 1, soil = 'I'", "")), points(made("k = 1.3, soil = 'III'", ""))), (2001, 3101));
    assert!(made("k = 1, soil = 'I'", "envelope = 'Saragoni-Hart'")["warnings"] == Value::Array(Vec::new()));
    assert!(
        made("k = 1, soil = 'I'", "duration = 15")["warnings"].to_string().contains("stationary part lasts 7.500 s")
    );
    let brief = made("k = 1, soil = 'I'", "duration = 4");
    assert!(
        brief["warnings"].to_string().contains("the fit covers 0.05000 to 2.000 s")
            && brief["mean"]["x"]["periods"][1] == 2.0
    );
}

#[test]
fn scaled_and_matched_records_pass_the_fit_under_every_code() {
    for (code, site) in [
        ("NCSP-07", "k = 1.2\nsoil = 'III'"),
        ("NCSE-94", "k = 1.0\nsoil = 'III'"),
        ("EN1998-1", "soil = 'D'"),
        ("EN 1998-2", "soil = 'C'"),
    ] {
        for scaling in ["amplitude", "match"] {
            let study = edited(
                &edited(&edited(PIER, "NCSP-07", code), "k = 1.0\nsoil = \"II\"", site),
                FILES,
                &suite_as_files(scaling, 3),
            );
            let scratch = Scratch::new();
            scratch.run(&edited(&study, "400.0", "100.0"), &["--strict"]).succeeded();
            let summary = scratch.summary();
            let records = &summary["sets"][1]["records"];
            if scaling == "amplitude" {
                assert!(
                    records["x"]["scale"] == records["y"]["scale"] && records["x"]["scale"] == records["z"]["scale"]
                );
                // No stronger than it has to be, or than a plain fit makes it.
                let margins =
                    summary["checks"].as_array().unwrap().iter().filter(|check| check["kind"] == "record_fit");
                assert!(
                    margins.map(|check| number(&check["capacity"]) / number(&check["demand"])).fold(9.0, f64::min)
                        < 1.05
                );
            }
            let peaks = summary["sets"].as_array().unwrap().iter().map(|set| number(&set["peaks"]["node/top/ux"]));
            let expected = match code {
                "NCSP-07" => 1.203227 * peaks.sum::<f64>() / 3.0,
                "NCSE-94" => 1.35 * peaks.sum::<f64>() / 3.0,
                _ => peaks.fold(0.0, f64::max),
            };
            assert_close(number(&summary["design"]["values"]["node/top/ux"]), expected, 1e-6);
        }
    }
}

#[test]
fn a_study_picks_a_channel_and_scales_its_time() {
    let scratch = Scratch::new();
    scratch.write("wave.txt", "t,north (g),east (g)\n0,0.1,0.3\n0.01,0.2,-0.1\n0.02,0,0.2\n");
    let study = |set: &str| edited(PIER, "x = \"wave.txt\", units = \"m/s2\"", set);
    let made =
        generate(&scratch, &study("y = { file = 'wave.txt', channel = 1 }, time_scale = 1.5, scale = -2"), "txt");
    assert_eq!((&made["files"], &made["sets"][0]["y"]["dt"]), (&serde_json::json!(["set0-y.txt"]), &0.015.into()));
    assert_close(samples(&scratch, "made/set0-y.txt")[1], 0.2 * 9.80665, 1e-12);
    let ran = scratch.run(&study("x = 'wave.txt'"), &[]);
    assert!(ran.status == 2 && ran.err.contains("a file of 2 channels"), "{}", ran.err);
}

#[test]
fn baseline_and_filter_take_out_a_drift() {
    let scratch = with_wave();
    let pgd = |keys: &str| {
        generate(&scratch, &edited(PIER, "source = ", &format!("{keys}\nsource = ")), "txt");
        number(&scratch.rotula(&["record", "made/set0-x.txt", "--json"]).json()["channels"][0]["pgd"])
    };
    // From rest, sin 4t drifts by t/4 − sin(4t)/16.
    assert_close(pgd(""), 1.5 - 24f64.sin() / 16.0, 1e-3);
    assert!(pgd("baseline = true") < 0.3 && pgd("filter = { high_pass_hz = 0.3 }") < 0.3);
}

#[test]
fn record_gives_spectra_at_any_damping_and_warns_of_wrong_units() {
    let scratch = Scratch::new();
    let utf16: Vec<u8> =
        format!("\u{feff}Aceleración\r\n{}", "2,0\r\n".repeat(400)).encode_utf16().flat_map(u16::to_le_bytes).collect();
    scratch.write("step.csv", utf16);
    let record = |units| {
        scratch.rotula(&[
            "record",
            "step.csv",
            "--dt",
            "0.01",
            "--units",
            units,
            "--periods",
            "1",
            "--damping",
            "0",
            "--json",
        ])
    };
    let channel = &record("m/s^2").json()["channels"][0];
    assert_close(number(&channel["psa"][0]), 4.0, 1e-9);
    assert_close(number(&channel["sd"][0]), 1.0 / std::f64::consts::PI.powi(2), 1e-9);
    assert_close(number(&channel["pgv"]), 7.98, 1e-9);
    assert!(record("mm/s2").succeeded().err.contains("implausible peak"));
    let ran = scratch.rotula(&["record", "step.csv", "--dt", "0.01"]);
    assert!(ran.status == 2 && ran.err.contains("--units"));
}

#[test]
fn a_sites_own_spectrum_is_the_target() {
    let scratch = Scratch::new();
    scratch.write("own.csv", "T (s);Sa (g)\n0;0,2\n0,15;0,5\n0,5;0,5\n1;0,25\n2;0,125\n4;0,05\n");
    let study = edited(
        &edited(PIER, "ab_g = 0.2\nk = 1.0\nsoil = \"II\"", "spectrum = { file = 'own.csv' }"),
        FILES,
        "source = 'artificial'",
    );
    // It passes only with its source, and beside the code's own site.
    let verdict = |site: &str| {
        scratch.run(&edited(&study, "spectrum = { file = 'own.csv' }", site), &[]).succeeded();
        scratch.summary()["verdict"].clone()
    };
    let code = "ab_g = 0.1\nk = 1\nsoil = 'II'\n";
    let sourced = "spectrum = { file = 'own.csv', source = 'A study' }";
    assert_eq!(verdict(sourced), "incomplete");
    assert_eq!(verdict(&format!("{code}spectrum = {{ file = 'own.csv' }}")), "incomplete");
    assert_eq!(verdict(&format!("{code}{sourced}")), "passed");
    let spectrum = scratch.rotula(&["spectrum", "study.toml", "--periods", "0.75", "--json"]).json();
    assert_close(number(&spectrum["horizontal"][0]), 0.375 * 9.80665, 1e-12);
    assert_eq!(scratch.rotula(&["spectrum", "study.toml", "--periods", "5"]).status, 2);

    // A table that stops short of the periods to be judged, and lies below the code's spectrum.
    let short = "ab_g = 0.3\nk = 1\nsoil = 'II'\nspectrum = { periods = [0.1, 0.5, 1.2], horizontal = [5, 5, 2] }";
    let ran = scratch.run(&edited(&study, "spectrum = { file = 'own.csv' }", short), &["--strict"]);
    assert!(
        ran.status == 1 && ran.out.contains("NOT MADE") && ran.err.contains("falls below that of NCSP-07"),
        "{}",
        ran.err
    );
}

#[test]
fn supports_on_different_soils_give_one_spectrum() {
    let site = |supports: &str| {
        let scratch = Scratch::new();
        scratch
            .write("site.toml", format!("code = 'NCSP-07'\nsite = {{ ab_g = 0.4, k = 1, supports = [{supports}] }}"));
        let spectrum = scratch.rotula(&["spectrum", "site.toml", "--periods", "0.1,2", "--json"]).json();
        [0, 1].map(|k| (number(&spectrum["horizontal"][k]) / 9.80665 * 1e9).round() / 1e9)
    };
    assert_eq!(site("{ soil = 'II', reaction = 1 }, { c = 1.6, reaction = 2 }"), [0.8, 0.3]);
    assert_eq!(site("{ soil = 'I' }, { soil = 'III' }"), [1.0, 0.32]);
    assert_eq!(site("{ soil = 'I' }, { soil = 'IV' }"), [1.0, 1.0]);
}
