use proptest::prelude::*;

use super::wedge::Side;
use super::*;
use crate::testing::assert_close;
use crate::working::Sheet;

fn coefficient(wedge: Wedge, side: Side, gravity: f64, theta: f64) -> f64 {
    wedge.on(Sheet::Off).coefficient(side, &gravity.into(), &theta.into()).value()
}

fn pressures(fill: &Fill, kh: f64) -> Option<Pressures> {
    Sheet::Off.of(fill).pressures(&kh.into())
}

/// Twice the wall's force on a wedge of unit weight and height that slips on a plane at `rho`, by equilibrium.
fn trial(wedge: Wedge, side: f64, [kh, kv]: [f64; 2], rho: f64) -> f64 {
    let top = [-wedge.batter.tan(), 1.0];
    let along = [rho.cos(), rho.sin()];
    let up = wedge.slope.tan();
    let length = (top[1] - up * top[0]) / (along[1] - up * along[0]);
    let weight = length * (along[0] * top[1] - along[1] * top[0]);
    let load = [-side * kh * weight, -(1.0 + kv) * weight];
    let wall = wedge.batter + side * wedge.wall_friction;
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
let wedge = Wedge { friction, wall_friction: share * friction, batter, slope };
let kv = up * kh;
        let theta = (kh / (1.0 + kv)).atan();
        let trials = |side: f64| (1..).map(|k| slope + 1e-4 * f64::from(k)).take_while(|&rho| rho < 1.4).map(move |rho| (trial(wedge, side, [kh, kv], rho), rho));
        let (active, rho) = trials(1.0).max_by(|a, b| a.0.total_cmp(&b.0)).unwrap();
        assert_close(coefficient(wedge, Side::Active, 1.0 + kv, theta), active, 1e-6);
        assert_close(wedge.slip(theta), rho, 2e-4);
        let passive = trials(-1.0).map(|trial| trial.0).filter(|&force| force > 0.0).fold(f64::INFINITY, f64::min);
        assert_close(coefficient(wedge, Side::Passive, 1.0 + kv, theta), passive, 1e-6);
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
    let still = pressures(&fill, 0.0).unwrap();
    assert_close(still.total, (0.5 * 18.0 * 16.0 + 18.0 * 4.0 * 2.0 + 0.5 * 11.0 * 4.0) / 3.0 + 0.5 * 9.8 * 4.0, 1e-12);
    assert_close(still.passive.unwrap(), 0.5 * 18.0 * 3.0, 1e-12);
    assert_close(
        Sheet::Off.of(&fill).passive(&0.0.into()).value(),
        3.0 * (0.5 * 18.0 * 16.0 + 18.0 * 4.0 * 2.0 + 0.5 * 11.0 * 4.0),
        1e-12,
    );

    let [dry, wet] =
        [1.0, 20.8 / 11.0].map(|heavier: f64| coefficient(wedge, Side::Active, 1.1, (heavier * 0.2 / 1.1).atan()));
    assert_close(
        pressures(&fill, 0.2).unwrap().total,
        still.total + (dry - 1.0 / 3.0) * 324.0 + (wet - dry) * 22.0,
        1e-12,
    );
    let drowned = pressures(&Fill { water: Some(Water { depth: 9.0, ..water }), ..fill.clone() }, 0.2).unwrap();
    assert_close(drowned.total, wet * 0.5 * 11.0 * 36.0 + 0.5 * 9.8 * 81.0 + 7.0 / 12.0 * 0.2 * 9.8 * 9.0, 1e-12);
    assert!(pressures(&fill, 0.3).is_none() && Sheet::Off.of(&fill).steepest(&0.3.into()).value() > wedge.friction);
}
