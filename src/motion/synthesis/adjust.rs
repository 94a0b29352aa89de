//! Fits a record in the time domain, after Lilhanand and Tseng (1988).
//!
//! An oscillator's response at the time of its peak is linear in the samples, with its reversed
//! impulse response as weights. Each round adds the smallest change, weighted by the record's
//! strength, that moves those peaks to the target.

use nalgebra::{DMatrix, DVector};

use super::balance::{add, product};
use super::misfit::PEAK_LIMITS;
use super::{Balance, Target};
use crate::code::REFERENCE_DAMPING;
use crate::motion::Oscillators;
use crate::motion::accelerogram::peak;

/// Periods for each factor of e: about one every 2.5 %.
const DENSITY: f64 = 40.0;
const MOST_ROUNDS: usize = 30;
const ROUNDS_IN_A_STAGE: usize = 5;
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

pub struct Adjuster {
    oscillators: Oscillators,
    /// Each oscillator's impulse response, reversed in time.
    wavelets: Vec<Vec<f64>>,
    goal: Goal,
}

struct Goal {
    /// By oscillator.
    peaks: Vec<f64>,
    /// The lowest and highest peak acceleration wanted.
    ground: [f64; 2],
}

impl Adjuster {
    pub fn new(target: Target, dt: f64, samples: usize) -> Self {
        let (periods, peaks) = target.grid(DENSITY);
        let oscillators = Oscillators::new(&periods, REFERENCE_DAMPING, dt);
        let wavelet = |k| oscillators.impulse_response(k, samples).into_iter().rev().collect();
        let shares = [PEAK_LIMITS[0] + PEAK_MARGIN, PEAK_LIMITS[1] - PEAK_MARGIN];
        let ground = target.ground().map_or([0.0, f64::INFINITY], |ground| shares.map(|share| share * ground));
        Self { wavelets: (0..periods.len()).map(wavelet).collect(), goal: Goal { peaks, ground }, oscillators }
    }

    /// The best record that the rounds reach from `values`.
    pub fn adjust(&self, values: Vec<f64>, balance: &Balance) -> Vec<f64> {
        self.pursue(&self.goal, values, balance, MOST_ROUNDS)
    }

    /// As [`Self::adjust`], by way of spectra that lie these shares of the way to the target.
    pub fn adjust_in_stages(&self, mut values: Vec<f64>, balance: &Balance, stages: &[f64]) -> Vec<f64> {
        let (start, ground) = (self.oscillators.spectrum(&values), peak(&values));
        for &share in stages.iter().filter(|&&share| share < 1.0) {
            let between = |from: f64, to: f64| from * libm::pow(to / from, share);
            let peaks = start.iter().zip(&self.goal.peaks).map(|(&from, &to)| between(from, to)).collect();
            let goal = Goal { peaks, ground: self.goal.ground.map(|to| between(ground, to)) };
            values = self.pursue(&goal, values, balance, ROUNDS_IN_A_STAGE);
        }
        self.pursue(&self.goal, values, balance, 2 * MOST_ROUNDS)
    }

    fn pursue(&self, goal: &Goal, mut values: Vec<f64>, balance: &Balance, rounds: usize) -> Vec<f64> {
        let mut best = (f64::INFINITY, values.clone());
        for _ in 0..rounds {
            let (demands, misfit) = self.demands(goal, &values);
            if misfit < best.0 {
                best = (misfit, values.clone());
            }
            if misfit <= CLOSE_ENOUGH || !meet(&demands, balance, &mut values) {
                break;
            }
            balance.restore(&mut values);
        }
        best.1
    }

    /// What would bring each peak to its goal, and the worst misfit now.
    fn demands(&self, goal: &Goal, values: &[f64]) -> (Vec<Demand>, f64) {
        let (mut demands, mut misfit) = (Vec::new(), 0.0f64);
        self.oscillators.histories(values, |k, history| {
            let (wavelet, target) = (&self.wavelets[k], goal.peaks[k]);
            misfit = misfit.max((peak(history) / target - 1.0).abs());
            for sample in peaks_above(history, target, MOST_PEAKS) {
                let length = wavelet.len().min(sample + 1);
                demands.push(Demand {
                    start: sample + 1 - length,
                    weights: wavelet[wavelet.len() - length..].to_vec(),
                    change: target.copysign(history[sample]) - history[sample],
                });
            }
        });
        let ([lowest, highest], ground) = (goal.ground, peak(values));
        // Scaled so that the rounds cannot stop with the peak outside its limits.
        misfit = misfit.max(2.0 * (ground / ground.max(lowest).min(highest) - 1.0).abs());
        for sample in peaks_above(values, highest, MOST_GROUND_PEAKS) {
            let value = values[sample];
            let change = value.abs().max(lowest).min(highest).copysign(value) - value;
            demands.push(Demand { start: sample, weights: vec![1.0], change });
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
