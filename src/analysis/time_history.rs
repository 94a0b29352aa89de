//! A model's time history, planned and found sound: its accelerograms, and the defaults that hang on both.

use super::damping::UNDAMPED_PERIOD;
use super::model::{Model, Typology};
use super::records::RecordPlan;
use super::stepping::{TimeStepping, passage};
use crate::check::FitRule;
use crate::error::{Error, Result};
use crate::notes::{Notes, OWN_DEFAULT};
use crate::solver::{Mode, Rayleigh, Settings};
use crate::study::{Records, Study};
use crate::text::figure;
use crate::words::say;

const USUAL_STEP: f64 = 0.005;
/// Steps to the fundamental period: the least that the default has, and the least without a warning.
const STEPS_PER_PERIOD: [f64; 2] = [50.0, 20.0];
/// Any other mode with this share of a horizontal mass needs this many.
const WEIGHTY_MODE: (f64, f64) = (0.1, 10.0);
const SHORTEST_DEFAULT_STEP: f64 = 1e-4;
/// The periods in which 5 % damping takes a free vibration down to 4 %, and the longest that is waited, in s.
const RESTING: (f64, f64) = (10.0, 20.0);
const MOST_STEPS: usize = 10_000_000;

pub struct TimeHistory {
    pub fit: FitRule,
    pub records: RecordPlan,
    /// That of artificial records.
    pub seed: Option<u64>,
    pub stepping: TimeStepping,
}

impl TimeHistory {
    pub fn new(study: &Study, model: &Model, records: &Records, notes: &mut Notes) -> Result<Self> {
        let fit = study.fit_rule(model.seismic.code, notes)?;
        let periods = model.sensitive_periods(&fit);
        let plan = RecordPlan::new(records, model.seismic.code, &model.site, fit, Some(periods), notes)?;
        let stepping = stepping(model, plan.finest_step(), notes);
        warn_of_mistakes(model, &stepping, notes);
        let time_history = Self { fit, records: plan, seed: records.seed(), stepping };
        time_history.refuse_what_cannot_run(model)?;
        Ok(time_history)
    }

    /// Of each set.
    pub fn steps(&self) -> Vec<usize> {
        self.records.durations().into_iter().map(|duration| self.stepping.settings.steps(duration)).collect()
    }

    pub fn most_steps(&self) -> usize {
        self.steps().into_iter().max().unwrap_or(0)
    }

    fn refuse_what_cannot_run(&self, model: &Model) -> Result<()> {
        let Settings { integrator, rayleigh, dt, .. } = self.stepping.settings;
        let steps = self.most_steps();
        if steps > MOST_STEPS {
            let problem = format!("a set would take {steps} steps, and the limit is {MOST_STEPS}");
            let remedy = "use a longer `analysis.dt`, or a shorter record or `tail`";
            return Err(Error::input(problem, remedy).at(&model.analysis.place));
        }
        if !model.standing.is_stable(integrator, rayleigh, dt) {
            let problem = format!("Newmark's method with beta < gamma/2 is unstable for this frame at dt = {dt} s");
            let remedy = "leave `beta` out. Otherwise the step must be well below the shortest period, and a damped direction without mass is never stable";
            return Err(Error::input(problem, remedy).at(&model.analysis.place));
        }
        Ok(())
    }
}

fn stepping(model: &Model, record_step: f64, notes: &mut Notes) -> TimeStepping {
    let analysis = &model.analysis;
    let damping_ratio = analysis.damping_ratio.unwrap_or_else(|| {
        notes.assume("analysis.damping.ratio", model.damping.usual, &model.damping.origin);
        model.damping.usual
    });
    let damping_periods = analysis.damping_periods.unwrap_or_else(|| usual_damping_periods(model, notes));
    let tail = analysis.tail.unwrap_or_else(|| usual_tail(model, notes));
    let dt = analysis.dt.unwrap_or_else(|| usual_step(model, record_step, notes));
    if dt > record_step * (1.0 + 1e-9) {
        notes.warn(say!(StepLongerThanRecords { dt, record_step }));
    }
    let settings = Settings {
        integrator: analysis.integrator,
        dt,
        tail: tail + passage(&model.structure.frame),
        rayleigh: Rayleigh::new(damping_ratio, damping_periods),
        convergence: analysis.convergence,
        collapse: analysis.collapse,
    };
    TimeStepping {
        settings,
        gravity: analysis.gravity,
        p_delta: analysis.p_delta,
        damping_ratio,
        damping_periods,
        tail,
    }
}

fn usual_damping_periods(model: &Model, notes: &mut Notes) -> [f64; 2] {
    let [first, second] = model.usual_damping_periods();
    let shown = if first == UNDAMPED_PERIOD {
        say!(DampingPeriodsOnIsolators { first, second: figure(second) })
    } else {
        say!(DampingPeriods { first: figure(first), second: figure(second) })
    };
    notes.assume("analysis.damping.periods", shown, OWN_DEFAULT);
    [first, second]
}

fn usual_tail(model: &Model, notes: &mut Notes) -> f64 {
    let Typology::Building(_) = model.typology else {
        return 0.0;
    };
    let tail = (RESTING.0 * model.moving.period()).ceil().min(RESTING.1);
    notes.assume("analysis.tail", say!(TailForResidualDrift { tail }), OWN_DEFAULT);
    tail
}

/// A whole share of the records' step, so that no sample is passed over.
fn usual_step(model: &Model, record_step: f64, notes: &mut Notes) -> f64 {
    let wanted = USUAL_STEP.min(model.modes.modes[0].period / STEPS_PER_PERIOD[0]).max(SHORTEST_DEFAULT_STEP);
    let dt = record_step / (record_step / wanted - 1e-9).ceil().max(1.0);
    notes.assume("analysis.dt", format!("{} s", figure(dt)), OWN_DEFAULT);
    dt
}

fn warn_of_mistakes(model: &Model, stepping: &TimeStepping, notes: &mut Notes) {
    let Settings { dt, rayleigh, .. } = stepping.settings;
    let modes = &model.modes.modes;
    let share = |mode: &Mode| mode.mass_share[0].max(mode.mass_share[1]);
    let is_missed = |mode: &&Mode| share(mode) >= WEIGHTY_MODE.0 && dt * WEIGHTY_MODE.1 > mode.period;
    if dt * STEPS_PER_PERIOD[1] > modes[0].period {
        notes.warn(say!(StepMissesFundamental { dt, period: figure(modes[0].period) }));
    } else if let Some(mode) = modes.iter().find(is_missed) {
        let percent = format!("{:.0}", 100.0 * share(mode));
        notes.warn(say!(StepMissesMode { dt, period: figure(mode.period), percent }));
    }
    model.moving.warn_of_braking(rayleigh, notes);
    // Only a frame's links are the user's to mark.
    if let Typology::Frame = model.typology {
        model.moving.warn_of_undamped_links(stepping.damping_ratio, rayleigh, notes);
    }
}
