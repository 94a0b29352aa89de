//! Measures how well a record fits, at more periods than it was fitted at.

use serde::Serialize;

use crate::code::REFERENCE_DAMPING;
use crate::motion::accelerogram::peak;
use crate::motion::{Oscillators, log_spaced};

/// Periods for each factor of e: about one every 0.7 %.
const DENSITY: f64 = 140.0;
/// What a component aims for, and what it must meet to count as fitted.
const AIM: f64 = 0.05;
const LIMIT: f64 = 0.10;
const RMS_LIMIT: f64 = 0.025;
pub const PEAK_LIMITS: [f64; 2] = [1.0, 1.2];

/// A record's 5 % spectrum over the target.
#[derive(Clone, Copy, Debug, PartialEq, Serialize)]
pub struct Misfit {
    /// The range measured, in s.
    pub periods: [f64; 2],
    pub lowest: f64,
    pub highest: f64,
    /// The root mean square of the ratio less one.
    pub rms: f64,
    /// The peak acceleration over the target's.
    pub peak: f64,
}

impl Misfit {
    pub fn worst(&self) -> f64 {
        (1.0 - self.lowest).max(self.highest - 1.0)
    }

    pub fn is_fitted(&self) -> bool {
        self.worst() <= LIMIT && self.rms <= RMS_LIMIT && (PEAK_LIMITS[0]..=PEAK_LIMITS[1]).contains(&self.peak)
    }

    pub(super) fn meets_aim(&self) -> bool {
        self.is_fitted() && self.worst() <= AIM
    }

    /// Lower is better; any fitted record beats any other.
    pub(super) fn score(&self) -> f64 {
        let outside = (PEAK_LIMITS[0] - self.peak).max(self.peak - PEAK_LIMITS[1]).max(0.0);
        self.worst() + outside + if self.is_fitted() { 0.0 } else { 1.0 }
    }
}

pub struct Gauge {
    periods: [f64; 2],
    oscillators: Oscillators,
    targets: Vec<f64>,
    ground: f64,
}

impl Gauge {
    pub fn new(range: [f64; 2], dt: f64, target: &dyn Fn(f64) -> f64) -> Self {
        let periods = log_spaced(range, 2 + (DENSITY * libm::log(range[1] / range[0])) as usize);
        Self {
            periods: range,
            oscillators: Oscillators::new(&periods, REFERENCE_DAMPING, dt),
            targets: periods.iter().map(|&period| target(period)).collect(),
            ground: target(0.0),
        }
    }

    pub fn measure(&self, values: &[f64]) -> Misfit {
        let spectrum = self.oscillators.spectrum(values);
        let ratios = || spectrum.iter().zip(&self.targets).map(|(psa, target)| psa / target);
        let squares: f64 = ratios().map(|ratio| (ratio - 1.0) * (ratio - 1.0)).sum();
        Misfit {
            periods: self.periods,
            lowest: ratios().fold(f64::INFINITY, f64::min),
            highest: ratios().fold(0.0, f64::max),
            rms: (squares / spectrum.len() as f64).sqrt(),
            peak: peak(values) / self.ground,
        }
    }
}
