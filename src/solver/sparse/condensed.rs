//! Static condensation: the interior unknowns are factored once, for all steps.

use super::{Factor, Pattern, Rows, Symmetric};
use crate::lanes::*;

#[derive(Clone, PartialEq)]
pub struct Condensed<C = f64> {
    /// -L, in the interior columns.
    forward: Rows<C>,
    /// -Lᵀ, in the interior rows.
    backward: Rows<C>,
    inverse_pivots: Vec<C>,
}

impl Condensed {
    /// With the Schur complement, on the trailing pattern.
    pub fn new(pattern: &Pattern, matrix: &Symmetric, interior: usize) -> (Self, Symmetric) {
        let mut factor = Factor::of(pattern, matrix, interior);
        let (mut diagonal, mut below) = (Vec::new(), Vec::new());
        // Dispatching gives `mul_add` its instruction.
        dispatch!(Level::new(), _ => {
            for j in interior..pattern.size() {
                diagonal.push(factor.reduce(pattern, matrix, j, interior));
                below.extend(pattern.rows[pattern.column(j)].iter().map(|&i| factor.column[i]));
            }
        });
        let forward = pattern
            .by_row
            .iter()
            .map(|row| row.iter().take_while(|(j, _)| *j < interior).map(|&(j, entry)| (j, -factor.below[entry])));
        // The newest unknown comes last, so that the sum need not wait for it.
        let backward =
            (0..interior).map(|j| pattern.column(j).rev().map(|entry| (pattern.rows[entry], -factor.below[entry])));
        let condensed = Self {
            forward: Rows::new(forward),
            backward: Rows::new(backward),
            inverse_pivots: factor.inverse_pivots[..interior].to_vec(),
        };
        (condensed, Symmetric([diagonal, below].concat()))
    }

    pub fn without_zeros(&self) -> Self {
        Self {
            forward: self.forward.without_zeros(),
            backward: self.backward.without_zeros(),
            inverse_pivots: self.inverse_pivots.clone(),
        }
    }
}

impl<C: Copy> Condensed<C> {
    pub fn map<U>(&self, convert: &mut impl FnMut(C) -> U) -> Condensed<U> {
        Condensed {
            forward: self.forward.map(convert),
            backward: self.backward.map(convert),
            inverse_pivots: each(&self.inverse_pivots, convert),
        }
    }

    /// Sweeps `loads` forward. Those beyond the interior become the condensed system's.
    #[inline(always)]
    pub fn condense<S: Simd>(&self, loads: &mut [Lanes<S>])
    where
        C: Coefficient<S>,
    {
        for i in 0..loads.len() {
            loads[i] = self.forward.add_product(i, loads, loads[i]);
        }
    }

    /// Fills the interior of `x`, given its condensed unknowns and the swept `loads`.
    #[inline(always)]
    pub fn expand<S: Simd>(&self, loads: &[Lanes<S>], x: &mut [Lanes<S>])
    where
        C: Coefficient<S>,
    {
        for (i, &inverse) in self.inverse_pivots.iter().enumerate().rev() {
            x[i] = self.backward.add_product(i, x, inverse.times(loads[i]));
        }
    }
}
