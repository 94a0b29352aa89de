//! Runs the program, and measures it.

use std::process::{Command, Stdio};
use std::time::{Duration, Instant};

pub type Result<T> = std::result::Result<T, Box<dyn std::error::Error>>;

/// Seconds, and the peak resident size in MB, as Linux gives it.
pub fn measure(arguments: &[&str]) -> Result<(f64, f64)> {
    let start = Instant::now();
    let mut peak = f64::NAN;
    let mut child = Command::new(env!("CARGO_BIN_EXE_rotula")).args(arguments).stdout(Stdio::null()).spawn()?;
    loop {
        let status = std::fs::read_to_string(format!("/proc/{}/status", child.id())).unwrap_or_default();
        let kilobytes = status.lines().find_map(|line| line.strip_prefix("VmHWM:")?.split_whitespace().next());
        peak = peak.max(kilobytes.map_or(Ok(f64::NAN), str::parse)? * 1024e-6);
        match child.try_wait()? {
            Some(status) if status.success() => return Ok((start.elapsed().as_secs_f64(), peak)),
            Some(status) => return Err(format!("rotula ended with {status}").into()),
            None => std::thread::sleep(Duration::from_millis(20)),
        }
    }
}
