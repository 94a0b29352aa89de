//! Enveloped noise whose Fourier amplitudes are scaled towards a target spectrum.

use std::f64::consts::TAU;
use std::sync::Arc;

use rand::{Rng, RngExt};
use realfft::num_complex::Complex64;
use realfft::{ComplexToReal, RealFftPlanner};

use super::Recipe;
use crate::code::REFERENCE_DAMPING;
use crate::motion::{Oscillators, log_spaced};

/// Periods for each factor of e.
const DENSITY: f64 = 20.0;
/// Amplitudes fall away beyond this factor outside the fitted periods.
const MARGIN: f64 = 1.25;

pub struct Noise {
    transform: Arc<dyn ComplexToReal<f64>>,
    /// By frequency, up to a common factor.
    amplitudes: Vec<f64>,
    oscillators: Oscillators,
    targets: Vec<f64>,
    /// For each frequency, its place among the oscillators: a fraction lies between two.
    places: Vec<f64>,
}

impl Noise {
    pub fn new(recipe: &Recipe, samples: usize, target: &dyn Fn(f64) -> f64) -> Self {
        let [shortest, longest] = recipe.periods;
        let span = libm::log(longest / shortest);
        let periods = log_spaced(recipe.periods, 2 + (DENSITY * span) as usize);
        let length = samples.next_power_of_two();
        let bins = || (0..=length / 2).map(|bin| length as f64 * recipe.dt / bin as f64);
        let amplitude = |period: f64| {
            if period.is_infinite() {
                return 0.0;
            }
            // A resonant peak grows with the root of the power density times the frequency. What
            // a stiff oscillator takes from the slower waves needs no power of its own.
            let (psa, ground) = (target(period), target(0.0));
            let stiff = target(1.05 * period) > psa && period < 0.5;
            let resonant = if stiff { (psa * psa - ground * ground).max(0.01 * psa * psa).sqrt() } else { psa };
            let outside = (period / (MARGIN * longest)).max(shortest / (MARGIN * period));
            resonant * period.sqrt() / (1.0 + libm::pow(outside, 12.0)).sqrt()
        };
        let place = |period: f64| (libm::log(period / shortest) / span).clamp(0.0, 1.0) * (periods.len() - 1) as f64;
        Self {
            transform: RealFftPlanner::new().plan_fft_inverse(length),
            amplitudes: bins().map(amplitude).collect(),
            oscillators: Oscillators::new(&periods, REFERENCE_DAMPING, recipe.dt),
            targets: periods.iter().map(|&period| target(period)).collect(),
            places: bins().map(place).collect(),
        }
    }

    /// Noise of random phases, scaled `rounds` times by the target over its own spectrum.
    pub fn shaped(&self, random: &mut impl Rng, envelope: &[f64], rounds: usize) -> Vec<f64> {
        let wave = |&amplitude: &f64| {
            let (sine, cosine) = libm::sincos(TAU * random.random::<f64>());
            Complex64::new(cosine, sine) * amplitude
        };
        let mut waves: Vec<_> = self.amplitudes.iter().map(wave).collect();
        let mut values = self.enveloped(waves.clone(), envelope);
        for _ in 0..rounds {
            let spectrum = self.oscillators.spectrum(&values);
            let ratios: Vec<_> = self.targets.iter().zip(spectrum).map(|(target, psa)| target / psa).collect();
            for (wave, &place) in waves.iter_mut().zip(&self.places) {
                *wave *= between(&ratios, place);
            }
            values = self.enveloped(waves.clone(), envelope);
        }
        values
    }

    fn enveloped(&self, mut waves: Vec<Complex64>, envelope: &[f64]) -> Vec<f64> {
        let last = waves.len() - 1;
        (waves[0], waves[last]) = (Complex64::ZERO, Complex64::ZERO);
        let mut values = self.transform.make_output_vec();
        self.transform
            .process(&mut waves, &mut values)
            .expect("the lengths are the plan's, and the end terms are real");
        values.iter().zip(envelope).map(|(value, strength)| value * strength).collect()
    }
}

fn between(values: &[f64], place: f64) -> f64 {
    let before = (place as usize).min(values.len() - 2);
    values[before] + (place - before as f64) * (values[before + 1] - values[before])
}
