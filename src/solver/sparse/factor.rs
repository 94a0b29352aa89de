//! Left-looking LDLᵀ, column by column, on plain numbers or on a different matrix in each lane.

use std::ops::{Mul, Neg};

use super::{Pattern, Symmetric};
use crate::lanes::*;

pub trait Number: Copy + Mul<Output = Self> + Neg<Output = Self> {
    /// `self + a * b`, rounded once, so that numbers and lanes give the same bits.
    fn plus_product(self, a: Self, b: Self) -> Self;
    fn inverse(self) -> Self;
}

impl Number for f64 {
    #[inline(always)]
    fn plus_product(self, a: Self, b: Self) -> Self {
        a.mul_add(b, self)
    }

    #[inline(always)]
    fn inverse(self) -> Self {
        1.0 / self
    }
}

impl<S: Simd> Number for Lanes<S> {
    #[inline(always)]
    fn plus_product(self, a: Self, b: Self) -> Self {
        fma(a, b, self)
    }

    #[inline(always)]
    fn inverse(self) -> Self {
        splat(self.simd, 1.0) / self
    }
}

pub struct Factor<T = f64> {
    pub pivots: Vec<T>,
    pub(super) inverse_pivots: Vec<T>,
    pub(super) below: Vec<T>,
    /// The column being eliminated, by row.
    pub(super) column: Vec<T>,
}

impl<T: Number> Factor<T> {
    pub fn new(pattern: &Pattern, zero: T) -> Self {
        Self {
            pivots: vec![zero; pattern.size()],
            inverse_pivots: vec![zero; pattern.size()],
            below: vec![zero; pattern.rows.len()],
            column: vec![zero; pattern.size()],
        }
    }

    /// Takes the columns before `limit` out of column `j`, and returns its diagonal entry.
    #[inline(always)]
    pub fn reduce(&mut self, pattern: &Pattern, matrix: &Symmetric<T>, j: usize, limit: usize) -> T {
        let entries = &matrix.0[pattern.size()..];
        for entry in pattern.column(j) {
            self.column[pattern.rows[entry]] = entries[entry];
        }
        let mut pivot = matrix.0[j];
        for &(k, entry) in &pattern.by_row[j] {
            if k >= limit {
                break;
            }
            let weight = -(self.below[entry] * self.pivots[k]);
            pivot = pivot.plus_product(self.below[entry], weight);
            let rest = entry + 1..pattern.column(k).end;
            for (&i, &value) in pattern.rows[rest.clone()].iter().zip(&self.below[rest]) {
                self.column[i] = self.column[i].plus_product(value, weight);
            }
        }
        pivot
    }

    /// Stores the column just reduced, and returns the next column that depends on it.
    #[inline(always)]
    pub fn eliminate(&mut self, pattern: &Pattern, j: usize, pivot: T) -> Option<usize> {
        let inverse = pivot.inverse();
        (self.pivots[j], self.inverse_pivots[j]) = (pivot, inverse);
        for entry in pattern.column(j) {
            self.below[entry] = self.column[pattern.rows[entry]] * inverse;
        }
        pattern.rows[pattern.column(j)].first().copied()
    }

    /// Overwrites the loads `x` with the solution.
    #[inline(always)]
    pub fn solve(&self, pattern: &Pattern, x: &mut [T]) {
        for j in 0..pattern.size() {
            let known = -x[j];
            let entries = pattern.column(j);
            for (&i, &value) in pattern.rows[entries.clone()].iter().zip(&self.below[entries]) {
                x[i] = x[i].plus_product(value, known);
            }
        }
        for j in (0..pattern.size()).rev() {
            let mut sum = x[j] * self.inverse_pivots[j];
            let entries = pattern.column(j);
            for (&i, &value) in pattern.rows[entries.clone()].iter().zip(&self.below[entries]) {
                sum = sum.plus_product(-value, x[i]);
            }
            x[j] = sum;
        }
    }
}

impl Factor {
    /// Factors the first `columns` columns. The caller judges the pivots.
    pub fn of(pattern: &Pattern, matrix: &Symmetric, columns: usize) -> Self {
        let mut factor = Self::new(pattern, 0.0);
        // Dispatching gives `mul_add` its instruction.
        dispatch!(level(), _ => {
            for j in 0..columns {
                let pivot = factor.reduce(pattern, matrix, j, j);
                factor.eliminate(pattern, j, pivot);
            }
        });
        factor
    }
}
