//! Volume 1 of CSMIP, RENADIC, BHRC and USC: for each channel, text, 7 lines of integers and 7 of reals, then
//! samples, or pairs of a time and a sample.

use super::figures::Figures;
use super::lines::Lines;
use super::series::{Series, not_acceleration};
use super::time;
use super::units::{Content, Units};
use crate::error::Result;

/// The lines of text before that of the count, and from it to the integers.
const TEXT: [usize; 2] = [10, 3];
const NUMERIC_LINES: usize = 14;
/// Of a field in a pair, and of one with an exponent.
const WIDTHS: [usize; 2] = [7, 13];

pub(super) fn read(file: &Lines) -> Result<Option<Vec<Series>>> {
    let is_integers = |line: &String| line.len() > 60 && line.bytes().all(|byte| b" -0123456789".contains(&byte));
    let has_frame = |&line: &usize| {
        let integers = file.lines.get(line + TEXT[1]..line + TEXT[1] + 6);
        integers.is_some_and(|lines| lines.iter().all(is_integers)) && file.has(line + 1, "units")
    };
    let counts: Vec<_> = file.all_with("no. of points").filter(has_frame).collect();
    if counts.is_empty() {
        return Ok(None);
    }
    // Volume 3 quotes this header.
    if Content::named(&file.lines[0]) == Some(Content::Spectrum) {
        return Err(not_acceleration(file, 0, "a spectrum"));
    }
    let next = |k: usize| counts.get(k + 1).map_or(file.lines.len(), |line| line.saturating_sub(TEXT[0]));
    counts.iter().enumerate().map(|(k, &line)| channel(file, line, next(k))).collect::<Result<_>>().map(Some)
}

/// That whose count is on `line`. It ends before `next`.
fn channel(file: &Lines, line: usize, next: usize) -> Result<Series> {
    let mut start = line + TEXT[1] + NUMERIC_LINES;
    if start >= next {
        return Err(file.unreadable_header(line, "a whole header"));
    }
    let figures = Figures::of(&file.lines[line..=line], line);
    let points = figures.count().ok_or_else(|| file.unreadable_header(line, "the count"))?.value;
    // As in `UNITS ARE SECONDS AND G/10`.
    let said = file.lines[line + 1].to_lowercase();
    let units = said.split_once(" and ").and_then(|(_, rest)| rest.split_whitespace().next());
    let mut units = units.and_then(Units::named);
    let mut width = if file.has(start, "e") { WIDTHS[1] } else { WIDTHS[0] };
    let mut dt = figures.step();
    if file.has(start, "points") {
        units = Units::declared(&file.lines[start]).or(units);
        dt = Figures::of(&file.lines[start..=start], start).step().or(dt);
        width = file.field_width(start)?;
        start += 1;
    }
    let values = file.fields(start..file.next_with(start, &["/&", "end of data"]).min(next), width)?;
    if points < 2 || values.len() <= points + points / 2 {
        let dt = dt.or(figures.duration().map(|duration| time::tidy(duration / points as f64)));
        return Ok(Series { values: file.counted(values, line, points)?, units, dt });
    }
    let (times, values): (Vec<_>, Vec<_>) =
        values.as_chunks::<2>().0.iter().map(|&[time, value]| (time, value)).unzip();
    let values = file.counted(values, line, points)?;
    let dt = time::step(&times).map_err(|k| file.uneven(start + k / 5, &times, k))?;
    Ok(Series { values, units, dt: Some(dt) })
}
