//! `tests/outside` has the one that needs real records.

use std::f64::consts::{PI, TAU};

use super::*;
use crate::bridge::command;
use crate::edited;
use crate::support::assert_close;

const G: f64 = 9.80665;

fn building(name: &str) -> String {
    study(&format!("buildings/{name}"))
}

#[test]
fn isolators_on_soft_soil_get_the_plateau_of_their_sliding_period() {
    let summary = run(&building("isolated-soft"));
    assert_eq!(summary["site"]["long_plateau"], true);
    // One mass on a pendulum under §2.4's plateau, with its secant stiffness and its loop's damping.
    let ground = number(&summary["site"]["ac"]);
    let mut moved = 0.5f64;
    for _ in 0..100 {
        let damping = 2.0 / PI * 0.05 / (0.05 + moved / 2.0);
        moved = 2.5 * ground * (0.05 / damping).powf(0.4) / (G * (0.05 / moved + 0.5));
    }
    assert_close(number(&summary["moving"]["periods"][0]), TAU / (G * (0.05 / moved + 0.5)).sqrt(), 0.02);
    // Two components act at once, and the design value is above the sets' mean.
    assert!((moved..1.6 * moved).contains(&failing(&summary, "bearing_displacement", "")), "{moved}");
}

#[test]
fn a_frame_fails_for_its_hoops_its_weak_columns_or_its_weight() {
    let poor = run(&building("detailing"));
    assert_eq!(failing(&poor, "detailing", "columns of storey 1, spacing of hoops"), 0.35);
    assert_eq!(failing(&poor, "detailing", "beams of storey 1, least width"), 0.25);
    assert!(failing(&poor, "shear", "columns of storey 1") > 150.0);

    failing(&run(&building("weak-column")), "strong_column", "floor 1 along X");

    // An inner beam of 7 m carries two triangles of a floor of 8 kN/m², and itself.
    let moment = 8.0 * 7.0 * 49.0 / 12.0 + 2.5 * G * 0.3 * 0.5 * 49.0 / 8.0;
    assert_close(failing(&run(&building("gravity-mechanism")), "flexure", "beams of storey 1"), moment, 1e-6);
}

#[test]
fn masonry_is_limited_by_the_design_acceleration_and_is_not_ductile() {
    for (name, most) in [("masonry-ac", 2.0), ("masonry-six", 4.0)] {
        let summary = run(&building(name));
        failing(&summary, "masonry_height", "§4.4.1");
        assert_eq!(check(&summary, "masonry_height", "§4.4.1")["capacity"], most);
    }
    let low = edited(&building("masonry-ac"), "count=4", "count=2");
    assert_eq!(run(&low)["verdict"], "passed");
    assert_eq!(failing(&run(&edited(&low, "ductility=1", "ductility=2")), "ductility", "§4.4.1"), 2.0);
}

#[test]
fn a_stiff_building_analysed_as_elastic_needs_the_codes_shear() {
    // §3.6.2.2 below T_A = 0.16 s, with a_c = 0.266521 g.
    let period = TAU * (100.0f64 / 620_000.0).sqrt();
    let shear = 100.0 * 0.266_521 * G * (1.0 + (2.5 / 4.0 - 1.0) * period / 0.16);
    assert_close(failing(&run(&building("elastic-short")), "storey_shear", "along X"), shear, 0.005);
}

#[test]
fn a_line_without_a_strength_leaves_the_verdict_incomplete() {
    let summary = run(&building("line-no-strength"));
    let unmade = check(&summary, "ductility", "storey 1 along Y");
    assert!(summary["verdict"] == "incomplete" && unmade["needs"] == "building.storeys[0].strength");
}

#[test]
fn inputs_below_the_code_fail_a_check_that_names_the_codes_value() {
    assert!(fails(&run(&building("weak-base")), "ductility"));
    assert_eq!(failing(&run(&building("weak-importance")), "importance", ""), 1.0);
    let damped = run(&building("weak-damping"));
    assert!(
        failing(&damped, "damping", "analysis") == 0.3 && check(&damped, "damping", "analysis")["capacity"] == 0.05
    );
    let own = run(&building("weak-spectrum"));
    failing(&own, "spectrum", "horizontal, 0.32 of the code's");
    assert_eq!(check(&own, "spectrum", "the study")["needs"], "site.spectrum.source");
    let short = run(&edited(&building("weak-base"), "seed = 1", "seed = 1\nduration = 6"));
    assert_eq!(failing(&short, "record_duration", ""), 10.0);
}

#[test]
fn a_lone_line_is_not_redundant() {
    let lines = "lines = [{ along = 'x', at = 10, stiffness = 5e5, strength = 3500 }, { along = 'y', at = 0, stiffness = 3e5, strength = 2000 }, { along = 'y', at = 20, stiffness = 3e5, strength = 2000 }]";
    let summary = run(&edited(&building("square"), "stiffness=500000.0\nstrength=3500.0", lines));
    failing(&summary, "redundancy", "storey 1 along X");
    let token = lines.replacen("[", "[{ along = 'x', at = 0, stiffness = 10, strength = 1 }, ", 1);
    failing(
        &run(&edited(&building("square"), "stiffness=500000.0\nstrength=3500.0", &token)),
        "redundancy",
        "1 along X",
    );
    assert_eq!(check(&summary, "redundancy", "storey 1 along Y")["passed"], true);
}

#[test]
fn equal_periods_are_not_turned_by_the_eccentricity() {
    let shear = number(&command(&building("square"), "modal", &[])["storeys"][0]["shear"]["modal_spectral"]);
    assert!((1600.0..=1696.0).contains(&shear), "{shear}");
}

#[test]
fn a_softer_layer_of_ncse94_takes_in_those_above_it() {
    let c = |study: &str| number(&command(study, "spectrum", &[])["site"]["c"]);
    let study = building("ncse94-layers");
    assert_close(c(&study), 1.8, 1e-12);
    // One that is harder, or below 30 m, does not.
    assert_close(c(&study.replace("\"I\"", "'III'").replace("\"III\"", "'I'")), (20.0 * 1.8 + 10.0) / 30.0, 1e-9);
    assert_close(c(&edited(&study, "thickness=20", "thickness=30")), 1.0, 1e-12);
}

#[test]
fn a_law_that_hardens_or_breaks_earns_no_more_than_it_has() {
    let weak = edited(&building("square"), "strength=3500.0", "strength=1200.0");
    failing(&run(&edited(&weak, "ductility=3", "ductility=3\nhysteresis.hardening=0.09")), "storey_shear", "1 along X");

    let line = |along, at| format!("{{ along = '{along}', at = {at}, law = 'wall' }}");
    let lines = [line("x", 0), line("x", 20), line("y", 0), line("y", 20)].join(", ");
    let with = |more: &str| {
        let study =
            edited(&building("square"), "stiffness=500000.0\nstrength=3500.0", &format!("lines = [{lines}{more}]"));
        let wall = "kind = 'imk', stiffness = 2.5e5, strength = 1e4, pre_capping = 0.01, post_capping = 0.05";
        run(&format!(
            "{study}[laws]\nwall = {{ {wall} }}\nfuse = {{ kind = 'bilinear', stiffness = 1e5, strength = 50 }}"
        ))
    };
    // It yields at 0.04 m, and has lost a fifth at 0.06 m.
    assert_close(number(&check(&with(""), "ductility", "1 along X")["capacity"]), 1.5, 1e-9);
    let fused = with(", { along = 'x', at = 10, law = 'fuse', displacement_capacity = 0.1 }");
    assert!(!fails(&fused, "ductility") && check(&fused, "device_displacement", "1 along X")["passed"] == true);
}

#[test]
fn a_slender_tower_lifts_off_its_sliders() {
    let firm = edited(&building("isolated-soft"), "soil=\"IV\"", "soil='II'");
    assert!(!fails(&run(&firm), "uplift"));
    let tower =
        edited(&edited(&firm, "plan=[20.0,15.0]", "plan=[5.0,5.0]"), "count=3\nheight=3.0", "count=10\nheight=4.0");
    failing(&run(&tower), "uplift", "overturning");
}

#[test]
fn second_order_effects_raise_the_shear_unless_the_sway_is_slight() {
    let soft = edited(&building("square"), "stiffness=500000.0", "stiffness=40000.0");
    let summary = run(&edited(&soft, "ductility=3", "ductility=4\nhysteresis='elastic'"));
    // μ P / k h, and a little more for P-delta's own softening.
    let stability = failing(&summary, "second_order", "1 along X");
    assert!((1.0..1.2).contains(&(stability / (4.0 * 1400.0 * G / (4e4 * 3.0)))), "{stability}");
    let shear = number(&summary["building"]["storeys"][0]["shear"]["modal_spectral"]);
    assert_close(demand(&summary, "storey_shear", "1 along X"), shear / (1.0 - stability), 0.01);
    let drift = number(&summary["building"]["storeys"][0]["edge_drift"]["modal_spectral"]);
    assert!(demand(&summary, "ductility", "1 along X") > 0.99 * drift / (3500.0 / 4e4) / (1.0 - stability));
    assert!(!fails(&run(&edited(&soft, "ab_g=0.16", "ab_g=0.01")), "second_order"));
}

#[test]
fn walls_may_have_their_damping_and_a_penthouse_its_setback() {
    let study = edited(
        &building("square"),
        "ductility=3\nseparation=\"detached\"",
        "ductility=2\nseparation=0.05\nsystem='concrete_walls'\nwall_length=5",
    );
    let penthouse = "[[building.storeys]]\nheight=3\nmass=60\nplan=[10,10]\ncorner=[5,5]\nstiffness=4000\nstrength=600\n[modal]\ndamping=0.06";
    let summary = run(&(study.clone() + penthouse));
    let overhang = run(&(study + &edited(penthouse, "corner=[5,5]", "corner=[-0.04,5]")));
    assert_close(number(&check(&overhang, "separation", "along X")["capacity"]), 0.01, 1e-9);
    assert!(!fails(&summary, "damping") && !fails(&summary, "separation"));
    assert!(number(&summary["building"]["design"]["values"]["storey/5/ux"]) > 0.05);
}

#[test]
fn a_floor_may_be_exactly_15_percent_heavier() {
    let roof = "[[building.storeys]]\nheight=3\nmass=400\nstiffness=5e5\nstrength=3500";
    assert!(!fails(&run(&(edited(&building("square"), "mass=350.0", "mass=460") + roof)), "mass_distribution"));
}

#[test]
fn a_yielding_device_is_not_made_linear() {
    let lines = "lines = [{ along = 'x', at = 0, stiffness = 1e4, strength = 100, displacement_capacity = 0.05 }]";
    let study = edited(&building("square"), "stiffness=500000.0\nstrength=3500.0", lines);
    let ran =
        crate::support::Scratch::new().run(&edited(&study, "ductility=3", "ductility=3\nhysteresis='elastic'"), &[]);
    assert!(ran.status == 2 && ran.err.contains("displacement_capacity"), "{}", ran.err);
}

#[test]
fn a_regular_building_of_totals_takes_the_twist_of_its_plane_models() {
    let edge = |keys: &str| {
        let study = format!(
            "code = 'NCSE-02'\nsite = {{ ab_g = 0.15, k = 1, soil = 'II' }}\n[records]\n{}
            [building]
            plan = [20, 12]
            ductility = 2
            system = 'other'
            storeys = [{{ height = 3, mass = 200, stiffness = 6e5, strength = 620, count = 5 }}]
            {keys}",
            crate::bridge::recorded(0.01)
        );
        let summary = run(&study);
        let drift = number(&summary["building"]["storeys"][5]["drift"]["modal_spectral"]);
        demand(&summary, "ductility", "storey 1 along Y") * 620.0 / 6e5 / drift
    };
    assert_close(edge("regular = true"), 1.3, 1e-3);
    assert!(edge("") > 1.6);
}

#[test]
fn a_square_panel_loads_its_beams_with_triangles() {
    let study = format!(
        "code = 'NCSE-02'\nsite = {{ ab_g = 0.1, k = 1, soil = 'II' }}\n[records]\n{}
        [sections]
        beam = {{ shape = 'steel_box', depth = 0.3, width = 0.2, wall = 0.01, steel = 'S275' }}
        [building]
        bays = {{ x = [6, 6], y = [6] }}
        ductility = 2
        storeys = [{{ height = 3, loads.dead = 9, columns = 'beam', beams = 'beam' }}]",
        crate::bridge::recorded(0.1)
    );
    // Two triangles of 27 kN/m, and 0.0096 m² of steel.
    assert_close(demand(&run(&study), "flexure", "beams"), 54.0 * 36.0 / 12.0 + 0.0096 * 7.85 * G * 4.5, 1e-3);
}

/// A portal of one section, 3 m high.
fn portal(section: &str, keys: &str) -> Value {
    run(&format!(
        "code = 'NCSE-02'\nsite = {{ ab_g = 0.14, k = 1, soil = 'II' }}\n[records]\n{}
        [sections]
        own = {{ {section} }}
        [building]
        bays.x = [5]
        plan = [5, 5]
        storeys = [{{ height = 3, mass = 8, columns = 'own', beams = 'own' }}]
        {keys}",
        crate::bridge::recorded(1.0)
    ))
}

#[test]
fn a_frames_storey_resists_with_design_moments() {
    let summary = portal("shape = 'steel_box', depth = 0.2, width = 0.2, wall = 0.01, steel = 'S275'", "ductility = 1");
    let plastic = 275e3 * (0.2f64.powi(3) - 0.18f64.powi(3)) / 4.0;
    assert_close(number(&check(&summary, "storey_shear", "X")["capacity"]), 4.0 * plastic / 3.0, 0.01);
}

#[test]
fn a_column_needs_three_bars_to_a_face_and_a_linear_history_leaves_its_shear_alone() {
    let section = "shape = 'rectangular', depth = 0.25, width = 0.25, cover = 0.03, concrete.fck_mpa = 25, steel = 'B500SD', \
        bars = { count = 4, diameter_mm = 16 }, hoops = { diameter_mm = 8, spacing = 0.08 }";
    let summary = portal(section, "ductility = 3\nhysteresis = 'elastic'");
    assert_eq!(failing(&summary, "detailing", "least number of bars"), 3.0);
    assert_eq!(check(&summary, "shear", "columns")["basis"], "modal_spectral");
}

#[test]
fn a_sites_own_spectrum_keeps_the_codes_first_corner() {
    // One mass at 0.109 s, where T_A = K C/10 = 0.208 s.
    let shear = |periods: &str, horizontal: &str| {
        let study = format!(
            "code = 'NCSE-02'
            site = {{ ab_g = 0.12, k = 1.3, soil = 'III', spectrum = {{ periods = {periods}, horizontal = {horizontal} }} }}
            building = {{ plan = [20, 20], ductility = 4, eccentricity = 0, storeys = [{{ height = 3, mass = 300, stiffness = 1e6 }}] }}"
        );
        number(&crate::bridge::command(&study, "modal", &[])["storeys"][0]["shear"]["modal_spectral"])
    };
    let level = shear("[0, 0.1, 0.9, 4]", "[1.5, 3.75, 3.75, 0.9]");
    // §3.6.2.2's α over §2.3's, on the table's ordinate.
    let rising_to = |top: f64| 1.0 + (top - 1.0) * 0.1088 / 0.208;
    crate::support::assert_close(level, 300.0 * 3.75 * rising_to(2.5 / 4.0) / rising_to(2.5), 0.01);
    let humped = shear("[0, 0.1, 0.3, 0.6, 0.9, 4]", "[1.5, 3.75, 3.75, 4.4, 3.75, 0.9]");
    crate::support::assert_close(humped, level, 1e-9);
}
