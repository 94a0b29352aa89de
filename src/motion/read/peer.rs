//! PEER's AT2: a few lines of text, one with the count and the step, then the samples.

use super::lines::Lines;
use super::number::{count, number, numbers_within};
use super::series::{Series, not_acceleration};
use super::units::{Content, Units};
use crate::error::Result;

/// The count is on line 4, or later if titles were added.
const HEADER_LINES: usize = 12;

pub(super) fn read(file: &Lines) -> Result<Option<Vec<Series>>> {
    let gives_count = |line: &String| {
        let line = line.to_uppercase();
        line.contains("NPTS") && line.contains("DT") && !line.starts_with('#')
    };
    let Some(last) = file.lines.iter().take(HEADER_LINES).position(gives_count) else {
        return Ok(None);
    };
    let first_word = |line: &String| line.split_whitespace().next().map(number);
    if file.lines[last + 1..].iter().find_map(first_word) == Some(None) && last < 3 {
        // A table whose title quotes the count, and goes on to name its columns.
        return Ok(None);
    }
    // The nearest line above that has text says what the numbers are.
    let described = (0..last).rev().find(|&line| !file.lines[line].trim().is_empty());
    if let Some(line) = described
        && let Some(what) = Content::named(&file.lines[line]).and_then(Content::unusable)
    {
        return Err(not_acceleration(file, line, what));
    }
    let header = file.lines[last].to_uppercase().replace(",DT", " DT");
    let step_first = header.find("DT") < header.find("NPTS");
    let stated = match numbers_within(&header)[..] {
        [dt, points, ..] if step_first => count(points).zip(Some(dt)),
        [points, dt, ..] => count(points).zip(Some(dt)),
        _ => None,
    };
    let Some((points, dt)) = stated else {
        return Err(file.error_at(
            last,
            "cannot read the count and the step",
            "write them as `NPTS= 4096, DT= .0100 SEC`",
        ));
    };
    Ok(Some(vec![Series {
        values: file.counted(file.numbers(last + 1..file.lines.len())?, last, points)?,
        units: file.lines[..last].iter().rev().find_map(|line| Units::declared(line)),
        dt: Some(dt),
    }]))
}
