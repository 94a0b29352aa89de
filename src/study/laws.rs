//! `[laws.NAME]`.

use super::item::{Item, Table};
use crate::error::Result;
use crate::law::{Backbone, Gap, Law, Viscous};

type Reader = fn(&Table) -> Result<Law>;

const KINDS: [(&str, (&[&str], Reader)); 5] = [
    ("bilinear", (&["strength", "hardening"], |table| backbone(table).map(Law::Bilinear))),
    ("takeda", (&["strength", "hardening", "unloading"], takeda)),
    ("menegotto_pinto", (&["strength", "hardening"], |table| backbone(table).map(Law::MenegottoPinto))),
    ("gap", (&["gap", "side", "strength"], gap)),
    ("viscous", (&["coefficient", "exponent"], viscous)),
];

pub fn read(item: &Item) -> Result<Law> {
    let table = item.open_table()?;
    let allow = |keys: &[&str]| table.allow(&[&["kind", "stiffness"], keys].concat());
    if table.get("kind").is_none() {
        // It may be there, misspelt.
        allow(&KINDS.map(|(_, (keys, _))| keys).concat())?;
    }
    let (keys, read) = table.require("kind")?.choice(&KINDS)?;
    allow(keys)?;
    read(&table)
}

fn stiffness(table: &Table) -> Result<f64> {
    table.require("stiffness")?.positive()
}

fn backbone(table: &Table) -> Result<Backbone> {
    let share = |item: &Item| {
        item.such_that(|share| (0.0..1.0).contains(&share), "a share of the stiffness, from 0 to below 1: 0.02 for 2 %")
    };
    Ok(Backbone {
        stiffness: stiffness(table)?,
        strength: table.require("strength")?.positive()?,
        hardening: table.optional("hardening", share)?.unwrap_or(0.0),
    })
}

fn takeda(table: &Table) -> Result<Law> {
    Ok(Law::Takeda {
        backbone: backbone(table)?,
        unloading: table.require("unloading")?.within(0.0..=1.0, "; 0.3 to 0.5 is usual")?,
    })
}

fn gap(table: &Table) -> Result<Law> {
    Ok(Law::Gap(Gap {
        stiffness: stiffness(table)?,
        strength: table.optional("strength", Item::positive)?.unwrap_or(f64::INFINITY),
        gap: table.require("gap")?.such_that(|gap| gap >= 0.0, "zero or greater: `side` says which way it closes")?,
        side: table.require("side")?.choice(&[("positive", 1.0), ("negative", -1.0)])?,
    }))
}

fn viscous(table: &Table) -> Result<Law> {
    Ok(Law::Viscous(Viscous {
        stiffness: stiffness(table)?,
        coefficient: table.require("coefficient")?.positive()?,
        exponent: table.require("exponent")?.within(0.01..=3.0, "")?,
    }))
}
