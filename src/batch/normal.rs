//! The standard normal distribution, and the one quantile of Student's that intervals need.

use std::f64::consts::{SQRT_2, TAU};

/// The normal score of a two-sided 95 % interval.
pub const CONFIDENCE: f64 = 1.959_963_984_540_054;

/// Student's counterpart of [`CONFIDENCE`]: a table, and then Abramowitz and Stegun's 26.7.5.
pub fn student(freedom: usize) -> f64 {
    let (z, n) = (CONFIDENCE, freedom as f64);
    let terms = [
        (z.powi(3) + z) / 4.0,
        (5.0 * z.powi(5) + 16.0 * z.powi(3) + 3.0 * z) / 96.0,
        (3.0 * z.powi(7) + 19.0 * z.powi(5) + 17.0 * z.powi(3) - 15.0 * z) / 384.0,
        (79.0 * z.powi(9) + 776.0 * z.powi(7) + 1482.0 * z.powi(5) - 1920.0 * z.powi(3) - 945.0 * z) / 92_160.0,
    ];
    let tabled = [f64::INFINITY, 12.706, 4.303, 3.182, 2.776, 2.571].get(freedom).copied();
    tabled.unwrap_or(z + terms.iter().rev().fold(0.0, |rest, term| (term + rest) / n))
}

pub fn density(z: f64) -> f64 {
    libm::exp(-0.5 * z * z) / TAU.sqrt()
}

pub fn below(z: f64) -> f64 {
    0.5 * libm::erfc(-z / SQRT_2)
}

/// The inverse of [`below`]: Abramowitz and Stegun's 26.2.23, made exact by Halley's method.
pub fn score(probability: f64) -> f64 {
    let tail = probability.min(1.0 - probability).max(1e-300);
    let t = (-2.0 * libm::log(tail)).sqrt();
    let mut z =
        (2.515_517 + t * (0.802_853 + t * 0.010_328)) / (1.0 + t * (1.432_788 + t * (0.189_269 + t * 0.001_308))) - t;
    for _ in 0..2 {
        let step = (below(z) - tail) / density(z);
        z -= step / (1.0 + 0.5 * z * step);
    }
    if probability < 0.5 { z } else { -z }
}
