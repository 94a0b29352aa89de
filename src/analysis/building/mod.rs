//! A building's analyses: the time history with each eccentricity, beside the code's linear methods.

mod methods;
mod modelled;
mod table;

use rayon::prelude::*;

pub use methods::Methods;
pub use modelled::Modelled;
pub use table::Row;

use super::diagnosis;
use super::prepared::{first_order, model, stand};
use super::run::Integration;
use crate::check::building::{Rules, member_rules, member_shears, of_form};
use crate::check::{self, Check, Criterion, Design, History};
use crate::code::Site;
use crate::error::Result;
use crate::notes::Notes;
use crate::solver::{Outcome, Requests};
use crate::structure::Gauges;
use crate::structure::building::Building;
use crate::study::{Analysis, Modal, Plans, Seismic};

/// What the study says of a building and its analyses.
#[derive(Clone, Copy)]
pub struct Brief<'a> {
    pub plans: &'a Plans,
    pub rules: Rules,
    pub seismic: &'a Seismic,
    pub analysis: &'a Analysis,
    pub modal: &'a Modal,
}

/// The building, ready for the time history.
pub struct Cases<'a> {
    pub brief: Brief<'a>,
    pub modelled: &'a Modelled,
    /// On hysteretic isolators: its period on a fixed base.
    pub fixed_base_period: Option<f64>,
}

/// What a run finds of a building, besides its checks.
pub struct Findings {
    pub methods: Methods,
    pub eccentric: Vec<Eccentric>,
    /// The largest of all the cases; none unless every set of each finished.
    pub design: Option<Design>,
    pub storeys: Vec<Row>,
}

/// The time history with the masses moved one way.
pub struct Eccentric {
    /// Along X and Y: "+X-Y".
    pub name: String,
    pub outcomes: Vec<Outcome>,
    pub messages: Vec<Option<String>>,
    pub design: Option<Design>,
}

fn name(signs: [f64; 2]) -> String {
    let [x, y] = signs.map(|sign| if sign > 0.0 { '+' } else { '-' });
    format!("{x}X{y}Y")
}

impl<'a> Cases<'a> {
    pub fn new(brief: Brief<'a>, modelled: &'a Modelled) -> Result<Self> {
        let mut cases = Self { brief, modelled, fixed_base_period: None };
        if cases.building().has_hysteretic_isolators() {
            let mut held = modelled.linear.clone();
            for link in &mut held.links[modelled.expansion.anatomy.isolators.clone()] {
                (link.rigid, link.springs) = ([true; 6], Vec::new());
            }
            let fixed = first_order(&held, &modelled.structure, |standing| Ok(standing.modes(1).modes[0].period))?;
            cases.fixed_base_period = Some(fixed);
        }
        Ok(cases)
    }

    pub fn building(&self) -> &'a Building {
        &self.brief.plans.building
    }

    /// Of each case's eccentricity. The first has none.
    fn signs(&self) -> Vec<[f64; 2]> {
        [&[[0.0; 2]], self.building().eccentric_cases()].concat()
    }

    /// The time histories of each set.
    pub fn count(&self) -> usize {
        self.signs().len()
    }

    pub fn time_history_criteria(&self) -> Vec<Criterion> {
        check::of_time_history(&self.modelled.case(self.building(), self.brief.rules, None).criteria())
    }

    pub fn gauges(&self, site: &Site) -> Gauges {
        let case = self.modelled.case(self.building(), self.brief.rules, None);
        let criteria = [self.time_history_criteria(), member_shears(&case, site)].concat();
        let shown = table::demands(&case);
        check::gauges_of(criteria.iter().map(|criterion| &criterion.demand).chain(shown.iter().flatten().flatten()))
    }

    /// Runs the eccentric cases. `outcomes` are those of the `requests` without eccentricity.
    pub fn conclude(
        &self,
        site: &Site,
        integration: &Integration,
        requests: &Requests,
        outcomes: &[Outcome],
        notes: &mut Notes,
    ) -> Result<(Findings, Vec<Check>)> {
        let (building, rule, methods) = (self.building(), &integration.rule, self.methods(site, notes)?);
        let requests = &Requests { histories: Vec::new(), energy: false, ..requests.clone() };
        let run = |&signs: &[f64; 2]| {
            let (mut structure, mut own) = (self.modelled.structure.clone(), Notes::default());
            building.shift(&mut structure.frame, signs);
            let model = model(&structure, self.brief.analysis);
            let outcomes =
                integration.run(&stand(&model, &structure, self.brief.analysis, &mut own)?, requests, &mut own);
            let messages = diagnosis::endings(&outcomes, integration.settings.dt, &structure);
            Ok((Eccentric { name: name(signs), messages, design: Design::of(rule, &outcomes), outcomes }, own.warnings))
        };
        let ran: Vec<_> = building.eccentric_cases().par_iter().map(run).collect();
        let (eccentric, warnings): (Vec<_>, Vec<_>) = ran.into_iter().collect::<Result<_>>()?;
        warnings.into_iter().flatten().for_each(|warning| notes.warn(warning));

        let all: Vec<&[Outcome]> =
            [outcomes].into_iter().chain(eccentric.iter().map(|case| &case.outcomes[..])).collect();
        let histories: Vec<_> =
            all.iter().map(|outcomes| History { rule, gauges: &requests.gauges, outcomes }).collect();
        let cases: Vec<_> = methods
            .references
            .iter()
            .map(|reference| self.modelled.case(building, self.brief.rules, Some(reference)))
            .collect();
        let mut criteria: Vec<_> =
            cases.iter().map(|case| [case.criteria(), member_shears(case, site)].concat()).collect();
        criteria[0].extend(member_rules(&cases[0], &self.modelled.axial, site));
        let mut checks = Vec::new();
        for (criteria, case) in criteria[1..].iter_mut().zip(&eccentric) {
            let moved = format!("masses moved {}", case.name);
            let collapse = check::collapse(rule, &case.outcomes);
            checks.push(Check { subject: format!("{}, {moved}", collapse.subject), ..collapse });
            for place in criteria.iter_mut().map(|criterion| &mut criterion.place) {
                *place = if place.is_empty() { moved.clone() } else { format!("{place}, {moved}") };
            }
        }
        checks.extend(check::judge(
            criteria.iter().zip(&histories).map(|(criteria, &history)| (&criteria[..], history, None)),
        ));
        checks.extend(of_form(building, site));
        checks.extend(Check::of_combination("NCSE-02 §3.6.2.4", methods.references[0].spectral()));

        let designs = all.iter().map(|outcomes| Design::of(rule, outcomes)).collect::<Option<Vec<_>>>();
        let design = designs.and_then(|designs| designs.into_iter().reduce(Design::larger));
        let storeys =
            table::rows(&cases, design.as_ref().map(|_| &histories[..]), &requests.finals, methods.simplified.as_ref());
        Ok((Findings { methods, eccentric, design, storeys }, checks))
    }

    /// The storeys' table without a time history.
    pub fn linear_rows(&self, methods: &Methods) -> Vec<Row> {
        let case = |reference| self.modelled.case(self.building(), self.brief.rules, Some(reference));
        table::rows(&methods.references.iter().map(case).collect::<Vec<_>>(), None, &[], methods.simplified.as_ref())
    }
}
