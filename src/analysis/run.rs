//! The time history of a study, with its design values and checks.

use std::sync::Arc;

use super::bridge::{Cases, Findings};
use super::landing::Sliders;
use super::moving::Moving;
use super::planned::{Planned, plan};
use super::settings::Resolved;
use super::{Progress, building, diagnosis, verdict};
use crate::check::register::Coverage;
use crate::check::{self, Check, Design, FitRule, Judged};
use crate::code::{Code, DesignRule, Site};
use crate::error::{Result, Source};
use crate::lanes::level;
use crate::motion::RecordSet;
use crate::notes::Notes;
use crate::section::MomentCurvature;
use crate::solver::{Ending, Modes, Outcome, Rayleigh, Requests, Settings, Standing, Transient};
use crate::structure::{Frame, Measure, Quantity};
use crate::study::Study;
use crate::words::Language;

pub struct Results {
    pub source: Arc<Source>,
    pub title: Option<String>,
    pub code: Code,
    pub site: Site,
    pub language: Language,
    /// Of its artificial records.
    pub seed: Option<u64>,
    pub frame: Frame,
    /// Some of its hinges, by name.
    pub sections: Vec<(String, MomentCurvature)>,
    /// The longest period at which its records matter.
    pub longest: f64,
    /// What can move along X, Y and Z, in t.
    pub mass: [f64; 3],
    pub modes: Modes,
    /// These two are none for a sample of a batch.
    pub moving: Option<Moving>,
    pub coverage: Option<Coverage>,
    pub analysis: Resolved,
    /// The quantities that each outcome's peaks, histories and final values belong to.
    pub peaks: Vec<Quantity>,
    pub histories: Vec<Quantity>,
    pub residuals: Vec<Quantity>,
    pub sets: Vec<RecordSet>,
    pub outcomes: Vec<Outcome>,
    /// For each set that did not finish, why.
    pub messages: Vec<Option<String>>,
    pub rule: DesignRule,
    pub design: Option<Design>,
    pub checks: Vec<Check>,
    pub bridge: Option<Findings>,
    pub building: Option<building::Findings>,
    /// If it is one sample of a batch.
    pub sample: Option<Replayed>,
}

#[derive(serde::Serialize)]
pub struct Replayed {
    pub index: u64,
    pub intensity: f64,
    /// By name.
    pub parameters: serde_json::Map<String, serde_json::Value>,
}

impl Results {
    /// A check that was not made has not passed.
    pub fn passed(&self) -> bool {
        self.checks.iter().all(|check| check.passed == Some(true))
    }

    pub fn verdict(&self) -> &'static str {
        match self.checks.iter().any(|check| check.passed == Some(false)) {
            true => "failed",
            false if self.passed() => "passed",
            false => "incomplete",
        }
    }

    /// The first set that diverged, in any of the cases, and why.
    pub fn divergence(&self) -> Option<String> {
        let bounds = self.bridge.iter().flat_map(|bridge| &bridge.bounds);
        let bounds = bounds
            .map(|bounded| (format!(" with the {} bound", bounded.bound.name()), &bounded.outcomes, &bounded.messages));
        let eccentric = self.building.iter().flat_map(|building| &building.eccentric);
        let eccentric =
            eccentric.map(|case| (format!(" with the masses moved {}", case.name), &case.outcomes, &case.messages));
        [(String::new(), &self.outcomes, &self.messages)].into_iter().chain(bounds).chain(eccentric).find_map(
            |(with, outcomes, messages)| {
                let set = outcomes.iter().position(|outcome| matches!(outcome.ending, Ending::Diverged(..)))?;
                Some(format!("set {set} diverged{with}: {}", messages[set].as_deref().unwrap_or_default()))
            },
        )
    }
}

/// The sets, and how any structure of the study is taken through them.
#[derive(Clone, Copy)]
pub struct Integration<'a> {
    pub settings: Settings,
    damping_ratio: f64,
    pub rule: DesignRule,
    sets: &'a [RecordSet],
    progress: &'a dyn Progress,
}

impl Integration<'_> {
    /// For a structure that has its damping at other periods.
    pub fn damped_at(self, periods: [f64; 2]) -> Self {
        Self { settings: Settings { rayleigh: Rayleigh::new(self.damping_ratio, periods), ..self.settings }, ..self }
    }

    pub fn run(&self, standing: &Standing, requests: &Requests, notes: &mut Notes) -> Vec<Outcome> {
        let sliders = Sliders::of(standing.model.frame);
        let requests = &Requests { gauges: sliders.beside(requests.gauges.clone()), ..requests.clone() };
        let outcomes = Transient::new(standing, self.settings, requests)
            .run(level(), self.sets, &|steps| self.progress.advance(steps));
        diagnosis::warn_of_imbalance(&outcomes, notes);
        sliders.warning(&requests.gauges, &outcomes).into_iter().for_each(|warning| notes.warn(warning));
        outcomes
    }
}

/// Runs a study. `ready` is called once the input is found sound, before the long work starts.
pub fn run(
    study: &Study,
    notes: &mut Notes,
    progress: &dyn Progress,
    ready: &mut dyn FnMut() -> Result<()>,
) -> Result<Results> {
    plan(study, notes, |planned, notes| {
        let Planned { title, language, seed, prepared, fit, plan, resolved, peaks, histories, residuals, steps } =
            planned;
        let (standing, structure, code) = (prepared.standing, prepared.structure, prepared.seismic.code);
        let (response, recorded, settings, sections) =
            (prepared.response(&fit), plan.is_recorded(), resolved.settings, prepared.sections());
        ready()?;

        let stationary = plan.stationary_part();
        let sets = plan.make(&prepared.site.spectrum, notes, progress);
        let gauges = prepared.bridge.as_ref().map(|cases| cases.assessed.gauges.clone());
        let gauges =
            gauges.or(prepared.building.as_ref().map(|cases| cases.gauges(&prepared.site))).unwrap_or_default();
        let requests = Requests {
            peaks: measures(&peaks),
            histories: measures(&histories),
            finals: measures(&residuals),
            gauges,
            energy: true,
        };
        let cases =
            prepared.bridge.as_ref().map(Cases::count).or(prepared.building.as_ref().map(building::Cases::count));
        progress.begin("integrating", steps * cases.unwrap_or(1));
        let rule = code.design_rule(sets.len(), recorded);
        let integration = Integration { settings, damping_ratio: resolved.damping_ratio, rule, sets: &sets, progress };
        let outcomes = integration.run(standing, &requests, notes);

        let (longest, facts) = (response.judged.in_plan()[1], verdict::facts(&prepared, &sets, recorded));
        let mut checks = verdict::of_inputs(&prepared, &resolved, &rule, stationary, longest);
        checks.push(check::record_count(&rule, &sets, !recorded, standing.model.moving_mass()));
        checks.extend(record_fits(&rule, &fit, &prepared.site, response.judged, &sets));
        checks.push(check::collapse(&rule, &outcomes));
        let concluded = prepared.bridge.map(|cases| cases.conclude(standing, &integration, &outcomes, &peaks, notes));
        let (bridge, more) = concluded.transpose()?.unzip();
        checks.extend(more.into_iter().flatten());
        let concluded =
            prepared.building.map(|cases| cases.conclude(&prepared.site, &integration, &requests, &outcomes, notes));
        let (building, more) = concluded.transpose()?.unzip();
        checks.extend(more.into_iter().flatten());
        let coverage = Coverage::of(&facts, &mut checks);
        Ok(Results {
            source: study.source.clone(),
            title,
            code,
            site: prepared.site,
            language,
            seed,
            frame: structure.frame.clone(),
            sections,
            longest,
            mass: standing.model.moving_mass(),
            modes: prepared.modes,
            moving: Some(prepared.moving),
            coverage: Some(coverage),
            analysis: resolved,
            peaks,
            histories,
            residuals,
            sets,
            messages: diagnosis::endings(&outcomes, settings.dt, structure),
            design: Design::of(&rule, &outcomes),
            outcomes,
            rule,
            checks,
            bridge,
            building,
            sample: None,
        })
    })
}

pub fn measures(quantities: &[Quantity]) -> Vec<Measure> {
    quantities.iter().map(|quantity| quantity.measure).collect()
}

/// Of the sets' own records, and of those of each support that has its own in any set.
fn record_fits(rule: &DesignRule, fit: &FitRule, site: &Site, judged: Judged, sets: &[RecordSet]) -> Vec<Check> {
    let mut checks = check::record_fit(rule.fit_clause, fit, &site.spectrum, judged, sets);
    let ids: std::collections::BTreeSet<_> = sets.iter().flat_map(|set| &set.supports).map(|(id, _)| id).collect();
    for id in ids {
        let under = |set: &RecordSet| {
            set.supports.iter().find(|support| support.0 == *id).map_or(set, |support| &support.1).clone()
        };
        let own = check::record_fit(
            rule.fit_clause,
            fit,
            &site.spectrum,
            judged,
            &sets.iter().map(under).collect::<Vec<_>>(),
        );
        checks.extend(own.into_iter().map(|check| Check { subject: format!("at {id}, {}", check.subject), ..check }));
    }
    checks
}
