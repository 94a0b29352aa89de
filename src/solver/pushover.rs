//! A static push under displacement control, from the state under gravity (NCSP-07 §4.4).
//!
//! The load factor is one more unknown (Batoz and Dhatt, 1979), so the push goes on past its peak.

use super::gravity::{Standing, axial_forces};
use super::limits::CollapseLimits;
use super::probe::GaugeProbe;
use super::sparse::{Lu, Symmetric};
use crate::law::Specimen;
use crate::structure::Gauge;

const MOST_ITERATIONS: usize = 40;
const MOST_HALVINGS: usize = 8;
const MOST_DESCENTS: usize = 400;
/// Of one descent's length.
const MOST_TRIALS: usize = 60;
/// A descent ends where the residual's work along it is within this share of that at its start.
const WORK_KEPT: f64 = 0.25;
/// On the last correction, as a share of the largest displacement.
const TOLERANCE: f64 = 1e-7;
/// This share of each law's stiffness keeps a mechanism's tangent regular. It changes the way to
/// equilibrium, not the end.
const STIFFENING: f64 = 1e-7;

pub struct Push {
    pub axis: usize,
    /// By node: its force along the axis, for a load factor of one.
    pub pattern: Vec<f64>,
    /// By node: its weight in the displacement that is controlled.
    pub control: Vec<f64>,
}

#[derive(Clone, Debug)]
pub struct Point {
    /// From the state under gravity.
    pub displacement: f64,
    /// The sum of the pattern's forces.
    pub shear: f64,
    pub gauges: Vec<f64>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Stop {
    AsAsked,
    Collapsed,
    NoEquilibrium,
}

#[derive(Clone)]
struct Balance<'a> {
    u: Vec<f64>,
    factor: f64,
    springs: Vec<Specimen<'a>>,
}

/// Newton's change to the displacements and to the load factor.
struct Correction {
    u: Vec<f64>,
    factor: f64,
}

impl Correction {
    fn settles(&self, balance: &Balance) -> bool {
        largest(&self.u) <= TOLERANCE * largest(&balance.u)
    }
}

struct Pusher<'a> {
    standing: &'a Standing,
    pattern: Vec<f64>,
    control: Vec<f64>,
    stiffening: Vec<f64>,
}

impl Standing {
    /// Pushes to each displacement that `next` gives from the points so far, the first of which is at rest.
    pub fn push(
        &self,
        push: &Push,
        gauges: &[Gauge],
        limits: &CollapseLimits,
        next: impl Fn(&[Point]) -> Option<f64>,
    ) -> (Vec<Point>, Stop) {
        let assembly = &*self.assembly;
        let rest = self.assembly.layout.parts(&self.state);
        let along = |by_node| assembly.equations.gather_along(push.axis, by_node);
        let stiffening = assembly.tangents(|spring, axis| STIFFENING * spring.law.stiffness(axis));
        let pusher =
            Pusher { standing: self, pattern: along(&push.pattern), control: along(&push.control), stiffening };
        let springs = assembly.nonlinear_springs.iter().map(|spring| {
            Specimen::with_memory(&spring.law, &rest.memory[spring.memory.clone()])
                .moved(&rest.deformation[spring.axes.clone()], f64::INFINITY)
        });
        let mut balance = Balance { u: rest.displacement.to_vec(), factor: 0.0, springs: springs.collect() };
        let probes: Vec<_> = gauges.iter().map(|gauge| GaugeProbe::new(assembly, gauge)).collect();
        let forces = pusher.pattern.iter().zip(&assembly.equations.owners).filter(|(_, owner)| owner.1 == push.axis);
        let origin = dot(&pusher.control, &balance.u);
        let total = forces.map(|(force, _)| force).sum::<f64>();
        let mut points = Vec::new();
        loop {
            let state = pusher.state(&balance);
            points.push(Point {
                displacement: dot(&pusher.control, &balance.u) - origin,
                shear: balance.factor * total,
                gauges: probes.iter().map(|probe| probe.of(&state)).collect(),
            });
            if limits.passed(assembly, |place| state[place]).is_some() {
                return (points, Stop::Collapsed);
            }
            let Some(displacement) = next(&points) else {
                return (points, Stop::AsAsked);
            };
            match pusher.advance(&balance, origin + displacement, 0) {
                Some(reached) => balance = reached,
                None => return (points, Stop::NoEquilibrium),
            }
        }
    }
}

impl<'a> Pusher<'a> {
    fn state(&self, balance: &Balance) -> Vec<f64> {
        let forces: Vec<_> = balance.springs.iter().flat_map(|spring| &spring.force).copied().collect();
        self.standing.assembly.state_of(&balance.u, &forces)
    }

    fn advance(&self, from: &Balance<'a>, target: f64, halvings: usize) -> Option<Balance<'a>> {
        self.solve(from, target).or_else(|| {
            if halvings == MOST_HALVINGS {
                return self.descend(from, target);
            }
            let middle = 0.5 * (dot(&self.control, &from.u) + target);
            self.advance(&self.advance(from, middle, halvings + 1)?, target, halvings + 1)
        })
    }

    fn solve(&self, from: &Balance<'a>, target: f64) -> Option<Balance<'a>> {
        let mut trial = from.clone();
        for iteration in 0..MOST_ITERATIONS {
            let correction = self.correction(&trial, target)?;
            // Full corrections can circle round a law's corner for ever.
            let share = if iteration >= 10 && iteration % 3 == 1 { 0.4 } else { 1.0 };
            trial = self.moved(from, &trial, &correction.u, share, trial.factor + share * correction.factor);
            if correction.settles(&trial) {
                return Some(trial);
            }
        }
        None
    }

    /// Where a part softens faster than the rest unloads, as when a face of cover spalls, no equilibrium lies near
    /// and Newton's method circles. The structure snaps to the next one, so go downhill in energy until it is met.
    fn descend(&self, from: &Balance<'a>, target: f64) -> Option<Balance<'a>> {
        let first = self.correction(from, target)?;
        let mut trial = self.moved(from, from, &first.u, 1.0, from.factor + first.factor);
        // Short first trials find the nearest equilibrium, and not one beyond it.
        let stride = (target - dot(&self.control, &from.u)).abs();
        for _ in 0..MOST_DESCENTS {
            let correction = self.correction(&trial, target)?;
            let along = |length| self.moved(from, &trial, &correction.u, length, trial.factor + correction.factor);
            if correction.settles(&trial) {
                return Some(along(1.0));
            }
            let work = |balance: &Balance| dot(&correction.u, &self.residual(balance).0);
            // On a falling branch Newton's direction leads uphill.
            let start = work(&along(0.0));
            let mut short = 0.0;
            let mut long = None;
            let mut length = (stride / largest(&correction.u)).min(1.0).copysign(start);
            for _ in 0..MOST_TRIALS {
                let left = work(&along(length)) / start;
                if left.abs() <= WORK_KEPT {
                    break;
                }
                (short, long) = if left > 0.0 { (length, long) } else { (short, Some(length)) };
                length = long.map_or(2.0 * length, |long| 0.5 * (short + long));
            }
            trial = along(length);
        }
        None
    }

    /// The forces out of balance, and the stiffness of all but the nonlinear springs.
    fn residual(&self, balance: &Balance) -> (Vec<f64>, Symmetric) {
        let assembly = &*self.standing.assembly;
        let state = self.state(balance);
        let linear =
            assembly.linear_stiffness(&if assembly.p_delta { axial_forces(assembly, &state) } else { Vec::new() });
        let resisted = linear.product(&assembly.equations.pattern, &balance.u);
        let loads = assembly.load.iter().zip(&self.pattern).map(|(load, push)| load + balance.factor * push);
        let mut residual: Vec<_> = loads.zip(resisted).map(|(load, resisted)| load - resisted).collect();
        for (axis, force) in assembly.axes.iter().zip(assembly.layout.parts(&state).force) {
            axis.unknowns(&assembly.equations).for_each(|(i, weight)| residual[i] -= weight * force);
        }
        (residual, linear)
    }

    fn correction(&self, trial: &Balance, target: f64) -> Option<Correction> {
        let assembly = &*self.standing.assembly;
        let pattern = &assembly.equations.pattern;
        let (mut u, linear) = self.residual(trial);
        let tangents: Vec<_> =
            trial.springs.iter().flat_map(|spring| &spring.tangent).zip(&self.stiffening).map(|(a, b)| a + b).collect();
        let mut matrix = linear.general(pattern).0;
        for stamp in assembly.stamps() {
            matrix[pattern.general_place(stamp.row, stamp.column)] += stamp.weight * tangents[stamp.tangent];
        }
        let lu = Lu::of(pattern, &matrix);
        let mut pushed = self.pattern.clone();
        lu.solve(pattern, &mut pushed);
        lu.solve(pattern, &mut u);
        let factor = (target - dot(&self.control, &trial.u) - dot(&self.control, &u)) / dot(&self.control, &pushed);
        u.iter_mut().zip(pushed).for_each(|(u, pushed)| *u += factor * pushed);
        factor.is_finite().then_some(Correction { u, factor })
    }

    /// A `length` along a `direction` from a `trial`, at a load `factor`. The springs move there in one step `from`
    /// the last equilibrium.
    fn moved(&self, from: &Balance<'a>, trial: &Balance, direction: &[f64], length: f64, factor: f64) -> Balance<'a> {
        let assembly = &*self.standing.assembly;
        let mut u = trial.u.clone();
        u.iter_mut().zip(direction).for_each(|(u, direction)| *u += length * direction);
        assembly.equations.extend(&mut u);
        let springs = from.springs.iter().zip(&assembly.nonlinear_springs).map(|(start, spring)| {
            let deformation: Vec<_> = assembly.axes[spring.axes.clone()].iter().map(|axis| axis.of(&u)).collect();
            start.moved(&deformation, f64::INFINITY)
        });
        Balance { springs: springs.collect(), u, factor }
    }
}

fn largest(values: &[f64]) -> f64 {
    values.iter().fold(0.0, |largest, value| value.abs().max(largest))
}

fn dot(a: &[f64], b: &[f64]) -> f64 {
    a.iter().zip(b).map(|(a, b)| a * b).sum()
}
