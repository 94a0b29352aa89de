//! Reads accelerograms. A file is known by its content, and nothing that it leaves unsaid is guessed.

mod cells;
mod cosmos;
mod csmip;
mod esm;
mod geonet;
mod heading;
mod knet;
mod lines;
mod peer;
mod smc;
mod table;
#[cfg(test)]
mod tests;
mod time;
mod units;

use std::path::Path;

pub use units::Units;

use super::Accelerogram;
use crate::code::G;
use crate::error::{Error, Result};
use crate::text::{self, figure};
use lines::Lines;

/// The time steps that an accelerogram can have, in s.
pub const TIME_STEPS: std::ops::RangeInclusive<f64> = 1e-5..=0.5;
/// Beyond any recorded earthquake, and below any worth analysing, in g.
const PLAUSIBLE_PEAKS: std::ops::RangeInclusive<f64> = 1e-3..=4.5;

/// What the user says of a file.
#[derive(Clone, Copy, Debug, Default)]
pub struct Stated {
    pub units: Option<Units>,
    pub dt: Option<f64>,
}

/// One series as its file gives it.
struct Series {
    values: Vec<f64>,
    units: Option<Units>,
    dt: Option<f64>,
}

/// The acceleration channels of a file, in its order.
pub fn read(path: &Path, stated: Stated) -> Result<Vec<Accelerogram>> {
    parse(path, &text::read(path)?, stated)
}

fn parse(path: &Path, text: &str, stated: Stated) -> Result<Vec<Accelerogram>> {
    let file = Lines::new(path, text);
    // Each format's reader gives nothing for a file that is not in that format.
    let formats = [esm::read, knet::read, smc::read, cosmos::read, csmip::read, geonet::read, peer::read];
    let known = formats.iter().find_map(|read| read(&file).transpose());
    let series = known.unwrap_or_else(|| table::read(&file))?;
    series.into_iter().map(|series| complete(&file, series, stated)).collect()
}

/// A table of a spectrum: its periods, then its one or two columns of ordinates in m/s².
pub fn spectrum_columns(path: &Path, stated: Option<Units>) -> Result<Vec<Vec<f64>>> {
    let file = Lines::new(path, &text::read(path)?);
    let cells = cells::Cells::of(&file)?;
    let width = cells.rows[0].values.len();
    if let Some(row) = cells.rows.iter().find(|row| row.values.len() != width || !(2..=3).contains(&width)) {
        let remedy = "each row is a period in s and a horizontal ordinate, and all or none add a vertical one";
        return Err(file.error_at(row.line, format!("this row has {} values", row.values.len()), remedy));
    }
    let heading = heading::Heading::of(&file, &cells, width);
    let column = |k: usize| {
        let unit = if k == 0 { 1.0 } else { agreed_units(&file, heading.units(&file, Some(k))?, stated)?.in_si() };
        Ok(cells.rows.iter().map(|row| row.values[k] * unit).collect())
    };
    (0..width).map(column).collect()
}

fn agreed_units(file: &Lines, own: Option<Units>, stated: Option<Units>) -> Result<Units> {
    match (own, stated) {
        (Some(own), Some(said)) if own != said => {
            let clash = format!("the file is in {own}, but `units` says {said}");
            Err(file.error(clash, "leave `units` out for a file that states its own"))
        }
        (own, said) => own.or(said).ok_or_else(|| {
            let remedy = format!("give `units` in the study, or --units: one of {}", Units::listed());
            file.error("the file does not state its units", remedy)
        }),
    }
}

/// Leaves room for a step that was rounded when it was written down.
fn same_step(own: f64, said: f64) -> bool {
    (said / own - 1.0).abs() <= 1e-3
}

fn complete(file: &Lines, series: Series, stated: Stated) -> Result<Accelerogram> {
    let units = agreed_units(file, series.units, stated.units)?;
    let dt = match (series.dt, stated.dt) {
        (Some(own), Some(said)) if !same_step(own, said) => {
            let clash = format!("the file's time step is {own} s, but `dt` says {said} s");
            return Err(file.error(clash, "leave `dt` out for a file that states its own"));
        }
        (own, said) => own.or(said).ok_or_else(|| {
            file.error("the file does not state its time step", "give `dt` in the study, or --dt, in seconds")
        })?,
    };
    if !TIME_STEPS.contains(&dt) {
        let (least, most) = (TIME_STEPS.start(), TIME_STEPS.end());
        let remedy =
            format!("an accelerogram's step lies between {least} and {most} s: check that times are in seconds");
        return Err(file.error(format!("the time step is {dt} s"), remedy));
    }
    if series.values.len() < 2 {
        return Err(file.error("the file has fewer than two samples", "check that it is a whole accelerogram"));
    }
    let values = series.values;
    Ok(Accelerogram { dt, values }.scaled(units.in_si()))
}

/// A warning, if the record's peak suggests wrong units or a wrong scale.
pub fn implausible(name: &str, record: &Accelerogram) -> Option<String> {
    let peak = record.peak() / G;
    let warning = || format!("{name} has an implausible peak of {} g: check its units and scale", figure(peak));
    (!PLAUSIBLE_PEAKS.contains(&peak)).then(warning)
}

/// Refuses a file that holds `what` instead of accelerations.
fn not_acceleration(file: &Lines, line: usize, what: &str) -> Error {
    let problem = format!("the file holds {what}, not an accelerogram");
    file.error_at(line, problem, "use the file with the acceleration history of the same recording")
}
