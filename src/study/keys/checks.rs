//! `[checks]`. Each group is read by the commands that have a use for it.

use schemars::JsonSchema;
use serde::Deserialize;

use crate::study::form::{Key, Later, Maybe, Number, Spot, within};

#[derive(Deserialize, JsonSchema)]
pub struct Checks {
    #[schemars(flatten)]
    pub fit: Later<RecordFit>,
    #[schemars(flatten)]
    pub materials: Later<MaterialFactors>,
    #[schemars(flatten)]
    pub members: Later<MemberChecks>,
    #[schemars(skip)]
    pub spot: Spot,
}

#[derive(Deserialize, JsonSchema)]
pub struct RecordFit {
    /// The mean spectrum of the records must reach this share of the target.
    #[schemars(transform = within(0.1, 2.0).hint(", as a share of the target: 0.9 for 90 %").otherwise("By the code"))]
    pub fit_share: Maybe<Number>,
    /// The fit is judged between these two multiples of the fundamental period.
    #[schemars(transform = within(0.01, 10.0).hint(", in fundamental periods").otherwise("By the code"))]
    pub fit_range: Maybe<[Number; 2]>,
}

#[derive(Deserialize, JsonSchema)]
pub struct MaterialFactors {
    /// This partial factor divides the strength of concrete.
    #[schemars(transform = partial_factor(1.3).only(MEMBERS))]
    pub concrete_factor: Number,
    /// This partial factor divides the strength of steel.
    #[schemars(transform = partial_factor(1.0).only(MEMBERS))]
    pub steel_factor: Number,
}

#[derive(Deserialize, JsonSchema)]
pub struct MemberChecks {
    /// This factor guards against a brittle failure in shear.
    #[schemars(transform = partial_factor(1.25).only(&["bridge"]))]
    pub shear_factor: Number,
    /// Creep relaxes this share of the forces that the deck's shortening causes.
    #[schemars(transform = within(0.0, 0.7).hint(", the share of the forces that is lost").default(0.0).only(&["bridge"]))]
    pub creep_relaxation: Number,
    /// This factor divides the rotation capacity of a hinge.
    #[schemars(transform = partial_factor(1.4).only(MEMBERS))]
    pub rotation_factor: Number,
    /// This share of the thermal movement acts with the earthquake.
    #[schemars(transform = within(0.0, 1.0).default(0.5).only(&["bridge"]))]
    pub thermal_share: Number,
    /// The second-order moment may reach this share of what resists it.
    #[schemars(transform = within(0.01, 1.0).otherwise("See [Checks](checks.md#stand-ins)").only(MEMBERS))]
    pub second_order_limit: Maybe<Number>,
    /// A pier's flexure adds this factor times its displacement and its axial force.
    #[schemars(transform = within(0.0, 5.0).otherwise("(1 + q)/2").only(&["bridge"]))]
    pub second_order_factor: Maybe<Number>,
}

/// The structures whose members are checked.
const MEMBERS: &[&str] = &["bridge", "building"];

fn partial_factor(usual: f64) -> Key {
    within(1.0, 3.0).default(usual)
}
