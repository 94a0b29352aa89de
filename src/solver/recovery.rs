//! Takes a step, and halves it for the lanes that fail, without disturbing the others.

use super::Culprit;
use super::shaking::Shaking;
use super::state::{read_lane, write_lane};
use super::step::{Action, Stepper};
use super::supports::Grounds;
use super::transient::{Job, MOST_HALVINGS, Transient};
use crate::lanes::*;

/// A lane's job, that job's number, and the steps that it has taken.
#[derive(Clone, Copy)]
pub struct Clock<'a> {
    pub job: Job<'a>,
    pub number: usize,
    pub steps: usize,
}

pub type Clocks<'a> = [Option<Clock<'a>>; LANES];

pub struct Recovery<'a, S: Simd, C> {
    simd: S,
    /// Any lane's, for what they have in common.
    transient: &'a Transient<'a>,
    /// By the number of halvings. All but the first are made when first needed.
    pub steppers: Vec<Stepper<'a, S, C>>,
    /// For each of them, whose numbers each lane holds.
    loaded: Vec<[&'a Transient<'a>; LANES]>,
    spare_states: Vec<Vec<Lanes<S>>>,
    /// By lane.
    pub grounds: [Grounds<'a>; LANES],
    pub shaking: Shaking<'a, S>,
    /// The supports' slots at the end of the step.
    supports: Vec<Lanes<S>>,
    /// The lanes whose last step was halved.
    pub halved: Mask<S>,
    /// For each lane, what stopped its last step.
    pub failures: [Option<Culprit>; LANES],
}

impl<'a, S: Simd, C: Coefficient<S>> Recovery<'a, S, C> {
    pub fn new(simd: S, transient: &'a Transient<'a>) -> Self {
        Self {
            simd,
            transient,
            steppers: Vec::new(),
            loaded: Vec::new(),
            spare_states: Vec::new(),
            grounds: Default::default(),
            shaking: Shaking::still(simd),
            supports: vec![splat(simd, 0.0); transient.standing.assembly.layout.at.supports.len()],
            halved: Mask::splat(simd, false),
            failures: [None; LANES],
        }
    }

    /// Steps the `active` lanes of `state`. Those that cannot be stay as they are, and get a failure.
    pub fn step(&mut self, clocks: &Clocks<'a>, state: &mut [Lanes<S>], active: Mask<S>) {
        self.halved = Mask::splat(self.simd, false);
        self.failures = [None; LANES];
        self.advance(clocks, Part { halvings: 0, start: 0.0 }, state, active);
    }

    /// Returns the lanes that got through.
    fn advance(&mut self, clocks: &Clocks<'a>, part: Part, state: &mut [Lanes<S>], active: Mask<S>) -> Mask<S> {
        let simd = self.simd;
        let transient = self.transient;
        let assembly = &*transient.standing.assembly;
        if self.steppers.len() == part.halvings {
            let system = transient.system(part.halvings);
            self.steppers.push(Stepper::new(simd, assembly, system, transient.settings.convergence));
            self.loaded.push([transient; LANES]);
        }
        for (lane, own) in lanes_of(active).filter_map(|lane| Some((lane, clocks[lane]?.job.transient))) {
            if !std::ptr::eq(self.loaded[part.halvings][lane], own) {
                self.loaded[part.halvings][lane] = own;
                self.steppers[part.halvings].load_lane(lane, &own.standing.assembly, own.system(part.halvings));
            }
        }
        let theta = self.steppers[part.halvings].system.scheme.theta;
        let ground_after = self.ground(clocks, part.at(1.0));
        if !self.supports.is_empty() {
            self.move_supports(clocks, part.at(1.0));
        }
        let action = Action {
            permanent: 1.0,
            ground_within: if theta < 1.0 { self.ground(clocks, part.at(theta)) } else { ground_after },
            ground_after,
            supports: &self.supports,
        };
        let stepper = &mut self.steppers[part.halvings];
        let solved = stepper.solve(&action, state, active);
        let is_whole = part.at(1.0) == 1.0;
        if solved.to_bitmask() == active.to_bitmask() {
            stepper.commit(&action, state, is_whole);
            return solved;
        }
        let failed = active & !solved;
        let mut retried = self.spare_states.pop().unwrap_or_default();
        let before: Vec<_> = lanes_of(failed).map(|lane| (lane, read_lane(state, lane))).collect();
        (*state).clone_into(&mut retried);
        stepper.commit(&action, state, is_whole);
        let mut recovered = Mask::splat(simd, false);
        if part.halvings == MOST_HALVINGS {
            lanes_of(failed).for_each(|lane| self.failures[lane] = Some(stepper.culprit(lane)));
        } else {
            self.halved |= failed;
            let [first, second] = part.halves();
            recovered = self.advance(clocks, first, &mut retried, failed);
            if recovered.any_true() {
                recovered = self.advance(clocks, second, &mut retried, recovered);
            }
        }
        for (lane, before) in before {
            write_lane(state, lane, &if recovered.test(lane) { read_lane(&retried, lane) } else { before });
        }
        self.spare_states.push(retried);
        solved | recovered
    }

    fn move_supports(&mut self, clocks: &Clocks<'a>, share: f64) {
        self.supports.fill(splat(self.simd, 0.0));
        for (lane, clock) in clocks.iter().enumerate() {
            if let Some(Clock { steps, .. }) = clock {
                let values = self.grounds[lane].at((*steps as f64 + share) * self.transient.settings.dt);
                self.supports.iter_mut().zip(values).for_each(|(slot, value)| slot[lane] = value);
            }
        }
    }

    /// Each lane's ground acceleration, a `share` of the way through its step.
    fn ground(&self, clocks: &Clocks<'a>, share: f64) -> [Lanes<S>; 3] {
        let time = |clock: &Option<Clock>| {
            clock.map_or(0.0, |clock| (clock.steps as f64 + share) * self.transient.settings.dt)
        };
        self.shaking.at(clocks.each_ref().map(time).simd_into(self.simd))
    }
}

/// A part of a step. `start` is a share of the whole step.
#[derive(Clone, Copy)]
struct Part {
    halvings: usize,
    start: f64,
}

impl Part {
    fn at(self, share: f64) -> f64 {
        self.start + share / f64::from(1 << self.halvings)
    }

    fn halves(self) -> [Self; 2] {
        [0.0, 0.5].map(|share| Self { halvings: self.halvings + 1, start: self.at(share) })
    }
}
