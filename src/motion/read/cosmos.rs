//! COSMOS's strong-motion format 1.20: for each channel, lines that announce what follows them.

use super::lines::Lines;
use super::number::{count, numbers_within};
use super::series::{Series, not_acceleration};
use super::units::{Content, Units};
use crate::error::Result;

/// The real header with the step of this series, in ms. Header 34 has that of the raw record.
const STEP_HEADER: usize = 62;

pub(super) fn read(file: &Lines) -> Result<Option<Vec<Series>>> {
    let mut channels = Vec::new();
    let mut refusal = None;
    for reals in file.all_with("real-header values follow") {
        let comments = file.next_with(reals + 1, &["comment line"]);
        let is_comment = |&line: &usize| file.lines[line].starts_with('|') || file.lines[line].trim().is_empty();
        let line = (comments + 1..file.lines.len()).find(|line| !is_comment(line));
        let line = line.ok_or_else(|| file.unreadable_header(reals, "where the samples begin"))?;
        let heading = file.lines[line].to_lowercase();
        if let Some(what) = Content::named(&heading).and_then(Content::unusable) {
            refusal.get_or_insert(not_acceleration(file, line, what));
            continue;
        }
        let points = numbers_within(&heading).first().copied().and_then(count);
        let points = points.ok_or_else(|| file.unreadable_header(line, "the count"))?;
        let name = heading.split_once("units=").and_then(|(_, rest)| rest.split(['(', ',']).next()).unwrap_or_default();
        // The code in brackets says the same, where the name is cut or misspelt.
        let by_code = [("(02)", Units::G), ("(04)", Units::GAL)].into_iter().find(|(code, _)| heading.contains(code));
        let units = Units::named(name)
            .or(by_code.map(|(_, units)| units))
            .ok_or_else(|| not_acceleration(file, line, &format!("values in `{}`", name.trim())))?;
        let headers = file.fields(reals + 1..comments, file.field_width(reals)?)?;
        let end = file.next_with(line + 1, &["end-of-data"]);
        channels.push(Series {
            values: file.counted(file.fields(line + 1..end, file.field_width(line)?)?, line, points)?,
            units: Some(units),
            // An unknown value is negative.
            dt: headers.get(STEP_HEADER - 1).filter(|&&step| step > 0.0).map(|step| step / 1000.0),
        });
    }
    match refusal {
        Some(refusal) if channels.is_empty() => Err(refusal),
        _ => Ok((!channels.is_empty()).then_some(channels)),
    }
}
