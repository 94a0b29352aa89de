//! The pushover of NCSP-07 §4.4: its loads, its target, and the order in which hinges form.

use rayon::prelude::*;
use serde::Serialize;

use crate::check::{CONCURRENT, Check};
use crate::solver::{CollapseLimits, Point, Push, Spectral, Standing, Stop};
use crate::structure::{Behaviour, Effect, Frame, Gauge, Measure};
use crate::words::{Message, say};
use crate::working::{Number, Sheet};

/// Up to the target; beyond it each step is the same share of the displacement.
const STEPS: f64 = 25.0;
/// To the largest of the displacements that the user gives.
const PATH_STEPS: f64 = 60.0;
/// A push that exhausts no hinge ends at this multiple of its target.
const FURTHEST: f64 = 10.0;
const FURTHEST_WITHOUT_CAPACITIES: f64 = 3.0;
/// A body that the earthquake moves less than this, in m, is not pushed.
const LEAST_TARGET: f64 = 1e-6;

/// What is pushed: its centre of gravity is the point that is followed.
pub struct Body {
    pub name: Message,
    pub nodes: std::ops::Range<usize>,
}

/// Its gauges reach 1 where it yields, and where its capacity is spent.
pub struct Yielding {
    pub id: String,
    pub yields: Gauge,
    pub exhausted: Option<Gauge>,
}

/// Which pushes are made.
#[derive(Clone, Copy, Default)]
pub struct Extent<'a> {
    /// Both if none.
    pub axis: Option<usize>,
    /// Displacements to go through in turn, in place of a push each way to the usual end.
    pub to: &'a [f64],
}

#[derive(Clone, Debug, Serialize)]
pub struct Event {
    /// A hinge's id, or what else happens.
    pub id: Message,
    pub displacement: f64,
    pub shear: f64,
    /// Its place among the points.
    #[serde(skip)]
    step: f64,
}

/// Displacements and shears are positive in the push's own direction.
#[derive(Clone, Debug, Serialize)]
pub struct Pushover {
    pub subject: Message,
    pub direction: &'static str,
    /// Of the mode that shapes the loads.
    pub period: f64,
    pub target: f64,
    /// In the order in which they yield.
    pub hinges: Vec<Event>,
    /// The first hinge to spend its capacity, or the loss of all lateral strength.
    pub ultimate: Option<Event>,
    /// "ok", "collapsed" or "diverged".
    pub status: &'static str,
    pub displacement: Vec<f64>,
    pub shear: Vec<f64>,
}

pub struct Pusher<'a> {
    pub standing: &'a Standing,
    /// Of a frame with the same nodes.
    pub spectral: &'a Spectral,
    pub hinges: Vec<Yielding>,
    pub limits: CollapseLimits,
}

/// A frame's links that have a yield point.
pub fn yielding_links(frame: &Frame) -> Vec<Yielding> {
    let mut hinges = Vec::new();
    for (link, item) in frame.links.iter().enumerate() {
        for spring in &item.springs {
            let Behaviour::Nonlinear(law) = &spring.behaviour else {
                continue;
            };
            let ductility = |axis: usize| {
                let direction = *spring.directions.get(axis)?;
                let backbone = law.backbone(axis)?;
                Some(
                    Effect::of(Measure::LinkDeformation { link, direction })
                        .times(backbone.stiffness / backbone.strength),
                )
            };
            let yields = ductility(0).map(|first| Gauge::Resultant([first, ductility(1).unwrap_or_default()]));
            hinges.extend(yields.map(|yields| Yielding { id: item.id.clone(), yields, exhausted: None }));
        }
    }
    hinges
}

impl Pusher<'_> {
    /// Each body, each way along each horizontal axis.
    pub fn all(&self, bodies: &[Body], extent: Extent) -> Vec<Pushover> {
        let ways = (0..4)
            .filter(|way| extent.axis.is_none_or(|axis| axis == way / 2) && (extent.to.is_empty() || way % 2 == 0));
        let pushes: Vec<_> = bodies.iter().flat_map(|body| ways.clone().map(move |way| (body, way))).collect();
        pushes.into_par_iter().filter_map(|(body, way)| self.one(body, way, extent.to)).collect()
    }

    fn one(&self, body: &Body, way: usize, to: &[f64]) -> Option<Pushover> {
        let axis = way / 2;
        let sense = if way.is_multiple_of(2) { 1.0 } else { -1.0 };
        let masses = self.standing.assembly.frame.lumped_masses();
        let moves = |node: usize| body.nodes.contains(&node) && !self.standing.assembly.is_held(node, axis);
        let mut control: Vec<_> =
            masses.iter().enumerate().map(|(node, mass)| if moves(node) { mass[axis] } else { 0.0 }).collect();
        let total = Some(control.iter().sum::<f64>()).filter(|&total| total > 0.0)?;
        control.iter_mut().for_each(|weight| *weight *= sense / total);
        let centre = Effect(
            body.nodes.clone().map(|node| (Measure::Displacement { node, direction: axis }, control[node])).collect(),
        );

        // §4.4.3, with q = 1.
        let [x, y, _] = self.spectral.elastic(&centre);
        let target = Some(x.max(y) + CONCURRENT * x.min(y)).filter(|&target| target > LEAST_TARGET)?;
        let shares = self.spectral.basis.modes.iter().zip(self.spectral.basis.by_mode(&centre));
        let (mode, moved) = shares
            .max_by(|a, b| (a.0.participation[axis] * a.1).abs().total_cmp(&(b.0.participation[axis] * b.1).abs()))?;
        // Eq. 4.20.
        let pattern = masses.iter().zip(&mode.shape).map(|(mass, shape)| mass[axis] * shape[axis] / moved).collect();

        let limited: Vec<_> = self.hinges.iter().filter(|hinge| hinge.exhausted.is_some()).collect();
        let gauges: Vec<_> = self
            .hinges
            .iter()
            .map(|hinge| &hinge.yields)
            .chain(limited.iter().flat_map(|hinge| &hinge.exhausted))
            .cloned()
            .collect();
        let end = target * if limited.is_empty() { FURTHEST_WITHOUT_CAPACITIES } else { FURTHEST };
        let path = path(to);
        let next = |points: &[Point]| {
            if !to.is_empty() {
                return path.get(points.len() - 1).copied();
            }
            let last = points.last()?;
            let spent = last.displacement > target * (1.0 - 1e-6)
                && last.gauges[self.hinges.len()..].iter().any(|&used| used >= 1.0);
            let goes_on =
                last.displacement < end * (1.0 - 1e-6) && !spent && (points.len() == 1 || sense * last.shear > 0.0);
            goes_on.then(|| (last.displacement + last.displacement.max(target) / STEPS).min(end))
        };
        let (mut points, stop) = self.standing.push(&Push { axis, pattern, control }, &gauges, &self.limits, next);
        points.iter_mut().for_each(|point| point.shear *= sense);

        let mut hinges: Vec<_> = self
            .hinges
            .iter()
            .enumerate()
            .filter_map(|(k, hinge)| reached(&points, &Message::from(&hinge.id), |point| point.gauges[k] - 1.0))
            .collect();
        hinges.sort_by(|a, b| a.step.total_cmp(&b.step));
        let exhausted = limited
            .iter()
            .zip(self.hinges.len()..)
            .filter_map(|(hinge, k)| reached(&points, &Message::from(&hinge.id), |point| point.gauges[k] - 1.0));
        let toppled =
            reached(&points, &say!(NoLateralStrength), |point| -point.shear * point.displacement - f64::MIN_POSITIVE)
                .filter(|_| to.len() < 2);
        let collapsed =
            (stop == Stop::Collapsed).then(|| Event::at(&points, &say!(TheCollapseLimit), points.len() - 1, 0.0));
        Some(Pushover {
            subject: body.name.clone(),
            direction: ["+x", "-x", "+y", "-y"][way],
            period: mode.period,
            target,
            hinges,
            ultimate: exhausted.chain(toppled).chain(collapsed).min_by(|a, b| a.step.total_cmp(&b.step)),
            status: match stop {
                Stop::AsAsked => "ok",
                Stop::Collapsed => "collapsed",
                Stop::NoEquilibrium => "diverged",
            },
            displacement: points.iter().map(|point| point.displacement).collect(),
            shear: points.iter().map(|point| point.shear).collect(),
        })
    }
}

/// Steps from zero through each of the displacements `to`.
fn path(to: &[f64]) -> Vec<f64> {
    let longest = to.iter().fold(f64::MIN_POSITIVE, |largest, to| to.abs().max(largest)) / PATH_STEPS;
    let leg = |(&from, &to): (&f64, &f64)| {
        let steps = ((to - from).abs() / longest - 1e-9).ceil();
        (1..=steps as usize).map(move |step| from + (to - from) * step as f64 / steps)
    };
    [0.0].iter().chain(to).zip(to).flat_map(leg).collect()
}

/// Where `excess` first reaches zero. It grows faster once a hinge yields, so the line through the
/// two points before is followed, if that gets there by the next point.
fn reached(points: &[Point], id: &Message, excess: impl Fn(&Point) -> f64) -> Option<Event> {
    let Some(before) = points.iter().position(|point| excess(point) >= 0.0)?.checked_sub(1) else {
        return Some(Event::at(points, id, 0, 0.0));
    };
    let on_line = |first: usize| {
        Event::at(points, id, first, excess(&points[first]) / (excess(&points[first]) - excess(&points[first + 1])))
    };
    let [from, to] = [before, before + 1].map(|k| points[k].displacement);
    let extended = before
        .checked_sub(1)
        .map(on_line)
        .filter(|event| event.step > before as f64 && (event.displacement - from) * (to - event.displacement) >= 0.0);
    extended.or_else(|| Some(on_line(before)))
}

impl Event {
    /// A `share` of the way from one point to the next.
    fn at(points: &[Point], id: &Message, first: usize, share: f64) -> Self {
        let from = &points[first];
        let to = points.get(first + 1).unwrap_or(from);
        Self {
            id: id.clone(),
            displacement: from.displacement + share * (to.displacement - from.displacement),
            shear: from.shear + share * (to.shear - from.shear),
            step: first as f64 + share,
        }
    }
}

impl Pushover {
    pub fn furthest(&self) -> f64 {
        self.displacement.last().copied().unwrap_or(0.0)
    }

    /// §4.4.3: the target must be reached before any hinge is spent. Along X, it is further by
    /// the drift that the deck's shortening has `forced` on the piers.
    pub fn check(&self, forced: &Number) -> Check {
        let sheet = Sheet::Recording;
        let target =
            sheet.label("d_T", "m", say!(InputPushoverTarget)).input(self.target, say!(FoundByElasticSpectrum));
        let demand = if self.direction.ends_with('x') { target + forced } else { target };
        let (reached, meaning, end) = match &self.ultimate {
            Some(event) => {
                (event.displacement, say!(InputPushoverUltimate), say!(SubjectLimitedBy { event: &event.id }))
            }
            None => (self.furthest(), say!(InputPushoverFurthest), say!(SubjectNoHingeSpent)),
        };
        let capacity = sheet.label("d_u", "m", meaning).input(reached, say!(FoundByPushover));
        let subject = say!(SubjectPushed { body: &self.subject, direction: self.direction.to_string(), end });
        let mut check = Check::new("pushover", "NCSP-07 §4.4.3", subject, [demand, capacity], "m");
        check.basis = Some("pushover");
        if self.ultimate.is_none() && check.passed == Some(false) {
            return check.undecided(": ", say!(SubjectStoppedShort));
        }
        check
    }
}
