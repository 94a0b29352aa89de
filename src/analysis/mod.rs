//! The pipeline from a study to its results.

mod diagnosis;
mod records;
mod settings;

use std::sync::Arc;

use crate::check::{self, Check, Design, FitRule};
use crate::code::{Code, DesignRule, G, Site};
use crate::error::{Error, Result, Source};
use crate::lanes::Level;
use crate::motion::synthesis::{Misfit, Target};
use crate::motion::{RecordSet, recorded_axes};
use crate::notes::Notes;
use crate::solver::{Model, Modes, Outcome, Requests, Standing, Transient};
use crate::structure::Quantity;
use crate::study::{Analysis, Selection, Structure, Study};
use records::{Plan, Response, USUAL_PERIODS};
pub use settings::Resolved;

/// The values that a run's histories may hold: 4 GB.
const MOST_HISTORY_VALUES: usize = 1_000_000_000;

/// Told how a long job is going. Any thread may call it.
pub trait Progress: Sync {
    /// A stage of `total` units begins.
    fn begin(&self, stage: &'static str, total: usize);
    fn advance(&self, units: usize);
}

pub struct Results {
    pub source: Arc<Source>,
    pub title: Option<String>,
    pub code: Code,
    pub site: Site,
    pub node_ids: Vec<String>,
    /// What can move along X, Y and Z, in t.
    pub mass: [f64; 3],
    pub modes: Modes,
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
}

impl Results {
    /// A check that was not made has not passed.
    pub fn passed(&self) -> bool {
        self.checks.iter().all(|check| check.passed == Some(true))
    }
}

/// Runs a study. `ready` is called once the input is found sound, before the long work starts.
pub fn run(
    study: &Study,
    notes: &mut Notes,
    progress: &dyn Progress,
    ready: &mut dyn FnMut() -> Result<()>,
) -> Result<Results> {
    let title = study.title()?;
    let seismic = study.seismic(notes)?;
    let analysis = study.analysis(notes)?;
    let structure = study.structure(notes)?;
    let (fit, output) = (study.fit_rule(seismic.code, notes)?, study.output()?);
    let records = study.records(notes)?;

    let model = model(&structure, &analysis);
    let standing = stand(&model, &structure, &analysis, notes)?;
    let modes = standing.modes(analysis.modes);
    diagnosis::warn_of_heavy_beams(&model, &modes, &structure, notes);
    let site = seismic.site(Some(modes.modes[0].period), notes);
    let all = structure.frame.quantities(|node, direction| model.accelerates(node, direction));
    let (peaks, histories) = (output.peaks.of(&all)?, output.histories.of(&all)?);
    let residuals: Vec<_> = all.into_iter().filter(|quantity| quantity.measure.has_residual()).collect();

    let response = response(&standing, &modes, &fit);
    let plan = Plan::new(records, seismic.code, &site, fit, Some(response), notes)?;
    let recorded = plan.is_recorded();
    let resolved = settings::resolve(&analysis, &standing, &modes, &plan, notes)?;
    let settings = resolved.settings;
    let steps: usize = plan.durations().into_iter().map(|duration| settings.steps(duration)).sum();
    refuse_too_much(&output.histories, steps.saturating_mul(histories.len() + 4))?;
    ready()?;

    let sets = plan.make(&site.spectrum, notes, progress);
    let measures = |quantities: &[Quantity]| quantities.iter().map(|quantity| quantity.measure).collect();
    let requests = Requests { peaks: measures(&peaks), histories: measures(&histories), finals: measures(&residuals) };
    progress.begin("integrating", steps);
    let outcomes =
        Transient::new(&standing, settings, &requests).run(Level::new(), &sets, &|steps| progress.advance(steps));
    diagnosis::warn_of_imbalance(&outcomes, notes);

    let rule = seismic.code.design_rule(sets.len(), recorded);
    let mut checks = vec![check::record_count(&rule, &sets, !recorded, model.moving_mass())];
    checks.extend(check::record_fit(rule.fit_clause, &fit, &site.spectrum, response.judged, &sets));
    checks.push(check::collapse(&rule, &outcomes));
    Ok(Results {
        source: study.source.clone(),
        title,
        code: seismic.code,
        site,
        node_ids: structure.frame.nodes.iter().map(|node| node.id.clone()).collect(),
        mass: model.moving_mass(),
        modes,
        analysis: resolved,
        peaks,
        histories,
        residuals,
        sets,
        messages: outcomes.iter().map(|outcome| diagnosis::ending(outcome, settings.dt, &structure)).collect(),
        design: Design::of(&rule, &outcomes),
        outcomes,
        rule,
        checks,
    })
}

/// A study's records alone.
pub struct Motions {
    pub source: Arc<Source>,
    pub code: Code,
    pub site: Site,
    pub sets: Vec<RecordSet>,
    /// The fit of the sets' mean along each axis that has records, between `periods`.
    pub mean: Vec<(usize, Misfit)>,
    pub periods: [f64; 2],
}

/// The records that [`run`] would use. The structure is read only for its periods, if there is one.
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
    let (mut period, mut responds) = (None, None);
    if study.has_frame(notes)? {
        let (analysis, structure) = (study.analysis(unsaid)?, study.structure(unsaid)?);
        let model = model(&structure, &analysis);
        let standing = stand(&model, &structure, &analysis, unsaid)?;
        let modes = standing.modes(analysis.modes);
        (period, responds) = (Some(modes.modes[0].period), Some(response(&standing, &modes, &fit)));
    }
    let site = seismic.site(period, notes);
    let plan = Plan::new(records, seismic.code, &site, fit, responds, notes)?;
    let [first, last] = site.spectrum.periods();
    let periods = plan.periods().unwrap_or(USUAL_PERIODS.map(|end| end.clamp(first, last)));
    ready()?;
    let sets = plan.make(&site.spectrum, notes, progress);
    let mean = recorded_axes(&sets)
        .map(|axis| (axis, Misfit::of_mean(&sets, Target { spectrum: &site.spectrum, axis, periods })))
        .collect();
    Ok(Motions { source: study.source.clone(), code: seismic.code, site, sets, mean, periods })
}

fn response(standing: &Standing, modes: &Modes, fit: &FitRule) -> Response {
    Response { judged: fit.judged(modes), isolated: standing.isolated_period() }
}

fn model<'a>(structure: &'a Structure, analysis: &Analysis) -> Model<'a> {
    Model::new(&structure.frame, if analysis.gravity { G } else { 0.0 }, analysis.p_delta)
}

fn stand<'a>(
    model: &'a Model<'a>,
    structure: &Structure,
    analysis: &Analysis,
    notes: &mut Notes,
) -> Result<Standing<'a>> {
    let standing = Standing::of(model).map_err(|unsound| diagnosis::unsound(unsound, structure))?;
    diagnosis::review(&standing, structure, &analysis.collapse, notes)?;
    Ok(standing)
}

fn refuse_too_much(histories: &Selection, values: usize) -> Result<()> {
    if values <= MOST_HISTORY_VALUES {
        return Ok(());
    }
    let gigabytes = |values: usize| (4e-9 * values as f64).ceil();
    let problem = format!(
        "the histories would take {} GB, and the limit is {} GB",
        gigabytes(values),
        gigabytes(MOST_HISTORY_VALUES)
    );
    Err(Error::input(problem, "name fewer in `output.histories`, or use fewer sets or a longer step")
        .at(&histories.place))
}
