//! Concrete under cycles: the curve of NCSP-07 annex 3, no tension, and straight unloading to the
//! plastic strain of Karsan and Jirsa (1969). Compression is positive.

use super::response::Uniaxial;
use crate::lanes::*;

/// The largest strain, its stress, and the slope of unloading.
pub const MEMORY: usize = 3;

/// Cover has lost all its stress at this multiple of its spalling strain. A sudden loss would
/// leave some steps without equilibrium.
const SPALLED: f64 = 10.0 / 7.0;

parameters! {
    /// In kN and m.
    Concrete {
        strength,
        peak_strain,
        modulus,
        /// The strain at which it starts to fall off. A core's is out of reach: the check of rotation judges it.
        spalling,
    }
}

impl Concrete {
    /// The stress on first loading, before any spalling.
    pub fn stress(&self, strain: f64) -> f64 {
        let r = self.modulus / (self.modulus - self.strength / self.peak_strain);
        let x = strain / self.peak_strain;
        if x > 0.0 { self.strength * x * r / (r - 1.0 + libm::exp(r * libm::log(x))) } else { 0.0 }
    }
}

#[inline(always)]
pub fn respond<S: Simd>(law: &Concrete<Lanes<S>>, memory: [Lanes<S>; MEMORY], strain: Lanes<S>) -> Uniaxial<S, MEMORY> {
    let zero = splat(strain.simd, 0.0);
    let one = splat(strain.simd, 1.0);
    let [largest, largest_stress, release] = memory;
    let unloaded = fma(release, strain - largest, largest_stress).max(zero);
    let inner = unloaded.simd_gt(zero).select(release, zero);
    let extends = strain.simd_ge(largest);
    if extends.all_false() {
        return (unloaded, inner, memory);
    }
    let secant = law.strength / law.peak_strain;
    let r = law.modulus / (law.modulus - secant);
    let x = (strain / law.peak_strain).max(zero);
    let power = exp((r * ln(x)).max(-200.0).min(200.0));
    let inverse = one / (r - 1.0 + power);
    let whole = law.strength * x * r * inverse;
    let fade = one / (law.spalling * (SPALLED - 1.0));
    let kept = ((law.spalling * SPALLED - strain) * fade).max(zero).min(one);
    let fading = (kept.simd_gt(zero) & kept.simd_lt(one)).select(whole * fade, zero);
    let stress = whole * kept;
    let tangent = secant * r * (r - 1.0) * (one - power) * inverse * inverse * kept - fading;

    let plastic = x.simd_lt(2.0).select(fma(x, 0.145, 0.13) * x, fma(x - 2.0, 0.707, 0.834)) * law.peak_strain;
    let slope = (stress / (strain - plastic).max(1e-30)).min(law.modulus);
    (
        extends.select(stress, unloaded),
        extends.select(tangent, inner),
        [largest.max(strain), extends.select(stress, largest_stress), extends.select(slope, release)],
    )
}
