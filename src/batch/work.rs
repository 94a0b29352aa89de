//! Runs what is left of a shard.

use std::ops::Range;
use std::path::Path;
use std::sync::Mutex;
use std::time::Instant;

use super::manifest::Manifest;
use super::piece::{Fault, Piece, Row, Status, UNFINISHED};
use super::presence::Presence;
use super::resume::{Found, pin};
use super::shard::{Shard, gaps, remove};
use crate::analysis::{Draw, Progress, RecordSupply, SampleResponse, Sampler, Unanalysed};
use crate::error::{Error, Result};
use crate::lanes::LANES;
use crate::notes::Notes;
use crate::words::say;

/// What a thread spends on one piece, in s, and so about what a kill can lose.
const PIECE_SECONDS: f64 = 1.5;
/// For the samples that a thread has in hand at once, in bytes,
const WORKING_MEMORY: usize = 24 << 20;
/// of which each takes about this much for each quantity of its frame.
const BYTES_PER_QUANTITY: usize = 300;
const MOST_IN_HAND: usize = 256;

/// The samples of `shard` that no sound piece has. Its own damaged pieces are removed.
fn left_to_do(out: &Path, shard: Shard, manifest: &Manifest, notes: &mut Notes) -> Result<Vec<Range<u64>>> {
    let mine = shard.range();
    let mut sound = Vec::new();
    let overlaps = |samples: &Range<u64>| samples.start < mine.end && mine.start < samples.end;
    for other in Shard::begun(out)?.into_iter().filter(|other| overlaps(&other.range())) {
        for piece in other.pieces(out)?.into_iter().filter(|piece| overlaps(&piece.samples)) {
            match piece.read(&manifest.columns, |_, _| {}) {
                Ok(()) => sound.push(piece),
                Err(Fault::Foreign) => {
                    return Err(Error::input(
                        format!("{} is of another batch", piece.path.display()),
                        "move it out of the folder",
                    ));
                }
                Err(Fault::Damaged) => {
                    notes.warn(say!(BatchPieceRunAgain { piece: piece.path.display().to_string() }));
                    if other == shard {
                        remove(&piece.path)?;
                    }
                }
            }
        }
    }
    Ok(gaps(mine, &sound))
}

/// How many samples a thread has in hand at once, and the bytes that each takes.
fn hand(sampler: &Sampler) -> (usize, usize) {
    let bytes = BYTES_PER_QUANTITY * sampler.quantities
        + sampler.nominal.time_history.most_steps() * (24 + 8 * sampler.recorders.histories.len());
    ((WORKING_MEMORY / bytes / LANES * LANES).clamp(LANES, MOST_IN_HAND), bytes)
}

/// Refuses a shard that this process has no room for.
pub fn require_memory(sampler: &Sampler, shard: Shard) -> Result<()> {
    let (in_hand, bytes) = hand(sampler);
    let at_once = (in_hand * rayon::current_num_threads()).min(shard.range().count());
    let remedy = "name fewer in `batch.histories`, or use fewer --threads";
    crate::memory::require((at_once * bytes) as f64, &format!("{at_once} samples at once"), remedy)
        .map_err(|error| error.at(&sampler.batch().place))
}

/// In a folder that holds no other batch. Returns how many samples had to be run.
pub fn run_shard(
    sampler: &Sampler,
    mut manifest: Manifest,
    out: &Path,
    shard: Shard,
    notes: &mut Notes,
    progress: &dyn Progress,
) -> Result<u64> {
    let folder = shard.folder(out);
    let presence =
        Presence::take(&folder, || progress.say(&format!("waiting for another process, which is running {shard}")))?;
    presence.sweep(&folder, |name| name.ends_with(UNFINISHED))?;
    if !matches!(Found::in_folder(out, shard, sampler, &manifest)?, Found::Own) {
        return Err(Error::failure(
            format!("another batch began in {} meanwhile", out.display()),
            "stop it, and run this again",
        ));
    }
    let left = left_to_do(out, shard, &manifest, notes)?;
    let count = left.iter().map(|gap| gap.end - gap.start).sum();
    match Manifest::read(&folder) {
        Ok(Some(_)) if count == 0 => return pin(out, shard, &manifest).map(|()| 0),
        _ => manifest.write(&folder)?,
    }
    let before = notes.warnings.len();
    let supply = sampler.supply(notes, progress);
    manifest.warnings.extend_from_slice(&notes.warnings[before..]);
    manifest.assumptions = serde_json::json!(notes.assumptions);
    manifest.write(&folder)?;

    let in_hand = hand(sampler).0;
    let worker = Worker {
        sampler,
        supply,
        manifest: &manifest,
        in_hand,
        left: Mutex::new(left.into_iter().rev().collect()),
        progress,
    };
    progress.begin("analysing", count as usize);
    rayon::broadcast(|_| worker.work(&folder)).into_iter().collect::<Result<()>>()?;
    Ok(count)
}

struct Worker<'a> {
    sampler: &'a Sampler,
    supply: RecordSupply,
    manifest: &'a Manifest,
    in_hand: usize,
    /// The last comes first.
    left: Mutex<Vec<Range<u64>>>,
    progress: &'a dyn Progress,
}

impl Worker<'_> {
    fn left(&self) -> std::sync::MutexGuard<'_, Vec<Range<u64>>> {
        self.left.lock().unwrap_or_else(std::sync::PoisonError::into_inner)
    }

    /// Up to `wanted` samples in a row; fewer near the end, so that the threads finish together.
    fn claim(&self, wanted: u64) -> Option<Range<u64>> {
        let mut left = self.left();
        let share =
            left.iter().map(|gap| gap.end - gap.start).sum::<u64>().div_ceil(rayon::current_num_threads() as u64);
        let gap = left.pop()?;
        let end = gap.end.min(gap.start + wanted.min(share).max(1).next_multiple_of(LANES as u64));
        left.extend(Some(end..gap.end).filter(|rest| !rest.is_empty()));
        Some(gap.start..end)
    }

    fn work(&self, folder: &Path) -> Result<()> {
        let mut wanted = LANES as u64;
        while let Some(samples) = self.claim(wanted) {
            let start = Instant::now();
            let count = samples.end - samples.start;
            let hands = samples
                .clone()
                .step_by(self.in_hand)
                .flat_map(|first| self.rows(first..samples.end.min(first + self.in_hand as u64)));
            // The other threads stop after their present piece.
            Piece::write(folder, &self.manifest.columns, samples.clone(), hands)
                .inspect_err(|_| self.left().clear())?;
            wanted = ((count as f64 * PIECE_SECONDS / start.elapsed().as_secs_f64()) as u64).min(8 * count);
            // A short last hand would leave lanes idle.
            wanted -= if wanted > self.in_hand as u64 { wanted % self.in_hand as u64 } else { 0 };
        }
        Ok(())
    }

    fn rows(&self, samples: Range<u64>) -> Vec<Row> {
        let draws: Vec<_> =
            samples.map(|index| super::draw(self.sampler.batch(), index, self.sampler.has_fresh_records())).collect();
        let responses = self.sampler.respond(&self.supply, &draws, &self.sampler.recorders);
        self.progress.advance(draws.len());
        draws.iter().zip(responses).map(|(draw, response)| self.row(draw, response)).collect()
    }

    /// A ratio is infinite if the sample collapsed, and not a number if it is not known.
    fn row(&self, draw: &Draw, analysed: std::result::Result<SampleResponse, Unanalysed>) -> Row {
        let columns = &self.manifest.columns;
        let (status, message) = match &analysed {
            Ok(analysed) => (
                Status::ALL[usize::from(analysed.outcome.ending.status().0)],
                analysed.ending().or(analysed.landing.clone()),
            ),
            Err(Unanalysed::Collapsed(why)) => (Status::Collapsed, Some(why.into())),
            Err(Unanalysed::Rejected(why)) => (Status::Rejected, Some(why.into())),
        };
        let ratio = |k: usize| match (&analysed, status) {
            _ if columns.checks[k].needs.is_some() => f64::NAN,
            (Ok(analysed), Status::Ok) => analysed.checks.get(k).map_or(f64::NAN, |check| match check.passed {
                None => f64::NAN,
                Some(passed) => check.ratio.unwrap_or(if passed { 0.0 } else { f64::MAX }),
            }),
            (_, Status::Collapsed) => f64::INFINITY,
            _ => f64::NAN,
        };
        let mut ratios: Vec<_> = (0..columns.checks.len() - 1).map(ratio).collect();
        ratios.push(ratios.iter().copied().fold(f64::NAN, f64::max));
        let (ending, peaks, histories) = match analysed {
            Ok(SampleResponse { outcome, stepping, .. }) => (
                [outcome.steps as f64 * stepping.settings.dt, outcome.energy.error],
                outcome.observed.peaks,
                outcome.observed.histories,
            ),
            Err(_) => ([0.0, f64::NAN], vec![f64::NAN; columns.quantities.len()], Vec::new()),
        };
        Row { status, message, numbers: [&ending[..], &draw.values, &peaks, &ratios].concat(), histories }
    }
}
