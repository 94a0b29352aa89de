//! Whether the records are strong enough to stand for the spectrum.

use super::Check;
use crate::code::{Code, REFERENCE_DAMPING, Spectrum};
use crate::motion::{AXES, RecordSet, log_spaced, mean_peak, mean_spectrum, recorded_axes};
use crate::solver::Modes;
use crate::text::figure;

const PERIODS: usize = 300;
/// Vertical records are not judged at shorter periods, in s, which few records resolve.
const SHORTEST_VERTICAL: f64 = 0.05;

/// What "compatible with the spectrum" means. The Spanish codes give no figure.
#[derive(Clone, Copy, Debug)]
pub struct FitRule {
    pub origin: &'static str,
    /// The mean spectrum must reach this share of the target,
    pub share: f64,
    /// between these multiples of the fundamental period.
    pub range: [f64; 2],
    /// Whether each horizontal pair is judged as one, by the root of its sum of squares.
    pub pairs: bool,
}

/// The periods at which horizontal and vertical records are judged.
#[derive(Clone, Copy, Debug)]
pub struct Judged {
    pub horizontal: [f64; 2],
    pub vertical: Option<[f64; 2]>,
}

impl FitRule {
    pub fn of(code: Code) -> Self {
        match code {
            Code::En1998Bridges => Self { origin: "EN 1998-2 §3.2.3", share: 1.3, range: [0.2, 1.5], pairs: true },
            _ => Self { origin: "EN 1998-1 §3.2.3.1.2", share: 0.9, range: [0.2, 2.0], pairs: false },
        }
    }

    pub fn judged(&self, modes: &Modes) -> Judged {
        let around = |period: f64| self.range.map(|end| end * period);
        let vertical = modes.vertical_period.map(around).filter(|range| range[1] > SHORTEST_VERTICAL && !self.pairs);
        Judged {
            horizontal: around(modes.modes[0].period),
            vertical: vertical.map(|[shortest, longest]| [shortest.max(SHORTEST_VERTICAL), longest]),
        }
    }
}

/// For each axis that has records: their mean spectrum where it is worst, and their mean peak.
pub fn record_fit(
    clause: &'static str,
    fit: &FitRule,
    spectrum: &Spectrum,
    judged: Judged,
    sets: &[RecordSet],
) -> Vec<Check> {
    let check = |subject, values| Check::new("record_fit", clause, subject, values, "m/s^2");
    let worst = |name: &str, axis, range: [f64; 2], mean: &dyn Fn(&[f64]) -> Vec<f64>| {
        let [first, last] = spectrum.periods();
        let periods = log_spaced(range.map(|end| end.clamp(first, last)), PERIODS);
        let pairs = periods
            .iter()
            .zip(mean(&periods))
            .map(|(&period, mean)| (period, [fit.share * spectrum.target(axis, period), mean]));
        let margin = |(_, [demand, capacity]): &(f64, [f64; 2])| capacity / demand;
        let (period, values) = pairs.min_by(|a, b| margin(a).total_cmp(&margin(b))).unwrap_or_default();
        let [period, shortest, longest] = [period, range[0], range[1]].map(figure);
        let mut check = check(format!("{name} at {period} s, the worst of {shortest} to {longest} s"), values);
        if (range[0] < first || range[1] > last) && check.passed == Some(true) {
            check.passed = None;
            check.subject += ", which `site.spectrum` does not cover";
        }
        check
    };
    if fit.pairs {
        return vec![worst("mean SRSS spectrum of x and y", 0, judged.horizontal, &|periods| {
            mean_resultant(sets, periods)
        })];
    }
    let mut checks = Vec::new();
    for axis in recorded_axes(sets) {
        let name = AXES[axis];
        let range = if axis < 2 { Some(judged.horizontal) } else { judged.vertical };
        checks.extend(range.map(|range| {
            worst(&format!("{name}: mean spectrum"), axis, range, &|periods| mean_spectrum(sets, axis, periods))
        }));
        let (ground, peak) = (spectrum.ground(axis), mean_peak(sets, axis));
        let mut check = check(format!("{name}: mean peak acceleration"), [ground.unwrap_or(0.0), peak]);
        if ground.is_none() {
            check.passed = None;
            check.subject += ", for which `site.spectrum` needs an ordinate at 0 s";
        }
        checks.push(check);
    }
    checks
}

fn mean_resultant(sets: &[RecordSet], periods: &[f64]) -> Vec<f64> {
    let mut mean = vec![0.0; periods.len()];
    for set in sets {
        let [x, y] = [0, 1].map(|axis| {
            set.record(axis).map_or(vec![0.0; periods.len()], |record| record.spectrum(periods, REFERENCE_DAMPING))
        });
        for (mean, (x, y)) in mean.iter_mut().zip(x.into_iter().zip(y)) {
            *mean += (x * x + y * y).sqrt() / sets.len() as f64;
        }
    }
    mean
}
