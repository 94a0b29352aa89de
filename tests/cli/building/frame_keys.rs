//! `frame.diaphragms`, and `hinges` on a beam.

use std::f64::consts::TAU;

use serde_json::Value;

use crate::support::{Scratch, assert_close, number};
use crate::{PIER, edited, with_wave};

fn run(scratch: &Scratch, study: &str) -> Value {
    scratch.run(study, &[]).succeeded();
    scratch.summary()
}

#[test]
fn a_hinge_on_a_beam_is_a_node_and_a_link() {
    let scratch = with_wave();
    let plain = run(&scratch, PIER);
    let hinged = edited(PIER, "  { id = \"foot\", at = [0, 0, 0] },\n", "");
    let hinged = edited(
        &hinged[..hinged.find("links =").unwrap()],
        "\"foot\", \"top\"]",
        "\"ground\", \"top\"], hinges = [{ my_mz = 'hinge' }, 'rigid']",
    );
    for local_z in ["[1, 0, 0]", "[0, 1, 0]", "[1, 2, 0]"] {
        let summary = run(&scratch, &edited(&hinged, "hinges =", &format!("local_z = {local_z}, hinges =")));
        assert_close(
            number(&summary["sets"][0]["peaks"]["node/top/ux"]),
            number(&plain["sets"][0]["peaks"]["node/top/ux"]),
            1e-6,
        );
    }
}

#[test]
fn pins_make_a_fixed_beam_simply_supported_in_any_direction() {
    let head = &PIER[..PIER.find("[laws.hinge]").unwrap()];
    for [x, y, z] in [[6.0, 0.0, 0.0], [0.0, 6.0, 0.0], [3.6, 4.8, 0.0], [4.8, 0.0, 3.6]] {
        let frame = format!(
            "mass_per_length = 2\n[frame]
            nodes = [{{ id = 'a', at = [0, 0, 0], fix = 'all' }}, {{ id = 'm', at = [{x}, {y}, {z}] }}, {{ id = 'b', at = [{}, {}, {}], fix = 'all' }}]
            beams = [
              {{ id = 1, nodes = ['a', 'm'], section = 'pier', hinges = ['free', 'rigid'] }},
              {{ id = 2, nodes = ['m', 'b'], section = 'pier', hinges = ['rigid', {{ my = 'free' }}] }},
            ]",
            2.0 * x, 2.0 * y, 2.0 * z
        );
        let study = edited(&format!("{head}{frame}"), "units = \"m/s2\"", "units = 'm/s2', scale = 1e-6")
            .replace("dt = 0.005", "p_delta = false");
        let peaks = &run(&with_wave(), &study)["sets"][0]["peaks"];
        assert_close(number(&peaks["beam/1/j/my"]), 2.0 * 9.80665 * f64::hypot(x, y) / 6.0 * 144.0 / 8.0, 1e-6);
        assert!(number(&peaks["beam/1/i/my"]) < 1e-4);
    }
}

/// Four cantilevers at the corners of 8 by 6 m, with masses on two of them.
fn table(keys: &str) -> String {
    let corners = [(0, 0, 30), (8, 0, 10), (8, 6, 0), (0, 6, 0)].into_iter().enumerate();
    let nodes = corners.map(|(k, (x, y, mass))| {
        format!("{{ id = 'g{k}', at = [{x}, {y}, 0], fix = 'all' }}, {{ id = {k}, at = [{x}, {y}, 8], mass = [{mass}, {mass}, 0, 0, 0, 0] }}")
    });
    let beams = (0..4).map(|k| format!("{{ id = {k}, nodes = ['g{k}', {k}], section = 'pier' }}"));
    let [nodes, beams] = [nodes.collect::<Vec<_>>().join(", "), beams.collect::<Vec<_>>().join(", ")];
    format!("{}[frame]\nnodes = [{nodes}]\nbeams = [{beams}]\n{keys}", &PIER[..PIER.find("[laws.hinge]").unwrap()])
}

#[test]
fn a_diaphragm_moves_as_a_rigid_body() {
    let summary = run(&with_wave(), &table("diaphragms = [{ nodes = [0, 1, 2, 3] }]"));
    // About the centre of mass, at (2, 0), which lies (2, 3) from the centre of stiffness.
    let k = 4.0 * 3.0 * 3e6 / 512.0;
    let torsion = 4.0 * (3.0 * 3e6 / 512.0 * 25.0 + 1.2e6 / 8.0);
    let inertia = 480.0;
    let a = k / 40.0;
    let b = (torsion + 13.0 * k) / inertia;
    let c = k * f64::sqrt(13.0 / 40.0 / inertia);
    let spread = (0.25 * f64::powi(a - b, 2) + c * c).sqrt();
    for (mode, square) in [0.5 * (a + b) - spread, a, 0.5 * (a + b) + spread].into_iter().enumerate() {
        assert_close(number(&summary["periods"][mode]), TAU / square.sqrt(), 1e-9);
    }
    let peaks = &summary["sets"][0]["peaks"];
    assert!(peaks["node/0/ux"] == peaks["node/1/ux"] && peaks["node/0/ux"] != peaks["node/3/ux"]);
    assert!(number(&summary["sets"][0]["energy"]["error"]).abs() < 1e-6);
}

#[test]
fn a_diaphragm_that_cannot_be_is_refused() {
    let scratch = with_wave();
    for (study, words) in [
        (table("diaphragms = [{ nodes = [0, 1] }, { nodes = [1, 2] }]"), "another diaphragm"),
        (table("diaphragms = [{ nodes = [0] }]"), "joins nothing"),
        (table("diaphragms = [{ nodes = [0, 1] }]").replace("[8, 0, 8]", "[8, 0, 7]"), "is level"),
        (
            table("diaphragms = [{ nodes = [0, 1] }]").replace("[8, 0, 8]", "[8, 0, 8], fix = ['ux']"),
            "held by a support",
        ),
        (table("").replacen("section = 'pier'", "section = 'pier', hinges = ['free']", 1), "has 1 hinges"),
    ] {
        let ran = scratch.run(&study, &[]);
        assert!(ran.status == 2 && ran.err.contains(words), "{words}: {}", ran.err);
    }
}
