//! A frame's devices as equivalent linear springs, for the modal-spectral analysis (NCSP-07 §4.1).
//!
//! Each takes its secant stiffness and its loss at its own peak deformation, which is found by iteration.

use std::f64::consts::TAU;
use std::sync::Arc;

use crate::code::G;
use crate::law::{Law, Specimen};
use crate::solver::{Basis, Mode, ModeRule, Model, Spectral, Standing, Unsound};
use crate::structure::{Behaviour, Effect, Frame, Measure, Spring};

/// In m.
const FIRST_AMPLITUDE: f64 = 0.1;
const LEAST_AMPLITUDE: f64 = 1e-6;
/// On each amplitude.
const TOLERANCE: f64 = 0.01;
const MOST_ITERATIONS: usize = 80;
/// Beyond this a mode is no longer described by its period and a ratio (EN 1998-2 §7.5.3).
const MOST_DAMPING: f64 = 0.3;
/// Periods within about this share of each other are damped together.
const CLOSE: f64 = 0.15;

pub struct Equivalent {
    pub frame: Frame,
    pub basis: Arc<Basis>,
    /// Whether the amplitudes settled.
    pub converged: bool,
    /// Each direction of a device: its deformation, and its secant and loss stiffness.
    devices: Vec<(Effect, f64, f64)>,
}

/// One direction of a nonlinear spring, and the search for its amplitude.
struct Device<'a> {
    link: usize,
    direction: usize,
    law: &'a Law,
    /// The direction's place in the law.
    axis: usize,
    /// The law's deformation under gravity, where that carries weight.
    rest: Vec<f64>,
    amplitude: f64,
    period: f64,
    /// The last correction to the amplitude's logarithm, and the share of it that was taken.
    last: (f64, f64),
}

impl Equivalent {
    pub const UNSETTLED: &str =
        "the devices' equivalent linear properties did not settle, so the modal-spectral results are rough";

    /// `analyse` puts a trial under the spectrum. The basis may be left an `estimate`.
    pub fn of(
        standing: &Standing,
        rule: ModeRule,
        estimate: bool,
        analyse: impl Fn(&Self) -> Spectral,
    ) -> Result<Self, Unsound> {
        let frame = standing.model.frame;
        let mut devices = Vec::new();
        for (link, spring) in frame
            .links
            .iter()
            .enumerate()
            .flat_map(|(index, link)| link.springs.iter().map(move |spring| (index, spring)))
        {
            let Behaviour::Nonlinear(law) = &spring.behaviour else {
                continue;
            };
            let at_rest =
                |&direction: &usize| if direction == 2 { standing.value(&deformation(link, direction)) } else { 0.0 };
            for (axis, &direction) in spring.directions.iter().enumerate() {
                let rest = spring.directions.iter().map(at_rest).collect();
                devices.push(Device {
                    link,
                    direction,
                    law,
                    axis,
                    rest,
                    amplitude: FIRST_AMPLITUDE,
                    period: 2.0,
                    last: (0.0, 1.0),
                });
            }
        }
        let mut converged = devices.is_empty();
        for _ in 0..MOST_ITERATIONS {
            if converged {
                break;
            }
            let spectral = analyse(&Self::at(frame, &devices, rule, true)?);
            let errors =
                devices.iter_mut().filter(|device| device.direction < 2).map(|device| device.correct(&spectral));
            converged = errors.fold(0.0, f64::max) <= TOLERANCE;
        }
        Ok(Self { converged, ..Self::at(frame, &devices, rule, estimate)? })
    }

    fn at(nonlinear: &Frame, devices: &[Device], rule: ModeRule, estimate: bool) -> Result<Self, Unsound> {
        let mut frame = nonlinear.clone();
        frame
            .links
            .iter_mut()
            .for_each(|link| link.springs.retain(|spring| matches!(spring.behaviour, Behaviour::Elastic(_))));
        let mut linear = Vec::new();
        for &Device { link, direction, law, axis, ref rest, amplitude, period, .. } in devices {
            let (stiffness, loss) = if direction < 2 {
                Specimen::equivalent(law, rest, axis, amplitude, period)
            } else {
                (law.stiffness(axis), 0.0)
            };
            linear.push((deformation(link, direction), stiffness, loss));
            frame.links[link].springs.push(Spring::elastic(direction, stiffness));
        }
        let basis = Arc::new(Standing::of(&Model::new(&frame, G, false))?.basis(rule, estimate));
        Ok(Self { frame, basis, converged: false, devices: linear })
    }

    /// Each mode's damping: the structure's `ratio`, and what the devices and dashpots add by their share of its energy.
    pub fn damping(&self, ratio: f64) -> Vec<f64> {
        let surpluses =
            self.devices.iter().map(|(deformation, stiffness, loss)| (0.5 * loss - ratio * stiffness, deformation));
        let devices: Vec<_> = surpluses
            .filter(|device| device.0 > 0.0)
            .map(|(surplus, deformation)| (surplus, self.basis.by_mode(deformation)))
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

fn deformation(link: usize, direction: usize) -> Effect {
    Effect::of(Measure::LinkDeformation { link, direction })
}

impl Device<'_> {
    /// Moves the amplitude towards the analysis's, and returns how far off it was.
    fn correct(&mut self, spectral: &Spectral) -> f64 {
        let [x, y, _] = spectral.elastic(&deformation(self.link, self.direction));
        self.period = spectral.basis.fundamental(usize::from(y > x)).period;
        let error = libm::log(libm::hypot(x, y).max(LEAST_AMPLITUDE) / self.amplitude);
        // A stiff contact makes the amplitude swing about its gap, so a swing shortens the step.
        let share = if error * self.last.0 < 0.0 { 0.5 * self.last.1 } else { (1.2 * self.last.1).min(1.0) };
        (self.amplitude, self.last) = (self.amplitude * libm::exp(share * error), (error, share));
        error.abs()
    }
}
