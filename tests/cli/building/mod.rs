//! `[building]`, and the keys of `[frame]` that it brings.

mod checks;
mod frame_keys;
mod methods;

use serde_json::Value;

use crate::bridge::{command, recorded, run};

const G: f64 = 9.80665;
/// Granada on soil II: a_c, and T_B.
const SITE: (f64, f64) = (0.235_217 * G, 0.52);
const FRAME: &str = include_str!("../../../examples/frame-building.toml");
const STOREYS: &str = include_str!("../../../examples/storey-building.toml");

/// A storey model of 20 by 10 m, under the project's three sets. `keys` go on in `[building]`.
fn storey_model(keys: &str) -> String {
    let site = "site = { municipality = 'Granada', soil = 'II' }";
    format!(
        "code = 'NCSE-02'\n{site}\noutput.histories = []\n[records]\n{}[building]\nplan = [20, 10]\n{keys}\n",
        recorded(1.0)
    )
}

fn modal(study: &str) -> Value {
    command(study, "modal", &[])
}

/// The example with its first bays and storeys alone, under one set.
fn small_frame() -> String {
    let one = recorded(1.0).split_once("}, {").unwrap().0.to_string() + "}]\n";
    let study = crate::edited(FRAME, "source = \"artificial\"\nsets = 5\nseed = 1\n", &one);
    let study = crate::edited(&study, "x = [5.5, 5.5, 5.5], y = [5.0, 5.0]", "x = [5.5, 4.0], y = [5.0]");
    crate::edited(&study, ", count = 3", "") + "[analysis]\ndt = 0.01\ntail = 0\n"
}

#[test]
fn the_storey_model_passes_and_the_frame_fails_nothing() {
    for (example, verdict) in [(STOREYS, "passed"), (FRAME, "incomplete")] {
        let summary = run(example);
        assert!(
            summary["verdict"] == verdict && summary["warnings"] == serde_json::json!([]),
            "{}",
            summary["warnings"]
        );
        let unmade = summary["checks"].as_array().unwrap().iter().filter(|check| check["passed"] != true);
        assert!(unmade.map(|check| &check["kind"]).all(|kind| kind == "members"));
    }
}
