//! A static push under displacement control, from the state under gravity (NCSP-07 §4.4).
//!
//! The load factor is one more unknown (Batoz and Dhatt, 1979), so the push goes on past its peak.

use super::gravity::{Standing, axial_forces};
use super::limits::CollapseLimits;
use super::probe::GaugeProbe;
use super::sparse::Lu;
use crate::law::Specimen;
use crate::structure::Gauge;

const MOST_ITERATIONS: usize = 40;
const MOST_HALVINGS: usize = 8;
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

struct Pusher<'a> {
    standing: &'a Standing<'a>,
    pattern: Vec<f64>,
    control: Vec<f64>,
}

impl Standing<'_> {
    /// Pushes to each displacement that `next` gives from the points so far, the first of which is at rest.
    pub fn push(
        &self,
        push: &Push,
        gauges: &[Gauge],
        limits: &CollapseLimits,
        next: impl Fn(&[Point]) -> Option<f64>,
    ) -> (Vec<Point>, Stop) {
        let (model, rest) = (self.model, self.model.layout.parts(&self.state));
        let along = |by_node| model.equations.gather_along(push.axis, by_node);
        let pusher = Pusher { standing: self, pattern: along(&push.pattern), control: along(&push.control) };
        let springs = model.nonlinear_springs.iter().map(|spring| {
            Specimen::with_memory(&spring.law, &rest.memory[spring.memory.clone()])
                .moved(&rest.deformation[spring.axes.clone()], f64::INFINITY)
        });
        let mut balance = Balance { u: rest.displacement.to_vec(), factor: 0.0, springs: springs.collect() };
        let probes: Vec<_> = gauges.iter().map(|gauge| GaugeProbe::new(model, gauge)).collect();
        let forces = pusher.pattern.iter().zip(&model.equations.owners).filter(|(_, owner)| owner.1 == push.axis);
        let (origin, total) = (dot(&pusher.control, &balance.u), forces.map(|(force, _)| force).sum::<f64>());
        let mut points = Vec::new();
        loop {
            let state = pusher.state(&balance);
            points.push(Point {
                displacement: dot(&pusher.control, &balance.u) - origin,
                shear: balance.factor * total,
                gauges: probes.iter().map(|probe| probe.of(&state)).collect(),
            });
            if limits.passed(model, |place| state[place]).is_some() {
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
        self.standing.model.state_of(&balance.u, &forces)
    }

    fn advance(&self, from: &Balance<'a>, target: f64, halvings: usize) -> Option<Balance<'a>> {
        self.solve(from, target).or_else(|| {
            let middle = (halvings < MOST_HALVINGS).then(|| 0.5 * (dot(&self.control, &from.u) + target))?;
            self.advance(&self.advance(from, middle, halvings + 1)?, target, halvings + 1)
        })
    }

    fn solve(&self, from: &Balance<'a>, target: f64) -> Option<Balance<'a>> {
        let model = self.standing.model;
        let pattern = &model.equations.pattern;
        let stiffening = model.tangents(|spring, axis| STIFFENING * spring.law.stiffness(axis));
        let mut trial = from.clone();
        for iteration in 0..MOST_ITERATIONS {
            let state = self.state(&trial);
            let linear = model.linear_stiffness(&if model.p_delta { axial_forces(model, &state) } else { Vec::new() });
            let resisted = linear.product(pattern, &trial.u);
            let loads = model.load.iter().zip(&self.pattern).map(|(load, push)| load + trial.factor * push);
            let mut residual: Vec<_> = loads.zip(resisted).map(|(load, resisted)| load - resisted).collect();
            for (axis, force) in model.axes.iter().zip(model.layout.parts(&state).force) {
                axis.unknowns(&model.equations).for_each(|(i, weight)| residual[i] -= weight * force);
            }
            let tangents: Vec<_> =
                trial.springs.iter().flat_map(|spring| &spring.tangent).zip(&stiffening).map(|(a, b)| a + b).collect();
            let mut matrix = linear.general(pattern).0;
            for stamp in model.stamps() {
                matrix[pattern.general_place(stamp.row, stamp.column)] += stamp.weight * tangents[stamp.tangent];
            }
            let (lu, mut pushed) = (Lu::of(pattern, &matrix), self.pattern.clone());
            lu.solve(pattern, &mut pushed);
            lu.solve(pattern, &mut residual);
            let change =
                (target - dot(&self.control, &trial.u) - dot(&self.control, &residual)) / dot(&self.control, &pushed);
            // Full corrections can circle round a law's corner for ever.
            let share = if iteration >= 10 && iteration % 3 == 1 { 0.4 } else { 1.0 };
            let (mut correction, mut size) = (0.0f64, 0.0f64);
            for ((u, pushed), residual) in trial.u.iter_mut().zip(pushed).zip(residual) {
                *u += share * (residual + change * pushed);
                (correction, size) = (correction.max((residual + change * pushed).abs()), size.max(u.abs()));
            }
            model.equations.extend(&mut trial.u);
            trial.factor += share * change;
            if !trial.factor.is_finite() {
                return None;
            }
            for ((moved, start), spring) in trial.springs.iter_mut().zip(&from.springs).zip(&model.nonlinear_springs) {
                let deformation: Vec<_> =
                    model.axes[spring.axes.clone()].iter().map(|axis| axis.of(&trial.u)).collect();
                *moved = start.moved(&deformation, f64::INFINITY);
            }
            if correction <= TOLERANCE * size {
                return Some(trial);
            }
        }
        None
    }
}

fn dot(a: &[f64], b: &[f64]) -> f64 {
    a.iter().zip(b).map(|(a, b)| a * b).sum()
}
