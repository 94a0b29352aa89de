//! What a quick method needs before it may be used.

use serde::Serialize;

use crate::words::Message;

#[derive(Clone, Debug, Serialize)]
pub struct Condition {
    pub text: Message,
    /// None if the study does not say.
    pub met: Option<bool>,
}

impl Condition {
    pub fn new(text: Message, met: impl Into<Option<bool>>) -> Self {
        Self { text, met: met.into() }
    }

    /// None if that rests on one that is not known.
    pub fn all_met(conditions: &[Self]) -> Option<bool> {
        let any = |met| conditions.iter().any(|condition| condition.met == met);
        if any(Some(false)) { Some(false) } else { (!any(None)).then_some(true) }
    }
}
