//! A matrix by rows, without its zeros, for products with lanes.

use super::{Pattern, Symmetric};
use crate::lanes::*;

#[derive(Default)]
pub struct Rows {
    ends: Vec<usize>,
    entries: Vec<(usize, f64)>,
}

impl Rows {
    pub fn push(&mut self, row: impl IntoIterator<Item = (usize, f64)>) {
        if self.ends.is_empty() {
            self.ends.push(0);
        }
        self.entries.extend(row.into_iter().filter(|entry| entry.1 != 0.0));
        self.ends.push(self.entries.len());
    }

    /// Both triangles of `scale` × `matrix`.
    pub fn of(pattern: &Pattern, matrix: &Symmetric, scale: f64) -> Self {
        let (diagonal, below) = matrix.0.split_at(pattern.size());
        let mut rows = Self::default();
        for (i, &on_diagonal) in diagonal.iter().enumerate() {
            let left = pattern.by_row[i].iter().map(|&(j, entry)| (j, below[entry]));
            let right = pattern.column(i).map(|entry| (pattern.rows[entry], below[entry]));
            let row = left.chain([(i, on_diagonal)]).chain(right);
            rows.push(row.map(|(j, value)| (j, scale * value)));
        }
        rows
    }

    #[inline(always)]
    pub fn row(&self, i: usize) -> &[(usize, f64)] {
        &self.entries[self.ends[i]..self.ends[i + 1]]
    }

    /// `sum` plus row `i` times `x`.
    #[inline(always)]
    pub fn add_product<S: Simd>(&self, i: usize, x: &[Lanes<S>], mut sum: Lanes<S>) -> Lanes<S> {
        for &(j, value) in self.row(i) {
            sum = fma(x[j], value, sum);
        }
        sum
    }
}
