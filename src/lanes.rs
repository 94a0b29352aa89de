//! The vector type: eight independent numbers, one for each analysis or oscillator.
//!
//! Only operations that round alike on every instruction set are used, and none mixes lanes, so
//! a result does not depend on its lane, its neighbours or the processor. Functions on lanes are
//! `#[inline(always)]` and avoid closures: otherwise they lose the instruction set of their caller.

use std::f64::consts::{LN_2, LOG2_E, SQRT_2};
use std::sync::OnceLock;

pub use fearless_simd::prelude::*;
pub use fearless_simd::{Level, dispatch};
use fearless_simd::{f64x8, mask64x8, u64x8};

pub const LANES: usize = 8;
pub type Lanes<S> = f64x8<S>;
pub type Mask<S> = mask64x8<S>;

static LEVEL: OnceLock<Level> = OnceLock::new();

/// The instruction set in use: the processor's best, unless another was chosen first.
pub fn level() -> Level {
    *LEVEL.get_or_init(Level::new)
}

pub fn choose(level: Level) {
    LEVEL.get_or_init(|| level);
}

pub fn avx2() -> Option<Level> {
    #[cfg(any(target_arch = "x86", target_arch = "x86_64"))]
    return Level::new().as_avx2().map(Level::Avx2);
    #[cfg(not(any(target_arch = "x86", target_arch = "x86_64")))]
    None
}

#[inline(always)]
pub fn splat<S: Simd>(simd: S, value: f64) -> Lanes<S> {
    Lanes::splat(simd, value)
}

/// `a * b + c`, rounded once.
#[inline(always)]
pub fn fma<S: Simd>(a: Lanes<S>, b: impl SimdInto<Lanes<S>, S>, c: impl SimdInto<Lanes<S>, S>) -> Lanes<S> {
    #[cfg(any(target_arch = "x86", target_arch = "x86_64"))]
    if a.simd.level().as_avx2().is_none() {
        let b = b.simd_into(a.simd);
        let c = c.simd_into(a.simd);
        return emulated_fma(&a, &b, &c).simd_into(a.simd);
    }
    a.mul_add_precise(b, c)
}

/// For processors without the instruction. Inlined, it would triple the time to compile.
#[cfg(any(target_arch = "x86", target_arch = "x86_64"))]
#[inline(never)]
fn emulated_fma(a: &[f64; LANES], b: &[f64; LANES], c: &[f64; LANES]) -> [f64; LANES] {
    std::array::from_fn(|lane| a[lane].mul_add(b[lane], c[lane]))
}

#[inline(always)]
pub fn dot<S: Simd>(simd: S, a: &[Lanes<S>], b: &[Lanes<S>]) -> Lanes<S> {
    let mut sum = splat(simd, 0.0);
    for (&a, &b) in a.iter().zip(b) {
        sum = fma(a, b, sum);
    }
    sum
}

/// Keeps the largest size of `value` in `peak`.
#[inline(always)]
pub fn raise<S: Simd>(peak: &mut Lanes<S>, value: Lanes<S>) {
    // Peaks seldom rise, and a line of cache that is only read costs a third as much.
    if value.abs().simd_gt(*peak).any_true() {
        *peak = peak.max(value.abs());
    }
}

/// A number of a model: `f64` if all lanes share it, and [`Lanes`] if each has its own.
pub trait Coefficient<S: Simd>: Copy + SimdInto<Lanes<S>, S> {
    const BY_LANE: bool;
    fn new(simd: S, value: f64) -> Self;
    fn with(self, lane: usize, value: f64) -> Self;

    #[inline(always)]
    fn lanes(self, simd: S) -> Lanes<S> {
        self.simd_into(simd)
    }

    #[inline(always)]
    fn times(self, values: Lanes<S>) -> Lanes<S> {
        values * self.lanes(values.simd)
    }
}

impl<S: Simd> Coefficient<S> for f64 {
    const BY_LANE: bool = false;

    fn new(_: S, value: f64) -> Self {
        value
    }

    fn with(self, _: usize, _: f64) -> Self {
        self
    }
}

impl<S: Simd> Coefficient<S> for Lanes<S> {
    const BY_LANE: bool = true;

    fn new(simd: S, value: f64) -> Self {
        splat(simd, value)
    }

    fn with(mut self, lane: usize, value: f64) -> Self {
        self[lane] = value;
        self
    }
}

/// For the `map` of a type that holds coefficients.
pub fn each<C: Copy, U>(values: &[C], convert: &mut impl FnMut(C) -> U) -> Vec<U> {
    values.iter().map(|&value| convert(value)).collect()
}

/// Gives one lane of `$to` the numbers of `$from`, which has the same form. Both have a `map`.
macro_rules! load_lane {
    ($to:expr, $from:expr, $lane:expr) => {{
        let mut values = Vec::new();
        $from.map(&mut |value| values.push(value));
        let mut values = values.into_iter();
        $to = $to.map(&mut |old| Coefficient::<S>::with(old, $lane, values.next().expect("both have one form")));
    }};
}
pub(crate) use load_lane;

/// The lanes in which a mask is true.
pub fn lanes_of<S: Simd>(mask: Mask<S>) -> impl Iterator<Item = usize> {
    let bits = mask.to_bitmask();
    (0..LANES).filter(move |lane| bits >> lane & 1 == 1)
}

/// Adding 2^52 to a small whole number leaves that number in the low bits.
const TWO_TO_52: f64 = 4_503_599_627_370_496.0;

/// Of whole numbers below 2^52.
#[inline(always)]
pub fn whole_numbers<S: Simd>(x: Lanes<S>) -> u64x8<S> {
    let bits: u64x8<S> = (x + TWO_TO_52).to_bits();
    bits ^ TWO_TO_52.to_bits()
}

/// What `LN_2` lacks of ln 2.
const LN_2_REST: f64 = 2.319_046_813_846_299_6e-17;

/// e^x, with x held within ±700 so that the result is always a normal number.
#[inline(always)]
pub fn exp<S: Simd>(x: Lanes<S>) -> Lanes<S> {
    let x = x.max(-700.0).min(700.0);
    let twos = (x * LOG2_E).round_ties_even();
    let rest = fma(twos, -LN_2_REST, fma(twos, -LN_2, x));
    // Taylor's series on |rest| <= ln 2 / 2; the first term left out is below 1e-17.
    const TERMS: [f64; 14] = {
        let mut terms = [1.0; 14];
        let mut n = 1;
        while n < terms.len() {
            terms[n] = terms[n - 1] / n as f64;
            n += 1;
        }
        terms
    };
    let exponent: u64x8<S> = (twos + (TWO_TO_52 + 1023.0)).to_bits();
    polynomial(rest, &TERMS) * Lanes::from_bits(exponent << 52)
}

/// ln x, for x >= 0. Zero gives about -709.
#[inline(always)]
pub fn ln<S: Simd>(x: Lanes<S>) -> Lanes<S> {
    let bits: u64x8<S> = x.to_bits();
    let twos = Lanes::from_bits((bits >> 52) | TWO_TO_52.to_bits()) - (TWO_TO_52 + 1023.0);
    let mantissa = Lanes::from_bits((bits & ((1u64 << 52) - 1)) | 1f64.to_bits());
    let high = mantissa.simd_gt(SQRT_2);
    let mantissa = high.select(mantissa * 0.5, mantissa);
    let twos = high.select(twos + 1.0, twos);
    // ln m = 2 atanh z, with |z| < 0.172.
    const TERMS: [f64; 11] = {
        let mut terms = [0.0; 11];
        let mut n = 0;
        while n < terms.len() {
            terms[n] = 2.0 / (2 * n + 1) as f64;
            n += 1;
        }
        terms
    };
    let z = (mantissa - 1.0) / (mantissa + 1.0);
    fma(twos, LN_2, z * polynomial(z * z, &TERMS))
}

/// Horner's rule; `terms` rise in power.
#[inline(always)]
fn polynomial<S: Simd, const N: usize>(x: Lanes<S>, terms: &[f64; N]) -> Lanes<S> {
    let mut sum = splat(x.simd, terms[N - 1]);
    for &term in terms[..N - 1].iter().rev() {
        sum = fma(sum, x, term);
    }
    sum
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn exp_and_ln_agree_with_the_standard_library() {
        for step in -6900..=6900 {
            let x = f64::from(step) * 0.1003;
            let (e, l) = dispatch!(Level::new(), simd => {
                (exp(splat(simd, x))[3], ln(splat(simd, x.exp()))[5])
            });
            assert!((e / x.exp() - 1.0).abs() < 1e-15, "exp {x}");
            assert!((l - x.exp().ln()).abs() <= 1e-15 * x.abs(), "ln {x}");
        }
    }
}
