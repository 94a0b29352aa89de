//! Where each node's motion lies in a vector of displacements: the unknowns, the ground, then the levers.
//!
//! A diaphragm's unknowns are those of its centre of mass, which keeps the mass diagonal.

use crate::lanes::*;
use crate::structure::{Behaviour, Frame, Ties, turned};

/// A translation on a diaphragm: that of its centre of mass, plus `arm` times its rotation.
#[derive(Clone, Copy, PartialEq)]
pub struct Lever<C = f64> {
    pub slot: usize,
    pub translation: usize,
    pub rotation: usize,
    pub arm: C,
}

#[derive(Clone, PartialEq)]
pub struct Slots {
    /// For each node and direction. What is fixed has the slot `count`: the ground.
    pub of: Vec<[usize; 6]>,
    /// Of the unknowns.
    pub count: usize,
    pub levers: Vec<Lever>,
}

impl<C: Copy> Lever<C> {
    pub fn map<U>(&self, convert: &mut impl FnMut(C) -> U) -> Lever<U> {
        Lever { slot: self.slot, translation: self.translation, rotation: self.rotation, arm: convert(self.arm) }
    }

    #[inline(always)]
    pub fn follow<S: Simd>(&self, u: &mut [Lanes<S>])
    where
        C: Coefficient<S>,
    {
        u[self.slot] = fma(u[self.rotation], self.arm, u[self.translation]);
    }

    /// Moves the force in its slot to the unknowns. `forces` begins at the slot `first`.
    #[inline(always)]
    pub fn hand_on<S: Simd>(&self, forces: &mut [Lanes<S>], first: usize, arm: Lanes<S>) {
        let force = std::mem::replace(&mut forces[self.slot - first], splat(arm.simd, 0.0));
        forces[self.translation - first] += force;
        forces[self.rotation - first] = fma(force, arm, forces[self.rotation - first]);
    }
}

impl Slots {
    /// `owners` has each unknown's leading node and direction.
    pub fn new(frame: &Frame, ties: &Ties, owners: &[(usize, usize)]) -> Self {
        let count = owners.len();
        let mut levers = Vec::new();
        let mut own = vec![[count; 6]; frame.nodes.len()];
        for (equation, &(node, direction)) in owners.iter().enumerate() {
            own[node][direction] = equation;
        }
        let masses = if frame.diaphragms.is_empty() { Vec::new() } else { frame.lumped_masses() };
        for (index, diaphragm) in frame.diaphragms.iter().enumerate() {
            let first = ties.leader[diaphragm.nodes[0]];
            for axis in (0..2).filter(|&axis| ties.turning[first[axis]][axis] == Some(index)) {
                let translation = own[first[axis]][axis];
                let rotation = own[first[5]][5];
                let across = |node: usize| frame.nodes[ties.leader[node][axis]].at[1 - axis];
                let on = || (0..own.len()).filter(|&node| ties.turning[ties.leader[node][axis]][axis] == Some(index));
                let (mass, moment) = on().fold((0.0, 0.0), |sum, node| {
                    (sum.0 + masses[node][axis], sum.1 + masses[node][axis] * across(node))
                });
                let centre =
                    if mass > 0.0 { moment / mass } else { across(first[axis]) } + diaphragm.eccentricity[1 - axis];
                for node in on().filter(|&node| ties.leader[node][axis] == node).collect::<Vec<_>>() {
                    own[node][axis] = count + 1 + levers.len();
                    let arm = [-1.0, 1.0][axis] * (across(node) - centre);
                    levers.push(Lever { slot: own[node][axis], translation, rotation, arm });
                }
            }
        }
        let follow = |leader: &[usize; 6]| std::array::from_fn(|d| own[leader[d]][d]);
        Self { of: ties.leader.iter().map(follow).collect(), count, levers }
    }

    pub fn size(&self) -> usize {
        self.count + 1 + self.levers.len()
    }

    pub fn of_ends(&self, nodes: [usize; 2]) -> [usize; 12] {
        std::array::from_fn(|place| self.of[nodes[place / 6]][place % 6])
    }

    /// The unknowns that move a slot, with their weights.
    pub fn terms(&self, slot: usize) -> impl Iterator<Item = (usize, f64)> + Clone + use<> {
        let terms = match slot.checked_sub(self.count + 1).map(|k| self.levers[k]) {
            Some(lever) => [Some((lever.translation, 1.0)), Some((lever.rotation, lever.arm))],
            None => [(slot < self.count).then_some((slot, 1.0)), None],
        };
        terms.into_iter().flatten()
    }

    /// The levers that deform a nonlinear spring.
    pub fn linked_levers(&self, frame: &Frame) -> Vec<Lever> {
        let mut linked = vec![false; self.size()];
        for link in &frame.links {
            let nonlinear = link.springs.iter().filter(|spring| matches!(spring.behaviour, Behaviour::Nonlinear(_)));
            for (direction, _) in nonlinear.flat_map(|spring| &spring.directions).flat_map(|&k| turned(link.angle, k)) {
                link.nodes.iter().for_each(|&node| linked[self.of[node][direction]] = true);
            }
        }
        self.levers.iter().filter(|lever| linked[lever.slot]).copied().collect()
    }

    /// Fills the slots beyond the unknowns.
    pub fn extend(&self, u: &mut Vec<f64>) {
        u.resize(self.size(), 0.0);
        for lever in &self.levers {
            u[lever.slot] = u[lever.rotation].mul_add(lever.arm, u[lever.translation]);
        }
    }

    /// Sums forces given by node and direction into their equations.
    pub fn gather(&self, by_node: &[[f64; 6]]) -> Vec<f64> {
        let mut sums = vec![0.0; self.count];
        for (&slot, value) in self.of.as_flattened().iter().zip(by_node.as_flattened()) {
            self.terms(slot).for_each(|(equation, weight)| sums[equation] += weight * value);
        }
        sums
    }

    /// The same of one force for each node, along an axis.
    pub fn gather_along(&self, axis: usize, forces: &[f64]) -> Vec<f64> {
        let by_node = forces.iter().map(|&force| std::array::from_fn(|k| if k == axis { force } else { 0.0 }));
        self.gather(&by_node.collect::<Vec<_>>())
    }

    /// The same of masses. A diaphragm's inertia is about their own centre, wherever that is moved to.
    pub fn gather_masses(&self, by_node: &[[f64; 6]]) -> Vec<f64> {
        let mut sums = vec![0.0; self.size()];
        let mut moments = vec![0.0; self.count];
        for (&slot, mass) in self.of.as_flattened().iter().zip(by_node.as_flattened()) {
            sums[slot] += mass;
        }
        for lever in &self.levers {
            sums[lever.translation] += sums[lever.slot];
            moments[lever.translation] += sums[lever.slot] * lever.arm;
        }
        for lever in &self.levers {
            let arm = lever.arm - moments[lever.translation] / sums[lever.translation];
            // Rounding must not give a point mass an inertia.
            if arm.abs() > 1e-9 {
                sums[lever.rotation] += sums[lever.slot] * arm * arm;
            }
        }
        sums.truncate(self.count);
        sums
    }
}
