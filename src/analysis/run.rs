//! The stages of a run, in their order.

use super::model::Model;
use super::progress::Progress;
use super::recorders::Recorders;
use super::response::Response;
use super::results::Results;
use super::time_history::TimeHistory;
use super::verdict::Verdict;
use crate::error::Result;
use crate::notes::Notes;
use crate::study::Study;

/// A run up to where its long work begins. Whatever is wrong with its study has been found by then.
pub struct Run {
    pub model: Model,
    pub time_history: TimeHistory,
    pub recorders: Recorders,
}

impl Run {
    pub fn new(study: &Study, notes: &mut Notes) -> Result<Self> {
        notes.used_study(&study.source);
        // Only the results show it, but a fault in it must not wait for them.
        study.title()?;
        study.warn_of_unread(notes)?;
        let seismic = study.seismic(notes)?;
        let records = study.records(notes)?;
        let model = Model::new(study, seismic, Some(&records), notes)?;
        let time_history = TimeHistory::new(study, &model, &records, notes)?;
        let recorders = Recorders::new(study, &model, &records, &time_history)?;
        Ok(Self { model, time_history, recorders })
    }

    pub fn finish(self, study: &Study, notes: &mut Notes, progress: &dyn Progress) -> Result<Results> {
        let response = Response::new(&self.model, self.time_history, self.recorders, notes, progress)?;
        let verdict = Verdict::new(&self.model, &response, notes)?;
        Results::new(study, self.model, response, verdict)
    }
}
