//! The California Strong Motion Instrumentation Program's volume 2: for each channel a header,
//! then acceleration, velocity and displacement.

use super::lines::Lines;
use super::number::{count, numbers_within};
use super::series::Series;
use super::units::Units;
use crate::error::Result;

const FIELD_WIDTH: usize = 10;

pub(super) fn read(file: &Lines) -> Result<Option<Vec<Series>>> {
    let channel = |line: usize| {
        let heading = file.lines[line].to_lowercase();
        let stated = match numbers_within(&heading)[..] {
            [points, dt, ..] => count(points).zip(Some(dt)),
            _ => None,
        };
        let (points, dt) = stated.ok_or_else(|| file.unreadable_header(line, "the count and the step"))?;
        let end = file.next_with(line + 1, &["points of", "/&", "accelerogram"]);
        Ok(Series {
            values: file.counted(file.fields(line + 1..end, FIELD_WIDTH)?, line, points)?,
            units: Units::declared(&heading),
            dt: Some(dt),
        })
    };
    // A text file may quote that line as a comment.
    let is_own = |&line: &usize| file.lines[line].trim_start().starts_with(|c: char| c.is_ascii_digit());
    let channels = file.all_with("points of accel data").filter(is_own).map(channel).collect::<Result<Vec<_>>>()?;
    Ok((!channels.is_empty()).then_some(channels))
}
