//! Static condensation: the interior unknowns are factored once, for all lanes and steps.

use super::{Factor, Pattern, Rows, Symmetric};
use crate::lanes::*;

pub struct Condensed {
    /// -L, in the interior columns.
    forward: Rows,
    /// -Lᵀ, in the interior rows.
    backward: Rows,
    inverse_pivots: Vec<f64>,
    /// The Schur complement, on the trailing pattern.
    pub schur: Symmetric,
}

impl Condensed {
    pub fn new(pattern: &Pattern, matrix: &Symmetric, interior: usize) -> Self {
        let mut factor = Factor::of(pattern, matrix, interior);
        let (mut diagonal, mut below) = (Vec::new(), Vec::new());
        for j in interior..pattern.size() {
            diagonal.push(factor.reduce(pattern, matrix, j, interior));
            below.extend(pattern.rows[pattern.column(j)].iter().map(|&i| factor.column[i]));
        }
        let (mut forward, mut backward) = (Rows::default(), Rows::default());
        for row in &pattern.by_row {
            let within = row.iter().take_while(|(j, _)| *j < interior);
            forward.push(within.map(|&(j, entry)| (j, -factor.below[entry])));
        }
        for j in 0..interior {
            // The newest unknown comes last, so that the sum need not wait for it.
            let entries = pattern.column(j).rev();
            backward.push(entries.map(|entry| (pattern.rows[entry], -factor.below[entry])));
        }
        Self {
            forward,
            backward,
            inverse_pivots: factor.inverse_pivots[..interior].to_vec(),
            schur: Symmetric([diagonal, below].concat()),
        }
    }

    /// Sweeps `loads` forward. Those beyond the interior become the condensed system's.
    #[inline(always)]
    pub fn condense<S: Simd>(&self, loads: &mut [Lanes<S>]) {
        for i in 0..loads.len() {
            loads[i] = self.forward.add_product(i, loads, loads[i]);
        }
    }

    /// Fills the interior of `x`, given its condensed unknowns and the swept `loads`.
    #[inline(always)]
    pub fn expand<S: Simd>(&self, loads: &[Lanes<S>], x: &mut [Lanes<S>]) {
        for (i, &inverse) in self.inverse_pivots.iter().enumerate().rev() {
            x[i] = self.backward.add_product(i, x, loads[i] * inverse);
        }
    }
}
