//! What a verdict needs besides the response: the inputs against the code, and which requirements apply.

use super::prepared::Prepared;
use super::settings::Resolved;
use crate::check::register::{Fact, Facts};
use crate::check::{self, Check};
use crate::code::{Code, DesignRule, ncsp07};
use crate::motion::RecordSet;
use crate::structure::{Frame, Support};

/// `stationary` is that of artificial records, and the records are judged up to the `longest` period.
pub fn of_inputs(
    prepared: &Prepared,
    resolved: &Resolved,
    rule: &DesignRule,
    stationary: Option<[f64; 2]>,
    longest: f64,
) -> Vec<Check> {
    let Prepared { seismic, site, moving, .. } = prepared;
    let mut checks = seismic.hazard.checks(seismic.code, site, prepared.period, longest);
    let bridge = prepared.bridge.as_ref().map(|cases| cases.nominal.brief);
    let modal = bridge.map(|brief| brief.modal).or(prepared.building.as_ref().map(|cases| cases.brief.modal));
    if let Some(most) = prepared.tabled.most {
        let mut ratios = vec![("analysis.damping.ratio", resolved.damping_ratio)];
        ratios.extend(
            modal.filter(|_| seismic.earthquake() != Some("frequent")).map(|modal| ("modal.damping", modal.damping[0])),
        );
        checks.extend(check::damping(&ratios, &moving.damped(&resolved.settings), most));
    }
    if let Some(brief) = bridge {
        let most = (brief.drawings.bridge.damping()[1], ncsp07::DAMPING_TABLE);
        checks.extend(check::damping(&[("modal.frequent_damping", brief.modal.damping[1])], &[], most));
    }
    // A frame may be any model, run to any end: these two only warn there.
    if modal.is_some() {
        let periods = moving.sways.iter().flatten().map(|sway| sway.period);
        checks.push(check::time_step(rule.clause, resolved.settings.dt, resolved.settings.integrator.beta, periods));
        checks.extend(stationary.map(|values| check::duration(rule.fit_clause, values)));
    }
    checks
}

/// A wave that crosses the supports faster than this, in m/s, moves them all but alike.
const FASTEST_WAVE: f64 = 3000.0;

fn ground_varies(frame: &Frame, sets: &[RecordSet]) -> bool {
    let along = frame.supports.iter().map(|support| frame.nodes[support.node].at[0]);
    let length = along.clone().fold(f64::MIN, f64::max) - along.fold(f64::MAX, f64::min);
    let is_late = |support: &Support| support.delay * FASTEST_WAVE >= (1.0 - 1e-9) * length;
    frame.supports.iter().any(is_late) || sets.iter().all(|set| !set.supports.is_empty())
}

pub fn facts(prepared: &Prepared, sets: &[RecordSet], recorded: bool) -> Facts {
    let Prepared { seismic, site, structure, .. } = prepared;
    let (code, own) = match (&prepared.bridge, &prepared.building) {
        (Some(cases), _) => {
            let sways = prepared.moving.sways.iter().flatten().map(|sway| sway.period);
            (Code::Ncsp07, check::bridge::facts(&cases.nominal.brief.drawings.bridge, site, sways))
        }
        (_, Some(cases)) => (Code::Ncse02, check::building::facts(cases.building(), site)),
        _ => (seismic.code, Vec::new()),
    };
    let own_spectrum = seismic.hazard.own.is_some();
    let general = [
        (Fact::OwnCode, code == seismic.code),
        (Fact::Ultimate, seismic.earthquake() != Some("frequent")),
        (Fact::Finished, seismic.earthquake() != Some("construction")),
        (Fact::OwnSpectrum, own_spectrum),
        (Fact::LongPlateau, !own_spectrum && site.asks_long_plateau(Some(prepared.period))),
        (Fact::Artificial, !recorded),
        (Fact::GroundVaries, ground_varies(&structure.frame, sets)),
    ];
    Facts { code, held: general.into_iter().chain(own).filter(|fact| fact.1).map(|fact| fact.0).collect() }
}
