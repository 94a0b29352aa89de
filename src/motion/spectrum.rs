//! Response spectra, with oscillators as lanes.
//!
//! The recurrence is exact for a ground acceleration that is linear between samples (Nigam and
//! Jennings, 1969), at any ratio of step to period. Peaks are taken at the samples.

use std::f64::consts::TAU;

use rayon::prelude::*;
use realfft::num_complex::Complex64;

use super::accelerogram::peak;
use super::{Accelerogram, RecordSet};
use crate::code::REFERENCE_DAMPING;
use crate::lanes::*;

/// Vectors stepped together, so that each one's latency hides behind the others.
const INTERLEAVED: usize = 3;
/// The samples within which only the highest crest is found.
const STRETCH: usize = 16;

/// Whether a spectrum can be asked for there. Zero stands for the ground.
pub fn is_period(period: f64) -> bool {
    period == 0.0 || (1e-6..=1000.0).contains(&period)
}

/// `count` periods, evenly spaced in their logarithm, ends included.
pub fn log_spaced([shortest, longest]: [f64; 2], count: usize) -> Vec<f64> {
    let share = |k: usize| k as f64 / (count - 1) as f64;
    (0..count).map(|k| shortest * libm::pow(longest / shortest, share(k))).collect()
}

impl Accelerogram {
    /// The pseudo-acceleration at each period, with peaks taken at the samples.
    pub fn spectrum(&self, periods: &[f64], damping: f64) -> Vec<f64> {
        Oscillators::new(periods, damping, self.dt).spectrum(&self.values)
    }

    /// The same, with peaks sought between the samples too. It is larger at periods of a few steps.
    pub fn spectrum_between_samples(&self, periods: &[f64], damping: f64) -> Vec<f64> {
        // Sixty-four points to a period find a crest to 0.12 %.
        let parts = |period: f64| {
            if period > 0.0 { (64.0 * self.dt / period).ceil().clamp(1.0, 128.0) as usize } else { 1 }
                .next_power_of_two()
        };
        let mut spectrum = vec![0.0; periods.len()];
        for count in (0..=7).map(|power| 1 << power) {
            let (places, own): (Vec<_>, Vec<f64>) =
                periods.iter().enumerate().filter(|(_, period)| parts(**period) == count).unzip();
            if !own.is_empty() {
                let dt = self.dt / count as f64;
                let values = (0..=(self.values.len() - 1) * count).map(|k| self.at(k as f64 * dt)).collect();
                places
                    .into_iter()
                    .zip(Self { dt, values }.spectrum(&own, damping))
                    .for_each(|(place, psa)| spectrum[place] = psa);
            }
        }
        spectrum
    }
}

/// The mean 5 % spectrum along an axis. A set without that component counts as zero.
pub fn mean_spectrum(sets: &[RecordSet], axis: usize, periods: &[f64]) -> Vec<f64> {
    let spectra: Vec<_> =
        sets.par_iter().filter_map(|set| Some(set.record(axis)?.spectrum(periods, REFERENCE_DAMPING))).collect();
    let mean = |k: usize| spectra.iter().map(|spectrum| spectrum[k]).sum::<f64>() / sets.len() as f64;
    (0..periods.len()).map(mean).collect()
}

/// One oscillator as a complex filter: q₁ = `turn` q₀ + `gain` g₀, and ω² u = Im (q + `direct` g).
#[derive(Clone, Copy, Default)]
struct Filter {
    turn: Complex64,
    gain: Complex64,
    direct: Complex64,
}

impl Filter {
    fn new(period: f64, damping: f64, dt: f64) -> Self {
        let angle = TAU * dt / period;
        let damped = (1.0 - damping * damping).sqrt();
        let x = Complex64::new(-damping * angle, damped * angle);
        let turn = Complex64::new(libm::cos(x.im), libm::sin(x.im)) * libm::exp(x.re);
        // (eˣ − 1 − x)/x², by its series where the difference would cancel.
        let ramp = if angle < 0.5 {
            (3..18).rev().fold(Complex64::ONE, |sum, n| 1.0 + sum * x / f64::from(n)) * 0.5
        } else {
            (turn - 1.0 - x) / (x * x)
        };
        let scale = angle / damped;
        let constant = 1.0 + x * ramp;
        Self { turn, gain: constant * constant * scale, direct: ramp * scale }
    }
}

/// Linear oscillators of one damping ratio, ready for records of one time step.
#[derive(Clone)]
pub struct Oscillators {
    periods: Vec<f64>,
    dt: f64,
    filters: Vec<Filter>,
}

impl Oscillators {
    /// `damping` lies in [0, 1). A period of zero stands for the ground itself.
    pub fn new(periods: &[f64], damping: f64, dt: f64) -> Self {
        let filter = |&period: &f64| if period > 0.0 { Filter::new(period, damping, dt) } else { Filter::default() };
        Self { periods: periods.to_vec(), dt, filters: periods.iter().map(filter).collect() }
    }

    /// The pseudo-acceleration ω² max |u| of each oscillator, from rest.
    pub fn spectrum(&self, ground: &[f64]) -> Vec<f64> {
        let mut peaks = Vec::new();
        for filters in self.filters.chunks(INTERLEAVED * LANES) {
            dispatch!(level(), simd => {
            let mut banks = Bank::at_rest(simd, filters, ground[0]);
            let mut own = [splat(simd, 0.0); INTERLEAVED];
                            for &g in ground {
                                for (bank, peak) in banks.iter_mut().zip(&mut own) {
                                    *peak = peak.max(bank.step(g).abs());
                                }
                            }
                            peaks.extend(own.into_iter().flat_map(<[f64; LANES]>::from));
                        });
        }
        let ordinate = |(&period, response): (&f64, f64)| if period > 0.0 { response } else { peak(ground) };
        self.periods.iter().zip(peaks).map(ordinate).collect()
    }

    /// Calls `visit` with each oscillator's position, and the crests of its -ω² u that pass the
    /// level that `least` sets from that position and its peak. The highest comes first.
    pub(super) fn crests(
        &self,
        ground: &[f64],
        least: impl Fn(usize, f64) -> f64,
        mut visit: impl FnMut(usize, &[Crest]),
    ) {
        // By stretch: each oscillator's response of largest size, and its sample.
        let mut stretches = vec![[[[0.0; LANES]; 2]; INTERLEAVED]; ground.len().div_ceil(STRETCH)];
        let mut crests = Vec::new();
        for (chunk, filters) in self.filters.chunks(INTERLEAVED * LANES).enumerate() {
            let peaks: [[f64; LANES]; INTERLEAVED] = dispatch!(level(), simd => {
            let mut banks = Bank::at_rest(simd, filters, ground[0]);
            let zero = splat(simd, 0.0);
            let mut peaks = [zero; INTERLEAVED];
            let mut sample = 0.0;
                            for (ground, stretch) in ground.chunks(STRETCH).zip(&mut stretches) {
                                let mut tops = [[zero; 3]; INTERLEAVED];
                                for &g in ground {
                                    for (bank, [size, top, when]) in banks.iter_mut().zip(&mut tops) {
                                        let response = bank.step(g);
                                        let rises = response.abs().simd_gt(*size);
                                        *size = size.max(response.abs());
            *top = rises.select(response, *top);
            *when = rises.select(splat(simd, sample), *when);
                                    }
                                    sample += 1.0;
                                }
                                for (k, [size, top, when]) in tops.into_iter().enumerate() {
            peaks[k] = peaks[k].max(size);
            stretch[k] = [top.into(), when.into()];
                                }
                            }
                            peaks.map(Into::into)
                        });
            for (k, &peak) in peaks.as_flattened()[..filters.len()].iter().enumerate() {
                let position = chunk * INTERLEAVED * LANES + k;
                let bank = k / LANES;
                let lane = k % LANES;
                let level = least(position, peak);
                let reach = (0.25 * self.periods[position] / self.dt) as usize + 1;
                crests.clear();
                for [top, when] in
                    stretches.iter().map(|stretch| &stretch[bank]).filter(|[top, _]| top[lane].abs() >= level)
                {
                    let crest = Crest { sample: when[lane] as usize, response: top[lane] };
                    // A slow crest runs over several stretches.
                    match crests.last_mut().filter(|last: &&mut Crest| crest.sample - last.sample <= reach) {
                        Some(last) if last.response.abs() >= crest.response.abs() => {}
                        Some(last) => *last = crest,
                        None => crests.push(crest),
                    }
                }
                crests.sort_by(|a, b| b.response.abs().total_cmp(&a.response.abs()));
                visit(position, &crests);
            }
        }
    }

    /// What a unit sample adds to an oscillator's history, at that sample and the following ones.
    pub(super) fn impulse_response(&self, oscillator: usize, length: usize) -> Vec<f64> {
        let Filter { turn, gain, direct } = self.filters[oscillator];
        let ringing = std::iter::successors(Some(gain), |q| Some(q * turn));
        let audible = ringing.take_while(|q| q.norm_sqr() > 1e-3 * gain.norm_sqr());
        [direct].into_iter().chain(audible).take(length).map(|q| q.im).collect()
    }
}

#[derive(Clone, Copy)]
pub(super) struct Crest {
    pub sample: usize,
    pub response: f64,
}

/// A vector of [`Filter`]s and their state. Pairs are a real and an imaginary part.
#[derive(Clone, Copy)]
struct Bank<S: Simd> {
    turn: [Lanes<S>; 2],
    gain: [Lanes<S>; 2],
    direct: Lanes<S>,
    state: [Lanes<S>; 2],
}

impl<S: Simd> Bank<S> {
    /// For a record that begins at `first`.
    #[inline(always)]
    fn at_rest(simd: S, filters: &[Filter], first: f64) -> [Self; INTERLEAVED] {
        let mut parts = [[[0.0; LANES]; 7]; INTERLEAVED];
        for (k, Filter { turn, gain, direct }) in filters.iter().enumerate() {
            let rest = -direct * first;
            for (lanes, value) in
                parts[k / LANES].iter_mut().zip([turn.re, turn.im, gain.re, gain.im, direct.im, rest.re, rest.im])
            {
                lanes[k % LANES] = value;
            }
        }
        let zero = splat(simd, 0.0);
        let mut banks = [Self { turn: [zero; 2], gain: [zero; 2], direct: zero, state: [zero; 2] }; INTERLEAVED];
        for (Self { turn: [a, b], gain: [c, d], direct, state: [e, f] }, parts) in banks.iter_mut().zip(parts) {
            for (lanes, values) in [a, b, c, d, direct, e, f].into_iter().zip(parts) {
                *lanes = values.simd_into(simd);
            }
        }
        banks
    }

    /// The response at a sample `g`.
    #[inline(always)]
    fn step(&mut self, g: f64) -> Lanes<S> {
        let Self { turn, gain, direct, state: [re, im] } = *self;
        self.state =
            [fma(turn[0], re, fma(-turn[1], im, gain[0] * g)), fma(turn[0], im, fma(turn[1], re, gain[1] * g))];
        fma(direct, g, im)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_sudden_constant_acceleration_overshoots_as_in_closed_form() {
        // Chopra §4.3: 1 + exp(-π ζ / √(1 − ζ²)), at half the damped period.
        for (damping, samples) in [(0.0, 1), (0.05, 4), (0.2, 50), (0.02, 20_000)] {
            let damped = f64::sqrt(1.0 - damping * damping);
            let oscillators = Oscillators::new(&[1.0], damping, 0.5 / damped / samples as f64);
            let expected = 1.0 + f64::exp(-0.5 * TAU * damping / damped);
            let psa = oscillators.spectrum(&vec![1.0; 3 * samples])[0];
            assert!((psa / expected - 1.0).abs() < 1e-10, "{psa} against {expected}");
        }
    }

    #[test]
    fn a_ramp_gives_the_closed_form_at_any_ratio_of_step_to_period() {
        // Chopra §4.4: ω² u = t − sin(ω t)/ω, which never falls.
        let ramp: Vec<f64> = (0..=100).map(|k| 0.01 * f64::from(k)).collect();
        let periods = log_spaced([0.0013, 30.0], 61);
        for (period, psa) in periods.iter().zip(Oscillators::new(&periods, 0.0, 0.01).spectrum(&ramp)) {
            let expected = 1.0 - (TAU / period).sin() * period / TAU;
            assert!((psa / expected - 1.0).abs() < 1e-10, "at {period} s");
        }
    }

    #[test]
    fn a_crest_between_samples_is_found() {
        // At a period of one step, every sample falls where the overshoot of a sudden load is back at zero.
        let record = Accelerogram { dt: 0.02, values: vec![1.0; 5] };
        assert!(record.spectrum(&[0.02], 0.0)[0] < 1e-12);
        for psa in record.spectrum_between_samples(&[0.02, 0.033, 0.1], 0.0) {
            assert!((psa - 2.0).abs() < 0.003, "{psa}");
        }
    }

    #[test]
    fn a_rigid_oscillator_gives_the_peak_ground_acceleration() {
        let psa = Oscillators::new(&[0.0, 1e-5], 0.05, 0.01).spectrum(&[0.0, 1.0, -3.0, 2.0]);
        assert_eq!(psa[0], 3.0);
        assert!((psa[1] - 3.0).abs() < 1e-3);
    }
}
