//! `results.h5` of a run. `docs/results.md` gives the layout.

use std::path::Path;

use hdf5::{Group, Result};

use super::drawings;
use super::hdf5_file::{self, BY_COLUMN, label, numbers, texts};
use super::stored_summary::StoredSummary;
use crate::analysis::{CaseName, CaseResponse, Findings, Model, Progress, Pushover, Response, Results};
use crate::solver::Outcome;
use crate::structure::Quantity;

pub fn write(path: &Path, results: &Results, summary: &StoredSummary, progress: &dyn Progress) -> Result<()> {
    let file = hdf5_file::create(path, &results.source.text)?;
    summary.write(&file)?;
    let Results { model, response, verdict, .. } = results;
    let quantities = &response.recorders.peaks;
    texts(&file, "quantities", quantities.iter().map(|quantity| quantity.path.as_str()))?;
    texts(&file, "units", quantities.iter().map(|quantity| quantity.measure.units()))?;
    for case in response.cases() {
        let group = match case.name {
            CaseName::Nominal => file.as_group()?,
            CaseName::Bound(_) => file.create_group(&format!("bounds/{}", case.name.label()))?,
            CaseName::Eccentric(_) => file.create_group(&format!("eccentricities/{}", case.name.label()))?,
        };
        write_peaks(&group, case, quantities.len())?;
    }
    if let Findings::Bridge(bridge) = &verdict.findings {
        for (index, push) in bridge.pushover.iter().enumerate() {
            write_pushover(&file.create_group(&format!("pushover/{index}"))?, push)?;
        }
    }
    drawings::write_frame(&file.create_group("frame")?, &model.structure.frame)?;
    let spectrum = model.site.spectrum.drawn(response.accelerograms.longest_period);
    drawings::write_spectra(&file.create_group("spectra")?, &spectrum, &response.accelerograms.sets)?;
    for (index, (name, curve)) in model.sections().iter().enumerate() {
        drawings::write_section(&file.create_group(&format!("sections/{index}"))?, name, curve)?;
    }
    for (index, Outcome { energies, .. }) in response.nominal.outcomes.iter().enumerate() {
        numbers(&file, &format!("energy/{index}"), &[energies.len(), 6], energies.as_flattened(), "s, then kN m")?;
    }
    write_modes(&file.create_group("modes")?, model)?;
    for index in 0..response.accelerograms.sets.len() {
        write_set(&file.create_group(&format!("sets/{index}"))?, response, index)?;
        progress.advance(1);
    }
    file.flush()?;
    file.close()
}

fn write_pushover(group: &Group, push: &Pushover) -> Result<()> {
    label(group, "subject", &push.subject.to_string())?;
    label(group, "direction", push.direction)?;
    numbers(group, "displacement", &[push.shear.len()], &push.displacement, "m")?;
    numbers(group, "shear", &[push.shear.len()], &push.shear, "kN")
}

fn write_peaks(group: &Group, CaseResponse { outcomes, design, .. }: &CaseResponse, quantities: usize) -> Result<()> {
    let peaks: Vec<f64> = outcomes.iter().flat_map(|outcome| outcome.observed.peaks.iter().copied()).collect();
    numbers(group, "peaks", &[outcomes.len(), quantities], &peaks, BY_COLUMN)?;
    let status: Vec<_> = outcomes.iter().map(|outcome| outcome.ending.status().0).collect();
    numbers(group, "status", &[outcomes.len()], &status, "0 ok, 1 collapsed, 2 diverged")?;
    if let Some(design) = design {
        let group = group.create_group("design")?;
        numbers(&group, "values", &[quantities], &design.values, BY_COLUMN)?;
        numbers(&group, "envelope", &[quantities], &design.envelope, BY_COLUMN)?;
    }
    Ok(())
}

fn write_modes(group: &Group, model: &Model) -> Result<()> {
    let modes = &model.modes.modes;
    let nodes = &model.structure.frame.nodes;
    let periods: Vec<_> = modes.iter().map(|mode| mode.period).collect();
    let shares: Vec<_> = modes.iter().flat_map(|mode| mode.mass_share).collect();
    let shapes: Vec<_> = modes.iter().flat_map(|mode| mode.shape.as_flattened()).copied().collect();
    numbers(group, "periods", &[modes.len()], &periods, "s")?;
    numbers(group, "mass_shares", &[modes.len(), 3], &shares, "1")?;
    numbers(group, "shapes", &[modes.len(), nodes.len(), 6], &shapes, "m and rad, for a modal mass of 1 t m^2")?;
    texts(group, "nodes", nodes.iter().map(|node| node.id.as_str()))
}

fn write_set(group: &Group, response: &Response, index: usize) -> Result<()> {
    let outcome = &response.nominal.outcomes[index];
    if let Some(message) = &response.nominal.endings[index] {
        label(group, "message", &message.to_string())?;
    }
    let rows = outcome.steps + 1;
    let time: Vec<_> = (0..rows).map(|step| step as f64 * response.stepping.settings.dt).collect();
    let ground: Vec<_> = time.iter().flat_map(|&time| response.accelerograms.sets[index].at(time)).collect();
    numbers(group, "time", &[rows], &time, "s")?;
    numbers(group, "ground", &[rows, 3], &ground, "m/s^2")?;
    // A line of the cache holds this many columns of a row.
    const TOGETHER: usize = 16;
    let mut histories = vec![vec![0.0f32; rows]; TOGETHER];
    for (part, quantities) in response.recorders.histories.chunks(TOGETHER).enumerate() {
        for (step, row) in outcome.observed.histories.chunks(response.recorders.histories.len()).enumerate() {
            histories.iter_mut().zip(&row[part * TOGETHER..]).for_each(|(history, &value)| history[step] = value);
        }
        for (Quantity { path, measure }, history) in quantities.iter().zip(&histories) {
            numbers(group, path, &[rows], history, measure.units())?;
        }
    }
    Ok(())
}
