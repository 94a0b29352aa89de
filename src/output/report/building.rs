//! What a building adds: whether the code applies, and its storeys by the three methods.

use maud::{Markup, html};
use serde_json::Value;

use super::Stored;
use super::page::{list, number, rounded, shown, text};
use super::plot::{Ink, Plot};

const METHODS: [&str; 3] = ["simplified", "modal_spectral", "time_history"];

impl Stored {
    pub(super) fn building_ductility(&self) -> Markup {
        let building = &self.summary["building"];
        let applies = match building["applicability"]["applies"].as_bool() {
            Some(true) => self.say("NCSE-02 applies", "La NCSE-02 es de aplicación"),
            Some(false) => self.say("NCSE-02 is not mandatory", "La NCSE-02 no es obligatoria"),
            None => self.say("Whether NCSE-02 applies is not known", "No consta si la NCSE-02 es de aplicación"),
        };
        let pair = |key: &str| {
            format!(
                "{:.2}; {:.2}",
                number(&building["modal_spectral"][key][0]),
                number(&building["modal_spectral"][key][1])
            )
        };
        html! {
            @if building.is_object() {
                p {
                    (applies) " (§1.2.3): " (self.phrase(&building["applicability"]["reason"])) ". "
                    (self.say("Ductility along X and Y: μ = ", "Ductilidad según X e Y: μ = ")) (pair("ductility")) ". β = ν/μ = " (pair("beta")) "."
                }
            }
        }
    }

    pub(super) fn building(&self) -> Markup {
        let (building, rows) = (&self.summary["building"], list(&self.summary["building"]["storeys"]));
        let name = |row: &Value| format!("{} {}", shown(&row["storey"]), text(&row["along"]));
        let millimetres = |value: &Value| rounded(1e3 * number(value));
        let by_method = rows.iter().map(|row| {
            let (shears, drifts) = (
                METHODS.map(|method| shown(&row["shear"][method])),
                METHODS.map(|method| millimetres(&row["drift"][method])),
            );
            [name(row)].into_iter().chain(shears).chain(drifts).collect()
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
                h3 { (self.say("The three methods (§3.7, §3.6.2, §3.6.1)", "Los tres métodos (§3.7, §3.6.2, §3.6.1)")) }
                p {
                    @if simplified.is_object() {
                        (self.say("Simplified method: ", "Método simplificado: ")) (self.applicability(simplified)) ". T_F = "
                        (list(&simplified["directions"]).iter().map(|direction| shown(&direction["periods"][0])).collect::<Vec<_>>().join("; "))
                        " s (" (self.phrase(&simplified["directions"][0]["period_from"])) "). "
                    }
                    (self.say(
                        "The linear methods' shears are divided by μ. The modal-spectral method and the time history include the accidental eccentricity.",
                        "Los cortantes de los métodos lineales están divididos por μ. El modal espectral y el temporal incluyen la excentricidad accidental.",
                    ))
                }
                (self.table(self.say(
                    "Storey|>Shear, kN: simplified|>modal|>history|>Drift, mm: simplified|>modal|>history",
                    "Planta|>Cortante, kN: simplificado|>modal|>temporal|>Deriva, mm: simplificado|>modal|>temporal",
                ), by_method))
                (self.table(self.say(
                    "Storey|>Mass, t|>Drift at an edge, %|>Ductility demand|>Acceleration, m/s²|>Residual drift, mm|>P·d/(V·h)",
                    "Planta|>Masa, t|>Deriva en el borde, %|>Demanda de ductilidad|>Aceleración, m/s²|>Deriva residual, mm|>P·d/(V·h)",
                ), others))
                @for quantity in ["drift", "shear"] { @for along in ["X", "Y"] { (self.profile(rows, quantity, along)) } }
            }
        }
    }

    fn profile(&self, rows: &[Value], quantity: &str, along: &str) -> Markup {
        let is_drift = quantity == "drift";
        let label = if is_drift {
            self.say("Storey drift, %", "Deriva de planta, %")
        } else {
            self.say("Storey shear, kN", "Cortante de planta, kN")
        };
        let caption = format!("{} {} {along}", label.split(',').next().unwrap_or(label), self.say("along", "según"));
        let names =
            self.say(["simplified", "modal-spectral", "time history"], ["simplificado", "modal espectral", "temporal"]);
        let add = |plot: Plot, (k, method): (usize, &str)| {
            let (mut level, mut points) = (0.0, Vec::new());
            for row in rows.iter().filter(|row| row["along"] == along) {
                let (height, value) = (number(&row["height"]), number(&row[quantity][method]));
                points.extend(
                    [level, level + height].map(|level| (if is_drift { 100.0 * value / height } else { value }, level)),
                );
                level += height;
            }
            points.extend(points.last().map(|&(value, level)| (0.0 * value, level)));
            plot.line(names[k], Ink::Colour(2 - k), points)
        };
        METHODS
            .into_iter()
            .enumerate()
            .fold(Plot::new(caption, label, self.say("Height, m", "Altura, m")), add)
            .figure()
    }
}
