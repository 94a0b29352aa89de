//! What becomes of one sample.

use std::borrow::Cow;
use std::sync::Arc;

use crate::analysis::diagnosis;
use crate::analysis::stepping::TimeStepping;
use crate::check::Check;
use crate::code::Site;
use crate::error::{Error, Kind};
use crate::motion::RecordSet;
use crate::solver::{Outcome, Standing};
use crate::study::Structure;
use crate::words::Message;

pub struct SampleResponse<'a> {
    pub structure: Arc<Structure>,
    pub standing: Arc<Standing>,
    /// None if it is the study's own.
    pub site: Option<Site>,
    pub stepping: TimeStepping,
    pub set: Cow<'a, RecordSet>,
    pub outcome: Outcome,
    /// Collapse, the study's limits, then the structure's checks of the time history.
    pub checks: Vec<Check>,
    /// The warning, if a slider lifted off.
    pub landing: Option<Message>,
}

/// Why a sample has no time history.
#[derive(Clone)]
pub enum Unanalysed {
    /// It cannot carry its own weight.
    Collapsed(String),
    /// Its numbers are not physical.
    Rejected(String),
}

impl SampleResponse<'_> {
    /// Why it did not finish.
    pub fn ending(&self) -> Option<Message> {
        diagnosis::ending(&self.outcome, self.stepping.settings.dt, &self.structure)
    }
}

impl From<Error> for Unanalysed {
    fn from(error: Error) -> Self {
        if error.kind == Kind::Crushed { Self::Collapsed(error.to_string()) } else { Self::Rejected(error.to_string()) }
    }
}
