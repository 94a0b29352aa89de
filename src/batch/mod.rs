//! Monte Carlo batches: sampling, shards that lose nothing, statistics, and Slurm.
//!
//! A sample depends only on the study and its index. Work is kept as *pieces*, each a run of
//! samples in a file that appears whole, so any process may pick up where any other stopped.

mod columns;
mod computation;
mod fragility;
mod manifest;
mod normal;
mod piece;
mod presence;
mod probability;
mod queue;
mod resume;
mod sampling;
mod shard;
pub mod slurm;
mod statistics;
mod student;
mod survey;
#[cfg(test)]
mod tests;
mod work;

pub use fragility::{Fitted, Fragility, Stripe};
pub use manifest::Manifest;
pub use piece::{Row, Status};
pub use presence::{Presence, owner};
pub use probability::Probability;
pub use queue::{Live, Queue};
pub use resume::{EARLIER, Found, pin};
pub use sampling::draw;
pub use shard::Shard;
pub use statistics::{Column, PERCENTILES, Population, Shared};
pub use survey::{Complete, Survey};
pub use work::{require_memory, run_shard};
