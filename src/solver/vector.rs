//! Eight lanes on one thread: each analysis takes a lane, and leaves it to the next when it ends.

use super::energy::Energy;
use super::observer::Observer;
use super::recovery::{Clock, Clocks, Recovery};
use super::state::{Total, write_lane};
use super::supports::Grounds;
use super::transient::{Divergence, Ending, Job, Outcome, Transient};
use crate::lanes::*;

/// The work that a link may make up, over the earthquake's, before the response is the
/// integrator's rather than the structure's.
const MOST_SPURIOUS_WORK: f64 = 0.25;
/// The times at which the energy is kept.
const ENERGIES: usize = 250;
const STEPS_PER_REPORT: usize = 512;

/// An analysis in a lane.
#[derive(Default)]
struct Running {
    energies: Vec<[f64; 6]>,
    steps: usize,
    halved_steps: usize,
}

pub struct Vector<'a, S: Simd, C> {
    simd: S,
    pub recovery: Recovery<'a, S, C>,
    observer: Observer<S, C>,
    state: Vec<Lanes<S>>,
    clocks: Clocks<'a>,
    running: [Running; LANES],
    outcomes: Vec<(usize, Outcome)>,
    unreported: usize,
}

impl<'a, S: Simd, C: Coefficient<S>> Vector<'a, S, C> {
    /// For jobs that have the form of `first`, and its linear part too unless each lane has its own.
    pub fn new(simd: S, first: &'a Transient<'a>) -> Self {
        let state: Vec<_> = first.standing.state.iter().map(|&value| splat(simd, value)).collect();
        Self {
            simd,
            recovery: Recovery::new(simd, first),
            observer: Observer::new(simd, first.probes()),
            state,
            clocks: [None; LANES],
            running: Default::default(),
            outcomes: Vec::new(),
            unreported: 0,
        }
    }

    /// Each outcome comes with its job's number.
    pub fn run(
        &mut self,
        next: &dyn Fn() -> Option<(usize, Job<'a>)>,
        progress: &dyn Fn(usize),
    ) -> Vec<(usize, Outcome)> {
        let mut more = true;
        loop {
            for lane in 0..LANES {
                if more && self.clocks[lane].is_none() {
                    more = next().map(|(number, job)| self.begin(lane, number, job)).is_some();
                }
            }
            if self.active().to_bitmask() == 0 {
                progress(self.unreported);
                return std::mem::take(&mut self.outcomes);
            }
            self.step();
            if self.unreported >= STEPS_PER_REPORT {
                progress(std::mem::take(&mut self.unreported));
            }
        }
    }

    fn active(&self) -> Mask<S> {
        let bits = (0..LANES).map(|lane| u64::from(self.clocks[lane].is_some()) << lane);
        Mask::from_bitmask(self.simd, bits.sum())
    }

    fn begin(&mut self, lane: usize, number: usize, job: Job<'a>) {
        let Job { transient, set } = job;
        let steps = transient.settings.steps(set.duration());
        let grounds = Grounds::new(&transient.standing.assembly.frame, set);
        write_lane(&mut self.state, lane, &transient.start(set, &grounds));
        self.recovery.grounds[lane] = grounds;
        self.recovery.shaking.load(lane, Some(set));
        self.clocks[lane] = Some(Clock { job, number, steps: 0 });
        self.running[lane] =
            Running { steps, halved_steps: 0, energies: Vec::from_iter(transient.probes().energy.then_some([0.0; 6])) };
        self.observer.begin(lane, transient.probes(), steps);
        self.observer.observe(&self.state, Mask::from_bitmask(self.simd, 1 << lane));
    }

    fn step(&mut self) {
        let active = self.active();
        self.recovery.step(&self.clocks, &mut self.state, active);
        for (lane, failure) in self.recovery.failures.into_iter().enumerate() {
            if let Some(culprit) = failure {
                self.end(lane, Ending::Diverged(Divergence::NoEquilibrium, culprit));
            }
        }
        self.observer.observe(&self.state, self.active());
        let halved = self.recovery.halved.to_bitmask();
        for lane in 0..LANES {
            let Some(clock) = &mut self.clocks[lane] else {
                continue;
            };
            clock.steps += 1;
            self.unreported += 1;
            self.running[lane].halved_steps += (halved >> lane & 1) as usize;
            let state = &self.state;
            let Transient { standing, settings, .. } = clock.job.transient;
            let running = &mut self.running[lane];
            if !running.energies.is_empty() && clock.steps % running.steps.div_ceil(ENERGIES) == 0 {
                let Energy { input, kinetic, strain, damping, hysteretic, .. } =
                    standing.energy(self.simd, state, lane);
                running.energies.push([clock.steps as f64 * settings.dt, input, kinetic, strain, damping, hysteretic]);
            }
            if let Some(collapse) = settings.collapse.passed(&standing.assembly, |place| state[place][lane]) {
                self.end(lane, Ending::Collapsed(collapse));
            } else if clock.steps == self.running[lane].steps {
                self.end(lane, Ending::Ok);
            }
        }
    }

    fn end(&mut self, lane: usize, mut ending: Ending) {
        let Some(Clock { job: Job { transient, .. }, number, steps }) = self.clocks[lane].take() else {
            return;
        };
        let standing = transient.standing;
        let running = std::mem::take(&mut self.running[lane]);
        let energy = standing.energy(self.simd, &self.state, lane);
        if let (Ending::Ok | Ending::Collapsed(_), Some((culprit, work))) = (ending, energy.spurious)
            && work > MOST_SPURIOUS_WORK
        {
            ending = Ending::Diverged(Divergence::SpuriousEnergy, culprit);
        }
        let outcome = Outcome {
            ending,
            steps,
            observed: self.observer.end(transient.probes(), &self.state, lane),
            energy,
            energies: running.energies,
            iterations: self.state[standing.assembly.layout.total(Total::Iterations)][lane] as usize,
            halved_steps: running.halved_steps,
        };
        self.outcomes.push((number, outcome));
        self.unreported += running.steps - steps;
        // An empty lane is stepped with the rest, so it is left at rest.
        write_lane(&mut self.state, lane, &standing.state);
        self.recovery.shaking.load(lane, None);
    }
}
