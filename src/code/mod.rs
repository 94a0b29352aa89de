//! What the codes ask: from a site to its spectrum, and from peaks to design values.

mod municipality;
pub mod ncse02;
pub mod ncsp07;
mod site;
mod spectrum;
#[cfg(test)]
mod tests;

pub use municipality::{Municipality, Unplaced};
pub use site::{Ground, Layer, Site, Soil};
pub use spectrum::Spectrum;

/// Standard gravity, m/s².
pub const G: f64 = 9.80665;
/// The damping ratio at which the codes define their spectra and judge records.
pub const REFERENCE_DAMPING: f64 = 0.05;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Code {
    Ncse02,
    Ncsp07,
}

/// How many record sets a code asks for, and how their peaks become a design value.
#[derive(Clone, Copy, Debug)]
pub struct DesignRule {
    pub clause: &'static str,
    /// The clause that asks records to fit the spectrum.
    pub fit_clause: &'static str,
    pub sets: usize,
    /// 2 for the horizontal pair, 3 with the vertical.
    pub components: usize,
    /// Multiplies the mean of the sets' peaks.
    pub factor: f64,
}

impl Code {
    pub const ALL: [Self; 2] = [Self::Ncse02, Self::Ncsp07];

    pub fn name(self) -> &'static str {
        match self {
            Self::Ncse02 => "NCSE-02",
            Self::Ncsp07 => "NCSP-07",
        }
    }

    /// The rule for a study of `sets` record sets.
    pub fn design_rule(self, sets: usize) -> DesignRule {
        match self {
            Self::Ncse02 => ncse02::DESIGN_RULE,
            Self::Ncsp07 => ncsp07::design_rule(sets),
        }
    }
}
