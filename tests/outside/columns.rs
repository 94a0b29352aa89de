//! Measured cyclic tests of columns, each as the one pier of a `[bridge]`. With `--nocapture` it
//! prints the table of docs/verification.md.

use serde_json::Value;

use crate::reference::{read_json, shared};
use crate::support::{Scratch, number};

/// Displacement in m, and base moment over height in kN.
type Curve = Vec<[f64; 2]>;

/// The misses aimed at, in the peak force and in the energy.
const AIMS: [f64; 2] = [0.15, 0.25];

fn study(specimen: &Value, hinge: &str) -> String {
    let value = |key: &str| number(&specimen[key]);
    let metres = |key: &str| 1e-3 * value(key);
    let (shape, cover, hoops) = match specimen["Type"].as_str().unwrap() {
        "Spiral" => (
            format!("shape = 'circular'\ndiameter = {}", metres("Diameter")),
            metres("cc") - 0.5 * metres("dsp"),
            format!("diameter_mm = {}, spacing = {}", value("dsp"), metres("s")),
        ),
        _ => (
            format!("shape = 'rectangular'\ndepth = {}\nwidth = {}", metres("Depth"), metres("Width")),
            metres("cc_per"),
            format!("diameter_mm = {}, spacing = {}, legs = {}", value("dtb_rcs"), metres("s_rcs"), value("nsl")),
        ),
    };
    // Where the bars' tensile strength is not reported, it has B500SD's ratio.
    let fmax = if value("fsul") > 0.0 { value("fsul") } else { 1.15 * value("fyl") };
    // Two limp spans of 10 m put 5/4 of one's weight on the pier, however it lengthens.
    let mass = value("AxLoad") / (12.5 * 9.80665);
    format!(
        "code = 'NCSP-07'
        site = {{ ab_g = 0.2, k = 1, soil = 'II' }}
        analysis = {{ p_delta = false, collapse = {{ drift = 1 }} }}
        checks = {{ rotation_factor = 1 }}
        sections.deck = {{ e_mpa = 30000, g_mpa = 12000, area = 10, iy = {}, iz = 10, j = 10, mass_per_length = {mass} }}
        [sections.column]
        {shape}
        cover = {cover}
        concrete = {{ fcm_mpa = {} }}
        steel = {{ fym_mpa = {}, fmax_mpa = {fmax}, eps_max = 0.07 }}
        bars = {{ count = {}, diameter_mm = {} }}
        hoops = {{ {hoops}, fym_mpa = {} }}
        [bridge]
        behaviour = 'ductile'
        hinge = '{hinge}'
        spans = [10, 10]
        deck = {{ section = 'deck', material = 'reinforced' }}
        piers = [{{ id = 'P', height = {}, section = 'column', top = 'pinned' }}]
        abutments = {{ longitudinal = 'free', transverse = 'fixed' }}",
        3e-4 * mass,
        value("fpc"),
        value("fyl"),
        value("nlb"),
        value("dlb"),
        value("fyt"),
        metres("L_Inflection"),
    )
}

fn measured(specimen: &Value) -> Curve {
    let text = std::fs::read_to_string(shared(&format!("columns/{}", specimen["file"].as_str().unwrap()))).unwrap();
    let lean = if specimen["P_Delta"] == "Shear provided" {
        number(&specimen["AxLoad"]) / number(&specimen["L_Inflection"])
    } else {
        0.0
    };
    let point = |line: &str| {
        let [millimetres, force] = [0, 1].map(|k| line.split(',').nth(k).unwrap().trim().parse::<f64>().unwrap());
        [1e-3 * millimetres, force + lean * millimetres]
    };
    text.lines().skip(1).map(point).collect()
}

fn peak(curve: &[[f64; 2]], column: usize) -> f64 {
    curve.iter().map(|point| point[column].abs()).fold(0.0, f64::max)
}

fn energy(curve: &[[f64; 2]]) -> f64 {
    curve.windows(2).map(|pair| 0.5 * (pair[0][1] + pair[1][1]) * (pair[1][0] - pair[0][0])).sum()
}

/// The last point at which the column was at its largest displacement so far and still had 80 % of its peak force.
fn failure(curve: &Curve) -> usize {
    let strong = |&k: &usize| curve[k][1] * curve[k][0].signum() >= 0.8 * peak(curve, 1);
    (0..curve.len()).filter(strong).rfind(|&k| curve[k][0].abs() >= 0.95 * peak(&curve[..k], 0)).unwrap()
}

pub fn both_hinges_follow_the_measured_columns() {
    let (scratch, specimens) = (Scratch::new(), read_json(&shared("columns/specimens.json")));
    let mut misses = [const { Vec::new() }; 2];
    for specimen in specimens.as_array().unwrap() {
        let test = measured(specimen);
        let sound = &test[..=failure(&test)];
        let mut row = format!(
            "| {} | {:.0} | {:.0} | {:.0} |",
            specimen["Name"].as_str().unwrap(),
            peak(&test, 1),
            energy(&test),
            1e3 * peak(sound, 0)
        );
        for (misses, hinge) in misses.iter_mut().zip(["takeda", "fibre"]) {
            scratch.write("column.toml", study(specimen, hinge));
            let push = |to: &str| {
                scratch.rotula(&["pushover", "column.toml", "--direction", "x", "--json", "--to", to]).json()["pushover"][0].take()
            };
            let follow = |test: &[[f64; 2]]| {
                let cycles = push(&test.iter().map(|point| format!("{:.6}", point[0])).collect::<Vec<_>>().join(","));
                let [displacement, shear]: [Vec<f64>; 2] =
                    ["displacement", "shear"].map(|key| serde_json::from_value(cycles[key].clone()).unwrap());
                displacement.into_iter().zip(shear).map(Into::into).collect::<Curve>()
            };
            let (model, capacity) =
                (follow(&test), number(&push(&(2.0 * peak(&test, 0)).to_string())["ultimate"]["displacement"]));
            let ratios = [
                peak(&model, 1) / peak(&test, 1),
                energy(&follow(sound)) / energy(sound),
                energy(&model) / energy(&test),
                capacity / peak(sound, 0),
            ];
            row.extend(ratios.map(|ratio| format!(" {ratio:.2} |")));
            misses.push(ratios.map(|ratio| (ratio - 1.0).abs()));
        }
        println!("{row}");
    }
    // The fibre hinge misses the aim for one column's energy, as docs/verification.md says.
    for (misses, known) in misses.iter().zip([0, 1]) {
        assert!(misses.iter().all(|miss| miss[0] <= AIMS[0]), "{misses:?}");
        assert!(misses.iter().filter(|miss| miss[1] > AIMS[1]).count() <= known, "{misses:?}");
        // Neither hinge has the broken bars of a test's last cycles, so the whole energy is met on average only.
        assert!(misses.iter().map(|miss| miss[2]).sum::<f64>() <= AIMS[1] * misses.len() as f64, "{misses:?}");
    }
}
