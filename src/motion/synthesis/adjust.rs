//! Fits a record in the time domain, after Lilhanand and Tseng (1988).
//!
//! An oscillator's response at the time of its peak is linear in the samples, with its reversed
//! impulse response as weights. Each round adds the smallest change, weighted by the record's
//! strength, that moves those peaks to the target.

use nalgebra::{DMatrix, DVector};

use super::misfit::PEAK_LIMITS;
use crate::code::REFERENCE_DAMPING;
use crate::lanes::*;
use crate::motion::accelerogram::peak;
use crate::motion::{Accelerogram, Oscillators, log_spaced};

/// Periods for each factor of e: about one every 2.5 %.
const DENSITY: f64 = 40.0;
const MOST_ROUNDS: usize = 30;
/// The misfit at which the rounds stop.
const CLOSE_ENOUGH: f64 = 0.025;
/// Added to the diagonal, since neighbouring oscillators ask for nearly the same change.
const REGULARISATION: f64 = 0.01;
/// For one oscillator, and for the ground, the peaks above the target that a round lowers.
const MOST_PEAKS: usize = 3;
const MOST_GROUND_PEAKS: usize = 40;
/// The peak acceleration is steered this far inside its limits.
const PEAK_MARGIN: f64 = 0.04;

/// A linear demand on the change: the sum of `weights` × its samples from `start` on is `change`.
struct Demand {
    start: usize,
    weights: Vec<f64>,
    change: f64,
}

/// Where a record may change, and the sums of it that must stay zero.
pub struct Balance {
    /// Weighs the change at each sample.
    strength: Vec<f64>,
    /// Orthonormal under `strength`.
    sums: Vec<Vec<f64>>,
}

impl Balance {
    /// Keeps the end velocity and displacement at zero, and the correlation with `others`.
    pub fn new(strength: &[f64], others: &[&Accelerogram]) -> Self {
        let last = strength.len() - 1;
        let mut velocity = vec![1.0; last + 1];
        (velocity[0], velocity[last]) = (0.5, 0.5);
        let mut displacement: Vec<f64> = (0..=last).map(|k| (last - k) as f64).collect();
        (displacement[0], displacement[last]) = (0.5 * last as f64 - 1.0 / 6.0, 1.0 / 6.0);
        let mut balance = Self { strength: strength.to_vec(), sums: Vec::new() };
        for mut sum in [velocity, displacement].into_iter().chain(others.iter().map(|other| other.values.clone())) {
            for earlier in &balance.sums {
                let overlap = product(&balance.weighted(0, &sum), earlier);
                add(&mut sum, earlier, -overlap);
            }
            let size = product(&balance.weighted(0, &sum), &sum).sqrt();
            balance.sums.push(sum.iter().map(|weight| weight / size).collect());
        }
        balance
    }

    fn weighted(&self, start: usize, weights: &[f64]) -> Vec<f64> {
        weights.iter().zip(&self.strength[start..]).map(|(weight, strength)| weight * strength).collect()
    }

    /// Brings the sums to zero with the smallest change.
    pub fn restore(&self, values: &mut [f64]) {
        for sum in &self.sums {
            let excess = product(sum, values);
            add(values, &self.weighted(0, sum), -excess);
        }
    }
}

pub struct Adjuster {
    oscillators: Oscillators,
    /// Each oscillator's impulse response, reversed in time.
    wavelets: Vec<Vec<f64>>,
    targets: Vec<f64>,
    /// The lowest and highest peak acceleration wanted.
    ground: [f64; 2],
}

impl Adjuster {
    pub fn new(range: [f64; 2], dt: f64, samples: usize, target: &dyn Fn(f64) -> f64) -> Self {
        let periods = log_spaced(range, 2 + (DENSITY * libm::log(range[1] / range[0])) as usize);
        let oscillators = Oscillators::new(&periods, REFERENCE_DAMPING, dt);
        let wavelet = |k| oscillators.impulse_response(k, samples).into_iter().rev().collect();
        Self {
            wavelets: (0..periods.len()).map(wavelet).collect(),
            targets: periods.iter().map(|&period| target(period)).collect(),
            ground: [PEAK_LIMITS[0] + PEAK_MARGIN, PEAK_LIMITS[1] - PEAK_MARGIN].map(|share| share * target(0.0)),
            oscillators,
        }
    }

    /// The best record that the rounds reach from `values`.
    pub fn adjust(&self, mut values: Vec<f64>, balance: &Balance) -> Vec<f64> {
        let mut best = (f64::INFINITY, Vec::new());
        for _ in 0..MOST_ROUNDS {
            balance.restore(&mut values);
            let (demands, misfit) = self.demands(&values);
            if misfit < best.0 || best.1.is_empty() {
                best = (misfit, values.clone());
            }
            if misfit <= CLOSE_ENOUGH || !meet(&demands, balance, &mut values) {
                break;
            }
        }
        best.1
    }

    /// What would bring each peak to its target, and the worst misfit now.
    fn demands(&self, values: &[f64]) -> (Vec<Demand>, f64) {
        let (mut demands, mut misfit) = (Vec::new(), 0.0f64);
        self.oscillators.histories(values, |k, history| {
            let (wavelet, target) = (&self.wavelets[k], self.targets[k]);
            let peaks = peaks_above(history, target, MOST_PEAKS);
            misfit = misfit.max((history[peaks[0]].abs() / target - 1.0).abs());
            for sample in peaks {
                let length = wavelet.len().min(sample + 1);
                demands.push(Demand {
                    start: sample + 1 - length,
                    weights: wavelet[wavelet.len() - length..].to_vec(),
                    change: target.copysign(history[sample]) - history[sample],
                });
            }
        });
        let [lowest, highest] = self.ground;
        let ground = peak(values);
        // Scaled so that the rounds cannot stop with the peak outside its limits.
        misfit = misfit.max(2.0 * (ground / ground.clamp(lowest, highest) - 1.0).abs());
        for sample in peaks_above(values, highest, MOST_GROUND_PEAKS) {
            let value = values[sample];
            demands.push(Demand {
                start: sample,
                weights: vec![1.0],
                change: value.abs().clamp(lowest, highest).copysign(value) - value,
            });
        }
        (demands, misfit)
    }
}

/// The samples of the highest crests beyond `level`, highest first; or of the highest of all.
fn peaks_above(history: &[f64], level: f64, most: usize) -> Vec<usize> {
    let level = level.min(peak(history));
    let size = |k: usize| history.get(k).map_or(0.0, |value| value.abs());
    let is_crest = |&k: &usize| size(k) >= level && size(k) >= size(k.wrapping_sub(1)) && size(k) >= size(k + 1);
    let mut crests: Vec<usize> = (0..history.len()).filter(is_crest).collect();
    crests.sort_by(|&a, &b| size(b).total_cmp(&size(a)));
    crests.truncate(most);
    crests
}

/// Adds the smallest change that meets the demands once the balance is restored. False if none does.
fn meet(demands: &[Demand], balance: &Balance, values: &mut [f64]) -> bool {
    let shapes: Vec<_> = demands.iter().map(|demand| balance.weighted(demand.start, &demand.weights)).collect();
    // Restoring the balance takes back each shape's part along the sums.
    let along_sums = |(demand, shape): (&Demand, &Vec<f64>)| -> Vec<f64> {
        balance.sums.iter().map(|sum| product(shape, &sum[demand.start..])).collect()
    };
    let taken_back: Vec<_> = demands.iter().zip(&shapes).map(along_sums).collect();
    let effects = DMatrix::from_fn(demands.len(), demands.len(), |i, j| {
        // Cholesky's method reads the lower triangle.
        if i < j {
            return 0.0;
        }
        let start = demands[i].start.max(demands[j].start);
        let shape = shapes[i].get(start - demands[i].start..).unwrap_or_default();
        let weights = demands[j].weights.get(start - demands[j].start..).unwrap_or_default();
        let direct = product(shape, weights);
        let balanced = direct - taken_back[i].iter().zip(&taken_back[j]).map(|(a, b)| a * b).sum::<f64>();
        if i == j { balanced + REGULARISATION * direct + f64::MIN_POSITIVE } else { balanced }
    });
    let changes = DVector::from_iterator(demands.len(), demands.iter().map(|demand| demand.change));
    let solved = effects.cholesky().map(|factor| factor.solve(&changes));
    let Some(sizes) = solved.filter(|sizes| sizes.iter().all(|size| size.is_finite())) else {
        return false;
    };
    for ((demand, shape), &size) in demands.iter().zip(&shapes).zip(&sizes) {
        add(&mut values[demand.start..], shape, size);
    }
    true
}

fn add(values: &mut [f64], shape: &[f64], size: f64) {
    values.iter_mut().zip(shape).for_each(|(value, shape)| *value += size * shape);
}

/// The dot product over the shorter of the two, summed in an order that is the same on any processor.
fn product(a: &[f64], b: &[f64]) -> f64 {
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
