//! The behaviour factor q of each horizontal direction (NCSP-07 §4.2.2).

use std::f64::consts::FRAC_PI_2;
use std::ops::RangeInclusive;

use serde::Serialize;

use super::hinge::usage;
use super::{Layout, Member};
use crate::check::Reference;
use crate::structure::Effect;
use crate::structure::bridge::{Ductility, Parts, Substructure};
use crate::working::{Number, Sheet};

/// Table 4.1, for limited ductility and for abutments; and for ductile piers.
const LIMITED: f64 = Ductility::Limited.largest_q();
const DUCTILE: f64 = Ductility::Ductile.largest_q();
/// Eq. 4.6.
const MOST_REGULAR: f64 = 2.0;
/// The share of the shear whose piers may be left out of eq. 4.5. Abutments with less do not set q either.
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
    /// That of the abutments that the deck is fixed to, or strikes through links or backfill.
    pub abutment_share: f64,
    /// Table 4.1's, with λ(α_s) and §8.5.2.2.
    pub table_q: f64,
    /// The group's own in that table, without §8.5.2.2.
    #[serde(skip)]
    group_q: f64,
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
    let mut factors = [0, 1].map(|global| by_table(layout, reference, global, &shears[global]));
    reference.q = factors.each_ref().map(|factor| factor.table_q);
    // The hinges' axial forces and q depend on each other, though little.
    for _ in 0..4 {
        for (global, factor) in factors.iter_mut().enumerate() {
            let yielding = layout.members().filter(|member| layout.yields_along(member.index, global));
            let ratio = |member: Member| {
                let [_, largest] = member.column.ends[0].axial_range(reference, Sheet::Off);
                member.pier.section.axial_ratio(largest.value())
            };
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

/// The groups that take a support's `shear` along X (0) or Y (1).
fn groups(reference: &Reference, support: &Substructure, parts: &Parts, global: usize, shear: f64) -> [f64; 4] {
    let angle = global as f64 * FRAC_PI_2;
    let peak = |effect: Effect| reference.spectral.elastic(&effect)[global];
    // On a curve, what holds the deck along one of its axes resists a part of either component.
    let along = |axis: usize| {
        let share = libm::cos(angle - parts.heading - axis as f64 * FRAC_PI_2);
        Effect::turned(parts.heading, axis, |global| parts.reaction(global)).times(share)
    };
    let held = peak((0..2).filter(|&axis| support.holds(axis)).map(along).sum()).min(shear);
    let group = match &support.pier {
        None => Group::Abutments,
        Some(pier) => pier.section.concrete().map_or(Group::SteelPiers, |_| Group::ConcretePiers),
    };
    let shear = shear - held;
    let mut taken = [0.0; 4];
    taken[group as usize] = held;
    let Some(seating) = &support.seating else {
        return taken;
    };
    // A free pier's shear is its own inertia, and resists nothing.
    let devices = || parts.lines.iter().flat_map(|line| seating.devices.iter().zip(&line.devices));
    let links = devices().filter(|(device, _)| !device.is_special()).map(|(_, fitting)| fitting.force_towards(angle));
    // §8.5.2.2: what is made to pass the earthquake to an abutment joins it to the deck.
    let struck = match support.pier {
        None => peak(links.chain([parts.contact_towards(angle)]).sum()).min(shear),
        Some(_) => 0.0,
    };
    taken[Group::Abutments as usize] += struck;
    // §4.2.2.1 takes q away for elastomers, and not for the friction of sliders.
    if (support.has_bearing_law() && !seating.bearings.are_flat_sliders()) || !seating.devices.is_empty() {
        taken[Group::Bearings as usize] = shear - struck;
    }
    taken
}

/// α_s in the direction of a component, which need not be an axis of the column.
fn shear_ratio(Member { support, pier, column, .. }: Member, global: usize) -> f64 {
    let (sin, cos) = libm::sincos(global as f64 * FRAC_PI_2 - column.angle());
    let outline = pier.section.outline();
    let [along, across] = [0, 1].map(|axis| support.hinge(pier, axis).shear_span);
    let depth = match pier.section.is_round() {
        true => outline.size(0),
        false => outline.size(0) * cos.abs() + outline.size(1) * sin.abs(),
    };
    (along * cos * cos + across * sin * sin) / depth
}

/// The least of the whole bridge's, and of each length of deck that has a pier to yield. The lengths move apart, so
/// one length's piers earn nothing for another's.
fn by_table(layout: Layout, reference: &Reference, global: usize, shears: &[f64]) -> Factor {
    let bridge = layout.bridge;
    let parts = &layout.anatomy.supports;
    let yields = |length: &RangeInclusive<usize>| {
        let holds = |index: usize| bridge.holds_length(index, length, parts[index].axis_along(global));
        length.clone().any(|index| layout.yields_along(index, global) && holds(index))
    };
    let of = |supports| of_supports(layout, reference, global, shears, supports);
    let lengths = bridge.lengths().into_iter().filter(yields).map(of);
    lengths.fold(of(0..=shears.len() - 1), |least, next| if next.table_q < least.table_q { next } else { least })
}

fn of_supports(
    layout: Layout,
    reference: &Reference,
    global: usize,
    shears: &[f64],
    supports: RangeInclusive<usize>,
) -> Factor {
    let mut groups =
        [Group::ConcretePiers, Group::SteelPiers, Group::Abutments, Group::Bearings].map(|group| (group, 0.0));
    for (index, support, parts) in layout.supports().filter(|(index, ..)| supports.contains(index)) {
        let taken = self::groups(reference, support, parts, global, shears[index]);
        groups.iter_mut().zip(taken).for_each(|(group, shear)| group.1 += shear);
    }
    let (group, shear) = groups.into_iter().fold(groups[0], |most, next| if next.1 >= most.1 { next } else { most });
    let total = groups.iter().map(|group| group.1).sum::<f64>().max(f64::MIN_POSITIVE);
    let abutment_share = groups[Group::Abutments as usize].1 / total;
    let by_shear_ratio = |member: Member| match shear_ratio(member, global) {
        _ if member.pier.section.concrete().is_none() => DUCTILE,
        // The table stops at α_s = 1, below which a pier is taken to have no ductility.
        ..1.0 => 1.0,
        ratio => DUCTILE * (ratio / 3.0).min(1.0).sqrt(),
    };
    let yielding = layout.members().filter(|member| layout.yields_along(member.index, global));
    let piers_q = yielding.map(by_shear_ratio).fold(DUCTILE, f64::min);
    let table_q = match (layout.bridge.ductility, group) {
        (Ductility::Elastic, _) | (_, Group::Bearings) => 1.0,
        (Ductility::Limited, _) | (_, Group::Abutments) => LIMITED,
        _ if abutment_share > NEGLIGIBLE => piers_q.min(LIMITED),
        _ => piers_q,
    };
    Factor {
        group,
        shear_share: shear / total,
        abutment_share,
        table_q,
        group_q: if group == Group::Abutments { LIMITED } else { piers_q },
        axial_ratio: 0.0,
        regular_q: table_q,
        irregularity: None,
        regular: true,
    }
}

fn reduced(layout: Layout, factor: &Factor, period: f64) -> f64 {
    // Eq. 4.3.
    let loaded = |q: f64| q - (factor.axial_ratio / 0.3 - 1.0).max(0.0) * (q - 1.0);
    // The 0.6 is on table 4.1's q, and not on the limit of §8.5.2.2.
    let hidden = layout.bridge.ductility == Ductility::Ductile && !layout.bridge.accessible;
    let most = if hidden { 0.6 * loaded(factor.group_q) } else { f64::INFINITY };
    if period <= 0.03 { 1.0 } else { loaded(factor.table_q).min(most).max(1.0) }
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
            let section = Sheet::Off.of(&*pier.section);
            let factors = layout.rules.factors;
            let axial = Number::from(reference.permanent(&end.compression()));
            let resistances = section.along_each(|axis| section.design_moment(axis, &axial, factors));
            let moments = [0, 1].map(|axis| reference.total(&end.moment(axis), scale).into());
            usage(&moments, &resistances, &section.interaction(&axial, factors)).value()
        });
        ratios.fold(0.0, f64::max)
    };
    let ratios: Vec<_> = piers.into_iter().map(worst).collect();
    let least = ratios.iter().copied().reduce(f64::min)?;
    Some(ratios.iter().copied().fold(0.0, f64::max) / least.max(1e-9))
}
