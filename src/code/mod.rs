//! What the codes ask: from a site to its spectrum, and from peaks to design values.

pub mod earth;
pub mod en1998;
mod municipality;
pub mod ncse02;
pub mod ncse94;
pub mod ncsp07;
mod site;
mod spectrum;
#[cfg(test)]
mod tests;

pub use municipality::{Municipality, Unplaced};
pub use site::{Ground, Layer, Site, Soil};
pub use spectrum::{Ordinates, Spectrum};

/// Standard gravity, m/s².
pub const G: f64 = 9.80665;
/// The damping ratio at which the codes define their spectra and judge records.
pub const REFERENCE_DAMPING: f64 = 0.05;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Code {
    Ncse02,
    Ncsp07,
    Ncse94,
    En1998Buildings,
    En1998Bridges,
}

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

impl DesignRule {
    /// The design value of the sets' `peaks`.
    pub fn value(&self, peaks: &[f64]) -> f64 {
        self.factor
            * match self.statistic {
                Statistic::Mean => peaks.iter().sum::<f64>() / peaks.len().max(1) as f64,
                Statistic::Largest => peaks.iter().copied().fold(0.0, f64::max),
            }
    }
}

impl Code {
    pub const NAMES: [(&str, Self); 5] = [
        ("NCSE-02", Self::Ncse02),
        ("NCSP-07", Self::Ncsp07),
        ("NCSE-94", Self::Ncse94),
        ("EN1998-1", Self::En1998Buildings),
        ("EN1998-2", Self::En1998Bridges),
    ];

    pub fn name(self) -> &'static str {
        Self::NAMES[self as usize].0
    }

    /// The rule for a study of `sets` record sets, `recorded` or artificial.
    pub fn design_rule(self, sets: usize, recorded: bool) -> DesignRule {
        match self {
            Self::Ncse02 => ncse02::DESIGN_RULE,
            Self::Ncsp07 => ncsp07::design_rule(sets),
            Self::Ncse94 => ncse94::design_rule(recorded),
            Self::En1998Buildings => en1998::building_rule(sets),
            Self::En1998Bridges => en1998::bridge_rule(sets),
        }
    }
}
