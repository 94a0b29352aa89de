//! What decides which of NCSP-07's requirements apply to a bridge.

use crate::check::register::Fact;
use crate::code::Site;
use crate::structure::Behaviour;
use crate::structure::bridge::{Bridge, DeckMaterial, Ductility, Pier, Seating, Substructure};

/// The soil's C up to which the ground's motion is uncorrelated at a distance, in m (EN 1998-2 table 3.1N).
const UNCORRELATED: [(f64, f64); 4] = [(1.15, 600.0), (1.45, 500.0), (1.8, 400.0), (f64::INFINITY, 300.0)];
/// A continuous deck is long from that distance over this (EN 1998-2 §3.3).
const LONG: f64 = 1.5;

/// With fewer beams to a span, the supports have so much of its mass that its vertical modes lose a tenth of theirs.
const FEWEST_ELEMENTS: usize = 4;

/// `periods` are those of its sway along each axis.
pub fn facts(bridge: &Bridge, site: &Site, mut periods: impl Iterator<Item = f64>) -> Vec<(Fact, bool)> {
    let any = |test: &dyn Fn(&Substructure) -> bool| bridge.supports.iter().any(test);
    let any_pier = |test: &dyn Fn(&Pier, bool) -> bool| {
        any(&|support| support.pier.as_ref().is_some_and(|pier| test(pier, bridge.dissipates(support))))
    };
    let any_seating = |test: &dyn Fn(&Seating) -> bool| any(&|support| support.seating.as_ref().is_some_and(test));
    let is_concrete = |pier: &Pier| pier.section.concrete().is_some();
    let distance = UNCORRELATED.iter().find(|row| site.c.unwrap_or(f64::INFINITY) <= row.0).map_or(0.0, |row| row.1);
    let lengths = bridge.lengths();
    let mut spans = lengths.iter().map(|length| bridge.station(*length.end()) - bridge.station(*length.start()));
    let isolated =
        || lengths.iter().filter(|length| bridge.isolates(length)).flat_map(|length| &bridge.supports[length.clone()]);
    let is_fixed_abutment = |support: &Substructure| support.is_tied(0) || support.is_tied(1);
    let has_springs =
        |support: &Substructure| support.foundation.stiffness.iter().flatten().any(|spring| spring.is_finite());
    let is_rubber = |support: &Substructure| {
        support.seating.as_ref().is_some_and(|seating| matches!(seating.bearings.law, Some(Behaviour::Elastic(_))))
    };
    vec![
        (Fact::Bridge, true),
        (Fact::Ductile, bridge.ductility == Ductility::Ductile),
        (Fact::Limited, bridge.ductility == Ductility::Limited),
        (Fact::Elastic, bridge.ductility == Ductility::Elastic),
        (Fact::Prestressed, bridge.deck.material == DeckMaterial::Prestressed),
        (Fact::Piers, any_pier(&|_, _| true)),
        (Fact::ConcretePiers, any_pier(&|pier, _| is_concrete(pier))),
        (Fact::SteelPiers, any_pier(&|pier, _| !is_concrete(pier))),
        (Fact::ElasticPiers, any_pier(&|_, yields| !yields)),
        (Fact::Hinges, any_pier(&|_, yields| yields)),
        (Fact::ConcreteHinges, any_pier(&|pier, yields| yields && is_concrete(pier))),
        (Fact::SteelHinges, any_pier(&|pier, yields| yields && !is_concrete(pier))),
        (
            Fact::HollowHinges,
            any_pier(&|pier, yields| yields && pier.section.concrete().is_some_and(|section| section.wall.is_some())),
        ),
        (Fact::LonePier, (0..bridge.supports.len()).any(|index| bridge.rests_on_torsion(index))),
        (Fact::Bents, any_pier(&|pier, _| pier.columns > 1)),
        (Fact::Submerged, any_pier(&|pier, _| pier.water_depth > 0.0)),
        (Fact::MovingJoints, any(&Substructure::has_moving_end)),
        (Fact::FixedBearings, any_seating(&|seating| seating.fixed.iter().any(|fixed| *fixed != [false; 2]))),
        (Fact::MovingBearings, any_seating(&|seating| seating.fixed.iter().any(|fixed| *fixed != [true; 2]))),
        (Fact::BearingLaws, any(&Substructure::has_bearing_law)),
        (Fact::Links, any_seating(&|seating| seating.has_link(0) || seating.has_link(1))),
        (Fact::Isolated, isolated().next().is_some()),
        (Fact::IsolatingRubber, isolated().any(is_rubber)),
        (Fact::SpecialDevices, any(&Substructure::has_special_device)),
        (Fact::RetainsEarth, any(&|support| support.retains_earth)),
        (Fact::FixedAbutments, any(&is_fixed_abutment)),
        (
            Fact::AbutmentSprings,
            !any(&|support| {
                // Across, where the wall is long, the engineer may state that it is rigid.
                let is_modelled = |springs: [f64; 6]| springs[0].is_finite() || !support.is_tied(0);
                is_fixed_abutment(support) && !support.foundation.stiffness.is_some_and(is_modelled)
            }),
        ),
        (Fact::FineDeck, bridge.deck.elements >= FEWEST_ELEMENTS),
        (Fact::Long, spans.any(|length| length > distance / LONG)),
        (Fact::StiffOnSoft, site.c > Some(1.8) && periods.any(|period| period < site.plateau_end())),
        (Fact::SoilSprings, !any(&|support| (support.holds(0) || support.holds(1)) && !has_springs(support))),
    ]
}
