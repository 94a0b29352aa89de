use std::f64::consts::{PI, TAU};

use super::*;

/// Chopra, Dynamics of Structures, the examples of Newmark's method.
#[track_caller]
fn assert_chopra(law: &str, integrator: Integrator, expected: [f64; 10]) {
    let pulse = |axis, time: f64| if axis == 0 && time < 0.6 { -10.0 * (PI * time / 0.6).sin() / 0.2533 } else { 0.0 };
    // The book rounds 5 % of critical damping to c = 0.1592.
    let settings =
        Settings { rayleigh: Rayleigh { mass: 0.1592 / 0.2533, stiffness: 0.0 }, ..settings(integrator, 0.1, 0.0) };
    let outcome = shake(&oscillator(0.2533, law), settings, record_set(0.1, 1.0, pulse), "node/mass/ux");
    assert_eq!(outcome.observed.histories.len(), 11);
    for (u, expected) in outcome.observed.histories[1..].iter().zip(expected) {
        assert!((f64::from(*u) - expected).abs() <= 1e-4, "{u}, not {expected}");
    }
}

#[test]
fn chopra_average_acceleration() {
    let expected = [0.0437, 0.2326, 0.6121, 1.0825, 1.4309, 1.4231, 0.9622, 0.1908, -0.6044, -1.1442];
    assert_chopra("10", Integrator::AVERAGE_ACCELERATION, expected);
}

#[test]
fn chopra_linear_acceleration() {
    let expected = [0.0300, 0.2193, 0.6166, 1.1130, 1.4782, 1.4625, 0.9514, 0.1273, -0.6954, -1.2208];
    assert_chopra("10", Integrator::newmark(1.0 / 6.0, 0.5), expected);
}

#[test]
fn chopra_elastoplastic() {
    let expected = [0.0437, 0.2326, 0.6121, 1.1143, 1.6214, 1.9891, 2.0951, 1.9240, 1.5602, 1.1415];
    assert_chopra("kind = 'bilinear', stiffness = 10, strength = 7.5", Integrator::AVERAGE_ACCELERATION, expected);
}

fn unit_oscillator() -> Frame {
    oscillator(1.0, &(TAU * TAU).to_string())
}

#[test]
fn halving_the_step_quarters_the_error() {
    // A ground acceleration of 1 + t from rest, with 5 % damping (Chopra §4.3 and §4.4).
    let zeta = 0.05;
    let time = 1.3;
    let damped = TAU * f64::sqrt(1.0 - zeta * zeta);
    let offset = 1.0 - 2.0 * zeta / TAU;
    let ringing = offset * (damped * time).cos() + (1.0 + zeta * TAU * offset) / damped * (damped * time).sin();
    let exact = -(offset + time - (-zeta * TAU * time).exp() * ringing) / (TAU * TAU);
    for integrator in [
        Integrator::AVERAGE_ACCELERATION,
        Integrator::newmark(1.0 / 6.0, 0.5),
        Integrator::hht(-0.1),
        Integrator::hht(-1.0 / 3.0),
    ] {
        let [coarse, fine] = [0.002, 0.001].map(|dt| {
            let set = record_set(0.1, time, |_, time| 1.0 + time);
            shake(&unit_oscillator(), settings(integrator, dt, zeta), set, "node/mass/ux").observed.finals[0] - exact
        });
        assert_close((coarse / fine).log2(), 2.0, 0.02);
    }
}

#[test]
fn hht_damps_as_its_amplification_matrix_says() {
    for (alpha, dt) in [(0.0, 0.2), (-0.05, 0.1), (-0.1, 0.2), (-0.3, 0.2), (-0.3, 1.0)] {
        // Hilber, Hughes and Taylor (1977): λ³ − 2 A₁ λ² + A₂ λ − A₃ = 0.
        let Integrator { beta, gamma, .. } = Integrator::hht(alpha);
        let scale = (TAU * dt).powi(2) / (1.0 + (1.0 + alpha) * beta * (TAU * dt).powi(2));
        let a1 = 1.0 - 0.5 * scale * ((1.0 + alpha) * (gamma + 0.5) - alpha * beta);
        let a2 = 1.0 - scale * (gamma - 0.5 + 2.0 * alpha * (gamma - beta));
        let a3 = scale * alpha * (beta - gamma + 0.5);
        let companion = nalgebra::Matrix3::new(2.0 * a1, -a2, a3, 1.0, 0.0, 0.0, 0.0, 1.0, 0.0);
        let expected = companion.complex_eigenvalues().iter().map(|root| root.norm_sqr()).fold(0.0, f64::max);

        let free = Settings { tail: 40.0 * dt, ..settings(Integrator::hht(alpha), dt, 0.0) };
        let kick = record_set(dt, 2.0 * dt, |_, time| if time == dt { 1.0 } else { 0.0 });
        let u = shake(&unit_oscillator(), free, kick, "node/mass/ux").observed.histories;
        // For a decaying sine, this falls by the squared spectral radius at each step.
        let size = |k: usize| f64::from(u[k]).powi(2) - f64::from(u[k - 1]) * f64::from(u[k + 1]);
        assert_close((size(40) / size(30)).powf(0.1), expected, 1e-5);
        assert_eq!(expected < 1.0 - 1e-9, alpha < 0.0);
    }
}

#[test]
fn absolute_acceleration_balances_the_spring() {
    let frame = oscillator(2.0, "kind = 'bilinear', stiffness = 80, strength = 3, hardening = 0.1");
    let history = |pattern| {
        shake(&frame, settings(Integrator::AVERAGE_ACCELERATION, 0.01, 0.0), earthquake(4.0, 0), pattern)
            .observed
            .histories
    };
    let force = history("link/spring/ux/force");
    let reaction = history("reaction/ground/fx");
    assert!(force.iter().any(|force| force.abs() > 3.0));
    for ((acceleration, force), reaction) in history("node/mass/ax").into_iter().zip(force).zip(reaction) {
        assert!((2.0 * acceleration + force).abs() < 1e-5 && reaction == -force);
    }
}

#[test]
fn a_conditionally_stable_method_knows_its_critical_step() {
    // Linear acceleration is stable below 0.551 T.
    let frame = unit_oscillator();
    let assembly = assemble(&frame, G, true);
    let stable = |dt| {
        Standing::of(assembly.clone()).unwrap().is_stable(Integrator::newmark(1.0 / 6.0, 0.5), Rayleigh::default(), dt)
    };
    assert!(stable(0.551) && !stable(0.552));
}
