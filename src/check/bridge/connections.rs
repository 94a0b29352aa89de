//! Where a hinge meets its footing, its cap or the deck (NCSP-07 §5.3.1.5, §6.3).

use super::{AXES, Case, HingeDesign, Member, SLIGHT, given};
use crate::check::{Criterion, Demand};
use crate::section::{MPA, Outline, Reinforced};
use crate::structure::bridge::{Block, Ductility};

const JOINT: &str = "NCSP-07 §5.3.1.5";
/// §6.3: on bolted and fillet-welded connections.
const CONNECTION_OVERSTRENGTH: f64 = 1.2;

pub fn criteria(case: &Case) -> Vec<Criterion> {
    let (mut criteria, is_ductile) = (Vec::new(), case.layout.bridge.ductility == Ductility::Ductile);
    let columns = case.layout.members().zip(&case.capacities.hinges);
    for (member, hinges) in columns.filter(|(member, _)| case.layout.dissipates(member.support)) {
        for (end, hinge) in hinges.iter().enumerate() {
            let support = member.support;
            let yields = |&axis: &usize| support.held_share(axis) > SLIGHT && (end == 0 || support.framing(axis) > 0.0);
            for axis in (0..2).filter(yields) {
                match member.pier.section.concrete() {
                    Some(section) if is_ductile => criteria.extend(joint(case, member, section, (end, hinge), axis)),
                    Some(_) => {}
                    None => criteria.push(steel_connection(member, (end, hinge), axis)),
                }
            }
        }
    }
    criteria
}

/// What a column's base (0) or top meets, and its key.
fn block(member: Member, end: usize) -> (Block, &'static str) {
    [(member.support.foundation.footing, "foundation"), (member.pier.cap, "cap")][end]
}

fn steel_connection(member: Member, (end, hinge): (usize, &HingeDesign), axis: usize) -> Criterion {
    let (block, key) = block(member, end);
    let demand = Demand::spectral(CONNECTION_OVERSTRENGTH * hinge.overstrength_moment[axis]);
    let capacity = given(block.connection_resistance, member.support, &format!("{key}.connection_resistance"));
    Criterion::new("connection", "NCSP-07 §5.3.1.5, §6.3", hinge.id.clone(), demand, capacity, "kN m").at(AXES[axis])
}

/// Eq. 5.9 to 5.13. The shear of the footing or the cap, which eq. 5.9 takes off, is left in.
fn joint(
    case: &Case,
    member @ Member { support, pier, .. }: Member,
    section: &Reinforced,
    (end, hinge): (usize, &HingeDesign),
    axis: usize,
) -> [Criterion; 3] {
    let (factors, (block, key)) = (case.layout.rules.factors, block(member, end));
    let vertical_shear = hinge.overstrength_moment[axis] / section.lever_arm(axis, 0.0);
    let width = match section.outline {
        Outline::Circle(diameter) => 1.5 * diameter,
        Outline::Rectangle(size) => size[1 - axis] + 0.5 * size[axis],
    };
    // A monolithic pier without a cap joins the deck's own depth, taken as twice its centroid's height.
    let depth = block.depth
        + if end == 1 && support.seating.is_none() { 2.0 * case.layout.bridge.deck.centroid_height } else { 0.0 };
    let depth = given(Some(depth).filter(|&depth| depth > 0.0), support, &format!("{key}.depth"));
    let area = width * depth.as_ref().unwrap_or(&f64::NAN);
    let (horizontal, shear) = (hinge.capacity_shear[axis] / area, vertical_shear / area);
    let principal = |axial: f64, side: f64| {
        let vertical = axial / pier.section.gross().area;
        (libm::hypot(0.5 * (horizontal - vertical), shear) + side * 0.5 * (horizontal + vertical)) / MPA
    };
    let fck = block.fck.unwrap_or(section.fck()) / MPA;
    // f_ctk,0.05 of EN 1992-1-1 table 3.1.
    let tensile = 0.7 * if fck <= 50.0 { 0.30 * libm::pow(fck, 2.0 / 3.0) } else { 2.12 * libm::log(1.8 + fck / 10.0) };
    let stress = |what, demand, limit: f64| {
        Criterion::new(
            "joint_stress",
            JOINT,
            format!("{}, principal {what}", hinge.id),
            Demand::spectral(demand),
            depth.clone().map(|_| limit / factors.concrete),
            "MPa",
        )
    };
    let ties = given(block.tie_area, support, &format!("{key}.ties_mm2"))
        .map(|area| area * section.steel.fyk() / factors.steel);
    [
        Criterion::new("joint_shear", JOINT, hinge.id.clone(), Demand::spectral(vertical_shear), ties, "kN"),
        stress("compression", principal(hinge.axial_range[1], 1.0), 0.6 * fck),
        stress("tension", principal(hinge.axial_range[0], -1.0), 4.0 * tensile),
    ]
    .map(|criterion| criterion.at(AXES[axis]))
}
