//! `rotula generate`.

use std::path::PathBuf;

use serde_json::json;

use super::terminal::{self, Bar, table};
use super::{Exit, Threads};
use crate::analysis::{MotionPlan, Motions, Progress};
use crate::error::Result;
use crate::motion::AXES;
use crate::motion::synthesis::Misfit;
use crate::notes::Notes;
use crate::output::{self, Folder, Format};
use crate::study::Study;
use crate::text::figure;

const SETS_SHOWN: usize = 7;

/// Write a study's records, generated, scaled or matched, and say how well they fit
#[derive(clap::Args)]
#[command(after_help = "Example: rotula generate accelerograms/granada.toml --out records --format at2")]
pub struct Arguments {
    /// The study file. It needs no structure; one that it has widens the fitted periods
    study: PathBuf,
    /// The folder for set0-x.txt, set0-y.txt and so on
    #[arg(long, value_name = "DIR")]
    out: PathBuf,
    #[arg(long, value_enum, default_value_t = Format::Txt, ignore_case = true)]
    format: Format,
    /// Print the files and each record's fit as JSON
    #[arg(long)]
    json: bool,
    #[command(flatten)]
    threads: Threads,
}

pub fn run(arguments: &Arguments, notes: &mut Notes) -> Result<Exit> {
    let study = Study::open(&arguments.study)?;
    let folder = Folder::new(&arguments.out);
    let bar = Bar::new();
    let motions = arguments.threads.install(|| {
        let plan = MotionPlan::new(&study, notes)?;
        folder.try_out()?;
        Ok(plan.make(notes, &bar))
    })?;
    bar.begin("writing", motions.sets.len());
    let files = output::write_records(folder, &motions, arguments.format, &bar)?;
    drop(bar);
    let inputs: Vec<_> = notes
        .inputs
        .iter()
        .map(|input| arguments.study.with_file_name("").join(input.path.replace('\\', "/")))
        .collect();
    notes.warn_of_each(output::keep_other_records_aside(&arguments.out, &motions, &files, &inputs)?);

    if arguments.json {
        let mean: serde_json::Map<_, _> =
            motions.mean.iter().map(|(axis, misfit)| (AXES[*axis].into(), json!(misfit))).collect();
        let sets: Vec<_> = motions.sets.iter().map(output::describe_records).collect();
        let printed = json!({ "site": motions.site, "files": files, "mean": mean, "sets": sets });
        terminal::print_json(printed, notes)?;
        return Ok(Exit::Finished);
    }
    let mut parts = vec![terminal::describe_site(motions.code, &motions.site), fits(&motions)];
    parts.extend(terminal::describe_assumptions(notes));
    let names =
        if let [only] = &files[..] { only.clone() } else { format!("{} to {}", files[0], files[files.len() - 1]) };
    parts.push(format!("Wrote {names} in {}", arguments.out.display()));
    terminal::print(&parts.join("\n\n"))?;
    Ok(Exit::Finished)
}

fn fits(motions: &Motions) -> String {
    let cells = |misfit: &Misfit| {
        let peak = misfit.peak.map(|peak| format!("{peak:.3}")).unwrap_or_default();
        [format!("{:.3}", misfit.lowest), format!("{:.3}", misfit.highest), format!("{:.1}", 100.0 * misfit.rms), peak]
    };
    let mut rows = Vec::new();
    for (index, set) in motions.sets.iter().enumerate().take(SETS_SHOWN) {
        for (axis, component) in set.components() {
            let mut row =
                vec![format!("set{index}-{}", AXES[axis]), figure(component.scale), figure(component.record.peak())];
            if let Some(misfit) = &component.misfit {
                row.extend(cells(misfit).into_iter().chain([if misfit.is_fitted() { "yes" } else { "NO" }.into()]));
            }
            rows.push(row);
        }
    }
    for (axis, misfit) in &motions.mean {
        let name = format!("mean of {}, {}", motions.sets.len(), AXES[*axis]);
        rows.push([name, String::new(), String::new()].into_iter().chain(cells(misfit)).collect());
    }
    let [shortest, longest] = motions.periods.map(figure);
    let table = table(&["Record", ">Scale", ">PGA, m/s^2", ">Lowest", ">Highest", ">RMS, %", ">Peak", "Fitted"], rows);
    format!("5 % spectra over the target, from {shortest} to {longest} s\n{table}")
}
