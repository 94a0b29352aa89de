//! The design rule: from the sets' peaks to one value for each quantity.

use super::Check;
use crate::code::DesignRule;
use crate::solver::{Ending, Outcome};
use crate::words::say;
use crate::working::Sheet;

/// By quantity, in the order of the peaks.
#[derive(Clone)]
pub struct Design {
    /// The rule's factor times its statistic of the sets' peaks.
    pub values: Vec<f64>,
    /// The largest peak of all sets, for brittle modes and foundations (NCSP-07 §4.3.3).
    pub envelope: Vec<f64>,
}

impl Design {
    pub fn larger(self, other: Self) -> Self {
        let larger = |ours: Vec<f64>, theirs: Vec<f64>| ours.into_iter().zip(theirs).map(|(a, b)| a.max(b)).collect();
        Self { values: larger(self.values, other.values), envelope: larger(self.envelope, other.envelope) }
    }

    /// None unless every set finished: leaving one out would drop the worst from the mean.
    pub fn of(rule: &DesignRule, outcomes: &[Outcome]) -> Option<Self> {
        if outcomes.iter().any(|outcome| outcome.ending != Ending::Ok) {
            return None;
        }
        let quantities = 0..outcomes.first()?.observed.peaks.len();
        let peaks = |quantity: usize| outcomes.iter().map(move |outcome| outcome.observed.peaks[quantity]);
        Some(Self {
            values: quantities.clone().map(|quantity| rule.value(&peaks(quantity).collect::<Vec<_>>())).collect(),
            envelope: quantities.map(|quantity| peaks(quantity).fold(0.0, f64::max)).collect(),
        })
    }
}

/// No set may collapse. Of a set that diverged, that is not known.
pub fn collapse(rule: &DesignRule, outcomes: &[Outcome], sheet: Sheet) -> Check {
    let count = |test: fn(&Ending) -> bool| outcomes.iter().filter(|outcome| test(&outcome.ending)).count();
    let collapsed = count(|ending| matches!(ending, Ending::Collapsed(_)));
    let subject = say!(SubjectCollapsingSets);
    let demand = sheet.label("n", "sets", subject.clone()).input(collapsed as f64, say!(FoundByTimeHistory));
    let check = Check::new("collapse", rule.clause, subject, [demand, 0.0.into()], "sets");
    if collapsed == 0 && count(|ending| matches!(ending, Ending::Diverged(..))) > 0 {
        return check.undecided(": ", say!(SubjectDivergedUnknown));
    }
    check
}
