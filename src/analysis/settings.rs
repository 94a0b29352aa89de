//! Fills in the settings whose defaults depend on the structure and the records.

use std::f64::consts::TAU;

use super::bridge::Brief;
use super::prepared::Prepared;
use super::records::Plan;
use crate::code::{REFERENCE_DAMPING, ncse02, ncsp07};
use crate::error::{Error, Result};
use crate::notes::{Notes, OWN_DEFAULT};
use crate::solver::{Mode, Modes, Rayleigh, Settings};
use crate::structure::Frame;
use crate::study::Analysis;
use crate::text::figure;

const USUAL_STEP: f64 = 0.005;
/// Steps to the fundamental period: the least that the default has, and the least without a warning.
const STEPS_PER_PERIOD: [f64; 2] = [50.0, 20.0];
/// Any other mode with this share of a horizontal mass needs this many.
const WEIGHTY_MODE: (f64, f64) = (0.1, 10.0);
/// The damping ratio that an isolated structure may take from its mass without a warning.
const MOST_BRAKING: f64 = 0.01;
const SHORTEST_DEFAULT_STEP: f64 = 1e-4;
/// The periods in which 5 % damping takes a free vibration down to 4 %, and the longest that is waited, in s.
const RESTING: (f64, f64) = (10.0, 20.0);
const MOST_STEPS: usize = 10_000_000;
/// The share of each horizontal mass whose modes the default damping spans.
const MASS_SPANNED: f64 = 0.9;
/// A period so long that no damping is left in proportion to the mass, which would brake an isolated deck.
const UNDAMPED_PERIOD: f64 = 1000.0;

#[derive(Clone, Copy, Debug)]
pub struct Resolved {
    pub settings: Settings,
    pub gravity: bool,
    pub p_delta: bool,
    pub damping_ratio: f64,
    pub damping_periods: [f64; 2],
    /// Without the time that a wave takes to pass.
    pub tail: f64,
}

impl Resolved {
    /// For a sample. What its study leaves to a default stays as it was found for the study's own numbers.
    pub fn with(&self, analysis: &Analysis, frame: &Frame) -> Self {
        let (damping_ratio, damping_periods) = (
            analysis.damping_ratio.unwrap_or(self.damping_ratio),
            analysis.damping_periods.unwrap_or(self.damping_periods),
        );
        let settings = Settings {
            tail: analysis.tail.unwrap_or(self.tail) + passage(frame),
            rayleigh: Rayleigh::new(damping_ratio, damping_periods),
            collapse: analysis.collapse,
            ..self.settings
        };
        Self { settings, damping_ratio, damping_periods, ..*self }
    }
}

/// The time that a wave takes to reach the last support.
fn passage(frame: &Frame) -> f64 {
    frame.supports.iter().map(|support| support.delay).fold(0.0, f64::max)
}

pub fn resolve(prepared: &Prepared, plan: &Plan, notes: &mut Notes) -> Result<Resolved> {
    let Prepared { analysis, standing, modes, .. } = prepared;
    let brief = prepared.bridge.as_ref().map(|cases| cases.nominal.brief);
    let damping_ratio = analysis.damping_ratio.unwrap_or_else(|| {
        let by_table = |brief: Brief| {
            (brief.drawings.bridge.deck.material.damping()[usize::from(brief.is_frequent())], ncsp07::DAMPING_TABLE)
        };
        let building = prepared.building.as_ref().map(|cases| (cases.building().damping, ncse02::DAMPING_TABLE));
        let (ratio, origin) = brief.map(by_table).or(building).unwrap_or((REFERENCE_DAMPING, OWN_DEFAULT));
        notes.assume("analysis.damping.ratio", ratio, origin);
        ratio
    });
    let damping_periods = analysis.damping_periods.unwrap_or_else(|| {
        let mut periods = spanned_periods(modes, standing.model.moving_mass());
        if prepared.building.is_some() {
            // Its upper modes carry little mass, but much of the floors' acceleration.
            periods[1] = periods[1].min(0.25 * periods[0]);
        }
        let mut shown = format!("{} and {} s", figure(periods[0]), figure(periods[1]));
        let bridge = brief.filter(|brief| brief.drawings.bridge.has_hysteretic_isolators());
        let fixed = prepared.building.as_ref().and_then(|cases| cases.isolated_periods).map(|[fixed, _]| fixed);
        if let Some(damped) = bridge.map(|_| modes.vertical_period.unwrap_or(periods[1])).or(fixed) {
            periods = [UNDAMPED_PERIOD, damped];
            shown = format!("{} and {} s, so that the isolators get none", periods[0], figure(periods[1]));
        }
        notes.assume("analysis.damping.periods", shown, OWN_DEFAULT);
        periods
    });
    let tail = analysis.tail.unwrap_or_else(|| match prepared.building {
        Some(_) => {
            let tail = (RESTING.0 * modes.modes[0].period).ceil().min(RESTING.1);
            notes.assume("analysis.tail", format!("{tail} s, for the residual drift"), OWN_DEFAULT);
            tail
        }
        None => 0.0,
    });
    let settings = Settings {
        integrator: analysis.integrator,
        dt: step(analysis, modes.modes[0].period, plan.finest_step(), notes),
        tail: tail + passage(&prepared.structure.frame),
        rayleigh: Rayleigh::new(damping_ratio, damping_periods),
        convergence: analysis.convergence,
        collapse: analysis.collapse,
    };
    warn_of_mistakes(prepared, &settings, notes);
    let refuse = |problem: String, remedy| Err(Error::input(problem, remedy).at(&analysis.place));
    let steps = plan.durations().into_iter().map(|duration| settings.steps(duration)).max().unwrap_or(0);
    if steps > MOST_STEPS {
        return refuse(
            format!("a set would take {steps} steps, and the limit is {MOST_STEPS}"),
            "use a longer `analysis.dt`, or a shorter record or `tail`",
        );
    }
    if !standing.is_stable(settings.integrator, settings.rayleigh, settings.dt) {
        let problem =
            format!("Newmark's method with beta < gamma/2 is unstable for this frame at dt = {} s", settings.dt);
        return refuse(
            problem,
            "leave `beta` out. Otherwise the step must be well below the shortest period, and a damped direction without mass is never stable",
        );
    }
    Ok(Resolved {
        settings,
        gravity: analysis.gravity,
        p_delta: analysis.p_delta,
        damping_ratio,
        damping_periods,
        tail,
    })
}

fn step(analysis: &Analysis, period: f64, record_step: f64, notes: &mut Notes) -> f64 {
    let dt = analysis.dt.unwrap_or_else(|| {
        // A whole share of the records' step, so that no sample is passed over.
        let wanted = USUAL_STEP.min(period / STEPS_PER_PERIOD[0]).max(SHORTEST_DEFAULT_STEP);
        let dt = record_step / (record_step / wanted - 1e-9).ceil().max(1.0);
        notes.assume("analysis.dt", format!("{} s", figure(dt)), OWN_DEFAULT);
        dt
    });
    if dt > record_step * (1.0 + 1e-9) {
        notes.warn(format!("`analysis.dt` is {dt} s, longer than a record's step of {record_step} s, so some of its samples are passed over"));
    }
    dt
}

fn warn_of_mistakes(prepared: &Prepared, Settings { dt, rayleigh, .. }: &Settings, notes: &mut Notes) {
    let modes = &prepared.modes.modes;
    let matters = |mode: &&Mode| {
        mode.mass_share[0].max(mode.mass_share[1]) >= WEIGHTY_MODE.0 && dt * WEIGHTY_MODE.1 > mode.period
    };
    if dt * STEPS_PER_PERIOD[1] > modes[0].period {
        notes.warn(format!(
            "`analysis.dt` is {dt} s, too long to follow the fundamental period of {} s closely",
            figure(modes[0].period)
        ));
    } else if let Some(mode) = modes.iter().find(matters) {
        let (period, share) = (figure(mode.period), 100.0 * mode.mass_share[0].max(mode.mass_share[1]));
        notes.warn(format!(
            "`analysis.dt` is {dt} s, too long to follow the mode of {period} s, which has {share:.0} % of the mass"
        ));
    }
    // Elastomers alone have their damping from Rayleigh's, at their own period.
    let isolated = prepared.isolated_period().filter(|&period| period > 1.2 * modes[0].period);
    if let Some((period, ratio)) =
        isolated.map(|period| (period, rayleigh.mass * period / (2.0 * TAU))).filter(|found| found.1 > MOST_BRAKING)
    {
        notes.warn(format!(
            "damping in proportion to mass brakes the isolated structure by {:.1} % of critical at its period of {} s, which hides displacement: write `analysis.damping.periods = [{UNDAMPED_PERIOD}, …]`",
            100.0 * ratio,
            figure(period)
        ));
    }
}

/// The fundamental period, and that of the mode by which most of both horizontal masses has taken
/// part. The second is at least a tenth of the first, or modes between would have little damping.
fn spanned_periods(modes: &Modes, mass: [f64; 3]) -> [f64; 2] {
    let first = modes.modes[0].period;
    let (mut taken, mut second) = ([0.0; 2], first);
    for mode in &modes.modes {
        if (0..2).all(|axis| mass[axis] == 0.0 || taken[axis] >= MASS_SPANNED) {
            break;
        }
        second = mode.period;
        taken = [0, 1].map(|axis| taken[axis] + mode.mass_share[axis]);
    }
    [first, second.max(0.1 * first)]
}
