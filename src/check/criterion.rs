//! A check stated before the time history, and judged from its gauges after it.

use indexmap::IndexMap;
use indexmap::map::Entry;

use super::{Check, Demand, History};
use crate::solver::Ending;
use crate::structure::bridge::Bound;
use crate::words::{Message, say};
use crate::working::{Number, Sheet};

#[derive(Clone, Debug)]
pub struct Criterion {
    pub kind: &'static str,
    pub clause: &'static str,
    /// Of the criteria that share a kind, a clause and a subject, the worst is reported.
    pub subject: Message,
    /// Where in the subject, if it is checked in several places.
    pub place: Option<Message>,
    pub demand: Demand,
    /// Or the key that would supply it.
    pub capacity: Result<Number, Message>,
    pub units: &'static str,
    pub fails_on_collapse: bool,
    /// The key that would replace a capacity which is only a safe least value. Beyond that, the check is not made.
    pub relief: Option<Message>,
}

/// A subject, and a part or an aspect of it.
pub(super) fn part_of(subject: impl Into<Message>, part: impl Into<Message>) -> Message {
    Message::list(", ", [subject.into(), part.into()])
}

impl Criterion {
    pub fn new(
        kind: &'static str,
        clause: &'static str,
        subject: impl Into<Message>,
        demand: Demand,
        capacity: Result<Number, Message>,
        units: &'static str,
    ) -> Self {
        let subject = subject.into();
        Self { kind, clause, subject, place: None, demand, capacity, units, fails_on_collapse: false, relief: None }
    }

    /// One that needs no analysis. A drawing's figure may be just at its limit, which rounding must not fail.
    pub fn fixed(
        kind: &'static str,
        clause: &'static str,
        subject: impl Into<Message>,
        [demand, capacity]: [Number; 2],
        units: &'static str,
    ) -> Self {
        let is_at_limit = demand.value() > capacity.value() && demand.value() <= capacity.value() * (1.0 + 1e-9);
        let demand = if is_at_limit { demand.min(&capacity) } else { demand };
        Self::new(kind, clause, subject, Demand::fixed(demand), Ok(capacity), units)
    }

    /// Adds to its place.
    pub fn at(self, place: impl Into<Option<Message>>) -> Self {
        Self { place: self.place.into_iter().chain(place.into()).reduce(part_of), ..self }
    }

    pub(super) fn failing_on_collapse(self) -> Self {
        Self { fails_on_collapse: true, ..self }
    }

    pub fn identity(&self) -> (&'static str, &'static str, &Message) {
        (self.kind, self.clause, &self.subject)
    }

    fn judge(&self, history: History, bound: Option<Bound>) -> Check {
        let (demand, basis) = self.demand.governing(history, self.units);
        let subject = self.place.iter().fold(self.subject.clone(), part_of);
        let capacity = self.capacity.as_ref().ok().cloned().unwrap_or_default();
        let mut check = Check::new(self.kind, self.clause, subject, [demand, capacity], self.units);
        check.basis = basis;
        check.bound = bound.filter(|_| basis.is_some());
        if let Err(key) = &self.capacity {
            check = check.wanting(key.clone());
        }

        let any = |test: fn(&Ending) -> bool| history.outcomes.iter().any(|outcome| test(&outcome.ending));
        if self.fails_on_collapse && any(|ending| matches!(ending, Ending::Collapsed(_))) {
            return Check { passed: Some(false), ..check.remarking(": ", say!(SubjectSetCollapsed)) };
        }
        match (check.passed, &self.relief) {
            (Some(true), _) if self.demand.needs_time_history() && any(|ending| *ending != Ending::Ok) => {
                check.undecided(": ", say!(SubjectSetUnfinished))
            }
            (Some(true), _) if self.demand.has_landed(history) => check.undecided(": ", say!(SubjectBearingLands)),
            (Some(false), Some(key)) => check.wanting(key.clone()),
            _ => check,
        }
    }
}

/// Each subject's worst check, over its places and over the `cases`, in the order of first mention.
pub fn judge<'a>(cases: impl IntoIterator<Item = (&'a [Criterion], History<'a>, Option<Bound>)>) -> Vec<Check> {
    let mut worst = IndexMap::<_, Check>::new();
    for (criteria, history, bound) in cases {
        for criterion in criteria {
            let check = criterion.judge(history, bound);
            match worst.entry(criterion.identity()) {
                Entry::Occupied(mut known) if check.severity() > known.get().severity() => *known.get_mut() = check,
                Entry::Occupied(_) => {}
                Entry::Vacant(place) => _ = place.insert(check),
            }
        }
    }
    worst.into_values().collect()
}

/// Those that the time history has a demand for, with that demand alone. They keep their working if the `sheet` records.
pub fn of_time_history(criteria: &[Criterion], sheet: Sheet) -> Vec<Criterion> {
    let mut own = Vec::new();
    for criterion in criteria.iter().filter(|criterion| criterion.demand.needs_time_history()) {
        let mut criterion = criterion.clone();
        criterion.demand = criterion.demand.of_time_history();
        if sheet == Sheet::Off {
            criterion.demand = criterion.demand.unrecorded();
            criterion.capacity = criterion.capacity.map(Number::unrecorded);
        }
        own.push(criterion);
    }
    own
}
