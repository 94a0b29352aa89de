//! A steel member's own buckling (EN 1993-1-1 §6.3, with annex B's factors).

use std::f64::consts::PI;

use super::{Factors, Material, Profile, Section};

/// α of curves c and d, which hold for welded plates.
const CURVES: [f64; 2] = [0.49, 0.76];
/// C₁ of a moment that falls to nothing along the member.
const GRADIENT: f64 = 1.75;

/// χ of eq. 6.49 and 6.56.
fn reduction(slenderness: f64, imperfection: f64) -> f64 {
    let phi = 0.5 * (1.0 + imperfection * (slenderness - 0.2) + slenderness * slenderness);
    (phi + (phi * phi - slenderness * slenderness).sqrt()).recip().min(1.0)
}

impl Section {
    /// The left side of eq. 6.61 and 6.62, with the worse χ in both; none for concrete. The `moments` have the
    /// sway's second-order effects. `held` is how far the member's head is held along each axis, from 0 to 1.
    pub fn buckling(
        &self,
        length: f64,
        held: [f64; 2],
        axial: f64,
        moments: [f64; 2],
        factors: Factors,
    ) -> Option<f64> {
        let Material::Steel(steel) = &self.material else {
            return None;
        };
        let (gross, squash) = (self.gross(), steel.effective_area() * steel.fyn);
        let lengths = held.map(|held| (2.0 - held) * length);
        let critical = |axis: usize| PI * PI * gross.young * [gross.iy, gross.iz][axis] / lengths[axis].powi(2);
        let flange = if let Profile::I { flange, .. } = steel.profile { Some(flange) } else { None };
        let slenderness = [0, 1].map(|axis| (squash / critical(axis)).sqrt());
        let shares = [0, 1].map(|axis| {
            let curve = CURVES[usize::from(axis == 1 && flange > Some(0.04))];
            axial.max(0.0) * factors.steel / (squash * reduction(slenderness[axis], curve))
        });
        let [along, across] = [0, 1].map(|axis| {
            let resistance = self.design_moment(axis, 0.0, factors);
            let factor =
                (0.9 - 0.3 * held[axis]) * (1.0 + (2.0 * slenderness[axis] - 0.6).clamp(0.0, 1.4) * shares[axis]);
            // An I bent along its web may also twist sideways.
            let factor = flange.filter(|_| axis == 0).map_or(factor, |flange| {
                let (depth, lateral) = (steel.outline.size(0), critical(1));
                let elastic =
                    GRADIENT * lateral * (0.25 * (depth - flange).powi(2) + gross.shear * gross.j / lateral).sqrt();
                let curve = CURVES[usize::from(depth > 2.0 * steel.outline.size(1))];
                // Table B.2's k_zy is near 1, but below λ = 0.4 it falls to 0.6.
                factor.max((0.6 + slenderness[1]).min(1.0))
                    / reduction((resistance * factors.steel / elastic).sqrt(), curve)
            });
            factor * moments[axis] / resistance
        });
        Some(shares[0].max(shares[1]) + if self.is_round() { libm::hypot(along, across) } else { along + across })
    }
}
