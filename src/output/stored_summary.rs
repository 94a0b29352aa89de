//! A summary as it is stored: in English, and in `results.h5` with the typed form of each of its messages too.

use hdf5::File;
use hdf5::types::VarLenUnicode;
use serde_json::{Value, json};

use super::folder::Written;
use super::hdf5_file;
use crate::words::Phrases;

const SUMMARY: &str = "summary";
const PHRASES: &str = "phrases";

pub struct StoredSummary {
    /// That of `summary.json`.
    pub text: String,
    /// None in the results of earlier releases.
    pub phrases: Option<Phrases>,
}

impl StoredSummary {
    pub fn of(mut summary: Value) -> Self {
        let phrases = Phrases::take_from(&mut summary);
        Self { text: format!("{summary:#}\n"), phrases: Some(phrases) }
    }

    pub fn write(&self, file: &File) -> hdf5::Result<()> {
        hdf5_file::text(file, SUMMARY, &self.text)?;
        match &self.phrases {
            Some(phrases) => hdf5_file::text(file, PHRASES, &json!(phrases).to_string()),
            None => Ok(()),
        }
    }

    pub fn read(file: &File) -> Written<Self> {
        let text = |name| file.dataset(name)?.read_scalar::<VarLenUnicode>();
        let phrases = if file.link_exists(PHRASES) { Some(serde_json::from_str(&text(PHRASES)?)?) } else { None };
        Ok(Self { text: text(SUMMARY)?.to_string(), phrases })
    }
}
