//! The third stage: the checks of the inputs and of the response, and what became of each of the code's requirements.

use super::bridge::BridgeFindings;
use super::building::BuildingFindings;
use super::model::{Model, Typology};
use super::response::Response;
use crate::check::register::{Coverage, Fact, Facts};
use crate::check::{self, Check};
use crate::code::{Code, ncsp07};
use crate::error::Result;
use crate::motion::RecordSet;
use crate::notes::Notes;
use crate::structure::{Frame, Support};
use crate::words::say;
use crate::working::Sheet;

/// A wave that crosses the supports faster than this, in m/s, moves them all but alike.
const FASTEST_WAVE: f64 = 3000.0;

pub struct Verdict {
    pub checks: Vec<Check>,
    /// None for one sample of a batch, which is no verdict of the code.
    pub coverage: Option<Coverage>,
    pub findings: Findings,
}

/// What the checks found on their way, which the results also give.
pub enum Findings {
    Frame,
    Bridge(Box<BridgeFindings>),
    Building(Box<BuildingFindings>),
}

impl Verdict {
    pub fn new(model: &Model, response: &Response, notes: &mut Notes) -> Result<Self> {
        let Response { rule, nominal, others, recorders, .. } = response;
        let mut checks = of_inputs(model, response);
        checks.extend(of_records(model, response));
        checks.push(check::collapse(rule, &nominal.outcomes, Sheet::Recording));
        let findings = match &model.typology {
            Typology::Frame => Findings::Frame,
            Typology::Bridge(bridge) => {
                let findings = bridge.judge(&model.standing, rule, nominal, others, &mut checks);
                Findings::Bridge(Box::new(findings))
            }
            Typology::Building(building) => {
                let methods = building.methods(&model.site, notes)?;
                let cases: Vec<_> = response.cases().collect();
                let findings = building.judge(&model.site, methods, rule, &cases, &recorders.residuals, &mut checks);
                Findings::Building(Box::new(findings))
            }
        };
        let coverage = Coverage::of(&facts(model, response), &mut checks);
        Ok(Self { checks, coverage: Some(coverage), findings })
    }

    /// A check that was not made has not passed.
    pub fn passed(&self) -> bool {
        self.checks.iter().all(|check| check.passed == Some(true))
    }

    /// As `summary.json` has it.
    pub fn name(&self) -> &'static str {
        if self.checks.iter().any(|check| check.passed == Some(false)) {
            "failed"
        } else if self.passed() {
            "passed"
        } else {
            "incomplete"
        }
    }
}

/// The hazard, the damping and the step, against the code's.
fn of_inputs(model: &Model, response: &Response) -> Vec<Check> {
    let Model { seismic, site, moving, .. } = model;
    let Response { stepping, rule, accelerograms, .. } = response;
    let mut checks = seismic.hazard.checks(seismic.code, site, model.period, accelerograms.longest_period);
    if let Some(most) = model.damping.most {
        let mut ratios = vec![("analysis.damping.ratio", stepping.damping_ratio)];
        if let Some(modal) = model.modal().filter(|_| !seismic.is_frequent()) {
            ratios.push(("modal.damping", modal.damping[0]));
        }
        let mut modes = moving.damped(&stepping.settings);
        if !matches!(model.typology, Typology::Frame) {
            modes.extend(
                moving.overdamped(&stepping.settings, stepping.damped_at(model.usual_damping_periods()).rayleigh),
            );
        }
        checks.extend(check::damping(&ratios, &modes, most));
    }
    if let Typology::Bridge(bridge) = &model.typology {
        let study = &bridge.nominal.study;
        let most = (study.bridge().damping()[1], ncsp07::DAMPING_TABLE);
        checks.extend(check::damping(&[("modal.frequent_damping", study.modal.damping[1])], &[], most));
    }
    // A frame may be any model, run to any end: these two only warn there.
    if !matches!(model.typology, Typology::Frame) {
        let settings = &stepping.settings;
        checks.push(check::time_step(rule.clause, settings.dt, settings.integrator.beta, moving.sway_periods()));
        checks.extend(accelerograms.stationary_part.map(|durations| check::duration(rule.fit_clause, durations)));
    }
    checks
}

/// Their number and their fit: of the sets' own records, and of those of each support that has its own in any set.
fn of_records(model: &Model, response: &Response) -> Vec<Check> {
    let Response { rule, accelerograms, .. } = response;
    let sets = &accelerograms.sets;
    let judged = model.sensitive_periods(&accelerograms.fit).judged;
    let fit = |sets: &[_]| check::record_fit(rule.fit_clause, &accelerograms.fit, &model.site.spectrum, judged, sets);

    let mut checks = vec![check::record_count(rule, sets, !accelerograms.are_recorded, model.mass())];
    checks.extend(fit(sets));
    let supports: std::collections::BTreeSet<_> = sets.iter().flat_map(|set| &set.supports).map(|(id, _)| id).collect();
    for id in supports {
        let under: Vec<_> = sets.iter().map(|set| under_support(set, id).clone()).collect();
        for check in fit(&under) {
            checks.push(Check { subject: say!(SubjectAtSupport { id, subject: &check.subject }), ..check });
        }
    }
    checks
}

fn under_support<'a>(set: &'a RecordSet, id: &str) -> &'a RecordSet {
    set.supports.iter().find(|(support, _)| support == id).map_or(set, |(_, own)| own)
}

fn ground_varies(frame: &Frame, sets: &[RecordSet]) -> bool {
    let along = frame.supports.iter().map(|support| frame.nodes[support.node].at[0]);
    let length = along.clone().fold(f64::MIN, f64::max) - along.fold(f64::MAX, f64::min);
    let is_late = |support: &Support| support.delay * FASTEST_WAVE >= (1.0 - 1e-9) * length;
    frame.supports.iter().any(is_late) || sets.iter().all(|set| !set.supports.is_empty())
}

/// What decides which requirements apply.
fn facts(model: &Model, response: &Response) -> Facts {
    let Model { seismic, site, .. } = model;
    let (code, of_structure) = match &model.typology {
        Typology::Frame => (seismic.code, Vec::new()),
        Typology::Bridge(bridge) => {
            (Code::Ncsp07, check::bridge::facts(bridge.nominal.study.bridge(), site, model.moving.sway_periods()))
        }
        Typology::Building(building) => (Code::Ncse02, check::building::facts(building.building(), site)),
    };
    let has_own_spectrum = seismic.hazard.own.is_some();
    let general = [
        (Fact::OwnCode, code == seismic.code),
        (Fact::Ultimate, !seismic.is_frequent()),
        (Fact::Finished, !seismic.is_construction()),
        (Fact::OwnSpectrum, has_own_spectrum),
        (Fact::LongPlateau, !has_own_spectrum && site.asks_long_plateau(Some(model.period))),
        (Fact::Artificial, !response.accelerograms.are_recorded),
        (Fact::GroundVaries, ground_varies(&model.structure.frame, &response.accelerograms.sets)),
    ];
    let held = general.into_iter().chain(of_structure).filter_map(|(fact, holds)| holds.then_some(fact));
    Facts { code, held: held.collect() }
}
