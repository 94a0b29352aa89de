//! A bridge's modal-spectral design (NCSP-07 §4.2), with the criteria that wait for its time history.

use std::sync::Arc;

use super::frame::BridgeFrame;
use crate::analysis::diagnosis;
use crate::analysis::equivalent::{Equivalent, Search};
use crate::analysis::gravity::first_order;
use crate::analysis::modal::{self, ModalSpectral, QuickMethods};
use crate::analysis::moving::UnderEarthquake;
use crate::check::bridge::{Capacities, Case, Comparison, Factor, abutments, behaviour_factors, fundamental_mode};
use crate::check::{self, Check, Criterion, Reference};
use crate::code::Site;
use crate::error::Result;
use crate::notes::Notes;
use crate::solver::ModeRule;
use crate::structure::bridge::Ductility;
use crate::structure::{Frame, Gauges};
use crate::text::figure;
use crate::words::say;
use crate::working::{Number, Sheet};

pub struct SpectralDesign {
    pub spectral: Arc<ModalSpectral>,
    pub(super) capacities: Capacities,
    pub criteria: Vec<Criterion>,
    pub(super) comparisons: Vec<Comparison>,
    pub gauges: Gauges,
    /// Those that need no time history, and have no place in a batch.
    pub(super) checks: Vec<Check>,
    /// The largest drift along the deck that its shortening forces on a pier that is meant to yield.
    pub(super) forced_drift: Number,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Detail {
    Full,
    /// What the time history's checks do not need is left out, or only estimated.
    TimeHistoryOnly,
}

/// What is checked under the frequent earthquake.
#[derive(Clone, Copy, PartialEq)]
enum FrequentChecks {
    None,
    RoadJoints,
    All,
}

impl SpectralDesign {
    pub fn new(frame: &BridgeFrame, detail: Detail, sheet: Sheet, site: &Site, notes: &mut Notes) -> Result<Self> {
        let study = &frame.study;
        let layout = frame.layout();
        let [ultimate_damping, frequent_damping] = study.modal.damping;
        let damping = if study.is_frequent() { frequent_damping } else { ultimate_damping };
        let (mut reference, linear) = frame.reference(site, damping, detail, notes)?;
        let factors = frame.behaviour_factors(&mut reference, notes);
        let capacities = Capacities::new(layout, &reference, sheet, |end| &frame.curves[&end.link]);

        let frequent_checks = frame.frequent_checks(detail);
        let needs_frequent = frequent_checks != FrequentChecks::None && !study.is_frequent();
        let frequent = if needs_frequent { frame.frequent_reference(notes)? } else { None };
        let statics = frame.statics(site, &linear)?;
        let case = Case {
            layout,
            site,
            reference: &reference,
            capacities: &capacities,
            frequent: if study.is_frequent() { Some(&reference) } else { frequent.as_ref() },
            ground_displacement: study.seismic.ground_displacement(site),
            statics: &statics,
            sheet,
        };
        let mut criteria = if study.is_frequent() { Vec::new() } else { case.ultimate_criteria() };
        if frequent_checks != FrequentChecks::None {
            criteria.extend(case.frequent_criteria(frequent_checks == FrequentChecks::All));
        }
        let comparisons = case.comparisons();
        let forced_drift = case.forced_drift();
        let (abutments, mut checks) = abutments(&case);
        checks.extend(Check::of_combination("NCSP-07 §4.2.4.2", &reference.spectral));
        let demands = criteria.iter().map(|criterion| &criterion.demand);
        let gauges = check::gauges_of(demands.chain(comparisons.iter().map(|row| &row.demand)));

        let supports = layout.bridge.supports.iter().map(|support| support.id.clone()).collect();
        let mut quick = QuickMethods { supports, estimates: Vec::new(), abutments };
        let mut reported = Arc::new(Frame::default());
        if detail == Detail::Full {
            quick.estimates =
                fundamental_mode(layout, &first_order(linear.clone(), &frame.structure)?, &reference, site);
            reported = linear;
        }
        let spectral =
            ModalSpectral { frequent, quick: Some(quick), ..ModalSpectral::new(&reported, reference, Some(factors)) };
        Ok(Self { spectral: Arc::new(spectral), capacities, criteria, comparisons, gauges, checks, forced_drift })
    }

    /// The fundamental ones along X and Y.
    pub fn periods(&self) -> [f64; 2] {
        [0, 1].map(|axis| self.spectral.reference.spectral.basis.fundamental(axis).period)
    }
}

impl BridgeFrame {
    /// The modal-spectral analysis under one earthquake, and the frame with the devices' secants under that same one.
    fn reference(&self, site: &Site, ratio: f64, detail: Detail, notes: &mut Notes) -> Result<(Reference, Arc<Frame>)> {
        let modal = &self.study.modal;
        let idle = self.study.bridge().idle_bearings(&self.gross.anatomy);
        let analyse =
            |linear: &Equivalent| modal::spectral(&linear.basis, linear.damping_without(ratio, &idle), site, modal);
        let search = Search { estimate: detail != Detail::Full, ..Search::of_devices(ModeRule::Mass) };
        let linear = Equivalent::of(&self.gross_standing, search, analyse)
            .map_err(|unsound| diagnosis::unsound(unsound, &self.structure))?;
        if !linear.converged {
            notes.warn(say!(DevicesUnsettled { place: &self.study.drawings.place }));
        }
        Ok((modal::reference(analyse(&linear), site, modal, notes), linear.frame))
    }

    /// Sets the reference's q.
    fn behaviour_factors(&self, reference: &mut Reference, notes: &mut Notes) -> [Factor; 2] {
        let modal = &self.study.modal;
        let limits = if self.study.is_frequent() { [1.0; 2] } else { modal.q.unwrap_or([f64::INFINITY; 2]) };
        let factors = behaviour_factors(self.layout(), reference, limits, modal.relies_on_nonlinear);
        if let Some(axis) = (0..2).find(|&axis| limits[axis].is_finite() && limits[axis] > factors[axis].regular_q) {
            notes.warn(say!(BehaviourFactorLowered { asked: limits[axis], allowed: figure(factors[axis].regular_q) }));
        }
        factors
    }

    /// Table 5.1 asks for them all of a ductile bridge alone.
    fn frequent_checks(&self, detail: Detail) -> FrequentChecks {
        let bridge = self.study.bridge();
        let mut joints = bridge.supports.iter().filter_map(|support| support.joint.as_ref());
        if detail != Detail::Full || self.study.seismic.is_construction() {
            FrequentChecks::None
        } else if self.study.is_frequent() || bridge.ductility == Ductility::Ductile {
            FrequentChecks::All
        } else if joints.any(|joint| joint.movement.is_some()) {
            FrequentChecks::RoadJoints
        } else {
            FrequentChecks::None
        }
    }

    /// None if the site has no frequent earthquake.
    fn frequent_reference(&self, notes: &mut Notes) -> Result<Option<Reference>> {
        let Some(seismic) = self.study.seismic.frequent() else {
            return Ok(None);
        };
        let ratio = self.study.modal.damping[1];
        let unsaid = &mut Notes::default();
        let site = if seismic.is_soft() {
            UnderEarthquake::new(seismic, &[&self.structure], &self.study.analysis, ratio, unsaid)?.site
        } else {
            seismic.site(Some(0.0), unsaid)
        };
        let (reference, _) = self.reference(&site, ratio, Detail::Full, notes)?;
        Ok(Some(reference))
    }
}
