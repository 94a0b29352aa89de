//! Fills in the settings whose defaults depend on the structure and the records.

use super::damping::UNDAMPED_PERIOD;
use super::prepared::Prepared;
use super::records::Plan;
use crate::check::Sway;
use crate::error::{Error, Result};
use crate::notes::{Notes, OWN_DEFAULT};
use crate::solver::{Mode, Rayleigh, Settings};
use crate::structure::Frame;
use crate::study::Analysis;
use crate::text::figure;

const USUAL_STEP: f64 = 0.005;
/// Steps to the fundamental period: the least that the default has, and the least without a warning.
const STEPS_PER_PERIOD: [f64; 2] = [50.0, 20.0];
/// Any other mode with this share of a horizontal mass needs this many.
const WEIGHTY_MODE: (f64, f64) = (0.1, 10.0);
const SHORTEST_DEFAULT_STEP: f64 = 1e-4;
/// The periods in which 5 % damping takes a free vibration down to 4 %, and the longest that is waited, in s.
const RESTING: (f64, f64) = (10.0, 20.0);
const MOST_STEPS: usize = 10_000_000;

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
    let Prepared { analysis, standing, moving, .. } = prepared;
    let damping_ratio = analysis.damping_ratio.unwrap_or_else(|| {
        let (ratio, origin) = prepared.tabled.usual;
        notes.assume("analysis.damping.ratio", ratio, origin);
        ratio
    });
    let damping_periods = analysis.damping_periods.unwrap_or_else(|| {
        let [first, second] = moving.damping_periods(longest_second(prepared));
        let shown = match first == UNDAMPED_PERIOD {
            true => format!("{first} and {} s, so that the isolators get none", figure(second)),
            false => format!("{} and {} s", figure(first), figure(second)),
        };
        notes.assume("analysis.damping.periods", shown, OWN_DEFAULT);
        [first, second]
    });
    let tail = analysis.tail.unwrap_or_else(|| match prepared.building {
        Some(_) => {
            let tail = (RESTING.0 * moving.period()).ceil().min(RESTING.1);
            notes.assume("analysis.tail", format!("{tail} s, for the residual drift"), OWN_DEFAULT);
            tail
        }
        None => 0.0,
    });
    let settings = Settings {
        integrator: analysis.integrator,
        dt: step(analysis, prepared.modes.modes[0].period, plan.finest_step(), notes),
        tail: tail + passage(&prepared.structure.frame),
        rayleigh: Rayleigh::new(damping_ratio, damping_periods),
        convergence: analysis.convergence,
        collapse: analysis.collapse,
    };
    warn_of_mistakes(prepared, &settings, notes);
    // Only a frame's links are the user's to mark.
    if prepared.structure.expanded_from.is_none() {
        moving.warn_of_undamped_links(damping_ratio, settings.rayleigh, notes);
    }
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

/// The period of what must not be overdamped, though it carries little of the horizontal mass.
fn longest_second(prepared: &Prepared) -> Option<f64> {
    let moving = &prepared.moving;
    match (&prepared.bridge, &prepared.building) {
        (Some(_), _) => moving.modes.vertical_period,
        // Its upper modes carry much of the floors' acceleration.
        (_, Some(cases)) => Some(cases.fixed_base_period.unwrap_or(0.25 * moving.period())),
        _ => moving.sways.iter().flatten().any(Sway::is_isolated).then(|| prepared.modes.modes[0].period),
    }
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
    prepared.moving.warn_of_braking(*rayleigh, notes);
}
