//! `rotula run`.

use std::path::PathBuf;

use super::terminal::{self, Bar, table};
use super::{Exit, Threads};
use crate::analysis::{self, Progress, Results};
use crate::check::Check;
use crate::code::Statistic;
use crate::error::{Error, Result};
use crate::notes::Notes;
use crate::output::{self, Folder};
use crate::solver::Ending;
use crate::study::Study;
use crate::text::{self, figure};

/// The modes and the sets that the terminal shows; the files have them all.
const MODES_SHOWN: usize = 6;
const SETS_SHOWN: usize = 12;

/// Analyse a study, and give the code's design values and checks
#[derive(clap::Args)]
#[command(after_help = "Example: rotula run examples/viaduct.toml --out results")]
pub struct Arguments {
    /// The study file
    study: PathBuf,
    /// The folder for results.h5 and summary.json
    #[arg(long, value_name = "DIR")]
    out: PathBuf,
    /// Exit with status 1 if a check fails
    #[arg(long)]
    strict: bool,
    #[command(flatten)]
    threads: Threads,
}

pub fn run(arguments: &Arguments, notes: &mut Notes) -> Result<Exit> {
    let source = text::source(&arguments.study)?;
    let study = Study::parse(&source)?;
    let (folder, bar) = (Folder::new(&arguments.out), Bar::new());
    let results = arguments.threads.install(|| analysis::run(&study, notes, &bar, &mut || folder.try_out()))?;
    bar.begin("writing", results.sets.len());
    output::write_run(folder, &results, notes, &bar)?;
    drop(bar);

    let mut parts: Vec<String> = results.title.iter().cloned().collect();
    parts.extend([
        terminal::describe_site(results.code, &results.site),
        periods(&results),
        sets(&results),
        design(&results),
        checks(&results),
    ]);
    parts.extend(terminal::describe_assumptions(notes));
    parts.push(format!("{}\nWrote results.h5 and summary.json in {}", verdict(&results), arguments.out.display()));
    terminal::print(&parts.join("\n\n"))?;

    let diverged = |&set: &usize| matches!(results.outcomes[set].ending, Ending::Diverged(..));
    if let Some(set) = (0..results.sets.len()).find(diverged) {
        let problem = format!("set {set} diverged: {}", results.messages[set].as_deref().unwrap_or_default());
        let remedy = "this is numerical, and no collapse: try a smaller `analysis.dt`, the \"hht\" integrator, or a less stiff law";
        return Err(Error::failure(problem, remedy));
    }
    Ok(if arguments.strict && !results.passed() { Exit::CheckFailed } else { Exit::Finished })
}

fn periods(results: &Results) -> String {
    let rows = results.modes.modes.iter().take(MODES_SHOWN).zip(1..).map(|(mode, number)| {
        let damping = mode.damping_ratio(results.analysis.settings.rayleigh);
        let shares = [damping].into_iter().chain(mode.mass_share).map(|share| format!("{:.1}", 100.0 * share));
        [number.to_string(), figure(mode.period)].into_iter().chain(shares).collect()
    });
    table(&[">Mode", ">Period, s", ">Damping, %", ">Mass X, %", ">Y", ">Z"], rows)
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
    let mut governing: Vec<(String, usize)> = Vec::new();
    for (k, quantity) in results.peaks.iter().enumerate().filter(|&(k, _)| design.values[k] > 1e-9) {
        let kind = quantity.kind();
        match governing.iter_mut().find(|(known, _)| *known == kind) {
            Some((_, largest)) if design.values[k] > design.values[*largest] => *largest = k,
            Some(_) => {}
            None => governing.push((kind, k)),
        }
    }
    let family = |kind: &str| ["node", "link", "beam"].iter().position(|family| kind.starts_with(family));
    governing
        .sort_by_key(|(kind, k)| (family(kind).unwrap_or(usize::MAX), results.peaks[*k].measure.units(), kind.clone()));
    let rows = governing.iter().map(|&(_, k)| {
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

fn checks(results: &Results) -> String {
    let row = |check: &Check| {
        let number = |value: f64| if check.units == "sets" { value.to_string() } else { figure(value) };
        let result = check.passed.map_or("NOT MADE", |passed| if passed { "passed" } else { "FAILED" });
        vec![
            check.kind.into(),
            result.into(),
            number(check.demand),
            number(check.capacity),
            check.clause.into(),
            check.subject.clone(),
        ]
    };
    table(&["Check", "Result", ">Demand", ">Capacity", "Clause", "Subject"], results.checks.iter().map(row))
}

fn verdict(results: &Results) -> String {
    let count = |result| results.checks.iter().filter(|check| check.passed == result).count();
    let all = results.checks.len();
    let verdict = match (count(Some(false)), count(None)) {
        (0, 0) => format!("PASSED: all {all} checks."),
        (failed, 0) => format!("FAILED: {failed} of {all} checks."),
        (failed, unmade) => format!("NOT PASSED: of {all} checks, {failed} failed and {unmade} could not be made."),
    };
    format!("{verdict} The members of a [frame] are not checked for strength or rotation.")
}
