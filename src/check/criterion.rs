//! A check stated before the time history, and judged from its gauges after it.

use super::Check;
use crate::code::DesignRule;
use crate::solver::{Ending, Outcome};
use crate::structure::bridge::Bound;
use crate::structure::{Gauge, Gauges};

const MODAL_SPECTRAL: &str = "modal_spectral";
const TIME_HISTORY: &str = "time_history";

/// `offset` plus the larger of what the two analyses give.
#[derive(Clone, Debug, Default)]
pub struct Demand {
    offset: f64,
    reference: Option<f64>,
    /// The time history gives their sum.
    terms: Vec<Term>,
    /// Another at right angles to it. Their resultant is then the demand.
    across: Option<Box<Self>>,
    /// The rise of bearings that can lift off. A landing's force is set by a stiffness that only stands for
    /// rigid, so the time history says nothing of this demand once one of them has risen.
    lift_offs: Vec<Gauge>,
}

/// `factor` times a statistic of how far each set's gauge passes `threshold`.
#[derive(Clone, Debug)]
struct Term {
    gauge: Gauge,
    is_envelope: bool,
    factor: f64,
    threshold: f64,
}

#[derive(Clone, Debug)]
pub struct Criterion {
    pub kind: &'static str,
    pub clause: &'static str,
    /// Of the criteria that share these three, the worst is reported.
    pub subject: String,
    /// Where in the subject, if it is checked in several places.
    pub place: String,
    pub demand: Demand,
    /// Or the key that would supply it.
    pub capacity: Result<f64, String>,
    pub units: &'static str,
    pub fails_on_collapse: bool,
    /// The key that would replace a capacity which is only a safe least value. Beyond that, the check is not made.
    pub relief: Option<String>,
}

/// A time history's sets, and the gauges that they watched.
#[derive(Clone, Copy)]
pub struct History<'a> {
    pub rule: &'a DesignRule,
    pub gauges: &'a Gauges,
    pub outcomes: &'a [Outcome],
}

impl Demand {
    /// One that needs no analysis.
    pub fn fixed(value: f64) -> Self {
        Self::default().plus(value)
    }

    /// The modal-spectral analysis gives this.
    pub fn spectral(value: f64) -> Self {
        Self { reference: Some(value), ..Self::default() }
    }

    pub fn plus(self, offset: f64) -> Self {
        Self { offset: self.offset + offset, ..self }
    }

    /// Adds the gauge's design value, times `factor`.
    pub fn design(mut self, gauge: Gauge, factor: f64) -> Self {
        self.terms.push(Term { gauge, is_envelope: false, factor, threshold: 0.0 });
        self
    }

    /// Adds the gauge's largest value in any set, times `factor`.
    pub fn envelope(mut self, gauge: Gauge, factor: f64) -> Self {
        self.terms.push(Term { gauge, is_envelope: true, factor, threshold: 0.0 });
        self
    }

    /// Measures the last gauge from `threshold`.
    pub fn beyond(mut self, threshold: f64) -> Self {
        self.terms.iter_mut().rev().take(1).for_each(|term| term.threshold = threshold);
        self
    }

    pub fn with_across(self, across: Self) -> Self {
        Self { across: Some(Box::new(across)), ..self }
    }

    pub fn unless_landing(self, lift_offs: Vec<Gauge>) -> Self {
        Self { lift_offs, ..self }
    }

    pub fn times(mut self, factor: f64) -> Self {
        self.terms.iter_mut().for_each(|term| term.factor *= factor);
        self.across = self.across.map(|across| Box::new(across.times(factor)));
        Self { offset: self.offset * factor, reference: self.reference.map(|value| value * factor), ..self }
    }

    pub fn by_reference(&self) -> Option<f64> {
        Some(self.offset + self.reference?)
    }

    /// By the modal-spectral analysis, and by the time history.
    pub fn values(&self, history: History) -> [Option<f64>; 2] {
        let is_known = !self.terms.is_empty() && !self.has_landed(history);
        let sum = is_known.then(|| self.terms.iter().map(|term| term.value(history)).sum());
        let own = [self.reference, sum].map(|value| Some(self.offset + value?));
        self.across.as_ref().map_or(own, |across| {
            let other = across.values(history);
            [0, 1].map(|k| Some(libm::hypot(own[k]?, other[k].unwrap_or(across.offset))))
        })
    }

    fn has_landed(&self, history: History) -> bool {
        let rise = |gauge: &Gauge| Term { gauge: gauge.clone(), is_envelope: true, factor: 1.0, threshold: 0.0 };
        self.lift_offs.iter().any(|gauge| rise(gauge).value(history) > 0.0)
    }

    fn gauges(&self) -> Vec<Gauge> {
        let own = self.terms.iter().map(|term| &term.gauge).chain(&self.lift_offs).cloned();
        own.chain(self.across.iter().flat_map(|across| across.gauges())).collect()
    }
}

impl Term {
    /// Where sets stopped early, the least that it can be: a collapsed set counts with its peak so
    /// far, and a diverged one with nothing. It is no less than what the others give by themselves.
    fn value(&self, History { rule, gauges, outcomes }: History) -> f64 {
        let place = gauges.get_index_of(&self.gauge).expect("every criterion's gauges are watched");
        let peak = |outcome: &Outcome| match outcome.ending {
            Ending::Diverged(..) => 0.0,
            _ => (outcome.observed.gauges[place] - self.threshold).max(0.0),
        };
        let all: Vec<_> = outcomes.iter().map(peak).collect();
        let finished: Vec<_> = outcomes.iter().filter(|outcome| outcome.ending == Ending::Ok).map(peak).collect();
        self.factor
            * if self.is_envelope {
                all.into_iter().fold(0.0, f64::max)
            } else {
                rule.value(&all).max(rule.value(&finished))
            }
    }
}

impl Criterion {
    pub fn new(
        kind: &'static str,
        clause: &'static str,
        subject: String,
        demand: Demand,
        capacity: Result<f64, String>,
        units: &'static str,
    ) -> Self {
        Self {
            kind,
            clause,
            subject,
            place: String::new(),
            demand,
            capacity,
            units,
            fails_on_collapse: false,
            relief: None,
        }
    }

    /// One that needs no analysis. A drawing's figure may be just at its limit, which rounding must not fail.
    pub fn fixed(
        kind: &'static str,
        clause: &'static str,
        subject: String,
        [demand, capacity]: [f64; 2],
        units: &'static str,
    ) -> Self {
        let demand = if demand <= capacity * (1.0 + 1e-9) { demand.min(capacity) } else { demand };
        Self::new(kind, clause, subject, Demand::fixed(demand), Ok(capacity), units)
    }

    pub fn at(self, place: impl Into<String>) -> Self {
        Self { place: place.into(), ..self }
    }

    pub fn identity(&self) -> [&str; 3] {
        [self.kind, self.clause, &self.subject]
    }

    fn judge(&self, history: History, bound: Option<Bound>) -> Check {
        let (demand, basis) = match self.demand.values(history) {
            [Some(spectral), Some(time)] if spectral > time => (spectral, Some(MODAL_SPECTRAL)),
            [_, Some(time)] => (time, Some(TIME_HISTORY)),
            [Some(spectral), None] => (spectral, Some(MODAL_SPECTRAL)),
            [None, None] => (self.demand.offset, None),
        };
        let subject =
            if self.place.is_empty() { self.subject.clone() } else { format!("{}, {}", self.subject, self.place) };
        let mut check = match &self.capacity {
            Ok(capacity) => Check::new(self.kind, self.clause, subject, [demand, *capacity], self.units),
            Err(key) => Check {
                demand: Some(demand).filter(|demand| !demand.is_nan()),
                units: self.units,
                ..Check::not_made(self.kind, self.clause, subject, key)
            },
        };
        (check.basis, check.bound) = (basis, bound.filter(|_| basis.is_some()));
        let any = |test: fn(&Ending) -> bool| history.outcomes.iter().any(|outcome| test(&outcome.ending));
        if self.fails_on_collapse && any(|ending| matches!(ending, Ending::Collapsed(_))) {
            check.passed = Some(false);
            check.subject += ": a set collapsed";
        } else if !self.demand.terms.is_empty() && any(|ending| *ending != Ending::Ok) && check.passed == Some(true) {
            check.passed = None;
            check.subject += ": not known, since a set did not finish";
        } else if self.demand.has_landed(history) && check.passed == Some(true) {
            check.passed = None;
            check.subject += ": not known, since a bearing lifts off and lands";
        } else if let (Some(key), Some(false)) = (&self.relief, check.passed) {
            check = Check { capacity: None, ratio: None, passed: None, needs: Some(key.clone()), ..check };
        }
        check
    }
}

/// Each subject's worst check, over its places and over the `cases`, in the order of first mention.
pub fn judge<'a>(cases: impl IntoIterator<Item = (&'a [Criterion], History<'a>, Option<Bound>)>) -> Vec<Check> {
    let (mut checks, mut places) = (Vec::<Check>::new(), std::collections::HashMap::new());
    for (criteria, history, bound) in cases {
        for criterion in criteria {
            let check = criterion.judge(history, bound);
            let place = *places.entry(criterion.identity()).or_insert(checks.len());
            match checks.get_mut(place) {
                Some(worst) if check.severity() > worst.severity() => *worst = check,
                Some(_) => {}
                None => checks.push(check),
            }
        }
    }
    checks
}

/// Each that the `demands` need, once.
pub fn gauges_of<'a>(demands: impl Iterator<Item = &'a Demand>) -> Gauges {
    demands.flat_map(Demand::gauges).collect()
}

/// Those that the time history has a demand for, with that demand alone.
pub fn of_time_history(criteria: &[Criterion]) -> Vec<Criterion> {
    let own = criteria.iter().filter(|criterion| !criterion.demand.terms.is_empty()).cloned();
    own.map(|criterion| Criterion { demand: Demand { reference: None, ..criterion.demand }, ..criterion }).collect()
}
