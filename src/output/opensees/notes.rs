//! Where OpenSees has no exact counterpart.

use super::exported::Exported;
use crate::law::Law;
use crate::structure::{Behaviour, Spring};

fn of_spring(spring: &Spring, is_hht: bool) -> Option<&'static str> {
    let Behaviour::Nonlinear(law) = &spring.behaviour else {
        return None;
    };
    let is_in_plane = matches!(spring.directions[..], [0, 1] | [3, 4] | [4, 3]);
    Some(match law {
        _ if law.width() == 2 && !is_in_plane => "it cannot couple these two directions, so they yield apart",
        Law::CoupledTakeda { .. } => {
            "it has no coupled Takeda law. A fan of Hysteretic springs stands in: it has the stiffness and the strength, but starts to yield at 79 % of that"
        }
        Law::EllipticBilinear([x, y]) if x != y => {
            "its Elliptical section flows normal to the ellipse, and rotula's law normal to the circle that each axis' yield point makes of it"
        }
        Law::BoucWen { coupled: true, .. } if spring.directions != [0, 1] => {
            "it couples Bouc-Wen's law only in shear, so a fan of springs stands in"
        }
        Law::Fibre(_) => "Concrete04 loses a cover fibre's stress at once, where rotula's fades",
        Law::Friction(_) => {
            "its sliders add the moment of their load off centre, and its pendulum keeps the sphere's second-order terms"
        }
        Law::Imk(..) => "IMKPeakOriented counts an excursion's energy a step earlier",
        Law::Viscous(_) if is_hht => {
            "under HHT, its ViscousDamper acts as if its spring were softer by 1 + alpha; compare under Newmark"
        }
        _ => return None,
    })
}

pub fn of(exported: &Exported) -> Vec<String> {
    let frame = &exported.frame;
    let is_hht = exported.analysis.settings.integrator.alpha != 0.0;
    let mut found: Vec<(&str, &str, usize)> = Vec::new();
    for link in &frame.links {
        for note in link.springs.iter().filter_map(|spring| of_spring(spring, is_hht)) {
            match found.iter_mut().find(|known| known.0 == note) {
                Some(known) => known.2 += 1,
                None => found.push((note, &link.id, 0)),
            }
        }
    }
    let of_links = found.into_iter().map(|(note, id, more)| {
        format!(
            "OpenSees is not exact for link `{id}`{}: {note}",
            if more > 0 { format!(" and {more} more") } else { String::new() }
        )
    });
    let others = [
        (
            !frame.supports.is_empty(),
            "the supports move apart: OpenSees' damping in proportion to mass is relative to the set's ground, and rotula's to the supports nearby",
        ),
        (exported.has_bounds, "the devices and the soil have their nominal properties; the bounds are not exported"),
        (
            !exported.accidental.is_empty(),
            "the masses have no accidental eccentricity until `eccentricity_signs` in the script is set, as to [1, -1]",
        ),
    ];
    of_links.chain(others.into_iter().filter(|note| note.0).map(|note| note.1.into())).collect()
}
