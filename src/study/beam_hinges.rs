//! `hinges` of a beam in `[frame]`.

use super::item::Item;
use super::links::join;
use super::names::Names;
use crate::error::Result;
use crate::structure::{Behaviour, Frame, Link};

/// Each with the local axes, after x, that it bends about.
const KEYS: [(&str, &[usize]); 3] = [("my", &[0]), ("mz", &[1]), ("my_mz", &[0, 1])];

/// `item` is one hinge for both ends, or a list of two.
pub fn add(item: &Item, frame: &mut Frame, beam: usize, laws: &Names<Behaviour>) -> Result<()> {
    let ends = if item.is_list() { item.list()? } else { vec![item.clone(); 2] };
    if ends.len() != 2 {
        return Err(
            item.error(format!("has {} hinges", ends.len()), "give one for both ends, or two; \"rigid\" is none")
        );
    }
    let (_, directions) = frame.beams[beam].hinge_directions();
    for (end, item) in ends.iter().enumerate() {
        let mut given = vec![(item.clone(), KEYS[0].1)];
        if item.is_table() {
            let table = item.table(&KEYS.map(|(key, _)| key))?;
            if table.get("my_mz").is_some() {
                table.forbid(&["my", "mz"], "beside `my_mz`")?;
            }
            given = KEYS.iter().filter_map(|&(key, axes)| Some((table.get(key)?, axes))).collect();
        }
        let (mut link, mut released) = (Link::new(String::new(), [0; 2], 0.0), Vec::new());
        for (item, axes) in given {
            let own: Vec<_> = axes.iter().map(|&axis| directions[axis]).collect::<Option<_>>().ok_or_else(|| {
                item.error(
                    "bends about an axis that is neither level nor upright",
                    "on a sloping beam, hinge `my` alone",
                )
            })?;
            join(&mut link, &item, &own, laws)?;
            released.extend(own.into_iter().filter(|&direction| !link.rigid[direction]));
        }
        if !released.is_empty() {
            frame.add_hinge(beam, end, &released, link.springs);
        }
    }
    Ok(())
}
