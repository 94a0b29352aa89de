//! One sample of a batch, with the results of a run.

use super::model::{Draw, Nominal};
use super::response::Unanalysed;
use super::sampler::Sampler;
use crate::analysis::case::{CaseName, CaseResponse};
use crate::analysis::model::{Model, Typology};
use crate::analysis::progress::Progress;
use crate::analysis::recorders::Recorders;
use crate::analysis::response::{Accelerograms, Response};
use crate::analysis::results::{ReplayedSample, Results};
use crate::analysis::verdict::{Findings, Verdict};
use crate::check::Design;
use crate::error::{Error, Result};
use crate::notes::Notes;
use crate::structure::Gauges;

impl Sampler {
    /// It has the bits that the sample has in the batch.
    pub fn replay(&self, index: u64, draw: &Draw, notes: &mut Notes, progress: &dyn Progress) -> Result<Results> {
        let Nominal { batch, model, time_history, .. } = &self.nominal;
        let recorders = Recorders::over(time_history.most_steps(), &batch.study, model)?;
        let supply = self.supply(notes, progress);
        let sample = match self.respond(&supply, std::slice::from_ref(draw), &recorders).remove(0) {
            Ok(sample) => sample,
            Err(Unanalysed::Collapsed(why) | Unanalysed::Rejected(why)) => {
                let problem = format!("the sample has no time history: {why}");
                return Err(Error::input(problem, "narrow the distributions in `batch.vary`").at(&batch.place));
            }
        };
        if let Some(landing) = &sample.landing {
            notes.warn(landing);
        }
        let endings = vec![sample.ending()];
        let outcomes = vec![sample.outcome];
        let design = Design::of(&self.rule, &outcomes);
        let response = Response {
            accelerograms: Accelerograms {
                sets: vec![sample.set.into_owned()],
                are_recorded: !self.has_fresh_records(),
                seed: time_history.seed,
                stationary_part: time_history.records.stationary_part(),
                fit: time_history.fit,
                longest_period: time_history.records.periods().map_or(0.0, |[_, longest]| longest),
            },
            stepping: sample.stepping,
            rule: self.rule,
            recorders,
            nominal: CaseResponse { name: CaseName::Nominal, gauges: Gauges::default(), outcomes, endings, design },
            others: Vec::new(),
        };
        // A sample is reported as the frame that it is.
        let model = Model {
            modes: sample.standing.modes(model.analysis.modes),
            structure: sample.structure,
            standing: sample.standing,
            site: sample.site.unwrap_or_else(|| model.site.clone()),
            typology: Typology::Frame,
            ..model.clone()
        };
        let verdict = Verdict { checks: sample.checks, coverage: None, findings: Findings::Frame };
        let drawn = batch.variables.iter().zip(&draw.values);
        let parameters = drawn.map(|(variable, &value)| (variable.name.clone(), value.into())).collect();
        let sample = Some(ReplayedSample { index, intensity: draw.intensity, parameters });
        Ok(Results { sample, ..Results::new(&batch.study, model, response, verdict)? })
    }
}
