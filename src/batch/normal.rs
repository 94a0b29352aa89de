//! The standard normal distribution.
//!
//! What a sample draws goes through these, so they stay on `libm`, whose bits are the same on every processor. Those of
//! `statrs` and `rand_distr` call the system's `exp` and `ln`, and would also change the samples of every stored batch.

use std::f64::consts::{SQRT_2, TAU};

/// The normal score of a two-sided 95 % interval.
pub const CONFIDENCE: f64 = 1.959_963_984_540_054;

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
