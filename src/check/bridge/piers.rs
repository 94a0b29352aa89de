//! The columns: hinge rotation, flexure and second-order effects (NCSP-07 §4.3.3, §5.3, §5.4).

use super::capacity::usage;
use super::{AXES, CODE_SITE, Case, HingeDesign, Member, horizontal};
use crate::check::{Criterion, Demand};
use crate::structure::bridge::{Bearing, Ductility, End};
use crate::structure::{Effect, Gauge, Measure};

pub fn criteria(case: &Case) -> Vec<Criterion> {
    let mut criteria = Vec::new();
    for (member, hinges) in case.layout.members().zip(&case.capacities.hinges) {
        for (end, hinge) in member.column.ends.iter().zip(hinges) {
            let dissipates = case.layout.dissipates(member.support);
            criteria.push(if dissipates {
                rotation(case, member, end, hinge)
            } else {
                stays_elastic(case, member, end, hinge)
            });
            let loose = (0..2).filter(|&axis| dissipates && !member.support.holds(axis));
            criteria.extend(loose.map(|axis| stays_elastic_along(case, member, end, hinge, axis)));
            criteria.push(flexure(case, member, end, hinge));
        }
        criteria.extend(member.column.clear.iter().map(|&beam| between_hinges(case, member, beam)));
        criteria.push(axial(case, member));
        criteria.extend(buckling(case, member, hinges));
        criteria.push(second_order(case, member, hinges));
    }
    criteria
}

/// Eq. 4.19. Unequal axes lie on an ellipse, and the figures are those of the one with less capacity.
fn rotation(case: &Case, member: Member, end: &End, hinge: &HingeDesign) -> Criterion {
    let factor = case.layout.rules.rotation_factor;
    let (allowed, axis) =
        (hinge.allowed_rotation(factor), usize::from(hinge.rotation_capacity[1] < hinge.rotation_capacity[0]));
    // Once the hinge yields, all the drift that the deck's shortening forces on the column turns it.
    let [along, across] = [0, 1].map(|k| case.forced(&member.column.drift(k)) * allowed[axis] / allowed[k]);
    let demand = Demand::fixed(libm::hypot(along, across) / member.pier.height)
        .design(end.rotation_gauge(allowed, allowed[axis]), 1.0)
        .beyond(hinge.yield_rotation[axis]);
    let capacity = Ok(hinge.rotation_capacity[axis] / factor);
    Criterion {
        fails_on_collapse: true,
        ..Criterion::new("hinge_rotation", "NCSP-07 §4.3.3", end.id.clone(), demand, capacity, "rad")
    }
}

/// The rotation over that at yield, with the moment of the load that the bearings carry off centre.
fn stays_elastic(case: &Case, member: Member, end: &End, hinge: &HingeDesign) -> Criterion {
    let (clause, factor) = match case.layout.bridge.ductility {
        Ductility::Elastic if case.layout.bridge.is_isolated() => ("NCSP-07 §7.6", 1.0),
        Ductility::Elastic => ("NCSP-07 §2.6.3", 1.0),
        _ => ("NCSP-07 §2.6.1", case.capacities.protected[member.index][0]),
    };
    let [along, across] = [0, 1].map(|axis| case.imposed(&end.moment(axis)) / hinge.idealised[axis].moment);
    let mut demand =
        Demand::fixed(libm::hypot(along, across)).design(end.rotation_gauge(hinge.yield_rotation, 1.0), factor);
    if let Some(travel) = member.off_centre() {
        demand = demand.design(
            Gauge::Resultant([0, 1].map(|axis| travel[axis].times(hinge.axial / hinge.idealised[axis].moment))),
            1.0,
        );
    }
    Criterion {
        fails_on_collapse: true,
        ..Criterion::new(
            "elastic_pier",
            clause,
            format!("{}, rotation over that at yield", end.id),
            demand,
            Ok(1.0),
            "1",
        )
    }
}

/// §2.6.1, where a pier that yields along one axis of the deck has moving bearings along the other. Yield one way
/// turns the hinge both ways, so the moment tells, and not the rotation.
fn stays_elastic_along(case: &Case, member: Member, end: &End, hinge: &HingeDesign, axis: usize) -> Criterion {
    let (sin, cos) = libm::sincos(member.column.angle() - member.parts.heading);
    let direction = [[cos, -sin], [sin, cos]][axis];
    let strength =
        libm::hypot(direction[0] / hinge.idealised[0].moment, direction[1] / hinge.idealised[1].moment).recip();
    let along = |effects: [Effect; 2]| (0..2).map(|k| effects[k].times(direction[k])).sum::<Effect>();
    let moment = along([0, 1].map(|k| end.moment(k)));
    let factor = case.capacities.protected[member.index][member.parts.axis_along(axis)];
    let mut demand = Demand::fixed(case.imposed(&moment)).design(Gauge::size(moment), factor);
    if let Some(travel) = member.off_centre() {
        demand = demand.design(Gauge::size(along(travel)), hinge.axial);
    }
    let subject = format!("{}, {}", end.id, AXES[axis]);
    let criterion = Criterion::new("elastic_pier", "NCSP-07 §2.6.1", subject, demand, Ok(strength), "kN m");
    Criterion { fails_on_collapse: true, ..criterion }
}

impl Member<'_> {
    /// The bearings' travel on the column's axes, where their own deformation moves the deck's weight.
    pub(super) fn off_centre(&self) -> Option<[Effect; 2]> {
        let bearings: Vec<_> = self.parts.lines.iter().flat_map(|line| &line.bearings).collect();
        let travel = |bearing: &&Bearing, axis| Effect::relative(bearing.fitting.nodes, self.column.angle(), axis);
        let mean = |axis| bearings.iter().map(|bearing| travel(bearing, axis).times(1.0 / bearings.len() as f64)).sum();
        self.support.has_bearing_law().then(|| [0, 1].map(mean))
    }
}

/// The resultant of the worst of several pairs of moments, and the resistance in its direction.
fn worst(pairs: [[f64; 2]; 3], resistances: [f64; 2], exponent: f64) -> (Demand, Result<f64, String>) {
    let sized = pairs.map(|moments| (libm::hypot(moments[0], moments[1]), usage(moments, resistances, exponent)));
    let (size, used) = sized.into_iter().fold(sized[0], |worst, next| if next.1 > worst.1 { next } else { worst });
    let capacity = if used > 0.0 { size / used } else { resistances[0] };
    // A section that cannot carry its axial force has no moment left.
    (Demand::spectral(size), Ok(if resistances.contains(&0.0) { 0.0 } else { capacity }))
}

/// The spectral pairs of moments, with ΔM = (1 + q)/2 d N for second-order effects (EN 1998-2 §5.4).
fn moments(case: &Case, member: Member, end: &End, hinge: &HingeDesign) -> [[f64; 2]; 3] {
    let (layout, reference) = (case.layout, case.reference);
    let yields = |global| layout.yields_along(member.index, global);
    let along = |global: usize| {
        if yields(global) { reference.forces()[global] } else { case.capacities.protected[member.index][global] }
    };
    let swayed = |global: usize| {
        reference.displacements()[global]
            * layout.rules.second_order_factor.unwrap_or(if yields(global) {
                0.5 * (1.0 + reference.q[global])
            } else {
                1.0
            })
    };
    let mut pairs = reference.pairs(&[0, 1].map(|axis| end.moment(axis)), [along(0), along(1), 0.0]);
    let is_base = end.id == member.column.ends[0].id;
    for axis in 0..2 {
        let framing = member.support.framing(axis);
        let share = 0.5 * framing + if is_base { 1.0 - framing } else { 0.0 };
        let drift = reference.concurrent(&member.column.drift(axis), [swayed(0), swayed(1), 0.0]);
        let travel = member.off_centre().map_or([0.0; 3], |travel| {
            let seismic = reference.concurrent(&travel[axis], horizontal(reference.displacements()));
            seismic.map(|seismic| seismic + case.forced(&travel[axis]))
        });
        let (forced, imposed) = (case.forced(&member.column.drift(axis)), case.imposed(&end.moment(axis)));
        for (k, pair) in pairs.iter_mut().enumerate() {
            pair[axis] += imposed + hinge.axial_range[1].max(0.0) * (share * (drift[k] + forced) + travel[k]);
        }
    }
    pairs
}

/// Of a steel column as a whole, which the material's code adds to eq. 5.5 and 5.14.
fn buckling(case: &Case, member: Member, hinges: &[HingeDesign]) -> Option<Criterion> {
    let Member { support, pier, column, .. } = member;
    pier.section.concrete().is_none().then(|| {
        let (length, held) = (pier.height + pier.cap.depth, [0, 1].map(|axis| support.held_share(axis)));
        let pairs = column.ends.iter().zip(hinges).flat_map(|(end, hinge)| moments(case, member, end, hinge));
        let used =
            |pair| pier.section.buckling(length, held, hinges[0].axial_range[1], pair, case.layout.rules.factors);
        let demand = Demand::spectral(pairs.filter_map(used).fold(0.0, f64::max));
        Criterion::new("buckling", "NCSP-07 §5.3", column.id.clone(), demand, Ok(1.0), "1")
    })
}

/// Eq. 5.5 and 5.14.
fn flexure(case: &Case, member: Member, end: &End, hinge: &HingeDesign) -> Criterion {
    let (layout, pairs) = (case.layout, moments(case, member, end, hinge));
    let (demand, capacity) =
        worst(pairs, hinge.design_moment, member.pier.section.interaction(hinge.axial_range[0], layout.rules.factors));
    let clause = ["NCSP-07 §5.3.1.3", "NCSP-07 §5.3.2", "NCSP-07 §5.3.3"][layout.bridge.ductility as usize];
    Criterion::new("flexure", clause, end.id.clone(), demand, capacity, "kN m")
}

/// Eq. 5.7 on the envelope. Higher modes can bend a tall column where the model has no hinge.
fn between_hinges(case: &Case, Member { index, pier, column, .. }: Member, beam: usize) -> Criterion {
    let force = |direction| Effect::of(Measure::EndForce { beam, end: 1, direction });
    let axial = -case.reference.permanent(&force(0));
    let resistances =
        pier.section.along_each(|axis| pier.section.design_moment(axis, axial, case.layout.rules.factors).max(1e-9));
    let least = resistances[0].min(resistances[1]);
    let moments = [0, 1].map(|axis| force(4 + axis).times(least / resistances[axis]));
    let demand = Demand::fixed(case.imposed_on(index, &moments)).envelope(Gauge::Resultant(moments), 1.0);
    Criterion::new(
        "flexure",
        "NCSP-07 §5.3.1.4",
        format!("{}, clear of the hinges", column.id),
        demand,
        Ok(if least > 1e-9 { least } else { 0.0 }),
        "kN m",
    )
}

/// Eq. 5.5 and 5.14 without bending: thin plates that buckle may not carry even the weight.
fn axial(case: &Case, Member { index, pier, column, .. }: Member) -> Criterion {
    let compression = column.ends[0].compression();
    let demand = Demand::spectral(case.reference.total(&compression, horizontal(case.capacities.protected[index])));
    let capacity = pier.section.axial_resistance(case.layout.rules.factors);
    Criterion::new("axial", "NCSP-07 §5.3", column.id.clone(), demand, Ok(capacity), "kN")
}

/// The weight times the drift, over the moments that resist it.
fn second_order(case: &Case, member: Member, hinges: &[HingeDesign]) -> Criterion {
    let shares = [0, 1].map(|axis| {
        let top = hinges.get(1).map_or(0.0, |top| member.support.framing(axis) * top.idealised[axis].moment);
        member.column.drift(axis).times(hinges[0].axial.max(0.0) / (hinges[0].idealised[axis].moment + top))
    });
    let demand = Demand::spectral(case.reference.resultant(&shares, case.reference.displacements()))
        .plus(libm::hypot(case.forced(&shares[0]), case.forced(&shares[1])))
        .design(Gauge::Resultant(shares), 1.0);
    let subject = format!("{}, P-delta over strength", member.column.id);
    Criterion::new("second_order", "NCSP-07 §2.6.1", subject, demand, Ok(case.layout.rules.second_order_limit), "1")
}

/// §5.4. Strains add at a rectangle's corner, so its two moments add in full.
pub fn frequent(case: &Case) -> Vec<Criterion> {
    let mut criteria = Vec::new();
    for Member { pier, column, .. } in case.layout.members() {
        for end in &column.ends {
            let (demand, capacity) =
                case.frequent.map_or((Demand::fixed(f64::NAN), Err(CODE_SITE.into())), |frequent| {
                    let limit = |axis| end.axial_range(frequent).map(|axial| pier.section.elastic_limit(axis, axial));
                    let limits = pier.section.along_each(limit).map(|[a, b]| a.min(b));
                    let moments = [0, 1].map(|axis| end.moment(axis));
                    let pairs = frequent.pairs(&moments, [1.0, 1.0, 0.0]);
                    let pairs = pairs.map(|pair| [0, 1].map(|axis| pair[axis] + case.imposed(&moments[axis])));
                    worst(pairs, limits, if pier.section.is_round() { 2.0 } else { 1.0 })
                });
            criteria.push(Criterion::new("frequent_yield", "NCSP-07 §5.4", end.id.clone(), demand, capacity, "kN m"));
        }
    }
    criteria
}
