//! The languages of the report.

use serde::{Deserialize, Serialize};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Language {
    #[serde(rename = "en")]
    English,
    #[serde(rename = "es")]
    Spanish,
}

impl Language {
    pub const NAMES: [(&str, Self); 4] =
        [("en", Self::English), ("es", Self::Spanish), ("english", Self::English), ("spanish", Self::Spanish)];

    /// As HTML's `lang` has it.
    pub fn tag(self) -> &'static str {
        match self {
            Self::English => "en",
            Self::Spanish => "es",
        }
    }
}
