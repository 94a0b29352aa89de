//! A building's checks, once its cases have been run.

use super::methods::Methods;
use super::model::BuildingModel;
use super::table::{self, Row};
use crate::analysis::case::CaseResponse;
use crate::analysis::recorders::measures;
use crate::check::building::{member_rules, member_shears, of_form};
use crate::check::{self, Check, Design};
use crate::code::{DesignRule, Site};
use crate::structure::Quantity;
use crate::words::say;
use crate::working::Sheet;

pub struct BuildingFindings {
    pub methods: Methods,
    /// The largest of all the cases; none unless every set of each finished.
    pub design: Option<Design>,
    pub storeys: Vec<Row>,
}

impl BuildingModel {
    /// Adds its own to the `checks`. The first of the `responses` has no eccentricity, and each kept the `residuals`.
    pub fn judge(
        &self,
        site: &Site,
        methods: Methods,
        rule: &DesignRule,
        responses: &[&CaseResponse],
        residuals: &[Quantity],
        checks: &mut Vec<Check>,
    ) -> BuildingFindings {
        let cases: Vec<_> =
            methods.references.iter().map(|reference| self.checked(Some(reference), Sheet::Recording)).collect();
        let mut criteria: Vec<_> =
            cases.iter().map(|case| [case.criteria(), member_shears(case, site)].concat()).collect();
        criteria[0].extend(member_rules(&cases[0], &self.frame.axial, site));
        for (criteria, response) in criteria.iter_mut().zip(responses).skip(1) {
            let moved = say!(SubjectMassesMoved { towards: response.name.label() });
            checks.push(check::collapse(rule, &response.outcomes, Sheet::Recording).remarking(", ", moved.clone()));
            *criteria = criteria.drain(..).map(|criterion| criterion.at(moved.clone())).collect();
        }
        let histories: Vec<_> = responses.iter().map(|response| response.history(rule)).collect();
        let judged = criteria.iter().zip(&histories).map(|(criteria, &history)| (&criteria[..], history, None));
        checks.extend(check::judge(judged));
        checks.extend(of_form(self.building(), site));
        checks.extend(Check::of_combination("NCSE-02 §3.6.2.4", methods.references[0].spectral()));

        let designs: Option<Vec<_>> = responses.iter().map(|response| response.design.clone()).collect();
        let design = designs.and_then(|designs| designs.into_iter().reduce(Design::larger));
        let finished = design.is_some().then_some(&histories[..]);
        let storeys = table::rows(&cases, finished, &measures(residuals), methods.simplified.as_ref());
        BuildingFindings { methods, design, storeys }
    }

    /// The storeys' table without a time history.
    pub fn linear_rows(&self, methods: &Methods) -> Vec<Row> {
        let cases: Vec<_> =
            methods.references.iter().map(|reference| self.checked(Some(reference), Sheet::Off)).collect();
        table::rows(&cases, None, &[], methods.simplified.as_ref())
    }
}
