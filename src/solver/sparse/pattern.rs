//! Where a factor has entries, and symmetric matrices stored on those places.

use std::ops::Range;

use super::Graph;

/// The entries below the diagonal of L, by columns. It holds those of the matrix and all fill.
#[derive(Clone)]
pub struct Pattern {
    starts: Vec<usize>,
    /// The row of each entry, rising within a column.
    pub(super) rows: Vec<usize>,
    /// For each row, its entries as (column, entry), by rising column.
    pub(super) by_row: Vec<Vec<(usize, usize)>>,
    /// For each row, the lengths of the runs of `by_row` whose columns have the same rows below it.
    /// A run is taken out of a column in one pass.
    runs: Vec<Vec<u8>>,
}

const LONGEST_RUN: usize = 4;

impl Pattern {
    /// `graph` is numbered in order of elimination.
    pub fn of(graph: &Graph) -> Self {
        let mut columns = graph.clone();
        for j in 0..columns.len() {
            let mut column = std::mem::take(&mut columns[j]);
            column.retain(|&i| i > j);
            column.sort_unstable();
            column.dedup();
            // A column's entries pass to its parent in the elimination tree.
            if let Some((&parent, rest)) = column.split_first() {
                columns[parent].extend(rest);
            }
            columns[j] = column;
        }
        let mut pattern =
            Self { starts: vec![0], rows: Vec::new(), by_row: vec![Vec::new(); columns.len()], runs: Vec::new() };
        for (j, column) in columns.into_iter().enumerate() {
            for i in column {
                pattern.by_row[i].push((j, pattern.rows.len()));
                pattern.rows.push(i);
            }
            pattern.starts.push(pattern.rows.len());
        }
        let runs = |row: &Vec<_>| {
            let alike = row.chunk_by(|&a, &b| pattern.rows_below(a) == pattern.rows_below(b));
            alike.flat_map(|run| run.chunks(LONGEST_RUN)).map(|run| run.len() as u8).collect()
        };
        Self { runs: pattern.by_row.iter().map(runs).collect(), ..pattern }
    }

    /// The rows of a column's entries after this one.
    #[inline(always)]
    pub(super) fn rows_below(&self, (column, entry): (usize, usize)) -> &[usize] {
        &self.rows[entry + 1..self.starts[column + 1]]
    }

    /// Row `j`'s runs, up to the column `limit`.
    #[inline(always)]
    pub(super) fn runs(&self, j: usize, limit: usize) -> impl Iterator<Item = &[(usize, usize)]> {
        let row = &self.by_row[j][..];
        let mut rest = if limit < j { &row[..row.partition_point(|&(k, _)| k < limit)] } else { row };
        self.runs[j].iter().map_while(move |&length| rest.split_off(..usize::from(length).min(rest.len().max(1))))
    }

    /// The pattern of the unknowns from `first` on, renumbered from zero.
    pub fn trailing(&self, first: usize) -> Self {
        let column = |j| self.rows[self.column(j)].iter().map(|i| i - first).collect();
        Self::of(&(first..self.size()).map(column).collect())
    }

    #[inline(always)]
    pub fn size(&self) -> usize {
        self.by_row.len()
    }

    #[inline(always)]
    pub(super) fn column(&self, j: usize) -> Range<usize> {
        self.starts[j]..self.starts[j + 1]
    }

    /// The place of (i, j) in a [`Symmetric`]. The graph must have coupled the two.
    pub fn place(&self, i: usize, j: usize) -> usize {
        if i == j {
            return i;
        }
        let column = self.column(i.min(j));
        let offset = self.rows[column.clone()].binary_search(&i.max(j));
        self.size() + column.start + offset.expect("the graph couples every assembled pair")
    }

    /// The place of (row, column) in a matrix for [`super::Lu`].
    pub fn general_place(&self, row: usize, column: usize) -> usize {
        self.place(row, column) + if column > row { self.rows.len() } else { 0 }
    }

    pub fn filled<T: Clone>(&self, value: T) -> Symmetric<T> {
        Symmetric(vec![value; self.size() + self.rows.len()])
    }
}

/// The diagonal, then the entries of a [`Pattern`].
#[derive(Clone)]
pub struct Symmetric<T = f64>(pub Vec<T>);

impl Symmetric {
    /// xᵀ A x.
    pub fn quadratic_form(&self, pattern: &Pattern, x: &[f64]) -> f64 {
        self.product(pattern, x).iter().zip(x).map(|(a, x)| a * x).sum()
    }

    /// A x.
    pub fn product(&self, pattern: &Pattern, x: &[f64]) -> Vec<f64> {
        let (diagonal, below) = self.0.split_at(pattern.size());
        let mut product: Vec<_> = diagonal.iter().zip(x).map(|(a, x)| a * x).collect();
        for (j, entry) in (0..pattern.size()).flat_map(|j| pattern.column(j).map(move |entry| (j, entry))) {
            product[pattern.rows[entry]] += below[entry] * x[j];
            product[j] += below[entry] * x[pattern.rows[entry]];
        }
        product
    }

    /// With its entries above the diagonal written out, as [`super::Lu`] takes it.
    pub fn general(&self, pattern: &Pattern) -> Self {
        Self([&self.0, &self.0[pattern.size()..]].concat())
    }

    pub fn add_scaled(&mut self, other: &Self, scale: f64) {
        for (value, other) in self.0.iter_mut().zip(&other.0) {
            *value += scale * other;
        }
    }

    pub fn add_diagonal(&mut self, diagonal: &[f64], scale: f64) {
        for (value, other) in self.0.iter_mut().zip(diagonal) {
            *value += scale * other;
        }
    }
}
