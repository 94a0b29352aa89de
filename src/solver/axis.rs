//! One direction of a link, in terms of the equations.

use super::Culprit;
use super::equations::Equations;
use crate::lanes::*;
use crate::structure::{Link, turned};

#[derive(Clone, Copy, PartialEq)]
pub struct Axis<C = f64> {
    pub link: usize,
    pub direction: usize,
    /// The slots of the link's two nodes, along the first global direction that it draws on.
    pub ends: [usize; 2],
    /// On turned axes: the weight of `ends`, and the other direction's slots and weight.
    pub turned: Option<(C, [usize; 2], C)>,
}

/// Where one entry of a spring's tangent goes in a stiffness matrix.
pub struct Stamp {
    pub tangent: usize,
    pub row: usize,
    pub column: usize,
    pub weight: f64,
}

impl Axis {
    pub fn new(index: usize, link: &Link, direction: usize, equations: &Equations) -> Self {
        let ends = |global: usize| link.nodes.map(|node| equations.of[node][global]);
        let (ends, turned) = match turned(link.angle, direction).collect::<Vec<_>>()[..] {
            [(x, along_x), (y, along_y)] => (ends(x), Some((along_x, ends(y), along_y))),
            _ => (ends(direction), None),
        };
        Self { link: index, direction, ends, turned }
    }

    pub fn culprit(&self) -> Culprit {
        let link = self.link;
        let direction = self.direction;
        Culprit::Link { link, direction }
    }

    /// The slots that deform it, with their weights.
    pub fn terms(&self) -> impl Iterator<Item = (usize, f64)> + use<> {
        let first = (self.ends, self.turned.map_or(1.0, |turned| turned.0));
        let pairs = std::iter::once(first).chain(self.turned.map(|(_, ends, weight)| (ends, weight)));
        pairs.filter(|([i, j], _)| i != j).flat_map(|([i, j], weight)| [(i, -weight), (j, weight)])
    }

    /// The same of the unknowns.
    pub fn unknowns(&self, equations: &Equations) -> impl Iterator<Item = (usize, f64)> {
        self.terms().flat_map(|(slot, weight)| equations.terms(slot).map(move |(i, own)| (i, weight * own)))
    }

    /// Its deformation under the displacements `u`.
    pub fn of(&self, u: &[f64]) -> f64 {
        self.terms().map(|(i, weight)| weight * u[i]).sum()
    }
}

impl<C: Copy> Axis<C> {
    pub fn map<U>(&self, convert: &mut impl FnMut(C) -> U) -> Axis<U> {
        let Self { link, direction, ends, turned } = *self;
        Axis {
            link,
            direction,
            ends,
            turned: turned.map(|(first, ends, second)| (convert(first), ends, convert(second))),
        }
    }

    #[inline(always)]
    pub fn of_lanes<S: Simd>(&self, u: &[Lanes<S>]) -> Lanes<S>
    where
        C: Coefficient<S>,
    {
        let along = u[self.ends[1]] - u[self.ends[0]];
        match self.turned {
            None => along,
            Some((first, [i, j], second)) => fma(along, first, second.times(u[j] - u[i])),
        }
    }

    /// Adds a `force` that would deform it to the `loads`.
    #[inline(always)]
    pub fn push<S: Simd>(&self, mut force: Lanes<S>, loads: &mut [Lanes<S>])
    where
        C: Coefficient<S>,
    {
        if let Some((first, [i, j], second)) = self.turned {
            loads[i] -= second.times(force);
            loads[j] += second.times(force);
            force = first.times(force);
        }
        loads[self.ends[0]] -= force;
        loads[self.ends[1]] += force;
    }
}

/// Both triangles of a spring on `axes`, whose tangent begins at `first_tangent`.
pub fn stamps(axes: &[Axis], first_tangent: usize, equations: &Equations) -> Vec<Stamp> {
    let terms = || axes.iter().enumerate().flat_map(|(k, axis)| axis.unknowns(equations).map(move |term| (k, term)));
    let row = |(a, (row, along)): (usize, (usize, f64))| {
        terms().map(move |(b, (column, across))| Stamp {
            tangent: first_tangent + a * axes.len() + b,
            row,
            column,
            weight: along * across,
        })
    };
    terms().flat_map(row).collect()
}
