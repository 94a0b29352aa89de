//! A record set for each sample of a batch.

use std::borrow::Cow;

use sha2::{Digest, Sha256};

use super::{RecordPlan, artificial};
use crate::analysis::Progress;
use crate::code::Spectrum;
use crate::motion::synthesis::{Generator, Recipe};
use crate::motion::{RecordSet, log_spaced};
use crate::notes::Notes;

/// Periods at which two spectra are compared.
const PERIODS: usize = 40;

pub struct RecordSupply {
    source: Source,
    /// Between which the records follow the spectrum, if they do.
    periods: Option<[f64; 2]>,
    /// Whether they follow its shape, and not only its size.
    is_fitted: bool,
}

enum Source {
    Fresh(Box<Generator>, u64),
    Files(Vec<RecordSet>),
}

impl RecordSupply {
    pub fn new(
        plan: RecordPlan,
        batch_seed: u64,
        spectrum: &Spectrum,
        notes: &mut Notes,
        progress: &dyn Progress,
    ) -> Self {
        let periods = plan.periods();
        let is_fitted = matches!(plan, RecordPlan::Artificial(..) | RecordPlan::Matched(..));
        let source = match plan {
            RecordPlan::Artificial(_, recipe) => {
                // Either seed changes every record, and none is one that `run` uses.
                let digest = Sha256::new()
                    .chain_update(recipe.seed.to_le_bytes())
                    .chain_update(batch_seed.to_le_bytes())
                    .finalize();
                let seed = digest[..8].iter().fold(0, |seed, &byte| seed << 8 | u64::from(byte)) >> 1;
                Source::Fresh(Box::new(artificial::generator(Recipe { seed, ..recipe }, spectrum, notes)), seed)
            }
            plan => Source::Files(plan.make(spectrum, notes, progress)),
        };
        Self { source, periods, is_fitted }
    }

    /// The set with this number, times `factor`. Where a sample's site differs, `spectra` has the
    /// study's and then the sample's, and the records follow the change.
    pub fn set(&self, number: u64, factor: f64, spectra: Option<[&Spectrum; 2]>) -> Cow<'_, RecordSet> {
        let mut set = match &self.source {
            Source::Fresh(generator, seed) => Cow::Owned(artificial::set(generator, *seed, number as usize)),
            Source::Files(sets) => Cow::Borrowed(&sets[(number % sets.len() as u64) as usize]),
        };
        if let Some(([from, to], [shortest, longest])) = spectra.zip(self.periods) {
            let ratio =
                |axis, period: f64| to.target(axis, period.min(longest)) / from.target(axis, period.min(longest));
            let ratios: Vec<_> =
                log_spaced([shortest, longest], PERIODS).into_iter().map(|period| ratio(0, period)).collect();
            let mean = libm::exp(ratios.iter().map(|&ratio| libm::log(ratio)).sum::<f64>() / PERIODS as f64);
            if self.is_fitted && ratios.iter().any(|ratio| (ratio / mean - 1.0).abs() > 1e-9) {
                for (axis, component) in
                    set.to_mut().axes.iter_mut().enumerate().filter_map(|(axis, slot)| Some((axis, slot.as_mut()?)))
                {
                    component.record.reshape(|period| ratio(axis, period));
                    component.misfit = None;
                }
            } else {
                set.to_mut().amplify(mean);
            }
        }
        if factor != 1.0 {
            set.to_mut().amplify(factor);
        }
        set
    }
}
