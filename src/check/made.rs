//! A check as it is reported.

use serde::Serialize;

use crate::structure::bridge::Bound;
use crate::words::Message;
use crate::working::{Number, Working};

#[derive(Clone, Debug, Serialize)]
pub struct Check {
    pub kind: &'static str,
    pub clause: &'static str,
    pub subject: Message,
    /// These are none where the data that they need are lacking.
    pub demand: Option<f64>,
    pub capacity: Option<f64>,
    /// None too if there is no capacity to divide by.
    pub ratio: Option<f64>,
    pub units: &'static str,
    /// None if the check could not be made.
    pub passed: Option<bool>,
    /// The key that would let it be made.
    pub needs: Option<Message>,
    /// The analysis that gives the demand.
    pub basis: Option<&'static str>,
    /// Which properties govern, where there are bounds.
    pub bound: Option<Bound>,
    /// Empty in a batch.
    #[serde(skip_serializing_if = "Working::is_empty")]
    pub working: Working,
}

impl Check {
    /// The `values` are the demand and the capacity, which bring their working with them.
    pub fn new(
        kind: &'static str,
        clause: &'static str,
        subject: Message,
        values: [impl Into<Number>; 2],
        units: &'static str,
    ) -> Self {
        let numbers = values.map(Into::into);
        let [demand, capacity] = numbers.each_ref().map(Number::value);
        let [worked_demand, worked_capacity] = numbers.map(Some);
        Self {
            kind,
            clause,
            subject,
            demand: Some(demand),
            capacity: Some(capacity),
            ratio: (capacity > 0.0).then(|| demand / capacity),
            units,
            passed: Some(demand <= capacity),
            needs: None,
            basis: None,
            bound: None,
            working: Working { demand: worked_demand, capacity: worked_capacity, units },
        }
    }

    pub fn not_made(kind: &'static str, clause: &'static str, subject: Message, needs: impl Into<Message>) -> Self {
        Self {
            demand: None,
            working: Working::default(),
            ..Self::new(kind, clause, subject, [0.0; 2], "").wanting(needs.into())
        }
    }

    /// Its capacity is not known without what it `needs`. It keeps its demand, if that is known.
    pub(super) fn wanting(self, needs: Message) -> Self {
        let demand = self.working.demand.filter(|demand| !demand.value().is_nan());
        Self {
            demand: demand.as_ref().map(Number::value),
            capacity: None,
            ratio: None,
            passed: None,
            needs: Some(needs),
            working: Working { demand, capacity: None, units: self.units },
            ..self
        }
    }

    /// With more about its subject, after a `mark`.
    pub fn remarking(self, mark: &'static str, remark: Message) -> Self {
        Self { subject: Message::list(mark, [self.subject, remark]), ..self }
    }

    /// Its figures do not settle it, for a `reason` that follows its subject after a `mark`.
    pub fn undecided(self, mark: &'static str, reason: Message) -> Self {
        Self { passed: None, ..self.remarking(mark, reason) }
    }

    /// Orders checks from the best to the worst: passed, not made, failed.
    pub fn severity(&self) -> (u8, f64) {
        let used = self.ratio.or(self.demand).unwrap_or(0.0);
        match self.passed {
            Some(true) => (0, used),
            None => (1, used),
            Some(false) => (2, self.ratio.unwrap_or(f64::INFINITY)),
        }
    }
}
