//! From the sets' peaks to a design value.

use crate::working::Number;

/// How many record sets a code asks for, and how their peaks become a design value.
#[derive(Clone, Copy, Debug)]
pub struct DesignRule {
    pub clause: &'static str,
    /// The clause that asks records to fit the spectrum.
    pub fit_clause: &'static str,
    pub sets: usize,
    pub components: Components,
    pub statistic: Statistic,
    /// Multiplies the statistic.
    pub factor: f64,
    /// That factor from the number of sets, where it hangs on it.
    pub factor_formula: Option<fn(Number) -> Number>,
}

/// What each set must hold.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Components {
    Triplet,
    HorizontalPair,
    /// Each horizontal direction in which the structure can move.
    AsModelled,
}

/// What is taken of the sets' peaks.
#[derive(Clone, Copy, Debug, PartialEq, Eq, serde::Serialize)]
#[serde(rename_all = "lowercase")]
pub enum Statistic {
    Mean,
    Largest,
}

impl Statistic {
    pub fn of(self, peaks: &[f64]) -> f64 {
        match self {
            Self::Mean => peaks.iter().sum::<f64>() / peaks.len().max(1) as f64,
            Self::Largest => peaks.iter().copied().fold(0.0, f64::max),
        }
    }
}

impl DesignRule {
    /// The design value of the sets' `peaks`.
    pub fn value(&self, peaks: &[f64]) -> f64 {
        self.factor * self.statistic.of(peaks)
    }
}
