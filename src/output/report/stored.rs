//! A results file, and the language in which it is told.

use std::path::Path;

use hdf5::types::VarLenUnicode;
use serde_json::Value;

use super::cells::text;
use crate::output::folder::Written;
use crate::output::stored_summary::StoredSummary;
use crate::output::{FORMAT, hdf5_file};
use crate::words::{Language, Message, Names, recognised};

pub struct Stored {
    pub file: hdf5::File,
    /// Its messages are in the `language` already, unless it `is_earlier`.
    pub summary: Value,
    pub language: Language,
    /// Whether it is of an earlier release, which stored only English.
    pub is_earlier: bool,
}

impl Stored {
    pub fn open(results: &Path, language: Option<Language>) -> Written<Self> {
        let file = hdf5_file::open(results)?;
        if file.attr("format")?.read_scalar::<u32>()? > FORMAT {
            return Err("it was written by a later version of rotula".into());
        }
        let StoredSummary { text, phrases } = StoredSummary::read(&file)?;
        let mut summary: Value = serde_json::from_str(&text)?;
        let asked = if summary["language"] == "es" { Language::Spanish } else { Language::English };
        let language = language.unwrap_or(asked);
        if let Some(phrases) = &phrases
            && language != Language::English
        {
            phrases.translate(&mut summary, language);
        }
        Ok(Self { file, summary, language, is_earlier: phrases.is_none() })
    }

    pub fn words(&self, message: Message) -> String {
        self.language.words(&message)
    }

    /// One of the summary's messages, which may hold the user's ids.
    pub fn phrase(&self, value: &Value) -> String {
        phrase(text(value), self.language, self.is_earlier)
    }

    pub fn name(&self, names: Names, value: &Value) -> String {
        self.words(names.message(&text(value)))
    }

    /// Such as `NCSP-07 table 4.2`.
    pub fn citation(&self, value: &Value) -> String {
        self.words(Message::list(" ", text(value).split(' ').map(|word| Names::Citation.message(word))))
    }

    /// Empty if the file lacks it.
    pub fn numbers(&self, name: &str) -> Vec<f64> {
        self.file.dataset(name).and_then(|dataset| dataset.read_raw()).unwrap_or_default()
    }

    pub fn texts(&self, name: &str) -> Vec<String> {
        let texts = self.file.dataset(name).and_then(|dataset| dataset.read_raw::<VarLenUnicode>());
        texts.unwrap_or_default().iter().map(VarLenUnicode::to_string).collect()
    }
}

fn phrase(stored: String, language: Language, is_earlier: bool) -> String {
    if is_earlier && language != Language::English { language.words(&recognised(&stored)) } else { stored }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn earlier_phrases_are_translated_part_by_part_and_ids_stay() {
        for (english, spanish) in [
            ("storey 2 along Y, west edge, masses moved -X+Y", "planta 2 según Y, borde oeste, masas desplazadas -X+Y"),
            ("Pila <1>, in the hinges, transverse", "Pila <1>, en las rótulas, transversal"),
            (
                "y: mean spectrum at 0.7 s, the worst of 0.1 to 1 s",
                "y: espectro medio en 0.7 s, el peor entre 0.1 y 1 s",
            ),
        ] {
            assert_eq!(phrase(english.into(), Language::Spanish, true), spanish);
        }
    }
}
