//! `batch`, `merge`, `status` and `submit`.

mod answers;
mod computation;
mod earlier;
#[cfg(target_os = "linux")]
mod locks;
#[cfg(unix)]
mod resume;
mod samples;
#[cfg(unix)]
mod submit;

use std::fs;
use std::path::PathBuf;

use hdf5::types::VarLenUnicode;

use crate::support::{Ran, Scratch};
use crate::{PIER, with_wave};

/// The pier under its wave, with its strength, stiffness, mass and damping varied.
fn varied_pier(samples: u64) -> Scratch {
    let scratch = with_wave();
    let batch = format!("[batch]\nsamples = {samples}\nseed = 7\n");
    let vary = ["laws.hinge.strength", "sections.pier.e_mpa", "frame.nodes.top.mass", "analysis.damping.ratio"]
        .map(|key| format!("{{ key = '{key}', distribution = 'lognormal', cov = 0.2 }}"));
    let study = crate::edited(PIER, "dt = 0.005", "dt = 0.005\ndamping.ratio = 0.04");
    scratch.write("study.toml", format!("{study}{batch}vary = [{}]\n", vary.join(", ")));
    scratch
}

fn batch(scratch: &Scratch, out: &str, flags: &[&str]) -> Ran {
    scratch.rotula(&[&["batch", "study.toml", "--out", out], flags].concat())
}

fn edit(scratch: &Scratch, old: &str, new: &str) {
    scratch.write("study.toml", crate::edited(&fs::read_to_string(scratch.path("study.toml")).unwrap(), old, new));
}

fn results(scratch: &Scratch, out: &str) -> hdf5::File {
    hdf5::File::open(scratch.path(out).join("results.h5")).unwrap()
}

fn names(file: &hdf5::File, dataset: &str) -> Vec<String> {
    file.dataset(dataset).unwrap().read_raw::<VarLenUnicode>().unwrap().iter().map(|name| name.to_string()).collect()
}

/// By sample, of a quantity or a parameter.
#[track_caller]
fn column(file: &hdf5::File, name: &str) -> Vec<f64> {
    let found = [("quantities", "peaks"), ("parameter_names", "parameters")].into_iter().find_map(|(list, table)| {
        let place = names(file, list).iter().position(|known| known == name)?;
        Some(file.dataset(table).unwrap().read_2d::<f64>().unwrap().column(place).to_vec())
    });
    found.unwrap_or_else(|| panic!("{name} is not among {:?}", names(file, "parameter_names")))
}

/// Every sample's numbers, and the statistics.
fn bits(scratch: &Scratch, out: &str) -> (Vec<u64>, Vec<u8>) {
    let file = results(scratch, out);
    let tables = ["status", "parameters", "peaks", "checks/ratios", "statistics/percentiles"];
    let numbers = tables.iter().flat_map(|name| file.dataset(name).unwrap().read_raw::<f64>().unwrap());
    (numbers.map(f64::to_bits).collect(), fs::read(scratch.path(out).join("summary.json")).unwrap())
}

fn pieces(scratch: &Scratch, shard: &str) -> Vec<PathBuf> {
    let entries = fs::read_dir(scratch.path(shard)).into_iter().flatten().map(|entry| entry.unwrap().path());
    let mut pieces: Vec<_> = entries.filter(|path| path.extension().is_some_and(|end| end == "piece")).collect();
    pieces.sort();
    pieces
}

#[track_caller]
fn assert_refused(ran: Ran, words: &[&str]) {
    let said = ran.err.split_whitespace().filter(|word| *word != "│").collect::<Vec<_>>().join(" ");
    assert!(ran.status == 2 && words.iter().all(|word| said.contains(word)), "{words:?}: {}", ran.err);
}
