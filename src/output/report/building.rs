//! What a building adds: whether the code applies, and its storeys by the three methods.

use maud::{Markup, html};
use serde_json::Value;

use super::cells::{list, number, rounded, shown, text};
use super::plot::{Ink, Plot};
use super::stored::Stored;
use crate::words::{Message, Names, say};

const METHODS: [&str; 3] = ["simplified", "modal_spectral", "time_history"];

impl Stored {
    pub(super) fn building_ductility(&self) -> Markup {
        let building = &self.summary["building"];
        let applies = match building["applicability"]["applies"].as_bool() {
            Some(true) => self.words(say!(ReportCodeApplies)),
            Some(false) => self.words(say!(ReportCodeNotMandatory)),
            None => self.words(say!(ReportCodeMayApply)),
        };
        let pair = |key: &str| {
            let [x, y] = [0, 1].map(|axis| number(&building["modal_spectral"][key][axis]));
            format!("{x:.2}; {y:.2}")
        };
        html! {
            @if building.is_object() {
                p {
                    (applies) " (§1.2.3): " (self.phrase(&building["applicability"]["reason"])) ". "
                    (self.words(say!(ReportBuildingDuctility { mu: pair("ductility"), beta: pair("beta") })))
                }
            }
        }
    }

    pub(super) fn building(&self) -> Markup {
        let building = &self.summary["building"];
        let rows = list(&self.summary["building"]["storeys"]);
        let name = |row: &Value| format!("{} {}", shown(&row["storey"]), text(&row["along"]));
        let millimetres = |value: &Value| rounded(1e3 * number(value));
        let by_method = rows.iter().map(|row| {
            let mut cells = vec![name(row)];
            cells.extend(METHODS.map(|method| shown(&row["shear"][method])));
            cells.extend(METHODS.map(|method| millimetres(&row["drift"][method])));
            cells
        });
        let others = rows.iter().map(|row| {
            let edge = rounded(100.0 * number(&row["edge_drift"]["time_history"]) / number(&row["height"]));
            vec![
                name(row),
                shown(&row["mass"]),
                edge,
                shown(&row["ductility"]),
                shown(&row["acceleration"]),
                millimetres(&row["residual_drift"]),
                shown(&row["stability"]),
            ]
        });
        let simplified = &building["simplified"];
        html! {
            @if building.is_object() {
                h3 { (self.words(say!(ReportThreeMethods))) }
                p {
                    @if simplified.is_object() { (self.simplified_method(simplified)) " " }
                    (self.words(say!(ReportLinearShears)))
                }
                (self.table(say!(ReportMethodColumns), by_method))
                (self.table(say!(ReportStoreyColumns), others))
                @for quantity in ["drift", "shear"] { @for along in ["X", "Y"] { (self.profile(rows, quantity, along)) } }
            }
        }
    }

    fn simplified_method(&self, method: &Value) -> String {
        let periods = list(&method["directions"]).iter().map(|direction| shown(&direction["periods"][0]));
        self.words(say!(ReportSimplifiedMethod {
            applicability: self.applicability(method),
            periods: Message::list("; ", periods),
            origin: self.name(Names::Basis, &method["directions"][0]["period_from"])
        }))
    }

    fn profile(&self, rows: &[Value], quantity: &str, along: &str) -> Markup {
        let is_drift = quantity == "drift";
        let mut plot = if is_drift {
            Plot::new(say!(ReportDriftAlong { along }), say!(ReportStoreyDrift), say!(ReportHeight))
        } else {
            Plot::new(say!(ReportShearAlong { along }), say!(ReportStoreyShear), say!(ReportHeight))
        };
        let names = [say!(ReportSimplified), say!(ReportModalSpectral), say!(ReportTimeHistory)];
        for (k, (method, name)) in METHODS.into_iter().zip(names).enumerate() {
            let mut level = 0.0;
            let mut points = Vec::new();
            for row in rows.iter().filter(|row| row["along"] == along) {
                let height = number(&row["height"]);
                let value = number(&row[quantity][method]);
                let value = if is_drift { 100.0 * value / height } else { value };
                points.extend([(value, level), (value, level + height)]);
                level += height;
            }
            // Closes the profile at the roof, if the method has one.
            points.extend(points.last().map(|&(value, level)| (0.0 * value, level)));
            plot = plot.line(name, Ink::Colour(2 - k), points);
        }
        plot.figure(self.language)
    }
}
