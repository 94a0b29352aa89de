//! Brings recorded sets to the spectrum.

use rayon::prelude::*;

use crate::analysis::Progress;
use crate::check::{self, FitRule, Judged};
use crate::code::Spectrum;
use crate::error::Result;
use crate::motion::RecordSet;
use crate::motion::synthesis::{Target, best_factor, fittable_periods, matched, matching_memory};
use crate::notes::Notes;
use crate::text::figure;
use crate::words::say;

/// Beyond these factors a record no longer stands for the earthquake that it is scaled to.
const USUAL_FACTORS: std::ops::RangeInclusive<f64> = 0.2..=5.0;
/// Covers the dips of a mean spectrum between the periods at which it is judged.
const MARGIN: f64 = 1.002;

/// One factor for each set. Each is first fitted on its own; then all are raised alike, if the
/// mean falls short of the fit rule.
pub fn scale(
    mut sets: Vec<RecordSet>,
    fit: &FitRule,
    judged: Judged,
    spectrum: &Spectrum,
    notes: &mut Notes,
) -> Vec<RecordSet> {
    for set in &mut sets {
        // The vertical record sets the factor only if it is alone.
        let axes = if set.record(0).or(set.record(1)).is_some() { 0..2 } else { 2..3 };
        let factor = |axis: usize| {
            let target = Target { spectrum, axis, periods: judged.horizontal[axis % 2] };
            Some(libm::log(best_factor(set.record(axis)?, target)))
        };
        let logarithms: Vec<_> = axes.filter_map(factor).collect();
        set.amplify(libm::exp(logarithms.iter().sum::<f64>() / logarithms.len() as f64));
    }
    let checks = check::record_fit("", fit, spectrum, judged, &sets);
    let shortfalls = checks.iter().filter_map(|check| Some((MARGIN * check.ratio?, check)));
    if let Some((uplift, check)) = shortfalls.max_by(|a, b| a.0.total_cmp(&b.0)).filter(|worst| worst.0 > 1.0) {
        sets.iter_mut().for_each(|set| set.amplify(uplift));
        notes.assume(
            "records.scaling",
            say!(SetsRaised { factor: figure(uplift), subject: &check.subject }),
            fit.origin,
        );
    }
    warn_of_factors(&sets, notes);
    sets
}

/// Each thread matches one record at a time.
pub fn require_memory_to_match(sets: &[RecordSet], periods: [f64; 2]) -> Result<()> {
    let mut each: Vec<_> =
        sets.iter().flat_map(RecordSet::records).map(|record| matching_memory(record, periods)).collect();
    each.sort_by(|a, b| b.total_cmp(a));
    let remedy = "cut the records to their strong part, resample them, or use fewer --threads";
    crate::memory::require(each.iter().take(rayon::current_num_threads()).sum(), "matching the records", remedy)
}

pub fn match_each(
    mut sets: Vec<RecordSet>,
    [shortest, longest]: [f64; 2],
    spectrum: &Spectrum,
    notes: &mut Notes,
    progress: &dyn Progress,
) -> Vec<RecordSet> {
    let components: Vec<_> = sets
        .iter_mut()
        .flat_map(|set| set.axes.iter_mut().enumerate())
        .filter_map(|(axis, slot)| Some((axis, slot.as_mut()?)))
        .collect();
    progress.begin("matching records", components.len());
    components.into_par_iter().for_each(|(axis, component)| {
        let [first, last] = fittable_periods(component.record.dt, component.record.duration());
        let periods = [shortest.max(first), longest.min(last)];
        let (record, factor, misfit) = matched(&component.record, Target { spectrum, axis, periods });
        component.record = record;
        component.misfit = Some(misfit);
        component.scale *= factor;
        progress.advance(1);
    });
    warn_of_factors(&sets, notes);
    sets
}

fn warn_of_factors(sets: &[RecordSet], notes: &mut Notes) {
    for set in sets {
        if let Some((_, component)) =
            set.components().find(|(_, component)| !USUAL_FACTORS.contains(&component.scale.abs()))
        {
            notes.warn(say!(RecordScaledFar { record: &component.origin, factor: figure(component.scale) }));
        }
    }
}
