//! The pipelines from a study to its results.

mod bridge;
pub mod building;
mod damping;
mod diagnosis;
mod equivalent;
mod landing;
mod modal;
mod motions;
mod moving;
mod planned;
mod prepared;
mod pushover;
mod records;
mod replay;
mod run;
mod sampler;
mod settings;
mod single;
mod verdict;

pub use bridge::Findings;
pub use diagnosis::IMBALANCE;
pub use modal::{ModalSpectral, Quick};
pub use motions::{Motions, motions};
pub use moving::Moving;
pub use planned::{Exported, exported, outline};
pub use pushover::{Extent, Pushover};
pub use records::Supply;
pub use run::{Results, run};
pub use sampler::{Analysed, Draw, Sampler, Unmade, with_sampler};
pub use settings::Resolved;
pub use single::{Expanded, Linear, expand, modal_spectral, pushover};

/// Told how a long job is going. Any thread may call it.
pub trait Progress: Sync {
    /// A stage of `total` units begins.
    fn begin(&self, stage: &'static str, total: usize);
    fn advance(&self, units: usize);
    /// Tells the user why nothing seems to happen.
    fn say(&self, news: &str);
}

pub struct Silent;

impl Progress for Silent {
    fn begin(&self, _: &'static str, _: usize) {}
    fn advance(&self, _: usize) {}
    fn say(&self, _: &str) {}
}
