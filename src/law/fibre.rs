//! A hinge made of a section's fibres, strained evenly over the hinge's length.
//!
//! The member runs along z. Its axial force and its two moments all act on each other.

use super::response::recall;
use super::{Backbone, Concrete, concrete, menegotto_pinto};
use crate::lanes::*;

parameters! {
    Fibre { x, y, area }
}

#[derive(Clone, Debug, PartialEq)]
pub struct FibreHinge<T = f64> {
    /// The study's name for the section.
    pub section: String,
    pub length: T,
    pub concretes: Vec<(Concrete<T>, Vec<Fibre<T>>)>,
    /// Stress against strain, by Menegotto and Pinto's law.
    pub steel: Backbone<T>,
    pub bars: Vec<Fibre<T>>,
}

impl<T> FibreHinge<T> {
    pub(super) fn memory(&self) -> usize {
        let fibres: usize = self.concretes.iter().map(|(_, fibres)| fibres.len()).sum();
        fibres * concrete::MEMORY + self.bars.len() * menegotto_pinto::MEMORY
    }
}

impl<T: Copy> FibreHinge<T> {
    pub(super) fn map<U>(&self, convert: &mut impl FnMut(T) -> U) -> FibreHinge<U> {
        FibreHinge {
            section: self.section.clone(),
            length: convert(self.length),
            concretes: self
                .concretes
                .iter()
                .map(|(concrete, fibres)| {
                    (concrete.map(convert), fibres.iter().map(|fibre| fibre.map(convert)).collect())
                })
                .collect(),
            steel: self.steel.map(convert),
            bars: self.bars.iter().map(|fibre| fibre.map(convert)).collect(),
        }
    }
}

impl FibreHinge {
    pub(super) fn fibres_mut(&mut self) -> impl Iterator<Item = &mut Fibre> {
        self.concretes.iter_mut().flat_map(|(_, fibres)| fibres).chain(&mut self.bars)
    }

    /// Uncracked.
    pub(super) fn stiffness(&self, axis: usize) -> f64 {
        let moment = |fibres: &[Fibre]| {
            fibres.iter().map(|fibre| fibre.area * [1.0, fibre.y, fibre.x][axis].powi(2)).sum::<f64>()
        };
        let concrete: f64 = self.concretes.iter().map(|(concrete, fibres)| concrete.modulus * moment(fibres)).sum();
        (concrete + self.steel.stiffness * moment(&self.bars)) / self.length
    }
}

/// The forces so far, and the upper triangle of their tangent.
struct Sums<S: Simd>([Lanes<S>; 3], [Lanes<S>; 6]);

impl<S: Simd> Sums<S> {
    #[inline(always)]
    fn add(&mut self, &Fibre { x, y, area }: &Fibre<Lanes<S>>, stress: Lanes<S>, modulus: Lanes<S>) {
        let force = stress * area;
        let axial = modulus * area;
        let about_x = axial * y;
        let about_y = -axial * x;
        let Self([n, mx, my], [nn, nx, ny, xx, xy, yy]) = *self;
        self.0 = [n + force, fma(force, y, mx), fma(force, -x, my)];
        self.1 =
            [nn + axial, nx + about_x, ny + about_y, fma(about_x, y, xx), fma(about_y, y, xy), fma(about_y, -x, yy)];
    }
}

impl<S: Simd> FibreHinge<Lanes<S>> {
    /// The forces and their tangent. The new memory goes to `after`.
    #[inline(always)]
    pub(super) fn respond(
        &self,
        before: &[Lanes<S>],
        [z, rx, ry]: [Lanes<S>; 3],
        after: &mut [Lanes<S>],
    ) -> ([Lanes<S>; 3], [[Lanes<S>; 3]; 3]) {
        let zero = splat(z.simd, 0.0);
        let inverse = splat(z.simd, 1.0) / self.length;
        let stretch = z * inverse;
        let along_y = rx * inverse;
        let along_x = -ry * inverse;
        let mut sums = Sums([zero; 3], [zero; 6]);
        let mut at = 0;
        for (law, fibres) in &self.concretes {
            for fibre in fibres {
                let strain = fma(fibre.x, along_x, fma(fibre.y, along_y, stretch));
                let (stress, modulus, memory) = concrete::respond(law, recall(&before[at..]), -strain);
                after[at..at + memory.len()].copy_from_slice(&memory);
                at += memory.len();
                sums.add(fibre, -stress, modulus);
            }
        }
        for fibre in &self.bars {
            let strain = fma(fibre.x, along_x, fma(fibre.y, along_y, stretch));
            let (stress, modulus, memory) = menegotto_pinto::respond(&self.steel, recall(&before[at..]), strain);
            after[at..at + memory.len()].copy_from_slice(&memory);
            at += memory.len();
            sums.add(fibre, stress, modulus);
        }
        let Sums(force, mut tangent) = sums;
        for entry in &mut tangent {
            *entry *= inverse;
        }
        let [nn, nx, ny, xx, xy, yy] = tangent;
        (force, [[nn, nx, ny], [nx, xx, xy], [ny, xy, yy]])
    }
}
