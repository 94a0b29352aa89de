//! The page, and the order of its sections.

use maud::{DOCTYPE, Markup, PreEscaped, html};

use super::cells::text;
use super::stored::Stored;
use crate::words::{Message, say};

impl Stored {
    pub(super) fn page(&self) -> Markup {
        let heading = self.words(say!(ReportSeismicActions));
        let title = if self.summary["title"].is_string() { text(&self.summary["title"]) } else { heading.clone() };
        html! {
            (DOCTYPE)
            html lang=(self.language.tag()) {
                head {
                    meta charset="utf-8";
                    meta name="viewport" content="width=device-width, initial-scale=1";
                    link rel="icon" href="data:,";
                    title { (title) }
                    style { (PreEscaped(include_str!("style.css"))) }
                }
                body {
                    header { p { (heading) " · " (text(&self.summary["code"])) } h1 { (title) } }
                    @for (number, (name, content)) in (1..).zip(self.sections()) {
                        section { h2 { (number) ". " (self.words(name)) } (content) }
                    }
                }
            }
        }
    }

    fn sections(&self) -> Vec<(Message, Markup)> {
        let is_batch = self.summary["samples"].is_number();
        let mut sections = vec![
            (say!(ReportVerdict), if is_batch { self.batch_verdict() } else { self.verdict() }),
            (say!(ReportSite), self.site()),
            (say!(ReportAssumptions), self.assumptions()),
        ];
        if is_batch {
            sections.push((say!(ReportSamples), self.samples()));
            sections.push((say!(ReportChecks), self.probabilities()));
        } else {
            sections.push((say!(ReportStructure), self.structure()));
            sections.push((say!(ReportAccelerograms), self.records()));
            sections.push((say!(ReportResponse), html! { (self.response()) (self.bridge()) (self.building()) }));
            sections.push((say!(ReportChecks), self.all_checks()));
        }
        if self.summary["clauses"].is_array() {
            sections.push((say!(ReportRequirements), self.clauses()));
        }
        sections.push((say!(ReportProvenance), self.provenance()));
        sections
    }
}
