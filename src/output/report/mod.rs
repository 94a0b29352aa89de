//! `report.html`, made from `results.h5` alone. A part that an older file lacks is left out.

mod batch;
mod bridge;
mod building;
mod checks;
mod clauses;
mod language;
mod page;
mod plot;
mod records;
mod response;
mod site;
mod structure;

use std::path::Path;

use hdf5::types::VarLenUnicode;
use maud::{DOCTYPE, Markup, PreEscaped, html};
use serde_json::Value;

use page::{list, text};

use super::FORMAT;
use super::folder::Written;
use crate::words::Language;

pub const NAME: &str = "report.html";

/// A results file, and the language in which it is told.
struct Stored {
    file: hdf5::File,
    summary: Value,
    language: Language,
}

/// Unless a `language` is given, it is the one that the study asked for.
pub fn of(results: &Path, language: Option<Language>) -> Written<String> {
    let file = super::hdf5_file::open(results)?;
    if file.attr("format")?.read_scalar::<u32>()? > FORMAT {
        return Err("it was written by a later version of rotula".into());
    }
    let summary: Value = serde_json::from_str(&file.dataset("summary")?.read_scalar::<VarLenUnicode>()?)?;
    let language = language.unwrap_or(if summary["language"] == "es" { Language::Spanish } else { Language::English });
    Ok(Stored { file, summary, language }.page().into_string())
}

impl Stored {
    fn say<T>(&self, english: T, spanish: T) -> T {
        if self.language == Language::Spanish { spanish } else { english }
    }

    /// One of the program's own phrases, which may hold the user's ids.
    fn phrase(&self, value: &Value) -> String {
        self.language.phrase(&text(value))
    }

    /// Empty if the file lacks it.
    fn numbers(&self, name: &str) -> Vec<f64> {
        self.file.dataset(name).and_then(|dataset| dataset.read_raw()).unwrap_or_default()
    }

    fn texts(&self, name: &str) -> Vec<String> {
        let texts = self.file.dataset(name).and_then(|dataset| dataset.read_raw::<VarLenUnicode>());
        texts.unwrap_or_default().iter().map(VarLenUnicode::to_string).collect()
    }

    fn page(&self) -> Markup {
        let heading = self.say("Seismic actions", "Acciones sísmicas");
        let title = self.summary["title"].as_str().map_or(heading.into(), |_| text(&self.summary["title"]));
        let is_batch = self.summary["samples"].is_number();
        let verdict = (self.say("Verdict", "Dictamen"), if is_batch { self.batch_verdict() } else { self.verdict() });
        let mut sections =
            vec![verdict, (self.say("Site and seismic action", "Emplazamiento y acción sísmica"), self.site())];
        sections.push((self.say("Assumptions", "Hipótesis"), self.assumptions()));
        sections.extend(match is_batch {
            true => vec![
                (self.say("Samples", "Muestras"), self.samples()),
                (self.say("Checks", "Comprobaciones"), self.probabilities()),
            ],
            false => vec![
                (self.say("Structure and modes", "Estructura y modos"), self.structure()),
                (self.say("Accelerograms", "Acelerogramas"), self.records()),
                (self.say("Response", "Respuesta"), html! { (self.response()) (self.bridge()) (self.building()) }),
                (self.say("Checks", "Comprobaciones"), self.all_checks()),
            ],
        });
        if self.summary["clauses"].is_array() {
            sections.push((self.say("The code's requirements", "Requisitos de la norma"), self.clauses()));
        }
        sections.push((self.say("Provenance", "Trazabilidad"), self.provenance()));
        html! {
            (DOCTYPE)
            html lang=(self.say("en", "es")) {
                head {
                    meta charset="utf-8";
                    meta name="viewport" content="width=device-width, initial-scale=1";
                    link rel="icon" href="data:,";
                    title { (title) }
                    style { (PreEscaped(include_str!("style.css"))) }
                }
                body {
                    header { p { (heading) " · " (text(&self.summary["code"])) } h1 { (title) } }
                    @for (number, (name, content)) in (1..).zip(sections) {
                        section { h2 { (number) ". " (name) } (content) }
                    }
                }
            }
        }
    }

    fn assumptions(&self) -> Markup {
        let rows = list(&self.summary["assumptions"]).iter().map(|assumed| {
            vec![text(&assumed["key"]), self.phrase(&assumed["value"]), self.phrase(&assumed["origin"])]
        });
        html! {
            p { (self.say("The study does not give these values. Each key would replace one.", "El estudio no da estos valores. Cada clave sustituiría a uno.")) }
            (self.table(self.say("Key|Value|Origin", "Clave|Valor|Origen"), rows))
        }
    }

    fn warnings(&self) -> Markup {
        let warnings = list(&self.summary["warnings"]);
        html! {
            @if !warnings.is_empty() {
                h3 { (self.say("Warnings", "Avisos del programa (en inglés)")) }
                ul.warnings lang="en" { @for warning in warnings.iter().take(page::MOST_ROWS) { li { (text(warning)) } } }
            }
        }
    }

    fn provenance(&self) -> Markup {
        let summary = &self.summary;
        let seeds = [("records.seed", &summary["records_seed"]), ("batch.seed", &summary["seed"])];
        let inputs = list(&summary["inputs"]).iter().map(|input| vec![text(&input["path"]), text(&input["sha256"])]);
        html! {
            p {
                (self.say("Analysed with rotula ", "Calculado con rotula ")) (text(&summary["version"])) ". "
                @for (key, seed) in seeds { @if seed.is_number() { (key) " = " (seed) ". " } }
                (self.say("results.h5 holds the study's text.", "results.h5 guarda el texto del estudio."))
            }
            div.hashes { (self.table(self.say("Input|SHA-256", "Entrada|SHA-256"), inputs)) }
            div.signature { @for field in self.say(["Engineer", "Date", "Signature"], ["Técnico", "Fecha", "Firma"]) { span { (field) } } }
        }
    }
}
