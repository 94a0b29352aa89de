//! What became of each requirement in one study.

use indexmap::{IndexMap, IndexSet};
use serde::Serialize;

use super::codes::{cited, requirements};
use super::fact::Facts;
use super::requirement::{Requirement, UNSUPPORTED, Way};
use super::status::Status;
use crate::check::Check;
use crate::words::Message;

/// A requirement, in one study.
#[derive(Clone, Debug, Serialize)]
pub struct Entry {
    pub clause: String,
    pub requirement: Message,
    pub status: Status,
    /// Why it does not apply, or lies outside.
    pub reason: Option<Message>,
    pub needs: Vec<Message>,
    /// Of its checks.
    pub kinds: Vec<&'static str>,
    /// False if one of them failed; true if it is checked, and none did.
    pub passed: Option<bool>,
}

/// The clauses that lie outside for one reason.
#[derive(Clone, Debug, Serialize)]
pub struct Outside {
    pub reason: Message,
    pub clauses: Vec<&'static str>,
}

#[derive(Clone, Debug)]
pub struct Coverage {
    /// What the verdict is of, in a sentence.
    pub scope: Message,
    pub entries: Vec<Entry>,
    pub outside: Vec<Outside>,
}

impl Requirement {
    /// With the check that stands for it, if it is not made and none says so.
    fn entry(&self, facts: &Facts, checks: &[Check]) -> (Entry, Option<Check>) {
        let own: Vec<_> = checks.iter().filter(|check| self.way.claims(check)).collect();
        let mut entry = Entry {
            clause: format!("{} {}", facts.code.name(), self.clause).trim().into(),
            requirement: self.text.clone(),
            status: Status::Checked,
            reason: None,
            needs: distinct(own.iter().filter_map(|check| check.needs.clone())),
            kinds: distinct(own.iter().map(|check| check.kind)),
            passed: None,
        };
        let mut stand_in = None;
        // A check that was made counts, even where the code does not ask for it.
        if own.is_empty()
            && let Some((status, why)) = self.set_aside(facts)
        {
            entry.status = status;
            match status {
                Status::NotMade => entry.needs = vec![why],
                _ => entry.reason = Some(why),
            }
        } else if let Some((kind, needs)) = self.missing_check(facts, &own) {
            let clause = cited(facts.code, self.clause);
            stand_in = Some(Check::not_made(kind, clause, self.text.clone(), &needs));
            entry.status = Status::NotMade;
            entry.needs = vec![needs];
            entry.kinds = vec![kind];
        } else if own.iter().any(|check| check.passed.is_none()) {
            entry.status = Status::NotMade;
        }
        let has_failed = own.iter().any(|check| check.passed == Some(false));
        entry.passed = (has_failed || entry.status == Status::Checked).then_some(!has_failed);
        (entry, stand_in)
    }

    /// Its status if no check is looked for, with the reason or the key that it needs.
    fn set_aside(&self, facts: &Facts) -> Option<(Status, Message)> {
        if let Some(premise) = self.premises.iter().find(|premise| !facts.held.contains(premise)) {
            return Some(premise.unmet());
        }
        match &self.way {
            Way::Outside(reason) => Some((Status::Outside, reason.clone())),
            Way::Foreign(reason) => Some((Status::NotApplicable, reason.clone())),
            _ => None,
        }
    }

    /// The kind of check that it lacks besides its `own`, and what that needs.
    fn missing_check(&self, facts: &Facts, own: &[&Check]) -> Option<(&'static str, Message)> {
        match self.way {
            Way::Given(kind, fact) if !facts.held.contains(&fact) => Some((kind, fact.unmet().1)),
            Way::Wanting(kind) => Some((kind, UNSUPPORTED)),
            Way::Checked(_) if own.is_empty() => Some(("clause", UNSUPPORTED)),
            _ => None,
        }
    }
}

pub(super) fn distinct<T: std::hash::Hash + Eq>(items: impl Iterator<Item = T>) -> Vec<T> {
    items.collect::<IndexSet<_>>().into_iter().collect()
}

impl Coverage {
    /// Adds to the `checks` one that is not made for each requirement that applies and has none.
    pub fn of(facts: &Facts, checks: &mut Vec<Check>) -> Self {
        let rows = requirements(facts.code);
        let (entries, stand_ins): (Vec<_>, Vec<_>) = rows.iter().map(|row| row.entry(facts, checks)).unzip();
        checks.extend(stand_ins.into_iter().flatten());
        Self { scope: facts.scope(), outside: outside(rows, &entries), entries }
    }
}

fn outside(rows: &[Requirement], entries: &[Entry]) -> Vec<Outside> {
    let mut by_reason = IndexMap::<&Message, IndexSet<_>>::new();
    for (row, entry) in rows.iter().zip(entries) {
        if entry.status == Status::Outside
            && let Some(reason) = &entry.reason
        {
            let clauses = row.clause.split(", ").filter(|clause| !clause.is_empty());
            by_reason.entry(reason).or_default().extend(clauses);
        }
    }
    let gathered = by_reason.into_iter();
    gathered.map(|(reason, clauses)| Outside { reason: reason.clone(), clauses: Vec::from_iter(clauses) }).collect()
}
