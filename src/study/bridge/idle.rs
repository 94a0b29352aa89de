//! Keys that are sound in themselves, but that nothing reads in this bridge.

use crate::error::Result;
use crate::notes::Notes;
use crate::structure::bridge::{Bridge, Ductility, Guided, HingeModel, Substructure};
use crate::study::item::{Item, Table};

/// A path within a table, whether it has no effect, and why.
type Idle<'a> = (&'a str, bool, &'a str);

const NO_HINGE: &str = "where no pier is meant to yield";
const NOT_DUCTILE: &str = "unless the bridge is ductile";

/// `items` are the supports' tables.
pub fn warn(bridge: &Bridge, root: &Table, items: &[&Item], notes: &mut Notes) -> Result<()> {
    let is_ductile = bridge.ductility == Ductility::Ductile;
    let piers = || bridge.supports.iter().filter_map(|support| support.pier.as_ref());
    let has_concrete = piers().any(|pier| pier.section.concrete().is_some());
    let mut joints = bridge.supports.iter().filter_map(|support| support.joint.as_ref());
    let has_frequent = is_ductile || joints.any(|joint| joint.movement.is_some());
    let is_frequent = find(&root.item, "site.earthquake")?.is_some_and(|item| item.choice(&[("frequent", ())]).is_ok());
    let yields = bridge.supports.iter().any(|support| bridge.dissipates(support));
    let whole = [
        ("bridge.accessible", !is_ductile, NOT_DUCTILE),
        ("bridge.hinge", piers().next().is_none(), "without piers"),
        ("bridge.hinge.unloading", !has_concrete, "without concrete piers"),
        ("modal.irregular", !is_ductile, NOT_DUCTILE),
        ("modal.frequent_damping", !has_frequent && !is_frequent, "where the frequent earthquake is not checked"),
        ("modal.damping", is_frequent, "under the frequent earthquake, which takes `frequent_damping`"),
        ("checks.rotation_factor", !yields, NO_HINGE),
        ("checks.concrete_factor", !has_concrete, "without concrete piers"),
        ("checks.shear_factor", !has_concrete, "without concrete piers"),
        ("checks.steel_factor", piers().next().is_none(), "without piers"),
        ("checks.second_order_limit", piers().next().is_none(), "without piers"),
        ("checks.second_order_factor", piers().next().is_none(), "without piers"),
    ];
    warn_of(&root.item, &whole, notes)?;
    for (support, item) in bridge.supports.iter().zip(items) {
        warn_of(item, &of_support(bridge, support), notes)?;
        let all_guided = support.seating.as_ref().is_some_and(|seating| seating.bearings.guided == Guided::All);
        if all_guided && support.skew != 0.0 {
            notes.warn(format!(
                "{}: every bearing of this skewed line is guided, which clamps the deck in plan with very large forces",
                item.place()
            ));
        }
    }
    Ok(())
}

fn of_support(bridge: &Bridge, support: &Substructure) -> Vec<Idle<'static>> {
    let (yields, is_ductile) = (bridge.dissipates(support), bridge.ductility == Ductility::Ductile);
    let is_concrete = support.pier.as_ref().is_some_and(|pier| pier.section.concrete().is_some());
    let (has_joint, has_connection) = (yields && is_ductile && is_concrete, yields && !is_concrete);
    let is_framed = support.framing(0).max(support.framing(1)) > 0.0;
    let (no_joint, no_connection) =
        ("except next to a ductile concrete hinge", "except next to a steel hinge that is meant to yield");
    let (is_fixed, degrades) = (support.holds(0), matches!(bridge.hinges, HingeModel::Imk { .. }));
    vec![
        ("rotation_capacity", !yields && !degrades, "on a pier that is not meant to yield"),
        ("confinement", !(yields && is_concrete), "except on a concrete pier that is meant to yield"),
        ("foundation.ties_mm2", !has_joint, no_joint),
        ("foundation.fck_mpa", !has_joint, no_joint),
        ("cap.ties_mm2", !(has_joint && is_framed), no_joint),
        ("cap.fck_mpa", !(has_joint && is_framed), no_joint),
        ("foundation.connection_resistance", !has_connection, no_connection),
        ("cap.connection_resistance", !(has_connection && is_framed), no_connection),
        ("bearings.length", support.joint.is_none(), "where the deck does not end"),
        (
            "backfill",
            is_fixed && support.foundation.stiffness.is_none(),
            "at a fixed abutment that cannot move: give it `foundation.stiffness`",
        ),
    ]
}

fn warn_of(table: &Item, keys: &[Idle], notes: &mut Notes) -> Result<()> {
    for (path, _, reason) in keys.iter().filter(|key| key.1) {
        if let Some(item) = find(table, path)? {
            notes.warn(format!("{}: `{}` has no effect {reason}", item.place(), item.key));
        }
    }
    Ok(())
}

fn find<'a>(table: &Item<'a>, path: &str) -> Result<Option<Item<'a>>> {
    let (key, rest) = path.split_once('.').unwrap_or((path, ""));
    match table.is_table().then(|| table.open_table()).transpose()?.and_then(|table| table.get(key)) {
        Some(inner) if !rest.is_empty() => find(&inner, rest),
        found => Ok(found),
    }
}
