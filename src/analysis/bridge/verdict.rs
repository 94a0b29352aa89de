//! A bridge's checks, once its cases have been run.

use std::sync::Arc;

use super::model::BridgeModel;
use crate::analysis::case::CaseResponse;
use crate::analysis::modal::ModalSpectral;
use crate::analysis::pushover::{Extent, Pushover};
use crate::check::bridge::{Compared, HingeDesign};
use crate::check::{self, Check};
use crate::code::DesignRule;
use crate::solver::Standing;
use crate::structure::bridge::{Bound, Ductility};
use crate::words::say;
use crate::working::Sheet;

pub struct BridgeFindings {
    pub ductility: Ductility,
    pub isolated: bool,
    pub spectral: Arc<ModalSpectral>,
    pub hinges: Vec<HingeDesign>,
    pub comparison: Vec<Compared>,
    pub pushover: Vec<Pushover>,
    /// For each bound, the fundamental periods of its modal-spectral analysis, along X and Y.
    pub effective_periods: Vec<[f64; 2]>,
}

impl BridgeFindings {
    /// In a ductile bridge, the most that a hinge's probable moment is over M_o.
    pub fn beyond_overstrength(&self) -> Option<f64> {
        let ratios = self.hinges.iter().filter_map(HingeDesign::beyond_overstrength);
        ratios.reduce(f64::max).filter(|_| self.ductility == Ductility::Ductile)
    }
}

impl BridgeModel {
    /// Adds its own to the `checks`. `standing` is that of the nominal structure.
    pub fn judge(
        &self,
        standing: &Standing,
        rule: &DesignRule,
        nominal: &CaseResponse,
        bounds: &[CaseResponse],
        checks: &mut Vec<Check>,
    ) -> BridgeFindings {
        let study = &self.nominal.study;
        let bridge = study.bridge();
        let history = nominal.history(rule);
        let mut cases = vec![(&self.design.criteria[..], history, bridge.has_bounds().then_some(Bound::Nominal))];
        for (model, response) in self.bounds.iter().zip(bounds) {
            let bound = model.frame.bound;
            if bound != Bound::LinksAlone {
                checks
                    .push(Check { bound: Some(bound), ..check::collapse(rule, &response.outcomes, Sheet::Recording) });
            }
            cases.push((&model.design.criteria, response.history(rule), Some(bound)));
        }
        checks.extend(check::judge(cases));
        checks.extend_from_slice(&self.design.checks);

        let mut pushover = Vec::new();
        if study.is_frequent() {
            let subject = say!(SubjectUltimateChecks);
            checks.push(Check::not_made("ultimate", "NCSP-07 §5.3", subject, "site.earthquake = \"ultimate\""));
        } else if bridge.ductility != Ductility::Elastic {
            pushover = self.push(standing, Extent::default());
        }
        if bridge.ductility == Ductility::Ductile {
            checks.extend(pushover.iter().map(|push| push.check(&self.design.forced_drift)));
        }
        let has_finished = nominal.design.is_some();
        BridgeFindings {
            ductility: bridge.ductility,
            isolated: bridge.is_isolated(),
            spectral: self.design.spectral.clone(),
            hinges: self.design.capacities.hinges.concat(),
            comparison: self.design.comparisons.iter().map(|row| row.made(history, has_finished)).collect(),
            pushover,
            effective_periods: self.bounds.iter().map(|model| model.design.periods()).collect(),
        }
    }
}
