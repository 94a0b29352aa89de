//! A study's records alone.

use std::sync::Arc;

use super::model::Model;
use super::progress::Progress;
use super::records::{RecordPlan, USUAL_PERIODS};
use crate::code::{Code, Site};
use crate::error::{Result, Source};
use crate::motion::synthesis::{Misfit, Target};
use crate::motion::{RecordSet, recorded_axes};
use crate::notes::Notes;
use crate::study::Study;
use crate::words::say;

pub struct Motions {
    pub source: Arc<Source>,
    pub code: Code,
    pub site: Site,
    pub sets: Vec<RecordSet>,
    /// The fit of the sets' mean along each axis that has records, between `periods`.
    pub mean: Vec<(usize, Misfit)>,
    pub periods: [f64; 2],
}

/// The records that a run would use, before they are made.
pub struct MotionPlan {
    source: Arc<Source>,
    code: Code,
    site: Site,
    records: RecordPlan,
}

impl MotionPlan {
    /// The structure is read only for its periods, if there is one.
    pub fn new(study: &Study, notes: &mut Notes) -> Result<Self> {
        let seismic = study.seismic(notes)?;
        let records = study.records(notes)?;
        // What is assumed or odd in an analysis and its checks is not this job's concern.
        let unsaid = &mut Notes::default();
        let fit = study.fit_rule(seismic.code, unsaid)?;
        let model = study
            .has_structure()
            .then(|| Model::new(study, study.seismic(unsaid)?, Some(&records), unsaid))
            .transpose()?;
        let site = seismic.site(model.as_ref().map(|model| model.period), notes);
        let periods = model.map(|model| model.sensitive_periods(&fit));
        let records = RecordPlan::new(&records, seismic.code, &site, fit, periods, notes)?;
        Ok(Self { source: study.source.clone(), code: seismic.code, site, records })
    }

    pub fn make(self, notes: &mut Notes, progress: &dyn Progress) -> Motions {
        let Self { source, code, site, records } = self;
        let [first, last] = site.spectrum.periods();
        let periods = records.periods().unwrap_or(USUAL_PERIODS.map(|end| end.clamp(first, last)));
        let sets = records.make(&site.spectrum, notes, progress);
        if sets.iter().any(|set| !set.supports.is_empty()) {
            notes.warn(say!(SupportRecordsNotWritten));
        }
        let misfit = |axis| Misfit::of_mean(&sets, Target { spectrum: &site.spectrum, axis, periods });
        let mean = recorded_axes(&sets).map(|axis| (axis, misfit(axis))).collect();
        Motions { source, code, site, sets, mean, periods }
    }
}
