//! Studies run in OpenSees through `rotula export`.

use crate::reference::{disagreement, python, read_json, shared};
use crate::support::{Scratch, assert_close, number};

const HEAD: &str = "code = 'NCSE-02'
site = { ab_g = 0.2, k = 1, soil = 'II' }
analysis = { dt = 0.005, tail = 0.5 }
sections.column = { e_mpa = 30000, g_mpa = 12000, area = 0.2, iy = 0.002, iz = 0.0015, j = 0.002, mass_per_length = 0.5 }
sections.beam = { e_mpa = 30000, g_mpa = 12000, area = 0.15, iy = 0.002, iz = 0.001, j = 0.001, mass_per_length = 0.4 }
[records]
source = 'files'
set = [{ x = 'x.txt', y = 'y.txt', z = 'z.txt', units = 'm/s2' }]
";

/// Two storeys with diaphragms, masses off centre, and 52 hinges.
pub const MOMENT_FRAME: &str = "[laws]
column = { kind = 'bilinear', stiffness = 1e6, strength = 110, hardening = 0.005 }
beam = { kind = 'takeda', stiffness = 5e5, strength = 70, hardening = 0.01, unloading = 0.3 }
[building]
bays = { x = [5, 4], y = [6] }
ductility = 3
columns = { section = 'column', hinges = 'column' }
beams = { section = 'beam', hinges = 'beam' }
storeys = [{ height = 3.5, mass = 60, centre = [5.2, 2.4] }, { height = 3, mass = 50 }]";

pub const ISOLATED_STOREYS: &str = "[laws]
lead = { kind = 'lead_rubber', shear_modulus_mpa = 0.6, diameter = 0.6, rubber_thickness = 0.15, lead_diameter = 0.1 }
[building]
plan = [20, 10]
ductility = 2
isolation = { law = 'lead', mass = 150, count = [3, 2] }
storeys = [{ count = 2, height = 3, mass = 200, centre = [9, 4], stiffness = 2e5, strength = [300, 400] }]";

/// Turned links with each contact, a smooth hinge, and a dashpot, under a passing wave.
pub const PORTAL: &str = "wave = { velocity = 300 }
[laws]
hinge = { kind = 'menegotto_pinto', stiffness = 2e5, strength = 60, hardening = 0.05 }
soil = { kind = 'backfill', stiffness = 3000, strength = 60, gap = 0.005, side = 'positive' }
key = { kind = 'shear_key', stiffness = 2000, strength = 30, gap = 0.01 }
[frame]
nodes = [
  { id = 'a', at = [0, 0, 0], fix = 'all' }, { id = 'b', at = [9, 0, 0], fix = 'all' }, { id = 'wall', at = [9, 0, 4], fix = 'all' },
  { id = 'left', at = [0, 0, 4], mass = 30 }, { id = 'right', at = [9, 0, 4], mass = 30 },
]
beams = [
  { id = 1, nodes = ['a', 'left'], section = 'column', hinges = [{ my = 'hinge', mz = 'hinge' }, 'rigid'] },
  { id = 2, nodes = ['b', 'right'], section = 'column' },
  { id = 3, nodes = ['left', 'right'], section = 'beam', hinges = 'free' },
]
links = [{ id = 'end', nodes = ['wall', 'right'], ux = 'soil', uy = 'key', others = 'free', angle_deg = 20, dashpots = [20, 0, 0, 0, 0, 0] }]";

fn in_opensees(scratch: &Scratch, study: &str) -> serde_json::Value {
    assert!(!scratch.rotula(&["export", study, "--opensees", "peer"]).succeeded().err.contains("is not exact"));
    let ran = python().arg(scratch.path("peer/model.py")).arg("0").output().unwrap();
    assert!(ran.status.success(), "{}", String::from_utf8_lossy(&ran.stderr));
    read_json(&scratch.path("peer/peaks.json"))
}

pub fn agrees(structure: &str) {
    let scratch = Scratch::new();
    for (name, size, pace) in [("x", 5.0, 9.0), ("y", 4.0, 12.0), ("z", 2.0, 31.0)] {
        let wave = |time: f64| size * (std::f64::consts::PI * time / 2.5).sin().powi(2) * (pace * (time - 1.25)).sin();
        scratch.write(
            &format!("{name}.txt"),
            (0..=250)
                .map(|k| 0.01 * f64::from(k))
                .map(|time| format!("{time:.2} {}\n", wave(time)))
                .collect::<String>(),
        );
    }
    // The two programs damp supports that move apart alike only in proportion to stiffness.
    let damping = if structure.starts_with("wave") { "damping.periods = [1000, 0.3], tail" } else { "tail" };
    scratch.run(&format!("{}{structure}", HEAD.replace("tail", damping)), &[]).succeeded();
    let ours = scratch.summary();
    let theirs = in_opensees(&scratch, "study.toml");
    (0..3).for_each(|mode| assert_close(number(&ours["periods"][mode]), number(&theirs["periods"][mode]), 1e-4));
    let (share, name) = disagreement(&ours["sets"][0], &theirs["sets"][0]);
    println!("{:.3} % at {name}", 100.0 * share);
    assert!(share <= 0.01 && number(&ours["sets"][0]["energy"]["hysteretic"]) > 1.0, "{name} differs by {share}");
}

pub fn a_shared_case_gives_its_expected_peaks() {
    let study = shared("cases/oscillator-takeda.toml");
    let found = in_opensees(&Scratch::new(), study.to_str().unwrap());
    let expected = read_json(&study.with_extension("expected.json"));
    assert!(disagreement(&found["sets"][0], &expected["sets"][0]).0 < 1e-4);
}

pub fn a_collapse_stops_both_at_once() {
    let scratch = Scratch::new();
    scratch.run(include_str!("../cli/faults/batches/soft.toml"), &[]).succeeded();
    let ours = &scratch.summary()["sets"][0];
    let theirs = &in_opensees(&scratch, "study.toml")["sets"][0];
    assert!(ours["status"] == "collapsed" && theirs["status"] == "collapsed");
    ["node/top/ux", "node/top/uy"]
        .iter()
        .for_each(|path| assert_close(number(&theirs["peaks"][path]), number(&ours["peaks"][path]), 0.01));
}
