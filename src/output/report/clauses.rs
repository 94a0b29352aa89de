//! What the verdict covers: the register of the code's requirements.

use maud::{Markup, html};
use serde_json::Value;

use super::cells::{list, text};
use super::stored::Stored;
use super::table::MOST_ROWS;
use crate::words::{Names, say};

impl Stored {
    pub(super) fn scope(&self) -> Markup {
        let joined =
            |values: &Value, word: &dyn Fn(&Value) -> String| Vec::from_iter(list(values).iter().map(word)).join(", ");
        let replaced = &self.summary["replaced_stand_ins"];
        html! {
            p { (self.phrase(&self.summary["scope"])) }
            @if !list(replaced).is_empty() {
                p { (self.words(say!(ReportReplacedStandIns { keys: joined(replaced, &text) }))) }
            }
            p { (self.words(say!(ReportOutside))) }
            ul {
                @for outside in list(&self.summary["outside"]) {
                    @let clauses = joined(&outside["clauses"], &|clause| self.citation(clause));
                    li { (self.phrase(&outside["reason"])) @if !clauses.is_empty() { ": " (clauses) } }
                }
            }
        }
    }

    pub(super) fn clauses(&self) -> Markup {
        let row = |entry: &Value| {
            let (class, status) = match (entry["passed"].as_bool(), entry["status"].as_str()) {
                (Some(false), _) => (Some("failed"), self.words(say!(ReportFailed))),
                (_, Some("not_made")) => (Some("incomplete"), self.name(Names::Status, &entry["status"])),
                _ => (None, self.name(Names::Status, &entry["status"])),
            };
            let kinds: Vec<_> = list(&entry["kinds"]).iter().map(|kind| self.name(Names::Kind, kind)).collect();
            let needs: Vec<_> = list(&entry["needs"]).iter().take(3).map(|key| self.phrase(key)).collect();
            let detail = match &entry["reason"] {
                Value::String(_) => self.phrase(&entry["reason"]),
                _ if !needs.is_empty() => self.words(say!(ReportNeeds { keys: needs.join(", ") })),
                _ if kinds.is_empty() => self.words(say!(ReportFollowed)),
                _ => kinds.join(", "),
            };
            (class, vec![self.citation(&entry["clause"]), self.phrase(&entry["requirement"]), status, detail])
        };
        let header = say!(ReportRequirementColumns);
        self.marked_table(header, list(&self.summary["clauses"]).iter().map(row), MOST_ROWS)
    }
}
