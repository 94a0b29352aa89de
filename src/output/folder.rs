//! An output folder in which files appear whole or not at all.

use std::fs::{self, File};
use std::path::{Path, PathBuf};

use tempfile::TempDir;

use crate::error::{Error, Result};

pub type Written<T = ()> = std::result::Result<T, Box<dyn std::error::Error>>;

/// How the name of a folder of unfinished files begins.
pub const STAGING: &str = ".rotula-";

pub struct Folder {
    path: PathBuf,
    /// Within `path`, so that renaming stays on one file system. Dropping it removes its files.
    staging: Option<TempDir>,
    staged: Vec<String>,
}

impl Folder {
    pub fn new(path: &Path) -> Self {
        Self { path: path.into(), staging: None, staged: Vec::new() }
    }

    pub fn path(&self) -> &Path {
        &self.path
    }

    /// Makes the folder and finds out whether it takes files, leaving nothing in it.
    pub fn try_out(&self) -> Result<()> {
        self.new_staging().map(drop)
    }

    fn new_staging(&self) -> Result<TempDir> {
        let prefix = format!("{STAGING}.{}.", crate::batch::owner());
        let staging = || tempfile::Builder::new().prefix(&prefix).tempdir_in(&self.path);
        fs::create_dir_all(&self.path).and_then(|()| staging()).map_err(|cause| Error::writing(&self.path, cause))
    }

    /// Has `write` make a file out of sight, and flushes it to the disk.
    pub fn stage<T>(&mut self, name: &str, write: impl FnOnce(&Path) -> Written<T>) -> Result<T> {
        let staging = match self.staging.take() {
            Some(staging) => staging,
            None => self.new_staging()?,
        };
        let path = self.staging.insert(staging).path().join(name);
        let flush = |made| Ok(File::options().write(true).open(&path)?.sync_all().map(|()| made)?);
        let made = write(&path).and_then(flush).map_err(|cause| Error::writing(&self.path.join(name), cause))?;
        self.staged.push(name.into());
        Ok(made)
    }

    /// Renames the staged files into place, and returns their names.
    pub fn publish(self) -> Result<Vec<String>> {
        let Some(staging) = &self.staging else {
            return Ok(Vec::new());
        };
        // Found now, this cannot leave new files beside old ones.
        if let Some(path) = self.staged.iter().map(|name| self.path.join(name)).find(|path| path.is_dir()) {
            return Err(Error::writing(&path, "a folder has that name"));
        }
        for name in &self.staged {
            let path = self.path.join(name);
            fs::rename(staging.path().join(name), &path).map_err(|cause| Error::writing(&path, cause))?;
        }
        Ok(self.staged)
    }
}
