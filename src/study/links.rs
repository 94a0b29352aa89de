//! The links of `[frame]`.

use super::ends::{Ends, SAME_POINT};
use super::form::{Placed, Plain, WordOr, one_of, same_choice};
use super::keys::{self, SPRING_WORDS};
use super::names::Names;
use crate::error::Result;
use crate::law::Law;
use crate::notes::Notes;
use crate::structure::{Behaviour, DIRECTIONS, Link, Spring};
use crate::text::figure;

use crate::words::say;

/// The keys that couple directions.
pub const GROUPS: [(&str, &[usize]); 4] =
    [("ux_uy", &[0, 1]), ("rx_ry", &[3, 4]), ("ux_uy_uz", &[0, 1, 2]), ("uz_rx_ry", &[2, 3, 4])];

pub fn build(id: String, table: &keys::Link, ends: Ends, laws: &Names<Behaviour>, notes: &mut Notes) -> Result<Link> {
    if ends.distance >= SAME_POINT {
        let problem = format!("are {} m apart, but link `{id}` has zero length", figure(ends.distance));
        return Err(table.nodes.error(problem, "put both at one point, and span the distance with a stiff beam"));
    }
    let angle = table.angle_deg.value().to_radians();
    let mut link = Link::new(id, ends.nodes, angle);
    link.damped = table.damped;
    link.dashpots = table.dashpots.value().unwrap_or_default();
    let unsaid = join_all(&mut link, table, laws)?;
    if !unsaid.is_empty() && notes.takes_warnings() {
        notes.warn(say!(LinkTakenAsFree { place: &table.spot.place(), link: &link.id, directions: unsaid.join(" ") }));
    }
    if let Some(x) = [0, 3].into_iter().find(|&x| angle != 0.0 && link.rigid[x] != link.rigid[x + 1]) {
        let problem = format!("turns a link that is rigid in only one of {} and {}", DIRECTIONS[x], DIRECTIONS[x + 1]);
        return Err(table.angle_deg.error(problem, "give that direction a large stiffness, such as 1e9"));
    }
    if let Some(direction) = (0..6).find(|&k| link.rigid[k] && link.dashpots[k] > 0.0) {
        let problem = format!("has no effect in {}, which is rigid", DIRECTIONS[direction]);
        return Err(table.dashpots.error(problem, "write 0 there"));
    }
    Ok(link)
}

/// Gives each direction what its key says, and returns the names of those that no key speaks of.
fn join_all(link: &mut Link, table: &keys::Link, laws: &Names<Behaviour>) -> Result<Vec<&'static str>> {
    if let Some(others) = table.others.get() {
        // It must be sound even if every direction has a key of its own.
        join(&mut link.clone(), others, &[0], laws)?;
    }
    let coupled = [&table.ux_uy, &table.rx_ry, &table.ux_uy_uz, &table.uz_rx_ry];
    let single = [&table.ux, &table.uy, &table.uz, &table.rx, &table.ry, &table.rz];
    let mut unsaid = Vec::new();
    for (direction, own) in single.into_iter().enumerate() {
        let alone = [direction];
        let mut keys: Vec<_> = coupled.into_iter().zip(GROUPS.map(|(_, directions)| directions)).collect();
        keys.retain(|(_, directions)| directions.contains(&direction));
        keys.push((own, &alone));
        let given = keys.iter().find_map(|&(key, directions)| Some((key.get()?, directions)));
        match (given, table.others.get()) {
            (Some((spring, directions)), _) => {
                one_of(&keys.iter().map(|&(key, _)| key as &dyn Placed).collect::<Vec<_>>())?;
                if directions[0] == direction {
                    join(link, spring, directions, laws)?;
                }
            }
            (None, Some(others)) => join(link, others, &alone, laws)?,
            (None, None) => unsaid.push(DIRECTIONS[direction]),
        }
    }
    Ok(unsaid)
}

/// Gives the link's `directions` what `spring` says.
pub fn join(link: &mut Link, spring: &keys::Spring, directions: &[usize], laws: &Names<Behaviour>) -> Result<()> {
    let behaviour = match spring {
        WordOr::Word(word) if same_choice("free", word) => return Ok(()),
        WordOr::Word(word) if same_choice("rigid", word) => {
            directions.iter().for_each(|&direction| link.rigid[direction] = true);
            return Ok(());
        }
        WordOr::Word(law) => laws.find_beside(law, &SPRING_WORDS)?,
        WordOr::Other(stiffness) => Behaviour::Elastic(stiffness.value()),
    };
    let Some(springs) = Spring::along(directions, &behaviour) else {
        let (problem, remedy) = match behaviour {
            Behaviour::Nonlinear(Law::Friction(_)) => {
                ("names a slider, whose friction follows its normal force", "give it to `ux_uy_uz`")
            }
            Behaviour::Nonlinear(Law::Fibre(_)) => {
                ("names a fibre hinge, which takes axial force and both moments", "give it to `uz_rx_ry`")
            }
            Behaviour::Nonlinear(law) if law.width() == 2 => {
                ("names a law with values for two directions", "give it to `ux_uy` or `rx_ry`")
            }
            _ => (
                "names a law that cannot couple these directions",
                "bilinear, takeda, bouc_wen and lead_rubber laws couple two; or give each direction its own key",
            ),
        };
        return Err(spring.error(problem, remedy));
    };
    link.springs.extend(springs);
    Ok(())
}
