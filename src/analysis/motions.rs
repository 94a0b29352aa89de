//! A study's records alone.

use std::sync::Arc;

use super::Progress;
use super::prepared::prepare;
use super::records::{Plan, USUAL_PERIODS};
use crate::code::{Code, Site};
use crate::error::{Result, Source};
use crate::motion::synthesis::{Misfit, Target};
use crate::motion::{RecordSet, recorded_axes};
use crate::notes::Notes;
use crate::study::Study;

pub struct Motions {
    pub source: Arc<Source>,
    pub code: Code,
    pub site: Site,
    pub sets: Vec<RecordSet>,
    /// The fit of the sets' mean along each axis that has records, between `periods`.
    pub mean: Vec<(usize, Misfit)>,
    pub periods: [f64; 2],
}

/// The records that [`super::run`] would use. The structure is read only for its periods, if there is one.
pub fn motions(
    study: &Study,
    notes: &mut Notes,
    progress: &dyn Progress,
    ready: &mut dyn FnMut() -> Result<()>,
) -> Result<Motions> {
    let (seismic, records) = (study.seismic(notes)?, study.records(notes)?);
    // What is assumed or odd in an analysis and its checks is not this job's concern.
    let unsaid = &mut Notes::default();
    let fit = study.fit_rule(seismic.code, unsaid)?;
    let responds = |unsaid| {
        prepare(study, &seismic, Some(&records), unsaid, |prepared, _| Ok((prepared.period, prepared.response(&fit))))
    };
    let (period, response) = study.has_structure()?.then(|| responds(unsaid)).transpose()?.unzip();
    let site = seismic.site(period, notes);
    let plan = Plan::new(&records, seismic.code, &site, fit, response, notes)?;
    let [first, last] = site.spectrum.periods();
    let periods = plan.periods().unwrap_or(USUAL_PERIODS.map(|end| end.clamp(first, last)));
    ready()?;
    let sets = plan.make(&site.spectrum, notes, progress);
    if sets.iter().any(|set| !set.supports.is_empty()) {
        notes.warn("the supports' own records are not written; each takes the factor of its set");
    }
    let mean = recorded_axes(&sets)
        .map(|axis| (axis, Misfit::of_mean(&sets, Target { spectrum: &site.spectrum, axis, periods })))
        .collect();
    Ok(Motions { source: study.source.clone(), code: seismic.code, site, sets, mean, periods })
}
