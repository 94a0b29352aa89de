//! Brings a recorded accelerogram to a target: by one factor, or by adjusting it in time.

use super::adjust::Adjuster;
use super::misfit::Gauge;
use super::{Balance, Misfit, Target};
use crate::code::REFERENCE_DAMPING;
use crate::motion::{Accelerogram, Oscillators};

/// Periods for each factor of e, in finding a factor.
const DENSITY: f64 = 30.0;
/// The time over which a record's strength is averaged, in s.
const SMOOTHING: f64 = 1.0;
/// Changes are never weighted less than this, so that slow waves have room outside a short burst.
const LEAST_STRENGTH: f64 = 0.02;
/// The way to the target is taken in these shares, so that peaks move little in each.
const STAGES: [&[f64]; 3] = [&[0.35, 0.7, 1.0], &[0.2, 0.4, 0.6, 0.8, 1.0], &[1.0]];
/// A record this close at a table's own periods is the one that the table was taken from.
const OWN_SPECTRUM: f64 = 0.005;

/// The one factor that brings the records' spectra closest to the target, in their logarithms.
pub fn best_factor<'a>(records: impl Iterator<Item = &'a Accelerogram>, target: Target) -> f64 {
    let (periods, ordinates) = target.grid(DENSITY);
    let (mut sum, mut count) = (0.0, 0.0);
    for record in records {
        for (psa, ordinate) in record.spectrum(&periods, REFERENCE_DAMPING).into_iter().zip(&ordinates) {
            (sum, count) = (sum + libm::log(ordinate / psa), count + 1.0);
        }
    }
    libm::exp(sum / count)
}

/// The record matched, the factor by which it was scaled first, and how well it fits.
///
/// What is added follows the record's own strength in time, and has no end velocity or
/// displacement. A record that already fits is returned as it is.
pub fn matched(record: &Accelerogram, target: Target) -> (Accelerogram, f64, Misfit) {
    let gauge = Gauge::new(target, record.dt);
    let as_given = gauge.measure(&record.values);
    if as_given.is_fitted() || meets_every_corner(record, target) {
        return (record.clone(), 1.0, as_given);
    }
    let factor = best_factor([record].into_iter(), target);
    let scaled = record.clone().scaled(factor).values;
    let balance = Balance::new(&strength(record), &[]).keeping(&scaled);
    let adjuster = Adjuster::new(target, record.dt, scaled.len());
    let mut best = (scaled.clone(), gauge.measure(&scaled));
    for stages in STAGES {
        if best.1.meets_aim() {
            break;
        }
        let values = adjuster.adjust_in_stages(scaled.clone(), &balance, stages);
        let misfit = gauge.measure(&values);
        best = std::cmp::min_by(best, (values, misfit), |a, b| a.1.score().total_cmp(&b.1.score()));
    }
    (Accelerogram { dt: record.dt, values: best.0 }, factor, best.1)
}

/// Between a table's periods, its straight lines miss the jagged spectrum that they were drawn from.
fn meets_every_corner(record: &Accelerogram, target: Target) -> bool {
    let corners = target.spectrum.corners(target.axis);
    let spectrum = Oscillators::new(&corners, REFERENCE_DAMPING, record.dt).spectrum(&record.values);
    corners.len() >= 5
        && corners.iter().zip(spectrum).all(|(&period, psa)| (psa / target.at(period) - 1.0).abs() < OWN_SPECTRUM)
}

/// The record's running root mean square over its largest, fading to zero at both ends.
fn strength(record: &Accelerogram) -> Vec<f64> {
    let mut power: Vec<_> = record.values.iter().map(|value| value * value).collect();
    let share = (record.dt / SMOOTHING).min(1.0);
    // Once forward and once backward, so that it does not lag.
    for _ in 0..2 {
        let mut mean = 0.0;
        for value in &mut power {
            mean += share * (*value - mean);
            *value = mean;
        }
        power.reverse();
    }
    let (largest, last) = (power.iter().fold(0.0, |largest: f64, &power| largest.max(power)), power.len() - 1);
    let faded = |(k, power): (usize, &f64)| {
        (power / largest).sqrt().max(LEAST_STRENGTH) * (2.0 * share * k.min(last - k) as f64).min(1.0)
    };
    power.iter().enumerate().map(faded).collect()
}
