//! From a message to its words.

use std::fmt;
use std::sync::LazyLock;

use fluent_bundle::concurrent::FluentBundle;
use fluent_bundle::{FluentArgs, FluentResource};

use super::catalogue;
use super::language::Language;
use super::message::Message;

type Bundle = FluentBundle<FluentResource>;

static ENGLISH: LazyLock<Bundle> = LazyLock::new(|| bundle("en", catalogue::ENGLISH));
static SPANISH: LazyLock<Bundle> = LazyLock::new(|| bundle("es", catalogue::SPANISH));

fn bundle(locale: &str, files: &[&str]) -> Bundle {
    let mut bundle = Bundle::new_concurrent(locale.parse().into_iter().collect());
    // Both languages run left to right, and the marks would end up in users' files.
    bundle.set_use_isolating(false);
    for file in files {
        // The tests refuse a file with errors.
        let resource = FluentResource::try_new(file.to_string()).unwrap_or_else(|(resource, _)| resource);
        bundle.add_resource_overriding(resource);
    }
    bundle
}

impl Language {
    pub fn words(self, message: &Message) -> String {
        match message {
            Message::Fixed(id) => self.format(id, &FluentArgs::new()),
            Message::Phrase(id, parts) => {
                self.format(id, &parts.iter().map(|(name, part)| (*name, self.words(part))).collect())
            }
            Message::Text(text) => text.to_string(),
            Message::List(mark, items) => items.iter().map(|item| self.words(item)).collect::<Vec<_>>().join(mark),
        }
    }

    fn format(self, id: &str, variables: &FluentArgs) -> String {
        let bundle: &Bundle = if self == Self::Spanish { &SPANISH } else { &ENGLISH };
        match bundle.get_message(id).and_then(|message| message.value()) {
            Some(pattern) => bundle.format_pattern(pattern, Some(variables), &mut Vec::new()).into_owned(),
            None => id.into(),
        }
    }
}

/// In English, as the terminal and `summary.json` have it.
impl fmt::Display for Message {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&Language::English.words(self))
    }
}
