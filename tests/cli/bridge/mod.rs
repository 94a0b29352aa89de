//! `[bridge]`, from its drawings to a verdict.

mod bad_input;
mod deficient;
mod invariance;
mod model;
mod quick;
mod worked;

use serde_json::Value;

use crate::edited;
use crate::support::Scratch;

pub const DUCTILE: &str = include_str!("../../../examples/ductile-bridge.toml");
pub const SPRINGS: &str = "foundation.stiffness = [2e6, 2e6, 6e6, 3e8, 1e8, 2e8]\n";
pub const IRREGULAR: &str = include_str!("../../../examples/irregular-bridge.toml");
pub const ISOLATED: &str = include_str!("../../../examples/isolated-bridge.toml");

/// The project's three sets for Granada on soil II, which spare generating records.
pub fn recorded(scale: f64) -> String {
    let file =
        |set, axis| format!("{axis} = '{}/accelerograms/granada/set{set}-{axis}.AT2'", env!("CARGO_MANIFEST_DIR"));
    let sets = [0, 1, 2]
        .map(|set| format!("{{ {}, scale = {scale} }}", ["x", "y", "z"].map(|axis| file(set, axis)).join(", ")));
    format!("source = 'files'\nset = [{}]\n", sets.join(", "))
}

/// An example under those sets, without histories or its abutments' springs, and with each of its `edits` made once.
pub fn quick(example: &str, scale: f64, edits: &[(&str, &str)]) -> String {
    let study = edited(example, "source = \"artificial\"\nsets = 7\nseed = 1\n", &recorded(scale)).replace(SPRINGS, "");
    edits.iter().fold(study, |study, (old, new)| edited(&study, old, new)) + "\n[output]\nhistories = []\n"
}

pub fn run(study: &str) -> Value {
    let scratch = Scratch::new();
    scratch.run(study, &[]).succeeded();
    scratch.summary()
}

/// The JSON of a command other than `run`.
pub fn command(study: &str, name: &str, arguments: &[&str]) -> Value {
    let scratch = Scratch::new();
    scratch.write("study.toml", study);
    scratch.rotula(&[&[name, "study.toml", "--json"], arguments].concat()).json()
}

pub fn checks<'a>(summary: &'a Value, kind: &str) -> Vec<&'a Value> {
    summary["checks"].as_array().unwrap().iter().filter(|check| check["kind"] == kind).collect()
}

/// The one check of a kind whose clause and subject together hold `words`.
#[track_caller]
pub fn check<'a>(summary: &'a Value, kind: &str, words: &str) -> &'a Value {
    let text = |check: &Value| format!("{} {}", check["clause"].as_str().unwrap(), check["subject"].as_str().unwrap());
    let found: Vec<_> = checks(summary, kind).into_iter().filter(|check| text(check).contains(words)).collect();
    assert_eq!(found.len(), 1, "{kind}, {words}: {found:?}");
    found[0]
}

#[test]
fn the_ductile_and_the_isolated_example_pass_and_the_irregular_one_fails() {
    let scratch = Scratch::new();
    for (example, status, verdict) in [(DUCTILE, 0, "passed"), (IRREGULAR, 1, "failed"), (ISOLATED, 0, "passed")] {
        let ran = scratch.run(example, &["--strict"]);
        let summary = scratch.summary();
        assert!(ran.status == status && ran.err.is_empty() && summary["verdict"] == verdict, "{}{}", ran.out, ran.err);
        assert_eq!(summary["bridge"]["modal_spectral"]["x"]["regular"], example != IRREGULAR);
        assert_eq!(
            checks(&summary, "hinge_rotation").iter().any(|check| check["passed"] == false),
            example == IRREGULAR
        );
        for check in summary["checks"].as_array().unwrap().iter().filter(|check| check["needs"].is_null()) {
            assert_eq!(check["demand"].as_f64() <= check["capacity"].as_f64(), check["passed"] == true, "{check}");
        }
    }
    // Softer bearings move further, and stiffer ones pass on more force.
    let summary = scratch.summary();
    let file = hdf5::File::open(scratch.path("out/results.h5")).unwrap();
    assert_eq!(check(&summary, "bearing_displacement", "P1")["bound"], "lower");
    assert_eq!(check(&summary, "bearing_force", "P1, horizontal")["bound"], "upper");
    assert_eq!(file.dataset("bounds/lower/peaks").unwrap().shape(), file.dataset("peaks").unwrap().shape());
}
