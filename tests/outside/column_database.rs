//! Every column of the PEER tests in `../shared`, with both hinges. The ratios go to `target/tmp/columns.json`, from
//! which `scripts/plot_columns.py` makes the figures of docs/columns.md.

use rayon::prelude::*;
use serde_json::{Value, json};

use crate::columns::{Curve, energy, failure, follow, measured, peak, push, study};
use crate::reference::{read_json, shared};
use crate::support::{Scratch, number};

/// A turn smaller than this share of the largest displacement is the gauge's noise.
const NOISE: f64 = 0.02;

/// The points at which a test turns, and its last.
fn turns(test: &[[f64; 2]]) -> Curve {
    let noise = NOISE * peak(test, 0);
    let mut turns = vec![[0.0; 2]];
    let mut heading = 0.0;
    for &point in test {
        let last = turns.len() - 1;
        let step = point[0] - turns[last][0];
        if step * heading > 0.0 {
            turns[last] = point;
        } else if step.abs() > noise {
            turns.push(point);
            heading = step;
        }
    }
    turns.extend(test.last());
    turns
}

/// The part of a `curve` that is as long as a `path`.
fn as_far_as<'a>(curve: &'a [[f64; 2]], path: &[[f64; 2]]) -> &'a [[f64; 2]] {
    let step = |pair: &[[f64; 2]]| (pair[1][0] - pair[0][0]).abs();
    let mut left: f64 = path.windows(2).map(step).sum();
    let steps = curve.windows(2).take_while(|pair| {
        left -= step(pair);
        left > -0.5 * step(pair)
    });
    &curve[..=steps.count()]
}

/// The model's figures over the test's.
fn compare(specimen: &Value) -> Value {
    let scratch = Scratch::new();
    let test = measured("columns/database", specimen);
    let sound = &test[..=failure(&test)];
    let path = turns(&test);
    let sound_path = turns(sound);
    let [fibre, takeda] = ["fibre", "takeda"].map(|hinge| {
        scratch.write("column.toml", study(specimen, hinge));
        let model = follow(&scratch, &path);
        json!({ "force": peak(&model, 1) / peak(&test, 1), "energy": energy(as_far_as(&model, &sound_path)) / energy(sound) })
    });
    let span = 1e-3 * number(&specimen["L_Inflection"]);
    let lasted = 1e-3 * number(&specimen["failure_mm"]);
    let spent = number(&push(&scratch, &[[3.0 * lasted, 0.0]])["ultimate"]["displacement"]);
    let [axial, shear_span] = [number(&specimen["AxLoad"]), span].map(|value| value.to_string());
    let mut section = scratch
        .rotula(&["section", "column.toml", "column", "--json", "--axial", &axial, "--shear-span", &shear_span])
        .json();
    section["curve"].take();
    json!({
        "specimen": specimen,
        "takeda": takeda,
        "fibre": fibre,
        "capacity": spent / lasted,
        "measured_moment": peak(&test, 1) * span,
        "section": section,
    })
}

fn median(mut values: Vec<f64>) -> f64 {
    values.sort_by(f64::total_cmp);
    0.5 * (values[values.len() / 2] + values[(values.len() - 1) / 2])
}

pub fn every_column_runs_and_its_capacity_is_safe() {
    let specimens = read_json(&shared("columns/database/specimens.json"));
    let rows: Vec<_> = specimens.as_array().unwrap().par_iter().map(compare).collect();
    std::fs::write(concat!(env!("CARGO_TARGET_TMPDIR"), "/columns.json"), json!(rows).to_string()).unwrap();
    let ratios = |flag: &str, wanted: bool, pointer: &str| -> Vec<f64> {
        let chosen = rows.iter().filter(|row| row["specimen"][flag] == wanted);
        chosen.map(|row| number(row.pointer(pointer).unwrap())).collect()
    };

    // The displacement at θ_p,u/1.4, in the tests that went on to fail.
    let capacities = ratios("lost_20_percent", true, "/capacity");
    let unsafe_ones = capacities.iter().filter(|&&ratio| ratio > 1.0).count();
    assert!(20 * unsafe_ones <= capacities.len(), "{unsafe_ones} of {} are unsafe", capacities.len());
    assert!(median(capacities) >= 0.5);

    // Twins whose covers differ by 2 mm, and which both lasted to 44 mm.
    let [first, second] =
        [177, 178].map(|id| number(&rows.iter().find(|row| row["specimen"]["peer_id"] == id).unwrap()["capacity"]));
    assert!((first / second - 1.0).abs() < 0.1 && first.max(second) < 1.0, "{first} and {second}");

    // In the tests that failed in flexure, neither hinge is stronger than the middle one, nor a quarter off it.
    for hinge in ["takeda", "fibre"] {
        for (figure, range) in [("force", 0.75..1.0), ("energy", 0.75..1.25)] {
            let middle = median(ratios("shear_failed", false, &format!("/{hinge}/{figure}")));
            assert!(range.contains(&middle), "the median {figure} with the {hinge} hinge is {middle}");
        }
    }
}
