//! The Engineering Strong Motion database's ASCII (DYNA 1.2): `KEY: value` lines, then the samples.

use super::lines::Lines;
use super::number::{count, number};
use super::series::{Series, not_acceleration};
use super::units::{Content, Units};
use crate::error::Result;

/// The header has 64 lines.
const SEARCHED: usize = 200;

pub(super) fn read(file: &Lines) -> Result<Option<Vec<Series>>> {
    let header = &file.lines[..file.lines.len().min(SEARCHED)];
    let field = |key: &str| {
        let value = |(line, text): (usize, &String)| {
            Some((line, text.trim_start().strip_prefix(key)?.strip_prefix(':')?.trim().to_string()))
        };
        header.iter().enumerate().find_map(value)
    };
    let (Some((count_line, points)), Some((_, dt))) = (field("NDATA"), field("SAMPLING_INTERVAL_S")) else {
        return Ok(None);
    };
    if let Some((line, kind)) = field("DATA_TYPE")
        && let Some(what) = Content::named(&kind).and_then(Content::unusable)
    {
        return Err(not_acceleration(file, line, what));
    }
    let units = field("UNITS").filter(|(_, name)| !name.is_empty());
    let units = units.map(|(line, name)| {
        Units::named(&name).ok_or_else(|| not_acceleration(file, line, &format!("values in `{name}`")))
    });
    let points = number(&points).and_then(count).ok_or_else(|| file.hole(count_line, &points))?;
    let start = header.iter().rposition(|line| line.contains(':')).map_or(0, |last| last + 1);
    Ok(Some(vec![Series {
        values: file.counted(file.numbers(start..file.lines.len())?, count_line, points)?,
        units: units.transpose()?,
        dt: number(&dt),
    }]))
}
