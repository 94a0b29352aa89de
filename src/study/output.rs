//! `[output]`: which quantities get peaks and histories.

use wildmatch::WildMatch;

use super::form::{Maybe, Placed, Plain, Text};
use super::keys;
use crate::error::{Error, Place, Result};
use crate::structure::{Measure, Quantity};
use crate::text::suggest;
use crate::words::Language;

/// The pattern that stands for the default selection.
const DEFAULT: &str = "default";

pub struct Output {
    pub peaks: Selection,
    pub histories: Selection,
    pub language: Language,
}

pub struct Selection {
    pub place: Place,
    default: fn(Measure) -> bool,
    patterns: Vec<(String, Place)>,
}

pub fn build(table: &keys::Output) -> Result<Output> {
    let peaks = Selection::listed(&table.peaks, Measure::has_peak_by_default, &[DEFAULT]);
    if peaks.patterns.is_empty() {
        return Err(table.peaks.error("is empty", "name at least one quantity, or leave the key out"));
    }
    let histories = Selection::histories(&table.histories, &[DEFAULT]);
    Ok(Output { language: table.language.value(), peaks, histories })
}

impl Selection {
    /// The `list`, or else the `usual` one.
    fn listed(list: &Maybe<Vec<Text>>, default: fn(Measure) -> bool, usual: &[&str]) -> Self {
        let patterns = match list.get() {
            Some(patterns) => patterns.iter().map(|pattern| (pattern.to_string(), pattern.place())).collect(),
            None => usual.iter().map(|&pattern| (pattern.into(), list.place())).collect(),
        };
        Self { place: list.place(), default, patterns }
    }

    pub(super) fn histories(list: &Maybe<Vec<Text>>, usual: &[&str]) -> Self {
        Self::listed(list, Measure::has_history_by_default, usual)
    }

    pub(super) fn one(pattern: &Text) -> Self {
        let patterns = vec![(pattern.to_string(), pattern.place())];
        Self { place: pattern.place(), default: Measure::has_peak_by_default, patterns }
    }

    /// The first.
    pub fn pattern(&self) -> &str {
        self.patterns.first().map_or("", |(pattern, _)| pattern)
    }

    /// Those of `all` that a pattern matches, in their own order.
    pub fn of(&self, all: &[Quantity]) -> Result<Vec<Quantity>> {
        let mut chosen = vec![false; all.len()];
        for (pattern, place) in &self.patterns {
            let matcher = WildMatch::new(pattern);
            let mut matched = pattern == DEFAULT;
            for (chosen, quantity) in chosen.iter_mut().zip(all) {
                let matches =
                    if pattern == DEFAULT { (self.default)(quantity.measure) } else { matcher.matches(&quantity.path) };
                *chosen |= matches;
                matched |= matches;
            }
            if !matched {
                let mut remedy = suggest(pattern, all.iter().map(|quantity| quantity.path.as_str()));
                if ["/ax", "/ay", "/az"].iter().any(|end| pattern.ends_with(end)) {
                    remedy += " A node has an acceleration only where it has mass or is fixed";
                }
                return Err(Error::input(format!("`{pattern}` matches no quantity"), remedy).at(place));
            }
        }
        Ok(all.iter().zip(chosen).filter(|(_, chosen)| *chosen).map(|(quantity, _)| quantity.clone()).collect())
    }
}
