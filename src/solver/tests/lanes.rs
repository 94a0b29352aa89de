//! A result depends on nothing but its own analysis.

use super::super::transient::Vector;
use super::*;
use crate::lanes::{LANES, dispatch};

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
        let (frame, sets) = (viaduct(kind), sets());
        let alone: Vec<_> = sets.iter().map(|set| shake(&frame, starved(), set.clone(), "*")).collect();
        assert!(alone.iter().any(|outcome| matches!(outcome.ending, Ending::Collapsed(_))));
        assert!(alone.iter().any(|outcome| outcome.ending == Ending::Ok && outcome.halved_steps > 0));
        for shift in 0..LANES {
            let (mut sets, mut expected) = (sets.clone(), alone.clone());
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
    let mut levels = vec![Level::baseline()];
    #[cfg(target_arch = "x86_64")]
    levels.extend(Level::new().as_avx2().map(Level::Avx2));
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
    let model = Model::new(&frame, G, true);
    let standing = Standing::of(&model).unwrap();
    let transient = Transient::new(&standing, usual(), &Requests::default());
    let set = earthquake(0.1, 0);
    let queue = std::cell::Cell::new(Some((0, &set)));
    dispatch!(Level::new(), simd => {
        let mut vector = Vector::new(simd, &transient);
        let outcome = vector.run(&|| queue.take(), &|_| {}).remove(0).1;
        let stepper = &vector.recovery.steppers[0];
        assert_eq!((outcome.steps, outcome.iterations, stepper.passes, stepper.newton.factorisations), (800, 800, 800, 1));
    });
    assert_eq!(transient.systems.iter().filter(|system| system.get().is_some()).count(), 1);
    // Only the links' own unknowns are iterated on: two at each hinge, and three at the abutments.
    assert_eq!(model.equations.count - model.equations.interior, 7);
}
