//! Whether the records are as many, as whole and as different as the code asks.

use super::Check;
use crate::code::{Components, DesignRule};
use crate::motion::{AXES, Accelerogram, RecordSet};
use crate::words::{Message, say};
use crate::working::Sheet;

/// Two records that correlate beyond this are one accelerogram, scaled or saved anew.
const SAME_RECORD: f64 = 0.98;

/// Every set must have the components that the code asks for, none used before; a set that
/// lacks them lowers the mean, however many others there are. Generated sets are `distinct`.
pub fn record_count(rule: &DesignRule, sets: &[RecordSet], distinct: bool, moving_mass: [f64; 3]) -> Check {
    let (what, needs) = match rule.components {
        Components::Triplet => (say!(SubjectTriplets), [true; 3]),
        Components::HorizontalPair => (say!(SubjectPairs), [true, true, false]),
        Components::AsModelled => {
            (say!(SubjectSets), [moving_mass[0] > 0.0, moving_mass[1] > 0.0, moving_mass[..2] == [0.0; 2]])
        }
    };
    let mut seen: Vec<Timed> = Vec::new();
    let mut faults = Vec::new();
    for (index, set) in sets.iter().enumerate() {
        let mut fault = None;
        for (axis, name) in AXES.into_iter().enumerate() {
            let repeats = |record| seen.iter().any(|&other| are_one(record, other));
            let record = set.record(axis).filter(|record| record.peak() > 0.0);
            match record.map(|record| (record, record.peak_time())) {
                None if needs[axis] => fault = fault.or(Some(say!(SubjectSetLacks { index, name }))),
                Some(record) if !distinct && needs[axis] && repeats(record) => {
                    fault = fault.or(Some(say!(SubjectSetRepeats { index, name })));
                }
                Some(record) => seen.push(record),
                None => {}
            }
        }
        faults.extend(fault);
    }
    let sheet = Sheet::Recording;
    let least = sheet.prescribed("N_min", rule.sets as f64, "sets", say!(InputLeastSets));
    let given = sheet.given("N_sets", sets.len() as f64, "sets", say!(InputSetCount));
    let faulty =
        sheet.label("N_faulty", "sets", say!(InputFaultySets)).input(faults.len() as f64, say!(FoundInRecords));
    let (subject, needed) = match faults.first() {
        None => (what, least),
        Some(fault) => (Message::list(": ", [&what, fault]), least.max(&given)),
    };
    Check::new("record_count", rule.clause, subject, [needed, given - faulty], "sets")
}

/// A record and the time of its peak.
type Timed<'a> = (&'a Accelerogram, f64);

/// In time, or sample for sample: `time_scale` and `dt` stretch a copy.
fn are_one(one @ (a, _): Timed, other @ (b, second): Timed) -> bool {
    let stretched = || coincide(one, (&Accelerogram { dt: a.dt, values: b.values.clone() }, second * a.dt / b.dt));
    coincide(one, other) || (a.dt != b.dt && stretched())
}

fn coincide((a, first): Timed, (b, second): Timed) -> bool {
    // A copy may have been shifted in time, so the two are laid peak on peak. A few samples there spare
    // comparing nearly all other pairs in full.
    let shape = |record: &Accelerogram, peak: f64, lag: f64| record.at((peak + lag).max(0.0)) / record.at(peak);
    let is_alike =
        (1..=8).all(|k| (shape(a, first, 0.11 * f64::from(k)) - shape(b, second, 0.11 * f64::from(k))).abs() < 0.4);
    let from = |record: &Accelerogram, start: f64| {
        let skipped = ((start / record.dt).round() as usize).min(record.values.len() - 2);
        Accelerogram { dt: record.dt, values: record.values[skipped..].into() }
    };
    let lead = first.min(second);
    ((first - second).abs() <= 2.0 * a.dt.max(b.dt) && a.correlation(b).abs() > SAME_RECORD)
        || (is_alike && from(a, first - lead).correlation(&from(b, second - lead)).abs() > SAME_RECORD)
}
