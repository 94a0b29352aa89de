//! `rotula merge`, and what a finished batch prints.

use std::path::{Path, PathBuf};

use super::terminal::{self, Bar, table};
use super::{Exit, Threads};
use crate::batch::{Fitted, Probability, Shard, Status, Survey};
use crate::error::Result;
use crate::notes::Notes;
use crate::output::{self, Answers};
use crate::text::figure;

/// Join a batch's shards into results.h5, with their statistics
#[derive(clap::Args)]
#[command(after_help = "Example: rotula merge results --csv")]
pub struct Arguments {
    /// The batch's folder
    folder: PathBuf,
    /// Also write samples.csv and statistics.csv
    #[arg(long)]
    csv: bool,
    #[command(flatten)]
    threads: Threads,
}

pub fn run(arguments: &Arguments, notes: &mut Notes) -> Result<Exit> {
    let printed = arguments.threads.install(|| merged(&arguments.folder, None, arguments.csv, notes, &Bar::new()))?;
    terminal::print(&printed).map(|()| Exit::Finished)
}

/// Merges the batch that `shard` is of, or else the largest in `out`. Returns what to print.
pub fn merged(out: &Path, shard: Option<Shard>, csv: bool, notes: &mut Notes, bar: &Bar) -> Result<String> {
    let survey = Survey::of(out)?;
    let batch = survey.complete(shard.map_or_else(|| survey.largest(), Ok)?, notes)?;
    let (answers, csv) = output::merge(out, &batch, csv, notes, bar)?;
    let counts: Vec<_> =
        Status::ALL.iter().zip(answers.counts()).map(|(status, count)| format!("{count} {}", status.name())).collect();
    let mut parts: Vec<_> = answers
        .left_out()
        .map(|caveat| format!("NOTE: {caveat}."))
        .into_iter()
        .chain(answers.manifest.title.clone())
        .collect();
    parts.push(format!("{} samples: {}", batch.samples, counts.join(", ")));
    parts.extend(answers.manifest.intensities.is_empty().then(|| quantities(&answers)));
    parts.push(checks(&answers));
    parts.push(format!(
        "Wrote report.html, results.h5{} and summary.json in {}",
        if csv { ", samples.csv, statistics.csv" } else { "" },
        out.display()
    ));
    Ok(parts.join("\n\n"))
}

fn number(value: f64) -> String {
    if value.is_finite() {
        figure(value)
    } else if value > 0.0 {
        "collapse".into()
    } else {
        String::new()
    }
}

fn influence(answers: &Answers, column: &crate::batch::Column) -> String {
    answers
        .influences(column)
        .first()
        .map(|(name, correlation)| format!("{correlation:+.2} {name}"))
        .unwrap_or_default()
}

fn quantities(answers: &Answers) -> String {
    let rows = answers.governing().into_iter().map(|k| {
        let [path, units] = &answers.manifest.columns.quantities[k];
        let column = &answers.quantities[k];
        let level = &column.levels[0];
        let figures = [level.mean, level.deviation, level.percentiles[2], level.percentiles[4]].map(number);
        [path.clone()].into_iter().chain(figures).chain([units.clone(), influence(answers, column)]).collect()
    });
    table(&["Largest of each kind", ">Mean", ">Deviation", ">Median", ">95 %", "Units", "Goes most with"], rows)
}

/// The likeliest to fail of each kind.
fn checks(answers: &Answers) -> String {
    let intensities = &answers.manifest.intensities;
    let mut header = vec!["Check".to_string(), "Subject".into()];
    header.extend(intensities.iter().map(|intensity| format!(">x{intensity}")));
    match intensities.len() {
        0 => header.extend([">P(failure)", "95 % interval"].map(String::from)),
        1 => {}
        _ => header.extend([">Median", "95 % interval", ">Dispersion"].map(String::from)),
    }
    header.push("Goes most with".into());
    let shown = worst_of_each_kind(answers);
    let header: Vec<_> = header.iter().map(String::as_str).collect();
    let mut text = table(&header, shown.iter().map(|&check| row(answers, check)));
    if answers.extrapolated().iter().any(|(check, _)| shown.contains(check)) {
        text += "\n  * The median lies beyond the intensities that were run";
    }
    let unmade = answers.manifest.columns.checks.iter().filter(|check| check.needs.is_some()).count();
    if unmade > 0 {
        text += &format!("\n  {unmade} checks lack their data and are NOT MADE; summary.json names the keys");
    }
    text
}

/// The places of those that fail in most samples, and of each of the study's own limits.
fn worst_of_each_kind(answers: &Answers) -> Vec<usize> {
    let named = &answers.manifest.columns.checks;
    let severity = |check: usize| {
        let judged = &answers.checks[check];
        (judged.probability().map(|p| p.failures).sum::<usize>(), judged.column.levels[0].mean)
    };
    let mut shown: Vec<usize> = Vec::new();
    for check in (0..named.len()).filter(|&check| named[check].needs.is_none()) {
        let kind = &named[check].kind;
        match shown.iter_mut().find(|known| named[**known].kind == *kind && kind != "limit") {
            Some(known) if severity(check) > severity(*known) => *known = check,
            Some(_) => {}
            None => shown.push(check),
        }
    }
    shown
}

fn row(answers: &Answers, check: usize) -> Vec<String> {
    let named = &answers.manifest.columns.checks[check];
    let judged = &answers.checks[check];
    let mut row = vec![named.kind.clone(), named.subject.to_string()];
    for Probability { probability, interval: [low, high], .. } in judged.probability() {
        if answers.manifest.intensities.is_empty() {
            row.extend([number(probability), format!("{} to {}", number(low), number(high))]);
        } else {
            row.push(format!("{probability:.2}"));
        }
    }
    match &judged.fragility {
        Some(Ok(Fitted { curve, median_interval: [low, high], extrapolated, .. })) => {
            row.push(format!("{}{}", figure(curve.median), if *extrapolated { "*" } else { "" }));
            row.push(if high.is_finite() { format!("{} to {}", figure(*low), figure(*high)) } else { "open".into() });
            row.push(figure(curve.dispersion));
        }
        Some(Err(_)) => row.extend([""; 3].map(String::from)),
        None => {}
    }
    row.push(influence(answers, &judged.column));
    row
}
