//! The Spanish of the phrases that are not typed yet. `spanish.txt` has one to a line, with `{}` for any part.

use std::sync::LazyLock;

use crate::words::Language;

/// Between the items of a list.
const MARKS: [&str; 3] = [", ", ": ", "; "];

/// Each English phrase, cut at its open parts, with its Spanish.
static PHRASES: LazyLock<Vec<(Vec<&str>, &str)>> = LazyLock::new(|| {
    let pairs = include_str!("spanish.txt").lines().filter_map(|line| line.split_once(" => "));
    pairs.map(|(english, spanish)| (english.split("{}").collect(), spanish)).collect()
});

impl Language {
    /// What is not known, such as an id, stays as it is.
    pub(super) fn phrase(self, english: &str) -> String {
        if self == Self::English {
            return english.into();
        }
        if let Some((parts, spanish)) =
            PHRASES.iter().find_map(|(pattern, spanish)| Some((open_parts(pattern, english)?, spanish)))
        {
            let mut parts = parts.into_iter().map(|part| self.phrase(part));
            return spanish
                .split("{}")
                .flat_map(|words| [words.to_string(), parts.next().unwrap_or_default()])
                .collect();
        }
        let cut = MARKS.into_iter().filter_map(|mark| Some((english.find(mark)?, mark))).min();
        cut.map_or_else(
            || english.into(),
            |(at, mark)| format!("{}{mark}{}", self.phrase(&english[..at]), self.phrase(&english[at + 2..])),
        )
    }
}

/// An open part is not empty, and holds no list, unless it ends the phrase after a mark.
fn open_parts<'a>(pattern: &[&str], text: &'a str) -> Option<Vec<&'a str>> {
    let mut rest = text.strip_prefix(pattern[0])?;
    let mut parts = Vec::new();
    for (k, words) in pattern.iter().enumerate().skip(1) {
        let is_last = k + 1 == pattern.len();
        let end = if is_last { rest.strip_suffix(words)?.len() } else { rest.find(words)? };
        let is_tail = is_last && words.is_empty() && [", ", ": "].iter().any(|mark| pattern[k - 1].ends_with(mark));
        parts.push(Some(&rest[..end]).filter(|part| {
            !part.is_empty() && (is_tail || !(part.ends_with(',') || MARKS.iter().any(|mark| part.contains(mark))))
        })?);
        rest = &rest[end + words.len()..];
    }
    rest.is_empty().then_some(parts)
}
