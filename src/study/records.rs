//! `[records]`.

use std::path::Path;

use super::item::{Item, Table};
use crate::error::{Place, Result};
use crate::motion::read::{self, Stated, TIME_STEPS, Units};
use crate::motion::{AXES, Component, RecordSet};
use crate::notes::{Notes, OWN_DEFAULT};

const ARTIFICIAL_KEYS: [&str; 5] = ["sets", "seed", "duration", "dt", "fit"];
const FILE_KEYS: [&str; 2] = ["scaling", "set"];
const MOST_SETS: u64 = 10_000;
const DEFAULT_SEED: u64 = 1;

pub enum Records {
    Artificial(Artificial),
    Files(Vec<FileSet>),
}

/// What is `None` takes a default that depends on the code, the site or the structure.
pub struct Artificial {
    pub place: Place,
    pub sets: Option<usize>,
    pub seed: u64,
    pub duration: Option<f64>,
    pub dt: Option<f64>,
}

pub struct FileSet {
    /// With the set's `scale` applied.
    pub records: RecordSet,
}

pub fn read(item: &Item, folder: &Path, notes: &mut Notes) -> Result<Records> {
    let table = item.table(&[&["source"][..], &ARTIFICIAL_KEYS, &FILE_KEYS].concat())?;
    if table.require("source")?.choice(&[("artificial", true), ("files", false)])? {
        table.forbid(&FILE_KEYS, "on artificial records")?;
        return artificial(&table, notes).map(Records::Artificial);
    }
    table.forbid(&ARTIFICIAL_KEYS, "on records from files, which each `set` describes")?;
    table.optional("scaling", |item| item.choice(&[("none", ())]))?;
    let sets = table.require("set")?;
    let items = sets.list()?;
    if items.is_empty() {
        return Err(sets.error("is empty", "list the records: set = [{ x = \"a.AT2\", y = \"b.AT2\" }]"));
    }
    items.iter().map(|item| file_set(item, folder, notes)).collect::<Result<_>>().map(Records::Files)
}

fn artificial(table: &Table, notes: &mut Notes) -> Result<Artificial> {
    table.optional("fit", |item| item.choice(&[("each", ())]))?;
    let seed = table.optional("seed", |item| item.whole(0..=i64::MAX as u64))?;
    if seed.is_none() {
        notes.assume("records.seed", DEFAULT_SEED, OWN_DEFAULT);
    }
    Ok(Artificial {
        place: table.item.place(),
        sets: table.optional("sets", |item| item.whole(1..=MOST_SETS))?.map(|sets| sets as usize),
        seed: seed.unwrap_or(DEFAULT_SEED),
        duration: table.optional("duration", |item| item.within(2.0..=300.0, " s"))?,
        dt: table.optional("dt", |item| item.within(0.001..=0.05, " s"))?,
    })
}

fn file_set(item: &Item, folder: &Path, notes: &mut Notes) -> Result<FileSet> {
    let table = item.table(&["x", "y", "z", "scale", "units", "dt"])?;
    let usable = |scale: f64| (1e-6..=1e6).contains(&scale.abs());
    let scale = table.optional("scale", |item| item.such_that(usable, "a factor from 1e-6 to 1e6 in size"))?;
    let stated = stated(&table, Stated::default())?;
    let mut records = RecordSet::default();
    for (slot, axis) in records.0.iter_mut().zip(AXES) {
        if let Some(item) = table.get(axis) {
            let mut component = component(&item, folder, stated)?;
            component.record = component.record.scaled(scale.unwrap_or(1.0));
            if let Some(warning) = read::implausible(&component.origin, &component.record) {
                notes.warn(warning);
            }
            *slot = Some(component);
        }
    }
    if records.records().next().is_none() {
        return Err(item.error("has no record", "give `x`, `y` or `z`"));
    }
    Ok(FileSet { records })
}

/// The table's `units` and `dt`, or else the `outer` ones.
fn stated(table: &Table, outer: Stated) -> Result<Stated> {
    let units = |item: &Item| {
        let name = item.text()?;
        Units::named(name)
            .ok_or_else(|| item.error(format!("cannot be `{name}`"), format!("use one of: {}", Units::listed())))
    };
    Ok(Stated {
        units: table.optional("units", units)?.or(outer.units),
        dt: table.optional("dt", |item| item.within(TIME_STEPS, " s"))?.or(outer.dt),
    })
}

/// A path, or a table with the path and what holds for that file alone.
fn component(item: &Item, folder: &Path, outer: Stated) -> Result<Component> {
    let (file, stated, channel) = if item.is_table() {
        let table = item.table(&["file", "channel", "units", "dt"])?;
        (table.require("file")?, stated(&table, outer)?, table.get("channel"))
    } else {
        (item.clone(), outer, None)
    };
    let name = file.text()?;
    let mut channels = read::read(&folder.join(name), stated).map_err(|error| error.at(&file.place()))?;
    let last = channels.len() - 1;
    let (origin, index) = match channel {
        Some(channel) => {
            let index = channel.whole(0..=last as u64)? as usize;
            (format!("{name}, channel {index}"), index)
        }
        None if last == 0 => (name.into(), 0),
        None => {
            let remedy = format!("pick one, from 0 to {last}: {{ file = {name:?}, channel = 0 }}");
            return Err(file.error(format!("names a file of {} channels", last + 1), remedy));
        }
    };
    Ok(Component { origin, record: channels.swap_remove(index), misfit: None })
}
