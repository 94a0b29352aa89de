//! What makes a hinge ductile: its steel, its confinement and its compactness (NCSP-07 §5.2, §5.3.1.3, §6.2).
//!
//! §6.2 names its subjects and leaves the figures to the EHE. EN 1998-2 §6.2 stands in.

use super::{AXES, Case, HingeDesign, Member, SLIGHT};
use crate::check::Criterion;
use crate::section::{Material, Rebar, Reinforced};
use crate::structure::bridge::Ductility;

const CONFINEMENT: &str = "NCSP-07 §6.2";
/// A hollow section's wall is no more slender than this,
const WALL_SLENDERNESS: f64 = 8.0;
/// and needs no confinement up to this η_k.
const LIGHTLY_LOADED: f64 = 0.2;
/// Between the legs of hoops, in m.
const LEG_SPACING: f64 = 0.2;
/// The least and the largest ratio of a yielding pier's longitudinal bars.
const BARS: [f64; 2] = [0.005, 0.06];
/// The high-ductility grades' least f_max over f_y.
const HARDENING: f64 = 1.15;

/// A kind, a clause, what is checked, its demand and capacity, and their units.
type Rule = (&'static str, &'static str, String, [f64; 2], &'static str);

pub fn criteria(case: &Case) -> Vec<Criterion> {
    let mut criteria = Vec::new();
    for (member, hinges) in case.layout.members().zip(&case.capacities.hinges) {
        // The base has the most compression.
        let rules = match (&member.pier.section.material, case.layout.dissipates(member.support)) {
            (Material::Concrete(section), true) => {
                [&of_bars(section)[..], &of_ratio(member, section), &of_hoops(case, member, section, &hinges[0])]
                    .concat()
            }
            (Material::Concrete(section), false) => of_bars(section).into(),
            (Material::Steel(steel), true) => {
                vec![("compactness", "NCSP-07 §5.3.1.3", "slenderness of its plates".into(), steel.slenderness(), "1")]
            }
            (Material::Steel(_), false) => Vec::new(),
        };
        criteria.extend(rules.into_iter().map(|(kind, clause, what, values, units)| {
            Criterion::fixed(kind, clause, format!("{}, {what}", member.support.id), values, units)
        }));
    }
    criteria
}

/// §5.2 holds for every behaviour. The limits are the grades' own, which rounding must not fail.
fn of_bars(Reinforced { steel, .. }: &Reinforced) -> [Rule; 2] {
    let rule = |what: &str, needed: f64, own: f64| {
        let own = if (own - needed).abs() < 1e-3 * needed { needed } else { own };
        ("steel_ductility", "NCSP-07 §5.2", what.into(), [needed, own], "1")
    };
    [
        rule("eps_max of its bars", Rebar::REDUCTION * Rebar::DUCTILE_STRAIN, steel.eps_max),
        rule("f_max over f_y of its bars", HARDENING, steel.fmax / steel.fym),
    ]
}

/// Too few bars leave one crack to take all the rotation, and too many crush the concrete first.
fn of_ratio(member: Member, section: &Reinforced) -> [Rule; 2] {
    let ratio = section.bar_area() / member.pier.section.gross().area;
    [("least ratio of bars", [BARS[0], ratio]), ("largest ratio of bars", [ratio, BARS[1]])]
        .map(|(what, values)| ("detailing", CONFINEMENT, what.into(), values, "1"))
}

fn of_hoops(case: &Case, member: Member, section: &Reinforced, hinge: &HingeDesign) -> Vec<Rule> {
    let (hoops, mut rules) = (&section.hoops, Vec::new());
    let mut add = |what: &str, values, units| rules.push(("confinement", CONFINEMENT, what.into(), values, units));
    let is_confined = section.wall.is_none() || hinge.axial_ratio > LIGHTLY_LOADED;
    if is_confined || member.pier.confinement.is_some() {
        add("mechanical ratio of hoops", hoop_ratios(case, member, section, hinge), "1");
    }
    let by_core = if section.wall.is_none() { section.core_outline().least_size() / 5.0 } else { f64::INFINITY };
    // δ of §6.2.2: bars that harden less buckle sooner.
    let diameters = (2.5 * section.steel.fmax / section.steel.fym + 2.25).clamp(5.0, 6.0);
    add("spacing of hoops", [hoops.spacing, by_core.min(diameters * section.bar_diameters()[0])], "m");
    if let Some((length, _)) = hoops.beyond {
        add("confined length", [confined_length(member, hinge), length], "m");
    }
    for (axis, name) in AXES.into_iter().enumerate() {
        let (Some(spacing), Some(restrained)) = (section.leg_spacing(axis), section.restrained_area(axis)) else {
            continue;
        };
        let legs = if section.wall.is_some() { "ties across the wall".into() } else { format!("{name} legs") };
        add(&format!("{legs}, their spacing"), [spacing, LEG_SPACING], "m");
        // Eq. 6.10, in mm² to the metre. A wall without ties has nothing to hold its bars.
        let has_legs = section.wall.is_none() || hoops.tie_spacing.is_some();
        let leg = if has_legs { hoops.area(axis) / hoops.legs[axis] as f64 } else { 0.0 };
        let areas = [restrained * section.steel.fym / (1.6 * hoops.fym), leg / spacing];
        add(&format!("{legs}, against the bars' buckling"), areas.map(|area| 1e6 * area), "mm^2/m");
    }
    if let Some(wall) = section.wall {
        let clear = section.outline.size(0).max(section.outline.size(1)) - 2.0 * wall;
        rules.push((
            "compactness",
            CONFINEMENT,
            "slenderness of its wall".into(),
            [clear / wall, WALL_SLENDERNESS],
            "1",
        ));
    }
    rules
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
    (0..2)
        .filter(|&axis| member.support.held_share(axis) > SLIGHT)
        .map(along)
        .fold(0.0, f64::max)
        .min(member.pier.height)
}
