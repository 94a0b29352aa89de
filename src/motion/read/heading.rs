//! What the text above a table says of its columns.

use super::cells::Cells;
use super::lines::Lines;
use super::not_acceleration;
use super::units::{Content, Units};
use crate::error::Result;

pub struct Heading<'a> {
    lines: &'a [String],
    /// The line that names each column, and those names.
    pub names: Option<(usize, Vec<String>)>,
}

impl<'a> Heading<'a> {
    pub fn of(file: &'a Lines, cells: &Cells, width: usize) -> Self {
        let lines = &file.lines[..cells.rows[0].line];
        let mut worded = lines.iter().enumerate().rev().filter(|(_, line)| line.contains(char::is_alphabetic));
        let mut named =
            || worded.next().map(|(line, text)| (line, cells.names(text))).filter(|(_, names)| names.len() == width);
        let mut names = named();
        // Units may have a row of their own, under the names.
        if let Some((_, units)) =
            names.as_mut().filter(|(_, names)| names.iter().all(|name| Content::named(name).is_none()))
            && let Some((_, above)) = named()
        {
            for (units, name) in units.iter_mut().zip(above) {
                *units = format!("{name} ({})", units.trim_matches(['(', ')', '[', ']']));
            }
        }
        // Over many columns, a title of as many words is more likely than names without meaning.
        let meaningful = |names: &[String]| {
            names.iter().any(|name| Content::named(name).is_some() || Units::declared(name).is_some())
        };
        let names = names.filter(|(_, names)| {
            width <= 3 || names.iter().filter(|name| meaningful(std::slice::from_ref(name))).count() > 1
        });
        Self { lines, names }
    }

    fn name(&self, column: usize) -> &str {
        self.names.as_ref().map_or("", |(_, names)| &names[column])
    }

    /// What a unit of the column of times is, in seconds.
    pub fn seconds(&self, column: usize) -> f64 {
        let name = self.name(column).to_lowercase();
        let in_milliseconds = name.split(|c: char| !c.is_alphabetic()).any(|word| ["ms", "msec"].contains(&word));
        if in_milliseconds { 1e-3 } else { 1.0 }
    }

    /// A column's own units, or else those of the whole file.
    pub fn units(&self, file: &Lines, column: Option<usize>) -> Result<Option<Units>> {
        let name = column.map_or("", |column| self.name(column));
        if let Some(units) = Units::declared(name).or(Units::named(name)) {
            return Ok(Some(units));
        }
        if column.is_none() {
            self.acceleration_columns(file, 0..1)?;
        }
        let mut declared =
            self.lines.iter().enumerate().filter_map(|(line, text)| Some((line, Units::declared(text)?)));
        let Some((_, units)) = declared.next() else {
            return Ok(None);
        };
        match declared.find(|(_, other)| *other != units) {
            None => Ok(Some(units)),
            Some((line, other)) => Err(file.error_at(
                line,
                format!("the header gives both {units} and {other} as units"),
                "keep only the right ones",
            )),
        }
    }

    /// Those of `columns` that the heading does not give as something else.
    pub fn acceleration_columns(&self, file: &Lines, columns: std::ops::Range<usize>) -> Result<Vec<usize>> {
        let content = |column: usize| Content::named(self.name(column)).or_else(|| content_of_units(self.name(column)));
        let names_line = self.names.as_ref().map_or(0, |(line, _)| *line);
        if (0..columns.start).any(|column| content(column) == Some(Content::Spectrum)) {
            return Err(not_acceleration(file, names_line, "a spectrum"));
        }
        let unusable = |column: usize| content(column).and_then(Content::unusable);
        let usable: Vec<_> = columns.clone().filter(|&column| unusable(column).is_none()).collect();
        if let (true, Some(what)) = (usable.is_empty(), unusable(columns.start)) {
            return Err(not_acceleration(file, names_line, what));
        }
        // A title speaks for the columns only if nothing says that they are accelerations.
        let accelerates =
            |text: &String| Content::named(text) == Some(Content::Acceleration) || Units::declared(text).is_some();
        let said = |(line, text): (usize, &String)| {
            // "Frequency range: 0.1-30 Hz" and its like state a figure, not the content.
            let states_a_figure = text.contains(|c: char| c.is_ascii_digit()) && text.contains([':', '=']);
            Some((line, Content::named(text).filter(|_| !states_a_figure)?.unusable()?))
        };
        let nearest = self.lines.iter().enumerate().rev().take_while(|(_, text)| {
            !accelerates(text) || Content::named(text) == Some(Content::Spectrum) && self.names.is_none()
        });
        match nearest.filter_map(said).next() {
            Some((line, what)) => Err(not_acceleration(file, line, what)),
            None => Ok(usable),
        }
    }
}

/// What a column holds if its name gives only units, as in `v (cm/s)`.
fn content_of_units(name: &str) -> Option<Content> {
    let units = name.rsplit_once(['(', '['])?.1.trim_end_matches([')', ']']).trim().to_lowercase();
    match units.replace("sec", "s").as_str() {
        "m/s" | "cm/s" | "mm/s" | "in/s" => Some(Content::Velocity),
        "m" | "cm" | "mm" | "in" => Some(Content::Displacement),
        "hz" => Some(Content::Spectrum),
        _ => None,
    }
}
