//! `[laws.NAME]`.

use std::f64::consts::PI;

use super::form::{At, OneOrList, Placed, Plain, one_of, same_choice};
use super::keys::{self, EnergyCapacity, Root, SPRING_WORDS, Side};
use super::names::Names;
use super::sections::{self, Defined};
use crate::error::Result;
use crate::law::{Backbone, BoucWen, Friction, Gap, Imk, Law, Viscous};
use crate::notes::{Notes, OWN_DEFAULT};
use crate::section::MPA;
use crate::structure::{Behaviour, NOMINAL_RUBBER};
use crate::words::say;

/// What a structure refers to by name.
pub struct Definitions {
    pub sections: Names<Defined>,
    pub laws: Names<Behaviour>,
}

impl Definitions {
    pub fn of(root: &Root, notes: &mut Notes) -> Result<Self> {
        let sections = Names::of_tables("section", root.sections.get()?, |table| sections::build(table.get()?, notes))?;
        let laws = Names::of_tables("law", root.laws.get()?, |table| behaviour(table, &sections, notes))?;
        Ok(Self { sections, laws })
    }

    pub fn warn_of_unused(&self, notes: &mut Notes) {
        self.sections.warn_of_unused(|place, name| say!(UnusedSection { place, name }), notes);
        self.laws.warn_of_unused(|place, name| say!(UnusedLaw { place, name }), notes);
    }
}

fn behaviour(table: &At<keys::Law>, sections: &Names<Defined>, notes: &mut Notes) -> Result<Behaviour> {
    let name = table.spot().name();
    if SPRING_WORDS.iter().any(|word| same_choice(word, name)) {
        let problem = format!("takes the name `{name}`, which has its own meaning in a link");
        return Err(table.error(problem, "rename the law"));
    }
    let law = match &**table {
        keys::Law::Elastomeric(own) => return Ok(Behaviour::Elastic(NOMINAL_RUBBER * rubber(own, 0.0)?)),
        keys::Law::Bilinear(own) => match backbones(own) {
            OneOrList::One(backbone) => Law::Bilinear(backbone),
            OneOrList::List(backbones) => Law::EllipticBilinear(backbones),
        },
        keys::Law::Takeda(own) => takeda(own),
        keys::Law::MenegottoPinto(own) => Law::MenegottoPinto(backbone(own)),
        keys::Law::BoucWen(own) => bouc_wen(own, notes),
        keys::Law::Imk(own) => Law::Imk(backbone(&own.backbone), decay(&own.decay, own.pre_capping.value())?),
        keys::Law::Fibre(own) => {
            let section = sections.find(&own.section)?.shaped(&own.section)?;
            Law::Fibre(Box::new(section.fibre_hinge(own.length.value())))
        }
        keys::Law::Gap(own) => Law::Gap(contact(&own.contact, own.side.value())),
        keys::Law::ShearKey(own) => Law::ShearKey(contact(own, Side::Positive)),
        keys::Law::Backfill(own) => {
            own.contact.strength.required()?;
            Law::Backfill(contact(&own.contact, own.side.value()))
        }
        keys::Law::Viscous(own) => Law::Viscous(Viscous {
            stiffness: own.stiffness.value(),
            coefficient: own.coefficient.value(),
            exponent: own.exponent.value(),
        }),
        keys::Law::LeadRubber(own) => lead_rubber(own, notes)?,
        keys::Law::FlatSlider(own) => slider(own, 0.0, notes)?,
        keys::Law::FrictionPendulum(own) => slider(&own.slider, 1.0 / own.radius.value(), notes)?,
    };
    Ok(Behaviour::Nonlinear(law))
}

fn backbone(table: &keys::Backbone) -> Backbone {
    Backbone {
        stiffness: table.stiffness.value(),
        strength: table.strength.value(),
        hardening: table.hardening.value(),
    }
}

/// One for each of two directions, if the law gives two stiffnesses or strengths.
fn backbones(table: &keys::Backbones) -> OneOrList<Backbone, [Backbone; 2]> {
    let stiffness = table.stiffness.value();
    let strength = table.strength.value();
    let hardening = table.hardening.value();
    let along = |axis: usize| Backbone { stiffness: stiffness[axis], strength: strength[axis], hardening };
    match (&table.stiffness, &table.strength) {
        (OneOrList::One(_), OneOrList::One(_)) => OneOrList::One(along(0)),
        _ => OneOrList::List([along(0), along(1)]),
    }
}

fn takeda(table: &keys::Takeda) -> Law {
    let unloading = table.unloading.value();
    match backbones(&table.backbones) {
        OneOrList::One(backbone) => Law::Takeda { backbone, unloading },
        OneOrList::List(backbones) => Law::CoupledTakeda { backbones, unloading },
    }
}

fn bouc_wen(table: &keys::BoucWen, notes: &mut Notes) -> Law {
    let exponent = table.exponent.assumed(OWN_DEFAULT, notes);
    let beta = table.beta.assumed(OWN_DEFAULT, notes);
    Law::BoucWen { backbone: backbone(&table.backbone), shape: BoucWen { exponent, beta }, coupled: false }
}

/// How an `imk` law loses its strength.
pub fn decay(table: &keys::Decay, pre_capping: f64) -> Result<Imk> {
    let capacities = match table.energy_capacity.get() {
        None => [f64::INFINITY; 4],
        Some(EnergyCapacity::ForAll(capacity)) => [capacity.value(); 4],
        Some(EnergyCapacity::ForEach(each)) => [&each.strength, &each.capping, &each.reloading, &each.unloading]
            .map(|capacity| capacity.value().unwrap_or(f64::INFINITY)),
    };
    let [strength_capacity, capping_capacity, reloading_capacity, unloading_capacity] = capacities;
    Ok(Imk {
        pre_capping,
        post_capping: table.post_capping.required()?.value(),
        residual: table.residual.value(),
        ultimate: table.ultimate.value().unwrap_or(f64::INFINITY),
        strength_capacity,
        capping_capacity,
        reloading_capacity,
        unloading_capacity,
    })
}

fn contact(table: &keys::Contact, side: Side) -> Gap {
    Gap {
        stiffness: table.stiffness.value(),
        strength: table.strength.value().unwrap_or(f64::INFINITY),
        gap: table.gap.value(),
        side: if side == Side::Positive { 1.0 } else { -1.0 },
    }
}

/// G A / t of the rubber round a plug of this area.
fn rubber(table: &keys::Rubber, plug: f64) -> Result<f64> {
    one_of(&[&table.area, &table.diameter])?;
    let (area, size) = match table.diameter.value() {
        Some(diameter) => (0.25 * PI * diameter.powi(2), &table.diameter),
        None => (table.area.required()?.value(), &table.area),
    };
    if area < 2.0 * plug {
        return Err(size.error("leaves little rubber round the lead", "check it and `lead_diameter`, which is in m"));
    }
    let modulus = MPA * table.shear_modulus_mpa.value();
    Ok(modulus * (area - plug) / table.rubber_thickness.value())
}

fn lead_rubber(table: &keys::LeadRubber, notes: &mut Notes) -> Result<Law> {
    let plug = 0.25 * PI * table.lead_diameter.value().powi(2);
    let stress = table.lead_yield_mpa.assumed(OWN_DEFAULT, notes);
    let ratio = table.stiffness_ratio.assumed(OWN_DEFAULT, notes);
    // The lead gives the force at zero deformation, and the rubber the slope beyond yield.
    let strength = MPA * stress * plug * ratio / (ratio - 1.0);
    Ok(Law::Bilinear(Backbone { stiffness: ratio * rubber(&table.rubber, plug)?, strength, hardening: 1.0 / ratio }))
}

fn slider(table: &keys::Slider, curvature: f64, notes: &mut Notes) -> Result<Law> {
    let fast = table.friction.value();
    let stiffness = table.stiffness.assumed(OWN_DEFAULT, notes);
    let vertical_stiffness = table.vertical_stiffness.assumed(OWN_DEFAULT, notes);
    let mut friction = Friction { stiffness, vertical_stiffness, fast, slow: fast, rate: 0.0, curvature };
    if table.slow_friction.is_given() || table.rate.is_given() {
        friction.slow = table.slow_friction.required()?.kept_within(0.0..=fast)?;
        friction.rate = table.rate.required()?.value();
    }
    Ok(Law::Friction(friction))
}
