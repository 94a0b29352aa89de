//! Shares analyses out among vectors and threads.

use std::sync::atomic::{AtomicUsize, Ordering};

use rayon::prelude::*;

use super::transient::{Form, Job, Outcome, Transient};
use super::vector::Vector;
use crate::lanes::*;
use crate::motion::RecordSet;

impl Transient<'_> {
    /// One outcome for each set. `progress` is told of steps as they are taken or dropped.
    pub fn run(&self, level: Level, sets: &[RecordSet], progress: &(dyn Fn(usize) + Sync)) -> Vec<Outcome> {
        let queue = AtomicUsize::new(0);
        let next = || {
            let number = queue.fetch_add(1, Ordering::Relaxed);
            Some((number, Job { transient: self, set: sets.get(number)? }))
        };
        let vectors = rayon::current_num_threads().min(sets.len().div_ceil(LANES));
        let run = |_| dispatch!(level, simd => Vector::<_, f64>::new(simd, self).run(&next, progress));
        in_order((0..vectors).into_par_iter().flat_map_iter(run).collect())
    }
}

/// The jobs' outcomes, on this thread. Those of one form share vectors.
pub fn run_together(level: Level, jobs: &[Job]) -> Vec<Outcome> {
    let mut groups: Vec<(Form, Vec<usize>)> = Vec::new();
    for (number, job) in jobs.iter().enumerate() {
        // Its form is known without being made.
        let known = groups
            .iter()
            .position(|(_, group)| std::ptr::eq(jobs[group[0]].transient.linear(), job.transient.linear()));
        let group = known.unwrap_or_else(|| {
            let form = job.transient.form();
            groups.iter().position(|group| group.0 == form).unwrap_or_else(|| {
                groups.push((form, Vec::new()));
                groups.len() - 1
            })
        });
        groups[group].1.push(number);
    }
    let run = |(_, mut group): (Form, Vec<usize>)| {
        // The longest go first, so that the lanes end about together.
        group.sort_by(|&a, &b| jobs[b].set.duration().total_cmp(&jobs[a].set.duration()));
        let first = jobs[group[0]].transient;
        let taken = std::cell::Cell::new(0);
        let next = || group.get(taken.replace(taken.get() + 1)).map(|&number| (number, jobs[number]));
        match group.iter().all(|&number| std::ptr::eq(jobs[number].transient.linear(), first.linear())) {
            true => dispatch!(level, simd => Vector::<_, f64>::new(simd, first).run(&next, &|_| {})),
            false => dispatch!(level, simd => Vector::<_, Lanes<_>>::new(simd, first).run(&next, &|_| {})),
        }
    };
    in_order(groups.into_iter().flat_map(run).collect())
}

fn in_order(mut outcomes: Vec<(usize, Outcome)>) -> Vec<Outcome> {
    outcomes.sort_by_key(|(number, _)| *number);
    outcomes.into_iter().map(|(_, outcome)| outcome).collect()
}
