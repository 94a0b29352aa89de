//! Annexes 2 and 6, from their formulas.

use std::f64::consts::TAU;

use serde_json::Value;

use super::{DUCTILE, check, command, quick, run};
use crate::support::{assert_close, number};

fn estimate<'a>(modal: &'a Value, model: &str, along: &str) -> &'a Value {
    let mut all = modal["fundamental_mode"]["estimates"].as_array().unwrap().iter();
    all.find(|estimate| estimate["model"] == model && estimate["along"] == along).unwrap()
}

#[test]
fn the_fundamental_mode_is_worked_by_hand_and_lies_near_the_modal_spectral_result() {
    let even = [
        ("30.0, 38.0, 38.0, 30.0", "30.0, 30.0, 30.0, 30.0"),
        ("height = 13.0", "height = 12.0"),
        ("centroid_height = 1.2", "centroid_height = 0"),
    ];
    let modal = command(&quick(DUCTILE, 1.0, &even), "modal", &[]);
    // Three cantilevers, with E_cm = 9500 ∛43 MPa.
    let area = std::f64::consts::PI * 0.81;
    let deck = 16.0 + 35.0 / 9.80665;
    let stiffness = 3.0 * 9.5e6 * 43f64.cbrt() * area * 0.81 / 4.0 / 1728.0;
    let half = 2.5 * area * 6.0;
    let ordinate = |period: f64, axis: &str| {
        0.235_217 * 9.80665 * 2.5 * 1.25f64.powf(0.4) * 0.52 / period / number(&modal[axis]["q"])
    };
    let mass = 120.0 * deck + 3.0 * half;
    let rigid = estimate(&modal, "rigid_deck", "X");
    let period = TAU * (mass / (3.0 * stiffness)).sqrt();
    assert_close(number(&rigid["period"]), period, 1e-3);
    assert_close(number(&rigid["force"]), mass * ordinate(period, "x"), 1e-3);
    assert_close(number(&rigid["shears"][2]), mass * ordinate(period, "x") / 3.0, 2e-3);
    let mass = 30.0 * deck + half;
    let single = estimate(&modal, "single_pier", "Y");
    let period = TAU * (mass / stiffness).sqrt();
    assert_close(number(&estimate(&modal, "single_pier", "X")["shears"][1]), mass * ordinate(period, "x"), 1e-3);

    for along in ["X", "Y"] {
        let flexible = estimate(&modal, "flexible_deck", along);
        let reference = estimate(&modal, "modal_spectral", along);
        assert_close(number(&flexible["period"]), number(&reference["period"]), 0.01);
        assert_close(number(&flexible["force"]), number(&reference["force"]), 0.05);
        assert_eq!(flexible["applicable"], true);
    }
    let flexible = estimate(&modal, "flexible_deck", "Y");
    assert_close(number(&flexible["torque"]), 0.05 * 120.0 * number(&flexible["force"]), 1e-4);
    assert!(
        rigid["applicable"] == true
            && estimate(&modal, "rigid_deck", "Y")["applicable"] == false
            && single["applicable"] == false
    );
}

#[test]
fn an_abutment_gets_its_thrust_and_inertia_and_a_steep_fill_fails() {
    let summary = run(&quick(DUCTILE, 1.0, &[]));
    let wall = &summary["bridge"]["modal_spectral"]["abutments"][1];
    let kh = 0.235_217f64;
    let phi = 35f64.to_radians();
    let theta = (kh / (1.0 + 0.5 * kh)).atan();
    let root = (phi.sin() * (phi - theta).sin() / theta.cos()).sqrt();
    let thrust =
        12.0 * 0.5 * 19.0 * 36.0 * (1.0 + 0.5 * kh) * ((phi - theta).cos() / theta.cos() / (1.0 + root)).powi(2);
    assert_close(number(&wall["thrust"]), thrust, 1e-5);
    assert_close(number(&wall["raised_thrust"]), 1.3 * thrust, 1e-5);
    assert_close(number(&wall["total"]), thrust + 350.0 * kh * 9.80665, 1e-5);
    // The wall's foot: at rest a third of the way up, the increment two thirds, and the inertia half.
    let still = 12.0 * 0.5 * 19.0 * 36.0 * (1.0 - phi.sin()) / (1.0 + phi.sin());
    let inertia = 350.0 * kh * 9.80665;
    let demand = |words| number(&check(&summary, "abutment", words)["demand"]);
    assert_close(demand("A2, shear"), 1.3 * thrust + inertia, 1e-5);
    assert_close(demand("A2, moment"), 1.3 * (2.0 * still + 4.0 * (thrust - still)) + 3.0 * inertia, 1e-5);
    assert_eq!(check(&summary, "backfill", "A2")["passed"], true);

    let steep = run(&quick(DUCTILE, 1.0, &[("friction_deg = 35.0", "friction_deg = 35, slope_deg = 25, kh = 0.2")]));
    assert!(
        check(&steep, "backfill", "A1, the fill")["passed"] == false
            && steep["bridge"]["modal_spectral"]["abutments"][0]["total"].is_null()
    );
}
