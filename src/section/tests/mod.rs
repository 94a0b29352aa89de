mod capacity;
mod slender;

use std::f64::consts::PI;

use super::*;
use crate::law::{Law, Specimen};
use crate::testing::{PIER_SECTION, assert_close, section};

const FACTORS: Factors = Factors { concrete: 1.3, steel: 1.0 };

fn concrete(keys: &str) -> std::sync::Arc<Section> {
    section(&format!("sections.pier = {{ cover = 0.04, concrete = {{ fck_mpa = 30 }}, steel = 'B500SD', {keys} }}"))
}

const WALL: &str = "shape = 'rectangular', depth = 1.0, width = 2.0, bars = { count = 40, diameter_mm = 32, along_depth = 2 }, hoops = { diameter_mm = 16, spacing = 0.1, legs = [8, 4] }";
const BOX: &str = "shape = 'hollow_rectangular', depth = 2.5, width = 4.0, wall = 0.4, bars = [{ count = 80, diameter_mm = 25 }, { count = 60, diameter_mm = 25, inset = 0.33 }], hoops = { diameter_mm = 16, spacing = 0.1, legs = 4, tie_spacing = 0.2 }";
const PIPE: &str = "shape = 'hollow_circular', diameter = 3.0, wall = 0.4, bars = { count = 90, diameter_mm = 25 }, hoops = { diameter_mm = 16, spacing = 0.1 }";

#[test]
fn the_reference_section_gives_its_published_values() {
    let section = section(PIER_SECTION);
    let (core, ultimate) = section.concrete().unwrap().confined();
    let curve = section.moment_curvature(0, 9000.0).unwrap();
    assert_close(core.strength, 62.8 * MPA, 1e-3);
    assert_close(ultimate, 0.01527, 1e-3);
    let values = [
        curve.first_yield.curvature,
        curve.first_yield.moment,
        curve.idealised.curvature,
        curve.idealised.moment,
        curve.ultimate.curvature,
    ];
    for (value, expected) in values.into_iter().zip([0.00266, 17530.0, 0.00354, 23280.0, 0.0394]) {
        assert_close(value, expected, 0.003);
    }
}

#[test]
fn gross_properties_are_the_closed_forms() {
    let pipe = concrete(PIPE).gross();
    let hollow = concrete(BOX).gross();
    assert_close(pipe.area, PI * (1.5 * 1.5 - 1.1 * 1.1), 1e-12);
    assert_close(pipe.j, 0.5 * PI * (1.5f64.powi(4) - 1.1f64.powi(4)), 1e-12);
    assert_close(hollow.iy, (4.0 * 2.5f64.powi(3) - 3.2 * 1.7f64.powi(3)) / 12.0, 1e-12);
    assert_close(hollow.iz, (2.5 * 4.0f64.powi(3) - 1.7 * 3.2f64.powi(3)) / 12.0, 1e-12);
    // Timoshenko's 0.229 for sides of two to one.
    assert_close(concrete(WALL).gross().j, 0.229 * 2.0, 1e-3);
}

#[test]
fn a_rectangles_resistances_are_those_worked_by_hand() {
    let section = concrete(WALL);
    let fcd = 30e3 / 1.3;
    let steel = 20.0 * PI * 0.016 * 0.016 * 500e3;
    // Both layers yield and cancel, so the parabola-rectangle, 17/21 full with its centre at 99/238, takes N.
    let depth = 12_000.0 / (17.0 / 21.0 * fcd * 2.0);
    assert_close(
        section.design_moment(0, 12_000.0, FACTORS),
        steel * (1.0 - 2.0 * 0.072) + 12_000.0 * (0.5 - 99.0 / 238.0 * depth),
        1e-3,
    );
    assert!(
        section.design_moment(0, 2.0 * fcd + 2.0 * steel, FACTORS) < 1.0
            && section.design_moment(0, -2.1 * steel, FACTORS) < 1.0
    );

    let ties = 8.0 * PI * 0.008 * 0.008 / 0.1 * 500e3;
    assert_close(section.shear_resistance(0, Zone::Hinge, FACTORS), ties * 0.9 * (1.0 - 0.072 - 0.048), 1e-9);
    // With the best angle, ties and struts fail together.
    let struts = 2.0 * 0.6 * (1.0 - 30.0 / 250.0) * fcd;
    assert_close(
        section.shear_resistance(0, Zone::Protected, FACTORS),
        0.9 * 0.928 * (ties * (struts - ties)).sqrt(),
        1e-9,
    );

    let ratio = (8.0 / 1.904 * 4.0 / 0.904f64).sqrt() * PI * 0.008 * 0.008 / 0.1;
    // Its short faces have only their corner bars to hold. The long ones have 19 pitches among 7 gaps.
    let squares = 2.0 * (0.856f64.powi(2) + (5.0 * 9.0 + 2.0 * 4.0) * (1.856f64 / 19.0).powi(2));
    let arches = |squares: f64, s: f64| (1.0 - squares / (6.0 * 0.904 * 1.904)) * (1.0 - s / 1.808) * (1.0 - s / 3.808);
    let alpha = arches(squares, 0.1) / arches(2.0 * (0.904 + 1.904) * 0.2, 0.904 / 5.0);
    let pressure = alpha * ratio * 575.0 / 38.0;
    let strength = 38.0 * (2.254 * (1.0 + 7.94 * pressure).sqrt() - 2.0 * pressure - 1.254);
    let (core, ultimate) = section.concrete().unwrap().confined();
    assert_close(core.strength, strength * MPA, 1e-9);
    assert_close(ultimate, 0.004 + 1.4 * 2.0 * ratio * 575.0 * 0.075 / strength, 1e-9);
}

#[test]
fn a_hollow_section_without_ties_is_not_confined() {
    let (core, ultimate) = concrete(PIPE).concrete().unwrap().confined();
    assert_close(core.strength, 38.0 * MPA, 1e-9);
    assert_close(ultimate, 0.004, 1e-9);
}

#[test]
fn steel_gives_its_plastic_moments() {
    let tube = section("sections.pier = { shape = 'steel_tube', diameter = 1.0, wall = 0.03, steel = 'S355' }");
    let modulus = (1.0 - 0.94f64.powi(3)) / 6.0;
    let area = PI * 0.97 * 0.03;
    assert_close(tube.design_moment(0, 0.0, FACTORS), 355e3 * modulus, 2e-3);
    // A thin tube keeps cos(π n/2) of it.
    assert_close(tube.design_moment(0, 0.4 * 355e3 * area, FACTORS), 355e3 * modulus * (0.2 * PI).cos(), 3e-3);
    let curve = tube.moment_curvature(0, 0.0).unwrap();
    assert_close(curve.first_yield.moment, 1.25 * 355e3 * tube.gross().iy / 0.5, 2e-3);
    assert_close(curve.idealised.moment, 1.25 * 355e3 * modulus, 3e-3);

    let beam = section(
        "sections.pier = { shape = 'steel_i', depth = 0.6, width = 0.3, flange = 0.03, web = 0.015, steel = { fyn_mpa = 275 } }",
    );
    assert_close(beam.design_moment(0, 0.0, FACTORS), 275e3 * (0.3 * 0.03 * 0.57 + 0.015 * 0.54 * 0.54 / 4.0), 1e-3);
    assert_close(beam.design_moment(1, 0.0, FACTORS), 275e3 * (0.03 * 0.09 / 2.0 + 0.54 * 0.015 * 0.015 / 4.0), 2e-3);
    assert_close(beam.shear_resistance(0, Zone::Hinge, FACTORS), 0.54 * 0.015 * 275e3 / 3f64.sqrt(), 1e-9);
}

#[test]
fn every_idealisation_keeps_its_area_and_the_fibre_hinge_follows_the_curve() {
    let steel = "sections.pier = { shape = 'steel_box', depth = 1.0, width = 0.7, wall = 0.04, steel = 'S355' }";
    for section in [section(PIER_SECTION), concrete(WALL), concrete(BOX), concrete(PIPE), section(steel)] {
        for (axis, ratio) in [(0, 0.0), (1, 0.1), (0, 0.35)] {
            let axial = ratio * section.gross().area * section.concrete().map_or(355e3, Reinforced::fck);
            let MomentCurvature { first_yield, idealised, ultimate, curve, .. } =
                section.moment_curvature(axis, axial).unwrap();
            let beyond = curve.windows(2).filter(|pair| pair[0].curvature >= first_yield.curvature);
            let area: f64 = beyond
                .map(|pair| 0.5 * (pair[0].moment + pair[1].moment) * (pair[1].curvature - pair[0].curvature))
                .sum();
            let corner =
                0.5 * (idealised.moment - first_yield.moment).max(0.0) * (idealised.curvature - first_yield.curvature);
            assert_close(idealised.moment * (ultimate.curvature - first_yield.curvature) - corner, area, 1e-9);

            let law = Law::Fibre(Box::new(section.fibre_hinge(2.0)));
            for point in [first_yield, curve[curve.len() / 2]] {
                let respond = |stretch| {
                    let mut to = [stretch, 0.0, 0.0];
                    to[2 - axis] = 2.0 * point.curvature;
                    Specimen::new(&law).moved(&to, 1.0).force
                };
                let stretch = slices::root(section.concrete().map_or(-0.3, |_| -0.004), 0.3, |stretch| {
                    respond(stretch)[0] + axial
                });
                assert_close(respond(stretch)[2 - axis], point.moment, 0.035);
            }
        }
    }
}

#[test]
fn a_crushing_load_leaves_no_curve() {
    assert!([3e5, -4e4].iter().all(|&axial| section(PIER_SECTION).moment_curvature(0, axial).is_none()));
}
