//! A building, ready for the time history.

use std::sync::Arc;

use super::frame::BuildingFrame;
use super::table;
use crate::analysis::case::{AnalysisCase, CaseName};
use crate::analysis::gravity::first_order;
use crate::check::building::{self, Reference, Rules, member_shears};
use crate::check::{self, Criterion};
use crate::code::Site;
use crate::error::Result;
use crate::structure::Gauges;
use crate::structure::building::Building;
use crate::study::{Modal, Plans};
use crate::working::Sheet;

pub struct BuildingModel {
    plans: Plans,
    pub frame: BuildingFrame,
    rules: Rules,
    pub modal: Modal,
    /// Whether it is of moderate importance (NCSE-02 §1.2.2).
    pub(super) is_moderate: bool,
    /// On hysteretic isolators: its period on a fixed base.
    pub fixed_base_period: Option<f64>,
}

impl BuildingModel {
    pub fn new(plans: Plans, frame: BuildingFrame, rules: Rules, modal: Modal, is_moderate: bool) -> Result<Self> {
        let mut fixed_base_period = None;
        if plans.building.has_hysteretic_isolators() {
            let mut held = frame.linear.clone();
            for link in &mut Arc::make_mut(&mut held).links[frame.expansion.anatomy.isolators.clone()] {
                link.rigid = [true; 6];
                link.springs.clear();
            }
            fixed_base_period = Some(first_order(held, &frame.structure)?.modes(1).modes[0].period);
        }
        Ok(Self { plans, frame, rules, modal, is_moderate, fixed_base_period })
    }

    pub fn building(&self) -> &Building {
        &self.plans.building
    }

    /// What its checks draw on. Without a `reference`, they are of the time history alone.
    pub(super) fn checked<'a>(&'a self, reference: Option<&'a Reference>, sheet: Sheet) -> building::Case<'a> {
        self.frame.case(self.building(), self.rules, reference, sheet)
    }

    pub fn time_history_criteria(&self, sheet: Sheet) -> Vec<Criterion> {
        check::of_time_history(&self.checked(None, sheet).criteria(), sheet)
    }

    /// Those of its checks, and of the storeys' table.
    pub fn gauges(&self, site: &Site) -> Gauges {
        let case = self.checked(None, Sheet::Off);
        let criteria = [self.time_history_criteria(Sheet::Off), member_shears(&case, site)].concat();
        let shown = table::demands(&case);
        check::gauges_of(criteria.iter().map(|criterion| &criterion.demand).chain(shown.iter().flatten().flatten()))
    }

    /// With its masses at each corner of the accidental eccentricity.
    pub fn cases(&self, site: &Site) -> Vec<AnalysisCase> {
        let gauges = self.gauges(site);
        let case = |&signs: &[f64; 2]| {
            let mut structure = self.frame.structure.clone();
            self.building().shift(Arc::make_mut(&mut structure.frame), signs);
            AnalysisCase { name: CaseName::Eccentric(signs), structure, gauges: gauges.clone(), damping_periods: None }
        };
        self.building().eccentric_cases().iter().map(case).collect()
    }
}
