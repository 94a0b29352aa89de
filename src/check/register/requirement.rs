//! A row of the register.

use super::fact::Fact;
use crate::check::Check;
use crate::words::{Message, say};

pub struct Requirement {
    /// Without its code.
    pub clause: &'static str,
    pub text: Message,
    /// It applies where all of these hold.
    pub premises: &'static [Fact],
    pub way: Way,
}

pub enum Way {
    /// By checks of these kinds. A clause after a kind takes only those that cite it.
    Checked(&'static [&'static str]),
    /// The analysis is made as it says. Checks of these kinds appear only in some studies.
    Followed(&'static [&'static str]),
    /// It is met once the fact holds. Until then a check of this kind is not made.
    Given(&'static str, Fact),
    /// It could be calculated, but the program does not. A check of this kind is not made.
    Wanting(&'static str),
    Outside(Message),
    /// It is for structures that no study describes.
    Foreign(Message),
}

pub const fn row(clause: &'static str, text: Message, premises: &'static [Fact], way: Way) -> Requirement {
    Requirement { clause, text, premises, way }
}

pub const FOLLOWED: Way = Way::Followed(&[]);
pub const SITE_WORK: Way = Way::Outside(say!(ReasonSiteWork));
pub const DRAWINGS: Way = Way::Outside(say!(ReasonDrawings));
pub const PRODUCT: Way = Way::Outside(say!(ReasonProductTests));
pub const SOIL: Way = Way::Outside(say!(ReasonSoilSafety));
pub const JUDGEMENT: Way = Way::Outside(say!(ReasonJudgement));
/// In place of a key, where none would make the check.
pub const UNSUPPORTED: Message = say!(RegisterOtherMeans);

impl Way {
    pub fn claims(&self, check: &Check) -> bool {
        match self {
            Self::Checked(kinds) | Self::Followed(kinds) => kinds.iter().any(|named| {
                let (kind, clause) = named.split_once(' ').unwrap_or((named, ""));
                check.kind == kind && check.clause.contains(clause)
            }),
            _ => false,
        }
    }
}
