//! Splits plain text into a header and rows of numbers, however it is delimited.

use super::lines::{Lines, number};
use crate::error::Result;

pub struct Row {
    /// Counted from zero.
    pub line: usize,
    pub values: Vec<f64>,
}

pub struct Cells {
    /// None for runs of blanks.
    delimiter: Option<char>,
    /// The columns that are empty before the first number.
    indent: usize,
    /// Not empty. Lines before the first are the header.
    pub rows: Vec<Row>,
}

impl Cells {
    pub fn of(file: &Lines) -> Result<Self> {
        let mut cells = Self { delimiter: delimiter(file), indent: 0, rows: Vec::new() };
        // Text after a row is a footer, unless another row follows it.
        let mut interruption: Option<(usize, String)> = None;
        let mut marks = [None; 2];
        for (line, text) in file.lines.iter().enumerate() {
            let all = cells.split(text);
            let Some(first) = all.iter().position(|cell| !cell.is_empty()) else {
                continue;
            };
            let is_data = |cell: &String| cell.is_empty() || looks_numeric(cell) || marks_a_hole(cell);
            let is_row = if cells.rows.is_empty() {
                all.iter().all(is_data) && !is_ruler(&all[first])
            } else {
                is_data(&all[first]) && !is_ruler(&all[first])
            };
            if !is_row {
                if !cells.rows.is_empty() && !all[first].starts_with(['#', '%', '!']) {
                    interruption.get_or_insert((line, all[first].clone()));
                }
                continue;
            }
            if let Some((line, cell)) = interruption {
                return Err(file.hole(line, &cell));
            }
            if cells.rows.is_empty() {
                cells.indent = first;
            }
            let own = &all[cells.indent.min(first)..];
            for (seen, mark) in marks.iter_mut().zip(['.', ',']) {
                *seen = seen.or(own.iter().any(|cell| cell.contains(mark)).then_some(line));
            }
            let values = own.iter().map(|cell| number(cell).ok_or_else(|| file.hole(line, cell)));
            let values = values.collect::<Result<_>>()?;
            cells.rows.push(Row { line, values });
        }
        if let [Some(point), Some(comma)] = marks {
            let problem = "the numbers mix decimal points and commas, so one may mark thousands";
            return Err(file.error_at(
                point.max(comma),
                problem,
                "save them with one decimal mark and no thousands separator",
            ));
        }
        if cells.rows.is_empty() {
            return Err(file.error("there are no rows of numbers", "use one of the formats in docs/records.md"));
        }
        cells.refuse_spoilt_first_row(file)?;
        Ok(cells)
    }

    /// A first row with a spoilt cell would otherwise pass for a header, and its sample be lost.
    fn refuse_spoilt_first_row(&self, file: &Lines) -> Result<()> {
        let above = (0..self.rows[0].line)
            .rev()
            .map(|line| (line, self.names(&file.lines[line])))
            .find(|(_, cells)| !cells.is_empty());
        let (Some((line, cells)), [first, second, ..]) = (above, &self.rows[..]) else {
            return Ok(());
        };
        if cells.len() != first.values.len() || file.lines[line].starts_with(['#', '%', '!']) {
            return Ok(());
        }
        let step = second.values[0] - first.values[0];
        let comes_before = number(&cells[0]).is_some_and(|time| (first.values[0] - step - time).abs() < 0.1 * step);
        let all_figures =
            cells.iter().all(|cell| cell.contains(char::is_numeric)) && cells.iter().any(|cell| number(cell).is_some());
        match cells.iter().find(|cell| number(cell).is_none()) {
            Some(spoilt) if comes_before || all_figures => Err(file.hole(line, spoilt)),
            _ => Ok(()),
        }
    }

    /// A header line's cells, in line with the numbers.
    pub fn names(&self, line: &str) -> Vec<String> {
        let line = line.trim_start_matches(['#', '%', '!']);
        if self.delimiter.is_some() {
            return self.split(line).into_iter().skip(self.indent).collect();
        }
        // Between blanks, units in brackets belong to the name before them.
        let mut names: Vec<String> = Vec::new();
        for word in line.split_whitespace() {
            match names.last_mut() {
                Some(name) if word.starts_with(['(', '[']) => *name = format!("{name} {word}"),
                _ => names.push(word.into()),
            }
        }
        names
    }

    /// A line's cells without quotes, blanks or the empty ones at its end.
    fn split(&self, line: &str) -> Vec<String> {
        let mut quoted = false;
        let parts = line.split(|c: char| {
            quoted ^= c == '"';
            !quoted && self.delimiter.map_or(c.is_whitespace(), |delimiter| c == delimiter)
        });
        let parts = parts.filter(|part| self.delimiter.is_some() || !part.is_empty());
        let mut cells: Vec<String> = parts.map(|part| part.trim().trim_matches(['"', '\'']).trim().into()).collect();
        while cells.pop_if(|cell| cell.is_empty()).is_some() {}
        cells
    }
}

/// Judged from the lines that hold only numbers.
fn delimiter(file: &Lines) -> Option<char> {
    let numeric = |line: &&String| {
        line.contains(|c: char| c.is_ascii_digit())
            && line.chars().all(|c| c.is_ascii_digit() || " \t,;|.+-eEdD\"'".contains(c))
    };
    // Quoted stretches hide their commas.
    let unquoted = |line: &String| line.split('"').step_by(2).collect::<Vec<_>>().join("0");
    let sample: Vec<String> = file.lines.iter().rev().filter(numeric).take(500).map(unquoted).collect();
    let usual = |test: &dyn Fn(&str) -> bool| 2 * sample.iter().filter(|line| test(line)).count() > sample.len();
    if let Some(mark) = [';', '|'].into_iter().find(|&mark| usual(&|line| line.contains(mark))) {
        return Some(mark);
    }
    let decimal = |word: &str| !word.contains('.') && !word.ends_with(',') && number(word).is_some();
    let separates = |line: &str| line.split_whitespace().any(|word| word.contains(',') && !decimal(word));
    // `3,25` is one number, unless what precedes the commas counts the rows.
    let leading = |line: &String| line.split_once(',').and_then(|(first, _)| number(first.trim()));
    let counts = sample.len() > 2
        && sample
            .windows(2)
            .all(|pair| leading(&pair[1]).is_some_and(|earlier| Some(earlier + 1.0) == leading(&pair[0])));
    let quoted = file.lines.iter().rev().find(numeric).is_some_and(|line| line.contains('"'));
    if usual(&separates) || counts || (quoted && usual(&|line| line.contains(','))) {
        return Some(',');
    }
    // A lone tab parts cells, of which some may be empty; tabs among blanks only align.
    let parted_by_tabs = |line: &str| {
        line.contains('\t') && !line.trim().contains("\t\t") && line.split('\t').all(|cell| !cell.trim().contains(' '))
    };
    usual(&parted_by_tabs).then_some('\t')
}

/// A number, or a spoilt one such as `0.12x`; not a date, a time of day or a word.
fn looks_numeric(cell: &str) -> bool {
    let digits = cell.trim_start_matches(['-', '+', '.', ',']);
    let spoilt = digits.contains(['.', ','])
        && !digits.contains([' ', '/', ':'])
        && digits.chars().filter(|c| c.is_alphabetic()).count() < 3;
    digits.starts_with(|c: char| c.is_ascii_digit()) && (spoilt || cell.replace(['D', 'd'], "e").parse::<f64>().is_ok())
}

/// What spreadsheets and programs write where a number is missing.
fn marks_a_hole(cell: &str) -> bool {
    let cell = cell.trim_start_matches(['-', '+']).to_lowercase();
    let spreadsheet = cell.starts_with('#')
        && !cell.contains(' ')
        && (cell.ends_with(['!', '?']) || ["#n/a", "#n/d", "#nv"].contains(&cell.as_str()));
    spreadsheet
        || cell.starts_with("err:")
        || ["nan", "inf", "infinity", "na", "n/a", "null", "none", "?"].contains(&cell.as_str())
}

/// A line of dashes under a heading.
fn is_ruler(cell: &str) -> bool {
    cell.len() > 2 && cell.chars().all(|c| "-=_".contains(c))
}
