//! Demand against capacity, and the codes' design values.

mod design;
mod record_count;
mod record_fit;
#[cfg(test)]
mod tests;

use serde::Serialize;

pub use design::{Design, collapse};
pub use record_count::record_count;
pub use record_fit::{FitRule, Judged, record_fit};

#[derive(Clone, Debug, Serialize)]
pub struct Check {
    pub kind: &'static str,
    pub clause: &'static str,
    pub subject: String,
    pub demand: f64,
    pub capacity: f64,
    pub units: &'static str,
    /// None if the check could not be made.
    pub passed: Option<bool>,
}

impl Check {
    fn new(
        kind: &'static str,
        clause: &'static str,
        subject: String,
        [demand, capacity]: [f64; 2],
        units: &'static str,
    ) -> Self {
        let passed = Some(demand <= capacity);
        Self { kind, clause, subject, demand, capacity, units, passed }
    }
}
