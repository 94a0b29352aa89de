//! What the user must be told besides the results.

use std::path::Path;

use serde::Serialize;

use crate::error::Source;
use crate::words::{Message, say};

/// Beyond this many, warnings are no longer read.
const MOST_WARNINGS: usize = 200;

#[derive(Clone, Debug, Default, Serialize)]
pub struct Notes {
    /// Values that the study did not give.
    pub assumptions: Vec<Assumption>,
    pub warnings: Vec<Message>,
    /// Keys by which the study replaces a stand-in with a figure that the program cannot vouch for.
    #[serde(skip)]
    pub replaced: Vec<String>,
    /// The study, and the files that it names.
    pub inputs: Vec<Input>,
}

#[derive(Clone, Debug, Serialize)]
pub struct Input {
    pub path: String,
    pub sha256: String,
}

#[derive(Clone, Debug, PartialEq, Serialize)]
pub struct Assumption {
    /// The study key that would replace it.
    pub key: String,
    pub value: Message,
    pub origin: Message,
}

/// The origin of a default that comes from no code.
pub const OWN_DEFAULT: Message = say!(OwnDefault);

impl Notes {
    pub fn assume(&mut self, key: &str, value: impl Into<Message>, origin: impl Into<Message>) {
        let assumption = Assumption { key: key.into(), value: value.into(), origin: origin.into() };
        if !self.assumptions.contains(&assumption) {
            self.assumptions.push(assumption);
        }
    }

    pub fn warn(&mut self, warning: impl Into<Message>) {
        let warning = if self.warnings.len() == MOST_WARNINGS { say!(MoreWarnings) } else { warning.into() };
        if self.takes_warnings() && !self.warnings.contains(&warning) {
            self.warnings.push(warning);
        }
    }

    pub fn warn_of_each<T: Into<Message>>(&mut self, warnings: impl IntoIterator<Item = T>) {
        self.warnings.extend(warnings.into_iter().map(Into::into));
    }

    /// The verdict rests on the study's own figure at `key`.
    pub fn rest_on(&mut self, key: &str) {
        if !self.replaced.iter().any(|known| known == key) {
            self.replaced.push(key.into());
        }
    }

    pub fn warn_of_laxer(&mut self, key: &str, warning: impl Into<Message>) {
        self.rest_on(key);
        self.warn(warning);
    }

    /// For those that may be many, and take time to word.
    pub fn takes_warnings(&self) -> bool {
        self.warnings.len() <= MOST_WARNINGS
    }

    pub fn used_study(&mut self, source: &Source) {
        let path = source.path.file_name().unwrap_or_default().to_string_lossy().into();
        if self.inputs.is_empty() {
            self.inputs.push(Input { path, sha256: source.sha256.clone() });
        }
    }

    /// `name` is the study's for the file at `path`, which was just read.
    pub fn used_file(&mut self, name: &str, path: &Path) {
        if !self.inputs.iter().any(|input| input.path == name) {
            let sha256 = std::fs::read(path).map(|bytes| crate::text::sha256(&bytes)).unwrap_or_default();
            self.inputs.push(Input { path: name.into(), sha256 });
        }
    }
}
