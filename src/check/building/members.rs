//! The first checks of a moment frame's members (NCSE-02 §3.4, §4.5). The register lists the rest as not made.

use std::collections::HashMap;

use super::Case;
use super::detailing::{Rule, of_beam, of_column};
use super::subjects::{AXES, members};
use crate::check::criterion::part_of;
use crate::check::{Criterion, Demand};
use crate::code::Site;
use crate::section::{Section, Zone};
use crate::structure::building::{Hinges, Loops, Piece};
use crate::structure::{Effect, Gauge, Measure};
use crate::words::{Message, say};
use crate::working::Number;

const BEAMS: &str = "NCSE-02 §4.5.2.1";
const COLUMNS: &str = "NCSE-02 §4.5.3.1";
/// Those two clauses ask for this much more resistance to shear than the analysis does.
const SHEAR_MARGIN: f64 = 1.25;

/// The sums of M_Rd at a joint, along an axis.
#[derive(Default)]
struct Joint {
    columns: Number,
    beams: Number,
}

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
    let building = case.building;
    // A linear time history knows nothing of μ, so the modal-spectral method then stands alone.
    let is_spectral_alone = building.hysteresis.model == Some(Loops::Elastic)
        && building.ductility != [1.0; 2]
        && building.isolation.is_none();
    let label = case.sheet.label("V", "kN", say!(InputMemberShear));
    let mut resistances = HashMap::new();
    let mut criteria = Vec::new();
    for (piece, section) in case.shaped() {
        let is_column = piece.member == 0;
        let is_concrete = section.concrete().is_some();
        let (clause, margin) = match is_column {
            true if is_concrete && site.reaches(0.12) => (COLUMNS, SHEAR_MARGIN),
            false if is_concrete && case.ductility_of(piece) > 2.0 => (BEAMS, SHEAR_MARGIN),
            _ => ("NCSE-02 §3.4", 1.0),
        };
        // A column has one shear along each axis, and a beam one at each end.
        for (axis, end) in if is_column { [(0, 0), (1, 0)] } else { [(0, 0), (0, 1)] } {
            let shear = Effect::of(Measure::EndForce { beam: piece.beam, end, direction: 2 - axis });
            let spectral = case.reference.map(|reference| Demand::spectral(reference.worked(&label, &shear, false)));
            let mut demand = spectral.unwrap_or_default();
            if !is_spectral_alone {
                demand = demand.design(Gauge::size(shear).called(&label), 1.0);
            }
            let demand = demand.times(&margin.into()).named("V_Ed");
            let resistance = || case.sheet.of(section).shear_resistance(axis, Zone::Protected, case.rules.factors);
            let capacity = resistances.entry((&section.name, axis)).or_insert_with(resistance).clone();
            let criterion =
                Criterion::new("shear", clause, members(is_column, piece.storey), demand, Ok(capacity), "kN");
            criteria.push(criterion.at(Message::from(&case.frame.beams[piece.beam].id)));
        }
    }
    criteria
}

/// Those that need no earthquake. `axial` is each member's permanent compression, by its beam.
pub fn member_rules(case: &Case, axial: &HashMap<usize, f64>, site: &Site) -> Vec<Criterion> {
    let sheet = case.sheet;
    let mut known = HashMap::new();
    let mut resistance = |piece: &Piece, section: &Section, axis: usize| {
        let load = match piece.member {
            0 => sheet
                .label("N_G", "kN", say!(InputMemberCompression))
                .input(axial[&piece.beam], say!(FoundUnderPermanentLoads)),
            _ => Number::default(),
        };
        let moment = || sheet.of(section).design_moment(axis, &load, case.rules.factors);
        known.entry((section.name.clone(), axis, load.value().to_bits())).or_insert_with(moment).clone()
    };
    let mut joints: HashMap<_, Joint> = HashMap::new();
    let mut criteria = Vec::new();
    for (piece, section) in case.shaped() {
        let is_column = piece.member == 0;
        for axis in case.building.axes().filter(|&axis| is_column || piece.member == 1 + axis) {
            let moment = resistance(piece, section, if is_column { axis } else { 0 });
            for &node in &piece.joints {
                let joint = joints.entry((node, axis)).or_default();
                let sum = if is_column { &mut joint.columns } else { &mut joint.beams };
                *sum = &*sum + &moment;
            }
        }
        if !is_column {
            criteria.push(under_weight(case, piece, resistance(piece, section, 0)));
        }
        let (clause, rules) = match sheet.of(section).concrete() {
            Some(section) if is_column => (COLUMNS, of_column(section, site)),
            Some(section) => (BEAMS, of_beam(section, case.ductility_of(piece))),
            None => continue,
        };
        for Rule { what, values, units } in rules {
            let subject = part_of(members(is_column, piece.storey), what);
            criteria.push(Criterion::fixed("detailing", clause, subject, values, units));
        }
    }
    criteria.extend(strong_columns(case, &joints));
    criteria
}

/// A beam resists its static moment at its ends and at midspan.
fn under_weight(case: &Case, beam: &Piece, resistance: Number) -> Criterion {
    let label = case.sheet.label("M_0", "kN m", say!(InputStaticMoment));
    let moment = label.input(beam.static_moment, say!(FoundUnderFloorLoad));
    let subject = part_of(members(false, beam.storey), say!(SubjectUnderWeight));
    let criterion = Criterion::fixed("flexure", "NCSE-02 §3.4", subject, [moment, 2.0 * resistance], "kN m");
    criterion.at(Message::from(&case.frame.beams[beam.beam].id))
}

/// The `joints` are by node and axis. The roof's are left out: a hinge at the top of the last column makes no soft storey.
fn strong_columns(case: &Case, joints: &HashMap<(usize, usize), Joint>) -> Vec<Criterion> {
    let mut criteria = Vec::new();
    for (column, section) in case.shaped().filter(|(piece, _)| piece.member == 0 && piece.storey > 0) {
        let foot = column.joints[0];
        let clause = if section.concrete().is_some() { "NCSE-02 §4.5.1" } else { "NCSE-02 §4.6.4" };
        for axis in case.building.axes().filter(|&axis| case.building.ductility[axis] > 2.0) {
            let joint = &joints[&(foot, axis)];
            let beams = joint.beams.clone().named("ΣM_Rb", "kN m").tagged("beam");
            let columns = joint.columns.clone().named("ΣM_Rc", "kN m").tagged("column");
            let subject = say!(SubjectStrongColumn { floor: column.storey, axis: AXES[axis] });
            let criterion = Criterion::fixed("strong_column", clause, subject, [beams, columns], "kN m");
            criteria.push(criterion.at(Message::from(&case.frame.nodes[foot].id)));
        }
    }
    criteria
}
