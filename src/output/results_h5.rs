//! `results.h5` of a run. `docs/results.md` gives the layout.

use std::path::Path;

use hdf5::{Group, Result};

use super::drawings;
use super::hdf5_file::{self, BY_COLUMN, label, numbers, texts};
use super::stored_summary::StoredSummary;
use crate::analysis::{Progress, Results};
use crate::check::Design;
use crate::solver::Outcome;
use crate::structure::Quantity;

pub fn write(path: &Path, results: &Results, summary: &StoredSummary, progress: &dyn Progress) -> Result<()> {
    let file = hdf5_file::create(path, &results.source.text)?;
    summary.write(&file)?;
    let (sets, quantities) = (results.outcomes.len(), &results.peaks);
    texts(&file, "quantities", quantities.iter().map(|quantity| quantity.path.as_str()))?;
    texts(&file, "units", quantities.iter().map(|quantity| quantity.measure.units()))?;
    write_peaks(&file, &results.outcomes, results.design.as_ref(), quantities.len())?;
    for bounded in results.bridge.iter().flat_map(|bridge| &bridge.bounds) {
        write_peaks(
            &file.create_group(&format!("bounds/{}", bounded.bound.name()))?,
            &bounded.outcomes,
            bounded.design.as_ref(),
            quantities.len(),
        )?;
    }
    for case in results.building.iter().flat_map(|building| &building.eccentric) {
        let group = file.create_group(&format!("eccentricities/{}", case.name))?;
        write_peaks(&group, &case.outcomes, case.design.as_ref(), quantities.len())?;
    }
    for (index, push) in results.bridge.iter().flat_map(|bridge| &bridge.pushover).enumerate() {
        let group = file.create_group(&format!("pushover/{index}"))?;
        label(&group, "subject", &push.subject)?;
        label(&group, "direction", push.direction)?;
        numbers(&group, "displacement", &[push.shear.len()], &push.displacement, "m")?;
        numbers(&group, "shear", &[push.shear.len()], &push.shear, "kN")?;
    }
    drawings::write_frame(&file.create_group("frame")?, &results.frame)?;
    drawings::write_spectra(
        &file.create_group("spectra")?,
        &results.site.spectrum.drawn(results.longest),
        &results.sets,
    )?;
    for (index, (name, curve)) in results.sections.iter().enumerate() {
        drawings::write_section(&file.create_group(&format!("sections/{index}"))?, name, curve)?;
    }
    for (index, Outcome { energies, .. }) in results.outcomes.iter().enumerate() {
        numbers(&file, &format!("energy/{index}"), &[energies.len(), 6], energies.as_flattened(), "s, then kN m")?;
    }
    write_modes(&file.create_group("modes")?, results)?;
    for index in 0..sets {
        write_set(&file.create_group(&format!("sets/{index}"))?, results, index)?;
        progress.advance(1);
    }
    file.flush()?;
    file.close()
}

fn write_peaks(group: &Group, outcomes: &[Outcome], design: Option<&Design>, quantities: usize) -> Result<()> {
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

fn write_modes(group: &Group, results: &Results) -> Result<()> {
    let (modes, nodes) = (&results.modes.modes, &results.frame.nodes);
    let periods: Vec<_> = modes.iter().map(|mode| mode.period).collect();
    let shares: Vec<_> = modes.iter().flat_map(|mode| mode.mass_share).collect();
    let shapes: Vec<_> = modes.iter().flat_map(|mode| mode.shape.as_flattened()).copied().collect();
    numbers(group, "periods", &[modes.len()], &periods, "s")?;
    numbers(group, "mass_shares", &[modes.len(), 3], &shares, "1")?;
    numbers(group, "shapes", &[modes.len(), nodes.len(), 6], &shapes, "m and rad, for a modal mass of 1 t m^2")?;
    texts(group, "nodes", nodes.iter().map(|node| node.id.as_str()))
}

fn write_set(group: &Group, results: &Results, index: usize) -> Result<()> {
    let outcome = &results.outcomes[index];
    if let Some(message) = &results.messages[index] {
        label(group, "message", message)?;
    }
    let rows = outcome.steps + 1;
    let time: Vec<_> = (0..rows).map(|step| step as f64 * results.analysis.settings.dt).collect();
    let ground: Vec<_> = time.iter().flat_map(|&time| results.sets[index].at(time)).collect();
    numbers(group, "time", &[rows], &time, "s")?;
    numbers(group, "ground", &[rows, 3], &ground, "m/s^2")?;
    // A line of the cache holds this many columns of a row.
    const TOGETHER: usize = 16;
    let mut histories = vec![vec![0.0f32; rows]; TOGETHER];
    for (part, quantities) in results.histories.chunks(TOGETHER).enumerate() {
        for (step, row) in outcome.observed.histories.chunks(results.histories.len()).enumerate() {
            histories.iter_mut().zip(&row[part * TOGETHER..]).for_each(|(history, &value)| history[step] = value);
        }
        for (Quantity { path, measure }, history) in quantities.iter().zip(&histories) {
            numbers(group, path, &[rows], history, measure.units())?;
        }
    }
    Ok(())
}
