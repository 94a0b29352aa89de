//! A building's nonlinear frame, with what its checks need to know of it.

use std::collections::{BTreeMap, HashMap};
use std::sync::Arc;

use rayon::prelude::*;

use super::yielding;
use crate::analysis::gravity::first_order;
use crate::check::building::{Case, Reference, Rules, Yielding};
use crate::error::{Error, Result};
use crate::section::{Factors, MomentCurvature, Section};
use crate::structure::building::{Building, EndHinge, Expansion, Hinges, Loops};
use crate::structure::{Effect, Frame, Measure};
use crate::study::{Plans, Structure};
use crate::text::figure;
use crate::working::Sheet;

pub struct BuildingFrame {
    pub expansion: Expansion,
    pub structure: Structure,
    /// Without yield points, but for the isolators'.
    pub linear: Arc<Frame>,
    /// Of each section, under its largest load: a member, and its moment-curvature.
    pub sections: Vec<(String, MomentCurvature)>,
    /// The permanent compression of each member whose hinges come from its section, by its beam.
    pub axial: HashMap<usize, f64>,
    hinges: Vec<EndHinge>,
    yielding: Vec<[Vec<Yielding>; 2]>,
}

/// A section's name, and a compression to the nearest kN, so that columns that are alike share a curve.
type Loading<'a> = (&'a str, i64);

/// The first member that has a [`Loading`].
struct Loaded<'a> {
    section: &'a Section,
    beam: usize,
    storey: usize,
}

/// The moment-curvature of a moment frame's members, under their permanent axial forces.
#[derive(Default)]
struct Curves<'a> {
    /// By beam.
    loadings: HashMap<usize, Loading<'a>>,
    /// With the id of the first member that has it.
    curves: BTreeMap<Loading<'a>, (String, [MomentCurvature; 2])>,
}

impl BuildingFrame {
    pub fn new(plans: &Plans, gravity: bool, factors: Factors, sheet: Sheet) -> Result<Self> {
        let building = &plans.building;
        let mut expansion = building.expand(gravity);
        let mut curves = Curves::default();
        let mut hinges = Vec::new();
        let mut strengths = Vec::new();
        if building.grid.is_some() {
            curves = Curves::new(plans, &expansion)?;
            (hinges, strengths) = expansion.hinge(building, sheet, |piece| curves.of(piece.beam));
        }
        let axial = curves.loadings.iter().map(|(&beam, &(_, load))| (beam, load as f64)).collect();
        let linear = Arc::new(expansion.linear());
        let frame = if building.hysteresis.model == Some(Loops::Elastic) { &linear } else { &expansion.frame };
        let structure = plans.structure(&expansion, frame.clone());
        let yielding = if building.grid.is_some() {
            let resistances = yielding::resistances(building, &expansion, &strengths, &axial, factors);
            yielding::of_sway(building, &expansion, &strengths, &resistances, &first_order(linear.clone(), &structure)?)
        } else {
            let storeys = building.storeys.iter();
            storeys.map(|storey| [0, 1].map(|axis| yielding::of_lines(&storey.resistance, axis))).collect()
        };
        Ok(Self { expansion, structure, linear, sections: curves.heaviest(), axial, hinges, yielding })
    }

    pub fn case<'a>(
        &'a self,
        building: &'a Building,
        rules: Rules,
        reference: Option<&'a Reference>,
        sheet: Sheet,
    ) -> Case<'a> {
        Case {
            building,
            frame: &self.structure.frame,
            anatomy: &self.expansion.anatomy,
            hinges: &self.hinges,
            yielding: &self.yielding,
            rules,
            reference,
            sheet,
        }
    }
}

impl<'a> Curves<'a> {
    fn new(plans: &'a Plans, expansion: &Expansion) -> Result<Self> {
        let gross = plans.structure(expansion, expansion.frame.clone());
        let standing = first_order(gross.frame.clone(), &gross)?;
        let mut loadings = HashMap::new();
        let mut distinct: BTreeMap<Loading, Loaded> = BTreeMap::new();
        for piece in &expansion.anatomy.pieces {
            let Some(Hinges::Derived(section)) = plans.building.member(piece).map(|member| &member.hinges) else {
                continue;
            };
            let axial = standing.value(&Effect::of(Measure::EndForce { beam: piece.beam, end: 0, direction: 0 }));
            let loading = (section.name.as_str(), axial.round() as i64);
            loadings.insert(piece.beam, loading);
            if distinct.get(&loading).is_none_or(|first| piece.beam < first.beam) {
                distinct.insert(loading, Loaded { section, beam: piece.beam, storey: piece.storey });
            }
        }
        let analyse = |(&loading, &Loaded { section, beam, storey }): (&Loading<'a>, &Loaded)| {
            let id = &gross.frame.beams[beam].id;
            let axial = loading.1 as f64;
            let [Some(along), Some(across)] = section.along_each(|axis| section.moment_curvature(axis, axial)) else {
                let problem = format!(
                    "the section of `{id}` has no strength left for bending under its permanent load of {} kN",
                    figure(axial)
                );
                let remedy = "check the section and the floors' masses";
                return Err(Error::crushed(problem, remedy).at(&plans.storeys[storey]));
            };
            Ok((loading, (id.clone(), [along, across])))
        };
        // Gathered first, so that the error is the same on any number of threads.
        let analysed: Vec<_> = distinct.par_iter().map(analyse).collect();
        Ok(Self { loadings, curves: analysed.into_iter().collect::<Result<_>>()? })
    }

    fn of(&self, beam: usize) -> &[MomentCurvature; 2] {
        &self.curves[&self.loadings[&beam]].1
    }

    /// Of each section, under its largest load.
    fn heaviest(&self) -> Vec<(String, MomentCurvature)> {
        // The loads rise, so the last one stays.
        let by_section: BTreeMap<_, _> = self.curves.iter().map(|((name, _), curves)| (name, curves)).collect();
        by_section.into_values().map(|(id, [along, _])| (id.clone(), along.clone())).collect()
    }
}
