//! Results of earlier releases hold only English. For those alone, a message is recognised by its English wording.

use std::cmp::Reverse;
use std::sync::LazyLock;

use super::catalogue::{DECLARED, Declared};
use super::message::Message;

/// Between the items of a list. All are as long.
const MARKS: [&str; 3] = [", ", ": ", "; "];
/// Stands in for each variable's value, on both sides of its name.
const GAP: char = '\0';

/// A phrase's English: its `opening`, and then each variable with the words after it.
struct Pattern {
    phrase: &'static Declared,
    opening: String,
    rest: Vec<(String, String)>,
}

/// Those with the most words come first. The report's own, and those of a working, never stood in results.
static PATTERNS: LazyLock<Vec<Pattern>> = LazyLock::new(|| {
    let stored = DECLARED.iter().filter(|phrase| !["report", "working"].contains(&phrase.file));
    let mut patterns: Vec<_> = stored.filter_map(Pattern::of).collect();
    patterns.retain(|pattern| pattern.words().contains(char::is_alphabetic));
    patterns.sort_by_cached_key(|pattern| (Reverse(pattern.words().len()), pattern.phrase.file == "names"));
    patterns
});

/// Takes the longest run of items that is a phrase, again and again. What is none, such as an id, stays as it is.
pub fn recognised(english: &str) -> Message {
    let mut items = Vec::new();
    let mut rest = english;
    loop {
        let mut ends: Vec<_> = MARKS.iter().flat_map(|mark| rest.match_indices(mark)).map(|(at, _)| at).collect();
        ends.push(rest.len());
        ends.sort_unstable();
        let phrase = |end: usize| PATTERNS.iter().find_map(|pattern| pattern.fit(&rest[..end]));
        let longest = ends.iter().rev().find_map(|&end| Some((end, phrase(end)?)));
        let (end, item) = longest.unwrap_or_else(|| (ends[0], rest[..ends[0]].into()));
        items.push(item);
        let Some((mark, after)) = rest[end..].split_at_checked(MARKS[0].len()) else {
            return Message::list("", items);
        };
        items.push(mark.into());
        rest = after;
    }
}

impl Pattern {
    fn of(phrase: &'static Declared) -> Option<Self> {
        let english = phrase.message(|variable| Some(format!("{GAP}{variable}{GAP}").into()))?.to_string();
        let mut pieces = english.split(GAP).map(String::from);
        let opening = pieces.next()?;
        let rest = std::iter::from_fn(|| pieces.next().zip(pieces.next())).collect();
        Some(Self { phrase, opening, rest })
    }

    fn words(&self) -> String {
        self.rest.iter().fold(self.opening.clone(), |all, (_, words)| all + words)
    }

    /// A variable's value is not empty, and holds a list only where marks or the phrase's ends set it apart.
    fn fit(&self, english: &str) -> Option<Message> {
        let mut left = english.strip_prefix(&self.opening)?;
        let mut before = &self.opening;
        let mut values = Vec::new();
        for (variable, after) in &self.rest {
            let is_last = values.len() + 1 == self.rest.len();
            let (value, beyond) = if is_last { (left.strip_suffix(after)?, "") } else { left.split_once(after)? };
            let is_set_apart = (before.is_empty() || MARKS.iter().any(|mark| before.ends_with(mark)))
                && (after.is_empty() || MARKS.iter().any(|mark| after.starts_with(mark)));
            let is_list = value.ends_with(',') || MARKS.iter().any(|mark| value.contains(mark));
            if value.is_empty() || (is_list && !is_set_apart) {
                return None;
            }
            values.push((variable, value));
            left = beyond;
            before = after;
        }
        if !left.is_empty() {
            return None;
        }
        self.phrase.message(|wanted| Some(recognised(values.iter().find(|(variable, _)| *variable == wanted)?.1)))
    }
}
