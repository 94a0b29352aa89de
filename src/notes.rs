//! What the user must be told besides the results.

use serde::Serialize;

#[derive(Clone, Debug, Default, Serialize)]
pub struct Notes {
    /// Values that the study did not give.
    pub assumptions: Vec<Assumption>,
    pub warnings: Vec<String>,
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
        let warning = warning.into();
        if !self.warnings.contains(&warning) {
            self.warnings.push(warning);
        }
    }
}
