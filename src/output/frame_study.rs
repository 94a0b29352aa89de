//! A study whose `[bridge]` or `[building]` is written out as a `[frame]`.

use std::path::Path;

use toml::{Table, Value};

use crate::analysis::TimeHistory;
use crate::error::Source;
use crate::law::{Backbone, Gap, Law};
use crate::section::{Elastic, MPA};
use crate::structure::{Beam, Behaviour, DIRECTIONS, Diaphragm, Frame, Link, Node};
use crate::study::GROUPS;

const CAPACITIES: [&str; 4] = ["strength", "capping", "reloading", "unloading"];
const ELASTIC_KEYS: [&str; 7] = ["e_mpa", "g_mpa", "area", "iy", "iz", "j", "mass_per_length"];
const FIT_KEYS: [&str; 2] = ["fit_share", "fit_range"];
const HEADING: &str = "# Written by `rotula expand`. It has the structure's time history, but none of its checks.\n";

macro_rules! table {
    ($($key:expr => $value:expr),* $(,)?) => { Table::from_iter([$(($key.to_string(), Value::from($value))),*]) };
}

/// Distinct things, each named after the first part that has it.
pub(super) struct Shared<T>(pub Vec<(String, T)>);

impl<T: PartialEq + Clone> Shared<T> {
    pub fn name(&mut self, wanted: String, thing: &T) -> String {
        let known = self.0.iter().find(|(_, known)| known == thing).map(|(name, _)| name.clone());
        known.unwrap_or_else(|| {
            self.0.push((wanted.clone(), thing.clone()));
            wanted
        })
    }
}

/// The text of the new study. Its files are found from the folder `from`, if that is not its own.
pub fn frame_study(source: &Source, frame: &Frame, time_history: &TimeHistory, from: Option<&Path>) -> String {
    let analysis = &time_history.stepping;
    let periods = time_history.records.periods();
    let mut study: Table = source.text.parse().unwrap_or_default();
    let shaped = study.get("sections").cloned();
    study
        .retain(|key, _| ["format", "title", "code", "site", "records", "analysis", "checks", "output"].contains(&key));
    within(&mut study, "checks").retain(|key, _| FIT_KEYS.contains(&key));
    within(&mut study, "analysis").extend(table! { "damping" => table! { "ratio" => analysis.damping_ratio, "periods" => analysis.damping_periods.to_vec() } });
    within(&mut study, "analysis").extend((analysis.tail > 0.0).then(|| ("tail".into(), analysis.tail.into())));
    if let Some(Value::Table(output)) = study.get_mut("output").filter(|_| !frame.sums.is_empty()) {
        // A frame has no storeys.
        for list in output.iter_mut().filter_map(|(_, list)| list.as_array_mut()) {
            list.iter_mut()
                .filter(|item| item.as_str().is_some_and(|path| path.starts_with("storey")))
                .for_each(|item| *item = "default".into());
        }
    }
    within(&mut study, "records").extend(periods.map(|periods| ("periods".into(), periods.to_vec().into())));
    if let Some(folder) = from {
        study.iter_mut().for_each(|(key, value)| relocate(key, value, folder));
    }

    let mut sections = Shared(Vec::new());
    let mut laws = Shared(Vec::new());
    let diaphragm = |floor: &Diaphragm| {
        let mut keys =
            table! { "nodes" => floor.nodes.iter().map(|&node| frame.nodes[node].id.as_str()).collect::<Vec<_>>() };
        keys.extend(
            (floor.eccentricity != [0.0; 2]).then(|| ("eccentricity".into(), numbers(&floor.eccentricity).into())),
        );
        keys
    };
    let lists: [(&str, Vec<Table>); 4] = [
        ("nodes", frame.nodes.iter().map(node).collect()),
        ("beams", frame.beams.iter().map(|item| beam(item, &frame.nodes, &mut sections)).collect()),
        ("links", frame.links.iter().map(|item| link(item, &frame.nodes, &mut laws)).collect()),
        ("diaphragms", frame.diaphragms.iter().map(diaphragm).collect()),
    ];
    within(&mut study, "sections")
        .extend(sections.0.iter().map(|(name, section)| (name.clone(), elastic(section).into())));
    for (name, law) in &laws.0 {
        let mut keys = law_keys(law);
        if let Law::Fibre(hinge) = law {
            // A slash is in no beam's id, so this name is in no use yet.
            let own = format!("fibres/{}", hinge.section);
            within(&mut study, "sections")
                .extend(shaped.as_ref().and_then(|all| Some((own.clone(), all.get(&hinge.section)?.clone()))));
            keys.insert("section".into(), own.into());
        }
        within(&mut study, "laws").insert(name.clone(), keys.into());
    }
    study.retain(|_, value| value.as_table().is_none_or(|table| !table.is_empty()));

    let mut text = format!("{HEADING}{study}\n[frame]\n");
    for (key, rows) in lists.into_iter().filter(|(_, rows)| !rows.is_empty()) {
        let rows: Vec<_> = rows.into_iter().map(|row| format!("  {},\n", Value::from(row))).collect();
        text += &format!("{key} = [\n{}]\n", rows.concat());
    }
    text
}

fn within<'a>(study: &'a mut Table, key: &str) -> &'a mut Table {
    study.entry(key).or_insert(Table::new().into()).as_table_mut().expect("the study was read, so this is a table")
}

fn relocate(key: &str, value: &mut Value, folder: &Path) {
    match value {
        Value::String(path) if ["x", "y", "z", "file"].contains(&key) => {
            *path = folder.join(path.replace('\\', "/")).display().to_string()
        }
        Value::Array(values) => values.iter_mut().for_each(|value| relocate("", value, folder)),
        Value::Table(table) => table.iter_mut().for_each(|(key, value)| relocate(key, value, folder)),
        _ => {}
    }
}

/// To twelve figures, which hides the noise of arithmetic.
pub(super) fn number(value: f64) -> f64 {
    format!("{value:.11e}").parse::<f64>().unwrap_or(value) + 0.0
}

pub(super) fn numbers(values: &[f64]) -> Vec<f64> {
    values.iter().copied().map(number).collect()
}

fn node(node: &Node) -> Table {
    let mut keys = table! { "id" => node.id.as_str(), "at" => numbers(&node.at) };
    let fixed: Vec<_> = (0..6).filter(|&k| node.fixed[k]).map(|k| DIRECTIONS[k]).collect();
    keys.extend(
        (!fixed.is_empty()).then(|| ("fix".into(), if fixed.len() == 6 { "all".into() } else { fixed.into() })),
    );
    keys.extend((node.load != [0.0; 6]).then(|| ("load".into(), numbers(&node.load).into())));
    keys.extend((node.mass != [0.0; 6]).then(|| table! { "mass" => numbers(&node.mass) }).into_iter().flatten());
    keys
}

fn joining(id: &str, ends: [usize; 2], nodes: &[Node]) -> Table {
    table! { "id" => id, "nodes" => ends.map(|node| nodes[node].id.as_str()).to_vec() }
}

fn beam(beam: &Beam, nodes: &[Node], sections: &mut Shared<Elastic>) -> Table {
    let mut keys = joining(&beam.id, beam.nodes, nodes);
    keys.extend(table! { "section" => sections.name(beam.id.clone(), &beam.section) });
    if beam.axes[0][2].abs() > 0.9 {
        keys.extend(table! { "local_z" => numbers(&beam.axes[2]) });
    }
    keys
}

fn elastic(s: &Elastic) -> Table {
    let values = [s.young / MPA, s.shear / MPA, s.area, s.iy, s.iz, s.j, s.mass_per_length];
    ELASTIC_KEYS.iter().zip(values).map(|(key, value)| (key.to_string(), number(value).into())).collect()
}

fn link(link: &Link, nodes: &[Node], laws: &mut Shared<Law>) -> Table {
    let mut keys = joining(&link.id, link.nodes, nodes);
    for spring in &link.springs {
        let key = GROUPS
            .iter()
            .find(|group| group.1 == spring.directions)
            .map_or(DIRECTIONS[spring.directions[0]], |group| group.0);
        keys.extend(match &spring.behaviour {
            Behaviour::Elastic(stiffness) => table! { key => number(*stiffness) },
            Behaviour::Nonlinear(law) => table! { key => laws.name(link.id.clone(), law) },
        });
    }
    let others = link.rigid.contains(&true);
    let is_free =
        |&k: &usize| others && !link.rigid[k] && !link.springs.iter().any(|spring| spring.directions.contains(&k));
    keys.extend((0..6).filter(is_free).flat_map(|k| table! { DIRECTIONS[k] => "free" }));
    keys.extend(table! { "others" => if others { "rigid" } else { "free" } });
    let optional = [
        (link.angle != 0.0, table! { "angle_deg" => number(link.angle.to_degrees()) }),
        (link.damped, table! { "damped" => true }),
        (link.dashpots != [0.0; 6], table! { "dashpots" => numbers(&link.dashpots) }),
    ];
    keys.extend(optional.into_iter().filter(|(given, _)| *given).flat_map(|(_, key)| key));
    keys
}

pub(super) fn law_keys(law: &Law) -> Table {
    let backbone =
        |b: &Backbone| vec![("stiffness", b.stiffness), ("strength", b.strength), ("hardening", b.hardening)];
    let contact = |gap: &Gap| vec![("stiffness", gap.stiffness), ("strength", gap.strength), ("gap", gap.gap)];
    let side = |gap: &Gap| table! { "side" => if gap.side > 0.0 { "positive" } else { "negative" } };
    let pair = |[x, y]: &[Backbone; 2]| table! { "stiffness" => numbers(&[x.stiffness, y.stiffness]), "strength" => numbers(&[x.strength, y.strength]) };
    // An infinite value is the one that leaving the key out gives.
    let finite = |values: Vec<(&str, f64)>| {
        values
            .into_iter()
            .filter(|value| value.1.is_finite())
            .flat_map(|(key, value)| table! { key => number(value) })
            .collect::<Table>()
    };
    let (kind, values, more) = match law {
        Law::Bilinear(b) | Law::CoupledBilinear(b) => ("bilinear", backbone(b), Table::new()),
        Law::EllipticBilinear(both) => ("bilinear", vec![("hardening", both[0].hardening)], pair(both)),
        Law::Takeda { backbone: b, unloading } => {
            ("takeda", [backbone(b), vec![("unloading", *unloading)]].concat(), Table::new())
        }
        Law::CoupledTakeda { backbones, unloading } => {
            ("takeda", vec![("hardening", backbones[0].hardening), ("unloading", *unloading)], pair(backbones))
        }
        Law::MenegottoPinto(b) => ("menegotto_pinto", backbone(b), Table::new()),
        Law::BoucWen { backbone: b, shape, .. } => {
            ("bouc_wen", [backbone(b), vec![("exponent", shape.exponent), ("beta", shape.beta)]].concat(), Table::new())
        }
        Law::Imk(b, decay) => {
            let own = vec![
                ("pre_capping", decay.pre_capping),
                ("post_capping", decay.post_capping),
                ("residual", decay.residual),
                ("ultimate", decay.ultimate),
            ];
            let capacities =
                [decay.strength_capacity, decay.capping_capacity, decay.reloading_capacity, decay.unloading_capacity];
            (
                "imk",
                [backbone(b), own].concat(),
                table! { "energy_capacity" => finite(CAPACITIES.into_iter().zip(capacities).collect()) },
            )
        }
        Law::Gap(gap) => ("gap", contact(gap), side(gap)),
        Law::ShearKey(gap) => ("shear_key", contact(gap), Table::new()),
        Law::Backfill(gap) => ("backfill", contact(gap), side(gap)),
        Law::Viscous(damper) => (
            "viscous",
            vec![("stiffness", damper.stiffness), ("coefficient", damper.coefficient), ("exponent", damper.exponent)],
            Table::new(),
        ),
        Law::Friction(slider) => {
            let mut values = vec![
                ("stiffness", slider.stiffness),
                ("vertical_stiffness", slider.vertical_stiffness),
                ("friction", slider.fast),
                ("radius", slider.curvature.recip()),
            ];
            values.extend(
                [("slow_friction", slider.slow), ("rate", slider.rate)].into_iter().filter(|_| slider.rate > 0.0),
            );
            (if slider.curvature > 0.0 { "friction_pendulum" } else { "flat_slider" }, values, Table::new())
        }
        Law::Fibre(hinge) => ("fibre", vec![("length", hinge.length)], Table::new()),
    };
    table! { "kind" => kind }.into_iter().chain(more).chain(finite(values)).collect()
}
