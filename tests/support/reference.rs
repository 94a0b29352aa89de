//! The reference results kept beside the checkout, and the measure of agreeing with them.

use std::collections::HashMap;
use std::path::{Path, PathBuf};

use serde_json::Value;

pub fn shared(name: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("../shared").join(name)
}

/// The Python that has h5py and OpenSeesPy.
pub fn python() -> std::process::Command {
    std::process::Command::new(std::env::var_os("ROTULA_PYTHON").unwrap_or("python3".into()))
}

pub fn read_json(path: &Path) -> Value {
    serde_json::from_slice(&std::fs::read(path).unwrap()).unwrap()
}

/// The largest difference between two sets' peaks, and its quantity. A difference is a share of
/// the reference, of a tenth of the largest peak of its kind, or of 1e-6: whichever is largest.
pub fn disagreement(ours: &Value, theirs: &Value) -> (f64, String) {
    let kind = |name: &str| {
        let parts: Vec<_> = name.split('/').collect();
        format!("{}/{}", parts[0], parts[if parts[0] == "beam" { 3 } else { 2 }..].join("/"))
    };
    let theirs = || theirs["peaks"].as_object().unwrap().iter().map(|(name, peak)| (name, peak.as_f64().unwrap()));
    let mut largest = HashMap::new();
    for (name, peak) in theirs() {
        let largest = largest.entry(kind(name)).or_insert(0.0);
        *largest = peak.max(*largest);
    }
    let difference = |(name, peak): (&String, f64)| {
        let ours = ours["peaks"][name].as_f64().unwrap_or(f64::INFINITY);
        ((ours - peak).abs() / peak.max(0.1 * largest[&kind(name)]).max(1e-6), name.clone())
    };
    theirs().map(difference).max_by(|a, b| a.0.total_cmp(&b.0)).unwrap()
}
