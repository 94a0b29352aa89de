//! The links of `[frame]`.

use super::frame::{Ends, SAME_POINT};
use super::item::{Item, Table, same_choice};
use super::laws::KEYWORDS;
use super::names::Names;
use crate::error::Result;
use crate::law::Law;
use crate::notes::Notes;
use crate::structure::{Behaviour, DIRECTIONS, Link, Spring};
use crate::text::figure;

pub const KEYS: [&str; 16] = [
    "id",
    "nodes",
    "ux",
    "uy",
    "uz",
    "rx",
    "ry",
    "rz",
    "ux_uy",
    "rx_ry",
    "ux_uy_uz",
    "uz_rx_ry",
    "others",
    "damped",
    "angle_deg",
    "dashpots",
];
/// The keys that couple directions.
pub const GROUPS: [(&str, &[usize]); 4] =
    [("ux_uy", &[0, 1]), ("rx_ry", &[3, 4]), ("ux_uy_uz", &[0, 1, 2]), ("uz_rx_ry", &[2, 3, 4])];

pub fn read(id: String, table: &Table, ends: Ends, laws: &Names<Behaviour>, notes: &mut Notes) -> Result<Link> {
    if ends.distance >= SAME_POINT {
        let problem = format!("are {} m apart, but link `{id}` has zero length", figure(ends.distance));
        return Err(table
            .require("nodes")?
            .error(problem, "put both at one point, and span the distance with a stiff beam"));
    }
    let angle =
        table.optional("angle_deg", |item| item.within(-720.0..=720.0, " degrees"))?.unwrap_or(0.0).to_radians();
    let mut link = Link::new(id, ends.nodes, angle);
    link.damped = table.optional("damped", Item::flag)?.unwrap_or(false);
    link.dashpots = table.optional("dashpots", |item| item.array(Item::non_negative))?.unwrap_or_default();
    let others = table.get("others");
    if let Some(others) = &others {
        // It is read even if every direction has a key of its own.
        join(&mut link.clone(), others, &[0], laws)?;
    }
    let mut unsaid = Vec::new();
    for (direction, name) in DIRECTIONS.into_iter().enumerate() {
        let groups = || GROUPS.into_iter().filter(|(_, directions)| directions.contains(&direction));
        let keys: Vec<_> = groups().map(|(key, _)| key).chain([name]).collect();
        let given = keys.iter().any(|key| table.get(key).is_some()).then(|| table.one_of(&keys)).transpose()?;
        match (given, &others) {
            (Some((key, item)), _) => match groups().find(|group| group.0 == key) {
                Some((_, directions)) if directions[0] != direction => {}
                Some((_, directions)) => join(&mut link, &item, directions, laws)?,
                None => join(&mut link, &item, &[direction], laws)?,
            },
            (None, Some(others)) => join(&mut link, others, &[direction], laws)?,
            (None, None) => unsaid.push(name),
        }
    }
    if !unsaid.is_empty() && notes.takes_warnings() {
        notes.warn(format!(
            "{}: link `{}` is taken as free in {}; `others` says so, or makes them rigid",
            table.item.place(),
            link.id,
            unsaid.join(" ")
        ));
    }
    if let Some(x) = [0, 3].into_iter().find(|&x| angle != 0.0 && link.rigid[x] != link.rigid[x + 1]) {
        let problem = format!("turns a link that is rigid in only one of {} and {}", DIRECTIONS[x], DIRECTIONS[x + 1]);
        return Err(table.require("angle_deg")?.error(problem, "give that direction a large stiffness, such as 1e9"));
    }
    if let Some(direction) = (0..6).find(|&k| link.rigid[k] && link.dashpots[k] > 0.0) {
        return Err(table
            .require("dashpots")?
            .error(format!("has no effect in {}, which is rigid", DIRECTIONS[direction]), "write 0 there"));
    }
    Ok(link)
}

/// Gives the link's `directions` what `item` says.
pub fn join(link: &mut Link, item: &Item, directions: &[usize], laws: &Names<Behaviour>) -> Result<()> {
    let behaviour = match item.is_text().then(|| item.text()).transpose()? {
        Some(text) if same_choice("free", text) => return Ok(()),
        Some(text) if same_choice("rigid", text) => {
            directions.iter().for_each(|&direction| link.rigid[direction] = true);
            return Ok(());
        }
        Some(_) => laws.find(item, &KEYWORDS)?,
        None => Behaviour::Elastic(item.non_negative()?),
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
        return Err(item.error(problem, remedy));
    };
    link.springs.extend(springs);
    Ok(())
}
