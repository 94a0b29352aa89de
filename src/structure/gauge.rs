//! Quantities made from others: what the checks need of an analysis.

use std::hash::{Hash, Hasher};

use super::{Measure, Nature};

/// A weighted sum of quantities.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Effect(pub Vec<(Measure, f64)>);

/// An effect that is reported as a quantity of its own.
#[derive(Clone, Debug, PartialEq)]
pub struct Sum {
    pub path: String,
    pub nature: Nature,
    pub effect: Effect,
}

/// A value whose largest is kept over an analysis.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Gauge {
    /// With its sign.
    Signed(Effect),
    /// The root of the sum of two squares.
    Resultant([Effect; 2]),
}

/// Each once, in order. A long bridge has thousands, which every sample of a batch looks up.
pub type Gauges = indexmap::IndexSet<Gauge>;

impl Eq for Effect {}

impl Hash for Effect {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.0.iter().for_each(|(measure, _)| measure.hash(state));
    }
}

impl Effect {
    pub fn of(measure: Measure) -> Self {
        Self(vec![(measure, 1.0)])
    }

    /// The part of a horizontal vector along local x (`axis` 0) or y of axes turned about Z by
    /// `angle`. `component` gives the vector along X (0) and Y (1).
    pub fn turned(angle: f64, axis: usize, component: impl Fn(usize) -> Self) -> Self {
        super::turned(angle, axis).map(|(global, weight)| component(global).times(weight)).sum()
    }

    /// The motion of the second node less the first's, on axes turned about Z by `angle`.
    pub fn relative(nodes: [usize; 2], angle: f64, direction: usize) -> Self {
        let terms = |(direction, weight): (usize, f64)| {
            [(nodes[0], -weight), (nodes[1], weight)]
                .map(|(node, weight)| (Measure::Displacement { node, direction }, weight))
        };
        Self(super::turned(angle, direction).flat_map(terms).collect())
    }

    pub fn times(&self, factor: f64) -> Self {
        Self(self.0.iter().map(|&(measure, weight)| (measure, weight * factor)).collect())
    }
}

impl std::iter::Sum for Effect {
    fn sum<I: Iterator<Item = Self>>(effects: I) -> Self {
        Self(effects.flat_map(|effect| effect.0).collect())
    }
}

impl Gauge {
    /// The effect's absolute value.
    pub fn size(effect: Effect) -> Self {
        Self::Resultant([effect, Effect::default()])
    }
}
