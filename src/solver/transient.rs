//! Time histories: their settings and outcomes, and which of them can share a vector.

use std::sync::OnceLock;

use super::energy::Energy;
use super::gravity::Standing;
use super::limits::{Collapse, CollapseLimits};
use super::observer::{Observed, Probes, Requests, Watched};
use super::scheme::{Integrator, Rayleigh, Scheme};
use super::supports::Grounds;
use super::system::{self, Factored};
use super::{Convergence, Culprit};
use crate::law::Law;
use crate::motion::RecordSet;

/// A failing step is cut down to 1/256 of its size.
pub const MOST_HALVINGS: usize = 8;

#[derive(Clone, Copy, Debug)]
pub struct Settings {
    pub integrator: Integrator,
    pub dt: f64,
    /// Free vibration after the longest component.
    pub tail: f64,
    pub rayleigh: Rayleigh,
    pub convergence: Convergence,
    pub collapse: CollapseLimits,
}

impl Settings {
    /// Enough steps to cover a set of this duration, and the tail.
    pub fn steps(&self, duration: f64) -> usize {
        (((duration + self.tail) / self.dt - 1e-6).ceil() as usize).max(1)
    }
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Ending {
    Ok,
    /// A physical limit was passed.
    Collapsed(Collapse),
    /// The numerical method failed; it says nothing of the structure.
    Diverged(Divergence, Culprit),
}

impl Ending {
    /// Its number in `results.h5`, and its name.
    pub fn status(&self) -> (u8, &'static str) {
        match self {
            Self::Ok => (0, "ok"),
            Self::Collapsed(_) => (1, "collapsed"),
            Self::Diverged(..) => (2, "diverged"),
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Divergence {
    NoEquilibrium,
    SpuriousEnergy,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Outcome {
    pub ending: Ending,
    /// The steps completed. All else is as it stood after them.
    pub steps: usize,
    pub observed: Observed,
    pub energy: Energy,
    /// If asked for: the time, then its first five terms.
    pub energies: Vec<[f64; 6]>,
    pub iterations: usize,
    pub halved_steps: usize,
}

/// A structure, ready for any number of record sets.
pub struct Transient<'a> {
    pub(super) standing: &'a Standing,
    pub(super) settings: Settings,
    linear: Owner<'a>,
}

/// What a change in the laws' strength leaves as it is.
pub(super) struct Linear<'a> {
    standing: &'a Standing,
    probes: Probes,
    /// By the number of halvings of the step.
    pub systems: [OnceLock<Factored>; MOST_HALVINGS + 1],
}

enum Owner<'a> {
    Own(Box<Linear<'a>>),
    Other(&'a Linear<'a>),
}

/// One analysis.
#[derive(Clone, Copy)]
pub struct Job<'a> {
    pub transient: &'a Transient<'a>,
    pub set: &'a RecordSet,
}

/// All of a [`Transient`] but its numbers: what the lanes of a vector must have in common.
pub(super) type Form = (Factored<()>, Vec<Law<()>>, Watched<()>, Convergence);

impl<'a> Transient<'a> {
    pub fn new(standing: &'a Standing, settings: Settings, requests: &Requests) -> Self {
        let linear =
            Linear { standing, probes: Probes::new(&standing.assembly, requests), systems: Default::default() };
        Self { standing, settings, linear: Owner::Own(Box::new(linear)) }
    }

    /// For a structure like this one, under the same `requests` but perhaps for their gauges. If
    /// they differ only in their laws' strength, the two share their factors.
    pub fn varied(&'a self, standing: &'a Standing, settings: Settings, requests: &Requests) -> Self {
        let ours = &self.settings;
        let theirs = &settings;
        let alike = (ours.integrator, ours.dt, ours.rayleigh, ours.convergence)
            == (theirs.integrator, theirs.dt, theirs.rayleigh, theirs.convergence);
        match alike
            && requests.gauges.is_empty()
            && standing.assembly.has_linear_part_of(&self.standing.assembly)
            && laws(self.standing) == laws(standing)
        {
            true => Self { standing, settings, linear: Owner::Other(self.linear()) },
            false => Self::new(standing, settings, requests),
        }
    }

    pub(super) fn linear(&self) -> &Linear<'a> {
        match &self.linear {
            Owner::Own(linear) => linear,
            Owner::Other(linear) => linear,
        }
    }

    pub(super) fn probes(&self) -> &Probes {
        &self.linear().probes
    }

    pub(super) fn system(&self, halvings: usize) -> &Factored {
        let Linear { standing, systems, .. } = self.linear();
        systems[halvings].get_or_init(|| {
            let scheme = Scheme::new(self.settings.integrator, self.settings.dt / f64::from(1 << halvings));
            system::factor(&standing.assembly, scheme, self.settings.rayleigh, &standing.axial)
        })
    }

    pub(super) fn form(&self) -> Form {
        let (system, links) = self.system(0);
        let forget = &mut |_| ();
        (
            (system.map(forget), links.map(forget)),
            laws(self.standing),
            self.probes().watched.map(forget),
            self.settings.convergence,
        )
    }

    /// The state at t = 0. Masses have yet to feel the ground, so they accelerate against it.
    pub(super) fn start(&self, set: &RecordSet, grounds: &Grounds) -> Vec<f64> {
        let assembly = &self.standing.assembly;
        let ground = set.at(0.0);
        let mut state = self.standing.state.clone();
        let parts = assembly.layout.parts_mut(&mut state);
        parts.ground.copy_from_slice(&ground);
        parts.balanced_ground.copy_from_slice(&ground);
        parts.supports.iter_mut().zip(grounds.at(0.0)).for_each(|(slot, value)| *slot = value);
        for (i, &(_, direction)) in assembly.equations.owners.iter().enumerate() {
            if direction < 3 && assembly.mass[i] > 0.0 {
                parts.acceleration[i] = -ground[direction];
            }
        }
        state
    }
}

fn laws(standing: &Standing) -> Vec<Law<()>> {
    standing.assembly.nonlinear_springs.iter().map(|spring| spring.law.map(&mut |_| ())).collect()
}
