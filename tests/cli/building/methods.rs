//! The three methods against closed forms, and against each other.

use std::f64::consts::{PI, TAU};

use serde_json::Value;

use super::{G, SITE, modal, run, small_frame, storey_model};
use crate::edited;
use crate::support::{Scratch, assert_close, number};

fn numbers(list: &Value) -> Vec<f64> {
    list.as_array().unwrap().iter().map(number).collect()
}

#[test]
fn beta_is_that_of_table_3_1() {
    let rows = [
        ("layout = 'open'", &[1.09, 0.55, 0.36, 0.27][..]),
        ("layout = 'partitioned'", &[1.00, 0.50, 0.33, 0.25]),
        ("system = 'masonry'", &[0.93, 0.46]),
    ];
    for (keys, row) in rows {
        for (ductility, beta) in (1..).zip(row) {
            let storey = "storeys = [{ height = 3, mass = 100, stiffness = 5e4 }]";
            let found = modal(&storey_model(&format!("{keys}\nductility = {ductility}\neccentricity = 0\n{storey}")));
            // One storey of 0.28 s lies on the plateau.
            let shear = number(&found["storeys"][0]["shear"]["modal_spectral"]);
            assert_eq!((100.0 * shear / (100.0 * 2.5 * SITE.0)).round() / 100.0, *beta, "{keys}");
            assert_close(number(&found["modal_spectral"]["beta"][0]), shear / (100.0 * 2.5 * SITE.0), 1e-5);
        }
    }
}

#[test]
fn below_t_a_ductility_reduces_less_and_displacements_are_mu_times_the_linear_ones() {
    let stiffness = 100.0 * (TAU / 0.065).powi(2);
    let keys =
        format!("ductility = 4\neccentricity = 0\nstoreys = [{{ height = 3, mass = 100, stiffness = {stiffness} }}]");
    let row = &modal(&storey_model(&keys))["storeys"][0];
    let shear = 100.0 * SITE.0 * (1.0 + (2.5 * 0.25 - 1.0) * 0.5);
    assert_close(number(&row["shear"]["modal_spectral"]), shear, 1e-5);
    assert_close(number(&row["drift"]["modal_spectral"]), 4.0 * shear / stiffness, 1e-5);
}

#[test]
fn a_uniform_shear_building_has_its_closed_form_modes() {
    let keys =
        "ductility = 2\nstoreys = [{ count = 6, height = 3, mass = 200, stiffness = [3e5, 7e5], strength = 4000 }]";
    for (analysis, weight) in [("p_delta = false", 0.0), ("p_delta = true", G)] {
        let summary = run(&storey_model(&format!("{keys}\n[analysis]\n{analysis}\nmodes = 18")));
        let periods = numbers(&summary["periods"]);
        // In torsion, k r² over m r² weighs the two stiffnesses by the plan's sides.
        for stiffness in [3e5, 7e5, (3e5 * 100.0 + 7e5 * 400.0) / 500.0] {
            let period = |mode: f64| PI / (stiffness / 200f64).sqrt() / ((2.0 * mode - 1.0) * PI / 26.0).sin();
            if weight == 0.0 {
                assert!(
                    (1..=6).all(|mode| periods.iter().any(|found| (found / period(mode.into()) - 1.0).abs() < 1e-9))
                );
                continue;
            }
            // To first order, P-delta takes Σ P/h Δφ² from the first mode's Σ k Δφ².
            let drift = |storey: i32| (f64::from(2 * storey - 1) * PI / 26.0).cos().powi(2);
            let lost = (1..=6).map(|k| weight * 200.0 * f64::from(7 - k) / 3.0 * drift(k)).sum::<f64>()
                / (1..=6).map(drift).sum::<f64>();
            assert!(
                periods.iter().any(|found| (found / period(1.0) * (1.0 - lost / stiffness).sqrt() - 1.0).abs() < 2e-5)
            );
        }
    }
}

/// Chopra, Dynamics of Structures, §9.5 and §13.3: one storey, unsymmetric about Y.
#[test]
fn a_torsionally_coupled_storey_has_its_modes_and_takes_each_eccentricity() {
    let mass = 150.0;
    let inertia = 150.0 * 500.0 / 12.0;
    let k = 6e4;
    let torsion = 6e4 * 45.0;
    let modes = |offset: f64| {
        let a = k / mass;
        let b = (torsion + k * offset * offset) / inertia;
        let c = k * offset / f64::sqrt(mass * inertia);
        [-1.0, 1.0].map(|side| {
            let square = 0.5 * (a + b) + side * (0.25 * (a - b).powi(2) + c * c).sqrt();
            (TAU / square.sqrt(), c * c / (c * c + (square - a).powi(2)))
        })
    };
    let storey = format!(
        "{{ height = 3, mass = {mass}, stiffness = [9e4, {k}], stiffness_centre = [12, 5], torsional_stiffness = {torsion} }}"
    );
    let study =
        |eccentricity| storey_model(&format!("ductility = 1\neccentricity = {eccentricity}\nstoreys = [{storey}]"));
    let found = modal(&study(0.0));
    for (period, share) in modes(2.0) {
        let mode = numbers(&found["modal_spectral"]["periods"])
            .iter()
            .position(|found| (found / period - 1.0).abs() < 1e-9)
            .unwrap();
        assert_close(number(&found["modal_spectral"]["mass_shares"][mode][1]), share, 1e-9);
    }
    // Both are on the plateau, and over 10 % apart.
    let shear = |offset| 2.5 * SITE.0 * mass * modes(offset).iter().map(|mode| mode.1 * mode.1).sum::<f64>().sqrt();
    assert_close(number(&found["storeys"][1]["shear"]["modal_spectral"]), shear(2.0), 1e-5);

    // Moving the mass by 1/20 of the plan is the same as placing it there.
    let moved = |[x, y]: [f64; 2]| edited(&study(0.0), "height = 3", &format!("height = 3, centre = [{x}, {y}]"));
    let analysis = "[analysis]\ndamping.periods = [0.3, 0.1]\ntail = 1\ndt = 0.005\np_delta = false";
    let placed =
        [[10.0, 5.0], [11.0, 5.5], [11.0, 4.5], [9.0, 5.5], [9.0, 4.5]].map(|centre| run(&(moved(centre) + analysis)));
    let all = run(&(study(0.05) + analysis));
    for path in ["storey/1/drift_y_west", "storey/1/shear_x", "storey/1/rz"] {
        let largest = |of: &dyn Fn(&Value) -> &Value| {
            placed.iter().map(|summary| number(&of(summary)["values"][path])).fold(0.0, f64::max)
        };
        assert_close(number(&all["building"]["design"]["values"][path]), largest(&|summary| &summary["design"]), 1e-7);
    }
    // The modal-spectral method moves it only across each action, and X's action adds 30 % of what its twist gives.
    let found = number(&all["building"]["storeys"][1]["shear"]["modal_spectral"]);
    let alone = shear(1.0).max(shear(3.0));
    assert!((alone..1.3 * alone).contains(&found), "{found} against {alone}");
}

#[test]
fn close_modes_are_added_and_the_other_direction_gives_30_percent() {
    // Two modes 6 % apart, each with half of the mass along Y.
    let inertia = 100.0 * 500.0 / 12.0;
    let offset = 0.06 * f64::sqrt(500.0 / 12.0);
    let keys = format!(
        "stiffness = [2e5, 5e4], stiffness_centre = [{}, 5], torsional_stiffness = {}",
        10.0 + offset,
        500.0 * inertia - 5e4 * offset * offset
    );
    let found = modal(&storey_model(&format!(
        "ductility = 1\neccentricity = 0\nstoreys = [{{ height = 3, mass = 100, {keys} }}]"
    )));
    let acceleration = 2.5 * SITE.0;
    assert_close(number(&found["storeys"][1]["shear"]["modal_spectral"]), 100.0 * acceleration, 1e-5);
    // The south edge moves along X with the building, and with its twist under the earthquake along Y.
    let twist =
        [0.94, 1.06].map(|share| 0.5 / f64::sqrt(500.0 / 12.0) * acceleration / (500.0 * share)).iter().sum::<f64>();
    assert_close(
        number(&found["modal_spectral"]["values"]["storey/1/drift_x_south"]),
        5.0 * twist + 0.3 * acceleration / 2000.0,
        1e-5,
    );
}

#[test]
fn the_simplified_method_is_worked_from_its_formulas() {
    let loads = "loads = { dead = 6, live = 3, use = 'office', partitions = 1, snow = 0.4, weight = 200 }";
    let keys = format!(
        "ductility = 2\nsystem = 'concrete_frame'\n{loads}\nstoreys = [{{ count = 9, height = 3, stiffness = 4e5 }}]"
    );
    let found = modal(&storey_model(&keys));
    let mass = ((6.0 + 0.6 * 3.0 + 1.0 + 0.5 * 0.4) * 200.0 + 200.0) / G;
    assert_close(number(&found["storeys"][0]["mass"]), mass, 1e-12);
    // T_F = 0.81 s, so two modes.
    let shear = |storey: i32| {
        let of_mode = |order: f64| {
            let shape = |floor: i32| (order * PI * f64::from(floor) / 18.0).sin();
            let factor = (1..=9).map(shape).sum::<f64>() / (1..=9).map(|floor| shape(floor).powi(2)).sum::<f64>();
            SITE.0
                * 2.5
                * f64::min(1.0, SITE.1 * order / 0.81)
                * 0.5
                * factor
                * mass
                * (storey..=9).map(shape).sum::<f64>()
        };
        of_mode(1.0).hypot(of_mode(3.0))
    };
    let direction = &found["simplified"]["directions"][0];
    (0..9).for_each(|k| assert_close(number(&direction["shears"][k as usize]), shear(k + 1), 1e-5));
    assert_close(number(&direction["displacements"][8]), 2.0 * (1..=9).map(shear).sum::<f64>() / 4e5, 1e-5);
    assert_close(number(&direction["separation"]), 0.33 * 2.5 * SITE.1 / 0.81 * SITE.0 / G * 0.81 * 0.81, 1e-5);
    assert_close(number(&direction["torsion_factors"][0][1]), 1.3, 1e-12);

    assert!(found["simplified"]["applicable"].is_null());
    for (old, new, applicable) in [
        ("ductility", "regular = true\nductility", true),
        ("count = 9", "count = 4", true),
        ("count = 9", "count = 20", false),
        ("count = 9", "count = 9, centre = [12.1, 5]", false),
    ] {
        assert_eq!(modal(&storey_model(&edited(&keys, old, new)))["simplified"]["applicable"], applicable, "{new}");
    }
    for (system, period) in [
        ("'steel_frame'", 0.99),
        ("'concrete_walls'\nwall_length = 9", 0.63 * 0.75f64.sqrt()),
        ("'braced_steel'\nwall_length = 9", 0.765 * 0.75f64.sqrt()),
        ("'masonry'", 0.06 * 27.0 * f64::sqrt(27.0 / 67.0) / 20f64.sqrt()),
    ] {
        let found = modal(&storey_model(&edited(&keys, "'concrete_frame'", system)));
        assert_close(number(&found["simplified"]["directions"][0]["periods"][0]), period, 1e-12);
    }
}

#[test]
fn a_linear_time_history_agrees_with_the_modal_spectral_method() {
    let keys = "ductility = 1\nhysteresis = 'elastic'\neccentricity = 0
        storeys = [{ count = 6, height = 3, mass = 250, stiffness = 2e5, strength = 900 }]
        [analysis]\ndamping.periods = [0.92, 0.31]  # its first two modes then have the 5 % of the spectrum";
    let records = "source = 'artificial'\nsets = 5\nseed = 3\n";
    let summary = run(&edited(&storey_model(keys), &super::recorded(1.0), records));
    for row in summary["building"]["storeys"].as_array().unwrap() {
        for quantity in ["displacement", "drift", "shear"] {
            assert_close(number(&row[quantity]["time_history"]), number(&row[quantity]["modal_spectral"]), 0.1);
        }
    }
    assert_eq!(summary["sets"][0]["energy"]["hysteretic"], 0.0);
}

#[test]
fn a_portal_has_its_closed_form_period_and_sway_strength() {
    let section = |name, i| {
        format!("sections.{name} = {{ e_mpa = 30000, g_mpa = 12000, area = 1e4, iy = {i}, iz = {i}, j = 1 }}\n")
    };
    let law =
        |name, strength| format!("laws.{name} = {{ kind = 'bilinear', stiffness = 1e10, strength = {strength} }}\n");
    let keys = "bays.x = [6]\nductility = 3\nstoreys = [{ height = 4, mass = 60 }]
        columns = { section = 'c', hinges = 'c' }\nbeams = { section = 'b', hinges = 'b' }\n[analysis]\np_delta = false\ndt = 0.002\ncollapse.drift = 1";
    let study = [section("c", 0.002), section("b", 0.003), law("c", 300), law("b", 280), storey_model(keys)].concat();
    let summary = run(&study.replace("scale = 1", "scale = 3"));
    // Chopra's eq. 1.3.5, with ρ = 1/2.
    let stiffness = 24.0 * 3e7 * 0.002 / 64.0 * 7.0 / 10.0;
    assert_close(number(&summary["periods"][0]), TAU * f64::sqrt(60.0 / stiffness), 2e-5);
    let row = &summary["building"]["storeys"][0];
    let strength = 2.0 * (300.0 + 280.0) / 4.0;
    assert_close(number(&row["ductility"]), number(&row["drift"]["time_history"]) * stiffness / strength, 4e-5);
    assert_close(number(&row["shear"]["time_history"]), strength, 0.03);
    assert!(
        summary["checks"]
            .as_array()
            .unwrap()
            .iter()
            .any(|check| check["kind"] == "eccentricity" && check["passed"].is_null())
    );
}

#[test]
fn a_building_expands_into_a_frame_with_the_same_response() {
    let isolated = "ductility = 1\nstoreys = [{ count = 2, height = 3, mass = 200, stiffness = 3e5, strength = 500, centre = [9, 5] }]
        isolation = { law = 'pendulum', mass = 220, count = [3, 2] }
        [laws.pendulum]\nkind = 'friction_pendulum'\nfriction = 0.05\nradius = 2.0";
    for study in [small_frame().replace("scale = 1", "scale = 2"), storey_model(isolated)] {
        let scratch = Scratch::new();
        let building = run(&study);
        scratch.write("building.toml", &study);
        scratch.rotula(&["expand", "building.toml", "--out", "frame.toml"]).succeeded();
        scratch.rotula(&["run", "frame.toml", "--out", "out"]).succeeded();
        for (path, peak) in scratch.summary()["sets"][0]["peaks"].as_object().unwrap() {
            let own = number(&building["sets"][0]["peaks"][path]);
            assert!((number(peak) - own).abs() <= 1e-4 * own + 1e-6, "{path}: {peak}, not {own}");
        }
        assert!(
            number(&building["sets"][0]["energy"]["error"]).abs() < 0.005
                && number(&building["sets"][0]["energy"]["hysteretic"]) > 1.0
        );
    }
}

#[test]
fn an_isolated_building_sways_as_one_mass() {
    let keys = "ductility = 1\nstoreys = [{ count = 3, height = 3, mass = 200, stiffness = 1e9 }]
        isolation = { law = 'rubber', mass = 200, count = [4, 2], displacement_capacity = 0.05 }
        [laws.rubber]\nkind = 'elastomeric'\nshear_modulus_mpa = 0.5\narea = 0.3\nrubber_thickness = 0.165";
    let summary = run(&storey_model(keys));
    assert_close(number(&summary["periods"][0]), TAU * f64::sqrt(800.0 / 8000.0), 1e-4);
    let check =
        summary["checks"].as_array().unwrap().iter().find(|check| check["kind"] == "bearing_displacement").unwrap();
    assert!(check["passed"] == false && summary["building"]["simplified"].is_null());
}
