//! Each thrust on a wall, with its height.

use serde::Serialize;

use super::fill::{ANNEX, Fill, WATER, vertical_coefficients};
use super::wedge::{Side, Wedge};
use crate::words::{Message, say};
use crate::working::{Number, Sheet, Worked};

/// With its height above the wall's foot. It is positive if it pushes the wall out.
#[derive(Clone, Debug, Serialize)]
pub struct Thrust {
    pub name: Message,
    pub force: Number,
    pub height: Number,
    /// Or else of water.
    #[serde(skip)]
    pub is_earth: bool,
    /// Or else at rest.
    #[serde(skip)]
    pub is_seismic: bool,
}

#[derive(Clone, Debug, Serialize)]
pub struct Pressures {
    pub kh: f64,
    /// With the sign that gives the most thrust; positive adds to the weight.
    pub kv: Number,
    /// K_AE and K_AD.
    pub active: [f64; 2],
    /// ρ_A, from the horizontal.
    pub wedge_deg: f64,
    /// The earth's lean at δ from the wall's normal.
    pub thrusts: Vec<Thrust>,
    /// E_AT.
    pub total: f64,
    /// E_PD of the soil before the wall, with the sign of k_v that gives the least.
    pub passive: Option<f64>,
}

impl Thrust {
    fn of_water(name: Message, symbol: &'static str, force: Number, height: Number) -> Self {
        let force = force.named(symbol, "kN/m").citing(ANNEX);
        Self { name, force, height, is_earth: false, is_seismic: false }
    }

    fn of_earth(name: Message, symbol: &'static str, force: Number, height: Number) -> Self {
        Self { is_earth: true, ..Self::of_water(name, symbol, force, height) }
    }

    fn seismic(self) -> Self {
        Self { is_seismic: true, ..self }
    }
}

fn triangle(weight: &Number, height: &Number) -> Number {
    0.5 * weight * height * height
}

impl Worked<'_, Fill> {
    /// None if no wedge is in equilibrium.
    pub fn pressures(self, kh: &Number) -> Option<Pressures> {
        let [down, up] = vertical_coefficients(kh).map(|kv| self.under(kh, kv));
        if !down.total.is_finite() || !up.total.is_finite() {
            return None;
        }
        let passive = down.passive.zip(up.passive).map(|(a, b)| a.min(b));
        Some(Pressures { passive, ..if down.total >= up.total { down } else { up } })
    }

    fn under(self, kh: &Number, kv: Number) -> Pressures {
        let wedge = self.wedge.on(self.sheet);
        let [dry_lean, wet_lean] = self.leans(kh, &kv);
        let active = |symbol, gravity: Number, theta: &Number| {
            wedge.coefficient(Side::Active, &gravity, theta).named(symbol, "1").citing(ANNEX)
        };
        let still = active("K_AE", 1.0.into(), &Number::default());
        let dry = active("K_AD", 1.0 + &kv, &dry_lean);
        let wet = active("K_AD,sum", 1.0 + &kv, &wet_lean);
        let thrusts = self.earth_thrusts(&still, &dry, &wet).into_iter().chain(self.water_thrusts(kh));
        let thrusts: Vec<_> = thrusts.filter(|thrust| thrust.force.value() != 0.0).collect();
        Pressures {
            kh: kh.value(),
            active: [still.value(), dry.value()],
            wedge_deg: self.wedge.slip(dry_lean.value()).to_degrees(),
            total: thrusts.iter().map(|thrust| thrust.force.value()).sum(),
            thrusts,
            passive: self.toe_resistance(kh.value(), kv.value()),
            kv,
        }
    }

    /// For K_AE, and K_AD above the water and below it.
    fn earth_thrusts(self, still: &Number, dry: &Number, wet: &Number) -> [Thrust; 5] {
        let height = self.height();
        let weight = self.unit_weight();
        let under = self.submerged_height();
        let (above, submerged) = match self.water {
            Some(water) => (
                (&height - self.water_depth(water)).max(0.0).named("h_a", "m"),
                self.dry_weight(water).unwrap_or_else(|| self.submerged_weight(water)),
            ),
            None => (height.clone(), Number::default()),
        };
        let is_drowned = above.value() == 0.0;
        let increment = if is_drowned { Number::default() } else { (dry - still) * triangle(&weight, &height) };
        let wet_increment = (wet - if is_drowned { still } else { dry }) * triangle(&submerged, &under);
        [
            Thrust::of_earth(say!(ThrustEarth), "E_AE", still * triangle(&weight, &above), &under + &above / 3.0),
            Thrust::of_earth(say!(ThrustSurcharge), "E_AE,q", still * &weight * &above * &under, 0.5 * &under),
            Thrust::of_earth(
                say!(ThrustSubmergedEarth),
                "E_AE,sum",
                still * triangle(&submerged, &under),
                &under / 3.0,
            ),
            Thrust::of_earth(say!(ThrustIncrement), "ΔE_AD", increment, 2.0 * height / 3.0).seismic(),
            Thrust::of_earth(say!(ThrustSubmergedIncrement), "ΔE_AD,sum", wet_increment, 2.0 * under / 3.0).seismic(),
        ]
    }

    fn water_thrusts(self, kh: &Number) -> [Thrust; 5] {
        let weight = self.water_weight();
        let hydrodynamic = |depth: &Number| 7.0 / 12.0 * kh * &weight * depth * depth;
        let depth = self.water.map_or_else(Number::default, |water| self.water_depth(water));
        let under = self.submerged_height();
        let is_permeable = self.water.is_some_and(|water| water.dry_weight.is_some());
        let in_fill = if is_permeable { hydrodynamic(&under) } else { Number::default() };
        let over_fill = &depth - &under;
        let front = self.sheet.given("h_f", self.front_water_depth, "m", say!(InputFrontWaterDepth));
        let embedment = self.sheet.given("h_e", self.embedment, "m", say!(InputEmbedment));
        let free = &front - &embedment;
        [
            Thrust::of_water(say!(ThrustWater), "E_w", triangle(&weight, &depth), depth / 3.0),
            Thrust::of_water(say!(ThrustHydrodynamicInFill), "ΔE_w", in_fill, 0.4 * under).seismic(),
            Thrust::of_water(
                say!(ThrustHydrodynamicAbove),
                "ΔE_w,a",
                hydrodynamic(&over_fill),
                self.height() + 0.4 * over_fill,
            )
            .seismic(),
            Thrust::of_water(say!(ThrustWaterInFront), "E_w,f", -triangle(&weight, &front), front / 3.0),
            Thrust::of_water(
                say!(ThrustHydrodynamicInFront),
                "ΔE_w,f",
                hydrodynamic(&free.max(0.0)),
                embedment + 0.4 * free,
            )
            .seismic(),
        ]
    }
}

impl Fill {
    /// E_PD of the soil before the wall, which no check counts on. Soil that any water reaches is taken as submerged.
    fn toe_resistance(&self, kh: f64, kv: f64) -> Option<f64> {
        let toe = Wedge { wall_friction: 0.0, batter: 0.0, slope: 0.0, ..self.wedge }.on(Sheet::Off);
        let saturated = self.water.map_or(self.unit_weight, |water| water.saturated_weight);
        let (weight, heavier) = match self.front_water_depth > 0.0 {
            true => (saturated - WATER, saturated / (saturated - WATER)),
            false => (self.unit_weight, 1.0),
        };
        let lean = libm::atan(heavier * kh / (1.0 + kv));
        let coefficient = toe.coefficient(Side::Passive, &(1.0 + kv).into(), &lean.into());
        let passive = (coefficient * triangle(&weight.into(), &self.embedment.into())).value();
        (self.embedment > 0.0).then_some(if passive.is_finite() { passive } else { 0.0 })
    }
}
