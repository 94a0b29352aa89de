//! The site, with each of the code's formulas and its numbers.

use maud::{Markup, html};

use super::cells::{number, rounded, text};
use super::plot::{Ink, Plot};
use super::stored::Stored;
use crate::code::G;
use crate::words::{Names, say};

/// A symbol, its formula, its value and its clause.
type Step = [String; 4];

/// `_` lowers the word after it, and `^` raises the number.
fn typeset(formula: &str) -> Markup {
    let Some(at) = formula.find(['_', '^']) else {
        return html! { (formula) };
    };
    let is_raised = formula[at..].starts_with('^');
    let rest = &formula[at + 1..];
    let end = rest.find(|c: char| !(c.is_ascii_alphanumeric() || (is_raised && c == '.'))).unwrap_or(rest.len());
    html! { (formula[..at]) @if is_raised { sup { (rest[..end]) } } @else { sub { (rest[..end]) } } (typeset(&rest[end..])) }
}

impl Stored {
    fn of_site(&self, key: &str) -> String {
        let shown = rounded(number(&self.summary["site"][key]));
        if shown.contains('.') { shown.trim_end_matches('0').trim_end_matches('.').into() } else { shown }
    }

    /// In `formula`, `{key}` stands for a figure of the site.
    fn step(&self, symbol: &str, formula: &str, (key, units): (&str, &str), clause: &str) -> Step {
        let keys = ["ab_g", "k", "c", "s", "rho", "ac", "tb", "tc", "return_period"];
        let formula = keys
            .iter()
            .fold(formula.to_string(), |formula, key| formula.replace(&format!("{{{key}}}"), &self.of_site(key)));
        [symbol.into(), formula, format!("{} {units}", self.of_site(key)), clause.into()]
    }

    fn spanish_steps(&self, is_bridge: bool) -> Vec<Step> {
        let site = &self.summary["site"];
        let clause = |building, bridge| if is_bridge { bridge } else { building };
        let amplification = match number(&site["rho"]) * number(&site["ab_g"]) {
            ..=0.1 => "C/1.25 = {c}/1.25",
            0.4.. => "ρ·a_b ≥ 0.4 g",
            _ => "C/1.25 + 3.33 (ρ·a_b/g − 0.1)(1 − C/1.25) = {c}/1.25 + 3.33 ({rho} × {ab_g} − 0.1)(1 − {c}/1.25)",
        };
        let importance = number(&site["rho"]) / (number(&site["return_period"]) / 500.0).powf(0.4);
        let risk = if is_bridge {
            format!("γ_I (P_R/500)^0.4 = {importance:.2} × ({{return_period}}/500)^0.4")
        } else {
            self.words(say!(ReportRiskCoefficient))
        };
        let corners = match site["earthquake"].as_str() {
            None | Some("ultimate") => {
                ["K·C/10 = {k} × {c}/10", "K·C/2.5 = {k} × {c}/2.5", "K (2 + C) = {k} × (2 + {c})"]
            }
            _ => ["K·C/20 = {k} × {c}/20", "K·C/5 = {k} × {c}/5", "K (1 + 0.5 C) = {k} × (1 + 0.5 × {c})"],
        };
        let mut steps = self.given_steps(clause("§2.1", "§3.4"), clause("§2.4", "§3.2"));
        steps.extend([
            self.step("ρ", &risk, ("rho", ""), clause("§2.2", "§3.4")),
            self.step("S", amplification, ("s", ""), clause("§2.2", "§3.4")),
        ]);
        if site["basis"] != "table" {
            steps.extend([
                self.step("a_c", "S·ρ·a_b = {s} × {rho} × {ab_g} g", ("ac", "m/s²"), clause("§2.2", "§3.4")),
                self.step("T_A", corners[0], ("ta", "s"), clause("§2.3", "§3.5.1.1")),
                self.step("T_B", corners[1], ("tb", "s"), clause("§2.3", "§3.5.1.1")),
            ]);
        }
        if site["basis"] != "table" && is_bridge {
            steps.extend([
                self.step("T_C", corners[2], ("tc", "s"), "§3.5.1.1"),
                self.step("v_c", "0.2 T_B·a_c = 0.2 × {tb} × {ac}", ("vc", "m/s"), "§3.6"),
                self.step("d_c", "0.025 T_B·T_C·a_c = 0.025 × {tb} × {tc} × {ac}", ("dc", "m"), "§3.6"),
            ]);
        }
        steps
    }

    fn given_steps(&self, hazard: &str, soil: &str) -> Vec<Step> {
        vec![
            self.step("a_b", &self.words(say!(ReportBasicAcceleration)), ("ab_g", "g"), hazard),
            self.step("K", &self.words(say!(ReportContributionCoefficient)), ("k", ""), hazard),
            self.step("C", &self.words(say!(ReportSoilCoefficient)), ("c", ""), soil),
        ]
    }

    /// And the spectrum's branches.
    fn steps(&self) -> (Vec<Step>, &'static str) {
        match self.summary["code"].as_str().unwrap_or_default() {
            _ if self.summary["site"]["ab_g"].is_null() => (Vec::new(), ""),
            "NCSE-02" => (
                self.spanish_steps(false),
                "S_a/a_c = 1 + (2.5 ν − 1) T/T_A, T < T_A;  2.5 ν, T ≤ T_B;  ν K·C/T, T > T_B.  ν = (5/Ω)^0.4",
            ),
            "NCSP-07" => (
                self.spanish_steps(true),
                "S_a/a_c = 1 + (2.5 ν − 1) T/T_A, T < T_A;  2.5 ν, T ≤ T_B;  2.5 ν T_B/T, T ≤ T_C;  2.5 ν T_B·T_C/T², T > T_C.  ν = (5/ζ)^0.4 ≥ 0.55",
            ),
            "NCSE-94" => {
                let own = [
                    self.step("a_c", "ρ·a_b = {rho} × {ab_g} g", ("ac", "m/s²"), ""),
                    self.step("T_0", "0.125 C + 0.2 K − 0.175 = 0.125 × {c} + 0.2 × {k} − 0.175", ("ta", "s"), ""),
                    self.step("T_1", "0.215 K (5 C − 1)/α_0 = 0.215 × {k} × (5 × {c} − 1)/α_0", ("tb", "s"), ""),
                ];
                (
                    [self.given_steps("", ""), own.into()].concat(),
                    "S_a/a_c = 1 + (α_0 − 1) T/T_0, T < T_0;  α_0, T ≤ T_1;  α_0 T_1/T, T > T_1.  α_0 = (3 C − 3.8)(K − 1.25) + 2.30",
                )
            }
            _ => {
                let ground = self.step("a_g·S", "γ_I·a_gR·S = {rho} × {ab_g} g × {s}", ("ac", "m/s²"), "§3.2.2.2");
                let corners = [("T_B", "tb"), ("T_C", "tc"), ("T_D", "td")]
                    .map(|(symbol, key)| self.step(symbol, "", (key, "s"), "§3.2.2.2"));
                (
                    [&[ground][..], &corners].concat(),
                    "S_e/(a_g·S) = 1 + (2.5 η − 1) T/T_B, T < T_B;  2.5 η, T ≤ T_C;  2.5 η T_C/T, T ≤ T_D;  2.5 η T_C·T_D/T², T > T_D",
                )
            }
        }
    }

    pub(super) fn site(&self) -> Markup {
        let site = &self.summary["site"];
        let (steps, branches) = self.steps();
        html! {
            p {
                @if site["municipality"].is_string() { (text(&site["municipality"])) " (" (text(&site["province"])) "). " }
                @if site["earthquake"].is_string() {
                    @let earthquake = self.name(Names::Earthquake, &site["earthquake"]);
                    (self.words(say!(ReportEarthquake { earthquake, years: self.of_site("return_period") }))) " "
                }
                @if site["ac"].is_number() {
                    (self.words(say!(ReportDesignAcceleration { ac: rounded(number(&site["ac"]) / G) }))) " "
                }
                @if site["basis"] == "table" { (self.words(say!(ReportOwnSpectrum))) " " }
                @if site["source"].is_string() {
                    (self.words(say!(ReportSpectrumSource { source: text(&site["source"]) }))) " "
                }
                @if site["basis"] == "envelope" { (self.words(say!(ReportEnvelopeSpectrum))) " " }
            }
            @if !steps.is_empty() {
                table {
                    @for [symbol, formula, value, clause] in steps.iter().filter(|step| !step[2].starts_with('–')) {
                        tr { td { (typeset(symbol)) } td { (typeset(formula)) } td.n { (value) } td.n { (clause) } }
                    }
                }
            }
            @if site["basis"] != "table" { p { @for branch in branches.split("  ") { (typeset(branch)) br; } } }
            @if site["long_plateau"] == true { p { (self.words(say!(ReportLongPlateau))) } }
            (self.elastic_spectrum())
        }
    }

    fn elastic_spectrum(&self) -> Markup {
        let periods = self.numbers("spectra/periods");
        let targets = self.numbers("spectra/target");
        let along = |axis: usize| periods.iter().copied().zip(targets.iter().copied().skip(axis * periods.len()));
        Plot::new(say!(ReportElasticSpectrum), say!(ReportPeriod), "Sa, m/s²")
            .wide()
            .line(say!(ReportHorizontal), Ink::Colour(0), along(1))
            .line(say!(ReportVertical), Ink::Colour(1), along(2))
            .figure(self.language)
    }
}
