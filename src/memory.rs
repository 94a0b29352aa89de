//! The memory that this process may take, so that work too large for it is refused before it begins.

use std::fs;
use std::path::Path;

use crate::error::{Error, Result};

/// In bytes. Less than this is not worth asking about.
const SLIGHT: f64 = 32e6;
/// Of a limit on the address space, what the allocator reserves for each thread and never fills.
const RESERVED: f64 = 70e6;

/// The tightest of the limits on it, in bytes.
#[derive(Clone, Copy)]
struct Limit {
    whole: f64,
    left: f64,
}

/// The number after `label` in one of the kernel's tables.
fn figure(file: impl AsRef<Path>, label: &str) -> Option<f64> {
    let text = fs::read_to_string(file).ok()?;
    text.lines().find_map(|line| line.strip_prefix(label))?.split_whitespace().next()?.parse().ok()
}

/// Those of its control group, by which schedulers and containers limit a job, and of the groups above it.
fn group_limits() -> Vec<f64> {
    let groups = fs::read_to_string("/proc/self/cgroup").unwrap_or_default();
    let of_line = |line: &str| {
        let (root, name, path) = match line.split_once(":memory:") {
            Some((_, path)) => ("/sys/fs/cgroup/memory", "memory.limit_in_bytes", path),
            None => ("/sys/fs/cgroup", "memory.max", line.strip_prefix("0::")?),
        };
        let folders = Path::new(path.trim_start_matches('/')).ancestors();
        Some(folders.filter_map(|folder| figure(Path::new(root).join(folder).join(name), "")).collect::<Vec<_>>())
    };
    groups.lines().filter_map(of_line).flatten().collect()
}

/// None where the system does not say, as outside Linux.
fn limit() -> Option<Limit> {
    let used = |label| 1024.0 * figure("/proc/self/status", label).unwrap_or(0.0);
    let of_process = [("Max address space", "VmSize:"), ("Max data size", "VmData:")].map(|(limit, label)| {
        let whole = figure("/proc/self/limits", limit)?;
        let reserved = (RESERVED * rayon::current_num_threads() as f64).min(0.2 * whole);
        Some(Limit { whole, left: whole - used(label) - reserved })
    });
    let machine = figure("/proc/meminfo", "MemTotal:")
        .map(|own| 1024.0 * (own + figure("/proc/meminfo", "SwapTotal:").unwrap_or(0.0)));
    let resident = group_limits().into_iter().chain(machine).map(|whole| Limit { whole, left: whole - used("VmRSS:") });
    of_process.into_iter().flatten().chain(resident).min_by(|a, b| a.left.total_cmp(&b.left))
}

/// Refuses `what`, which takes about this many `bytes`, unless there is room for it.
pub fn require(bytes: f64, what: &str, remedy: &str) -> Result<()> {
    match (bytes > SLIGHT).then(limit).flatten().filter(|limit| bytes > limit.left) {
        None => Ok(()),
        Some(Limit { whole, left }) => {
            let [bytes, whole, left] = [bytes, whole, left.max(0.0)].map(|bytes| bytes / 1e9);
            let problem = format!(
                "{what} would take about {bytes:.1} GB of memory, and the limit here is {whole:.1} GB, of which {left:.1} GB is free"
            );
            Err(Error::input(problem, format!("{remedy}; or allow it more memory")))
        }
    }
}
