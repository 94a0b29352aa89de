//! Reads accelerograms. A file is known by its content, and nothing that it leaves unsaid is guessed.

mod asa;
mod binary;
mod cells;
mod cosmos;
mod csmip;
mod delimiter;
mod esm;
mod figures;
mod geonet;
mod heading;
mod knet;
mod lines;
mod peer;
mod smc;
mod spectrum_table;
mod table;
#[cfg(test)]
mod tests;
mod time;
mod units;
mod volume1;
mod workbook;

use std::path::Path;

pub use spectrum_table::{Abscissa, Columns};
pub use units::Units;

use super::Accelerogram;
use crate::code::G;
use crate::error::{Error, Result};
use crate::text::{self, figure};
use figures::Figures;
use lines::Lines;

/// The time steps that an accelerogram can have, in s.
pub const TIME_STEPS: std::ops::RangeInclusive<f64> = 1e-5..=0.5;
/// Beyond any recorded earthquake, and below any worth analysing, in g.
const PLAUSIBLE_PEAKS: std::ops::RangeInclusive<f64> = 1e-3..=4.5;

/// The ground moves by less than this in nearly every earthquake, in m.
const FURTHEST: f64 = 2.0;
/// Within which a file says whether it is corrected.
const HEADER_LINES: usize = 70;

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

/// What a file holds.
#[derive(Debug)]
pub struct Recording {
    /// Those of acceleration, in its order.
    pub channels: Vec<Accelerogram>,
    /// Whether it says that it is as the instrument gave it.
    pub is_uncorrected: bool,
    pub warnings: Vec<String>,
}

pub fn read(path: &Path, stated: Stated) -> Result<Recording> {
    parse(path, &text::bytes(path, text::LARGEST_FILE)?, stated)
}

fn parse(path: &Path, bytes: &[u8], stated: Stated) -> Result<Recording> {
    let unread = Lines::new(path, "");
    if let Some(series) = binary::read(&unread, bytes)? {
        let channels = vec![complete(&unread, series, stated)?];
        return Ok(Recording { channels, is_uncorrected: false, warnings: Vec::new() });
    }
    let file = Lines::of(path, bytes)?;
    // Each format's reader gives nothing for a file that is not in that format.
    let formats = [
        asa::read,
        esm::read,
        knet::read,
        smc::read,
        cosmos::read,
        csmip::read,
        volume1::read,
        geonet::read,
        peer::read,
    ];
    let known = formats.iter().find_map(|read| read(&file).transpose());
    let series = known.unwrap_or_else(|| table::read(&file, stated))?;
    Ok(Recording {
        channels: series.into_iter().map(|series| complete(&file, series, stated)).collect::<Result<_>>()?,
        is_uncorrected: Figures::of(&file.lines[..file.lines.len().min(HEADER_LINES)], 0).is_uncorrected(),
        warnings: file.warnings.take(),
    })
}

/// A table of a spectrum: its periods, then its one or two columns of ordinates in m/s². With it, the warnings.
pub fn spectrum_columns(
    path: &Path,
    units: Option<Units>,
    chosen: Option<Columns>,
) -> Result<(Vec<Vec<f64>>, Vec<String>)> {
    let file = Lines::of(path, &text::bytes(path, text::LARGEST_FILE)?)?;
    Ok((spectrum_table::read(&file, units, chosen)?, file.warnings.take()))
}

fn agreed_units(file: &Lines, own: Option<Units>, stated: Option<Units>) -> Result<Units> {
    match (own, stated) {
        (Some(own), Some(said)) if own != said => {
            let clash = format!("the file is in {own}, but `units` says {said}");
            Err(file.error(clash, "leave `units`, or --units, out for a file that states its own"))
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
            return Err(file.error(clash, "leave `dt`, or --dt, out for a file that states its own"));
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

/// What a warning of a raw or a drifting record ends with.
const MEND: &str = "`records.baseline = true`, or `records.filter` with `high_pass_hz`, corrects it";

pub fn uncorrected(name: &str) -> String {
    format!("{name} is an uncorrected record, with its instrument's offset and noise: {MEND}")
}

/// A warning, if the ground that the record describes wanders off.
pub fn drifting(name: &str, record: &Accelerogram) -> Option<String> {
    let furthest = record.peak_displacement();
    (furthest > FURTHEST)
        .then(|| format!("{name} drifts by {} m, which misleads long periods: {MEND}", figure(furthest)))
}

/// Refuses a file that holds `what` instead of accelerations.
fn not_acceleration(file: &Lines, line: usize, what: &str) -> Error {
    let problem = format!("the file holds {what}, not an accelerogram");
    file.error_at(line, problem, "use the file with the acceleration history of the same recording")
}
