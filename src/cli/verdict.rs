//! A run's checks and verdict, for the terminal.

use std::collections::BTreeSet;

use super::terminal::table;
use crate::analysis::{Findings, Results, Verdict};
use crate::check::Check;
use crate::check::register::Outside;
use crate::notes::Notes;
use crate::text::figure;

/// Of a bridge or a building, whose checks are many, the failed ones shown of each kind.
const FAILURES_SHOWN: usize = 4;

/// The checks of each kind, worst first, with the kinds in their own order.
pub fn by_kind<'a>(checks: impl Iterator<Item = &'a Check>) -> Vec<Vec<&'a Check>> {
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
        if notes.is_empty() { check.subject.to_string() } else { format!("{} ({})", check.subject, notes.join(", ")) },
    ]
}

pub fn checks(verdict: &Verdict) -> String {
    let header = ["Check", "Result", ">Demand", ">Capacity", "", ">Ratio", "Clause", "Subject"];
    if let Findings::Frame = verdict.findings {
        return table(&header, verdict.checks.iter().map(row));
    }
    let shown = by_kind(verdict.checks.iter().filter(|check| check.needs.is_none())).into_iter().flat_map(|kind| {
        let failed = kind.iter().filter(|check| check.passed == Some(false)).count();
        kind.into_iter().take(failed.clamp(1, FAILURES_SHOWN))
    });
    let mut text = format!(
        "The worst checks of each kind; summary.json has all {}\n{}",
        verdict.checks.len(),
        table(&header, shown.map(row))
    );
    let lacking = by_kind(verdict.checks.iter().filter(|check| check.needs.is_some()));
    let rows = lacking.iter().map(|kind| {
        vec![kind[0].kind.into(), kind.len().to_string(), kind[0].clause.into(), lacking_keys(kind).join(", ")]
    });
    if !lacking.is_empty() {
        text += &format!("\n\n{}", table(&["NOT MADE", ">Checks", "Clause", "For want of"], rows));
    }
    text
}

/// What these checks need, without the part of each key that says of which support.
pub fn lacking_keys(checks: &[&Check]) -> Vec<String> {
    let shortened = |key: String| match key.split_once("].") {
        Some((_, within)) => within.to_string(),
        None => key.trim_start_matches("bridge.abutments.").into(),
    };
    let keys: BTreeSet<_> =
        checks.iter().filter_map(|check| Some(shortened(check.needs.as_ref()?.to_string()))).collect();
    keys.into_iter().collect()
}

/// With each clause that it does not cover.
pub fn in_full(results: &Results, notes: &Notes) -> String {
    let mut lines = Vec::new();
    if let Some(coverage) = &results.verdict.coverage {
        lines.push("Outside this analysis; summary.json and the report list every clause".to_string());
        for Outside { reason, clauses } in &coverage.outside {
            lines.push(format!("  {reason}{}{}", if clauses.is_empty() { "" } else { ": " }, clauses.join(", ")));
        }
        lines.push(String::new());
    }
    lines.push(outcome(&results.verdict));
    lines.extend(reservations(&results.verdict, notes));
    lines.join("\n")
}

/// What the verdict is of, and what it rests on.
pub fn reservations(verdict: &Verdict, notes: &Notes) -> Vec<String> {
    let Some(coverage) = &verdict.coverage else {
        return Vec::new();
    };
    let mut lines = vec![coverage.scope.to_string()];
    if let Findings::Building(building) = &verdict.findings
        && building.methods.applicability.applies == Some(false)
    {
        lines.push(format!("NCSE-02 is not mandatory here (§1.2.3), since {}.", building.methods.applicability.reason));
    }
    if !notes.replaced.is_empty() {
        lines.push(format!("It rests on the study's own {}, in place of the stand-ins.", notes.replaced.join(", ")));
    }
    lines
}

pub fn outcome(verdict: &Verdict) -> String {
    let count = |result| verdict.checks.iter().filter(|check| check.passed == result).count();
    let all = verdict.checks.len();
    let outcome = match (count(Some(false)), count(None)) {
        (0, 0) => format!("PASSED: all {all} checks."),
        (failed, 0) => format!("FAILED: {failed} of {all} checks."),
        (0, unmade) => {
            format!("NOT PASSED: of {all} checks, 0 failed and {unmade} could not be made, so it is incomplete.")
        }
        (failed, unmade) => format!("NOT PASSED: of {all} checks, {failed} failed and {unmade} could not be made."),
    };
    if verdict.coverage.is_none() {
        return format!("{outcome} They are of one sample's peaks, and no verdict of the code.");
    }
    match governing(verdict) {
        Some((ratio, Check { kind, subject, clause, .. })) => {
            format!("{outcome} The governing ratio is {ratio:.2}: {kind}, {subject} ({clause}).")
        }
        None => outcome,
    }
}

fn governing(verdict: &Verdict) -> Option<(f64, &Check)> {
    if let Findings::Frame = verdict.findings {
        return None;
    }
    // A check of records or of form that passes says nothing of the margin against the earthquake.
    let analysed = verdict.checks.iter().filter(|check| check.basis.is_some() || check.passed == Some(false));
    let (ratio, check) = analysed.filter_map(|check| Some((check.ratio?, check))).max_by(|a, b| a.0.total_cmp(&b.0))?;
    // A check that fails against a capacity of nothing has no ratio, and one that passed must not be named for it.
    let has_failed = verdict.checks.iter().any(|check| check.passed == Some(false));
    (!has_failed || check.passed == Some(false)).then_some((ratio, check))
}
