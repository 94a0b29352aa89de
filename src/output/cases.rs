//! The JSON of what any case gives: how its sets ended, and its design values.

use serde_json::{Map, Value, json};

use crate::analysis::{CaseResponse, Response};
use crate::check::Design;
use crate::structure::Quantity;

pub fn endings(case: &CaseResponse) -> Value {
    let sets = case.outcomes.iter().zip(&case.endings);
    sets.map(|(outcome, message)| json!({ "status": outcome.ending.status().1, "message": message })).collect()
}

pub fn design(response: &Response, design: &Design) -> Value {
    json!({
        "clause": response.rule.clause,
        "statistic": response.rule.statistic,
        "factor": response.rule.factor,
        "values": by_name(&response.recorders.peaks, &design.values),
        "envelope": by_name(&response.recorders.peaks, &design.envelope),
    })
}

pub fn by_name(quantities: &[Quantity], values: &[f64]) -> Map<String, Value> {
    quantities.iter().zip(values).map(|(quantity, &value)| (quantity.path.clone(), value.into())).collect()
}
