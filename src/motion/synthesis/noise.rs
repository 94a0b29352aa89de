//! Enveloped noise whose Fourier amplitudes are scaled towards a target spectrum.

use std::f64::consts::TAU;
use std::sync::{Arc, LazyLock};

use rand::Rng;
use realfft::num_complex::Complex64;
use realfft::{ComplexToReal, RealFftPlanner};

use super::shaping::{Shaping, synthesise, wave_periods};
use super::{Balance, Target};

/// Amplitudes fall away beyond this factor outside the fitted periods.
const MARGIN: f64 = 1.25;

/// The mean peak acceleration of an ensemble is kept within these, over the target's.
const MEAN_PEAKS: [f64; 2] = [1.03, 1.19];

/// Phases are drawn from a table, which costs far less than a sine and a cosine for each wave.
/// They are uniform, so no library's distribution is needed. `libm` keeps their bits the same on every processor.
const PHASES: usize = 1024;
static PHASORS: LazyLock<Vec<Complex64>> = LazyLock::new(|| {
    let phasor = |k| libm::sincos(TAU * k as f64 / PHASES as f64);
    (0..PHASES).map(phasor).map(|(sine, cosine)| Complex64::new(cosine, sine)).collect()
});

#[derive(Clone)]
pub struct Noise {
    transform: Arc<dyn ComplexToReal<f64>>,
    /// By frequency; at first, up to a common factor.
    amplitudes: Vec<f64>,
    shaping: Shaping,
    /// The target's peak acceleration.
    ground: Option<f64>,
    /// Each sample is multiplied by (1 + (sample / ground)⁴) to this power.
    peakedness: f64,
    /// Of the last spectrum that it was corrected by.
    pub misfit: f64,
}

impl Noise {
    pub fn new(target: Target, dt: f64, samples: usize) -> Self {
        let [shortest, longest] = target.periods;
        let length = samples.next_power_of_two();
        let amplitude = |period: f64| {
            if period.is_infinite() {
                return 0.0;
            }
            // A resonant peak grows with the root of the power density times the frequency. What
            // a stiff oscillator takes from the slower waves needs no power of its own.
            let psa = target.at(period);
            let ground = target.ground().unwrap_or(0.0);
            let stiff = target.at(1.05 * period) > psa && period < 0.5;
            let resonant = if stiff { (psa * psa - ground * ground).max(0.01 * psa * psa).sqrt() } else { psa };
            let outside = (period / (MARGIN * longest)).max(shortest / (MARGIN * period));
            resonant * period.sqrt() / (1.0 + libm::pow(outside, 12.0)).sqrt()
        };
        Self {
            transform: RealFftPlanner::new().plan_fft_inverse(length),
            amplitudes: wave_periods(length, dt).map(amplitude).collect(),
            shaping: Shaping::new(target, dt, length),
            ground: target.ground(),
            peakedness: 0.0,
            misfit: 0.0,
        }
    }

    pub fn spectrum(&self, values: &[f64]) -> Vec<f64> {
        self.shaping.oscillators.spectrum(values)
    }

    /// Brings all later records nearer the target, given the mean spectrum of some earlier ones.
    pub fn correct(&mut self, spectrum: &[f64]) {
        self.misfit = self.shaping.misfit(spectrum);
        let corrections = self.shaping.corrections(spectrum, 0);
        self.amplitudes.iter_mut().zip(corrections).for_each(|(amplitude, factor)| *amplitude *= factor);
    }

    /// The same for their mean `peak` acceleration. Gaussian noise ties it to the spectrum, and
    /// misses it under a very wide plateau or a very low one; its crests are then reshaped.
    pub fn correct_peak(&mut self, peak: f64) {
        let Some(ratio) = self.ground.map(|ground| peak / ground) else {
            return;
        };
        // Once reshaped, the crests are held at the nearer limit.
        let wanted = match self.peakedness {
            0.0 => ratio.clamp(MEAN_PEAKS[0], MEAN_PEAKS[1]),
            ..0.0 => MEAN_PEAKS[1],
            _ => MEAN_PEAKS[0],
        };
        let change = libm::log(wanted / ratio) / libm::log(1.0 + libm::pow(ratio.max(1.0), 4.0));
        // Below -1/4, a larger sample would come out smaller.
        self.peakedness = (self.peakedness + 0.6 * change).clamp(-0.25, 0.5);
    }

    /// Balanced noise of random phases, scaled `rounds` times by the target over its own spectrum.
    pub fn shaped(&self, random: &mut impl Rng, envelope: &[f64], balance: &Balance, rounds: usize) -> Vec<f64> {
        let phasors = &PHASORS[..PHASES];
        let mut waves: Vec<_> =
            self.amplitudes.iter().map(|amplitude| phasors[random.next_u32() as usize % PHASES] * amplitude).collect();
        for _ in 0..rounds {
            let spectrum = self.spectrum(&self.record(waves.clone(), envelope, balance));
            waves.iter_mut().zip(self.shaping.corrections(&spectrum, 0)).for_each(|(wave, factor)| *wave *= factor);
        }
        self.record(waves, envelope, balance)
    }

    fn record(&self, waves: Vec<Complex64>, envelope: &[f64], balance: &Balance) -> Vec<f64> {
        let mut values = synthesise(&*self.transform, waves, envelope.len());
        values.iter_mut().zip(envelope).for_each(|(value, strength)| *value *= strength);
        if let Some(ground) = self.ground.filter(|_| self.peakedness != 0.0) {
            for value in &mut values {
                let squared = (*value / ground) * (*value / ground);
                *value *= libm::pow(1.0 + squared * squared, self.peakedness);
            }
        }
        balance.restore(&mut values);
        values
    }
}
