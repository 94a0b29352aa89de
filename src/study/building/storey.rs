//! An item of `building.storeys`.

use super::{Context, size};
use crate::code::G;
use crate::code::ncse02::{SNOW, System, USES};
use crate::error::Result;
use crate::law::Backbone;
use crate::notes::OWN_DEFAULT;
use crate::structure::building::{Building, Hinges, Line, Loops, Member, Resistance, Storey};
use crate::structure::{Behaviour, Spring};
use crate::study::item::{Item, Table};
use crate::study::sections::Defined;

/// Those that `[building]` may give for every storey.
pub const SHARED_KEYS: [&str; 3] = ["loads", "columns", "beams"];
const TOTALS: [&str; 4] = ["stiffness", "strength", "stiffness_centre", "torsional_stiffness"];
/// Those of the storey model alone.
const SHAPE: [&str; 4] = ["lines", "plan", "corner", "gyration_radius"];
/// Any of these gives a storey a twist of its own.
pub const UNEVEN: [&str; 6] =
    ["stiffness_centre", "torsional_stiffness", "centre", "plan", "corner", "gyration_radius"];
const MOST_LINES: usize = 200;

/// Its mass lacks the members' if it comes from loads.
pub fn read<'a>(item: &Item<'a>, building: &Building, context: &mut Context) -> Result<(Storey, Table<'a>)> {
    let table = item.table(&[&["height", "count", "mass", "centre"][..], &SHARED_KEYS, &TOTALS, &SHAPE].concat())?;
    match building.grid {
        Some(_) => table.forbid(&[TOTALS, SHAPE].concat(), "on a moment frame, which has `bays`")?,
        None => table.forbid(&["columns", "beams"], "without `building.bays`")?,
    }
    if building.is_plane() {
        table.forbid(&["centre"], "on a plane frame")?;
    }
    let sizes = table.optional("plan", |item| item.array(size))?.unwrap_or(context.plan);
    let corner = table.optional("corner", |item| item.array(|at| at.within(-1e3..=1e3, " m")))?;
    let corner = corner.unwrap_or([0, 1].map(|axis| 0.5 * (context.plan[axis] - sizes[axis])));
    let plan = [0, 1].map(|axis| [corner[axis], corner[axis] + sizes[axis]]);
    let mass = match table
        .get("mass")
        .or(table.get("loads"))
        .and(Some(&table))
        .map(|own| own.one_of(&["mass", "loads"]))
        .transpose()?
    {
        Some(("mass", item)) => item.positive()?,
        Some((_, item)) => loads(&item, sizes)?,
        None => loads(
            &context.shared.get("loads").map_or_else(|| table.one_of(&["mass", "loads"]).map(|given| given.1), Ok)?,
            sizes,
        )?,
    };
    let even = libm::hypot(sizes[0], sizes[1]) / 12f64.sqrt();
    let storey = Storey {
        height: table.require("height")?.within(0.5..=50.0, " m")?,
        plan,
        mass,
        centre: point(&table, "centre", plan)?,
        gyration: table
            .optional("gyration_radius", |item| item.within(0.01 * even..=2.0 * even, " m, for this plan"))?
            .unwrap_or(even),
        resistance: match building.grid {
            Some(_) => Resistance::Members(Box::new(members(&table, building, context)?)),
            None if table.one_of(&["stiffness", "lines"])?.0 == "stiffness" => {
                Resistance::Lines(totals(&table, plan, building, context)?)
            }
            None => table
                .forbid(&TOTALS, "beside `lines`")
                .and(lines(&table, plan, building, context))
                .map(Resistance::Lines)?,
        },
    };
    Ok((storey, table))
}

fn within(item: &Item, [low, high]: [f64; 2]) -> Result<f64> {
    item.kept_within(low..=high, " m: within the plan, from its corner")
}

/// The plan's middle unless it is given.
fn point(table: &Table, key: &str, plan: [[f64; 2]; 2]) -> Result<[f64; 2]> {
    let Some(item) = table.get(key) else {
        return Ok(plan.map(|[low, high]| 0.5 * (low + high)));
    };
    let items = item.array::<f64, 2>(Item::number).and(item.list())?;
    Ok([within(&items[0], plan[0])?, within(&items[1], plan[1])?])
}

/// The mass that NCSE-02 §3.2 takes of them.
fn loads(item: &Item, [length, width]: [f64; 2]) -> Result<f64> {
    let table = item.table(&["dead", "live", "use", "partitions", "snow", "water", "weight"])?;
    let pressure = |item: &Item| item.usually(0.0..=200.0, 0.0..=1e5, " kN/m^2");
    let mut load = table.require("dead")?.usually(0.01..=200.0, 1e-4..=1e5, " kN/m^2")?;
    match table.optional("live", pressure)? {
        Some(live) => load += live * table.require("use")?.choice(&USES)?,
        None => table.forbid(&["use"], "without `live`")?,
    }
    for (key, share) in [("partitions", 1.0), ("snow", SNOW), ("water", 1.0)] {
        load += share * table.optional(key, pressure)?.unwrap_or(0.0);
    }
    Ok((load * length * width + table.optional("weight", Item::non_negative)?.unwrap_or(0.0)) / G)
}

fn behaviour(stiffness: f64, strength: Option<f64>, building: &Building) -> Behaviour {
    let (hysteresis, is_steel) =
        (building.hysteresis, matches!(building.system, Some(System::SteelFrame | System::BracedSteel(_))));
    strength.map_or(Behaviour::Elastic(stiffness), |strength| {
        Behaviour::Nonlinear(
            hysteresis.law(is_steel, &[Backbone { stiffness, strength, hardening: hysteresis.hardening }]),
        )
    })
}

/// Two lines each way, which twist as the totals would if they were spread evenly over the plan.
fn totals(table: &Table, plan: [[f64; 2]; 2], building: &Building, context: &mut Context) -> Result<Vec<Line>> {
    let stiffness = table.require("stiffness")?.pair(Item::positive)?;
    let (strength, centre) =
        (table.optional("strength", |item| item.pair(Item::positive))?, point(table, "stiffness_centre", plan)?);
    let reach = [1, 0].map(|across: usize| (plan[across][1] - plan[across][0]) / 12f64.sqrt());
    let even = stiffness[0] * reach[0].powi(2) + stiffness[1] * reach[1].powi(2);
    let torsion = table.optional("torsional_stiffness", |item| {
        item.usually(1e-4 * even..=4.0 * even, 1e-6 * even..=100.0 * even, " kN m/rad, for this plan and stiffness")
    })?;
    if torsion.is_none() {
        context.notes.assume(
            "building.storeys.torsional_stiffness",
            "that of a stiffness spread evenly over the plan",
            OWN_DEFAULT,
        );
    }
    let line = |(axis, side): (usize, usize)| Line {
        axis,
        at: centre[1 - axis] + [-1.0, 1.0][side] * reach[axis] * torsion.map_or(1.0, |torsion| (torsion / even).sqrt()),
        judged_at: plan[1 - axis][side],
        is_half: true,
        stroke: None,
        behaviour: behaviour(0.5 * stiffness[axis], strength.map(|strength| 0.5 * strength[axis]), building),
    };
    Ok([(0, 0), (0, 1), (1, 0), (1, 1)].map(line).into())
}

fn lines(table: &Table, plan: [[f64; 2]; 2], building: &Building, context: &Context) -> Result<Vec<Line>> {
    let line = |item: &Item| {
        let table = item.table(&["along", "at", "stiffness", "strength", "law", "displacement_capacity"])?;
        let axis: usize = table.require("along")?.choice(&[("x", 0), ("y", 1)])?;
        let behaviour = match table.one_of(&["stiffness", "law"])? {
            ("law", item) => table.forbid(&["strength"], "beside `law`").and(law(&item, &[axis], context))?,
            (_, item) => behaviour(item.positive()?, table.optional("strength", Item::positive)?, building),
        };
        let at = within(&table.require("at")?, plan[1 - axis])?;
        let stroke = table.optional("displacement_capacity", |item| item.within(0.001..=5.0, " m either way"))?;
        if building.hysteresis.model == Some(Loops::Elastic) && behaviour.backbone(0).is_some() {
            table.forbid(
                &["displacement_capacity"],
                "on a line that yields, since `hysteresis = \"elastic\"` would keep it from yielding",
            )?;
        }
        Ok(Line { axis, at, judged_at: at, is_half: false, stroke, behaviour })
    };
    let list = table.require("lines")?;
    let lines: Vec<_> = list.list()?.iter().map(line).collect::<Result<_>>()?;
    let [x, y] = [0, 1].map(|axis| {
        let holding = lines
            .iter()
            .filter(|line| line.axis == axis && line.stroke.is_none() && line.behaviour.initial_stiffness(0) > 0.0);
        holding.map(|line| line.at).collect::<Vec<_>>()
    });
    if x.is_empty() || y.is_empty() || [x, y].iter().all(|places| places.iter().all(|&at| at == places[0])) {
        let remedy =
            "give one along X, one along Y, and a third apart from them. Dampers and other devices do not count";
        return Err(list.error("leave the floor free to move", remedy));
    }
    if lines.len() > MOST_LINES {
        return Err(list.error(format!("has {} lines", lines.len()), format!("the limit is {MOST_LINES}")));
    }
    Ok(lines)
}

/// One that can take these directions, together or each on its own.
fn law(item: &Item, directions: &[usize], context: &Context) -> Result<Behaviour> {
    let law = context.laws.find(item, &[])?;
    match Spring::along(directions, &law).or_else(|| Spring::along(&directions[..1], &law)) {
        Some(_) => Ok(law),
        None => Err(item
            .error("names a law of more directions than it has here", "give the law one stiffness and one strength")),
    }
}

fn members(table: &Table, building: &Building, context: &mut Context) -> Result<[Member; 3]> {
    let given = |key| table.get(key).or(context.shared.get(key)).map_or_else(|| table.require(key), Ok);
    let (columns, beams) = (given("columns")?, given("beams")?);
    let pair = if beams.is_list() { beams.list()? } else { vec![beams.clone(); 2] };
    let ([along_x, along_y], true) = (&pair[..pair.len().min(3)], !(beams.is_list() && building.is_plane())) else {
        return Err(
            beams.error(format!("has {} sections", pair.len()), "give one; or, in space, one along X and one along Y")
        );
    };
    let directions: &[usize] = if building.is_plane() { &[4] } else { &[3, 4] };
    Ok([member(&columns, directions, context)?, member(along_x, &[4], context)?, member(along_y, &[3], context)?])
}

/// A section's name, or a table that may name its hinges' law too.
fn member(item: &Item, directions: &[usize], context: &mut Context) -> Result<Member> {
    let (named, hinge) = match item.is_table().then(|| item.table(&["section", "hinges"])).transpose()? {
        Some(table) => (table.require("section")?, table.optional("hinges", |item| law(item, directions, context))?),
        None => (item.clone(), None),
    };
    let section = context.sections.find(&named, &[])?;
    let elastic = section.elastic();
    let hinges = match (hinge, section) {
        (Some(law), _) => Hinges::Given(law),
        (None, Defined::Shaped(section)) => Hinges::Derived(section),
        (None, Defined::Elastic(_)) => {
            context.notes.assume(
                &format!("{}.hinges", item.key),
                "none: the section has no shape, so it stays elastic",
                OWN_DEFAULT,
            );
            Hinges::None
        }
    };
    Ok(Member { elastic, hinges })
}
