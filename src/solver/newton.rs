//! Newton's method with a line search, on the condensed system S (w − shift) + Bᵀ f(B w) = b.
//!
//! S is the Schur complement, B takes the unknowns to the links' deformations, and f is the laws.

use super::assembly::{Assembly, NonlinearSpring};
use super::axis::Axis;
use super::line_search::LineSearch;
use super::sparse::{Factor, Lu, Pattern};
use super::state::Layout;
use super::system::{Links, Placed};
use super::{Convergence, Culprit};
use crate::lanes::*;
use crate::law::{Law, Response};

/// The residual that rounding alone can leave, as a share of the largest term in the equations.
const ROUNDING: f64 = 1e-14;
const MOST_TRIALS: usize = 20;
/// A pivot below this share of the elastic one is lost: links in series have all yielded.
const LOST_PIVOT: f64 = 1e-13;
/// The share that then stands in for it. It changes the direction taken, not the solution.
const STAND_IN_PIVOT: f64 = 1e-3;

/// LU takes twice the work, so it serves only where a law needs it.
enum Factors<S: Simd> {
    Symmetric(Factor<Lanes<S>>),
    General(Lu<Lanes<S>>),
}

impl<S: Simd> Factors<S> {
    /// Assembles column `j` of `schur` plus its `stamps`, reduces it, and returns its pivot.
    #[inline(always)]
    fn reduce<C: Coefficient<S>>(
        &mut self,
        simd: S,
        pattern: &Pattern,
        j: usize,
        schur: &[C],
        (stamps, tangents): (&[Placed<C>], &[Lanes<S>]),
    ) -> Lanes<S> {
        match self {
            Self::Symmetric(factor) => {
                factor.begin(
                    pattern,
                    j,
                    #[inline(always)]
                    |place| schur[place].lanes(simd),
                );
                for stamp in stamps {
                    let entry = factor.at(stamp.other);
                    *entry = fma(tangents[stamp.tangent], stamp.weight, *entry);
                }
                factor.reduce(pattern, j, j)
            }
            Self::General(lu) => {
                lu.begin(
                    pattern,
                    j,
                    #[inline(always)]
                    |place| schur[place].lanes(simd),
                );
                for stamp in stamps {
                    let entry = lu.at(stamp.other, stamp.is_above);
                    *entry = fma(tangents[stamp.tangent], stamp.weight, *entry);
                }
                lu.reduce(pattern, j)
            }
        }
    }
}

/// Where a step stands, until it is committed. Each is laid out as in the state.
pub struct Trial<S: Simd> {
    pub displacement: Vec<Lanes<S>>,
    pub deformation: Vec<Lanes<S>>,
    pub force: Vec<Lanes<S>>,
    pub memory: Vec<Lanes<S>>,
}

impl<S: Simd> Trial<S> {
    pub fn new(simd: S, Layout { at, .. }: &Layout) -> Self {
        let [displacement, deformation, force, memory] =
            [&at.displacement, &at.deformation, &at.force, &at.memory].map(|part| vec![splat(simd, 0.0); part.len()]);
        Self { displacement, deformation, force, memory }
    }
}

pub struct Newton<'a, S: Simd, C> {
    simd: S,
    /// Any lane's, for what they have in common.
    assembly: &'a Assembly,
    convergence: Convergence,
    links: Links<C>,
    laws: Vec<Law<Lanes<S>>>,
    pub tangents: Vec<Lanes<S>>,
    factored_tangents: Vec<Lanes<S>>,
    factors: Factors<S>,
    /// The columns of the factor that no longer match the tangents.
    stale: Vec<bool>,
    /// By slot, from the first condensed unknown.
    residual: Vec<Lanes<S>>,
    allowed: Vec<Lanes<S>>,
    direction: Vec<Lanes<S>>,
    start: Vec<Lanes<S>>,
    pub shift: Vec<Lanes<S>>,
    /// The unknowns less `shift`.
    pub shifted: Vec<Lanes<S>>,
    /// Each lane's iterations in the last solution.
    pub iterations: Lanes<S>,
    pub factorisations: usize,
}

impl<'a, S: Simd, C: Coefficient<S>> Newton<'a, S, C> {
    pub fn new(simd: S, assembly: &'a Assembly, links: Links<C>, convergence: Convergence) -> Self {
        let pattern = &assembly.equations.condensed_pattern;
        let zero = splat(simd, 0.0);
        let size = pattern.size();
        let tangents = assembly.nonlinear_springs.last().map_or(0, |spring| spring.tangent.end);
        Self {
            simd,
            assembly,
            convergence,
            laws: assembly.nonlinear_springs.iter().map(|spring| spring.law.splat(simd)).collect(),
            tangents: vec![zero; tangents],
            factored_tangents: vec![splat(simd, f64::NAN); tangents],
            factors: if links.is_symmetric {
                Factors::Symmetric(Factor::new(pattern, zero))
            } else {
                Factors::General(Lu::new(pattern, zero))
            },
            links,
            stale: vec![true; size],
            residual: vec![zero; assembly.equations.size() - assembly.equations.interior],
            allowed: vec![zero; assembly.equations.size() - assembly.equations.interior],
            direction: vec![zero; size],
            start: vec![zero; size],
            shift: vec![zero; size],
            shifted: vec![zero; size],
            iterations: zero,
            factorisations: 0,
        }
    }

    /// Gives a lane the laws of `model`, and its `links` too unless the lanes share theirs.
    pub fn load(&mut self, lane: usize, assembly: &Assembly, links: &Links) {
        for (law, spring) in self.laws.iter_mut().zip(&assembly.nonlinear_springs) {
            load_lane!(*law, spring.law, lane);
        }
        if C::BY_LANE {
            load_lane!(self.links, links, lane);
            self.stale.fill(true);
            self.factored_tangents.fill(splat(self.simd, f64::NAN));
        }
    }

    /// Moves the condensed displacements of `to` from a guess to equilibrium with `loads`, in the
    /// `active` lanes. Returns those that got there; a lane that has is not touched again.
    #[inline(always)]
    pub fn solve(
        &mut self,
        loads: &[Lanes<S>],
        memory: &[Lanes<S>],
        dt: f64,
        to: &mut Trial<S>,
        active: Mask<S>,
    ) -> Mask<S> {
        let simd = self.simd;
        let first = self.assembly.equations.interior;
        let size = loads.len();
        self.iterations = splat(simd, 0.0);
        if size == 0 {
            self.respond(memory, dt, to);
            return active;
        }
        self.evaluate(loads, memory, dt, to);
        let mut pending = active;
        for _ in 0..self.convergence.max_iterations {
            // Apart, since one function of the whole step takes the compiler far longer.
            simd.vectorize(
                #[inline(always)]
                || self.refactor(),
            );
            self.direction.copy_from_slice(&self.residual[..size]);
            match &self.factors {
                Factors::Symmetric(factor) => {
                    factor.solve(&self.assembly.equations.condensed_pattern, &mut self.direction)
                }
                Factors::General(lu) => lu.solve(&self.assembly.equations.condensed_pattern, &mut self.direction),
            }
            self.start.copy_from_slice(&to.displacement[first..first + size]);
            self.iterations = pending.select(self.iterations + 1.0, self.iterations);

            let mut search = LineSearch::new(dot(simd, &self.direction, &self.residual), pending);
            let mut converged = pending;
            for _ in 0..MOST_TRIALS {
                let along = self.start.iter().zip(&self.direction);
                for (w, (&start, &direction)) in to.displacement[first..].iter_mut().zip(along) {
                    *w = pending.select(fma(direction, search.length, start), start);
                }
                converged = self.evaluate(loads, memory, dt, to);
                if !search.narrow(dot(simd, &self.direction, &self.residual), converged) {
                    break;
                }
            }
            pending &= !converged;
            if pending.all_false() {
                break;
            }
        }
        active & !pending
    }

    /// Sets the links' deformations, forces and memory in `to` from its displacements.
    #[inline(always)]
    pub fn respond(&mut self, memory: &[Lanes<S>], dt: f64, to: &mut Trial<S>) {
        self.simd.vectorize(
            #[inline(always)]
            || {
                for lever in &self.links.levers {
                    lever.follow(&mut to.displacement);
                }
                for (deformation, axis) in to.deformation.iter_mut().zip(&self.links.axes) {
                    *deformation = axis.of_lanes(&to.displacement);
                }
                for (law, spring) in self.laws.iter().zip(&self.assembly.nonlinear_springs) {
                    let NonlinearSpring { axes, tangent, memory: own, .. } = spring;
                    let response = Response {
                        force: &mut to.force[axes.start..],
                        tangent: &mut self.tangents[tangent.start..],
                        memory: &mut to.memory[own.start..],
                    };
                    law.respond(&memory[own.start..], &to.deformation[axes.start..], dt, response);
                }
            },
        );
    }

    /// Finds the residual, and returns the lanes in which it is within the tolerance.
    #[inline(always)]
    fn evaluate(&mut self, loads: &[Lanes<S>], memory: &[Lanes<S>], dt: f64, to: &mut Trial<S>) -> Mask<S> {
        self.respond(memory, dt, to);
        let first = self.assembly.equations.interior;
        let w = &to.displacement[first..];
        // |K_ij| <= sqrt(K_ii K_jj) bounds each term of a row without forming it.
        let mut largest = splat(self.simd, 0.0);
        for (i, &[_, root]) in self.links.stiffest.iter().enumerate() {
            self.shifted[i] = w[i] - self.shift[i];
            largest = largest.max(root.times(w[i].abs().max(self.shifted[i].abs())));
        }
        for (i, (residual, &load)) in self.residual.iter_mut().zip(loads).enumerate() {
            *residual = self.links.schur_rows.add_product(i, &self.shifted, load);
        }
        for (allowed, &[_, root]) in self.allowed.iter_mut().zip(&self.links.stiffest) {
            *allowed = root.times(largest * ROUNDING);
        }
        for (k, &force) in to.force.iter().enumerate() {
            let axis = self.links.axes[k];
            match axis.turned {
                None => self.resist(axis.ends, force),
                Some((weight, other_ends, other_weight)) => {
                    self.resist(axis.ends, weight.times(force));
                    self.resist(other_ends, other_weight.times(force));
                }
            }
        }
        for lever in &self.links.levers {
            let arm = lever.arm.lanes(self.simd);
            lever.hand_on(&mut self.residual, first, arm);
            lever.hand_on(&mut self.allowed, first, arm.abs());
        }
        let mut within = Mask::splat(self.simd, true);
        for (residual, &allowed) in self.residual[..loads.len()].iter().zip(&self.allowed) {
            within &= residual.abs().simd_le(allowed);
        }
        within
    }

    /// Takes a link's force between two equations out of the residual.
    #[inline(always)]
    fn resist(&mut self, ends: [usize; 2], force: Lanes<S>) {
        let i = ends[0] - self.assembly.equations.interior;
        let j = ends[1] - self.assembly.equations.interior;
        let allowed = force.abs() * self.convergence.tolerance;
        self.residual[i] += force;
        self.residual[j] -= force;
        self.allowed[i] += allowed;
        self.allowed[j] += allowed;
    }

    /// Brings the factor up to date. A column is redone only if a tangent that it depends on has
    /// changed; redoing it for a neighbour's sake gives a lane the bits that it had.
    #[inline(always)]
    fn refactor(&mut self) {
        let mut changed = false;
        for stamp in &self.links.stamps {
            let k = stamp.tangent;
            if self.tangents[k].simd_eq(self.factored_tangents[k]).any_false() {
                (self.stale[stamp.column], changed) = (true, true);
            }
        }
        if !changed && self.factorisations > 0 {
            return;
        }
        self.factorisations += 1;
        self.factored_tangents.copy_from_slice(&self.tangents);
        let pattern = &self.assembly.equations.condensed_pattern;
        let mut stamps = &self.links.stamps[..];
        for (j, &[elastic, _]) in self.links.stiffest.iter().enumerate() {
            let own;
            (own, stamps) = stamps.split_at(stamps.iter().take_while(|stamp| stamp.column == j).count());
            if std::mem::take(&mut self.stale[j]) {
                let pivot = self.factors.reduce(self.simd, pattern, j, &self.links.schur, (own, &self.tangents));
                let elastic = elastic.lanes(self.simd);
                let pivot = pivot.simd_gt(elastic * LOST_PIVOT).select(pivot, elastic * STAND_IN_PIVOT);
                let parent = match &mut self.factors {
                    Factors::Symmetric(factor) => factor.eliminate(pattern, j, pivot),
                    Factors::General(lu) => lu.eliminate(pattern, j, pivot),
                };
                if let Some(parent) = parent {
                    self.stale[parent] = true;
                }
            }
        }
    }

    /// The link furthest from equilibrium in a lane.
    pub fn culprit(&self, lane: usize) -> Option<Culprit> {
        let first = self.assembly.equations.interior;
        let excess = |(equation, _): (usize, f64)| {
            let residual = self.residual[equation - first];
            let allowed = self.allowed[equation - first];
            match residual[lane].abs() / (allowed[lane] + f64::MIN_POSITIVE) {
                ratio if ratio.is_nan() => f64::INFINITY,
                ratio => ratio,
            }
        };
        let worst = |axis: &Axis| axis.unknowns(&self.assembly.equations).map(excess).sum::<f64>();
        let axes = self.assembly.axes.iter();
        axes.max_by(|a, b| worst(a).total_cmp(&worst(b))).map(Axis::culprit)
    }
}
