//! The commands, as a user runs them.

mod any_input;
mod bad_input;
mod batch;
mod bridge;
mod building;
mod columns;
mod every_key;
mod faults;
mod records;
mod report;
mod run;
mod spectrum;
mod start;
#[path = "../support/mod.rs"]
mod support;
mod tutorial;
mod working;

use support::Scratch;

/// A pier on a hinge, under `wave.txt`.
const PIER: &str = r#"format = 1
code = "NCSP-07"
[site]
ab_g = 0.2
k = 1.0
soil = "II"
[records]
source = "files"
set = [{ x = "wave.txt", units = "m/s2" }]
[analysis]
dt = 0.005
[sections.pier]
e_mpa = 30000.0
g_mpa = 12000.0
area = 1.0
iy = 0.1
iz = 0.1
j = 0.1
[laws.hinge]
kind = "bilinear"
stiffness = 1e6
strength = 3000.0
hardening = 0.01
[frame]
nodes = [
  { id = "ground", at = [0, 0, 0], fix = "all" },
  { id = "foot", at = [0, 0, 0] },
  { id = "top", at = [0, 0, 8], mass = 400.0 },
]
beams = [{ id = "pier", nodes = ["foot", "top"], section = "pier" }]
links = [{ id = "base", nodes = ["ground", "foot"], rx_ry = "hinge", others = "rigid" }]
"#;

/// A folder with `wave.txt`: six seconds of a sine of 1 m/s².
fn with_wave() -> Scratch {
    let scratch = Scratch::new();
    let row = |k: i32| format!("{:.2} {}\n", 0.01 * f64::from(k), (0.04 * f64::from(k)).sin());
    scratch.write("wave.txt", (0..=600).map(row).collect::<String>());
    scratch
}

#[track_caller]
fn edited(study: &str, old: &str, new: &str) -> String {
    assert!(study.contains(old), "{old}");
    study.replacen(old, new, 1)
}
