//! The `rotula` command.

mod batch;
mod check;
mod expand;
mod export;
mod generate;
mod merge;
mod modal;
mod pushover;
mod record;
mod report;
mod run;
mod section;
mod spectrum;
mod start;
mod status;
mod storeys;
mod submit;
mod tables;
mod terminal;
mod verdict;

use std::process::ExitCode;
use std::sync::atomic::{AtomicBool, Ordering};

use clap::{Parser, Subcommand};

use crate::code::REFERENCE_DAMPING;
use crate::error::{Error, Kind, Result};
use crate::lanes::{self, Level};
use crate::notes::Notes;

const USUAL_PERIODS: [f64; 14] = [0.0, 0.05, 0.1, 0.2, 0.3, 0.5, 0.75, 1.0, 1.5, 2.0, 2.5, 3.0, 4.0, 5.0];

/// Where Slurm, PBS and Grid Engine give a job's cores.
const ALLOCATIONS: [&str; 4] = ["SLURM_CPUS_PER_TASK", "SLURM_CPUS_ON_NODE", "NCPUS", "NSLOTS"];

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

#[derive(Clone, Copy)]
enum Exit {
    Finished = 0,
    CheckFailed = 1,
    BadInput = 2,
    Failure = 3,
}

/// Runs the command that the process's arguments name, and gives its exit status.
pub fn main() -> ExitCode {
    let command = Arguments::parse().command;
    let mut notes = Notes::default();
    let outcome = match command {
        Command::Init(arguments) => start::init(&arguments),
        Command::Schema(_) => start::schema(),
        Command::Completions(arguments) => start::completions(&arguments),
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

#[derive(clap::Args)]
struct Threads {
    /// Threads to use [default: SLURM_CPUS_PER_TASK, or one for each core]. Results do not depend on it
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u16).range(1..=4096))]
    threads: Option<u16>,
    /// Vector instructions to use: avx2 or baseline [default: the processor's best]. Results do not depend on it
    #[arg(long, value_name = "SET", value_parser = instructions)]
    instructions: Option<Level>,
    #[arg(skip)]
    has_warned: AtomicBool,
}

impl Threads {
    fn install<T: Send>(&self, job: impl FnOnce() -> Result<T> + Send) -> Result<T> {
        self.instructions.into_iter().for_each(lanes::choose);
        let cores = |name: &str| std::env::var(name).ok()?.trim().parse::<u16>().ok();
        let granted = || cores(ALLOCATIONS[0]);
        if let Some(((name, allowed), asked)) =
            ALLOCATIONS.iter().find_map(|name| Some((name, cores(name)?))).zip(self.threads)
            && asked > allowed
            && !self.has_warned.swap(true, Ordering::Relaxed)
        {
            terminal::warn_now(&format!(
                "--threads is {asked}, but the job's allocation is {allowed} ({name}), so they will wait for each other: leave it out, or ask for more cores"
            ));
        }
        let pool =
            rayon::ThreadPoolBuilder::new().num_threads(self.threads.or_else(granted).unwrap_or(0).into()).build();
        let pool = pool.map_err(|cause| {
            Error::failure(format!("cannot start threads: {cause}"), "ask for fewer with --threads")
        })?;
        pool.install(job)
    }
}

fn instructions(name: &str) -> std::result::Result<Level, &'static str> {
    match name {
        "avx2" => lanes::avx2().ok_or("this processor lacks it"),
        "baseline" => Ok(Level::baseline()),
        _ => Err("use avx2 or baseline"),
    }
}

/// Where a spectrum is wanted.
#[derive(clap::Args)]
struct Ordinates {
    /// Periods in s [default: 0 to 5 s]
    #[arg(long, value_delimiter = ',', value_parser = period, allow_negative_numbers = true)]
    periods: Vec<f64>,
    /// The damping ratio
    #[arg(long, default_value_t = REFERENCE_DAMPING, value_parser = damping)]
    damping: f64,
}

fn period(text: &str) -> std::result::Result<f64, String> {
    text.trim()
        .parse()
        .ok()
        .filter(|&period| crate::motion::is_period(period))
        .ok_or("a period is 0, or from 1e-6 to 1000 s".into())
}

fn damping(text: &str) -> std::result::Result<f64, String> {
    let usable = |ratio: &f64| (0.0..1.0).contains(ratio);
    text.trim().parse().ok().filter(usable).ok_or("damping is a share of critical, below 1: 0.05 for 5 %".into())
}
