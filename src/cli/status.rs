//! `rotula status`.

use std::path::PathBuf;

use super::Exit;
use super::terminal::{self, table};
use crate::batch::Survey;
use crate::error::Result;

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

pub fn run(Arguments { folder, json }: &Arguments) -> Result<Exit> {
    let survey = Survey::of(folder)?;
    let any = survey.largest()?;
    let (shards, merged) = (survey.progress(any), crate::output::is_merged(folder, any.samples, false));
    let done: u64 = shards.iter().map(|shard| shard.done).sum();
    if *json {
        let printed = serde_json::json!({ "samples": any.samples, "done": done, "merged": merged, "shards": shards });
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
        if merged { "merged" } else { "not merged" }
    );
    terminal::print(&format!("{}\n\n{total}", table(&[">Shard", ">Done", ">Samples", "State"], rows)))
        .map(|()| Exit::Finished)
}
