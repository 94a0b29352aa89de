use std::collections::{BTreeMap, BTreeSet};

use fluent_bundle::FluentResource;
use fluent_syntax::ast::Entry;

use super::*;

/// Each message's variables, by its id.
fn messages(files: &[&str]) -> BTreeMap<String, BTreeSet<String>> {
    let variable = regex_lite::Regex::new(r#"VariableReference \{ id: Identifier \{ name: "(\w+)""#).unwrap();
    let mut all = BTreeMap::new();
    for file in files {
        let resource = FluentResource::try_new(file.to_string()).map_err(|(_, errors)| errors).unwrap();
        for entry in resource.entries() {
            if let Entry::Message(message) = entry {
                let tree = format!("{:?}", message.value);
                let names = variable.captures_iter(&tree).map(|found| found[1].to_string()).collect();
                assert!(all.insert(message.id.name.into(), names).is_none(), "{} stands twice", message.id.name);
            }
        }
    }
    all
}

#[test]
fn every_phrase_has_its_spanish_with_the_same_variables() {
    let (english, spanish) = (messages(catalogue::ENGLISH), messages(catalogue::SPANISH));
    let differs = |id: &&String| english.get(*id) != spanish.get(*id);
    let unmatched: BTreeSet<_> = english.keys().chain(spanish.keys()).filter(differs).collect();
    assert!(unmatched.is_empty(), "locales/en and locales/es differ in {unmatched:?}");
    assert!(english["at-line"].contains("file"));
}

#[test]
fn a_users_text_stays_as_it_is_in_either_language() {
    let message = say!(AtLine { file: "line { $line } <1>", line: 7usize });
    assert_eq!(message.to_string(), "line { $line } <1>, line 7");
    assert_eq!(Language::Spanish.words(&message), "line { $line } <1>, línea 7");
}
