//! Studies as editors save them, studies beyond the limits, and studies spoilt at random.

use std::process::{Command, Stdio};

use rand::{Rng, SeedableRng};
use serde_json::Value;

use crate::support::Scratch;
use crate::{PIER, edited, with_wave};

const PROGRAM: &str = env!("CARGO_BIN_EXE_rotula");

#[test]
fn a_study_gives_the_same_result_however_it_was_saved() {
    let scratch = with_wave();
    let study = edited(PIER, "format = 1", "title = 'Almería'");
    let run = |bytes: &[u8]| {
        scratch.write("study.toml", bytes);
        scratch.rotula(&["run", "study.toml", "--out", "out"]).succeeded();
        ["title", "sets"].map(|key| scratch.summary()[key].clone())
    };
    let expected = run(study.as_bytes());
    let marked = format!("\u{feff}{study}").replace('\n', "\r\n");
    let typed = study
        .replace(".0\n", "\n")
        .replace("400.0", "400")
        .replace("bilinear", "Bilinear")
        .replace("NCSP", "ncsp")
        .replace("\"II\"", "'ii'")
        .replace("rigid", "RIGID");
    let windows: Vec<_> = study.chars().map(|c| c as u8).collect();
    let [little, big] =
        [u16::to_le_bytes, u16::to_be_bytes].map(|order| marked.encode_utf16().flat_map(order).collect::<Vec<_>>());
    assert!([marked.into_bytes(), typed.into_bytes(), windows, little, big].iter().all(|bytes| run(bytes) == expected));
}

#[cfg(unix)]
#[test]
fn what_is_beyond_a_limit_is_refused_in_little_memory() {
    let scratch = with_wave();
    let nodes: String = (0..50_001).map(|k| format!("{{ id = {k}, at = [0, 0, 0] }},\n")).collect();
    let records = "source = 'artificial'\nsets = 10000\nduration = 300\ndt = 0.001";
    let long: String = (0..1_500_000).map(|k| format!("{:.3}\n", (0.1 * f64::from(k)).sin())).collect();
    scratch.write("long.txt", format!("dt = 0.005\n{long}"));
    for (study, words) in [
        (
            edited(&PIER.replace("wave.txt", "long.txt"), "source =", "scaling = 'match'\nsource ="),
            "matching the records would take",
        ),
        (format!("{PIER}#{}", " ".repeat(17 << 20)), "the limit of 16 MB"),
        (format!("title = {}{}", "[".repeat(100_000), "]".repeat(100_000)), "nest"),
        (edited(PIER, "nodes = [\n", &format!("nodes = [\n{nodes}")), "the limit is 50000"),
        (edited(PIER, "dt = 0.005", "dt = 1e-12"), "from 0.000001"),
        (edited(PIER, "dt = 0.005", "dt = 1e-6\ntail = 9000"), "steps, and the limit"),
        (
            edited(PIER, "source = \"files\"\nset = [{ x = \"wave.txt\", units = \"m/s2\" }]", records),
            "would hold more than",
        ),
        (
            edited(PIER, "dt = 0.005", "dt = 1e-6")
                .replace("set = [", &format!("set = [{}", "{ x = 'wave.txt', units = 'g' },".repeat(20))),
            "the limit is 4 GB",
        ),
    ] {
        scratch.write("study.toml", study);
        let script = "ulimit -v 2000000; exec \"$0\" run study.toml --out out --threads 2";
        let ran = Command::new("sh").args(["-c", script, PROGRAM]).current_dir(scratch.path("")).output().unwrap();
        let said = String::from_utf8_lossy(&ran.stderr);
        assert!(ran.status.code() == Some(2) && said.contains(words), "{words}: {said:.900}");
    }
}

#[test]
fn a_closed_pipe_is_no_failure() {
    let scratch = with_wave();
    scratch.write("study.toml", PIER);
    for arguments in
        [&["run", "study.toml", "--out", "out"][..], &["check", "study.toml"], &["schema"], &["completions", "zsh"]]
    {
        let (reader, writer) = std::io::pipe().unwrap();
        drop(reader);
        let mut command = Command::new(PROGRAM);
        command
            .args(arguments)
            .current_dir(scratch.path(""))
            .stdin(Stdio::null())
            .stdout(writer.try_clone().unwrap())
            .stderr(writer);
        assert!(command.status().unwrap().success(), "{arguments:?}");
    }
}

/// One of its numbers, words or lines is changed.
fn spoilt(study: &str, random: &mut impl Rng) -> String {
    let mut pick = |count: usize| random.next_u32() as usize % count;
    let lines: Vec<_> = study.lines().filter(|line| !line.starts_with('#') && line.contains('=')).collect();
    let line = lines[pick(lines.len())];
    let values: Vec<_> = line
        .split('#')
        .next()
        .unwrap()
        .split([' ', ',', '[', ']'])
        .filter(|word| word.starts_with(|c: char| c == '"' || c.is_ascii_digit()))
        .collect();
    let Some(&value) = values.get(pick(values.len().max(1))).filter(|_| pick(8) > 0) else {
        return study.replacen(line, ["", lines[pick(lines.len())]][pick(2)], 1);
    };
    let others = ["0", "-1", "1e-12", "1e12", "nan", "\"\"", "[]", "{}", "true", "\"free\"", "\"fixed\"", "\"rigid\""];
    let new = match value.parse::<f64>() {
        Ok(number) if pick(3) > 0 => (number * [0.001, 0.1, 0.5, 2.0, 10.0, 1000.0][pick(6)]).to_string(),
        _ => others[pick(others.len())].into(),
    };
    study.replacen(line, &line.replacen(value, &new, 1), 1)
}

fn is_finite(value: &Value) -> bool {
    value.as_object().unwrap().values().all(Value::is_f64)
}

#[test]
fn a_spoilt_study_runs_to_finite_numbers_or_ends_with_a_clear_message() {
    let scratch = Scratch::new();
    let mut random = rand_chacha::ChaCha8Rng::seed_from_u64(7);
    let mut finished = 0;
    scratch.write(
        "pulse.txt",
        (0..40)
            .map(|k| format!("{:.2} {}\n", 0.01 * f64::from(k), 3.0 * (0.1 * f64::from(k)).sin()))
            .collect::<String>(),
    );
    let records = "[records]\nsource = 'files'\nset = [{ x = 'pulse.txt', y = 'pulse.txt', units = 'm/s2' }]\n";
    let examples = [
        (include_str!("../../examples/pier.toml"), 40),
        (include_str!("../../examples/storey-building.toml"), 40),
        (include_str!("../../examples/isolated-bridge.toml"), 25),
        (include_str!("../../examples/ductile-bridge.toml"), 25),
        (include_str!("../../examples/frame-building.toml"), 10),
    ];
    for (example, count) in examples {
        let (start, rest) = example.split_once("[records]").unwrap();
        let study = format!("{start}{}", rest.split_once("\n\n").unwrap().1)
            .replace("[building]", "[analysis]\ntail = 0\n[building]");
        for _ in 0..count {
            let study = spoilt(&study, &mut random) + records;
            let ran = scratch.run(&study, &[]);
            if ran.status == 0 {
                let set = &scratch.summary()["sets"][0];
                assert!(is_finite(&set["peaks"]) && is_finite(&set["energy"]), "{study}");
                finished += 1;
            } else {
                assert!([2, 3].contains(&ran.status) && ran.err.contains("help:"), "{study}\n{}", ran.err);
            }
        }
    }
    assert!(finished > 20);
}
