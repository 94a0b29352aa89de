//! Runs many analyses of one structure: each takes a lane, and leaves it to the next when it ends.

use std::sync::OnceLock;
use std::sync::atomic::{AtomicUsize, Ordering};

use rayon::prelude::*;

use super::energy::Energy;
use super::gravity::Standing;
use super::limits::{Collapse, CollapseLimits};
use super::observer::{Observed, Observer, Probes, Requests};
use super::recovery::{Clocks, Recovery};
use super::scheme::{Integrator, Rayleigh, Scheme};
use super::state::{Total, write_lane};
use super::step::System;
use super::supports::Grounds;
use super::{Convergence, Culprit};
use crate::lanes::*;
use crate::motion::RecordSet;

/// A failing step is cut down to 1/256 of its size.
pub const MOST_HALVINGS: usize = 8;
/// The work that a link may make up, over the earthquake's, before the response is the
/// integrator's rather than the structure's.
const MOST_SPURIOUS_WORK: f64 = 0.25;
const STEPS_PER_REPORT: usize = 512;

#[derive(Clone, Copy, Debug)]
pub struct Settings {
    pub integrator: Integrator,
    pub dt: f64,
    /// Free vibration after the longest component.
    pub tail: f64,
    pub rayleigh: Rayleigh,
    pub convergence: Convergence,
    pub collapse: CollapseLimits,
}

impl Settings {
    /// Enough steps to cover a set of this duration, and the tail.
    pub fn steps(&self, duration: f64) -> usize {
        (((duration + self.tail) / self.dt - 1e-6).ceil() as usize).max(1)
    }
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Ending {
    Ok,
    /// A physical limit was passed.
    Collapsed(Collapse),
    /// The numerical method failed; it says nothing of the structure.
    Diverged(Divergence, Culprit),
}

impl Ending {
    /// Its number in `results.h5`, and its name.
    pub fn status(&self) -> (u8, &'static str) {
        match self {
            Self::Ok => (0, "ok"),
            Self::Collapsed(_) => (1, "collapsed"),
            Self::Diverged(..) => (2, "diverged"),
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Divergence {
    NoEquilibrium,
    SpuriousEnergy,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Outcome {
    pub ending: Ending,
    /// The steps completed. All else is as it stood after them.
    pub steps: usize,
    pub observed: Observed,
    pub energy: Energy,
    pub iterations: usize,
    pub halved_steps: usize,
}

pub struct Transient<'a> {
    pub(super) standing: &'a Standing<'a>,
    pub(super) settings: Settings,
    probes: Probes,
    /// By the number of halvings of the step.
    pub(super) systems: [OnceLock<System>; MOST_HALVINGS + 1],
}

impl<'a> Transient<'a> {
    pub fn new(standing: &'a Standing<'a>, settings: Settings, requests: &Requests) -> Self {
        Self { standing, settings, probes: Probes::new(standing.model, requests), systems: Default::default() }
    }

    pub(super) fn system(&self, halvings: usize) -> &System {
        self.systems[halvings].get_or_init(|| {
            let scheme = Scheme::new(self.settings.integrator, self.settings.dt / f64::from(1 << halvings));
            System::new(self.standing.model, scheme, self.settings.rayleigh, &self.standing.axial)
        })
    }

    /// One outcome for each set. `progress` is told of steps as they are taken or dropped.
    pub fn run(&self, level: Level, sets: &[RecordSet], progress: &(dyn Fn(usize) + Sync)) -> Vec<Outcome> {
        let queue = AtomicUsize::new(0);
        let next = || {
            let index = queue.fetch_add(1, Ordering::Relaxed);
            Some((index, sets.get(index)?))
        };
        let vectors = rayon::current_num_threads().min(sets.len().div_ceil(LANES));
        let mut outcomes: Vec<_> = (0..vectors)
            .into_par_iter()
            .flat_map_iter(|_| dispatch!(level, simd => Vector::new(simd, self).run(&next, progress)))
            .collect();
        outcomes.sort_by_key(|(index, _)| *index);
        outcomes.into_iter().map(|(_, outcome)| outcome).collect()
    }

    /// The state at t = 0. Masses have yet to feel the ground, so they accelerate against it.
    fn start(&self, set: &RecordSet, grounds: &Grounds) -> Vec<f64> {
        let (model, ground) = (self.standing.model, set.at(0.0));
        let mut state = self.standing.state.clone();
        let parts = model.layout.parts_mut(&mut state);
        parts.ground.copy_from_slice(&ground);
        parts.balanced_ground.copy_from_slice(&ground);
        parts.supports.iter_mut().zip(grounds.at(0.0)).for_each(|(slot, value)| *slot = value);
        for (i, &(_, direction)) in model.equations.owners.iter().enumerate() {
            if direction < 3 && model.mass[i] > 0.0 {
                parts.acceleration[i] = -ground[direction];
            }
        }
        state
    }
}

/// An analysis in a lane.
#[derive(Clone, Copy, Default)]
struct Running {
    index: usize,
    steps: usize,
    halved_steps: usize,
}

/// Eight lanes on one thread.
pub(super) struct Vector<'a, S: Simd> {
    simd: S,
    transient: &'a Transient<'a>,
    pub recovery: Recovery<'a, S>,
    observer: Observer<'a, S>,
    state: Vec<Lanes<S>>,
    next: Vec<Lanes<S>>,
    clocks: Clocks<'a>,
    running: [Running; LANES],
    outcomes: Vec<(usize, Outcome)>,
    unreported: usize,
}

impl<'a, S: Simd> Vector<'a, S> {
    pub fn new(simd: S, transient: &'a Transient<'a>) -> Self {
        let state: Vec<_> = transient.standing.state.iter().map(|&value| splat(simd, value)).collect();
        Self {
            simd,
            transient,
            recovery: Recovery::new(simd, transient),
            observer: Observer::new(simd, &transient.probes),
            next: state.clone(),
            state,
            clocks: [None; LANES],
            running: Default::default(),
            outcomes: Vec::new(),
            unreported: 0,
        }
    }

    pub fn run(
        &mut self,
        next: &dyn Fn() -> Option<(usize, &'a RecordSet)>,
        progress: &dyn Fn(usize),
    ) -> Vec<(usize, Outcome)> {
        let mut more = true;
        loop {
            for lane in 0..LANES {
                if more && self.clocks[lane].is_none() {
                    more = next().map(|(index, set)| self.begin(lane, index, set)).is_some();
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

    fn begin(&mut self, lane: usize, index: usize, set: &'a RecordSet) {
        let steps = self.transient.settings.steps(set.duration());
        let grounds = Grounds::new(self.transient.standing.model.frame, set);
        write_lane(&mut self.state, lane, &self.transient.start(set, &grounds));
        self.recovery.grounds[lane] = grounds;
        self.clocks[lane] = Some((set, 0));
        self.running[lane] = Running { index, steps, halved_steps: 0 };
        self.observer.begin(lane, steps);
        self.observer.observe(&self.state, Mask::from_bitmask(self.simd, 1 << lane));
    }

    fn step(&mut self) {
        let Transient { standing, settings, .. } = self.transient;
        let active = self.active();
        self.recovery.step(&self.clocks, &self.state, &mut self.next, active);
        for (lane, failure) in self.recovery.failures.into_iter().enumerate() {
            if let Some(culprit) = failure {
                self.end(lane, Ending::Diverged(Divergence::NoEquilibrium, culprit));
            }
        }
        std::mem::swap(&mut self.state, &mut self.next);
        self.observer.observe(&self.state, self.active());
        let halved = self.recovery.halved.to_bitmask();
        for lane in 0..LANES {
            let Some((_, taken)) = &mut self.clocks[lane] else {
                continue;
            };
            *taken += 1;
            self.unreported += 1;
            self.running[lane].halved_steps += (halved >> lane & 1) as usize;
            let state = &self.state;
            if let Some(collapse) = settings.collapse.passed(standing.model, |place| state[place][lane]) {
                self.end(lane, Ending::Collapsed(collapse));
            } else if *taken == self.running[lane].steps {
                self.end(lane, Ending::Ok);
            }
        }
    }

    fn end(&mut self, lane: usize, mut ending: Ending) {
        let (standing, running) = (self.transient.standing, self.running[lane]);
        let steps = self.clocks[lane].take().map_or(0, |(_, taken)| taken);
        let energy = standing.energy(self.simd, &self.state, lane);
        if let (Ending::Ok | Ending::Collapsed(_), Some((culprit, work))) = (ending, energy.spurious)
            && work > MOST_SPURIOUS_WORK
        {
            ending = Ending::Diverged(Divergence::SpuriousEnergy, culprit);
        }
        let outcome = Outcome {
            ending,
            steps,
            observed: self.observer.end(&self.state, lane),
            energy,
            iterations: self.state[standing.model.layout.total(Total::Iterations)][lane] as usize,
            halved_steps: running.halved_steps,
        };
        self.outcomes.push((running.index, outcome));
        self.unreported += running.steps - steps;
        // An empty lane is stepped with the rest, so it is left at rest.
        write_lane(&mut self.state, lane, &standing.state);
        write_lane(&mut self.next, lane, &standing.state);
    }
}
