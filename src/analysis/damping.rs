//! Rayleigh's damping: the codes' ratio, and the periods at which a structure has it unless the study says.

use std::f64::consts::{PI, TAU};

use super::moving::{MAIN, Moving};
use crate::check::{Damped, SHORTEST_JUDGED};
use crate::code::{Code, REFERENCE_DAMPING, ncse02, ncsp07};
use crate::notes::{Notes, OWN_DEFAULT};
use crate::solver::{Mode, Rayleigh, Settings};
use crate::structure::bridge::{Bridge, DeckMaterial};
use crate::structure::building::Building;
use crate::study::Seismic;
use crate::text::figure;
use crate::words::{Message, say};

/// The share of each horizontal mass whose modes the default spans.
const MASS_SPANNED: f64 = 0.9;
/// A period so long that no damping is left in proportion to the mass, which would brake an isolated deck.
pub const UNDAMPED_PERIOD: f64 = 1000.0;
/// The damping ratio that a sway on isolators may take from its mass without a warning.
const MOST_BRAKING: f64 = 0.01;

/// Damping under this share of what was asked gets a warning.
const FAR_BELOW: f64 = 0.75;
/// A higher mode with this many times the default's damping is checked.
const FAR_ABOVE: f64 = 2.0;

/// What a code's table gives a structure.
#[derive(Clone)]
pub struct TabledDamping {
    pub usual: f64,
    pub origin: Message,
    /// The most that it may have, with the clause; none if its code's table is not at hand.
    pub most: Option<(f64, &'static str)>,
}

impl TabledDamping {
    pub fn of_bridge(seismic: &Seismic, bridge: &Bridge) -> Self {
        let usual = under(seismic, bridge.damping());
        Self { usual, origin: ncsp07::DAMPING_TABLE.into(), most: Some((usual, ncsp07::DAMPING_TABLE)) }
    }

    pub fn of_building(building: &Building) -> Self {
        let most = if building.has_damping_of_walls() { ncse02::MASONRY_DAMPING } else { building.damping };
        Self {
            usual: building.damping,
            origin: ncse02::DAMPING_TABLE.into(),
            most: Some((most, ncse02::DAMPING_TABLE)),
        }
    }

    /// A frame does not say what it is made of, so it may have the table's largest.
    pub fn of_frame(seismic: &Seismic) -> Self {
        let most = match seismic.code {
            Code::Ncsp07 => Some((under(seismic, DeckMaterial::Reinforced.damping()), ncsp07::DAMPING_TABLE)),
            Code::Ncse02 => Some((ncse02::MASONRY_DAMPING, ncse02::DAMPING_TABLE)),
            _ => None,
        };
        match most {
            Some((usual, table)) if usual < REFERENCE_DAMPING => Self { usual, origin: table.into(), most },
            _ => Self { usual: REFERENCE_DAMPING, origin: OWN_DEFAULT, most },
        }
    }
}

/// The one of table 4.2's two ratios that is the earthquake's.
fn under(seismic: &Seismic, [ultimate, frequent]: [f64; 2]) -> f64 {
    if seismic.is_frequent() { frequent } else { ultimate }
}

impl Moving {
    /// The first is the fundamental period. It grows as devices take over the sway both ways, since their own
    /// loops then damp it (NCSP-07 §4.3.2).
    ///
    /// The second is that of the mode by which most of both horizontal masses has taken part, or `longest_second`
    /// if that is less. It is at least a tenth of the first, or the modes between would have little damping; but
    /// no longer than either axis's own period, which would have too much.
    pub fn damping_periods(&self, longest_second: Option<f64>) -> [f64; 2] {
        let sways = || self.sways.iter().flatten();
        let on_devices = sways().map(|sway| sway.on_devices).reduce(f64::min).unwrap_or(0.0);
        let first = self.period();
        let structural = (1.0 - 2.0 * on_devices).max(0.0);
        let mut taken = [0.0; 2];
        let mut spanned = first;
        for mode in &self.modes.modes {
            if (0..2).all(|axis| self.sways[axis].is_none() || taken[axis] >= MASS_SPANNED) {
                break;
            }
            spanned = mode.period;
            taken = [0, 1].map(|axis| taken[axis] + mode.mass_share[axis]);
        }
        let stiffest = sways().map(|sway| sway.period.max(SHORTEST_JUDGED)).fold(first, f64::min);
        let longest = longest_second.unwrap_or(spanned);
        // Isolators leave the mass of the piers or the storeys to modes that hardly move.
        let second =
            (longest + structural * (spanned.min(longest) - longest)).max(0.1 * first * structural).min(stiffest);
        [(first / structural).min(UNDAMPED_PERIOD), second]
    }

    /// What each axis's sway gets from Rayleigh's damping and from the integrator. One that moves with the ground is left out.
    pub fn damped(&self, settings: &Settings) -> Vec<Damped> {
        let swaying = self.fundamentals().filter(|(_, mode)| mode.period > SHORTEST_JUDGED);
        swaying.map(|(axis, mode)| damped(axis, mode, settings)).collect()
    }

    /// The higher main modes that get much more damping than they would with the `usual` Rayleigh's. They carry
    /// the forces of stiff supports, so NCSP-07 §4.3.2's band of interest holds them too.
    pub fn overdamped(&self, settings: &Settings, usual: Rayleigh) -> Vec<Damped> {
        let mut overdamped = Vec::new();
        for mode in self.main.iter().map(|main| &main.mode).filter(|mode| mode.period > SHORTEST_JUDGED) {
            let axis = if mode.mass_share[1] > mode.mass_share[0] { 1 } else { 0 };
            let is_fundamental = self.fundamentals().any(|(_, own)| own.period == mode.period);
            let is_far_above = mode.damping_ratio(settings.rayleigh) > FAR_ABOVE * mode.damping_ratio(usual);
            if mode.mass_share[axis] >= MAIN && !is_fundamental && is_far_above {
                overdamped.push(damped(axis, mode, settings));
            }
        }
        overdamped
    }

    /// The part of Rayleigh's damping that follows the stiffness acts only on links that ask for it.
    pub fn warn_of_undamped_links(&self, asked: f64, rayleigh: Rayleigh, notes: &mut Notes) {
        let sways = self.fundamentals().filter(|(_, mode)| mode.period > SHORTEST_JUDGED);
        let shortfalls = sways.filter_map(|(axis, mode)| {
            let devices = self.main.iter().find(|main| main.mode.period == mode.period)?.device_damping;
            let own = mode.damping_ratio(rayleigh);
            let whole = (rayleigh.mass * mode.period / TAU + rayleigh.stiffness * TAU / mode.period) / 2.0;
            (own + devices < FAR_BELOW * asked && own < FAR_BELOW * whole).then_some((axis, own))
        });
        if let Some((axis, own)) = shortfalls.min_by(|a, b| a.1.total_cmp(&b.1)) {
            let [own, asked] = [own, asked].map(|ratio| format!("{:.1}", 100.0 * ratio));
            notes.warn(say!(LinksUndamped { axis: ["X", "Y"][axis], own, asked }));
        }
    }

    pub fn warn_of_braking(&self, rayleigh: Rayleigh, notes: &mut Notes) {
        for sway in self.sways.iter().flatten().filter(|sway| sway.is_isolated()) {
            let ratio = rayleigh.mass * sway.period / (2.0 * TAU);
            if ratio > MOST_BRAKING {
                let percent = format!("{:.1}", 100.0 * ratio);
                notes.warn(say!(IsolatorsBraked { percent, period: figure(sway.period), undamped: UNDAMPED_PERIOD }));
                return;
            }
        }
    }
}

/// By Rayleigh's damping and by the integrator.
fn damped(axis: usize, mode: &Mode, Settings { integrator, dt, rayleigh, .. }: &Settings) -> Damped {
    let numerical = (integrator.gamma + integrator.alpha - 0.5) * PI * dt / mode.period;
    Damped { axis, period: mode.period, ratio: mode.damping_ratio(*rayleigh) - mode.dashpot_damping + numerical }
}
