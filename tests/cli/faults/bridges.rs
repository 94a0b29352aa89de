//! Where a figure is given without its working, it is the one found by hand or with the setting that was lacking.

use std::f64::consts::TAU;

use super::*;
use crate::bridge::command;
use crate::edited;
use crate::support::{Scratch, assert_close};

const G: f64 = 9.80665;

fn bridge(name: &str) -> String {
    study(&format!("bridges/{name}"))
}

fn design(summary: &Value, path: &str) -> f64 {
    number(&summary["design"]["values"][path])
}

/// The main mode with the most mass along an axis.
fn sway(summary: &Value, axis: usize) -> &Value {
    let modes = summary["moving"]["modes"].as_array().unwrap().iter();
    modes.max_by(|a, b| number(&a["mass_share"][axis]).total_cmp(&number(&b["mass_share"][axis]))).unwrap()
}

#[test]
fn a_pendulum_on_soft_soil_gets_the_plateau_of_its_sliding_period() {
    let summary = run(&bridge("soft-pendulum"));
    assert!(summary["site"]["long_plateau"] == true && number(&summary["periods"][0]) < 0.4);
    // So far out, friction adds little to the pendulum's own stiffness.
    assert_close(number(&sway(&summary, 0)["period"]), TAU * (2.5 / G).sqrt(), 0.03);
    assert_close(failing(&summary, "bearing_displacement", "A1"), 3.95, 0.15);
    assert!(summary["warnings"][0].as_str().unwrap().contains("the way out is a `site.spectrum`"));
}

#[test]
fn a_slider_has_its_damping_at_its_sliding_period_and_a_slight_friction_makes_a_slight_difference() {
    let summary = run(&bridge("slider-damping"));
    assert_close(number(&sway(&summary, 0)["period"]), 1.84, 0.03);
    assert_close(number(&sway(&summary, 0)["rayleigh_damping"]), 0.04, 0.04);
    assert_close(failing(&summary, "joint_width", "A1"), 0.196, 0.03);

    let [tiny, none] = ["slider-tiny", "slider-none"].map(|name| run(&bridge(name)));
    assert_close(design(&tiny, "node/deck.12/ux"), design(&none, "node/deck.12/ux"), 0.02);
}

#[test]
fn dampers_along_the_deck_leave_the_sway_across_its_damping() {
    let summary = run(&bridge("railway-dampers").replace("sets = 7", "sets = 3"));
    assert_close(number(&sway(&summary, 1)["rayleigh_damping"]), 0.04, 0.1);
    let rows = summary["bridge"]["comparison"].as_array().unwrap();
    let row = rows.iter().find(|row| row["subject"] == "P8, transverse displacement").unwrap();
    assert_close(number(&row["time_history"]), 0.38, 0.2);
    // Its pot bearings have no anchors.
    let lift_off = check(&summary, "uplift", "A2, lift-off");
    assert!(
        lift_off["units"] == "m" && (1e-4..0.1).contains(&number(&lift_off["demand"])) && lift_off["passed"] == false
    );
    assert!(demand(&summary, "uplift", "A2, each bearing") < 2e4);
}

#[test]
fn the_frequent_earthquake_has_its_own_secants() {
    let ratio = |study: &str| number(&check(&run(study), "frequent_yield", "P1.base")["ratio"]);
    let study = bridge("frequent-secant");
    assert_close(ratio(&study), ratio(&edited(&study, "importance", "earthquake = 'frequent'\nimportance")), 1e-3);
    assert_close(ratio(&edited(&study, "centroid_height", "shortening = 0\ncentroid_height")), 1.04, 0.02);
}

#[test]
fn an_abutments_foundation_takes_the_earth_and_its_pads_whole_force() {
    let summary = run(&bridge("earth"));
    let wall = &summary["bridge"]["modal_spectral"]["abutments"][0];
    assert_close(number(&wall["thrust"]) + number(&wall["inertia"]), 7770.0, 0.02);
    assert!((7770.0..7770.0 + 3951.0).contains(&failing(&summary, "foundation", "A1, horizontal")));

    // §8.5.2.1 a: 1.3 k d.
    let modal = command(&bridge("earth-pad"), "modal", &[]);
    let stiffness = 2.0 * 1.1 * 900.0 * (TAU / 8.0 * 0.7 * 0.7) / 0.15;
    assert_close(
        number(&modal["abutments"][0]["deck"]),
        1.3 * stiffness * number(&modal["values"]["node/deck.0/ux"]),
        0.01,
    );
    assert_close(number(&modal["abutments"][0]["deck"]), 604.0, 0.02);
}

#[test]
fn creep_bends_the_cracked_piers() {
    let shortened = |keys: &str| run(&edited(&bridge("creep"), "shortening = 0.001", keys));
    let moment = |summary: &Value| demand(summary, "frequent_yield", "P1.base");
    let [none, usual] = ["shortening = 0", "shortening = 5e-4"].map(shortened);
    // 3 EI d / H², with 19 mm at 38 m from the middle.
    let corner = &none["bridge"]["hinges"][0]["idealised"][0];
    let imposed = 3.0 * number(&corner["moment"]) / number(&corner["curvature"]) * 0.019 / 144.0;
    assert_close(imposed, 2190.0, 0.02);
    assert_close(moment(&usual) - moment(&none), imposed, 0.05);
    let relaxed = run(&(bridge("creep") + "[checks]\ncreep_relaxation = 0.5"));
    assert_close(moment(&relaxed), moment(&usual), 1e-9);
    failing(&run(&bridge("creep")), "flexure", "P1.base");
}

#[test]
fn a_seismic_link_resists_alone_and_its_slack_lengthens_the_seat() {
    let summary = run(&bridge("link-slack"));
    assert_close(failing(&summary, "seat_length", "A1"), 0.70, 0.02);
    let bare = run(&edited(&bridge("link-slack"), "law = \"pad\", ", ""));
    assert_close(failing(&summary, "device_force", "A1"), demand(&bare, "device_force", "A1"), 0.01);
    assert_eq!(check(&summary, "device_force", "A1")["bound"], "links_alone");
    // 68 m of deck shorten by 5e-4 and cool by 25 K.
    let tight = run(&edited(&bridge("link-slack"), "gap = 0.08", "gap = 0.04"));
    assert_close(failing(&tight, "link_slack", "A1"), 68.0 * 7.5e-4, 0.01);
}

#[test]
fn a_skewed_joint_is_checked_normal_to_itself() {
    let scratch = Scratch::new();
    scratch.run(&bridge("skew-joint").replace("histories = []", "histories = ['link/A1.bearing*']"), &[]).succeeded();
    let file = hdf5::File::open(scratch.path("out/results.h5")).unwrap();
    let history = |set, path: &str| {
        file.dataset(&format!("sets/{set}/link/A1.{path}/deformation")).unwrap().read_raw::<f64>().unwrap()
    };
    let peak = |set| {
        let normal = history(set, "bearing1/ux").into_iter().zip(history(set, "bearing1/uy"));
        normal.map(|(x, y)| (x + y).abs() * 0.5f64.sqrt()).fold(0.0, f64::max)
    };
    // With the nominal properties; the lower bound moves further.
    let nominal = (1.0 + 0.352 / 7f64.sqrt()) * (0..7).map(peak).sum::<f64>() / 7.0 + 52.0 * 6.25e-4 * 0.5f64.sqrt();
    assert!((nominal..1.25 * nominal).contains(&failing(&scratch.summary(), "joint_width", "A1")), "{nominal}");
}

#[test]
fn abutments_that_take_a_fifth_of_the_shear_limit_q() {
    let summary = run(&edited(&bridge("backfill-q"), "centroid_height", "shortening = 0\ncentroid_height"));
    let along = &summary["bridge"]["modal_spectral"]["x"];
    assert!(along["q"] == 1.5 && along["group"] == "abutments");
    assert_close(number(&along["abutment_share"]), 0.56, 0.05);
    assert_close(number(&check(&summary, "flexure", "P1.base")["ratio"]), 1.43, 0.05);

    let across = |study: &str| command(study, "modal", &[])["y"]["q"].clone();
    assert_eq!(across(&bridge("base")), 1.5);
    assert_eq!(
        across(
            &edited(&bridge("base"), "transverse = \"fixed\"", "transverse = 'free'")
                .replace("horizontal_resistance = 3500.0,", "")
        ),
        3.5
    );
}

#[test]
fn thin_plates_brittle_bars_a_lone_hoop_and_a_short_return_period_fail() {
    let thin = run(&bridge("thin-steel"));
    assert!(failing(&thin, "axial", "P1") < 1e4 && fails(&thin, "flexure"));
    assert_close(failing(&run(&bridge("brittle-steel")), "steel_ductility", "P1, eps_max"), 0.7 * 0.075, 1e-9);
    // From corner bar to corner bar.
    let one_hoop = run(&bridge("one-hoop"));
    assert_close(failing(&one_hoop, "confinement", "P1, transverse legs, their"), 1.6 - 2.0 * 0.091, 1e-9);
    assert!(fails(&one_hoop, "confinement"));
    assert_eq!(failing(&run(&bridge("return50")), "return_period", ""), 500.0);
}

#[test]
fn a_steel_hinge_needs_its_connection() {
    let summary = run(&bridge("steel-joint"));
    let connection = check(&summary, "connection", "P1.base");
    assert!(
        connection["passed"].is_null() && connection["needs"] == "bridge.piers[0].foundation.connection_resistance"
    );
    let overstrength = number(&summary["bridge"]["hinges"][0]["overstrength_moment"][0]);
    let weak = run(&edited(&bridge("steel-joint"), "depth = 2.0", "depth = 2.0, connection_resistance = 3e4"));
    assert_close(failing(&weak, "connection", "P1.base"), 1.2 * overstrength, 1e-9);
}

#[test]
fn backfill_holds_an_integral_abutment() {
    let study = bridge("integral");
    let [with, without] = [study.clone(), study.replace("backfill =", "# ")].map(|study| run(&study));
    assert!(design(&with, "link/A1.contact1/ux/force") > 1000.0);
    assert!(design(&with, "node/deck.0/ux") < 0.9 * design(&without, "node/deck.0/ux"));
    // The foundation takes what its own springs do, and not the fill's share.
    let springs = |axis: &str| number(&with["design"]["envelope"][format!("link/A1.soil/{axis}/force")]);
    assert!(demand(&with, "foundation", "A1, horizontal") < 1.5 * springs("ux").hypot(springs("uy")));

    let rigid = run(&edited(&study, "stiffness = [6e4, 6e4, 1.5e6, 1.2e7, 3e5, 5e5], ", ""));
    assert!(rigid["warnings"][0].as_str().unwrap().contains("backfill` has no effect"));
    assert!(check(&rigid, "soil_interaction", "")["passed"].is_null());
}

#[test]
fn a_wall_or_a_round_column_is_the_same_however_it_is_turned() {
    let q = |name| ["x", "y"].map(|axis| number(&command(&bridge(name), "modal", &[])[axis]["q"]));
    q("wall-skew60").into_iter().zip(q("wall-skew-30")).for_each(|(one, other)| assert_close(one, other, 1e-6));
    let [turned, square] = ["round-skew45", "base"].map(|name| run(&bridge(name)));
    for kind in ["hinge_rotation", "flexure", "shear", "frequent_yield"] {
        let pairs = checks(&turned, kind).into_iter().zip(checks(&square, kind));
        pairs.for_each(|(one, other)| assert_close(number(&one["demand"]), number(&other["demand"]), 1e-6));
    }
    // It is 7 m tall and 4.5 m long.
    assert!(fails(&run(&bridge("wall-skew60")), "sliding"));
}

#[test]
fn two_degrees_of_skew_change_little() {
    let [square, skewed] = ["base", "abutment-skew2"].map(|name| run(&bridge(name)));
    for (kind, words) in [("bearing_force", "A1, horizontal"), ("foundation", "A2, horizontal"), ("second_order", "P2")]
    {
        assert_close(demand(&skewed, kind, words), demand(&square, kind, words), 0.03);
    }
    // Its one guide takes all that two would share.
    let shared = run(&edited(&bridge("base"), "count = 2,", "count = 2, guided = 'all',"));
    let force = |summary| demand(summary, "bearing_force", "A1, horizontal");
    assert_close(force(&square), 2.0 * force(&shared), 0.02);
}

#[test]
fn an_anchored_slider_holds_on_and_one_without_an_anchor_lifts_off() {
    let study = bridge("slider-uplift");
    let stiffer = |study: &str| edited(study, "friction = 0.001", "friction = 0.001\nvertical_stiffness = 1e8");
    for study in [study.clone(), stiffer(&study)] {
        assert_close(demand(&run(&study), "uplift", "A1, each bearing"), 3600.0, 0.05);
    }
    let loose = run(&edited(&study, ", anchor_resistance = 2500.0", ""));
    assert!((1e-3..0.1).contains(&failing(&loose, "uplift", "A1, lift-off")));
    assert!(check(&loose, "bearing_force", "A1, vertical")["passed"].is_null());
    assert!(demand(&loose, "bearing_force", "A1, vertical") < 5000.0);
}

#[test]
fn a_length_of_deck_on_elastomers_is_isolated_though_another_is_fixed() {
    let summary = run(&bridge("floating-segment"));
    assert_close(failing(&summary, "bearing_displacement", "P1.ahead"), 0.52, 0.05);
    let clause = |words| check(&summary, "bearing_displacement", words)["clause"].clone();
    assert_eq!([clause("P1.back"), clause("A2")], ["NCSP-07 §7.3.2", "NCSP-07 §7.6"]);
}

#[test]
fn the_point_that_temperature_does_not_move_follows_the_piers_stiffness() {
    let width = |change: f64| {
        let keys = format!("temperature_change = {change}\ncentroid_height");
        demand(&run(&edited(&bridge("fixed-point"), "centroid_height", &keys)), "joint_width", "A2")
    };
    // Cantilevers of 5, 25 and 25 m, at 30, 68 and 106 m, have stiffnesses as 125 to 1.
    let still = (125.0 * 30.0 + 68.0 + 106.0) / 127.0;
    assert_close(width(40.0) - width(0.0), (136.0 - still) * 0.5 * 40.0 * 1e-5, 0.01);
}
