//! A run on one screen: the verdict, what fails or is not made and what would mend it, and the governing ratios.

use super::terminal::table;
use super::{details, verdict};
use crate::analysis::{Findings, Results};
use crate::check::{self, Check};
use crate::code::G;
use crate::notes::Notes;
use crate::text::figure;

/// The rows that the tables share. With the lines around them, they fit a terminal of 30 by 120.
const ROWS: usize = 12;
/// What is not made keeps this many of them, however much fails.
const LEAST_UNMADE_ROWS: usize = 4;
const MOST_PASSED_ROWS: usize = 6;
/// In characters.
const SUBJECT_WIDTH: usize = 36;
const KEYS_WIDTH: usize = 84;

/// The checks of one kind, worst first.
type Kind<'a> = Vec<&'a Check>;

pub fn of(results: &Results, notes: &Notes) -> String {
    let checks = &results.verdict.checks;
    let failed = worst_first(checks.iter().filter(|check| check.passed == Some(false)));
    let unmade = verdict::by_kind(checks.iter().filter(|check| check.passed.is_none()));
    let failed_rows = failed.len().min(ROWS - unmade.len().min(LEAST_UNMADE_ROWS));
    let unmade_rows = unmade.len().min(ROWS - failed_rows);
    let spare_rows = (ROWS - failed_rows - unmade_rows).min(MOST_PASSED_ROWS);

    let mut parts = vec![heading(results), verdict::outcome(&results.verdict)];
    parts.extend(kinds(&["FAILED", ">Checks", ">Ratio", "Worst", "What would mend it"], &failed, failed_rows, failure));
    parts.extend(kinds(&["NOT MADE", ">Checks", "For want of"], &unmade, unmade_rows, lack));
    if spare_rows > 2 {
        parts.extend(match results.verdict.findings {
            Findings::Frame if results.sample.is_none() => Some(details::design(&results.response, spare_rows)),
            _ => margins(checks, spare_rows),
        });
    }
    parts.push(closing(results, notes));
    parts.join("\n\n")
}

fn heading(results: &Results) -> String {
    let Results { model, response, .. } = results;
    let mut facts = vec![model.seismic.code.name().to_string()];
    facts.extend(model.site.municipality.clone());
    facts.extend(model.site.ac.map(|ac| format!("a_c = {} g", figure(ac / G))));
    facts.push(format!(
        "fundamental period {} s",
        figure(results.moving().map_or(model.modes.modes[0].period, |moving| moving.period()))
    ));
    facts.push(match &results.sample {
        Some(sample) => format!("sample {} of the batch, at an intensity of {}", sample.index, sample.intensity),
        None => format!("record sets: {}", response.accelerograms.sets.len()),
    });
    let mut lines: Vec<_> = results.title.iter().cloned().collect();
    lines.push(facts.join(", "));
    lines.extend(response.cases().find_map(|case| {
        let (set, why) = case.endings.iter().enumerate().find_map(|(set, ending)| Some((set, ending.as_ref()?)))?;
        Some(format!("Set {set} {}: {why}", case.outcomes[set].ending.status().1))
    }));
    lines.join("\n")
}

fn worst_first<'a>(checks: impl Iterator<Item = &'a Check>) -> Vec<Kind<'a>> {
    let mut kinds = verdict::by_kind(checks);
    kinds.sort_by(|a, b| b[0].severity().1.total_cmp(&a[0].severity().1));
    kinds
}

/// A row for each of the first `rows` kinds, and the names of the rest.
fn kinds(header: &[&str], kinds: &[Kind], rows: usize, row: fn(&Kind) -> Vec<String>) -> Option<String> {
    let (shown, rest) = kinds.split_at(rows);
    let mut text = table(header, shown.iter().map(row));
    if !rest.is_empty() {
        let names: Vec<_> = rest.iter().map(|kind| kind[0].kind).collect();
        text += &format!("\n  and {} more: {}", rest.len(), clipped(&names.join(", "), KEYS_WIDTH));
    }
    (!kinds.is_empty()).then_some(text)
}

fn failure(kind: &Kind) -> Vec<String> {
    let worst = kind[0];
    let remedy = check::remedy(worst.kind).map(|remedy| remedy.to_string()).unwrap_or_default();
    let subject = clipped(&worst.subject.to_string(), SUBJECT_WIDTH);
    vec![worst.kind.into(), kind.len().to_string(), ratio(worst), subject, remedy]
}

fn lack(kind: &Kind) -> Vec<String> {
    let keys = verdict::lacking_keys(kind);
    // One that lacks no key says in its subject why it is not known.
    let reason = if keys.is_empty() { kind[0].subject.to_string() } else { keys.join(", ") };
    vec![kind[0].kind.into(), kind.len().to_string(), clipped(&reason, KEYS_WIDTH)]
}

/// The kinds that pass an analysis by least.
fn margins(checks: &[Check], rows: usize) -> Option<String> {
    let mut passed = worst_first(checks.iter().filter(|check| check.passed.is_some() && check.basis.is_some()));
    passed.retain(|kind| kind[0].passed == Some(true));
    let row = |kind: &Kind| {
        let subject = clipped(&kind[0].subject.to_string(), 2 * SUBJECT_WIDTH);
        vec![kind[0].kind.into(), ratio(kind[0]), kind[0].clause.to_string(), subject]
    };
    let header = ["Nearest their limit", ">Ratio", "Clause", "Subject"];
    (!passed.is_empty()).then(|| table(&header, passed.iter().take(rows).map(row)))
}

fn closing(results: &Results, notes: &Notes) -> String {
    let mut lines = verdict::reservations(&results.verdict, notes);
    let outside = results.verdict.coverage.iter().flat_map(|coverage| &coverage.outside);
    let reasons: Vec<_> = outside.map(|outside| outside.reason.to_string()).collect();
    if !reasons.is_empty() {
        lines.push(format!("Outside this analysis: {}.", reasons.join("; ")));
    }
    lines.push(format!(
        "Values assumed: {}. The report and --verbose list them, and much more.",
        notes.assumptions.len()
    ));
    lines.join("\n")
}

fn ratio(check: &Check) -> String {
    check.ratio.map_or_else(String::new, |ratio| format!("{ratio:.2}"))
}

fn clipped(text: &str, width: usize) -> String {
    match text.char_indices().nth(width - 1) {
        Some((end, _)) if text.chars().count() > width => format!("{}…", &text[..end]),
        _ => text.into(),
    }
}
