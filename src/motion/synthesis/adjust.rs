//! Fits a record in the time domain, after Lilhanand and Tseng (1988).
//!
//! An oscillator's response at the time of its peak is linear in the samples, with its reversed
//! impulse response as weights. Each round adds the smallest change, weighted by the record's
//! strength, that moves those peaks to the target.

use nalgebra::{DMatrix, DVector};

use super::balance::{add, product};
use super::{Balance, Target};
use crate::code::REFERENCE_DAMPING;
use crate::motion::Oscillators;
use crate::motion::accelerogram::peak;

/// Waves just faster than the shortest fitted period move its peak cheaply, and would grow into
/// bursts. Guard oscillators, each this much faster than the last, keep them under a ceiling.
const GUARDS: u32 = 12;
const GUARD_SPACING: f64 = 1.1;
const GUARD_CEILING: f64 = 1.25;
const MOST_ROUNDS: usize = 30;
/// The misfit at which the rounds stop.
const CLOSE_ENOUGH: f64 = 0.025;
/// For one oscillator, and for the ground, the peaks above the target that a round lowers.
const MOST_PEAKS: usize = 3;
const MOST_GROUND_PEAKS: usize = 120;
/// Crests above this share of the highest acceleration wanted are held while others are lowered.
const NEAR: f64 = 0.93;
/// A spectrum dips between the fitted periods more than it rises, so those aim this much higher.
const LIFT: f64 = 1.008;
/// The peak acceleration is steered this far inside its limits.
const PEAK_MARGIN: f64 = 0.04;

/// A linear demand on the change: the sum of `weights` × its samples from `start` on is `change`.
struct Demand {
    start: usize,
    weights: Vec<f64>,
    change: f64,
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
    pub fn new(target: Target, dt: f64, samples: usize, density: f64, peak_limits: [f64; 2]) -> Self {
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
        let shares = [peak_limits[0] + PEAK_MARGIN, peak_limits[1] - PEAK_MARGIN];
        let ground = target.ground().map_or([0.0, f64::INFINITY], |ground| shares.map(|share| share * ground));
        Self { wavelets: (0..periods.len()).map(wavelet).collect(), peaks, fitted, ground, oscillators }
    }

    /// The best record that the rounds reach from `values`. `regularisation` is the share added to
    /// the diagonal, since neighbours ask for nearly the same change: more gives smaller changes.
    pub fn adjust(&self, mut values: Vec<f64>, balance: &Balance, regularisation: f64) -> Vec<f64> {
        let mut best = (f64::INFINITY, values.clone());
        for _ in 0..MOST_ROUNDS {
            let (demands, misfit) = self.demands(&values);
            if misfit < best.0 {
                best = (misfit, values.clone());
            }
            if misfit <= CLOSE_ENOUGH || !meet(&demands, balance, regularisation, &mut values) {
                break;
            }
            balance.restore(&mut values);
        }
        best.1
    }

    /// What would bring each peak to its target, and the worst misfit now.
    fn demands(&self, values: &[f64]) -> (Vec<Demand>, f64) {
        let (mut demands, mut misfit) = (Vec::new(), 0.0f64);
        self.oscillators.histories(values, |k, history| {
            let (wavelet, target) = (&self.wavelets[k], self.peaks[k]);
            let excess = peak(history) / target - 1.0;
            if k >= self.fitted && excess <= 0.0 {
                return;
            }
            misfit = misfit.max(if k < self.fitted { excess.abs() } else { 0.25 * excess });
            for sample in peaks_above(history, target, MOST_PEAKS) {
                let length = wavelet.len().min(sample + 1);
                demands.push(Demand {
                    start: sample + 1 - length,
                    weights: wavelet[wavelet.len() - length..].to_vec(),
                    change: target.copysign(history[sample]) - history[sample],
                });
            }
        });
        let ([lowest, highest], ground) = (self.ground, peak(values));
        // Scaled so that the rounds cannot stop with the peak outside its limits.
        misfit = misfit.max(2.0 * (ground / ground.max(lowest).min(highest) - 1.0).abs());
        if ground > highest {
            demands.extend(trimmings(values, highest));
        } else if let [sample] = peaks_above(values, highest, 1)[..] {
            let change = ground.max(lowest).copysign(values[sample]) - values[sample];
            demands.push(Demand { start: sample, weights: vec![1.0], change });
        }
        (demands, misfit)
    }
}

/// For each stretch of the record near or beyond `level`, the demand that it not exceed it.
fn trimmings(values: &[f64], level: f64) -> Vec<Demand> {
    let (mut trimmings, mut start) = (Vec::new(), 0);
    let excess = |value: f64, level: f64| value - value.clamp(-level, level);
    let beyond = |value: f64| excess(value, NEAR * level).partial_cmp(&0.0);
    for stretch in values.chunk_by(|&a, &b| beyond(a) == beyond(b)) {
        let weights: Vec<_> = stretch.iter().map(|&value| excess(value, NEAR * level)).collect();
        if weights[0] != 0.0 {
            // Lowers the stretch in its own shape, so that it keeps a round crest.
            let share = (excess(peak(stretch), level) / peak(&weights)).max(0.0);
            trimmings.push(Demand { start, change: -share * product(&weights, &weights), weights });
        }
        start += stretch.len();
    }
    trimmings.sort_by(|a, b| peak(&b.weights).total_cmp(&peak(&a.weights)));
    trimmings.truncate(MOST_GROUND_PEAKS);
    trimmings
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
fn meet(demands: &[Demand], balance: &Balance, regularisation: f64, values: &mut [f64]) -> bool {
    let shapes: Vec<_> = demands.iter().map(|demand| balance.weighted(demand.start, &demand.weights)).collect();
    // Restoring the balance takes back each shape's part along the sums.
    let along_sums = |(demand, shape): (&Demand, &Vec<f64>)| -> Vec<f64> {
        balance.sums.iter().map(|sum| product(shape, &sum.weights[demand.start..])).collect()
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
        if i == j { balanced + regularisation * direct + f64::MIN_POSITIVE } else { balanced }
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
