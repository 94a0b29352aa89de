//! A spring in series with a dashpot of force c·sign(v)·|v|^exponent (Maxwell's model).
//!
//! The dashpot's stroke follows the trapezoidal rule, which is of second order and creates no
//! energy at any step.

use super::response::Uniaxial;
use crate::lanes::*;

pub const MEMORY: usize = 2;

const MOST_ITERATIONS: usize = 30;

parameters! {
    Viscous { stiffness, coefficient, exponent }
}

#[inline(always)]
pub fn respond<S: Simd>(
    law: &Viscous<Lanes<S>>,
    [stroke, velocity]: [Lanes<S>; MEMORY],
    deformation: Lanes<S>,
    dt: f64,
) -> Uniaxial<S, MEMORY> {
    let simd = deformation.simd;
    let zero = splat(simd, 0.0);
    let one = splat(simd, 1.0);
    if dt.is_infinite() {
        return (zero, zero, [deformation, zero]);
    }
    // The spring and this half step's slip share `stretch`: F/k + v dt/2 = stretch.
    let coasted = fma(velocity, 0.5 * dt, stroke);
    let stretch = deformation - coasted;
    let size = stretch.abs().max(1e-100);
    // With y = ln |v|, the two shares of it are exp(exponent y + spring) and exp(y + slip).
    let spring = ln(law.coefficient / (law.stiffness * size));
    let slip = ln(splat(simd, 0.5 * dt) / size);
    // The log of their sum is convex in y, so Newton's method from above cannot fail.
    let mut y = (-spring / law.exponent).min(-slip);
    let mut spring_share = one;
    let mut slip_share = zero;
    for _ in 0..MOST_ITERATIONS {
        spring_share = exp(fma(law.exponent, y, spring).max(-200.0));
        slip_share = exp((y + slip).max(-200.0));
        let sum = spring_share + slip_share;
        let open = (sum - 1.0).abs().simd_gt(1e-13);
        if open.all_false() {
            break;
        }
        let slope = fma(law.exponent, spring_share, slip_share) / sum;
        y = open.select(y - ln(sum) / slope, y);
    }
    let stiff = law.exponent * spring_share;
    let slipped = stretch * slip_share;
    (
        law.stiffness * stretch * spring_share,
        law.stiffness * stiff / (stiff + slip_share),
        [coasted + slipped, slipped * (2.0 / dt)],
    )
}
