//! The solver against closed forms and published values. Frames are written as in a study.

mod devices;
mod integration;
mod lanes;
mod spectral;
mod statics;
mod supports;
mod trust;

use std::sync::Arc;

use super::*;
use crate::code::G;
use crate::lanes::Level;
use crate::motion::{Accelerogram, Component, RecordSet};
use crate::structure::Frame;
use crate::testing::{assert_close, frame};

/// A mass on a link along X. `law` is a stiffness, or the keys of a law.
fn oscillator(mass: f64, law: &str) -> Frame {
    let (laws, spring) =
        if law.contains('=') { (format!("laws.law = {{ {law} }}"), "'law'") } else { (String::new(), law) };
    frame(&format!(
        "{laws}
        frame.nodes = [{{ id = 'ground', at = [0, 0, 0], fix = 'all' }}, {{ id = 'mass', at = [0, 0, 0], mass = {mass} }}]
        frame.links = [{{ id = 'spring', nodes = ['ground', 'mass'], ux = {spring}, others = 'rigid', damped = true }}]"
    ))
}

/// The example bridge, with each hinge's law changed to `kind`, and a damper at one abutment.
fn viaduct(kind: &str) -> Frame {
    let mut text = include_str!("../../../examples/viaduct.toml").replace("ux = \"backfill_east\"", "ux = \"damper\"");
    if kind != "bilinear" {
        let unloading = if kind == "takeda" { "\nunloading = 0.4" } else { "" };
        text = text
            .replacen("\"bilinear\"", &format!("\"{kind}\"{unloading}"), 1)
            .replace("rx_ry =", "rx = \"hinge\", ry =");
    }
    frame(&(text + "[laws.damper]\nkind = 'viscous'\nstiffness = 1e5\ncoefficient = 800\nexponent = 0.3"))
}

/// `ground` gives the acceleration along an axis at a time.
fn record_set(dt: f64, duration: f64, ground: impl Fn(usize, f64) -> f64) -> RecordSet {
    RecordSet::of([0, 1, 2].map(|axis| {
        let values = (0..=(duration / dt).round() as usize).map(|k| ground(axis, k as f64 * dt)).collect();
        Some(Component::new(String::new(), Accelerogram { dt, values }))
    }))
}

/// A few waves that swell and fade; `variant` changes them and their length.
fn earthquake(peak: f64, variant: usize) -> RecordSet {
    let duration = 4.0 + 0.37 * variant as f64;
    record_set(0.01, duration, |axis, time| {
        let wave = |omega: f64| (omega * time + (omega + 1.0) * (3 * variant + axis) as f64).sin();
        peak * (std::f64::consts::PI * time / duration).sin() * (wave(4.1) + wave(9.3) + wave(23.0)) / 3.0
    })
}

fn settings(integrator: Integrator, dt: f64, damping: f64) -> Settings {
    Settings {
        integrator,
        dt,
        tail: 0.0,
        rayleigh: Rayleigh::new(damping, [1.0, 1.0]),
        convergence: Convergence::default(),
        collapse: CollapseLimits::default(),
    }
}

fn usual() -> Settings {
    Settings { rayleigh: Rayleigh::new(0.05, [1.5, 0.2]), ..settings(Integrator::AVERAGE_ACCELERATION, 0.005, 0.0) }
}

/// Requests every kind of output for the quantities whose paths match `pattern`.
fn requests(assembly: &Assembly, pattern: &str) -> Requests {
    let all = assembly.frame.quantities(|node, direction| assembly.accelerates(node, direction));
    let pattern = wildmatch::WildMatch::new(pattern);
    let measures: Vec<_> =
        all.iter().filter(|quantity| pattern.matches(&quantity.path)).map(|quantity| quantity.measure).collect();
    assert!(!measures.is_empty());
    Requests { peaks: measures.clone(), histories: measures.clone(), finals: measures, ..Requests::default() }
}

fn shake_all(level: Level, frame: &Frame, settings: Settings, sets: &[RecordSet], pattern: &str) -> Vec<Outcome> {
    let assembly = assemble(frame, G, true);
    let standing = Standing::of(assembly.clone()).unwrap();
    Transient::new(&standing, settings, &requests(&assembly, pattern)).run(level, sets, &|_| {})
}

fn shake(frame: &Frame, settings: Settings, set: RecordSet, pattern: &str) -> Outcome {
    shake_all(Level::new(), frame, settings, &[set], pattern).remove(0)
}

fn assemble(frame: &Frame, g: f64, p_delta: bool) -> Arc<Assembly> {
    Arc::new(Assembly::new(Arc::new(frame.clone()), g, p_delta))
}
