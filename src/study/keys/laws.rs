//! `[laws.NAME]`.

use schemars::JsonSchema;
use serde::Deserialize;

use crate::study::form::{Choice, Key, Maybe, Name, Number, Pair, choices, key, non_negative, positive, within};

use crate::study::form::LARGEST;

choices!(enum Side: "positive" => Positive, "negative" => Negative);

/// A law ties the force of a hinge, a bearing or a device to its deformation. Its `kind` settles its other keys.
#[derive(Deserialize, JsonSchema)]
#[schemars(tag = "kind", rename_all = "snake_case")]
pub enum Law {
    /// It is elastic up to its strength, and then hardens kinematically.
    Bilinear(Backbones),
    /// It unloads more softly the further it has yielded, as a concrete hinge does.
    Takeda(Takeda),
    /// It yields along a smooth curve, as steel does.
    MenegottoPinto(Backbone),
    /// It yields along a smooth curve whose shape can be set.
    BoucWen(BoucWen),
    /// It loses strength beyond a peak and with each cycle, after Ibarra, Medina and Krawinkler.
    Imk(Imk),
    /// It is a hinge that follows the fibres of a section, under axial force and both moments.
    Fibre(Fibre),
    /// It has no force until its gap closes. Yielding widens the gap for good.
    Gap(Gap),
    /// It has a gap on both sides.
    ShearKey(Contact),
    /// It is soil behind a gap, whose force tends to its `strength`, which must be given.
    Backfill(Gap),
    /// It is a spring in series with a dashpot.
    Viscous(Viscous),
    /// It is a linear bearing of rubber.
    Elastomeric(Rubber),
    /// It is a bearing of rubber round a plug of lead, which yields.
    LeadRubber(LeadRubber),
    /// It slides with a friction that follows its normal force.
    FlatSlider(Slider),
    /// It slides on a curved surface, which brings it back.
    FrictionPendulum(Pendulum),
}

fn stiffness() -> Key {
    positive().unit("kN/m or kN m/rad")
}

fn strength() -> Key {
    positive().unit("kN or kN m")
}

pub fn hardening() -> Key {
    non_negative().below(1.0).wanted("a share of the stiffness, from 0 to below 1: 0.02 for 2 %")
}

pub fn unloading() -> Key {
    within(0.0, 1.0).hint("; 0.3 to 0.5 is usual")
}

#[derive(Deserialize, JsonSchema)]
#[schemars(inline)]
pub struct Backbone {
    /// This is the stiffness before yield.
    #[schemars(transform = stiffness())]
    pub stiffness: Number,
    /// The law yields at this force or moment.
    #[schemars(transform = strength())]
    pub strength: Number,
    /// This share of the stiffness is left after yield.
    #[schemars(transform = hardening().default(0.0))]
    pub hardening: Number,
}

#[derive(Deserialize, JsonSchema)]
#[schemars(inline)]
pub struct Backbones {
    /// This is the stiffness before yield. Two values are for two coupled directions.
    #[schemars(transform = stiffness())]
    pub stiffness: Pair,
    /// The law yields at this force or moment. Two values make it yield on an ellipse.
    #[schemars(transform = strength())]
    pub strength: Pair,
    /// This share of the stiffness is left after yield.
    #[schemars(transform = hardening().default(0.0))]
    pub hardening: Number,
}

#[derive(Deserialize, JsonSchema)]
#[schemars(inline)]
pub struct Takeda {
    #[schemars(flatten)]
    pub backbones: Backbones,
    /// The stiffness of unloading is the first one over the ductility to this power.
    #[schemars(transform = unloading())]
    pub unloading: Number,
}

#[derive(Deserialize, JsonSchema)]
#[schemars(inline)]
pub struct BoucWen {
    #[schemars(flatten)]
    pub backbone: Backbone,
    /// A larger exponent makes the yield sharper.
    #[schemars(transform = within(1.0, 25.0).default(2.0))]
    pub exponent: Number,
    /// This is β, which shapes the unloading. γ is 1 less it.
    #[schemars(transform = within(0.5, 1.0).hint("; gamma is 1 less it").default(0.5))]
    pub beta: Number,
}

#[derive(Deserialize, JsonSchema)]
#[schemars(inline)]
pub struct Imk {
    #[schemars(flatten)]
    pub backbone: Backbone,
    /// The force peaks at this deformation beyond yield.
    #[schemars(transform = non_negative().unit("m or rad"))]
    pub pre_capping: Number,
    #[schemars(flatten)]
    pub decay: Decay,
}

#[derive(Deserialize, JsonSchema)]
pub struct Decay {
    /// The force would fall from its peak to zero over this deformation. It must be given.
    #[schemars(transform = positive().unit("m or rad").only(&["imk"]))]
    pub post_capping: Maybe<Number>,
    /// This share of the strength is kept until it breaks.
    #[schemars(transform = within(0.0, 1.0).hint(", as a share of the strength").default(0.0).only(&["imk"]))]
    pub residual: Number,
    /// It breaks at this deformation.
    #[schemars(transform = positive().unit("m or rad").only(&["imk"]))]
    pub ultimate: Maybe<Number>,
    /// This is Λ, the energy that it can dissipate over its strength. Without it, cycles cost nothing.
    #[schemars(transform = positive().unit("m or rad").only(&["imk"]))]
    pub energy_capacity: Maybe<EnergyCapacity>,
}

#[derive(Deserialize, JsonSchema)]
#[schemars(untagged, inline)]
pub enum EnergyCapacity {
    ForAll(Number),
    ForEach(Box<Capacities>),
}

#[derive(Deserialize, JsonSchema)]
pub struct Capacities {
    /// This Λ governs the loss of strength.
    #[schemars(transform = positive())]
    pub strength: Maybe<Number>,
    /// This Λ governs the loss of strength beyond the peak.
    #[schemars(transform = positive())]
    pub capping: Maybe<Number>,
    /// This Λ governs the softening of reloading.
    #[schemars(transform = positive())]
    pub reloading: Maybe<Number>,
    /// This Λ governs the softening of unloading.
    #[schemars(transform = positive())]
    pub unloading: Maybe<Number>,
}

#[derive(Deserialize, JsonSchema)]
#[schemars(inline)]
pub struct Fibre {
    /// This names a section that has a shape.
    pub section: Name,
    /// The strains are the hinge's deformations over this length.
    #[schemars(transform = within(0.001, 50.0).unit("m"))]
    pub length: Number,
}

#[derive(Deserialize, JsonSchema)]
#[schemars(inline)]
pub struct Contact {
    /// This is the stiffness once the gap has closed.
    #[schemars(transform = stiffness())]
    pub stiffness: Number,
    /// The contact yields at this force.
    #[schemars(transform = strength())]
    pub strength: Maybe<Number>,
    /// The gap is this wide.
    #[schemars(transform = within(0.0, LARGEST).unit("m").wanted("zero or greater: `side` says which way it closes"))]
    pub gap: Number,
}

#[derive(Deserialize, JsonSchema)]
#[schemars(inline)]
pub struct Gap {
    #[schemars(flatten)]
    pub contact: Contact,
    /// The gap closes under a deformation of this sign.
    pub side: Choice<Side>,
}

#[derive(Deserialize, JsonSchema)]
#[schemars(inline)]
pub struct Viscous {
    /// This is the stiffness of the spring.
    #[schemars(transform = stiffness())]
    pub stiffness: Number,
    /// The dashpot's force is this coefficient times a power of its velocity, in kN and m/s.
    #[schemars(transform = positive())]
    pub coefficient: Number,
    /// The velocity is raised to this power.
    #[schemars(transform = within(0.01, 3.0))]
    pub exponent: Number,
}

#[derive(Deserialize, JsonSchema)]
#[schemars(inline)]
pub struct Rubber {
    /// This is the shear modulus of the rubber.
    #[schemars(transform = within(0.1, 5.0).drawn(0.005, 50.0).unit("MPa"))]
    pub shear_modulus_mpa: Number,
    /// All the layers of rubber together are this thick.
    #[schemars(transform = within(0.002, 2.0).unit("m").hint(": all the layers together"))]
    pub rubber_thickness: Number,
    /// The bearing has this area in plan. Or give `diameter`.
    #[schemars(transform = within(0.001, 20.0).unit("m^2"))]
    pub area: Maybe<Number>,
    /// A round bearing has this diameter.
    #[schemars(transform = within(0.03, 5.0).unit("m"))]
    pub diameter: Maybe<Number>,
}

#[derive(Deserialize, JsonSchema)]
#[schemars(inline)]
pub struct LeadRubber {
    #[schemars(flatten)]
    pub rubber: Rubber,
    /// The plug of lead has this diameter.
    #[schemars(transform = within(0.005, 1.0).unit("m"))]
    pub lead_diameter: Number,
    /// The lead yields at this shear stress.
    #[schemars(transform = within(1.0, 30.0).drawn(0.05, 200.0).unit("MPa").default(10.0))]
    pub lead_yield_mpa: Number,
    /// The stiffness before yield is this many times that after it.
    #[schemars(transform = within(1.5, 1000.0).default(10.0))]
    pub stiffness_ratio: Number,
}

#[derive(Deserialize, JsonSchema)]
#[schemars(inline)]
pub struct Slider {
    /// This is the coefficient of friction in fast sliding.
    #[schemars(transform = within(0.0, 1.0).drawn(0.0, 5.0).hint(": 0.05 for 5 %"))]
    pub friction: Number,
    /// This is the coefficient in slow sliding, from 0 to `friction`. It goes with `rate`.
    #[schemars(transform = key().hint(": not above `friction`").otherwise("`friction`"))]
    pub slow_friction: Maybe<Number>,
    /// The friction passes from slow to fast at this rate, as the speed grows.
    #[schemars(transform = within(0.1, 1000.0).drawn(1e-3, 1e5).unit("s/m"))]
    pub rate: Maybe<Number>,
    /// This is the horizontal stiffness while it sticks.
    #[schemars(transform = positive().unit("kN/m").default(5e5))]
    pub stiffness: Number,
    /// This is the stiffness in compression. It lifts off under tension.
    #[schemars(transform = positive().unit("kN/m").default(1e7))]
    pub vertical_stiffness: Number,
}

#[derive(Deserialize, JsonSchema)]
#[schemars(inline)]
pub struct Pendulum {
    #[schemars(flatten)]
    pub slider: Slider,
    /// The sliding surface has this radius.
    #[schemars(transform = within(0.1, 100.0).unit("m"))]
    pub radius: Number,
}
