//! A batch for spreadsheets. No cell begins with the user's text, so none can be read as a formula.

use std::path::Path;

use super::{Answers, Written};
use crate::batch::{Complete, PERCENTILES};

/// With all its digits. A cell is empty where nothing is known.
fn cell(value: f64) -> String {
    if value.is_nan() { String::new() } else { format!("{value:?}") }
}

pub fn samples(path: &Path, batch: &Complete) -> Written<()> {
    let mut file = csv::Writer::from_path(path)?;
    let columns = &batch.manifest.columns;
    let levels = batch.manifest.levels();
    let header = ["sample", "status", "intensity", "duration", "energy_error"].map(String::from).into_iter();
    let header = header
        .chain(columns.parameters.iter().map(|name| format!("parameter {name}")))
        .chain(columns.quantities.iter().map(|[path, _]| path.clone()));
    file.write_record(
        header.chain(
            columns
                .checks
                .iter()
                .map(|check| format!("ratio {} {} {}", check.kind, check.clause, check.subject).replace("  ", " ")),
        ),
    )?;
    batch.read(|index, row| -> Written<()> {
        let first = [index.to_string(), row.status.name().into(), cell(levels[index as usize % levels.len()])];
        Ok(file.write_record(first.into_iter().chain(row.numbers.into_iter().map(cell)))?)
    })?;
    Ok(file.flush()?)
}

pub fn statistics(path: &Path, answers: &Answers) -> Written<()> {
    let mut file = csv::Writer::from_path(path)?;
    let header = ["quantity", "units", "intensity", "mean", "deviation", "largest"].map(String::from);
    file.write_record(header.into_iter().chain(PERCENTILES.map(|percent| format!("p{percent}"))))?;
    for (named, column) in answers.manifest.columns.quantities.iter().zip(&answers.quantities) {
        for (&intensity, level) in answers.manifest.levels().iter().zip(&column.levels) {
            let values = [intensity, level.mean, level.deviation, level.largest].into_iter().chain(level.percentiles);
            file.write_record(named.iter().cloned().chain(values.map(cell)))?;
        }
    }
    Ok(file.flush()?)
}
