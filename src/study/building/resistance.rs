//! What resists a storey's shear: its totals, its lines, or its beams and columns.

use crate::code::ncse02::System;
use crate::error::Result;
use crate::law::Backbone;
use crate::notes::{Notes, OWN_DEFAULT};
use crate::structure::building::{Building, Hinges, Line, Loops, Member, Resistance};
use crate::structure::{Behaviour, Spring};
use crate::study::form::{Later, Maybe, Name, Number, OneOrList, Placed, Plain, forbid, one_of};
use crate::study::keys::{self, PlanAxis};
use crate::study::laws::Definitions;
use crate::study::sections::Defined;
use crate::words::say;

/// What the storeys refer to.
pub struct Context<'a> {
    /// The keys of `[building]` that stand for those that a storey leaves out.
    pub shared: &'a keys::Floor,
    pub defined: &'a Definitions,
    pub plan: [f64; 2],
    pub notes: &'a mut Notes,
}

/// A floor's two edges along each axis.
type Plan = [[f64; 2]; 2];

pub fn build(table: &keys::Storey, plan: Plan, building: &Building, context: &mut Context) -> Result<Resistance> {
    if building.grid.is_some() {
        return Ok(Resistance::Members(Box::new(members(&table.floor, building, context)?)));
    }
    one_of(&[&table.stiffness, &table.lines])?;
    if table.stiffness.is_given() {
        return totals(table, plan, building, context.notes).map(Resistance::Lines);
    }
    forbid(&[&table.strength, &table.stiffness_centre, &table.torsional_stiffness], "beside `lines`")?;
    lines(&table.lines, plan, building, context).map(Resistance::Lines)
}

fn between(at: &Number, [low, high]: [f64; 2]) -> Result<f64> {
    at.kept_within(low..=high)
}

/// The plan's middle unless it is given.
pub fn point(given: &Maybe<[Number; 2]>, plan: Plan) -> Result<[f64; 2]> {
    match given.get() {
        Some([x, y]) => Ok([between(x, plan[0])?, between(y, plan[1])?]),
        None => Ok(plan.map(|[low, high]| 0.5 * (low + high))),
    }
}

fn behaviour(stiffness: f64, strength: Option<f64>, building: &Building) -> Behaviour {
    let Some(strength) = strength else {
        return Behaviour::Elastic(stiffness);
    };
    let is_steel = matches!(building.system, Some(System::SteelFrame | System::BracedSteel(_)));
    let backbone = Backbone { stiffness, strength, hardening: building.hysteresis.hardening };
    Behaviour::Nonlinear(building.hysteresis.law(is_steel, &[backbone]))
}

/// Two lines each way, which twist as the totals would if they were spread evenly over the plan.
fn totals(table: &keys::Storey, plan: Plan, building: &Building, notes: &mut Notes) -> Result<Vec<Line>> {
    let stiffness = table.stiffness.required()?.value();
    let strength = table.strength.value();
    let centre = point(&table.stiffness_centre, plan)?;
    let reach = [1, 0].map(|across: usize| (plan[across][1] - plan[across][0]) / 12f64.sqrt());
    let even = stiffness[0] * reach[0].powi(2) + stiffness[1] * reach[1].powi(2);
    let spread = match table.torsional_stiffness.get() {
        Some(torsion) => (torsion.usually(1e-4 * even..=4.0 * even, 1e-6 * even..=100.0 * even)? / even).sqrt(),
        None => {
            notes.assume("building.storeys.torsional_stiffness", say!(AssumedEvenStiffness), OWN_DEFAULT);
            1.0
        }
    };
    let mut lines = Vec::new();
    for (axis, across) in [(0, 1), (1, 0)] {
        for (side, edge) in [-1.0, 1.0].into_iter().zip(plan[across]) {
            lines.push(Line {
                axis,
                at: centre[across] + side * reach[axis] * spread,
                judged_at: edge,
                is_half: true,
                stroke: None,
                behaviour: behaviour(0.5 * stiffness[axis], strength.map(|strength| 0.5 * strength[axis]), building),
            });
        }
    }
    Ok(lines)
}

fn lines(list: &Maybe<Vec<keys::Line>>, plan: Plan, building: &Building, context: &Context) -> Result<Vec<Line>> {
    let lines: Vec<_> = list.required()?.iter().map(|own| line(own, plan, building, context)).collect::<Result<_>>()?;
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
    Ok(lines)
}

fn line(table: &keys::Line, plan: Plan, building: &Building, context: &Context) -> Result<Line> {
    let axis = if table.along.value() == PlanAxis::X { 0 } else { 1 };
    one_of(&[&table.stiffness, &table.law])?;
    let behaviour = match table.law.get() {
        Some(name) => {
            forbid(&[&table.strength], "beside `law`")?;
            law(name, &[axis], context)?
        }
        None => behaviour(table.stiffness.required()?.value(), table.strength.value(), building),
    };
    let at = between(&table.at, plan[1 - axis])?;
    if building.hysteresis.model == Some(Loops::Elastic) && behaviour.backbone(0).is_some() {
        let reason = "on a line that yields, since `hysteresis = \"elastic\"` would keep it from yielding";
        forbid(&[&table.displacement_capacity], reason)?;
    }
    Ok(Line { axis, at, judged_at: at, is_half: false, stroke: table.displacement_capacity.value(), behaviour })
}

/// One that can take these directions, together or each on its own.
fn law(name: &Name, directions: &[usize], context: &Context) -> Result<Behaviour> {
    let law = context.defined.laws.find(name)?;
    if Spring::along(directions, &law).is_none() && Spring::along(&directions[..1], &law).is_none() {
        let remedy = "give the law one stiffness and one strength";
        return Err(name.error("names a law of more directions than it has here", remedy));
    }
    Ok(law)
}

fn own_or_shared<'a, T>(own: &'a Later<T>, shared: &'a Later<T>) -> &'a Later<T> {
    if shared.is_given() && !own.is_given() { shared } else { own }
}

fn members(table: &keys::Floor, building: &Building, context: &mut Context) -> Result<[Member; 3]> {
    let columns = own_or_shared(&table.columns, &context.shared.columns).required()?;
    let key = own_or_shared(&table.beams, &context.shared.beams);
    let beams = key.required()?;
    let has_too_many = building.is_plane() && matches!(beams, OneOrList::List(_));
    let Some([along_x, along_y]) = beams.two().filter(|_| !has_too_many) else {
        let problem = format!("has {} sections", beams.items().len());
        return Err(key.error(problem, "give one; or, in space, one along X and one along Y"));
    };
    let directions: &[usize] = if building.is_plane() { &[4] } else { &[3, 4] };
    Ok([member(columns, directions, context)?, member(along_x, &[4], context)?, member(along_y, &[3], context)?])
}

fn member(table: &keys::Member, directions: &[usize], context: &mut Context) -> Result<Member> {
    let hinge = table.hinges.build(|name| law(name, directions, context))?;
    let section = context.defined.sections.find(&table.section)?;
    let elastic = section.elastic();
    let hinges = match (hinge, section) {
        (Some(law), _) => Hinges::Given(law),
        (None, Defined::Shaped(section)) => Hinges::Derived(section),
        (None, Defined::Elastic(_)) => {
            context.notes.assume(&table.hinges.key(), say!(AssumedNoHinges), OWN_DEFAULT);
            Hinges::None
        }
    };
    Ok(Member { elastic, hinges })
}
