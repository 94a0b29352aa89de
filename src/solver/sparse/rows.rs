//! A matrix by rows, for products with lanes.

use std::sync::Arc;

use super::{Pattern, Symmetric};
use crate::lanes::*;

#[derive(Clone, PartialEq)]
pub struct Rows<C = f64> {
    /// Where each row's entries begin and the last one's end, and each entry's column.
    places: Arc<[Vec<u32>; 2]>,
    values: Vec<C>,
}

impl Rows {
    pub fn new<Row: IntoIterator<Item = (usize, f64)>>(rows: impl IntoIterator<Item = Row>) -> Self {
        let mut starts = vec![0];
        let mut columns = Vec::new();
        let mut values = Vec::new();
        for row in rows {
            for (column, value) in row {
                columns.push(column as u32);
                values.push(value);
            }
            starts.push(values.len() as u32);
        }
        Self { places: Arc::new([starts, columns]), values }
    }

    /// Both triangles of `scale` × `matrix`.
    pub fn of(pattern: &Pattern, matrix: &Symmetric, scale: f64) -> Self {
        let (diagonal, below) = matrix.0.split_at(pattern.size());
        Self::new(diagonal.iter().enumerate().map(|(i, &on_diagonal)| {
            let left = pattern.by_row[i].iter().map(|&(j, entry)| (j, below[entry]));
            let right = pattern.column(i).map(|entry| (pattern.rows[entry], below[entry]));
            left.chain([(i, on_diagonal)]).chain(right).map(move |(j, value)| (j, scale * value))
        }))
    }

    /// It gives the same products, but only lanes with the same matrix can share it.
    pub fn without_zeros(&self) -> Self {
        Self::new((1..self.places[0].len()).map(|i| self.row(i - 1).filter(|entry| entry.1 != 0.0)))
    }
}

impl<C: Copy> Rows<C> {
    pub fn map<U>(&self, convert: &mut impl FnMut(C) -> U) -> Rows<U> {
        Rows { places: self.places.clone(), values: each(&self.values, convert) }
    }

    #[inline(always)]
    pub fn row(&self, i: usize) -> impl Iterator<Item = (usize, C)> {
        let [starts, columns] = &*self.places;
        let entries = starts[i] as usize..starts[i + 1] as usize;
        columns[entries.clone()].iter().zip(&self.values[entries]).map(|(&j, &value)| (j as usize, value))
    }

    /// `sum` plus row `i` times `x`.
    #[inline(always)]
    pub fn add_product<S: Simd>(&self, i: usize, x: &[Lanes<S>], mut sum: Lanes<S>) -> Lanes<S>
    where
        C: Coefficient<S>,
    {
        for (j, value) in self.row(i) {
            sum = fma(x[j], value, sum);
        }
        sum
    }
}
