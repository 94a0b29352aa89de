//! Supports that move apart, turned links and dashpots.

use std::f64::consts::PI;

use super::*;
use crate::structure::Support;
use crate::testing::COUNTERPARTS;

const PORTAL: &str = "
sections.bar = { e_mpa = 30000, g_mpa = 12000, area = 1, iy = 0.08, iz = 0.08, j = 0.1 }
laws.hinge = { kind = 'bilinear', stiffness = 1e6, strength = 1500, hardening = 0.05 }
[frame]
nodes = [
  { id = 'west', at = [0, 0, 0], fix = 'all' }, { id = 'east', at = [30, 0, 0], fix = 'all' },
  { id = 1, at = [0, 0, 0] }, { id = 2, at = [30, 0, 0] },
  { id = 'left', at = [0, 0, 6], mass = 150 }, { id = 'right', at = [30, 0, 6], mass = 150 },
]
beams = [
  { id = 1, nodes = [1, 'left'], section = 'bar' }, { id = 2, nodes = [2, 'right'], section = 'bar' },
  { id = 'girder', nodes = ['left', 'right'], section = 'bar' },
]
links = [
  { id = 'hinge', nodes = ['west', 1], ry = 'hinge', others = 'rigid' },
  { id = 'soil', nodes = ['east', 2], angle_deg = 30, ux = 2e5, uy = 5e4, others = 'rigid', dashpots = [3000, 0, 0, 0, 0, 0] },
]";

fn portal(delays: [f64; 2]) -> Frame {
    Frame { supports: [0, 1].map(|node| Support { node, delay: delays[node] }).into(), ..frame(PORTAL) }
}

/// The acceleration of a ground that starts and ends at rest.
fn pulse(phase: f64) -> RecordSet {
    let at = |time: f64| 0.06 * (PI * time / 4.0).sin().powi(4) * (7.0 * time + phase).sin();
    record_set(0.002, 4.0, |axis, time| {
        [1.0, 0.0, 0.3][axis] * (at(time + 1e-4) - 2.0 * at(time) + at(time - 1e-4)) * 1e8
    })
}

fn with_east(set: RecordSet, own: RecordSet) -> RecordSet {
    RecordSet { supports: vec![("east".into(), own)], ..set }
}

#[test]
fn wave_passage_and_records_by_support_agree_with_opensees() {
    let cases: serde_json::Value = serde_json::from_str(COUNTERPARTS).unwrap();
    let settings = Settings { rayleigh: Rayleigh { mass: 0.0, stiffness: 0.002 }, tail: 1.0, dt: 0.002, ..usual() };
    for (name, frame, set) in
        [("wave", portal([0.0, 0.1]), pulse(0.0)), ("supports", portal([0.0; 2]), with_east(pulse(0.0), pulse(1.0)))]
    {
        let assembly = assemble(&frame, 0.0, false);
        let standing = Standing::of(assembly.clone()).unwrap();
        for (path, expected) in cases[name].as_object().unwrap() {
            let outcome = Transient::new(&standing, settings, &requests(&assembly, path))
                .run(Level::new(), std::slice::from_ref(&set), &|_| {})
                .remove(0);
            println!("{name} {path}: {:.1e}", outcome.observed.peaks[0] / expected.as_f64().unwrap() - 1.0);
            assert_close(outcome.observed.peaks[0], expected.as_f64().unwrap(), 0.01);
            assert!(outcome.energy.error.abs() < 1e-3, "{name}: {:?}", outcome.energy);
        }
    }
}

#[test]
fn forces_do_not_depend_on_which_ground_is_the_sets_own() {
    for integrator in [Integrator::AVERAGE_ACCELERATION, Integrator::hht(-0.1)] {
        let settings = Settings { integrator, dt: 0.002, ..usual() };
        let uniform = shake(&frame(PORTAL), settings, pulse(1.0), "*/*/m?");
        let both = RecordSet { supports: ["west", "east"].map(|id| (id.into(), pulse(1.0))).into(), ..pulse(2.5) };
        let moved = shake(&portal([0.0; 2]), settings, both, "*/*/m?");
        let largest = uniform.observed.peaks.iter().copied().fold(0.0, f64::max);
        for (moved, uniform) in moved.observed.peaks.iter().zip(&uniform.observed.peaks) {
            assert!((moved - uniform).abs() < 1e-3 * largest, "{moved}, not {uniform}");
        }
        assert!(moved.energy.error.abs() < 0.01, "{:?}", moved.energy);
    }
}

#[test]
fn a_dashpot_damps_its_mode_and_loads_its_support() {
    // 10 % of critical; at resonance the motion is 1/(2ζ) of the static one, and the support takes √(1 + 4ζ²) k of it.
    let frame = frame(
        "frame.nodes = [{ id = 'g', at = [0, 0, 0], fix = 'all' }, { id = 'm', at = [0, 0, 0], mass = 2 }]
        frame.links = [{ id = 's', nodes = ['g', 'm'], angle_deg = 90, ux = 1e9, uy = 200, others = 'rigid', dashpots = [0, 4, 0, 0, 0, 0] }]",
    );
    let assembly = assemble(&frame, G, true);
    assert_close(
        Standing::of(assembly.clone()).unwrap().modes(1).modes[0].damping_ratio(Rayleigh::default()),
        0.1,
        1e-6,
    );
    let peak = |path| {
        let set = record_set(0.002, 20.0, |axis, time| if axis == 0 { (10.0 * time).sin() } else { 0.0 });
        shake(&frame, settings(Integrator::AVERAGE_ACCELERATION, 0.002, 0.0), set, path).observed.peaks[0]
    };
    assert_close(peak("node/m/ux"), 0.05, 1e-3);
    assert_close(peak("reaction/g/fx"), 10.0 * 1.04f64.sqrt(), 1e-3);
}
