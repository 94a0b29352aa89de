use std::collections::{BTreeMap, BTreeSet};

use fluent_bundle::FluentResource;
use fluent_syntax::ast::Entry;
use serde_json::json;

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
    let english = messages(catalogue::ENGLISH);
    let spanish = messages(catalogue::SPANISH);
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

#[test]
fn a_document_is_stored_in_english_and_worded_again_from_its_tags() {
    // The file's name is also a phrase, and the key looks like a pointer.
    let place = say!(AtLine { file: "there are more warnings than these", line: 7usize });
    let original = json!({ "a/~b": [1, Message::list("; ", [place, say!(MoreWarnings)])], "id": Message::from("P1") });
    let mut document = original.clone();
    let phrases = Phrases::take_from(&mut document);
    let english = "there are more warnings than these, line 7; there are more warnings than these";
    assert_eq!(document, json!({ "a/~b": [1, english], "id": "P1" }));
    phrases.translate(&mut document, Language::Spanish);
    assert_eq!(document["a/~b"][1], "there are more warnings than these, línea 7; hay más avisos que estos");
    phrases.put_back(&mut document);
    assert_eq!(document, original);
}

#[test]
fn a_stored_phrase_that_is_no_longer_known_keeps_its_english() {
    let stored = json!({ "/0": { "$phrase": "withdrawn" }, "/1": { "$phrase": "at-line", "file": "a" } });
    let mut document = json!(["as it was", "a, at its end"]);
    serde_json::from_value::<Phrases>(stored).unwrap().translate(&mut document, Language::Spanish);
    assert_eq!(document, json!(["as it was", "a, at its end"]));
}

#[test]
fn earlier_english_is_recognised_item_by_item() {
    let message = recognised("Pila <1>, a.txt, line 7: there are more warnings than these; ñ");
    assert_eq!(Language::Spanish.words(&message), "Pila <1>, a.txt, línea 7: hay más avisos que estos; ñ");
}

#[test]
fn a_tables_heading_has_the_same_columns_in_both_languages() {
    for heading in catalogue::DECLARED.iter().filter(|phrase| phrase.id.ends_with("-columns")) {
        let sides = |language: Language| -> Vec<_> {
            let words = language.words(&Message::Fixed(heading.id));
            words.split('|').map(|column| column.trim().starts_with('>')).collect()
        };
        assert_eq!(sides(Language::English), sides(Language::Spanish), "{}", heading.id);
    }
}
