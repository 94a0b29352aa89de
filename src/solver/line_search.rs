//! Seeks the length along Newton's direction at which the residual does no more work.
//!
//! Monotone laws make that work, the *slope*, fall with the length, so a bracket holds the root.

use crate::lanes::*;

/// A step is cut back while the slope along it exceeds this share of the slope at its start.
const SLOPE_KEPT: f64 = 0.5;

pub struct LineSearch<S: Simd> {
    pub length: Lanes<S>,
    searching: Mask<S>,
    accepted: Lanes<S>,
    /// Length and slope on each side of the root.
    short: (Lanes<S>, Lanes<S>),
    long: (Lanes<S>, Lanes<S>),
}

impl<S: Simd> LineSearch<S> {
    #[inline(always)]
    pub fn new(slope: Lanes<S>, searching: Mask<S>) -> Self {
        let zero = splat(slope.simd, 0.0);
        let one = splat(slope.simd, 1.0);
        Self {
            length: one,
            searching: searching & slope.simd_gt(0.0),
            accepted: slope * SLOPE_KEPT,
            short: (zero, slope),
            long: (one, zero),
        }
    }

    /// Takes the slope at `length`, and tells whether any lane has a new length to try.
    #[inline(always)]
    pub fn narrow(&mut self, slope: Lanes<S>, converged: Mask<S>) -> bool {
        let overshot = slope.simd_lt(-self.accepted);
        let short = slope.simd_gt(self.accepted) & self.length.simd_lt(1.0);
        self.searching &= !converged & (overshot | short);
        if self.searching.all_false() {
            return false;
        }
        self.long = (overshot.select(self.length, self.long.0), overshot.select(slope, self.long.1));
        self.short = (short.select(self.length, self.short.0), short.select(slope, self.short.1));
        // False position, kept off the ends so that the bracket always shrinks.
        let share = (self.short.1 / (self.short.1 - self.long.1)).max(0.1).min(0.9);
        let next = fma(share, self.long.0 - self.short.0, self.short.0);
        self.length = self.searching.select(next, self.length);
        true
    }
}
