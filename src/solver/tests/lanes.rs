//! A result depends on nothing but its own analysis.

use super::super::vector::Vector;
use super::*;
use crate::lanes::{LANES, dispatch};
use crate::law::Law;
use crate::structure::Behaviour;

/// Of every length and strength: some stay elastic and some collapse.
fn sets() -> Vec<RecordSet> {
    (0..19).map(|variant| earthquake([0.1, 6.0, 60.0, 11.0][variant % 4], variant % 7)).collect()
}

/// So few iterations that lanes halve their steps at different times.
fn starved() -> Settings {
    let convergence = Convergence { max_iterations: 2, ..Convergence::default() };
    Settings { convergence, dt: 0.02, integrator: Integrator::hht(-0.05), ..usual() }
}

#[test]
fn any_position_any_neighbours_and_any_threads_give_the_same_bits() {
    for kind in ["bilinear", "takeda", "menegotto_pinto"] {
        let frame = viaduct(kind);
        let sets = sets();
        let alone: Vec<_> = sets.iter().map(|set| shake(&frame, starved(), set.clone(), "*")).collect();
        assert!(alone.iter().any(|outcome| matches!(outcome.ending, Ending::Collapsed(_))));
        assert!(alone.iter().any(|outcome| outcome.ending == Ending::Ok && outcome.halved_steps > 0));
        for shift in 0..LANES {
            let mut sets = sets.clone();
            let mut expected = alone.clone();
            sets.rotate_left(shift);
            expected.rotate_left(shift);
            let pool = rayon::ThreadPoolBuilder::new().num_threads(1 + shift % 3).build().unwrap();
            assert!(
                pool.install(|| shake_all(Level::new(), &frame, starved(), &sets, "*")) == expected,
                "{kind}, shift {shift}"
            );
        }
    }
}

#[test]
fn every_instruction_set_gives_the_same_bits() {
    let levels = Vec::from_iter(crate::lanes::avx2().into_iter().chain([Level::baseline()]));
    for kind in ["bilinear", "takeda", "menegotto_pinto"] {
        let run = |level| shake_all(level, &viaduct(kind), starved(), &sets()[..4], "*");
        let best = run(Level::new());
        assert!(levels.iter().all(|&level| run(level) == best), "{kind}");
    }
}

#[test]
fn an_elastic_run_factors_once_and_iterates_once_a_step() {
    let mut frame = viaduct("bilinear");
    frame.links.last_mut().unwrap().springs.remove(0);
    let assembly = assemble(&frame, G, true);
    let standing = Standing::of(assembly.clone()).unwrap();
    let transient = Transient::new(&standing, usual(), &Requests::default());
    let set = earthquake(0.1, 0);
    let queue = std::cell::Cell::new(Some((0, Job { transient: &transient, set: &set })));
    dispatch!(Level::new(), simd => {
        let mut vector = Vector::<_, f64>::new(simd, &transient);
        let outcome = vector.run(&|| queue.take(), &|_| {}).remove(0).1;
        let stepper = &vector.recovery.steppers[0];
        assert_eq!((outcome.steps, outcome.iterations, stepper.passes, stepper.newton.factorisations), (800, 800, 800, 1));
    });
    assert_eq!(transient.linear().systems.iter().filter(|system| system.get().is_some()).count(), 1);
    // Only the links' own unknowns are iterated on: two at each hinge, and three at the abutments.
    assert_eq!(assembly.equations.count - assembly.equations.interior, 7);
}

/// The counts stand for the time: a change that raises them has slowed the solver.
#[test]
fn a_yielding_run_iterates_little_and_a_step_allocates_nothing() {
    for (kind, counts) in [("bilinear", [1554, 800, 1554]), ("takeda", [1531, 800, 1531])] {
        let frame = viaduct(kind);
        let set = earthquake(6.0, 0);
        let assembly = assemble(&frame, G, true);
        let standing = Standing::of(assembly.clone()).unwrap();
        let requests = requests(&assembly, "*");
        let run = |tail| {
            let transient = Transient::new(&standing, Settings { tail, ..usual() }, &requests);
            let queue = std::cell::Cell::new(Some((0, Job { transient: &transient, set: &set })));
            let mut counts = [0; 3];
            let allocations = allocation_counter::measure(|| {
                dispatch!(Level::new(), simd => {
                    let mut vector = Vector::<_, f64>::new(simd, &transient);
                    let outcome = vector.run(&|| queue.take(), &|_| {}).remove(0).1;
                    assert!(outcome.ending == Ending::Ok && outcome.energy.hysteretic > 0.1 * outcome.energy.input);
                    let stepper = &vector.recovery.steppers[0];
                    counts = [outcome.iterations, stepper.passes, stepper.newton.factorisations];
                });
            });
            (counts, allocations.count_total)
        };
        let short = run(0.0);
        let long = run(4.0);
        assert_eq!(short.1, long.1, "{kind}: twice the steps allocate more");
        assert_eq!(short.0, counts, "{kind}");
    }
}

#[test]
fn the_factors_grow_in_proportion_to_a_bridges_length() {
    let entries = |spans: usize| {
        let mut nodes = String::new();
        let mut beams = String::new();
        let mut links = String::new();
        for k in 0..=4 * spans {
            // A curved deck couples every direction.
            nodes += &format!("{{ id = 'D{k}', at = [{}, {}, 9] }},", 10 * k, 0.01 * (k * k) as f64);
            if k > 0 {
                beams += &format!("{{ id = 'd{k}', nodes = ['D{}', 'D{k}'], section = 'deck' }},", k - 1);
            }
            if k % 4 == 0 {
                let at = format!("at = [{}, {}, 0]", 10 * k, 0.01 * (k * k) as f64);
                nodes += &format!("{{ id = 'F{k}', {at}, fix = 'all' }}, {{ id = 'P{k}', {at} }},");
                beams += &format!("{{ id = 'p{k}', nodes = ['P{k}', 'D{k}'], section = 'deck' }},");
                links += &format!("{{ id = {k}, nodes = ['F{k}', 'P{k}'], rx_ry = 'hinge', others = 'rigid' }},");
            }
        }
        let frame = frame(&format!(
            "laws.hinge = {{ kind = 'bilinear', stiffness = 1e7, strength = 1e4 }}
            sections.deck = {{ e_mpa = 3e4, g_mpa = 1e4, area = 5, iy = 2, iz = 9, j = 4, mass_per_length = 12 }}
            [frame]\nnodes = [{nodes}]\nbeams = [{beams}]\nlinks = [{links}]"
        ));
        let assembly = assemble(&frame, G, true);
        [&assembly.equations.pattern, &assembly.equations.condensed_pattern]
            .map(|pattern| pattern.filled(()).0.len() as f64)
    };
    // Each fifty spans add as much as the last. In a dense system they would add two thirds more.
    let [short, middle, long] = [50, 100, 150].map(entries);
    assert!((0..2).all(|k| long[k] - middle[k] < 1.05 * (middle[k] - short[k])), "{short:?} {middle:?} {long:?}");
}

#[test]
fn structures_that_differ_share_a_vector_and_keep_their_own_bits() {
    let nominal = viaduct("takeda");
    let varied = |k: usize| {
        let mut frame = nominal.clone();
        let factor = 1.0 + 0.03 * k as f64;
        for spring in frame.links.iter_mut().flat_map(|link| &mut link.springs) {
            if let Behaviour::Nonlinear(Law::Takeda { backbone, .. }) = &mut spring.behaviour {
                backbone.strength *= factor;
            }
        }
        // Odd ones differ in their linear part too.
        for beam in frame.beams.iter_mut().filter(|_| k % 2 == 1) {
            (beam.section.young, beam.section.mass_per_length) =
                (beam.section.young * factor, beam.section.mass_per_length / factor);
        }
        frame
    };
    let assembly = assemble(&nominal, G, true);
    let frames = (0..19).map(varied).collect::<Vec<_>>();
    let sets = sets();
    let standing = Standing::of(assembly.clone()).unwrap();
    let requests = requests(&assembly, "*");
    let transient = Transient::new(&standing, starved(), &requests);
    let assemblies: Vec<_> = frames.iter().map(|frame| Arc::new(assembly.varied(Arc::new(frame.clone())))).collect();
    let standings: Vec<_> = assemblies.iter().map(|assembly| Standing::of(assembly.clone()).unwrap()).collect();
    let transients: Vec<_> =
        standings.iter().map(|standing| transient.varied(standing, starved(), &requests)).collect();
    let jobs: Vec<_> = transients.iter().zip(&sets).map(|(transient, set)| Job { transient, set }).collect();
    let together = run_together(Level::new(), &jobs);
    assert!(together.iter().any(|outcome| outcome.halved_steps > 0));
    for (k, job) in jobs.iter().enumerate() {
        assert_eq!(std::ptr::eq(job.transient.linear(), transient.linear()), k % 2 == 0);
        assert!(
            job.transient.form() == transient.form() && run_together(Level::baseline(), &[*job])[0] == together[k],
            "{k}"
        );
        // Built on its own it differs in rounding alone.
        let alone = shake(&frames[k], starved(), sets[k].clone(), "*");
        let largest = alone.observed.peaks.iter().copied().fold(0.0, f64::max);
        assert!(
            alone.observed.peaks.iter().zip(&together[k].observed.peaks).all(|(a, b)| (a - b).abs() <= 1e-6 * largest),
            "{k}"
        );
    }
}
