//! `rotula run`.

use std::path::PathBuf;

use super::terminal::{self, Bar, table};
use super::{Exit, Threads, storeys, tables, verdict};
use crate::analysis::{self, Findings, Progress, Results};
use crate::batch;
use crate::code::Statistic;
use crate::error::{Error, Result};
use crate::notes::Notes;
use crate::output::{self, Folder};
use crate::study::{MOST_SAMPLES, Study};
use crate::text::{self, figure};

/// What the terminal shows; the files have them all.
const MODES_SHOWN: usize = 6;
const SETS_SHOWN: usize = 12;
const COMPARISONS_SHOWN: usize = 30;

/// Analyse a study, and give the code's design values and checks
#[derive(clap::Args)]
#[command(after_help = "Example: rotula run examples/ductile-bridge.toml --out results")]
pub struct Arguments {
    /// The study file
    study: PathBuf,
    /// The folder for report.html, results.h5 and summary.json
    #[arg(long, value_name = "DIR")]
    out: PathBuf,
    /// Replay this sample of the study's batch, with full histories
    #[arg(long, value_name = "I", value_parser = clap::value_parser!(u64).range(..MOST_SAMPLES))]
    sample: Option<u64>,
    /// Exit with status 1 if a check fails
    #[arg(long)]
    strict: bool,
    #[command(flatten)]
    language: super::report::Spoken,
    #[command(flatten)]
    threads: Threads,
}

pub fn run(arguments: &Arguments, notes: &mut Notes) -> Result<Exit> {
    let source = text::source(&arguments.study)?;
    let study = Study::parse(&source)?;
    let (folder, bar) = (Folder::new(&arguments.out), Bar::new());
    output::refuse_batch(&arguments.out)?;
    let mut results = arguments.threads.install(|| match arguments.sample {
        None => analysis::run(&study, notes, &bar, &mut || folder.try_out()),
        Some(index) => analysis::with_sampler(&study.batch(notes)?, notes, |sampler, notes| {
            folder.try_out()?;
            sampler.replay(index, &batch::draw(sampler.batch, index, !sampler.plan.is_recorded()), notes, &bar)
        }),
    })?;
    bar.begin("writing", results.sets.len());
    results.language = arguments.language.language.unwrap_or(results.language);
    let moved = arguments.threads.install(|| output::write_run(folder, &results, notes, &bar))?;
    notes.warn_of_each(moved);
    drop(bar);

    let mut parts: Vec<String> = results.title.iter().cloned().collect();
    parts.extend(results.sample.iter().map(|sample| {
        let rows = sample
            .parameters
            .iter()
            .map(|(name, value)| vec![name.clone(), value.as_f64().map(figure).unwrap_or_default()]);
        format!(
            "Sample {} of the batch, at an intensity of {}\n{}",
            sample.index,
            sample.intensity,
            table(&["Drawn", ">Value"], rows)
        )
    }));
    let damping = results.modes.modes.iter().map(|mode| mode.damping_ratio(results.analysis.settings.rayleigh));
    parts.extend([
        terminal::describe_site(results.code, &results.site),
        tables::modes(&results.modes.modes, damping, MODES_SHOWN),
    ]);
    parts.extend(results.moving.as_ref().map(|moving| tables::moving(moving, results.analysis.settings.rayleigh)));
    parts.push(sets(&results));
    parts.extend(match (&results.bridge, &results.building) {
        (Some(findings), _) => bridge(findings),
        (_, Some(findings)) => vec![storeys::methods(&findings.methods), storeys::storeys(&findings.storeys)],
        _ => vec![design(&results)],
    });
    parts.extend(terminal::describe_assumptions(notes));
    parts.push(verdict::checks(&results));
    parts.push(format!(
        "{}\nWrote report.html, results.h5 and summary.json in {}",
        verdict::verdict(&results, notes),
        arguments.out.display()
    ));
    terminal::print(&parts.join("\n\n"))?;

    if let Some(problem) = results.divergence() {
        let remedy = "this is numerical, and no collapse: try a smaller `analysis.dt`, the \"hht\" integrator, or a less stiff law";
        return Err(Error::failure(problem, remedy));
    }
    Ok(if arguments.strict && !results.passed() { Exit::CheckFailed } else { Exit::Finished })
}

fn sets(results: &Results) -> String {
    // Those that did not finish are shown first.
    let mut order: Vec<_> = (0..results.sets.len()).collect();
    order.sort_by_key(|&set| results.messages[set].is_none());
    order.truncate(SETS_SHOWN);
    order.sort_unstable();
    let rows = order.iter().map(|&set| {
        let (outcome, energy) = (&results.outcomes[set], results.outcomes[set].energy);
        let hysteretic = if energy.input > 1e-9 { energy.hysteretic / energy.input } else { 0.0 };
        let [hysteretic, error] = [hysteretic, energy.error.abs()].map(|share| format!("{:.2}", 100.0 * share));
        vec![set.to_string(), outcome.ending.status().1.into(), figure(energy.input), hysteretic, error]
    });
    let mut text = table(&[">Set", "Status", ">Input energy, kN m", ">Hysteretic, %", ">Imbalance, %"], rows);
    if results.sets.len() > SETS_SHOWN {
        text += &format!("\n  and {} more", results.sets.len() - SETS_SHOWN);
    }
    for &set in &order {
        if let Some(message) = &results.messages[set] {
            text += &format!("\n  Set {set} {}: {message}", results.outcomes[set].ending.status().1);
        }
    }
    text
}

/// The largest design value of each kind of quantity.
fn design(results: &Results) -> String {
    let Some(design) = &results.design else {
        return "There are no design values, because a set did not finish.".into();
    };
    let rows = tables::largest_of_each_kind(&results.peaks, &design.values).into_iter().map(|k| {
        let quantity = &results.peaks[k];
        vec![
            quantity.path.clone(),
            figure(design.values[k]),
            figure(design.envelope[k]),
            quantity.measure.units().into(),
        ]
    });
    let rule = &results.rule;
    let statistic = if rule.statistic == Statistic::Mean { "mean" } else { "largest" };
    let table = table(&["Largest of each kind", ">Design", ">Envelope", "Units"], rows);
    format!(
        "Design values: {} x the {statistic} peak of {} sets ({})\n{table}",
        figure(rule.factor),
        results.sets.len(),
        rule.clause
    )
}

/// The time history beside the modal-spectral analysis, and the other analyses of a bridge.
fn bridge(findings: &Findings) -> Vec<String> {
    let rows = findings.comparison.iter().take(COMPARISONS_SHOWN).map(|row| {
        let [spectral, time] = [row.modal_spectral, row.time_history].map(tables::optional);
        vec![
            row.subject.clone(),
            spectral,
            time,
            row.units.into(),
            row.ratio.map_or_else(String::new, |ratio| format!("{ratio:.2}")),
        ]
    });
    let mut comparison = table(&["Design value", ">Modal-spectral", ">Time history", "", ">Ratio"], rows);
    if findings.comparison.len() > COMPARISONS_SHOWN {
        comparison += &format!("\n  and {} more", findings.comparison.len() - COMPARISONS_SHOWN);
    }
    let mut parts = vec![tables::behaviour(&findings.spectral), comparison];
    parts.extend(findings.beyond_overstrength().filter(|&ratio| ratio > 1.0).map(|ratio| {
        format!("Tests of columns suggest that the hinges may reach {ratio:.2} times the code's overstrength moment, which the checks keep (docs/columns.md).")
    }));
    parts.extend((!findings.pushover.is_empty()).then(|| tables::pushover(&findings.pushover)));
    let bounds = findings.bounds.iter().map(|bounded| {
        let finished = bounded.messages.iter().filter(|message| message.is_none()).count();
        [bounded.bound.name().into()]
            .into_iter()
            .chain(bounded.effective_periods.map(figure))
            .chain([finished.to_string()])
            .collect()
    });
    parts.extend(
        (!findings.bounds.is_empty()).then(|| table(&["Bound", ">Period X, s", ">Y", ">Sets finished"], bounds)),
    );
    parts
}
