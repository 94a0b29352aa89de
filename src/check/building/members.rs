//! The first checks of a moment frame's members (NCSE-02 §3.4, §4.5). The register lists the rest as not made.

use std::collections::HashMap;

use super::AXES;
use super::response::{Case, members};
use crate::check::{Criterion, Demand};
use crate::code::Site;
use crate::section::{Outline, Reinforced, Section, Zone};
use crate::structure::building::{Hinges, Loops, Piece};
use crate::structure::{Effect, Gauge, Measure};

const BEAMS: &str = "NCSE-02 §4.5.2.1";
const COLUMNS: &str = "NCSE-02 §4.5.3.1";
/// Those two clauses ask for this much more resistance to shear than the analysis does.
const SHEAR_MARGIN: f64 = 1.25;

/// What is limited, its demand and capacity, and their units.
type Rule = (&'static str, [f64; 2], &'static str);

impl<'a> Case<'a> {
    /// The members whose sections have a shape.
    fn shaped(&self) -> impl Iterator<Item = (&'a Piece, &'a Section)> {
        let building = self.building;
        self.anatomy.pieces.iter().filter_map(move |piece| match &building.member(piece)?.hinges {
            Hinges::Derived(section) => Some((piece, &**section)),
            _ => None,
        })
    }

    /// The μ declared along a beam.
    fn ductility_of(&self, beam: &Piece) -> f64 {
        self.building.ductility[beam.member - 1]
    }
}

/// By the time history and the modal-spectral method.
pub fn member_shears(case: &Case, site: &Site) -> Vec<Criterion> {
    let mut criteria = Vec::new();
    for (piece, section) in case.shaped() {
        let (is_column, is_concrete) = (piece.member == 0, section.concrete().is_some());
        let (clause, margin) = match is_column {
            true if is_concrete && site.reaches(0.12) => (COLUMNS, SHEAR_MARGIN),
            false if is_concrete && case.ductility_of(piece) > 2.0 => (BEAMS, SHEAR_MARGIN),
            _ => ("NCSE-02 §3.4", 1.0),
        };
        // A column has one shear along each axis, and a beam one at each end.
        for (axis, end) in if is_column { [(0, 0), (1, 0)] } else { [(0, 0), (0, 1)] } {
            let shear = Effect::of(Measure::EndForce { beam: piece.beam, end, direction: 2 - axis });
            let spectral = case.reference.map(|reference| Demand::spectral(reference.value(&shear, false)));
            let demand = match case.building.hysteresis.model {
                // A linear time history knows nothing of μ, so the modal-spectral method stands alone.
                Some(Loops::Elastic) if case.building.ductility != [1.0; 2] && case.building.isolation.is_none() => {
                    spectral.unwrap_or_default()
                }
                _ => spectral.unwrap_or_default().design(Gauge::size(shear), 1.0),
            };
            let demand = demand.times(margin);
            let capacity = Ok(section.shear_resistance(axis, Zone::Protected, case.rules.factors));
            let criterion = Criterion::new("shear", clause, members(is_column, piece.storey), demand, capacity, "kN");
            criteria.push(criterion.at(&case.frame.beams[piece.beam].id));
        }
    }
    criteria
}

/// Those that need no earthquake. `axial` is each member's permanent compression, by its beam.
pub fn member_rules(case: &Case, axial: &HashMap<usize, f64>, site: &Site) -> Vec<Criterion> {
    let (mut criteria, mut known) = (Vec::new(), HashMap::new());
    let mut resistance = |piece: &Piece, section: &Section, axis: usize| {
        let load = if piece.member == 0 { axial[&piece.beam] } else { 0.0 };
        let moment = || section.design_moment(axis, load, case.rules.factors);
        *known.entry((section.name.clone(), axis, load.to_bits())).or_insert_with(moment)
    };
    // By joint and axis: the resistances of its columns, and of its beams.
    let mut joints: HashMap<_, [f64; 2]> = HashMap::new();
    for (piece, section) in case.shaped() {
        let (is_column, beam) = (piece.member == 0, &case.frame.beams[piece.beam]);
        let subject = members(is_column, piece.storey);
        for axis in case.building.axes().filter(|&axis| is_column || piece.member == 1 + axis) {
            let moment = resistance(piece, section, if is_column { axis } else { 0 });
            piece
                .joints
                .iter()
                .for_each(|&joint| joints.entry((joint, axis)).or_default()[usize::from(!is_column)] += moment);
        }
        if !is_column {
            let values = [piece.static_moment, 2.0 * resistance(piece, section, 0)];
            let subject = format!("{subject}, under their weight");
            criteria.push(Criterion::fixed("flexure", "NCSE-02 §3.4", subject, values, "kN m").at(&beam.id));
        }
        let (clause, rules) = match section.concrete() {
            Some(section) if is_column => (COLUMNS, of_column(section, site)),
            Some(section) => (BEAMS, of_beam(section, case.ductility_of(piece))),
            None => continue,
        };
        let rule =
            |(what, values, units)| Criterion::fixed("detailing", clause, format!("{subject}, {what}"), values, units);
        criteria.extend(rules.into_iter().map(rule));
    }
    // The roof's joints are left out: a hinge at the top of the last column makes no soft storey.
    let feet = case.shaped().filter(|(piece, _)| piece.member == 0 && piece.storey > 0);
    for ((piece, section), axis) in feet.flat_map(|column| case.building.axes().map(move |axis| (column, axis))) {
        let [columns, beams] = joints[&(piece.joints[0], axis)];
        let clause = if section.concrete().is_some() { "NCSE-02 §4.5.1" } else { "NCSE-02 §4.6.4" };
        let subject = format!("floor {} along {}, beams against columns", piece.storey, AXES[axis]);
        let criterion = Criterion::fixed("strong_column", clause, subject, [beams, columns], "kN m");
        criteria
            .extend((case.building.ductility[axis] > 2.0).then(|| criterion.at(&case.frame.nodes[piece.joints[0]].id)));
    }
    criteria
}

fn of_beam(section: &Reinforced, ductility: f64) -> Vec<Rule> {
    let (width, diameters) = match ductility {
        ..=2.0 => return Vec::new(),
        ..=3.0 => (0.20, 8.0),
        _ => (0.25, 6.0),
    };
    let (hoops, depth) = (&section.hoops, section.outline.size(0));
    let mut rules = vec![
        ("least width", [width, section.outline.size(1)], "m"),
        ("diameter of hoops", [6e-3, hoops.diameter], "m"),
        (
            "spacing of hoops",
            [hoops.spacing, (0.25 * depth).min(diameters * section.bar_diameters()[0]).min(0.15)],
            "m",
        ),
    ];
    if let Some((length, spacing)) = hoops.beyond {
        rules.push(("confined length", [2.0 * depth, length], "m"));
        rules.push(("spacing of the other hoops", [spacing, 0.5 * depth], "m"));
    }
    rules
}

fn of_column(section: &Reinforced, site: &Site) -> Vec<Rule> {
    // The least size and hoop, the bars' spacing, the sizes to a hoop's spacing, and that round thin and thick bars.
    let (size, hoop, between, parts, spacings) = match (site.reaches(0.12), site.reaches(0.16)) {
        (false, _) => return Vec::new(),
        (_, false) => (0.25, 6e-3, 0.20, 3.0, [0.10, 0.15]),
        (_, true) => (0.30, 8e-3, 0.15, 4.0, [0.07, 0.10]),
    };
    let (hoops, outline) = (&section.hoops, section.outline);
    let by_bars: f64 = spacings[usize::from(section.bar_diameters()[0] > 15e-3)];
    let mut rules = vec![
        ("least size", [size, outline.least_size()], "m"),
        ("least number of bars", bar_count(section), "bars"),
        ("spacing of bars", [bar_spacing(section), between], "m"),
        ("diameter of hoops", [hoop, hoops.diameter], "m"),
        ("spacing of hoops", [hoops.spacing, by_bars.min(outline.least_size() / parts)], "m"),
    ];
    rules.extend(
        hoops.beyond.map(|(length, _)| ("confined length", [2.0 * outline.size(0).max(outline.size(1)), length], "m")),
    );
    if site.reaches(0.16) {
        let ratio = section.bar_area() / outline.area();
        rules.extend([("least ratio of bars", [0.01, ratio], "1"), ("largest ratio of bars", [ratio, 0.06], "1")]);
    }
    rules
}

/// The least, and that of its fullest layer: in all if it is round, and else on a face.
fn bar_count(section: &Reinforced) -> [f64; 2] {
    let is_round = matches!(section.outline, Outline::Circle(_));
    let of_layer = section
        .bars
        .iter()
        .map(|bars| if is_round { bars.count } else { bars.along_depth.min(bars.count / 2 + 2 - bars.along_depth) });
    [if is_round { 6.0 } else { 3.0 }, of_layer.max().unwrap_or(0) as f64]
}

/// The widest, in the layer that has them closest.
fn bar_spacing(section: &Reinforced) -> f64 {
    let of_layer = section.bars.iter().map(|bars| match section.outline.inset(bars.inset) {
        Outline::Circle(diameter) => std::f64::consts::PI * diameter / bars.count as f64,
        Outline::Rectangle([depth, width]) => {
            (depth / (bars.along_depth - 1) as f64).max(width / (bars.count / 2 + 1 - bars.along_depth) as f64)
        }
    });
    of_layer.fold(f64::INFINITY, f64::min)
}
