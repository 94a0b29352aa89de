//! Monte Carlo batches: sampling, shards that lose nothing, statistics, and Slurm.
//!
//! A sample depends only on the study and its index. Work is kept as *pieces*, each a run of
//! samples in a file that appears whole, so any process may pick up where any other stopped.

mod fragility;
mod manifest;
mod normal;
mod piece;
mod sampling;
mod shard;
pub mod slurm;
mod statistics;
mod survey;
#[cfg(test)]
mod tests;
mod work;

pub use fragility::{Fragility, Probability};
pub use manifest::Manifest;
pub use piece::{Row, Status};
pub use sampling::draw;
pub use shard::{Lock, Shard};
pub use statistics::{Column, PERCENTILES, Population};
pub use survey::{Complete, Survey};
pub use work::{pin, refuse_other, run_shard};
