//! A batch: its probabilities of failure, its fragility curves, and its distributions.

use maud::{Markup, html};
use serde_json::Value;

use super::Stored;
use super::page::{list, number, shown, text, units};
use super::plot::{Ink, Plot};
use crate::batch::{Fragility, Status};

const MOST_CHECKS: usize = 4000;
const CURVES: usize = 6;
const DISTRIBUTIONS: usize = 6;
const LEVELS_SHOWN: usize = 6;
/// The samples that a distribution is drawn from, and its points.
const SAMPLES_DRAWN: usize = 200_000;
const POINTS: usize = 300;

/// A check's or a quantity's figures, by intensity.
fn levels(result: &Value) -> &[Value] {
    result["levels"].as_array().map_or(std::slice::from_ref(result), Vec::as_slice)
}

fn interval(level: &Value) -> String {
    format!("{} – {}", shown(&level["interval"][0]), shown(&level["interval"][1]))
}

impl Stored {
    fn intensities(&self) -> Vec<f64> {
        list(&self.summary["levels"]).iter().map(|level| number(&level["intensity"])).collect()
    }

    fn subject(&self, check: &Value) -> String {
        format!("{}: {}", self.name(&check["kind"]), self.phrase(&check["subject"]))
    }

    /// Those that are made: the likeliest to fail first.
    fn ranked_checks(&self) -> Vec<&Value> {
        let mut checks: Vec<_> =
            list(&self.summary["checks"]).iter().rev().filter(|check| check["needs"].is_null()).collect();
        checks.sort_by_key(|check| {
            std::cmp::Reverse(levels(check).iter().filter_map(|level| level["failures"].as_u64()).sum::<u64>())
        });
        checks
    }

    pub(super) fn batch_verdict(&self) -> Markup {
        let (checks, intensities) = (list(&self.summary["checks"]), self.intensities());
        let any = checks.last().unwrap_or(&Value::Null);
        let rows = intensities.iter().zip(list(&self.summary["levels"])).zip(levels(any)).map(
            |((intensity, level), estimate)| {
                let counts = Status::ALL.map(|status| shown(&level["counts"][status.name()]));
                [intensity.to_string()]
                    .into_iter()
                    .chain(counts)
                    .chain([shown(&estimate["probability"]), interval(estimate)])
                    .collect()
            },
        );
        let (samples, unmade) =
            (shown(&self.summary["samples"]), checks.iter().filter(|check| check["needs"].is_string()).count());
        let mut kinds = std::collections::HashSet::new();
        let governing: Vec<_> =
            self.ranked_checks().into_iter().filter(|check| kinds.insert(check["kind"].as_str())).collect();
        let left_out: u64 =
            ["diverged", "rejected"].iter().filter_map(|status| self.summary["counts"][status].as_u64()).sum();
        html! {
            @if left_out > 0 { p.verdict.incomplete { (self.say(
                format!("{left_out} of {samples} samples diverged or were rejected, and are left out of every estimate, which may bias it."),
                format!("{left_out} de {samples} muestras divergieron o se rechazaron, y quedan fuera de todas las estimaciones, lo que puede sesgarlas."),
            )) } }
            p.verdict { (self.say(
                format!("A Monte Carlo batch of {samples} time histories. It gives probabilities of failure, and no verdict of the code."),
                format!("Lote de Monte Carlo de {samples} cálculos temporales. Da probabilidades de fallo, y no un dictamen según la norma."),
            )) }
            (self.table(self.say(
                ">Intensity|>Finished|>Collapsed|>Diverged|>Rejected|>P(any check fails)|>95 % interval",
                ">Intensidad|>Terminadas|>Colapsos|>Divergencias|>Rechazadas|>P(algún fallo)|>Intervalo del 95 %",
            ), rows))
            @if unmade > 0 { p.incomplete { (self.say("Checks not made, for want of data: ", "Comprobaciones sin realizar, por falta de datos: ")) (unmade) } }
            (self.fragilities(&governing))
            (self.convergence(any))
            h3 { (self.say("The governing check of each kind", "Comprobación determinante de cada tipo")) }
            (self.probability_table(governing))
            @if checks.iter().any(|check| check["fragility"]["extrapolated"] == true) { p { (self.say(
                "* The median lies beyond the intensities that were run, so it is extrapolated.",
                "* La mediana queda fuera de las intensidades calculadas, así que es una extrapolación.",
            )) } }
            (self.warnings())
        }
    }

    fn fragilities(&self, checks: &[&Value]) -> Markup {
        let intensities = self.intensities();
        let furthest = 1.2 * intensities.iter().copied().fold(0.0, f64::max);
        let add = |plot: Plot, (k, check): (usize, &&Value)| {
            let curve = Fragility {
                median: number(&check["fragility"]["median"]),
                dispersion: number(&check["fragility"]["dispersion"]),
            };
            let points = (0..=100)
                .map(|step| furthest * f64::from(step) / 100.0)
                .map(|intensity| (intensity, curve.at(intensity)));
            let counted =
                intensities.iter().copied().zip(levels(check).iter().map(|level| number(&level["probability"])));
            plot.line(&self.subject(check), Ink::Colour(k), points).dots("", Ink::Colour(k), counted)
        };
        let plot = Plot::new(
            self.say("Fragility curves", "Curvas de fragilidad"),
            self.say("Factor on the ground motion", "Factor sobre el sismo"),
            self.say("Probability of failure", "Probabilidad de fallo"),
        );
        checks.iter().filter(|check| check["fragility"].is_object()).take(CURVES).enumerate().fold(plot, add).figure()
    }

    fn convergence(&self, any: &Value) -> Markup {
        let stages = list(&any["convergence"]);
        let curve = |of: &dyn Fn(&Value) -> &Value| {
            stages.iter().map(|stage| (number(&stage["samples"]), number(of(stage)))).collect::<Vec<_>>()
        };
        let caption = format!(
            "{}, ×{}",
            self.say("Convergence of P(any check fails)", "Convergencia de P(algún fallo)"),
            number(&any["convergence_intensity"])
        );
        Plot::new(caption, self.say("Samples", "Muestras"), self.say("Probability of failure", "Probabilidad de fallo"))
            .lines(
                self.say("95 % interval", "intervalo del 95 %"),
                Ink::Faint,
                [0, 1].map(|end| curve(&|stage| &stage["interval"][end])).into(),
            )
            .line(self.say("estimate", "estimación"), Ink::Colour(0), curve(&|stage| &stage["probability"]))
            .figure()
    }

    /// The intensities that a table or a plot has room for.
    fn shown_levels(&self) -> Vec<(usize, f64)> {
        let intensities = self.intensities();
        let mut shown: Vec<_> = intensities
            .iter()
            .copied()
            .enumerate()
            .rev()
            .step_by(intensities.len().div_ceil(LEVELS_SHOWN).max(1))
            .collect();
        shown.reverse();
        shown
    }

    fn influence(&self, result: &Value) -> String {
        let first = &result["sensitivity"][0];
        first["correlation"]
            .as_f64()
            .map_or(String::new(), |correlation| format!("{correlation:+.2} {}", text(&first["parameter"])))
    }

    /// Its median, that one's interval, and its dispersion.
    fn fragility_cells(&self, curve: &Value) -> [String; 3] {
        let interval = match list(&curve["median_interval"]) {
            [low, high] if high.is_number() => format!("{} – {}", shown(low), shown(high)),
            [_, _] => self.say("open", "abierto").into(),
            _ => shown(&Value::Null),
        };
        [
            shown(&curve["median"]) + if curve["extrapolated"] == true { "*" } else { "" },
            interval,
            shown(&curve["dispersion"]),
        ]
    }

    fn probability_table(&self, checks: Vec<&Value>) -> Markup {
        let shown_levels = self.shown_levels();
        let columns = match shown_levels.len() {
            1 => self.say(">P(failure)|>95 % interval", ">P(fallo)|>Intervalo del 95 %").into(),
            _ => {
                shown_levels.iter().map(|(_, intensity)| format!(">×{intensity}|")).collect::<String>()
                    + self.say(">Median|>95 % interval|>Dispersion", ">Mediana|>Intervalo del 95 %|>Dispersión")
            }
        };
        let row =
            |check: &Value| {
                let mut cells = vec![self.subject(check), self.phrase(&check["clause"])];
                let level = |k: usize| levels(check).get(k).unwrap_or(&Value::Null);
                match shown_levels.len() {
                    1 => cells.extend([shown(&level(0)["probability"]), interval(level(0))]),
                    _ => {
                        cells.extend(shown_levels.iter().map(|&(k, _)| {
                            level(k)["probability"].as_f64().map_or("–".into(), |p| format!("{p:.3}"))
                        }));
                        cells.extend(self.fragility_cells(&check["fragility"]));
                    }
                }
                cells.push(self.influence(check));
                (None, cells)
            };
        let header = format!(
            "{}|{columns}|{}",
            self.say("Check|Clause", "Comprobación|Apartado"),
            self.say("Goes most with", "Parámetro más influyente")
        );
        self.marked_table(&header, checks.into_iter().map(row), MOST_CHECKS)
    }

    pub(super) fn probabilities(&self) -> Markup {
        let (made, unmade): (_, Vec<_>) =
            list(&self.summary["checks"]).iter().partition(|check| check["needs"].is_null());
        let rows = unmade.iter().map(|check| {
            (Some("incomplete"), vec![self.subject(check), self.phrase(&check["clause"]), text(&check["needs"])])
        });
        html! {
            (self.probability_table(made))
            (self.marked_table(self.say("Not made|Clause|For want of", "Sin realizar|Apartado|Por falta de"), rows, MOST_CHECKS))
        }
    }

    pub(super) fn samples(&self) -> Markup {
        let (summary, quantities) = (&self.summary, list(&self.summary["quantities"]));
        let intensities = self.intensities();
        // The level nearest to the design earthquake.
        let usual = (0..intensities.len())
            .min_by(|&a, &b| (intensities[a] - 1.0).abs().total_cmp(&(intensities[b] - 1.0).abs()))
            .unwrap_or(0);
        let rows = quantities.iter().filter_map(|quantity| Some((quantity, levels(quantity).get(usual)?))).map(
            |(quantity, level)| {
                let figures =
                    [&level["mean"], &level["deviation"], &level["percentiles"]["50"], &level["percentiles"]["95"]]
                        .map(shown);
                [text(&quantity["path"])]
                    .into_iter()
                    .chain(figures)
                    .chain([units(&text(&quantity["units"])), self.influence(quantity)])
                    .collect()
            },
        );
        let drawn = quantities.iter().filter(|quantity| {
            ["/ux", "/uy", "drift_x", "drift_y", "/rx/deformation", "/ry/deformation", "/ry/force", "shear_x", "/my"]
                .iter()
                .any(|end| text(&quantity["path"]).ends_with(end))
        });
        let (paths, status) = (self.texts("quantities"), self.drawn_status());
        let parameters: Vec<_> = list(&summary["parameters"]).iter().take(100).map(text).collect();
        html! {
            p { (self.say("Sampling: ", "Muestreo: ")) (self.name(&summary["sampling"])) ". " (self.say("Parameters: ", "Parámetros: ")) (if parameters.is_empty() { "–".into() } else { parameters.join(", ") }) }
            h3 { (self.say("Peaks at an intensity of ", "Picos con una intensidad de ")) (intensities.get(usual).map_or(String::new(), f64::to_string)) }
            (self.table(self.say("The largest of each kind|>Mean|>Deviation|>Median|>95 %||Goes most with", "El mayor de cada tipo|>Media|>Desviación|>Mediana|>95 %||Parámetro más influyente"), rows))
            p { (self.say("A distribution that stops short of 1 leaves the rest to the samples that collapsed.", "Si una distribución no llega a 1, el resto son las muestras que colapsaron.")) }
            @for quantity in drawn.take(DISTRIBUTIONS) { (self.distribution(quantity, &paths, &status)) }
        }
    }

    /// Of the samples that a distribution is drawn from.
    fn drawn_status(&self) -> Vec<f64> {
        let first = |all: hdf5::Dataset| all.read_slice_1d::<f64, _>(..all.size().min(SAMPLES_DRAWN));
        self.file.dataset("status").and_then(first).map(|status| status.to_vec()).unwrap_or_default()
    }

    fn distribution(&self, quantity: &Value, paths: &[String], status: &[f64]) -> Markup {
        let count = self.intensities().len().max(1);
        let column = paths.iter().position(|path| quantity["path"] == path.as_str());
        let peaks = column
            .and_then(|column| self.file.dataset("peaks").ok()?.read_slice_1d::<f64, _>((..status.len(), column)).ok());
        let add = |plot: Plot, (k, (level, intensity)): (usize, (usize, f64))| {
            let own = peaks.iter().flatten().zip(status).skip(level).step_by(count).filter(|sample| *sample.1 < 2.0);
            let mut sorted: Vec<_> =
                own.map(|(&peak, &status)| if status == 0.0 { peak } else { f64::INFINITY }).collect();
            sorted.sort_by(f64::total_cmp);
            let points = sorted.iter().zip(1..).map(|(&peak, rank)| (peak, f64::from(rank) / sorted.len() as f64));
            plot.line(
                &if count > 1 { format!("×{intensity}") } else { String::new() },
                Ink::Colour(k),
                points.step_by(sorted.len().div_ceil(POINTS).max(1)),
            )
        };
        let label = format!("{}, {}", self.say("Peak", "Pico"), units(&text(&quantity["units"])));
        let plot =
            Plot::new(text(&quantity["path"]), label, self.say("Cumulative probability", "Probabilidad acumulada"));
        self.shown_levels().into_iter().enumerate().fold(plot, add).figure()
    }
}
