//! What the verdict covers: the register of the code's requirements.

use maud::{Markup, html};
use serde_json::Value;

use super::Stored;
use super::page::{MOST_ROWS, list};

impl Stored {
    pub(super) fn scope(&self) -> Markup {
        let joined =
            |values: &Value| list(values).iter().map(|value| self.phrase(value)).collect::<Vec<_>>().join(", ");
        let replaced = &self.summary["replaced_stand_ins"];
        html! {
            p { (self.phrase(&self.summary["scope"])) }
            @if !list(replaced).is_empty() {
                p { (self.say("In place of the stand-ins, it rests on the study's own: ", "En lugar de los valores supletorios, se apoya en los del estudio: ")) (joined(replaced)) "." }
            }
            p { (self.say("These lie outside this analysis:", "Queda fuera de este cálculo:")) }
            ul {
                @for outside in list(&self.summary["outside"]) {
                    li { (self.phrase(&outside["reason"])) @if !list(&outside["clauses"]).is_empty() { ": " (joined(&outside["clauses"])) } }
                }
            }
        }
    }

    pub(super) fn clauses(&self) -> Markup {
        let row = |entry: &Value| {
            let (class, status) = match (entry["passed"].as_bool(), entry["status"].as_str()) {
                (Some(false), _) => (Some("failed"), self.say("FAILED", "NO CUMPLE").into()),
                (_, Some("not_made")) => (Some("incomplete"), self.name(&entry["status"])),
                _ => (None, self.name(&entry["status"])),
            };
            let kinds: Vec<_> = list(&entry["kinds"]).iter().map(|kind| self.name(kind)).collect();
            let needs: Vec<_> = list(&entry["needs"]).iter().take(3).map(|key| self.phrase(key)).collect();
            let detail = match &entry["reason"] {
                Value::String(_) => self.phrase(&entry["reason"]),
                _ if !needs.is_empty() => format!("{} {}", self.say("needs", "falta"), needs.join(", ")),
                _ if kinds.is_empty() => self.say("the analysis follows it", "el cálculo lo aplica").into(),
                _ => kinds.join(", "),
            };
            (class, vec![self.phrase(&entry["clause"]), self.phrase(&entry["requirement"]), status, detail])
        };
        let header =
            self.say("Clause|Requirement|Status|How, or why not", "Apartado|Requisito|Estado|Cómo, o por qué no");
        self.marked_table(header, list(&self.summary["clauses"]).iter().map(row), MOST_ROWS)
    }
}
