//! The files that commands write.

mod batch;
mod bridge;
mod building;
mod cases;
mod drawings;
mod earlier;
mod folder;
mod frame_study;
mod hdf5_file;
mod opensees;
mod records;
pub mod report;
mod results_h5;
mod stored_summary;
mod summary;
mod version;

pub use batch::{Answers, OUTDATED, merge, require_room_to_merge};
pub use bridge::describe_modal_spectral;
pub use building::describe_methods;
pub use earlier::{Merged, is_merged, make_way, refuse_batch};
pub use folder::Folder;
pub use frame_study::frame_study;
pub use opensees::{Exported, export};
pub use records::{Format, keep_other_records_aside, write_records};
pub use summary::describe_records;
pub use version::{FORMAT, VERSION};

use std::path::Path;

use crate::analysis::{Progress, Results};
use crate::error::{Error, Result};
use crate::notes::Notes;

/// Writes a run's files. Earlier ones stay until all the new ones are whole. Returns a warning, if it moved any aside.
pub fn write_run(
    mut folder: Folder,
    results: &Results,
    notes: &Notes,
    progress: &dyn Progress,
) -> Result<Option<String>> {
    let out = folder.path().to_owned();
    let summary = summary::of(results, notes);
    let page = folder.stage("results.h5", |path| {
        results_h5::write(path, results, &summary, progress)?;
        report::of(path, None)
    })?;
    folder.stage(report::NAME, |path| Ok(std::fs::write(path, page)?))?;
    folder.stage("summary.json", |path| Ok(std::fs::write(path, &summary.text)?))?;
    refuse_batch(&out)?;
    folder.publish()?;
    earlier::keep_aside(&out, &earlier::csv_files(&out))
}

/// The working folder, for a bare name.
pub fn folder_of(path: &Path) -> &Path {
    path.parent().filter(|folder| *folder != Path::new("")).unwrap_or(Path::new("."))
}

/// Puts one file in place, whole.
pub fn write_file(path: &Path, text: &str) -> Result<()> {
    let name =
        path.file_name().and_then(|name| name.to_str()).ok_or_else(|| Error::writing(path, "it names no file"))?;
    let mut folder = Folder::new(folder_of(path));
    folder.stage(name, |path| Ok(std::fs::write(path, text)?))?;
    folder.publish().map(drop)
}
