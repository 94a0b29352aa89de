//! Fits a record's long periods on every fourth sample. They take the most rounds, which cost little there.

use super::adjust::{Adjuster, Pace};
use super::{Balance, Target};

const STRIDE: usize = 4;
/// The shortest period fitted here, in strides. Peaks at the samples miss a crest by up to 2.5 %, which the full fit makes up.
const LEAST_PERIOD: f64 = 14.0;

pub struct SlowAdjuster {
    adjuster: Adjuster,
    balance: Balance,
}

impl SlowAdjuster {
    /// None if few of the target's periods are that long.
    pub fn new(target: Target, dt: f64, envelope: &[f64], density: f64) -> Option<Self> {
        let dt = dt * STRIDE as f64;
        let strength = Vec::from_iter(envelope.iter().step_by(STRIDE).copied());
        let periods = [target.periods[0].max(LEAST_PERIOD * dt), target.periods[1]];
        (periods[1] > 1.5 * periods[0]).then(|| Self {
            adjuster: Adjuster::new(Target { periods, ..target }, dt, strength.len(), density, None),
            balance: Balance::steady(&strength, periods[1] / dt),
        })
    }

    pub fn adjust(&self, values: &mut [f64], pace: &Pace) {
        // A triangular mean keeps the fast waves from passing for slow ones.
        let weight = |sample: usize, centre: usize| 1.0 - sample.abs_diff(centre) as f64 / STRIDE as f64;
        let length = values.len();
        let near = |centre: usize| centre.saturating_sub(STRIDE - 1)..length.min(centre + STRIDE);
        let mean = |centre| near(centre).map(|k| weight(k, centre) * values[k]).sum::<f64>() / STRIDE as f64;
        let means: Vec<_> = (0..values.len()).step_by(STRIDE).map(mean).collect();
        // That mean and the straight lines between samples each lose a twelfth of the second difference.
        let at = |k: usize| means.get(k).copied().unwrap_or(0.0);
        let before: Vec<_> =
            (0..means.len()).map(|k| at(k) - (at(k.wrapping_sub(1)) - 2.0 * at(k) + at(k + 1)) / 6.0).collect();
        let after = self.adjuster.adjust(before.clone(), &self.balance.clone().keeping(&before), pace);
        for (centre, (before, after)) in (0..).step_by(STRIDE).zip(before.iter().zip(after)) {
            near(centre).for_each(|k| values[k] += weight(k, centre) * (after - before));
        }
    }
}
