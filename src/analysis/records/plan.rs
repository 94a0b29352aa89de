//! Which records a study will have, and between which periods they follow the spectrum.

use super::{artificial, recorded};
use crate::analysis::Progress;
use crate::check::{FitRule, Judged};
use crate::code::{Code, Site, Spectrum};
use crate::error::{Error, Place, Result};
use crate::motion::synthesis::{Recipe, fittable_periods};
use crate::motion::{AXES, RecordSet, read};
use crate::notes::{Notes, OWN_DEFAULT};
use crate::study::{Origin, Records, Scaling};
use crate::text::figure;
use crate::words::{Message, say};

/// The periods that are fitted for any structure, in s, and those beyond which none is.
pub const USUAL_PERIODS: [f64; 2] = [0.05, 4.0];
const EXTREME_PERIODS: [f64; 2] = [0.01, 20.0];
/// The fit reaches this far beyond the period on yielded bearings, but no further than 10 s for
/// their sake: links that barely harden never get near that period.
const BEYOND_ISOLATED: f64 = 1.5;
const LONGEST_ISOLATED: f64 = 10.0;
/// The fundamental period that amplitude scaling takes if there is no structure, in s.
const NOMINAL_PERIOD: f64 = 1.0;

/// The periods at which a structure responds.
#[derive(Clone, Copy)]
pub struct SensitivePeriods {
    pub judged: Judged,
    /// The longest that its bearings give it once they yield.
    pub isolated: Option<f64>,
}

#[derive(Clone)]
pub enum RecordPlan {
    Artificial(usize, Recipe),
    AsGiven(Vec<RecordSet>),
    Scaled(Vec<RecordSet>, FitRule, Judged),
    Matched(Vec<RecordSet>, [f64; 2]),
}

impl RecordPlan {
    pub fn new(
        records: &Records,
        code: Code,
        site: &Site,
        fit: FitRule,
        sensitive: Option<SensitivePeriods>,
        notes: &mut Notes,
    ) -> Result<Self> {
        let place = &records.place;
        let wanted = records.periods.unwrap_or_else(|| fitted_periods(sensitive));
        Ok(match records.source.clone() {
            Origin::Artificial(artificial) => {
                let (sets, mut recipe) = artificial::plan(
                    &artificial,
                    code,
                    site,
                    covered(wanted, &site.spectrum, place, notes)?,
                    place,
                    notes,
                )?;
                recipe.periods = resolved(recipe.periods, recipe.dt, recipe.duration, place, notes)?;
                Self::Artificial(sets, recipe)
            }
            Origin::Files(sets, Scaling::None) => Self::AsGiven(sets),
            Origin::Files(sets, Scaling::Match) => {
                let periods = covered(wanted, &site.spectrum, place, notes)?;
                for record in sets.iter().flat_map(RecordSet::records) {
                    resolved(periods, record.dt, record.duration(), place, notes)?;
                }
                recorded::require_memory_to_match(&sets, periods).map_err(|error| error.at(place))?;
                Self::Matched(sets, periods)
            }
            Origin::Files(sets, Scaling::Amplitude) => {
                let mut judged = sensitive.map(|sensitive| sensitive.judged).unwrap_or_else(|| {
                    let horizontal = fit.range.map(|end| end * NOMINAL_PERIOD);
                    if records.periods.is_none() {
                        notes.assume(
                            "records.periods",
                            say!(PeriodsWithoutStructure { shortest: horizontal[0], longest: horizontal[1] }),
                            OWN_DEFAULT,
                        );
                    }
                    Judged { horizontal: [horizontal; 2], vertical: None }
                });
                for periods in &mut judged.horizontal {
                    *periods = covered(records.periods.unwrap_or(*periods), &site.spectrum, place, notes)?;
                }
                Self::Scaled(sets, fit, judged)
            }
        })
    }

    /// The sets that come from files.
    fn recorded(&self) -> &[RecordSet] {
        match self {
            Self::Artificial(..) => &[],
            Self::AsGiven(sets) | Self::Scaled(sets, ..) | Self::Matched(sets, _) => sets,
        }
    }

    pub fn is_recorded(&self) -> bool {
        !self.recorded().is_empty()
    }

    /// The periods between which the records are brought to the spectrum, if they are.
    pub fn periods(&self) -> Option<[f64; 2]> {
        match self {
            Self::Artificial(_, Recipe { periods, .. }) | Self::Matched(_, periods) => Some(*periods),
            Self::Scaled(_, _, judged) => Some(judged.in_plan()),
            Self::AsGiven(_) => None,
        }
    }

    /// Of artificial records: the least that their stationary part should last, and what it does.
    pub fn stationary_part(&self) -> Option<[f64; 2]> {
        let Self::Artificial(_, recipe) = self else {
            return None;
        };
        Some([artificial::LEAST_STATIONARY, recipe.duration * recipe.envelope.stationary_share() * (1.0 + 1e-9)])
    }

    pub fn durations(&self) -> Vec<f64> {
        match self {
            Self::Artificial(sets, recipe) => vec![recipe.duration; *sets],
            _ => self.recorded().iter().map(RecordSet::duration).collect(),
        }
    }

    pub fn finest_step(&self) -> f64 {
        match self {
            Self::Artificial(_, recipe) => recipe.dt,
            _ => self
                .recorded()
                .iter()
                .flat_map(RecordSet::every_record)
                .map(|record| record.dt)
                .fold(f64::INFINITY, f64::min),
        }
    }

    pub fn make(self, spectrum: &Spectrum, notes: &mut Notes, progress: &dyn Progress) -> Vec<RecordSet> {
        let is_changed = matches!(self, Self::Scaled(..) | Self::Matched(..));
        let sets = match self {
            Self::Artificial(sets, recipe) => artificial::generate(sets, recipe, spectrum, notes, progress),
            Self::AsGiven(sets) => sets,
            Self::Scaled(sets, fit, judged) => recorded::scale(sets, &fit, judged, spectrum, notes),
            Self::Matched(sets, periods) => recorded::match_each(sets, periods, spectrum, notes, progress),
        };
        warn_of_misfit(&sets, notes);
        for (_, component) in sets.iter().flat_map(RecordSet::components).filter(|_| is_changed) {
            let name = say!(MotionOnceFitted { record: &component.origin });
            read::drifting(&name, &component.record).into_iter().for_each(|warning| notes.warn(warning));
        }
        sets
    }
}

/// The usual range, widened to where the structure responds and its records are judged.
fn fitted_periods(sensitive: Option<SensitivePeriods>) -> [f64; 2] {
    let Some(SensitivePeriods { judged, isolated }) = sensitive else {
        return USUAL_PERIODS;
    };
    let periods = judged.horizontal.into_iter().chain(judged.vertical).flatten();
    let periods = periods.chain(isolated.map(|period| (BEYOND_ISOLATED * period).min(LONGEST_ISOLATED)));
    let [shortest, longest] =
        periods.fold(USUAL_PERIODS, |[shortest, longest], period| [shortest.min(period), longest.max(period)]);
    [shortest.max(EXTREME_PERIODS[0]), longest.min(EXTREME_PERIODS[1])]
}

/// The part of `wanted` at which the spectrum has ordinates.
fn covered(wanted: [f64; 2], spectrum: &Spectrum, place: &Place, notes: &mut Notes) -> Result<[f64; 2]> {
    let [first, last] = spectrum.periods();
    narrowed(wanted, [first, last], say!(SpectrumRunsBetween { first, last }), place, notes)
}

/// The part of `wanted` that records of this step and duration can follow.
fn resolved(wanted: [f64; 2], dt: f64, duration: f64, place: &Place, notes: &mut Notes) -> Result<[f64; 2]> {
    let reason = say!(RecordsStepAndDuration { dt: figure(dt), duration: figure(duration) });
    narrowed(wanted, fittable_periods(dt, duration), reason, place, notes)
}

fn narrowed(
    wanted: [f64; 2],
    possible: [f64; 2],
    reason: Message,
    place: &Place,
    notes: &mut Notes,
) -> Result<[f64; 2]> {
    let periods = [wanted[0].max(possible[0]), wanted[1].min(possible[1])];
    let [from, to, shortest, longest] = [wanted[0], wanted[1], periods[0], periods[1]].map(figure);
    if periods[0] >= periods[1] {
        let problem = format!("{reason}, so no period from {from} to {to} s can be fitted");
        return Err(Error::input(problem, "change that, or `records.periods`").at(place));
    }
    if periods[0] > wanted[0] * (1.0 + 1e-9) || periods[1] < wanted[1] {
        notes.warn(say!(FitNarrowed { reason, shortest, longest, from, to }));
    }
    Ok(periods)
}

fn warn_of_misfit(sets: &[RecordSet], notes: &mut Notes) {
    let components = sets
        .iter()
        .enumerate()
        .flat_map(|(index, set)| set.components().map(move |(axis, component)| (index, axis, component)));
    let missed: Vec<_> = components
        .filter_map(|(index, axis, component)| {
            Some((index, axis, component.misfit.filter(|misfit| !misfit.is_fitted())?))
        })
        .collect();
    if let Some((index, axis, misfit)) = missed.iter().max_by(|a, b| a.2.worst().total_cmp(&b.2.worst())) {
        let warning = say!(RecordsMissedFit {
            count: missed.len(),
            axis: AXES[*axis],
            set: *index,
            lowest: format!("{:.2}", misfit.lowest),
            highest: format!("{:.2}", misfit.highest),
            rms: format!("{:.1}", 100.0 * misfit.rms),
        });
        notes.warn(match misfit.peak {
            Some(peak) => say!(RecordsMissedPeakToo { warning, peak: format!("{peak:.2}") }),
            None => warning,
        });
    }
}
