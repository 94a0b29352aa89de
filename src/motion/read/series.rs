//! A series as its file gives it, and how what the user says of the file completes it.

use super::lines::Lines;
use super::units::Units;
use crate::error::{Error, Result};
use crate::motion::Accelerogram;

/// The time steps that an accelerogram can have, in s.
pub const TIME_STEPS: std::ops::RangeInclusive<f64> = 1e-5..=0.5;

/// What the user says of a file.
#[derive(Clone, Copy, Debug, Default)]
pub struct Stated {
    pub units: Option<Units>,
    pub dt: Option<f64>,
}

/// One series as its file gives it.
pub struct Series {
    pub values: Vec<f64>,
    pub units: Option<Units>,
    pub dt: Option<f64>,
}

pub fn agreed_units(file: &Lines, own: Option<Units>, stated: Option<Units>) -> Result<Units> {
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
pub fn same_step(own: f64, said: f64) -> bool {
    (said / own - 1.0).abs() <= 1e-3
}

pub fn complete(file: &Lines, series: Series, stated: Stated) -> Result<Accelerogram> {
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
        let least = TIME_STEPS.start();
        let most = TIME_STEPS.end();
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

/// Refuses a file that holds `what` instead of accelerations.
pub fn not_acceleration(file: &Lines, line: usize, what: &str) -> Error {
    let problem = format!("the file holds {what}, not an accelerogram");
    file.error_at(line, problem, "use the file with the acceleration history of the same recording")
}
