//! What the user must be told besides the results.

use std::path::Path;

use serde::Serialize;

use crate::error::Source;

/// Beyond this many, warnings are no longer read.
const MOST_WARNINGS: usize = 200;

#[derive(Clone, Debug, Default, Serialize)]
pub struct Notes {
    /// Values that the study did not give.
    pub assumptions: Vec<Assumption>,
    pub warnings: Vec<String>,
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
    pub value: String,
    pub origin: &'static str,
}

/// The origin of a default that comes from no code.
pub const OWN_DEFAULT: &str = "rotula's default";

impl Notes {
    pub fn assume(&mut self, key: &str, value: impl ToString, origin: &'static str) {
        let assumption = Assumption { key: key.into(), value: value.to_string(), origin };
        if !self.assumptions.contains(&assumption) {
            self.assumptions.push(assumption);
        }
    }

    pub fn warn(&mut self, warning: impl Into<String>) {
        let warning = if self.warnings.len() == MOST_WARNINGS {
            "there are more warnings than these".into()
        } else {
            warning.into()
        };
        if self.takes_warnings() && !self.warnings.contains(&warning) {
            self.warnings.push(warning);
        }
    }

    /// The verdict rests on the study's own figure at `key`.
    pub fn rest_on(&mut self, key: &str) {
        if !self.replaced.iter().any(|known| known == key) {
            self.replaced.push(key.into());
        }
    }

    pub fn warn_of_laxer(&mut self, key: &str, warning: String) {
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
