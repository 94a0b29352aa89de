//! The JSON of a bridge's findings, and of the modal-spectral analysis. `docs/results.md` gives the keys.

use serde_json::{Value, json};

use super::summary::{by_name, design};
use crate::analysis::{Findings, ModalSpectral, Results};

pub fn describe_modal_spectral(analysis: &ModalSpectral) -> Value {
    let (reference, spectral) = (&analysis.reference, &analysis.reference.spectral);
    let modes = &spectral.basis.modes;
    let direction = |axis: usize| {
        let mut direction = json!({ "q": reference.q[axis], "mu": reference.ductility(axis), "period": spectral.basis.fundamental(axis).period });
        if let (Value::Object(direction), Value::Object(factor)) =
            (&mut direction, json!(analysis.factors.as_ref().map(|factors| &factors[axis])))
        {
            direction.extend(factor);
        }
        direction
    };
    json!({
        "x": direction(0),
        "y": direction(1),
        "vectors": spectral.basis.vectors,
        "combination": spectral.combination,
        "components": reference.components,
        "mass_share": spectral.basis.mass_share,
        "mass_factor": ([0, 1, 2].map(|axis| spectral.basis.mass_factor(axis))),
        "periods": modes.iter().map(|mode| mode.period).collect::<Vec<_>>(),
        "mass_shares": modes.iter().map(|mode| mode.mass_share).collect::<Vec<_>>(),
        "damping_ratios": spectral.damping,
        "values": by_name(&analysis.quantities, &analysis.values),
    })
}

pub fn describe(results: &Results, findings: &Findings) -> Value {
    let bounds = findings.bounds.iter().map(|bounded| {
        let sets = bounded
            .outcomes
            .iter()
            .zip(&bounded.messages)
            .map(|(outcome, message)| json!({ "status": outcome.ending.status().1, "message": message }));
        json!({
            "bound": bounded.bound,
            "effective_periods": bounded.effective_periods,
            "sets": sets.collect::<Vec<_>>(),
            "design": bounded.design.as_ref().map(|values| design(results, values)),
        })
    });
    json!({
        "behaviour": findings.ductility,
        "isolated": findings.isolated,
        "hinges": findings.hinges,
        "comparison": findings.comparison,
        "modal_spectral": describe_modal_spectral(&findings.spectral),
        "pushover": findings.pushover,
        "bounds": bounds.collect::<Vec<_>>(),
    })
}
