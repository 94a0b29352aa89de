//! What follows from a building's form and site alone: whether the code applies, and its rules on mass.

use serde::Serialize;

use super::AXES;
use crate::check::Check;
use crate::check::register::Fact;
use crate::code::Site;
use crate::code::ncse02::{ECCENTRICITY, System};
use crate::structure::building::{Building, Resistance, Storey};

/// The a_c, in g, from which §4.2.2 limits the masses, and from which §4.2.3 asks for redundancy.
const EVEN_MASSES: f64 = 0.12;
const REDUNDANT: f64 = 0.16;
/// With more of a storey's stiffness than this, a line resists alone.
const STIFFEST_LINE: f64 = 0.9;

/// Whether NCSE-02 is mandatory (§1.2.3). The checks are made either way.
#[derive(Clone, Debug, Serialize)]
pub struct Applicability {
    /// None if the site has no basic acceleration.
    pub applies: Option<bool>,
    pub reason: &'static str,
}

impl Applicability {
    pub fn of(building: &Building, site: &Site, is_moderate: bool) -> Self {
        let is_tall = building.storeys.len() > 7 && site.reaches(0.08);
        let (applies, reason) = match site.ab_g {
            _ if is_moderate => (Some(false), "the building is of moderate importance"),
            None => (None, "the site has no basic acceleration"),
            Some(..0.04) => (Some(false), "a_b is below 0.04 g"),
            Some(0.08..) => (Some(true), "a_b is 0.08 g or more"),
            _ if site.rho > Some(1.0) => {
                (Some(true), "a_b is 0.04 g or more, and the building is of special importance")
            }
            _ if !building.braced => {
                (Some(true), "a_b is 0.04 g or more, and the frames are not stated to be braced in all directions")
            }
            _ if is_tall => (Some(true), "there are over seven storeys, and a_c is 0.08 g or more"),
            _ => (Some(false), "a_b is below 0.08 g, and the frames are braced in all directions"),
        };
        Self { applies, reason }
    }
}

pub fn of_form(building: &Building, site: &Site) -> Vec<Check> {
    let (subject, count) = ("the accidental eccentricity, over the plan".to_string(), building.storeys.len() as f64);
    let mut checks = vec![match building.is_plane() {
        true => Check::not_made("eccentricity", "NCSE-02 §3.2", subject, "building.bays.y"),
        false => Check::new("eccentricity", "NCSE-02 §3.2", subject, [ECCENTRICITY, building.eccentricity], "1"),
    }];
    if building.system == Some(System::Masonry) {
        checks.extend(of_masonry(building, site));
    }
    if site.reaches(REDUNDANT) {
        for (index, axis) in
            (0..building.storeys.len()).flat_map(|index| building.axes().map(move |axis| (index, axis)))
        {
            let storey = &building.storeys[index];
            if building.is_plane() || !is_drawn(storey) {
                continue;
            }
            // Lines in one place are one line, and a slight one is none.
            let lines = building.resisting(storey, axis);
            let apart = 0.01 * (storey.plan[1 - axis][1] - storey.plan[1 - axis][0]);
            let near =
                |at: f64| lines.iter().filter(|line| (line.0 - at).abs() <= apart).map(|line| line.1).sum::<f64>();
            let share = lines.iter().map(|line| near(line.0)).fold(0.0, f64::max)
                / lines.iter().map(|line| line.1).sum::<f64>();
            let subject = format!("storey {} along {}, the share of its stiffest line", index + 1, AXES[axis]);
            checks.push(Check::new("redundancy", "NCSE-02 §4.2.3", subject, [share, STIFFEST_LINE], "1"));
        }
    }
    if site.reaches(EVEN_MASSES) {
        let (masses, mean): (Vec<_>, _) =
            (building.storeys.iter().map(|storey| storey.mass).collect(), building.mass_above(0) / count);
        for (index, &mass) in masses.iter().enumerate() {
            let neighbours = [index.wrapping_sub(1), index + 1].into_iter().filter_map(|k| masses.get(k).copied());
            let limits = [
                ("the floors next to it", neighbours.reduce(f64::min).map(|least| 1.15 * least)),
                ("the mean floor", Some(1.5 * mean)),
            ];
            // A floor at the very limit must not fail by rounding.
            checks.extend(limits.into_iter().filter_map(|(against, limit)| {
                Some(Check::new(
                    "mass_distribution",
                    "NCSE-02 §4.2.2",
                    format!("floor {} against {against}", index + 1),
                    [mass, (1e9 * limit?).round() / 1e9],
                    "t",
                ))
            }));
        }
    }
    checks
}

/// Whether the study says what resists in it, and not only its totals.
fn is_drawn(storey: &Storey) -> bool {
    match &storey.resistance {
        Resistance::Lines(lines) => lines.iter().all(|line| !line.is_half),
        Resistance::Members(_) => true,
    }
}

/// §1.2.3 limits its height by a_b, and §4.4.1 by a_c.
fn of_masonry(building: &Building, site: &Site) -> Vec<Check> {
    let count = building.storeys.len() as f64;
    let height = |clause, acceleration: Option<f64>, is_strong: fn(f64) -> bool| {
        let subject = "the storeys of a masonry building".to_string();
        match acceleration {
            None => Some(Check::not_made("masonry_height", clause, subject, "site.ab_g")),
            Some(..0.08) => None,
            Some(own) => Some(Check::new(
                "masonry_height",
                clause,
                subject,
                [count, if is_strong(own) { 2.0 } else { 4.0 }],
                "storeys",
            )),
        }
    };
    let (subject, declared) = ("that declared for masonry".into(), building.ductility[0].max(building.ductility[1]));
    let checks = [
        height("NCSE-02 §1.2.3", site.ab_g, |ab_g| ab_g >= 0.12),
        height("NCSE-02 §4.4.1", site.ac_g(), |ac_g| ac_g > 0.12),
        Some(Check::new("ductility", "NCSE-02 §4.4.1", subject, [declared, 1.0], "1")),
    ];
    checks.into_iter().flatten().collect()
}

/// What decides which of NCSE-02's requirements apply.
pub fn facts(building: &Building, site: &Site) -> Vec<(Fact, bool)> {
    let (sections, system) = (building.derived_sections(), building.system);
    // Members with a law of their own, or none, may be of either material.
    let is_shaped = sections.len() == 3 * building.storeys.len();
    let has_lines = building.storeys.iter().any(|storey| matches!(storey.resistance, Resistance::Lines(_)));
    let is_steel = matches!(system, Some(System::SteelFrame | System::BracedSteel(_)));
    let is_concrete = matches!(system, Some(System::ConcreteFrame | System::ConcreteWalls(_)));
    let is_masonry = system == Some(System::Masonry);
    let has = |concrete: bool| sections.iter().any(|section| section.concrete().is_some() == concrete);
    vec![
        (Fact::Building, true),
        (Fact::Members, !has_lines),
        (Fact::Concrete, has(true) || (!is_shaped && !is_steel && !is_masonry)),
        (Fact::Steel, has(false) || (!is_shaped && !is_concrete && !is_masonry)),
        (Fact::System, system.is_some_and(|system| system != System::Other) || !has_lines),
        (Fact::Lines, building.storeys.iter().any(is_drawn)),
        (Fact::Masonry, is_masonry),
        (Fact::BasicFrom008, site.ab_g.is_none_or(|ab_g| ab_g >= 0.08)),
        (Fact::From008, site.reaches(0.08)),
        (Fact::From012, site.reaches(EVEN_MASSES)),
        (Fact::From016, site.reaches(REDUNDANT)),
        (Fact::InSpace, !building.is_plane()),
        (Fact::HighDuctility, building.ductility.iter().any(|&ductility| ductility > 2.0)),
        (Fact::Neighbours, building.separation.is_none_or(|gaps| building.axes().any(|axis| gaps[axis].is_finite()))),
        (Fact::Isolated, building.isolation.is_some()),
    ]
}
