//! A bridge with one set of properties: its nonlinear frame, and what is asked of it.

use std::collections::HashMap;

use rayon::prelude::*;

use crate::analysis::equivalent::{Equivalent, under_slow_movement};
use crate::analysis::modal::Quick;
use crate::analysis::moving::shake;
use crate::analysis::prepared::first_order;
use crate::analysis::pushover::{Body, Extent, Pushed, Pushover, Yielding};
use crate::analysis::{ModalSpectral, diagnosis, modal};
use crate::check::bridge::{
    Capacities, Case, Comparison, Layout, Member, Rules, abutments, behaviour_factors, fundamental_mode,
};
use crate::check::{self, Check, Criterion, Reference};
use crate::code::Site;
use crate::error::{Error, Result};
use crate::notes::Notes;
use crate::section::MomentCurvature;
use crate::solver::{ModeRule, Standing};
use crate::structure::bridge::{Bearing, Bound, Bridge, Ductility, End, Expansion, Segment};
use crate::structure::{Effect, Frame, Gauges};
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
    /// Those that need no time history, and have no place in a batch.
    pub(super) checks: Vec<Check>,
    /// The largest drift along the deck that its shortening forces on a pier that is meant to yield.
    pub(super) forced_drift: f64,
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
                Err(Error::crushed(problem, "check the section, the spans and the deck's mass")
                    .at(&drawings.supports[member.index]))
            }
        };
        let curves: HashMap<_, _> =
            ends.par_iter().zip(&loads).map(analyse).collect::<Vec<_>>().into_iter().collect::<Result<_>>()?;
        let structure = drawings.structure(&gross.cracked(bridge, |end| &curves[&end.link]));
        Ok(Self { brief, bound, gross, curves, structure })
    }

    /// The same bridge with other properties, on the same ground.
    pub fn with(&self, bound: Bound) -> Result<Self> {
        let mut variant = Self::new(self.brief, bound)?;
        variant.structure.frame.supports = self.structure.frame.supports.clone();
        Ok(variant)
    }

    /// With its lower and its upper properties, if it has them.
    pub fn bounds(&self) -> Result<Vec<Self>> {
        let bounds = [Bound::Lower, Bound::Upper].into_iter().filter(|_| self.brief.drawings.bridge.has_bounds());
        bounds.map(|bound| self.with(bound)).collect()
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

    /// The modal-spectral analysis under one earthquake, with the devices' secants under that same one.
    fn reference(&self, site: &Site, ratio: f64, whole: bool, notes: &mut Notes) -> Result<(Reference, Frame)> {
        let Brief { modal, drawings, .. } = self.brief;
        let idle = drawings.bridge.idle_bearings(&self.gross.anatomy);
        let under =
            |linear: &Equivalent| modal::spectral(&linear.basis, linear.damping_without(ratio, &idle), site, modal);
        let linear = first_order(&self.gross.frame, &self.structure, |standing| {
            Equivalent::of(standing, ModeRule::Mass, (!whole, |_, _| false), under)
                .map_err(|unsound| diagnosis::unsound(unsound, &self.structure))
        })?;
        if !linear.converged {
            notes.warn(format!("{}: {}", drawings.place, Equivalent::UNSETTLED));
        }
        Ok((modal::reference(under(&linear), site, modal, notes), linear.frame))
    }

    /// None if the site has no frequent earthquake.
    fn frequent(&self, notes: &mut Notes) -> Result<Option<Reference>> {
        let (Brief { seismic, analysis, modal, .. }, unsaid) = (self.brief, &mut Notes::default());
        let site = match seismic.frequent() {
            None => return Ok(None),
            Some(soft) if soft.is_soft() => shake(soft, &[&self.structure], analysis, modal.damping[1], unsaid)?.site,
            Some(firm) => firm.site(Some(0.0), unsaid),
        };
        Ok(Some(self.reference(&site, modal.damping[1], true, notes)?.0))
    }

    /// The effects of the earth on integral abutments, on the frame as it resists `slow` movement. The backfill that
    /// they push into has its stiffness in the `linear` frame.
    fn thrusts<T>(
        &self,
        site: &Site,
        [slow, linear]: [&Frame; 2],
        then: impl FnOnce(&dyn Fn(&Effect) -> [f64; 2]) -> Result<T>,
    ) -> Result<T> {
        let (layout, named) = (self.layout(), &self.structure);
        let [Some(first), Some(last)] = [0, 1].map(|trailing| layout.earth_loads(site, trailing, slow.nodes.len()))
        else {
            return then(&|_| [0.0; 2]);
        };
        let frames = [layout.anatomy.supports.len() - 1, 0].map(|leading| {
            let mut frame = slow.clone();
            let links = layout.anatomy.supports[leading]
                .contact_links()
                .filter(|_| layout.bridge.supports[leading].is_integral());
            links.for_each(|link| frame.links[link] = linear.links[link].clone());
            frame
        });
        first_order(&frames[0], named, |one| {
            first_order(&frames[1], named, |other| {
                let (one, other) = (one.under_loads(&first), other.under_loads(&last));
                then(&|effect| [one(effect), other(effect)])
            })
        })
    }

    /// Hands `then` the static effects that the checks need, as [`Case`] names them: `unloaded`, `shortened` and `prised`.
    fn statics<T>(
        &self,
        reference: &Reference,
        slow: &Frame,
        then: impl FnOnce(&dyn Fn(&Effect) -> f64, &dyn Fn(&Effect) -> f64, &dyn Fn(&Bearing) -> f64) -> T,
    ) -> Result<T> {
        let (named, bridge) = (&self.structure, &self.brief.drawings.bridge);
        first_order(slow, named, |slow| {
            let shortened = slow.under_loads(&self.gross.shortening());
            let prised = |bearing: &Bearing| {
                let mut forces = vec![0.0; named.frame.nodes.len()];
                (forces[bearing.fitting.nodes[0]], forces[bearing.fitting.nodes[1]]) = (-1.0, 1.0);
                slow.under(2, &forces)(&bearing.tension())
            };
            if bridge.deck.traffic_load == 0.0 {
                return Ok(then(&|effect| reference.permanent(effect), &shortened, &prised));
            }
            let mut unloaded: Bridge = bridge.clone();
            unloaded.deck.traffic_load = 0.0;
            first_order(&unloaded.expand(self.bound).frame, named, |unloaded| {
                Ok(then(&|effect| unloaded.value(effect), &shortened, &prised))
            })
        })
    }

    /// Unless it is `whole`, it leaves out or only estimates what the time history's checks do not need.
    pub(super) fn assess_as(&self, whole: bool, site: &Site, notes: &mut Notes) -> Result<Assessed> {
        let (Brief { seismic, modal, .. }, layout) = (self.brief, self.layout());
        let (bridge, is_frequent) = (layout.bridge, self.brief.is_frequent());
        let (mut reference, linear) = self.reference(site, modal.damping[usize::from(is_frequent)], whole, notes)?;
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

        // Table 5.1 asks for the frequent earthquake of a ductile bridge alone.
        let is_built = whole && seismic.earthquake() != Some("construction");
        let all_frequent = is_built && (is_frequent || bridge.ductility == Ductility::Ductile);
        let mut joints = bridge.supports.iter().filter_map(|support| support.joint.as_ref());
        let any_frequent = all_frequent || (is_built && joints.any(|joint| joint.movement.is_some()));
        let frequent = if any_frequent && !is_frequent { self.frequent(notes)? } else { None };
        let named = &self.structure;
        let slow = first_order(&self.gross.frame, named, |gross| Ok(under_slow_movement(&named.frame, gross)))?;
        let found = self.thrusts(site, [&slow, &linear], |thrusts| {
            self.statics(&reference, &slow, |unloaded, shortened, prised| {
                let case = Case {
                    layout,
                    site,
                    reference: &reference,
                    capacities: &capacities,
                    frequent: if is_frequent { Some(&reference) } else { frequent.as_ref() },
                    ground_displacement: seismic.ground_displacement(site),
                    unloaded,
                    shortened,
                    thrusts,
                    prised,
                };
                let mut criteria = if is_frequent { Vec::new() } else { case.ultimate_criteria() };
                criteria.extend(any_frequent.then(|| case.frequent_criteria(all_frequent)).into_iter().flatten());
                (criteria, case.comparisons(), abutments(&case), case.forced_drift())
            })
        });
        let (criteria, comparisons, (abutments, mut checks), forced_drift) = found?;
        checks.extend(Check::of_combination("NCSP-07 §4.2.4.2", &reference.spectral));

        let gauges = check::gauges_of(
            criteria.iter().map(|criterion| &criterion.demand).chain(comparisons.iter().map(|row| &row.demand)),
        );
        let mut estimates = Vec::new();
        if whole {
            estimates = first_order(&linear, &self.structure, |standing| {
                Ok(fundamental_mode(layout, standing, &reference, site))
            })?;
        }
        let mut spectral = ModalSpectral::new(&if whole { linear } else { Frame::default() }, reference, Some(factors));
        spectral.frequent = frequent;
        spectral.quick = Some(Quick {
            supports: bridge.supports.iter().map(|support| support.id.clone()).collect(),
            estimates,
            abutments,
        });
        Ok(Assessed { spectral, capacities, criteria, comparisons, gauges, checks, forced_drift })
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
