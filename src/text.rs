//! Users' text: decoding files, suggesting names, and printing numbers for people.

use std::path::Path;
use std::sync::Arc;

use encoding_rs::{Encoding, UTF_16BE, UTF_16LE, WINDOWS_1252};
use sha2::{Digest, Sha256};

use crate::error::{Error, Result, Source};

/// In bytes. A study takes far more memory to read than a record.
const LARGEST_FILE: u64 = 256 << 20;
const LARGEST_STUDY: u64 = 16 << 20;

/// Reads a text file in any encoding that editors and spreadsheets save.
pub fn read(path: &Path) -> Result<String> {
    read_within(path, LARGEST_FILE).map(|(text, _)| text)
}

/// With its bytes.
fn read_within(path: &Path, largest: u64) -> Result<(String, Vec<u8>)> {
    let refuse = |cause: String, remedy| Error::input(format!("cannot read {}: {cause}", path.display()), remedy);
    let unreadable = |cause: std::io::Error| {
        let remedy = "check the path; those inside a study are relative to the study file";
        refuse(cause.to_string(), remedy)
    };
    let metadata = std::fs::metadata(path).map_err(unreadable)?;
    if !metadata.is_file() {
        return Err(refuse("it is not a file".into(), "name a text file"));
    }
    if metadata.len() > largest {
        let cause = format!("it is larger than {} MB", largest >> 20);
        return Err(refuse(cause, "check that this is the file you mean"));
    }
    let bytes = std::fs::read(path).map_err(unreadable)?;
    let text = decode(&bytes);
    if text.trim_end_matches('\0').contains('\0') {
        return Err(refuse("it is not text".into(), "save it as plain text"));
    }
    Ok((text, bytes))
}

pub fn sha256(bytes: &[u8]) -> String {
    hexadecimal(&Sha256::digest(bytes))
}

pub fn hexadecimal(bytes: &[u8]) -> String {
    bytes.iter().map(|byte| format!("{byte:02x}")).collect()
}

/// Reads a study, which errors will quote.
pub fn source(path: &Path) -> Result<Arc<Source>> {
    let (mut text, bytes) = read_within(path, LARGEST_STUDY)?;
    if !text.contains('\n') {
        text = text.replace('\r', "\n");
    }
    Ok(Arc::new(Source { path: path.into(), text, sha256: sha256(&bytes) }))
}

/// UTF-8 or UTF-16, with or without a byte-order mark; anything else is Windows-1252.
fn decode(bytes: &[u8]) -> String {
    let encoding = match (Encoding::for_bom(bytes), bytes) {
        (Some((encoding, _)), _) => encoding,
        (None, [1..=255, 0, 1..=255, 0, ..]) => UTF_16LE,
        (None, [0, 1..=255, 0, 1..=255, ..]) => UTF_16BE,
        _ if str::from_utf8(bytes).is_ok() => encoding_rs::UTF_8,
        _ => WINDOWS_1252,
    };
    encoding.decode(bytes).0.into_owned()
}

/// The remedy for an unknown name: the closest known one, or a list of them.
pub fn suggest<'a>(unknown: &str, known: impl IntoIterator<Item = &'a str>) -> String {
    const LISTED: usize = 16;
    let known: Vec<&str> = known.into_iter().collect();
    let unknown = unknown.to_lowercase();
    let likeness = |name: &str| {
        let name = name.to_lowercase();
        let starts_alike =
            name.len().min(unknown.len()) >= 2 && (name.starts_with(&unknown) || unknown.starts_with(&name));
        let spelling = strsim::normalized_damerau_levenshtein(&unknown, &name);
        spelling.max(if starts_alike { 0.5 } else { 0.0 })
    };
    let closest = known.iter().rev().map(|name| (likeness(name), name)).max_by(|a, b| a.0.total_cmp(&b.0));
    match closest {
        None => "none is defined".into(),
        Some((likeness, name)) if likeness >= 0.5 => format!("did you mean `{name}`?"),
        Some(_) if known.len() > LISTED => format!("use one of: {}, …", known[..LISTED].join(", ")),
        Some(_) => format!("use one of: {}", known.join(", ")),
    }
}

/// A number to four significant figures.
pub fn figure(value: f64) -> String {
    match value.abs() {
        0.0 => "0".into(),
        size if (1e-4..1e7).contains(&size) => {
            let decimals = (3.0 - size.log10().floor()).max(0.0) as usize;
            format!("{value:.decimals$}")
        }
        _ => format!("{value:.3e}"),
    }
}

/// Text that cannot move a terminal's cursor or change its colours.
pub fn printable(text: &str) -> String {
    text.replace(|c: char| c.is_control() && c != '\n', " ")
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_encoding_gives_the_same_text() {
        let text = "title = \"Almería\"";
        let utf16 =
            |bytes: fn(u16) -> [u8; 2], text: &str| -> Vec<u8> { text.encode_utf16().flat_map(bytes).collect() };
        let marked = format!("\u{feff}{text}");
        for bytes in [
            marked.clone().into_bytes(),
            b"title = \"Almer\xeda\"".to_vec(),
            utf16(u16::to_le_bytes, &marked),
            utf16(u16::to_be_bytes, &marked),
            utf16(u16::to_le_bytes, text),
            utf16(u16::to_be_bytes, text),
        ] {
            assert_eq!(decode(&bytes), text);
        }
    }

    #[test]
    fn suggests_the_closest_name_or_lists_them() {
        let known = ["stiffness", "strength", "e_mpa"];
        assert_eq!(suggest("strenght", known), "did you mean `strength`?");
        assert_eq!(suggest("stiff", known), "did you mean `stiffness`?");
        assert_eq!(suggest("colour", known), "use one of: stiffness, strength, e_mpa");
    }

    #[test]
    fn figures_have_four_digits() {
        let shown = [0.0, 0.012_345_6, -12.3456, 123_456.7, 1.5e-9].map(figure);
        assert_eq!(shown, ["0", "0.01235", "-12.35", "123457", "1.500e-9"]);
    }
}
