//! New Zealand's GeoNet V1A and V2A: for each component, 26 lines of header, then acceleration, and in V2A velocity
//! and displacement.

use super::figures::Figures;
use super::lines::Lines;
use super::number::{count, numbers_within};
use super::series::Series;
use super::units::Units;
use crate::error::Result;

/// Lines within a component.
const STEP: usize = 10;
const PEAK: usize = 13;
const COUNTS: usize = 19;
const SAMPLES: usize = 26;
const FIELD_WIDTH: usize = 8;

pub(super) fn read(file: &Lines) -> Result<Option<Vec<Series>>> {
    let has_header =
        |&start: &usize| file.lines.get(start + STEP - 1).is_some_and(|line| line.starts_with("Number of points"));
    let starts: Vec<_> = file.all_with("corrected accelerogram").filter(has_header).collect();
    let component = |(k, &start): (usize, &usize)| {
        let end = starts.get(k + 1).copied().unwrap_or(file.lines.len());
        if end < start + SAMPLES {
            return Err(file.unreadable_header(start, "a whole header"));
        }
        let counts = file.fields(start + COUNTS..start + COUNTS + 1, FIELD_WIDTH)?;
        let counts: Option<Vec<_>> = counts.get(3..6).and_then(|counts| counts.iter().copied().map(count).collect());
        let counts = counts.ok_or_else(|| file.unreadable_header(start + COUNTS, "the counts"))?;
        let mut values =
            file.counted(file.fields(start + SAMPLES..end, FIELD_WIDTH)?, start + COUNTS, counts.iter().sum())?;
        values.truncate(counts[0]);
        // The step in the real header is the instrument's, not that of these samples.
        let dt = Figures::of(&file.lines[start + STEP..=start + STEP], start + STEP).step();
        let said = file.lines[start + STEP].split_once("in units of");
        if said.is_some_and(|(_, rest)| numbers_within(rest).first() != Some(&1.0)) {
            return Err(file.error_at(start + STEP, "the readings are in units of their own", "use the V2A file"));
        }
        let units = file.lines[start + PEAK].split_whitespace().find_map(Units::named);
        Ok(Series { values, units, dt })
    };
    let components = starts.iter().enumerate().map(component).collect::<Result<Vec<_>>>()?;
    Ok((!components.is_empty()).then_some(components))
}
