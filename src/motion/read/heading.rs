//! What the text above a table says of its columns.

use super::cells::Cells;
use super::figures::{Figure, Figures, plain};
use super::lines::Lines;
use super::series::not_acceleration;
use super::units::{Content, Units};
use crate::error::Result;

const SHORT_NAMES: [&str; 13] =
    ["t", "time", "tiempo", "f", "h", "v", "x", "z", "ns", "ew", "ud", "horizontal", "vertical"];

pub struct Heading<'a> {
    pub lines: &'a [String],
    pub figures: Figures,
    /// The line that names each column, and those names.
    pub names: Option<(usize, Vec<String>)>,
    /// Whether the numbers change sign, as those of a spectrum never do.
    is_signed: bool,
}

impl<'a> Heading<'a> {
    pub fn of(file: &'a Lines, cells: &Cells, width: usize) -> Self {
        let lines = &file.lines[..cells.rows[0].line];
        let mut worded = lines.iter().enumerate().rev().filter(|(_, line)| line.contains(char::is_alphabetic));
        let mut named = || {
            worded.next().map(|(line, text)| (line, cells.names(text, width))).filter(|(_, names)| names.len() == width)
        };
        let mut names = named();
        // Units may have a row of their own, under the names.
        if let Some((_, units)) = names.as_mut().filter(|(_, names)| names.iter().all(|name| is_units(name)))
            && let Some((_, above)) = named()
        {
            for (units, name) in units.iter_mut().zip(above) {
                *units = format!("{name} ({})", units.trim_matches(['(', ')', '[', ']']));
            }
        }
        // Over many columns, a title of as many words is more likely than names without meaning.
        let meaningful = |name: &&String| {
            Content::named(name).is_some()
                || Units::declared(name).is_some()
                || name.contains(['%', '(', '['])
                || SHORT_NAMES.contains(&name.to_lowercase().as_str())
        };
        let names = names.filter(|(_, names)| width <= 3 || names.iter().filter(meaningful).count() > 1);
        // "Sampling frequency, 50 Hz" names no column of frequencies.
        let figures = Figures::of(lines, 0);
        let names = names.filter(|(line, names)| {
            !figures.states_a_step(*line) || names.iter().all(|name| Content::named(name) != Some(Content::Spectrum))
        });
        let is_signed =
            cells.rows.iter().any(|row| row.values.iter().skip(usize::from(width > 1)).any(|&value| value < 0.0));
        Self { lines, figures, names, is_signed }
    }

    /// What a title or a name says that the numbers are.
    fn content(&self, text: &str) -> Option<Content> {
        // "Corner frequency: 0.1 Hz" and "spectrum-compatible" only mention one.
        let lower = text.to_lowercase();
        let only_mentions = lower.contains(|c: char| c.is_ascii_digit() || c == ':')
            || ["compatib", "match", "ajust", "accelerogram", "acelerograma"].iter().any(|word| lower.contains(word));
        if self.is_signed && only_mentions { Content::of_history(text) } else { Content::named(text) }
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

    /// Whether it says that the rows follow one another in time.
    pub fn tells_of_time(&self) -> bool {
        let has_word = |line: &String| {
            plain(line).split(|c: char| !c.is_alphabetic()).any(|word| ["time", "tiempo"].contains(&word))
        };
        self.figures.step().is_some() || self.lines.iter().any(has_word)
    }

    /// Refuses `values` if the heading states another count.
    pub fn counted(&self, file: &Lines, values: Vec<f64>) -> Result<Vec<f64>> {
        match self.figures.count() {
            Some(Figure { line, value }) => file.counted(values, line, value),
            None => Ok(values),
        }
    }

    /// A column's own units, or else those of the whole file.
    pub fn units(&self, file: &Lines, column: Option<usize>) -> Result<Option<Units>> {
        let name = column.map_or("", |column| self.name(column));
        if let Some(units) = Units::declared(name).or(Units::named(name)) {
            return Ok(Some(units));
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
    pub fn acceleration_columns(&self, file: &Lines, times: Option<usize>, columns: Vec<usize>) -> Result<Vec<usize>> {
        let content = |column: usize| {
            let by_units = content_of_units(self.name(column));
            // Only the column of times can make a signed table a spectrum, by being in Hz.
            let counts = |content: &Content| *content != Content::Spectrum || !self.is_signed || Some(column) == times;
            self.content(self.name(column)).or(by_units.filter(counts))
        };
        let names_line = self.names.as_ref().map_or(0, |(line, _)| *line);
        if times.and_then(content) == Some(Content::Spectrum) {
            return Err(not_acceleration(file, names_line, "a spectrum"));
        }
        let unusable = |&column: &usize| content(column).and_then(Content::unusable);
        let usable: Vec<_> = columns.iter().filter(|column| unusable(column).is_none()).copied().collect();
        if let Some(what) = columns.first().and_then(unusable).filter(|_| usable.is_empty()) {
            return Err(not_acceleration(file, names_line, what));
        }
        if usable.iter().all(|&column| content(column).is_none()) {
            self.refuse_other_content(file)?;
        }
        Ok(usable)
    }

    /// The title nearest the numbers that says what they are must say accelerations.
    pub fn refuse_other_content(&self, file: &Lines) -> Result<()> {
        let said = |(line, text): (usize, &String)| {
            // "Frequency range: 0.1-30 Hz" and "Peak velocity = 12" state a figure, not the content.
            let states_a_figure = text.split_once([':', '=']).is_some_and(|(label, rest)| {
                Content::named(label).is_some() && rest.contains(|c: char| c.is_ascii_digit())
            });
            let named = self.content(text).filter(|_| !states_a_figure && !self.figures.states_a_step(line));
            let by_units = || {
                Units::declared(text).map(|_| Content::Acceleration).or_else(|| {
                    content_of_units(text.split_once(':')?.1).filter(|_| text.to_lowercase().contains("unit"))
                })
            };
            Some((line, named.or_else(by_units)?))
        };
        match self.lines.iter().enumerate().rev().find_map(said) {
            Some((line, content)) => content.unusable().map_or(Ok(()), |what| Err(not_acceleration(file, line, what))),
            None => Ok(()),
        }
    }
}

fn is_units(name: &str) -> bool {
    let bare = name.trim_matches(['(', ')', '[', ']']).to_lowercase();
    Units::named(&bare).is_some()
        || content_of_units(&bare).is_some()
        || ["", "-", "s", "sec", "secs", "seconds", "seg", "segundos", "ms", "msec", "rad/s"].contains(&bare.as_str())
}

/// What a column holds if its name gives only units, as in `v (cm/s)`.
pub fn content_of_units(name: &str) -> Option<Content> {
    let units = name.rsplit(['(', '[']).next()?.trim().trim_end_matches([')', ']']).trim().to_lowercase();
    match units.replace("sec", "s").as_str() {
        "m/s" | "cm/s" | "mm/s" | "in/s" => Some(Content::Velocity),
        "m" | "cm" | "mm" | "in" => Some(Content::Displacement),
        "hz" => Some(Content::Spectrum),
        _ => None,
    }
}
