//! The behaviour factor q of each horizontal direction (NCSP-07 §4.2.2).

use serde::Serialize;

use super::capacity::usage;
use super::{Layout, Member};
use crate::check::Reference;
use crate::structure::bridge::{Ductility, Substructure};

/// Table 4.1, for limited ductility and for abutments; and for ductile piers.
const LIMITED: f64 = 1.5;
const DUCTILE: f64 = 3.5;
/// Eq. 4.6.
const MOST_REGULAR: f64 = 2.0;
/// The share of the shear whose piers may be left out of eq. 4.5.
const NEGLIGIBLE: f64 = 0.2;

/// What takes a part of the seismic shear.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[serde(rename_all = "snake_case")]
pub enum Group {
    ConcretePiers,
    SteelPiers,
    Abutments,
    Bearings,
}

impl Group {
    pub fn name(self) -> &'static str {
        ["concrete piers", "steel piers", "abutments", "bearings"][self as usize]
    }
}

/// How one direction's q comes about.
#[derive(Clone, Debug, Serialize)]
pub struct Factor {
    /// The group that takes most of the shear, and its share.
    pub group: Group,
    pub shear_share: f64,
    /// Table 4.1's, with λ(α_s).
    pub table_q: f64,
    /// The largest η_k of the hinges.
    pub axial_ratio: f64,
    /// After the reductions of §4.2.2.1.
    pub regular_q: f64,
    /// p of eq. 4.5, for a ductile bridge.
    pub irregularity: Option<f64>,
    pub regular: bool,
}

/// Sets the reference's q, to no more than the study's own `limits`. An irregular bridge's is
/// reduced by eq. 4.7 unless it `relies` on its nonlinear analyses.
pub fn behaviour_factors(layout: Layout, reference: &mut Reference, limits: [f64; 2], relies: bool) -> [Factor; 2] {
    let shears = [0, 1].map(|global| {
        layout
            .supports()
            .map(|(_, _, parts)| reference.spectral.elastic(&parts.reaction(global))[global])
            .collect::<Vec<_>>()
    });
    let mut factors = [0, 1].map(|global| by_table(layout, global, &shears[global]));
    reference.q = factors.each_ref().map(|factor| factor.table_q);
    // The hinges' axial forces and q depend on each other, though little.
    for _ in 0..4 {
        for (global, factor) in factors.iter_mut().enumerate() {
            let yielding = layout.members().filter(|member| layout.yields_along(member.index, global));
            let ratio =
                |member: Member| member.pier.section.axial_ratio(member.column.ends[0].axial_range(reference)[1]);
            factor.axial_ratio = yielding.map(ratio).fold(0.0, f64::max);
            factor.regular_q =
                reduced(layout, factor, reference.spectral.basis.fundamental(global).period).min(limits[global]);
        }
        reference.q = factors.each_ref().map(|factor| factor.regular_q);
    }
    for (global, factor) in factors.iter_mut().enumerate().filter(|_| layout.bridge.ductility == Ductility::Ductile) {
        factor.irregularity = irregularity(layout, reference, global, &shears[global]);
        if let Some(p) = factor.irregularity.filter(|&p| p > MOST_REGULAR) {
            factor.regular = false;
            if !relies {
                reference.q[global] = (MOST_REGULAR / p * factor.regular_q).max(LIMITED.min(factor.regular_q));
            }
        }
    }
    factors
}

fn group(support: &Substructure, axis: usize) -> Option<Group> {
    let has_device = support.seating.iter().flat_map(|seating| &seating.devices).any(|device| device.axis == axis);
    match &support.pier {
        _ if !support.holds(axis) => (support.has_bearing_law() || has_device).then_some(Group::Bearings),
        None => Some(Group::Abutments),
        Some(pier) => Some(pier.section.concrete().map_or(Group::SteelPiers, |_| Group::ConcretePiers)),
    }
}

fn by_table(layout: Layout, global: usize, shears: &[f64]) -> Factor {
    let taken = |wanted: Group| {
        let members =
            layout.supports().filter(|(_, support, parts)| group(support, parts.axis_along(global)) == Some(wanted));
        (wanted, members.map(|(index, ..)| shears[index]).sum::<f64>())
    };
    let groups = [Group::ConcretePiers, Group::SteelPiers, Group::Abutments, Group::Bearings].map(taken);
    let (group, shear) = groups.into_iter().fold(groups[0], |most, next| if next.1 >= most.1 { next } else { most });
    let by_shear_ratio = |Member { support, parts, pier, .. }: Member| {
        let axis = parts.axis_along(global);
        let hinge = support.hinge(pier, axis);
        // The table stops at α_s = 1, below which a pier is taken to have no ductility.
        let squat = pier.section.concrete().is_some() && pier.section.shear_ratio(axis, &hinge) < 1.0;
        if squat { 1.0 } else { DUCTILE * pier.section.shear_reduction(axis, &hinge) }
    };
    let table_q = match (layout.bridge.ductility, group) {
        (Ductility::Elastic, _) | (_, Group::Bearings) => 1.0,
        (Ductility::Limited, _) | (_, Group::Abutments) => LIMITED,
        _ => layout
            .members()
            .filter(|member| layout.yields_along(member.index, global))
            .map(by_shear_ratio)
            .fold(DUCTILE, f64::min),
    };
    let total = groups.iter().map(|group| group.1).sum::<f64>().max(f64::MIN_POSITIVE);
    Factor {
        group,
        shear_share: shear / total,
        table_q,
        axial_ratio: 0.0,
        regular_q: table_q,
        irregularity: None,
        regular: true,
    }
}

fn reduced(layout: Layout, factor: &Factor, period: f64) -> f64 {
    // Eq. 4.3.
    let q = factor.table_q - (factor.axial_ratio / 0.3 - 1.0).max(0.0) * (factor.table_q - 1.0);
    let hidden = layout.bridge.ductility == Ductility::Ductile && !layout.bridge.accessible;
    if period <= 0.03 { 1.0 } else { (q * if hidden { 0.6 } else { 1.0 }).max(1.0) }
}

/// Eq. 4.4 and 4.5, in which q cancels out.
fn irregularity(layout: Layout, reference: &Reference, global: usize, shears: &[f64]) -> Option<f64> {
    let mut piers: Vec<_> = (0..shears.len()).filter(|&index| layout.yields_along(index, global)).collect();
    piers.sort_by(|&a, &b| shears[a].total_cmp(&shears[b]));
    let mut spare = NEGLIGIBLE * shears.iter().sum::<f64>();
    piers.retain(|&index| {
        spare -= shears[index];
        spare <= 0.0
    });
    let scale = std::array::from_fn(|axis| if axis == global { 1.0 / reference.q[global] } else { 0.0 });
    let worst = |index: usize| {
        let ends = layout
            .members()
            .filter(|member| member.index == index)
            .flat_map(|member| member.column.ends.iter().map(move |end| (member.pier, end)));
        let ratios = ends.map(|(pier, end)| {
            let (axial, factors) = (reference.permanent(&end.compression()), layout.rules.factors);
            let resistances = pier.section.along_each(|axis| pier.section.design_moment(axis, axial, factors));
            usage(
                [0, 1].map(|axis| reference.total(&end.moment(axis), scale)),
                resistances,
                pier.section.interaction(axial, factors),
            )
        });
        ratios.fold(0.0, f64::max)
    };
    let ratios: Vec<_> = piers.into_iter().map(worst).collect();
    let least = ratios.iter().copied().reduce(f64::min)?;
    Some(ratios.iter().copied().fold(0.0, f64::max) / least.max(1e-9))
}
