//! What `build.rs` makes of `locales/`: the files' text, a type for each phrase, and the list of all, by id.

use super::message::Message;

pub struct Declared {
    pub id: &'static str,
    /// Without its folder and its extension.
    pub file: &'static str,
    /// In alphabetical order.
    pub variables: &'static [&'static str],
}

pub fn declared(id: &str) -> Option<&'static Declared> {
    let place = DECLARED.binary_search_by_key(&id, |declared| declared.id).ok()?;
    Some(&DECLARED[place])
}

impl Declared {
    /// None if `part` lacks one of its variables.
    pub fn message(&self, mut part: impl FnMut(&'static str) -> Option<Message>) -> Option<Message> {
        if self.variables.is_empty() {
            return Some(Message::Fixed(self.id));
        }
        let parts = self.variables.iter().map(|&variable| Some((variable, part(variable)?)));
        Some(Message::Phrase(self.id, parts.collect::<Option<_>>()?))
    }
}

include!(concat!(env!("OUT_DIR"), "/catalogue.rs"));
