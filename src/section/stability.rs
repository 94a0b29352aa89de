//! A steel member's own buckling (EN 1993-1-1 §6.3, with annex B's factors).

use std::f64::consts::PI;

use super::inputs::{STRESS, TAGS};
use super::{Factors, Profile, Section, Steel};
use crate::words::say;
use crate::working::{Number, Worked};

/// α of curves c and d, which hold for welded plates.
const CURVE_C: f64 = 0.49;
const CURVE_D: f64 = 0.76;
/// C₁ of a moment that falls to nothing along the member.
const GRADIENT: f64 = 1.75;

/// A steel member under its axial force.
pub struct Strut {
    is_round: bool,
    /// Along each axis: the axial force over the resistance to buckling,
    axial_shares: [Number; 2],
    /// the factor on the moment,
    moment_factors: [Number; 2],
    /// and M_Rd.
    resistances: [Number; 2],
}

/// χ.
fn reduction(slenderness: &Number, imperfection: f64) -> Number {
    let phi = (0.5 * (1.0 + imperfection * (slenderness - 0.2) + slenderness.squared())).named("Φ", "1");
    let reduction = 1.0 / (&phi + (phi.squared() - slenderness.squared()).sqrt());
    reduction.min(1.0).named("χ", "1").citing("EN 1993-1-1 eq. 6.49")
}

impl Worked<'_, Section> {
    /// None for concrete. `held` is how far the member's head is held along each axis, from 0 to 1.
    pub fn strut(self, length: &Number, held: &[Number; 2], axial: &Number, factors: Factors) -> Option<Strut> {
        let steel = self.steel()?;
        let partial = factors.on_steel(self.sheet);
        let squash = (steel.effective_area() * steel.fy()).named("N_Rk", "kN");
        let flange = if let Profile::I { flange, .. } = steel.profile { Some(flange) } else { None };
        let critical = [0, 1].map(|axis| self.critical_force(axis, (2.0 - &held[axis]) * length).tagged(TAGS[axis]));
        let slenderness = [0, 1].map(|axis| (&squash / &critical[axis]).sqrt().named("λ", "1").tagged(TAGS[axis]));
        let axial_shares = [0, 1].map(|axis| {
            let curve = if axis == 1 && flange > Some(0.04) { CURVE_D } else { CURVE_C };
            let share = axial.max(0.0) * &partial / (&squash * reduction(&slenderness[axis], curve));
            share.named("n", "1").tagged(TAGS[axis])
        });
        let resistances = [0, 1].map(|axis| self.design_moment(axis, &Number::default(), factors).tagged(TAGS[axis]));
        let mut moment_factors = [0, 1].map(|axis| {
            let growth = 1.0 + (2.0 * &slenderness[axis] - 0.6).clamp(0.0, 1.4) * &axial_shares[axis];
            ((0.9 - 0.3 * &held[axis]) * growth).named("k", "1").citing("EN 1993-1-1 annex B").tagged(TAGS[axis])
        });
        // An I bent along its web may also twist sideways.
        if let Some(flange) = flange {
            let twisting = self.lateral_reduction(steel, flange, &critical[1], &resistances[0] * &partial);
            // Table B.2's k_zy is near 1, but below λ = 0.4 it falls to 0.6.
            moment_factors[0] = (moment_factors[0].max((0.6 + &slenderness[1]).min(1.0)) / twisting).named("k_LT", "1");
        }
        Some(Strut { is_round: self.is_round(), axial_shares, moment_factors, resistances })
    }

    fn critical_force(self, axis: usize, length: Number) -> Number {
        let gross = self.gross();
        let modulus = self.sheet.prescribed("E", gross.young, STRESS, say!(InputSteelModulus));
        let inertia = self.sheet.measured("I", [gross.iy, gross.iz][axis], "m^4", say!(InputInertia));
        (PI * PI * modulus * inertia / length.named("L_cr", "m").squared()).named("N_cr", "kN")
    }

    /// χ_LT, from the `lateral` critical force and the characteristic `resistance` to bending.
    fn lateral_reduction(self, steel: Worked<Steel>, flange: f64, lateral: &Number, resistance: Number) -> Number {
        let gross = self.gross();
        let modulus = self.sheet.prescribed("G", gross.shear, STRESS, say!(InputShearModulus));
        let constant = self.sheet.measured("I_t", gross.j, "m^4", say!(InputTorsionConstant));
        let warping = 0.25 * (steel.size(0) - steel.plate("t_f", flange)).squared();
        let critical = (GRADIENT * lateral * (warping + modulus * constant / lateral).sqrt()).named("M_cr", "kN m");
        let curve = if steel.outline.size(0) > 2.0 * steel.outline.size(1) { CURVE_D } else { CURVE_C };
        reduction(&(resistance / critical).sqrt().named("λ", "1"), curve).tagged("LT")
    }
}

impl Strut {
    /// The left side of eq. 6.61 and 6.62, with the worse χ in both. The `moments` have the sway's second-order effects.
    pub fn usage(&self, moments: &[Number; 2]) -> Number {
        let [along, across] = [0, 1].map(|axis| &self.moment_factors[axis] * &moments[axis] / &self.resistances[axis]);
        let bending = if self.is_round { along.hypot(across) } else { along + across };
        (self.axial_shares[0].max(&self.axial_shares[1]) + bending).named("u", "1").citing("EN 1993-1-1 eq. 6.61, 6.62")
    }
}
