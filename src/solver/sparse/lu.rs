//! Left-looking LU on a symmetric pattern, for tangents that are not symmetric.
//!
//! A matrix is laid out as a [`super::Symmetric`], followed by the entries above the diagonal.

use super::Pattern;
use super::factor::Number;

pub struct Lu<T = f64> {
    inverse_pivots: Vec<T>,
    below: Vec<T>,
    above: Vec<T>,
    /// The column and the row being eliminated.
    front: Vec<[T; 2]>,
}

impl<T: Number> Lu<T> {
    pub fn new(pattern: &Pattern, zero: T) -> Self {
        let (size, entries) = (pattern.size(), pattern.rows.len());
        Self {
            inverse_pivots: vec![zero; size],
            below: vec![zero; entries],
            above: vec![zero; entries],
            front: vec![[zero; 2]; size],
        }
    }

    /// Takes the earlier columns out of column and row `j`, and returns their diagonal entry.
    #[inline(always)]
    pub fn reduce(&mut self, pattern: &Pattern, matrix: &[T], j: usize) -> T {
        let (below, above) = matrix[pattern.size()..].split_at(pattern.rows.len());
        for entry in pattern.column(j) {
            self.front[pattern.rows[entry]] = [below[entry], above[entry]];
        }
        let mut pivot = matrix[j];
        for &(k, entry) in &pattern.by_row[j] {
            let (left, up) = (-self.below[entry], -self.above[entry]);
            pivot = pivot.plus_product(self.below[entry], up);
            for rest in entry + 1..pattern.column(k).end {
                let [column, row] = &mut self.front[pattern.rows[rest]];
                (*column, *row) = (column.plus_product(self.below[rest], up), row.plus_product(self.above[rest], left));
            }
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
                let pivot = lu.reduce(pattern, matrix, j);
                lu.eliminate(pattern, j, pivot);
            }
        });
        lu
    }
}
