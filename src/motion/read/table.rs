//! Plain text: columns after one of times, or samples alone.

use super::cells::{Cells, Row};
use super::heading::Heading;
use super::lines::Lines;
use super::{Series, time};
use crate::error::Result;

pub(super) fn read(file: &Lines) -> Result<Vec<Series>> {
    let cells = Cells::of(file)?;
    let rows = &cells.rows;
    let width = rows[0].values.len();
    let (last, whole) = (&rows[rows.len() - 1], &rows[..rows.len() - 1]);
    let ragged = |row: &Row| {
        let problem = format!("this row has {} values, where the first has {width}", row.values.len());
        file.error_at(row.line, problem, "a record must have no holes: mend the row, or remove a title made of numbers")
    };
    if let Some(row) = whole.iter().find(|row| row.values.len() != width) {
        return Err(ragged(row));
    }
    let column = |k: usize| -> Vec<f64> { rows.iter().filter_map(|row| row.values.get(k).copied()).collect() };
    let numbered = usize::from(width > 1 && rows.len() > 2 && time::counts_rows(&column(0)));
    let timed = width > numbered + 1 && time::rises(&column(numbered));
    let first = numbered + usize::from(timed);

    let heading = Heading::of(file, &cells, width);
    if first == 0 && width > 1 && heading.names.is_none() && last.values.len() <= width && runs_along_rows(file, rows)?
    {
        return Ok(vec![Series {
            values: rows.iter().flat_map(|row| row.values.iter().copied()).collect(),
            units: heading.units(file, None)?,
            dt: None,
        }]);
    }
    if last.values.len() != width {
        return Err(ragged(last));
    }
    let channels = heading.acceleration_columns(file, first..width)?;
    let dt = timed.then(|| {
        let times = column(numbered);
        let dt = time::step(&times).map_err(|k| {
            let problem = format!("the time steps are uneven: {} follows {}", times[k], times[k - 1]);
            file.error_at(rows[k].line, problem, "restore the missing rows, or resample the record at a constant step")
        });
        dt.map(|dt| dt * heading.seconds(numbered))
    });
    let dt = dt.transpose()?;
    let series = |k| Ok(Series { values: column(k), units: heading.units(file, Some(k))?, dt });
    channels.into_iter().map(series).collect()
}

/// Whether a table without times holds consecutive samples along each row, and not a channel in
/// each column. A record is much smoother in its true order than in the other.
fn runs_along_rows(file: &Lines, rows: &[Row]) -> Result<bool> {
    if rows.len() == 1 || rows[rows.len() - 1].values.len() < rows[0].values.len() && rows[0].values.len() > 3 {
        return Ok(true);
    }
    let roughness = |pairs: &mut dyn Iterator<Item = (&f64, &f64)>| {
        let (sum, count) = pairs.fold((0.0, 0.0), |(sum, count), (a, b)| (sum + (a - b).powi(2), count + 1.0));
        sum / count
    };
    let flat = || rows.iter().flat_map(|row| &row.values);
    let along = roughness(&mut flat().zip(flat().skip(1)));
    let down = roughness(&mut flat().zip(flat().skip(rows[0].values.len())));
    match along / down {
        ..=0.7 => Ok(true),
        1.4.. => Ok(false),
        _ => Err(file.error(
            "there is no column of times, and it is not clear whether samples run along the rows or down the columns",
            "add a first column of times, name the columns in a row above them, or put one sample on each line",
        )),
    }
}
