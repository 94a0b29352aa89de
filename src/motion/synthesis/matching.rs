//! Brings a recorded accelerogram to a target: by one factor, or by adjusting it in time.

use realfft::RealFftPlanner;

use super::adjust::{Adjuster, Pace};
use super::gauge::Gauge;
use super::shaping::{Shaping, synthesise, wave_periods};
use super::{Balance, Misfit, Target};
use crate::code::REFERENCE_DAMPING;
use crate::motion::Accelerogram;
use crate::motion::accelerogram::peak;

/// Periods for each factor of e: one every 1.7 %.
const DENSITY: f64 = 60.0;
/// The time over which a record's strength is averaged, in s.
const SMOOTHING: f64 = 0.7;
/// Changes are never weighted less than this, so that slow waves have room outside a short burst.
const LEAST_STRENGTH: f64 = 0.005;
/// Below this share of its largest strength, a record counts as quiet.
const QUIET: f64 = 0.05;
/// Rounds of the smooth filter, and the oscillators on each side that its gain is averaged over.
const FILTER_ROUNDS: usize = 4;
const FILTER_REACH: usize = 3;
/// The regularisation of each pass of adjustment. Later ones change more, and run only if needed.
const PASSES: [f64; 4] = [0.3, 0.1, 0.03, 0.01];
/// A closer fit than this would cost more of the record's character than it is worth.
const CLOSE_ENOUGH: f64 = 0.07;
/// A record this close at a table's own periods is the one that the table was taken from.
const OWN_SPECTRUM: f64 = 0.005;

/// The one factor that brings the record's spectrum closest to the target, in their logarithms.
pub fn best_factor(record: &Accelerogram, target: Target) -> f64 {
    let (periods, ordinates) = target.grid(DENSITY);
    let pairs = record.spectrum(&periods, REFERENCE_DAMPING).into_iter().zip(&ordinates);
    libm::exp(pairs.map(|(psa, ordinate)| libm::log(ordinate / psa)).sum::<f64>() / periods.len() as f64)
}

/// The record matched, the factor by which it was scaled first, and how well it fits.
///
/// A smooth filter and then wavelets bring it to the target. What they add follows the record's
/// own strength in time, and has no end velocity or displacement. A record that already fits is
/// returned as it is.
pub fn matched(record: &Accelerogram, target: Target) -> (Accelerogram, f64, Misfit) {
    let gauge = Gauge::new(target, record.dt, Misfit::RECORDED_PEAKS);
    let as_given = gauge.measure(&record.values);
    if as_given.is_fitted() || meets_every_corner(record, target) {
        return (record.clone(), 1.0, as_given);
    }
    let factor = best_factor(record, target);
    let scaled = record.clone().scaled(factor).values;
    let strength = strength(record);
    let balance = Balance::steady(&strength, target.periods[1] / record.dt).keeping(&scaled);
    let adjuster = Adjuster::new(target, record.dt, scaled.len(), DENSITY, Some(Misfit::RECORDED_PEAKS));
    let start = filtered(&scaled, record.dt, target, &strength, &balance);
    let mut best = (start.clone(), gauge.measure(&start));
    for regularisation in PASSES {
        if best.1.is_fitted() && best.1.worst() <= CLOSE_ENOUGH {
            break;
        }
        let values =
            adjuster.adjust(best.0.clone(), &balance, &Pace { close_enough: 0.036, regularisation, momentum: 0.9 });
        let misfit = gauge.measure(&values);
        best = std::cmp::min_by(best, (values, misfit), |a, b| a.1.score().total_cmp(&b.1.score()));
    }
    (Accelerogram { dt: record.dt, values: best.0 }, factor, best.1)
}

/// Closes the broad part of the misfit with a smooth filter that shifts no phase, so that every
/// wave stays when it was. Its change is kept out of the record's quiet stretches.
fn filtered(values: &[f64], dt: f64, target: Target, strength: &[f64], balance: &Balance) -> Vec<f64> {
    let length = (2 * values.len()).next_power_of_two();
    let shaping = Shaping::new(target, dt, length);
    let mut planner = RealFftPlanner::new();
    let forward = planner.plan_fft_forward(length);
    let inverse = planner.plan_fft_inverse(length);
    // Waves well outside the fitted periods are left as they are.
    let [shortest, longest] = target.periods;
    let reached = |period: f64| 1.0 / (1.0 + libm::pow((period / (1.3 * longest)).max(0.9 * shortest / period), 8.0));
    let mut values = values.to_vec();
    for _ in 0..FILTER_ROUNDS {
        let mut padded = values.clone();
        let mut waves = forward.make_output_vec();
        padded.resize(length, 0.0);
        forward.process(&mut padded, &mut waves).expect("the lengths are the plan's");
        let spectrum = shaping.oscillators.spectrum(&values);
        let gains = shaping.corrections(&spectrum, FILTER_REACH).zip(wave_periods(length, dt));
        waves
            .iter_mut()
            .zip(gains)
            .for_each(|(wave, (gain, period))| *wave *= (gain - 1.0) * reached(period) / length as f64);
        let change = synthesise(&*inverse, waves, values.len());
        for ((value, change), strength) in values.iter_mut().zip(change).zip(strength) {
            *value += change * (strength / QUIET).min(1.0);
        }
        balance.restore(&mut values);
    }
    values
}

/// Between a table's periods, its straight lines miss the jagged spectrum that they were drawn from.
fn meets_every_corner(record: &Accelerogram, target: Target) -> bool {
    let corners = target.spectrum.corners(target.axis);
    let spectrum = record.spectrum(&corners, REFERENCE_DAMPING);
    corners.len() >= 5
        && corners.iter().zip(spectrum).all(|(&period, psa)| (psa / target.at(period) - 1.0).abs() < OWN_SPECTRUM)
}

/// Between the record's running amplitude and its running power, over the largest, fading to zero at both ends.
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
    let largest = peak(&power);
    let last = power.len() - 1;
    let faded = |(k, power): (usize, &f64)| {
        libm::pow(power / largest, 0.75).max(LEAST_STRENGTH) * (2.0 * share * k.min(last - k) as f64).min(1.0)
    };
    power.iter().enumerate().map(faded).collect()
}

/// What [`matched`] takes, in bytes: a wavelet as long as the record for each period, and some work besides.
pub fn matching_memory(record: &Accelerogram, [shortest, longest]: [f64; 2]) -> f64 {
    10.0 * record.values.len() as f64 * (DENSITY * libm::log(longest / shortest) + 40.0)
}
