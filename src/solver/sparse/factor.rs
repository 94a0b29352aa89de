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

/// Evaluates `$body` with a run of columns as an array, so that its loops over them unroll.
macro_rules! by_length {
    ($run:expr, |$array:ident| $body:expr) => {
        by_length!($run, $array, $body, [a] [a b] [a b c] [a b c d])
    };
    ($run:expr, $array:ident, $body:expr, $([$($column:ident)+])+) => {
        match *$run {
            $([$($column),+] => {
                let $array = [$($column),+];
                $body
            })+
            _ => unreachable!("a run has one to four columns"),
        }
    };
}
pub(super) use by_length;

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

    /// Begins column `j` with the matrix's `value` at each place.
    #[inline(always)]
    pub fn begin(&mut self, pattern: &Pattern, j: usize, value: impl Fn(usize) -> T) {
        self.column[j] = value(j);
        for entry in pattern.column(j) {
            self.column[pattern.rows[entry]] = value(pattern.size() + entry);
        }
    }

    /// An entry of the column begun.
    #[inline(always)]
    pub fn at(&mut self, row: usize) -> &mut T {
        &mut self.column[row]
    }

    /// Takes the columns before `limit` out of column `j`, and returns its diagonal entry.
    #[inline(always)]
    pub fn reduce(&mut self, pattern: &Pattern, j: usize, limit: usize) -> T {
        let mut pivot = self.column[j];
        for run in pattern.runs(j, limit) {
            pivot = by_length!(run, |run| self.take_out(pattern, run, pivot));
        }
        pivot
    }

    #[inline(always)]
    fn take_out<const N: usize>(&mut self, pattern: &Pattern, run: [(usize, usize); N], mut pivot: T) -> T {
        let rows = pattern.rows_below(run[0]);
        let mut weights = [pivot; N];
        let mut columns = [&self.below[..0]; N];
        for (n, (k, entry)) in run.into_iter().enumerate() {
            weights[n] = -(self.below[entry] * self.pivots[k]);
            pivot = pivot.plus_product(self.below[entry], weights[n]);
            columns[n] = &self.below[entry + 1..][..rows.len()];
        }
        for (place, &i) in rows.iter().enumerate() {
            let mut sum = self.column[i];
            for n in 0..N {
                sum = sum.plus_product(columns[n][place], weights[n]);
            }
            self.column[i] = sum;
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
                factor.begin(pattern, j, |place| matrix.0[place]);
                let pivot = factor.reduce(pattern, j, j);
                factor.eliminate(pattern, j, pivot);
            }
        });
        factor
    }
}
