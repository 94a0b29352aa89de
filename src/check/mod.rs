//! Demand against capacity, and the codes' design values.

pub mod bridge;
pub mod building;
mod condition;
mod criterion;
mod design;
mod inputs;
mod record_count;
mod record_fit;
mod reference;
pub mod register;
#[cfg(test)]
mod tests;

use serde::Serialize;

pub use condition::Condition;
pub use criterion::{Criterion, Demand, History, gauges_of, judge, of_time_history};
pub use design::{Design, collapse};
pub use inputs::{Damped, Hazard, OwnSpectrum, damping, duration, time_step};
pub use record_count::record_count;
pub use record_fit::{FitRule, Judged, SHORTEST_JUDGED, Sway, record_fit};
pub use reference::{CONCURRENT, Components, Reference, Scale};

use crate::structure::bridge::Bound;

#[derive(Clone, Debug, Serialize)]
pub struct Check {
    pub kind: &'static str,
    pub clause: &'static str,
    pub subject: String,
    /// These are none where the data that they need are lacking.
    pub demand: Option<f64>,
    pub capacity: Option<f64>,
    /// None too if there is no capacity to divide by.
    pub ratio: Option<f64>,
    pub units: &'static str,
    /// None if the check could not be made.
    pub passed: Option<bool>,
    /// The key that would let it be made.
    pub needs: Option<String>,
    /// The analysis that gives the demand.
    pub basis: Option<&'static str>,
    /// Which properties govern, where there are bounds.
    pub bound: Option<Bound>,
}

impl Check {
    pub fn new(
        kind: &'static str,
        clause: &'static str,
        subject: String,
        [demand, capacity]: [f64; 2],
        units: &'static str,
    ) -> Self {
        let (passed, ratio) = (Some(demand <= capacity), (capacity > 0.0).then(|| demand / capacity));
        Self {
            kind,
            clause,
            subject,
            demand: Some(demand),
            capacity: Some(capacity),
            ratio,
            units,
            passed,
            needs: None,
            basis: None,
            bound: None,
        }
    }

    pub fn not_made(kind: &'static str, clause: &'static str, subject: String, needs: &str) -> Self {
        Self {
            demand: None,
            capacity: None,
            passed: None,
            needs: Some(needs.into()),
            ..Self::new(kind, clause, subject, [0.0; 2], "")
        }
    }

    /// Orders checks from the best to the worst: passed, not made, failed.
    pub fn severity(&self) -> (u8, f64) {
        let rank = self.passed.map_or(1, |passed| 2 * u8::from(!passed));
        (rank, if rank == 2 { self.ratio.unwrap_or(f64::INFINITY) } else { self.ratio.or(self.demand).unwrap_or(0.0) })
    }
}

pub fn remedy(_: &str) -> Option<crate::words::Message> {
    None
}
