//! What the results rest on: assumptions, warnings, and the program and files that gave them.

use maud::{Markup, html};

use super::cells::{list, text};
use super::stored::Stored;
use super::table::MOST_ROWS;
use crate::words::{Language, say};

impl Stored {
    pub(super) fn assumptions(&self) -> Markup {
        let rows = list(&self.summary["assumptions"]).iter().map(|assumed| {
            vec![text(&assumed["key"]), self.phrase(&assumed["value"]), self.phrase(&assumed["origin"])]
        });
        html! {
            p { (self.words(say!(ReportAssumedValues))) }
            (self.table(say!(ReportAssumptionColumns), rows))
        }
    }

    pub(super) fn warnings(&self) -> Markup {
        let warnings = list(&self.summary["warnings"]);
        // Those of an earlier release are free text, and stay as it wrote them.
        let language = if self.is_earlier { Language::English } else { self.language };
        let heading = if self.is_earlier { say!(ReportEnglishWarnings) } else { say!(ReportWarnings) };
        html! {
            @if !warnings.is_empty() {
                h3 { (self.words(heading)) }
                ul.warnings lang=(language.tag()) {
                    @for warning in warnings.iter().take(MOST_ROWS) { li { (text(warning)) } }
                }
            }
        }
    }

    pub(super) fn provenance(&self) -> Markup {
        let summary = &self.summary;
        let seeds = [("records.seed", &summary["records_seed"]), ("batch.seed", &summary["seed"])];
        let inputs = list(&summary["inputs"]).iter().map(|input| vec![text(&input["path"]), text(&input["sha256"])]);
        let fields = [say!(ReportEngineer), say!(ReportDate), say!(ReportSignature)];
        html! {
            p {
                (self.words(say!(ReportVersion { version: text(&summary["version"]) }))) " "
                @for (key, seed) in seeds { @if seed.is_number() { (key) " = " (seed) ". " } }
                (self.words(say!(ReportStudyIsStored)))
            }
            div.hashes { (self.table(say!(ReportInputColumns), inputs)) }
            div.signature { @for field in fields { span { (self.words(field)) } } }
        }
    }
}
