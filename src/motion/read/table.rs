//! Plain text: columns beside one of times, or samples alone.

use super::cells::{Cells, Row};
use super::figures::Figure;
use super::heading::Heading;
use super::lines::Lines;
use super::number::count;
use super::series::{Series, Stated, TIME_STEPS, same_step};
use super::time;
use super::units::Units;
use crate::error::Result;
use crate::motion::accelerogram::peak;
use crate::words::say;

pub(super) fn read(file: &Lines, stated: Stated) -> Result<Vec<Series>> {
    let mut cells = Cells::of(file)?;
    if let Some(series) = after_count_and_step(file, &mut cells, stated)? {
        return Ok(vec![series]);
    }
    let rows = &cells.rows;
    let width = rows[0].values.len();
    let last = &rows[rows.len() - 1];
    let ragged = |row: &Row| {
        let problem = format!("this row has {} values, where the first has {width}", row.values.len());
        file.error_at(row.line, problem, "a record must have no holes: mend the row, or remove a title made of numbers")
    };
    if let Some(row) = rows[..rows.len() - 1].iter().find(|row| row.values.len() != width) {
        return Err(ragged(row));
    }
    let columns = cells.columns();
    let heading = Heading::of(file, &cells, width);
    let first = if width > 1 && rows.len() > 2 && time::counts_rows(&columns[0]) { 1 } else { 0 };
    let times = time::column(&columns, first);
    let flat = || rows.iter().flat_map(|row| row.values.iter().copied());
    let finish = |values: Vec<f64>, column: Option<usize>, dt: Option<f64>| {
        Ok(Series { values: heading.counted(file, values)?, units: heading.units(file, column)?, dt })
    };

    let mut series = if first == 0
        && times.is_none()
        && last.values.len() <= width
        && runs_along_rows(file, rows, &heading)?
    {
        heading.refuse_other_content(file)?;
        vec![finish(flat().collect(), None, step(file, &heading, None, stated)?)?]
    } else if times == Some(0) && are_pairs(&columns) {
        heading.refuse_other_content(file)?;
        let times: Vec<_> = flat().step_by(2).collect();
        let dt = time::step(&times).map_err(|k| file.uneven(rows[2 * k / width].line, &times, k))?;
        vec![finish(flat().skip(1).step_by(2).collect(), None, step(file, &heading, Some(dt), stated)?)?]
    } else {
        if last.values.len() != width {
            return Err(ragged(last));
        }
        // Each channel may have its own copy of the times.
        let is_times = |k: usize| times.is_some_and(|times| k == times || (width > 2 && columns[k] == columns[times]));
        let others = (first..width).filter(|&k| !is_times(k)).collect();
        let channels = heading.acceleration_columns(file, times, others)?;
        if channels.is_empty() {
            return Err(
                file.error("there is a column of times, but none of accelerations", "save the file again with both")
            );
        }
        if !heading.tells_of_time() && channels.iter().all(|&k| is_like_a_spectrum(&columns[k])) {
            let problem = "the values never change sign, and rise and fall as those of a spectrum do: this is not an accelerogram";
            let remedy =
                "a spectrum goes in `site.spectrum`. If it is a history, give it a heading with the word `time`";
            return Err(file.error(problem, remedy));
        }
        let of_times = |column: usize| {
            let dt = time::step(&columns[column]).map_err(|k| file.uneven(rows[k].line, &columns[column], k))?;
            Ok(dt * heading.seconds(column))
        };
        let dt = step(file, &heading, times.map(of_times).transpose()?, stated)?;
        channels.into_iter().map(|k| finish(columns[k].clone(), Some(k), dt)).collect::<Result<_>>()?
    };
    if series.iter().all(|series| series.units.is_none()) {
        let own = series.iter().find_map(|series| heading.figures.units_of_peak(peak(&series.values)));
        // A peak does not tell gal from mg, so the user's word settles that.
        let differs = |own: &Units| stated.units.is_none_or(|said| (said.in_si() / own.in_si() - 1.0).abs() > 0.05);
        series.iter_mut().for_each(|series| series.units = own.filter(differs));
    }
    Ok(series)
}

/// The one of the `times`, which the header must not contradict; or else the header's.
fn step(file: &Lines, heading: &Heading, times: Option<f64>, stated: Stated) -> Result<Option<f64>> {
    let steps = heading.figures.steps();
    let rates = heading.figures.steps_by_rate();
    let all = [&steps[..], &rates].concat();
    let agreeing = |dt: f64| all.iter().find(|step| same_step(dt, step.value));
    let Some(&Figure { line, value }) = all.first() else {
        return Ok(times);
    };
    if let Some(dt) = times {
        let problem = say!(MotionStepsDiffer { header: value, times: dt });
        match agreeing(dt) {
            Some(_) => {}
            // The rate may be the instrument's, from before the record was resampled.
            None if steps.is_empty() => file.warn(line, say!(MotionTimesTaken { problem })),
            None => return Err(file.error_at(line, problem, "mend whichever is wrong")),
        }
        return Ok(times);
    }
    // A step may be its rate's, rounded.
    let value = rates.iter().map(|rate| rate.value).find(|exact| (exact / value - 1.0).abs() < 0.03).unwrap_or(value);
    match (all.iter().find(|other| (other.value / value - 1.0).abs() > 0.03), stated.dt.and_then(agreeing)) {
        (None, _) => Ok(Some(value)),
        (_, Some(chosen)) => Ok(Some(chosen.value)),
        (Some(other), None) => Err(file.error_at(
            other.line,
            format!("the header gives a time step of {} s here, and of {value} s on line {}", other.value, line + 1),
            "say which holds, with `dt` in the study or --dt",
        )),
    }
}

/// Samples under a line of two bare numbers, their count and their step, as eqsig writes them.
fn after_count_and_step(file: &Lines, cells: &mut Cells, stated: Stated) -> Result<Option<Series>> {
    let [first, second, rest @ ..] = &cells.rows[..] else {
        return Ok(None);
    };
    let (&[a, b], total) =
        (&first.values[..], second.values.len() + rest.iter().map(|row| row.values.len()).sum::<usize>())
    else {
        return Ok(None);
    };
    let points = count(a.max(b)).unwrap_or(0);
    let dt = a.min(b);
    if points < 2 || !TIME_STEPS.contains(&dt) || (second.values.len() == 2 && points != total) {
        return Ok(None);
    }
    let line = first.line;
    let is_column = second.values.len() == 1;
    cells.rows.remove(0);
    let heading = Heading::of(file, cells, 1);
    heading.refuse_other_content(file)?;
    let values = file.counted(cells.rows.iter().flat_map(|row| row.values.iter().copied()).collect(), line, points)?;
    let mut units = heading.units(file, None)?;
    if units.or(stated.units).is_none() && is_column && line == 1 && a > b {
        file.warn(line, say!(MotionEqsigUnits));
        units = Some(Units::SI);
    }
    Ok(Some(Series { values, units, dt: Some(dt) }))
}

/// Whether each row holds several pairs of a time and a sample.
fn are_pairs(columns: &[Vec<f64>]) -> bool {
    let mut times = columns.iter().step_by(2);
    columns.len() > 2
        && columns.len().is_multiple_of(2)
        && columns[0].len() > 2
        && columns[0][0] < columns[2][0]
        && columns[2][0] < columns[0][1]
        && times.all(|column| time::rises(column))
}

/// Positive, with one hump or two, and falling away to an end that is not zero. A step, a ramp, a pulse and a record with an offset are not.
fn is_like_a_spectrum(values: &[f64]) -> bool {
    let least = values.iter().copied().fold(f64::INFINITY, f64::min);
    let most = peak(values);
    let first = values[0];
    let last = values[values.len() - 1];
    let low = least + 0.1 * (most - least);
    let high = most - 0.1 * (most - least);
    let mut extremes: Vec<_> = values.iter().filter(|&&v| v <= low || v >= high).map(|&v| v >= high).collect();
    extremes.dedup();
    least >= 0.0 && last > 1e-9 * most && last < 0.9 * most && first.min(last) <= low && extremes.len() <= 5
}

/// Whether a table without times holds consecutive samples along each row, and not a channel in each column. A stated
/// count tells, and so do the columns' names. Otherwise, a record is much smoother in its true order than in the other.
fn runs_along_rows(file: &Lines, rows: &[Row], heading: &Heading) -> Result<bool> {
    let width = rows[0].values.len();
    let total = rows.iter().map(|row| row.values.len()).sum::<usize>();
    match heading.figures.count().map(|count| count.value) {
        _ if width == 1 => return Ok(false),
        Some(points) if points == total || points == rows.len() => return Ok(points == total),
        _ if heading.names.is_some() => return Ok(false),
        _ if rows.len() == 1 || rows[rows.len() - 1].values.len() < width => return Ok(width > 3),
        _ => {}
    }
    let roughness = |lag: usize| {
        let flat = || rows.iter().flat_map(|row| &row.values);
        flat().zip(flat().skip(lag)).map(|(a, b)| (a - b).powi(2)).sum::<f64>() / (total - lag) as f64
    };
    match roughness(1) / roughness(width) {
        ..=0.7 => Ok(true),
        1.4.. => Ok(false),
        _ => Err(file.error(
            "there is no column of times, and it is not clear whether samples run along the rows or down the columns",
            "add a first column of times, name the columns in a row above them, or state `NPTS = ` and the count",
        )),
    }
}
