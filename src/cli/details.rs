//! All that `rotula run --verbose` prints of a run before its checks.

use super::terminal::{self, table};
use super::{storeys, tables};
use crate::analysis::{BridgeFindings, Findings, ReplayedSample, Response, Results};
use crate::code::Statistic;
use crate::notes::Notes;
use crate::text::figure;

/// What the terminal shows; the files have them all.
const MODES_SHOWN: usize = 6;
const SETS_SHOWN: usize = 12;
const COMPARISONS_SHOWN: usize = 30;

pub fn of(results: &Results, notes: &Notes) -> Vec<String> {
    let Results { model, response, .. } = results;
    let rayleigh = response.stepping.settings.rayleigh;
    let modes = &model.modes.modes;
    let mut parts: Vec<String> = results.title.iter().cloned().collect();
    parts.extend(results.sample.as_ref().map(sample));
    parts.push(terminal::describe_site(model.seismic.code, &model.site));
    parts.push(tables::modes(modes, modes.iter().map(|mode| mode.damping_ratio(rayleigh)), MODES_SHOWN));
    parts.extend(results.moving().map(|moving| tables::moving(moving, rayleigh)));
    parts.push(sets(response));
    match &results.verdict.findings {
        Findings::Frame => parts.push(design(response, usize::MAX)),
        Findings::Bridge(findings) => parts.extend(bridge(findings, response)),
        Findings::Building(findings) => {
            parts.push(storeys::methods(&findings.methods));
            parts.push(storeys::storeys(&findings.storeys));
        }
    }
    parts.extend(terminal::describe_assumptions(notes));
    parts
}

fn sample(ReplayedSample { index, intensity, parameters }: &ReplayedSample) -> String {
    let rows = parameters.iter().map(|(name, value)| vec![name.clone(), tables::optional(value.as_f64())]);
    format!("Sample {index} of the batch, at an intensity of {intensity}\n{}", table(&["Drawn", ">Value"], rows))
}

fn sets(response: &Response) -> String {
    let outcomes = &response.nominal.outcomes;
    let endings = &response.nominal.endings;
    // Those that did not finish are shown first.
    let mut order: Vec<_> = (0..outcomes.len()).collect();
    order.sort_by_key(|&set| endings[set].is_none());
    order.truncate(SETS_SHOWN);
    order.sort_unstable();
    let rows = order.iter().map(|&set| {
        let energy = outcomes[set].energy;
        let hysteretic = if energy.input > 1e-9 { energy.hysteretic / energy.input } else { 0.0 };
        let [hysteretic, error] = [hysteretic, energy.error.abs()].map(|share| format!("{:.2}", 100.0 * share));
        vec![set.to_string(), outcomes[set].ending.status().1.into(), figure(energy.input), hysteretic, error]
    });
    let mut text = table(&[">Set", "Status", ">Input energy, kN m", ">Hysteretic, %", ">Imbalance, %"], rows);
    if outcomes.len() > SETS_SHOWN {
        text += &format!("\n  and {} more", outcomes.len() - SETS_SHOWN);
    }
    for &set in &order {
        if let Some(why) = &endings[set] {
            text += &format!("\n  Set {set} {}: {why}", outcomes[set].ending.status().1);
        }
    }
    text
}

/// The largest design value of each kind of quantity, in at most this many rows.
pub fn design(response: &Response, rows: usize) -> String {
    let Some(design) = &response.nominal.design else {
        return "There are no design values, because a set did not finish.".into();
    };
    let quantities = &response.recorders.peaks;
    let rows = tables::largest_of_each_kind(quantities, &design.values).into_iter().take(rows).map(|k| {
        let quantity = &quantities[k];
        vec![
            quantity.path.clone(),
            figure(design.values[k]),
            figure(design.envelope[k]),
            quantity.measure.units().into(),
        ]
    });
    let rule = &response.rule;
    let statistic = if rule.statistic == Statistic::Mean { "mean" } else { "largest" };
    let table = table(&["Largest of each kind", ">Design", ">Envelope", "Units"], rows);
    format!(
        "Design values: {} x the {statistic} peak of {} sets ({})\n{table}",
        figure(rule.factor),
        response.accelerograms.sets.len(),
        rule.clause
    )
}

/// The time history beside the modal-spectral analysis, and the other analyses of a bridge.
fn bridge(findings: &BridgeFindings, response: &Response) -> Vec<String> {
    let rows = findings.comparison.iter().take(COMPARISONS_SHOWN).map(|row| {
        let [spectral, time] = [row.modal_spectral, row.time_history].map(tables::optional);
        vec![
            row.subject.to_string(),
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
    let bounds = response.others.iter().zip(&findings.effective_periods).map(|(case, &[x, y])| {
        let finished = case.endings.iter().filter(|ending| ending.is_none()).count();
        vec![case.name.label(), figure(x), figure(y), finished.to_string()]
    });
    if !response.others.is_empty() {
        parts.push(table(&["Bound", ">Period X, s", ">Y", ">Sets finished"], bounds));
    }
    parts
}
