//! A building's linear methods: modal-spectral with each eccentricity (NCSE-02 §3.6.2), and simplified (§3.7).

use rayon::prelude::*;

use super::Cases;
use crate::analysis::diagnosis;
use crate::analysis::equivalent::Equivalent;
use crate::analysis::prepared::first_order;
use crate::check::building::{Applicability, Reference, Simplified};
use crate::code::{Site, ncse02};
use crate::error::Result;
use crate::notes::Notes;
use crate::solver::{Combination, ModeRule};
use crate::structure::{Effect, Quantity};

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

impl Cases<'_> {
    /// An isolated building's devices take their secant stiffness and their loss, in place of μ.
    fn ductility(&self) -> [f64; 2] {
        if self.building().isolation.is_some() { [1.0; 2] } else { self.building().ductility }
    }

    /// With whether the devices' properties settled.
    fn reference(&self, signs: [f64; 2], site: &Site) -> Result<(Reference, bool)> {
        let (building, modal, named) = (self.building(), self.brief.modal, &self.modelled.structure);
        let mut frame = self.modelled.linear.clone();
        building.shift(&mut frame, signs);
        let count = building.storeys.len();
        let rule = ModeRule::Storeys {
            least: if building.is_plane() { count.max(3) } else { (3 * count).max(4) },
            corner: site.spectrum.plateau(0)[0],
        };
        let combination = modal.combination.unwrap_or(Combination::Grouped);
        let under = |linear: &Equivalent| {
            Reference::analyse(&linear.basis, linear.damping(modal.damping[0]), combination, site, self.ductility())
        };
        first_order(&frame, named, |standing| {
            let linear = Equivalent::of(standing, rule, (false, |_, _| false), under);
            let linear = linear.map_err(|unsound| diagnosis::unsound(unsound, named))?;
            Ok((Reference::new(under(&linear), self.ductility()), linear.converged))
        })
    }

    pub fn methods(&self, site: &Site, notes: &mut Notes) -> Result<Methods> {
        let (building, modelled, damping) = (self.building(), self.modelled, self.brief.modal.damping[0]);
        const MOVES: [[f64; 2]; 5] = [[0.0, 0.0], [0.0, 1.0], [0.0, -1.0], [1.0, 0.0], [-1.0, 0.0]];
        let found: Vec<_> = MOVES[..self.count()].par_iter().map(|&signs| self.reference(signs, site)).collect();
        let (moved, settled): (Vec<_>, Vec<_>) = found.into_iter().collect::<Result<_>>()?;
        let by = |signs: [f64; 2]| &moved[MOVES.iter().position(|&own| own == signs).unwrap_or(0)];
        let across = |&[x, y]: &[f64; 2]| moved[0].with_actions_of([by([0.0, y]), by([x, 0.0])]);
        let references: Vec<_> = self.signs().iter().map(across).collect();
        if settled.contains(&false) {
            notes.warn(format!("{}: {}", modelled.structure.place, Equivalent::UNSETTLED));
        }
        let spectral = references[0].spectral();
        if spectral.ignores_close_modes() {
            notes.warn(
                "`modal.combination` is \"srss\", which NCSE-02 §3.6.2.4 does not allow with modes as close as these",
            );
        }
        let quantities = modelled.linear.quantities(|_, _| false);
        let value = |quantity: &Quantity| {
            let values = references
                .iter()
                .map(|reference| reference.value(&Effect::of(quantity.measure), quantity.measure.is_motion()));
            values.fold(0.0, f64::max)
        };
        let periods = [0, 1].map(|axis| spectral.basis.fundamental(axis).period);
        let simplified = building.isolation.is_none().then(|| {
            first_order(&modelled.linear, &modelled.structure, |standing| {
                Ok(Simplified::of(building, &modelled.expansion.anatomy, standing, periods, site, damping))
            })
        });
        Ok(Methods {
            applicability: Applicability::of(building, site, self.brief.seismic.is_moderate),
            ductility: self.ductility(),
            beta: self.ductility().map(|ductility| ncse02::response_coefficient(damping, ductility)),
            values: quantities.par_iter().map(value).collect(),
            quantities,
            simplified: simplified.transpose()?,
            references,
        })
    }
}
