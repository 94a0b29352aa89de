//! Design resistances, to the rules of EN 1992-1-1 and EN 1993-1-1 that the Código Estructural takes up.

use std::f64::consts::FRAC_2_PI;

use super::design::parabola;
use super::inputs::STRESS;
use super::{Factors, MPA, Material, Outline, Profile, Rebar, Reinforced, Section, Steel};
use crate::words::say;
use crate::working::{Number, Sheet, Worked};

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
    pub fn axial_ratio(&self, axial: f64) -> f64 {
        Sheet::Off.of(self).axial_ratio(&axial.into()).value()
    }

    pub fn axial_resistance(&self, factors: Factors) -> f64 {
        Sheet::Off.of(self).axial_resistance(factors).value()
    }

    pub fn shear_resistance(&self, axis: usize, zone: Zone, factors: Factors) -> f64 {
        Sheet::Off.of(self).shear_resistance(axis, zone, factors).value()
    }
}

impl Worked<'_, Section> {
    /// η_k; zero for steel, to which it does not apply.
    pub fn axial_ratio(self, axial: &Number) -> Number {
        let Some(concrete) = self.concrete() else {
            return Number::default();
        };
        (axial / (self.area() * concrete.fck())).named("η_k", "1").citing("NCSP-07 eq. 4.2")
    }

    /// M_Rd along an axis.
    pub fn design_moment(self, axis: usize, axial: &Number, factors: Factors) -> Number {
        let strengths = match &self.material {
            Material::Concrete(section) => [self.sheet.of(section).fcd(factors), self.sheet.of(section).fyd(factors)],
            Material::Steel(section) => [self.sheet.of(section).fy(), factors.on_steel(self.sheet)],
        };
        let label = self.sheet.label("M_Rd", "kN m", say!(InputDesignMoment));
        let moment = self.plain.design_moment(axis, axial.value(), factors);
        label.resting_on([axial]).resting_on(&strengths).input(moment, say!(FoundByIntegration))
    }

    /// N_Rd of the section in compression. The member's own buckling is not in it.
    pub fn axial_resistance(self, factors: Factors) -> Number {
        let resistance = match &self.material {
            Material::Concrete(section) => {
                let section = self.sheet.of(section);
                // An even strain goes no further than ε_c2 (EN 1992-1-1 §6.1).
                let [peak, ..] = parabola(section.plain.fck() / MPA);
                let strain = self.sheet.prescribed("ε_c2", peak, "1", say!(InputPeakStrain));
                let modulus = self.sheet.prescribed("E_s", Rebar::MODULUS, STRESS, say!(InputSteelModulus));
                let stress = (modulus * strain).min(section.fyd(factors)).named("σ_s", STRESS);
                self.area() * section.fck() / factors.on_concrete(self.sheet) + section.bar_area() * stress
            }
            Material::Steel(section) => {
                let section = self.sheet.of(section);
                section.effective_area() * section.fy() / factors.on_steel(self.sheet)
            }
        };
        resistance.named("N_Rd", "kN")
    }

    /// The exponent a of (M_x/M_Rx)^a + (M_y/M_Ry)^a ≤ 1. Steel's is the safe 1.
    pub fn interaction(self, axial: &Number, factors: Factors) -> Number {
        if self.is_round() {
            return 2.0.into();
        }
        let Some(section) = self.concrete() else {
            return 1.0.into();
        };
        let of_concrete = self.area() * section.fck() / factors.on_concrete(self.sheet);
        let of_bars = section.bar_area() * section.fyk() / factors.on_steel(self.sheet);
        let share = (axial / (of_concrete + of_bars).named("N_pl,Rd", "kN")).clamp(0.1, 1.0).named("n", "1");
        let exponent = if share.value() < 0.7 { 1.0 + (share - 0.1) / 1.2 } else { 1.5 + (share - 0.7) / 0.6 };
        exponent.named("a", "1").citing("EN 1992-1-1 §5.8.9")
    }

    /// V_Rd along an axis.
    pub fn shear_resistance(self, axis: usize, zone: Zone, factors: Factors) -> Number {
        match &self.material {
            Material::Concrete(section) => self.sheet.of(section).shear_resistance(axis, zone, factors),
            Material::Steel(section) => self.sheet.of(section).shear_resistance(axis, factors),
        }
    }

    /// T_Rd of the thin wall that stands for the section.
    pub fn torsion_resistance(self, factors: Factors) -> Number {
        match &self.material {
            Material::Concrete(section) => self.sheet.of(section).torsion_resistance(factors),
            Material::Steel(section) => self.sheet.of(section).torsion_resistance(factors),
        }
    }
}

/// 2 A_k.
fn enclosed(sheet: Sheet, outline: Outline, wall: &Number) -> Number {
    let label = sheet.label("A_k", "m^2", say!(InputEnclosedArea)).resting_on([wall]);
    2.0 * label.input(outline.inset(0.5 * wall.value()).area(), say!(FoundByGeometry))
}

impl Worked<'_, Steel> {
    fn shear_resistance(self, axis: usize, factors: Factors) -> Number {
        let label = self.sheet.label("χ_w", "1", say!(InputUnbuckledInShear));
        let kept = label.input(self.unbuckled_in_shear(axis), say!(FoundByLocalBuckling));
        let resistance = kept * self.shear_area(axis) * self.fy() / (3f64.sqrt() * factors.on_steel(self.sheet));
        resistance.named("V_Rd", "kN").citing("EN 1993-1-1 §6.2.6")
    }

    fn torsion_resistance(self, factors: Factors) -> Number {
        let modulus = match self.profile {
            Profile::Closed(wall) => {
                let wall = self.plate("t", wall);
                enclosed(self.sheet, self.outline, &wall) * wall
            }
            Profile::I { flange, web } => {
                let constant = self.sheet.measured("I_t", self.torsion(), "m^4", say!(InputTorsionConstant));
                constant / self.plate("t_f", flange).max(self.plate("t_w", web))
            }
        };
        let resistance = modulus.named("W_t", "m^3") * self.fy() / (3f64.sqrt() * factors.on_steel(self.sheet));
        resistance.named("T_Rd", "kN m").citing("EN 1993-1-1 §6.2.7")
    }
}

impl Worked<'_, Reinforced> {
    fn shear_resistance(self, axis: usize, zone: Zone, factors: Factors) -> Number {
        let (lost, spacing) = match zone {
            Zone::Hinge => (self.core_inset(), self.hoop_spacing()),
            Zone::Protected => (Number::default(), self.widest_hoop_spacing()),
        };
        let web = match self.wall {
            Some(wall) => 2.0 * (self.wall_thickness(wall) - 2.0 * &lost),
            None => self.size(1 - axis) - 2.0 * &lost,
        };
        // Each for a lever arm of one.
        let ties = self.hoop_force(self.hoop_area(axis), spacing, factors);
        let struts = web.named("b_w", "m") * self.strut_strength(factors);
        let cot = match zone {
            Zone::Hinge => self.sheet.prescribed("cotθ", 1.0, "1", say!(InputHingeStruts)),
            Zone::Protected => (&struts / &ties - 1.0).max(0.0).sqrt().clamp(STRUTS[0], STRUTS[1]).named("cotθ", "1"),
        };
        let lever = self.lever_arm(axis, &lost);
        let of_hoops = (&lever * (ties * &cot)).named("V_Rd,s", "kN").citing("EN 1992-1-1 eq. 6.8");
        let of_struts = (lever * (struts / (&cot + 1.0 / &cot))).named("V_Rd,max", "kN").citing("EN 1992-1-1 eq. 6.9");
        of_hoops.min(of_struts).named("V_Rd", "kN")
    }

    fn torsion_resistance(self, factors: Factors) -> Number {
        let [depth, width] = [0, 1].map(|axis| self.size(axis));
        // The area over the perimeter, for a circle too.
        let solid = (0.5 * &depth * &width / (&depth + &width)).max(2.0 * self.bar_inset());
        let most = self.wall.map_or_else(|| 0.5 * depth.min(width), |wall| self.wall_thickness(wall));
        let wall = solid.min(most).named("t_ef", "m");
        let ties = self.hoop_force(self.leg_area(), self.widest_hoop_spacing(), factors).subscripted("t");
        let struts = &wall * self.strut_strength(factors);
        // The longitudinal bars are spent on flexure, so the struts are never flatter than 45°.
        let resistance = enclosed(self.sheet, self.outline, &wall) * ties.min(0.5 * struts);
        resistance.named("T_Rd", "kN m").citing("EN 1992-1-1 §6.3.2")
    }

    /// 0.9 d, once a thickness is `lost` from the faces. A circle's d is r + 2 r_s/π (EN 1998-2 §5.6.3).
    pub fn lever_arm(self, axis: usize, lost: &Number) -> Number {
        let half = 0.5 * self.size(axis);
        let spread = if let Outline::Circle(_) = self.outline { FRAC_2_PI } else { 1.0 };
        let to_bars = (&half - self.bar_inset()) * spread;
        (0.9 * (half - lost + to_bars).named("d", "m")).named("z", "m")
    }
}
