//! A bridge with one set of properties, as a frame: on gross sections, and cracked with its hinges.

use std::collections::HashMap;
use std::sync::Arc;

use rayon::prelude::*;

use crate::analysis::gravity::first_order;
use crate::check::bridge::{Layout, Member, Rules};
use crate::error::{Error, Result};
use crate::notes::Notes;
use crate::section::MomentCurvature;
use crate::solver::Standing;
use crate::structure::bridge::{Bound, Bridge, End, Expansion};
use crate::study::{Analysis, Drawings, Modal, Seismic, Structure, Study};
use crate::text::figure;
use crate::words::{Message, say};

/// What the study says of a bridge and its analyses.
pub struct BridgeStudy {
    pub drawings: Drawings,
    pub rules: Rules,
    pub modal: Modal,
    pub seismic: Arc<Seismic>,
    pub analysis: Arc<Analysis>,
}

pub struct BridgeFrame {
    pub study: Arc<BridgeStudy>,
    pub bound: Bound,
    pub(super) gross: Expansion,
    /// That under gravity, to first order.
    pub(super) gross_standing: Standing,
    /// By each hinge's link.
    pub(super) curves: HashMap<usize, [MomentCurvature; 2]>,
    /// Cracked, and with its hinges.
    pub structure: Structure,
}

impl BridgeStudy {
    pub fn new(
        study: &Study,
        drawings: Drawings,
        seismic: &Arc<Seismic>,
        analysis: &Arc<Analysis>,
        notes: &mut Notes,
    ) -> Result<Self> {
        let rules = study.rules(&drawings.bridge, analysis.p_delta, notes)?;
        let modal = study.modal(Some(&drawings.bridge), notes)?;
        Ok(Self { drawings, rules, modal, seismic: seismic.clone(), analysis: analysis.clone() })
    }

    pub fn bridge(&self) -> &Bridge {
        &self.drawings.bridge
    }

    pub fn is_frequent(&self) -> bool {
        self.seismic.is_frequent()
    }

    /// Along both of the column's axes, under its permanent compression.
    fn curves(&self, member: Member, end: &End, axial: f64) -> Result<[MomentCurvature; 2]> {
        let section = &member.pier.section;
        let [Some(along), Some(across)] = section.along_each(|axis| section.moment_curvature(axis, axial)) else {
            let problem = format!(
                "the section of `{}` has no strength left for bending under its permanent load of {} kN",
                end.id,
                figure(axial)
            );
            let remedy = "check the section, the spans and the deck's mass";
            return Err(Error::crushed(problem, remedy).at(&self.drawings.supports[member.index]));
        };
        Ok([along, across])
    }
}

impl BridgeFrame {
    pub fn new(study: Arc<BridgeStudy>, bound: Bound) -> Result<Self> {
        let bridge = study.bridge();
        let gross = bridge.expand(bound);
        let named = study.drawings.structure(&gross);
        let gross_standing = first_order(named.frame.clone(), &named)?;

        let layout = Layout { bridge, anatomy: &gross.anatomy, rules: &study.rules };
        let ends: Vec<_> =
            layout.members().flat_map(|member| member.column.ends.iter().map(move |end| (member, end))).collect();
        let analyse = |&(member, end): &(Member, &End)| {
            Ok((end.link, study.curves(member, end, gross_standing.value(&end.compression()))?))
        };
        // Gathered first, so that the error is the first end's on any number of threads.
        let analysed: Vec<Result<_>> = ends.par_iter().map(analyse).collect();
        let curves: HashMap<_, _> = analysed.into_iter().collect::<Result<_>>()?;
        let structure = study.drawings.structure(&gross.cracked(bridge, |end| &curves[&end.link]));
        Ok(Self { study, bound, gross, gross_standing, curves, structure })
    }

    /// The same bridge with other properties, on the same ground.
    pub fn with(&self, bound: Bound) -> Result<Self> {
        let mut other = Self::new(self.study.clone(), bound)?;
        Arc::make_mut(&mut other.structure.frame).supports = self.structure.frame.supports.clone();
        Ok(other)
    }

    /// With its lower and its upper properties, if it has them.
    pub fn bounds(&self) -> Result<Vec<Self>> {
        if !self.study.bridge().has_bounds() {
            return Ok(Vec::new());
        }
        Ok(vec![self.with(Bound::Lower)?, self.with(Bound::Upper)?])
    }

    /// At each pier's first base.
    pub fn sections(&self) -> Vec<(Message, MomentCurvature)> {
        let mut sections = Vec::new();
        for member in self.layout().members().filter(|member| member.column.id == member.parts.columns[0].id) {
            let base = &member.column.ends[0];
            let [along, across] = self.curves[&base.link].clone();
            if member.pier.section.is_round() {
                sections.push((Message::from(&base.id), along));
            } else {
                sections.push((say!(DrawnSectionAlong { hinge: &base.id }), along));
                sections.push((say!(DrawnSectionAcross { hinge: &base.id }), across));
            }
        }
        sections
    }

    pub(super) fn layout(&self) -> Layout<'_> {
        Layout { bridge: self.study.bridge(), anatomy: &self.gross.anatomy, rules: &self.study.rules }
    }
}
