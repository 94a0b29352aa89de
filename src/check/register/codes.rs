//! Each code's rows.

use std::collections::HashSet;
use std::sync::LazyLock;

use super::requirement::{Requirement, Way, row};
use super::{ncse02, ncsp07};
use crate::code::Code;
use crate::words::say;

/// For a frame under a code of which only the spectrum and the design rule are at hand.
#[rustfmt::skip]
const OTHER_CODE: &[Requirement] = &[
    row("", say!(RequirementOtherCodeSpectrum), &[], Way::Checked(&["importance", "spectrum", "long_plateau"])),
    row("", say!(RequirementOtherCodeRecords), &[], Way::Checked(&["record_count", "record_fit", "collapse"])),
    row("", say!(RequirementOtherCodeRest), &[], Way::Outside(say!(ReasonOtherCode))),
];

pub fn requirements(code: Code) -> &'static [Requirement] {
    match code {
        Code::Ncsp07 => ncsp07::REQUIREMENTS,
        Code::Ncse02 => ncse02::REQUIREMENTS,
        _ => OTHER_CODE,
    }
}

/// A check's clause lives as long as the program, so each is joined to its code once.
pub fn cited(code: Code, clause: &'static str) -> &'static str {
    static CITED: LazyLock<HashSet<String>> = LazyLock::new(|| {
        let each = |(name, code)| requirements(code).iter().map(move |row| format!("{name} {}", row.clause));
        Code::NAMES.into_iter().flat_map(each).collect()
    });
    CITED.get(&format!("{} {clause}", code.name())).map_or(clause, String::as_str)
}
