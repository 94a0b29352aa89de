//! Analyses for each core-second, against OpenSees on the same model, records and step.
//!
//!     cargo bench --bench opensees -- [CASE …]
//!
//! OpenSees is timed over its stepping alone, under its fastest settings and with no recorders.
//! Rotula is timed over its whole process, on one thread, with every default peak.

#[path = "../tests/support/reference.rs"]
mod reference;

use std::process::{Command, ExitCode};
use std::time::Instant;

use reference::{disagreement, python, read_json, shared};
use serde_json::Value;

/// Copies of the case's sets: enough to keep all eight lanes full nearly to the end.
const COPIES: usize = 32;

fn main() -> ExitCode {
    let mut cases: Vec<String> = std::env::args().skip(1).filter(|argument| !argument.starts_with('-')).collect();
    if cases.is_empty() {
        cases.push("viaduct-coupled".into());
    }
    println!("{:<18} {:>14} {:>14} {:>7} {:>11}", "case", "OpenSees s/set", "rotula s/set", "ratio", "difference");
    for case in &cases {
        if let Err(cause) = compare(case) {
            eprintln!(
                "{case} was not measured: {cause}\nIt needs ../shared, and ROTULA_PYTHON to name a Python with openseespy."
            );
            return ExitCode::FAILURE;
        }
    }
    ExitCode::SUCCESS
}

fn compare(case: &str) -> Result<(), Box<dyn std::error::Error>> {
    let path = shared(&format!("cases/{case}.toml"));
    let peer = output(python().arg(shared("peer/reference.py")).arg("time").arg(&path))?;
    let peer: Value = serde_json::from_str(peer.lines().find(|line| line.starts_with('{')).unwrap_or_default())?;
    let theirs =
        peer["seconds_per_set"].as_f64().filter(|_| peer["sets_failed"] == 0).ok_or("OpenSees failed a set")?;

    let mut study: toml::Table = std::fs::read_to_string(&path)?.parse()?;
    let sets = study["records"]["set"].as_array_mut().ok_or("the case has no record files")?;
    for (_, file) in sets.iter_mut().filter_map(toml::Value::as_table_mut).flatten() {
        if let Some(name) = file.as_str() {
            *file = path.with_file_name(name).to_string_lossy().into_owned().into();
        }
    }
    *sets = std::iter::repeat_n(sets.clone(), COPIES).flatten().collect();
    study.insert("output".into(), toml::toml! { histories = [] }.into());
    let scratch = tempfile::tempdir()?;
    std::fs::write(scratch.path().join("study.toml"), study.to_string())?;

    let start = Instant::now();
    let arguments = ["run", "study.toml", "--out", ".", "--threads", "1"];
    output(Command::new(env!("CARGO_BIN_EXE_rotula")).args(arguments).current_dir(&scratch))?;
    let seconds = start.elapsed().as_secs_f64();

    let (summary, expected) =
        (read_json(&scratch.path().join("summary.json")), read_json(&path.with_extension("expected.json")));
    let (sets, expected) = summary["sets"].as_array().zip(expected["sets"].as_array()).ok_or("there are no sets")?;
    let worst =
        sets.iter().zip(expected.iter().cycle()).map(|(ours, theirs)| disagreement(ours, theirs).0).fold(0.0, f64::max);
    let ours = seconds / sets.len() as f64;
    println!("{case:<18} {theirs:>14.3} {ours:>14.5} {:>7.0} {:>9.3} %", theirs / ours, 100.0 * worst);
    if worst > 0.01 { Err("the peaks differ by more than 1 %".into()) } else { Ok(()) }
}

fn output(command: &mut Command) -> Result<String, Box<dyn std::error::Error>> {
    let output = command.output()?;
    if !output.status.success() {
        return Err(String::from_utf8_lossy(&output.stderr).into());
    }
    Ok(String::from_utf8(output.stdout)?)
}
