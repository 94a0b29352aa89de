//! From a sample's index to what it draws.

use rand::{Rng, SeedableRng};
use rand_chacha::ChaCha12Rng;

use super::normal;
use crate::analysis::Draw;
use crate::study::{Batch, Distribution, Sampling};

/// Samples take the levels of intensity in turn. Those of one turn share a file set, or in an
/// incremental analysis everything but the level.
pub fn draw(batch: &Batch, index: u64, fresh_records: bool) -> Draw {
    let levels = batch.intensities.len().max(1) as u64;
    let turn = index / levels;
    let level = index % levels;
    let (own, stripe) = if batch.incremental { (turn, 0) } else { (index, level) };
    let mut random = ChaCha12Rng::seed_from_u64(batch.seed);
    random.set_stream(own);
    // One hypercube for each stripe holds the study's samples. More of them start another.
    let strata = batch.samples.unwrap_or(1).div_ceil(levels);
    let independent = |variable: u64| {
        let within = ((random.next_u64() >> 12) as f64 + 0.5) / (1u64 << 52) as f64;
        normal::score(match batch.sampling {
            Sampling::Plain => within,
            Sampling::LatinHypercube => {
                let key =
                    [variable, stripe, turn / strata].into_iter().fold(mix(batch.seed), |key, part| mix(key ^ part));
                (shuffled(turn % strata, strata, key) as f64 + within) / strata as f64
            }
        })
    };
    let scores: Vec<_> = (0..batch.variables.len() as u64).map(independent).collect();
    let correlated =
        batch.correlation.iter().map(|row| row.iter().zip(&scores).map(|(weight, score)| weight * score).sum());
    Draw {
        values: batch
            .variables
            .iter()
            .zip(correlated)
            .map(|(variable, score)| value(variable.distribution, score))
            .collect(),
        record: if fresh_records { own } else { turn },
        intensity: batch.intensities.get(level as usize).copied().unwrap_or(1.0),
        turn,
    }
}

/// The value that is as likely to be exceeded as a normal `score`.
fn value(distribution: Distribution, score: f64) -> f64 {
    let cut = |mean: f64, deviation: f64, range: [f64; 2]| {
        if deviation == 0.0 || range == [f64::NEG_INFINITY, f64::INFINITY] {
            return mean + deviation * score;
        }
        let [low, high] = range.map(|end| normal::below((end - mean) / deviation));
        mean + deviation * normal::score(low + (high - low) * normal::below(score))
    };
    match distribution {
        Distribution::Uniform([low, high]) => low + (high - low) * normal::below(score),
        Distribution::Normal { mean, deviation, range } => cut(mean, deviation, range),
        Distribution::Lognormal { mean, deviation, range } => {
            let variance = libm::log1p((deviation / mean).powi(2));
            mean * libm::exp(cut(-0.5 * variance, variance.sqrt(), range.map(|end| libm::log(end.max(0.0) / mean))))
        }
    }
}

/// The output function of SplitMix64 (Steele, Lea and Flood, 2014).
fn mix(value: u64) -> u64 {
    let value = value.wrapping_add(0x9E37_79B9_7F4A_7C15);
    let value = (value ^ value >> 30).wrapping_mul(0xBF58_476D_1CE4_E5B9);
    let value = (value ^ value >> 27).wrapping_mul(0x94D0_49BB_1331_11EB);
    value ^ value >> 31
}

/// A permutation of `0..count` that needs no table: a Feistel network, walked until it lands within
/// (Black and Rogaway, 2002).
fn shuffled(mut index: u64, count: u64, key: u64) -> u64 {
    let half = count.next_power_of_two().ilog2().div_ceil(2).max(2);
    let mask = (1 << half) - 1;
    loop {
        let round = |(left, right): (u64, u64), round: u64| (right, left ^ mix(key ^ round << 56 ^ right) & mask);
        let (left, right) = (0..8).fold((index >> half, index & mask), round);
        index = left << half | right;
        if index < count {
            return index;
        }
    }
}
