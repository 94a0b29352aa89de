//! The names that results keep as they are, for scripts to test, and that a report puts into words.

use super::catalogue;
use super::message::Message;

/// The kind `hinge_rotation` is the phrase `name-kind-hinge-rotation` of `names.ftl`.
#[derive(Clone, Copy, Debug)]
pub enum Names {
    /// Of a check.
    Kind,
    /// Of a requirement, or of a time history.
    Status,
    /// The analysis or the model that a figure comes from.
    Basis,
    Bound,
    /// Those that are words.
    Units,
    Earthquake,
    Behaviour,
    Sampling,
    /// The words between the numbers of a citation.
    Citation,
}

impl Names {
    pub fn get(self, name: &str) -> Option<Message> {
        let family = format!("{self:?}").to_lowercase();
        let declared = catalogue::declared(&format!("name-{family}-{}", name.replace('_', "-")))?;
        Some(Message::Fixed(declared.id))
    }

    /// One that has no phrase, such as `kN`, stays as it is.
    pub fn message(self, name: &str) -> Message {
        self.get(name).unwrap_or_else(|| name.into())
    }
}
