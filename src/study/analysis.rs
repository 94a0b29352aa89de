//! `[analysis]`.

use super::item::{Item, Table};
use crate::error::{Place, Result};
use crate::notes::{Notes, OWN_DEFAULT};
use crate::solver::{CollapseLimits, Convergence, Integrator};

pub const KEYS: [&str; 13] = [
    "integrator",
    "beta",
    "gamma",
    "alpha",
    "dt",
    "tail",
    "gravity",
    "p_delta",
    "damping",
    "modes",
    "collapse",
    "tolerance",
    "max_iterations",
];
const DEFAULT_ALPHA: f64 = -0.1;
const DEFAULT_MODES: u64 = 12;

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

pub fn read(table: &Table, notes: &mut Notes) -> Result<Analysis> {
    let damping = table.section("damping", &["ratio", "periods"])?;
    let share = |ratio| (0.0..1.0).contains(&ratio);
    let ratio =
        damping.optional("ratio", |item| item.such_that(share, "a share of critical damping below 1: 0.05 for 5 %"))?;
    let collapse = table.section("collapse", &["drift", "displacement"])?;
    let drift =
        collapse.optional("drift", |item| item.within(1e-6..=1.0, ", as a share of a beam's length: 0.05 for 5 %"))?;
    let usual = Convergence::default();
    Ok(Analysis {
        place: table.get("dt").map_or_else(|| table.item.place(), |dt| dt.place()),
        integrator: integrator(table, notes)?,
        dt: table.optional("dt", |item| item.within(1e-6..=1.0, " s"))?,
        tail: table.optional("tail", |item| item.within(0.0..=10_000.0, " s"))?,
        gravity: table.optional("gravity", Item::flag)?.unwrap_or(true),
        p_delta: table.optional("p_delta", Item::flag)?.unwrap_or(true),
        damping_ratio: ratio,
        damping_periods: damping.optional("periods", |item| item.array(|period| period.within(1e-4..=1000.0, " s")))?,
        modes: table.optional("modes", |item| item.whole(1..=500))?.unwrap_or(DEFAULT_MODES) as usize,
        collapse: CollapseLimits {
            drift: drift.unwrap_or(CollapseLimits::default().drift),
            displacement: collapse.optional("displacement", Item::positive)?,
        },
        convergence: Convergence {
            tolerance: table.optional("tolerance", |item| item.within(1e-12..=1e-3, ""))?.unwrap_or(usual.tolerance),
            max_iterations: table
                .optional("max_iterations", |item| item.whole(1..=1000))?
                .map_or(usual.max_iterations, |most| most as usize),
        },
    })
}

fn integrator(table: &Table, notes: &mut Notes) -> Result<Integrator> {
    let is_hht = table.optional("integrator", |item| item.choice(&[("newmark", false), ("hht", true)]))?;
    if is_hht == Some(true) {
        table.forbid(&["beta", "gamma"], "with \"hht\", where `alpha` sets it")?;
        // Leaves room for -1/3 rounded to a few decimals.
        let allowed = |alpha| (-0.33334..=0.0).contains(&alpha);
        let alpha =
            table.optional("alpha", |item| item.such_that(allowed, "from -1/3 to 0: OpenSees' alpha less 1"))?;
        if alpha.is_none() {
            notes.assume("analysis.alpha", DEFAULT_ALPHA, OWN_DEFAULT);
        }
        return Ok(Integrator::hht(alpha.unwrap_or(DEFAULT_ALPHA)));
    }
    table.forbid(&["alpha"], "unless the integrator is \"hht\"")?;
    let gamma = table.optional("gamma", |item| item.within(0.5..=1.0, ": below 0.5 the method creates energy"))?;
    let gamma = gamma.unwrap_or(Integrator::AVERAGE_ACCELERATION.gamma);
    // The default is stable at any step, and damps the highest modes most.
    let beta = table.optional("beta", |item| item.within(0.05..=1.0, ""))?;
    Ok(Integrator::newmark(beta.unwrap_or(0.25 * (gamma + 0.5).powi(2)), gamma))
}
