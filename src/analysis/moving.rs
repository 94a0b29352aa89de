//! The structure as it moves under one earthquake: each device at its secant stiffness, at the design displacement.
//!
//! The soft soils' plateau, the damping and the range of the records all read this, never the structure at rest,
//! where a slider is stuck and a gap is open. Members and their hinges keep their cracked stiffness up to yield.

use std::f64::consts::TAU;

use rayon::prelude::*;

use super::equivalent::{Equivalent, IsMember, Search, Secant, has_devices};
use super::gravity;
use crate::check::Sway;
use crate::code::{Site, ncsp07};
use crate::error::Result;
use crate::notes::Notes;
use crate::solver::{Assembly, Mode, ModeRule, Modes, RIGID_PERIOD, Spectral, Standing};
use crate::structure::{Frame, turned};
use crate::study::{Analysis, Seismic, Structure};
use crate::words::say;

/// The longest modes, among which the default damping finds its periods.
const MODES: usize = 12;
/// A mode with this share of the mass along an axis is a main one, unless it moves with the ground.
pub const MAIN: f64 = 0.1;

#[derive(Clone)]
pub struct Moving {
    pub modes: Modes,
    /// Longest first.
    pub main: Vec<MainMode>,
    /// Along X and Y, where any mass can move.
    pub sways: [Option<Sway>; 2],
    pub secants: Vec<Secant>,
    /// False if the secants were not found, or only roughly.
    pub settled: bool,
}

#[derive(Clone)]
pub struct MainMode {
    pub mode: Mode,
    /// The damping ratio that the devices' loops are worth.
    pub device_damping: f64,
    /// The share of its strain energy in devices that dissipate.
    on_devices: f64,
}

/// An earthquake, and how each case of the structure moves under it.
pub struct UnderEarthquake {
    pub site: Site,
    /// The fundamental one, which decides the plateau.
    pub period: f64,
    pub cases: Vec<Moving>,
}

impl UnderEarthquake {
    /// The plateau of a soft soil hangs on the period, and a device's period on the spectrum. The period is
    /// taken under the spectrum without the plateau, so that the plateau cannot be its own reason.
    pub fn new(
        seismic: &Seismic,
        cases: &[&Structure],
        analysis: &Analysis,
        ratio: f64,
        notes: &mut Notes,
    ) -> Result<Self> {
        let under = |site: &Site| -> Result<Vec<Moving>> {
            let found: Vec<_> = cases.par_iter().map(|case| Moving::of(case, analysis, site, ratio)).collect();
            found.into_iter().collect()
        };
        let trial = seismic.site(Some(0.0), &mut Notes::default());
        let mut moving = under(&trial)?;
        let period = moving.iter().map(Moving::period).fold(0.0, f64::max);
        let site = seismic.site(Some(period), notes);
        if site.long_plateau != trial.long_plateau {
            moving = under(&site)?;
        }
        if moving.iter().any(|case| !case.settled) {
            notes.warn(say!(SecantsUnsettled { place: &cases[0].place }));
        }
        Ok(Self { site, period, cases: moving })
    }
}

impl Moving {
    /// `ratio` is the structure's own damping.
    pub fn of(structure: &Structure, analysis: &Analysis, site: &Site, ratio: f64) -> Result<Self> {
        let is_member: IsMember = match structure.expanded_from {
            Some("bridge") => |_, _| false,
            // A yield point in one direction, or under Rayleigh's damping, is a storey's or a pier's.
            _ => |link, spring| spring.behaviour.backbone(0).is_some() && (link.damped || spring.directions.len() == 1),
        };
        let standing = gravity::as_studied(structure, analysis)?;
        if !has_devices(&structure.frame, is_member) {
            return Ok(Self::from(&standing, Vec::new(), true));
        }
        let analyse = |trial: &Equivalent| {
            let ordinate = |axis, period, damping| ncsp07::damped(&site.spectrum, axis, period, damping);
            Spectral::new(&trial.basis, trial.damping(ratio.max(ncsp07::LEAST_DAMPING)), None, ordinate)
        };
        let search = Search { rule: ModeRule::Mass, estimate: true, is_member };
        if let Ok(linear) = Equivalent::of(&standing, search, analyse) {
            // Where P-delta outweighs a sliding secant, the period to first order is all that there is.
            for p_delta in [analysis.p_delta, false] {
                if let Ok(secant) = Standing::of(Assembly::new(linear.frame.clone(), standing.assembly.g, p_delta)) {
                    return Ok(Self::from(&secant, linear.secants, linear.converged));
                }
            }
        }
        Ok(Self::from(&standing, Vec::new(), false))
    }

    fn from(standing: &Standing, secants: Vec<Secant>, settled: bool) -> Self {
        let excited = standing.excited_modes(true).modes;
        let mass = standing.assembly.moving_mass();
        let most = [0, 1, 2].map(|axis| excited.iter().map(|mode| mode.mass_share[axis]).fold(0.0, f64::max));
        let leads = |mode: &Mode, axis: usize| {
            let least = if mode.period > RIGID_PERIOD { MAIN.min(most[axis]) } else { most[axis] };
            mass[axis] > 0.0 && mode.mass_share[axis] >= least
        };
        let main: Vec<_> = excited
            .into_iter()
            .filter(|mode| (0..3).any(|axis| leads(mode, axis)))
            .map(|mode| MainMode::new(mode, &standing.assembly.frame, &secants))
            .collect();
        let sways = [0, 1].map(|axis| {
            let own: Vec<_> = main.iter().filter(|main| leads(&main.mode, axis)).collect();
            let weight = |main: &&MainMode| main.mode.mass_share[axis];
            Some(Sway {
                period: own.iter().max_by(|a, b| weight(a).total_cmp(&weight(b)))?.mode.period,
                span: [own.last()?.mode.period, own.first()?.mode.period],
                on_devices: own.iter().map(|main| weight(main) * main.on_devices).sum::<f64>()
                    / own.iter().map(weight).sum::<f64>(),
            })
        });
        Self { modes: standing.modes(MODES), main, sways, secants, settled }
    }

    /// The fundamental one.
    pub fn period(&self) -> f64 {
        self.modes.modes[0].period
    }

    /// Of the mode with the most mass along each horizontal axis.
    pub fn sway_periods(&self) -> impl Iterator<Item = f64> {
        self.sways.iter().flatten().map(|sway| sway.period)
    }

    /// The mode with the most mass along each horizontal axis.
    pub fn fundamentals(&self) -> impl Iterator<Item = (usize, &Mode)> {
        self.sways.iter().enumerate().filter_map(|(axis, sway)| {
            let period = sway.as_ref()?.period;
            Some((axis, &self.main.iter().find(|main| main.mode.period == period)?.mode))
        })
    }
}

impl MainMode {
    fn new(mode: Mode, frame: &Frame, secants: &[Secant]) -> Self {
        let mut stored = 0.0;
        let mut lost = 0.0;
        for secant in secants.iter().filter(|secant| secant.loss > 1e-6 * secant.stiffness) {
            let link = &frame.links[secant.link];
            let [first, second] = link.nodes.map(|node| mode.shape[node]);
            let moved: f64 = turned(link.angle, secant.direction).map(|(k, part)| part * (second[k] - first[k])).sum();
            let share = (moved * mode.period / TAU).powi(2);
            stored += secant.stiffness * share;
            lost += secant.loss * share;
        }
        Self { mode, device_damping: 0.5 * lost, on_devices: stored.min(1.0) }
    }
}
