//! Warnings of a record that was read, but does not look like the ground's motion.

use crate::code::G;
use crate::motion::Accelerogram;
use crate::text::figure;
use crate::words::{Message, say};

/// Beyond any recorded earthquake, and below any worth analysing, in g.
const PLAUSIBLE_PEAKS: std::ops::RangeInclusive<f64> = 1e-3..=4.5;
/// The ground moves by less than this in nearly every earthquake, in m.
const FURTHEST: f64 = 2.0;

/// If the record's peak suggests wrong units or a wrong scale.
pub fn implausible(name: impl Into<Message>, record: &Accelerogram) -> Option<Message> {
    let peak = record.peak() / G;
    (!PLAUSIBLE_PEAKS.contains(&peak)).then(|| say!(MotionImplausiblePeak { record: name.into(), peak: figure(peak) }))
}

pub fn uncorrected(name: impl Into<Message>) -> Message {
    say!(MotionUncorrected { record: name.into(), remedy: say!(MotionCorrection) })
}

/// If the ground that the record describes wanders off.
pub fn drifting(name: impl Into<Message>, record: &Accelerogram) -> Option<Message> {
    let furthest = record.peak_displacement();
    (furthest > FURTHEST)
        .then(|| say!(MotionDrifts { record: name.into(), distance: figure(furthest), remedy: say!(MotionCorrection) }))
}
