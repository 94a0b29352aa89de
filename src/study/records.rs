//! `[records]`.

use super::form::{Placed, Plain};
use super::keys::{self, Scaling, Source};
use super::record_files;
use super::wave::Wave;
use crate::error::{Place, Result};
use crate::motion::RecordSet;
use crate::motion::synthesis::{Envelope, Fit};
use crate::notes::{Notes, OWN_DEFAULT};

pub struct Records {
    pub place: Place,
    /// The shortest and the longest period to fit or scale at, if the study says.
    pub periods: Option<[f64; 2]>,
    pub source: Origin,
    pub(super) wave: Option<Wave>,
    /// The supports that any set gives records of their own.
    pub(super) named: Vec<(String, Place)>,
}

#[derive(Clone)]
pub enum Origin {
    Artificial(Artificial),
    /// Corrected, filtered and multiplied as each set says.
    Files(Vec<RecordSet>, Scaling),
}

/// What is `None` takes a default that depends on the code, the site or the structure.
#[derive(Clone)]
pub struct Artificial {
    pub sets: Option<usize>,
    pub seed: u64,
    pub duration: Option<f64>,
    pub dt: Option<f64>,
    pub fit: Fit,
    pub envelope: Envelope,
}

impl Records {
    pub fn seed(&self) -> Option<u64> {
        if let Origin::Artificial(artificial) = &self.source { Some(artificial.seed) } else { None }
    }
}

pub fn build(table: &keys::Records, notes: &mut Notes) -> Result<Records> {
    let source = match table.source.value() {
        Source::Artificial => {
            table.spot.forbid_foreign("artificial", "on artificial records")?;
            Origin::Artificial(artificial(table, notes))
        }
        Source::Files => {
            table.spot.forbid_foreign("files", "on records from files, which each `set` describes")?;
            Origin::Files(record_files::read(table, notes)?, table.scaling.value())
        }
    };
    let mut named = Vec::new();
    for set in table.set.get().into_iter().flatten() {
        named.extend(set.supports.0.iter().map(|support| (support.spot().name().to_string(), support.place())));
    }
    let wave = table.wave.get().map(Wave::of);
    Ok(Records { place: table.spot.place(), periods: table.periods.rising()?, source, wave, named })
}

fn artificial(table: &keys::Records, notes: &mut Notes) -> Artificial {
    if !table.seed.is_given() {
        notes.assume(&table.seed.key(), *table.seed, OWN_DEFAULT);
    }
    if !table.envelope.is_given() {
        notes.assume(&table.envelope.key(), table.envelope.word(), OWN_DEFAULT);
    }
    Artificial {
        sets: table.sets.value(),
        seed: *table.seed,
        duration: table.duration.value(),
        dt: table.dt.value(),
        fit: table.fit.value(),
        envelope: table.envelope.value(),
    }
}
