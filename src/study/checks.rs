//! `[checks]`: criteria on which the Spanish codes are silent.

use super::item::Table;
use crate::check::FitRule;
use crate::code::Code;
use crate::error::Result;
use crate::notes::Notes;

pub const KEYS: [&str; 2] = ["fit_share", "fit_range"];

pub fn read(table: &Table, code: Code, notes: &mut Notes) -> Result<FitRule> {
    let usual = FitRule::of(code);
    let share =
        table.optional("fit_share", |item| item.within(0.1..=2.0, ", as a share of the target: 0.9 for 90 %"))?;
    let range =
        table.optional("fit_range", |item| item.range(|end| end.within(0.01..=10.0, ", in fundamental periods")))?;
    if share.is_none() {
        notes.assume("checks.fit_share", format!("mean spectrum at least {} of the target", usual.share), usual.origin);
    }
    if range.is_none() {
        notes.assume(
            "checks.fit_range",
            format!("{} to {} times the fundamental period", usual.range[0], usual.range[1]),
            usual.origin,
        );
    }
    Ok(FitRule { share: share.unwrap_or(usual.share), range: range.unwrap_or(usual.range), ..usual })
}
