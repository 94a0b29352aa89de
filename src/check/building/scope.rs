//! What follows from a building's form and site alone: whether the code applies, and its rules on mass.

use serde::Serialize;

use super::case::eccentricity;
use super::subjects::storey_along;
use crate::check::Check;
use crate::check::criterion::part_of;
use crate::check::register::Fact;
use crate::code::Site;
use crate::code::ncse02::{ECCENTRICITY, System};
use crate::structure::building::{Building, Resistance, Storey};
use crate::words::{Message, say};
use crate::working::{Number, Sheet};

/// The a_c, in g, from which §4.2.2 limits the masses, and from which §4.2.3 asks for redundancy.
const EVEN_MASSES: f64 = 0.12;
const REDUNDANT: f64 = 0.16;
/// With more of a storey's stiffness than this, a line resists alone.
const STIFFEST_LINE: f64 = 0.9;

/// Only a run checks the form.
const SHEET: Sheet = Sheet::Recording;

/// Whether NCSE-02 is mandatory (§1.2.3). The checks are made either way.
#[derive(Clone, Debug, Serialize)]
pub struct Applicability {
    /// None if the site has no basic acceleration.
    pub applies: Option<bool>,
    pub reason: Message,
}

impl Applicability {
    pub fn of(building: &Building, site: &Site, is_moderate: bool) -> Self {
        let is_tall = building.storeys.len() > 7 && site.reaches(0.08);
        let (applies, reason) = match site.ab_g {
            _ if is_moderate => (Some(false), say!(ApplicabilityModerate)),
            None => (None, say!(ApplicabilityUnknown)),
            Some(..0.04) => (Some(false), say!(ApplicabilityWeak)),
            Some(0.08..) => (Some(true), say!(ApplicabilityStrong)),
            _ if site.rho > Some(1.0) => (Some(true), say!(ApplicabilitySpecial)),
            _ if !building.braced => (Some(true), say!(ApplicabilityUnbraced)),
            _ if is_tall => (Some(true), say!(ApplicabilityTall)),
            _ => (Some(false), say!(ApplicabilityBraced)),
        };
        Self { applies, reason }
    }
}

pub fn of_form(building: &Building, site: &Site) -> Vec<Check> {
    let mut checks = vec![of_eccentricity(building)];
    if building.system == Some(System::Masonry) {
        checks.extend(of_masonry(building, site));
    }
    if site.reaches(REDUNDANT) && !building.is_plane() {
        for index in (0..building.storeys.len()).filter(|&index| is_drawn(&building.storeys[index])) {
            checks.extend(building.axes().map(|axis| of_redundancy(building, index, axis)));
        }
    }
    if site.reaches(EVEN_MASSES) {
        checks.extend((0..building.storeys.len()).flat_map(|index| of_mass(building, index)));
    }
    checks
}

fn of_eccentricity(building: &Building) -> Check {
    let subject = say!(SubjectEccentricity);
    if building.is_plane() {
        return Check::not_made("eccentricity", "NCSE-02 §3.2", subject, "building.bays.y");
    }
    let least = SHEET.prescribed("e_min", ECCENTRICITY, "1", say!(InputLimit));
    Check::new("eccentricity", "NCSE-02 §3.2", subject, [least, eccentricity(building, SHEET)], "1")
}

fn of_redundancy(building: &Building, index: usize, axis: usize) -> Check {
    let storey = &building.storeys[index];
    // Lines in one place are one line, and a slight one is none.
    let lines = building.resisting(storey, axis);
    let apart = 0.01 * (storey.plan[1 - axis][1] - storey.plan[1 - axis][0]);
    let near = |at: f64| lines.iter().filter(|line| (line.0 - at).abs() <= apart).map(|line| line.1).sum::<f64>();
    let stiffest = lines.iter().map(|line| near(line.0)).fold(0.0, f64::max);
    let total: f64 = lines.iter().map(|line| line.1).sum();
    let subject = say!(SubjectStiffestLine);
    let share = SHEET.given("k", stiffest / total, "1", say!(InputStiffestShare));
    let most = SHEET.prescribed("k_max", STIFFEST_LINE, "1", say!(InputLimit));
    Check::new("redundancy", "NCSE-02 §4.2.3", part_of(storey_along(index, axis), subject), [share, most], "1")
}

fn storey_count(building: &Building) -> Number {
    SHEET.given("n", building.storeys.len() as f64, "storeys", say!(InputStoreyCount))
}

fn of_mass(building: &Building, index: usize) -> Vec<Check> {
    let mass = |symbol, storey: &Storey, meaning| SHEET.given(symbol, storey.mass, "t", meaning);
    let own = mass("m", &building.storeys[index], say!(InputFloorMass));
    // A floor at the very limit must not fail by rounding.
    let check = |subject, limit: Number| {
        Check::new("mass_distribution", "NCSE-02 §4.2.2", subject, [own.clone(), limit.rounded()], "t")
    };
    let below = index.checked_sub(1).map(|below| mass("m_below", &building.storeys[below], say!(InputMassBelow)));
    let above = building.storeys.get(index + 1).map(|above| mass("m_above", above, say!(InputMassAbove)));
    let floor = index + 1;
    let mut checks = Vec::new();
    if let Some(lighter) = below.into_iter().chain(above).reduce(|below, above| below.min(above)) {
        checks.push(check(say!(SubjectAgainstNeighbours { floor }), 1.15 * lighter));
    }
    let total = SHEET.given("Σm", building.mass_above(0), "t", say!(InputTotalMass));
    checks.push(check(say!(SubjectAgainstMeanFloor { floor }), 1.5 * (total / storey_count(building))));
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
    let height = |clause, acceleration: Option<f64>, is_strong: fn(f64) -> bool| {
        let subject = say!(SubjectMasonryStoreys);
        let most = match acceleration {
            None => return Some(Check::not_made("masonry_height", clause, subject, "site.ab_g")),
            Some(..0.08) => return None,
            Some(own) if is_strong(own) => 2.0,
            Some(_) => 4.0,
        };
        let most = SHEET.prescribed("n_max", most, "storeys", say!(InputMostStoreys));
        Some(Check::new("masonry_height", clause, subject, [storey_count(building), most], "storeys"))
    };
    let [x, y] = [0, 1]
        .map(|axis| SHEET.given(["μ_X", "μ_Y"][axis], building.ductility[axis], "1", say!(InputDeclaredDuctility)));
    let subject = say!(SubjectMasonryDuctility);
    let checks = [
        height("NCSE-02 §1.2.3", site.ab_g, |ab_g| ab_g >= 0.12),
        height("NCSE-02 §4.4.1", site.ac_g(), |ac_g| ac_g > 0.12),
        Some(Check::new("ductility", "NCSE-02 §4.4.1", subject, [x.max(y), 1.0.into()], "1")),
    ];
    checks.into_iter().flatten().collect()
}

/// What decides which of NCSE-02's requirements apply.
pub fn facts(building: &Building, site: &Site) -> Vec<(Fact, bool)> {
    let sections = building.derived_sections();
    let system = building.system;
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
