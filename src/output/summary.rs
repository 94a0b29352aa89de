//! `summary.json` of a run. `docs/results.md` gives the keys.

use serde_json::{Map, Value, json};

use super::cases::{by_name, design};
use super::stored_summary::StoredSummary;
use super::{FORMAT, VERSION, bridge, building};
use crate::analysis::{Findings, Moving, Response, Results, TimeStepping};
use crate::motion::{AXES, RecordSet};
use crate::notes::Notes;
use crate::structure::DIRECTIONS;

pub fn of(results: &Results, notes: &Notes) -> StoredSummary {
    let Results { model, response, verdict, .. } = results;
    let modes = &model.modes.modes;
    let coverage = verdict.coverage.as_ref();
    let mut summary = json!({
        "format": FORMAT,
        "version": VERSION,
        "title": results.title,
        "code": model.seismic.code.name(),
        "passed": verdict.passed(),
        "verdict": verdict.name(),
        "scope": coverage.map(|coverage| &coverage.scope),
        "outside": coverage.map(|coverage| &coverage.outside),
        "replaced_stand_ins": notes.replaced,
        "checks": verdict.checks,
        "clauses": coverage.map(|coverage| &coverage.entries),
        "warnings": notes.warnings,
        "assumptions": notes.assumptions,
        "language": results.language,
        "records_seed": response.accelerograms.seed,
        "inputs": notes.inputs,
        "site": model.site,
        "mass": model.mass(),
        "periods": modes.iter().map(|mode| mode.period).collect::<Vec<_>>(),
        "mass_shares": modes.iter().map(|mode| mode.mass_share).collect::<Vec<_>>(),
        "damping_ratios": modes.iter().map(|mode| mode.damping_ratio(response.stepping.settings.rayleigh)).collect::<Vec<_>>(),
        "moving": results.moving().map(|moving| as_it_moves(results, moving)),
        "analysis": analysis(&response.stepping),
        "design": response.nominal.design.as_ref().map(|values| design(response, values)),
        "bridge": null,
        "building": null,
        "sample": results.sample,
        "sets": (0..response.accelerograms.sets.len()).map(|index| set(response, index)).collect::<Vec<_>>(),
    });
    match &verdict.findings {
        Findings::Frame => {}
        Findings::Bridge(findings) => summary["bridge"] = bridge::describe(response, findings),
        Findings::Building(findings) => {
            summary["building"] = building::describe(response, findings);
            if response.nominal.design.is_some() && !response.others.is_empty() {
                summary["design"]["note"] = "without the accidental eccentricity; building.design has it".into();
            }
        }
    }
    StoredSummary::of(summary)
}

fn as_it_moves(results: &Results, moving: &Moving) -> Value {
    let modes = moving.main.iter().map(|main| {
        let viscous = main.mode.damping_ratio(results.response.stepping.settings.rayleigh);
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
        let link = &results.model.structure.frame.links[secant.link].id;
        let direction = DIRECTIONS[secant.direction];
        json!({ "link": link, "direction": direction, "amplitude": secant.amplitude, "stiffness": secant.stiffness })
    });
    json!({
        "periods": moving.sways.map(|sway| sway.map(|sway| sway.period)),
        "modes": modes.collect::<Vec<_>>(),
        "secants": secants.collect::<Vec<_>>(),
    })
}

fn analysis(analysis: &TimeStepping) -> Value {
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

fn set(response: &Response, index: usize) -> Value {
    let outcome = &response.nominal.outcomes[index];
    json!({
        "status": outcome.ending.status().1,
        "message": response.nominal.endings[index],
        "records": describe_records(&response.accelerograms.sets[index]),
        "time": outcome.steps as f64 * response.stepping.settings.dt,
        "steps": outcome.steps,
        "halved_steps": outcome.halved_steps,
        "iterations": outcome.iterations,
        "energy": outcome.energy,
        "peaks": by_name(&response.recorders.peaks, &outcome.observed.peaks),
        "residuals": by_name(&response.recorders.residuals, &outcome.observed.finals),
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
