//! The parts of `results.h5` that the report draws: geometry, spectra and moment-curvature.

use std::collections::HashSet;

use hdf5::{Group, Result};
use rayon::prelude::*;

use super::hdf5_file::{numbers, text, texts};
use crate::code::REFERENCE_DAMPING;
use crate::motion::RecordSet;
use crate::section::{Bending, MomentCurvature};
use crate::structure::{Behaviour, DIRECTIONS, Frame};
use crate::words::Message;

/// The sets whose own spectra are kept. The mean is of all.
const SETS_KEPT: usize = 20;

pub fn write_frame(group: &Group, frame: &Frame) -> Result<()> {
    let coordinates: Vec<_> = frame.nodes.iter().flat_map(|node| node.at).collect();
    numbers(group, "coordinates", &[frame.nodes.len(), 3], &coordinates, "m")?;
    let nonlinear = || {
        let springs = frame.links.iter().flat_map(|link| link.springs.iter().map(move |spring| (link, spring)));
        springs.filter(|(_, spring)| matches!(spring.behaviour, Behaviour::Nonlinear(_)))
    };
    // A floor is drawn to the nodes that no beam shows.
    let hinges = frame.links.iter().filter(|link| link.rigid[0]).flat_map(|link| link.nodes);
    let framed: HashSet<_> = frame.beams.iter().flat_map(|beam| beam.nodes).chain(hinges).collect();
    let floors = frame.diaphragms.iter().flat_map(|floor| {
        let is_level =
            |node: &&usize| !framed.contains(*node) && frame.nodes[**node].at[2] == frame.nodes[floor.nodes[0]].at[2];
        floor.nodes[1..].iter().filter(is_level).flat_map(|&node| [floor.nodes[0], node]).collect::<Vec<_>>()
    });
    let tables: [(_, _, Vec<_>); 4] = [
        ("beams", 2, frame.beams.iter().flat_map(|beam| beam.nodes).collect()),
        ("floors", 2, floors.collect()),
        ("supports", 1, (0..frame.nodes.len()).filter(|&node| frame.nodes[node].fixed[..3] == [true; 3]).collect()),
        ("nonlinear_nodes", 1, nonlinear().map(|(link, _)| link.nodes[1]).collect()),
    ];
    for (name, width, nodes) in tables {
        let nodes: Vec<_> = nodes.into_iter().map(|node| node as u32).collect();
        numbers(group, name, &[nodes.len() / width, width][..width], &nodes, "places in /modes/nodes")?;
    }
    let stems = nonlinear()
        .flat_map(|(link, spring)| spring.directions.iter().map(|&k| format!("link/{}/{}", link.id, DIRECTIONS[k])));
    texts(group, "nonlinear", stems.collect::<Vec<_>>().iter().map(String::as_str))
}

pub fn write_spectra(group: &Group, [periods, targets]: &[Vec<f64>; 2], sets: &[RecordSet]) -> Result<()> {
    numbers(group, "periods", &[periods.len()], periods, "s")?;
    numbers(group, "target", &[3, periods.len()], targets, "m/s^2")?;
    if sets.is_empty() {
        return Ok(());
    }
    let of_set = |set: &RecordSet| {
        [0, 1, 2]
            .map(|axis| {
                set.record(axis)
                    .map_or_else(|| vec![0.0; periods.len()], |record| record.spectrum(periods, REFERENCE_DAMPING))
            })
            .concat()
    };
    let spectra: Vec<_> = sets.par_iter().map(of_set).collect();
    let mean: Vec<_> =
        (0..targets.len()).map(|k| spectra.iter().map(|own| own[k]).sum::<f64>() / sets.len() as f64).collect();
    numbers(group, "mean", &[3, periods.len()], &mean, "m/s^2")?;
    let kept = &spectra[..sets.len().min(SETS_KEPT)];
    numbers(group, "sets", &[kept.len(), 3, periods.len()], &kept.concat(), "m/s^2")
}

pub fn write_section(group: &Group, name: &Message, curve: &MomentCurvature) -> Result<()> {
    let idealised = [
        Bending { curvature: 0.0, moment: 0.0 },
        curve.idealised,
        Bending { curvature: curve.ultimate.curvature, ..curve.idealised },
    ];
    for (name, points) in [("curve", &curve.curve[..]), ("idealised", &idealised)] {
        let values: Vec<_> = points.iter().flat_map(|point| [point.curvature, point.moment]).collect();
        numbers(group, name, &[points.len(), 2], &values, "1/m, kN m")?;
    }
    text(group, "phrase", &serde_json::json!(name).to_string())?;
    texts(group, "name", [name.to_string().as_str()].into_iter())
}
