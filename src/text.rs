//! Users' text: decoding files, suggesting names, and printing numbers for people.

use std::path::Path;
use std::sync::Arc;

use encoding_rs::{Encoding, UTF_16BE, UTF_16LE, WINDOWS_1252};
use sha2::{Digest, Sha256};

use crate::error::{Error, Result, Source};

/// In bytes. A study takes far more memory to read than a record.
pub const LARGEST_FILE: u64 = 256 << 20;
const LARGEST_STUDY: u64 = 16 << 20;

/// What a study takes in memory once it is parsed, for each of its bytes.
const STUDY_MEMORY: f64 = 80.0;

/// A file of at most this many bytes.
pub fn bytes(path: &Path, largest: u64) -> Result<Vec<u8>> {
    let unreadable = |cause: std::io::Error| {
        let remedy = "check the path; those inside a study are relative to the study file";
        refusal(path, cause, remedy)
    };
    let metadata = std::fs::metadata(path).map_err(unreadable)?;
    if !metadata.is_file() {
        return Err(refusal(path, "it is not a file", "name a text file"));
    }
    if metadata.len() > largest {
        let cause = format!("it is larger than the limit of {} MB", largest >> 20);
        return Err(refusal(path, cause, "check that this is the file you mean"));
    }
    require_memory(path, 4.0 * metadata.len() as f64)?;
    std::fs::read(path).map_err(unreadable)
}

pub fn refusal(path: &Path, cause: impl std::fmt::Display, remedy: &str) -> Error {
    Error::input(format!("cannot read {}: {cause}", path.display()), remedy)
}

pub fn require_memory(path: &Path, bytes: f64) -> Result<()> {
    let remedy = "check that this is the file you mean, and keep only the part that you need";
    crate::memory::require(bytes, &format!("reading {}", path.display()), remedy)
}

/// A file's text, in any encoding that editors and spreadsheets save. Old files are padded with Ctrl-Z or zero bytes.
pub fn decoded(path: &Path, bytes: &[u8]) -> Result<String> {
    let mut text = decode(bytes);
    let end = text.trim_end_matches(['\0', '\u{1a}', '\r', '\n', ' ']).len();
    if text[..end].contains('\0') {
        return Err(refusal(path, "it is not text", "save it as plain text"));
    }
    if text[end..].contains(['\0', '\u{1a}']) {
        text.truncate(end);
    }
    Ok(text)
}

pub fn sha256(bytes: &[u8]) -> String {
    hexadecimal(&Sha256::digest(bytes))
}

pub fn hexadecimal(bytes: &[u8]) -> String {
    bytes.iter().map(|byte| format!("{byte:02x}")).collect()
}

/// Reads a study, which errors will quote.
pub fn source(path: &Path) -> Result<Arc<Source>> {
    let bytes = bytes(path, LARGEST_STUDY)?;
    require_memory(path, STUDY_MEMORY * bytes.len() as f64)?;
    let mut text = decoded(path, &bytes)?;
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
