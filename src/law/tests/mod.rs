//! Worked cycles. The other files have random paths, and OpenSees' counterparts.

mod counterparts;
mod properties;

use std::f64::consts::{PI, TAU};

use super::*;

const DT: f64 = 0.01;
const BACKBONE: Backbone = Backbone { stiffness: 100.0, strength: 10.0, hardening: 0.1 };
const DECAY: Imk = Imk {
    pre_capping: 0.2,
    post_capping: 0.6,
    residual: 0.3,
    ultimate: 1.0,
    strength_capacity: f64::INFINITY,
    capping_capacity: f64::INFINITY,
    reloading_capacity: f64::INFINITY,
    unloading_capacity: f64::INFINITY,
};
const SLIDER: Friction =
    Friction { stiffness: 1e5, vertical_stiffness: 1e6, fast: 0.05, slow: 0.05, rate: 0.0, curvature: 0.25 };

fn forces(law: &Law, path: &[f64], dt: f64) -> Vec<f64> {
    let mut specimen = Specimen::new(law);
    let step = |&to: &f64| {
        specimen = specimen.moved(&[to], dt);
        specimen.force[0]
    };
    path.iter().map(step).collect()
}

#[track_caller]
fn assert_forces(law: Law, points: &[(f64, f64)]) {
    let path: Vec<_> = points.iter().map(|point| point.0).collect();
    for (force, (at, expected)) in forces(&law, &path, DT).into_iter().zip(points) {
        assert!((force - expected).abs() < 1e-9, "at {at}: {force}, not {expected}");
    }
}

#[test]
fn bilinear_hardens_kinematically() {
    // The elastic range stays twice the strength wide.
    assert_forces(Law::Bilinear(BACKBONE), &[(0.05, 5.0), (0.3, 12.0), (0.1, -8.0), (-0.1, -10.0), (0.0, 0.0)]);
}

#[test]
fn takeda_degrades_aims_at_peaks_and_retraces() {
    // A ductility of 4 halves the unloading stiffness, so force is zero at 0.4 - 13/50 = 0.14.
    // From there the line to the other yield point has a slope of 10/0.24.
    let points =
        [(0.4, 13.0), (0.3, 8.0), (0.35, 10.5), (0.14, 0.0), (0.02, -5.0), (0.04, -3.0), (0.03, -4.0), (-0.04, -7.5)];
    // The negative side has not yielded, so it unloads at full stiffness, to 0.035.
    let back = [(0.035, 0.0), (0.2175, 6.5), (0.5, 14.0)];
    assert_forces(Law::Takeda { backbone: BACKBONE, unloading: 0.5 }, &[&points[..], &back].concat());
}

#[test]
fn menegotto_pinto_follows_its_formula_on_both_branches() {
    let branch = |ratio: f64, r: f64| 0.1 * ratio + 0.9 * ratio / (1.0 + ratio.powf(r)).powf(1.0 / r);
    let peak = 10.0 * branch(3.0, 20.0);
    // Unloading from 0.3 meets the lower asymptote, -9 + 10 d, here.
    let corner = (-9.0 - peak + 30.0) / 90.0;
    let xi = (corner + 0.1) / 0.1;
    let r = 20.0 * (1.0 - 0.925 * xi / (0.15 + xi));
    let reversed = peak + 100.0 * (corner - 0.3) * branch(0.3 / (0.3 - corner), r);
    assert_forces(Law::MenegottoPinto(BACKBONE), &[(0.1, 10.0 * branch(1.0, 20.0)), (0.3, peak), (0.0, reversed)]);
}

#[test]
fn a_gap_widens_for_good_on_either_side() {
    for side in [1.0, -1.0] {
        let law = Law::Gap(Gap { stiffness: 100.0, strength: 10.0, gap: 0.2, side });
        let points = [(-1.0, 0.0), (0.19, 0.0), (0.25, 5.0), (0.5, 10.0), (0.45, 5.0), (0.3, 0.0), (0.42, 2.0)];
        assert_forces(law, &points.map(|(at, force)| (side * at, side * force)));
    }
}

#[test]
fn a_damper_at_constant_velocity_reaches_its_power_law() {
    for exponent in [0.05, 0.4, 1.0, 2.0] {
        let law = Law::Viscous(Viscous { stiffness: 5000.0, coefficient: 30.0, exponent });
        let path: Vec<_> = (1..=2000).map(|step| -0.3 * 0.001 * f64::from(step)).collect();
        let force = forces(&law, &path, 0.001)[1999];
        assert!((force / (-30.0 * 0.3f64.powf(exponent)) - 1.0).abs() < 1e-9, "{exponent}: {force}");
    }
}

#[test]
fn a_linear_damper_is_maxwells_model_and_has_no_static_force() {
    let law = Law::Viscous(Viscous { stiffness: 200.0, coefficient: 30.0, exponent: 1.0 });
    let path: Vec<_> = (1..=5000).map(|step| (TAU * 0.001 * f64::from(step)).sin()).collect();
    let amplitude = forces(&law, &path, 0.001)[4000..].iter().fold(0.0, |peak, force| force.abs().max(peak));
    assert!((amplitude / (30.0 * TAU / (30.0 * TAU / 200.0).hypot(1.0)) - 1.0).abs() < 1e-4);
    assert_eq!(forces(&law, &[1.0], f64::INFINITY), [0.0]);
}

#[test]
fn a_coupled_law_yields_on_a_circle() {
    let law = Law::CoupledBilinear(Backbone { hardening: 0.0, ..BACKBONE });
    let force = Specimen::new(&law).moved(&[3.0, -4.0], DT).force;
    assert!((force[0] - 6.0).abs() < 1e-12 && (force[1] + 8.0).abs() < 1e-12);
}

#[test]
fn unequal_directions_yield_on_an_ellipse() {
    let backbones =
        [Backbone { hardening: 0.0, ..BACKBONE }, Backbone { stiffness: 900.0, strength: 30.0, hardening: 0.0 }];
    for law in [Law::EllipticBilinear(backbones), Law::CoupledTakeda { backbones, unloading: 0.5 }] {
        assert!((Specimen::new(&law).moved(&[0.05, 0.01], DT).force[1] - 9.0).abs() < 1e-9);
        let force = Specimen::new(&law).moved(&[0.9, -0.4], DT).force;
        assert!((force[0] - 6.0).abs() < 1e-9 && (force[1] + 24.0).abs() < 1e-9, "{force:?}");
    }
}

#[test]
fn a_degraded_coupled_hinge_is_soft_on_a_smaller_orbit() {
    let backbone = Backbone { stiffness: 1.0, strength: 1.0, hardening: 0.0 };
    let law = Law::CoupledTakeda { backbones: [backbone; 2], unloading: 0.0 };
    let mut specimen = Specimen::new(&law).moved(&[400.0, 0.0], DT).moved(&[-400.0, 0.0], DT);
    for angle in (0..6000).map(|step| TAU * f64::from(step) / 1000.0) {
        specimen = specimen.moved(&[200.0 * angle.cos(), 200.0 * angle.sin()], DT);
    }
    // At a distance L = √3 a from the envelope, a rigid-plastic hinge settles at 1 / (1 + L²/2a²) along
    // the orbit and L/2a of that outwards. Without degradation, all its strength would lie along it.
    let expected = [0.2 * 3f64.sqrt(), 0.4];
    assert!((0..2).all(|k| (specimen.force[k] / expected[k] - 1.0).abs() < 0.015), "{:?}", specimen.force);
}

#[test]
fn imk_caps_falls_to_its_residual_and_breaks() {
    // The peak is 12 at 0.3, and the fall 12/0.6 for each unit.
    let points = [(0.2, 11.0), (0.3, 12.0), (0.5, 8.0), (0.9, 3.0), (1.1, 3.0), (1.2, 0.0), (-0.5, 0.0)];
    assert_forces(Law::Imk(BACKBONE, DECAY), &points);
}

#[test]
fn a_pendulum_follows_its_normal_force_and_lifts_off() {
    let law = Law::Friction(SLIDER);
    let mut specimen = Specimen::new(&law);
    for (step, normal) in [(1.0, 1000.0), (2.0, 400.0), (3.0, 0.0), (4.0, 2000.0)] {
        let height = if normal > 0.0 { -normal / 1e6 } else { 0.01 };
        specimen = specimen.moved(&[0.03 * step, 0.04 * step, height], DT);
        let expected = [0.6, 0.8].map(|share| share * normal * (0.05 + 0.05 * step / 4.0));
        let errors = [specimen.force[0] - expected[0], specimen.force[1] - expected[1], specimen.force[2] + normal];
        assert!(errors.iter().all(|error| error.abs() < 1e-9), "{:?}", specimen.force);
    }
}

#[test]
fn friction_rises_with_the_speed_of_slip() {
    let law = Law::Friction(Friction { slow: 0.02, rate: 30.0, curvature: 0.0, ..SLIDER });
    for speed in [0.005, 0.05, 1.0] {
        let specimen = (1..=400).fold(Specimen::new(&law), |specimen, step| {
            specimen.moved(&[speed * DT * f64::from(step), 0.0, -1e-3], DT)
        });
        assert!(
            (specimen.force[0] - 1000.0 * (0.05 - 0.03 * (-30.0 * speed).exp())).abs() < 1e-6,
            "{:?}",
            specimen.force
        );
    }
}

#[test]
fn takeda_retraces_an_unloading_line_that_is_softer_than_its_aim() {
    // The second reloading starts well beyond zero, so its line to the last peak is the steeper.
    let forces = forces(&Law::Takeda { backbone: BACKBONE, unloading: 0.68 }, &[0.6, 0.05, 1.3, 1.0, 1.0001], DT);
    assert!((forces[4] - forces[3] - 1e-4 * 100.0 * 13f64.powf(-0.68)).abs() < 1e-9, "{forces:?}");
}

#[test]
fn equivalent_properties_are_those_of_the_closed_forms() {
    let close = |(stiffness, loss): (f64, f64), expected: [f64; 2]| {
        assert!(
            (stiffness - expected[0]).abs() < 0.01 * expected[0] + 1e-3 && (loss / expected[1] - 1.0).abs() < 0.01,
            "{stiffness}, {loss}"
        );
    };
    // E = 4 Q (d − d_y) for a bilinear loop, and π c ω d² for a linear damper.
    close(
        Specimen::equivalent(&Law::Bilinear(BACKBONE), &[0.0], 0, 0.5, 2.0),
        [14.0 / 0.5, 4.0 * 9.0 * 0.4 / (PI * 0.25)],
    );
    close(
        Specimen::equivalent(&Law::Friction(SLIDER), &[0.0, 0.0, -1e-3], 1, 0.2, 2.0),
        [250.0 + 250.0, 4.0 * 50.0 * 0.1995 / (PI * 0.04)],
    );
    let damper = Law::Viscous(Viscous { stiffness: 300.0, coefficient: 30.0, exponent: 1.0 });
    let lag = 30.0 * PI / 300.0;
    close(
        Specimen::equivalent(&damper, &[0.0], 0, 0.1, 2.0),
        [300.0 * lag * lag / (1.0 + lag * lag), 30.0 * PI / (1.0 + lag * lag)],
    );
}
