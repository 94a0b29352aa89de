//! A run's verdict, and its checks.

use maud::{Markup, html};
use serde_json::Value;

use super::Stored;
use super::page::{list, number, shown, text, units};

/// A row takes about 250 bytes.
const MOST_CHECKS: usize = 8000;

/// Failed, not made, passed; and then by ratio.
fn severity(check: &Value) -> (u8, f64) {
    let rank = check["passed"].as_bool().map_or(1, |passed| 2 * u8::from(!passed));
    (rank, check["ratio"].as_f64().unwrap_or(if rank == 2 { f64::INFINITY } else { 0.0 }))
}

fn worst_first(checks: &mut [&Value]) {
    checks.sort_by(|a, b| severity(b).0.cmp(&severity(a).0).then(severity(b).1.total_cmp(&severity(a).1)));
}

impl Stored {
    pub(super) fn name(&self, value: &Value) -> String {
        self.language.phrase(&text(value).replace('_', " "))
    }

    pub(super) fn verdict(&self) -> Markup {
        let (summary, mut checks) = (&self.summary, list(&self.summary["checks"]).iter().collect::<Vec<_>>());
        let [passed, unmade, failed] =
            [0, 1, 2].map(|rank| checks.iter().filter(|check| severity(check).0 == rank).count());
        let (class, word) = match (failed, unmade) {
            (0, 0) => ("passed", self.say("PASSED", "CUMPLE")),
            (0, _) => ("incomplete", self.say("INCOMPLETE", "INCOMPLETO")),
            _ => ("failed", self.say("FAILED", "NO CUMPLE")),
        };
        worst_first(&mut checks);
        let mut kinds = std::collections::HashSet::new();
        checks.retain(|check| kinds.insert(check["kind"].as_str()));
        html! {
            p class={ "verdict " (class) } {
                b { (word) }
                (self.say(format!("Checks: {passed} passed, {failed} failed, {unmade} not made."), format!("Comprobaciones: {passed} cumplen, {failed} no cumplen, {unmade} sin realizar.")))
            }
            @if summary["sample"].is_object() {
                p { (self.say("These are the peaks of one sample of a batch, and no verdict of the code. Sample: ", "Son los picos de una muestra de un lote, y no un dictamen según la norma. Muestra: ")) (shown(&summary["sample"]["index"])) }
            } @else if summary["scope"].is_string() {
                (self.scope())
            } @else if summary["bridge"].is_null() && summary["building"].is_null() {
                p { (self.say("The structure is a general frame. Its members are not checked for strength or rotation.", "La estructura es un modelo general de barras. No se comprueban la resistencia ni el giro de sus piezas.")) }
            }
            (self.bridge_ductility()) (self.building_ductility())
            h3 { (self.say("The governing check of each kind", "Comprobación determinante de cada tipo")) }
            (self.checks(&checks))
            (self.warnings())
        }
    }

    pub(super) fn all_checks(&self) -> Markup {
        let mut checks: Vec<_> = list(&self.summary["checks"]).iter().collect();
        if checks.len() > MOST_CHECKS {
            worst_first(&mut checks);
        }
        self.checks(&checks)
    }

    fn checks(&self, checks: &[&Value]) -> Markup {
        let row = |check: &&Value| {
            let notes = [&check["basis"], &check["bound"]]
                .into_iter()
                .filter(|note| note.is_string())
                .map(|note| self.name(note));
            let needs = check["needs"]
                .is_string()
                .then(|| format!("{} {}", self.say("needs", "falta"), self.phrase(&check["needs"])));
            let notes: Vec<_> = notes.chain(needs).collect();
            let subject = self.phrase(&check["subject"])
                + &if notes.is_empty() { String::new() } else { format!(" ({})", notes.join("; ")) };
            let rank = usize::from(severity(check).0);
            let cells = vec![
                self.name(&check["kind"]),
                self.phrase(&check["clause"]),
                subject,
                shown(&check["demand"]),
                shown(&check["capacity"]),
                units(&self.phrase(&check["units"])),
                Some(number(&check["ratio"]))
                    .filter(|ratio| ratio.is_finite())
                    .map_or("–".into(), |ratio| format!("{ratio:.2}")),
                self.say(["passed", "not made", "FAILED"], ["cumple", "sin realizar", "NO CUMPLE"])[rank].into(),
            ];
            ([None, Some("incomplete"), Some("failed")][rank], cells)
        };
        let header = self.say(
            "Check|Clause|Subject|>Demand|>Capacity||>Ratio|>Result",
            "Comprobación|Apartado|Elemento|>Demanda|>Capacidad||>Cociente|>Resultado",
        );
        self.marked_table(header, checks.iter().map(row), MOST_CHECKS)
    }
}
