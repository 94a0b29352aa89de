//! A record file as lines, whatever their ends, and the numbers on them.

use std::cell::RefCell;
use std::fmt::Display;
use std::path::Path;

use super::number::{count, number, split_at_signs};
use super::workbook;
use crate::error::{Error, Result};
use crate::text;
use crate::words::{Message, say};

pub struct Lines<'a> {
    path: &'a Path,
    /// Its name, in a workbook.
    pub sheet: Option<String>,
    pub lines: Vec<String>,
    pub warnings: RefCell<Vec<Message>>,
}

impl<'a> Lines<'a> {
    /// Those of a text file, or the rows of a workbook's sheet.
    pub fn of(path: &'a Path, bytes: &[u8]) -> Result<Self> {
        let (text, sheet, warning) = match workbook::sheet(path, bytes)? {
            Some((sheet, warning)) => (sheet.text, Some(sheet.name), warning),
            None => (text::decoded(path, bytes)?, None, None),
        };
        // Each line is a string and a row, each value is kept a few times, and the cells of one line are strings too.
        let lines = text.split(['\n', '\r']).filter(|line| !line.is_empty());
        let (count, longest) = lines.fold((0, 0), |(count, longest), line| (count + 1, line.len().max(longest)));
        let values = text.bytes().filter(|byte| b" \t,;".contains(byte)).count().min(text.len() / 2);
        let ends = text.bytes().filter(|&byte| byte == b'\n').count().max(count);
        text::require_memory(path, (2 * text.len() + 130 * count + 50 * ends + 24 * values + 60 * longest) as f64)?;
        Ok(Self { sheet, warnings: RefCell::new(warning.into_iter().collect()), ..Self::new(path, &text) })
    }

    pub fn new(path: &'a Path, text: &str) -> Self {
        let plain = |c| match c {
            '\u{2212}' | '\u{2013}' => '-',
            '\u{a0}' | '\u{202f}' | '\u{feff}' | '\u{1a}' => ' ',
            _ => c,
        };
        let lines = text.split('\n').flat_map(|line| line.trim_end_matches('\r').split('\r'));
        Self {
            path,
            sheet: None,
            lines: lines.map(|line| line.chars().map(plain).collect()).collect(),
            warnings: RefCell::default(),
        }
    }

    pub fn error(&self, problem: impl Display, remedy: impl Into<String>) -> Error {
        Error::input(format!("{}: {problem}", self.path.display()), remedy)
    }

    /// `line` counts from zero.
    pub fn error_at(&self, line: usize, problem: impl Display, remedy: impl Into<String>) -> Error {
        Error::input(format!("{}, line {}: {problem}", self.path.display(), line + 1), remedy)
    }

    pub fn warn(&self, line: usize, warning: Message) {
        let place = say!(AtLine { file: self.path.display().to_string(), line: line + 1 });
        self.warnings.borrow_mut().push(Message::list(": ", [place, warning]));
    }

    /// Time `k` breaks the step.
    pub fn uneven(&self, line: usize, times: &[f64], k: usize) -> Error {
        let problem = format!("the time steps are uneven: {} follows {}", times[k], times[k - 1]);
        self.error_at(
            line,
            problem,
            "use the corrected record, restore the missing rows, or resample it at a constant step",
        )
    }

    /// The 15 of `Format=(5F15.6)`.
    pub fn field_width(&self, line: usize) -> Result<usize> {
        let format = self.lines[line].rsplit('(').next().unwrap_or_default();
        let width = format.split(char::is_alphabetic).next_back().and_then(|rest| rest.split(['.', ')']).next());
        let width = width.and_then(number).and_then(count).filter(|&width| width > 0);
        width.ok_or_else(|| self.unreadable_header(line, "the Fortran format"))
    }

    pub fn hole(&self, line: usize, cell: &str) -> Error {
        let problem = match cell {
            "" => "a value is missing".into(),
            _ => format!("`{}` is not a usable number", cell.chars().take(40).collect::<String>()),
        };
        self.error_at(line, problem, "a record must have no holes: mend the value, or get the file again")
    }

    /// Every number on the given lines, which hold nothing else. Fields may touch at a sign.
    pub fn numbers(&self, lines: std::ops::Range<usize>) -> Result<Vec<f64>> {
        let mut values = Vec::new();
        for line in lines {
            for field in self.lines[line].split_whitespace().flat_map(split_at_signs) {
                values.push(number(field).ok_or_else(|| self.hole(line, field))?);
            }
        }
        Ok(values)
    }

    /// As [`Self::numbers`], for fields `width` characters wide, which may touch anywhere.
    pub fn fields(&self, lines: std::ops::Range<usize>, width: usize) -> Result<Vec<f64>> {
        let mut values = Vec::new();
        for line in lines {
            let by_width = |error| {
                let fields = self.lines[line].trim_end().as_bytes().chunks(width);
                let whole = |field: &[u8]| number(str::from_utf8(field).ok().filter(|_| field.len() == width)?.trim());
                fields.map(whole).collect::<Option<Vec<_>>>().ok_or(error)
            };
            values.extend(self.numbers(line..line + 1).or_else(by_width)?);
        }
        Ok(values)
    }

    pub fn unreadable_header(&self, line: usize, what: &str) -> Error {
        self.error_at(line, format!("cannot read {what} in the header"), "the file is damaged: get it again")
    }

    /// The lines that hold `phrase`, which is in lower case, in any case.
    pub fn all_with(&self, phrase: &str) -> impl Iterator<Item = usize> {
        (0..self.lines.len()).filter(move |&line| self.has(line, phrase))
    }

    /// The first line from `start` on that holds one of `phrases`, or else the end.
    pub fn next_with(&self, start: usize, phrases: &[&str]) -> usize {
        let found = (start..self.lines.len()).find(|&line| phrases.iter().any(|phrase| self.has(line, phrase)));
        found.unwrap_or(self.lines.len())
    }

    pub fn has(&self, line: usize, phrase: &str) -> bool {
        self.lines[line].as_bytes().windows(phrase.len()).any(|part| part.eq_ignore_ascii_case(phrase.as_bytes()))
    }

    /// Refuses values whose count is not the one that the header gives on `line`.
    pub fn counted(&self, values: Vec<f64>, line: usize, count: usize) -> Result<Vec<f64>> {
        if values.len() == count {
            return Ok(values);
        }
        let problem = format!("the header gives a count of {count} points, but there are {}", values.len());
        Err(self.error_at(line, problem, "the file is cut short or was edited: get it again, or mend the count"))
    }
}
