//! One sample of a batch, with the results of a run.

use super::Progress;
use super::planned::refuse_too_much;
use super::run::{Replayed, Results};
use super::sampler::{Analysed, Draw, Sampler, Unmade};
use crate::check::Design;
use crate::error::{Error, Result};
use crate::notes::Notes;

impl Sampler<'_> {
    /// It has the bits that the sample has in the batch.
    pub fn replay(&self, index: u64, draw: &Draw, notes: &mut Notes, progress: &dyn Progress) -> Result<Results> {
        let (study, output) = (&self.batch.study, self.batch.study.output()?);
        let (title, histories) = (study.title()?, output.histories.of(&self.all)?);
        refuse_too_much(&output.histories, self.most_steps().saturating_mul(histories.len() + 4))?;
        let residuals: Vec<_> = self.all.iter().filter(|quantity| quantity.measure.has_residual()).cloned().collect();
        let landing = std::cell::Cell::new(None);
        let results = |analysed: Analysed| {
            landing.set(analysed.landing.clone());
            let (message, outcomes) = (analysed.message(), vec![analysed.outcome]);
            Results {
                source: study.source.clone(),
                title: title.clone(),
                code: self.prepared.seismic.code,
                site: analysed.site.clone(),
                language: output.language,
                seed: self.records.seed(),
                frame: analysed.structure.frame.clone(),
                sections: Vec::new(),
                longest: self.plan.periods().map_or(0.0, |[_, longest]| longest),
                mass: analysed.standing.model.moving_mass(),
                modes: analysed.standing.modes(self.prepared.analysis.modes),
                moving: None,
                coverage: None,
                analysis: analysed.resolved,
                peaks: self.peaks.clone(),
                histories: histories.clone(),
                residuals: residuals.clone(),
                sets: vec![analysed.set.clone()],
                messages: vec![message],
                rule: self.rule,
                design: Design::of(&self.rule, &outcomes),
                outcomes,
                checks: analysed.checks,
                bridge: None,
                building: None,
                sample: Some(Replayed {
                    index,
                    intensity: draw.intensity,
                    parameters: self
                        .batch
                        .variables
                        .iter()
                        .zip(&draw.values)
                        .map(|(variable, &value)| (variable.name.clone(), value.into()))
                        .collect(),
                }),
            }
        };
        let mut made = self.analyse(
            &self.supply(notes, progress),
            std::slice::from_ref(draw),
            [&histories, &residuals],
            |analysed| analysed.map(results),
        );
        landing.take().into_iter().for_each(|warning| notes.warn(warning));
        made.remove(0).map_err(|(Unmade::Collapsed(why) | Unmade::Rejected(why))| {
            Error::input(format!("the sample has no time history: {why}"), "narrow the distributions in `batch.vary`")
                .at(&self.batch.place)
        })
    }

    /// Of any sample whose `tail` and wave are the study's.
    pub fn most_steps(&self) -> usize {
        self.plan.durations().into_iter().map(|duration| self.resolved.settings.steps(duration)).max().unwrap_or(0)
    }
}
