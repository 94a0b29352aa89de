//! The merged results of a batch. `docs/batch.md` gives their layout.

mod answers;
mod caveats;
mod csv_files;
mod samples;
mod summary;

use std::path::Path;

pub use answers::{Answers, Judged};
pub use caveats::OUTDATED;

use super::earlier::{self, CSV_FILES, Merged};
use super::folder::{Folder, STAGING, Written};
use super::{drawings, hdf5_file, report};
use crate::analysis::Progress;
use crate::batch::{Complete, Presence};
use crate::error::Result;
use crate::notes::Notes;
use crate::words::say;

/// What the statistics take for each sample, in bytes.
const MEMORY: f64 = 36.0;

pub fn require_room_to_merge(samples: u64) -> Result<()> {
    let remedy = "run it in shards, with --shard, and merge them on a larger machine";
    crate::memory::require(MEMORY * samples as f64, &format!("merging {samples} samples"), remedy)
}

/// Earlier results stay until the new ones are whole. Returns whether it wrote the CSV files too.
pub fn merge(
    out: &Path,
    batch: &Complete,
    csv: bool,
    notes: &mut Notes,
    progress: &dyn Progress,
) -> Result<(Answers, bool)> {
    require_room_to_merge(batch.samples)?;
    let presence =
        Presence::of_batch(out, || progress.say("waiting for another process, which is merging this batch"))?;
    presence.sweep(out, |name| name.starts_with(STAGING))?;
    let mut folder = Folder::new(out);
    let earlier = Merged::in_folder(out);
    let is_own = |merged: &Merged| merged.fingerprint == batch.manifest.columns.fingerprint;
    // Those of a batch that grows are kept up to date.
    let csv = csv || (earlier.as_ref().is_some_and(is_own) && !earlier::csv_files(out).is_empty());
    let (answers, summary, page) = folder.stage("results.h5", |path| {
        let file = hdf5_file::create(path, &batch.manifest.study)?;
        let gathered = samples::write(&file, batch, progress)?;
        let answers = Answers::of(&file, batch, gathered, progress)?;
        answers.warn(notes);
        answers.write(&file)?;
        drawings::write_spectra(&file.create_group("spectra")?, &batch.manifest.spectrum, &[])?;
        let summary = summary::of(&answers);
        summary.write(&file)?;
        file.flush()?;
        file.close()?;
        Ok((answers, summary, report::of(path, None)?))
    })?;
    if csv {
        folder.stage(CSV_FILES[0].0, |path| csv_files::samples(path, batch))?;
        folder.stage(CSV_FILES[1].0, |path| csv_files::statistics(path, &answers))?;
    }
    folder.stage(report::NAME, |path| Ok(std::fs::write(path, page)?))?;
    folder.stage("summary.json", |path| Ok(std::fs::write(path, summary.text)?))?;
    match earlier {
        Some(other) if !is_own(&other) => other.keep_aside(out, &[], "of another study or version", notes)?,
        Some(larger) if larger.samples > batch.samples => {
            larger.keep_aside(out, &[], &format!("of {} samples", larger.samples), notes)?;
        }
        Some(_) => {}
        None => {
            notes.warn_of_each(earlier::keep_aside(out, &earlier::csv_files(out))?);
            if out.join("results.h5").is_file() {
                notes.warn_of_each([say!(BatchReplacedRun { folder: out.display().to_string() })]);
            }
        }
    }
    folder.publish()?;
    Ok((answers, csv))
}
