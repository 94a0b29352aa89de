//! A building's methods and storeys, for the terminal.

use super::tables::{optional, verdict_on};
use super::terminal::table;
use crate::analysis::building::{Methods, Row};
use crate::text::figure;

pub fn methods(methods: &Methods) -> String {
    let applicability = &methods.applicability;
    let spectral = methods.references[0].spectral();
    let applies =
        applicability.applies.map_or("may apply", |applies| if applies { "applies" } else { "is not mandatory" });
    let [mu, beta] = [methods.ductility, methods.beta].map(|pair| format!("{:.2} and {:.2}", pair[0], pair[1]));
    let mut text = format!(
        "NCSE-02 {applies} (§1.2.3): {}\nModal-spectral analysis: {}; along X and Y, mu = {mu}, beta = {beta}",
        applicability.reason,
        super::tables::basis(spectral),
    );
    if let Some(simplified) = &methods.simplified {
        let periods: Vec<_> = simplified.directions.iter().map(|direction| figure(direction.periods[0])).collect();
        let origin = simplified.directions[0].period_from;
        let verdict = verdict_on(simplified.applicable, &simplified.conditions);
        text += &format!("\nSimplified method: T_F = {} s, from the {origin}; {verdict}", periods.join(" and "));
    }
    text
}

pub fn storeys(rows: &[Row]) -> String {
    let name = |row: &Row| format!("{} {}", row.storey, row.along);
    let millimetres = |value: Option<f64>| optional(value.map(|value| 1e3 * value));
    let by_method = rows.iter().map(|row| {
        let [shears, drifts] = [row.shear, row.drift].map(|by| [by.simplified, by.modal_spectral, by.time_history]);
        [name(row)].into_iter().chain(shears.map(optional)).chain(drifts.map(millimetres)).collect()
    });
    let header =
        ["Storey", ">Shear, kN: simplified", ">modal", ">history", ">Drift, mm: simplified", ">modal", ">history"];
    let mut text = format!(
        "Design values, with the accidental eccentricity but for the simplified method\n{}",
        table(&header, by_method)
    );
    if rows.iter().any(|row| row.drift.time_history.is_some()) {
        let others = rows.iter().map(|row| {
            let edge = optional(row.edge_drift.time_history.map(|drift| 100.0 * drift / row.height));
            vec![
                name(row),
                edge,
                optional(row.ductility),
                optional(row.acceleration),
                millimetres(row.residual_drift),
                figure(row.stability),
            ]
        });
        let header = [
            "Storey",
            ">Drift at an edge, %",
            ">Ductility",
            ">Acceleration, m/s^2",
            ">Residual drift, mm",
            ">P d / V h",
        ];
        text += &format!("\n\n{}", table(&header, others));
    }
    text
}
