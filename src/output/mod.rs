//! The files that commands write.

mod batch;
mod bridge;
mod building;
mod folder;
mod frame_study;
mod hdf5_file;
mod records;
mod results_h5;
mod summary;

pub use batch::{Answers, is_merged, merge};
pub use bridge::describe_modal_spectral;
pub use building::describe_methods;
pub use folder::Folder;
pub use frame_study::frame_study;
pub use records::{Format, write_records};
pub use summary::describe_records;

use crate::analysis::{Progress, Results};
use crate::error::Result;
use crate::notes::Notes;

/// The version of `summary.json` and `results.h5`.
pub const FORMAT: u32 = 1;
pub const VERSION: &str = env!("CARGO_PKG_VERSION");

/// Writes a run's files. Earlier ones stay until both new ones are whole.
pub fn write_run(mut folder: Folder, results: &Results, notes: &Notes, progress: &dyn Progress) -> Result<()> {
    let summary = summary::of(results, notes);
    folder.stage("results.h5", |path| Ok(results_h5::write(path, results, &summary, progress)?))?;
    folder.stage("summary.json", |path| Ok(std::fs::write(path, &summary)?))?;
    folder.publish().map(drop)
}
