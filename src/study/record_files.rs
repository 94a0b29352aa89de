//! The files of `records.set`: read, corrected, filtered and multiplied as the study says.

use super::form::{Placed, Plain, Text, forbid};
use super::keys::{self, Scaling};
use crate::error::Result;
use crate::motion::read::{self, Recording, Stated, Units};
use crate::motion::{Component, Filter, RecordSet};
use crate::notes::Notes;
use crate::text::figure;
use crate::words::say;

/// A record that ends further than this from its start, in m, is warned of.
const DRIFT: f64 = 0.02;

/// What is done to every file of a set.
#[derive(Clone, Copy)]
struct Treatment<'a> {
    records: &'a keys::Records,
    filter: Option<Filter>,
    /// On the amplitude, and on the time.
    scale: f64,
    time_scale: f64,
}

pub fn read(records: &keys::Records, notes: &mut Notes) -> Result<Vec<RecordSet>> {
    let filter = records.filter.build(filter)?;
    if records.scaling.value() == Scaling::None {
        forbid(&[&records.periods], "unless `scaling` is \"amplitude\" or \"match\"")?;
    }
    let sets = records.set.required()?;
    if sets.is_empty() {
        return Err(records.set.error("is empty", "list the records: set = [{ x = \"a.AT2\", y = \"b.AT2\" }]"));
    }
    sets.iter().map(|set| file_set(set, records, filter, notes)).collect()
}

fn filter(table: &keys::Filter) -> Result<Filter> {
    match (table.high_pass_hz.value(), table.low_pass_hz.value()) {
        (None, None) => Err(table.spot.error("has no corner", "give `high_pass_hz`, `low_pass_hz` or both")),
        (Some(high), Some(low)) if high >= low => {
            Err(table.spot.error("lets nothing through", "`high_pass_hz` is the lower of the two corners"))
        }
        (high_pass, low_pass) => Ok(Filter { high_pass, low_pass, order: table.order as u32 }),
    }
}

fn file_set(
    table: &keys::RecordSet,
    records: &keys::Records,
    filter: Option<Filter>,
    notes: &mut Notes,
) -> Result<RecordSet> {
    let scaling = records.scaling.value();
    let is_usable = |scale: f64| (1e-6..=1e6).contains(&scale.abs());
    let scale = table.scale.such_that(is_usable, "a factor from 1e-6 to 1e6 in size")?;
    if scaling != Scaling::None && scale.abs() != 1.0 {
        notes.warn(say!(ScalingReplacesScale));
    }
    let treatment = Treatment { records, filter, scale, time_scale: table.time_scale.value() };
    let outer = stated(&table.components.stated, Stated::default())?;
    let mut set = components(&table.components, outer, treatment, notes)?;
    if scaling == Scaling::Match {
        let reason = "with `scaling = \"match\"`, which would change each support's motion in its own way";
        forbid(&[&table.supports], reason)?;
    }
    for support in &table.supports.0 {
        let own = components(support, stated(&support.stated, outer)?, treatment, notes)?;
        if (0..3).any(|axis| own.record(axis).is_some() != set.record(axis).is_some()) {
            return Err(support.error(
                "has other components than its set",
                "give the same of `x`, `y` and `z`, or the ground would tear between supports",
            ));
        }
        set.supports.push((support.spot().name().into(), own));
    }
    warn_of_drift(&set, notes);
    Ok(set)
}

/// Supports are strained by the difference of their displacements, so a record's drift is a load.
fn warn_of_drift(set: &RecordSet, notes: &mut Notes) {
    let all = set.supports.iter().flat_map(|(_, own)| own.components().chain(set.components()));
    for (_, Component { origin, record, .. }) in all {
        if let Some(end) = record.integrals().1.pop().filter(|end| end.abs() > DRIFT) {
            notes.warn(say!(SupportDrifts { record: origin, distance: figure(end) }));
        }
    }
}

fn components(
    table: &keys::RecordComponents,
    stated: Stated,
    treatment: Treatment,
    notes: &mut Notes,
) -> Result<RecordSet> {
    let mut set = RecordSet::default();
    for (axis, key) in [&table.x, &table.y, &table.z].into_iter().enumerate() {
        if let Some(file) = key.get() {
            let component = treatment.apply(component(file, stated, treatment, notes)?, key)?;
            read::implausible(&component.origin, &component.record).into_iter().for_each(|warning| notes.warn(warning));
            read::drifting(&component.origin, &component.record).into_iter().for_each(|warning| notes.warn(warning));
            set.axes[axis] = Some(component);
        }
    }
    if set.records().next().is_none() {
        return Err(table.spot.error("has no record", "give `x`, `y` or `z`"));
    }
    Ok(set)
}

impl Treatment<'_> {
    /// `key` names the component.
    fn apply(self, mut component: Component, key: &impl Placed) -> Result<Component> {
        if self.records.baseline {
            component.record = component.record.baseline_corrected();
        }
        if let Some(filter) = self.filter {
            let nyquist = 0.5 / component.record.dt;
            if filter.low_pass.or(filter.high_pass) > Some(nyquist) {
                let problem = format!("has a corner above {nyquist} Hz, the highest frequency in {}", component.origin);
                return Err(self.records.filter.error(problem, "lower the corner, or leave it out"));
            }
            component.record = component.record.filtered(filter);
        }
        if self.records.scaling.value() != Scaling::None && component.record.peak() < 1e-12 {
            return Err(key.error("names a record of zeros, which cannot be scaled", "leave that component out"));
        }
        component.record.dt *= self.time_scale;
        component.amplify(self.scale);
        Ok(component)
    }

    fn removes_drift(self) -> bool {
        self.records.baseline || self.filter.is_some_and(|filter| filter.high_pass.is_some())
    }
}

pub fn units(name: &Text) -> Result<Units> {
    let unknown = || name.error(format!("cannot be `{}`", name.as_str()), format!("use one of: {}", Units::listed()));
    Units::named(name).ok_or_else(unknown)
}

/// The table's `units` and `dt`, or else the `outer` ones.
fn stated(table: &keys::Stated, outer: Stated) -> Result<Stated> {
    Ok(Stated { units: table.units.build(units)?.or(outer.units), dt: table.dt.value().or(outer.dt) })
}

fn component(table: &keys::RecordFile, outer: Stated, treatment: Treatment, notes: &mut Notes) -> Result<Component> {
    let file = &table.file;
    let name = file.as_str();
    let stated = stated(&table.stated, outer)?;
    let Recording { mut channels, is_uncorrected, warnings } =
        read::read(&file.path(), stated).map_err(|error| error.at(&file.place()))?;
    notes.used_file(name, &file.path());
    warnings.into_iter().for_each(|warning| notes.warn(warning));
    if is_uncorrected && treatment.removes_drift() {
        notes.assume("records.set", say!(AssumedOwnTreatment { file: name }), say!(OriginItsHeader));
    } else if is_uncorrected {
        notes.warn(read::uncorrected(name));
    }
    let last = channels.len() - 1;
    if table.channel.is_given() {
        let index = table.channel.spot().whole(&(0..=last as u64))? as usize;
        return Ok(Component::new(say!(MotionChannel { file: name, channel: index }), channels.swap_remove(index)));
    }
    if last > 0 {
        let remedy = format!("pick one, from 0 to {last}: {{ file = {name:?}, channel = 0 }}");
        return Err(file.error(format!("names a file of {} channels", last + 1), remedy));
    }
    Ok(Component::new(name, channels.swap_remove(0)))
}
