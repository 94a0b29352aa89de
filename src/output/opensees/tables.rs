//! The frame as the script's tables. OpenSees follows no chain of constraints, so ties are resolved here.

use serde_json::{Map, Value, json};

use super::exported::Exported;
use crate::code::G;
use crate::law::{Fibre, Law};
use crate::output::frame_study::{Shared, law_keys, number, numbers};
use crate::structure::{Behaviour, DIRECTIONS, Frame, Link, Nature, Ties};

/// Concrete04 loses its stress at once, so it does so midway through the strains over which ours does.
const MID_SPALLING: f64 = 17.0 / 14.0;

/// An object of the keys whose condition holds.
fn row<const N: usize>(keys: [(&str, bool, Value); N]) -> Value {
    keys.into_iter().filter(|key| key.1).map(|(key, _, value)| (key.to_string(), value)).collect::<Map<_, _>>().into()
}

pub fn of(exported: &Exported) -> [(&'static str, Value); 8] {
    let frame = &exported.frame;
    let analysis = &exported.analysis;
    let settings = &exported.analysis.settings;
    let g = if analysis.gravity { G } else { 0.0 };
    let ties = Ties::of(frame);
    let mut masses = frame.lumped_masses();
    let diaphragms: Vec<_> =
        (0..frame.diaphragms.len()).filter_map(|index| diaphragm(exported, index, &ties, &mut masses)).collect();
    let nodes: Vec<_> = (0..frame.nodes.len()).map(|index| node(frame, index, &ties, masses[index], g)).collect();

    let mut sections = Shared(Vec::new());
    let mut laws = Shared(Vec::new());
    let beams = frame.beams.iter().map(|beam| {
        let weight = beam.axes.map(|axis| -g * beam.section.mass_per_length * axis[2]);
        row([
            ("id", true, json!(beam.id)),
            ("nodes", true, ends(frame, beam.nodes)),
            ("section", true, sections.name(beam.id.clone(), &beam.section).into()),
            ("local_z", true, json!(numbers(&beam.axes[2]))),
            ("weight", weight != [0.0; 3], json!(numbers(&weight))),
        ])
    });
    let beams: Vec<_> = beams.collect();
    let links: Vec<_> = frame
        .links
        .iter()
        .filter(|link| !link.springs.is_empty() || link.dashpots != [0.0; 6])
        .map(|item| link(frame, item, &mut laws))
        .collect();
    let sections = sections.0.iter().map(|(name, s)| {
        let [e, g, area, iy, iz, j] = [s.young, s.shear, s.area, s.iy, s.iz, s.j].map(number);
        (name.clone(), json!({ "e": e, "g": g, "area": area, "iy": iy, "iz": iz, "j": j }))
    });

    let paths: std::collections::HashMap<_, _> =
        frame.quantities(|_, _| false).into_iter().map(|quantity| (quantity.measure, quantity.path)).collect();
    let sums = frame.sums.iter().filter(|sum| sum.nature != Nature::Acceleration).map(|sum| {
        let terms =
            sum.effect.0.iter().filter_map(|(measure, weight)| Some(json!([paths.get(measure)?, number(*weight)])));
        json!({ "path": sum.path, "terms": terms.collect::<Vec<_>>() })
    });
    let mut keys = json!({
        "dt": settings.dt,
        "alpha": settings.integrator.alpha,
        "beta": settings.integrator.beta,
        "gamma": settings.integrator.gamma,
        "mass_damping": settings.rayleigh.mass,
        "stiffness_damping": settings.rayleigh.stiffness,
        "p_delta": analysis.p_delta,
        "collapse_drift": settings.collapse.drift,
        "collapse_displacement": settings.collapse.displacement,
        "masses": exported.masses,
        "modes": exported.masses.min(if exported.masses > 30 { 6 } else { 3 }),
    });
    if !exported.accidental.is_empty() {
        keys["eccentricity_signs"] = json!([0, 0]);
    }
    [
        ("ANALYSIS", keys),
        ("LAWS", laws.0.iter().map(|(name, own)| (name.clone(), law(own))).collect::<Map<_, _>>().into()),
        ("SECTIONS", sections.collect::<Map<_, _>>().into()),
        ("NODES", nodes.into()),
        ("BEAMS", beams.into()),
        ("LINKS", links.into()),
        ("DIAPHRAGMS", diaphragms.into()),
        ("SUMS", sums.collect()),
    ]
}

fn ends(frame: &Frame, nodes: [usize; 2]) -> Value {
    json!(nodes.map(|node| &frame.nodes[node].id))
}

/// `mass` has its share of the beams'.
fn node(frame: &Frame, index: usize, ties: &Ties, mass: [f64; 6], g: f64) -> Value {
    let node = &frame.nodes[index];
    let leader = ties.leader[index];
    let fixed: Vec<_> =
        (0..6).filter(|&k| node.fixed[k] || frame.is_grounded(leader[k], k)).map(|k| DIRECTIONS[k]).collect();
    let is_on_floor =
        ties.turning[index] != [None; 2] && frame.diaphragms.iter().any(|floor| floor.nodes.contains(&index));
    let tied = (0..6).filter(|&k| leader[k] != index && !frame.is_grounded(leader[k], k) && !(k == 5 && is_on_floor));
    let follows: Map<_, _> = tied.map(|k| (DIRECTIONS[k].to_string(), json!(frame.nodes[leader[k]].id))).collect();
    let mut load = node.load;
    load[2] -= g * node.mass[2];
    row([
        ("id", true, json!(node.id)),
        ("at", true, json!(numbers(&node.at))),
        ("fix", !fixed.is_empty(), json!(fixed)),
        ("follows", !follows.is_empty(), follows.into()),
        ("mass", mass != [0.0; 6], json!(numbers(&mass))),
        ("load", load != [0.0; 6], json!(numbers(&load))),
    ])
}

/// Takes its horizontal mass out of `masses`. None if it cannot turn, and so is a plain tie.
fn diaphragm(exported: &Exported, index: usize, ties: &Ties, masses: &mut [[f64; 6]]) -> Option<Value> {
    let frame = &exported.frame;
    let floor = &exported.frame.diaphragms[index];
    let on = |axis: usize| {
        (0..frame.nodes.len()).filter(move |&node| ties.turning[ties.leader[node][axis]][axis] == Some(index))
    };
    on(0).next()?;
    let mut mass = [0.0; 6];
    let mut centre = [0.0; 2];
    for axis in 0..2 {
        let across = |node: usize| frame.nodes[node].at[1 - axis];
        mass[axis] = on(axis).map(|node| masses[node][axis]).sum();
        let moment: f64 = on(axis).map(|node| masses[node][axis] * across(node)).sum();
        let middle = if mass[axis] > 0.0 { moment / mass[axis] } else { across(floor.nodes[0]) };
        mass[5] +=
            on(axis).map(|node| std::mem::take(&mut masses[node][axis]) * (across(node) - middle).powi(2)).sum::<f64>();
        centre[1 - axis] = middle + floor.eccentricity[1 - axis];
    }
    mass[5] += floor.nodes.iter().map(|&node| std::mem::take(&mut masses[node][5])).sum::<f64>();
    Some(row([
        ("centre", true, json!(numbers(&centre))),
        ("mass", true, json!(numbers(&mass))),
        (
            "accidental",
            !exported.accidental.is_empty(),
            json!(exported.accidental.get(index).map(|shift| numbers(shift))),
        ),
        ("nodes", true, floor.nodes.iter().map(|&node| frame.nodes[node].id.as_str()).collect()),
    ]))
}

fn link(frame: &Frame, link: &Link, laws: &mut Shared<Law>) -> Value {
    let springs = link.springs.iter().map(|spring| {
        let key = spring.directions.iter().map(|&k| DIRECTIONS[k]).collect::<Vec<_>>().join("_");
        let value = match &spring.behaviour {
            Behaviour::Elastic(stiffness) => json!(number(*stiffness)),
            Behaviour::Nonlinear(law) => laws.name(format!("{}/{key}", link.id), law).into(),
        };
        (key, value)
    });
    row([
        ("id", true, json!(link.id)),
        ("nodes", true, ends(frame, link.nodes)),
        ("springs", true, springs.collect::<Map<_, _>>().into()),
        ("angle", link.angle != 0.0, json!(link.angle)),
        ("damped", link.damped, json!(true)),
        ("dashpots", link.dashpots != [0.0; 6], json!(link.dashpots)),
    ])
}

fn law(law: &Law) -> Value {
    let fibres =
        |fibres: &[Fibre]| fibres.iter().map(|fibre| numbers(&[fibre.x, fibre.y, fibre.area])).collect::<Vec<_>>();
    let mut keys = json!(law_keys(law));
    if let Law::Fibre(hinge) = law {
        let concretes = hinge.concretes.iter().map(|(concrete, own)| {
            let crushing = (MID_SPALLING * concrete.spalling).min(1.0);
            json!({ "strength": concrete.strength, "peak_strain": concrete.peak_strain, "crushing_strain": crushing, "modulus": concrete.modulus, "fibres": fibres(own) })
        });
        (keys["steel"], keys["bars"]) =
            (json!(law_keys(&Law::MenegottoPinto(hinge.steel))), json!(fibres(&hinge.bars)));
        keys["concretes"] = concretes.collect();
    }
    keys
}
