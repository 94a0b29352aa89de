//! What earlier commands left in a folder: a merged batch is never lost, and nothing stale stays beside new results.

use std::fs;
use std::io::Read;
use std::path::{Path, PathBuf};

use hdf5::types::VarLenUnicode;
use serde_json::Value;

use super::{hdf5_file, report};
use crate::batch::{EARLIER, Manifest, Shard};
use crate::error::{Error, Result};
use crate::notes::Notes;

/// A batch's, each with how its first line begins.
pub(super) const CSV_FILES: [(&str, &str); 2] =
    [("samples.csv", "sample,status,intensity,"), ("statistics.csv", "quantity,units,intensity,")];
/// The last is moved last, since it tells what the others are.
const RESULTS: [&str; 3] = [report::NAME, "summary.json", "results.h5"];

/// The results of a batch.
pub struct Merged {
    pub fingerprint: String,
    pub samples: u64,
}

impl Merged {
    fn of(summary: &[u8]) -> Option<Self> {
        let summary: Value = serde_json::from_slice(summary).ok()?;
        Some(Self { fingerprint: summary["fingerprint"].as_str()?.into(), samples: summary["samples"].as_u64()? })
    }

    fn by_summary(out: &Path) -> Option<Self> {
        Self::of(&fs::read(out.join("summary.json")).ok()?)
    }

    /// Going by `results.h5`, which stands alone, or else by the summary.
    pub fn in_folder(out: &Path) -> Option<Self> {
        let Ok(file) = hdf5_file::open(&out.join("results.h5")) else {
            return Self::by_summary(out);
        };
        // A run's summary can be large, and need not be read.
        let summary =
            file.link_exists("parameter_names").then(|| file.dataset("summary")?.read_scalar::<VarLenUnicode>());
        Self::of(summary?.ok()?.as_bytes())
    }

    /// Moves its files away, with the folders `also`. Tasks that do so at once all pick the same place.
    pub(super) fn keep_aside(&self, out: &Path, also: &[&str], why: &str, notes: &mut Notes) -> Result<()> {
        let stem: String = self.fingerprint.chars().filter(char::is_ascii_hexdigit).take(8).collect();
        let aside = out.join(EARLIER).join(format!("{stem}-samples-{}", self.samples));
        let also = also.iter().filter(|name| !aside.join(name).exists());
        let names: Vec<_> = also.copied().chain(csv_files(out)).chain(RESULTS).collect();
        move_into(out, &names, &aside)?;
        notes.warn(format!("{} held a merged batch {why}, which is now kept in {}", out.display(), aside.display()));
        Ok(())
    }
}

/// Whether `out` has the results of this batch and this many samples, and its CSV files too if they are wanted.
pub fn is_merged(out: &Path, fingerprint: &str, samples: u64, csv: bool) -> bool {
    Merged::by_summary(out).is_some_and(|merged| merged.fingerprint == fingerprint && merged.samples == samples)
        && out.join("results.h5").is_file()
        && (!csv || out.join(CSV_FILES[0].0).is_file())
}

/// Before a batch begins: keeps another one's results aside, with the folders `also`.
pub fn make_way(out: &Path, manifest: &Manifest, also: &[&str], notes: &mut Notes) -> Result<()> {
    match Merged::in_folder(out).filter(|merged| merged.fingerprint != manifest.columns.fingerprint) {
        Some(other) => other.keep_aside(out, also, "of another study or version", notes),
        None => Ok(()),
    }
}

/// A run replaces a run, but never a batch.
pub fn refuse_batch(out: &Path) -> Result<()> {
    match Shard::begun(out).is_ok_and(|shards| !shards.is_empty()) || Merged::in_folder(out).is_some() {
        true => Err(Error::input(
            format!("{} holds a batch, whose results a run would replace", out.display()),
            "give another --out",
        )),
        false => Ok(()),
    }
}

/// Those that a batch wrote, and not the user.
pub(super) fn csv_files(out: &Path) -> Vec<&'static str> {
    let is_ours = |(name, start): &(&str, &str)| {
        let mut found = vec![0; start.len()];
        fs::File::open(out.join(name)).and_then(|mut file| file.read_exact(&mut found)).is_ok()
            && found == start.as_bytes()
    };
    CSV_FILES.into_iter().filter(is_ours).map(|(name, _)| name).collect()
}

/// The files in `out` whose names pass a `test`.
pub(super) fn named(out: &Path, test: impl Fn(&str) -> bool) -> Vec<String> {
    let names = fs::read_dir(out).into_iter().flatten().filter_map(|entry| entry.ok()?.file_name().into_string().ok());
    let mut names: Vec<_> = names.filter(|name| test(name) && out.join(name).is_file()).collect();
    names.sort();
    names
}

/// Moves files that are of an earlier study to a folder of their own. Returns what to tell the user, if there were any.
pub(super) fn keep_aside(out: &Path, names: &[impl AsRef<str>]) -> Result<Option<String>> {
    let Some(first) = names.first() else {
        return Ok(None);
    };
    let aside: PathBuf =
        (1..).map(|k: u64| out.join(EARLIER).join(k.to_string())).find(|path| !path.exists()).unwrap_or_default();
    move_into(out, names, &aside)?;
    let more = if names.len() > 1 { format!(" and {} more", names.len() - 1) } else { String::new() };
    Ok(Some(format!("{}{more}, left by an earlier command, moved to {}", first.as_ref(), aside.display())))
}

fn move_into(out: &Path, names: &[impl AsRef<str>], aside: &Path) -> Result<()> {
    fs::create_dir_all(aside).map_err(|cause| Error::writing(aside, cause))?;
    names.iter().map(AsRef::as_ref).try_for_each(|name| match fs::rename(out.join(name), aside.join(name)) {
        Err(cause) if cause.kind() != std::io::ErrorKind::NotFound => Err(Error::writing(&aside.join(name), cause)),
        _ => Ok(()),
    })
}
