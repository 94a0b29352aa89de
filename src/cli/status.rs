//! `rotula status`.

use std::path::PathBuf;

use super::Exit;
use super::terminal::{self, table};
use crate::batch::{Live, Queue, Survey};
use crate::error::Result;
use crate::notes::Notes;
use crate::output::{self, Merged};

/// With more shards than this, only the unfinished ones are listed, and only this many.
const SHARDS_SHOWN: usize = 40;

/// Show how far each shard of a batch is
#[derive(clap::Args)]
#[command(after_help = "Example: rotula status results")]
pub struct Arguments {
    /// The batch's folder
    folder: PathBuf,
    /// Print JSON, with every shard
    #[arg(long)]
    json: bool,
}

pub fn run(Arguments { folder, json }: &Arguments, notes: &mut Notes) -> Result<Exit> {
    let survey = Survey::of(folder)?;
    let any = match (survey.largest(), Merged::in_folder(folder)) {
        (Err(_), Some(Merged { samples, .. })) => {
            let printed = match json {
                true => format!(
                    "{:#}",
                    serde_json::json!({ "samples": samples, "done": samples, "merged": true, "shards": [] })
                ),
                false => format!("{samples} samples are done and merged, and their shards have been removed"),
            };
            return terminal::print(&printed).map(|()| Exit::Finished);
        }
        (any, _) => any?,
    };
    let manifest = survey.manifest();
    let merged =
        manifest.as_ref().is_some_and(|own| output::is_merged(folder, &own.columns.fingerprint, any.samples, false));
    notes.warn_of_each(manifest.filter(|own| own.is_outdated()).map(|_| output::OUTDATED));
    let asked = if merged { Ok(Live::default()) } else { Queue::of(folder).live() };
    let live = asked.unwrap_or_else(|(problem, _)| {
        notes.warn(format!("{problem}, so a shard that waits in the queue is shown as stopped or not begun"));
        Live::default()
    });
    let shards = survey.progress(any, &live);
    let done: u64 = shards.iter().map(|shard| shard.done).sum();
    if *json {
        let printed = serde_json::json!({ "samples": any.samples, "done": done, "merged": merged, "merge_job": live.merge.map(|merge| merge.0), "shards": shards });
        return terminal::print(&format!("{printed:#}")).map(|()| Exit::Finished);
    }
    let listed =
        shards.iter().filter(|shard| shards.len() <= SHARDS_SHOWN || shard.state != "finished").take(SHARDS_SHOWN);
    let rows = listed.map(|shard| {
        vec![
            format!("{}/{}", shard.shard, any.count),
            shard.done.to_string(),
            shard.samples.to_string(),
            shard.state.into(),
        ]
    });
    let finished = shards.iter().filter(|shard| shard.state == "finished").count();
    let total = format!(
        "{done} of {} samples, and {finished} of {} shards, are done; {}",
        any.samples,
        any.count,
        match &live.merge {
            _ if merged => "merged".into(),
            Some((id, _)) => format!("not merged, but the merge {id} is queued"),
            None => "not merged".into(),
        }
    );
    terminal::print(&format!("{}\n\n{total}", table(&[">Shard", ">Done", ">Samples", "State"], rows)))
        .map(|()| Exit::Finished)
}
