//! NCSP-07's checks of a bridge, one file for each family of clauses. `docs/checks.md` lists them.

mod abutments;
mod bearings;
mod behaviour;
mod cap;
mod capacity;
mod comparison;
mod connections;
mod deck;
mod detailing;
mod devices;
mod facts;
mod foundation;
mod fundamental;
mod joints;
mod load_cases;
mod piers;
mod shear;
mod statics;
mod uplift;

pub use abutments::{Abutment, abutments};
pub use behaviour::{Factor, behaviour_factors};
pub use capacity::{Capacities, HingeDesign};
pub use comparison::{Compared, Comparison};
pub use devices::is_of_link;
pub use facts::facts;
pub use fundamental::{Estimate, fundamental_mode};
pub use load_cases::Statics;

use super::{Criterion, Demand, Reference, Scale};
use crate::code::Site;
use crate::section::Factors;
use crate::solver::{LEAST_MASS, MASS_NEEDED};
use crate::structure::Effect;
use crate::structure::bridge::{Anatomy, Bearing, Bridge, Column, Parts, Pier, Substructure};

/// What the study may set where NCSP-07 gives no figure.
#[derive(Clone, Copy, Debug)]
pub struct Rules {
    pub factors: Factors,
    /// γ_Bd, which divides a concrete pier's resistance to shear.
    pub shear_factor: f64,
    /// The share of the shortening's forces that the piers' own creep takes away.
    pub creep_relaxation: f64,
    /// γ_R of eq. 4.19.
    pub rotation_factor: f64,
    /// α of eq. 7.1, and Ψ₂ of eq. 7.6.
    pub thermal_share: f64,
    /// On a column's P-delta moment over its strength.
    pub second_order_limit: f64,
    /// On d N in the check of flexure, in place of (1 + q)/2.
    pub second_order_factor: Option<f64>,
}

/// A bridge, where its parts lie in the frame, and the rules that it is held to.
#[derive(Clone, Copy)]
pub struct Layout<'a> {
    pub bridge: &'a Bridge,
    pub anatomy: &'a Anatomy,
    pub rules: &'a Rules,
}

/// All that the checks draw on, for one bound of the properties.
pub struct Case<'a> {
    pub layout: Layout<'a>,
    pub site: &'a Site,
    pub reference: &'a Reference,
    pub capacities: &'a Capacities,
    /// Under the frequent earthquake, if the site has one.
    pub frequent: Option<&'a Reference>,
    /// d_c of eq. 3.9b, if the site has one.
    pub ground_displacement: Option<f64>,
    /// An effect under the permanent loads without traffic.
    pub unloaded: &'a dyn Fn(&Effect) -> f64,
    /// An effect of the deck's shortening by a strain of one, with the piers cracked.
    pub shortened: &'a dyn Fn(&Effect) -> f64,
    /// An effect of each case of [`Layout::earth_loads`].
    pub thrusts: &'a dyn Fn(&Effect) -> [f64; 2],
    /// The share that a bearing takes of two forces that pull its ends apart.
    pub prised: &'a dyn Fn(&Bearing) -> f64,
}

/// A column, with what it belongs to.
#[derive(Clone, Copy)]
pub struct Member<'a> {
    /// Of its support.
    pub index: usize,
    pub support: &'a Substructure,
    pub parts: &'a Parts,
    pub pier: &'a Pier,
    pub column: &'a Column,
}

const AXES: [&str; 2] = ["longitudinal", "transverse"];
/// Below this share, an axis of a column is neither held nor framed.
const SLIGHT: f64 = 0.01;
/// What gives a site its frequent earthquake and its ground displacement.
const CODE_SITE: &str = "site.municipality (or site.ab_g), under NCSP-07";

/// §4.2.1: the vertical component need not be taken on piers.
fn horizontal([x, y, _]: Scale) -> Scale {
    [x, y, 0.0]
}

impl<'a> Layout<'a> {
    pub fn supports(self) -> impl Iterator<Item = (usize, &'a Substructure, &'a Parts)> {
        self.bridge
            .supports
            .iter()
            .zip(&self.anatomy.supports)
            .enumerate()
            .map(|(index, (support, parts))| (index, support, parts))
    }

    pub fn members(self) -> impl Iterator<Item = Member<'a>> {
        self.supports().flat_map(|(index, support, parts)| {
            support.pier.iter().flat_map(move |pier| {
                parts.columns.iter().map(move |column| Member { index, support, parts, pier, column })
            })
        })
    }

    /// Whether a support is meant to yield.
    pub fn dissipates(self, support: &Substructure) -> bool {
        self.bridge.dissipates(support)
    }

    /// Whether it is meant to yield under the component along X (0) or Y (1).
    fn yields_along(self, index: usize, global: usize) -> bool {
        let support = &self.bridge.supports[index];
        self.dissipates(support) && support.holds(self.anatomy.supports[index].axis_along(global))
    }
}

impl Case<'_> {
    /// The list of table 5.1 for the bridge's behaviour, with §4.3.3's checks of the time history.
    pub fn ultimate_criteria(&self) -> Vec<Criterion> {
        [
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
        ]
        .concat()
    }

    /// §5.4 and §7.1. Unless `all` are asked for, only the road joints whose movement is given.
    pub fn frequent_criteria(&self, all: bool) -> Vec<Criterion> {
        [if all { piers::frequent(self) } else { Vec::new() }, joints::frequent(self, all)].concat()
    }

    fn modal_mass(&self) -> Vec<Criterion> {
        let along = |(share, name): (f64, &str)| {
            let needed = if share < MASS_NEEDED { LEAST_MASS } else { MASS_NEEDED };
            Criterion::new(
                "modal_mass",
                "NCSP-07 §4.2.4.1",
                format!("the modes' share of the mass along {name}"),
                Demand::fixed(needed),
                Ok(share),
                "1",
            )
        };
        self.reference.spectral.basis.mass_share.into_iter().zip(["X", "Y", "Z"]).map(along).collect()
    }
}

/// A capacity that the study gives at `key` of a support's table.
fn given(value: Option<f64>, support: &Substructure, key: &str) -> Result<f64, String> {
    value.ok_or_else(|| format!("{}.{key}", support.key))
}
