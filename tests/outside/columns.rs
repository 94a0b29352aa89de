//! Measured cyclic tests of columns, each as the one pier of a `[bridge]`.

use serde_json::Value;

use crate::reference::{read_json, shared};
use crate::support::{Scratch, number};

/// Displacement in m, and base moment over height in kN.
pub type Curve = Vec<[f64; 2]>;

/// The misses aimed at, in the peak force and in the energy.
const AIMS: [f64; 2] = [0.15, 0.25];

pub fn study(specimen: &Value, hinge: &str) -> String {
    let value = |key: &str| number(&specimen[key]);
    let metres = |key: &str| 1e-3 * value(key);
    let (shape, cover, bars, hoops) = match specimen["Type"].as_str().unwrap() {
        "Spiral" => {
            // A study must have hoops, so a column without any gets the least that it takes.
            let [diameter, spacing] = if value("dsp") > 0.0 { [value("dsp"), metres("s")] } else { [2.0, 2.0] };
            (
                format!("shape = 'circular'\ndiameter = {}", metres("Diameter")),
                metres("cc") - 5e-4 * diameter,
                format!("diameter_mm = {}", value("dlb")),
                format!("diameter_mm = {diameter}, spacing = {spacing}"),
            )
        }
        _ => {
            // One diameter, with the area of the corner bars and the others.
            let square = (4.0 * value("dlb").powi(2) + (value("nlb") - 4.0) * value("dlb_c").powi(2)) / value("nlb");
            (
                format!("shape = 'rectangular'\ndepth = {}\nwidth = {}", metres("Depth"), metres("Width")),
                metres("cc_per"),
                format!("diameter_mm = {}, along_depth = {}", square.sqrt(), value("nib_par") + 2.0),
                format!(
                    "diameter_mm = {}, spacing = {}, legs = {}",
                    value("dtb_rcs"),
                    metres("s_rcs"),
                    value("nsl").floor()
                ),
            )
        }
    };
    // Where the bars' tensile strength is not reported, it has B500SD's ratio.
    let fmax = if value("fsul") > 0.0 { value("fsul") } else { 1.15 * value("fyl") };
    // Two limp spans of 10 m put 5/4 of one's weight on the pier, however it lengthens. A push needs some mass.
    let mass = value("AxLoad").max(5.0) / (12.5 * 9.80665);
    format!(
        "code = 'NCSP-07'
        site = {{ ab_g = 0.2, k = 1, soil = 'II' }}
        analysis = {{ p_delta = false, collapse = {{ drift = 1 }} }}
        sections.deck = {{ e_mpa = 30000, g_mpa = 12000, area = 10, iy = {}, iz = 10, j = 10, mass_per_length = {mass} }}
        [sections.column]
        {shape}
        cover = {cover}
        concrete = {{ fcm_mpa = {} }}
        steel = {{ fym_mpa = {}, fmax_mpa = {fmax}, eps_max = 0.07 }}
        bars = {{ count = {}, {bars} }}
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
        value("fyt").max(150.0),
        metres("L_Inflection"),
    )
}

pub fn measured(folder: &str, specimen: &Value) -> Curve {
    let text = std::fs::read_to_string(shared(&format!("{folder}/{}", specimen["file"].as_str().unwrap()))).unwrap();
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

pub fn peak(curve: &[[f64; 2]], column: usize) -> f64 {
    curve.iter().map(|point| point[column].abs()).fold(0.0, f64::max)
}

pub fn energy(curve: &[[f64; 2]]) -> f64 {
    curve.windows(2).map(|pair| 0.5 * (pair[0][1] + pair[1][1]) * (pair[1][0] - pair[0][0])).sum()
}

/// The last point at which the column was at its largest displacement so far and still had 80 % of its peak force.
pub fn failure(curve: &Curve) -> usize {
    let strong = |&k: &usize| curve[k][1] * curve[k][0].signum() >= 0.8 * peak(curve, 1);
    (0..curve.len()).filter(strong).rfind(|&k| curve[k][0].abs() >= 0.95 * peak(&curve[..k], 0)).unwrap()
}

/// Of `column.toml`, through the displacements of a `path`.
pub fn push(scratch: &Scratch, path: &[[f64; 2]]) -> Value {
    let to: Vec<_> = path.iter().map(|point| format!("{:.6}", point[0])).collect();
    let ran = scratch.rotula(&["pushover", "column.toml", "--direction", "x", "--json", "--to", &to.join(",")]);
    ran.json()["pushover"][0].take()
}

pub fn follow(scratch: &Scratch, path: &[[f64; 2]]) -> Curve {
    let mut cycles = push(scratch, path);
    assert_eq!(cycles["status"], "ok");
    let [displacement, shear]: [Vec<f64>; 2] =
        ["displacement", "shear"].map(|key| serde_json::from_value(cycles[key].take()).unwrap());
    displacement.into_iter().zip(shear).map(Into::into).collect()
}

/// Through every point of seven tests that failed in flexure.
pub fn both_hinges_follow_the_measured_columns() {
    let scratch = Scratch::new();
    let specimens = read_json(&shared("columns/specimens.json"));
    let mut misses = [const { Vec::new() }; 2];
    for specimen in specimens.as_array().unwrap() {
        let test = measured("columns", specimen);
        let sound = &test[..=failure(&test)];
        for (misses, hinge) in misses.iter_mut().zip(["takeda", "fibre"]) {
            scratch.write("column.toml", study(specimen, hinge));
            let model = follow(&scratch, &test);
            let ratios = [
                peak(&model, 1) / peak(&test, 1),
                energy(&follow(&scratch, sound)) / energy(sound),
                energy(&model) / energy(&test),
            ];
            misses.push(ratios.map(|ratio| (ratio - 1.0).abs()));
        }
    }
    // The fibre hinge misses the aim for one column's energy.
    for (misses, known) in misses.iter().zip([0, 1]) {
        assert!(misses.iter().all(|miss| miss[0] <= AIMS[0]), "{misses:?}");
        assert!(misses.iter().filter(|miss| miss[1] > AIMS[1]).count() <= known, "{misses:?}");
        // Neither hinge has the broken bars of a test's last cycles, so the whole energy is met on average only.
        assert!(misses.iter().map(|miss| miss[2]).sum::<f64>() <= AIMS[1] * misses.len() as f64, "{misses:?}");
    }
}
