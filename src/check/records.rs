//! Whether the records are as many as the code asks, and fit its spectrum.

use rayon::prelude::*;

use super::Check;
use crate::code::{DesignRule, REFERENCE_DAMPING, Spectrum};
use crate::motion::{AXES, Accelerogram, Oscillators, RecordSet, log_spaced};
use crate::solver::Modes;
use crate::text::figure;

/// Two records that correlate beyond this are one accelerogram, scaled or saved anew.
const SAME_RECORD: f64 = 0.98;
const PERIODS: usize = 200;
/// Vertical records are not judged at shorter periods, in s, which few records resolve.
const SHORTEST_VERTICAL: f64 = 0.05;

/// What "compatible with the spectrum" means. The Spanish codes give no figure.
#[derive(Clone, Copy, Debug)]
pub struct FitRule {
    /// The mean spectrum must reach this share of the target,
    pub share: f64,
    /// between these multiples of the fundamental period.
    pub range: [f64; 2],
}

impl FitRule {
    pub const ORIGIN: &str = "EN 1998-1 §3.2.3.1.2";
    pub const EN_1998_1: Self = Self { share: 0.9, range: [0.2, 2.0] };

    /// The periods at which records along an axis are judged, if there are any.
    pub fn periods(&self, axis: usize, modes: &Modes) -> Option<[f64; 2]> {
        if axis < 2 {
            return Some(self.range.map(|end| end * modes.modes[0].period));
        }
        let [shortest, longest] = modes.vertical_period.map(|period| self.range.map(|end| end * period))?;
        (longest > SHORTEST_VERTICAL).then_some([shortest.max(SHORTEST_VERTICAL), longest])
    }
}

/// Every set must have the components that the code asks for, none used before; a set that
/// lacks them lowers the mean, however many others there are. Generated sets are `distinct`.
pub fn record_count(rule: &DesignRule, sets: &[RecordSet], distinct: bool) -> Check {
    let mut seen: Vec<Timed> = Vec::new();
    let mut faults = Vec::new();
    for (index, set) in sets.iter().enumerate() {
        let mut fault = None;
        for (axis, name) in AXES.iter().enumerate() {
            let repeats = |record| seen.iter().any(|&other| are_one(record, other));
            let record = set.record(axis).filter(|record| record.peak() > 0.0);
            match record.map(|record| (record, record.peak_time())) {
                None if axis < rule.components => fault = fault.or(Some(format!("set {index} lacks {name}"))),
                Some(record) if !distinct && axis < rule.components && repeats(record) => {
                    fault = fault.or(Some(format!("set {index} repeats a record in {name}")));
                }
                Some(record) => seen.push(record),
                None => {}
            }
        }
        faults.extend(fault);
    }
    let what = if rule.components == 3 { "independent triplets" } else { "independent horizontal pairs" };
    let (subject, needed) = match faults.first() {
        None => (what.into(), rule.sets),
        Some(fault) => (format!("{what}: {fault}"), rule.sets.max(sets.len())),
    };
    Check::new(
        "record_count",
        rule.clause,
        subject,
        [needed, sets.len() - faults.len()].map(|count| count as f64),
        "sets",
    )
}

/// A record and the time of its peak.
type Timed<'a> = (&'a Accelerogram, f64);

fn are_one((a, first): Timed, (b, second): Timed) -> bool {
    // Copies peak together, which spares comparing nearly all other pairs in full.
    (first - second).abs() <= 2.0 * a.dt.max(b.dt) && a.correlation(b).abs() > SAME_RECORD
}

/// For each axis that has records: their mean spectrum where it is worst, and their mean peak.
pub fn record_fit(
    rule: &DesignRule,
    fit: &FitRule,
    spectrum: &Spectrum,
    modes: &Modes,
    sets: &[RecordSet],
) -> Vec<Check> {
    let mut checks = Vec::new();
    for (axis, name) in AXES.iter().enumerate() {
        if sets.iter().all(|set| set.record(axis).is_none()) {
            continue;
        }
        let mut add =
            |subject, values| checks.push(Check::new("record_fit", rule.fit_clause, subject, values, "m/s^2"));
        if let Some(range) = fit.periods(axis, modes) {
            let periods = log_spaced(range, PERIODS);
            let mean = mean_spectrum(sets, axis, &periods);
            let pairs = periods
                .iter()
                .zip(mean)
                .map(|(&period, mean)| (period, [fit.share * spectrum.target(axis, period), mean]));
            let margin = |(_, [demand, capacity]): &(f64, [f64; 2])| capacity / demand;
            if let Some((period, values)) = pairs.min_by(|a, b| margin(a).total_cmp(&margin(b))) {
                let [period, shortest, longest] = [period, range[0], range[1]].map(figure);
                add(format!("{name}: mean spectrum at {period} s, the worst of {shortest} to {longest} s"), values);
            }
        }
        add(
            format!("{name}: mean peak acceleration"),
            [spectrum.target(axis, 0.0), mean_spectrum(sets, axis, &[0.0])[0]],
        );
    }
    checks
}

/// A set without that component counts as zero, as it does in the analysis.
fn mean_spectrum(sets: &[RecordSet], axis: usize, periods: &[f64]) -> Vec<f64> {
    let spectrum =
        |record: &Accelerogram| Oscillators::new(periods, REFERENCE_DAMPING, record.dt).spectrum(&record.values);
    let spectra: Vec<_> = sets.par_iter().filter_map(|set| set.record(axis).map(spectrum)).collect();
    let mean = |k: usize| spectra.iter().map(|spectrum| spectrum[k]).sum::<f64>() / sets.len() as f64;
    (0..periods.len()).map(mean).collect()
}
