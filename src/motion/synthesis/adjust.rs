//! Fits a record in the time domain, after Lilhanand and Tseng (1988).
//!
//! An oscillator's response at the time of its peak is linear in the samples, with its reversed
//! impulse response as weights. Each round adds the smallest change, weighted by the record's
//! strength, that moves those peaks to the target.

use std::borrow::Cow;

use super::balance::{product, sum_of, whole_vectors};
use super::{Balance, Target};
use crate::code::REFERENCE_DAMPING;
use crate::lanes::*;
use crate::motion::Oscillators;
use crate::motion::accelerogram::peak;

/// Waves just faster than the shortest fitted period move its peak cheaply, and would grow into
/// bursts. Guard oscillators, each this much faster than the last, keep them under a ceiling.
const GUARDS: u32 = 12;
const GUARD_SPACING: f64 = 1.1;
const GUARD_CEILING: f64 = 1.25;
const MOST_ROUNDS: usize = 60;
/// How often a round meets each demand.
const SWEEPS: usize = 4;
/// The fractions of the golden ratio and of √2, whose multiples scatter evenly.
const GOLDEN: u32 = 0x9E37_79B9;
const ROOT_OF_TWO: u32 = 0x6A09_E667;
/// For one oscillator, and for the ground, the peaks above the target that a round lowers.
const MOST_PEAKS: usize = 3;
const MOST_GROUND_PEAKS: usize = 120;
/// Crests above this share of the highest acceleration wanted are held while others are lowered.
const NEAR: f64 = 0.93;
/// A spectrum dips between the fitted periods more than it rises, so those aim this much higher.
const LIFT: f64 = 1.008;
/// The peak acceleration is steered this far inside its limits.
const PEAK_MARGIN: f64 = 0.04;

/// How the rounds go.
#[derive(Clone, Copy)]
pub struct Pace {
    /// The misfit at which they stop.
    pub close_enough: f64,
    /// Neighbours ask for nearly the same change, so each is met only in part: more gives smaller changes.
    pub regularisation: f64,
    /// The share of one round's change that the next repeats (Nesterov, 1983).
    pub momentum: f64,
}

/// A linear demand on the change: the sum of `weights` × its samples from `start` on is `change`.
struct Demand<'a> {
    start: usize,
    weights: Cow<'a, [f64]>,
    change: f64,
    /// The sign that it may push with, or zero if it may push either way.
    push: f64,
}

pub struct Adjuster {
    oscillators: Oscillators,
    /// Each oscillator's impulse response, reversed in time.
    wavelets: Vec<Vec<f64>>,
    /// By oscillator.
    peaks: Vec<f64>,
    /// The oscillators after so many are guards, whose peak is only a ceiling.
    fitted: usize,
    /// The lowest and highest peak acceleration wanted.
    ground: [f64; 2],
}

impl Adjuster {
    /// `density` is the number of periods for each factor of e.
    pub fn new(target: Target, dt: f64, samples: usize, density: f64, peak_limits: Option<[f64; 2]>) -> Self {
        let (mut periods, ordinates) = target.grid(density);
        let mut peaks: Vec<_> = ordinates.iter().map(|ordinate| LIFT * ordinate).collect();
        let fitted = periods.len();
        for period in (1..=GUARDS)
            .map(|k| target.periods[0] / libm::pow(GUARD_SPACING, f64::from(k)))
            .filter(|&period| period > 2.0 * dt)
        {
            periods.push(period);
            peaks.push(GUARD_CEILING * target.at(period));
        }
        let oscillators = Oscillators::new(&periods, REFERENCE_DAMPING, dt);
        let wavelet = |k| oscillators.impulse_response(k, samples).into_iter().rev().collect();
        let within = |(ground, [lowest, highest]): (f64, [f64; 2])| {
            [lowest + PEAK_MARGIN, highest - PEAK_MARGIN].map(|share| share * ground)
        };
        let ground = target.ground().zip(peak_limits).map_or([0.0, f64::INFINITY], within);
        Self { wavelets: (0..periods.len()).map(wavelet).collect(), peaks, fitted, ground, oscillators }
    }

    /// The best record that the rounds reach from `values`.
    pub fn adjust(&self, mut values: Vec<f64>, balance: &Balance, pace: &Pace) -> Vec<f64> {
        let mut best = (f64::INFINITY, values.clone());
        let mut last = values.clone();
        for round in 0..MOST_ROUNDS {
            let (demands, misfit) = self.demands(&values);
            if misfit < best.0 {
                best = (misfit, values.clone());
            }
            if misfit <= pace.close_enough {
                break;
            }
            let change = dispatch!(level(), simd => meet(simd, &demands, balance, pace, round));
            let momentum = pace.momentum * round as f64 / (round + 1) as f64;
            for ((value, last), change) in values.iter_mut().zip(&mut last).zip(change) {
                let reached = *value + change;
                *value = reached + momentum * (reached - std::mem::replace(last, reached));
            }
        }
        balance.restore(&mut best.1);
        best.1
    }

    /// What would bring each peak to its target, and the worst misfit now.
    fn demands(&self, values: &[f64]) -> (Vec<Demand<'_>>, f64) {
        let mut demands = Vec::new();
        let mut misfit = 0.0f64;
        let least = |k: usize, peak: f64| if k < self.fitted { peak.min(self.peaks[k]) } else { self.peaks[k] };
        self.oscillators.crests(values, least, |k, crests| {
            let wavelet = &self.wavelets[k];
            let target = self.peaks[k];
            let excess = crests.first().map_or(0.0, |crest| crest.response.abs() / target - 1.0);
            misfit = misfit.max(if k < self.fitted { excess.abs() } else { 0.25 * excess });
            for (rank, crest) in crests.iter().take(MOST_PEAKS).enumerate() {
                let length = whole_vectors(wavelet.len().min(crest.sample + 1));
                demands.push(Demand {
                    start: crest.sample + 1 - length,
                    weights: wavelet[wavelet.len() - length..].into(),
                    change: target.copysign(crest.response) - crest.response,
                    push: if rank == 0 && k < self.fitted { 0.0 } else { -crest.response.signum() },
                });
            }
        });
        let [lowest, highest] = self.ground;
        let ground = peak(values);
        // Scaled so that the rounds cannot stop with the peak outside its limits.
        misfit = misfit.max(2.0 * (ground / ground.max(lowest).min(highest) - 1.0).abs());
        if ground > highest {
            demands.extend(trimmings(values, highest));
        } else if let Some(sample) = values.iter().position(|value| value.abs() == ground) {
            let change = ground.max(lowest).copysign(values[sample]) - values[sample];
            demands.push(Demand { start: sample, weights: (&[1.0]).into(), change, push: 0.0 });
        }
        (demands, misfit)
    }
}

/// For each stretch of the record near or beyond `level`, the demand that it not exceed it.
fn trimmings(values: &[f64], level: f64) -> Vec<Demand<'static>> {
    let mut trimmings = Vec::new();
    let mut start = 0;
    let excess = |value: f64, level: f64| value - value.clamp(-level, level);
    let beyond = |value: f64| excess(value, NEAR * level).partial_cmp(&0.0);
    for stretch in values.chunk_by(|&a, &b| beyond(a) == beyond(b)) {
        if stretch[0].abs() > NEAR * level {
            let weights: Vec<_> = stretch.iter().map(|&value| excess(value, NEAR * level)).collect();
            // Lowers the stretch in its own shape, so that it keeps a round crest.
            let share = (excess(peak(stretch), level) / peak(&weights)).max(0.0);
            trimmings.push(Demand {
                start,
                change: -share * product(&weights, &weights),
                weights: weights.into(),
                push: 0.0,
            });
        }
        start += stretch.len();
    }
    trimmings.sort_by(|a, b| peak(&b.weights).total_cmp(&peak(&a.weights)));
    trimmings.truncate(MOST_GROUND_PEAKS);
    trimmings
}

/// Nearly the smallest change that meets the demands and keeps the balance.
///
/// It meets one at a time, over and over (Kaczmarz, 1937; Hildreth, 1957). The peaks move with
/// each change, so solving for them exactly takes far longer and saves few rounds.
#[inline(always)]
fn meet<S: Simd>(simd: S, demands: &[Demand], balance: &Balance, pace: &Pace, round: usize) -> Vec<f64> {
    let mut change = vec![0.0; balance.strength.len()];
    let mut sizes = vec![0.0; demands.len()];
    let mut effects = sizes.clone();
    let mut order = Vec::from_iter(0..demands.len());
    for (effect, demand) in effects.iter_mut().zip(demands) {
        *effect = sum_of::<S, true>(simd, &demand.weights, &balance.strength[demand.start..]);
    }
    for sweep in round * SWEEPS..(round + 1) * SWEEPS {
        // Taken in order of period, the demands would pass their errors along it as a wave.
        order.sort_unstable_by_key(|&k| {
            (k as u32).wrapping_mul(GOLDEN).wrapping_add((sweep as u32).wrapping_mul(ROOT_OF_TWO))
        });
        for &k in &order {
            let Demand { start, weights, push, .. } = &demands[k];
            let effect = effects[k];
            let missing = demands[k].change - sum_of::<S, false>(simd, weights, &change[*start..]);
            let wanted = (sizes[k] + missing / effect) / (1.0 + pace.regularisation);
            let size = if wanted * push < 0.0 || !wanted.is_finite() { 0.0 } else { wanted };
            let more = size - std::mem::replace(&mut sizes[k], size);
            if more != 0.0 {
                let shape = weights.iter().zip(&balance.strength[*start..]);
                for (change, (weight, strength)) in change[*start..].iter_mut().zip(shape) {
                    *change += more * weight * strength;
                }
            }
        }
        balance.hold(&mut change);
    }
    change
}
