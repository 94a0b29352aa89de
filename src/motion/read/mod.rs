//! Reads accelerograms. A file is known by its content, and nothing that it leaves unsaid is guessed.

mod asa;
mod binary;
mod cells;
mod cosmos;
mod csmip;
mod delimiter;
mod doubts;
mod esm;
mod figures;
mod geonet;
mod heading;
mod knet;
mod lines;
mod number;
mod ods;
mod peer;
mod series;
mod smc;
mod spectrum_table;
mod table;
#[cfg(test)]
mod tests;
mod time;
mod units;
mod volume1;
mod wording;
mod workbook;

use std::path::Path;

pub use doubts::{drifting, implausible, uncorrected};
pub use series::{Stated, TIME_STEPS};
pub use spectrum_table::{Abscissa, Columns};
pub use units::Units;

use super::Accelerogram;
use crate::error::Result;
use crate::text;
use crate::words::Message;
use figures::Figures;
use lines::Lines;
use series::complete;

/// Within which a file says whether it is corrected.
const HEADER_LINES: usize = 70;

/// What a file holds.
#[derive(Debug)]
pub struct Recording {
    /// Those of acceleration, in its order.
    pub channels: Vec<Accelerogram>,
    /// Whether it says that it is as the instrument gave it.
    pub is_uncorrected: bool,
    pub warnings: Vec<Message>,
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
) -> Result<(Vec<Vec<f64>>, Vec<Message>)> {
    let file = Lines::of(path, &text::bytes(path, text::LARGEST_FILE)?)?;
    Ok((spectrum_table::read(&file, units, chosen)?, file.warnings.take()))
}
