//! Energy, recovery, and the difference between collapse and divergence.

use super::*;

/// A mass on two links in series. The node between them has no mass to soften their corners.
fn in_series(law: &str) -> Frame {
    frame(&format!(
        "laws.law = {{ {law} }}
        frame.nodes = [{{ id = 'g', at = [0, 0, 0], fix = 'all' }}, {{ id = 'between', at = [0, 0, 0] }}, {{ id = 'mass', at = [0, 0, 0], mass = 1 }}]
        frame.links = [
            {{ id = 'lower', nodes = ['g', 'between'], ux = 'law', others = 'rigid' }},
            {{ id = 'upper', nodes = ['between', 'mass'], ux = 'law', others = 'rigid' }},
        ]"
    ))
}

#[test]
fn the_energy_balance_closes_for_every_law() {
    for kind in ["bilinear", "takeda", "menegotto_pinto"] {
        for integrator in [Integrator::AVERAGE_ACCELERATION, Integrator::hht(-0.1)] {
            let outcome = shake(&viaduct(kind), Settings { integrator, ..usual() }, earthquake(7.0, 2), "node/D6/ux");
            let energy = outcome.energy;
            assert_eq!(outcome.ending, Ending::Ok);
            assert_close(energy.kinetic + energy.strain + energy.damping + energy.hysteretic, energy.input, 0.01);
            assert!(
                energy.hysteretic > 0.1 * energy.input && energy.kinetic > 0.0 && energy.strain > 0.0,
                "{energy:?}"
            );
        }
    }
}

#[test]
fn each_energy_term_has_its_closed_form() {
    // A sudden force of 0.75 of the strength takes an elastoplastic oscillator to twice its yield
    // deformation. It then swings, with the energy that unloading to that force frees.
    let frame = oscillator(1.0, "kind = 'bilinear', stiffness = 100, strength = 4");
    let push = record_set(0.01, 2.0, |_, _| -3.0);
    let outcome = shake(&frame, settings(Integrator::AVERAGE_ACCELERATION, 0.0005, 0.0), push, "node/mass/ux");
    let energy = outcome.energy;
    let end = outcome.observed.finals[0];
    assert_close(outcome.observed.peaks[0], 0.08, 1e-4);
    assert_close(energy.input, 3.0 * end, 1e-9);
    assert_close(energy.hysteretic, 4.0 * 0.04, 1e-4);
    assert_close(energy.strain, 50.0 * (end - 0.04).powi(2), 1e-3);
    assert_close(energy.kinetic + 50.0 * (end - 0.07).powi(2), 0.005, 1e-3);
    assert_eq!(energy.damping, 0.0);
}

#[test]
fn links_in_series_that_all_yield_act_as_one() {
    let undamped = settings(Integrator::AVERAGE_ACCELERATION, 0.01, 0.0);
    let two = shake(
        &in_series("kind = 'bilinear', stiffness = 200, strength = 1"),
        undamped,
        earthquake(5.0, 0),
        "node/mass/ux",
    );
    let one = shake(
        &oscillator(1.0, "kind = 'bilinear', stiffness = 100, strength = 1"),
        undamped,
        earthquake(5.0, 0),
        "node/mass/ux",
    );
    assert_eq!((two.ending, two.halved_steps), (Ending::Ok, 0));
    assert_close(two.observed.peaks[0], one.observed.peaks[0], 1e-6);
}

#[test]
fn the_line_search_settles_a_nearly_rigid_plastic_link() {
    // Newton's method alone leaps from one plastic branch to the other for ever.
    let frame = oscillator(1.0, "kind = 'bilinear', stiffness = 1e8, strength = 1");
    let pulse = record_set(0.001, 3.0, |_, time| if time < 0.5 { -2.0 } else { 0.0 });
    let outcome = shake(&frame, settings(Integrator::hht(-0.3), 0.001, 0.0), pulse, "node/mass/ux");
    assert_eq!((outcome.ending, outcome.halved_steps), (Ending::Ok, 0));
    // Newmark's sliding block: a t² (a − a_y) / 2 a_y.
    assert_close(outcome.observed.finals[0], 0.25, 0.005);
}

#[test]
fn a_failing_step_is_halved_and_gives_the_right_answer() {
    let frame = oscillator(1.0, "kind = 'menegotto_pinto', stiffness = 100, strength = 1, hardening = 0.02");
    let coarse = settings(Integrator::AVERAGE_ACCELERATION, 0.01, 0.02);
    let convergence = Convergence { max_iterations: 2, tolerance: 1e-12 };
    let starved = shake(&frame, Settings { convergence, ..coarse }, earthquake(5.0, 0), "node/mass/ux");
    let fine = shake(&frame, Settings { dt: 0.0005, ..coarse }, earthquake(5.0, 0), "node/mass/ux");
    assert_eq!((starved.ending, starved.steps), (Ending::Ok, 400));
    assert!(starved.halved_steps > 0 && starved.energy.error.abs() < 1e-6);
    assert_close(starved.observed.peaks[0], fine.observed.peaks[0], 0.005);
}

#[test]
fn a_step_that_cannot_be_saved_diverges_at_its_link() {
    let mut frame = in_series("kind = 'bilinear', stiffness = 200, strength = 1, hardening = 0.05");
    frame.links[0].springs[0].behaviour = crate::structure::Behaviour::Elastic(200.0);
    let convergence = Convergence { max_iterations: 1, ..Convergence::default() };
    let outcome = shake(&frame, Settings { convergence, ..usual() }, earthquake(5.0, 0), "link/upper/ux/force");
    assert_eq!(outcome.ending, Ending::Diverged(Divergence::NoEquilibrium, Culprit::Link { link: 1, direction: 0 }));
    assert_eq!(outcome.observed.histories.len(), outcome.steps + 1);
    assert!(outcome.observed.peaks[0].is_finite() && outcome.steps > 0);
}

#[test]
fn a_pier_that_p_delta_overturns_collapses() {
    let frame = frame(
        "sections.s = { e_mpa = 30000, g_mpa = 12000, area = 1, iy = 0.1, iz = 0.1, j = 0.1 }
        laws.hinge = { kind = 'bilinear', stiffness = 1e6, strength = 600 }
        frame.nodes = [{ id = 'g', at = [0, 0, 0], fix = 'all' }, { id = 'foot', at = [0, 0, 0] }, { id = 'top', at = [0, 0, 8], mass = 400 }]
        frame.beams = [{ id = 'pier', nodes = ['foot', 'top'], section = 's' }]
        frame.links = [{ id = 'hinge', nodes = ['g', 'foot'], rx_ry = 'hinge', others = 'rigid' }]",
    );
    let push = |size: f64| {
        shake(
            &frame,
            Settings { tail: 20.0, ..usual() },
            record_set(0.01, 1.0, |axis, _| if axis == 0 { size } else { 0.0 }),
            "node/top/ux",
        )
    };
    assert_eq!(push(0.1).ending, Ending::Ok);
    let fallen = push(0.7);
    assert_eq!(fallen.ending, Ending::Collapsed(Collapse { culprit: Culprit::Beam { beam: 0 }, limit: 0.1 }));
    // It falls by its own weight, after the ground is still.
    assert!(
        fallen.steps > 200 && fallen.energy.gravity > 0.5 * fallen.energy.input && fallen.energy.error.abs() < 1e-3
    );
    assert_close(fallen.observed.peaks[0], 0.8, 0.01);
}

#[test]
fn energy_created_at_a_stiff_gap_is_divergence_and_not_collapse() {
    let frame = frame(
        "laws.left = { kind = 'gap', side = 'negative', gap = 0.01, stiffness = 1e6 }
        laws.right = { kind = 'gap', side = 'positive', gap = 0.01, stiffness = 1e6 }
        frame.nodes = [{ id = 'g', at = [0, 0, 0], fix = 'all' }, { id = 'mass', at = [0, 0, 0], mass = 1 }]
        frame.links = [
            { id = 'spring', nodes = ['g', 'mass'], ux = 40, others = 'rigid' },
            { id = 'left', nodes = ['g', 'mass'], ux = 'left', others = 'free' },
            { id = 'right', nodes = ['g', 'mass'], ux = 'right', others = 'free' },
        ]",
    );
    let ending = |dt| {
        let collapse = CollapseLimits { displacement: Some(0.02), ..CollapseLimits::default() };
        let settings = Settings { collapse, ..settings(Integrator::AVERAGE_ACCELERATION, dt, 0.02) };
        shake(&frame, settings, earthquake(3.0, 9), "node/mass/ux").ending
    };
    assert_eq!(ending(0.00005), Ending::Ok);
    assert!(matches!(ending(0.01), Ending::Diverged(Divergence::SpuriousEnergy, Culprit::Link { link: 1 | 2, .. })));
}

#[test]
fn a_structure_on_still_ground_stays_as_it_stood() {
    for kind in ["bilinear", "takeda", "menegotto_pinto"] {
        let mut frame = viaduct(kind);
        frame.nodes[6].load = [900.0, 700.0, 0.0, 0.0, 0.0, 0.0];
        let outcome = shake(&frame, usual(), record_set(0.01, 5.0, |_, _| 0.0), "node/D6/uy");
        assert!(outcome.ending == Ending::Ok && outcome.energy.error.abs() < 0.01, "{:?}", outcome.energy);
        assert_close(outcome.observed.finals[0], f64::from(outcome.observed.histories[0]), 1e-6);
    }
}

#[test]
fn overflow_is_divergence() {
    let outcome = shake(&oscillator(1.0, "40"), usual(), earthquake(1e300, 0), "node/mass/ux");
    assert_eq!(outcome.ending, Ending::Diverged(Divergence::NoEquilibrium, Culprit::Node { node: 1, direction: 0 }));
}
