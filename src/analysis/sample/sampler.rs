//! Takes a hand of samples through their time histories together.

use std::borrow::Cow;
use std::collections::HashSet;
use std::sync::Arc;

use super::model::{Draw, Nominal, SampleModel};
use super::response::{SampleResponse, Unanalysed};
use crate::analysis::diagnosis;
use crate::analysis::landing::Sliders;
use crate::analysis::model::{Model, Typology};
use crate::analysis::progress::Progress;
use crate::analysis::recorders::{Recorders, measures};
use crate::analysis::records::RecordSupply;
use crate::analysis::time_history::TimeHistory;
use crate::check::{self, Check, Criterion, History};
use crate::code::DesignRule;
use crate::error::Result;
use crate::lanes::level;
use crate::motion::RecordSet;
use crate::notes::Notes;
use crate::solver::{Job, Outcome, Requests, Settings, Standing, Transient, run_together};
use crate::structure::{Gauges, Quantity};
use crate::study::{Batch, Structure};
use crate::words::say;

const LIMIT: &str = "limit";

/// A batch's study, read and found sound.
pub struct Sampler {
    pub nominal: Nominal,
    /// What is kept of every sample.
    pub recorders: Recorders,
    /// How many the structure has.
    pub quantities: usize,
    /// Of one set, with no factor.
    pub(super) rule: DesignRule,
    /// For each of the study's limits, its quantities.
    limits: Vec<Vec<Quantity>>,
    /// A bridge's or a building's, with their time-history demands alone.
    criteria: Vec<Criterion>,
    sliders: Sliders,
}

/// A sample under gravity, with its record set.
struct Loaded<'a> {
    model: SampleModel,
    structure: Arc<Structure>,
    standing: Arc<Standing>,
    /// None if they are those of the study's own criteria.
    requests: Option<Requests>,
    set: Cow<'a, RecordSet>,
}

type Sampled<T> = std::result::Result<T, Unanalysed>;

impl Sampler {
    pub fn new(batch: Batch, notes: &mut Notes) -> Result<Self> {
        let study = &batch.study;
        let seismic = study.seismic(notes)?;
        let records = study.records(notes)?;
        let model = Model::new(study, seismic, Some(&records), notes)?;
        let time_history = TimeHistory::new(study, &model, &records, notes)?;

        let all = model.quantities();
        let peaks = study.output()?.peaks.of(&all)?;
        let limits = batch.limits.iter().map(|(selection, _)| selection.of(&all)).collect::<Result<_>>()?;
        let recorders = Recorders { peaks, histories: batch.histories.of(&all)?, residuals: Vec::new() };
        let criteria = match &model.typology {
            Typology::Frame => Vec::new(),
            Typology::Bridge(bridge) => check::of_time_history(&bridge.design.criteria),
            Typology::Building(building) => building.time_history_criteria(),
        };
        let rule = DesignRule { sets: 1, factor: 1.0, ..model.seismic.code.design_rule(1, false) };
        let sliders = Sliders::of(&model.structure.frame);
        let nominal = Nominal { batch, records, model, time_history };
        refuse_idle_variables(&nominal)?;
        Ok(Self { nominal, recorders, quantities: all.len(), rule, limits, criteria, sliders })
    }

    pub fn batch(&self) -> &Batch {
        &self.nominal.batch
    }

    /// Whether each sample has a record set of its own.
    pub fn has_fresh_records(&self) -> bool {
        !self.nominal.time_history.records.is_recorded()
    }

    /// Makes or calibrates the records, which can take seconds.
    pub fn supply(&self, notes: &mut Notes, progress: &dyn Progress) -> RecordSupply {
        let Nominal { batch, model, time_history, .. } = &self.nominal;
        RecordSupply::new(time_history.records.clone(), batch.seed, &model.site.spectrum, notes, progress)
    }

    pub fn warn_of_repeats(&self, samples: u64, notes: &mut Notes) {
        let corners = match &self.nominal.model.typology {
            Typology::Building(building) => building.building().eccentric_cases().len().max(1),
            _ => 1,
        };
        let distinct = self.nominal.sets_in_turn() * corners * self.batch().intensities.len().max(1);
        if !self.has_fresh_records() && self.batch().variables.is_empty() && samples > distinct as u64 {
            notes.warn(say!(SamplesOnlyRepeat { distinct }));
        }
    }

    /// One for each of the `draws`, on this thread.
    pub fn respond<'s>(
        &self,
        supply: &'s RecordSupply,
        draws: &[Draw],
        recorders: &Recorders,
    ) -> Vec<Sampled<SampleResponse<'s>>> {
        let Nominal { batch, model, time_history, .. } = &self.nominal;
        let mut requests = recorders.requests(self.gauges(&self.criteria));
        requests.peaks.extend(measures(&self.limits.concat()));
        let loaded: Vec<_> = draws.iter().map(|draw| self.load(supply, draw, &requests)).collect();

        // Samples that differ only in their records share the study's factored matrices.
        let shared = Transient::new(&model.standing, time_history.stepping.settings, &requests);
        let mut own = Vec::new();
        for sample in loaded.iter().flatten() {
            let differs = sample.model.structure.is_some() || batch.varies("analysis.");
            let requests = sample.requests.as_ref().unwrap_or(&requests);
            own.push(differs.then(|| shared.varied(&sample.standing, sample.model.stepping.settings, requests)));
        }
        let mut jobs = Vec::new();
        for (sample, own) in loaded.iter().flatten().zip(&own) {
            jobs.push(Job { transient: own.as_ref().unwrap_or(&shared), set: &sample.set });
        }
        let mut outcomes = run_together(level(), &jobs).into_iter();

        let mut judge = |sample| self.judge(sample, outcomes.next().expect("each job has an outcome"), &requests);
        loaded.into_iter().map(|sample| sample.map(&mut judge)).collect()
    }

    fn gauges(&self, criteria: &[Criterion]) -> Gauges {
        self.sliders.beside(check::gauges_of(criteria.iter().map(|criterion| &criterion.demand)))
    }

    fn load<'s>(&self, supply: &'s RecordSupply, draw: &Draw, requests: &Requests) -> Sampled<Loaded<'s>> {
        let nominal = &self.nominal.model;
        let model = self.nominal.sample(&self.batch().drawn(&draw.values), draw)?;
        let structure = model.structure.as_ref().unwrap_or(&nominal.structure).clone();
        let mut standing = nominal.standing.clone();
        if model.structure.is_some() {
            let assembly = nominal.standing.assembly.varied(structure.frame.clone());
            standing = Arc::new(Standing::of(assembly).map_err(|unsound| diagnosis::unsound(unsound, &structure))?);
        }
        let Settings { integrator, rayleigh, dt, collapse, .. } = model.stepping.settings;
        diagnosis::refuse_collapsed(&standing, &structure, &collapse)?;
        if !standing.is_stable(integrator, rayleigh, dt) {
            return Err(Unanalysed::Rejected("the integrator is unstable for it at this step".into()));
        }
        let gauges = model.criteria.as_ref().map(|criteria| self.gauges(criteria));
        let requests = gauges.map(|gauges| Requests { gauges, ..requests.clone() });
        let spectra = model.site.as_ref().map(|site| [&nominal.site.spectrum, &site.spectrum]);
        let set = supply.set(draw.record, draw.intensity * model.scale, spectra);
        Ok(Loaded { model, structure, standing, requests, set })
    }

    fn judge<'s>(&self, sample: Loaded<'s>, mut outcome: Outcome, requests: &Requests) -> SampleResponse<'s> {
        let Loaded { model, structure, standing, requests: own, set } = sample;
        let gauges = &own.as_ref().unwrap_or(requests).gauges;
        let mut limited = outcome.observed.peaks.split_off(self.recorders.peaks.len()).into_iter();
        let outcomes = std::slice::from_ref(&outcome);

        let mut checks = vec![check::collapse(&self.rule, outcomes)];
        for (quantities, (selection, capacity)) in self.limits.iter().zip(&self.batch().limits) {
            let peak = limited.by_ref().take(quantities.len()).fold(0.0, f64::max);
            let units = quantities[0].measure.units();
            checks.push(Check::new(LIMIT, "", selection.pattern().into(), [peak, *capacity], units));
        }
        let criteria = model.criteria.as_deref().unwrap_or(&self.criteria);
        checks.extend(check::judge([(criteria, History { rule: &self.rule, gauges, outcomes }, None)]));
        let landing = self.sliders.warning(gauges, outcomes);
        SampleResponse {
            structure,
            standing,
            site: model.site,
            stepping: model.stepping,
            set,
            outcome,
            checks,
            landing,
        }
    }

    /// The checks of a [`SampleResponse`], as no sample has yet made them.
    pub fn blank_checks(&self) -> Vec<Check> {
        let blank = |kind, clause, subject: &str, needs: Option<&String>| Check {
            needs: needs.cloned(),
            ..Check::not_made(kind, clause, subject.into(), "")
        };
        let mut checks = vec![blank("collapse", self.rule.clause, "the sample collapses", None)];
        checks.extend(self.batch().limits.iter().map(|(selection, _)| blank(LIMIT, "", selection.pattern(), None)));
        let mut seen = HashSet::new();
        for criterion in self.criteria.iter().filter(|criterion| seen.insert(criterion.identity())) {
            checks.push(blank(criterion.kind, criterion.clause, &criterion.subject, criterion.capacity.as_ref().err()));
        }
        checks
    }
}

/// Builds the sample that has every mean, and sees that each of its numbers was read.
fn refuse_idle_variables(nominal: &Nominal) -> Result<()> {
    let values = nominal.batch.variables.iter().map(|variable| variable.mean).collect();
    let draw = Draw { values, record: 0, intensity: 1.0, turn: 0 };
    let study = nominal.batch.drawn(&draw.values);
    nominal.sample(&study, &draw)?;
    nominal.batch.refuse_unused(&study)
}
