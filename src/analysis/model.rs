//! The first stage: the structure under gravity, the site's spectrum for it, and how it moves under that spectrum.

use std::sync::Arc;

use super::bridge::{BridgeFrame, BridgeModel, BridgeStudy};
use super::building::{BuildingFrame, BuildingModel};
use super::case::AnalysisCase;
use super::damping::TabledDamping;
use super::moving::{Moving, UnderEarthquake};
use super::records::SensitivePeriods;
use super::{diagnosis, gravity};
use crate::check::{FitRule, Judged, Sway};
use crate::code::{Code, G, Site};
use crate::error::{Error, Result};
use crate::notes::Notes;
use crate::section::MomentCurvature;
use crate::solver::{Modes, Standing};
use crate::structure::bridge::Bound;
use crate::structure::{Gauges, Quantity};
use crate::study::{Analysis, Description, Drawings, Modal, Plans, Records, Seismic, Structure, Study};
use crate::words::{Message, say};
use crate::working::Sheet;

const SECTIONS_DRAWN: usize = 6;

#[derive(Clone)]
pub struct Model {
    pub seismic: Arc<Seismic>,
    pub analysis: Arc<Analysis>,
    /// Nonlinear, with its nominal properties.
    pub structure: Arc<Structure>,
    pub standing: Arc<Standing>,
    /// At rest.
    pub modes: Modes,
    pub moving: Moving,
    /// The longest of all its cases as they move, which decides the plateau.
    pub period: f64,
    pub damping: TabledDamping,
    pub site: Site,
    pub typology: Typology,
}

/// The one choice on which a structure's cases and its clauses hang.
#[derive(Clone)]
pub enum Typology {
    Frame,
    Bridge(Arc<BridgeModel>),
    Building(Arc<BuildingModel>),
}

/// What a study says whatever its structure.
struct Conditions<'a> {
    study: &'a Study,
    seismic: Arc<Seismic>,
    analysis: Arc<Analysis>,
    records: Option<&'a Records>,
}

impl Model {
    /// Without `records`, all its supports move as one.
    pub fn new(study: &Study, seismic: Seismic, records: Option<&Records>, notes: &mut Notes) -> Result<Self> {
        let seismic = Arc::new(seismic);
        let analysis = Arc::new(study.analysis(notes)?);
        let conditions = Conditions { study, seismic, analysis, records };
        match study.description(notes)? {
            Description::Frame(structure) => conditions.frame(structure, notes),
            Description::Bridge(drawings) => conditions.bridge(*drawings, notes),
            Description::Building(plans) => conditions.building(*plans, notes),
        }
    }

    pub fn quantities(&self) -> Vec<Quantity> {
        self.structure.frame.quantities(|node, direction| self.standing.assembly.accelerates(node, direction))
    }

    /// What can move along X, Y and Z, in t.
    pub fn mass(&self) -> [f64; 3] {
        self.standing.assembly.moving_mass()
    }

    /// All the permanent loads, downwards.
    pub fn weight(&self) -> f64 {
        match &self.typology {
            // A storey model's leaning columns each carry all the storeys above.
            Typology::Building(model) if model.building().grid.is_none() && self.analysis.gravity => G * self.mass()[0],
            _ => {
                let loads = self.structure.frame.permanent_loads(self.standing.assembly.g);
                0.0 - loads.iter().map(|load| load[2]).sum::<f64>()
            }
        }
    }

    /// A few of its hinges' moment-curvature, by name.
    pub fn sections(&self) -> Vec<(Message, MomentCurvature)> {
        match &self.typology {
            Typology::Frame => Vec::new(),
            Typology::Bridge(bridge) => bridge.nominal.sections().into_iter().take(SECTIONS_DRAWN).collect(),
            Typology::Building(building) => {
                let drawn = building.frame.sections.iter().take(SECTIONS_DRAWN);
                drawn.map(|(name, curve)| (name.into(), curve.clone())).collect()
            }
        }
    }

    /// Where its records must fit the spectrum.
    pub fn sensitive_periods(&self, fit: &FitRule) -> SensitivePeriods {
        let mut cases = vec![&self.moving];
        if let Typology::Bridge(bridge) = &self.typology {
            cases.extend(bridge.bounds_moving());
        }
        let judged = cases.into_iter().map(|case| fit.judged(case.sways, case.period(), case.modes.vertical_period));
        let isolated = match self.typology {
            Typology::Building(_) => None,
            _ => self.standing.isolated_period(),
        };
        SensitivePeriods { judged: judged.reduce(Judged::union).unwrap_or_default(), isolated }
    }

    /// Those at which Rayleigh's damping has its ratio, unless the study says.
    pub fn usual_damping_periods(&self) -> [f64; 2] {
        let moving = &self.moving;
        // The period of what must not be overdamped, though it carries little of the horizontal mass.
        let longest_second = match &self.typology {
            Typology::Frame => moving.sways.iter().flatten().any(Sway::is_isolated).then(|| self.modes.modes[0].period),
            Typology::Bridge(_) => moving.modes.vertical_period,
            // Its upper modes carry much of the floors' acceleration.
            Typology::Building(building) => Some(building.fixed_base_period.unwrap_or(0.25 * moving.period())),
        };
        moving.damping_periods(longest_second)
    }

    /// What the checks of the nominal structure need to be watched.
    pub fn gauges(&self) -> Gauges {
        match &self.typology {
            Typology::Frame => Gauges::default(),
            Typology::Bridge(bridge) => bridge.design.gauges.clone(),
            Typology::Building(building) => building.gauges(&self.site),
        }
    }

    /// Those that are run besides the nominal one.
    pub fn cases(&self) -> Vec<AnalysisCase> {
        match &self.typology {
            Typology::Frame => Vec::new(),
            Typology::Bridge(bridge) => bridge.cases(),
            Typology::Building(building) => building.cases(&self.site),
        }
    }

    /// That of its checks. A frame has none.
    pub fn modal(&self) -> Option<&Modal> {
        match &self.typology {
            Typology::Frame => None,
            Typology::Bridge(bridge) => Some(&bridge.nominal.study.modal),
            Typology::Building(building) => Some(&building.modal),
        }
    }
}

impl Conditions<'_> {
    fn frame(self, mut structure: Structure, notes: &mut Notes) -> Result<Model> {
        self.place_on_ground(&mut structure)?;
        let damping = TabledDamping::of_frame(&self.seismic);
        let standing = self.stand(&structure, notes)?;
        let shaken = UnderEarthquake::new(&self.seismic, &[&structure], &self.analysis, self.ratio(&damping), notes)?;
        Ok(self.model(structure, standing, damping, shaken, Typology::Frame))
    }

    fn bridge(self, drawings: Drawings, notes: &mut Notes) -> Result<Model> {
        if !self.analysis.gravity {
            return Err(self.weightless("a bridge's"));
        }
        self.warn_unless_under(Code::Ncsp07, say!(TheBridges), notes);
        let damping = TabledDamping::of_bridge(&self.seismic, &drawings.bridge);
        let study = BridgeStudy::new(self.study, drawings, &self.seismic, &self.analysis, notes)?;
        let mut nominal = BridgeFrame::new(Arc::new(study), Bound::Nominal)?;
        self.place_on_ground(&mut nominal.structure)?;
        let structure = nominal.structure.clone();
        let standing = self.stand(&structure, notes)?;

        let bounds = nominal.bounds()?;
        let mut cases = vec![&structure];
        cases.extend(bounds.iter().map(|bound| &bound.structure));
        let ratio = self.ratio(&damping);
        let shaken = UnderEarthquake::new(&self.seismic, &cases, &self.analysis, ratio, notes)?;
        let bridge = BridgeModel::new(nominal, bounds, &shaken, ratio, notes)?;
        Ok(self.model(structure, standing, damping, shaken, Typology::Bridge(Arc::new(bridge))))
    }

    fn building(self, plans: Plans, notes: &mut Notes) -> Result<Model> {
        let building = &plans.building;
        if !self.analysis.gravity && (building.grid.is_some() || building.isolation.is_some()) {
            return Err(self.weightless("this building's"));
        }
        self.warn_unless_under(Code::Ncse02, say!(TheBuildings), notes);
        let damping = TabledDamping::of_building(building);
        let (modal, rules) = self.study.building_rules(building, &self.analysis, notes)?;
        let frame = BuildingFrame::new(&plans, self.analysis.gravity, rules.factors, Sheet::Recording)?;
        let mut structure = frame.structure.clone();
        self.place_on_ground(&mut structure)?;
        if !structure.frame.supports.is_empty() {
            let problem = "the ground differs from support to support, but a building stands on one foundation";
            return Err(Error::input(problem, "leave out `records.wave` and the sets' `supports`").at(&plans.place));
        }
        let standing = self.stand(&structure, notes)?;
        let building = BuildingModel::new(plans, frame, rules, modal, self.seismic.is_moderate)?;
        let shaken = UnderEarthquake::new(&self.seismic, &[&structure], &self.analysis, self.ratio(&damping), notes)?;
        Ok(self.model(structure, standing, damping, shaken, Typology::Building(Arc::new(building))))
    }

    /// Gives it supports of their own, if the ground differs between them.
    fn place_on_ground(&self, structure: &mut Structure) -> Result<()> {
        let supports = self.records.map(|records| records.supports(&structure.frame)).transpose()?;
        if let Some(supports) = supports.filter(|supports| !supports.is_empty()) {
            Arc::make_mut(&mut structure.frame).supports = supports;
        }
        Ok(())
    }

    fn stand(&self, structure: &Structure, notes: &mut Notes) -> Result<(Standing, Modes)> {
        let standing = gravity::reviewed(structure, &self.analysis, notes)?;
        let modes = standing.modes(self.analysis.modes);
        diagnosis::warn_of_heavy_beams(&standing.assembly, &modes, structure, notes);
        Ok((standing, modes))
    }

    fn ratio(&self, damping: &TabledDamping) -> f64 {
        self.analysis.damping_ratio.unwrap_or(damping.usual)
    }

    fn model(
        self,
        structure: Structure,
        (standing, modes): (Standing, Modes),
        damping: TabledDamping,
        shaken: UnderEarthquake,
        typology: Typology,
    ) -> Model {
        Model {
            seismic: self.seismic,
            analysis: self.analysis,
            structure: Arc::new(structure),
            standing: Arc::new(standing),
            modes,
            moving: shaken.cases[0].clone(),
            period: shaken.period,
            damping,
            site: shaken.site,
            typology,
        }
    }

    fn weightless(&self, whose: &str) -> Error {
        let problem = format!("`analysis.gravity` is false, but {whose} hinges and bearings depend on their load");
        Error::input(problem, "leave it out").at(&self.analysis.place)
    }

    fn warn_unless_under(&self, own: Code, whose: Message, notes: &mut Notes) {
        if self.seismic.code != own {
            notes.warn(say!(ChecksOfAnotherCode { whose, own: own.name(), other: self.seismic.code.name() }));
        }
    }
}
