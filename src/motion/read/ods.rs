//! What an OpenDocument workbook comes to once its repeated rows and cells are written out.

use std::error::Error;
use std::io::BufRead;

use quick_xml::Reader;
use quick_xml::events::{BytesStart, Event};

/// What a cell takes besides its text, in bytes.
const CELL: f64 = 32.0;

/// A sheet is held as a rectangle, as far as its last cell that has anything.
#[derive(Default)]
struct Extent {
    /// Where the row and the cell that are open end.
    at: [f64; 2],
    /// How often each of those two is repeated.
    repeats: [f64; 2],
    used: [f64; 2],
}

/// In bytes. `content` is its `content.xml`.
pub fn size(content: impl BufRead) -> Result<f64, Box<dyn Error>> {
    let mut reader = Reader::from_reader(content);
    reader.config_mut().expand_empty_elements = true;
    let mut buffer = Vec::new();
    let mut sheet = Extent::default();
    let mut size = 0.0;
    loop {
        let mut text = 0.0;
        match reader.read_event_into(&mut buffer)? {
            Event::Start(tag) => match tag.local_name().as_ref() {
                "table" => size += std::mem::take(&mut sheet).size(),
                "table-row" => {
                    sheet.repeats[0] = count(&tag, "table:number-rows-repeated")?;
                    sheet.at = [sheet.at[0] + sheet.repeats[0], 0.0];
                }
                "table-cell" | "covered-table-cell" => {
                    sheet.repeats[1] = count(&tag, "table:number-columns-repeated")?;
                    sheet.at[1] += sheet.repeats[1];
                    if tag.attributes().flatten().any(|attribute| is_content(attribute.key.as_ref())) {
                        sheet.used = [sheet.at[0], sheet.used[1].max(sheet.at[1])];
                        text = tag.len() as f64;
                    }
                }
                // A run of spaces.
                "s" => text = count(&tag, "text:c")?,
                _ => {}
            },
            Event::Text(words) => text = words.len() as f64,
            Event::Eof => return Ok(size + sheet.size()),
            _ => {}
        }
        size += text * sheet.repeats[0] * sheet.repeats[1];
        buffer.clear();
    }
}

impl Extent {
    fn size(&self) -> f64 {
        CELL * self.used[0] * self.used[1]
    }
}

fn is_content(attribute: &str) -> bool {
    attribute.starts_with("office:") || attribute == "table:formula"
}

fn count(tag: &BytesStart, attribute: &str) -> Result<f64, Box<dyn Error>> {
    match tag.try_get_attribute(attribute)? {
        Some(count) => Ok(count.value.parse::<u64>()? as f64),
        None => Ok(1.0),
    }
}
