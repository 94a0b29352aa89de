//! A sample's model: what its drawn numbers change in the study's own.

use std::sync::Arc;

use crate::analysis::bridge::{BridgeFrame, BridgeStudy, Detail, SpectralDesign};
use crate::analysis::building::BuildingFrame;
use crate::analysis::model::{Model, Typology};
use crate::analysis::stepping::TimeStepping;
use crate::analysis::time_history::TimeHistory;
use crate::check::{self, Criterion};
use crate::code::Site;
use crate::error::{Error, Result};
use crate::notes::Notes;
use crate::structure::Frame;
use crate::structure::bridge::Bound;
use crate::structure::building::Building;
use crate::study::{Analysis, Batch, Description, Plans, Records, Structure, Study};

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
pub struct Nominal {
    pub batch: Batch,
    pub records: Records,
    pub model: Model,
    pub time_history: TimeHistory,
}

/// A sample's structure and its criteria, where they are not the study's.
struct Rebuilt {
    structure: Option<Structure>,
    criteria: Option<Vec<Criterion>>,
}

impl Nominal {
    /// `study` has the numbers of the `draw`.
    pub fn sample(&self, study: &Study, draw: &Draw) -> Result<SampleModel> {
        let unsaid = &mut Notes::default();
        let seismic = self.batch.varies("site.").then(|| study.seismic(unsaid)).transpose()?.map(Arc::new);
        let site = seismic.as_ref().map(|seismic| seismic.site(Some(self.model.period), unsaid));
        let analysis = Arc::new(study.analysis(unsaid)?);
        let motion = study.drawn_motion(&self.records)?;
        let description = self.needs_rebuilding().then(|| study.description(unsaid)).transpose()?;
        let Rebuilt { mut structure, criteria } = match description {
            None => Rebuilt { structure: self.with_masses_moved(draw), criteria: None },
            Some(Description::Frame(structure)) => Rebuilt { structure: Some(structure), criteria: None },
            Some(Description::Bridge(drawings)) => {
                let seismic = seismic.as_ref().unwrap_or(&self.model.seismic);
                let bridge = BridgeStudy::new(study, *drawings, seismic, &analysis, unsaid)?;
                Rebuilt::bridge(bridge, site.as_ref().unwrap_or(&self.model.site))?
            }
            Some(Description::Building(plans)) => self.building(study, &plans, &analysis, draw)?,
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

    /// Whether anything varies on which the frame or its criteria hang.
    fn needs_rebuilding(&self) -> bool {
        let of_criteria: &[&str] = match self.model.typology {
            Typology::Frame => &[],
            Typology::Bridge(_) => &["site.", "checks.", "modal."],
            Typology::Building(_) => &["checks."],
        };
        OF_THE_FRAME.iter().chain(of_criteria).any(|start| self.batch.varies(start))
    }

    /// The study's own structure, if it is a building with an accidental eccentricity.
    fn with_masses_moved(&self, draw: &Draw) -> Option<Structure> {
        let Typology::Building(model) = &self.model.typology else {
            return None;
        };
        let signs = self.corner(model.building(), draw)?;
        let mut structure = model.frame.structure.clone();
        model.building().shift(Arc::make_mut(&mut structure.frame), signs);
        Some(structure)
    }

    fn building(&self, study: &Study, plans: &Plans, analysis: &Analysis, draw: &Draw) -> Result<Rebuilt> {
        let building = &plans.building;
        let (_, rules) = study.building_rules(building, analysis, &mut Notes::default())?;
        let frame = BuildingFrame::new(plans, analysis.gravity, rules.factors)?;
        let criteria = check::of_time_history(&frame.case(building, rules, None).criteria());
        let mut structure = frame.structure;
        if let Some(signs) = self.corner(building, draw) {
            building.shift(Arc::make_mut(&mut structure.frame), signs);
        }
        Ok(Rebuilt { structure: Some(structure), criteria: Some(criteria) })
    }

    /// The sets and the corners of the accidental eccentricity form a Latin square, the same at every intensity: four
    /// sets in a row have every corner, and so has one set in four passes.
    fn corner(&self, building: &Building, draw: &Draw) -> Option<[f64; 2]> {
        let corners = building.eccentric_cases();
        let turn = draw.turn as usize;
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

impl Rebuilt {
    fn bridge(study: BridgeStudy, site: &Site) -> Result<Self> {
        let frame = BridgeFrame::new(Arc::new(study), Bound::Nominal)?;
        let design = SpectralDesign::new(&frame, Detail::TimeHistoryOnly, site, &mut Notes::default())?;
        Ok(Self { structure: Some(frame.structure), criteria: Some(check::of_time_history(&design.criteria)) })
    }
}
