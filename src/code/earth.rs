//! Earth and water pressures on a wall, by Mononobe and Okabe (NCSP-07 annex 6). Forces are for a metre of wall.

use serde::Serialize;

/// In kN/m³.
pub const WATER: f64 = 9.8;

/// Angles are in rad.
#[derive(Clone, Copy, Debug)]
pub struct Wedge {
    /// φ and δ.
    pub friction: f64,
    pub wall_friction: f64,
    /// β, from the vertical: positive if the soil rests on the wall.
    pub batter: f64,
    /// i.
    pub slope: f64,
}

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

/// With its height above the wall's foot. It is positive if it pushes the wall out.
#[derive(Clone, Debug, Serialize)]
pub struct Thrust {
    pub name: &'static str,
    pub force: f64,
    pub height: f64,
}

#[derive(Clone, Debug, Serialize)]
pub struct Pressures {
    pub kh: f64,
    /// With the sign that gives the most thrust; positive adds to the weight.
    pub kv: f64,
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

impl Wedge {
    /// K_AD for a gravity `gravity` times g that leans by `theta`, or K_PD if `side` is -1.
    /// The annex prints sin(φ − δ) in K_PE; a trial wedge gives sin(φ + δ), as it prints in K_PD.
    pub fn coefficient(self, side: f64, gravity: f64, theta: f64) -> f64 {
        let (phi, delta, beta, i) = (self.friction, self.wall_friction, side * self.batter, side * self.slope);
        let leaning = libm::cos(delta + beta + theta);
        let root = (libm::sin(phi + delta) * libm::sin(phi - i - theta) / (leaning * libm::cos(i - beta))).sqrt();
        gravity * (libm::cos(phi - beta - theta) / libm::cos(beta) / (1.0 + side * root)).powi(2)
            / (libm::cos(theta) * leaning)
    }

    /// ρ_A.
    pub fn slip(self, theta: f64) -> f64 {
        let free = self.friction - theta;
        let (a, b) = (libm::tan(free - self.slope), libm::tan(free - self.batter).recip());
        let c = libm::tan(self.wall_friction + theta + self.batter);
        free + libm::atan(((a * (a + b) * (1.0 + c * b)).sqrt() - a) / (1.0 + c * (a + b)))
    }
}

impl Fill {
    /// θ above the water and below it.
    fn leans(&self, kh: f64, kv: f64) -> [f64; 2] {
        let heavier = self
            .water
            .map_or(1.0, |water| water.dry_weight.unwrap_or(water.saturated_weight) / (water.saturated_weight - WATER));
        [1.0, heavier].map(|heavier| libm::atan(heavier * kh / (1.0 + kv)))
    }

    /// The largest i + θ. Beyond φ the fill itself slides, and no wall holds it.
    pub fn steepest(&self, kh: f64) -> f64 {
        self.wedge.slope + self.leans(kh, -0.5 * kh).into_iter().fold(0.0, f64::max)
    }

    /// None if no wedge is in equilibrium.
    pub fn pressures(&self, kh: f64) -> Option<Pressures> {
        let [down, up] = [0.5, -0.5].map(|share| self.under(kh, share * kh));
        let passive = down.passive.zip(up.passive).map(|(a, b)| a.min(b));
        (down.total.is_finite() && up.total.is_finite())
            .then_some(Pressures { passive, ..if down.total >= up.total { down } else { up } })
    }

    /// E_PD of the fill itself, against a wall that is pushed into it: with δ = 0, and the k_v that gives the least.
    pub fn passive(&self, kh: f64) -> f64 {
        let smooth = Wedge { wall_friction: 0.0, ..self.wedge };
        let under = self.water.map_or(0.0, |water| water.depth.min(self.height));
        let (above, submerged) = (self.height - under, self.water.map_or(0.0, |water| water.saturated_weight - WATER));
        let with = |kv: f64| {
            // `max` also turns a wedge without equilibrium into no thrust.
            let [dry, wet] = self.leans(kh, kv).map(|theta| smooth.coefficient(-1.0, 1.0 + kv, theta).max(0.0));
            self.unit_weight * above * (0.5 * dry * above + wet * under) + 0.5 * wet * submerged * under * under
        };
        with(0.5 * kh).min(with(-0.5 * kh))
    }

    fn under(&self, kh: f64, kv: f64) -> Pressures {
        let (leans, h, gamma) = (self.leans(kh, kv), self.height, self.unit_weight);
        let (still, [dry, wet]) =
            (self.wedge.coefficient(1.0, 1.0, 0.0), leans.map(|theta| self.wedge.coefficient(1.0, 1.0 + kv, theta)));
        let depth = self.water.map_or(0.0, |water| water.depth);
        let (under, above) = (depth.min(h), (h - depth).max(0.0));
        let submerged = self.water.map_or(0.0, |water| water.dry_weight.unwrap_or(water.saturated_weight - WATER));
        let hydrodynamic = |depth: f64| 7.0 / 12.0 * kh * WATER * depth * depth;
        let triangle = |weight: f64, height: f64| 0.5 * weight * height * height;
        let (front, is_drowned, is_permeable) =
            (self.front_water_depth, above == 0.0, self.water.is_some_and(|water| water.dry_weight.is_some()));
        let thrusts = [
            ("earth", still * triangle(gamma, above), under + above / 3.0),
            ("earth on the submerged fill", still * gamma * above * under, 0.5 * under),
            ("submerged earth", still * triangle(submerged, under), under / 3.0),
            ("seismic increment", if is_drowned { 0.0 } else { (dry - still) * triangle(gamma, h) }, 2.0 * h / 3.0),
            (
                "submerged seismic increment",
                (wet - if is_drowned { still } else { dry }) * triangle(submerged, under),
                2.0 * under / 3.0,
            ),
            ("water", triangle(WATER, depth), depth / 3.0),
            ("hydrodynamic, in the fill", if is_permeable { hydrodynamic(under) } else { 0.0 }, 0.4 * under),
            ("hydrodynamic, above the fill", hydrodynamic(depth - under), h + 0.4 * (depth - under)),
            ("water in front", -triangle(WATER, front), front / 3.0),
            (
                "hydrodynamic, in front",
                hydrodynamic((front - self.embedment).max(0.0)),
                self.embedment + 0.4 * (front - self.embedment),
            ),
        ];
        let thrusts: Vec<_> = thrusts
            .into_iter()
            .filter(|thrust| thrust.1 != 0.0)
            .map(|(name, force, height)| Thrust { name, force, height })
            .collect();
        // Soil that any water reaches is taken as submerged.
        let toe = Wedge { wall_friction: 0.0, batter: 0.0, slope: 0.0, ..self.wedge };
        let saturated = self.water.map_or(gamma, |water| water.saturated_weight);
        let (weight, heavier) =
            if front > 0.0 { (saturated - WATER, saturated / (saturated - WATER)) } else { (gamma, 1.0) };
        let passive =
            toe.coefficient(-1.0, 1.0 + kv, libm::atan(heavier * kh / (1.0 + kv))) * triangle(weight, self.embedment);
        Pressures {
            kh,
            kv,
            active: [still, dry],
            wedge_deg: self.wedge.slip(leans[0]).to_degrees(),
            total: thrusts.iter().map(|thrust| thrust.force).sum(),
            thrusts,
            passive: (self.embedment > 0.0).then_some(if passive.is_finite() { passive } else { 0.0 }),
        }
    }
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;
    use crate::testing::assert_close;

    /// Twice the wall's force on a wedge of unit weight and height that slips on a plane at `rho`, by equilibrium.
    fn trial(wedge: Wedge, side: f64, [kh, kv]: [f64; 2], rho: f64) -> f64 {
        let (top, along, up) = ([-wedge.batter.tan(), 1.0], [rho.cos(), rho.sin()], wedge.slope.tan());
        let length = (top[1] - up * top[0]) / (along[1] - up * along[0]);
        let weight = length * (along[0] * top[1] - along[1] * top[0]);
        let (load, wall) = ([-side * kh * weight, -(1.0 + kv) * weight], wedge.batter + side * wedge.wall_friction);
        // Across the soil's reaction on the plane.
        let free = rho - side * wedge.friction;
        -(load[0] * free.cos() + load[1] * free.sin()) / (wall - free).cos()
    }

    proptest! {
        #![proptest_config(ProptestConfig { cases: 60, rng_seed: proptest::test_runner::RngSeed::Fixed(6), ..Default::default() })]

        #[test]
        fn the_coefficients_are_those_of_the_worst_trial_wedge(
            friction in 0.5..0.7f64, share in 0.0..0.5f64, batter in -0.15..0.15f64, slope in -0.1..0.15f64, kh in 0.0..0.25f64, up in -0.5..0.5f64,
        ) {
            let (wedge, kv) = (Wedge { friction, wall_friction: share * friction, batter, slope }, up * kh);
            let theta = (kh / (1.0 + kv)).atan();
            let trials = |side: f64| (1..).map(|k| slope + 1e-4 * f64::from(k)).take_while(|&rho| rho < 1.4).map(move |rho| (trial(wedge, side, [kh, kv], rho), rho));
            let (active, rho) = trials(1.0).max_by(|a, b| a.0.total_cmp(&b.0)).unwrap();
            assert_close(wedge.coefficient(1.0, 1.0 + kv, theta), active, 1e-6);
            assert_close(wedge.slip(theta), rho, 2e-4);
            let passive = trials(-1.0).map(|trial| trial.0).filter(|&force| force > 0.0).fold(f64::INFINITY, f64::min);
            assert_close(wedge.coefficient(-1.0, 1.0 + kv, theta), passive, 1e-6);
        }
    }

    /// Without an earthquake or wall friction, Rankine's 1/3 for 30°.
    #[test]
    fn submerged_fill_adds_up_as_the_annex_has_it() {
        let wedge = Wedge { friction: 30f64.to_radians(), wall_friction: 0.0, batter: 0.0, slope: 0.0 };
        let water = Water { depth: 2.0, saturated_weight: 20.8, dry_weight: None };
        let fill = Fill {
            wedge,
            height: 6.0,
            unit_weight: 18.0,
            kh: None,
            water: Some(water),
            embedment: 1.0,
            front_water_depth: 0.0,
        };
        let still = fill.pressures(0.0).unwrap();
        assert_close(
            still.total,
            (0.5 * 18.0 * 16.0 + 18.0 * 4.0 * 2.0 + 0.5 * 11.0 * 4.0) / 3.0 + 0.5 * 9.8 * 4.0,
            1e-12,
        );
        assert_close(still.passive.unwrap(), 0.5 * 18.0 * 3.0, 1e-12);
        assert_close(fill.passive(0.0), 3.0 * (0.5 * 18.0 * 16.0 + 18.0 * 4.0 * 2.0 + 0.5 * 11.0 * 4.0), 1e-12);

        let [dry, wet] =
            [1.0, 20.8 / 11.0].map(|heavier: f64| wedge.coefficient(1.0, 1.1, (heavier * 0.2 / 1.1).atan()));
        assert_close(
            fill.pressures(0.2).unwrap().total,
            still.total + (dry - 1.0 / 3.0) * 324.0 + (wet - dry) * 22.0,
            1e-12,
        );
        let drowned = Fill { water: Some(Water { depth: 9.0, ..water }), ..fill.clone() }.pressures(0.2).unwrap();
        assert_close(drowned.total, wet * 0.5 * 11.0 * 36.0 + 0.5 * 9.8 * 81.0 + 7.0 / 12.0 * 0.2 * 9.8 * 9.0, 1e-12);
        assert!(fill.pressures(0.3).is_none() && fill.steepest(0.3) > wedge.friction);
    }
}
