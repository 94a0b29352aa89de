//! A run's checks and verdict, for the terminal.

use super::terminal::table;
use crate::analysis::Results;
use crate::check::Check;
use crate::check::register::Outside;
use crate::notes::Notes;
use crate::text::figure;

/// Of a bridge or a building, whose checks are many, the failed ones shown of each kind.
const FAILURES_SHOWN: usize = 4;

/// The checks of each kind, worst first, with the kinds in their own order.
fn by_kind<'a>(checks: impl Iterator<Item = &'a Check>) -> Vec<Vec<&'a Check>> {
    let mut kinds: Vec<Vec<&Check>> = Vec::new();
    for check in checks {
        match kinds.iter_mut().find(|kind| kind[0].kind == check.kind) {
            Some(kind) => kind.push(check),
            None => kinds.push(vec![check]),
        }
    }
    kinds.iter_mut().for_each(|kind| {
        kind.sort_by(|a, b| b.severity().partial_cmp(&a.severity()).unwrap_or(std::cmp::Ordering::Equal))
    });
    kinds
}

fn row(check: &Check) -> Vec<String> {
    let number = |value: Option<f64>| {
        value.map_or_else(String::new, |value| {
            if ["sets", "storeys", "lines", "bars"].contains(&check.units) { value.to_string() } else { figure(value) }
        })
    };
    let result = check.passed.map_or("NOT MADE", |passed| if passed { "passed" } else { "FAILED" });
    let notes: Vec<_> = check
        .basis
        .filter(|&basis| basis != check.kind)
        .map(|basis| basis.replace('_', " "))
        .into_iter()
        .chain(check.bound.map(|bound| bound.name().into()))
        .collect();
    vec![
        check.kind.into(),
        result.into(),
        number(check.demand),
        number(check.capacity),
        check.units.replace('1', ""),
        check.ratio.map_or_else(String::new, |ratio| format!("{ratio:.2}")),
        check.clause.into(),
        if notes.is_empty() { check.subject.clone() } else { format!("{} ({})", check.subject, notes.join(", ")) },
    ]
}

pub fn checks(results: &Results) -> String {
    let header = ["Check", "Result", ">Demand", ">Capacity", "", ">Ratio", "Clause", "Subject"];
    if results.bridge.is_none() && results.building.is_none() {
        return table(&header, results.checks.iter().map(row));
    }
    let shown = by_kind(results.checks.iter().filter(|check| check.needs.is_none())).into_iter().flat_map(|kind| {
        let failed = kind.iter().filter(|check| check.passed == Some(false)).count();
        kind.into_iter().take(failed.clamp(1, FAILURES_SHOWN))
    });
    let mut text = format!(
        "The worst checks of each kind; summary.json has all {}\n{}",
        results.checks.len(),
        table(&header, shown.map(row))
    );
    let lacking = by_kind(results.checks.iter().filter(|check| check.needs.is_some()));
    let rows = lacking.iter().map(|kind| {
        let mut keys: Vec<_> = kind
            .iter()
            .filter_map(|check| check.needs.as_deref())
            .map(|key| key.split_once("].").map_or(key.trim_start_matches("bridge.abutments."), |parts| parts.1))
            .collect();
        keys.sort_unstable();
        keys.dedup();
        vec![kind[0].kind.into(), kind.len().to_string(), kind[0].clause.into(), keys.join(", ")]
    });
    if !lacking.is_empty() {
        text += &format!("\n\n{}", table(&["NOT MADE", ">Checks", "Clause", "For want of"], rows));
    }
    text
}

/// With what it does not cover.
pub fn verdict(results: &Results, notes: &Notes) -> String {
    let Some(coverage) = &results.coverage else {
        return outcome(results);
    };
    let mut text = "Outside this analysis; summary.json and the report list every clause".to_string();
    for Outside { reason, clauses } in &coverage.outside {
        text += &format!("\n  {reason}{}{}", if clauses.is_empty() { "" } else { ": " }, clauses.join(", "));
    }
    text += &format!("\n\n{}\n{}", outcome(results), coverage.scope);
    let applicability = results.building.as_ref().map(|building| &building.methods.applicability);
    if let Some(exempt) = applicability.filter(|applicability| applicability.applies == Some(false)) {
        text += &format!("\nNCSE-02 is not mandatory here (§1.2.3), since {}.", exempt.reason);
    }
    if !notes.replaced.is_empty() {
        text += &format!("\nIt rests on the study's own {}, in place of the stand-ins.", notes.replaced.join(", "));
    }
    text
}

fn outcome(results: &Results) -> String {
    let count = |result| results.checks.iter().filter(|check| check.passed == result).count();
    let all = results.checks.len();
    let verdict = match (count(Some(false)), count(None)) {
        (0, 0) => format!("PASSED: all {all} checks."),
        (failed, 0) => format!("FAILED: {failed} of {all} checks."),
        (failed, unmade) => format!("NOT PASSED: of {all} checks, {failed} failed and {unmade} could not be made."),
    };
    if results.sample.is_some() {
        return format!("{verdict} They are of one sample's peaks, and no verdict of the code.");
    }
    if results.bridge.is_none() && results.building.is_none() {
        return verdict;
    }
    // A check of records or of form that passes says nothing of the margin against the earthquake.
    let analysed = results.checks.iter().filter(|check| check.basis.is_some() || check.passed == Some(false));
    let governing = analysed.filter_map(|check| Some((check.ratio?, check))).max_by(|a, b| a.0.total_cmp(&b.0));
    // A check that fails against a capacity of nothing has no ratio, and one that passed must not be named for it.
    let has_failed = results.checks.iter().any(|check| check.passed == Some(false));
    governing.filter(|(_, check)| !has_failed || check.passed == Some(false)).map_or(
        verdict.clone(),
        |(ratio, check)| {
            format!(
                "{verdict} The governing ratio is {ratio:.2}: {}, {} ({}).",
                check.kind, check.subject, check.clause
            )
        },
    )
}
