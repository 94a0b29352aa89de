//! The analyses of a batch: from drawn numbers to one time history each.

use std::borrow::Cow;

use super::bridge::{Brief, Variant};
use super::landing::Sliders;
use super::prepared::{Prepared, prepare};
use super::records::{Plan, Supply};
use super::run::measures;
use super::settings::{self, Resolved};
use super::{Progress, building, diagnosis};
use crate::check::{self, Check, Criterion, History};
use crate::code::{DesignRule, Site};
use crate::error::{Error, Kind, Result};
use crate::lanes::level;
use crate::motion::RecordSet;
use crate::notes::Notes;
use crate::solver::{Job, Outcome, Requests, Standing, Transient, Unsound, run_together};
use crate::structure::bridge::Bound;
use crate::structure::building::Building;
use crate::structure::{Frame, Gauges, Quantity};
use crate::study::{Batch, Records, Structure};

/// What one sample draws.
#[derive(Clone, Debug, PartialEq)]
pub struct Draw {
    /// By variable.
    pub values: Vec<f64>,
    /// The number of its record set.
    pub record: u64,
    pub intensity: f64,
    /// How many samples of its intensity come before it.
    pub turn: u64,
}

/// Why a sample has no time history.
#[derive(Clone)]
pub enum Unmade {
    /// It cannot carry its own weight.
    Collapsed(String),
    /// Its numbers are not physical.
    Rejected(String),
}

impl From<Error> for Unmade {
    fn from(error: Error) -> Self {
        if error.kind == Kind::Crushed { Self::Collapsed(error.to_string()) } else { Self::Rejected(error.to_string()) }
    }
}

/// A sample after its time history.
pub struct Analysed<'a> {
    pub structure: &'a Structure,
    pub standing: &'a Standing<'a>,
    pub site: &'a Site,
    pub resolved: Resolved,
    pub set: &'a RecordSet,
    pub outcome: Outcome,
    /// Collapse, the study's limits, then the structure's checks of the time history.
    pub checks: Vec<Check>,
    /// The warning, if a slider lifted off.
    pub landing: Option<String>,
}

/// A batch's study with its own numbers, read and found sound.
pub struct Sampler<'a> {
    pub batch: &'a Batch<'a>,
    pub prepared: &'a Prepared<'a>,
    pub records: &'a Records,
    pub plan: Plan,
    pub resolved: Resolved,
    /// Of one set, with no factor.
    pub rule: DesignRule,
    pub all: Vec<Quantity>,
    pub peaks: Vec<Quantity>,
    /// Those kept for every sample.
    pub histories: Vec<Quantity>,
    /// For each of the study's limits, its quantities.
    limits: Vec<Vec<Quantity>>,
    /// A bridge's or a building's, with their time-history demands alone.
    pub criteria: Vec<Criterion>,
}

/// What differs in a sample, before it is put under gravity.
struct Built {
    /// None if it is the study's own.
    structure: Option<Structure>,
    site: Option<Site>,
    resolved: Resolved,
    criteria: Option<Vec<Criterion>>,
    /// On its set of files.
    scale: f64,
}

/// Hands the batch's sampler to `job`.
pub fn with_sampler<T>(
    batch: &Batch,
    notes: &mut Notes,
    job: impl FnOnce(&Sampler, &mut Notes) -> Result<T>,
) -> Result<T> {
    let (study, seismic) = (&batch.study, batch.study.seismic(notes)?);
    let (fit, output, records) = (study.fit_rule(seismic.code, notes)?, study.output()?, &study.records(notes)?);
    prepare(study, &seismic, Some(records), notes, |prepared, notes| {
        let all = prepared.quantities();
        let plan = Plan::new(records, seismic.code, &prepared.site, fit, Some(prepared.response(&fit)), notes)?;
        let sampler = Sampler {
            batch,
            prepared: &prepared,
            records,
            resolved: settings::resolve(&prepared, &plan, notes)?,
            plan,
            rule: DesignRule { sets: 1, factor: 1.0, ..seismic.code.design_rule(1, false) },
            peaks: output.peaks.of(&all)?,
            limits: batch.limits.iter().map(|(selection, _)| selection.of(&all)).collect::<Result<_>>()?,
            histories: batch.histories.of(&all)?,
            all,
            criteria: prepared
                .bridge
                .as_ref()
                .map(|cases| check::of_time_history(&cases.assessed.criteria))
                .or(prepared.building.as_ref().map(building::Cases::time_history_criteria))
                .unwrap_or_default(),
        };
        let means: Vec<_> = batch.variables.iter().map(|variable| variable.mean).collect();
        sampler.build(&Draw { values: means, record: 0, intensity: 1.0, turn: 0 }, true)?;
        job(&sampler, notes)
    })
}

impl Sampler<'_> {
    /// Makes or calibrates the records, which can take seconds.
    pub fn supply(&self, notes: &mut Notes, progress: &dyn Progress) -> Supply {
        Supply::new(self.plan.clone(), self.batch.seed, &self.prepared.site.spectrum, notes, progress)
    }

    pub fn warn_of_repeats(&self, samples: u64, notes: &mut Notes) {
        let signs = self.prepared.building.as_ref().map_or(0, |cases| cases.building().eccentric_cases().len());
        let distinct = self.turn() * signs.max(1) * self.batch.intensities.len().max(1);
        if self.plan.is_recorded() && self.batch.variables.is_empty() && samples > distinct as u64 {
            notes.warn(format!("nothing varies, so the samples after the first {distinct} only repeat them"));
        }
    }

    /// The record sets that the samples take in turn: one, if each is fresh.
    fn turn(&self) -> usize {
        if self.plan.is_recorded() { self.plan.durations().len() } else { 1 }
    }

    /// The sets and the corners of the accidental eccentricity form a Latin square, the same at every intensity: four
    /// sets in a row have every corner, and so has one set in four passes.
    fn eccentric(&self, mut structure: Structure, building: &Building, turn: u64) -> Structure {
        let (cases, turn, sets) = (building.eccentric_cases(), turn as usize, self.turn());
        if let Some(&signs) = cases.get((turn % sets + turn / sets) % cases.len().max(1)) {
            building.shift(&mut structure.frame, signs);
        }
        structure
    }

    /// With `strict`, a variable that has no effect is an error.
    fn build(&self, &Draw { ref values, record, turn, .. }: &Draw, strict: bool) -> Result<Built> {
        let (batch, nominal, unsaid) = (self.batch, self.prepared, &mut Notes::default());
        let study = batch.drawn(values);
        let seismic = batch.varies("site.").then(|| study.seismic(unsaid)).transpose()?;
        let site = seismic.as_ref().map(|seismic| seismic.site(Some(nominal.period), unsaid));
        let (analysis, motion) = (&study.analysis(unsaid)?, study.drawn_motion(self.records)?);
        let rebuilt = ["sections.", "laws.", "frame.", "bridge.", "building.", "records.wave."]
            .iter()
            .any(|start| batch.varies(start));
        let (mut structure, mut criteria) = (None, None);
        if let Some(cases) = &nominal.building {
            if let Some(plans) =
                &(rebuilt || batch.varies("checks.")).then(|| study.plans(unsaid)).transpose()?.flatten()
            {
                let (_, rules) = study.building_rules(&plans.building, analysis, unsaid)?;
                let modelled = building::Modelled::new(plans, analysis.gravity, rules.factors)?;
                criteria = Some(check::of_time_history(&modelled.case(&plans.building, rules, None).criteria()));
                structure = Some(self.eccentric(modelled.structure, &plans.building, turn));
            } else if !cases.building().eccentric_cases().is_empty() {
                structure = Some(self.eccentric(nominal.structure.clone(), cases.building(), turn));
            }
        } else if nominal.bridge.is_none() {
            structure = rebuilt.then(|| study.structure(unsaid)).transpose()?;
        } else if let Some(drawings) = &(rebuilt
            || ["site.", "checks.", "modal."].iter().any(|start| batch.varies(start)))
        .then(|| study.drawings(unsaid))
        .transpose()?
        .flatten()
        {
            let (rules, modal) = (
                &study.rules(&drawings.bridge, analysis.p_delta, unsaid)?,
                &study.modal(Some(&drawings.bridge), unsaid)?,
            );
            let variant = Variant::new(
                Brief { drawings, rules, seismic: seismic.as_ref().unwrap_or(nominal.seismic), analysis, modal },
                Bound::Nominal,
            )?;
            criteria = Some(variant.time_history_criteria(site.as_ref().unwrap_or(&nominal.site))?);
            structure = Some(variant.structure);
        }
        if let Some(Structure { frame, place, .. }) = &mut structure {
            frame.supports = self.records.supports_under(frame, motion.wave)?;
            let counts = |frame: &Frame| [frame.nodes.len(), frame.beams.len(), frame.links.len()];
            if counts(frame) != counts(&nominal.structure.frame) {
                return Err(Error::input(
                    "the draw changes the parts that the structure has",
                    "keep offsets away from zero",
                )
                .at(place));
            }
        }
        if strict {
            batch.refuse_unused(&study)?;
        }
        let resolved = self.resolved.with(analysis, &structure.as_ref().unwrap_or(nominal.structure).frame);
        let scale = motion.scales.get((record % motion.scales.len().max(1) as u64) as usize).copied().unwrap_or(1.0);
        Ok(Built { structure, site, resolved, criteria, scale })
    }

    /// Analyses the `draws` on this thread, with these `histories` and `finals`, and gives what `take` makes of each.
    pub fn analyse<T>(
        &self,
        supply: &Supply,
        draws: &[Draw],
        [histories, finals]: [&[Quantity]; 2],
        mut take: impl FnMut(std::result::Result<Analysed, Unmade>) -> T,
    ) -> Vec<T> {
        let nominal = self.prepared;
        let peaks = measures(&[&self.peaks[..], &self.limits.concat()].concat());
        let sliders = Sliders::of(&nominal.structure.frame);
        let watched = |criteria: &[Criterion]| {
            sliders.beside(check::gauges_of(criteria.iter().map(|criterion| &criterion.demand)))
        };
        let requests = Requests {
            peaks,
            histories: measures(histories),
            finals: measures(finals),
            // Only a replay has final values.
            energy: !finals.is_empty(),
            gauges: watched(&self.criteria),
        };
        let shared = Transient::new(nominal.standing, self.resolved.settings, &requests);

        let built: Vec<_> = draws.iter().map(|draw| self.build(draw, false).map_err(Unmade::from)).collect();
        let models: Vec<_> = built
            .iter()
            .map(|built| built.as_ref().ok()?.structure.as_ref().map(|own| nominal.standing.model.varied(&own.frame)))
            .collect();
        let standings: Vec<_> = models.iter().map(|model| model.as_ref().map(Standing::of)).collect();
        let ready = built.iter().zip(&standings).zip(draws).map(|((built, standing), draw)| {
            let built = built.as_ref().map_err(Unmade::clone)?;
            let standing =
                self.stands(built, standing.as_ref().map_or(Ok(nominal.standing), std::result::Result::as_ref))?;
            let gauges = built.criteria.as_ref().map(|criteria| watched(criteria));
            let own =
                gauges.map_or(Cow::Borrowed(&requests), |gauges| Cow::Owned(Requests { gauges, ..requests.clone() }));
            let is_shared = built.structure.is_none() && !self.batch.varies("analysis.");
            let transient = (!is_shared).then(|| shared.varied(standing, built.resolved.settings, &own));
            let set = supply.set(
                draw.record,
                draw.intensity * built.scale,
                built.site.as_ref().map(|site| [&nominal.site.spectrum, &site.spectrum]),
            );
            Ok((built, standing, own, transient, set))
        });
        let ready: Vec<std::result::Result<_, Unmade>> = ready.collect();
        let jobs: Vec<_> = ready
            .iter()
            .flatten()
            .map(|(.., transient, set)| Job { transient: transient.as_ref().unwrap_or(&shared), set })
            .collect();
        let mut outcomes = run_together(level(), &jobs).into_iter();
        let analysed = ready.iter().map(|ready| {
            let (built, standing, requests, _, set) = ready.as_ref().map_err(Unmade::clone)?;
            let mut outcome = outcomes.next().expect("each job has an outcome");
            let checks =
                self.checks(&mut outcome, built.criteria.as_deref().unwrap_or(&self.criteria), &requests.gauges);
            let (structure, site) =
                (built.structure.as_ref().unwrap_or(nominal.structure), built.site.as_ref().unwrap_or(&nominal.site));
            let landing = sliders.warning(&requests.gauges, std::slice::from_ref(&outcome));
            Ok(Analysed { structure, standing, site, resolved: built.resolved, set, outcome, checks, landing })
        });
        analysed.map(&mut take).collect()
    }

    fn stands<'a>(
        &self,
        built: &Built,
        standing: std::result::Result<&'a Standing<'a>, &Unsound>,
    ) -> std::result::Result<&'a Standing<'a>, Unmade> {
        let (structure, settings) =
            (built.structure.as_ref().unwrap_or(self.prepared.structure), built.resolved.settings);
        let standing = standing.map_err(|&unsound| diagnosis::unsound(unsound, structure))?;
        diagnosis::refuse_collapsed(standing, structure, &settings.collapse)?;
        match standing.is_stable(settings.integrator, settings.rayleigh, settings.dt) {
            true => Ok(standing),
            false => Err(Unmade::Rejected("the integrator is unstable for it at this step".into())),
        }
    }

    /// Takes the limits' own peaks out of the `outcome`.
    fn checks(&self, outcome: &mut Outcome, criteria: &[Criterion], gauges: &Gauges) -> Vec<Check> {
        let mut peaks = outcome.observed.peaks.split_off(self.peaks.len()).into_iter();
        let outcomes = std::slice::from_ref(&*outcome);
        let mut checks = vec![check::collapse(&self.rule, outcomes)];
        for (quantities, (selection, capacity)) in self.limits.iter().zip(&self.batch.limits) {
            let peak = peaks.by_ref().take(quantities.len()).fold(0.0, f64::max);
            checks.push(Check::new(
                LIMIT,
                "",
                selection.pattern().into(),
                [peak, *capacity],
                quantities[0].measure.units(),
            ));
        }
        checks.extend(check::judge([(criteria, History { rule: &self.rule, gauges, outcomes }, None)]));
        checks
    }

    /// The checks of [`Analysed`], as no sample has yet made them.
    pub fn blank_checks(&self) -> Vec<Check> {
        let blank = |kind, clause, subject: &str, needs: Option<&String>| Check {
            needs: needs.cloned(),
            ..Check::not_made(kind, clause, subject.into(), "")
        };
        let mut checks = vec![blank("collapse", self.rule.clause, "the sample collapses", None)];
        checks.extend(self.batch.limits.iter().map(|(selection, _)| blank(LIMIT, "", selection.pattern(), None)));
        let mut seen = std::collections::HashSet::new();
        let first = self.criteria.iter().filter(|criterion| seen.insert(criterion.identity()));
        checks.extend(first.map(|criterion| {
            blank(criterion.kind, criterion.clause, &criterion.subject, criterion.capacity.as_ref().err())
        }));
        checks
    }
}

const LIMIT: &str = "limit";

impl Analysed<'_> {
    pub fn message(&self) -> Option<String> {
        diagnosis::endings(std::slice::from_ref(&self.outcome), self.resolved.settings.dt, self.structure)
            .pop()
            .flatten()
    }
}
