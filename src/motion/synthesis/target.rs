//! The spectrum that records are fitted to.

use crate::code::Spectrum;
use crate::motion::log_spaced;

/// The samples that a period needs to be fitted.
pub const SAMPLES_PER_PERIOD: f64 = 4.0;

/// The shortest and the longest period at which a record can be fitted: it must hold two cycles.
pub fn fittable_periods(dt: f64, duration: f64) -> [f64; 2] {
    [SAMPLES_PER_PERIOD * dt, 0.5 * duration]
}

/// The spectrum along one axis, between the shortest and the longest period to fit.
#[derive(Clone, Copy)]
pub struct Target<'a> {
    pub spectrum: &'a Spectrum,
    pub axis: usize,
    pub periods: [f64; 2],
}

impl Target<'_> {
    pub(super) fn at(&self, period: f64) -> f64 {
        self.spectrum.target(self.axis, period)
    }

    pub(super) fn ground(&self) -> Option<f64> {
        self.spectrum.ground(self.axis)
    }

    /// `density` periods for each factor of e, and their ordinates.
    pub(super) fn grid(&self, density: f64) -> (Vec<f64>, Vec<f64>) {
        let periods = log_spaced(self.periods, 2 + (density * libm::log(self.periods[1] / self.periods[0])) as usize);
        let ordinates = periods.iter().map(|&period| self.at(period)).collect();
        (periods, ordinates)
    }
}
