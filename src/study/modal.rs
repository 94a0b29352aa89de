//! `[modal]`: the modal-spectral analysis.

use super::item::{Item, Table};
use crate::check::Components;
use crate::code::{REFERENCE_DAMPING, ncse02, ncsp07};
use crate::error::Result;
use crate::notes::{Notes, OWN_DEFAULT};
use crate::solver::Combination;
use crate::structure::bridge::{Bridge, Ductility};
use crate::structure::building::Building;

pub const KEYS: [&str; 6] = ["q", "damping", "frequent_damping", "combination", "components", "irregular"];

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

pub fn read(table: &Table, bridge: Option<&Bridge>, notes: &mut Notes) -> Result<Modal> {
    if bridge.is_none() {
        table.forbid(&["frequent_damping", "irregular"], "on a [frame]")?;
    }
    let (usual, origin) =
        bridge.map_or(([REFERENCE_DAMPING; 2], OWN_DEFAULT), |bridge| (bridge.damping(), ncsp07::DAMPING_TABLE));
    let ultimate = table.assumed("damping", ratio, (usual[0], "", origin), notes)?;
    let frequent = match bridge.is_some_and(|bridge| bridge.ductility == Ductility::Ductile) {
        true => table.assumed("frequent_damping", ratio, (usual[1], "", origin), notes)?,
        false => table.optional("frequent_damping", ratio)?.unwrap_or(usual[1]),
    };
    let components = table
        .optional("components", |item| item.choice(&[("srss", Components::Srss), ("percent", Components::Percent)]))?;
    Ok(Modal {
        q: table.optional("q", |item| item.pair(|q| q.within(1.0..=8.0, "")))?,
        damping: [ultimate, frequent],
        combination: combination(table)?,
        components: components.unwrap_or(Components::Srss),
        relies_on_nonlinear: table
            .optional("irregular", |item| item.choice(&[("reduce_q", false), ("nonlinear", true)]))?
            .unwrap_or(false),
    })
}

pub fn of_building(table: &Table, building: &Building, notes: &mut Notes) -> Result<Modal> {
    table.forbid(
        &["q", "frequent_damping", "components", "irregular"],
        "on a [building], which has its `ductility` and the 30 % rule",
    )?;
    Ok(Modal {
        q: None,
        damping: [table.assumed("damping", ratio, (building.damping, "", ncse02::DAMPING_TABLE), notes)?; 2],
        combination: combination(table)?,
        components: Components::Percent,
        relies_on_nonlinear: false,
    })
}

fn ratio(item: &Item) -> Result<f64> {
    item.within(ncsp07::LEAST_DAMPING..=0.3, ", as a share of critical: 0.05 for 5 %")
}

fn combination(table: &Table) -> Result<Option<Combination>> {
    let choices = [("srss", Combination::Srss), ("cqc", Combination::Cqc), ("grouped", Combination::Grouped)];
    table.optional("combination", |item| item.choice(&choices))
}
