//! What follows from a building's form and site alone: whether the code applies, and its rules on mass.

use serde::Serialize;

use crate::check::Check;
use crate::code::ncse02::{ECCENTRICITY, System};
use crate::code::{G, Site};
use crate::structure::building::Building;

/// Whether NCSE-02 is mandatory (§1.2.3). The checks are made either way.
#[derive(Clone, Debug, Serialize)]
pub struct Applicability {
    /// None if the site has no basic acceleration.
    pub applies: Option<bool>,
    pub reason: &'static str,
}

impl Applicability {
    pub fn of(building: &Building, site: &Site, is_moderate: bool) -> Self {
        let is_tall = building.storeys.len() > 7 && site.ac.is_none_or(|ac| ac >= 0.08 * G);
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
        let subject = "the storeys of a masonry building".to_string();
        checks.extend(match site.ab_g {
            None => Some(Check::not_made("masonry_height", "NCSE-02 §1.2.3", subject, "site.ab_g")),
            Some(..0.08) => None,
            Some(ab_g) => Some(Check::new(
                "masonry_height",
                "NCSE-02 §1.2.3",
                subject,
                [count, if ab_g < 0.12 { 4.0 } else { 2.0 }],
                "storeys",
            )),
        });
    }
    if site.ac.is_none_or(|ac| ac >= 0.12 * G) {
        let (masses, mean): (Vec<_>, _) =
            (building.storeys.iter().map(|storey| storey.mass).collect(), building.mass_above(0) / count);
        for (index, &mass) in masses.iter().enumerate() {
            let neighbours = [index.wrapping_sub(1), index + 1].into_iter().filter_map(|k| masses.get(k).copied());
            let limits = [
                ("the floors next to it", neighbours.reduce(f64::min).map(|least| 1.15 * least)),
                ("the mean floor", Some(1.5 * mean)),
            ];
            checks.extend(limits.into_iter().filter_map(|(against, limit)| {
                Some(Check::new(
                    "mass_distribution",
                    "NCSE-02 §4.2.2",
                    format!("floor {} against {against}", index + 1),
                    [mass, limit?],
                    "t",
                ))
            }));
        }
    }
    checks
}
