//! `[records]`.

use super::item::{Item, Table};
use super::supports::{self, Wave};
use crate::error::{Place, Result};
use crate::motion::read::{self, Recording, Stated, TIME_STEPS, Units};
use crate::motion::synthesis::{Envelope, Fit};
use crate::motion::{AXES, Component, Filter, RecordSet};
use crate::notes::{Notes, OWN_DEFAULT};

const ARTIFICIAL_KEYS: [&str; 6] = ["sets", "seed", "duration", "dt", "fit", "envelope"];
const FILE_KEYS: [&str; 4] = ["scaling", "set", "baseline", "filter"];
const MOST_SETS: u64 = 10_000;
const DEFAULT_SEED: u64 = 1;
const DEFAULT_FILTER_ORDER: u64 = 4;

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

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Scaling {
    None,
    Amplitude,
    Match,
}

/// What is done to every file.
struct Treatment<'a> {
    scaling: Scaling,
    baseline: bool,
    filter: Option<(Filter, Item<'a>)>,
}

impl Records {
    pub fn seed(&self) -> Option<u64> {
        if let Origin::Artificial(artificial) = &self.source { Some(artificial.seed) } else { None }
    }
}

pub fn read(item: &Item, notes: &mut Notes) -> Result<Records> {
    let table = item.table(&[&["source", "periods", "wave"][..], &ARTIFICIAL_KEYS, &FILE_KEYS].concat())?;
    let source = if table.require("source")?.choice(&[("artificial", true), ("files", false)])? {
        table.forbid(&FILE_KEYS, "on artificial records")?;
        Origin::Artificial(artificial(&table, notes)?)
    } else {
        table.forbid(&ARTIFICIAL_KEYS, "on records from files, which each `set` describes")?;
        files(&table, notes)?
    };
    let periods = table.optional("periods", |item| item.range(|period| period.within(0.005..=20.0, " s")))?;
    let mut named = Vec::new();
    for set in table.list("set")? {
        named.extend(
            set.open_table()?.open_section("supports")?.entries().map(|(id, item)| (id.to_string(), item.place())),
        );
    }
    Ok(Records { place: item.place(), periods, source, wave: table.optional("wave", supports::wave)?, named })
}

fn artificial(table: &Table, notes: &mut Notes) -> Result<Artificial> {
    let seed = table.optional("seed", |item| item.whole(0..=i64::MAX as u64))?;
    if seed.is_none() {
        notes.assume("records.seed", DEFAULT_SEED, OWN_DEFAULT);
    }
    let envelope = table.optional("envelope", |item| item.choice(&Envelope::NAMES))?;
    if envelope.is_none() {
        notes.assume("records.envelope", "jennings_housner", OWN_DEFAULT);
    }
    Ok(Artificial {
        sets: table.optional("sets", |item| item.whole(1..=MOST_SETS))?.map(|sets| sets as usize),
        seed: seed.unwrap_or(DEFAULT_SEED),
        duration: table.optional("duration", |item| item.within(2.0..=300.0, " s"))?,
        dt: table.optional("dt", |item| item.within(0.001..=0.05, " s"))?,
        fit: table
            .optional("fit", |item| item.choice(&[("each", Fit::Each), ("mean", Fit::Mean)]))?
            .unwrap_or(Fit::Each),
        envelope: envelope.unwrap_or(Envelope::JenningsHousner),
    })
}

fn files(table: &Table, notes: &mut Notes) -> Result<Origin> {
    let choices = [("none", Scaling::None), ("amplitude", Scaling::Amplitude), ("match", Scaling::Match)];
    let treatment = Treatment {
        scaling: table.optional("scaling", |item| item.choice(&choices))?.unwrap_or(Scaling::None),
        baseline: table.optional("baseline", Item::flag)?.unwrap_or(false),
        filter: table.optional("filter", |item| Ok((filter(item)?, item.clone())))?,
    };
    if treatment.scaling == Scaling::None {
        table.forbid(&["periods"], "unless `scaling` is \"amplitude\" or \"match\"")?;
    }
    let list = table.require("set")?;
    let sets = list.list()?.iter().map(|item| file_set(item, &treatment, notes)).collect::<Result<Vec<_>>>()?;
    if sets.is_empty() {
        return Err(list.error("is empty", "list the records: set = [{ x = \"a.AT2\", y = \"b.AT2\" }]"));
    }
    Ok(Origin::Files(sets, treatment.scaling))
}

fn filter(item: &Item) -> Result<Filter> {
    let table = item.table(&["high_pass_hz", "low_pass_hz", "order"])?;
    let corner = |key| table.optional(key, |item| item.within(0.001..=1000.0, " Hz"));
    let order = table.optional("order", |item| item.whole(1..=8))?.unwrap_or(DEFAULT_FILTER_ORDER) as u32;
    match (corner("high_pass_hz")?, corner("low_pass_hz")?) {
        (None, None) => Err(item.error("has no corner", "give `high_pass_hz`, `low_pass_hz` or both")),
        (Some(high), Some(low)) if high >= low => {
            Err(item.error("lets nothing through", "`high_pass_hz` is the lower of the two corners"))
        }
        (high_pass, low_pass) => Ok(Filter { high_pass, low_pass, order }),
    }
}

fn file_set(item: &Item, treatment: &Treatment, notes: &mut Notes) -> Result<RecordSet> {
    let table = item.table(&["x", "y", "z", "scale", "time_scale", "units", "dt", "supports"])?;
    let usable = |scale: f64| (1e-6..=1e6).contains(&scale.abs());
    let scale =
        table.optional("scale", |item| item.such_that(usable, "a factor from 1e-6 to 1e6 in size"))?.unwrap_or(1.0);
    if treatment.scaling != Scaling::None && scale.abs() != 1.0 {
        notes.warn("`records.scaling` finds its own factors, which replace each set's `scale`");
    }
    let time_scale = table.optional("time_scale", |item| item.within(0.1..=10.0, ""))?.unwrap_or(1.0);
    let (outer, scales) = (stated(&table, Stated::default())?, [scale, time_scale]);
    let mut set = components(&table, outer, scales, treatment, notes)?;
    if treatment.scaling == Scaling::Match {
        table.forbid(
            &["supports"],
            "with `scaling = \"match\"`, which would change each support's motion in its own way",
        )?;
    }
    for (id, item) in table.open_section("supports")?.entries() {
        let table = item.table(&["x", "y", "z", "units", "dt"])?;
        let own = components(&table, stated(&table, outer)?, scales, treatment, notes)?;
        if (0..3).any(|axis| own.record(axis).is_some() != set.record(axis).is_some()) {
            return Err(item.error(
                "has other components than its set",
                "give the same of `x`, `y` and `z`, or the ground would tear between supports",
            ));
        }
        set.supports.push((id.into(), own));
    }
    supports::warn_of_drift(&set, notes);
    Ok(set)
}

/// The records that `table` names, times the factors on their amplitude and on their time.
fn components(
    table: &Table,
    stated: Stated,
    [scale, time_scale]: [f64; 2],
    treatment: &Treatment,
    notes: &mut Notes,
) -> Result<RecordSet> {
    let mut set = RecordSet::default();
    for (axis, item) in AXES.iter().enumerate().filter_map(|(axis, name)| Some((axis, table.get(name)?))) {
        let mut component = component(&item, stated, treatment, notes)?;
        if treatment.baseline {
            component.record = component.record.baseline_corrected();
        }
        if let Some((filter, item)) = &treatment.filter {
            let nyquist = 0.5 / component.record.dt;
            if filter.low_pass.or(filter.high_pass) > Some(nyquist) {
                return Err(item.error(
                    format!("has a corner above {nyquist} Hz, the highest frequency in {}", component.origin),
                    "lower the corner, or leave it out",
                ));
            }
            component.record = component.record.filtered(*filter);
        }
        if treatment.scaling != Scaling::None && component.record.peak() < 1e-12 {
            return Err(item.error("names a record of zeros, which cannot be scaled", "leave that component out"));
        }
        component.record.dt *= time_scale;
        component.amplify(scale);
        if let Some(warning) = read::implausible(&component.origin, &component.record) {
            notes.warn(warning);
        }
        read::drifting(&component.origin, &component.record).into_iter().for_each(|warning| notes.warn(warning));
        set.axes[axis] = Some(component);
    }
    if set.records().next().is_none() {
        return Err(table.item.error("has no record", "give `x`, `y` or `z`"));
    }
    Ok(set)
}

pub fn units(item: &Item) -> Result<Units> {
    let name = item.text()?;
    Units::named(name)
        .ok_or_else(|| item.error(format!("cannot be `{name}`"), format!("use one of: {}", Units::listed())))
}

/// The table's `units` and `dt`, or else the `outer` ones.
fn stated(table: &Table, outer: Stated) -> Result<Stated> {
    Ok(Stated {
        units: table.optional("units", units)?.or(outer.units),
        dt: table.optional("dt", |item| item.within(TIME_STEPS, " s"))?.or(outer.dt),
    })
}

/// A path, or a table with the path and what holds for that file alone.
fn component(item: &Item, outer: Stated, treatment: &Treatment, notes: &mut Notes) -> Result<Component> {
    let (file, stated, channel) = if item.is_table() {
        let table = item.table(&["file", "channel", "units", "dt"])?;
        (table.require("file")?, stated(&table, outer)?, table.get("channel"))
    } else {
        (item.clone(), outer, None)
    };
    let name = file.text()?;
    let Recording { mut channels, is_uncorrected, warnings } =
        read::read(&file.path()?, stated).map_err(|error| error.at(&file.place()))?;
    notes.used_file(name, &file.path()?);
    warnings.into_iter().for_each(|warning| notes.warn(warning));
    if is_uncorrected {
        match treatment.baseline || treatment.filter.as_ref().is_some_and(|(filter, _)| filter.high_pass.is_some()) {
            true => notes.assume(
                "records.set",
                format!("{name} is uncorrected, but for the study's own treatment"),
                "its header",
            ),
            false => notes.warn(read::uncorrected(name)),
        }
    }
    let last = channels.len() - 1;
    let (origin, index) = match channel {
        Some(channel) => {
            let index = channel.whole(0..=last as u64)? as usize;
            (crate::words::say!(MotionChannel { file: name, channel: index }), index)
        }
        None if last == 0 => (name.into(), 0),
        None => {
            let remedy = format!("pick one, from 0 to {last}: {{ file = {name:?}, channel = 0 }}");
            return Err(file.error(format!("names a file of {} channels", last + 1), remedy));
        }
    };
    Ok(Component::new(origin, channels.swap_remove(index)))
}
