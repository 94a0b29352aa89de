//! Plain text: columns beside one of times, or samples alone.

use super::cells::{Cells, Row};
use super::heading::Heading;
use super::lines::Lines;
use super::{Series, same_step, time};
use crate::error::Result;

pub(super) fn read(file: &Lines) -> Result<Vec<Series>> {
    let cells = Cells::of(file)?;
    let rows = &cells.rows;
    let (width, last) = (rows[0].values.len(), &rows[rows.len() - 1]);
    let ragged = |row: &Row| {
        let problem = format!("this row has {} values, where the first has {width}", row.values.len());
        file.error_at(row.line, problem, "a record must have no holes: mend the row, or remove a title made of numbers")
    };
    if let Some(row) = rows[..rows.len() - 1].iter().find(|row| row.values.len() != width) {
        return Err(ragged(row));
    }
    let columns: Vec<Vec<f64>> =
        (0..width).map(|k| rows.iter().filter_map(|row| row.values.get(k).copied()).collect()).collect();
    let first = usize::from(width > 1 && rows.len() > 2 && time::counts_rows(&columns[0]));
    let times = time::column(&columns, first);

    let heading = Heading::of(file, &cells, width);
    let stated_step = heading.step();
    let bare = first == 0 && times.is_none() && heading.names.is_none();
    if bare && width > 1 && last.values.len() <= width && runs_along_rows(file, rows)? {
        heading.refuse_other_content(file)?;
        let values = heading.counted(file, rows.iter().flat_map(|row| row.values.iter().copied()).collect())?;
        return Ok(vec![Series { values, units: heading.units(file, None)?, dt: stated_step.map(|(_, dt)| dt) }]);
    }
    if last.values.len() != width {
        return Err(ragged(last));
    }
    let channels = heading.acceleration_columns(file, times, (first..width).filter(|&k| Some(k) != times).collect())?;
    if channels.is_empty() {
        return Err(
            file.error("there is a column of times, but none of accelerations", "save the file again with both")
        );
    }
    let step = |column: usize| {
        let times = &columns[column];
        let uneven = |k: usize| {
            let problem = format!("the time steps are uneven: {} follows {}", times[k], times[k - 1]);
            file.error_at(rows[k].line, problem, "restore the missing rows, or resample the record at a constant step")
        };
        Ok(time::step(times).map_err(uneven)? * heading.seconds(column))
    };
    let dt = match (times.map(step).transpose()?, stated_step) {
        (Some(dt), Some((line, stated))) if !same_step(dt, stated) => {
            let problem = format!("the header gives a time step of {stated} s, but the times are {dt} s apart");
            return Err(file.error_at(line, problem, "mend whichever is wrong"));
        }
        (dt, stated) => dt.or(stated.map(|(_, dt)| dt)),
    };
    let series = |k: usize| {
        Ok(Series { values: heading.counted(file, columns[k].clone())?, units: heading.units(file, Some(k))?, dt })
    };
    channels.into_iter().map(series).collect()
}

/// Whether a table without times holds consecutive samples along each row, and not a channel in
/// each column. A record is much smoother in its true order than in the other.
fn runs_along_rows(file: &Lines, rows: &[Row]) -> Result<bool> {
    let width = rows[0].values.len();
    if rows.len() == 1 || rows[rows.len() - 1].values.len() < width {
        return Ok(width > 3);
    }
    let roughness = |lag: usize| {
        let flat = || rows.iter().flat_map(|row| &row.values);
        flat().zip(flat().skip(lag)).map(|(a, b)| (a - b).powi(2)).sum::<f64>() / (rows.len() * width - lag) as f64
    };
    match roughness(1) / roughness(width) {
        ..=0.7 => Ok(true),
        1.4.. => Ok(false),
        _ => Err(file.error(
            "there is no column of times, and it is not clear whether samples run along the rows or down the columns",
            "add a first column of times, name the columns in a row above them, or put one sample on each line",
        )),
    }
}
