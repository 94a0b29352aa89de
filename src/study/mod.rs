//! The study: every key typed and validated, with its place in the file.
//!
//! `keys` declares the keys, and `form` fills them from the file's values. The other files turn them into what the
//! analyses take, and hold the rules that span several keys.
//!
//! A table is read when it is first asked for, so a study may be partial.

mod analysis;
mod batch;
mod beam_hinges;
mod bridge;
mod building;
mod checks;
mod diaphragms;
mod ends;
mod form;
mod frame;
mod gist;
mod keys;
mod laws;
mod links;
#[cfg(test)]
mod manual;
mod modal;
mod names;
mod output;
mod record_files;
mod records;
mod reinforced;
mod schema;
mod sections;
mod site;
mod stand_ins;
mod support_motion;
mod template;
#[cfg(test)]
mod tests;
mod wave;

use std::path::Path;
use std::sync::Arc;

pub use analysis::Analysis;
pub use batch::{Batch, Distribution};
pub use bridge::Drawings;
pub use building::Plans;
pub use frame::Structure;
pub use gist::Gist;
pub use keys::{FORMAT, MOST_SAMPLES, Sampling, Scaling};
pub use links::GROUPS;
pub use modal::Modal;
pub use output::{Output, Selection};
pub use records::{Artificial, Origin, Records};
pub use schema::schema;
pub use site::Seismic;
pub use stand_ins::assume_resistances;
pub use template::template;

use crate::check::FitRule;
use crate::check::bridge::Rules;
use crate::code::Code;
use crate::error::{Place, Result, Source};
use crate::notes::Notes;
use crate::section::{Factors, Section};
use crate::structure::bridge::Bridge;
use crate::structure::building::Building;
use crate::text::{self, suggest};
use crate::words::{Message, say};
use form::{Id, Placed, Spot, Values};
use keys::Root;

/// A clone is cheap, and shares the tables that have been read.
#[derive(Clone)]
pub struct Study {
    pub source: Arc<Source>,
    values: Arc<Values>,
    root: Arc<Root>,
}

/// The structure, as the study describes it.
pub enum Description {
    Frame(Structure),
    Bridge(Box<Drawings>),
    Building(Box<Plans>),
}

impl Study {
    pub const BATCH_UNREAD: Message = say!(BatchUnread);

    pub fn open(path: &Path) -> Result<Self> {
        Self::parse(&text::source(path)?)
    }

    /// The source's path names the study in errors, and its records are found from there.
    pub fn parse(source: &Arc<Source>) -> Result<Self> {
        Self::of_values(Values::new(source, form::parse(source)?))
    }

    fn of_values(values: Values) -> Result<Self> {
        let values = Arc::new(values);
        let top = Spot::root(&values, schema::rule());
        // The format comes first: a later one may have keys that this one lacks.
        if let Some(format) = top.find("format")
            && format.whole(&(0..=u64::MAX))? != FORMAT
        {
            return Err(format.error(
                "is not a format that this version of rotula reads",
                format!("write `format = {FORMAT}`, or use a later version"),
            ));
        }
        Ok(Self { source: values.source.clone(), root: Arc::new(form::read(&top)?), values })
    }

    /// The study with a sample's `values`, which differ from its own only within the `varied` tables.
    fn with_values(&self, values: Values, varied: &[Id]) -> Self {
        let values = Arc::new(values);
        Self { source: self.source.clone(), root: Arc::new(self.root.in_sample(&values, varied)), values }
    }

    pub fn title(&self) -> Result<Option<String>> {
        Ok(self.root.title.get()?.get().cloned())
    }

    pub fn seismic(&self, notes: &mut Notes) -> Result<Seismic> {
        site::build(self.root.code.required()?, self.root.site.required()?, notes)
    }

    pub fn records(&self, notes: &mut Notes) -> Result<Records> {
        records::build(self.root.records.required()?, notes)
    }

    /// What a sample changes in the study's `records`, without reading their files again.
    pub fn drawn_motion(&self, records: &Records) -> Result<support_motion::Motion> {
        support_motion::drawn(self.root.records.required()?, records)
    }

    pub fn analysis(&self, notes: &mut Notes) -> Result<Analysis> {
        analysis::build(self.root.analysis.get()?, notes)
    }

    pub fn modal(&self, bridge: Option<&Bridge>, notes: &mut Notes) -> Result<Modal> {
        modal::build(self.root.modal.get()?, bridge, notes)
    }

    /// `[modal]` and `[checks]`, as a building takes them.
    pub fn building_rules(
        &self,
        building: &Building,
        analysis: &Analysis,
        notes: &mut Notes,
    ) -> Result<(Modal, crate::check::building::Rules)> {
        let modal = modal::of_building(self.root.modal.get()?, building, notes)?;
        let p_delta = analysis.p_delta && analysis.gravity;
        Ok((modal, checks::building_rules(self.root.checks.get()?, building, p_delta, notes)?))
    }

    pub fn fit_rule(&self, code: Code, notes: &mut Notes) -> Result<FitRule> {
        checks::fit_rule(self.root.checks.get()?.fit.get()?, code, notes)
    }

    pub fn factors(&self, notes: &mut Notes) -> Result<Factors> {
        checks::factors(self.root.checks.get()?, notes)
    }

    pub fn rules(&self, bridge: &Bridge, p_delta: bool, notes: &mut Notes) -> Result<Rules> {
        checks::rules(self.root.checks.get()?, bridge, p_delta, notes)
    }

    /// Warns of what a run has no use for, though other commands do.
    pub fn warn_of_unread(&self, notes: &mut Notes) -> Result<()> {
        let checks = self.root.checks.get()?;
        if self.root.batch.is_given() {
            notes.warn(Self::BATCH_UNREAD);
        }
        if self.root.frame.is_given() {
            let modal = Some(self.root.modal.spot().clone()).filter(Spot::is_given);
            for unread in checks.spot.foreign_to("frame").chain(modal) {
                notes.warn(names::idle(&unread, say!(IdleOnFrame)));
            }
        }
        Ok(())
    }

    /// One section with a shape, whatever else the study has.
    pub fn section(&self, name: &str, notes: &mut Notes) -> Result<(Arc<Section>, Place)> {
        let all = &self.root.sections.required()?.0;
        let Some(section) = all.iter().find(|section| section.spot().name() == name) else {
            let known = all.iter().map(|section| section.spot().name());
            return Err(self.root.sections.error(format!("has no section `{name}`"), suggest(name, known)));
        };
        Ok((sections::build(section.get()?, notes)?.shaped(section)?, section.place()))
    }

    pub fn output(&self) -> Result<Output> {
        output::build(self.root.output.get()?)
    }

    pub fn has_batch(&self) -> bool {
        self.root.batch.is_given()
    }

    pub fn has_structure(&self) -> bool {
        self.structures().iter().any(|structure| structure.is_given())
    }

    fn structures(&self) -> [&dyn Placed; 3] {
        [&self.root.frame, &self.root.bridge, &self.root.building]
    }

    pub fn description(&self, notes: &mut Notes) -> Result<Description> {
        form::one_of(&self.structures())?;
        Ok(if self.root.bridge.is_given() {
            Description::Bridge(Box::new(bridge::build(&self.root, notes)?))
        } else if self.root.building.is_given() {
            Description::Building(Box::new(building::build(&self.root, self.values.is_sample(), notes)?))
        } else {
            Description::Frame(frame::build(&self.root, notes)?)
        })
    }
}
