//! The flags that say how much of the machine a command takes.

use std::sync::atomic::{AtomicBool, Ordering};

use super::terminal;
use crate::error::{Error, Result};
use crate::lanes::{self, Level};

/// Where Slurm, PBS and Grid Engine give a job's cores.
const ALLOCATIONS: [&str; 4] = ["SLURM_CPUS_PER_TASK", "SLURM_CPUS_ON_NODE", "NCPUS", "NSLOTS"];

#[derive(clap::Args)]
pub struct Threads {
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
    pub fn install<T: Send>(&self, job: impl FnOnce() -> Result<T> + Send) -> Result<T> {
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
