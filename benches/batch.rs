//! Time, memory and storage of a batch against its size, and its speed on two threads against one.
//!
//!     cargo bench --bench batch -- [STUDY]
//!
//! Each figure is of one whole process, the merge included.

mod process;

use std::path::Path;

use process::{Result, measure};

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
        let merge = measure(&["merge", out, "--threads", threads])?.0;
        let each = 1e3 * time / samples.parse::<f64>()?;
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

fn megabytes(path: &Path) -> f64 {
    match path.read_dir() {
        Ok(entries) => entries.flatten().map(|entry| megabytes(&entry.path())).sum(),
        Err(_) => path.metadata().map_or(f64::NAN, |file| file.len() as f64 * 1e-6),
    }
}
