//! The time history: its settings, its design values, and the histories of the set that governs.

use maud::{Markup, html};
use serde_json::Value;

use super::cells::{list, number, percent, rounded, shown, text, units};
use super::plot::{Ink, Plot};
use super::stored::Stored;
use crate::structure::{kind_of, largest_of_each_kind};
use crate::words::{Message, Names, say};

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
        let set = self.governing_set();
        let sets = list(&self.summary["sets"]).iter().enumerate().map(|(k, set)| {
            let status = format!("{} {}", self.name(Names::Status, &set["status"]), text(&set["message"]));
            let mut cells = vec![k.to_string(), status];
            cells.extend(["input", "hysteretic", "damping"].map(|key| shown(&set["energy"][key])));
            cells.push(format!("{:.2}", 100.0 * number(&set["energy"]["error"]).abs()));
            ((set["status"] != "ok").then_some("failed"), cells)
        });
        html! {
            p { (self.words(self.integration())) }
            (self.marked_table(say!(ReportSetColumns), sets, SETS_LISTED))
            (self.design_values())
            h3 { (self.words(say!(ReportHistories { set }))) }
            (self.histories(set))
            (self.energy(set))
        }
    }

    fn integration(&self) -> Message {
        let analysis = &self.summary["analysis"];
        let method = if number(&analysis["alpha"]) == 0.0 {
            format!("Newmark (β = {}, γ = {})", shown(&analysis["beta"]), shown(&analysis["gamma"]))
        } else {
            format!("HHT (α = {})", shown(&analysis["alpha"]))
        };
        let with = |key: &str| if analysis[key] == true { say!(ReportYes) } else { say!(ReportNo) };
        say!(ReportIntegration {
            method,
            dt: shown(&analysis["dt"]),
            ratio: percent(&analysis["damping"]["ratio"]),
            first: shown(&analysis["damping"]["periods"][0]),
            second: shown(&analysis["damping"]["periods"][1]),
            gravity: with("gravity"),
            p_delta: with("p_delta"),
        })
    }

    fn design_values(&self) -> Markup {
        let is_building = self.summary["building"].is_object();
        let design = if is_building { &self.summary["building"]["design"] } else { &self.summary["design"] };
        let paths = self.texts("quantities");
        let all_units = self.texts("units");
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
        let factor = shown(&design["factor"]);
        let clause = self.citation(&design["clause"]);
        let count = list(&self.summary["sets"]).len();
        let statistic = if design["statistic"] == "mean" { say!(ReportTheMean) } else { say!(ReportTheLargest) };
        html! {
            h3 { (self.words(say!(ReportDesignValues))) }
            @if design.is_object() {
                p {
                    (self.words(say!(ReportDesignRule { factor, statistic, count, clause })))
                    @if is_building { " " (self.words(say!(ReportLargestEccentricity))) }
                }
                (self.table(say!(ReportDesignColumns), rows))
            } @else {
                p.failed { (self.words(say!(ReportNoDesignValues))) }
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
        let sways: Vec<_> = sways.collect();
        let loops = ranked(springs, "/force", &work, LOOPS);
        html! {
            @if sways.is_empty() && loops.is_empty() {
                p { (self.words(say!(ReportNoHistories))) }
            }
            @for path in &sways {
                @let plot = Plot::new(path, say!(ReportTime), "u, m").wide();
                (plot.line("", Ink::Colour(0), self.history(set, read(path))).figure(self.language))
            }
            @for stem in &loops { (self.hysteresis(set, stem)) }
        }
    }

    /// The `spring` is a path without its `/force`.
    fn hysteresis(&self, set: usize, spring: &str) -> Markup {
        let read = |quantity: &str| self.numbers(&format!("sets/{set}/{spring}/{quantity}"));
        let caption = say!(ReportHysteresis { spring });
        let plot = if ["/rx", "/ry", "/rz"].iter().any(|end| spring.ends_with(end)) {
            Plot::new(caption, say!(ReportRotation), say!(ReportMoment))
        } else {
            Plot::new(caption, say!(ReportDeformation), say!(ReportForce))
        };
        plot.line("", Ink::Colour(0), read("deformation").into_iter().zip(read("force"))).figure(self.language)
    }

    fn energy(&self, set: usize) -> Markup {
        let rows = self.numbers(&format!("energy/{set}"));
        // A row begins with its time.
        let column = |k: usize| rows.as_chunks::<6>().0.iter().map(move |row| (row[0], row[k]));
        Plot::new(say!(ReportEnergy), say!(ReportTime), "E, kN·m")
            .wide()
            .line(say!(ReportInputEnergy), Ink::Black, column(1))
            .line(say!(ReportKineticEnergy), Ink::Colour(0), column(2))
            .line(say!(ReportStrainEnergy), Ink::Colour(1), column(3))
            .line(say!(ReportDampingEnergy), Ink::Colour(2), column(4))
            .line(say!(ReportHystereticEnergy), Ink::Colour(3), column(5))
            .figure(self.language)
    }

    /// Whether a quick method may be used, with the conditions in its way.
    pub(super) fn applicability(&self, method: &Value) -> String {
        let unmet = list(&method["conditions"]).iter().filter(|condition| condition["met"] == method["applicable"]);
        let unmet = unmet.map(|condition| self.phrase(&condition["text"])).collect::<Vec<_>>().join("; ");
        self.words(match method["applicable"].as_bool() {
            Some(true) => say!(ReportApplicable),
            Some(false) => say!(ReportNotApplicable { unmet }),
            None => say!(ReportApplicableIf { unmet }),
        })
    }
}
