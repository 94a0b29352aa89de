//! The `rotula` command.

mod batch;
mod check;
mod details;
mod exit;
mod expand;
mod export;
mod generate;
mod merge;
mod modal;
mod ordinates;
mod pushover;
mod record;
mod report;
mod run;
mod screen;
mod section;
mod spectrum;
mod start;
mod status;
mod storeys;
mod submit;
mod tables;
mod terminal;
mod threads;
mod verdict;

use std::process::ExitCode;

use clap::{CommandFactory, Parser, Subcommand};

use crate::error::Kind;
use crate::notes::Notes;
use exit::Exit;
use ordinates::{Ordinates, USUAL_PERIODS};
use threads::Threads;

/// Nonlinear time-history seismic analysis to NCSE-02 and NCSP-07.
#[derive(Parser)]
#[command(name = "rotula", version)]
#[command(
    after_help = "Example: rotula init bridge && rotula check study.toml && rotula run study.toml --out results\n\nExit status: 0 finished, 1 a check failed (only with --strict), 2 bad input, 3 anything else."
)]
struct Arguments {
    #[command(subcommand)]
    command: Command,
}

#[derive(Subcommand)]
enum Command {
    Init(start::Init),
    Check(check::Arguments),
    Run(run::Arguments),
    Report(report::Arguments),
    Export(export::Arguments),
    Batch(batch::Arguments),
    Merge(merge::Arguments),
    Status(status::Arguments),
    Submit(submit::Arguments),
    Modal(modal::Arguments),
    Pushover(pushover::Arguments),
    Section(section::Arguments),
    Expand(expand::Arguments),
    Spectrum(Box<spectrum::Arguments>),
    Generate(generate::Arguments),
    Record(record::Arguments),
    Schema(start::Schema),
    Completions(start::Completions),
}

/// Runs the command that the process's arguments name, and gives its exit status.
pub fn main() -> ExitCode {
    let command = Arguments::parse().command;
    let mut notes = Notes::default();
    let outcome = match command {
        Command::Init(arguments) => start::init(&arguments),
        Command::Schema(_) => start::schema(),
        Command::Completions(arguments) => start::completions(&arguments, Arguments::command()),
        Command::Check(arguments) => check::run(&arguments, &mut notes),
        Command::Report(arguments) => report::run(&arguments),
        Command::Export(arguments) => export::run(&arguments, &mut notes),
        Command::Run(arguments) => run::run(&arguments, &mut notes),
        Command::Batch(arguments) => batch::run(&arguments, &mut notes),
        Command::Merge(arguments) => merge::run(&arguments, &mut notes),
        Command::Submit(arguments) => submit::run(&arguments, &mut notes),
        Command::Status(arguments) => status::run(&arguments, &mut notes),
        Command::Modal(arguments) => modal::run(&arguments, &mut notes),
        Command::Pushover(arguments) => pushover::run(&arguments, &mut notes),
        Command::Section(arguments) => section::run(&arguments, &mut notes),
        Command::Expand(arguments) => expand::run(&arguments, &mut notes),
        Command::Spectrum(arguments) => spectrum::run(&arguments, &mut notes),
        Command::Generate(arguments) => generate::run(&arguments, &mut notes),
        Command::Record(arguments) => record::run(&arguments, &mut notes),
    };
    terminal::warn(&notes);
    let exit = outcome.unwrap_or_else(|error| {
        terminal::report(&error);
        if error.kind == Kind::Failure { Exit::Failure } else { Exit::BadInput }
    });
    ExitCode::from(exit as u8)
}
