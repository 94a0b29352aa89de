//! The US Geological Survey's SMC: text, integer and real headers, comments, then the samples.

use super::lines::Lines;
use super::number::{count, number};
use super::series::{Series, not_acceleration};
use super::units::Units;
use crate::error::Result;

/// The lines at which the integer header, the real header and the comments begin.
const INTEGERS: usize = 11;
const REALS: usize = 17;
const COMMENTS: usize = 27;
const FIELD_WIDTH: usize = 10;

pub(super) fn read(file: &Lines) -> Result<Option<Vec<Series>>> {
    let Some(kind @ '0'..='6') = file.lines[0].chars().next().filter(|_| file.lines.len() > COMMENTS) else {
        return Ok(None);
    };
    let titled = file.lines[0][1..].starts_with(' ') && file.lines[0].contains(|c: char| c.is_ascii_uppercase());
    let integers = file
        .numbers(INTEGERS..REALS)
        .ok()
        .filter(|integers| titled && integers.len() == 48 && integers.iter().all(|value| value.fract() == 0.0));
    let Some(integers) = integers else {
        return Ok(None);
    };
    match kind {
        '1' | '2' => {}
        '3' => return Err(not_acceleration(file, 0, "a velocity history")),
        '4' => return Err(not_acceleration(file, 0, "a displacement history")),
        '0' => return Err(not_acceleration(file, 0, "data of an unknown kind")),
        _ => return Err(not_acceleration(file, 0, "a spectrum")),
    }
    // Integers 16 and 17, and real 2, which is unknown if the steps are uneven.
    let (comments, points) = count(integers[15])
        .zip(count(integers[16]))
        .ok_or_else(|| file.unreadable_header(INTEGERS + 2, "the counts"))?;
    let Some(rate) = file.lines[REALS].split_whitespace().nth(1).and_then(number).filter(|&rate| rate > 0.0) else {
        return Err(file.error_at(
            REALS,
            "the header gives no sampling rate, so the time steps are uneven",
            "use the corrected record",
        ));
    };
    let samples = (COMMENTS + comments).min(file.lines.len())..file.lines.len();
    Ok(Some(vec![Series {
        values: file.counted(file.fields(samples, FIELD_WIDTH)?, INTEGERS + 2, points)?,
        units: Some(Units::GAL),
        dt: Some(1.0 / rate),
    }]))
}
