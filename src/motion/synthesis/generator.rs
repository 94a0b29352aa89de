//! Seeded triplets of artificial accelerograms.

use rand::SeedableRng;
use rand_chacha::ChaCha12Rng;
use rayon::prelude::*;

use super::adjust::Adjuster;
use super::misfit::Gauge;
use super::noise::Noise;
use super::{Balance, Envelope, Misfit, Target};
use crate::code::Spectrum;
use crate::motion::Accelerogram;

/// Rounds of scaling one record's Fourier amplitudes. More of them gain nothing.
const SHAPING_ROUNDS: usize = 4;
/// A component starts again from new noise while it misses the aim.
const MOST_ATTEMPTS: usize = 6;
/// The records whose mean spectrum steers each round of an ensemble's calibration.
const PILOTS: [usize; 14] = [8, 8, 16, 16, 32, 32, 64, 64, 64, 128, 128, 256, 256, 768];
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

/// Makes the components of one spectrum.
struct Maker {
    noise: Noise,
    /// Only for [`Fit::Each`].
    fitting: Option<(Adjuster, Gauge)>,
}

pub struct Generator {
    recipe: Recipe,
    envelope: Vec<f64>,
    /// The horizontal and the vertical one.
    makers: [Maker; 2],
}

fn stream(seed: u64, number: usize) -> ChaCha12Rng {
    let mut random = ChaCha12Rng::seed_from_u64(seed);
    random.set_stream(number as u64);
    random
}

impl Generator {
    pub fn new(recipe: Recipe, spectrum: &Spectrum) -> Self {
        let samples = (recipe.duration / recipe.dt).round() as usize + 1;
        let envelope = recipe.envelope.sample(samples);
        let maker = |axis| {
            let target = Target { spectrum, axis, periods: recipe.periods };
            let mut noise = Noise::new(target, recipe.dt, samples);
            if recipe.fit == Fit::Mean {
                calibrate(&mut noise, &envelope);
                return Maker { noise, fitting: None };
            }
            Maker { noise, fitting: Some((Adjuster::new(target, recipe.dt, samples), Gauge::new(target, recipe.dt))) }
        };
        Self { makers: [0, 2].map(maker), recipe, envelope }
    }

    /// The triplet numbered `index`, which no other triplet affects, and how well each record fits.
    pub fn set(&self, index: usize) -> Vec<(Accelerogram, Option<Misfit>)> {
        let mut set: Vec<(Accelerogram, Option<Misfit>)> = Vec::new();
        for axis in 0..3 {
            let others: Vec<_> = set.iter().map(|(record, _)| &record.values[..]).collect();
            let balance = Balance::new(&self.envelope, &others);
            let (values, misfit) =
                self.component(&self.makers[axis / 2], stream(self.recipe.seed, 3 * index + axis), &balance);
            set.push((Accelerogram { dt: self.recipe.dt, values }, misfit));
        }
        set
    }

    fn component(&self, maker: &Maker, mut random: ChaCha12Rng, balance: &Balance) -> (Vec<f64>, Option<Misfit>) {
        let Some((adjuster, gauge)) = &maker.fitting else {
            return (maker.noise.shaped(&mut random, &self.envelope, balance, 0), None);
        };
        let mut attempt = || {
            let values =
                adjuster.adjust(maker.noise.shaped(&mut random, &self.envelope, balance, SHAPING_ROUNDS), balance);
            let misfit = gauge.measure(&values);
            (values, misfit)
        };
        let mut best = attempt();
        for _ in 1..MOST_ATTEMPTS {
            if best.1.meets_aim() {
                break;
            }
            best = std::cmp::min_by(best, attempt(), |a, b| a.1.score().total_cmp(&b.1.score()));
        }
        (best.0, Some(best.1))
    }
}

/// Scales the noise's amplitudes until the mean spectrum of its records is the target.
fn calibrate(noise: &mut Noise, envelope: &[f64]) {
    let balance = Balance::new(envelope, &[]);
    for pilots in PILOTS {
        let spectrum = |pilot| noise.spectrum(&noise.shaped(&mut stream(PILOT_SEED, pilot), envelope, &balance, 0));
        let spectra: Vec<_> = (0..pilots).into_par_iter().map(spectrum).collect();
        let mean = |k: usize| spectra.iter().map(|spectrum| spectrum[k]).sum::<f64>() / pilots as f64;
        noise.correct(&(0..spectra[0].len()).map(mean).collect::<Vec<_>>());
    }
}
