//! Japan's K-NET and KiK-net ASCII: labelled lines, then integer counts around an offset.

use super::lines::Lines;
use super::number::{count, number, numbers_within};
use super::series::Series;
use super::units::Units;
use crate::error::Result;

const SEARCHED: usize = 40;

pub(super) fn read(file: &Lines) -> Result<Option<Vec<Series>>> {
    let field = |label: &str| {
        let mut lines = file.lines.iter().take(SEARCHED).enumerate();
        lines.find_map(|(line, text)| Some((line, text.trim_start().strip_prefix(label)?)))
    };
    let (Some(rate), Some(duration), Some(scale), Some((memo, _))) =
        (field("Sampling Freq(Hz)"), field("Duration Time(s)"), field("Scale Factor"), field("Memo."))
    else {
        return Ok(None);
    };
    let positive = |(line, text): (usize, &str), what| {
        numbers_within(text)
            .first()
            .copied()
            .filter(|&value| value > 0.0)
            .ok_or_else(|| file.unreadable_header(line, what))
    };
    let rate = positive(rate, "the sampling rate")?;
    let points = count((positive(duration, "the duration")? * rate).round()).unwrap_or_default();
    let factor =
        scale.1.split_once("(gal)/").and_then(|(gal, counts)| Some(number(gal.trim())? / number(counts.trim())?));
    let factor = factor
        .filter(|factor| factor.is_normal())
        .ok_or_else(|| file.unreadable_header(scale.0, "the scale factor"))?;
    let counts = file.counted(file.numbers(memo + 1..file.lines.len())?, duration.0, points)?;
    let offset = counts.iter().sum::<f64>() / points as f64;
    Ok(Some(vec![Series {
        values: counts.iter().map(|count| (count - offset) * factor).collect(),
        units: Some(Units::GAL),
        dt: Some(1.0 / rate),
    }]))
}
