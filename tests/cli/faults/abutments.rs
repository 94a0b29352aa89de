//! The ductile example, with abutments that take part in its motion.

use super::variations::ductile;
use super::*;
use crate::bridge::{DUCTILE, command, quick};
use crate::edited;
use crate::support::assert_close;

#[test]
fn a_deck_that_strikes_its_backfill_does_not_pass() {
    let with = |joint: &str| {
        ductile(&[(
            "joint = 0.35",
            &format!("joint = {joint}\njoint_movement = 0.3\nbackfill = {{ stiffness = 1e3, strength = 10 }}"),
        )])
    };
    let struck = with("0.08");
    assert!(check(&struck, "joint_width", "A1")["passed"].is_null() && struck["verdict"] == "incomplete");
    assert_eq!(check(&with("0.35"), "joint_width", "A1")["passed"], true);
}

#[test]
fn an_integral_abutments_mass_is_in_the_model() {
    let springs = "foundation.stiffness = [2e5, 1e6, 1e7, 'rigid', 'rigid', 'rigid']\nfoundation.resistance";
    let study = quick(
        DUCTILE,
        1.0,
        &[
            ("longitudinal = \"free\"", "longitudinal = 'fixed'"),
            ("displacement_capacity = 0.3, ", ""),
            ("foundation.resistance", springs),
        ],
    );
    let period = |study: &str| number(&run(study)["moving"]["periods"][0]);
    let as_footing = edited(
        &edited(&study, "mass = 350.0", "mass = 0"),
        "foundation.stiffness",
        "foundation.mass = 350\nfoundation.stiffness",
    );
    assert_close(period(&study), period(&as_footing), 1e-4);
}

#[test]
fn an_integral_walls_foot_takes_no_more_shear_than_its_foundation() {
    let soil = "backfill = { stiffness = 3e5, strength = 12000 }\nfoundation.stiffness = [2e5, 1e6, 1e7, 1e8, 1e8, 1e8]\nfoundation.resistance";
    let summary = ductile(&[
        ("longitudinal = \"free\"", "longitudinal = 'fixed'"),
        ("displacement_capacity = 0.3, ", ""),
        ("foundation.resistance", soil),
    ]);
    let wall = &summary["bridge"]["modal_spectral"]["abutments"][0];
    let own = 0.3 * number(&wall["thrust"]) + number(&wall["inertia"]);
    assert!(demand(&summary, "abutment", "A1, shear at") < demand(&summary, "foundation", "A1, horizontal") + own);
}

/// The example with its deck fixed to abutments that stand on soft springs.
fn integral(edits: &[(&str, &str)]) -> String {
    let springs = "foundation.stiffness = [1e5, 1e6, 'rigid', 'rigid', 'rigid', 'rigid']\nfoundation.resistance";
    let fixed = [
        ("longitudinal = \"free\"", "longitudinal = 'fixed'"),
        ("displacement_capacity = 0.3, ", ""),
        ("foundation.resistance", springs),
    ];
    quick(DUCTILE, 1.0, &[&fixed, edits].concat())
}

#[test]
fn a_backfill_gives_no_more_than_the_passive_thrust() {
    let with = |strength: u32| {
        let backfill = format!("backfill = {{ stiffness = 5e5, strength = {strength} }}\nfoundation.stiffness");
        run(&integral(&[("foundation.stiffness", &backfill), ("height = 6.0", "height = 3.0")]))
    };
    let strong = with(12_650);
    failing(&strong, "backfill", "A1, the passive thrust");
    // Annex 6 for a smooth upright wall, with k_v upwards.
    let kh = number(&strong["site"]["ac"]) / 9.80665;
    let phi = 35f64.to_radians();
    let theta = (kh / (1.0 - 0.5 * kh)).atan();
    let root = (phi.sin() * (phi - theta).sin() / theta.cos()).sqrt();
    let coefficient = (1.0 - 0.5 * kh) * ((phi - theta).cos() / theta.cos() / (1.0 - root)).powi(2);
    let width = number(&strong["bridge"]["modal_spectral"]["abutments"][0]["width"]);
    let capacity = number(&check(&strong, "backfill", "A1, the passive thrust")["capacity"]);
    assert_close(capacity, 0.5 * 19.0 * 9.0 * coefficient * width, 1e-9);
    assert_eq!(check(&with(2000), "backfill", "A1, the passive thrust")["passed"], true);
    // The wall takes the deck's whole force before the fill relieves it.
    assert!(
        demand(&strong, "abutment", "A1, shear under the deck") > demand(&strong, "backfill", "A1, the passive") * 0.8
    );
}

#[test]
fn a_deck_between_integral_abutments_props_them() {
    let of = |weight: &str| {
        let summary =
            run(&integral(&[("unit_weight = 19.0", weight), ("centroid_height", "shortening = 0\ncentroid_height")]));
        let pressures = &summary["bridge"]["modal_spectral"]["abutments"][0];
        let thrusts =
            [0, 1].map(|k| number(&pressures["pressures"]["thrusts"][k]["force"]) * number(&pressures["width"]));
        // The earth at rest in full, and half of the one wall's increment.
        [thrusts[0] + 0.5 * thrusts[1], demand(&summary, "abutment", "A1, shear under the deck")]
    };
    let light = of("unit_weight = 12");
    let heavy = of("unit_weight = 24");
    // The deck's own flexibility leaves a few percent on the springs.
    assert_close(heavy[1] - light[1], heavy[0] - light[0], 0.05);
}

#[test]
fn an_integral_abutment_rocks_about_the_underside_of_its_footing() {
    let period = |springs: &str| {
        let edits =
            [("mass = 350.0", "mass = 0"), ("foundation.stiffness = [1e5, 1e6, 'rigid', 'rigid', 'rigid'", springs)];
        number(&run(&integral(&edits).replace("centroid_height = 1.2", "centroid_height = 0"))["moving"]["periods"][0])
    };
    // In series over 6 m of wall and 1.5 m of footing: 1/2e5 + 7.5²/1.125e7 = 1/1e5.
    let rocking = period("foundation.depth = 1.5\nfoundation.stiffness = [2e5, 1e6, 'rigid', 'rigid', 1.125e7");
    assert_close(rocking, period("foundation.stiffness = [1e5, 1e6, 'rigid', 'rigid', 'rigid'"), 0.01);
}

#[test]
fn a_footings_depth_adds_to_the_lever_of_the_wall_on_it() {
    let of = |depth: f64| {
        let keys = format!("foundation.depth = {depth}\nfoundation.resistance");
        let free = [("transverse = \"fixed\"", "transverse = 'free'"), ("horizontal_resistance = 4500.0, ", "")];
        let summary = ductile(&[free[0], free[1], ("foundation.resistance", &keys)]);
        ["A1, horizontal", "A1, moment"].map(|words| demand(&summary, "foundation", words))
    };
    // Each part of the resultant grows by its own force times the depth.
    let [[force, first], [_, second], [_, third]] = [2.0, 4.0, 6.0].map(of);
    assert_close(first * first - 2.0 * second * second + third * third, 2.0 * (2.0 * force).powi(2), 0.01);
}

#[test]
fn an_abutment_fixed_only_across_needs_its_soil_and_brings_its_mass() {
    let fixed = ductile(&[]);
    assert_eq!(check(&fixed, "soil_interaction", "§8.5.2.2")["needs"], "bridge.abutments.foundation.stiffness");
    let with = |mass: &str| {
        let springs =
            "foundation.stiffness = ['rigid', 3e5, 'rigid', 'rigid', 'rigid', 'rigid']\nfoundation.resistance";
        ductile(&[("foundation.resistance", springs), ("mass = 350.0", mass)])
    };
    let light = with("mass = 0");
    let heavy = with("mass = 350.0");
    assert!(
        checks(&heavy, "soil_interaction").is_empty()
            && number(&heavy["moving"]["periods"][1]) > number(&light["moving"]["periods"][1])
    );
    // Along the deck it is rigid, so its wall has the ground's acceleration.
    let added = demand(&heavy, "abutment", "A1, shear") - demand(&light, "abutment", "A1, shear");
    assert!((1.0..1.5).contains(&(added / 350.0 / number(&heavy["site"]["ac"]))), "{added}");
}

#[test]
fn hidden_hinges_lower_the_piers_q_and_not_the_abutments_limit() {
    let q = |spring: &str| {
        let study = integral(&[("spans =", "accessible = false\nspans ="), ("[1e5,", spring)]);
        command(&study, "modal", &[])["x"]["q"].clone()
    };
    // Where the abutments take most of the shear, their 1.5 is table 4.1's own.
    assert_eq!(["[2e4,", "[1e6,"].map(q), [1.5, 1.0]);
}
