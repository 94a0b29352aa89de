//! A building's linear methods: modal-spectral with each eccentricity (NCSE-02 §3.6.2), and simplified (§3.7).

use std::sync::Arc;

use rayon::prelude::*;

use super::model::BuildingModel;
use crate::analysis::diagnosis;
use crate::analysis::equivalent::{Equivalent, Search};
use crate::analysis::gravity::first_order;
use crate::check::building::{Applicability, Reference, Simplified};
use crate::code::{Site, ncse02};
use crate::error::Result;
use crate::notes::Notes;
use crate::solver::{Combination, ModeRule};
use crate::structure::{Effect, Quantity};
use crate::words::say;

/// The signs of the masses' move along X and Y: none, and then across each action in turn (§3.2).
const MOVES: [[f64; 2]; 5] = [[0.0, 0.0], [0.0, 1.0], [0.0, -1.0], [1.0, 0.0], [-1.0, 0.0]];

pub struct Methods {
    pub applicability: Applicability,
    /// μ and β along X and Y, as the modal-spectral method takes them.
    pub ductility: [f64; 2],
    pub beta: [f64; 2],
    /// With the masses where they are, and then with each eccentricity.
    pub references: Vec<Reference>,
    pub quantities: Vec<Quantity>,
    /// Each one's design value: the largest of those cases.
    pub values: Vec<f64>,
    /// None for an isolated building, which it does not cover.
    pub simplified: Option<Simplified>,
}

impl BuildingModel {
    /// An isolated building's devices take their secant stiffness and their loss, in place of μ.
    fn ductility(&self) -> [f64; 2] {
        if self.building().isolation.is_some() { [1.0; 2] } else { self.building().ductility }
    }

    /// With whether the devices' properties settled.
    fn reference(&self, signs: [f64; 2], site: &Site) -> Result<(Reference, bool)> {
        let building = self.building();
        let modal = &self.modal;
        let named = &self.frame.structure;
        let mut frame = self.frame.linear.clone();
        building.shift(Arc::make_mut(&mut frame), signs);
        let count = building.storeys.len();
        let rule = ModeRule::Storeys {
            least: if building.is_plane() { count.max(3) } else { (3 * count).max(4) },
            corner: site.spectrum.plateau(0)[0],
        };
        let combination = modal.combination.unwrap_or(Combination::Grouped);
        let under = |linear: &Equivalent| {
            Reference::analyse(&linear.basis, linear.damping(modal.damping[0]), combination, site, self.ductility())
        };
        let linear = Equivalent::of(&first_order(frame, named)?, Search::of_devices(rule), under)
            .map_err(|unsound| diagnosis::unsound(unsound, named))?;
        Ok((Reference::new(under(&linear), self.ductility()), linear.converged))
    }

    /// With the masses where they are, and then with each eccentricity.
    fn references(&self, site: &Site, notes: &mut Notes) -> Result<Vec<Reference>> {
        let corners = self.building().eccentric_cases();
        let found: Vec<_> = MOVES[..=corners.len()].par_iter().map(|&signs| self.reference(signs, site)).collect();
        let (moved, settled): (Vec<_>, Vec<_>) = found.into_iter().collect::<Result<_>>()?;
        if settled.contains(&false) {
            notes.warn(say!(DevicesUnsettled { place: &self.frame.structure.place }));
        }
        let by = |signs: [f64; 2]| &moved[MOVES.iter().position(|&own| own == signs).unwrap_or(0)];
        let across = |&[x, y]: &[f64; 2]| moved[0].with_actions_of([by([0.0, y]), by([x, 0.0])]);
        Ok(std::iter::once(&MOVES[0]).chain(corners).map(across).collect())
    }

    pub fn methods(&self, site: &Site, notes: &mut Notes) -> Result<Methods> {
        let building = self.building();
        let damping = self.modal.damping[0];
        let references = self.references(site, notes)?;
        let spectral = references[0].spectral();
        if spectral.ignores_close_modes() {
            notes.warn(say!(SrssWithCloseModes { clause: "NCSE-02 §3.6.2.4" }));
        }
        let quantities = self.frame.linear.quantities(|_, _| false);
        let value = |quantity: &Quantity| {
            let values = references
                .iter()
                .map(|reference| reference.value(&Effect::of(quantity.measure), quantity.measure.is_motion()));
            values.fold(0.0, f64::max)
        };
        let periods = [0, 1].map(|axis| spectral.basis.fundamental(axis).period);
        let mut simplified = None;
        if building.isolation.is_none() {
            let standing = first_order(self.frame.linear.clone(), &self.frame.structure)?;
            simplified =
                Some(Simplified::of(building, &self.frame.expansion.anatomy, &standing, periods, site, damping));
        }
        Ok(Methods {
            applicability: Applicability::of(building, site, self.is_moderate),
            ductility: self.ductility(),
            beta: self.ductility().map(|ductility| ncse02::response_coefficient(damping, ductility)),
            values: quantities.par_iter().map(value).collect(),
            quantities,
            simplified,
            references,
        })
    }
}
