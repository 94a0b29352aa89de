//! The forces on the ground: on the envelope (NCSP-07 §4.3.3), by §8.4.1's rules, and with an abutment's earth (§8.5.2).

use super::Case;
use super::case::key_of;
use super::hinge::along_each;
use super::wall::{Actions, ground_acceleration};
use crate::check::criterion::part_of;
use crate::check::{CONCURRENT, Criterion, Demand};
use crate::structure::bridge::{Foundation, Parts, Substructure};
use crate::structure::{Effect, Gauge};
use crate::words::{Message, say};
use crate::working::{Label, Number};

const CLAUSE: &str = "NCSP-07 §4.3.3, §8.4.1";

/// In the order of [`Foundation::ACTIONS`].
#[derive(Clone, Copy, PartialEq)]
enum Load {
    Vertical,
    Horizontal,
    Moment,
    Torsion,
}

impl Load {
    fn units(self) -> &'static str {
        match self {
            Self::Vertical | Self::Horizontal => "kN",
            Self::Moment | Self::Torsion => "kN m",
        }
    }

    fn name(self) -> Message {
        match self {
            Self::Vertical => say!(SubjectVerticalForce),
            Self::Horizontal => say!(SubjectHorizontalForce),
            Self::Moment => say!(SubjectMoment),
            Self::Torsion => say!(SubjectTorsion),
        }
    }

    fn key(self) -> String {
        format!("foundation.resistance.{}", Foundation::ACTIONS[self as usize])
    }
}

/// A support's foundation.
struct Footing<'a> {
    case: &'a Case<'a>,
    index: usize,
    support: &'a Substructure,
    parts: &'a Parts,
}

pub fn criteria(case: &Case) -> Vec<Criterion> {
    let mut criteria = Vec::new();
    for (index, support, parts) in case.layout.supports() {
        let footing = Footing { case, index, support, parts };
        let actions = Actions::of(support, case.site, case.sheet).map(|(_, actions)| actions);
        criteria.push(footing.criterion(Load::Vertical, footing.vertical(actions.as_ref())));
        for (load, effects) in [Load::Horizontal, Load::Moment].into_iter().zip(&on_own_axes(parts)) {
            criteria.push(footing.criterion(load, footing.resultant(load, effects)));
            let Some(actions) = &actions else {
                continue;
            };
            // Eq. 4.14.
            let combinations =
                [([1.0, CONCURRENT], say!(SubjectWithEarth)), ([CONCURRENT, 1.0], say!(SubjectAcrossWithEarth))];
            for (shares, place) in combinations {
                let [along, across] =
                    [0, 1].map(|axis| footing.with_earth(load, actions, axis, &effects[axis], shares[axis]));
                criteria.push(footing.criterion(load, along.with_across(across)).at(place));
            }
        }
        criteria.push(footing.torsion());
    }
    criteria
}

impl Footing<'_> {
    fn label(&self, load: Load) -> Label {
        let (symbol, meaning) = match load {
            Load::Vertical => ("N", say!(InputVerticalReaction)),
            Load::Horizontal => ("V", say!(InputHorizontalReaction)),
            Load::Moment => ("M", say!(InputMomentReaction)),
            Load::Torsion => ("T", say!(InputTorqueReaction)),
        };
        self.case.sheet.label(symbol, load.units(), meaning)
    }

    fn resistance(&self, load: Load) -> Result<Number, Message> {
        self.case.resistance(self.support.foundation.resistance[load as usize], load.units(), self.support, &load.key())
    }

    fn criterion(&self, load: Load, demand: Demand) -> Criterion {
        let subject = part_of(&self.support.id, load.name());
        let demand = demand.unless_landing(self.parts.lift_offs());
        Criterion::new("foundation", CLAUSE, subject, demand, self.resistance(load), load.units())
    }

    fn vertical(&self, actions: Option<&Actions>) -> Demand {
        let label = self.label(Load::Vertical);
        let force = self.parts.foundation(2);
        let weight = actions.map_or_else(Number::default, |actions| actions.weight.clone());
        Demand::spectral(self.case.protected(self.index).total(&label, &force))
            .plus(self.case.imposed(&label, &force) + weight)
            .envelope(Gauge::Signed(force).called(&label), 1.0)
    }

    /// A fixed footing has no mode. It moves with the ground (§4.2.2.1).
    fn own_inertia(&self, load: Load) -> Number {
        let foundation = &self.support.foundation;
        if load != Load::Horizontal || foundation.stiffness.is_some() {
            return Number::default();
        }
        let sheet = self.case.sheet;
        let mass = foundation.footing.mass[0].max(foundation.footing.mass[1]);
        let mass = sheet.given("m_f", mass, "t", say!(InputFootingMass));
        (ground_acceleration(self.case.site, sheet).unwrap_or_default() * mass).named("F_f", "kN").unless_zero()
    }

    fn resultant(&self, load: Load, effects: &[Effect; 2]) -> Demand {
        let case = self.case;
        let label = self.label(load);
        let spectral = case.protected(self.index).resultant(&label, effects) + self.own_inertia(load);
        let column = case.layout.members().find(|member| member.index == self.index);
        let demand = match column.and_then(|member| member.off_centre()).filter(|_| load == Load::Moment) {
            None => Demand::spectral(spectral),
            Some(travel) => {
                let bearings = self.parts.lines.iter().flat_map(|line| &line.bearings);
                let carried = -bearings.map(|bearing| case.reference.permanent(&bearing.tension())).sum::<f64>();
                let carried = case
                    .sheet
                    .label("N_G", "kN", say!(InputCarriedWeight))
                    .input(carried, say!(FoundUnderPermanentLoads));
                let off_centre = case.sheet.label("e", "m", say!(InputOffCentre));
                let [along, across] = along_each(|axis| case.forced(&travel[axis]));
                Demand::spectral(spectral + &carried * case.displaced().resultant(&off_centre, &travel))
                    .plus(&carried * along.hypot(across))
                    .envelope(Gauge::Resultant(travel).called(&off_centre), carried)
            }
        };
        let imposed = case.imposed_on(&label, self.index, effects);
        demand.plus(imposed).envelope(Gauge::Resultant(effects.clone()).called(&label), 1.0)
    }

    /// The `effect` along one of an abutment's axes, with this `share` of the earthquake. The earth bears on the wall
    /// at rest too.
    fn with_earth(&self, load: Load, actions: &Actions, axis: usize, effect: &Effect, share: f64) -> Demand {
        let case = self.case;
        let depth = case.sheet.given("h_j", self.support.foundation.footing.depth, "m", say!(InputBlockDepth));
        let on_ground = |[force, moment]: &[Number; 2]| {
            if load == Load::Horizontal { force.clone() } else { moment + force * &depth }
        };
        // The model has the mass of an abutment that the deck moves.
        let inertia = if self.parts.wall_inertia().is_some() { Number::default() } else { on_ground(&actions.inertia) };
        let label = self.label(load);
        // Its own earth in full, unless the deck brings it more of the other wall's.
        let mut earth = case.thrust(&label, effect);
        if axis == 0 {
            earth = (on_ground(&actions.still) + share * on_ground(&actions.increment)).max(earth);
        }
        let own = (earth + share * inertia).named("E_wall", load.units());

        let action = case.protected(self.index);
        let lasting = action.permanent(&label, effect).abs();
        let increase = case.sheet.label("ΔE", load.units(), say!(InputReactionIncrease));
        Demand::spectral(share * (action.seismic(&label, effect) + self.own_inertia(load)))
            .envelope(Gauge::size(effect.clone()).called(&increase).beyond(lasting.clone()), share)
            .plus(lasting + case.crept(&label, effect) + own)
    }

    /// About the vertical. Without its own figure, the horizontal resistance is spread along what stands on it.
    fn torsion(&self) -> Criterion {
        let case = self.case;
        let label = self.label(Load::Torsion);
        let torque = self.parts.foundation(5);
        let demand = Demand::spectral(case.protected(self.index).total(&label, &torque))
            .plus(case.imposed(&label, &torque))
            .envelope(Gauge::size(torque).called(&label), 1.0);
        let criterion = self.criterion(Load::Torsion, demand);
        if criterion.capacity.is_ok() {
            return criterion;
        }
        let key = key_of(self.support, &Load::Torsion.key());
        let least = self.resistance(Load::Horizontal).map(|force| 0.25 * force * self.width());
        Criterion { capacity: least.map_err(|_| key.clone()), relief: Some(key), ..criterion }
    }

    fn width(&self) -> Number {
        let support = self.support;
        let widths = [
            support.wall.as_ref().map(|wall| wall.width),
            support.seating.as_ref().map(|seating| seating.bearings.spacing * (seating.bearings.count - 1) as f64),
            support
                .pier
                .as_ref()
                .map(|pier| pier.column_spacing * (pier.columns - 1) as f64 + pier.section.outline().size(1)),
        ];
        let width = widths.into_iter().flatten().fold(1.0, f64::max);
        self.case.sheet.measured("B", width, "m", say!(InputStandingWidth))
    }
}

/// The forces along the support's axes, and the moments of sway along them.
fn on_own_axes(parts: &Parts) -> [[Effect; 2]; 2] {
    [
        [0, 1].map(|axis| Effect::turned(parts.angle, axis, |global| parts.foundation(global))),
        [0, 1].map(|axis| Effect::turned(parts.angle, 1 - axis, |global| parts.foundation(3 + global))),
    ]
}
