//! The coupled laws and the sliders inside a time history.

use super::*;
use crate::testing::PIER_SECTION;

fn block(key: &str, law: &str) -> Frame {
    frame(&format!(
        "laws.law = {{ {law} }}
        frame.nodes = [{{ id = 'g', at = [0, 0, 0], fix = 'all' }}, {{ id = 'm', at = [0, 0, 0], mass = 100 }}]
        frame.links = [{{ id = 's', nodes = ['g', 'm'], {key} = 'law', others = 'rigid' }}]"
    ))
}

fn column(link: &str, law: &str) -> Frame {
    frame(&format!(
        "laws.law = {{ {law} }}
        frame.nodes = [{{ id = 'g', at = [0, 0, 0], fix = 'all' }}, {{ id = 'f', at = [0, 0, 0] }}, {{ id = 'm', at = [0, 0, 8], mass = 900 }}]
        frame.beams = [{{ id = 'b', nodes = ['f', 'm'], section = 'pier' }}]
        frame.links = [{{ id = 's', nodes = ['g', 'f'], {link}, others = 'rigid' }}]
        {PIER_SECTION}"
    ))
}

const TAKEDA: &str = "kind = 'takeda', stiffness = 5e6, strength = 9000, hardening = 0.01, unloading = 0.5";

#[test]
fn a_block_slides_as_newmark_found() {
    // Under a pulse A for a time t, it slips A t² (A − a_y) / (2 a_y), with a_y = μ (g + the vertical acceleration).
    for vertical in [0.0, -3.0, 4.0] {
        let frame = block("ux_uy_uz", "kind = 'flat_slider', friction = 0.1, stiffness = 1e9");
        let set = record_set(0.0005, 5.0, |axis, time| match axis {
            2 => vertical * (2.0 * time).min(1.0),
            _ => [0.6, 0.8][axis] * if (1.0..1.5).contains(&time) { 3.0 } else { 0.0 },
        });
        let outcome = shake(&frame, settings(Integrator::hht(-0.1), 0.0005, 0.0), set, "node/m/u?");
        let yields = 0.1 * (G + vertical);
        assert_close(
            outcome.observed.peaks[0].hypot(outcome.observed.peaks[1]),
            3.0 * 0.25 * (3.0 - yields) / (2.0 * yields),
            0.005,
        );
    }
}

#[test]
fn a_pendulum_has_the_period_of_its_radius() {
    let frame = block("ux_uy_uz", "kind = 'friction_pendulum', friction = 0.05, radius = 2.5");
    let period = Standing::of(assemble(&frame, G, true)).unwrap().isolated_period().unwrap();
    assert_close(period, std::f64::consts::TAU * (2.5 / G).sqrt(), 1e-6);
}

#[test]
fn a_coupled_hinge_shaken_along_any_line_responds_as_takedas() {
    let along = |angle: f64| {
        let wave = earthquake(9.0, 1);
        record_set(0.01, wave.duration(), |axis, time| [angle.cos(), angle.sin(), 0.0][axis] * wave.at(time)[0])
    };
    let expected = shake(&column("rx = 'law', ry = 'law'", TAKEDA), usual(), along(0.0), "node/m/ux").observed.peaks[0];
    assert!(expected > 3.0 * 9000.0 / 5e6 * 8.0);
    for angle in [0.0, 0.4, std::f64::consts::FRAC_PI_4] {
        let peaks =
            shake(&column("rx_ry = 'law', angle_deg = 20", TAKEDA), usual(), along(angle), "node/m/u?").observed.peaks;
        assert_close(peaks[0].hypot(peaks[1]), expected, 1e-5);
    }
}

#[test]
fn every_law_converges_keeps_its_energy_and_gives_the_same_bits_anywhere() {
    let frames = [
        column("rx_ry = 'law'", TAKEDA),
        column("uz_rx_ry = 'law'", "kind = 'fibre', section = 'pier', length = 1"),
        column(
            "rx = 'law', ry = 'law'",
            "kind = 'imk', stiffness = 5e6, strength = 12000, pre_capping = 0.004, post_capping = 0.2, energy_capacity = 2",
        ),
        block("ux_uy", "kind = 'bouc_wen', stiffness = 1e4, strength = 80, hardening = 0.1"),
        block(
            "ux_uy_uz",
            "kind = 'friction_pendulum', friction = 0.06, slow_friction = 0.03, rate = 40, radius = 2, stiffness = 1e5",
        ),
    ];
    let sets: Vec<_> = (0..3).map(|variant| earthquake([7.0, 0.1, 4.0][variant], variant)).collect();
    for (index, frame) in frames.iter().enumerate() {
        let together = shake_all(Level::new(), frame, usual(), &sets, "*");
        let first = &together[0];
        assert!(
            first.ending == Ending::Ok && first.halved_steps == 0 && first.iterations < 4 * first.steps,
            "{index}: {} iterations, {:?}",
            first.iterations,
            first.ending
        );
        assert!(
            first.energy.hysteretic > 0.1 * first.energy.input && first.energy.error.abs() < 1e-3,
            "{index}: {:?}",
            first.energy
        );
        for (set, outcome) in sets.iter().zip(&together) {
            assert!(
                shake_all(Level::baseline(), frame, usual(), std::slice::from_ref(set), "*")[0] == *outcome,
                "{index}"
            );
        }
    }
}
