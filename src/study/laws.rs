//! `[laws.NAME]`.

use std::f64::consts::PI;

use super::item::{Item, Table, same_choice};
use super::names::Names;
use super::sections::Defined;
use crate::error::Result;
use crate::law::{Backbone, BoucWen, Friction, Gap, Imk, Law, Viscous};
use crate::notes::{Notes, OWN_DEFAULT};
use crate::section::MPA;
use crate::structure::{Behaviour, NOMINAL_RUBBER};

/// What a link's direction may be, besides a stiffness or a law.
pub const KEYWORDS: [&str; 2] = ["rigid", "free"];
pub const CAPACITIES: [&str; 4] = ["strength", "capping", "reloading", "unloading"];

type Reader = fn(&Table, &mut Context) -> Result<Behaviour>;

struct Context<'a> {
    sections: &'a Names<Defined>,
    notes: &'a mut Notes,
}

const BACKBONE: &[&str] = &["stiffness", "strength", "hardening"];
const CONTACT: &[&str] = &["stiffness", "strength", "gap"];
const RUBBER: &[&str] = &["shear_modulus_mpa", "rubber_thickness", "area", "diameter"];
const SLIDER: &[&str] = &["stiffness", "vertical_stiffness", "friction", "slow_friction", "rate"];
/// The keys that a kind shares with others, its own, and its reader.
type Kind = (&'static [&'static str], &'static [&'static str], Reader);
const KINDS: [(&str, Kind); 14] = [
    ("bilinear", (BACKBONE, &[], bilinear)),
    ("takeda", (BACKBONE, &["unloading"], takeda)),
    ("menegotto_pinto", (BACKBONE, &[], |table, _| nonlinear(Law::MenegottoPinto(backbone(table)?)))),
    ("bouc_wen", (BACKBONE, &["exponent", "beta"], bouc_wen)),
    ("imk", (BACKBONE, &["pre_capping", "post_capping", "residual", "ultimate", "energy_capacity"], imk)),
    ("fibre", (&[], &["section", "length"], fibre)),
    ("gap", (CONTACT, &["side"], |table, _| nonlinear(Law::Gap(gap(table)?)))),
    ("shear_key", (CONTACT, &[], |table, _| nonlinear(Law::ShearKey(contact(table, 1.0)?)))),
    ("backfill", (CONTACT, &["side"], |table, _| table.require("strength").and(nonlinear(Law::Backfill(gap(table)?))))),
    ("viscous", (&[], &["stiffness", "coefficient", "exponent"], viscous)),
    ("elastomeric", (RUBBER, &[], |table, _| Ok(Behaviour::Elastic(NOMINAL_RUBBER * rubber(table, 0.0)?)))),
    ("lead_rubber", (RUBBER, &["lead_diameter", "lead_yield_mpa", "stiffness_ratio"], lead_rubber)),
    ("flat_slider", (SLIDER, &[], |table, context| slider(table, 0.0, context))),
    (
        "friction_pendulum",
        (SLIDER, &["radius"], |table, context| {
            slider(table, 1.0 / table.require("radius")?.within(0.1..=100.0, " m")?, context)
        }),
    ),
];

/// The study's laws, none of which may hide a keyword.
pub fn read_all(root: &Table, sections: &Names<Defined>, notes: &mut Notes) -> Result<Names<Behaviour>> {
    Names::of_tables("law", &root.open_section("laws")?, |name, item| {
        if KEYWORDS.iter().any(|keyword| same_choice(keyword, name)) {
            return Err(
                item.error(format!("takes the name `{name}`, which has its own meaning in a link"), "rename the law")
            );
        }
        let table = item.open_table()?;
        let allow = |keys: &[&str]| table.allow(&[&["kind"], keys].concat());
        if table.get("kind").is_none() {
            // It may be there, misspelt.
            allow(&KINDS.map(|(_, (shared, own, _))| [shared, own].concat()).concat())?;
        }
        let (shared, own, read) = table.require("kind")?.choice(&KINDS)?;
        allow(&[shared, own].concat())?;
        read(&table, &mut Context { sections, notes })
    })
}

fn nonlinear(law: Law) -> Result<Behaviour> {
    Ok(Behaviour::Nonlinear(law))
}

pub fn hardening(item: &Item) -> Result<f64> {
    item.such_that(|share| (0.0..1.0).contains(&share), "a share of the stiffness, from 0 to below 1: 0.02 for 2 %")
}

pub fn unloading(item: &Item) -> Result<f64> {
    item.within(0.0..=1.0, "; 0.3 to 0.5 is usual")
}

fn backbone(table: &Table) -> Result<Backbone> {
    Ok(Backbone {
        stiffness: table.require("stiffness")?.positive()?,
        strength: table.require("strength")?.positive()?,
        hardening: table.optional("hardening", hardening)?.unwrap_or(0.0),
    })
}

/// One for each of two directions, if the law gives two stiffnesses or strengths.
fn backbones(table: &Table) -> Result<Option<[Backbone; 2]>> {
    let (stiffness, strength) = (table.require("stiffness")?, table.require("strength")?);
    if !stiffness.is_list() && !strength.is_list() {
        return Ok(None);
    }
    let (stiffness, strength) = (stiffness.pair(Item::positive)?, strength.pair(Item::positive)?);
    let hardening = table.optional("hardening", hardening)?.unwrap_or(0.0);
    Ok(Some([0, 1].map(|axis| Backbone { stiffness: stiffness[axis], strength: strength[axis], hardening })))
}

fn bilinear(table: &Table, _: &mut Context) -> Result<Behaviour> {
    nonlinear(
        backbones(table)?.map_or_else(|| backbone(table).map(Law::Bilinear), |pair| Ok(Law::EllipticBilinear(pair)))?,
    )
}

fn takeda(table: &Table, _: &mut Context) -> Result<Behaviour> {
    let (pair, unloading) = (backbones(table)?, unloading(&table.require("unloading")?)?);
    nonlinear(match pair {
        Some(backbones) => Law::CoupledTakeda { backbones, unloading },
        None => Law::Takeda { backbone: backbone(table)?, unloading },
    })
}

fn bouc_wen(table: &Table, context: &mut Context) -> Result<Behaviour> {
    let shape = BoucWen {
        exponent: table.assumed(
            "exponent",
            |item| item.within(1.0..=25.0, ""),
            (2.0, "", OWN_DEFAULT),
            context.notes,
        )?,
        beta: table.assumed(
            "beta",
            |item| item.within(0.5..=1.0, "; gamma is 1 less it"),
            (0.5, "", OWN_DEFAULT),
            context.notes,
        )?,
    };
    nonlinear(Law::BoucWen { backbone: backbone(table)?, shape, coupled: false })
}

fn imk(table: &Table, _: &mut Context) -> Result<Behaviour> {
    nonlinear(Law::Imk(backbone(table)?, decay(table, table.require("pre_capping")?.non_negative()?)?))
}

/// How an `imk` law loses its strength.
pub fn decay(table: &Table, pre_capping: f64) -> Result<Imk> {
    let mut capacities = [f64::INFINITY; 4];
    match table.get("energy_capacity") {
        Some(item) if item.is_table() => {
            let each = item.table(&CAPACITIES)?;
            for (capacity, key) in capacities.iter_mut().zip(CAPACITIES) {
                *capacity = each.optional(key, Item::positive)?.unwrap_or(f64::INFINITY);
            }
        }
        Some(item) => capacities = [item.positive()?; 4],
        None => {}
    }
    let [strength_capacity, capping_capacity, reloading_capacity, unloading_capacity] = capacities;
    Ok(Imk {
        pre_capping,
        post_capping: table.require("post_capping")?.positive()?,
        residual: table
            .optional("residual", |item| item.within(0.0..=1.0, ", as a share of the strength"))?
            .unwrap_or(0.0),
        ultimate: table.optional("ultimate", Item::positive)?.unwrap_or(f64::INFINITY),
        strength_capacity,
        capping_capacity,
        reloading_capacity,
        unloading_capacity,
    })
}

fn fibre(table: &Table, context: &mut Context) -> Result<Behaviour> {
    let item = table.require("section")?;
    let section = context.sections.find(&item, &[])?.shaped(&item)?;
    nonlinear(Law::Fibre(Box::new(section.fibre_hinge(table.require("length")?.within(0.001..=50.0, " m")?))))
}

fn contact(table: &Table, side: f64) -> Result<Gap> {
    Ok(Gap {
        stiffness: table.require("stiffness")?.positive()?,
        strength: table.optional("strength", Item::positive)?.unwrap_or(f64::INFINITY),
        gap: table.require("gap")?.such_that(|gap| gap >= 0.0, "zero or greater: `side` says which way it closes")?,
        side,
    })
}

fn gap(table: &Table) -> Result<Gap> {
    contact(table, table.require("side")?.choice(&[("positive", 1.0), ("negative", -1.0)])?)
}

fn viscous(table: &Table, _: &mut Context) -> Result<Behaviour> {
    nonlinear(Law::Viscous(Viscous {
        stiffness: table.require("stiffness")?.positive()?,
        coefficient: table.require("coefficient")?.positive()?,
        exponent: table.require("exponent")?.within(0.01..=3.0, "")?,
    }))
}

/// G A / t of the rubber round a plug of this area.
fn rubber(table: &Table, plug: f64) -> Result<f64> {
    let (area, item) = match table.one_of(&["area", "diameter"])? {
        ("area", item) => (item.within(0.001..=20.0, " m^2")?, item),
        (_, item) => (0.25 * PI * item.within(0.03..=5.0, " m")?.powi(2), item),
    };
    if area < 2.0 * plug {
        return Err(item.error("leaves little rubber round the lead", "check it and `lead_diameter`, which is in m"));
    }
    let modulus = MPA * table.require("shear_modulus_mpa")?.usually(0.1..=5.0, 0.005..=50.0, " MPa")?;
    Ok(modulus * (area - plug)
        / table.require("rubber_thickness")?.within(0.002..=2.0, " m: all the layers together")?)
}

fn lead_rubber(table: &Table, context: &mut Context) -> Result<Behaviour> {
    let plug = 0.25 * PI * table.require("lead_diameter")?.within(0.005..=1.0, " m")?.powi(2);
    let stress = table.assumed(
        "lead_yield_mpa",
        |item| item.usually(1.0..=30.0, 0.05..=200.0, " MPa"),
        (10.0, " MPa", OWN_DEFAULT),
        context.notes,
    )?;
    let ratio = table.assumed(
        "stiffness_ratio",
        |item| item.within(1.5..=1000.0, ""),
        (10.0, "", OWN_DEFAULT),
        context.notes,
    )?;
    // The lead gives the force at zero deformation, and the rubber the slope beyond yield.
    let strength = MPA * stress * plug * ratio / (ratio - 1.0);
    nonlinear(Law::Bilinear(Backbone { stiffness: ratio * rubber(table, plug)?, strength, hardening: 1.0 / ratio }))
}

fn slider(table: &Table, curvature: f64, context: &mut Context) -> Result<Behaviour> {
    let fast = table.require("friction")?.usually(0.0..=1.0, 0.0..=5.0, ": 0.05 for 5 %")?;
    let (slow, rate) = match table.get("slow_friction").or(table.get("rate")) {
        Some(_) => (
            table.require("slow_friction")?.kept_within(0.0..=fast, ": not above `friction`")?,
            table.require("rate")?.usually(0.1..=1000.0, 1e-3..=1e5, " s/m")?,
        ),
        None => (fast, 0.0),
    };
    let stiffness = table.assumed("stiffness", Item::positive, (5e5, " kN/m", OWN_DEFAULT), context.notes)?;
    let vertical_stiffness =
        table.assumed("vertical_stiffness", Item::positive, (1e7, " kN/m", OWN_DEFAULT), context.notes)?;
    nonlinear(Law::Friction(Friction { stiffness, vertical_stiffness, fast, slow, rate, curvature }))
}
