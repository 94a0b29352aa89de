//! `hinges` of a beam in `[frame]`.

use super::form::{Placed, forbid};
use super::keys;
use super::links::join;
use super::names::Names;
use crate::error::Result;
use crate::structure::{Behaviour, Frame, Link};

pub fn add(table: &keys::Beam, frame: &mut Frame, beam: usize, laws: &Names<Behaviour>) -> Result<()> {
    let hinges = table.hinges.required()?;
    let Some(ends) = hinges.two() else {
        let problem = format!("has {} hinges", hinges.items().len());
        return Err(table.hinges.error(problem, "give one for both ends, or two; \"rigid\" is none"));
    };
    let (_, [about_y, about_z]) = frame.beams[beam].hinge_directions();
    for (end, hinge) in ends.into_iter().enumerate() {
        if hinge.my_mz.is_given() {
            forbid(&[&hinge.my, &hinge.mz], "beside `my_mz`")?;
        }
        let mut link = Link::new(String::new(), [0; 2], 0.0);
        let mut released = Vec::new();
        for (key, axes) in [(&hinge.my, &[about_y][..]), (&hinge.mz, &[about_z]), (&hinge.my_mz, &[about_y, about_z])] {
            let Some(spring) = key.get() else { continue };
            let Some(directions) = axes.iter().copied().collect::<Option<Vec<_>>>() else {
                return Err(key.error(
                    "bends about an axis that is neither level nor upright",
                    "on a sloping beam, hinge `my` alone",
                ));
            };
            join(&mut link, spring, &directions, laws)?;
            released.extend(directions.into_iter().filter(|&direction| !link.rigid[direction]));
        }
        if !released.is_empty() {
            frame.add_hinge(beam, end, &released, link.springs);
        }
    }
    Ok(())
}
