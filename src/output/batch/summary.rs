//! `summary.json` of a batch.

use serde_json::{Map, Value, json};

use super::{Answers, Judged};
use crate::batch::{Column, PERCENTILES, Probability, Status};
use crate::output::stored_summary::StoredSummary;
use crate::output::{FORMAT, VERSION};

/// Of each status, and for each result.
const MESSAGES: usize = 5;
const PARAMETERS: usize = 5;

pub fn of(answers: &Answers) -> StoredSummary {
    let manifest = &answers.manifest;
    let population = &answers.population;
    let by_status = |counts: [usize; 4]| {
        Status::ALL
            .iter()
            .zip(counts)
            .map(|(status, count)| (status.name().to_string(), json!(count)))
            .collect::<Map<_, _>>()
    };
    let messages = Status::ALL
        .into_iter()
        .flat_map(|status| answers.messages.iter().filter(move |message| message.1 == status).take(MESSAGES));
    let levels = manifest
        .levels()
        .iter()
        .enumerate()
        .map(|(level, intensity)| json!({ "intensity": intensity, "counts": by_status(population.counts(level)) }));
    let summary = json!({
        "format": FORMAT,
        "version": VERSION,
        "left_out": answers.left_out(),
        "title": manifest.title,
        "code": manifest.code,
        "site": manifest.site,
        "samples": population.status.len(),
        "seed": manifest.seed,
        "language": manifest.language,
        "records_seed": manifest.records_seed,
        "record_sets": answers.record_sets,
        "computation": manifest.computation,
        "inputs": manifest.inputs,
        "sampling": manifest.sampling,
        "fingerprint": manifest.columns.fingerprint,
        "counts": by_status(answers.counts()),
        "messages": messages.map(|(sample, status, why)| json!({ "sample": sample, "status": status.name(), "message": why })).collect::<Vec<_>>(),
        "warnings": ([answers.warnings(), manifest.warnings.clone()].concat()),
        "assumptions": manifest.assumptions,
        "parameters": manifest.columns.parameters,
        "incremental": manifest.incremental,
        "levels": levels.collect::<Vec<_>>(),
        "checks": answers.checks.iter().enumerate().map(|(k, judged)| check(answers, k, judged)).collect::<Vec<_>>(),
        "quantities": answers.governing().into_iter().map(|k| quantity(answers, k)).collect::<Vec<_>>(),
    });
    let mut stored = StoredSummary::of(summary);
    // Shards of an earlier release have only English, which the report must then recognise.
    stored.phrases = stored.phrases.filter(|_| manifest.is_typed);
    stored
}

impl Answers {
    /// The parameters that go most with a result, each with its rank correlation.
    pub fn influences(&self, column: &Column) -> Vec<(&str, f64)> {
        let names = self.manifest.columns.parameters.iter().map(String::as_str);
        let mut known: Vec<_> =
            names.zip(column.sensitivity.iter().copied()).filter(|pair| pair.1.is_finite()).collect();
        known.sort_by(|a, b| b.1.abs().total_cmp(&a.1.abs()));
        known.truncate(PARAMETERS);
        known
    }
}

/// The figures of a lone level stand beside `object`'s own; those of several go in `levels`.
fn with_levels(answers: &Answers, mut object: Value, column: &Column, levels: Vec<Value>) -> Value {
    object["sensitivity"] = answers
        .influences(column)
        .into_iter()
        .map(|(name, value)| json!({ "parameter": name, "correlation": value }))
        .collect();
    match (&levels[..], object.as_object_mut()) {
        ([Value::Object(only)], Some(object)) if answers.manifest.intensities.is_empty() => object.extend(only.clone()),
        _ => object["levels"] = levels.into(),
    }
    object
}

fn check(answers: &Answers, k: usize, judged: &Judged) -> Value {
    let mut object = json!(answers.manifest.columns.checks[k]);
    match &judged.fragility {
        Some(Ok(fitted)) => {
            object["fragility"] = json!(fitted);
            object["fragility"]["median_g"] = json!(answers.manifest.ground_g.map(|g| g * fitted.curve.median));
        }
        Some(Err(why)) => {
            object["fragility"] = Value::Null;
            object["no_fragility"] = json!(why);
        }
        None => {}
    }
    if k + 1 == answers.checks.len() {
        // At the intensity where the estimate is least sure.
        let doubt = |stages: &[Probability]| stages.last().map_or(0.0, |last| last.interval[1] - last.interval[0]);
        let levels = judged.probabilities.iter().zip(answers.manifest.levels());
        let (stages, intensity) = levels.max_by(|a, b| doubt(a.0).total_cmp(&doubt(b.0))).unzip();
        object["convergence"] = json!(stages);
        object["convergence_intensity"] = json!(intensity);
    }
    with_levels(answers, object, &judged.column, judged.probability().map(|probability| json!(probability)).collect())
}

fn quantity(answers: &Answers, k: usize) -> Value {
    let [path, units] = &answers.manifest.columns.quantities[k];
    let column = &answers.quantities[k];
    let levels = column.levels.iter().map(|level| {
        let percentiles: Map<_, _> = PERCENTILES.iter().zip(level.percentiles).map(|(percent, value)| (percent.to_string(), json!(value))).collect();
        json!({ "mean": level.mean, "standard_error": level.standard_error, "deviation": level.deviation, "largest": level.largest, "percentiles": percentiles })
    });
    with_levels(answers, json!({ "path": path, "units": units }), column, levels.collect())
}
