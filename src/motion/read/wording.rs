//! Searching a header's words, however they are spelt.

use regex_lite::Regex;

pub fn pattern(text: &str) -> Regex {
    Regex::new(text).expect("the pattern is sound")
}
