//! A bridge with one set of properties: its nonlinear frame, and what is asked of it.

use std::collections::HashMap;

use rayon::prelude::*;

use crate::analysis::equivalent::Equivalent;
use crate::analysis::modal::Quick;
use crate::analysis::prepared::first_order;
use crate::analysis::pushover::{Body, Extent, Pushed, Pushover, Yielding};
use crate::analysis::{ModalSpectral, diagnosis, modal};
use crate::check::bridge::{
    Capacities, Case, Comparison, Layout, Member, Rules, abutments, behaviour_factors, fundamental_mode,
};
use crate::check::{self, Check, Criterion};
use crate::code::Site;
use crate::error::{Error, Result};
use crate::notes::Notes;
use crate::section::MomentCurvature;
use crate::solver::{ModeRule, Standing};
use crate::structure::bridge::{Bound, Bridge, Ductility, End, Expansion, Segment};
use crate::structure::{Frame, Gauges};
use crate::study::{Analysis, Drawings, Modal, Seismic, Structure};
use crate::text::figure;

/// What the study says of a bridge and its analyses.
#[derive(Clone, Copy)]
pub struct Brief<'a> {
    pub drawings: &'a Drawings,
    pub rules: &'a Rules,
    pub seismic: &'a Seismic,
    pub analysis: &'a Analysis,
    pub modal: &'a Modal,
}

impl Brief<'_> {
    pub fn is_frequent(&self) -> bool {
        self.seismic.earthquake() == Some("frequent")
    }
}

pub struct Variant<'a> {
    pub brief: Brief<'a>,
    pub bound: Bound,
    gross: Expansion,
    /// By each hinge's link.
    curves: HashMap<usize, [MomentCurvature; 2]>,
    /// Cracked, and with its hinges.
    pub structure: Structure,
}

/// A variant's modal-spectral analysis, and the checks that wait for its time history.
pub struct Assessed {
    pub spectral: ModalSpectral,
    pub(super) capacities: Capacities,
    pub criteria: Vec<Criterion>,
    pub(super) comparisons: Vec<Comparison>,
    pub gauges: Gauges,
    pub(super) wall_checks: Vec<Check>,
}

impl Assessed {
    /// The fundamental ones along X and Y.
    pub fn periods(&self) -> [f64; 2] {
        [0, 1].map(|axis| self.spectral.reference.spectral.basis.fundamental(axis).period)
    }
}

impl<'a> Variant<'a> {
    pub fn new(brief: Brief<'a>, bound: Bound) -> Result<Self> {
        let (drawings, bridge) = (brief.drawings, &brief.drawings.bridge);
        let gross = bridge.expand(bound);
        let layout = Layout { bridge, anatomy: &gross.anatomy, rules: brief.rules };
        let ends: Vec<_> =
            layout.members().flat_map(|member| member.column.ends.iter().map(move |end| (member, end))).collect();
        let loads: Vec<_> = first_order(&gross.frame, &drawings.structure(&gross), |standing| {
            Ok(ends.iter().map(|(_, end)| standing.value(&end.compression())).collect())
        })?;
        let analyse = |(&(member, end), &axial): (&(Member, &End), &f64)| match member
            .pier
            .section
            .along_each(|axis| member.pier.section.moment_curvature(axis, axial))
        {
            [Some(along), Some(across)] => Ok((end.link, [along, across])),
            _ => {
                let problem = format!(
                    "the section of `{}` has no strength left for bending under its permanent load of {} kN",
                    end.id,
                    figure(axial)
                );
                Err(Error::input(problem, "check the section, the spans and the deck's mass")
                    .at(&drawings.supports[member.index]))
            }
        };
        let curves: HashMap<_, _> =
            ends.par_iter().zip(&loads).map(analyse).collect::<Vec<_>>().into_iter().collect::<Result<_>>()?;
        let structure = drawings.structure(&gross.cracked(bridge, |end| &curves[&end.link]));
        Ok(Self { brief, bound, gross, curves, structure })
    }

    /// At each pier's first base.
    pub fn sections(&self) -> impl Iterator<Item = (String, MomentCurvature)> {
        let firsts = self.layout().members().filter(|member| member.column.id == member.parts.columns[0].id);
        firsts.flat_map(|Member { pier, column, .. }| {
            let axes = self.curves[&column.ends[0].link].iter().zip([", longitudinal", ", transverse"]);
            let is_round = pier.section.is_round();
            axes.take(2 - usize::from(is_round))
                .map(move |(curve, axis)| (column.ends[0].id.clone() + if is_round { "" } else { axis }, curve.clone()))
        })
    }

    fn layout(&self) -> Layout<'_> {
        Layout { bridge: &self.brief.drawings.bridge, anatomy: &self.gross.anatomy, rules: self.brief.rules }
    }

    pub fn assess(&self, site: &Site, notes: &mut Notes) -> Result<Assessed> {
        self.assess_as(true, site, notes)
    }

    /// For a sample of a batch.
    pub fn time_history_criteria(&self, site: &Site) -> Result<Vec<Criterion>> {
        Ok(check::of_time_history(&self.assess_as(false, site, &mut Notes::default())?.criteria))
    }

    /// Unless it is `whole`, it leaves out or only estimates what the time history's checks do not need.
    fn assess_as(&self, whole: bool, site: &Site, notes: &mut Notes) -> Result<Assessed> {
        let (Brief { seismic, modal, drawings, .. }, layout) = (self.brief, self.layout());
        let (bridge, is_frequent) = (layout.bridge, self.brief.is_frequent());
        let ratio = modal.damping[usize::from(is_frequent)];
        let under = |site: &Site, ratio: f64, linear: &Equivalent| {
            modal::spectral(&linear.basis, linear.damping(ratio), site, modal)
        };
        let linear = first_order(&self.gross.frame, &self.structure, |standing| {
            Equivalent::of(standing, ModeRule::Mass, !whole, |trial| under(site, ratio, trial))
                .map_err(|unsound| diagnosis::unsound(unsound, &self.structure))
        })?;
        if !linear.converged {
            notes.warn(format!("{}: {}", drawings.place, Equivalent::UNSETTLED));
        }
        let mut reference = modal::reference(under(site, ratio, &linear), site, modal, notes);
        let limits = if is_frequent { [1.0; 2] } else { modal.q.unwrap_or([f64::INFINITY; 2]) };
        let factors = behaviour_factors(layout, &mut reference, limits, modal.relies_on_nonlinear);
        if let Some(axis) = (0..2).find(|&axis| limits[axis].is_finite() && limits[axis] > factors[axis].regular_q) {
            notes.warn(format!(
                "`modal.q` is {}, but NCSP-07 §4.2.2 allows {} there, which is taken",
                limits[axis],
                figure(factors[axis].regular_q)
            ));
        }
        let capacities = Capacities::new(layout, &reference, |end| &self.curves[&end.link]);

        let has_frequent = whole
            && (is_frequent
                || (bridge.ductility == Ductility::Ductile && seismic.earthquake() != Some("construction")));
        let frequent = match seismic.frequent(linear.basis.modes[0].period) {
            _ if is_frequent => Some(site.clone()),
            frequent => frequent.filter(|_| has_frequent),
        };
        let frequent =
            frequent.map(|site| modal::reference(under(&site, modal.damping[1], &linear), &site, modal, notes));
        let mut unloaded: Bridge = bridge.clone();
        unloaded.deck.traffic_load = 0.0;
        let (criteria, comparisons) = first_order(&unloaded.expand(self.bound).frame, &self.structure, |unloaded| {
            let (ground_displacement, unloaded) =
                (seismic.ground_displacement(site), &|effect: &_| unloaded.value(effect));
            let case = Case {
                layout,
                reference: &reference,
                capacities: &capacities,
                frequent: frequent.as_ref(),
                ground_displacement,
                unloaded,
            };
            let mut criteria = if is_frequent { Vec::new() } else { case.ultimate_criteria() };
            criteria.extend(has_frequent.then(|| case.frequent_criteria()).into_iter().flatten());
            Ok((criteria, case.comparisons()))
        })?;

        let gauges = check::gauges_of(
            criteria.iter().map(|criterion| &criterion.demand).chain(comparisons.iter().map(|row| &row.demand)),
        );
        let (mut estimates, (abutments, wall_checks)) = (Vec::new(), abutments(layout, &reference, site));
        if whole {
            estimates = first_order(&linear.frame, &self.structure, |standing| {
                Ok(fundamental_mode(layout, standing, &reference, site))
            })?;
        }
        let mut spectral =
            ModalSpectral::new(&if whole { linear.frame } else { Frame::default() }, reference, Some(factors));
        spectral.quick = Some(Quick {
            supports: bridge.supports.iter().map(|support| support.id.clone()).collect(),
            estimates,
            abutments,
        });
        Ok(Assessed { spectral, capacities, criteria, comparisons, gauges, wall_checks })
    }

    /// `standing` is that of its structure.
    pub fn push(&self, standing: &Standing, assessed: &Assessed, extent: Extent) -> Vec<Pushover> {
        let layout = self.layout();
        let mut hinges = Vec::new();
        for (member, designs) in layout.members().zip(&assessed.capacities.hinges) {
            for (end, design) in member.column.ends.iter().zip(designs) {
                let exhausted = end.rotation_gauge(design.allowed_rotation(layout.rules.rotation_factor), 1.0);
                hinges.push(Yielding {
                    id: end.id.clone(),
                    yields: end.rotation_gauge(design.yield_rotation, 1.0),
                    exhausted: Some(exhausted),
                });
            }
        }
        let segments = &layout.anatomy.segments;
        let body = |segment: &Segment| {
            let [first, last] =
                [segment.supports.start(), segment.supports.end()].map(|&index| &layout.bridge.supports[index].id);
            Body {
                name: if segments.len() > 1 { format!("deck from {first} to {last}") } else { "deck".into() },
                nodes: segment.nodes.clone(),
            }
        };
        let pushed = Pushed {
            standing,
            spectral: &assessed.spectral.reference.spectral,
            hinges,
            limits: self.brief.analysis.collapse,
        };
        pushed.all(&segments.iter().map(body).collect::<Vec<_>>(), extent)
    }
}
