//! Keeps a record from drifting, and from correlating with its companions.

use std::f64::consts::PI;
use std::sync::Arc;

use crate::lanes::*;

/// Waves longer than this many times the longest fitted period are kept out. They would hardly
/// show in the spectrum, and would carry the ground metres away and back.
const SLOWEST: f64 = 1.75;
/// Their cost grows as the square of their number, and the first ones hold nearly all of the drift.
const MOST_SLOW_WAVES: usize = 64;

/// Where a record may change, and the weighted sums of it that must not.
#[derive(Clone)]
pub struct Balance {
    /// Weighs the change at each sample.
    pub(super) strength: Arc<[f64]>,
    /// Orthonormal under `strength`.
    pub(super) sums: Vec<Sum>,
}

#[derive(Clone)]
pub(super) struct Sum {
    weights: Arc<[f64]>,
    /// The smallest change that raises it by one.
    shape: Arc<[f64]>,
    level: f64,
}

impl Balance {
    /// Holds the end velocity and displacement at zero.
    pub fn new(strength: &[f64]) -> Self {
        let last = strength.len() - 1;
        let mut velocity = vec![1.0; last + 1];
        velocity[0] = 0.5;
        velocity[last] = 0.5;
        let mut displacement: Vec<f64> = (0..=last).map(|k| (last - k) as f64).collect();
        displacement[0] = 0.5 * last as f64 - 1.0 / 6.0;
        displacement[last] = 1.0 / 6.0;
        Self { strength: strength.into(), sums: Vec::new() }.and(velocity).and(displacement)
    }

    /// Holds the slow waves at zero too, for a fit up to a period of `longest` samples.
    pub(super) fn steady(strength: &[f64], longest: f64) -> Self {
        let last = (strength.len() - 1) as f64;
        let cosine = |halves: usize| (0..strength.len()).map(|k| libm::cos(PI * (halves * k) as f64 / last)).collect();
        // With the ends at rest, this sum is the mean displacement.
        let parabola = (0..strength.len()).map(|k| (last - k as f64).powi(2)).collect();
        (1..=MOST_SLOW_WAVES.min((2.0 * last / (SLOWEST * longest)) as usize))
            .map(cosine)
            .fold(Self::new(strength).and(parabola), Self::and)
    }

    /// Holds the sum with these weights at zero too. With another record's, that is their correlation.
    pub(super) fn and(mut self, mut weights: Vec<f64>) -> Self {
        let before = product(&self.weighted(&weights), &weights);
        for earlier in &self.sums {
            let overlap = product(&weights, &earlier.shape);
            add(&mut weights, &earlier.weights, -overlap);
        }
        let squared = product(&self.weighted(&weights), &weights);
        // What the earlier sums already hold needs no sum of its own.
        if squared > 1e-12 * before {
            let scale = squared.sqrt().recip();
            weights.iter_mut().for_each(|weight| *weight *= scale);
            self.sums.push(Sum { shape: self.weighted(&weights).into(), weights: weights.into(), level: 0.0 });
        }
        self
    }

    /// Holds the sums at what they are in `values` instead.
    pub(super) fn keeping(mut self, values: &[f64]) -> Self {
        self.sums.iter_mut().for_each(|sum| sum.level = product(&sum.weights, values));
        self
    }

    /// The shape of the smallest change that moves a sum with these weights.
    fn weighted(&self, weights: &[f64]) -> Vec<f64> {
        weights.iter().zip(&*self.strength).map(|(weight, strength)| weight * strength).collect()
    }

    /// Brings the sums back with the smallest change.
    pub fn restore(&self, values: &mut [f64]) {
        self.bring_to(1.0, values);
    }

    /// Takes out of a `change` what would move the sums.
    pub(super) fn hold(&self, change: &mut [f64]) {
        self.bring_to(0.0, change);
    }

    fn bring_to(&self, share: f64, values: &mut [f64]) {
        // The end velocity and displacement come last, so that rounding leaves them nothing.
        for sum in self.sums.iter().rev() {
            let excess = product(&sum.weights, values) - share * sum.level;
            add(values, &sum.shape, -excess);
        }
    }
}

fn add(values: &mut [f64], shape: &[f64], size: f64) {
    dispatch!(level(), _ => values.iter_mut().zip(shape).for_each(|(value, shape)| *value += size * shape));
}

/// The dot product over the shorter of the two, summed in an order that is the same on any processor.
pub(super) fn product(a: &[f64], b: &[f64]) -> f64 {
    dispatch!(level(), simd => sum_of::<_, false>(simd, a, b))
}

/// The samples that a sum takes at once.
const BLOCK: usize = 2 * LANES;

/// A `length` cut to whole blocks, which are summed far sooner, unless it has few.
pub(super) fn whole_vectors(length: usize) -> usize {
    if length < 3 * BLOCK { length } else { length - length % BLOCK }
}

/// Of `a`, or its square, times `b`.
#[inline(always)]
pub(super) fn sum_of<S: Simd, const SQUARED: bool>(simd: S, a: &[f64], b: &[f64]) -> f64 {
    let length = a.len().min(b.len());
    let (a, a_rest) = a[..length].as_chunks::<BLOCK>();
    let (b, b_rest) = b[..length].as_chunks::<BLOCK>();
    let rest: f64 = a_rest.iter().zip(b_rest).map(|(a, b)| if SQUARED { a * a * b } else { a * b }).sum();
    let mut sums = [splat(simd, 0.0); 2];
    for (a, b) in a.iter().zip(b) {
        for (k, sum) in sums.iter_mut().enumerate() {
            let a = Lanes::from_slice(simd, &a[k * LANES..][..LANES]);
            let b = Lanes::from_slice(simd, &b[k * LANES..][..LANES]);
            *sum = fma(if SQUARED { a * a } else { a }, b, *sum);
        }
    }
    let [a, b, c, d, e, f, g, h] = (sums[0] + sums[1]).into();
    ((a + e) + (c + g)) + ((b + f) + (d + h)) + rest
}
