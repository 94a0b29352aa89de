//! Measures how well a record fits, at more periods than it was fitted at.

use super::{Misfit, Target};
use crate::code::REFERENCE_DAMPING;
use crate::motion::accelerogram::peak;
use crate::motion::{Oscillators, RecordSet, mean_peak, mean_spectrum};

/// Periods for each factor of e. One record's spectrum has sharp dips, which take one every
/// 0.18 % to measure to 0.5 %; a mean is smoother.
const DENSITY: f64 = 560.0;
const MEAN_DENSITY: f64 = 100.0;

impl Misfit {
    /// Of the mean spectrum of the sets' records along the target's axis.
    pub fn of_mean(sets: &[RecordSet], target: Target) -> Self {
        let (periods, ordinates) = target.grid(MEAN_DENSITY);
        let peak = mean_peak(sets, target.axis);
        Self::new(
            target.periods,
            &mean_spectrum(sets, target.axis, &periods),
            &ordinates,
            target.ground().map(|ground| peak / ground),
        )
    }
}

/// Measures records of one time step against one target.
pub struct Gauge {
    periods: [f64; 2],
    oscillators: Oscillators,
    targets: Vec<f64>,
    ground: Option<f64>,
    peak_limits: [f64; 2],
}

impl Gauge {
    pub fn new(target: Target, dt: f64, peak_limits: [f64; 2]) -> Self {
        let (periods, targets) = target.grid(DENSITY);
        Self {
            periods: target.periods,
            oscillators: Oscillators::new(&periods, REFERENCE_DAMPING, dt),
            targets,
            ground: target.ground(),
            peak_limits,
        }
    }

    pub fn measure(&self, values: &[f64]) -> Misfit {
        let peak = self.ground.map(|ground| peak(values) / ground);
        Misfit {
            peak_limits: self.peak_limits,
            ..Misfit::new(self.periods, &self.oscillators.spectrum(values), &self.targets, peak)
        }
    }
}
