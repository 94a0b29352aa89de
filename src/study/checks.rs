//! `[checks]`: criteria on which the Spanish codes are silent.

use super::item::Table;
use crate::check::FitRule;
use crate::error::Result;
use crate::notes::Notes;

pub const KEYS: [&str; 2] = ["fit_share", "fit_range"];

pub fn read(table: &Table, notes: &mut Notes) -> Result<FitRule> {
    let usual = FitRule::EN_1998_1;
    let share =
        table.optional("fit_share", |item| item.within(0.1..=2.0, ", as a share of the target: 0.9 for 90 %"))?;
    let range = table.optional("fit_range", |item| {
        let range: [f64; 2] = item.array(|end| end.within(0.01..=10.0, ", in fundamental periods"))?;
        if range[0] < range[1] { Ok(range) } else { Err(item.error("does not rise", "put the shorter period first")) }
    })?;
    if share.is_none() {
        notes.assume(
            "checks.fit_share",
            format!("mean spectrum at least {} of the target", usual.share),
            FitRule::ORIGIN,
        );
    }
    if range.is_none() {
        notes.assume(
            "checks.fit_range",
            format!("{} to {} times the fundamental period", usual.range[0], usual.range[1]),
            FitRule::ORIGIN,
        );
    }
    Ok(FitRule { share: share.unwrap_or(usual.share), range: range.unwrap_or(usual.range) })
}
