//! Time, memory and storage of a batch against its size, and its speed on two threads against one.
//!
//!     cargo bench --bench batch -- [STUDY]
//!
//! Each figure is of one whole process, the merge included. Memory is the peak resident size, as Linux gives it.

use std::path::Path;
use std::process::{Command, Stdio};
use std::time::{Duration, Instant};

type Result<T> = std::result::Result<T, Box<dyn std::error::Error>>;

fn main() -> Result<()> {
    let folder = tempfile::tempdir()?;
    let study = match std::env::args().skip(1).find(|argument| !argument.starts_with('-')) {
        Some(path) => path,
        None => example(folder.path())?,
    };
    println!("samples threads  seconds  ms/sample  peak MB  merge s  shards MB  results MB");
    let mut seconds = Vec::new();
    for (samples, threads) in [("10000", "1"), ("10000", "2"), ("100000", "2")] {
        let scratch = tempfile::tempdir()?;
        let out = scratch.path().to_str().ok_or("the temporary folder's path is not text")?;
        let (time, memory) = measure(&["batch", &study, "--out", out, "--samples", samples, "--threads", threads])?;
        let (merge, each) = (measure(&["merge", out, "--threads", threads])?.0, 1e3 * time / samples.parse::<f64>()?);
        let [shards, results] = ["shards", "results.h5"].map(|name| megabytes(&scratch.path().join(name)));
        println!(
            "{samples:>7} {threads:>7} {time:>8.1} {each:>10.2} {memory:>8.0} {merge:>8.1} {shards:>10.0} {results:>11.0}"
        );
        seconds.push(time);
    }
    println!("Two threads are {:.2} times as fast as one.", seconds[0] / seconds[1]);
    println!("Ten times the samples take {:.2} times as long.", seconds[2] / seconds[1]);
    Ok(())
}

/// The example viaduct under fresh records, with its strength, stiffness and mass varied.
fn example(folder: &Path) -> Result<String> {
    let study = include_str!("../examples/viaduct.toml")
        .replace("seed = 1", "seed = 1\nfit = 'mean'")
        .replace("tail = 20.0", "");
    let vary = ["laws.hinge.strength", "sections.pier.e_mpa", "sections.deck.mass_per_length"]
        .map(|key| format!("{{ key = '{key}', distribution = 'lognormal', cov = 0.1 }}"));
    let path = folder.join("study.toml");
    std::fs::write(&path, format!("{study}[batch]\nvary = [{}]", vary.join(", ")))?;
    Ok(path.display().to_string())
}

/// Seconds and MB.
fn measure(arguments: &[&str]) -> Result<(f64, f64)> {
    let (start, mut peak) = (Instant::now(), f64::NAN);
    let mut child = Command::new(env!("CARGO_BIN_EXE_rotula")).args(arguments).stdout(Stdio::null()).spawn()?;
    loop {
        let status = std::fs::read_to_string(format!("/proc/{}/status", child.id())).unwrap_or_default();
        let kilobytes = status.lines().find_map(|line| line.strip_prefix("VmHWM:")?.split_whitespace().next());
        peak = peak.max(kilobytes.map_or(Ok(f64::NAN), str::parse)? * 1024e-6);
        match child.try_wait()? {
            Some(status) if status.success() => return Ok((start.elapsed().as_secs_f64(), peak)),
            Some(status) => return Err(format!("rotula ended with {status}").into()),
            None => std::thread::sleep(Duration::from_millis(20)),
        }
    }
}

fn megabytes(path: &Path) -> f64 {
    match path.read_dir() {
        Ok(entries) => entries.flatten().map(|entry| megabytes(&entry.path())).sum(),
        Err(_) => path.metadata().map_or(f64::NAN, |file| file.len() as f64 * 1e-6),
    }
}
