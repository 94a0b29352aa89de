//! What the time history gives of one gauge.

use crate::code::{DesignRule, Statistic};
use crate::solver::{Ending, Outcome};
use crate::structure::{Gauge, Gauges};
use crate::words::say;
use crate::working::{Label, Number, Sheet};

/// A time history's sets, and the gauges that they watched.
#[derive(Clone, Copy)]
pub struct History<'a> {
    pub rule: &'a DesignRule,
    pub gauges: &'a Gauges,
    pub outcomes: &'a [Outcome],
}

/// How far each set's gauge passes a threshold.
#[derive(Clone, Debug)]
pub struct Peak {
    pub(super) gauge: Gauge,
    threshold: Number,
    label: Label,
}

impl Gauge {
    /// Says what it measures, for the working.
    pub(super) fn called(self, label: &Label) -> Peak {
        Peak { label: label.clone(), ..self.into() }
    }
}

impl From<Gauge> for Peak {
    fn from(gauge: Gauge) -> Self {
        Self { gauge, threshold: Number::default(), label: Label::default() }
    }
}

impl Peak {
    pub(super) fn beyond(self, threshold: Number) -> Self {
        Self { label: self.label.resting_on([&threshold]), threshold, ..self }
    }

    pub(super) fn unrecorded(self) -> Self {
        Self { threshold: self.threshold.unrecorded(), ..self.gauge.into() }
    }

    /// The largest of any set.
    pub(super) fn envelope(&self, history: History) -> Number {
        let largest = Statistic::Largest.of(&self.of_sets(history, |_| true));
        self.input(Statistic::Largest, largest, history)
    }

    /// Where sets stopped early, the least that it can be: a collapsed set counts with its peak so
    /// far, and a diverged one with nothing. It is no less than what the others give by themselves.
    pub(super) fn design_value(&self, history: History) -> Number {
        let rule = history.rule;
        let of_all = rule.statistic.of(&self.of_sets(history, |_| true));
        let of_finished = rule.statistic.of(&self.of_sets(history, |outcome| outcome.ending == Ending::Ok));
        factor(self.label.sheet(), history) * self.input(rule.statistic, of_all.max(of_finished), history)
    }

    fn of_sets(&self, history: History, counts: fn(&Outcome) -> bool) -> Vec<f64> {
        let place = history.gauges.get_index_of(&self.gauge).expect("every criterion's gauges are watched");
        let peak = |outcome: &Outcome| match outcome.ending {
            Ending::Diverged(..) => 0.0,
            _ => (outcome.observed.gauges[place] - self.threshold.value()).max(0.0),
        };
        history.outcomes.iter().filter(|outcome| counts(outcome)).map(peak).collect()
    }

    fn input(&self, statistic: Statistic, value: f64, history: History) -> Number {
        let (subscript, origin) = match statistic {
            Statistic::Mean => ("mean", say!(FoundAsMeanPeak)),
            Statistic::Largest => ("env", say!(FoundAsLargestPeak)),
        };
        let has_finished = history.outcomes.iter().all(|outcome| outcome.ending == Ending::Ok);
        let origin = || if has_finished { origin } else { say!(FoundAsLowerBound { origin }) };
        self.label.input_from(value, origin).subscripted(subscript)
    }
}

/// The design rule's, on its statistic. A factor of one is not written.
fn factor(sheet: Sheet, History { rule, outcomes, .. }: History) -> Number {
    if rule.factor == 1.0 {
        return 1.0.into();
    }
    match rule.factor_formula {
        Some(formula) => formula(sheet.given("N_sets", outcomes.len() as f64, "1", say!(InputSetCount))),
        None => sheet.prescribed("c_N", rule.factor, "1", say!(InputDesignRuleFactor)),
    }
}
