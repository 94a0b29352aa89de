//! Demand against capacity, each with its working, and the codes' design values.

pub mod bridge;
pub mod building;
mod condition;
mod criterion;
mod demand;
mod design;
mod inputs;
mod made;
mod peak;
mod record_count;
mod record_fit;
mod reference;
pub mod register;
mod remedy;
#[cfg(test)]
mod tests;

pub use condition::Condition;
pub use criterion::{Criterion, judge, of_time_history};
pub use demand::{Demand, gauges_of};
pub use design::{Design, collapse};
pub use inputs::{Damped, Hazard, OwnSpectrum, damping, duration, time_step};
pub use made::Check;
pub use peak::History;
pub use record_count::record_count;
pub use record_fit::{FitRule, Judged, SHORTEST_JUDGED, Sway, record_fit};
pub use reference::{CONCURRENT, Components, Reference, Scale};
pub use remedy::remedy;
