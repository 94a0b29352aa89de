//! What a batch's estimates leave out, or rest on.

use super::Answers;
use crate::analysis::IMBALANCE;
use crate::batch::{Fitted, Status};
use crate::text::figure;

pub const OUTDATED: &str = "these samples are from an earlier version of rotula, whose results differ (docs/upgrade.md). A finished batch is merged as it is, and another --out computes it anew; an unfinished one is computed anew when it is resumed";
/// With fewer sets of files than this, they and not the samples set the intervals' width.
const FEW_RECORDS: usize = 30;

impl Answers {
    /// Said before any estimate.
    pub fn left_out(&self) -> Option<String> {
        let (counts, all) = (self.counts(), self.population.status.len());
        let [diverged, rejected] = [Status::Diverged, Status::Rejected].map(|status| counts[status as usize]);
        (diverged + rejected > 0).then(|| {
            format!(
                "{} of {all} samples are left out of every estimate, which may bias it: {diverged} diverged, and {rejected} were rejected. The intervals allow for them",
                diverged + rejected
            )
        })
    }

    /// The checks whose fragility has its median beyond the intensities, with it.
    pub fn extrapolated(&self) -> Vec<(usize, Fitted)> {
        let curves = self.checks.iter().enumerate().filter_map(|(k, check)| Some((k, check.fragility?.ok()?)));
        curves.filter(|(_, fitted)| fitted.extrapolated).collect()
    }

    /// Its own warnings, the gravest first.
    pub fn warnings(&self) -> Vec<String> {
        let (counts, all, levels) = (self.counts(), self.population.status.len(), self.manifest.levels());
        let named = |k: usize| {
            format!("{} ({})", self.manifest.columns.checks[k].kind, self.manifest.columns.checks[k].subject)
        };
        let more =
            |count: usize| if count > 1 { format!(", and of {} more checks,", count - 1) } else { String::new() };
        let mut warnings: Vec<_> = self.left_out().into_iter().collect();
        for (status, what) in [
            (Status::Diverged, "diverged"),
            (Status::Rejected, "drew numbers that are not physical, and were rejected"),
        ] {
            if let Some((index, _, why)) = self.messages.iter().find(|message| message.1 == status) {
                warnings.push(format!(
                    "{} of {all} samples {what}. The first is sample {index}: {why}",
                    counts[status as usize]
                ));
            }
        }
        warnings.extend(self.manifest.is_outdated().then(|| OUTDATED.into()));
        let unknown = |k: usize| {
            self.checks[k].probability().map(|p| p.unknown).sum::<usize>().saturating_sub(counts[2] + counts[3])
        };
        let doubtful: Vec<_> = (0..self.checks.len()).filter(|&k| unknown(k) > 0).collect();
        warnings.extend(doubtful.iter().max_by_key(|&&k| unknown(k)).map(|&k| {
            format!(
                "the estimate of {}{} leaves out up to {} samples in which it could not be made; `rotula run --sample` says why",
                named(k),
                more(doubtful.len()),
                unknown(k)
            )
        }));
        warnings.extend(match self.record_sets.filter(|&sets| all > sets * levels.len()) {
            Some(1) => Some("every sample has the same record set, so the intervals hold for that earthquake alone: give several".into()),
            Some(sets @ ..FEW_RECORDS) => Some(format!(
                "{all} samples reuse {sets} record sets. The intervals allow for so few, and only more records would narrow them"
            )),
            _ => None,
        });
        let beyond = self.extrapolated();
        warnings.extend(beyond.first().map(|(k, fitted)| {
            format!(
                "the fragility of {}{} has its median beyond the intensities that were run, {} to {}, so its {} is extrapolated: add stripes around it",
                named(*k),
                more(beyond.len()),
                levels[0],
                levels[levels.len() - 1],
                figure(fitted.curve.median)
            )
        }));
        warnings.extend(
            self.warned
                .as_ref()
                .map(|(count, index, warning)| format!("in sample {index}, and in {count} in all, {warning}")),
        );
        if self.imbalanced > 0 {
            warnings.push(format!(
                "the energy balance of {} samples misses by over {} %: try a smaller `analysis.dt`",
                self.imbalanced,
                100.0 * IMBALANCE
            ));
        }
        if all % levels.len() != 0 {
            warnings.push(format!(
                "{all} samples are no multiple of the {} intensities, so the highest have one fewer",
                levels.len()
            ));
        }
        warnings
    }
}
