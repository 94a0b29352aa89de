//! The modal-spectral method and the pushover.

use std::f64::consts::TAU;
use std::sync::Arc;

use super::*;
use crate::structure::{Effect, Gauge, Measure};

/// Masses along X, each on its own spring to the ground.
fn masses(masses: &[(f64, f64)]) -> Frame {
    let rows = |row: &dyn Fn(usize, &(f64, f64)) -> String| {
        masses.iter().enumerate().map(|(k, mass)| row(k + 1, mass)).collect::<String>()
    };
    frame(&format!(
        "frame.nodes = [{{ id = 0, at = [0, 0, 0], fix = 'all' }}, {}]\nframe.links = [{}]",
        rows(&|k, (mass, _)| format!("{{ id = {k}, at = [0, 0, 0], mass = {mass} }},")),
        rows(&|k, (_, stiffness)| format!("{{ id = {k}, nodes = [0, {k}], ux = {stiffness}, others = 'rigid' }},")),
    ))
}

/// The base shear under a flat spectrum of 1 m/s².
fn base_shear(frame: &Frame, combination: Option<Combination>) -> (f64, Spectral) {
    let basis = Arc::new(Standing::of(assemble(frame, G, false)).unwrap().basis(ModeRule::Mass, false));
    let spectral = Spectral::new(&basis, vec![0.05; basis.modes.len()], combination, |_, _, _| 1.0);
    (spectral.elastic(&Effect::of(Measure::Reaction { node: 0, direction: 0 }))[0], spectral)
}

#[test]
fn close_modes_combine_by_cqc_and_others_by_srss() {
    // At 5 %, frequencies in the ratio 0.9 correlate by 0.02 × 1.9 × 0.9^1.5 / (0.19² + 0.01 × 0.9 × 1.9²) = 0.4730.
    let close = masses(&[(1.0, 100.0), (1.0, 81.0)]);
    let (shear, spectral) = base_shear(&close, None);
    assert!(spectral.combination == Combination::Cqc);
    assert_close(shear, (2.0f64 + 2.0 * 0.4730).sqrt(), 1e-4);
    assert_close(base_shear(&close, Some(Combination::Srss)).0, 2f64.sqrt(), 1e-9);
    let (shear, spectral) = base_shear(&masses(&[(3.0, 100.0), (4.0, 1000.0)]), None);
    assert!(spectral.combination == Combination::Srss);
    assert_close(shear, 5.0, 1e-9);
}

#[test]
fn the_mass_rule_stops_scales_or_goes_on() {
    // The second mass has a period of 0.02 s, and so is left out unless the first has under 70 %.
    let with_share =
        |share: f64| base_shear(&masses(&[(share, 10.0), (1.0 - share, (1.0 - share) * (TAU / 0.02).powi(2))]), None);
    for (share, modes, shear) in [(0.95, 1, 0.95), (0.8, 1, 0.8 * (41.0 - 24.0) / 14.0), (0.6, 2, 0.6f64.hypot(0.4))] {
        let (found, spectral) = with_share(share);
        assert_eq!(spectral.basis.modes.len(), modes);
        assert_close(found, shear, 1e-9);
    }
}

#[test]
fn a_pushed_column_follows_its_closed_form_past_its_peak() {
    let frame = frame(
        "sections.bar = { e_mpa = 30000, g_mpa = 12000, area = 100, iy = 0.2, iz = 0.2, j = 0.1 }
        laws.hinge = { kind = 'takeda', stiffness = 2e6, strength = 8000, unloading = 0.5 }
        frame.nodes = [{ id = 'g', at = [0, 0, 0], fix = 'all' }, { id = 'f', at = [0, 0, 0] }, { id = 'm', at = [0, 0, 10], mass = 500 }]
        frame.beams = [{ id = 'b', nodes = ['f', 'm'], section = 'bar' }]
        frame.links = [{ id = 's', nodes = ['g', 'f'], rx_ry = 'hinge', others = 'rigid' }]",
    );
    let stiffness = 1.0 / (1000.0 / (3.0 * 6e6) + 100.0 / 2e6);
    for (p_delta, weight) in [(true, 500.0 * G), (false, 0.0)] {
        let assembly = assemble(&frame, G, p_delta);
        let push = Push { axis: 1, pattern: vec![0.0, 0.0, 2.0], control: vec![0.0, 0.0, 1.0] };
        let gauges = [Gauge::size(Effect::of(Measure::LinkForce { link: 0, direction: 3 }))];
        let next = |points: &[Point]| Some(0.03 * points.len() as f64);
        let (points, stop) =
            Standing::of(assembly.clone()).unwrap().push(&push, &gauges, &CollapseLimits::default(), next);
        assert!(stop == Stop::Collapsed && points.len() == 35);
        for Point { displacement, shear, gauges } in &points[1..] {
            let moment = (10.0 * stiffness * displacement).min(8000.0);
            assert_close(gauges[0], moment, 1e-6);
            assert_close(*shear, (moment - weight * displacement) / 10.0, 1e-6);
        }
    }
}
