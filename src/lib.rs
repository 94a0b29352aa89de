//! Nonlinear time-history seismic analysis to Spain's NCSE-02 and NCSP-07.
//!
//! The README describes the `rotula` command, its study file and its results. From Rust:
//!
//! ```
//! let results = rotula::Study::open("examples/pier.toml")?.run()?;
//! assert!(results.passed() && results.sets().all(|set| set.status() == rotula::Status::Ok));
//!
//! // NCSP-07 §4.3.3: the mean of three peaks, times 1 + 0.352/√3.
//! let mean = results.sets().filter_map(|set| set.peak("node/top/ux")).sum::<f64>() / 3.0;
//! assert!((results.design_value("node/top/ux").unwrap() / mean - 1.2032).abs() < 1e-4);
//! # Ok::<(), rotula::Error>(())
//! ```

#![deny(unsafe_code)]
#![warn(missing_docs)]

// Each module uses only those below it.
pub mod cli;

mod api;
pub use api::{Check, Error, Results, Set, Status, Study, response_spectrum};

mod output;

mod batch;

mod analysis;

mod study;

mod check;

mod solver;

mod structure;

mod section;

mod law;

mod motion;

mod code;

mod working;

#[cfg(test)]
mod testing;

mod notes;

mod text;

mod memory;

mod error;

mod words;

mod lanes;
