//! `site.spectrum`: a table of 5 % ordinates, in the study or in a file.

use crate::code::{Code, G, Ordinates, Spectrum};
use crate::error::Result;
use crate::motion::read::{self, Abscissa, Units};
use crate::notes::Notes;
use crate::study::form::{Placed, Plain, Spot, Text, forbid, one_of};
use crate::study::keys;
use crate::study::record_files::units;
use crate::text::figure;
use crate::words::say;

/// The largest ordinate of a design spectrum lies well within these, in g.
const PLAUSIBLE: std::ops::RangeInclusive<f64> = 0.01..=8.0;

pub fn build(table: &keys::OwnSpectrum, code: Code, notes: &mut Notes) -> Result<Spectrum> {
    let units = table.units.build(units)?;
    one_of(&[&table.file, &table.periods])?;
    let (source, columns) = match table.file.get() {
        Some(file) => (file.spot(), file_columns(table, file, units, notes)?),
        None => (table.periods.spot(), written_columns(table, units.map_or(1.0, Units::in_si))?),
    };
    let periods = &columns[0];
    let disorder = periods.windows(2).find(|pair| pair[0] < 0.0 || pair[1] <= pair[0]);
    if let Some(pair) = disorder {
        return Err(source.error(
            format!("has the period {} after {}", pair[1], pair[0]),
            "periods are in s, and rise from zero or more",
        ));
    }
    if periods.len() < 2 || !(0.2..=1000.0).contains(&periods[periods.len() - 1]) {
        return Err(source
            .error("does not span the periods of a spectrum", "give two or more periods in s, up to 0.2 s or beyond"));
    }
    let Some(horizontal) = columns.get(1) else {
        return Err(source.error("has no ordinates", "give one for each period"));
    };
    let horizontal = ordinates(periods, horizontal, source, notes)?;
    let vertical = match columns.get(2) {
        Some(vertical) => ordinates(periods, vertical, source, notes)?,
        None => {
            let origin = if code == Code::Ncsp07 { "NCSP-07 §3.5.1.2" } else { "NCSE-02 §2.6" };
            notes.assume(&table.vertical.key(), say!(AssumedVerticalShare), origin);
            horizontal.vertical_by_share()
        }
    };
    Ok(Spectrum::Table([horizontal, vertical], None))
}

fn ordinates(periods: &[f64], column: &[f64], source: &Spot, notes: &mut Notes) -> Result<Ordinates> {
    let largest = column.iter().fold(0.0, |largest: f64, &ordinate| largest.max(ordinate));
    let rows = periods.iter().copied().zip(column.iter().copied());
    if let Some((period, _)) = rows.clone().find(|&(_, ordinate)| ordinate <= 1e-6 * largest.max(1e-3)) {
        let remedy = "ordinates are accelerations; at 0 s, give the ground's";
        return Err(source.error(format!("has no positive ordinate at {period} s"), remedy));
    }
    if !PLAUSIBLE.contains(&(largest / G)) {
        notes.warn(say!(OwnSpectrumImplausible { peak: figure(largest / G) }));
    }
    Ok(Ordinates(rows.collect()))
}

/// The periods, then each list of ordinates in m/s².
fn file_columns(
    table: &keys::OwnSpectrum,
    file: &Text,
    units: Option<Units>,
    notes: &mut Notes,
) -> Result<Vec<Vec<f64>>> {
    forbid(&[&table.horizontal, &table.vertical], "with `file`, which holds the ordinates")?;
    let chosen = table.columns.build(chosen)?;
    let (columns, warnings) =
        read::spectrum_columns(&file.path(), units, chosen).map_err(|error| error.at(&file.place()))?;
    warnings.into_iter().for_each(|warning| notes.warn(warning));
    notes.used_file(file, &file.path());
    Ok(columns)
}

/// The study counts them from 1.
fn chosen(table: &keys::TableColumns) -> Result<read::Columns> {
    one_of(&[&table.period, &table.frequency])?;
    let (key, abscissa) = if table.period.is_given() {
        (&table.period, Abscissa::Period)
    } else {
        (&table.frequency, Abscissa::Frequency)
    };
    let column = *key.required()?;
    if table.horizontal == column || table.vertical.value() == Some(column) {
        let problem = format!("takes the column of the {} for an ordinate", key.spot().name());
        return Err(table.spot.error(problem, "count the columns from 1"));
    }
    Ok(read::Columns {
        abscissa: (column - 1, abscissa),
        horizontal: table.horizontal - 1,
        vertical: table.vertical.value().map(|vertical| vertical - 1),
    })
}

/// The same, from the study's own lists.
fn written_columns(table: &keys::OwnSpectrum, unit: f64) -> Result<Vec<Vec<f64>>> {
    forbid(&[&table.columns], "without `file`")?;
    let mut columns = vec![table.periods.required()?.value()];
    table.horizontal.required()?;
    for key in [&table.horizontal, &table.vertical] {
        let Some(ordinates) = key.value() else { continue };
        if ordinates.len() != columns[0].len() {
            let problem = format!("has {} values for {} periods", ordinates.len(), columns[0].len());
            return Err(key.error(problem, "give one for each period"));
        }
        columns.push(ordinates.iter().map(|ordinate| ordinate * unit).collect());
    }
    Ok(columns)
}
