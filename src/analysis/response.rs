//! The second stage: the accelerograms, and what each case of the model does under them.

use rayon::prelude::*;

use super::case::{AnalysisCase, CaseName, CaseResponse};
use super::landing::Sliders;
use super::model::Model;
use super::progress::Progress;
use super::recorders::Recorders;
use super::stepping::TimeStepping;
use super::time_history::TimeHistory;
use super::{diagnosis, gravity};
use crate::check::{Design, FitRule};
use crate::code::DesignRule;
use crate::error::Result;
use crate::lanes::level;
use crate::motion::RecordSet;
use crate::notes::Notes;
use crate::solver::{Requests, Settings, Standing, Transient};
use crate::study::Structure;

pub struct Response {
    pub accelerograms: Accelerograms,
    pub stepping: TimeStepping,
    pub rule: DesignRule,
    /// The quantities that each outcome's peaks, histories and final values belong to.
    pub recorders: Recorders,
    pub nominal: CaseResponse,
    /// In the order of [`Model::cases`]. They have no histories.
    pub others: Vec<CaseResponse>,
}

/// The record sets, and what their checks need to know of them.
pub struct Accelerograms {
    pub sets: Vec<RecordSet>,
    pub are_recorded: bool,
    /// That of artificial ones.
    pub seed: Option<u64>,
    /// Of artificial ones: the least that their stationary part should last, and what it does.
    pub stationary_part: Option<[f64; 2]>,
    pub fit: FitRule,
    /// The longest period at which they matter.
    pub longest_period: f64,
}

/// What all the cases share.
struct Shaking<'a> {
    sets: &'a [RecordSet],
    rule: DesignRule,
    progress: &'a dyn Progress,
}

impl Response {
    pub fn new(
        model: &Model,
        time_history: TimeHistory,
        recorders: Recorders,
        notes: &mut Notes,
        progress: &dyn Progress,
    ) -> Result<Self> {
        let steps: usize = time_history.steps().into_iter().sum();
        let TimeHistory { fit, records, seed, stepping } = time_history;
        let accelerograms = Accelerograms {
            are_recorded: records.is_recorded(),
            seed,
            stationary_part: records.stationary_part(),
            fit,
            longest_period: model.sensitive_periods(&fit).judged.in_plan()[1],
            sets: records.make(&model.site.spectrum, notes, progress),
        };
        let rule = model.seismic.code.design_rule(accelerograms.sets.len(), accelerograms.are_recorded);
        let shaking = Shaking { sets: &accelerograms.sets, rule, progress };

        let cases = model.cases();
        progress.begin("integrating", steps * (1 + cases.len()));
        let run_nominal = || {
            let requests = Requests { energy: true, ..recorders.requests(model.gauges()) };
            shaking.run(CaseName::Nominal, &model.structure, &model.standing, stepping.settings, requests, notes)
        };
        let run_other = |case: AnalysisCase| -> Result<(CaseResponse, Notes)> {
            let mut notes = Notes::default();
            let standing = gravity::reviewed(&case.structure, &model.analysis, &mut notes)?;
            let settings = case.damping_periods.map_or(stepping.settings, |periods| stepping.damped_at(periods));
            let requests = Requests { histories: Vec::new(), energy: false, ..recorders.requests(case.gauges) };
            Ok((shaking.run(case.name, &case.structure, &standing, settings, requests, &mut notes), notes))
        };
        let (nominal, ran) = rayon::join(run_nominal, || cases.into_par_iter().map(run_other).collect::<Vec<_>>());

        let mut others = Vec::new();
        for other in ran {
            let (response, own_notes) = other?;
            own_notes.warnings.into_iter().for_each(|warning| notes.warn(warning));
            others.push(response);
        }
        Ok(Self { accelerograms, stepping, rule, recorders, nominal, others })
    }

    /// The nominal one first.
    pub fn cases(&self) -> impl Iterator<Item = &CaseResponse> {
        std::iter::once(&self.nominal).chain(&self.others)
    }
}

impl Shaking<'_> {
    fn run(
        &self,
        name: CaseName,
        structure: &Structure,
        standing: &Standing,
        settings: Settings,
        requests: Requests,
        notes: &mut Notes,
    ) -> CaseResponse {
        let sliders = Sliders::of(&structure.frame);
        let requests = Requests { gauges: sliders.beside(requests.gauges), ..requests };
        let transient = Transient::new(standing, settings, &requests);
        let outcomes = transient.run(level(), self.sets, &|steps| self.progress.advance(steps));
        diagnosis::warn_of_imbalance(&outcomes, notes);
        if let Some(warning) = sliders.warning(&requests.gauges, &outcomes) {
            notes.warn(warning);
        }
        CaseResponse {
            name,
            gauges: requests.gauges,
            endings: outcomes.iter().map(|outcome| diagnosis::ending(outcome, settings.dt, structure)).collect(),
            design: Design::of(&self.rule, &outcomes),
            outcomes,
        }
    }
}
