//! `[analysis]`.

use super::form::{Placed, Plain};
use super::keys;
use crate::error::{Place, Result};
use crate::notes::{Notes, OWN_DEFAULT};
use crate::solver::{CollapseLimits, Convergence, Integrator};

/// What is `None` takes a default that depends on the structure or the records.
pub struct Analysis {
    /// The step, or else the table.
    pub place: Place,
    pub integrator: Integrator,
    pub dt: Option<f64>,
    pub tail: Option<f64>,
    pub gravity: bool,
    pub p_delta: bool,
    pub damping_ratio: Option<f64>,
    pub damping_periods: Option<[f64; 2]>,
    pub modes: usize,
    pub collapse: CollapseLimits,
    pub convergence: Convergence,
}

pub fn build(table: &keys::Analysis, notes: &mut Notes) -> Result<Analysis> {
    let collapse = &table.collapse;
    Ok(Analysis {
        // A key that is left out has the place of its table.
        place: table.dt.place(),
        integrator: integrator(table, notes)?,
        dt: table.dt.value(),
        tail: table.tail.value(),
        gravity: table.gravity,
        p_delta: table.p_delta,
        damping_ratio: table.damping.ratio.value(),
        damping_periods: table.damping.periods.value(),
        modes: table.modes,
        collapse: CollapseLimits { drift: collapse.drift.value(), displacement: collapse.displacement.value() },
        convergence: Convergence { tolerance: table.tolerance.value(), max_iterations: table.max_iterations },
    })
}

fn integrator(table: &keys::Analysis, notes: &mut Notes) -> Result<Integrator> {
    if table.integrator.value() == keys::Integrator::Hht {
        table.spot.forbid_foreign("hht", "with \"hht\", where `alpha` sets it")?;
        return Ok(Integrator::hht(table.alpha.assumed(OWN_DEFAULT, notes)));
    }
    table.spot.forbid_foreign("newmark", "unless the integrator is \"hht\"")?;
    let gamma = table.gamma.value();
    // The default is stable at any step, and damps the highest modes most.
    let beta = table.beta.value().unwrap_or(0.25 * (gamma + 0.5).powi(2));
    Ok(Integrator::newmark(beta, gamma))
}
