//! The JSON of a building's findings. `docs/building.md` gives the keys.

use serde_json::{Value, json};

use super::cases::{by_name, design, endings};
use crate::analysis::Response;
use crate::analysis::building::{BuildingFindings, Methods, Row};

pub fn describe_methods(methods: &Methods, storeys: &[Row]) -> Value {
    let spectral = methods.references[0].spectral();
    let mut modal = json!({ "ductility": methods.ductility, "beta": methods.beta });
    super::bridge::add_modes(&mut modal, spectral);
    modal["values"] = by_name(&methods.quantities, &methods.values).into();
    json!({ "applicability": methods.applicability, "storeys": storeys, "simplified": methods.simplified, "modal_spectral": modal })
}

pub fn describe(response: &Response, findings: &BuildingFindings) -> Value {
    let mut described = describe_methods(&findings.methods, &findings.storeys);
    let cases = response.others.iter().map(|case| json!({ "name": case.name.label(), "sets": endings(case) }));
    described["eccentricities"] = cases.collect();
    described["design"] = json!(findings.design.as_ref().map(|values| design(response, values)));
    described
}
