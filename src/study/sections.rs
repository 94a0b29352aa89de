//! `[sections.NAME]`: elastic properties, or a shape with its materials.

use std::sync::Arc;

use super::item::{Item, Table};
use super::names::Names;
use crate::error::Result;
use crate::notes::{Notes, OWN_DEFAULT};
use crate::section::{
    Bars, Elastic, Hoops, MEAN_MARGIN, MPA, Material, Outline, PEAK_STRAIN, Profile, Rebar, Reinforced, Section, Steel,
};
use crate::text::figure;

pub const ELASTIC_KEYS: [&str; 7] = ["e_mpa", "g_mpa", "area", "iy", "iz", "j", "mass_per_length"];
const CONCRETE_KEYS: [&str; 5] = ["cover", "concrete", "steel", "bars", "hoops"];
/// Each shape's own keys, and whether it is of concrete.
const SHAPES: [(&str, (&[&str], bool)); 7] = [
    ("circular", (&["diameter"], true)),
    ("rectangular", (&["depth", "width"], true)),
    ("hollow_circular", (&["diameter", "wall"], true)),
    ("hollow_rectangular", (&["depth", "width", "wall"], true)),
    ("steel_tube", (&["diameter", "wall"], false)),
    ("steel_box", (&["depth", "width", "wall"], false)),
    ("steel_i", (&["depth", "width", "flange", "web"], false)),
];
const REBARS: [(&str, Rebar); 2] =
    [("B500SD", Rebar::grade(500.0 * MPA, 575.0 * MPA)), ("B400SD", Rebar::grade(400.0 * MPA, 480.0 * MPA))];
const STEELS: [(&str, f64); 5] = [("S235", 235.0), ("S275", 275.0), ("S355", 355.0), ("S420", 420.0), ("S460", 460.0)];
/// f_ck: those of EN 1992-1-1 table 3.1.
const STRENGTHS: std::ops::RangeInclusive<f64> = 12.0..=90.0;
/// f_cm: up to that of the strongest column that the model has been compared with.
const MEAN_STRENGTHS: std::ops::RangeInclusive<f64> = 15.0..=120.0;
const MOST_STEEL: f64 = 0.1;

#[derive(Clone)]
pub enum Defined {
    Elastic(Elastic),
    Shaped(Arc<Section>),
}

impl Defined {
    pub fn elastic(&self) -> Elastic {
        match self {
            Self::Elastic(section) => *section,
            Self::Shaped(section) => section.gross(),
        }
    }

    /// `item` names it.
    pub fn shaped(self, item: &Item) -> Result<Arc<Section>> {
        match self {
            Self::Shaped(section) => Ok(section),
            Self::Elastic(_) => Err(item.error(
                "is a section with elastic properties alone, from which no strength follows",
                "describe it by its `shape` and materials; docs/sections.md has the keys",
            )),
        }
    }
}

pub fn read_all(root: &Table, notes: &mut Notes) -> Result<Names<Defined>> {
    Names::of_tables("section", &root.open_section("sections")?, |name, item| read(name, item, notes))
}

pub fn read(name: &str, item: &Item, notes: &mut Notes) -> Result<Defined> {
    let table = item.open_table()?;
    let Some(shape) = table.get("shape") else {
        if ["diameter", "depth", "bars"].iter().any(|key| table.get(key).is_some()) {
            table.allow(&[&["shape"][..], &CONCRETE_KEYS, &SHAPES.map(|(_, (keys, _))| keys).concat()].concat())?;
            table.require("shape")?;
        }
        return elastic(item).map(Defined::Elastic);
    };
    let (keys, is_concrete) = shape.choice(&SHAPES)?;
    table.allow(&[&["shape"][..], keys, if is_concrete { &CONCRETE_KEYS } else { &["steel"] }].concat())?;
    let size = |key| table.require(key)?.within(0.05..=40.0, " m");
    let outline = if keys[0] == "diameter" {
        Outline::Circle(size("diameter")?)
    } else {
        Outline::Rectangle([size("depth")?, size("width")?])
    };
    let plate = |key, across: f64| {
        let wanted = format!("in m, from 0.001 to below {}", figure(0.5 * across));
        table.require(key)?.such_that(|thickness| (0.001..0.5 * across).contains(&thickness), wanted)
    };
    let wall = keys.contains(&"wall").then(|| plate("wall", outline.least_size())).transpose()?;
    let material = if is_concrete {
        Material::Concrete(reinforced(name, &table, outline, wall, notes)?)
    } else {
        let profile = match wall {
            Some(wall) => Profile::Closed(wall),
            None => Profile::I { flange: plate("flange", outline.size(0))?, web: plate("web", outline.size(1))? },
        };
        let steel = table.require("steel")?;
        let fyn = if steel.is_text() {
            steel.choice(&STEELS)?
        } else {
            steel.table(&["fyn_mpa"])?.require("fyn_mpa")?.usually(150.0..=1000.0, 20.0..=2000.0, " MPa")?
        };
        let section = Steel { outline, profile, fyn: fyn * MPA };
        let [slenderness, compact] = section.slenderness();
        if slenderness > compact {
            notes.assume("sections.*.shape", "plates without stiffeners", "EN 1993-1-5 §4.4; EN 1993-1-6");
        }
        Material::Steel(section)
    };
    Ok(Defined::Shaped(Arc::new(Section { name: name.into(), material })))
}

fn elastic(item: &Item) -> Result<Elastic> {
    let table = item.table(&ELASTIC_KEYS)?;
    let positive = |key| table.require(key)?.positive();
    Ok(Elastic {
        young: MPA * positive("e_mpa")?,
        shear: MPA * positive("g_mpa")?,
        area: positive("area")?,
        iy: positive("iy")?,
        iz: positive("iz")?,
        j: positive("j")?,
        mass_per_length: table.optional("mass_per_length", Item::non_negative)?.unwrap_or(0.0),
    })
}

pub fn fck(item: &Item) -> Result<f64> {
    Ok(MPA * item.usually(STRENGTHS, 0.01..=200.0, " MPa")?)
}

fn reinforced(name: &str, table: &Table, outline: Outline, wall: Option<f64>, notes: &mut Notes) -> Result<Reinforced> {
    let fcm = match table.require("concrete")?.table(&["fck_mpa", "fcm_mpa"])?.one_of(&["fck_mpa", "fcm_mpa"])? {
        ("fck_mpa", item) => fck(&item)? + MEAN_MARGIN,
        (_, item) => MPA * item.usually(MEAN_STRENGTHS, 2.0..=208.0, " MPa")?,
    };
    let steel = rebar(&table.require("steel")?, notes)?;
    let hoops = hoops(&table.require("hoops")?, outline, wall.is_some(), steel, notes)?;
    let thickness = wall.unwrap_or(outline.least_size());
    let most = 0.4 * thickness - hoops.diameter;
    let cover = table.require("cover")?.such_that(
        |cover| if table.item.is_of_sample() { 1e-4..=most } else { 0.005..=most.min(0.3) }.contains(&cover),
        "in m, from 0.005 to 0.3, and leave room for a core",
    )?;
    let item = table.require("bars")?;
    let layers = if item.is_list() { item.list()? } else { vec![item.clone()] };
    // A hollow section's bars stay within its wall, and a solid one's short of its centre.
    let room = [cover + hoops.diameter, wall.map_or(0.5 * thickness, |wall| wall - cover)];
    let bars = layers.iter().map(|layer| bars(layer, outline, room)).collect::<Result<Vec<_>>>()?;
    let section = Reinforced { outline, wall, cover, fcm, steel, bars, hoops };
    if !(1e-9..MOST_STEEL * (outline.area() - wall.map_or(0.0, |wall| outline.inset(wall).area())))
        .contains(&section.bar_area())
    {
        return Err(item.error(
            "must take some of the section's area, and under 10 %",
            "check `count`, `diameter_mm` and the section's size in m",
        ));
    }
    notes.assume(
        "sections.*.concrete",
        "cover follows annex 3's curve without confinement, and spalls at 0.0035",
        "stands in for EHE figure 21.3.3",
    );
    if section.unconfined().peak_strain > PEAK_STRAIN {
        notes.assume("sections.*.concrete.peak_strain", "r <= 0.8 + f_cm/17", "Collins and Mitchell (1991)");
    }
    if section.fck() > STRENGTHS.end() * MPA {
        notes.warn(format!(
            "section `{name}` has f_ck above {} MPa, where the rules for its design resistances end",
            STRENGTHS.end()
        ));
    }
    note_effectiveness(name, &section, notes);
    Ok(section)
}

fn note_effectiveness(name: &str, section: &Reinforced, notes: &mut Notes) {
    let derived = section.derived_effectiveness();
    match section.hoops.effectiveness {
        None => notes.assume(
            "sections.*.hoops.effectiveness",
            "from the legs and the spacing; 1, for hoops that meet the detailing rules",
            "EN 1998-1 §5.4.3.2.2; NCSP-07 §A3.4",
        ),
        // A value that was rounded to two places is not above it.
        Some(given) if given > derived + 0.005 => notes.warn(format!(
            "section `{name}` has `hoops.effectiveness` = {given}, above the {derived:.2} that its legs and spacing give"
        )),
        Some(_) => {}
    }
}

fn rebar(item: &Item, notes: &mut Notes) -> Result<Rebar> {
    if item.is_text() {
        let steel = item.choice(&REBARS).map_err(|mut error| {
            error.remedy += "; for another steel, write { fym_mpa, fmax_mpa, eps_max }";
            error
        })?;
        let [fyk, fmax] = [steel.fym, steel.fmax].map(|stress| (stress / Rebar::MEAN / MPA).round());
        notes.assume(
            "sections.*.steel",
            format!("f_yk {fyk} MPa, f_max,k {fmax} MPa, eps_max,k {}", Rebar::DUCTILE_STRAIN),
            "Código Estructural",
        );
        return Ok(steel);
    }
    let table = item.table(&["fym_mpa", "fmax_mpa", "eps_max"])?;
    let fym = yield_stress(&table.require("fym_mpa")?)?;
    let fmax =
        MPA * table.require("fmax_mpa")?.kept_within(fym / MPA..=2.0 * fym / MPA, " MPa: not below `fym_mpa`")?;
    let eps_max = table.require("eps_max")?.usually(
        0.016..=0.25,
        0.0151..=1.0,
        ", a strain beyond the 0.015 at which hardening starts",
    )?;
    Ok(Rebar { fym, fmax, eps_max })
}

fn yield_stress(item: &Item) -> Result<f64> {
    Ok(MPA * item.usually(150.0..=1500.0, 20.0..=3000.0, " MPa")?)
}

fn diameter(table: &Table) -> Result<f64> {
    Ok(1e-3 * table.require("diameter_mm")?.within(2.0..=100.0, ": it is in millimetres")?)
}

/// The layer lies between the two distances of `room` from the outer face.
fn bars(item: &Item, outline: Outline, room: [f64; 2]) -> Result<Bars> {
    let table = item.table(&["count", "diameter_mm", "inset", "along_depth"])?;
    let (count, diameter) = (table.require("count")?.whole(4..=5000)? as usize, diameter(&table)?);
    let [nearest, deepest] = [room[0] + 0.5 * diameter, room[1] - 0.5 * diameter];
    if nearest > deepest {
        return Err(
            item.error("does not fit within the cover and the hoops", "check the sizes: the section's are in m")
        );
    }
    let wanted = format!("from {} to {} m, from the outer face to the bars' centres", figure(nearest), figure(deepest));
    let inset = table
        .optional("inset", |item| match item.is_of_sample() {
            true => item.kept_within(nearest - 1e-4..=deepest, ""),
            false => item.such_that(|inset| (nearest - 1e-4..=deepest).contains(&inset), wanted),
        })?
        .unwrap_or(nearest);
    let Outline::Rectangle([depth, width]) = outline.inset(inset) else {
        table.forbid(&["along_depth"], "in a round section")?;
        return Ok(Bars { count, diameter, inset, along_depth: 0 });
    };
    if count % 2 == 1 {
        return Err(table
            .require("count")?
            .error("is odd, and opposite faces must have the same bars", "give an even number"));
    }
    let even = (((count / 2) as f64 * depth / (depth + width)).round() as usize + 1).clamp(2, count / 2);
    let along_depth =
        table.optional("along_depth", |item| item.whole(2..=count as u64 / 2))?.map_or(even, |bars| bars as usize);
    Ok(Bars { count, diameter, inset, along_depth })
}

fn hoops(item: &Item, outline: Outline, hollow: bool, steel: Rebar, notes: &mut Notes) -> Result<Hoops> {
    let table = item.table(&[
        "diameter_mm",
        "spacing",
        "fym_mpa",
        "legs",
        "effectiveness",
        "tie_spacing",
        "confined_length",
        "spacing_beyond",
    ])?;
    let diameter = diameter(&table)?;
    let spacing = |item: &Item| item.kept_within(diameter..=2.0, " m");
    let count = |item: &Item| item.whole(2..=200).map(|legs| legs as usize);
    let round = matches!(outline, Outline::Circle(_));
    let legs = table.optional("legs", |item| {
        if item.is_list() && !round { item.array(count) } else { count(item).map(|legs| [legs; 2]) }
    })?;
    if legs.is_none() && (hollow || !round) {
        notes.assume("sections.*.hoops.legs", "2 each way: one hoop", OWN_DEFAULT);
    }
    let effectiveness = table.optional("effectiveness", |item| item.kept_within(0.0..=1.0, ""))?;
    if !hollow {
        table.forbid(&["tie_spacing"], "in a solid section, where `legs` counts the ties")?;
    } else if table.get("tie_spacing").is_none() {
        notes.assume("sections.*.hoops.tie_spacing", "no ties across the wall, so it is not confined", OWN_DEFAULT);
    }
    let beyond = table.get("confined_length").or(table.get("spacing_beyond")).map(|_| {
        Ok((table.require("confined_length")?.within(0.01..=200.0, " m")?, spacing(&table.require("spacing_beyond")?)?))
    });
    Ok(Hoops {
        diameter,
        spacing: spacing(&table.require("spacing")?)?,
        fym: table.optional("fym_mpa", yield_stress)?.unwrap_or(steel.fym),
        legs: legs.unwrap_or([2; 2]),
        effectiveness,
        tie_spacing: table.optional("tie_spacing", spacing)?,
        beyond: beyond.transpose()?,
    })
}
