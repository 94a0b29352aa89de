//! What makes a hinge ductile: confinement, compactness, and the joints next to it (NCSP-07 §5.3.1.5, §6).

use super::{AXES, Case, HingeDesign, Member, given};
use crate::check::{Criterion, Demand};
use crate::section::{MPA, Material, Outline, Rebar, Reinforced};
use crate::structure::bridge::Ductility;

const CONFINEMENT: &str = "NCSP-07 §6.2";
const JOINT: &str = "NCSP-07 §5.3.1.5";
/// EN 1998-2 §6.2.4: a hollow section's wall is no more slender than this,
const WALL_SLENDERNESS: f64 = 8.0;
/// and needs no confinement up to this η_k.
const LIGHTLY_LOADED: f64 = 0.2;

pub fn criteria(case: &Case) -> Vec<Criterion> {
    let mut criteria = Vec::new();
    for (member, hinges) in
        case.layout.members().zip(&case.capacities.hinges).filter(|(member, _)| case.layout.dissipates(member.support))
    {
        let subject = |what: &str| format!("{}, {what}", member.support.id);
        let fixed = |kind, clause, what, [demand, capacity]: [f64; 2], units| {
            Criterion::new(kind, clause, subject(what), Demand::fixed(demand), Ok(capacity), units)
        };
        let section = match &member.pier.section.material {
            Material::Concrete(section) => section,
            Material::Steel(steel) => {
                criteria.push(fixed(
                    "compactness",
                    "NCSP-07 §5.3.1.3",
                    "slenderness of its plates",
                    steel.slenderness(),
                    "1",
                ));
                continue;
            }
        };
        // The base has the most compression.
        let (base, hoops) = (&hinges[0], &section.hoops);
        if section.wall.is_none() || base.axial_ratio > LIGHTLY_LOADED || member.pier.confinement.is_some() {
            criteria.push(fixed(
                "confinement",
                CONFINEMENT,
                "mechanical ratio of hoops",
                hoop_ratios(case, member, section, base),
                "1",
            ));
        }
        let by_core = if section.wall.is_none() { section.core_outline().least_size() / 5.0 } else { f64::INFINITY };
        criteria.push(fixed(
            "confinement",
            CONFINEMENT,
            "spacing of hoops",
            [hoops.spacing, by_core.min(6.0 * section.bar_diameters()[0])],
            "m",
        ));
        if let Some((length, _)) = hoops.beyond {
            criteria.push(fixed(
                "confinement",
                CONFINEMENT,
                "confined length",
                [confined_length(member, base), length],
                "m",
            ));
        }
        if let Some(wall) = section.wall {
            let clear = section.outline.size(0).max(section.outline.size(1)) - 2.0 * wall;
            criteria.push(fixed(
                "compactness",
                CONFINEMENT,
                "slenderness of its wall",
                [clear / wall, WALL_SLENDERNESS],
                "1",
            ));
        }
        // A grade's own strain is the limit, so only another steel can fall short.
        let needed = Rebar::REDUCTION * Rebar::DUCTILE_STRAIN;
        if (section.steel.eps_max - needed).abs() > 1e-9 {
            criteria.push(fixed(
                "steel_ductility",
                "NCSP-07 §5.2",
                "eps_max of its bars",
                [needed, section.steel.eps_max],
                "1",
            ));
        }
        if case.layout.bridge.ductility == Ductility::Ductile {
            for (end, hinge) in hinges.iter().enumerate() {
                let yielding =
                    (0..2).filter(|&axis| member.support.holds(axis) && (end == 0 || member.support.is_framed(axis)));
                criteria.extend(yielding.flat_map(|axis| joint(case, member, section, (end, hinge), axis)));
            }
        }
    }
    criteria
}

/// The ω_wd that EN 1998-2 §6.2.1.4 asks for, and the section's.
fn hoop_ratios(case: &Case, member: Member, section: &Reinforced, hinge: &HingeDesign) -> [f64; 2] {
    let factors = case.layout.rules.factors;
    let over_concrete = |mean: f64| mean / Rebar::MEAN / factors.steel / (section.fck() / factors.concrete);
    let (slope, least) = if case.layout.bridge.ductility == Ductility::Ductile { (0.37, 0.18) } else { (0.28, 0.12) };
    let area = member.pier.section.gross().area;
    let needed = slope * hinge.axial_ratio * area / section.core_area()
        + 0.13 * over_concrete(section.steel.fym) * (section.bar_area() / area - 0.01);
    let needed = if section.has_round_core() { (1.4 * needed).max(least) } else { needed.max(least / 1.5) };
    let [first, second] = section.hoop_ratios();
    [member.pier.confinement.unwrap_or(needed), first.min(second) * over_concrete(section.hoops.fym)]
}

/// L_h of figure 5.1, and no less than EN 1998-2 §6.2.1.5 asks.
fn confined_length(member: Member, hinge: &HingeDesign) -> f64 {
    let along = |axis: usize| {
        let (span, size) = (hinge.geometry[axis].shear_span, member.pier.section.outline().size(axis));
        let least = size.max(0.2 * span) * if hinge.axial_ratio > 0.3 { 1.5 } else { 1.0 };
        least.max(span * (1.0 - hinge.design_moment[axis] / hinge.overstrength_moment[axis].max(1e-9)))
    };
    (0..2).filter(|&axis| member.support.holds(axis)).map(along).fold(0.0, f64::max).min(member.pier.height)
}

/// Eq. 5.9 to 5.13. The shear of the footing or the cap, which eq. 5.9 takes off, is left in.
fn joint(
    case: &Case,
    Member { support, pier, .. }: Member,
    section: &Reinforced,
    (end, hinge): (usize, &HingeDesign),
    axis: usize,
) -> [Criterion; 3] {
    let (factors, (block, key)) =
        (case.layout.rules.factors, [(support.foundation.footing, "foundation"), (pier.cap, "cap")][end]);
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
