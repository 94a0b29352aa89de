//! A spreadsheet's sheet as delimited text, with a line for each row.

use std::io::{self, Cursor, Read};
use std::path::Path;

use calamine::{Data, Ods, Reader, Xls, XlsOptions, Xlsx};

use super::ods;
use crate::error::{Error, Result};
use crate::text;
use crate::words::{Message, say};

/// In bytes: of all that a workbook unpacks to, which a full sheet of three columns stays within, and of a sheet's text.
const LARGEST: u64 = 200 << 20;
/// What the parser takes in memory for each of those bytes.
const MEMORY: f64 = 4.0;
const MOST_CELLS: usize = 8_000_000;
/// A sheet with fewer numbers is a cover, unless no other has as many.
const FEWEST_NUMBERS: usize = 10;

const ZIP: &[u8] = b"PK\x03\x04";
const COMPOUND: &[u8] = b"\xD0\xCF\x11\xE0";

#[derive(Default)]
pub struct Sheet {
    pub name: String,
    pub text: String,
    numbers: usize,
    /// The row and the column that the text has reached.
    at: (u32, u32),
}

type Parsed<T> = std::result::Result<T, Box<dyn std::error::Error>>;

/// None unless the `bytes` are a workbook's. With its first table, a warning if other sheets have tables too.
pub fn sheet(path: &Path, bytes: &[u8]) -> Result<Option<(Sheet, Option<Message>)>> {
    let sheets = if bytes.starts_with(ZIP) {
        match unpack(path, bytes)? {
            Kind::Excel => excel(bytes),
            Kind::Open => Ods::new(Cursor::new(bytes)).map_err(Into::into).and_then(of_ranges),
        }
    } else if bytes.starts_with(COMPOUND) {
        let mut options = XlsOptions::default();
        options.max_cells = MOST_CELLS;
        Xls::new_with_options(Cursor::new(bytes), options).map_err(Into::into).and_then(of_ranges)
    } else {
        return Ok(None);
    };
    let mut sheets = sheets.map_err(|cause| damaged(path, cause))?;
    let least = sheets.iter().map(|sheet| sheet.numbers).max().unwrap_or(0).min(FEWEST_NUMBERS);
    sheets.retain(|sheet| sheet.numbers >= least.max(1));
    let mut sheets = sheets.into_iter();
    let first = sheets
        .next()
        .ok_or_else(|| text::refusal(path, "no sheet has numbers", "check that this is the file you mean"))?;
    let warning = sheets.next().map(|other| {
        say!(MotionOtherSheets { file: path.display().to_string(), read: &first.name, unread: other.name })
    });
    Ok(Some((first, warning)))
}

fn damaged(path: &Path, cause: impl std::fmt::Display) -> Error {
    text::refusal(path, format!("as a workbook: {cause}"), "save the one sheet again, or as CSV")
}

enum Kind {
    Excel,
    Open,
}

/// Refuses an archive that unpacks to too much, whatever sizes it declares.
fn unpack(path: &Path, bytes: &[u8]) -> Result<Kind> {
    let mut archive = zip::ZipArchive::new(Cursor::new(bytes)).map_err(|cause| damaged(path, cause))?;
    let kind = [("xl/workbook.xml", Kind::Excel), ("content.xml", Kind::Open)];
    let Some((_, kind)) = kind.into_iter().find(|(name, _)| archive.index_for_name(name).is_some()) else {
        let remedy = "unpack it and name the record, or save it as .xlsx, .xls or .ods";
        return Err(text::refusal(path, "it is a zip archive, and no workbook that can be read", remedy));
    };
    let mut total = 0;
    for index in 0..archive.len() {
        let entry = archive.by_index(index).map_err(|cause| damaged(path, cause))?;
        total += match entry.size() {
            declared if declared > LARGEST => LARGEST + 1,
            _ => io::copy(&mut entry.take(LARGEST + 1), &mut io::sink()).map_err(|cause| damaged(path, cause))?,
        };
        if total > LARGEST {
            let cause = format!("the workbook unpacks to more than the limit of {} MB", LARGEST >> 20);
            return Err(text::refusal(path, cause, "keep only the sheet of the record, or save that as CSV"));
        }
    }
    if let Kind::Open = kind {
        let content = archive.by_name("content.xml").map_err(|cause| damaged(path, cause))?;
        let size = ods::size(io::BufReader::new(content)).map_err(|cause| damaged(path, cause))?;
        if size > 2.0 * LARGEST as f64 {
            let cause = format!("its repeated cells come to more than the limit of {} MB", 2 * (LARGEST >> 20));
            return Err(text::refusal(path, cause, "keep only the sheet of the record, or save that as CSV"));
        }
        total = total.max(size as u64);
    }
    text::require_memory(path, MEMORY * total as f64).map(|()| kind)
}

/// Cell by cell, since a range would hold every empty cell between two far ones.
fn excel(bytes: &[u8]) -> Parsed<Vec<Sheet>> {
    let mut book = Xlsx::new(Cursor::new(bytes))?;
    let mut sheets = Vec::new();
    let mut room = LARGEST as usize;
    for name in worksheets(book.sheets_metadata()) {
        let mut cells = book.worksheet_cells_reader(&name)?;
        let mut sheet = Sheet::default();
        while let Some(cell) = cells.next_cell()? {
            sheet.put(cell.get_position(), &cell.get_value().clone().into(), room)?;
        }
        room = room.saturating_sub(sheet.text.len());
        sheets.push(Sheet { name, ..sheet });
    }
    Ok(sheets)
}

/// In the workbook's own order.
fn of_ranges<'a, B: Reader<Cursor<&'a [u8]>, Error: std::error::Error + 'static>>(mut book: B) -> Parsed<Vec<Sheet>> {
    let mut sheets = Vec::new();
    let mut room = LARGEST as usize;
    for name in worksheets(book.sheets_metadata()) {
        let range = book.worksheet_range(&name)?;
        let (top, left) = range.start().unwrap_or_default();
        let mut sheet = Sheet { name, ..Sheet::default() };
        for (row, column, value) in range.used_cells() {
            sheet.put((top + row as u32, left + column as u32), value, room)?;
        }
        room = room.saturating_sub(sheet.text.len());
        sheets.push(sheet);
    }
    Ok(sheets)
}

/// Their names, without those of charts.
fn worksheets(sheets: &[calamine::Sheet]) -> Vec<String> {
    sheets.iter().filter(|sheet| sheet.typ == calamine::SheetType::WorkSheet).map(|sheet| sheet.name.clone()).collect()
}

impl Sheet {
    /// Its text may take this much `room`.
    fn put(&mut self, (row, column): (u32, u32), value: &Data, room: usize) -> Parsed<()> {
        let cell = match value {
            Data::Empty => return Ok(()),
            Data::Float(number) => format!("{number:?}"),
            other => other.to_string().replace([';', '"', '\n', '\r'], " "),
        };
        if (row, column) < self.at {
            return Err("its cells are out of order".into());
        }
        let rows = (row - self.at.0) as usize;
        let from = if row > self.at.0 { 0 } else { self.at.1 };
        let columns = (column - from) as usize;
        if self.text.len() + rows + columns + cell.len() > room {
            return Err(format!("its cells come to more than the limit of {} MB", LARGEST >> 20).into());
        }
        self.text.extend(std::iter::repeat_n('\n', rows).chain(std::iter::repeat_n(';', columns)));
        self.text += &cell;
        // So that a lone column is delimited too.
        self.text.push(';');
        self.numbers += usize::from(super::number::number(cell.trim()).is_some());
        self.at = (row, column.saturating_add(1));
        Ok(())
    }
}
