//! The cases that a time history takes through every record set.

use crate::check::{Design, History};
use crate::code::DesignRule;
use crate::solver::{Ending, Outcome};
use crate::structure::Gauges;
use crate::structure::bridge::Bound;
use crate::study::Structure;
use crate::words::Message;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum CaseName {
    Nominal,
    /// A bridge with other properties of its devices and its soil.
    Bound(Bound),
    /// A building with its masses moved, by these signs along X and Y.
    Eccentric([f64; 2]),
}

/// One that is run besides the nominal structure.
pub struct AnalysisCase {
    pub name: CaseName,
    pub structure: Structure,
    /// What its checks need to be watched.
    pub gauges: Gauges,
    /// Those of its Rayleigh damping, unless they are the nominal structure's.
    pub damping_periods: Option<[f64; 2]>,
}

pub struct CaseResponse {
    pub name: CaseName,
    pub gauges: Gauges,
    /// By set.
    pub outcomes: Vec<Outcome>,
    /// For each set that did not finish, why.
    pub endings: Vec<Option<Message>>,
    /// None unless every set finished.
    pub design: Option<Design>,
}

impl CaseName {
    /// As the results have it: "lower", or "+X-Y".
    pub fn label(self) -> String {
        match self {
            Self::Nominal => Bound::Nominal.name().into(),
            Self::Bound(bound) => bound.name().into(),
            Self::Eccentric(signs) => {
                let [x, y] = signs.map(|sign| if sign > 0.0 { '+' } else { '-' });
                format!("{x}X{y}Y")
            }
        }
    }
}

impl CaseResponse {
    pub fn history<'a>(&'a self, rule: &'a DesignRule) -> History<'a> {
        History { rule, gauges: &self.gauges, outcomes: &self.outcomes }
    }

    /// The first set that diverged, and why.
    pub fn divergence(&self) -> Option<(usize, &Message)> {
        let set = self.outcomes.iter().position(|outcome| matches!(outcome.ending, Ending::Diverged(..)))?;
        Some((set, self.endings[set].as_ref()?))
    }
}
