//! Nonlinear time-history seismic analysis to Spain's NCSE-02 and NCSP-07.
//!
//! The interface is the `rotula` command, its study file and its results; the README describes
//! them. This library holds the command and offers [`cli::main`] alone.

#![forbid(unsafe_code)]

// Each module uses only those below it.
pub mod cli;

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

mod error;
mod lanes;
mod notes;
#[cfg(test)]
mod testing;
mod text;
