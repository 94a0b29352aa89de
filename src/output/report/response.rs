//! The time history: its settings, its design values, and the histories of the set that governs.

use maud::{Markup, html};
use serde_json::Value;

use super::Stored;
use super::page::{list, number, percent, rounded, shown, text, units};
use super::plot::{Ink, Plot};
use crate::structure::{kind_of, largest_of_each_kind};

/// Design values below this are not listed.
const NOISE: f64 = 1e-6;
const LOOPS: usize = 4;
const SETS_LISTED: usize = 40;

impl Stored {
    /// One that did not finish, or else the one that put in the most energy.
    pub(super) fn governing_set(&self) -> usize {
        let weight = |set: &Value| if set["status"] == "ok" { number(&set["energy"]["input"]) } else { f64::INFINITY };
        let sets = list(&self.summary["sets"]).iter().enumerate();
        sets.rev().max_by(|a, b| weight(a.1).total_cmp(&weight(b.1))).map_or(0, |(k, _)| k)
    }

    pub(super) fn response(&self) -> Markup {
        let (analysis, set) = (&self.summary["analysis"], self.governing_set());
        let [alpha, beta, gamma, dt] = ["alpha", "beta", "gamma", "dt"].map(|key| shown(&analysis[key]));
        let method = if number(&analysis["alpha"]) == 0.0 {
            format!("Newmark (β = {beta}, γ = {gamma})")
        } else {
            format!("HHT (α = {alpha})")
        };
        let (ratio, [first, second]) =
            (percent(&analysis["damping"]["ratio"]), [0, 1].map(|k| shown(&analysis["damping"]["periods"][k])));
        let with = |key: &str| if analysis[key] == true { self.say("yes", "sí") } else { "no" };
        let (gravity, p_delta) = (with("gravity"), with("p_delta"));
        let sets = list(&self.summary["sets"]).iter().enumerate().map(|(k, set)| {
            let energies = ["input", "hysteretic", "damping"].map(|key| shown(&set["energy"][key]));
            let status = format!("{} {}", self.phrase(&set["status"]), text(&set["message"]));
            let cells = [k.to_string(), status]
                .into_iter()
                .chain(energies)
                .chain([format!("{:.2}", 100.0 * number(&set["energy"]["error"]).abs())]);
            ((set["status"] != "ok").then_some("failed"), cells.collect())
        });
        let header = self.say(
            ">Set|Status|>Input energy, kN·m|>Hysteretic|>Damping|>Imbalance, %",
            ">Conjunto|Estado|>Energía de entrada, kN·m|>Histerética|>Amortiguamiento|>Desequilibrio, %",
        );
        html! {
            p { (self.say(
                format!("Direct integration by {method}, in steps of {dt} s. Rayleigh damping of {ratio} % at {first} and {second} s. Gravity: {gravity}. P-delta: {p_delta}."),
                format!("Integración directa por {method}, con paso de {dt} s. Amortiguamiento de Rayleigh del {ratio} % en {first} y {second} s. Gravedad: {gravity}. P-delta: {p_delta}."),
            )) }
            (self.marked_table(header, sets, SETS_LISTED))
            (self.design_values())
            h3 { (self.say("Histories of set ", "Historias del conjunto ")) (set) }
            (self.histories(set))
            (self.energy(set))
        }
    }

    fn design_values(&self) -> Markup {
        let is_building = self.summary["building"].is_object();
        let design = if is_building { &self.summary["building"]["design"] } else { &self.summary["design"] };
        let (paths, all_units) = (self.texts("quantities"), self.texts("units"));
        let values: Vec<_> = paths
            .iter()
            .zip(&all_units)
            .map(|(path, _)| design["values"][path].as_f64().filter(|&value| value > NOISE).unwrap_or(0.0))
            .collect();
        let largest = largest_of_each_kind(
            paths.iter().zip(&all_units).map(|(path, units)| (kind_of(path), units.as_str())),
            &values,
        );
        let rows = largest.into_iter().map(|k| {
            vec![paths[k].clone(), rounded(values[k]), shown(&design["envelope"][&paths[k]]), units(&all_units[k])]
        });
        let (factor, clause, count) =
            (shown(&design["factor"]), text(&design["clause"]), list(&self.summary["sets"]).len());
        let statistic =
            if design["statistic"] == "mean" { self.say("mean", "la media") } else { self.say("largest", "el mayor") };
        html! {
            h3 { (self.say("Design values", "Valores de cálculo")) }
            @if design.is_object() {
                p {
                    (self.say(format!("{factor} × the {statistic} of the peaks of {count} sets ({clause}), gravity included."), format!("{factor} × {statistic} de los picos de {count} conjuntos ({clause}), con la gravedad incluida.")))
                    @if is_building { (self.say(" Each is the largest of the accidental eccentricities.", " Cada uno es el mayor de las excentricidades accidentales.")) }
                }
                (self.table(self.say("The largest of each kind|>Design|>Envelope|", "El mayor de cada tipo|>Cálculo|>Envolvente|"), rows))
            } @else {
                p.failed { (self.say("There are none, because a set did not finish.", "No los hay, porque un conjunto no terminó.")) }
            }
        }
    }

    fn histories(&self, set: usize) -> Markup {
        let peaks = &self.summary["sets"][set]["peaks"];
        let read = |path: &str| self.numbers(&format!("sets/{set}/{path}"));
        // Those of `paths` that have a history, the largest first.
        let ranked = |paths: Vec<String>, end: &str, size: &dyn Fn(&str) -> f64, most| {
            let mut sized: Vec<_> =
                paths.into_iter().map(|path| (size(&path), path)).filter(|path| path.0 > 1e-9).collect();
            sized.sort_by(|a, b| b.0.total_cmp(&a.0));
            let kept = sized
                .into_iter()
                .map(|path| path.1)
                .filter(|path| self.file.dataset(&format!("sets/{set}/{path}{end}")).is_ok());
            kept.take(most).collect::<Vec<_>>()
        };
        let all = self.texts("quantities");
        let sways = ["/ux", "/uy"].into_iter().flat_map(|end| {
            let moving = all.iter().filter(|path| path.ends_with(end) && !path.starts_with("link/")).cloned();
            ranked(moving.collect(), "", &|path| number(&peaks[path]), 1)
        });
        let work = |stem: &str| number(&peaks[format!("{stem}/force")]) * number(&peaks[format!("{stem}/deformation")]);
        let mut springs = self.texts("frame/nonlinear");
        if !self.file.link_exists("frame") {
            springs = all.iter().filter_map(|path| path.strip_suffix("/force")).map(String::from).collect();
        }
        let (sways, loops): (Vec<_>, _) = (sways.collect(), ranked(springs, "/force", &work, LOOPS));
        html! {
            @if sways.is_empty() && loops.is_empty() {
                p { (self.say("No displacement or link has both a peak and a history; see `output.histories`.", "Ningún desplazamiento ni vínculo tiene pico e historia; véase `output.histories`.")) }
            }
            @for path in &sways {
                (Plot::new(path, self.say("Time, s", "Tiempo, s"), "u, m").wide().line("", Ink::Colour(0), self.history(set, read(path))).figure())
            }
            @for stem in &loops {
                @let [x, y] = match stem.ends_with("/rx") || stem.ends_with("/ry") || stem.ends_with("/rz") {
                    true => self.say(["Rotation, rad", "Moment, kN·m"], ["Giro, rad", "Momento, kN·m"]),
                    false => self.say(["Deformation, m", "Force, kN"], ["Deformación, m", "Fuerza, kN"]),
                };
                @let points = read(&format!("{stem}/deformation")).into_iter().zip(read(&format!("{stem}/force")));
                (Plot::new(format!("{}: {stem}", self.say("Hysteresis", "Histéresis")), x, y).line("", Ink::Colour(0), points).figure())
            }
        }
    }

    fn energy(&self, set: usize) -> Markup {
        let rows = self.numbers(&format!("energy/{set}"));
        let names = self.say(
            ["input", "kinetic", "strain", "damping", "hysteretic"],
            ["de entrada", "cinética", "de deformación", "amortiguamiento", "histerética"],
        );
        let plot = Plot::new(self.say("Energy", "Energía"), self.say("Time, s", "Tiempo, s"), "E, kN·m").wide();
        let add = |plot: Plot, (k, name): (usize, &str)| {
            plot.line(
                name,
                if k == 0 { Ink::Black } else { Ink::Colour(k - 1) },
                rows.as_chunks::<6>().0.iter().map(|row| (row[0], row[k + 1])),
            )
        };
        names.into_iter().enumerate().fold(plot, add).figure()
    }

    /// Whether a quick method may be used, with the conditions in its way.
    pub(super) fn applicability(&self, method: &Value) -> String {
        let unmet = list(&method["conditions"]).iter().filter(|condition| condition["met"] == method["applicable"]);
        let unmet = unmet.map(|condition| self.phrase(&condition["text"])).collect::<Vec<_>>().join("; ");
        match method["applicable"].as_bool() {
            Some(true) => self.say("applicable", "aplicable").into(),
            Some(false) => format!("{} {unmet}", self.say("not applicable; it needs:", "no aplicable; exige:")),
            None => format!("{} {unmet}", self.say("applicable only if:", "aplicable solo si:")),
        }
    }
}
