//! Each reported quantity as a linear function of the state.

use super::assembly::Assembly;
use super::{chord, supports};
use crate::lanes::*;
use crate::structure::{BASIC_FORCES, Effect, Gauge, Measure, turned};

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Probe<C = f64> {
    /// Places in the state, and their weights.
    pub terms: Vec<(usize, C)>,
    pub offset: C,
}

impl Probe {
    fn new(terms: impl IntoIterator<Item = (usize, f64)>, offset: f64) -> Self {
        Self { terms: terms.into_iter().filter(|term| term.1 != 0.0).collect(), offset }
    }

    fn add(&mut self, other: Self, weight: f64) {
        if weight != 0.0 {
            self.terms.extend(other.terms.iter().map(|&(place, own)| (place, own * weight)));
            self.offset += other.offset * weight;
        }
    }

    pub fn of(&self, state: &[f64]) -> f64 {
        self.offset + self.change(state)
    }

    /// Without the part that the permanent loads give directly.
    pub fn change(&self, state: &[f64]) -> f64 {
        self.terms.iter().map(|&(place, weight)| state[place] * weight).sum()
    }
}

impl<C: Copy> Probe<C> {
    pub fn map<U>(&self, convert: &mut impl FnMut(C) -> U) -> Probe<U> {
        Probe {
            terms: self.terms.iter().map(|&(place, weight)| (place, convert(weight))).collect(),
            offset: convert(self.offset),
        }
    }

    #[inline(always)]
    pub fn read<S: Simd>(&self, simd: S, state: &[Lanes<S>]) -> Lanes<S>
    where
        C: Coefficient<S>,
    {
        let mut sum = self.offset.lanes(simd);
        for &(place, weight) in &self.terms {
            sum = fma(state[place], weight, sum);
        }
        sum
    }
}

#[derive(Clone, PartialEq)]
pub enum GaugeProbe<C = f64> {
    Signed(Probe<C>),
    Resultant([Probe<C>; 2]),
}

impl<C: Copy> GaugeProbe<C> {
    pub fn map<U>(&self, convert: &mut impl FnMut(C) -> U) -> GaugeProbe<U> {
        match self {
            Self::Signed(probe) => GaugeProbe::Signed(probe.map(convert)),
            Self::Resultant(probes) => GaugeProbe::Resultant(probes.each_ref().map(|probe| probe.map(convert))),
        }
    }

    /// What [`GaugeProbe::value`] takes: a resultant's square, which spares a root at every step.
    #[inline(always)]
    pub fn read<S: Simd>(&self, simd: S, state: &[Lanes<S>]) -> Lanes<S>
    where
        C: Coefficient<S>,
    {
        match self {
            Self::Signed(probe) => probe.read(simd, state),
            Self::Resultant([x, y]) => {
                let x = x.read(simd, state);
                let y = y.read(simd, state);
                fma(x, x, y * y)
            }
        }
    }
}

impl GaugeProbe {
    pub fn new(assembly: &Assembly, gauge: &Gauge) -> Self {
        match gauge {
            Gauge::Signed(effect) => Self::Signed(assembly.effect_probe(effect)),
            Gauge::Resultant(effects) => {
                Self::Resultant(effects.each_ref().map(|effect| assembly.effect_probe(effect)))
            }
        }
    }

    pub fn value(&self, reading: f64) -> f64 {
        if let Self::Signed(_) = self { reading } else { reading.sqrt() }
    }

    pub fn of(&self, state: &[f64]) -> f64 {
        match self {
            Self::Signed(probe) => probe.of(state),
            Self::Resultant([x, y]) => libm::hypot(x.of(state), y.of(state)),
        }
    }
}

impl Assembly {
    pub(super) fn effect_probe(&self, effect: &Effect) -> Probe {
        let mut sum = Probe::default();
        for &(measure, weight) in &effect.0 {
            sum.add(self.probe(measure), weight);
        }
        sum
    }

    pub(super) fn probe(&self, measure: Measure) -> Probe {
        let at = &self.layout.at;
        match measure {
            Measure::Displacement { node, direction } => {
                let slot = self.equations.of[node][direction];
                Probe::new((slot != self.equations.count).then_some((at.displacement.start + slot, 1.0)), 0.0)
            }
            Measure::Acceleration { node, direction } => {
                let ground = (at.balanced_ground.start + direction, 1.0);
                let relative = self.moving(at.acceleration.start, node, direction);
                Probe::new(relative.chain([ground]), 0.0)
            }
            Measure::LinkDeformation { link, direction } => {
                let link = &self.frame.links[link];
                self.effect_probe(&Effect::relative(link.nodes, link.angle, direction))
            }
            Measure::LinkForce { link, direction } => self.link_force(link, direction),
            Measure::EndForce { beam, end, direction } => self.end_force(beam, 6 * end + direction),
            Measure::Reaction { node, direction } => self.reaction(node, direction),
            Measure::Sum { index, .. } => self.effect_probe(&self.frame.sums[index].effect),
        }
    }

    /// The place in the state that holds its peak, if one does.
    pub(super) fn peak_place(&self, measure: Measure) -> Option<usize> {
        let at = &self.layout.at;
        match measure {
            Measure::Displacement { node, direction } => {
                Some(at.peak_displacement.start + self.equations.of[node][direction])
            }
            Measure::EndForce { beam, end, direction } => {
                Some(self.beam_slots(beam) + self.chords[beam].peak_slot(6 * end + direction))
            }
            Measure::LinkDeformation { link, direction } => {
                Some(at.peak_deformation.start + self.nonlinear_axes(link, direction).next()?)
            }
            Measure::LinkForce { link, direction } => {
                let axis = self.nonlinear_axes(link, direction).next()?;
                (self.link_force(link, direction).terms.len() == 1).then_some(at.peak_force.start + axis)
            }
            _ => None,
        }
    }

    fn nonlinear_axes(&self, link: usize, direction: usize) -> impl Iterator<Item = usize> {
        let first = self.axes.partition_point(|axis| axis.link < link);
        (first..self.axes.len())
            .take(6)
            .filter(move |&k| (self.axes[k].link, self.axes[k].direction) == (link, direction))
    }

    /// A node's terms in the part of the state that begins at `start`, and goes by equation.
    fn moving(&self, start: usize, node: usize, direction: usize) -> impl Iterator<Item = (usize, f64)> {
        self.equations.terms(self.equations.of[node][direction]).map(move |(i, weight)| (start + i, weight))
    }

    /// Zero for a direction that is rigid or free.
    fn link_force(&self, link: usize, direction: usize) -> Probe {
        let mut force =
            Probe::new(self.nonlinear_axes(link, direction).map(|k| (self.layout.at.force.start + k, 1.0)), 0.0);
        let first = self.elastic_springs.partition_point(|(axis, _)| axis.link < link);
        for (axis, stiffness) in self.elastic_springs[first..].iter().take(6) {
            if (axis.link, axis.direction) == (link, direction) {
                force.add(self.probe(Measure::LinkDeformation { link, direction }), *stiffness);
            }
        }
        force
    }

    fn dashpot_force(&self, link: usize, direction: usize) -> Probe {
        let own = self.dashpots.iter().filter(|(axis, _)| (axis.link, axis.direction) == (link, direction));
        let velocity = self.layout.at.velocity.start;
        let terms = own.flat_map(|(axis, coefficient)| {
            axis.unknowns(&self.equations).map(move |(i, weight)| (velocity + i, weight * coefficient))
        });
        Probe::new(terms, 0.0)
    }

    fn beam_slots(&self, beam: usize) -> usize {
        self.layout.at.beams.start + beam * chord::SLOTS
    }

    fn end_force(&self, index: usize, place: usize) -> Probe {
        let beam = &self.frame.beams[index];
        let slots = self.beam_slots(index);
        let weight = beam.fixed_end_forces(self.g)[place];
        let equilibrium = beam.equilibrium();
        Probe::new((0..BASIC_FORCES).map(|k| (slots + k, equilibrium[k][place])), weight)
    }

    /// What balances the elements, the loads and the inertia of every node that the support holds.
    fn reaction(&self, support: usize, direction: usize) -> Probe {
        let held = |node: usize| self.equations.ties.leader[node][direction] == support;
        let mut reaction = Probe::default();
        let mut mass = 0.0;
        for (_, node) in self.frame.nodes.iter().enumerate().filter(|(node, _)| held(*node)) {
            let weight = if direction == 2 { self.g * node.mass[2] } else { 0.0 };
            reaction.offset += weight - node.load[direction];
            mass += node.mass[direction];
        }
        for (index, beam) in self.frame.beams.iter().enumerate() {
            for end in (0..2).filter(|&end| held(beam.nodes[end])) {
                let triple = 6 * end + direction - direction % 3;
                for (k, axis) in beam.axes.iter().enumerate() {
                    reaction.add(self.end_force(index, triple + k), axis[direction % 3]);
                }
                for (k, lean) in beam.lean().iter().enumerate() {
                    let shear = Probe::new([(self.beam_slots(index) + chord::LEAN + k, 1.0)], 0.0);
                    reaction.add(shear, lean[6 * end + direction]);
                }
                mass += 0.5 * beam.section.mass_per_length * beam.length;
            }
        }
        for (index, link) in self.frame.links.iter().enumerate() {
            for (node, sign) in link.nodes.into_iter().zip([-1.0, 1.0]) {
                for local in (0..6).filter(|_| held(node)) {
                    for (_, weight) in turned(link.angle, local).filter(|part| part.0 == direction) {
                        reaction.add(self.link_force(index, local), sign * weight);
                        reaction.add(self.dashpot_force(index, local), sign * weight);
                    }
                }
            }
        }
        if direction < 3 {
            let own = self.frame.supports.iter().position(|moving| moving.node == support);
            let own = own
                .map(|k| self.layout.at.supports.start + supports::SLOTS * k + 3 * direction + supports::ACCELERATION);
            reaction.terms.push((own.unwrap_or(self.layout.at.ground.start + direction), mass));
        }
        reaction
    }
}
