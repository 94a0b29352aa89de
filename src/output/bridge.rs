//! The JSON of a bridge's findings, and of the modal-spectral analysis. `docs/results.md` gives the keys.

use serde_json::{Value, json};

use super::cases::{by_name, design, endings};
use crate::analysis::{BridgeFindings, ModalSpectral, Response};
use crate::solver::Spectral;

pub fn describe_modal_spectral(analysis: &ModalSpectral) -> Value {
    let reference = &analysis.reference;
    let spectral = &reference.spectral;
    let direction = |axis: usize| {
        let mut direction = json!({ "q": reference.q[axis], "mu": reference.ductility(axis), "period": spectral.basis.fundamental(axis).period });
        if let (Value::Object(direction), Value::Object(factor)) =
            (&mut direction, json!(analysis.factors.as_ref().map(|factors| &factors[axis])))
        {
            direction.extend(factor);
        }
        direction
    };
    let mut described = json!({
        "x": direction(0),
        "y": direction(1),
        "components": reference.components,
        "mass_factor": ([0, 1, 2].map(|axis| spectral.basis.mass_factor(axis))),
    });
    add_modes(&mut described, spectral);
    if let Some(frequent) = &analysis.frequent {
        described["frequent"] = json!({});
        add_modes(&mut described["frequent"], &frequent.spectral);
    }
    if let Some(quick) = &analysis.quick {
        described["fundamental_mode"] = json!({ "supports": quick.supports, "estimates": quick.estimates });
        described["abutments"] = json!(quick.abutments);
    }
    described["values"] = by_name(&analysis.quantities, &analysis.values).into();
    described
}

pub fn add_modes(described: &mut Value, spectral: &Spectral) {
    let modes = &spectral.basis.modes;
    described["vectors"] = json!(spectral.basis.vectors);
    described["combination"] = json!(spectral.combination);
    described["mass_share"] = json!(spectral.basis.mass_share);
    described["periods"] = modes.iter().map(|mode| mode.period).collect();
    described["mass_shares"] = modes.iter().map(|mode| json!(mode.mass_share)).collect();
    described["damping_ratios"] = json!(spectral.damping);
}

pub fn describe(response: &Response, findings: &BridgeFindings) -> Value {
    let bounds = response.others.iter().zip(&findings.effective_periods).map(|(case, periods)| {
        json!({
            "bound": case.name.label(),
            "effective_periods": periods,
            "sets": endings(case),
            "design": case.design.as_ref().map(|values| design(response, values)),
        })
    });
    json!({
        "behaviour": findings.ductility,
        "isolated": findings.isolated,
        "hinges": findings.hinges,
        "probable_over_overstrength": findings.beyond_overstrength(),
        "comparison": findings.comparison,
        "modal_spectral": describe_modal_spectral(&findings.spectral),
        "pushover": findings.pushover,
        "bounds": bounds.collect::<Vec<_>>(),
    })
}
