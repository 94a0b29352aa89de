//! What the codes ask: from a site to its spectrum, and from peaks to design values.

mod constants;
mod design_rule;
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

pub use constants::{G, REFERENCE_DAMPING};
pub use design_rule::{Components, DesignRule, Statistic};
pub use municipality::{Municipality, Unplaced};
pub use site::{Ground, Layer, Site, Soil};
pub use spectrum::{Ordinates, Spectrum};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Code {
    Ncse02,
    Ncsp07,
    Ncse94,
    En1998Buildings,
    En1998Bridges,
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
