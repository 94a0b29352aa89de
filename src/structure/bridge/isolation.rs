//! What isolates a bridge (NCSP-07 §7.6), and what is a seismic link (§7.5).

use std::ops::RangeInclusive;

use super::{Bearings, Bridge, Device, Seating, Substructure};
use crate::law::Law;
use crate::structure::Behaviour;

impl Bearings {
    /// Whether they dissipate energy and bring the deck back, as a flat slider does not.
    pub fn are_special(&self) -> bool {
        match &self.law {
            Some(Behaviour::Nonlinear(Law::Friction(slider))) => slider.curvature > 0.0,
            law => matches!(law, Some(Behaviour::Nonlinear(_))),
        }
    }
}

impl Device {
    /// Whether it is there to dissipate energy, and is no seismic link.
    pub fn is_special(&self) -> bool {
        self.slack().is_none() && !matches!(self.law, Behaviour::Elastic(_))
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

    /// Whether a length of deck has special devices, or bearings take all of its action in a direction.
    /// Each length moves on its own, so one that is fixed does nothing for the next.
    pub fn isolates(&self, length: &RangeInclusive<usize>) -> bool {
        let holds = |index: usize, axis: usize| {
            self.supports[index].seating.as_ref().is_none_or(|seating| {
                let side = if index == *length.start() { seating.fixed.len() - 1 } else { 0 };
                seating.fixed[side][axis]
            })
        };
        let floats = (0..2).any(|axis| !length.clone().any(|index| holds(index, axis)));
        let supports = &self.supports[length.clone()];
        supports.iter().any(|support| support.has_special_device() || (floats && support.has_bearing_law()))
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
