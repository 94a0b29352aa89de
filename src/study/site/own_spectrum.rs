//! `site.spectrum`: a table of 5 % ordinates, in the study or in a file.

use crate::code::{Code, G, Ordinates, Spectrum};
use crate::error::Result;
use crate::motion::read;
use crate::notes::Notes;
use crate::study::item::{Item, Table};
use crate::study::records::units;
use crate::text::figure;

/// The largest ordinate of a design spectrum lies well within these, in g.
const PLAUSIBLE: std::ops::RangeInclusive<f64> = 0.01..=8.0;

pub fn read(item: &Item, code: Code, notes: &mut Notes) -> Result<Spectrum> {
    let table = item.table(&["file", "periods", "horizontal", "vertical", "units", "source", "columns"])?;
    let units = table.optional("units", units)?;
    let (source, columns) = match table.one_of(&["file", "periods"])? {
        ("file", file) => {
            table.forbid(&["horizontal", "vertical"], "with `file`, which holds the ordinates")?;
            let (columns, warnings) = read::spectrum_columns(&file.path()?, units, table.optional("columns", chosen)?)
                .map_err(|error| error.at(&file.place()))?;
            warnings.into_iter().for_each(|warning| notes.warn(warning));
            notes.used_file(file.text()?, &file.path()?);
            (file, columns)
        }
        (_, periods) => {
            table.forbid(&["columns"], "without `file`")?;
            (periods, written_columns(&table, units.map_or(1.0, read::Units::in_si))?)
        }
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
    let mut ordinates = columns[1..].iter().map(|column| {
        let largest = column.iter().fold(0.0, |largest: f64, &ordinate| largest.max(ordinate));
        if let Some((period, _)) =
            periods.iter().zip(column).find(|(_, ordinate)| **ordinate <= 1e-6 * largest.max(1e-3))
        {
            return Err(source.error(
                format!("has no positive ordinate at {period} s"),
                "ordinates are accelerations; at 0 s, give the ground's",
            ));
        }
        if !PLAUSIBLE.contains(&(largest / G)) {
            notes.warn(format!("`site.spectrum` peaks at an implausible {} g: check its `units`", figure(largest / G)));
        }
        Ok(Ordinates(periods.iter().copied().zip(column.iter().copied()).collect()))
    });
    let (horizontal, vertical) = (ordinates.next().transpose()?, ordinates.next().transpose()?);
    let horizontal = horizontal.ok_or_else(|| source.error("has no ordinates", "give one for each period"))?;
    let vertical = vertical.unwrap_or_else(|| {
        let origin = if code == Code::Ncsp07 { "NCSP-07 §3.5.1.2" } else { "NCSE-02 §2.6" };
        notes.assume("site.spectrum.vertical", "0.7 of the horizontal", origin);
        horizontal.vertical_by_share()
    });
    Ok(Spectrum::Table([horizontal, vertical], None))
}

/// They are counted from 1.
fn chosen(item: &Item) -> Result<read::Columns> {
    let table = item.table(&["period", "frequency", "horizontal", "vertical"])?;
    let column = |item: &Item| item.whole(1..=10_000).map(|number| number as usize - 1);
    let (key, first) = table.one_of(&["period", "frequency"])?;
    let columns = read::Columns {
        abscissa: (column(&first)?, if key == "period" { read::Abscissa::Period } else { read::Abscissa::Frequency }),
        horizontal: column(&table.require("horizontal")?)?,
        vertical: table.optional("vertical", column)?,
    };
    if [Some(columns.horizontal), columns.vertical].contains(&Some(columns.abscissa.0)) {
        return Err(item.error(format!("takes the column of the {key} for an ordinate"), "count the columns from 1"));
    }
    Ok(columns)
}

/// The periods, then each list of ordinates in m/s².
fn written_columns(table: &Table, unit: f64) -> Result<Vec<Vec<f64>>> {
    let numbers = |item: &Item| item.list()?.iter().map(Item::number).collect::<Result<Vec<_>>>();
    let mut columns = vec![numbers(&table.require("periods")?)?];
    for item in [table.require("horizontal")?].into_iter().chain(table.get("vertical")) {
        let ordinates = numbers(&item)?;
        if ordinates.len() != columns[0].len() {
            return Err(item.error(
                format!("has {} values for {} periods", ordinates.len(), columns[0].len()),
                "give one for each period",
            ));
        }
        columns.push(ordinates.iter().map(|ordinate| ordinate * unit).collect());
    }
    Ok(columns)
}
