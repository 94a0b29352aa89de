//! Design resistances, to the rules of EN 1992-1-1 and EN 1993-1-1 that the Código Estructural takes up.

use std::f64::consts::FRAC_2_PI;

use super::reinforced::{Rebar, Reinforced, disc};
use super::slices::{Slices, root};
use super::{MPA, Material, Outline, Profile, Section, steel};

/// The partial factors on materials.
#[derive(Clone, Copy, Debug)]
pub struct Factors {
    pub concrete: f64,
    pub steel: f64,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Zone {
    /// The confined core alone, with struts at 45° (NCSP-07 §5.3.1.3).
    Hinge,
    /// The whole section with the best angle of struts, and the hoops that lie beyond the hinges.
    Protected,
}

/// The limits on cot θ (EN 1992-1-1 §6.2.3). The upper one is that of EHE §44.2.3, to which NCSP-07 refers.
const STRUTS: [f64; 2] = [1.0, 2.0];

impl Section {
    /// M_Rd along an axis. Zero if the section cannot carry the `axial` force.
    pub fn design_moment(&self, axis: usize, axial: f64, factors: Factors) -> f64 {
        let plastic = self.plastic_moment(axis, axial, factors);
        match &self.material {
            Material::Concrete(_) => plastic,
            Material::Steel(section) => section.design_moment(axis, axial, section.fyn / factors.steel, plastic),
        }
    }

    /// N_Rd of the section in compression. The member's own buckling is not in it.
    pub fn axial_resistance(&self, factors: Factors) -> f64 {
        match &self.material {
            Material::Concrete(section) => {
                // An even strain goes no further than ε_c2 (EN 1992-1-1 §6.1).
                let bars = (Rebar::MODULUS * parabola(section.fck() / MPA)[0]).min(section.steel.fyk() / factors.steel);
                self.gross().area * section.fck() / factors.concrete + section.bar_area() * bars
            }
            Material::Steel(section) => section.effective_area() * section.fyn / factors.steel,
        }
    }

    /// M_Rd if no plate buckles.
    fn plastic_moment(&self, axis: usize, axial: f64, factors: Factors) -> f64 {
        let (slices, size) = (Slices::new(self.outline(), axis), self.outline().size(axis));
        let plastic = |modulus: f64, strength: f64| move |strain: f64| (modulus * strain).clamp(-strength, strength);
        let (slices, [peak, ultimate]) = match &self.material {
            Material::Concrete(section) => {
                let (strength, [peak, ultimate, power]) =
                    (section.fck() / factors.concrete, parabola(section.fck() / MPA));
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

    /// The exponent a of (M_x/M_Rx)^a + (M_y/M_Ry)^a ≤ 1 (EN 1992-1-1 §5.8.9). Steel's is the safe 1.
    pub fn interaction(&self, axial: f64, factors: Factors) -> f64 {
        match self.concrete() {
            _ if self.is_round() => 2.0,
            None => 1.0,
            Some(section) => {
                let squash = self.gross().area * section.fck() / factors.concrete
                    + section.bar_area() * section.steel.fyk() / factors.steel;
                let share = (axial / squash).clamp(0.1, 1.0);
                if share < 0.7 { 1.0 + (share - 0.1) / 1.2 } else { 1.5 + (share - 0.7) / 0.6 }
            }
        }
    }

    /// V_Rd along an axis.
    pub fn shear_resistance(&self, axis: usize, zone: Zone, factors: Factors) -> f64 {
        let section = match &self.material {
            Material::Concrete(section) => section,
            Material::Steel(section) => {
                return section.effective_shear_area(axis) * section.fyn / (3f64.sqrt() * factors.steel);
            }
        };
        let (hoops, lost) = (&section.hoops, if zone == Zone::Hinge { section.core_inset() } else { 0.0 });
        let spacing = hoops.beyond.filter(|_| zone == Zone::Protected).map_or(hoops.spacing, |beyond| beyond.1);
        let web = section.wall.map_or(section.outline.size(1 - axis) - 2.0 * lost, |wall| 2.0 * (wall - 2.0 * lost));
        // EN 1992-1-1 eq. 6.8 and 6.9, each for a lever arm of one.
        let ties = hoops.area(axis) / spacing * hoops.fym / Rebar::MEAN / factors.steel;
        let struts = web * section.strut_strength(factors);
        let cot =
            if zone == Zone::Hinge { 1.0 } else { (struts / ties - 1.0).max(0.0).sqrt().clamp(STRUTS[0], STRUTS[1]) };
        section.lever_arm(axis, lost) * (ties * cot).min(struts / (cot + 1.0 / cot))
    }

    /// T_Rd of the thin wall that stands for the section (EN 1992-1-1 §6.3.2, EN 1993-1-1 §6.2.7).
    pub fn torsion_resistance(&self, factors: Factors) -> f64 {
        let enclosed = |wall: f64| 2.0 * self.outline().inset(0.5 * wall).area();
        let section = match &self.material {
            Material::Concrete(section) => section,
            Material::Steel(section) => {
                let modulus = match section.profile {
                    Profile::Closed(wall) => enclosed(wall) * wall,
                    Profile::I { flange, web } => section.torsion() / flange.max(web),
                };
                return modulus * section.fyn / (3f64.sqrt() * factors.steel);
            }
        };
        let (hoops, [depth, width]) = (&section.hoops, [0, 1].map(|axis| section.outline.size(axis)));
        // The area over the perimeter, for a circle too.
        let solid = (0.5 * depth * width / (depth + width)).max(2.0 * section.bar_inset());
        let wall = solid.min(section.wall.unwrap_or(0.5 * depth.min(width)));
        let spacing = hoops.beyond.map_or(hoops.spacing, |beyond| beyond.1);
        let ties = disc(hoops.diameter) / spacing * hoops.fym / Rebar::MEAN / factors.steel;
        let struts = wall * section.strut_strength(factors);
        // The longitudinal bars are spent on flexure, so the struts are never flatter than 45°.
        enclosed(wall) * ties.min(0.5 * struts)
    }
}

impl Reinforced {
    /// ν f_cd.
    pub fn strut_strength(&self, factors: Factors) -> f64 {
        0.6 * (1.0 - self.fck() / (250.0 * MPA)) * self.fck() / factors.concrete
    }

    /// 0.9 d, once a thickness is `lost` from the faces. A circle's d is r + 2 r_s/π (EN 1998-2 §5.6.3).
    pub fn lever_arm(&self, axis: usize, lost: f64) -> f64 {
        let half = 0.5 * self.outline.size(axis);
        let to_bars = (half - self.bar_inset()) * if let Outline::Circle(_) = self.outline { FRAC_2_PI } else { 1.0 };
        0.9 * (half - lost + to_bars)
    }
}

/// ε_c2, ε_cu2 and n of the parabola-rectangle (EN 1992-1-1 table 3.1), for f_ck in MPa.
fn parabola(fck: f64) -> [f64; 3] {
    if fck <= 50.0 {
        return [0.002, 0.0035, 2.0];
    }
    // The table ends here.
    let fck = fck.min(90.0);
    let lack = ((90.0 - fck) / 100.0).powi(4);
    let ultimate = 0.0026 + 0.035 * lack;
    [(0.002 + 0.000_085 * libm::pow(fck - 50.0, 0.53)).min(ultimate), ultimate, 1.4 + 23.4 * lack]
}
