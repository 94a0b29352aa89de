//! Mexico's Archivo Estándar de Aceleración 2.0: `LABEL : value` lines, then a column for each channel.

use super::figures::plain;
use super::lines::Lines;
use super::number::{count, number};
use super::series::Series;
use super::time;
use super::units::Units;
use crate::error::Result;

const SEARCHED: usize = 200;
const FIELD_WIDTH: usize = 10;
/// The rows that a file may have beyond those that it counts.
const UNCOUNTED: usize = 2;

pub(super) fn read(file: &Lines) -> Result<Option<Vec<Series>>> {
    let header: Vec<_> = file.lines.iter().take(SEARCHED).map(|line| plain(line)).collect();
    let Some(title) = header.iter().position(|line| line.contains("archivo estandar de aceleraci")) else {
        return Ok(None);
    };
    let fields = |label: &'static str| {
        let lines = header.iter().enumerate().filter(move |(_, text)| text.trim_start().starts_with(label));
        lines.filter_map(|(line, text)| Some((line, text.split_once(':')?.1)))
    };
    // One line lists channels 1 to 6, and the next the others.
    let list = |label| -> Vec<_> {
        let items = fields(label).flat_map(|(line, text)| text.split('/').map(move |item| (line, item.trim())));
        items.filter_map(|(line, item)| Some((line, number(item)?))).collect()
    };
    let [steps, rates, counts] = ["intervalo de muestreo", "vel. de muestreo", "num. total de muestras"].map(list);
    let units =
        fields("unidades de los datos").next().and_then(|(_, text)| text.split([' ', '(', ')']).find_map(Units::named));
    let data = header.iter().rposition(|line| line.contains("datos de aceleraci")).unwrap_or(title);
    let ruler = (data..header.len()).filter(|&line| header[line].trim_start().starts_with("---------+")).nth(1);
    let start = ruler.ok_or_else(|| file.unreadable_header(data, "where the samples begin"))? + 1;
    if counts.is_empty() {
        return Err(file.unreadable_header(title, "the counts"));
    }

    let mut columns = vec![Vec::new(); counts.len()];
    let rows = (start..file.lines.len()).filter(|&line| !file.lines[line].trim().is_empty());
    for (row, line) in rows.enumerate() {
        for (column, value) in columns.iter_mut().zip(values(file, line, counts.len())?) {
            // A channel may end before the others, and then stays blank.
            if value.is_some() && column.len() < row {
                return Err(file.hole(line - 1, ""));
            }
            column.extend(value);
        }
    }
    let channel = |(k, (values, &(line, stated))): (usize, (Vec<f64>, &(usize, f64)))| {
        let points = count(stated).ok_or_else(|| file.unreadable_header(line, "the counts"))?;
        let points = if (points..=points + UNCOUNTED).contains(&values.len()) { values.len() } else { points };
        // The step is rounded, as 0.004 s for 256 samples a second.
        let step = steps.get(k).map(|step| step.1);
        let by_rate = rates.get(k).map(|rate| time::tidy(1.0 / rate.1));
        let dt = by_rate.filter(|by_rate| step.is_none_or(|step| (step / by_rate - 1.0).abs() < 0.05)).or(step);
        Ok(Series { values: file.counted(values, line, points)?, units, dt })
    };
    columns.into_iter().zip(&counts).enumerate().map(channel).collect::<Result<_>>().map(Some)
}

/// By channel.
fn values(file: &Lines, line: usize, channels: usize) -> Result<Vec<Option<f64>>> {
    let values = file.fields(line..line + 1, FIELD_WIDTH)?;
    if values.len() == channels {
        return Ok(values.into_iter().map(Some).collect());
    }
    let fields = file.lines[line].trim_end().as_bytes().chunks(FIELD_WIDTH);
    let placed: Vec<_> = fields.map(|field| number(str::from_utf8(field).ok()?.trim())).collect();
    match placed.len() <= channels && placed.iter().flatten().eq(&values) {
        true => Ok(placed),
        false => Err(file.error_at(
            line,
            format!("this row has {} values, for {channels} channels", values.len()),
            "the file is damaged: get it again",
        )),
    }
}
