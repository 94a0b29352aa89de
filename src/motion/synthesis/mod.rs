//! Artificial accelerograms that fit a target spectrum.

mod adjust;
mod envelope;
mod misfit;
mod noise;
#[cfg(test)]
mod tests;

use rand::SeedableRng;
use rand_chacha::ChaCha12Rng;

pub use envelope::Envelope;
pub use misfit::Misfit;

use super::Accelerogram;
use adjust::{Adjuster, Balance};
use misfit::Gauge;
use noise::Noise;

/// Rounds of scaling Fourier amplitudes. More of them gain nothing.
const SHAPING_ROUNDS: usize = 4;
/// A component starts again from new noise while it misses the aim.
const MOST_ATTEMPTS: usize = 6;

#[derive(Clone, Copy, Debug)]
pub struct Recipe {
    pub seed: u64,
    pub duration: f64,
    pub dt: f64,
    pub envelope: Envelope,
    /// The shortest and the longest period to fit.
    pub periods: [f64; 2],
}

/// Makes the components along one axis.
struct Maker {
    noise: Noise,
    adjuster: Adjuster,
    gauge: Gauge,
}

pub struct Generator {
    recipe: Recipe,
    envelope: Vec<f64>,
    makers: [Maker; 3],
}

impl Generator {
    /// `target` gives the 5 % spectrum along an axis, at a period.
    pub fn new(recipe: Recipe, target: &dyn Fn(usize, f64) -> f64) -> Self {
        let samples = (recipe.duration / recipe.dt).round() as usize + 1;
        let envelope = recipe.envelope.sample(samples);
        let maker = |axis| {
            let target = |period| target(axis, period);
            Maker {
                noise: Noise::new(&recipe, samples, &target),
                adjuster: Adjuster::new(recipe.periods, recipe.dt, samples, &target),
                gauge: Gauge::new(recipe.periods, recipe.dt, &target),
            }
        };
        Self { recipe, envelope, makers: [0, 1, 2].map(maker) }
    }

    /// The triplet numbered `index`, which no other triplet affects, and how well each one fits.
    pub fn set(&self, index: usize) -> Vec<(Accelerogram, Misfit)> {
        let mut set: Vec<(Accelerogram, Misfit)> = Vec::new();
        for (axis, maker) in self.makers.iter().enumerate() {
            let mut random = ChaCha12Rng::seed_from_u64(self.recipe.seed);
            random.set_stream(3 * index as u64 + axis as u64);
            let others: Vec<_> = set.iter().map(|(record, _)| record).collect();
            let balance = Balance::new(&self.envelope, &others);
            let mut attempt = || {
                let start = maker.noise.shaped(&mut random, &self.envelope, SHAPING_ROUNDS);
                let values = maker.adjuster.adjust(start, &balance);
                let misfit = maker.gauge.measure(&values);
                (Accelerogram { dt: self.recipe.dt, values }, misfit)
            };
            let mut best = attempt();
            for _ in 1..MOST_ATTEMPTS {
                if best.1.meets_aim() {
                    break;
                }
                best = std::cmp::min_by(best, attempt(), |a, b| a.1.score().total_cmp(&b.1.score()));
            }
            set.push(best);
        }
        set
    }
}
