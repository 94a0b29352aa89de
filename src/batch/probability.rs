//! A probability of failure, with an interval that allows for few samples and for few records.

use serde::Serialize;

use super::normal::CONFIDENCE;
use super::student::student;

/// Samples that share a record set, and so fail together more often than by chance.
#[derive(Clone, Copy, Debug, Default)]
pub struct Group {
    pub known: u32,
    pub failures: u32,
}

#[derive(Clone, Copy, Debug, Serialize)]
pub struct Probability {
    pub samples: usize,
    /// Collapsed samples fail every check.
    pub failures: usize,
    /// Those that diverged or were rejected, or in which the check could not be made.
    pub unknown: usize,
    /// Among the others.
    pub probability: f64,
    /// Wilson's, at 95 %. Its low end takes every unknown sample to pass, and its high end to fail.
    pub interval: [f64; 2],
    /// Where records are reused, the narrower one that takes them for the only earthquakes there are.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub interval_for_these_records: Option<[f64; 2]>,
}

impl Probability {
    /// `records` has a group for each set of files, and none if each sample has its own earthquake.
    pub fn new(failures: usize, unknown: usize, samples: usize, records: &[Group]) -> Self {
        let wilson = |worth: f64| {
            let end = |failures: usize, side: f64| {
                let p = failures as f64 / samples as f64;
                let z = CONFIDENCE;
                let half = z * (p * (1.0 - p) * worth + 0.25 * z * z).sqrt();
                ((p * worth + 0.5 * z * z + side * half) / (worth + z * z)).clamp(0.0, 1.0)
            };
            [if failures == 0 { 0.0 } else { end(failures, -1.0) }, end(failures + unknown, 1.0)]
        };
        let all = samples as f64;
        let worth = worth(records);
        Self {
            samples,
            failures,
            unknown,
            probability: failures as f64 / (samples - unknown) as f64,
            interval: wilson(worth.map_or(all, |worth| worth.min(all))),
            interval_for_these_records: worth.map(|_| wilson(all)),
        }
    }
}

/// How many independent samples the `groups` are worth: Korn and Graubard's (1998) effective size, and never less
/// than their number. None for fewer than two, which show nothing of how records differ.
fn worth(groups: &[Group]) -> Option<f64> {
    let used =
        || groups.iter().filter(|group| group.known > 0).map(|group| [group.known, group.failures].map(f64::from));
    let count = Some(used().count() as f64).filter(|&count| count >= 2.0)?;
    let [known, failures] = used().fold([0.0; 2], |sums, own| [sums[0] + own[0], sums[1] + own[1]]);
    let p = failures / known;
    let scatter = used().map(|[own, failed]| ((failed - p * own) * count / known).powi(2)).sum::<f64>() / (count - 1.0);
    // The share of the variance that lies between records. One more record is taken to be unlike all those seen.
    let between = if p * (1.0 - p) > 0.0 { (scatter / (p * (1.0 - p))).min(1.0) } else { 1.0 };
    let between = ((count - 1.0) * between + 1.0) / count;
    // A rare outcome shows in few of the records, and only those tell of its scatter.
    let freedom = (count * p.min(1.0 - p) / between - 1.0).clamp(1.0, count - 1.0);
    Some((count / between * (CONFIDENCE / student(freedom as usize)).powi(2)).max(count))
}
