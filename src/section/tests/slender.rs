//! Steel sections whose plates buckle, and the resistances to axial force and to shear.

use super::*;

fn steel(keys: &str) -> std::sync::Arc<Section> {
    section(&format!("sections.pier = {{ steel = 'S235', {keys} }}"))
}

fn square(clear: f64) -> std::sync::Arc<Section> {
    steel(&format!("shape = 'steel_box', depth = {0}, width = {0}, wall = 0.01", clear + 0.02))
}

#[test]
fn a_box_of_class_3_has_its_elastic_moment_and_one_of_class_2_its_plastic_moment() {
    assert_close(square(0.36).design_moment(0, 0.0, FACTORS), 235e3 * (0.38f64.powi(3) - 0.36f64.powi(3)) / 4.0, 3e-3);
    let area = 0.41 * 0.41 - 0.39 * 0.39;
    let modulus = (0.41f64.powi(4) - 0.39f64.powi(4)) / (6.0 * 0.41);
    for axial in [0.0, 1000.0, -1000.0] {
        let elastic = modulus * (235e3 - f64::abs(axial) / area);
        assert_close(square(0.39).design_moment(0, axial, FACTORS), elastic, 1e-9);
        assert_close(square(0.39).elastic_limit(0, axial), elastic, 1e-9);
    }
}

#[test]
fn a_box_of_class_4_has_its_effective_widths() {
    // c/t = 113.6 gives a slenderness of 2, so Winter's formula keeps (2 − 0.22)/4 of each plate.
    let section = square(1.136);
    let rho = 0.445;
    let area = 4.0 * 0.01 * (rho * 1.136 + 0.01);
    assert_close(section.axial_resistance(FACTORS), 235e3 * area, 1e-9);

    // In bending the flange's hole moves the centroid by 0.09135, so ψ = −0.7229, k_σ = 17.47 and the slenderness is
    // 0.957. The webs keep 0.908 of their compressed 0.6593, and each loses 0.0606 about a level of 0.2982.
    let holes = [((1.0 - rho) * 1.136 * 0.01, 0.573), (2.0 * 0.0606 * 0.01, 0.2982)];
    let sum = |power| holes.iter().map(|(area, level): &(f64, f64)| area * level.powi(power)).sum::<f64>();
    let left = 1.156 * 1.156 - 1.136 * 1.136 - sum(0);
    let inertia = (1.156f64.powi(4) - 1.136f64.powi(4)) / 12.0 - sum(2) - sum(1).powi(2) / left;
    let modulus = inertia / (0.578 + sum(1) / left);
    assert_close(section.design_moment(0, 2000.0, FACTORS), modulus * (235e3 - 2000.0 / area), 1e-3);

    // EN 1993-1-5 eq. 5.5 and table 5.1.
    let buckling = 0.83 / (113.6 / 86.4);
    assert_close(section.shear_resistance(0, Zone::Protected, FACTORS), buckling * 0.02292 * 235e3 / 3f64.sqrt(), 1e-3);
}

#[test]
fn a_box_of_thin_plates_cannot_carry_a_viaduct() {
    let pier =
        section("sections.pier = { shape = 'steel_box', depth = 2.2, width = 3.6, wall = 0.01, steel = 'S355' }");
    // Von Kármán's width of a very thin plate, 1.9 t √(E/f_y), is an upper bound.
    let bound = 4.0 * (1.9 * (210e3f64 / 355.0).sqrt() + 1.0) * 0.01 * 0.01 * 355e3;
    assert!((0.95 * bound..bound).contains(&pier.axial_resistance(FACTORS)));
    // Spans of 32 and 40 m, at 192 kN/m.
    for axis in 0..2 {
        assert_eq!([pier.design_moment(axis, 6900.0, FACTORS), pier.elastic_limit(axis, 6900.0)], [0.0; 2]);
    }
}

#[test]
fn a_thin_tube_buckles_as_a_shell() {
    // With r/t = 256, Δw/t = 1 and α = 0.62/2.91. It buckles at that share of 0.605 C_x E t/r.
    let tube = section("sections.pier = { shape = 'steel_tube', diameter = 5.13, wall = 0.01, steel = 'S355' }");
    let stress = 0.62 / 2.91 * 0.605 * 0.6 * 210e6 / 256.0;
    assert_close(tube.axial_resistance(FACTORS), stress * PI * 5.12 * 0.01, 1e-9);
    assert_close(tube.design_moment(0, 0.0, FACTORS), stress * PI * 2.56 * 2.56 * 0.01, 3e-3);
    assert_close(tube.shear_resistance(0, Zone::Hinge, FACTORS), 0.5 * 0.25 * 210e6 / 4096.0 * PI * 2.56 * 0.01, 1e-9);
}

#[test]
fn a_beams_web_is_classed_by_its_axial_force() {
    // c/t = 60: class 1 in bending, and class 4 in even compression.
    let beam = steel("shape = 'steel_i', depth = 0.64, width = 0.25, flange = 0.02, web = 0.01");
    assert_close(beam.design_moment(0, 0.0, FACTORS), 235e3 * (0.25 * 0.02 * 0.62 + 0.01 * 0.09), 2e-3);
    assert_close(beam.design_moment(0, 1200.0, FACTORS), beam.gross().iy / 0.32 * (235e3 - 1200.0 / 0.016), 1e-9);
    let capacity = |axial| beam.rotation_capacity(0, &beam.hinge(3.0, None), &beam.moment_curvature(0, axial).unwrap());
    assert_eq!([capacity(0.0), capacity(1200.0)], [STEEL_ROTATION, 0.0]);
}

#[test]
fn resistances_fall_without_a_jump_as_plates_get_thinner() {
    let shapes: [fn(f64) -> String; 3] = [
        |t| format!("shape = 'steel_box', depth = 1.0, width = 0.7, wall = {t}"),
        |t| format!("shape = 'steel_tube', diameter = 2.0, wall = {t}"),
        |t| format!("shape = 'steel_i', depth = 1.0, width = 0.6, flange = {t}, web = {t}"),
    ];
    for (shape, axis) in shapes.into_iter().flat_map(|shape| [(shape, 0), (shape, 1)]) {
        let resistances = |step: i32| {
            let section = steel(&shape(0.04 * 0.9985f64.powi(step)));
            [
                section.design_moment(axis, 300.0, FACTORS),
                section.elastic_limit(axis, 300.0),
                section.axial_resistance(FACTORS),
                section.shear_resistance(axis, Zone::Hinge, FACTORS),
            ]
        };
        for pair in (0..1000).map(resistances).collect::<Vec<_>>().windows(2) {
            assert!((0..4).all(|k| (0.975..1.0).contains(&(pair[1][k] / pair[0][k]))), "{} {pair:?}", shape(0.0));
        }
    }
}

#[test]
fn concrete_is_squashed_at_a_strain_of_two_per_thousand() {
    let squash = 2.0 * 30e3 / 1.3 + 40.0 * PI * 0.016 * 0.016 * 400e3;
    assert_close(concrete(WALL).axial_resistance(FACTORS), squash, 1e-9);
    assert!(concrete(WALL).design_moment(0, 0.98 * squash, FACTORS) > 1.0);
}

#[test]
fn struts_are_no_flatter_than_two_to_one() {
    let light = concrete(&WALL.replace("legs = [8, 4]", "legs = 2"));
    let ties = 2.0 * PI * 0.008 * 0.008 / 0.1 * 500e3;
    assert_close(light.shear_resistance(0, Zone::Protected, FACTORS), 2.0 * ties * 0.9 * 0.928, 1e-9);
}
