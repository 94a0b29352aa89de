//! Left-looking LU on a symmetric pattern, for tangents that are not symmetric.
//!
//! A matrix is laid out as a [`super::Symmetric`], followed by the entries above the diagonal.

use super::Pattern;
use super::factor::{Number, by_length};

pub struct Lu<T = f64> {
    inverse_pivots: Vec<T>,
    below: Vec<T>,
    above: Vec<T>,
    /// The column and the row being eliminated.
    front: Vec<[T; 2]>,
}

impl<T: Number> Lu<T> {
    pub fn new(pattern: &Pattern, zero: T) -> Self {
        let size = pattern.size();
        let entries = pattern.rows.len();
        Self {
            inverse_pivots: vec![zero; size],
            below: vec![zero; entries],
            above: vec![zero; entries],
            front: vec![[zero; 2]; size],
        }
    }

    /// Begins column and row `j` with the matrix's `value` at each place.
    #[inline(always)]
    pub fn begin(&mut self, pattern: &Pattern, j: usize, value: impl Fn(usize) -> T) {
        self.front[j][0] = value(j);
        for entry in pattern.column(j) {
            let place = pattern.size() + entry;
            self.front[pattern.rows[entry]] = [value(place), value(place + pattern.rows.len())];
        }
    }

    /// An entry of the column begun, or of the row.
    #[inline(always)]
    pub fn at(&mut self, other: usize, is_in_row: bool) -> &mut T {
        &mut self.front[other][usize::from(is_in_row)]
    }

    /// Takes the earlier columns out of column and row `j`, and returns their diagonal entry.
    #[inline(always)]
    pub fn reduce(&mut self, pattern: &Pattern, j: usize) -> T {
        let mut pivot = self.front[j][0];
        for run in pattern.runs(j, j) {
            pivot = by_length!(run, |run| self.take_out(pattern, run, pivot));
        }
        pivot
    }

    #[inline(always)]
    fn take_out<const N: usize>(&mut self, pattern: &Pattern, run: [(usize, usize); N], mut pivot: T) -> T {
        let rows = pattern.rows_below(run[0]);
        let mut left = [pivot; N];
        let mut up = [pivot; N];
        let mut below = [&self.below[..0]; N];
        let mut above = [&self.above[..0]; N];
        for (n, (_, entry)) in run.into_iter().enumerate() {
            (left[n], up[n]) = (-self.below[entry], -self.above[entry]);
            pivot = pivot.plus_product(self.below[entry], up[n]);
            (below[n], above[n]) = (&self.below[entry + 1..][..rows.len()], &self.above[entry + 1..][..rows.len()]);
        }
        for (place, &i) in rows.iter().enumerate() {
            let [mut column, mut row] = self.front[i];
            for n in 0..N {
                (column, row) =
                    (column.plus_product(below[n][place], up[n]), row.plus_product(above[n][place], left[n]));
            }
            self.front[i] = [column, row];
        }
        pivot
    }

    /// Stores the column and row just reduced, and returns the next that depends on them.
    #[inline(always)]
    pub fn eliminate(&mut self, pattern: &Pattern, j: usize, pivot: T) -> Option<usize> {
        self.inverse_pivots[j] = pivot.inverse();
        for entry in pattern.column(j) {
            let [column, row] = self.front[pattern.rows[entry]];
            (self.below[entry], self.above[entry]) = (column * self.inverse_pivots[j], row);
        }
        pattern.rows[pattern.column(j)].first().copied()
    }

    /// Overwrites the loads `x` with the solution.
    #[inline(always)]
    pub fn solve(&self, pattern: &Pattern, x: &mut [T]) {
        for j in 0..pattern.size() {
            let known = -x[j];
            for entry in pattern.column(j) {
                x[pattern.rows[entry]] = x[pattern.rows[entry]].plus_product(self.below[entry], known);
            }
        }
        for j in (0..pattern.size()).rev() {
            let mut sum = x[j];
            for entry in pattern.column(j) {
                sum = sum.plus_product(-self.above[entry], x[pattern.rows[entry]]);
            }
            x[j] = sum * self.inverse_pivots[j];
        }
    }
}

impl Lu {
    pub fn of(pattern: &Pattern, matrix: &[f64]) -> Self {
        let mut lu = Self::new(pattern, 0.0);
        // Dispatching gives `mul_add` its instruction.
        crate::lanes::dispatch!(crate::lanes::level(), _ => {
            for j in 0..pattern.size() {
                lu.begin(pattern, j, |place| matrix[place]);
                let pivot = lu.reduce(pattern, j);
                lu.eliminate(pattern, j, pivot);
            }
        });
        lu
    }
}
