//! What isolates a bridge (NCSP-07 §7.6), and what is a seismic link (§7.5).

use std::ops::RangeInclusive;

use super::{Anatomy, Bearings, Bridge, Device, Pier, Seating, Substructure};
use crate::law::Law;
use crate::section::Factors;
use crate::structure::Behaviour;

/// A link that holds has no more slack than this, in m, and is this many times as stiff as its pier.
const TIGHT: f64 = 0.03;
const STIFF: f64 = 10.0;

impl Bearings {
    pub fn are_flat_sliders(&self) -> bool {
        matches!(&self.law, Some(Behaviour::Nonlinear(Law::Friction(slider))) if slider.curvature == 0.0)
    }

    /// Whether they dissipate energy and bring the deck back, as a flat slider does not.
    pub fn are_special(&self) -> bool {
        matches!(self.law, Some(Behaviour::Nonlinear(_))) && !self.are_flat_sliders()
    }
}

impl Device {
    /// Whether it is there to dissipate energy, and is no seismic link.
    pub fn is_special(&self) -> bool {
        self.slack().is_none() && !matches!(self.law, Behaviour::Elastic(_))
    }

    /// Whether it is a link that makes a pier move with the deck: tight, stiff beside the pier, and strong enough to
    /// bend it to its strength (§7.3.3, §7.5). One that is not is a fuse or a stop.
    pub fn holds(&self, pier: &Pier) -> bool {
        let (stiffness, strength) = match self.law {
            Behaviour::Elastic(stiffness) => (stiffness, f64::INFINITY),
            Behaviour::Nonlinear(Law::ShearKey(key)) if key.gap <= TIGHT => (key.stiffness, key.strength),
            _ => return false,
        };
        let gross = pier.section.gross();
        let height = pier.height + pier.cap.depth;
        let each = self.count as f64 * self.bounds.map_or(1.0, |bounds| bounds[0]) / pier.columns as f64;
        let moment = pier.section.design_moment(self.axis, 0.0, Factors { concrete: 1.0, steel: 1.0 });
        each * stiffness >= STIFF * 3.0 * gross.young * [gross.iy, gross.iz][self.axis] / height.powi(3)
            && each * strength >= moment / height
    }

    /// s of eq. 7.7, if it is a link that has any.
    pub fn slack(&self) -> Option<f64> {
        match self.law {
            Behaviour::Nonlinear(Law::Gap(gap) | Law::ShearKey(gap) | Law::Backfill(gap)) => Some(gap.gap),
            _ => None,
        }
    }
}

impl Seating {
    pub fn has_link(&self, axis: usize) -> bool {
        self.devices.iter().any(|device| device.axis == axis && !device.is_special())
    }
}

impl Substructure {
    /// Whether it is an abutment that bearings or tight links join to the deck along an axis (§8.5.2.2).
    pub fn is_tied(&self, axis: usize) -> bool {
        let is_tight = |device: &Device| {
            device.axis == axis && !device.is_special() && device.slack().is_none_or(|slack| slack <= TIGHT)
        };
        self.pier.is_none()
            && (self.holds(axis) || self.seating.iter().flat_map(|seating| &seating.devices).any(is_tight))
    }

    pub fn has_special_device(&self) -> bool {
        self.seating
            .as_ref()
            .is_some_and(|seating| seating.bearings.are_special() || seating.devices.iter().any(Device::is_special))
    }
}

impl Bridge {
    /// The supports under each length of deck between joints.
    pub fn lengths(&self) -> Vec<RangeInclusive<usize>> {
        let ends: Vec<_> = (0..self.supports.len()).filter(|&index| self.supports[index].joint.is_some()).collect();
        ends.windows(2).map(|pair| pair[0]..=pair[1]).collect()
    }

    /// Whether a support holds one of the lengths that rest on it, along an axis.
    pub fn holds_length(&self, support: usize, length: &RangeInclusive<usize>, axis: usize) -> bool {
        self.supports[support].seating.as_ref().is_none_or(|seating| {
            let side = if support == *length.start() { seating.fixed.len() - 1 } else { 0 };
            seating.fixed[side][axis] || seating.linked[axis]
        })
    }

    /// Whether a length of deck has special devices, or bearings take all of its action in a direction.
    /// Each length moves on its own, so one that is fixed does nothing for the next.
    pub fn isolates(&self, length: &RangeInclusive<usize>) -> bool {
        let floats = (0..2).any(|axis| !length.clone().any(|index| self.holds_length(index, length, axis)));
        let supports = &self.supports[length.clone()];
        supports.iter().any(|support| support.has_special_device() || (floats && support.has_bearing_law()))
    }

    /// The links and directions of ordinary bearings on a length of deck that something else holds that way. They take
    /// no part in resisting the earthquake (§7.3.3), so their friction adds nothing to table 4.2's damping.
    pub fn idle_bearings(&self, anatomy: &Anatomy) -> Vec<(usize, usize)> {
        let mut idle = Vec::new();
        for line in anatomy.supports.iter().flat_map(|parts| &parts.lines) {
            let length = &anatomy.segments[line.segment].supports;
            let is_ordinary = !self.supports[length.clone()].iter().any(Substructure::has_special_device);
            for axis in
                (0..2).filter(|&axis| is_ordinary && length.clone().any(|index| self.holds_length(index, length, axis)))
            {
                idle.extend(
                    line.bearings.iter().flat_map(|bearing| bearing.fitting.links.clone()).map(|link| (link, axis)),
                );
            }
        }
        idle
    }

    pub fn is_isolated(&self) -> bool {
        self.lengths().iter().any(|length| self.isolates(length))
    }

    /// Whether §7.6 leaves no pier free to yield.
    pub fn must_stay_elastic(&self) -> bool {
        self.supports.iter().any(Substructure::has_special_device)
            || (self.is_isolated() && !self.supports.iter().any(Substructure::is_holding_pier))
    }

    /// Whether a seismic link stands beside bearings that would share its force.
    pub fn has_aided_links(&self) -> bool {
        let mut seatings = self.supports.iter().filter_map(|support| support.seating.as_ref());
        seatings.any(|seating| seating.bearings.law.is_some() && (seating.has_link(0) || seating.has_link(1)))
    }
}
