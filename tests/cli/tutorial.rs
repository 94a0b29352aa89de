//! Follows docs/tutorial.md, block by block.
//!
//! An `sh` block is run, and a `diff` block is made to the study. A `toml` block must be a part of the study, and a
//! `text` block a part of what the last command printed.

use std::fs;

use serde_json::Value;

use crate::support::{Scratch, number};

const PAGE: &str = include_str!("../../docs/tutorial.md");
const STUDY: &str = "study.toml";
/// In a `text` block, this stands for lines that the page leaves out.
const OMISSION: &str = "...";

struct Block {
    language: &'static str,
    lines: Vec<&'static str>,
}

struct Reader {
    scratch: Scratch,
    printed: String,
    /// Of each run into `results`.
    summaries: Vec<Value>,
}

#[test]
fn the_tutorial_gives_what_it_shows() {
    let mut reader = Reader { scratch: Scratch::new(), printed: String::new(), summaries: Vec::new() };
    for block in blocks() {
        match block.language {
            "sh" => reader.run(&block.lines),
            "diff" => reader.edit(&block.lines),
            "toml" => reader.find_in_study(&block.lines),
            "text" => reader.find_in_output(&block.lines),
            other => panic!("the test cannot follow a block of `{other}`"),
        }
    }

    let verdicts: Vec<_> = reader.summaries.iter().map(|summary| summary["verdict"].as_str().unwrap()).collect();
    assert_eq!(verdicts, ["passed", "failed", "passed"]);

    let checks = reader.summaries[2]["checks"].as_array().unwrap();
    let hinge = checks.iter().find(|check| check["kind"] == "hinge_rotation" && check["subject"] == "P1.base").unwrap();
    let demand = number(&hinge["demand"]);
    let capacity = number(&hinge["capacity"]);
    let quoted = format!("{demand:.4} rad, against a capacity of {capacity:.4} rad");
    assert!(single_spaced(PAGE).contains(&quoted), "the page should say: {quoted}");
}

fn blocks() -> Vec<Block> {
    let mut blocks = Vec::new();
    let mut page = PAGE.lines();
    while let Some(line) = page.next() {
        if let Some(language) = line.strip_prefix("```") {
            let lines = page.by_ref().take_while(|line| *line != "```").collect();
            blocks.push(Block { language, lines });
        }
    }
    blocks
}

impl Reader {
    fn read(&self, name: &str) -> String {
        fs::read_to_string(self.scratch.path(name)).unwrap()
    }

    fn run(&mut self, commands: &[&str]) {
        for command in commands {
            let words: Vec<_> = command.split_whitespace().collect();
            assert_eq!(words[0], "rotula", "{command}");
            self.printed = self.scratch.rotula(&words[1..]).succeeded().out;
            if command.ends_with("--out results") {
                let summary = self.read("results/summary.json");
                self.summaries.push(serde_json::from_str(&summary).unwrap());
            }
        }
    }

    /// An added line goes after the line that the diff last named, or else at the end.
    fn edit(&self, diff: &[&str]) {
        let study = self.read(STUDY);
        let mut lines: Vec<&str> = study.lines().collect();
        let mut place = lines.len();
        for change in diff {
            let (sign, text) = change.split_at(1);
            if sign == "+" {
                lines.insert(place, text);
                place += 1;
                continue;
            }
            // The study's line may go on with a comment.
            let found = lines.iter().position(|line| line.starts_with(text));
            place = found.unwrap_or_else(|| panic!("the study has no line `{text}`"));
            if sign == "-" {
                lines.remove(place);
            } else {
                place += 1;
            }
        }
        self.scratch.write(STUDY, lines.join("\n"));
    }

    fn find_in_study(&self, lines: &[&str]) {
        let excerpt: Value = toml::from_str(&lines.join("\n")).unwrap();
        let study: Value = toml::from_str(&self.read(STUDY)).unwrap();
        assert!(is_part(&excerpt, &study), "the study does not have {excerpt}");
    }

    /// The lines must come in order, but the page may cut off their last columns.
    fn find_in_output(&self, lines: &[&str]) {
        let mut printed = self.printed.lines().map(single_spaced);
        for line in lines {
            let quoted = single_spaced(line);
            if quoted.is_empty() || quoted == OMISSION {
                continue;
            }
            let is_printed = printed.any(|candidate| candidate.starts_with(&quoted));
            assert!(is_printed, "`{quoted}` is not in its place in:\n{}", self.printed);
        }
    }
}

/// Tables may lack keys of the whole, and lists its last items.
fn is_part(part: &Value, whole: &Value) -> bool {
    match part {
        Value::Object(table) => table.iter().all(|(key, value)| is_part(value, &whole[key.as_str()])),
        Value::Array(list) => list.iter().enumerate().all(|(place, item)| is_part(item, &whole[place])),
        _ => part == whole,
    }
}

fn single_spaced(text: &str) -> String {
    text.split_whitespace().collect::<Vec<_>>().join(" ")
}
