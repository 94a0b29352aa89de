//! The register of the codes' requirements, and what became of each in a study.
//!
//! Whether one applies follows from the study's facts, never from the checks that were made. So one that applies
//! and has no check is not made, and the study cannot pass. `docs/clauses.md` is written from these tables.

mod fact;
mod ncse02;
mod ncsp07;
#[cfg(test)]
mod tests;

use std::collections::HashSet;
use std::sync::LazyLock;

use indexmap::IndexSet;
use serde::Serialize;

pub use fact::{Fact, Facts};

use super::Check;
use crate::code::Code;

pub struct Requirement {
    /// Without its code.
    clause: &'static str,
    text: &'static str,
    /// It applies where all of these hold.
    premises: &'static [Fact],
    way: Way,
}

#[derive(Clone, Copy)]
enum Way {
    /// By checks of these kinds. A clause after a kind takes only those that cite it.
    Checked(&'static [&'static str]),
    /// The analysis is made as it says. Checks of these kinds appear only in some studies.
    Followed(&'static [&'static str]),
    /// It is met once the fact holds. Until then a check of this kind is not made.
    Given(&'static str, Fact),
    /// It could be calculated, but the program does not. A check of this kind is not made.
    Wanting(&'static str),
    Outside(&'static str),
    /// It is for structures that no study describes.
    Foreign(&'static str),
}

const fn row(clause: &'static str, text: &'static str, premises: &'static [Fact], way: Way) -> Requirement {
    Requirement { clause, text, premises, way }
}

const FOLLOWED: Way = Way::Followed(&[]);
const SITE_WORK: Way = Way::Outside("site work and upkeep");
const DRAWINGS: Way = Way::Outside("drawings and specifications");
const PRODUCT: Way = Way::Outside("a product's own tests");
const SOIL: Way = Way::Outside("the soil's own safety, which the study does not describe");
const JUDGEMENT: Way = Way::Outside("the engineer's or the owner's judgement");
/// In place of a key, where none would make the check.
pub(super) const UNSUPPORTED: &str = "a check by other means";

/// For a frame under a code of which only the spectrum and the design rule are at hand.
#[rustfmt::skip]
const OTHER_CODE: [Requirement; 3] = [
    row("", "The spectrum, and the importance", &[], Way::Checked(&["importance", "spectrum", "long_plateau"])),
    row("", "The accelerograms, and no collapse under them", &[], Way::Checked(&["record_count", "record_fit", "collapse"])),
    row("", "Every other requirement", &[], Way::Outside("only this code's spectrum and design rule are used")),
];

fn requirements(code: Code) -> &'static [Requirement] {
    match code {
        Code::Ncsp07 => ncsp07::REQUIREMENTS,
        Code::Ncse02 => ncse02::REQUIREMENTS,
        _ => &OTHER_CODE,
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[serde(rename_all = "snake_case")]
pub enum Status {
    Checked,
    NotApplicable,
    NotMade,
    Outside,
}

/// A requirement, in one study.
#[derive(Clone, Debug, Serialize)]
pub struct Entry {
    pub clause: String,
    pub requirement: &'static str,
    pub status: Status,
    /// Why it does not apply, or lies outside.
    pub reason: Option<&'static str>,
    pub needs: Vec<String>,
    /// Of its checks.
    pub kinds: Vec<&'static str>,
    /// False if one of them failed; true if it is checked, and none did.
    pub passed: Option<bool>,
}

/// The clauses that lie outside for one reason.
#[derive(Clone, Debug, Serialize)]
pub struct Outside {
    pub reason: &'static str,
    pub clauses: Vec<&'static str>,
}

#[derive(Clone, Debug)]
pub struct Coverage {
    /// What the verdict is of, in a sentence.
    pub scope: &'static str,
    pub entries: Vec<Entry>,
    pub outside: Vec<Outside>,
}

impl Way {
    fn claims(self, check: &Check) -> bool {
        match self {
            Self::Checked(kinds) | Self::Followed(kinds) => kinds.iter().any(|named| {
                let (kind, clause) = named.split_once(' ').unwrap_or((named, ""));
                check.kind == kind && check.clause.contains(clause)
            }),
            _ => false,
        }
    }
}

impl Requirement {
    /// With the check that stands for it, if it is not made and none says so.
    fn entry(&self, facts: &Facts, checks: &[Check]) -> (Entry, Option<Check>) {
        let own: Vec<_> = checks.iter().filter(|check| self.way.claims(check)).collect();
        let unmet = self.premises.iter().find(|premise| !facts.held.contains(premise)).map(|premise| premise.unmet());
        let mut entry = Entry {
            clause: format!("{} {}", facts.code.name(), self.clause).trim().into(),
            requirement: self.text,
            status: Status::Checked,
            reason: None,
            needs: distinct(own.iter().filter_map(|check| Some(check.needs.as_ref()?.to_string()))),
            kinds: distinct(own.iter().map(|check| check.kind)),
            passed: None,
        };
        let mut missing = None;
        // A check that was made counts, even where the code does not ask for it.
        match (unmet.filter(|_| own.is_empty()), self.way) {
            (Some((Status::NotMade, key)), _) => (entry.status, entry.needs) = (Status::NotMade, vec![key.into()]),
            (Some((status, reason)), _) => (entry.status, entry.reason) = (status, Some(reason)),
            (_, Way::Outside(reason)) => (entry.status, entry.reason) = (Status::Outside, Some(reason)),
            (_, Way::Foreign(reason)) => (entry.status, entry.reason) = (Status::NotApplicable, Some(reason)),
            (_, Way::Given(kind, fact)) if !facts.held.contains(&fact) => missing = Some((kind, fact.unmet().1)),
            (_, Way::Wanting(kind)) => missing = Some((kind, UNSUPPORTED)),
            (_, Way::Checked(_)) if own.is_empty() => missing = Some(("clause", UNSUPPORTED)),
            _ if own.iter().any(|check| check.passed.is_none()) => entry.status = Status::NotMade,
            _ => {}
        }
        let check = missing.map(|(kind, key)| {
            (entry.status, entry.needs, entry.kinds) = (Status::NotMade, vec![key.into()], vec![kind]);
            Check::not_made(kind, self.cited(facts.code), self.text.into(), key)
        });
        let has_failed = own.iter().any(|check| check.passed == Some(false));
        entry.passed = (has_failed || entry.status == Status::Checked).then_some(!has_failed);
        (entry, check)
    }

    /// A check's clause lives as long as the program, so each is joined to its code once.
    fn cited(&self, code: Code) -> &'static str {
        static CITED: LazyLock<HashSet<String>> = LazyLock::new(|| {
            let each = |(name, code)| requirements(code).iter().map(move |row| format!("{name} {}", row.clause));
            Code::NAMES.into_iter().flat_map(each).collect()
        });
        CITED.get(&format!("{} {}", code.name(), self.clause)).map_or(self.clause, String::as_str)
    }
}

fn distinct<T: std::hash::Hash + Eq>(items: impl Iterator<Item = T>) -> Vec<T> {
    items.collect::<IndexSet<_>>().into_iter().collect()
}

impl Coverage {
    /// Adds to the `checks` one that is not made for each requirement that applies and has none.
    pub fn of(facts: &Facts, checks: &mut Vec<Check>) -> Self {
        let rows = requirements(facts.code);
        let (entries, missing): (Vec<_>, Vec<_>) = rows.iter().map(|row| row.entry(facts, checks)).unzip();
        checks.extend(missing.into_iter().flatten());
        let left = || rows.iter().zip(&entries).filter(|(_, entry)| entry.status == Status::Outside);
        let outside = distinct(left().filter_map(|(_, entry)| entry.reason)).into_iter().map(|reason| {
            let own = left().filter(|(row, entry)| entry.reason == Some(reason) && !row.clause.is_empty());
            Outside { reason, clauses: distinct(own.flat_map(|(row, _)| row.clause.split(", "))) }
        });
        Self { scope: facts.scope(), outside: outside.collect(), entries }
    }
}
