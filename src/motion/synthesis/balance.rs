//! Keeps a record from drifting, and from correlating with its companions.

use crate::lanes::*;

/// Where a record may change, and the weighted sums of it that must not.
pub struct Balance {
    /// Weighs the change at each sample.
    strength: Vec<f64>,
    /// The weights of each sum, orthonormal under `strength`.
    pub(super) sums: Vec<Vec<f64>>,
    /// What each sum must be.
    levels: Vec<f64>,
}

impl Balance {
    /// Holds the end velocity and displacement at zero, and the correlation with `others`.
    pub fn new(strength: &[f64], others: &[&[f64]]) -> Self {
        let last = strength.len() - 1;
        let mut velocity = vec![1.0; last + 1];
        (velocity[0], velocity[last]) = (0.5, 0.5);
        let mut displacement: Vec<f64> = (0..=last).map(|k| (last - k) as f64).collect();
        (displacement[0], displacement[last]) = (0.5 * last as f64 - 1.0 / 6.0, 1.0 / 6.0);
        let mut balance = Self { strength: strength.to_vec(), sums: Vec::new(), levels: Vec::new() };
        for mut sum in [velocity, displacement].into_iter().chain(others.iter().map(|other| other.to_vec())) {
            for earlier in &balance.sums {
                let overlap = product(&balance.weighted(0, &sum), earlier);
                add(&mut sum, earlier, -overlap);
            }
            let size = product(&balance.weighted(0, &sum), &sum).sqrt();
            if size > 0.0 {
                balance.sums.push(sum.iter().map(|weight| weight / size).collect());
                balance.levels.push(0.0);
            }
        }
        balance
    }

    /// Holds the sums at what they are in `values` instead.
    pub(super) fn keeping(self, values: &[f64]) -> Self {
        Self { levels: self.sums.iter().map(|sum| product(sum, values)).collect(), ..self }
    }

    /// The shape of the smallest change that moves a sum with these weights from `start` on.
    pub(super) fn weighted(&self, start: usize, weights: &[f64]) -> Vec<f64> {
        weights.iter().zip(&self.strength[start..]).map(|(weight, strength)| weight * strength).collect()
    }

    /// Brings the sums back with the smallest change.
    pub fn restore(&self, values: &mut [f64]) {
        for (sum, level) in self.sums.iter().zip(&self.levels) {
            let excess = product(sum, values) - level;
            add(values, &self.weighted(0, sum), -excess);
        }
    }
}

pub(super) fn add(values: &mut [f64], shape: &[f64], size: f64) {
    values.iter_mut().zip(shape).for_each(|(value, shape)| *value += size * shape);
}

/// The dot product over the shorter of the two, summed in an order that is the same on any processor.
pub(super) fn product(a: &[f64], b: &[f64]) -> f64 {
    let length = a.len().min(b.len());
    let (a, a_rest) = a[..length].as_chunks::<{ 4 * LANES }>();
    let (b, b_rest) = b[..length].as_chunks::<{ 4 * LANES }>();
    let rest: f64 = a_rest.iter().zip(b_rest).map(|(a, b)| a * b).sum();
    if a.is_empty() {
        return rest;
    }
    let lanes: [f64; LANES] = dispatch!(Level::new(), simd => {
        let mut sums = [splat(simd, 0.0); 4];
        for (a, b) in a.iter().zip(b) {
            for (k, sum) in sums.iter_mut().enumerate() {
                let part = k * LANES..(k + 1) * LANES;
                *sum = fma(Lanes::from_slice(simd, &a[part.clone()]), Lanes::from_slice(simd, &b[part]), *sum);
            }
        }
        ((sums[0] + sums[1]) + (sums[2] + sums[3])).into()
    });
    lanes.iter().sum::<f64>() + rest
}
