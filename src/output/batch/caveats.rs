//! What a batch's estimates leave out, or rest on.

use super::Answers;
use crate::analysis::IMBALANCE;
use crate::batch::{Fitted, Status};
use crate::text::figure;
use crate::words::{Message, say};

pub const OUTDATED: Message = say!(BatchOutdated);
/// With fewer sets of files than this, they and not the samples set the intervals' width.
const FEW_RECORDS: usize = 30;

impl Answers {
    /// Said before any estimate.
    pub fn left_out(&self) -> Option<Message> {
        let [_, _, diverged, rejected] = self.counts();
        let count = diverged + rejected;
        (count > 0).then(|| say!(BatchLeftOut { count, all: self.samples(), diverged, rejected }))
    }

    /// The checks whose fragility has its median beyond the intensities, with it.
    pub fn extrapolated(&self) -> Vec<(usize, Fitted)> {
        let curves = self.checks.iter().enumerate().filter_map(|(k, check)| Some((k, check.fitted()?)));
        curves.filter(|(_, fitted)| fitted.extrapolated).collect()
    }

    /// Its own warnings, the gravest first.
    pub fn warnings(&self) -> Vec<Message> {
        let warnings = [
            self.left_out(),
            self.diverged(),
            self.rejected(),
            self.manifest.is_outdated().then_some(OUTDATED),
            self.unknown_checks(),
            self.few_records(),
            self.extrapolated_medians(),
            self.warned_samples(),
            self.imbalanced_samples(),
            self.uneven_stripes(),
        ];
        warnings.into_iter().flatten().collect()
    }

    fn samples(&self) -> usize {
        self.population.status.len()
    }

    fn diverged(&self) -> Option<Message> {
        let (first, _, why) = self.messages.iter().find(|message| message.1 == Status::Diverged)?;
        let [_, _, count, _] = self.counts();
        Some(say!(BatchDiverged { count, all: self.samples(), first: *first, why }))
    }

    fn rejected(&self) -> Option<Message> {
        let (first, _, why) = self.messages.iter().find(|message| message.1 == Status::Rejected)?;
        let [_, _, _, count] = self.counts();
        Some(say!(BatchRejected { count, all: self.samples(), first: *first, why }))
    }

    /// Names check `k`, as one of `count`.
    fn one_of(&self, k: usize, count: usize) -> Message {
        let named = &self.manifest.columns.checks[k];
        let check = say!(BatchCheck { kind: &named.kind, subject: &named.subject });
        if count > 1 { say!(BatchCheckAndMore { check, more: count - 1 }) } else { check }
    }

    /// Those that could not be made in some samples that were analysed.
    fn unknown_checks(&self) -> Option<Message> {
        let [_, _, diverged, rejected] = self.counts();
        let unknown = |k: usize| {
            let all: usize = self.checks[k].probability().map(|estimate| estimate.unknown).sum();
            all.saturating_sub(diverged + rejected)
        };
        let doubtful: Vec<_> = (0..self.checks.len()).filter(|&k| unknown(k) > 0).collect();
        let worst = *doubtful.iter().max_by_key(|&&k| unknown(k))?;
        Some(say!(BatchCheckUnknown { checks: self.one_of(worst, doubtful.len()), count: unknown(worst) }))
    }

    fn few_records(&self) -> Option<Message> {
        let all = self.samples();
        match self.record_sets.filter(|&sets| all > sets * self.manifest.levels().len())? {
            1 => Some(say!(BatchOneRecordSet)),
            sets @ ..FEW_RECORDS => Some(say!(BatchFewRecordSets { all, sets })),
            _ => None,
        }
    }

    fn extrapolated_medians(&self) -> Option<Message> {
        let beyond = self.extrapolated();
        let (first, fitted) = beyond.first()?;
        let levels = self.manifest.levels();
        Some(say!(BatchExtrapolated {
            checks: self.one_of(*first, beyond.len()),
            lowest: levels[0],
            highest: levels[levels.len() - 1],
            median: figure(fitted.curve.median),
        }))
    }

    fn warned_samples(&self) -> Option<Message> {
        let (count, first, warning) = self.warned.as_ref()?;
        Some(say!(BatchSampleWarned { first: *first, count: *count, warning }))
    }

    fn imbalanced_samples(&self) -> Option<Message> {
        (self.imbalanced > 0).then(|| say!(BatchImbalanced { count: self.imbalanced, percent: 100.0 * IMBALANCE }))
    }

    fn uneven_stripes(&self) -> Option<Message> {
        let all = self.samples();
        let intensities = self.manifest.levels().len();
        (!all.is_multiple_of(intensities)).then(|| say!(BatchUnevenStripes { all, intensities }))
    }
}
