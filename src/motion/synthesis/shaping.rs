//! Scales Fourier amplitudes by the target over a response spectrum.

use realfft::num_complex::Complex64;

use super::Target;
use crate::code::REFERENCE_DAMPING;
use crate::motion::Oscillators;

/// Periods for each factor of e.
const DENSITY: f64 = 30.0;

#[derive(Clone)]
pub struct Shaping {
    pub oscillators: Oscillators,
    targets: Vec<f64>,
    /// For each frequency, its place among the oscillators: a fraction lies between two.
    places: Vec<f64>,
}

/// The period of each term of the transform of `length` samples.
pub fn wave_periods(length: usize, dt: f64) -> impl Iterator<Item = f64> {
    (0..=length / 2).map(move |term| length as f64 * dt / term as f64)
}

impl Shaping {
    /// For transforms of `length` samples.
    pub fn new(target: Target, dt: f64, length: usize) -> Self {
        let [shortest, longest] = target.periods;
        let (periods, targets) = target.grid(DENSITY);
        let share = |period: f64| (libm::log(period / shortest) / libm::log(longest / shortest)).clamp(0.0, 1.0);
        Self {
            oscillators: Oscillators::new(&periods, REFERENCE_DAMPING, dt),
            places: wave_periods(length, dt).map(|period| share(period) * (periods.len() - 1) as f64).collect(),
            targets,
        }
    }

    /// The largest difference between `spectrum` and the target, as a share of it.
    pub fn misfit(&self, spectrum: &[f64]) -> f64 {
        spectrum.iter().zip(&self.targets).map(|(psa, target)| (psa / target - 1.0).abs()).fold(0.0, f64::max)
    }

    /// By frequency, the target over `spectrum`, averaged over `reach` oscillators on each side.
    pub fn corrections(&self, spectrum: &[f64], reach: usize) -> impl Iterator<Item = f64> {
        let averaged = |k: usize| {
            let near = k.saturating_sub(reach)..(k + reach + 1).min(spectrum.len());
            near.clone().map(|k| self.targets[k] / spectrum[k]).sum::<f64>() / near.len() as f64
        };
        let ratios: Vec<_> = (0..spectrum.len()).map(averaged).collect();
        self.places.iter().map(move |&place| {
            let before = (place as usize).min(ratios.len() - 2);
            ratios[before] + (place - before as f64) * (ratios[before + 1] - ratios[before])
        })
    }
}

/// The first `samples` of the record that `waves` make. Its mean and its fastest wave are left out.
pub fn synthesise(transform: &dyn realfft::ComplexToReal<f64>, mut waves: Vec<Complex64>, samples: usize) -> Vec<f64> {
    let last = waves.len() - 1;
    waves[0] = Complex64::ZERO;
    waves[last] = Complex64::ZERO;
    let mut values = transform.make_output_vec();
    transform.process(&mut waves, &mut values).expect("the lengths are the plan's, and the end terms are real");
    values.truncate(samples);
    values
}
