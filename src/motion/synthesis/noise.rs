//! Enveloped noise whose Fourier amplitudes are scaled towards a target spectrum.

use std::f64::consts::TAU;
use std::sync::{Arc, LazyLock};

use rand::Rng;
use realfft::num_complex::Complex64;
use realfft::{ComplexToReal, RealFftPlanner};

use super::{Balance, Target};
use crate::code::REFERENCE_DAMPING;
use crate::motion::Oscillators;

/// Periods for each factor of e.
const DENSITY: f64 = 20.0;
/// Amplitudes fall away beyond this factor outside the fitted periods.
const MARGIN: f64 = 1.25;

/// Phases are drawn from a table, which costs far less than a sine and a cosine for each wave.
const PHASES: usize = 1024;
static PHASORS: LazyLock<Vec<Complex64>> = LazyLock::new(|| {
    let phasor = |k| libm::sincos(TAU * k as f64 / PHASES as f64);
    (0..PHASES).map(phasor).map(|(sine, cosine)| Complex64::new(cosine, sine)).collect()
});

pub struct Noise {
    transform: Arc<dyn ComplexToReal<f64>>,
    /// By frequency; at first, up to a common factor.
    amplitudes: Vec<f64>,
    oscillators: Oscillators,
    targets: Vec<f64>,
    /// For each frequency, its place among the oscillators: a fraction lies between two.
    places: Vec<f64>,
}

impl Noise {
    pub fn new(target: Target, dt: f64, samples: usize) -> Self {
        let [shortest, longest] = target.periods;
        let (periods, targets) = target.grid(DENSITY);
        let length = samples.next_power_of_two();
        let bins = || (0..=length / 2).map(|bin| length as f64 * dt / bin as f64);
        let amplitude = |period: f64| {
            if period.is_infinite() {
                return 0.0;
            }
            // A resonant peak grows with the root of the power density times the frequency. What
            // a stiff oscillator takes from the slower waves needs no power of its own.
            let (psa, ground) = (target.at(period), target.ground().unwrap_or(0.0));
            let stiff = target.at(1.05 * period) > psa && period < 0.5;
            let resonant = if stiff { (psa * psa - ground * ground).max(0.01 * psa * psa).sqrt() } else { psa };
            let outside = (period / (MARGIN * longest)).max(shortest / (MARGIN * period));
            resonant * period.sqrt() / (1.0 + libm::pow(outside, 12.0)).sqrt()
        };
        let place = |period: f64| {
            (libm::log(period / shortest) / libm::log(longest / shortest)).clamp(0.0, 1.0) * (periods.len() - 1) as f64
        };
        Self {
            transform: RealFftPlanner::new().plan_fft_inverse(length),
            amplitudes: bins().map(amplitude).collect(),
            oscillators: Oscillators::new(&periods, REFERENCE_DAMPING, dt),
            places: bins().map(place).collect(),
            targets,
        }
    }

    pub fn spectrum(&self, values: &[f64]) -> Vec<f64> {
        self.oscillators.spectrum(values)
    }

    /// Scales the amplitudes of all later records by the target over this `spectrum`.
    pub fn correct(&mut self, spectrum: &[f64]) {
        let corrections: Vec<_> = self.corrections(spectrum).collect();
        self.amplitudes.iter_mut().zip(corrections).for_each(|(amplitude, factor)| *amplitude *= factor);
    }

    /// By frequency, the target over `spectrum`.
    fn corrections(&self, spectrum: &[f64]) -> impl Iterator<Item = f64> {
        let ratios: Vec<_> = self.targets.iter().zip(spectrum).map(|(target, psa)| target / psa).collect();
        self.places.iter().map(move |&place| {
            let before = (place as usize).min(ratios.len() - 2);
            ratios[before] + (place - before as f64) * (ratios[before + 1] - ratios[before])
        })
    }

    /// Balanced noise of random phases, scaled `rounds` times by the target over its own spectrum.
    pub fn shaped(&self, random: &mut impl Rng, envelope: &[f64], balance: &Balance, rounds: usize) -> Vec<f64> {
        let phasors = &PHASORS[..PHASES];
        let mut waves: Vec<_> =
            self.amplitudes.iter().map(|amplitude| phasors[random.next_u32() as usize % PHASES] * amplitude).collect();
        for _ in 0..rounds {
            let spectrum = self.spectrum(&self.record(waves.clone(), envelope, balance));
            waves.iter_mut().zip(self.corrections(&spectrum)).for_each(|(wave, factor)| *wave *= factor);
        }
        self.record(waves, envelope, balance)
    }

    fn record(&self, mut waves: Vec<Complex64>, envelope: &[f64], balance: &Balance) -> Vec<f64> {
        let last = waves.len() - 1;
        (waves[0], waves[last]) = (Complex64::ZERO, Complex64::ZERO);
        let mut values = self.transform.make_output_vec();
        self.transform
            .process(&mut waves, &mut values)
            .expect("the lengths are the plan's, and the end terms are real");
        let mut values: Vec<_> = values.iter().zip(envelope).map(|(value, strength)| value * strength).collect();
        balance.restore(&mut values);
        values
    }
}
