//! Seeded triplets of artificial accelerograms.

use rand::SeedableRng;
use rand_chacha::ChaCha12Rng;
use rayon::prelude::*;

use super::adjust::{Adjuster, Pace};
use super::balance::product;
use super::gauge::Gauge;
use super::noise::Noise;
use super::slow::SlowAdjuster;
use super::{Balance, Envelope, Misfit, Target};
use crate::code::Spectrum;
use crate::motion::Accelerogram;
use crate::motion::accelerogram::peak;

/// Rounds of scaling one record's Fourier amplitudes. More of them gain nothing.
const SHAPING_ROUNDS: usize = 4;
/// Fitted periods for each factor of e: one every 1.9 %.
const DENSITY: f64 = 54.0;
/// The spectrum dips between the fitted periods, so these stop well within the aim.
const PACE: Pace = Pace { close_enough: 0.036, regularisation: 0.1, momentum: 1.0 };
const SLOW_PACE: Pace = Pace { close_enough: 0.028, ..PACE };
/// A component starts again from new noise while it misses the aim, and for longer if it misses the limits.
const ATTEMPTS_AT_THE_AIM: usize = 6;
const MOST_ATTEMPTS: usize = 16;
/// A little within the 0.16 of US NRC SRP 3.7.1.
const MOST_CORRELATION: f64 = 0.155;
const MOST_DRAWS: usize = 100;
/// An ensemble is calibrated in rounds, each steered by the mean of so many pilot records:
/// first its spectrum, then its peak acceleration too, and last each axis as sets draw it.
const FIRST_PILOTS: [usize; 4] = [8, 16, 32, 32];
const MIDDLE_PILOTS: [usize; 14] = [64; 14];
const LAST_PILOTS: [usize; 3] = [256, 256, 1024];
/// The 5 % allowed to a mean, and some for the chance in the last pilots, which is then corrected.
const MOST_PILOT_MISFIT: f64 = 0.07;
/// No study can have this seed, so pilots share no noise with the records that they calibrate.
const PILOT_SEED: u64 = u64::MAX;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Fit {
    /// Every component fits the target.
    Each,
    /// Only the mean of many does, and each keeps its natural scatter.
    Mean,
}

#[derive(Clone, Copy, Debug)]
pub struct Recipe {
    pub seed: u64,
    pub duration: f64,
    pub dt: f64,
    pub envelope: Envelope,
    pub fit: Fit,
    /// The shortest and the longest period to fit.
    pub periods: [f64; 2],
}

pub struct Generator {
    recipe: Recipe,
    envelope: Vec<f64>,
    balance: Balance,
    /// By axis.
    noises: [Noise; 3],
    /// By axis, for [`Fit::Each`].
    fitters: Option<[Fitter; 3]>,
}

struct Fitter {
    slow: Option<SlowAdjuster>,
    adjuster: Adjuster,
    gauge: Gauge,
}

fn stream(seed: u64, set: usize, axis: usize) -> ChaCha12Rng {
    let mut random = ChaCha12Rng::seed_from_u64(seed);
    random.set_stream((3 * set + axis) as u64);
    random
}

impl Generator {
    pub fn new(recipe: Recipe, spectrum: &Spectrum) -> Self {
        let dt = recipe.dt;
        let samples = (recipe.duration / recipe.dt).round() as usize + 1;
        let envelope = recipe.envelope.sample(samples);
        let targets = [0, 1, 2].map(|axis| Target { spectrum, axis, periods: recipe.periods });
        let fitter = |target| Fitter {
            slow: SlowAdjuster::new(target, dt, &envelope, DENSITY),
            adjuster: Adjuster::new(target, dt, samples, DENSITY, Some(Misfit::ARTIFICIAL_PEAKS)),
            gauge: Gauge::new(target, dt, Misfit::ARTIFICIAL_PEAKS),
        };
        let mut generator = Self {
            balance: Balance::steady(&envelope, recipe.periods[1] / dt),
            noises: targets.map(|target| Noise::new(target, dt, samples)),
            fitters: (recipe.fit == Fit::Each).then(|| targets.map(fitter)),
            recipe,
            envelope,
        };
        if recipe.fit == Fit::Mean {
            generator.calibrate();
        }
        generator
    }

    /// How far the mean of the last pilots lay from the target, if calibration did not reach it.
    pub fn missed_mean(&self) -> Option<f64> {
        self.noises.iter().map(|noise| noise.misfit).reduce(f64::max).filter(|&misfit| misfit > MOST_PILOT_MISFIT)
    }

    /// The triplet numbered `index`, which no other triplet affects, and how well each record fits.
    pub fn set(&self, index: usize) -> Vec<(Accelerogram, Option<Misfit>)> {
        let mut set = Vec::new();
        let mut misfits = [None; 3];
        match &self.fitters {
            None => set = self.natural(self.recipe.seed, index, 0..3),
            Some(fitters) => {
                for (axis, fitter) in fitters.iter().enumerate() {
                    let (values, misfit) = self.fitted(axis, fitter, index, &set);
                    set.push(values);
                    misfits[axis] = Some(misfit);
                }
            }
        }
        set.into_iter().map(|values| Accelerogram { dt: self.recipe.dt, values }).zip(misfits).collect()
    }

    fn uncorrelated_with(&self, others: &[Vec<f64>]) -> Balance {
        others.iter().cloned().fold(self.balance.clone(), Balance::and)
    }

    fn fitted(
        &self,
        axis: usize,
        Fitter { slow, adjuster, gauge }: &Fitter,
        index: usize,
        others: &[Vec<f64>],
    ) -> (Vec<f64>, Misfit) {
        let mut random = stream(self.recipe.seed, index, axis);
        let balance = self.uncorrelated_with(others);
        let mut attempt = || {
            let mut values = self.noises[axis].shaped(&mut random, &self.envelope, &balance, SHAPING_ROUNDS);
            if let Some(slow) = slow {
                slow.adjust(&mut values, &SLOW_PACE);
                balance.restore(&mut values);
            }
            let values = adjuster.adjust(values, &balance, &PACE);
            let misfit = gauge.measure(&values);
            (values, misfit)
        };
        let mut best = attempt();
        for attempts in 1..MOST_ATTEMPTS {
            if best.1.meets_aim() || (best.1.is_fitted() && attempts >= ATTEMPTS_AT_THE_AIM) {
                break;
            }
            best = std::cmp::min_by(best, attempt(), |a, b| a.1.score().total_cmp(&b.1.score()));
        }
        best
    }

    /// Records of one transform each. One that correlates too much with those before it is drawn
    /// again, since correcting it would mix their spectra into its own.
    fn natural(&self, seed: u64, index: usize, axes: std::ops::Range<usize>) -> Vec<Vec<f64>> {
        let mut set: Vec<Vec<f64>> = Vec::new();
        for axis in axes {
            let mut random = stream(seed, index, axis);
            let mut draw = |balance: &Balance| self.noises[axis].shaped(&mut random, &self.envelope, balance, 0);
            let is_independent = |values: &Vec<f64>| {
                let limit = |other| MOST_CORRELATION * (product(values, values) * product(other, other)).sqrt();
                set.iter().all(|other| product(values, other).abs() <= limit(other))
            };
            let drawn = (0..MOST_DRAWS).map(|_| draw(&self.balance)).find(is_independent);
            set.push(drawn.unwrap_or_else(|| draw(&self.uncorrelated_with(&set))));
        }
        set
    }

    /// Scales each noise until the mean spectrum of its records is the target.
    fn calibrate(&mut self) {
        for axis in [0, 2] {
            for pilots in FIRST_PILOTS {
                self.steer(axis..axis + 1, pilots);
            }
            for pilots in MIDDLE_PILOTS {
                let peak = self.steer(axis..axis + 1, pilots)[0];
                self.noises[axis].correct_peak(peak);
            }
        }
        self.noises[1] = self.noises[0].clone();
        for pilots in LAST_PILOTS {
            self.steer(0..3, pilots);
        }
    }

    /// Corrects the noises along `axes` by the mean spectra of pilots, and returns their mean peaks.
    fn steer(&mut self, axes: std::ops::Range<usize>, pilots: usize) -> Vec<f64> {
        let measure = |pilot| -> Vec<_> {
            let set = self.natural(PILOT_SEED, pilot, axes.clone());
            set.iter()
                .zip(&self.noises[axes.clone()])
                .map(|(values, noise)| (noise.spectrum(values), peak(values)))
                .collect()
        };
        let sets: Vec<_> = (0..pilots).into_par_iter().map(measure).collect();
        let correct = |(k, noise): (usize, &mut Noise)| {
            let mean = |period: usize| sets.iter().map(|set| set[k].0[period]).sum::<f64>() / pilots as f64;
            noise.correct(&(0..sets[0][k].0.len()).map(mean).collect::<Vec<_>>());
            sets.iter().map(|set| set[k].1).sum::<f64>() / pilots as f64
        };
        self.noises[axes].iter_mut().enumerate().map(correct).collect()
    }
}
