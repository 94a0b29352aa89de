//! `[building]`.

mod resistance;
mod storey;

use super::form::{At, Number, Placed, Plain, WordOr, forbid};
use super::frame::Structure;
use super::keys::{self, Layout, MOST_STOREYS, Root, STOREY_MODEL};
use super::laws::Definitions;
use super::names::Names;
use crate::code::ncse02::{DAMPING_TABLE, MASONRY_DAMPING, System};
use crate::error::{Place, Result};
use crate::law::Law;
use crate::notes::{Notes, OWN_DEFAULT};
use crate::structure::building::{Building, Expansion, Hysteresis, Isolation, Loops};
use crate::structure::{Behaviour, Frame, Spring};
use crate::text::figure;

use crate::words::say;
use resistance::Context;

const MOST_JOINTS: usize = 10_000;

/// A building, and where the study defines its parts.
pub struct Plans {
    pub building: Building,
    pub place: Place,
    pub storeys: Vec<Place>,
}

impl Plans {
    /// `frame` has the parts of the `expansion`.
    pub fn structure(&self, expansion: &Expansion, frame: Frame) -> Structure {
        let places =
            expansion.owners.each_ref().map(|owners| owners.iter().map(|&k| self.storeys[k].clone()).collect());
        Structure { frame: frame.into(), place: self.place.clone(), expanded_from: Some("building"), places }
    }
}

pub fn build(root: &Root, is_sample: bool, notes: &mut Notes) -> Result<Plans> {
    let table = root.building.required()?;
    let defined = Definitions::of(root, notes)?;
    let (plan, grid) = layout(table)?;
    let system = system(table)?;
    let mut building = Building {
        storeys: Vec::new(),
        damping: damping(table, system, notes)?,
        isolation: table.isolation.build(|own| isolation(own, plan, grid.as_ref(), &defined.laws))?,
        grid,
        hysteresis: hysteresis(&table.hysteresis, notes)?,
        ductility: ductility(table, system)?,
        eccentricity: 0.0,
        system,
        regular: table.regular.value(),
        braced: table.braced,
        is_symmetric: false,
        separation: table.separation.get().map(|both| both.both().map(separation)),
        drift_limit: table.drift_limit.value(),
    };
    if building.is_plane() {
        forbid(&[&table.eccentricity], "on a plane frame, which cannot twist")?;
    } else {
        let words = |share| say!(AssumedEccentricity { share });
        building.eccentricity = table.eccentricity.assumed_as(words, "NCSE-02 §3.2", notes);
    }

    let context = &mut Context { shared: &table.shared, defined: &defined, plan, notes };
    let storeys = add_storeys(&mut building, table, context)?;
    building.is_symmetric = building.regular == Some(true) && storeys.iter().all(|own| storey::is_even(own));
    for (index, own) in storeys.iter().enumerate() {
        count_members_mass(&mut building, index, own, is_sample)?;
    }
    if storeys.iter().all(|own| own.mass.is_given()) {
        forbid(&[&table.shared.loads], "where every storey gives its `mass`")?;
    }
    defined.warn_of_unused(notes);
    Ok(Plans { building, place: table.spot.place(), storeys: storeys.iter().map(|own| own.spot.place()).collect() })
}

/// Returns the table of each storey, from the ground up.
fn add_storeys<'a>(
    building: &mut Building,
    table: &'a keys::Building,
    context: &mut Context,
) -> Result<Vec<&'a keys::Storey>> {
    let joints = building.grid.as_ref().map_or(1, |grid| grid[0].len() * grid[1].len());
    let mut tables = Vec::new();
    for own in table.storeys.iter() {
        let storey = storey::build(own, building, context)?;
        for _ in 0..own.count {
            building.storeys.push(storey.clone());
            tables.push(own);
        }
        if building.storeys.len() > MOST_STOREYS.min(MOST_JOINTS / joints) {
            let remedy = format!("the limits are {MOST_STOREYS} storeys and {MOST_JOINTS} joints");
            return Err(table.storeys.error("makes too large a building", remedy));
        }
    }
    if tables.is_empty() {
        return Err(table.storeys.error("is empty", "give the storeys, from the ground up"));
    }
    Ok(tables)
}

/// A floor's `mass` includes that of its beams and columns, and its `loads` do not.
fn count_members_mass(building: &mut Building, index: usize, table: &keys::Storey, is_sample: bool) -> Result<()> {
    let members = building.members_mass(index);
    let mass = &mut building.storeys[index].mass;
    if !table.mass.is_given() {
        *mass += members;
    } else if is_sample {
        *mass = mass.max(members);
    } else if *mass < members {
        let problem = format!("is less than the {} t of the floor's beams and columns", figure(members));
        return Err(table.mass.error(problem, "give the whole mass, in t"));
    }
    Ok(())
}

/// NCSE-02 table 3.1.
fn damping(table: &keys::Building, system: Option<System>, notes: &mut Notes) -> Result<f64> {
    if system == Some(System::Masonry) {
        forbid(&[&table.layout], "on masonry, which table 3.1 takes as partitioned")?;
        return Ok(MASONRY_DAMPING);
    }
    if !table.layout.is_given() {
        notes.assume(&table.layout.key(), say!(AssumedPartitioned), DAMPING_TABLE);
    }
    Ok(match table.layout.value() {
        Layout::Partitioned => 0.05,
        Layout::Open => 0.04,
    })
}

fn ductility(table: &keys::Building, system: Option<System>) -> Result<[f64; 2]> {
    if system == Some(System::Masonry) {
        for each in table.ductility.both() {
            each.usually(1.0..=2.0, 0.0..=f64::INFINITY)?;
        }
    }
    Ok(table.ductility.value())
}

fn separation<Detached>(given: &WordOr<Detached, Number>) -> f64 {
    match given {
        WordOr::Word(_) => f64::INFINITY,
        WordOr::Other(distance) => distance.value(),
    }
}

type Grid = [Vec<f64>; 2];

/// The plan's size, and the columns, which stand in its middle.
fn layout(table: &keys::Building) -> Result<([f64; 2], Option<Grid>)> {
    let Some(bays) = table.bays.get() else {
        table.spot.forbid_foreign(STOREY_MODEL, "without `bays`")?;
        return Ok((table.plan.required()?.value(), None));
    };
    let mut grid = [column_lines(&bays.x)?, bays.y.build(column_lines)?.unwrap_or(vec![0.0])];
    let extent = grid.each_ref().map(|lines| lines[lines.len() - 1]);
    let plan = if bays.y.is_given() { table.plan.value().unwrap_or(extent) } else { table.plan.required()?.value() };
    for axis in 0..2 {
        if plan[axis] < extent[axis] - 1e-6 {
            return Err(table.plan.error(format!("is smaller than the bays, which span {extent:?}"), "enlarge it"));
        }
        grid[axis].iter_mut().for_each(|at| *at += 0.5 * (plan[axis] - extent[axis]));
    }
    Ok((plan, Some(grid)))
}

fn column_lines(bays: &At<Vec<Number>>) -> Result<Vec<f64>> {
    if bays.is_empty() {
        return Err(bays.error("is empty", "give each bay's length; a plane frame leaves `y` out"));
    }
    let mut lines = vec![0.0];
    for bay in bays.value() {
        lines.push(lines[lines.len() - 1] + bay);
    }
    Ok(lines)
}

fn system(table: &keys::Building) -> Result<Option<System>> {
    let mut system = table.system.value();
    match &mut system {
        Some(System::ConcreteWalls(lengths) | System::BracedSteel(lengths)) => {
            *lengths = table.wall_length.required()?.value()
        }
        _ => forbid(&[&table.wall_length], "unless `system` is \"concrete_walls\" or \"braced_steel\"")?,
    }
    Ok(system)
}

fn hysteresis(table: &keys::Hysteresis, notes: &mut Notes) -> Result<Hysteresis> {
    match table.model.get() {
        Some(model) => table.spot.forbid_foreign(model.word(), "on this model")?,
        None => notes.assume(&table.spot.key(), say!(AssumedHysteresis), OWN_DEFAULT),
    }
    let model = table.model.value();
    let mut hysteresis = Hysteresis { model, hardening: 0.0, unloading: 0.0 };
    if model != Some(Loops::Elastic) {
        hysteresis.hardening = table.hardening.assumed(OWN_DEFAULT, notes);
    }
    if matches!(model, None | Some(Loops::Takeda)) {
        hysteresis.unloading = table.unloading.assumed(OWN_DEFAULT, notes);
    }
    Ok(hysteresis)
}

fn isolation(
    table: &keys::Isolation,
    plan: [f64; 2],
    columns: Option<&Grid>,
    laws: &Names<Behaviour>,
) -> Result<Isolation> {
    let law = laws.find(&table.law)?;
    if Spring::along(&[0, 1], &law).is_none() && !matches!(law, Behaviour::Nonlinear(Law::Friction(_))) {
        return Err(table.law.error("names no law of an isolator", "use a bearing's law, `bilinear` or `bouc_wen`"));
    }
    let grid = match columns {
        Some(grid) => {
            forbid(&[&table.count], "on a moment frame, which has one under each column")?;
            grid.clone()
        }
        None => {
            let counts = table.count.required()?;
            [0, 1].map(|axis| (0..counts[axis]).map(|k| plan[axis] * k as f64 / (counts[axis] - 1) as f64).collect())
        }
    };
    Ok(Isolation { law, mass: table.mass.value(), grid, displacement_capacity: table.displacement_capacity.value() })
}
