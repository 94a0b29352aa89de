//! The study's ground motions: planned first, so that their size is known, and then made.

use rayon::prelude::*;

use super::Progress;
use crate::check::FitRule;
use crate::code::{Code, Site};
use crate::error::{Error, Result};
use crate::motion::synthesis::{Envelope, Generator, Recipe};
use crate::motion::{AXES, Component, RecordSet};
use crate::notes::{Notes, OWN_DEFAULT};
use crate::solver::Modes;
use crate::study::{Artificial, Records};
use crate::text::figure;

/// The periods that are always fitted, in s, and those beyond which none is.
const USUAL_PERIODS: [f64; 2] = [0.05, 4.0];
const EXTREME_PERIODS: [f64; 2] = [0.01, 20.0];
/// The samples that a period needs to be fitted.
const SAMPLES_PER_PERIOD: f64 = 4.0;
/// The shortest stationary part, in s (EN 1998-1 §3.2.3.1.2).
const LEAST_STATIONARY: f64 = 10.0;
/// The samples that generated sets may hold: 2 GB.
const MOST_SAMPLES: f64 = 2.5e8;

pub enum Plan {
    Artificial { sets: usize, recipe: Recipe },
    Files(Vec<RecordSet>),
}

impl Plan {
    /// `structure` gives the periods at which the records will be judged.
    pub fn new(
        records: Records,
        code: Code,
        site: &Site,
        structure: Option<(&FitRule, &Modes)>,
        notes: &mut Notes,
    ) -> Result<Self> {
        let artificial = match records {
            Records::Files(sets) => return Ok(Self::Files(sets.into_iter().map(|set| set.records).collect())),
            Records::Artificial(artificial) => artificial,
        };
        let sets = artificial.sets.unwrap_or_else(|| {
            let rule = code.design_rule(1);
            notes.assume("records.sets", rule.sets, rule.clause);
            rule.sets
        });
        let judged = structure.into_iter().flat_map(|(fit, modes)| (0..3).filter_map(|axis| fit.periods(axis, modes)));
        let [shortest, longest] = judged.fold(USUAL_PERIODS, |all, own| [all[0].min(own[0]), all[1].max(own[1])]);
        let recipe =
            recipe(&artificial, site, [shortest.max(EXTREME_PERIODS[0]), longest.min(EXTREME_PERIODS[1])], notes);
        if 3.0 * sets as f64 * recipe.duration / recipe.dt > MOST_SAMPLES {
            let problem = format!("the records would hold more than {MOST_SAMPLES:e} samples");
            return Err(
                Error::input(problem, "use fewer sets, a shorter duration or a longer step").at(&artificial.place)
            );
        }
        Ok(Self::Artificial { sets, recipe })
    }

    pub fn durations(&self) -> Vec<f64> {
        match self {
            Self::Artificial { sets, recipe } => vec![recipe.duration; *sets],
            Self::Files(sets) => sets.iter().map(RecordSet::duration).collect(),
        }
    }

    pub fn finest_step(&self) -> f64 {
        match self {
            Self::Artificial { recipe, .. } => recipe.dt,
            Self::Files(sets) => {
                sets.iter().flat_map(RecordSet::records).map(|record| record.dt).fold(f64::INFINITY, f64::min)
            }
        }
    }

    pub fn make(self, site: &Site, notes: &mut Notes, progress: &dyn Progress) -> Vec<RecordSet> {
        let (count, recipe) = match self {
            Self::Files(sets) => return sets,
            Self::Artificial { sets, recipe } => (sets, recipe),
        };
        progress.begin("generating records", count);
        let generator = Generator::new(recipe, &|axis, period| site.spectrum.target(axis, period));
        let make = |index| {
            let mut set = RecordSet::default();
            for (slot, (record, misfit)) in set.0.iter_mut().zip(generator.set(index)) {
                let origin = format!("artificial, seed {}", recipe.seed);
                *slot = Some(Component { origin, record, misfit: Some(misfit) });
            }
            progress.advance(1);
            set
        };
        let sets: Vec<_> = (0..count).into_par_iter().map(make).collect();
        warn_of_misfit(&sets, notes);
        sets
    }
}

fn recipe(artificial: &Artificial, site: &Site, [shortest, longest]: [f64; 2], notes: &mut Notes) -> Recipe {
    let envelope = Envelope::JenningsHousner;
    let dt = artificial.dt.unwrap_or_else(|| {
        // The spectrum's rise to its plateau must be resolved too.
        let finest = shortest.min(0.5 * site.spectrum.ta) / SAMPLES_PER_PERIOD;
        let dt = [0.01, 0.005].into_iter().find(|&dt| dt <= finest).unwrap_or(0.0025);
        notes.assume("records.dt", format!("{dt} s"), OWN_DEFAULT);
        dt
    });
    let duration = artificial.duration.unwrap_or_else(|| {
        // Distant earthquakes (K > 1) and soft soils shake for longer, and slow waves need time.
        let for_the_site = LEAST_STATIONARY / envelope.stationary_share() * site.k + 8.0 * (site.c - 1.0);
        let duration = (for_the_site.max(5.0 * longest) - 1e-9).ceil();
        notes.assume("records.duration", format!("{duration} s"), OWN_DEFAULT);
        duration
    });
    let stationary = duration * envelope.stationary_share();
    if stationary < LEAST_STATIONARY {
        notes.warn(format!(
            "the records' stationary part lasts {} s, less than the {LEAST_STATIONARY} s of EN 1998-1 §3.2.3.1.2",
            figure(stationary)
        ));
    }
    let resolved = shortest.max(SAMPLES_PER_PERIOD * dt);
    if resolved > shortest * (1.0 + 1e-9) {
        notes.warn(format!("with `records.dt` = {dt} s, periods below {} s are not fitted", figure(resolved)));
    }
    Recipe { seed: artificial.seed, duration: (duration / dt).round() * dt, dt, envelope, periods: [resolved, longest] }
}

fn warn_of_misfit(sets: &[RecordSet], notes: &mut Notes) {
    let components = sets
        .iter()
        .enumerate()
        .flat_map(|(index, set)| set.0.iter().zip(AXES).map(move |(component, axis)| (index, axis, component)));
    let missed: Vec<_> = components
        .filter_map(|(index, axis, component)| {
            Some((index, axis, component.as_ref()?.misfit.filter(|misfit| !misfit.is_fitted())?))
        })
        .collect();
    if let Some((index, axis, misfit)) = missed.iter().max_by(|a, b| a.2.worst().total_cmp(&b.2.worst())) {
        notes.warn(format!(
            "{} of the records did not reach the fit. The worst, {axis} of set {index}, lies from {:.2} to {:.2} times the target, with an RMS misfit of {:.1} % and a peak of {:.2} times the target's",
            missed.len(), misfit.lowest, misfit.highest, 100.0 * misfit.rms, misfit.peak
        ));
    }
}
