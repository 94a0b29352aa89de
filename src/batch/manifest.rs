//! What a batch is, as each shard records it: all that a merge needs besides the samples.

use std::path::Path;

use serde::{Deserialize, Serialize};
use serde_json::{Value, json};
use sha2::{Digest, Sha256};

use super::columns::{Columns, FORMAT, Named};
use super::computation;
use super::piece::write_whole;
use crate::analysis::Sampler;
use crate::error::Result;
use crate::notes::Notes;
use crate::structure::Quantity;
use crate::study::{Gist, Origin, Sampling};
use crate::words::{Language, Message, Phrases, say};

const NAME: &str = "manifest.json";

#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Manifest {
    pub format: u32,
    pub version: String,
    /// These two are absent from the shards of release 1bcb3aa. The first is that of [`computation::mark`],
    #[serde(default)]
    pub computation: u32,
    /// and the second a digest of what the study means and its files hold.
    #[serde(default)]
    pub meaning: String,
    pub columns: Columns,
    pub study: String,
    pub title: Option<String>,
    pub code: String,
    pub site: Value,
    pub seed: u64,
    pub sampling: Sampling,
    /// Empty if there is one level.
    pub intensities: Vec<f64>,
    pub incremental: bool,
    /// The peak ground acceleration at an intensity of one, in g, if the records follow the spectrum.
    pub ground_g: Option<f64>,
    pub dt: f64,
    pub language: Language,
    pub records_seed: Option<u64>,
    pub inputs: Value,
    /// Periods, and the target at each along X, Y and Z.
    pub spectrum: [Vec<f64>; 2],
    pub assumptions: Value,
    pub warnings: Vec<Message>,
    /// False for those of earlier releases, whose files have no `phrases`, and so only English.
    #[serde(skip)]
    pub is_typed: bool,
}

impl Manifest {
    pub fn of(sampler: &Sampler, notes: &Notes) -> Result<Self> {
        let batch = sampler.batch();
        let site = &sampler.nominal.model.site;
        let described = |quantities: &[Quantity]| {
            quantities.iter().map(|quantity| [quantity.path.clone(), quantity.measure.units().into()]).collect()
        };
        let checks = sampler.blank_checks().into_iter().map(|check| Named {
            kind: check.kind.into(),
            clause: check.clause.into(),
            subject: check.subject,
            needs: check.needs,
        });
        let any = Named { kind: "any".into(), clause: String::new(), subject: say!(BatchAnyCheck), needs: None };
        let gist = Gist::of(&batch.study.source.text);
        let computation = computation::mark();
        let meaning = digest(&gist.meaning, sampler);
        let fingerprint =
            crate::text::sha256(format!("{meaning} {computation} {}", gist.strata.unwrap_or(0)).as_bytes());
        Ok(Self {
            computation,
            meaning,
            format: FORMAT,
            version: env!("CARGO_PKG_VERSION").into(),
            columns: Columns {
                fingerprint,
                parameters: batch.variables.iter().map(|variable| variable.name.clone()).collect(),
                quantities: described(&sampler.recorders.peaks),
                histories: described(&sampler.recorders.histories),
                checks: checks.chain([any]).collect(),
            },
            study: batch.study.source.text.clone(),
            title: batch.study.title()?,
            code: sampler.nominal.model.seismic.code.name().into(),
            site: json!(site),
            seed: batch.seed,
            sampling: batch.sampling,
            intensities: batch.intensities.clone(),
            incremental: batch.incremental,
            ground_g: sampler.nominal.time_history.records.periods().and(site.ac).map(|ac| ac / crate::code::G),
            dt: sampler.nominal.time_history.stepping.settings.dt,
            language: batch.study.output()?.language,
            records_seed: sampler.nominal.records.seed(),
            inputs: json!(notes.inputs),
            spectrum: site.spectrum.drawn(0.0),
            assumptions: json!(notes.assumptions),
            warnings: notes.warnings.clone(),
            is_typed: true,
        })
    }

    /// Whether it is of the `sampler`'s study and files, whose manifest is `current`.
    pub(super) fn is_of(&self, sampler: &Sampler, current: &Self) -> bool {
        match self.meaning.is_empty() {
            false => self.meaning == current.meaning,
            // The fingerprint was then of the study's text.
            true => {
                Gist::of(&self.study).meaning == Gist::of(&current.study).meaning
                    && self.columns.fingerprint == digest(&self.study.replace("\r\n", "\n"), sampler)
            }
        }
    }

    /// Whether an earlier version, with other results, computed it.
    pub fn is_outdated(&self) -> bool {
        self.computation < computation::mark()
    }

    /// Takes all that a `later` text of the study may change without changing the samples.
    pub(super) fn reword(&mut self, later: &Self) {
        self.study = later.study.clone();
        self.title = later.title.clone();
        self.language = later.language;
        self.inputs = later.inputs.clone();
    }

    /// When the folder's was last written.
    pub(super) fn written(folder: &Path) -> Option<std::time::SystemTime> {
        std::fs::metadata(folder.join(NAME)).ok()?.modified().ok()
    }

    /// The factors on the ground motion: at least one.
    pub fn levels(&self) -> &[f64] {
        if self.intensities.is_empty() { &[1.0] } else { &self.intensities }
    }

    pub fn write(&self, folder: &Path) -> Result<()> {
        let mut batch = json!(self);
        let phrases = Phrases::take_from(&mut batch);
        if self.is_typed {
            batch["phrases"] = json!(phrases);
        }
        let text = json!({ "checksum": crc32fast::hash(batch.to_string().as_bytes()), "batch": batch }).to_string();
        write_whole(folder, NAME, |file| file.write_all(text.as_bytes()))
    }

    /// None if the folder has none yet. The error says what is wrong with it.
    pub fn read(folder: &Path) -> std::result::Result<Option<Self>, String> {
        let bytes = match std::fs::read(folder.join(NAME)) {
            Err(cause) if cause.kind() == std::io::ErrorKind::NotFound => return Ok(None),
            read => read.map_err(|cause| format!("{NAME} cannot be read: {cause}"))?,
        };
        let whole = serde_json::from_slice::<Value>(&bytes)
            .ok()
            .filter(|file| file["checksum"] == crc32fast::hash(file["batch"].to_string().as_bytes()));
        let mut batch = whole.ok_or(format!("{NAME} is damaged"))?["batch"].take();
        if batch["format"] != FORMAT {
            return Err(format!("it was written by a later version of rotula, {}", batch["version"]));
        }
        let damaged = |cause| format!("{NAME} is damaged: {cause}");
        let phrases: Option<Phrases> = serde_json::from_value(batch["phrases"].take()).map_err(damaged)?;
        if let Some(phrases) = &phrases {
            phrases.put_back(&mut batch);
        }
        Ok(Some(Self { is_typed: phrases.is_some(), ..serde_json::from_value(batch).map_err(damaged)? }))
    }
}

/// Of a `text`, and of what the study's files hold.
fn digest(text: &str, sampler: &Sampler) -> String {
    let mut hash = Sha256::new_with_prefix(text);
    let mut add = |value: f64| hash.update(value.to_le_bytes());
    if let Origin::Files(sets, _) = &sampler.nominal.records.source {
        for record in sets.iter().flat_map(|set| set.every_record()) {
            [record.dt, record.values.len() as f64].iter().chain(&record.values).copied().for_each(&mut add);
        }
    }
    if let crate::code::Spectrum::Table(ordinates, _) = &sampler.nominal.model.site.spectrum {
        ordinates
            .iter()
            .flat_map(|rows| &rows.0)
            .for_each(|&(period, ordinate)| [period, ordinate].into_iter().for_each(&mut add));
    }
    crate::text::hexadecimal(&hash.finalize())
}
