//! Static condensation: the interior unknowns are factored once, for all steps.

use std::sync::Arc;

use super::{Factor, Pattern, Symmetric};
use crate::lanes::*;

/// The terms that a sweep's sums may each have, their row's own included.
const WIDTHS: [usize; 3] = [3, 4, 6];

/// The two triangular sweeps of a pattern, as lists of sums that are all alike: rows of
/// differing lengths would cost a mispredicted branch each.
#[derive(PartialEq, Eq)]
pub struct Schedule {
    interior: usize,
    forward: Sweep,
    backward: Sweep,
}

#[derive(PartialEq, Eq)]
struct Sweep {
    width: usize,
    /// Each term's unknown. A sum's first is its row's own.
    places: Vec<u32>,
    weights: Vec<Weight>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Weight {
    InversePivot(usize),
    One,
    /// Less this entry of L.
    Entry(usize),
    Zero,
}

impl Sweep {
    /// Each of the `rows` has its terms, and comes after the rows that those draw on. Sums go
    /// by the length of the chain that they end, so that none waits for the one before it.
    fn new(size: usize, rows: Vec<(usize, Vec<(usize, usize)>)>) -> Self {
        let count = |terms: usize, width: usize| terms.div_ceil(width - 1).max(1);
        let cost = |&width: &usize| rows.iter().map(|row| count(row.1.len(), width) * (width + 1)).sum::<usize>();
        let width = WIDTHS.into_iter().min_by_key(cost).unwrap_or(WIDTHS[0]);
        let mut depths = vec![0; size];
        let mut sums = Vec::new();
        for (i, mut terms) in rows {
            // The newest unknown comes last, so that the sum need not wait for it.
            terms.sort_by_key(|&(j, _)| depths[j]);
            let mut padded = vec![(i, Weight::Zero); count(terms.len(), width) * (width - 1) - terms.len()];
            padded.extend(terms.iter().map(|&(j, entry)| (j, Weight::Entry(entry))));
            for (part, terms) in padded.chunks(width - 1).enumerate() {
                let sum = [&[(i, if part == 0 { Weight::InversePivot(i) } else { Weight::One })], terms].concat();
                depths[i] = 1 + sum.iter().fold(0, |depth, &(j, _)| depths[j].max(depth));
                sums.push((depths[i], sum));
            }
        }
        sums.sort_by_key(|sum| sum.0);
        let (places, weights) = sums.into_iter().flat_map(|sum| sum.1).map(|(j, weight)| (j as u32, weight)).unzip();
        Self { width, places, weights }
    }

    /// Unless it is `SCALED`, a row's own weight is one.
    #[inline(always)]
    fn apply<S: Simd, C: Coefficient<S>, const SCALED: bool>(&self, weights: &[C], x: &mut [Lanes<S>]) {
        match self.width {
            3 => add_up::<S, C, 3, SCALED>(&self.places, weights, x),
            4 => add_up::<S, C, 4, SCALED>(&self.places, weights, x),
            _ => add_up::<S, C, 6, SCALED>(&self.places, weights, x),
        }
    }
}

#[inline(always)]
fn add_up<S: Simd, C: Coefficient<S>, const WIDTH: usize, const SCALED: bool>(
    places: &[u32],
    weights: &[C],
    x: &mut [Lanes<S>],
) {
    for (places, weights) in places.as_chunks::<WIDTH>().0.iter().zip(weights.as_chunks::<WIDTH>().0) {
        let row = places[0] as usize;
        let mut sum = if SCALED { weights[0].times(x[row]) } else { x[row] };
        for k in 1..WIDTH {
            sum = fma(x[places[k] as usize], weights[k], sum);
        }
        x[row] = sum;
    }
}

impl Schedule {
    pub fn new(pattern: &Pattern, interior: usize) -> Self {
        let left =
            |i: usize| (i, pattern.by_row[i].iter().copied().take_while(|&(j, _)| j < interior).collect::<Vec<_>>());
        let below = |j: usize| (j, pattern.column(j).map(|entry| (pattern.rows[entry], entry)).collect());
        Self {
            interior,
            forward: Sweep::new(
                pattern.size(),
                (0..pattern.size()).map(left).filter(|row| !row.1.is_empty()).collect(),
            ),
            backward: Sweep::new(pattern.size(), (0..interior).rev().map(below).collect()),
        }
    }
}

#[derive(Clone, PartialEq)]
pub struct Condensed<C = f64> {
    schedule: Arc<Schedule>,
    /// The weights of its sweeps.
    forward: Vec<C>,
    backward: Vec<C>,
}

impl Condensed {
    /// With the Schur complement, on the trailing pattern.
    pub fn new(pattern: &Pattern, schedule: &Arc<Schedule>, matrix: &Symmetric) -> (Self, Symmetric) {
        let interior = schedule.interior;
        let mut factor = Factor::of(pattern, matrix, interior);
        let mut diagonal = Vec::new();
        let mut below = Vec::new();
        // Dispatching gives `mul_add` its instruction.
        dispatch!(level(), _ => {
            for j in interior..pattern.size() {
                factor.begin(pattern, j, |place| matrix.0[place]);
                diagonal.push(factor.reduce(pattern, j, interior));
                below.extend(pattern.rows[pattern.column(j)].iter().map(|&i| factor.column[i]));
            }
        });
        let value = |weight: &Weight| match *weight {
            Weight::InversePivot(i) => factor.inverse_pivots[i],
            Weight::One => 1.0,
            Weight::Entry(entry) => -factor.below[entry],
            Weight::Zero => 0.0,
        };
        let [forward, backward] =
            [&schedule.forward, &schedule.backward].map(|sweep| sweep.weights.iter().map(value).collect());
        let condensed = Self { schedule: schedule.clone(), forward, backward };
        (condensed, Symmetric([diagonal, below].concat()))
    }
}

impl<C: Copy> Condensed<C> {
    pub fn map<U>(&self, convert: &mut impl FnMut(C) -> U) -> Condensed<U> {
        Condensed {
            schedule: self.schedule.clone(),
            forward: each(&self.forward, convert),
            backward: each(&self.backward, convert),
        }
    }

    /// Sweeps `loads` forward. Those beyond the interior become the condensed system's.
    #[inline(always)]
    pub fn condense<S: Simd>(&self, loads: &mut [Lanes<S>])
    where
        C: Coefficient<S>,
    {
        self.schedule.forward.apply::<S, C, false>(&self.forward, loads);
    }

    /// Turns the swept loads of the interior into its solution, given the condensed unknowns after them.
    #[inline(always)]
    pub fn expand<S: Simd>(&self, x: &mut [Lanes<S>])
    where
        C: Coefficient<S>,
    {
        self.schedule.backward.apply::<S, C, true>(&self.backward, x);
    }
}
