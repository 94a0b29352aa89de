//! A sample's model: what its drawn numbers change in the study's own.

use std::sync::Arc;

use crate::analysis::bridge::{BridgeFrame, BridgeStudy, Detail, SpectralDesign};
use crate::analysis::building::{BuildingFrame, BuildingModel};
use crate::analysis::model::{Model, Typology};
use crate::analysis::stepping::TimeStepping;
use crate::analysis::time_history::TimeHistory;
use crate::check::{self, Criterion};
use crate::code::Site;
use crate::error::{Error, Result};
use crate::notes::Notes;
use crate::structure::Frame;
use crate::structure::bridge::Bound;
use crate::study::{Analysis, Batch, Records, Seismic, Structure, Study};
use crate::working::Sheet;

/// The keys under which a number changes the frame.
const OF_THE_FRAME: [&str; 6] = ["sections.", "laws.", "frame.", "bridge.", "building.", "records.wave."];

/// What one sample draws.
#[derive(Clone, Debug, PartialEq)]
pub struct Draw {
    /// By variable.
    pub values: Vec<f64>,
    /// The number of its record set.
    pub record: u64,
    pub intensity: f64,
    /// How many samples of its intensity come before it.
    pub turn: u64,
}

/// What is none is as the study's own model has it.
pub struct SampleModel {
    pub structure: Option<Arc<Structure>>,
    pub site: Option<Site>,
    pub criteria: Option<Vec<Criterion>>,
    pub stepping: TimeStepping,
    /// On its set of files.
    pub scale: f64,
}

/// The stages of a batch's study with its own numbers, from which each sample departs.
pub struct Nominal<'a> {
    /// It records only where one sample is replayed.
    pub sheet: Sheet,
    pub batch: Batch<'a>,
    pub records: Records,
    pub model: Model,
    pub time_history: TimeHistory,
}

/// A sample's structure and its criteria, where they are not the study's.
#[derive(Default)]
struct Rebuilt {
    structure: Option<Structure>,
    criteria: Option<Vec<Criterion>>,
}

impl Nominal<'_> {
    /// `study` has the numbers of the `draw`.
    pub fn sample(&self, study: &Study, draw: &Draw) -> Result<SampleModel> {
        let unsaid = &mut Notes::default();
        let seismic = self.batch.varies("site.").then(|| study.seismic(unsaid)).transpose()?.map(Arc::new);
        let site = seismic.as_ref().map(|seismic| seismic.site(Some(self.model.period), unsaid));
        let analysis = Arc::new(study.analysis(unsaid)?);
        let motion = study.drawn_motion(&self.records)?;
        let Rebuilt { mut structure, criteria } = match &self.model.typology {
            Typology::Frame => self.frame(study)?,
            Typology::Bridge(_) => {
                let seismic = seismic.as_ref().unwrap_or(&self.model.seismic);
                self.bridge(study, seismic, &analysis, site.as_ref().unwrap_or(&self.model.site))?
            }
            Typology::Building(building) => self.building(study, building, &analysis, draw.turn)?,
        };
        if let Some(structure) = &mut structure {
            let supports = self.records.supports_under(&structure.frame, motion.wave)?;
            Arc::make_mut(&mut structure.frame).supports = supports;
            self.refuse_other_parts(structure)?;
        }
        let frame = &structure.as_ref().unwrap_or(&self.model.structure).frame;
        let stepping = self.time_history.stepping.with(&analysis, frame);
        let set = draw.record % motion.scales.len().max(1) as u64;
        let scale = motion.scales.get(set as usize).copied().unwrap_or(1.0);
        Ok(SampleModel { structure: structure.map(Arc::new), site, criteria, stepping, scale })
    }

    /// The record sets that the samples take in turn: one, if each is fresh.
    pub fn sets_in_turn(&self) -> usize {
        let records = &self.time_history.records;
        if records.is_recorded() { records.durations().len() } else { 1 }
    }

    /// Whether anything varies in the frame, or under one of these `other` keys.
    fn varies(&self, other: &[&str]) -> bool {
        OF_THE_FRAME.iter().chain(other).any(|start| self.batch.varies(start))
    }

    fn frame(&self, study: &Study) -> Result<Rebuilt> {
        let structure = self.varies(&[]).then(|| study.structure(&mut Notes::default())).transpose()?;
        Ok(Rebuilt { structure, criteria: None })
    }

    fn bridge(&self, study: &Study, seismic: &Arc<Seismic>, analysis: &Arc<Analysis>, site: &Site) -> Result<Rebuilt> {
        let unsaid = &mut Notes::default();
        let drawings = self.varies(&["site.", "checks.", "modal."]).then(|| study.drawings(unsaid)).transpose()?;
        let Some(drawings) = drawings.flatten() else {
            return Ok(Rebuilt::default());
        };
        let study = BridgeStudy::new(study, drawings, seismic, analysis, unsaid)?;
        let frame = BridgeFrame::new(Arc::new(study), Bound::Nominal)?;
        let design = SpectralDesign::new(&frame, Detail::TimeHistoryOnly, self.sheet, site, unsaid)?;
        Ok(Rebuilt {
            structure: Some(frame.structure),
            criteria: Some(check::of_time_history(&design.criteria, self.sheet)),
        })
    }

    fn building(&self, study: &Study, nominal: &BuildingModel, analysis: &Analysis, turn: u64) -> Result<Rebuilt> {
        let unsaid = &mut Notes::default();
        let plans = self.varies(&["checks."]).then(|| study.plans(unsaid)).transpose()?.flatten();
        let building = plans.as_ref().map_or(nominal.building(), |plans| &plans.building);
        let mut rebuilt = Rebuilt::default();
        if let Some(plans) = &plans {
            let (_, rules) = study.building_rules(building, analysis, unsaid)?;
            let frame = BuildingFrame::new(plans, analysis.gravity, rules.factors, self.sheet)?;
            rebuilt.criteria =
                Some(check::of_time_history(&frame.case(building, rules, None, self.sheet).criteria(), self.sheet));
            rebuilt.structure = Some(frame.structure);
        }
        if let Some(signs) = self.corner(building.eccentric_cases(), turn as usize) {
            let structure = rebuilt.structure.get_or_insert_with(|| nominal.frame.structure.clone());
            building.shift(Arc::make_mut(&mut structure.frame), signs);
        }
        Ok(rebuilt)
    }

    /// The sets and the corners of the accidental eccentricity form a Latin square, the same at every intensity: four
    /// sets in a row have every corner, and so has one set in four passes.
    fn corner(&self, corners: &[[f64; 2]], turn: usize) -> Option<[f64; 2]> {
        let sets = self.sets_in_turn();
        Some(corners[(turn % sets + turn / sets).checked_rem(corners.len())?])
    }

    fn refuse_other_parts(&self, structure: &Structure) -> Result<()> {
        let counts = |frame: &Frame| [frame.nodes.len(), frame.beams.len(), frame.links.len()];
        if counts(&structure.frame) == counts(&self.model.structure.frame) {
            return Ok(());
        }
        let problem = "the draw changes the parts that the structure has";
        Err(Error::input(problem, "keep offsets away from zero").at(&structure.place))
    }
}
