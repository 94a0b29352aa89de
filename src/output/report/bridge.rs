//! What a bridge adds: its behaviour factors, the linear methods, and the pushover.

use maud::{Markup, html};
use serde_json::Value;

use super::cells::{list, number, percent, shown, text, units};
use super::plot::{Ink, Plot};
use super::stored::Stored;
use crate::words::{Names, say};

const PUSHES_DRAWN: usize = 8;

impl Stored {
    pub(super) fn bridge_ductility(&self) -> Markup {
        let bridge = &self.summary["bridge"];
        let behaviour = self.name(Names::Behaviour, &bridge["behaviour"]);
        let q = |axis: &str| format!("{:.2}", number(&bridge["modal_spectral"][axis]["q"]));
        html! {
            @if bridge.is_object() {
                p { (self.words(say!(ReportBridgeBehaviour { behaviour, x: q("x"), y: q("y") }))) }
            }
            @if let Some(ratio) = bridge["probable_over_overstrength"].as_f64().filter(|&ratio| ratio > 1.0) {
                p { (self.words(say!(ReportBeyondOverstrength { ratio: format!("{ratio:.2}") }))) }
            }
        }
    }

    pub(super) fn bridge(&self) -> Markup {
        let bridge = &self.summary["bridge"];
        let modal = &self.summary["bridge"]["modal_spectral"];
        let factors = ["x", "y"].into_iter().enumerate().map(|(axis, name)| {
            let figures =
                ["period", "table_q", "regular_q", "irregularity", "q", "mu"].map(|key| shown(&modal[name][key]));
            [name.to_uppercase(), percent(&modal["mass_share"][axis])].into_iter().chain(figures).collect()
        });
        let comparison = list(&bridge["comparison"]).iter().map(|row| {
            let [spectral, time, ratio] = ["modal_spectral", "time_history", "ratio"].map(|key| shown(&row[key]));
            vec![self.phrase(&row["subject"]), spectral, time, units(&text(&row["units"])), ratio]
        });
        let estimates = list(&modal["fundamental_mode"]["estimates"]).iter().map(|row| {
            let verdict = if row["model"] == "modal_spectral" { String::new() } else { self.applicability(row) };
            vec![
                text(&row["along"]),
                self.name(Names::Basis, &row["model"]),
                shown(&row["period"]),
                shown(&row["force"]),
                verdict,
            ]
        });
        html! {
            @if bridge.is_object() {
                h3 { (self.words(say!(ReportModalAnalysis))) }
                (self.table(say!(ReportFactorColumns), factors))
                p { (self.words(say!(ReportDividedByQ))) }
                (self.table(say!(ReportComparisonColumns), comparison))
                h3 { (self.words(say!(ReportFundamentalMode))) }
                (self.table(say!(ReportEstimateColumns), estimates))
                @for wall in list(&modal["abutments"]) { (self.abutment(wall)) }
                @if !list(&bridge["pushover"]).is_empty() { h3 { (self.words(say!(ReportPushover))) } }
                @for push in list(&bridge["pushover"]).iter().take(PUSHES_DRAWN) { (self.pushover(push)) }
            }
        }
    }

    fn abutment(&self, wall: &Value) -> Markup {
        let pressures = &wall["pressures"];
        let thrusts = list(&pressures["thrusts"])
            .iter()
            .map(|thrust| vec![self.phrase(&thrust["name"]), shown(&thrust["force"]), shown(&thrust["height"])]);
        let totals = ["thrust", "raised_thrust", "inertia", "deck", "total"].map(|key| shown(&wall[key]));
        html! {
            h3 { (self.words(say!(ReportAbutment { id: text(&wall["id"]) }))) }
            p {
                "k_h = " (shown(&pressures["kh"])) ", k_v = " (shown(&pressures["kv"]))
                ", K_AE = " (shown(&pressures["active"][0])) ", K_AD = " (shown(&pressures["active"][1]))
            }
            (self.table(say!(ReportThrustColumns), thrusts))
            (self.table(say!(ReportAbutmentColumns), [totals.into()].into_iter()))
        }
    }

    fn pushover(&self, push: &Value) -> Markup {
        let [displacements, shears] = ["displacement", "shear"].map(|key| list(&push[key]).iter().map(number));
        let peak = shears.clone().fold(0.0, f64::max);
        let target = number(&push["target"]);
        let point = |event: &Value| (number(&event["displacement"]), number(&event["shear"]));
        let caption = format!("{}, {}", self.phrase(&push["subject"]), text(&push["direction"]));
        Plot::new(caption, say!(ReportDisplacement), say!(ReportShear))
            .line(say!(ReportTarget), Ink::Faint, [(target, 0.0), (target, peak)])
            .line("", Ink::Colour(0), displacements.zip(shears))
            .dots(say!(ReportAHingeForms), Ink::Colour(1), list(&push["hinges"]).iter().take(200).map(point))
            .dots(say!(ReportUltimate), Ink::Black, [point(&push["ultimate"])])
            .figure(self.language)
    }
}
