//! Baseline correction and filtering of recorded accelerograms.

use nalgebra::{Matrix3, Vector3};
use realfft::RealFftPlanner;

use super::Accelerogram;
use super::synthesis::Balance;

/// Butterworth filters without phase shift: each corner keeps half of the amplitude.
#[derive(Clone, Copy, Debug)]
pub struct Filter {
    /// In Hz.
    pub high_pass: Option<f64>,
    pub low_pass: Option<f64>,
    /// Of one pass; the gain is that of a pass forward and one backward.
    pub order: u32,
}

impl Accelerogram {
    /// Less the parabola that leaves the least mean square velocity (Berg and Housner, 1961).
    pub fn baseline_corrected(mut self) -> Self {
        let last = (self.values.len() - 1) as f64;
        let powers = |k: usize| Vector3::new(1.0, k as f64 / last, (k as f64 / last).powi(2));
        let velocity_of = |power: usize| {
            Self { dt: self.dt, values: (0..self.values.len()).map(|k| powers(k)[power]).collect() }.integrals().0
        };
        let basis = [0, 1, 2].map(velocity_of);
        let velocity = self.integrals().0;
        let product = |a: &[f64], b: &[f64]| a.iter().zip(b).map(|(a, b)| a * b).sum::<f64>();
        let normal = Matrix3::from_fn(|i, j| product(&basis[i], &basis[j]));
        // Fewer than four samples leave the parabola undetermined, and are left as they are.
        if let Some(normal) = normal.cholesky().filter(|_| last >= 3.0) {
            let parabola = normal.solve(&Vector3::from_fn(|i, _| product(&basis[i], &velocity)));
            self.values.iter_mut().enumerate().for_each(|(k, value)| *value -= parabola.dot(&powers(k)));
        }
        self
    }

    /// Multiplies its Fourier amplitudes by a smooth `gain` for each period, which does about the same to its spectrum.
    pub fn reshape(&mut self, gain: impl Fn(f64) -> f64) {
        self.weigh((self.values.len() * 5 / 4).next_power_of_two(), |frequency| gain(frequency.recip()));
    }

    /// Through a transform of this `length`, with a `gain` for each frequency. It is scalar, so that
    /// its bits do not depend on the processor.
    fn weigh(&mut self, length: usize, gain: impl Fn(f64) -> f64) {
        let samples = self.values.len();
        let mut planner = RealFftPlanner::new();
        let forward = planner.plan_fft_forward(length);
        let inverse = planner.plan_fft_inverse(length);
        let mut waves = forward.make_output_vec();
        self.values.resize(length, 0.0);
        forward.process(&mut self.values, &mut waves).expect("the lengths are the plan's");
        for (bin, wave) in waves.iter_mut().enumerate() {
            *wave *= gain(bin as f64 / (length as f64 * self.dt)) / length as f64;
        }
        inverse.process(&mut waves, &mut self.values).expect("real gains leave the end terms real");
        self.values.truncate(samples);
    }

    /// The record keeps its length. After a high-pass filter it also ends at rest.
    pub fn filtered(mut self, filter: Filter) -> Self {
        let samples = self.values.len();
        // The padding keeps the filter's ringing from wrapping round (Boore, 2005).
        let ringing =
            filter.high_pass.or(filter.low_pass).map_or(0.0, |corner| 3.0 * f64::from(filter.order) / corner / self.dt);
        let length = (samples + (ringing as usize).min(8 * samples)).next_power_of_two();
        let kept = |ratio: Option<f64>| {
            ratio.map_or(1.0, |ratio| 1.0 / (1.0 + libm::pow(ratio, 2.0 * f64::from(filter.order))))
        };
        self.weigh(length, |frequency| {
            kept(filter.high_pass.map(|corner| corner / frequency))
                * kept(filter.low_pass.map(|corner| frequency / corner))
        });
        if filter.high_pass.is_some() && self.peak() > 0.0 {
            // Cutting the padding off leaves a drift. It is taken out at the ends, where it arose.
            let reach = (ringing / 12.0).max(2.0);
            let near_the_ends: Vec<_> =
                (0..samples).map(|k| libm::exp(-(k.min(samples - 1 - k) as f64 / reach).min(30.0))).collect();
            Balance::new(&near_the_ends).restore(&mut self.values);
        }
        self
    }
}

#[cfg(test)]
mod tests {
    use std::f64::consts::{PI, TAU};

    use super::*;
    use crate::motion::accelerogram::peak;

    /// A wave that swells and fades over 60 s.
    fn burst(hertz: f64) -> Accelerogram {
        let value = |time: f64| (PI * time / 60.0).sin().powi(2) * (TAU * hertz * (time - 30.0)).cos();
        Accelerogram { dt: 0.01, values: (0..=6000).map(|k| value(0.01 * f64::from(k))).collect() }
    }

    #[test]
    fn a_parabolic_baseline_is_removed() {
        let mut shifted = burst(2.0);
        shifted
            .values
            .iter_mut()
            .enumerate()
            .for_each(|(k, value)| *value += 0.05 - 2e-5 * k as f64 + 4e-9 * (k * k) as f64);
        let corrected = shifted.baseline_corrected().values;
        assert!(corrected.iter().zip(burst(2.0).values).all(|(value, clean)| (value - clean).abs() < 1e-6));
    }

    #[test]
    fn the_filter_has_butterworths_gain_and_shifts_no_phase() {
        let filter = Filter { high_pass: Some(0.5), low_pass: Some(10.0), order: 2 };
        for (hertz, gain) in [(0.25, 1.0 / 17.0), (0.5, 0.5), (2.0, 0.9945), (10.0, 0.5), (20.0, 1.0 / 17.0)] {
            let centre = burst(hertz).filtered(filter).values[3000];
            assert!((centre - gain).abs() < 0.002, "{centre} at {hertz} Hz");
        }
    }

    #[test]
    fn a_high_pass_filter_leaves_no_drift() {
        let mut shifted = burst(2.0);
        shifted.values.iter_mut().for_each(|value| *value += 0.01);
        assert!(peak(&shifted.integrals().1) > 17.0);
        let displacement = shifted.filtered(Filter { high_pass: Some(0.2), low_pass: None, order: 4 }).integrals().1;
        assert!(displacement[6000].abs() < 1e-9 && peak(&displacement) < 0.03, "{}", peak(&displacement));
    }
}
