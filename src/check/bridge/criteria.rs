//! Which checks a bridge has.

use super::abutments;
use super::{Case, bearings, cap, connections, deck, detailing, flexure, foundation, joints, piers, shear};
use crate::check::{Criterion, Demand};
use crate::solver::{LEAST_MASS, MASS_NEEDED};
use crate::words::say;

impl Case<'_> {
    /// The list of table 5.1 for the bridge's behaviour, with §4.3.3's checks of the time history.
    pub fn ultimate_criteria(&self) -> Vec<Criterion> {
        let families = [
            self.modal_mass(),
            piers::criteria(self),
            cap::criteria(self),
            shear::criteria(self),
            detailing::criteria(self),
            connections::criteria(self),
            deck::criteria(self),
            foundation::criteria(self),
            abutments::criteria(self),
            joints::criteria(self),
            bearings::criteria(self),
        ];
        families.into_iter().flatten().collect()
    }

    /// §5.4 and §7.1. Unless `all` are asked for, only the road joints whose movement is given.
    pub fn frequent_criteria(&self, all: bool) -> Vec<Criterion> {
        [if all { flexure::frequent(self) } else { Vec::new() }, joints::frequent(self, all)].concat()
    }

    fn modal_mass(&self) -> Vec<Criterion> {
        let along = |(share, axis): (f64, &str)| {
            let needed = if share < MASS_NEEDED { LEAST_MASS } else { MASS_NEEDED };
            let needed = self.sheet.prescribed("η_min", needed, "1", say!(InputLeastModalMass));
            let subject = say!(SubjectModalMass { axis });
            let share = self.sheet.label("η", "1", subject.clone()).input(share, say!(FoundByModes));
            Criterion::new("modal_mass", "NCSP-07 §4.2.4.1", subject, Demand::fixed(needed), Ok(share), "1")
        };
        self.reference.spectral.basis.mass_share.into_iter().zip(["X", "Y", "Z"]).map(along).collect()
    }
}
