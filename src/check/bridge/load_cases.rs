//! The static analyses that the checks draw on.

use crate::check::Reference;
use crate::solver::{LoadCase, Standing};
use crate::structure::Effect;
use crate::structure::bridge::Bearing;

pub struct Statics {
    /// The bridge as it resists creep and temperature, with its piers cracked.
    pub slow: Standing,
    /// That under the deck's shortening by a strain of one.
    pub shortening: LoadCase,
    /// The earth on each integral abutment in turn, if there are any.
    pub thrusts: Option<[LoadCase; 2]>,
    /// Under its permanent loads alone, if the study has traffic.
    pub without_traffic: Option<Standing>,
}

impl Statics {
    pub fn shortened(&self, effect: &Effect) -> f64 {
        self.shortening.value(effect)
    }

    pub fn thrusts(&self, effect: &Effect) -> [f64; 2] {
        self.thrusts.as_ref().map_or([0.0; 2], |cases| cases.each_ref().map(|case| case.value(effect)))
    }

    /// Under the permanent loads without traffic.
    pub fn unloaded(&self, effect: &Effect, reference: &Reference) -> f64 {
        match &self.without_traffic {
            Some(standing) => standing.value(effect),
            None => reference.permanent(effect),
        }
    }

    /// The share that a bearing takes of two forces that pull its ends apart.
    pub fn prised(&self, bearing: &Bearing) -> f64 {
        let [under, over] = bearing.fitting.nodes;
        let mut forces = vec![0.0; self.slow.assembly.frame.nodes.len()];
        forces[under] = -1.0;
        forces[over] = 1.0;
        self.slow.under(2, &forces).value(&bearing.tension())
    }
}
