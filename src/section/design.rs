//! The design moment, by integration over the section (EN 1992-1-1 §6.1, EN 1993-1-1 §6.2.9).

use super::reinforced::Rebar;
use super::slices::{Slices, root};
use super::{MPA, Material, Section, steel};

/// The partial factors on materials.
#[derive(Clone, Copy, Debug)]
pub struct Factors {
    pub concrete: f64,
    pub steel: f64,
}

impl Section {
    /// M_Rd along an axis. Zero if the section cannot carry the `axial` force.
    pub fn design_moment(&self, axis: usize, axial: f64, factors: Factors) -> f64 {
        let plastic = self.plastic_moment(axis, axial, factors);
        match &self.material {
            Material::Concrete(_) => plastic,
            Material::Steel(section) => section.design_moment(axis, axial, section.fyn / factors.steel, plastic),
        }
    }

    /// M_Rd if no plate buckles.
    fn plastic_moment(&self, axis: usize, axial: f64, factors: Factors) -> f64 {
        let slices = Slices::new(self.outline(), axis);
        let size = self.outline().size(axis);
        let plastic = |modulus: f64, strength: f64| move |strain: f64| (modulus * strain).clamp(-strength, strength);
        let (slices, [peak, ultimate]) = match &self.material {
            Material::Concrete(section) => {
                let strength = section.fck() / factors.concrete;
                let [peak, ultimate, power] = parabola(section.fck() / MPA);
                let stress =
                    move |strain: f64| strength * (1.0 - libm::pow(1.0 - (strain / peak).clamp(0.0, 1.0), power));
                let bars = plastic(Rebar::MODULUS, section.steel.fyk() / factors.steel);
                (
                    slices
                        .with_pieces(&section.outline.pieces(section.void()), stress)
                        .with_bars(&section.each_bar(), bars),
                    [peak, ultimate],
                )
            }
            Material::Steel(section) => (
                slices.with_pieces(&section.pieces(), plastic(steel::MODULUS, section.fyn / factors.steel)),
                [steel::ULTIMATE_STRAIN; 2],
            ),
        };
        // From 0 to 1 the neutral axis crosses the section; from 1 to 2 the strains even out (EN 1992-1-1 figure 6.1).
        let forces = |stage: f64| {
            let (top, bottom) = if stage < 1.0 {
                (ultimate, ultimate * (1.0 - 1.0 / stage))
            } else {
                (ultimate + (peak - ultimate) * (stage - 1.0), peak * (stage - 1.0))
            };
            slices.forces(0.5 * (top + bottom), (top - bottom) / size)
        };
        forces(root(1e-3, 2.0, |stage| forces(stage)[0] - axial))[1].max(0.0)
    }
}

/// ε_c2, ε_cu2 and n of the parabola-rectangle (EN 1992-1-1 table 3.1), for f_ck in MPa.
pub(super) fn parabola(fck: f64) -> [f64; 3] {
    if fck <= 50.0 {
        return [0.002, 0.0035, 2.0];
    }
    // The table ends here.
    let fck = fck.min(90.0);
    let lack = ((90.0 - fck) / 100.0).powi(4);
    let ultimate = 0.0026 + 0.035 * lack;
    [(0.002 + 0.000_085 * libm::pow(fck - 50.0, 0.53)).min(ultimate), ultimate, 1.4 + 23.4 * lack]
}
