//! A section's dimensions and strengths, as the first steps of a working.

use std::f64::consts::PI;

use super::{Factors, MPA, Material, Outline, Rebar, Reinforced, Section, Steel};
use crate::words::say;
use crate::working::{Number, Sheet, Worked};

/// Subscripts for what runs along the depth and along the width.
pub(super) const TAGS: [&str; 2] = ["h", "b"];
pub(super) const STRESS: &str = "kN/m^2";

impl Factors {
    pub fn on_concrete(self, sheet: Sheet) -> Number {
        sheet.factor("γ_c", self.concrete, say!(InputConcreteFactor))
    }

    pub fn on_steel(self, sheet: Sheet) -> Number {
        sheet.factor("γ_s", self.steel, say!(InputSteelFactor))
    }
}

impl<'a> Worked<'a, Section> {
    pub fn concrete(self) -> Option<Worked<'a, Reinforced>> {
        self.plain.concrete().map(|concrete| self.sheet.of(concrete))
    }

    pub fn steel(self) -> Option<Worked<'a, Steel>> {
        match &self.plain.material {
            Material::Concrete(_) => None,
            Material::Steel(steel) => Some(self.sheet.of(steel)),
        }
    }

    pub fn size(self, axis: usize) -> Number {
        self.outline().size_on(self.sheet, axis)
    }

    pub fn area(self) -> Number {
        self.sheet.measured("A_c", self.gross().area, "m^2", say!(InputGrossArea))
    }
}

impl Worked<'_, Steel> {
    pub(super) fn effective_area(self) -> Number {
        let label = self.sheet.label("A_eff", "m^2", say!(InputEffectiveArea));
        label.input(self.plain.effective_area(), say!(FoundByLocalBuckling))
    }
}

impl Worked<'_, Reinforced> {
    pub fn size(self, axis: usize) -> Number {
        self.outline.size_on(self.sheet, axis)
    }

    pub fn wall_thickness(self, wall: f64) -> Number {
        self.sheet.given("t", wall, "m", say!(InputWallThickness))
    }

    pub fn fck(self) -> Number {
        self.sheet.given("f_ck", self.plain.fck(), STRESS, say!(InputFck))
    }

    pub(super) fn fcm(self) -> Number {
        self.sheet.given("f_cm", self.plain.fcm, STRESS, say!(InputFcm))
    }

    pub fn fcd(self, factors: Factors) -> Number {
        (self.fck() / factors.on_concrete(self.sheet)).named("f_cd", STRESS)
    }

    pub fn fyk(self) -> Number {
        self.sheet.given("f_yk", self.steel.fyk(), STRESS, say!(InputFyk))
    }

    pub fn fym(self) -> Number {
        self.sheet.given("f_ym", self.steel.fym, STRESS, say!(InputFym))
    }

    pub fn fmax(self) -> Number {
        self.sheet.given("f_max", self.steel.fmax, STRESS, say!(InputFmax))
    }

    pub fn fyd(self, factors: Factors) -> Number {
        (self.fyk() / factors.on_steel(self.sheet)).named("f_yd", STRESS)
    }

    pub fn hoop_fym(self) -> Number {
        self.sheet.given("f_ywm", self.hoops.fym, STRESS, say!(InputHoopFym))
    }

    /// The design force in hoops of this `area` at this `spacing`, for a metre of member.
    pub(super) fn hoop_force(self, area: Number, spacing: Number, factors: Factors) -> Number {
        (area / spacing * self.hoop_fym() / Rebar::MEAN / factors.on_steel(self.sheet)).named("n_sw", "kN/m")
    }

    /// ν f_cd.
    pub fn strut_strength(self, factors: Factors) -> Number {
        let reduction = (0.6 * (1.0 - self.fck() / (250.0 * MPA))).named("ν", "1").citing("EN 1992-1-1 eq. 6.6N");
        (reduction * self.fck() / factors.on_concrete(self.sheet)).named("σ_Rd,max", STRESS)
    }

    pub fn bar_area(self) -> Number {
        self.sheet.measured("A_s", self.plain.bar_area(), "m^2", say!(InputBarArea))
    }

    pub fn thinnest_bar(self) -> Number {
        self.sheet.given("d_b", self.bar_diameters()[0], "m", say!(InputThinnestBar))
    }

    pub(super) fn thickest_bar(self) -> Number {
        self.sheet.given("d_b,max", self.bar_diameters()[1], "m", say!(InputThickestBar))
    }

    pub(super) fn bar_inset(self) -> Number {
        self.sheet.measured("d_1", self.plain.bar_inset(), "m", say!(InputBarInset))
    }

    pub(super) fn core_inset(self) -> Number {
        self.sheet.measured("c_0", self.plain.core_inset(), "m", say!(InputCoreInset))
    }

    pub(super) fn core_size(self, axis: usize) -> Number {
        let symbol = match self.outline {
            Outline::Circle(_) => "D_0",
            Outline::Rectangle(_) => ["h_0", "b_0"][axis],
        };
        self.sheet.measured(symbol, self.core_outline().size(axis), "m", say!(InputCoreSize))
    }

    pub fn least_core_size(self) -> Number {
        if self.has_round_core() { self.core_size(0) } else { self.core_size(0).min(self.core_size(1)) }
    }

    pub(super) fn core_thickness(self, wall: f64) -> Number {
        (self.wall_thickness(wall) - 2.0 * self.core_inset()).named("t_0", "m")
    }

    pub fn core_area(self) -> Number {
        self.sheet.measured("A_cc", self.plain.core_area(), "m^2", say!(InputCoreArea))
    }

    pub fn hoop_diameter(self) -> Number {
        self.sheet.given("d_w", self.hoops.diameter, "m", say!(InputHoopDiameter))
    }

    pub fn hoop_spacing(self) -> Number {
        self.sheet.given("s", self.hoops.spacing, "m", say!(InputHoopSpacing))
    }

    /// Beyond the confined length.
    pub fn widest_hoop_spacing(self) -> Number {
        match self.hoops.beyond {
            Some((_, spacing)) => self.sheet.given("s_2", spacing, "m", say!(InputHoopSpacingBeyond)),
            None => self.hoop_spacing(),
        }
    }

    /// From each hinge, if the hoops are wider apart beyond it.
    pub fn confined_length(self) -> Option<Number> {
        Some(self.sheet.given("L_c", self.hoops.beyond?.0, "m", say!(InputConfinedLength)))
    }

    pub(super) fn tie_spacing(self) -> Option<Number> {
        Some(self.sheet.given("s_t", self.hoops.tie_spacing?, "m", say!(InputTieSpacing)))
    }

    pub(super) fn leg_area(self) -> Number {
        let diameter = self.hoop_diameter();
        (0.25 * PI * &diameter * &diameter).named("A_t", "m^2")
    }

    pub fn legs(self, axis: usize) -> Number {
        self.sheet.given("n_w", self.hoops.legs[axis] as f64, "1", say!(InputLegs))
    }

    /// Of the legs along an axis.
    pub fn hoop_area(self, axis: usize) -> Number {
        (self.legs(axis) * self.leg_area()).named("A_sw", "m^2")
    }
}
