//! Everything that changes in an analysis, in one flat array, so that a lane is copied in one loop.

use std::ops::Range;

use super::{chord, supports};
use crate::lanes::*;

/// The parts of a state: as ranges of the array, or as slices of it.
pub struct Parts<T> {
    /// By [`super::slots::Slots`].
    pub displacement: T,
    pub velocity: T,
    pub acceleration: T,
    /// The last step's mean velocity of the condensed unknowns: Newton's first guess.
    pub pace: T,
    /// [`chord::SLOTS`] values for each beam.
    pub beams: T,
    /// By [`super::axis::Axis`].
    pub deformation: T,
    pub force: T,
    pub work: T,
    pub memory: T,
    /// The largest size that each has had.
    pub peak_displacement: T,
    pub peak_deformation: T,
    pub peak_force: T,
    /// The ground's acceleration along X, Y and Z at the end of the step.
    pub ground: T,
    /// The ground's acceleration at the instant that `acceleration` balances.
    pub balanced_ground: T,
    /// [`supports::SLOTS`] values for each support that moves on its own.
    pub supports: T,
    /// By [`Total`].
    pub totals: T,
}

#[derive(Clone, Copy)]
pub enum Total {
    /// The earthquake's work.
    Input,
    LargestInput,
    /// The work of Rayleigh damping and dashpots.
    Damping,
    /// The work against P-delta shears.
    Lean,
    /// The square of the largest chord rotation, now.
    DriftSquared,
    Iterations,
}

pub struct Sizes {
    pub equations: usize,
    pub levers: usize,
    pub condensed: usize,
    pub beams: usize,
    pub axes: usize,
    pub memory: usize,
    pub supports: usize,
}

pub struct Layout {
    pub at: Parts<Range<usize>>,
    pub size: usize,
}

macro_rules! split {
    ($values:ident, $at:expr, $take:ident) => {{
        let mut take = |part: &Range<usize>| $values.$take(..part.len()).expect("a state fits its layout");
        Parts {
            displacement: take(&$at.displacement),
            velocity: take(&$at.velocity),
            acceleration: take(&$at.acceleration),
            pace: take(&$at.pace),
            beams: take(&$at.beams),
            deformation: take(&$at.deformation),
            force: take(&$at.force),
            work: take(&$at.work),
            memory: take(&$at.memory),
            peak_displacement: take(&$at.peak_displacement),
            peak_deformation: take(&$at.peak_deformation),
            peak_force: take(&$at.peak_force),
            ground: take(&$at.ground),
            balanced_ground: take(&$at.balanced_ground),
            supports: take(&$at.supports),
            totals: take(&$at.totals),
        }
    }};
}

impl Layout {
    pub fn new(Sizes { equations, levers, condensed, beams, axes, memory, supports }: Sizes) -> Self {
        let mut size = 0;
        let mut next = |length| {
            size += length;
            size - length..size
        };
        let at = Parts {
            displacement: next(equations + 1 + levers),
            velocity: next(equations),
            acceleration: next(equations),
            pace: next(condensed),
            beams: next(beams * chord::SLOTS),
            deformation: next(axes),
            force: next(axes),
            work: next(axes),
            memory: next(memory),
            peak_displacement: next(equations + 1 + levers),
            peak_deformation: next(axes),
            peak_force: next(axes),
            ground: next(3),
            balanced_ground: next(3),
            supports: next(supports * supports::SLOTS),
            totals: next(Total::Iterations as usize + 1),
        };
        Self { at, size }
    }

    #[inline(always)]
    pub fn parts<'a, T>(&self, mut state: &'a [T]) -> Parts<&'a [T]> {
        split!(state, self.at, split_off)
    }

    #[inline(always)]
    pub fn parts_mut<'a, T>(&self, mut state: &'a mut [T]) -> Parts<&'a mut [T]> {
        split!(state, self.at, split_off_mut)
    }

    pub fn total(&self, total: Total) -> usize {
        self.at.totals.start + total as usize
    }

    pub fn at_rest<S: Simd>(&self, simd: S) -> Vec<Lanes<S>> {
        vec![splat(simd, 0.0); self.size]
    }
}

pub fn read_lane<S: Simd>(state: &[Lanes<S>], lane: usize) -> Vec<f64> {
    state.iter().map(|values| values[lane]).collect()
}

pub fn write_lane<S: Simd>(state: &mut [Lanes<S>], lane: usize, values: &[f64]) {
    for (lanes, &value) in state.iter_mut().zip(values) {
        lanes[lane] = value;
    }
}
