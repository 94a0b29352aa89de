//! Keys that are sound in themselves, but that nothing reads in this bridge.

use crate::code::ncsp07::Earthquake;
use crate::notes::Notes;
use crate::structure::bridge::{Bridge, Ductility, Guided, HingeModel, Substructure};
use crate::study::form::{Placed, Plain, Spot};
use crate::study::keys::Root;
use crate::study::names::idle;
use crate::words::{Message, say};

/// A path within a table, whether it has no effect, and why.
type Idle = (&'static str, bool, Message);

/// `tables` are the supports'.
pub fn warn(bridge: &Bridge, root: &Root, tables: &[&Spot], notes: &mut Notes) {
    let is_frequent = root.site.get().is_ok_and(|site| site.earthquake.value() == Earthquake::Frequent);
    warn_of(&root.spot, of_study(bridge, is_frequent), notes);
    for (support, table) in bridge.supports.iter().zip(tables) {
        warn_of(table, of_support(bridge, support), notes);
        let all_guided = support.seating.as_ref().is_some_and(|seating| seating.bearings.guided == Guided::All);
        if all_guided && support.skew != 0.0 {
            notes.warn(say!(SkewedLineAllGuided { place: &table.place() }));
        }
    }
}

fn of_study(bridge: &Bridge, is_frequent: bool) -> Vec<Idle> {
    let is_ductile = bridge.ductility == Ductility::Ductile;
    let piers = || bridge.supports.iter().filter_map(|support| support.pier.as_ref());
    let has_piers = piers().next().is_some();
    let has_concrete = piers().any(|pier| pier.section.concrete().is_some());
    let mut joints = bridge.supports.iter().filter_map(|support| support.joint.as_ref());
    let has_frequent = is_ductile || joints.any(|joint| joint.movement.is_some());
    let yields = bridge.supports.iter().any(|support| bridge.dissipates(support));
    vec![
        ("bridge.accessible", !is_ductile, say!(IdleUnlessDuctile)),
        ("bridge.hinge", !has_piers, say!(IdleWithoutPiers)),
        ("bridge.hinge.unloading", !has_concrete, say!(IdleWithoutConcretePiers)),
        ("modal.irregular", !is_ductile, say!(IdleUnlessDuctile)),
        ("modal.frequent_damping", !has_frequent && !is_frequent, say!(IdleWithoutFrequent)),
        ("modal.damping", is_frequent, say!(IdleUnderFrequent)),
        ("checks.rotation_factor", !yields, say!(IdleWithoutYielding)),
        ("checks.concrete_factor", !has_concrete, say!(IdleWithoutConcretePiers)),
        ("checks.shear_factor", !has_concrete, say!(IdleWithoutConcretePiers)),
        ("checks.steel_factor", !has_piers, say!(IdleWithoutPiers)),
        ("checks.second_order_limit", !has_piers, say!(IdleWithoutPiers)),
        ("checks.second_order_factor", !has_piers, say!(IdleWithoutPiers)),
    ]
}

fn of_support(bridge: &Bridge, support: &Substructure) -> Vec<Idle> {
    let yields = bridge.dissipates(support);
    let is_concrete = support.pier.as_ref().is_some_and(|pier| pier.section.concrete().is_some());
    let has_joint = yields && bridge.ductility == Ductility::Ductile && is_concrete;
    let has_connection = yields && !is_concrete;
    let is_framed = support.framing(0).max(support.framing(1)) > 0.0;
    let degrades = matches!(bridge.hinges, HingeModel::Imk { .. });
    vec![
        ("rotation_capacity", !yields && !degrades, say!(IdleOnElasticPier)),
        ("confinement", !(yields && is_concrete), say!(IdleButOnYieldingConcrete)),
        ("foundation.ties_mm2", !has_joint, say!(IdleButByConcreteHinge)),
        ("foundation.fck_mpa", !has_joint, say!(IdleButByConcreteHinge)),
        ("cap.ties_mm2", !(has_joint && is_framed), say!(IdleButByConcreteHinge)),
        ("cap.fck_mpa", !(has_joint && is_framed), say!(IdleButByConcreteHinge)),
        ("foundation.connection_resistance", !has_connection, say!(IdleButBySteelHinge)),
        ("cap.connection_resistance", !(has_connection && is_framed), say!(IdleButBySteelHinge)),
        ("bearings.length", support.joint.is_none(), say!(IdleWhereDeckContinues)),
        ("backfill", support.holds(0) && support.foundation.stiffness.is_none(), say!(IdleAtFixedAbutment)),
    ]
}

fn warn_of(table: &Spot, keys: Vec<Idle>, notes: &mut Notes) {
    for (path, is_idle, reason) in keys {
        if is_idle && let Some(key) = table.find(path) {
            notes.warn(idle(&key, reason));
        }
    }
}
