//! Splits plain text into a header and rows of numbers, however it is delimited.

use std::collections::HashMap;
use std::ops::Range;

use super::delimiter;
use super::lines::Lines;
use super::number::{number, split_at_signs};
use crate::error::Result;
use crate::words::say;

pub const COMMENTS: [char; 4] = ['#', '%', '!', '$'];
/// The last lines, from which the columns of numbers are told from those of remarks.
const SAMPLED: usize = 200;

pub struct Row {
    /// Counted from zero.
    pub line: usize,
    pub values: Vec<f64>,
    has_remark: bool,
}

pub struct Cells {
    /// None for runs of blanks.
    delimiter: Option<char>,
    /// The columns that are empty before the first number.
    indent: usize,
    /// Where most rows have their numbers.
    usual: Range<usize>,
    /// Not empty. Lines before the first are the header.
    pub rows: Vec<Row>,
}

impl Cells {
    pub fn of(file: &Lines) -> Result<Self> {
        let mut cells = Self { delimiter: delimiter::of(file), indent: 0, usual: 0..0, rows: Vec::new() };
        cells.usual = cells.usual_columns(file);
        // Text after a row is a footer, unless another row follows it.
        let mut interruption: Option<(usize, String)> = None;
        let mut marks = [None; 2];
        for (line, text) in file.lines.iter().enumerate() {
            let mut all = cells.split(text);
            let has_remark = cells.drop_remarks(&mut all);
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
                // A title may begin with numbers.
                if cells.rows.len() < 3 && cells.rows.iter().all(|row| row.has_remark) {
                    cells.rows = Vec::new();
                    marks = [None; 2];
                }
                if !cells.rows.is_empty() && !all[first].starts_with(COMMENTS) {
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
            cells.rows.push(Row { line, values, has_remark });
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
        cells.drop_title(file);
        cells.refuse_spoilt_first_row(file)?;
        Ok(cells)
    }

    /// Those of the first row. The last may be shorter.
    pub fn columns(&self) -> Vec<Vec<f64>> {
        let column = |k: usize| self.rows.iter().filter_map(|row| row.values.get(k).copied()).collect();
        (0..self.rows[0].values.len()).map(column).collect()
    }

    fn usual_columns(&self, file: &Lines) -> Range<usize> {
        let lines: Vec<_> = file.lines.iter().rev().filter(|line| !line.trim().is_empty()).take(2 * SAMPLED).collect();
        let mut votes: HashMap<_, usize> = HashMap::new();
        for cells in lines[..lines.len().div_ceil(2)].iter().map(|line| self.split(line)) {
            if let Some(first) = cells.iter().position(|cell| looks_numeric(cell)) {
                let count = cells[first..].iter().take_while(|cell| looks_numeric(cell)).count();
                *votes.entry((first + count, first)).or_default() += 1;
            }
        }
        votes.into_iter().max_by_key(|&(columns, count)| (count, columns)).map_or(0..0, |((end, first), _)| first..end)
    }

    /// Takes the text beside a row's numbers away, and tells whether there was any. Among blanks, a lone number
    /// with words is more likely a title or a footer.
    fn drop_remarks(&self, cells: &mut Vec<String>) -> bool {
        let Range { start, end } = self.usual.clone();
        let is_text = |cell: &String| !looks_numeric(cell) && !marks_a_hole(cell);
        let fits = cells.get(start..end).is_some_and(|own| own.iter().all(|cell| looks_numeric(cell)));
        let fewest = if self.delimiter.is_none() || start > 0 { 2 } else { 1 };
        if !fits || end - start < fewest {
            return false;
        }
        let first = |cells: &[String]| cells.iter().find(|cell| !cell.is_empty()).is_some_and(is_text);
        let before = first(&cells[..start]) && !cells[0].starts_with(COMMENTS);
        let after = first(&cells[end..]);
        if before {
            cells[..start].fill(String::new());
        }
        if after {
            cells.truncate(end);
        }
        before || after
    }

    /// A first line of numbers and words is a title, unless the rows are like that or their first column rises from it.
    fn drop_title(&mut self, file: &Lines) {
        let ([first, second, third, ..], remarked) = (&self.rows[..], self.rows.iter().filter(|row| row.has_remark))
        else {
            return;
        };
        let [a, b, c] = [first, second, third].map(|row| row.values[0]);
        let goes_on = first.values.len() > 1 && a < b && b < c;
        if first.has_remark && !goes_on && 2 * remarked.count() < self.rows.len() {
            if first.values.iter().any(|value| value.fract() != 0.0) {
                file.warn(first.line, say!(MotionLineIsTitle));
            }
            self.rows.remove(0);
        }
    }

    /// A first row with a spoilt cell would otherwise pass for a header, and its sample be lost.
    fn refuse_spoilt_first_row(&self, file: &Lines) -> Result<()> {
        let cells_of = |text: &str| match self.delimiter {
            Some(_) => self.names(text, self.rows[0].values.len()),
            None => self.split(text.trim_start_matches(COMMENTS)),
        };
        let above = (0..self.rows[0].line)
            .rev()
            .map(|line| (line, cells_of(&file.lines[line])))
            .find(|(_, cells)| !cells.is_empty());
        let (Some((line, cells)), [first, second, ..]) = (above, &self.rows[..]) else {
            return Ok(());
        };
        if cells.len() != first.values.len() || file.lines[line].starts_with(COMMENTS) {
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

    /// A header line's cells, in line with the numbers, of which a row has `width`.
    pub fn names(&self, line: &str, width: usize) -> Vec<String> {
        let line = line.trim_start_matches(COMMENTS);
        let has_remarks = self.rows.iter().any(|row| row.has_remark);
        let within = |names: Vec<String>| -> Vec<_> {
            names.into_iter().skip(self.indent).take(if has_remarks { width } else { usize::MAX }).collect()
        };
        if self.delimiter.is_some() {
            return within(self.split(line));
        }
        // Between blanks, units in brackets belong to the name before them.
        let mut words: Vec<String> = Vec::new();
        for word in line.split_whitespace() {
            match words.last_mut() {
                Some(name) if word.starts_with(['(', '[']) => *name = format!("{name} {word}"),
                _ => words.push(word.into()),
            }
        }
        // A name of several words ends at wider blanks, at a mark, or with its units.
        let parted = |parts: Vec<&str>| {
            parts.into_iter().map(str::trim).filter(|part| !part.is_empty()).map(String::from).collect()
        };
        let others: [Vec<_>; 3] = [
            parted(line.split('\t').flat_map(|part| part.split("  ")).collect()),
            parted(line.split([',', ';', '|']).collect()),
            parted(line.split_inclusive([')', ']']).collect()),
        ];
        let ways = [words.clone()].into_iter().chain(others);
        ways.map(within).find(|names| names.len() == width).unwrap_or(words)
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
        if self.delimiter.is_none() && cells.iter().any(|cell| cell.matches('.').count() > 1) {
            cells = touching(line).unwrap_or(cells);
        }
        while cells.pop_if(|cell| cell.is_empty()).is_some() {}
        cells
    }
}

/// Fortran's fields, which touch at a sign or fill their width.
fn touching(line: &str) -> Option<Vec<String>> {
    let is_real = |field: &&str| field.contains('.') && number(field).is_some();
    let line = line.trim_end();
    let count = line.matches('.').count();
    let mut fields: Vec<_> = line.split_whitespace().flat_map(split_at_signs).collect();
    if !fields.iter().all(is_real) && line.len().is_multiple_of(count) && line.is_ascii() {
        let width = line.len() / count;
        fields = (0..count).map(|k| &line[k * width..][..width]).collect();
        if fields.iter().any(|field| field.find('.') != fields[0].find('.')) {
            return None;
        }
    }
    fields.into_iter().map(|field| Some(field.trim()).filter(is_real).map(String::from)).collect()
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
