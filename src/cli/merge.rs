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
        let ([path, units], column) = (&answers.manifest.columns.quantities[k], &answers.quantities[k]);
        let level = &column.levels[0];
        let figures = [level.mean, level.deviation, level.percentiles[2], level.percentiles[4]].map(number);
        [path.clone()].into_iter().chain(figures).chain([units.clone(), influence(answers, column)]).collect()
    });
    table(&["Largest of each kind", ">Mean", ">Deviation", ">Median", ">95 %", "Units", "Goes most with"], rows)
}

/// The likeliest to fail of each kind.
fn checks(answers: &Answers) -> String {
    let (manifest, named) = (&answers.manifest, &answers.manifest.columns.checks);
    let worst = |k: usize| {
        (answers.checks[k].probability().map(|p| p.failures).sum::<usize>(), answers.checks[k].column.levels[0].mean)
    };
    let mut shown: Vec<usize> = Vec::new();
    for k in (0..named.len()).filter(|&k| named[k].needs.is_none()) {
        match shown.iter_mut().find(|known| named[**known].kind == named[k].kind && named[k].kind != "limit") {
            Some(known) if worst(k) > worst(*known) => *known = k,
            Some(_) => {}
            None => shown.push(k),
        }
    }
    let row = |k: usize| {
        let (judged, mut row) = (&answers.checks[k], vec![named[k].kind.clone(), named[k].subject.to_string()]);
        let estimate = |p: Probability| {
            if manifest.intensities.is_empty() {
                vec![number(p.probability), format!("{} to {}", number(p.interval[0]), number(p.interval[1]))]
            } else {
                vec![format!("{:.2}", p.probability)]
            }
        };
        row.extend(judged.probability().flat_map(estimate));
        row.extend(judged.fragility.clone().into_iter().flat_map(|fitted| {
            fitted.map_or_else(
                |_| Default::default(),
                |Fitted { curve, median_interval: [low, high], extrapolated, .. }| {
                    let interval =
                        if high.is_finite() { format!("{} to {}", figure(low), figure(high)) } else { "open".into() };
                    [
                        format!("{}{}", figure(curve.median), if extrapolated { "*" } else { "" }),
                        interval,
                        figure(curve.dispersion),
                    ]
                },
            )
        }));
        row.push(influence(answers, &judged.column));
        row
    };
    let mut header: Vec<String> = vec!["Check".into(), "Subject".into()];
    header.extend(manifest.intensities.iter().map(|intensity| format!(">x{intensity}")));
    header.extend(
        [&[">P(failure)", "95 % interval"][..], &[], &[">Median", "95 % interval", ">Dispersion"]]
            [manifest.intensities.len().min(2)]
        .iter()
        .map(|name| name.to_string()),
    );
    header.push("Goes most with".into());
    let mut text = table(&header.iter().map(String::as_str).collect::<Vec<_>>(), shown.into_iter().map(row));
    text.extend(
        (!answers.extrapolated().is_empty()).then_some("\n  * The median lies beyond the intensities that were run"),
    );
    let unmade = named.iter().filter(|check| check.needs.is_some()).count();
    text.extend(
        (unmade > 0)
            .then(|| format!("\n  {unmade} checks lack their data and are NOT MADE; summary.json names the keys")),
    );
    text
}
