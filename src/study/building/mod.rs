//! `[building]`.

mod storey;

use super::frame::Structure;
use super::item::{Item, Table};
use super::laws;
use super::names::Names;
use super::sections::{self, Defined};
use crate::code::ncse02::{DAMPING_TABLE, ECCENTRICITY, MASONRY_DAMPING, System};
use crate::error::{Place, Result};
use crate::law::Law;
use crate::notes::{Notes, OWN_DEFAULT};
use crate::structure::building::{Building, Expansion, Hysteresis, Isolation, Loops};
use crate::structure::{Behaviour, Frame, Spring};
use crate::text::figure;

const KEYS: [&str; 14] = [
    "plan",
    "ductility",
    "storeys",
    "bays",
    "hysteresis",
    "eccentricity",
    "isolation",
    "system",
    "wall_length",
    "layout",
    "regular",
    "braced",
    "separation",
    "drift_limit",
];
const MOST_STOREYS: usize = 200;
const MOST_JOINTS: usize = 10_000;

/// A building, and where the study defines its parts.
pub struct Plans {
    pub building: Building,
    pub place: Place,
    pub storeys: Vec<Place>,
}

/// What the storeys refer to.
struct Context<'a> {
    /// `[building]`, whose keys stand for those that a storey leaves out.
    shared: &'a Table<'a>,
    sections: &'a Names<Defined>,
    laws: &'a Names<Behaviour>,
    plan: [f64; 2],
    notes: &'a mut Notes,
}

impl Plans {
    /// `frame` has the parts of the `expansion`.
    pub fn structure(&self, expansion: &Expansion, frame: Frame) -> Structure {
        let places =
            expansion.owners.each_ref().map(|owners| owners.iter().map(|&k| self.storeys[k].clone()).collect());
        Structure { frame: frame.into(), place: self.place.clone(), expanded_from: Some("building"), places }
    }
}

pub fn read(root: &Table, notes: &mut Notes) -> Result<Plans> {
    let table = root.require("building")?.table(&[&KEYS[..], &storey::SHARED_KEYS].concat())?;
    let sections = sections::read_all(root, notes)?;
    let laws = laws::read_all(root, &sections, notes)?;
    let (plan, grid) = layout(&table)?;
    let system = system(&table)?;
    let layouts = [("partitioned", 0.05), ("open", 0.04)];
    let damping = match (system, table.optional("layout", |item| item.choice(&layouts))?) {
        (Some(System::Masonry), _) => {
            table.forbid(&["layout"], "on masonry, which table 3.1 takes as partitioned").map(|()| MASONRY_DAMPING)?
        }
        (_, given) => given.unwrap_or_else(|| {
            notes.assume("building.layout", "partitioned, with 5 % damping", DAMPING_TABLE);
            layouts[0].1
        }),
    };
    let most = if system == Some(System::Masonry) { 2.0 } else { 4.0 };
    let mut building = Building {
        storeys: Vec::new(),
        isolation: table.optional("isolation", |item| isolation(item, plan, grid.as_ref(), &laws))?,
        grid,
        hysteresis: hysteresis(&table, notes)?,
        ductility: table
            .require("ductility")?
            .pair(|item| item.usually(1.0..=most, 0.1..=50.0, " (NCSE-02 §3.7.3.1)"))?,
        eccentricity: 0.0,
        damping,
        system,
        regular: table.optional("regular", Item::flag)?,
        braced: table.optional("braced", Item::flag)?.unwrap_or(false),
        is_symmetric: false,
        separation: table.optional("separation", |item| item.pair(separation))?,
        drift_limit: table
            .optional("drift_limit", |item| item.within(1e-4..=0.1, " of a storey's height: 0.01 for 1 %"))?,
    };
    if building.is_plane() {
        table.forbid(&["eccentricity"], "on a plane frame, which cannot twist")?;
    } else {
        let share = |item: &Item| item.within(0.0..=0.25, " of the plan: 0.05 for 1/20");
        building.eccentricity =
            table.assumed("eccentricity", share, (ECCENTRICITY, " of the plan, each way", "NCSE-02 §3.2"), notes)?;
    }

    let context = &mut Context { shared: &table, sections: &sections, laws: &laws, plan, notes };
    let (list, mut tables) = (table.require("storeys")?, Vec::new());
    for item in list.list()? {
        let (storey, own) = storey::read(&item, &building, context)?;
        for _ in 0..own.optional("count", |item| item.whole(1..=MOST_STOREYS as u64))?.unwrap_or(1) {
            building.storeys.push(storey.clone());
            tables.push(own.item.open_table()?);
        }
        let joints = building.grid.as_ref().map_or(1, |grid| grid[0].len() * grid[1].len());
        if building.storeys.len() > MOST_STOREYS.min(MOST_JOINTS / joints) {
            return Err(list.error(
                "makes too large a building",
                format!("the limits are {MOST_STOREYS} storeys and {MOST_JOINTS} joints"),
            ));
        }
    }
    if tables.is_empty() {
        return Err(list.error("is empty", "give the storeys, from the ground up"));
    }
    let is_even =
        |own: &Table| own.get("stiffness").is_some() && storey::UNEVEN.iter().all(|key| own.get(key).is_none());
    building.is_symmetric = building.regular == Some(true) && tables.iter().all(is_even);
    for (index, own) in tables.iter().enumerate() {
        let members = building.members_mass(index);
        match own.get("mass") {
            Some(mass) if mass.is_of_sample() => {
                building.storeys[index].mass = building.storeys[index].mass.max(members)
            }
            Some(mass) if building.storeys[index].mass < members => {
                return Err(mass.error(
                    format!("is less than the {} t of the floor's beams and columns", figure(members)),
                    "give the whole mass, in t",
                ));
            }
            Some(_) => {}
            None => building.storeys[index].mass += members,
        }
    }
    if tables.iter().all(|own| own.get("mass").is_some()) {
        table.forbid(&["loads"], "where every storey gives its `mass`")?;
    }
    sections.warn_of_unused(notes);
    laws.warn_of_unused(notes);
    Ok(Plans { building, place: table.item.place(), storeys: tables.iter().map(|own| own.item.place()).collect() })
}

fn size(item: &Item) -> Result<f64> {
    item.within(0.5..=1000.0, " m")
}

fn separation(item: &Item) -> Result<f64> {
    if item.is_text() {
        item.choice(&[("detached", f64::INFINITY)])
    } else {
        item.within(0.0..=10.0, " m, or \"detached\"")
    }
}

type Grid = [Vec<f64>; 2];

/// The plan's size, and the columns, which stand in its middle.
fn layout(table: &Table) -> Result<([f64; 2], Option<Grid>)> {
    let Some(bays) = table.optional("bays", |item| item.table(&["x", "y"]))? else {
        table.forbid(&["columns", "beams"], "without `bays`")?;
        return Ok((table.require("plan")?.array(size)?, None));
    };
    let mut grid = [vec![0.0], vec![0.0]];
    for (lines, list) in
        grid.iter_mut().zip([Some(bays.require("x")?), bays.get("y")]).filter_map(|(lines, list)| Some((lines, list?)))
    {
        for bay in list.list()? {
            lines.push(lines[lines.len() - 1] + bay.within(0.5..=100.0, " m")?);
        }
        if lines.len() == 1 {
            return Err(list.error("is empty", "give each bay's length; a plane frame leaves `y` out"));
        }
    }
    let extent = grid.each_ref().map(|lines| lines[lines.len() - 1]);
    let plan =
        if extent[1] > 0.0 && table.get("plan").is_none() { extent } else { table.require("plan")?.array(size)? };
    if (0..2).any(|axis| plan[axis] < extent[axis] - 1e-6) {
        return Err(table
            .require("plan")?
            .error(format!("is smaller than the bays, which span {extent:?}"), "enlarge it"));
    }
    (0..2).for_each(|axis| grid[axis].iter_mut().for_each(|at| *at += 0.5 * (plan[axis] - extent[axis])));
    Ok((plan, Some(grid)))
}

fn system(table: &Table) -> Result<Option<System>> {
    let systems = [
        ("masonry", System::Masonry),
        ("concrete_frame", System::ConcreteFrame),
        ("concrete_walls", System::ConcreteWalls([0.0; 2])),
        ("steel_frame", System::SteelFrame),
        ("braced_steel", System::BracedSteel([0.0; 2])),
        ("other", System::Other),
    ];
    let mut system = table.optional("system", |item| item.choice(&systems))?;
    match &mut system {
        Some(System::ConcreteWalls(lengths) | System::BracedSteel(lengths)) => {
            *lengths = table.require("wall_length")?.pair(size)?
        }
        _ => table.forbid(&["wall_length"], "unless `system` is \"concrete_walls\" or \"braced_steel\"")?,
    }
    Ok(system)
}

fn hysteresis(building: &Table, notes: &mut Notes) -> Result<Hysteresis> {
    let (model, table) = building.choice_or_section("hysteresis", "model")?;
    table.allow(&["model", "hardening", "unloading"])?;
    let models = [("takeda", Loops::Takeda), ("bilinear", Loops::Bilinear), ("elastic", Loops::Elastic)];
    let model = model.map(|item| item.choice(&models)).transpose()?;
    let mut hysteresis = Hysteresis { model, hardening: 0.0, unloading: 0.0 };
    let unused = [&[][..], &["unloading"], &["unloading", "hardening"]][model.map_or(0, |model| model as usize)];
    table.forbid(unused, "on this model")?;
    if model.is_none() {
        notes.assume("building.hysteresis", "takeda, or bilinear for steel", OWN_DEFAULT);
    }
    for (key, value, read, usual) in [
        ("hardening", &mut hysteresis.hardening, laws::hardening as fn(&Item) -> Result<f64>, 0.02),
        ("unloading", &mut hysteresis.unloading, laws::unloading, 0.5),
    ] {
        if !unused.contains(&key) {
            *value = table.assumed(key, read, (usual, "", OWN_DEFAULT), notes)?;
        }
    }
    Ok(hysteresis)
}

fn isolation(item: &Item, plan: [f64; 2], columns: Option<&Grid>, laws: &Names<Behaviour>) -> Result<Isolation> {
    let table = item.table(&["law", "mass", "count", "displacement_capacity"])?;
    let named = table.require("law")?;
    let law = laws.find(&named, &[])?;
    if Spring::along(&[0, 1], &law).is_none() && !matches!(law, Behaviour::Nonlinear(Law::Friction(_))) {
        return Err(named.error("names no law of an isolator", "use a bearing's law, `bilinear` or `bouc_wen`"));
    }
    let grid = match columns {
        Some(grid) => {
            table.forbid(&["count"], "on a moment frame, which has one under each column").map(|()| grid.clone())?
        }
        None => {
            let counts: [u64; 2] = table.require("count")?.array(|count| count.whole(2..=30))?;
            [0, 1].map(|axis| (0..counts[axis]).map(|k| plan[axis] * k as f64 / (counts[axis] - 1) as f64).collect())
        }
    };
    Ok(Isolation {
        law,
        mass: table.require("mass")?.positive()?,
        grid,
        displacement_capacity: table.optional("displacement_capacity", |item| item.within(0.001..=5.0, " m"))?,
    })
}
