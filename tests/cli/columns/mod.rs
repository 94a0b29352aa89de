//! Columns whose concrete softens: the cover that spalls at once, and a core without confinement.

use serde_json::Value;

use crate::support::{Scratch, assert_close, number};

const SPALLING: &str = include_str!("fibre-18.toml");
const UNCONFINED: &str = include_str!("no-strength-156.toml");

/// The largest shear on the way to 0.1295 m.
fn strength(study: &str) -> f64 {
    let scratch = Scratch::new();
    scratch.write("study.toml", study);
    let printed = scratch.rotula(&["pushover", "study.toml", "--direction", "x", "--to", "0.1295", "--json"]).json();
    let list = |key: &str| printed["pushover"][0][key].as_array().unwrap().iter().map(number);
    assert_close(list("displacement").next_back().unwrap(), 0.1295, 1e-6);
    list("shear").fold(0.0, f64::max)
}

#[test]
fn a_fibre_hinge_is_pushed_through_the_spalling_of_its_cover() {
    // Tanaka and Park's (1990) first column reached a base moment of 290 kN m.
    assert_close(1.6 * strength(SPALLING), 290.0, 0.15);
}

#[test]
fn a_column_without_confinement_carries_a_third_of_its_squash_load() {
    // By Whitney's block, 0.1116 m deep under 1076 kN, with both pairs of bars yielding.
    let moment = 1076.0 * (0.1397 - 0.0558) + 2.0 * 198.6e-6 * 407e3 * 0.2;
    for hinge in ["takeda", "fibre"] {
        assert_close(2.134 * strength(&UNCONFINED.replace("takeda", hinge)), moment, 0.1);
    }
}

#[test]
fn the_section_command_gives_each_limit_and_names_the_least() {
    let scratch = Scratch::new();
    scratch.write("study.toml", SPALLING);
    let command = ["section", "study.toml", "column", "--axial", "819", "--shear-span", "1.6"];
    let hinge = scratch.rotula(&[&command[..], &["--json"]].concat()).json()["hinge"].take();
    let limits = hinge["rotation_limits"].as_object().unwrap();
    let governing = hinge["governing_limit"].as_str().unwrap();
    let least = limits.values().map(number).fold(f64::INFINITY, f64::min);
    assert_eq!([&hinge["rotation_capacity"], &limits[governing]], [&Value::from(least); 2]);

    let text = scratch.rotula(&command).succeeded().out;
    assert!(text.contains(&format!("{} (governs)", governing.replace('_', " "))), "{text}");
    assert!(["curvature", "bar buckling", "shear", "drift", "chord rotation"].iter().all(|name| text.contains(name)));
}
