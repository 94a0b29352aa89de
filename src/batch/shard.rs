//! A share of a batch, and the folder that it alone writes to.

use std::fs;
use std::ops::Range;
use std::path::{Path, PathBuf};

use super::piece::Piece;
use crate::error::{Error, Result};

pub(super) const SHARDS: &str = "shards";

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Shard {
    /// Of the whole batch.
    pub samples: u64,
    pub count: u64,
    pub index: u64,
}

impl Shard {
    pub fn range(self) -> Range<u64> {
        self.index * self.samples / self.count..(self.index + 1) * self.samples / self.count
    }

    /// The shards that it is one of.
    pub fn siblings(self) -> impl Iterator<Item = Self> {
        (0..self.count).map(move |index| Self { index, ..self })
    }

    /// The name says which samples it has, so no shard needs to open another's files.
    pub fn folder(self, out: &Path) -> PathBuf {
        out.join(SHARDS).join(format!("{}-of-{}-samples-{}", self.index, self.count, self.samples))
    }

    /// Those that have a folder in `out`, in order.
    pub fn begun(out: &Path) -> Result<Vec<Self>> {
        let parse = |path: PathBuf| {
            let (index, rest) = path.file_name()?.to_str()?.split_once("-of-")?;
            let (count, samples) = rest.split_once("-samples-")?;
            let shard = Self { index: index.parse().ok()?, count: count.parse().ok()?, samples: samples.parse().ok()? };
            (shard.index < shard.count
                && shard.count.max(shard.samples) <= crate::study::MOST_SAMPLES
                && path == shard.folder(out))
            .then_some(shard)
        };
        let mut shards: Vec<_> = entries(&out.join(SHARDS))?.into_iter().filter_map(parse).collect();
        shards.sort();
        Ok(shards)
    }

    /// By their names alone.
    pub fn pieces(self, out: &Path) -> Result<Vec<Piece>> {
        Ok(entries(&self.folder(out))?.into_iter().filter_map(Piece::named).collect())
    }
}

impl std::fmt::Display for Shard {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        write!(f, "shard {}/{}", self.index, self.count)
    }
}

/// None if there is no such folder.
pub(super) fn entries(folder: &Path) -> Result<Vec<PathBuf>> {
    match fs::read_dir(folder).and_then(|entries| entries.map(|entry| Ok(entry?.path())).collect()) {
        Err(cause) if matches!(cause.kind(), std::io::ErrorKind::NotFound | std::io::ErrorKind::NotADirectory) => {
            Ok(Vec::new())
        }
        listed => listed.map_err(|cause| {
            Error::failure(
                format!("cannot read {}: {cause}", folder.display()),
                "check the folder and your right to read it",
            )
        }),
    }
}

/// The parts of `range` that none of the `pieces` has.
pub(super) fn gaps<'a>(range: Range<u64>, pieces: impl IntoIterator<Item = &'a Piece>) -> Vec<Range<u64>> {
    uncovered(range, pieces.into_iter().map(|piece| piece.samples.clone()).collect())
}

pub(super) fn uncovered(range: Range<u64>, mut had: Vec<Range<u64>>) -> Vec<Range<u64>> {
    had.sort_by_key(|samples| samples.start);
    let mut gaps = Vec::new();
    let mut next = range.start;
    for samples in had.into_iter().chain(std::iter::once(range.end..range.end)) {
        gaps.extend(Some(next..samples.start.min(range.end)).filter(|gap| !gap.is_empty()));
        next = next.max(samples.end);
    }
    gaps
}

/// Another process may have done so already.
pub(super) fn remove(path: &Path) -> Result<()> {
    match if path.is_dir() { fs::remove_dir_all(path) } else { fs::remove_file(path) } {
        Err(cause) if cause.kind() != std::io::ErrorKind::NotFound => Err(Error::writing(path, cause)),
        _ => Ok(()),
    }
}
