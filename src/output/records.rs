//! The files of `rotula generate`.

use std::fmt::Write as _;
use std::path::{Path, PathBuf};

use super::hdf5_file::{self, label, numbers};
use super::{Folder, VERSION, earlier};
use crate::analysis::{Motions, Progress};
use crate::code::G;
use crate::error::Result;
use crate::motion::{AXES, Accelerogram, read};

pub(super) const TEXT_HEADER: &str = "# time (s)  acceleration (m/s2)";

#[derive(Clone, Copy, PartialEq, Eq, clap::ValueEnum)]
pub enum Format {
    /// Time and m/s², between blanks
    #[value(alias = "text")]
    Txt,
    /// Time and m/s², between commas
    Csv,
    /// PEER's format, in g
    At2,
    /// All sets in records.h5
    #[value(alias = "h5")]
    Hdf5,
}

/// Returns the names of the files.
pub fn write_records(
    mut folder: Folder,
    motions: &Motions,
    format: Format,
    progress: &dyn Progress,
) -> Result<Vec<String>> {
    if format == Format::Hdf5 {
        folder.stage("records.h5", |path| Ok(write_hdf5(path, motions, progress)?))?;
        return folder.publish();
    }
    for (index, set) in motions.sets.iter().enumerate() {
        for (axis, component) in set.components() {
            let stem = format!("set{index}-{}", AXES[axis]);
            let record = &component.record;
            let (extension, text) = match format {
                Format::Txt => ("txt", columns(TEXT_HEADER, ' ', record)),
                Format::Csv => ("csv", columns("time (s),acceleration (m/s2)", ',', record)),
                _ => ("AT2", at2(&stem, record)),
            };
            folder.stage(&format!("{stem}.{extension}"), |path| Ok(std::fs::write(path, text)?))?;
        }
        progress.advance(1);
    }
    folder.publish()
}

/// Keeps aside the files in `out` that are named as sets are, but hold other records than these `motions`. Those just
/// `written` stay, and so do the study's own `inputs`.
pub fn keep_other_records_aside(
    out: &Path,
    motions: &Motions,
    written: &[String],
    inputs: &[PathBuf],
) -> Result<Option<String>> {
    let written: std::collections::HashSet<_> = written.iter().map(String::as_str).collect();
    let inputs: Vec<_> = inputs.iter().filter_map(|path| path.canonicalize().ok()).collect();
    let is_other = |name: &str| {
        let (stem, extension) = name.rsplit_once('.')?;
        let (index, axis) = stem.strip_prefix("set")?.split_once('-')?;
        let index = index.parse::<usize>().ok()?;
        let axis = AXES.iter().position(|known| *known == axis)?;
        if written.contains(name)
            || !["txt", "csv", "AT2"].contains(&extension)
            || inputs.contains(&out.join(name).canonicalize().ok()?)
        {
            return None;
        }
        let found = read::read(&out.join(name), read::Stated::default()).ok()?.channels.swap_remove(0);
        Some(!is_same(motions.sets.get(index).and_then(|set| set.record(axis)), &found.values))
    };
    let mut others = earlier::named(out, |name| is_other(name) == Some(true));
    let first = motions.sets[0].components().next();
    let stored = first.and_then(|(axis, component)| {
        let file = hdf5_file::open(&out.join("records.h5")).ok()?;
        let values =
            file.dataset(&format!("sets/0/{}", AXES[axis])).and_then(|dataset| dataset.read_raw()).unwrap_or_default();
        Some(file.group("sets").ok()?.len() == motions.sets.len() as u64 && is_same(Some(&component.record), &values))
    });
    others.extend((stored == Some(false)).then(|| "records.h5".into()));
    earlier::keep_aside(out, &others)
}

/// To the digits of the shortest format.
fn is_same(record: Option<&Accelerogram>, values: &[f64]) -> bool {
    record.is_some_and(|record| {
        let tolerance = 1e-5 * record.peak();
        record.values.len() == values.len() && record.values.iter().zip(values).all(|(a, b)| (a - b).abs() <= tolerance)
    })
}

/// The fewest decimals that give the step to twelve figures.
fn decimals(dt: f64) -> usize {
    (1..17)
        .find(|&decimals| format!("{dt:.decimals$}").parse().is_ok_and(|shown: f64| (shown / dt - 1.0).abs() < 1e-12))
        .unwrap_or(17)
}

/// Accelerations have all their digits, so that they are read back as they are.
pub(super) fn columns(header: &str, separator: char, record: &Accelerogram) -> String {
    let mut text = format!("{header}\n");
    let decimals = decimals(record.dt);
    for (k, value) in record.values.iter().enumerate() {
        let _ = writeln!(text, "{:.decimals$}{separator}{:e}", k as f64 * record.dt, value + 0.0);
    }
    text
}

fn at2(name: &str, record: &Accelerogram) -> String {
    let points = record.values.len();
    let dt = record.dt;
    let decimals = decimals(record.dt).max(4);
    let mut text = format!(
        "rotula {VERSION}\n{name}\nACCELERATION TIME SERIES IN UNITS OF G\nNPTS={points:>7}, DT= {dt:.decimals$} SEC\n"
    );
    for row in record.values.chunks(5) {
        for value in row {
            // Fortran's readers expect a signed exponent of two digits.
            let shown = format!("{:.7E}", if value.abs() < 1e-90 { 0.0 } else { value / G });
            let (mantissa, exponent) = shown.split_once('E').unwrap_or_default();
            let _ = write!(text, "{mantissa:>11}E{:+03}", exponent.parse().unwrap_or(0));
        }
        text.push('\n');
    }
    text
}

fn write_hdf5(path: &Path, motions: &Motions, progress: &dyn Progress) -> hdf5::Result<()> {
    let file = hdf5_file::create(path, &motions.source.text)?;
    for (index, set) in motions.sets.iter().enumerate() {
        let group = file.create_group(&format!("sets/{index}"))?;
        for (axis, component) in set.components() {
            let values = &component.record.values;
            numbers(&group, AXES[axis], &[values.len()], values, "m/s^2")?;
            let dataset = group.dataset(AXES[axis])?;
            label(&dataset, "origin", &component.origin.to_string())?;
            for (name, value) in [("dt", component.record.dt), ("scale", component.scale)] {
                dataset.new_attr::<f64>().create(name)?.write_scalar(&value)?;
            }
        }
        progress.advance(1);
    }
    file.flush()?;
    file.close()
}
