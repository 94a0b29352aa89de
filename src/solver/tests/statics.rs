use std::f64::consts::TAU;

use super::*;

const SECTION: &str = "sections.s = { e_mpa = 30000, g_mpa = 12000, area = 0.5, iy = 0.02, iz = 0.05, j = 0.03";

fn cantilever(tip: &str, mass_per_length: f64, top: &str) -> Frame {
    frame(&format!(
        "{SECTION}, mass_per_length = {mass_per_length} }}
        frame.nodes = [{{ id = 'base', at = [0, 0, 0], fix = 'all' }}, {{ id = 'tip', at = {tip}, {top} }}]
        frame.beams = [{{ id = 'b', nodes = ['base', 'tip'], section = 's' }}]"
    ))
}

fn at_rest(frame: &Frame, pattern: &str) -> Vec<f64> {
    shake(frame, usual(), record_set(0.01, 0.5, |_, _| 0.0), pattern).observed.finals
}

fn periods(frame: &Frame, g: f64, count: usize) -> Vec<f64> {
    Standing::of(assemble(frame, g, true)).unwrap().modes(count).modes.iter().map(|mode| mode.period).collect()
}

fn unsound(frame: &Frame) -> Unsound {
    Standing::of(assemble(frame, G, true)).err().unwrap()
}

#[test]
fn bathe_and_wilsons_frame() {
    let mut nodes = String::new();
    let mut beams = String::new();
    for (bay, storey) in (0..=10).flat_map(|bay| (0..=9).map(move |storey| (bay, storey))) {
        let fix = if storey == 0 { "'all'" } else { "['uy', 'rx', 'rz']" };
        nodes += &format!("{{ id = '{bay}.{storey}', at = [{}, 0, {}], fix = {fix} }},", 20 * bay, 10 * storey);
        let mut join = |kind, other: String| {
            beams +=
                &format!("{{ id = '{kind}{bay}.{storey}', nodes = ['{other}', '{bay}.{storey}'], section = 's' }},")
        };
        if storey > 0 {
            join("column", format!("{bay}.{}", storey - 1));
        }
        if storey > 0 && bay > 0 {
            join("beam", format!("{}.{storey}", bay - 1));
        }
    }
    let section = "sections.s = { e_mpa = 432, g_mpa = 1, area = 3, iy = 1, iz = 1, j = 1, mass_per_length = 3 }";
    let frame = frame(&format!("{section}\nframe = {{ nodes = [{nodes}], beams = [{beams}] }}"));
    for (period, squared) in periods(&frame, 0.0, 3).into_iter().zip([0.589541, 5.52695, 16.5878]) {
        assert_close((TAU / period).powi(2), squared, 5e-6);
    }
}

#[test]
fn a_column_sways_about_each_axis_and_gravity_softens_it() {
    let frame = cantilever("[0, 0, 6]", 0.0, "mass = 200");
    let sway = |inertia: f64| TAU * (200.0 / (3.0 * 3e7 * inertia / 216.0 - 200.0 * G / 6.0)).sqrt();
    let axial = TAU * f64::sqrt(200.0 * 6.0 / (3e7 * 0.5));
    let assembly = assemble(&frame, G, true);
    let modes = Standing::of(assembly.clone()).unwrap().modes(12);
    assert_eq!(modes.modes.len(), 3);
    // Local z is global X, so I_y resists sway along X.
    for (axis, (mode, period)) in modes.modes.iter().zip([sway(0.02), sway(0.05), axial]).enumerate() {
        assert_close(mode.period, period, 1e-10);
        assert_close(mode.mass_share[axis], 1.0, 1e-10);
        assert_close(mode.shape[1][axis], 200f64.powf(-0.5), 1e-9);
    }
    assert_close(modes.vertical_period.unwrap(), axial, 1e-10);
}

#[test]
fn a_modes_damping_counts_only_the_damped_elements() {
    let ratio = |frame: &Frame| {
        let mode = Standing::of(assemble(frame, 0.0, false)).unwrap().modes(1).modes.remove(0);
        mode.damping_ratio(Rayleigh::new(0.05, [mode.period; 2]))
    };
    let mut spring = oscillator(2.0, "80");
    assert_close(ratio(&cantilever("[1, 2, 6]", 1.0, "mass = 200")), 0.05, 1e-9);
    assert_close(ratio(&spring), 0.05, 1e-12);
    spring.links[0].damped = false;
    assert_close(ratio(&spring), 0.025, 1e-12);
}

#[test]
fn many_equal_and_close_modes_are_all_found() {
    let stiffness = |k: usize| 100.0 + 0.01 * (k / 2) as f64;
    let nodes: String = (0..120).map(|k| format!("{{ id = {k}, at = [0, 0, 0], mass = 1 }},")).collect();
    let links: String = (0..120)
        .map(|k| format!("{{ id = {k}, nodes = ['g', {k}], ux = {}, others = 'rigid' }},", stiffness(k)))
        .collect();
    let frame = frame(&format!(
        "frame = {{ nodes = [{nodes} {{ id = 'g', at = [0, 0, 0], fix = 'all' }}], links = [{links}] }}"
    ));
    for (k, period) in periods(&frame, G, 6).into_iter().enumerate() {
        assert_close(period, TAU / stiffness(k).sqrt(), 1e-9);
    }
}

#[test]
fn a_cantilever_carries_its_own_weight_as_a_uniform_load() {
    let frame = cantilever("[3, 4, 0]", 2.0, "mass = 0");
    let weight = 2.0 * G;
    assert_close(at_rest(&frame, "node/tip/uz")[0], -weight * 625.0 / (8.0 * 3e7 * 0.02), 1e-9);
    let shear = weight * 5.0;
    let moment = weight * 12.5;
    let ends = [0.0, 0.0, shear, 0.0, -moment, 0.0, 0.0, 0.0, 0.0, 0.0, 0.0, 0.0];
    let reactions = [0.0, 0.0, shear, 0.8 * moment, -0.6 * moment, 0.0];
    let computed = [at_rest(&frame, "beam/*"), at_rest(&frame, "reaction/*")].concat();
    for (value, expected) in computed.into_iter().zip(ends.into_iter().chain(reactions)) {
        assert!((value - expected).abs() < 1e-7, "{value}, not {expected}");
    }
}

#[test]
fn p_delta_amplifies_a_lateral_load() {
    let frame = cantilever("[0, 0, 6]", 0.0, "mass = 2000, load = [100, 0, 0, 0, 0, 40]");
    let sway = 100.0 / (3.0 * 3e7 * 0.02 / 216.0 - 2000.0 * G / 6.0);
    assert_close(at_rest(&frame, "node/tip/ux")[0], sway, 1e-7);
    assert_close(at_rest(&frame, "node/tip/rz")[0], 40.0 * 6.0 / (1.2e7 * 0.03), 1e-9);
    assert_close(at_rest(&frame, "reaction/base/fx")[0], -100.0, 1e-6);
    assert_close(at_rest(&frame, "reaction/base/my")[0], -600.0 - 2000.0 * G * sway, 1e-7);
}

#[test]
fn reactions_balance_the_weight_and_the_inertia_of_all_masses() {
    let frame = viaduct("bilinear");
    let undamped = settings(Integrator::AVERAGE_ACCELERATION, 0.005, 0.0);
    let masses: Vec<_> = frame.lumped_masses().iter().map(|mass| mass[0]).collect();
    for (axis, weight) in [("x", 0.0), ("y", 0.0), ("z", G)] {
        let last = |pattern: String| shake(&frame, undamped, earthquake(6.0, 1), &pattern).observed.finals;
        let inertia: f64 =
            last(format!("node/*/a{axis}")).iter().zip(&masses).map(|(a, mass)| mass * (a + weight)).sum();
        assert_close(last(format!("reaction/*/f{axis}")).iter().sum(), inertia, 2e-3);
    }
}

#[test]
fn a_mechanism_is_named_by_node_and_direction() {
    let mut pinned = cantilever("[0, 0, 6]", 1.0, "mass = 1");
    pinned.nodes[0].fixed[5] = false;
    assert!(matches!(unsound(&pinned), Unsound::Mechanism(Culprit::Node { direction: 5, .. })));
    let damper = oscillator(1.0, "kind = 'viscous', stiffness = 10, coefficient = 1, exponent = 1");
    assert_eq!(unsound(&damper), Unsound::Mechanism(Culprit::Node { node: 1, direction: 0 }));
}

#[test]
fn rounding_does_not_hide_a_mechanism() {
    // A long, skew, crooked girder pinned at both ends can still spin about the line between them.
    for count in [7, 40, 300] {
        let node = |k: usize| {
            let x = k as f64;
            let fix = if k == 0 || k == count { "'ux', 'uy', 'uz'" } else { "" };
            format!("{{ id = {k}, at = [{}, {}, {}], fix = [{fix}] }},", 1.7 * x, 0.9 * x + x.sin(), 0.3 * x)
        };
        let nodes: String = (0..=count).map(node).collect();
        let beams: String =
            (0..count).map(|k| format!("{{ id = {k}, nodes = [{k}, {}], section = 's' }},", k + 1)).collect();
        let frame =
            frame(&format!("{SECTION}, mass_per_length = 1 }}\nframe = {{ nodes = [{nodes}], beams = [{beams}] }}"));
        assert!(matches!(unsound(&frame), Unsound::Mechanism(_)), "{count} beams");
    }
}

#[test]
fn frames_that_cannot_stand_are_told_apart() {
    // The chord's buckling load is 3EI/L², the weight of 5099 t.
    assert!(periods(&cantilever("[0, 0, 6]", 0.0, "mass = 5090"), G, 1)[0] > 100.0);
    assert!(matches!(unsound(&cantilever("[0, 0, 6]", 0.0, "mass = 5110")), Unsound::Buckles(_)));
    assert_eq!(unsound(&cantilever("[0, 0, 6]", 0.0, "mass = 0")), Unsound::Massless);
    let mut weak = oscillator(1.0, "kind = 'bilinear', stiffness = 100, strength = 1");
    weak.nodes[1].load[0] = 1.5;
    assert_eq!(unsound(&weak), Unsound::Overloaded(Culprit::Link { link: 0, direction: 0 }));
}
