//! Studies that release 1bcb3aa passed, or got wrong, each with the answer that the code gives.

mod abutments;
mod batches;
mod bridges;
mod buildings;
mod files;
mod register;
mod variations;

use serde_json::Value;

use crate::bridge::{check, checks, run};
use crate::support::number;

/// Without histories, unless it asks for its own.
fn study(name: &str) -> String {
    let text = std::fs::read_to_string(format!("{}/tests/cli/faults/{name}.toml", env!("CARGO_MANIFEST_DIR"))).unwrap();
    if text.contains("[output]") { text } else { text + "\n[output]\nhistories = []\n" }
}

#[track_caller]
fn demand(summary: &Value, kind: &str, words: &str) -> f64 {
    number(&check(summary, kind, words)["demand"])
}

/// The demand of a check that fails.
#[track_caller]
fn failing(summary: &Value, kind: &str, words: &str) -> f64 {
    assert!(check(summary, kind, words)["passed"] == false && summary["verdict"] == "failed", "{kind}, {words}");
    demand(summary, kind, words)
}

fn fails(summary: &Value, kind: &str) -> bool {
    checks(summary, kind).iter().any(|check| check["passed"] == false)
}
