//! The names of a building's parts.

use crate::structure::building::AXES as KEYS;
use crate::words::{Message, say};

pub(super) const AXES: [&str; 2] = ["X", "Y"];
/// Of the plan: the low and the high one of those that run along each axis.
const SIDES: [[Message; 2]; 2] = [[say!(SubjectSouth), say!(SubjectNorth)], [say!(SubjectWest), say!(SubjectEast)]];

pub fn edge(axis: usize, side: usize) -> Message {
    say!(SubjectEdge { side: &SIDES[axis][side] })
}

pub fn outer_frame(axis: usize, side: usize) -> Message {
    say!(SubjectOuterFrame { side: &SIDES[axis][side] })
}

/// By its place among a storey's lines along an axis, from 0.
pub fn line(axis: usize, index: usize) -> Message {
    say!(SubjectLine { axis: KEYS[axis], number: index + 1 })
}

pub(super) fn members(are_columns: bool, storey: usize) -> Message {
    match are_columns {
        true => say!(SubjectColumnsOfStorey { storey: storey + 1 }),
        false => say!(SubjectStoreyBeams { storey: storey + 1 }),
    }
}

pub(super) fn storey_along(storey: usize, axis: usize) -> Message {
    say!(SubjectStoreyAlong { storey: storey + 1, axis: AXES[axis] })
}
