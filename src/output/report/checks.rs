//! A run's verdict, and its checks.

use maud::{Markup, html};
use serde_json::Value;

use super::cells::{hundredths, list, number, shown, units};
use super::stored::Stored;
use crate::words::{Names, say};

/// A row takes about 250 bytes.
const MOST_CHECKS: usize = 8000;

/// From the best to the worst.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Outcome {
    Passed,
    NotMade,
    Failed,
}

impl Outcome {
    fn of(check: &Value) -> Self {
        match check["passed"].as_bool() {
            Some(true) => Self::Passed,
            None => Self::NotMade,
            Some(false) => Self::Failed,
        }
    }
}

/// By outcome, and then by ratio.
fn worst_first(checks: &mut [&Value]) {
    let ratio = |check: &Value| {
        check["ratio"].as_f64().unwrap_or(if Outcome::of(check) == Outcome::Failed { f64::INFINITY } else { 0.0 })
    };
    checks.sort_by(|a, b| Outcome::of(b).cmp(&Outcome::of(a)).then(ratio(b).total_cmp(&ratio(a))));
}

impl Stored {
    pub(super) fn verdict(&self) -> Markup {
        let summary = &self.summary;
        let mut checks: Vec<_> = list(&summary["checks"]).iter().collect();
        let count = |outcome| checks.iter().filter(|check| Outcome::of(check) == outcome).count();
        let passed = count(Outcome::Passed);
        let unmade = count(Outcome::NotMade);
        let failed = count(Outcome::Failed);
        let (class, word) = match (failed, unmade) {
            (0, 0) => ("passed", say!(ReportPassed)),
            (0, _) => ("incomplete", say!(ReportIncomplete)),
            _ => ("failed", say!(ReportFailed)),
        };
        worst_first(&mut checks);
        let mut kinds = std::collections::HashSet::new();
        checks.retain(|check| kinds.insert(check["kind"].as_str()));
        html! {
            p class={ "verdict " (class) } {
                b { (self.words(word)) }
                (self.words(say!(ReportCheckCounts { passed, failed, unmade })))
            }
            @if summary["sample"].is_object() {
                p { (self.words(say!(ReportOneSample { sample: shown(&summary["sample"]["index"]) }))) }
            } @else if summary["scope"].is_string() {
                (self.scope())
            } @else if summary["bridge"].is_null() && summary["building"].is_null() {
                p { (self.words(say!(ReportGeneralFrame))) }
            }
            (self.bridge_ductility()) (self.building_ductility())
            h3 { (self.words(say!(ReportGoverningChecks))) }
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
            let (class, result) = match Outcome::of(check) {
                Outcome::Passed => (None, say!(ReportCheckPassed)),
                Outcome::NotMade => (Some("incomplete"), say!(ReportCheckNotMade)),
                Outcome::Failed => (Some("failed"), say!(ReportFailed)),
            };
            let cells = vec![
                self.name(Names::Kind, &check["kind"]),
                self.citation(&check["clause"]),
                self.noted_subject(check),
                shown(&check["demand"]),
                shown(&check["capacity"]),
                units(&self.name(Names::Units, &check["units"])),
                hundredths(number(&check["ratio"])),
                self.words(result),
            ];
            (class, cells)
        };
        self.marked_table(say!(ReportCheckColumns), checks.iter().map(row), MOST_CHECKS)
    }

    /// With where its demand comes from, and what it needs.
    fn noted_subject(&self, check: &Value) -> String {
        let mut notes = Vec::new();
        if check["basis"].is_string() {
            notes.push(self.name(Names::Basis, &check["basis"]));
        }
        if check["bound"].is_string() {
            notes.push(self.name(Names::Bound, &check["bound"]));
        }
        if check["needs"].is_string() {
            notes.push(self.words(say!(ReportNeeds { keys: self.phrase(&check["needs"]) })));
        }
        let subject = self.phrase(&check["subject"]);
        if notes.is_empty() { subject } else { format!("{subject} ({})", notes.join("; ")) }
    }
}
