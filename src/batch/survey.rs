//! What a batch's folder holds: how far each shard is, and whether they make one whole batch.

use std::path::Path;

use rayon::prelude::*;
use serde::Serialize;

use super::manifest::Manifest;
use super::piece::{Fault, Piece, Row};
use super::presence::Presence;
use super::queue::Live;
use super::shard::{Shard, gaps};
use crate::error::{Error, Result};
use crate::notes::Notes;
use crate::words::say;

/// The faults that a refusal names, of each kind.
const NAMED: usize = 20;

/// A piece that was read and found whole, with the most values in any of its histories.
type Sound = (Piece, usize);

/// The shards and pieces that cannot be used, as a refusal names them.
#[derive(Default)]
struct Faults {
    foreign: Vec<String>,
    damaged: Vec<String>,
}

pub struct Survey<'a> {
    out: &'a Path,
    /// Those that have begun, with their pieces by name.
    begun: Vec<(Shard, Vec<Piece>)>,
}

#[derive(Serialize)]
pub struct Progress {
    pub shard: u64,
    pub samples: u64,
    pub done: u64,
    /// "finished", "running", "queued", "stopped" or "not begun".
    pub state: &'static str,
}

/// Every sample of a batch, in pieces found sound.
pub struct Complete {
    pub manifest: Manifest,
    pub samples: u64,
    /// The most steps in any sample's histories, the start included.
    pub history_rows: usize,
    /// In order. They may overlap.
    pieces: Vec<Piece>,
}

impl<'a> Survey<'a> {
    pub fn of(out: &'a Path) -> Result<Self> {
        let begun = Shard::begun(out)?.into_iter().map(|shard| Ok((shard, shard.pieces(out)?)));
        Ok(Self { out, begun: begun.collect::<Result<_>>()? })
    }

    /// One shard of the largest batch that was begun here.
    pub fn largest(&self) -> Result<Shard> {
        let none = || {
            Error::input(
                format!("{} holds no batch", self.out.display()),
                "name the --out folder of `rotula batch` or `rotula submit`",
            )
        };
        self.begun.last().map(|(shard, _)| *shard).ok_or_else(none)
    }

    /// That of the largest batch, if any can be read.
    pub fn manifest(&self) -> Option<Manifest> {
        self.begun.iter().rev().find_map(|(shard, _)| Manifest::read(&shard.folder(self.out)).ok()?)
    }

    /// Of each of a shard's siblings, going by the pieces' names and by what is `live` on Slurm.
    pub fn progress(&self, any: Shard, live: &Live) -> Vec<Progress> {
        let missing = gaps(0..any.samples, self.begun.iter().flat_map(|(_, pieces)| pieces));
        let of_shard = |shard: Shard| {
            let own = shard.range();
            let after = missing.partition_point(|gap| gap.end <= own.start);
            let left: u64 = missing[after..]
                .iter()
                .take_while(|gap| gap.start < own.end)
                .map(|gap| gap.end.min(own.end) - gap.start.max(own.start))
                .sum();
            let state = match self.begun.binary_search_by_key(&shard, |begun| begun.0) {
                _ if left == 0 => "finished",
                Ok(_) if Presence::is_in(&shard.folder(self.out)) => "running",
                _ if live.runs(shard) => "running",
                _ if live.covers(shard) => "queued",
                Ok(_) if left < own.end - own.start => "stopped",
                _ => "not begun",
            };
            Progress { shard: shard.index, samples: own.end - own.start, done: own.end - own.start - left, state }
        };
        any.siblings().map(of_shard).collect()
    }

    /// Reads every piece. Gives the batch that most shards are of, its sound pieces, and the foreign
    /// and the damaged ones.
    fn verify(&self) -> Result<(Manifest, Vec<Sound>, Faults)> {
        let mut batches = Vec::new();
        let mut kinds = Vec::new();
        let mut faults = Faults::default();
        let mut latest = None;
        for (shard, pieces) in &self.begun {
            let written = Manifest::written(&shard.folder(self.out));
            let is_latest = written >= latest;
            latest = latest.max(written);
            let read = Manifest::read(&shard.folder(self.out)).and_then(|manifest| {
                if manifest.is_none() && !pieces.is_empty() { Err("its manifest is gone".into()) } else { Ok(manifest) }
            });
            let manifest = read.unwrap_or_else(|why| {
                faults.damaged.push(format!("{shard}: {why}"));
                None
            });
            kinds.push(manifest.map(|manifest| count_in(&mut batches, manifest, is_latest)));
        }
        let most =
            (0..batches.len()).rev().max_by_key(|&kind| batches[kind].1).ok_or_else(|| self.refusal(&faults, &[]))?;
        let manifest = batches.swap_remove(most).0;
        let mut own = Vec::new();
        for ((shard, pieces), kind) in self.begun.iter().zip(kinds) {
            match kind {
                Some(kind) if kind != most => {
                    faults.foreign.push(format!("{shard}, in {}", shard.folder(self.out).display()))
                }
                _ => own.extend(pieces.iter().map(|piece| (shard, piece))),
            }
        }
        let read = |(_, piece): &(_, &Piece)| {
            let mut longest = 0;
            piece.read(&manifest.columns, |_, row| longest = longest.max(row.histories.len())).map(|()| longest)
        };
        let mut sound = Vec::new();
        for ((shard, piece), found) in own.iter().zip(own.par_iter().map(read).collect::<Vec<_>>()) {
            match found {
                Ok(longest) => sound.push(((*piece).clone(), longest)),
                Err(Fault::Foreign) => faults.foreign.push(format!("{shard}: {}", piece.path.display())),
                Err(Fault::Damaged) => faults.damaged.push(format!("{shard}: {}", piece.path.display())),
            }
        }
        Ok((manifest, sound, faults))
    }

    /// Those of a shard's siblings that lack a sample, or have it only in a damaged piece.
    pub fn unfinished(&self, any: Shard) -> Result<Vec<Shard>> {
        let sound = if self.begun.iter().all(|(_, pieces)| pieces.is_empty()) { Vec::new() } else { self.verify()?.1 };
        Ok(lacking(any, &sound))
    }

    /// The batch that `any` is a shard of, or a refusal that names what is wrong.
    pub fn complete(&self, any: Shard, notes: &mut Notes) -> Result<Complete> {
        let (manifest, mut sound, faults) = self.verify()?;
        let missing = lacking(any, &sound);
        if !missing.is_empty()
            || !faults.foreign.is_empty()
            || faults.damaged.iter().any(|fault| !fault.ends_with(".piece"))
        {
            return Err(self.refusal(&faults, &missing));
        }
        for fault in &faults.damaged {
            notes.warn(say!(BatchPieceNotNeeded { piece: fault }));
        }
        sound.retain(|(piece, _)| piece.samples.start < any.samples);
        sound.sort_by_key(|(piece, _)| piece.samples.start);
        let history_rows =
            sound.iter().map(|(_, longest)| longest).max().unwrap_or(&0) / manifest.columns.histories.len().max(1);
        Ok(Complete {
            manifest,
            samples: any.samples,
            history_rows,
            pieces: sound.into_iter().map(|(piece, _)| piece).collect(),
        })
    }

    fn refusal(&self, Faults { foreign, damaged }: &Faults, missing: &[Shard]) -> Error {
        let missing: Vec<_> = missing.iter().map(Shard::to_string).collect();
        let mut problem = format!("cannot merge {}", self.out.display());
        for (what, list) in [
            ("foreign, from another study, other records or another version", foreign),
            ("damaged", damaged),
            ("missing or unfinished", &missing),
        ] {
            problem.extend(list.iter().take(NAMED).map(|fault| format!("\n{what}: {fault}")));
            problem.extend((list.len() > NAMED).then(|| format!("\n{what}: {} more", list.len() - NAMED)));
        }
        Error::input(
            problem,
            "move another study's shards out of the folder; run the others again with `rotula batch --shard` or `rotula submit`, which redo only what is lacking",
        )
    }
}

/// Counts a shard for the one of the `batches` that its `manifest` is of, and returns the place of that one.
fn count_in(batches: &mut Vec<(Manifest, usize)>, mut manifest: Manifest, is_latest: bool) -> usize {
    let Some(place) = batches.iter().position(|(known, _)| known.columns == manifest.columns) else {
        batches.push((manifest, 1));
        return batches.len() - 1;
    };
    let (known, count) = &mut batches[place];
    *count += 1;
    // A shard that `submit` only marked has not made the records, and lacks their notes.
    let told = |own: &Manifest| (own.warnings.len(), own.assumptions.as_array().map(Vec::len));
    let is_fuller = told(&manifest) > told(known);
    if is_fuller {
        std::mem::swap(known, &mut manifest);
    }
    // The study's title and comments are those that it had last.
    if is_latest != is_fuller {
        known.reword(&manifest);
    }
    place
}

fn lacking(any: Shard, sound: &[Sound]) -> Vec<Shard> {
    let missing = gaps(0..any.samples, sound.iter().map(|(piece, _)| piece));
    let lacks = |shard: &Shard| {
        let own = shard.range();
        !own.is_empty()
            && missing.get(missing.partition_point(|gap| gap.end <= own.start)).is_some_and(|gap| gap.start < own.end)
    };
    any.siblings().filter(lacks).collect()
}

impl Complete {
    /// Gives `take` each sample once, in order.
    pub fn read<E: From<Error>>(
        &self,
        mut take: impl FnMut(u64, Row) -> std::result::Result<(), E>,
    ) -> std::result::Result<(), E> {
        let mut next = 0;
        let mut taken = Ok(());
        for piece in &self.pieces {
            let read = piece.read(&self.manifest.columns, |index, row| {
                if index == next && index < self.samples && taken.is_ok() {
                    taken = take(index, row);
                    next += 1;
                }
            });
            std::mem::replace(&mut taken, Ok(()))?;
            read.map_err(|_| {
                Error::failure(format!("{} changed during the merge", piece.path.display()), "merge again")
            })?;
        }
        Ok(())
    }
}
