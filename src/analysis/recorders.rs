//! The quantities that a time history keeps, within what a machine can hold.

use super::model::Model;
use super::time_history::TimeHistory;
use crate::error::{Error, Place, Result};
use crate::memory;
use crate::solver::Requests;
use crate::structure::{Gauges, Measure, Quantity};
use crate::study::{Records, Selection, Study};

/// The values that a run's histories may hold, which is 4 GB, and the peaks of all its sets.
const MOST_HISTORY_VALUES: usize = 1_000_000_000;
const MOST_PEAKS: usize = 20_000_000;
/// What a peak takes on its way to `summary.json`, in bytes.
const PEAK_MEMORY: f64 = 400.0;

#[derive(Clone, Default)]
pub struct Recorders {
    pub peaks: Vec<Quantity>,
    pub histories: Vec<Quantity>,
    /// Those whose last value is kept.
    pub residuals: Vec<Quantity>,
}

impl Recorders {
    /// Those of a run.
    pub fn new(study: &Study, model: &Model, records: &Records, time_history: &TimeHistory) -> Result<Self> {
        let steps = time_history.steps();
        let recorders = Self::over(steps.iter().sum(), study, model)?;
        refuse_too_many_peaks(steps.len() * recorders.peaks.len(), &records.place)?;
        Ok(recorders)
    }

    /// Those of `[output]`, for this many steps in all.
    pub(super) fn over(steps: usize, study: &Study, model: &Model) -> Result<Self> {
        let output = study.output()?;
        let all = model.quantities();
        let peaks = output.peaks.of(&all)?;
        let histories = output.histories.of(&all)?;
        // The time and the ground's three accelerations are kept too.
        refuse_too_long(&output.histories, steps.saturating_mul(histories.len() + 4))?;
        let residuals = all.into_iter().filter(|quantity| quantity.measure.has_residual()).collect();
        Ok(Self { peaks, histories, residuals })
    }

    /// Only those that keep residual values keep the energy's history.
    pub(super) fn requests(&self, gauges: Gauges) -> Requests {
        Requests {
            peaks: measures(&self.peaks),
            histories: measures(&self.histories),
            finals: measures(&self.residuals),
            gauges,
            energy: !self.residuals.is_empty(),
        }
    }
}

pub fn measures(quantities: &[Quantity]) -> Vec<Measure> {
    quantities.iter().map(|quantity| quantity.measure).collect()
}

fn refuse_too_long(histories: &Selection, values: usize) -> Result<()> {
    let remedy = "name fewer in `output.histories`, or use fewer sets or a longer step";
    if values > MOST_HISTORY_VALUES {
        let [needed, limit] = [values, MOST_HISTORY_VALUES].map(|values| (4e-9 * values as f64).ceil());
        let problem = format!("the histories would take {needed} GB, and the limit is {limit} GB");
        return Err(Error::input(problem, remedy).at(&histories.place));
    }
    // Each value takes four bytes, and the records and the writing some more.
    memory::require(5.0 * values as f64, "the histories", remedy).map_err(|error| error.at(&histories.place))
}

fn refuse_too_many_peaks(peaks: usize, place: &Place) -> Result<()> {
    let remedy = "use `rotula batch`, or name fewer in `output.peaks`";
    if peaks > MOST_PEAKS {
        let problem = format!("the sets would have {peaks} peaks, and the limit is {MOST_PEAKS}");
        return Err(Error::input(problem, remedy).at(place));
    }
    memory::require(PEAK_MEMORY * peaks as f64, "the peaks of all the sets", remedy).map_err(|error| error.at(place))
}
