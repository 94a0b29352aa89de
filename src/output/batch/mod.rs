//! The merged results of a batch. `docs/batch.md` gives their layout.

mod answers;
mod csv_files;
mod samples;
mod summary;

use std::path::Path;

pub use answers::{Answers, Judged};

use super::folder::{Folder, STAGING, Written};
use super::{drawings, hdf5_file, report};
use crate::analysis::Progress;
use crate::batch::{Complete, Lock};
use crate::error::Result;
use crate::notes::Notes;

/// Earlier results stay until the new ones are whole.
pub fn merge(out: &Path, batch: &Complete, csv: bool, notes: &mut Notes, progress: &dyn Progress) -> Result<Answers> {
    let lock = Lock::take_merge(out, || progress.say("waiting for another process, which is merging this batch"))?;
    lock.sweep(out, |name| name.starts_with(STAGING))?;
    let (mut folder, stale) = (Folder::new(out), !is_merged(out, batch.samples, false));
    let (answers, summary, page) = folder.stage("results.h5", |path| {
        let file = hdf5_file::create(path, &batch.manifest.study)?;
        let gathered = samples::write(&file, batch, progress)?;
        let answers = Answers::of(&file, batch, gathered, progress)?;
        answers.warn(notes);
        answers.write(&file)?;
        drawings::write_spectra(&file.create_group("spectra")?, &batch.manifest.spectrum, &[])?;
        let summary = summary::of(&answers);
        hdf5_file::text(&file, "summary", &summary)?;
        file.flush()?;
        file.close()?;
        Ok((answers, summary, report::of(path, None)?))
    })?;
    if csv {
        folder.stage("samples.csv", |path| csv_files::samples(path, batch))?;
        folder.stage("statistics.csv", |path| csv_files::statistics(path, &answers))?;
    }
    folder.stage(report::NAME, |path| Ok(std::fs::write(path, page)?))?;
    folder.stage("summary.json", |path| Ok(std::fs::write(path, summary)?))?;
    folder.publish()?;
    for path in ["samples.csv", "statistics.csv"]
        .map(|name| out.join(name))
        .iter()
        .filter(|path| !csv && path.is_file() && stale)
    {
        notes.warn(format!("{} is of an earlier merge; --csv writes it anew", path.display()));
    }
    Ok(answers)
}

/// Whether `out` has the results of this many samples, and its CSV files too if they are wanted.
pub fn is_merged(out: &Path, samples: u64, csv: bool) -> bool {
    let summary = std::fs::read(out.join("summary.json"))
        .ok()
        .and_then(|bytes| serde_json::from_slice::<serde_json::Value>(&bytes).ok());
    summary.is_some_and(|summary| summary["samples"] == samples)
        && out.join("results.h5").is_file()
        && (!csv || out.join("samples.csv").is_file())
}
