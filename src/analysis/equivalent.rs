//! A frame's devices as equivalent linear springs, for the modal-spectral analysis (NCSP-07 §4.1).
//!
//! Each takes its secant stiffness and its loss at its own peak deformation, which is found by iteration.

use std::f64::consts::TAU;
use std::sync::Arc;

use crate::law::{Law, Specimen};
use crate::solver::{Assembly, Basis, Mode, ModeRule, Spectral, Standing, Unsound};
use crate::structure::{Behaviour, Effect, Frame, Link, Measure, Spring};

/// In m.
const FIRST_AMPLITUDE: f64 = 0.1;
const LEAST_AMPLITUDE: f64 = 1e-6;
/// On each amplitude.
const TOLERANCE: f64 = 0.01;
/// The trials over which periods that change by less than this share have settled too.
const STEADY: (usize, f64) = (12, 0.002);
const MOST_ITERATIONS: usize = 80;
/// Beyond this a mode is no longer described by its period and a ratio (EN 1998-2 §7.5.3).
const MOST_DAMPING: f64 = 0.3;
/// Periods within about this share of each other are damped together.
const CLOSE: f64 = 0.15;
/// An amplitude, in m, at which a device has only its last slope: its friction or its lead cannot give more than the
/// earthquake already takes. And a period that is long enough to relax a damper.
const SLOW: (f64, f64) = (2.0, 1e9);
/// What is left of a one-sided contact as the deck shrinks away from it: enough to keep the frame stable.
const PARTING: f64 = 1e-4;

/// Whether a spring is a member's, which keeps its stiffness up to yield, and no device.
pub type IsMember = fn(&Link, &Spring) -> bool;

/// How the secants are sought.
#[derive(Clone, Copy)]
pub struct Search {
    pub rule: ModeRule,
    /// Whether the last basis may be left an estimate too.
    pub estimate: bool,
    pub is_member: IsMember,
}

impl Search {
    /// Where every nonlinear spring that sways is a device.
    pub fn of_devices(rule: ModeRule) -> Self {
        Self { rule, estimate: false, is_member: |_, _| false }
    }
}

/// One direction of a device.
#[derive(Clone, Debug)]
pub struct Secant {
    pub link: usize,
    pub direction: usize,
    pub amplitude: f64,
    pub stiffness: f64,
    /// The energy lost in a cycle, over π amplitude².
    pub loss: f64,
}

pub struct Equivalent {
    pub frame: Arc<Frame>,
    pub basis: Arc<Basis>,
    /// Whether the amplitudes settled.
    pub converged: bool,
    pub secants: Vec<Secant>,
}

/// One direction of a nonlinear spring, and the search for its amplitude.
struct Device<'a> {
    link: usize,
    direction: usize,
    law: &'a Law,
    /// The direction's place in the law.
    axis: usize,
    /// False for a hinge, a member or a vertical spring, which keep their stiffness.
    sways: bool,
    /// The law's deformation under gravity, where that carries weight.
    rest: Vec<f64>,
    amplitude: f64,
    period: f64,
    /// The last correction to the amplitude's logarithm, and the share of it that was taken.
    last: (f64, f64),
}

impl Equivalent {
    /// `analyse` puts a trial under the spectrum.
    pub fn of(standing: &Standing, search: Search, analyse: impl Fn(&Self) -> Spectral) -> Result<Self, Unsound> {
        let Search { rule, estimate, is_member } = search;
        let nonlinear = &standing.assembly;
        let mut devices = devices(&nonlinear.frame, standing, is_member);
        let mut converged = devices.iter().all(|device| !device.sways);
        let mut periods = Vec::new();
        for _ in 0..MOST_ITERATIONS {
            if converged {
                break;
            }
            let spectral = analyse(&Self::at(nonlinear, &devices, rule, true)?);
            let errors = devices.iter_mut().filter(|device| device.sways).map(|device| device.correct(&spectral));
            converged = errors.fold(0.0, f64::max) <= TOLERANCE;
            // A slider on the edge of sticking may never settle, and then it does not matter that it should.
            periods.push([0, 1].map(|axis| spectral.basis.fundamental(axis).period));
            let near =
                |[x, y]: &[f64; 2], last: [f64; 2]| (x / last[0] - 1.0).abs().max((y / last[1] - 1.0).abs()) < STEADY.1;
            converged |=
                periods.last_chunk::<{ STEADY.0 }>().is_some_and(|last| last.iter().all(|own| near(own, last[0])));
        }
        Ok(Self { converged, ..Self::at(nonlinear, &devices, rule, estimate)? })
    }

    fn at(nonlinear: &Assembly, devices: &[Device], rule: ModeRule, estimate: bool) -> Result<Self, Unsound> {
        let (frame, secants) = linear(&nonlinear.frame, devices);
        let frame = Arc::new(frame);
        let basis = Arc::new(Standing::of(Assembly::new(frame.clone(), nonlinear.g, false))?.basis(rule, estimate));
        Ok(Self { frame, basis, converged: false, secants })
    }

    /// Each mode's damping: the structure's `ratio`, and what the devices and dashpots add by their share of its energy.
    pub fn damping(&self, ratio: f64) -> Vec<f64> {
        self.damping_without(ratio, &[])
    }

    /// The same, without the loss of these directions of these links.
    pub fn damping_without(&self, ratio: f64, idle: &[(usize, usize)]) -> Vec<f64> {
        let counted = self.secants.iter().filter(|secant| !idle.contains(&(secant.link, secant.direction)));
        let surpluses = counted.map(|secant| (0.5 * secant.loss - ratio * secant.stiffness, secant));
        let devices: Vec<_> = surpluses
            .filter(|device| device.0 > 0.0)
            .map(|(surplus, secant)| (surplus, self.basis.by_mode(&deformation(secant.link, secant.direction))))
            .collect();
        let modes = &self.basis.modes;
        let of_mode = |mode: &Mode| {
            // Modes of about one period are any mixture of each other, as an isolated deck's sway and twist
            // are. The shape in which the ground moves them together is the same for every mixture.
            let weight = |other: &Mode| {
                let alike: f64 = (0..3).map(|axis| mode.participation[axis] * other.participation[axis]).sum();
                alike * libm::exp(-(libm::log(other.period / mode.period) / CLOSE).powi(2))
                    + if std::ptr::eq(mode, other) { 1e-9 } else { 0.0 }
            };
            let weights: Vec<_> = modes.iter().map(weight).collect();
            let stored: f64 =
                weights.iter().zip(modes).map(|(weight, mode)| (weight * TAU / mode.period).powi(2)).sum();
            let lost = devices.iter().map(|(surplus, moved)| {
                surplus * weights.iter().zip(moved).map(|(weight, moved)| weight * moved).sum::<f64>().powi(2)
            });
            (ratio + lost.sum::<f64>() / stored + mode.dashpot_damping).min(MOST_DAMPING.max(ratio))
        };
        modes.iter().map(of_mode).collect()
    }
}

/// Whether anything in the frame has a stiffness that depends on how far it sways.
pub fn has_devices(frame: &Frame, is_member: IsMember) -> bool {
    frame.links.iter().any(|link| link.springs.iter().any(|spring| sways(link, spring, is_member)))
}

/// The `frame` as it resists creep and temperature. Its sliders carry what those of `standing` do.
pub fn under_slow_movement(frame: &Frame, standing: &Standing) -> Frame {
    let mut devices = devices(frame, standing, |_, _| false);
    for device in &mut devices {
        (device.amplitude, device.period) = SLOW;
        if let Law::ShearKey(key) = device.law {
            device.amplitude = (0.5 * key.gap).max(LEAST_AMPLITUDE);
        }
    }
    let (mut slow, _) = linear(frame, &devices);
    for device in devices.iter().filter(|device| matches!(device.law, Law::Gap(_) | Law::Backfill(_))) {
        let springs = &mut slow.links[device.link].springs;
        springs.iter_mut().for_each(|spring| spring.behaviour = spring.behaviour.scaled(PARTING));
    }
    slow
}

fn sways(link: &Link, spring: &Spring, is_member: IsMember) -> bool {
    matches!(spring.behaviour, Behaviour::Nonlinear(_))
        && spring.directions.iter().any(|&direction| direction < 2)
        && !is_member(link, spring)
}

fn devices<'a>(frame: &'a Frame, standing: &Standing, is_member: IsMember) -> Vec<Device<'a>> {
    let mut devices = Vec::new();
    for (index, link) in frame.links.iter().enumerate() {
        for spring in &link.springs {
            let Behaviour::Nonlinear(law) = &spring.behaviour else {
                continue;
            };
            let bears = matches!(law, Law::Friction(_) | Law::Gap(_));
            let at_rest = |&direction: &usize| match bears && direction == 2 {
                true => standing.value(&deformation(index, direction)),
                false => 0.0,
            };
            devices.extend(spring.directions.iter().enumerate().map(|(axis, &direction)| Device {
                link: index,
                direction,
                law,
                axis,
                sways: direction < 2 && sways(link, spring, is_member),
                rest: spring.directions.iter().map(at_rest).collect(),
                amplitude: FIRST_AMPLITUDE,
                period: 2.0,
                last: (0.0, 1.0),
            }));
        }
    }
    devices
}

fn linear(nonlinear: &Frame, devices: &[Device]) -> (Frame, Vec<Secant>) {
    let mut frame = nonlinear.clone();
    let mut secants = Vec::new();
    for link in &mut frame.links {
        link.springs.retain(|spring| matches!(spring.behaviour, Behaviour::Elastic(_)));
    }
    for &Device { link, direction, law, axis, sways, ref rest, amplitude, period, .. } in devices {
        let stiffness = match law {
            _ if sways => {
                let (stiffness, loss) = Specimen::equivalent(law, rest, axis, amplitude, period);
                secants.push(Secant { link, direction, amplitude, stiffness, loss });
                stiffness
            }
            // An anchor is slack while its bearing is pressed.
            Law::Gap(_) => Specimen::new(law).moved(rest, f64::INFINITY).tangent[0],
            _ => law.initial_stiffness(axis),
        };
        frame.links[link].springs.push(Spring::elastic(direction, stiffness));
    }
    (frame, secants)
}

fn deformation(link: usize, direction: usize) -> Effect {
    Effect::of(Measure::LinkDeformation { link, direction })
}

impl Device<'_> {
    /// Moves the amplitude towards the analysis's, and returns how far off it was.
    fn correct(&mut self, spectral: &Spectral) -> f64 {
        let [x, y, _] = spectral.elastic(&deformation(self.link, self.direction));
        self.period = spectral.basis.fundamental(if y > x { 1 } else { 0 }).period;
        let error = libm::log(libm::hypot(x, y).max(LEAST_AMPLITUDE) / self.amplitude);
        // A stiff contact makes the amplitude swing about its gap, so a swing shortens the step.
        let share = if error * self.last.0 < 0.0 { 0.5 * self.last.1 } else { (1.2 * self.last.1).min(1.0) };
        self.amplitude *= libm::exp(share * error);
        self.last = (error, share);
        error.abs()
    }
}
