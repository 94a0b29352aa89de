//! The links of `[frame]`.

use super::frame::{Ends, SAME_POINT};
use super::item::{Item, Table, same_choice};
use super::names::Names;
use crate::error::Result;
use crate::law::Law;
use crate::notes::Notes;
use crate::structure::{Behaviour, DIRECTIONS, Link, Spring};
use crate::text::figure;

pub const KEYS: [&str; 12] = ["id", "nodes", "ux", "uy", "uz", "rx", "ry", "rz", "ux_uy", "rx_ry", "others", "damped"];
const PAIRS: [(&str, [usize; 2]); 2] = [("ux_uy", [0, 1]), ("rx_ry", [3, 4])];
const KEYWORDS: [(&str, Joint); 2] = [("rigid", Joint::Rigid), ("free", Joint::Free)];

#[derive(Clone, Copy)]
enum Joint {
    Rigid,
    Free,
    Spring(Behaviour),
}

/// The study's laws, none of which may hide a keyword.
pub fn laws(table: &Table, read: fn(&Item) -> Result<Law>) -> Result<Names<Law>> {
    let is_keyword = |name: &str| KEYWORDS.iter().any(|(keyword, _)| same_choice(keyword, name));
    match table.entries().find(|(name, _)| is_keyword(name)) {
        Some((name, item)) => {
            Err(item.error(format!("takes the name `{name}`, which has its own meaning in a link"), "rename the law"))
        }
        None => Names::of_tables("law", table, read),
    }
}

pub fn read(id: String, table: &Table, ends: Ends, laws: &Names<Law>, notes: &mut Notes) -> Result<Link> {
    if ends.distance >= SAME_POINT {
        let problem = format!("are {} m apart, but link `{id}` has zero length", figure(ends.distance));
        return Err(table
            .require("nodes")?
            .error(problem, "put both at one point, and span the distance with a stiff beam"));
    }
    let joint = |item: &Item| match item.is_text() {
        true => item.choice(&KEYWORDS).or_else(|_| {
            let law = laws.find(item, &KEYWORDS.map(|(keyword, _)| keyword))?;
            Ok(Joint::Spring(Behaviour::Nonlinear(law)))
        }),
        false => Ok(Joint::Spring(Behaviour::Elastic(item.non_negative()?))),
    };
    let mut link = Link {
        id,
        nodes: ends.nodes,
        rigid: [false; 6],
        springs: Vec::new(),
        damped: table.optional("damped", Item::flag)?.unwrap_or(false),
    };
    let others = table.optional("others", joint)?;
    let mut unsaid = Vec::new();
    for (direction, name) in DIRECTIONS.into_iter().enumerate() {
        let pair = PAIRS.into_iter().find(|(_, pair)| pair.contains(&direction));
        let pair = pair.and_then(|(key, pair)| Some((key, pair, table.get(key)?)));
        let own = match &pair {
            Some((key, _, item)) => {
                table.one_of(&[key, name])?;
                Some(joint(item)?)
            }
            None => table.optional(name, joint)?.or(others),
        };
        match (own, pair) {
            (None, _) => unsaid.push(name),
            (Some(Joint::Free), _) => {}
            (Some(Joint::Rigid), _) => link.rigid[direction] = true,
            (Some(Joint::Spring(Behaviour::Nonlinear(law))), Some((_, pair, item))) => {
                let Law::Bilinear(backbone) = law else {
                    return Err(item.error(
                        "names a law that cannot couple two directions",
                        "use a bilinear law, or give each direction its own key",
                    ));
                };
                if direction == pair[0] {
                    let behaviour = Behaviour::Nonlinear(Law::CoupledBilinear(backbone));
                    link.springs.push(Spring { directions: pair.into(), behaviour });
                }
            }
            (Some(Joint::Spring(behaviour)), _) => link.springs.push(Spring { directions: vec![direction], behaviour }),
        }
    }
    if !unsaid.is_empty() {
        notes.warn(format!(
            "{}: link `{}` is taken as free in {}; `others` says so, or makes them rigid",
            table.item.place(),
            link.id,
            unsaid.join(" ")
        ));
    }
    Ok(link)
}
