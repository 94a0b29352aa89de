//! `[modal]`: the modal-spectral analysis.

use super::form::Plain;
use super::keys::{self, Irregular};
use crate::check::Components;
use crate::code::{REFERENCE_DAMPING, ncse02, ncsp07};
use crate::error::Result;
use crate::notes::{Notes, OWN_DEFAULT};
use crate::solver::Combination;
use crate::structure::bridge::{Bridge, Ductility};
use crate::structure::building::Building;

pub struct Modal {
    /// Along X and Y. For a bridge it is a limit on the code's.
    pub q: Option<[f64; 2]>,
    /// Under the ultimate earthquake, and under the frequent one.
    pub damping: [f64; 2],
    pub combination: Option<Combination>,
    pub components: Components,
    /// Whether an irregular bridge keeps its q, and leaves the proof to its nonlinear analyses.
    pub relies_on_nonlinear: bool,
}

pub fn build(table: &keys::Modal, bridge: Option<&Bridge>, notes: &mut Notes) -> Result<Modal> {
    let damping = match bridge {
        Some(bridge) => bridge_damping(table, bridge, notes),
        None => {
            table.spot.forbid_foreign("frame", "on a [frame]")?;
            [table.damping.or_assume(REFERENCE_DAMPING, OWN_DEFAULT, notes), REFERENCE_DAMPING]
        }
    };
    Ok(Modal {
        q: table.q.value(),
        damping,
        combination: table.combination.value(),
        components: table.components.value(),
        relies_on_nonlinear: table.irregular.value() == Irregular::Nonlinear,
    })
}

fn bridge_damping(table: &keys::Modal, bridge: &Bridge, notes: &mut Notes) -> [f64; 2] {
    let [ultimate, frequent] = bridge.damping();
    let ultimate = table.damping.or_assume(ultimate, ncsp07::DAMPING_TABLE, notes);
    if bridge.ductility == Ductility::Ductile {
        [ultimate, table.frequent_damping.or_assume(frequent, ncsp07::DAMPING_TABLE, notes)]
    } else {
        [ultimate, table.frequent_damping.value().unwrap_or(frequent)]
    }
}

pub fn of_building(table: &keys::Modal, building: &Building, notes: &mut Notes) -> Result<Modal> {
    table.spot.forbid_foreign("building", "on a [building], which has its `ductility` and the 30 % rule")?;
    Ok(Modal {
        q: None,
        damping: [table.damping.or_assume(building.damping, ncse02::DAMPING_TABLE, notes); 2],
        combination: table.combination.value(),
        components: Components::Percent,
        relies_on_nonlinear: false,
    })
}
