//! The study's ground motions: planned first, so that their size is known, and then made.

mod artificial;
mod plan;
mod recorded;
mod supply;

pub use plan::{RecordPlan, SensitivePeriods, USUAL_PERIODS};
pub use supply::RecordSupply;
