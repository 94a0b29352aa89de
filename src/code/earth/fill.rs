//! The soil and the water behind a wall.

use super::wedge::{Side, Wedge};
use crate::words::say;
use crate::working::{Number, Worked};

/// In kN/m³.
pub const WATER: f64 = 9.8;
pub(super) const ANNEX: &str = "NCSP-07 annex 6";

#[derive(Clone, Debug)]
pub struct Fill {
    pub wedge: Wedge,
    pub height: f64,
    pub unit_weight: f64,
    /// Replaces a_c/g.
    pub kh: Option<f64>,
    /// Behind the wall, from its foot. It may stand above the fill.
    pub water: Option<Water>,
    /// Of level soil, and of free water, before the wall.
    pub embedment: f64,
    pub front_water_depth: f64,
}

#[derive(Clone, Copy, Debug)]
pub struct Water {
    pub depth: f64,
    pub saturated_weight: f64,
    /// Of a soil so permeable that its water moves on its own.
    pub dry_weight: Option<f64>,
}

/// k_v downwards and upwards.
pub(super) fn vertical_coefficients(kh: &Number) -> [Number; 2] {
    [0.5, -0.5].map(|share| (share * kh).named("k_v", "1").citing(ANNEX))
}

impl Worked<'_, Fill> {
    pub fn height(self) -> Number {
        self.sheet.given("H", self.plain.height, "m", say!(InputFillHeight))
    }

    pub(super) fn unit_weight(self) -> Number {
        self.sheet.given("γ", self.plain.unit_weight, "kN/m^3", say!(InputFillWeight))
    }

    pub(super) fn water_weight(self) -> Number {
        self.sheet.prescribed("γ_w", WATER, "kN/m^3", say!(InputWaterWeight))
    }

    fn saturated_weight(self, water: Water) -> Number {
        self.sheet.given("γ_sat", water.saturated_weight, "kN/m^3", say!(InputSaturatedWeight))
    }

    pub(super) fn submerged_weight(self, water: Water) -> Number {
        (self.saturated_weight(water) - self.water_weight()).named("γ_sum", "kN/m^3")
    }

    pub(super) fn dry_weight(self, water: Water) -> Option<Number> {
        Some(self.sheet.given("γ_d", water.dry_weight?, "kN/m^3", say!(InputDryWeight)))
    }

    pub(super) fn water_depth(self, water: Water) -> Number {
        self.sheet.given("h_w", water.depth, "m", say!(InputWaterDepth))
    }

    /// The height of fill below the water.
    pub(super) fn submerged_height(self) -> Number {
        self.water.map_or_else(Number::default, |water| self.water_depth(water).min(self.height()).named("h_sum", "m"))
    }

    /// θ above the water and below it.
    pub(super) fn leans(self, kh: &Number, kv: &Number) -> [Number; 2] {
        let lean = |heavier: Number, symbol| (heavier * kh / (1.0 + kv)).atan().named(symbol, "rad").citing(ANNEX);
        let dry = lean(1.0.into(), "θ");
        let Some(water) = self.water else {
            return [dry.clone(), dry];
        };
        let moving = self.dry_weight(water).unwrap_or_else(|| self.saturated_weight(water));
        [dry, lean(moving / self.submerged_weight(water), "θ_sum")]
    }

    /// The largest i + θ. Beyond φ the fill itself slides, and no wall holds it.
    pub fn steepest(self, kh: &Number) -> Number {
        let [_, upwards] = vertical_coefficients(kh);
        self.wedge.on(self.sheet).slope + Number::governing(self.leans(kh, &upwards))
    }

    /// E_PD of the fill itself, against a wall that is pushed into it: with δ = 0, and the k_v that gives the least.
    pub fn passive(self, kh: &Number) -> Number {
        let smooth = Wedge { wall_friction: Number::default(), ..self.wedge.on(self.sheet) };
        let under = self.submerged_height();
        let above = self.height() - &under;
        let submerged = self.water.map_or_else(Number::default, |water| self.submerged_weight(water));
        let [down, up] = vertical_coefficients(kh).map(|kv| {
            // `max` also turns a wedge without equilibrium into no thrust.
            let coefficient = |theta| smooth.coefficient(Side::Passive, &(1.0 + &kv), &theta).max(0.0).unless_zero();
            let [dry, wet] = self.leans(kh, &kv).map(coefficient);
            let dry = dry.named("K_PD", "1").citing(ANNEX);
            let wet = wet.named("K_PD,sum", "1").citing(ANNEX);
            let of_upper = self.unit_weight() * &above * (0.5 * dry * &above + &wet * &under);
            (of_upper + 0.5 * wet * &submerged * &under * &under).named("E_PD", "kN/m").citing(ANNEX)
        });
        down.tagged("down").min(up.tagged("up"))
    }
}
