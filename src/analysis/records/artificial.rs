//! Artificial sets: their defaults, and making them.

use rayon::prelude::*;

use crate::analysis::Progress;
use crate::code::{Code, Site, Spectrum};
use crate::error::{Error, Place, Result};
use crate::motion::synthesis::{Generator, Recipe, SAMPLES_PER_PERIOD};
use crate::motion::{Component, RecordSet};
use crate::notes::{Notes, OWN_DEFAULT};
use crate::study::Artificial;
use crate::text::figure;
use crate::words::say;

/// The shortest stationary part, in s (EN 1998-1 §3.2.3.1.2).
pub const LEAST_STATIONARY: f64 = 10.0;
/// The cycles of the longest fitted period that the default stationary part holds.
const STATIONARY_CYCLES: f64 = 2.5;
/// The samples that generated sets may hold: 2 GB.
const MOST_SAMPLES: f64 = 2.5e8;

/// The number of sets, and their recipe.
pub fn plan(
    artificial: &Artificial,
    code: Code,
    site: &Site,
    periods: [f64; 2],
    place: &Place,
    notes: &mut Notes,
) -> Result<(usize, Recipe)> {
    let Artificial { seed, envelope, fit, .. } = *artificial;
    let sets = artificial.sets.unwrap_or_else(|| {
        let rule = code.design_rule(1, false);
        notes.assume("records.sets", rule.sets, rule.clause);
        rule.sets
    });
    let dt = artificial.dt.unwrap_or_else(|| {
        // A spectrum that has already risen far at the shortest period asks for faster waves still.
        let steep = |axis| {
            site.spectrum.ground(axis).is_some_and(|ground| site.spectrum.target(axis, periods[0]) > 2.0 * ground)
        };
        let finest = periods[0] / SAMPLES_PER_PERIOD / if steep(0) || steep(2) { 2.0 } else { 1.0 };
        let dt = [0.01, 0.005].into_iter().find(|&dt| dt <= finest).unwrap_or(0.0025);
        notes.assume("records.dt", format!("{dt} s"), OWN_DEFAULT);
        dt
    });
    let duration = artificial.duration.unwrap_or_else(|| {
        // Distant earthquakes (K > 1) and soft soils shake for longer.
        let softness = site.c.or(site.s).unwrap_or(1.0) - 1.0;
        let stationary =
            (LEAST_STATIONARY * site.k.unwrap_or(1.0) + 4.0 * softness.max(0.0)).max(STATIONARY_CYCLES * periods[1]);
        let duration = (stationary / envelope.stationary_share() - 1e-9).ceil();
        notes.assume("records.duration", format!("{duration} s"), OWN_DEFAULT);
        duration
    });
    let stationary = duration * envelope.stationary_share();
    if stationary < LEAST_STATIONARY {
        notes.warn(say!(StationaryPartShort { stationary: figure(stationary), least: LEAST_STATIONARY }));
    }
    let samples = 3.0 * sets as f64 * duration / dt;
    let remedy = "use fewer sets, a shorter duration or a longer step";
    if samples > MOST_SAMPLES {
        return Err(
            Error::input(format!("the records would hold more than {MOST_SAMPLES:e} samples"), remedy).at(place)
        );
    }
    crate::memory::require(10.0 * samples, "the records", remedy).map_err(|error| error.at(place))?;
    Ok((sets, Recipe { seed, duration: (duration / dt).round() * dt, dt, envelope, fit, periods }))
}

pub fn generate(
    sets: usize,
    recipe: Recipe,
    spectrum: &Spectrum,
    notes: &mut Notes,
    progress: &dyn Progress,
) -> Vec<RecordSet> {
    progress.begin("generating records", sets);
    let generator = generator(recipe, spectrum, notes);
    (0..sets)
        .into_par_iter()
        .map(|index| set(&generator, recipe.seed, index))
        .inspect(|_| progress.advance(1))
        .collect()
}

pub fn generator(recipe: Recipe, spectrum: &Spectrum, notes: &mut Notes) -> Generator {
    let generator = Generator::new(recipe, spectrum);
    if let Some(misfit) = generator.missed_mean() {
        notes.warn(say!(MeanMissedFit { percent: format!("{:.0}", 100.0 * misfit) }));
    }
    generator
}

pub fn set(generator: &Generator, seed: u64, index: usize) -> RecordSet {
    let mut set = RecordSet::default();
    for (slot, (record, misfit)) in set.axes.iter_mut().zip(generator.set(index)) {
        *slot = Some(Component { misfit, ..Component::new(say!(MotionArtificial { seed }), record) });
    }
    set
}
