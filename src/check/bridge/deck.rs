//! The deck stays elastic (NCSP-07 §2.6.1, §4.2.1, §4.3.3).

use super::Case;
use super::action::Action;
use crate::check::{Criterion, Demand};
use crate::structure::bridge::{Deck, DeckMaterial};
use crate::structure::{Effect, Gauge, Measure};
use crate::words::{Message, say};
use crate::working::{Label, Number};

/// The last of [`Deck::ACTIONS`].
const SPAN_HOGGING: usize = Deck::ACTIONS.len() - 1;

/// What every cross-section of the deck shares.
struct Girder<'a> {
    case: &'a Case<'a>,
    action: Action<'a>,
    /// By [`Deck::ACTIONS`].
    resistances: [Result<Number, Message>; Deck::ACTIONS.len()],
}

pub fn criteria(case: &Case) -> Vec<Criterion> {
    let deck = &case.layout.bridge.deck;
    let girder = Girder {
        case,
        action: Action::by_capacity(case.reference, case.capacities.deck, case.sheet),
        resistances: std::array::from_fn(|action| resistance(case, action)),
    };
    let checks_midspan = deck.material == DeckMaterial::Prestressed || deck.resistance[SPAN_HOGGING].is_some();
    let mut criteria = Vec::new();
    for (count, beam) in case.layout.anatomy.segments.iter().flat_map(|segment| segment.beams.clone()).enumerate() {
        for (end, sign) in [(0, 1.0), (1, -1.0)] {
            let force = |direction| Effect::of(Measure::EndForce { beam, end, direction });
            let sagging = force(4).times(sign);
            let along = count % deck.elements + end;
            let place = say!(SubjectSpanPlace { span: count / deck.elements + 1, along, parts: deck.elements });
            let mut own = girder.at_section(&sagging, force);
            if checks_midspan && (2 * along).abs_diff(deck.elements) <= 1 {
                own.push(girder.at_midspan(sagging.times(-1.0)));
            }
            criteria.extend(own.into_iter().map(|criterion| criterion.at(place.clone())));
        }
    }
    criteria
}

fn resistance(case: &Case, action: usize) -> Result<Number, Message> {
    let name = Deck::ACTIONS[action];
    let key = || Message::from(format!("bridge.deck.resistance.{name}"));
    let units = if name.ends_with("shear") { "kN" } else { "kN m" };
    let value = case.layout.bridge.deck.resistance[action].ok_or_else(key)?;
    Ok(case.sheet.label("R", units, say!(InputGivenResistance)).input_from(value, || say!(FoundAtKey { key: key() })))
}

impl Girder<'_> {
    /// In the order of [`Deck::ACTIONS`].
    fn at_section(&self, sagging: &Effect, force: impl Fn(usize) -> Effect) -> Vec<Criterion> {
        type Rule<'a> = fn(&Girder<'a>, &Label, Effect) -> Demand;
        let actions: [(Message, &str, &str, Rule, Effect); 6] = [
            (say!(SubjectSaggingMoment), "M", "kN m", Self::signed, sagging.clone()),
            (say!(SubjectHoggingMoment), "M", "kN m", Self::signed, sagging.times(-1.0)),
            (say!(SubjectTransverseMoment), "M", "kN m", Self::either_way, force(5)),
            (say!(SubjectShear), "V", "kN", Self::brittle, force(2)),
            (say!(SubjectTorsion), "T", "kN m", Self::brittle, force(3)),
            (say!(SubjectTransverseShear), "V", "kN", Self::brittle, force(1)),
        ];
        let mut criteria = Vec::new();
        for ((subject, symbol, units, rule, effect), resistance) in actions.into_iter().zip(&self.resistances) {
            let demand = rule(self, &self.case.sheet.label(symbol, units, subject.clone()), effect);
            criteria.push(Criterion::new("elastic_deck", "NCSP-07 §4.3.3", subject, demand, resistance.clone(), units));
        }
        criteria
    }

    fn signed(&self, label: &Label, effect: Effect) -> Demand {
        Demand::spectral(self.action.permanent(label, &effect) + self.action.seismic(label, &effect))
            .plus(self.case.raised(label, &effect))
            .design(Gauge::Signed(effect).called(label), 1.0)
    }

    fn spectral_size(&self, label: &Label, effect: &Effect) -> Demand {
        Demand::spectral(self.action.total(label, effect)).plus(self.case.imposed(label, effect))
    }

    fn either_way(&self, label: &Label, effect: Effect) -> Demand {
        self.spectral_size(label, &effect).design(Gauge::size(effect).called(label), 1.0)
    }

    /// Shear and torsion take the envelope.
    fn brittle(&self, label: &Label, effect: Effect) -> Demand {
        self.spectral_size(label, &effect).envelope(Gauge::size(effect).called(label), 1.0)
    }

    /// §4.2.1: the tendons lie low at midspan, so it cannot take the supports' hogging moment.
    fn at_midspan(&self, hogging: Effect) -> Criterion {
        let case = self.case;
        let label = case.sheet.label("M", "kN m", say!(SubjectHoggingMoment));
        let loaded = self.action.permanent(&label, &hogging);
        // The permanent moment is a demand where it hogs, and a part of the capacity where it sags.
        let permanent = case.unloaded(&label, &hogging).max(&loaded).named("M_G,max", "kN m");
        let increase = case.sheet.label("ΔM", "kN m", say!(InputHoggingIncrease));
        let demand = Demand::spectral(self.action.seismic(&label, &hogging))
            .plus(case.raised(&label, &hogging) + permanent.max(0.0))
            .design(Gauge::Signed(hogging).called(&increase).beyond(loaded), 1.0);
        let given = self.resistances[SPAN_HOGGING].clone();
        let capacity = Ok(given.clone().unwrap_or_default() + (-permanent).max(0.0));
        let subject = say!(SubjectMidspanHogging);
        Criterion {
            relief: given.err(),
            ..Criterion::new("elastic_deck", "NCSP-07 §4.2.1", subject, demand, capacity, "kN m")
        }
    }
}
