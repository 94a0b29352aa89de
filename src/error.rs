//! What goes wrong, where in the user's file, and what to do about it.

use std::fmt;
use std::ops::Range;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use crate::words::{Message, say};

pub type Result<T> = std::result::Result<T, Error>;

/// A text file, kept so that errors can quote it.
#[derive(Debug)]
pub struct Source {
    pub path: PathBuf,
    pub text: String,
    /// Of the file's bytes.
    pub sha256: String,
}

/// A stretch of a [`Source`], in bytes.
#[derive(Clone, Debug)]
pub struct Place {
    pub source: Arc<Source>,
    pub span: Range<usize>,
}

impl Place {
    /// Counted from 1.
    pub fn line(&self) -> usize {
        let before = self.source.text.bytes().take(self.span.start);
        1 + before.filter(|&byte| byte == b'\n').count()
    }
}

impl From<&Place> for Message {
    fn from(place: &Place) -> Self {
        say!(AtLine { file: place.source.path.display().to_string(), line: place.line() })
    }
}

impl fmt::Display for Place {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        Message::from(self).fmt(f)
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    /// The user can mend it in a file or a flag.
    Input,
    /// The same, where the structure cannot carry its own weight. In a batch that is a collapse.
    Crushed,
    Failure,
}

#[derive(Debug, thiserror::Error)]
#[error("{message}")]
pub struct Error {
    pub kind: Kind,
    pub message: String,
    pub remedy: String,
    pub place: Option<Place>,
}

impl Error {
    pub fn input(message: impl Into<String>, remedy: impl Into<String>) -> Self {
        Self { kind: Kind::Input, message: message.into(), remedy: remedy.into(), place: None }
    }

    pub fn crushed(message: impl Into<String>, remedy: impl Into<String>) -> Self {
        Self { kind: Kind::Crushed, ..Self::input(message, remedy) }
    }

    pub fn failure(message: impl Into<String>, remedy: impl Into<String>) -> Self {
        Self { kind: Kind::Failure, ..Self::input(message, remedy) }
    }

    pub fn writing(path: &Path, cause: impl fmt::Display) -> Self {
        Self::failure(
            format!("cannot write {}: {cause}", path.display()),
            "check that --out names a folder that you can write to, on a disk with room",
        )
    }

    pub fn at(mut self, place: &Place) -> Self {
        self.place = Some(place.clone());
        self
    }
}
