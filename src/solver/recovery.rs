//! Takes a step, and halves it for the lanes that fail, without disturbing the others.

use super::Culprit;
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
            supports: vec![splat(simd, 0.0); transient.standing.model.layout.at.supports.len()],
            halved: Mask::splat(simd, false),
            failures: [None; LANES],
        }
    }

    /// Steps the `active` lanes of `from` into `to`. Those that cannot be get a failure.
    pub fn step(&mut self, clocks: &Clocks<'a>, from: &[Lanes<S>], to: &mut [Lanes<S>], active: Mask<S>) {
        self.halved = Mask::splat(self.simd, false);
        self.failures = [None; LANES];
        self.advance(clocks, Part { halvings: 0, start: 0.0 }, from, to, active);
    }

    /// Returns the lanes that got through.
    fn advance(
        &mut self,
        clocks: &Clocks<'a>,
        part: Part,
        from: &[Lanes<S>],
        to: &mut [Lanes<S>],
        active: Mask<S>,
    ) -> Mask<S> {
        let (simd, transient) = (self.simd, self.transient);
        let model = transient.standing.model;
        if self.steppers.len() == part.halvings {
            let system = transient.system(part.halvings);
            self.steppers.push(Stepper::new(simd, model, system, transient.settings.convergence));
            self.loaded.push([transient; LANES]);
        }
        for (lane, own) in lanes_of(active).filter_map(|lane| Some((lane, clocks[lane]?.job.transient))) {
            if !std::ptr::eq(self.loaded[part.halvings][lane], own) {
                self.loaded[part.halvings][lane] = own;
                self.steppers[part.halvings].load_lane(lane, own.standing.model, own.system(part.halvings));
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
        let solved = stepper.step(&action, from, to, active);
        if solved.to_bitmask() == active.to_bitmask() {
            return solved;
        }
        let failed = active & !solved;
        if part.halvings == MOST_HALVINGS {
            for lane in lanes_of(failed) {
                self.failures[lane] = Some(stepper.culprit(to, lane));
            }
            return solved;
        }
        self.halved |= failed;
        let [mut middle, mut end] =
            [(); 2].map(|()| self.spare_states.pop().unwrap_or_else(|| model.layout.at_rest(simd)));
        let [first, second] = part.halves();
        let mut recovered = self.advance(clocks, first, from, &mut middle, failed);
        if recovered.any_true() {
            recovered = self.advance(clocks, second, &middle, &mut end, recovered);
        }
        for lane in lanes_of(recovered) {
            write_lane(to, lane, &read_lane(&end, lane));
        }
        self.spare_states.extend([middle, end]);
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
        let mut ground = [[0.0; LANES]; 3];
        for (lane, clock) in clocks.iter().enumerate() {
            if let Some(Clock { job, steps, .. }) = clock {
                let time = (*steps as f64 + share) * self.transient.settings.dt;
                [ground[0][lane], ground[1][lane], ground[2][lane]] = job.set.at(time);
            }
        }
        ground.map(|values| values.simd_into(self.simd))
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
