//! A study read in full and found sound, before any long work; and the jobs that end there.

use super::Progress;
use super::prepared::{Prepared, prepare};
use super::records::Plan;
use super::settings::{self, Resolved};
use crate::check::FitRule;
use crate::code::{Code, Site};
use crate::error::{Error, Result};
use crate::memory;
use crate::motion::RecordSet;
use crate::notes::Notes;
use crate::solver::Modes;
use crate::structure::{Frame, Quantity};
use crate::study::{Selection, Study};
use crate::words::Language;

/// The values that a run's histories may hold, which is 4 GB, and the peaks of all its sets.
const MOST_HISTORY_VALUES: usize = 1_000_000_000;
const MOST_PEAKS: usize = 20_000_000;
/// What a peak takes on its way to `summary.json`, in bytes.
const PEAK_MEMORY: f64 = 400.0;

pub struct Planned<'a> {
    pub title: Option<String>,
    pub language: Language,
    pub seed: Option<u64>,
    pub prepared: Prepared<'a>,
    pub fit: FitRule,
    pub plan: Plan,
    pub resolved: Resolved,
    pub peaks: Vec<Quantity>,
    pub histories: Vec<Quantity>,
    pub residuals: Vec<Quantity>,
    /// Of all the sets.
    pub steps: usize,
}

pub fn plan<T>(study: &Study, notes: &mut Notes, job: impl FnOnce(Planned, &mut Notes) -> Result<T>) -> Result<T> {
    notes.used_study(study.source);
    let (title, seismic) = (study.title()?, study.seismic(notes)?);
    let (fit, output, records) = (study.fit_rule(seismic.code, notes)?, study.output()?, study.records(notes)?);
    study.warn_of_unread(notes)?;
    prepare(study, &seismic, Some(&records), notes, |prepared, notes| {
        let all = prepared.quantities();
        let (peaks, histories) = (output.peaks.of(&all)?, output.histories.of(&all)?);
        let plan = Plan::new(&records, seismic.code, &prepared.site, fit, Some(prepared.response(&fit)), notes)?;
        let (resolved, durations) = (settings::resolve(&prepared, &plan, notes)?, plan.durations());
        let steps: usize = durations.iter().map(|&duration| resolved.settings.steps(duration)).sum();
        refuse_too_much(&output.histories, steps.saturating_mul(histories.len() + 4))?;
        if durations.len() * peaks.len() > MOST_PEAKS {
            let problem =
                format!("the sets would have {} peaks, and the limit is {MOST_PEAKS}", durations.len() * peaks.len());
            return Err(Error::input(problem, "use `rotula batch`, or name fewer in `output.peaks`").at(&records.place));
        }
        let (what, remedy) = ("the peaks of all the sets", "use `rotula batch`, or name fewer in `output.peaks`");
        memory::require(PEAK_MEMORY * (durations.len() * peaks.len()) as f64, what, remedy)
            .map_err(|error| error.at(&records.place))?;
        let residuals = all.into_iter().filter(|quantity| quantity.measure.has_residual()).collect();
        let seed = records.seed();
        job(
            Planned {
                title,
                language: output.language,
                seed,
                prepared,
                fit,
                plan,
                resolved,
                peaks,
                histories,
                residuals,
                steps,
            },
            notes,
        )
    })
}

pub fn refuse_too_much(histories: &Selection, values: usize) -> Result<()> {
    let remedy = "name fewer in `output.histories`, or use fewer sets or a longer step";
    if values <= MOST_HISTORY_VALUES {
        // Each value takes four bytes, and the records and the writing some more.
        return memory::require(5.0 * values as f64, "the histories", remedy)
            .map_err(|error| error.at(&histories.place));
    }
    let gigabytes = |values: usize| (4e-9 * values as f64).ceil();
    let problem = format!(
        "the histories would take {} GB, and the limit is {} GB",
        gigabytes(values),
        gigabytes(MOST_HISTORY_VALUES)
    );
    Err(Error::input(problem, remedy).at(&histories.place))
}

/// What `rotula check` tells of a sound study.
pub struct Outline {
    pub code: Code,
    pub site: Site,
    /// Nodes, beams and links.
    pub parts: [usize; 3],
    /// What can move along X, Y and Z.
    pub mass: [f64; 3],
    /// All the permanent loads, downwards.
    pub weight: f64,
    pub modes: Modes,
    pub analysis: Resolved,
    pub sets: usize,
    pub steps: usize,
}

pub fn outline(study: &Study, notes: &mut Notes) -> Result<Outline> {
    let outline = plan(study, notes, |Planned { prepared, plan, resolved, steps, .. }, _| {
        let frame = &prepared.structure.frame;
        let loads = frame.permanent_loads(if resolved.gravity { crate::code::G } else { 0.0 });
        // A storey model's leaning columns each carry all the storeys above.
        let building =
            prepared.building.as_ref().map(|cases| cases.building()).filter(|building| building.grid.is_none());
        Ok(Outline {
            code: prepared.seismic.code,
            parts: [frame.nodes.len(), frame.beams.len(), frame.links.len()],
            mass: prepared.standing.model.moving_mass(),
            weight: match building {
                Some(_) if resolved.gravity => crate::code::G * prepared.standing.model.moving_mass()[0],
                _ => 0.0 - loads.iter().map(|load| load[2]).sum::<f64>(),
            },
            site: prepared.site,
            modes: prepared.modes,
            analysis: resolved,
            sets: plan.durations().len(),
            steps,
        })
    })?;
    if study.has_batch()? {
        notes.warnings.retain(|warning| *warning != Study::BATCH_UNREAD.into());
        super::with_sampler(&study.batch(notes)?, notes, |_, _| Ok(()))?;
    }
    Ok(outline)
}

/// The time history's model and records, for another program.
pub struct Exported {
    pub title: Option<String>,
    pub frame: Frame,
    pub analysis: Resolved,
    pub sets: Vec<RecordSet>,
    /// The unknowns that have mass.
    pub masses: usize,
    pub has_bounds: bool,
    /// By diaphragm, the size of a building's accidental eccentricity; or none.
    pub accidental: Vec<[f64; 2]>,
}

/// `ready` is called before the records are made.
pub fn exported(
    study: &Study,
    notes: &mut Notes,
    progress: &dyn Progress,
    ready: &mut dyn FnMut() -> Result<()>,
) -> Result<Exported> {
    plan(study, notes, |Planned { title, prepared, plan, resolved, .. }, notes| {
        ready()?;
        let building = prepared
            .building
            .as_ref()
            .map(|cases| cases.building())
            .filter(|building| !building.eccentric_cases().is_empty());
        Ok(Exported {
            title,
            frame: prepared.structure.frame.clone(),
            analysis: resolved,
            sets: plan.make(&prepared.site.spectrum, notes, progress),
            masses: prepared.standing.model.masses(),
            has_bounds: prepared.bridge.is_some_and(|cases| cases.count() > 1),
            accidental: building.into_iter().flat_map(|building| building.accidental()).collect(),
        })
    })
}
