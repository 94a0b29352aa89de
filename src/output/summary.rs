//! `summary.json` of a run. `docs/results.md` gives the keys.

use serde_json::{Map, Value, json};

use super::stored_summary::StoredSummary;
use super::{FORMAT, VERSION, bridge, building};
use crate::analysis::{Moving, Resolved, Results};
use crate::check::Design;
use crate::motion::{AXES, RecordSet};
use crate::notes::Notes;
use crate::solver::Outcome;
use crate::structure::{DIRECTIONS, Quantity};

pub fn of(results: &Results, notes: &Notes) -> StoredSummary {
    let (modes, coverage) = (&results.modes.modes, results.coverage.as_ref());
    let mut summary = json!({
        "format": FORMAT,
        "version": VERSION,
        "title": results.title,
        "code": results.code.name(),
        "passed": results.passed(),
        "verdict": results.verdict(),
        "scope": coverage.map(|coverage| &coverage.scope),
        "outside": coverage.map(|coverage| &coverage.outside),
        "replaced_stand_ins": notes.replaced,
        "checks": results.checks,
        "clauses": coverage.map(|coverage| &coverage.entries),
        "warnings": notes.warnings,
        "assumptions": notes.assumptions,
        "language": results.language,
        "records_seed": results.seed,
        "inputs": notes.inputs,
        "site": results.site,
        "mass": results.mass,
        "periods": modes.iter().map(|mode| mode.period).collect::<Vec<_>>(),
        "mass_shares": modes.iter().map(|mode| mode.mass_share).collect::<Vec<_>>(),
        "damping_ratios": modes.iter().map(|mode| mode.damping_ratio(results.analysis.settings.rayleigh)).collect::<Vec<_>>(),
        "moving": results.moving.as_ref().map(|moving| as_it_moves(results, moving)),
        "analysis": analysis(&results.analysis),
        "design": results.design.as_ref().map(|values| design(results, values)),
        "bridge": results.bridge.as_ref().map(|findings| bridge::describe(results, findings)),
        "building": results.building.as_ref().map(|findings| building::describe(results, findings)),
        "sample": results.sample,
        "sets": (0..results.sets.len()).map(|index| set(results, index)).collect::<Vec<_>>(),
    });
    if results.design.is_some() && results.building.as_ref().is_some_and(|building| !building.eccentric.is_empty()) {
        summary["design"]["note"] = "without the accidental eccentricity; building.design has it".into();
    }
    StoredSummary::of(summary)
}

fn as_it_moves(results: &Results, moving: &Moving) -> Value {
    let modes = moving.main.iter().map(|main| {
        let viscous = main.mode.damping_ratio(results.analysis.settings.rayleigh);
        json!({
            "period": main.mode.period,
            "mass_share": main.mode.mass_share,
            "rayleigh_damping": viscous - main.mode.dashpot_damping,
            // An empty sum is −0.
            "dashpot_damping": main.mode.dashpot_damping + 0.0,
            "device_damping": main.device_damping + 0.0,
        })
    });
    let secants = moving.secants.iter().map(|secant| {
        let (link, direction) = (&results.frame.links[secant.link].id, DIRECTIONS[secant.direction]);
        json!({ "link": link, "direction": direction, "amplitude": secant.amplitude, "stiffness": secant.stiffness })
    });
    json!({
        "periods": moving.sways.map(|sway| sway.map(|sway| sway.period)),
        "modes": modes.collect::<Vec<_>>(),
        "secants": secants.collect::<Vec<_>>(),
    })
}

pub fn endings(outcomes: &[Outcome], messages: &[Option<String>]) -> Value {
    outcomes
        .iter()
        .zip(messages)
        .map(|(outcome, message)| json!({ "status": outcome.ending.status().1, "message": message }))
        .collect()
}

pub fn design(results: &Results, design: &Design) -> Value {
    json!({
        "clause": results.rule.clause,
        "statistic": results.rule.statistic,
        "factor": results.rule.factor,
        "values": by_name(&results.peaks, &design.values),
        "envelope": by_name(&results.peaks, &design.envelope),
    })
}

pub fn by_name(quantities: &[Quantity], values: &[f64]) -> Map<String, Value> {
    quantities.iter().zip(values).map(|(quantity, &value)| (quantity.path.clone(), value.into())).collect()
}

fn analysis(analysis: &Resolved) -> Value {
    let settings = &analysis.settings;
    json!({
        "alpha": settings.integrator.alpha,
        "beta": settings.integrator.beta,
        "gamma": settings.integrator.gamma,
        "dt": settings.dt,
        "tail": settings.tail,
        "gravity": analysis.gravity,
        "p_delta": analysis.p_delta,
        "damping": {
            "ratio": analysis.damping_ratio,
            "periods": analysis.damping_periods,
            "mass_factor": settings.rayleigh.mass,
            "stiffness_factor": settings.rayleigh.stiffness,
        },
        "collapse": { "drift": settings.collapse.drift, "displacement": settings.collapse.displacement },
        "tolerance": settings.convergence.tolerance,
        "max_iterations": settings.convergence.max_iterations,
    })
}

fn set(results: &Results, index: usize) -> Value {
    let outcome = &results.outcomes[index];
    json!({
        "status": outcome.ending.status().1,
        "message": results.messages[index],
        "records": describe_records(&results.sets[index]),
        "time": outcome.steps as f64 * results.analysis.settings.dt,
        "steps": outcome.steps,
        "halved_steps": outcome.halved_steps,
        "iterations": outcome.iterations,
        "energy": outcome.energy,
        "peaks": by_name(&results.peaks, &outcome.observed.peaks),
        "residuals": by_name(&results.residuals, &outcome.observed.finals),
    })
}

pub fn describe_records(set: &RecordSet) -> Map<String, Value> {
    let described = set.components().map(|(axis, component)| {
        let record = json!({
            "origin": component.origin,
            "scale": component.scale,
            "dt": component.record.dt,
            "points": component.record.values.len(),
            "pga": component.record.peak(),
            "fit": component.misfit,
            "fitted": component.misfit.map(|misfit| misfit.is_fitted()),
        });
        (AXES[axis].to_string(), record)
    });
    let supports: Map<_, _> = set.supports.iter().map(|(id, own)| (id.clone(), describe_records(own).into())).collect();
    described.chain((!supports.is_empty()).then(|| ("supports".into(), supports.into()))).collect()
}
