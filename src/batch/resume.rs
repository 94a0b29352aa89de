//! What a folder already holds of a batch, and what may be done with it.

use std::fs;
use std::path::Path;

use super::manifest::Manifest;
use super::shard::Shard;
use super::survey::Survey;
use crate::analysis::Sampler;
use crate::error::{Error, Result};
use crate::notes::Notes;
use crate::study::Gist;
use crate::words::{Message, say};

/// The folder, within that of the results, for what is kept aside.
pub const EARLIER: &str = "earlier";

pub enum Found {
    /// Nothing, or samples that are this batch's.
    Own,
    /// Every sample, from an earlier version. They are merged as they are.
    Finished(Box<Manifest>),
    /// Samples of this study that must be computed again, and why.
    Stale(Message),
}

impl Found {
    /// Going by the first shard, and by those that overlap this one. Another study's are refused.
    pub fn in_folder(out: &Path, shard: Shard, sampler: &Sampler, manifest: &Manifest) -> Result<Self> {
        let begun = Shard::begun(out)?;
        let mine = shard.range();
        let known = |other: &Shard| Some((*other, Manifest::read(&other.folder(out)).ok()??));
        let overlapping = begun
            .iter()
            .filter(|other| **other == shard || (other.range().start < mine.end && mine.start < other.range().end));
        let mut others = begun.iter().find_map(known).into_iter().chain(overlapping.filter_map(known));
        let Some((other, theirs)) = others.find(|(_, theirs)| theirs.columns != manifest.columns) else {
            return Ok(Self::Own);
        };
        let why = staleness(out, other, &theirs, sampler, manifest)?;
        let is_as_asked = Gist::of(&theirs.study).strata == Gist::of(&manifest.study).strata;
        // Another task may be moving them at this moment, and then they were not finished.
        let is_finished = || Survey::of(out).and_then(|survey| survey.complete(shard, &mut Notes::default()));
        Ok(match is_as_asked.then(is_finished).and_then(Result::ok) {
            Some(batch) if batch.manifest.columns == theirs.columns => Self::Finished(Box::new(theirs)),
            _ => Self::Stale(why),
        })
    }

    /// Moves stale shards out of the way, and says so. Any number of tasks may do that at once.
    pub fn clear(&self, out: &Path, sampler: &Sampler, manifest: &Manifest, notes: &mut Notes) -> Result<()> {
        let Self::Stale(why) = self else {
            return Ok(());
        };
        for shard in Shard::begun(out)? {
            let folder = shard.folder(out);
            // Every task picks the same place, and a folder that holds files is never renamed over. So none can move
            // away the new shard that another has begun meanwhile.
            for attempt in 1.. {
                let Some(theirs) =
                    Manifest::read(&folder).ok().flatten().filter(|theirs| theirs.columns != manifest.columns)
                else {
                    break;
                };
                staleness(out, shard, &theirs, sampler, manifest)?;
                let aside = out
                    .join(EARLIER)
                    .join(format!("{}-{attempt}", theirs.columns.fingerprint.get(..8).unwrap_or_default()));
                let place = shard.folder(&aside);
                let moved =
                    fs::create_dir_all(place.parent().unwrap_or(&aside)).and_then(|()| fs::rename(&folder, &place));
                match moved {
                    Ok(()) => notes.warn(say!(BatchStale {
                        folder: out.display().to_string(),
                        why,
                        aside: aside.display().to_string()
                    })),
                    Err(_) if place.exists() => {}
                    Err(cause) => return Err(Error::writing(&place, cause)),
                }
            }
        }
        Ok(())
    }
}

/// Why the samples of a shard whose manifest is `theirs` are computed again; or a refusal, if they are not ours to move.
fn staleness(out: &Path, shard: Shard, theirs: &Manifest, sampler: &Sampler, ours: &Manifest) -> Result<Message> {
    let [their_gist, our_gist] = [theirs, ours].map(|manifest| Gist::of(&manifest.study));
    let begun = match theirs.is_of(sampler, ours) {
        false if their_gist.meaning == our_gist.meaning => "before a file that the study names changed",
        false => "from another study, or before this one changed",
        true if theirs.is_outdated() => return Ok(say!(BatchStaleVersion)),
        true if theirs.computation > ours.computation => "by a later version of rotula, whose results differ",
        true if their_gist.strata != our_gist.strata => {
            return Ok(say!(BatchStaleHypercube));
        }
        true => "with the study's tables in another order, which changes what each sample draws",
    };
    Err(Error::input(
        format!("cannot resume in {}: {shard} there was begun {begun}", out.display()),
        "give another --out, or restore the study and its files; each shard's manifest.json has the study's text",
    ))
}

/// Makes the folder this batch's before any work is done, with the study as it is now worded.
pub fn pin(out: &Path, shard: Shard, manifest: &Manifest) -> Result<()> {
    let folder = shard.folder(out);
    match Manifest::read(&folder) {
        Ok(Some(known)) if known.study == manifest.study => Ok(()),
        Ok(Some(mut known)) => {
            known.reword(manifest);
            known.write(&folder)
        }
        _ => {
            fs::create_dir_all(&folder).map_err(|cause| Error::writing(&folder, cause))?;
            manifest.write(&folder)
        }
    }
}
