//! `[bridge]`, but for its supports.

use schemars::JsonSchema;
use serde::Deserialize;

use super::laws::{Decay, hardening, unloading};
use super::supports::{Abutment, Pier, offset, skew};
use crate::structure::bridge::{DeckMaterial, Ductility};
use crate::study::form::{
    At, Choice, Key, Maybe, Name, Number, OneOrList, Spot, choices, key, positive, short_for, whole, within,
};

choices!(Ductility:
    "ductile" => Ductile,
    "limited" => Limited,
    "limited_ductility" => Limited,
    "elastic" => Elastic,
    "essentially_elastic" => Elastic,
);
choices!(DeckMaterial:
    "reinforced" => Reinforced,
    "prestressed" => Prestressed,
    "steel" => Steel,
    "composite" => Composite,
);
choices!(enum HingeModel: "takeda" => Takeda, "fibre" => Fibre, "imk" => Imk);

pub const MOST_SPANS: usize = 500;

/// A pair of values is longitudinal, then transverse. One value stands for both.
#[derive(Deserialize, JsonSchema)]
pub struct Bridge {
    /// The bridge is designed for this behaviour under the ultimate earthquake (NCSP-07 §2.5).
    pub behaviour: Choice<Ductility>,
    /// The spans have these lengths along the deck's axis.
    #[schemars(transform = within(1.0, 3000.0).unit("m").at_most(MOST_SPANS))]
    pub spans: At<Vec<Number>>,
    /// The deck has this radius in plan, which is positive if it turns to the left.
    #[schemars(transform = key().unit("m").otherwise("A straight deck"))]
    pub radius: Maybe<Number>,
    /// The supports are turned by this angle from the deck's normal, anticlockwise.
    #[schemars(transform = skew().default(0.0))]
    pub skew_deg: Number,
    /// The deck is the girder that spans between the supports.
    pub deck: Deck,
    /// A pier stands between each two spans.
    #[schemars(transform = key().optional().at_most(MOST_SPANS - 1))]
    pub piers: Vec<Pier>,
    /// One table serves both abutments; a list of two gives each its own. Their ids are A1 and A2.
    pub abutments: At<OneOrList<Abutment>>,
    /// The plastic hinges of the piers follow this model.
    #[schemars(transform = key().optional())]
    pub hinge: PierHinge,
    /// The hinges can be inspected and repaired. If not, q is multiplied by 0.6.
    #[schemars(transform = key().default(true))]
    pub accessible: At<bool>,
    #[schemars(skip)]
    pub spot: Spot,
}

#[derive(Deserialize, JsonSchema)]
#[schemars(transform = short_for("model"))]
pub struct PierHinge {
    /// Takeda's law is the usual one. Fibres follow a changing axial force, and `imk` loses strength.
    #[schemars(transform = key().default("takeda"))]
    pub model: Choice<HingeModel>,
    /// The stiffness of unloading is the first one over the ductility to this power.
    #[schemars(transform = unloading().default(0.5).only(&["takeda"]))]
    pub unloading: Number,
    /// This share of the stiffness is left after yield.
    #[schemars(transform = hardening().default(0.0).only(&["takeda", "imk"]))]
    pub hardening: Number,
    #[schemars(flatten)]
    pub decay: Decay,
    #[schemars(skip)]
    pub spot: Spot,
}

#[derive(Deserialize, JsonSchema)]
pub struct Deck {
    /// This names its section, which must have mass.
    pub section: Name,
    /// The material sets the damping, the thermal expansion and the usual shortening.
    pub material: Choice<DeckMaterial>,
    /// The deck is this wide.
    #[schemars(transform = within(1.0, 200.0).unit("m"))]
    pub width: Maybe<Number>,
    /// This permanent load lies on the deck besides its own weight, and is taken as mass.
    #[schemars(transform = line_load().default(0.0))]
    pub superimposed_load: Number,
    /// This is the load of the traffic.
    #[schemars(transform = line_load().otherwise("0"))]
    pub traffic_load: Maybe<Number>,
    /// This quasi-permanent share of the traffic acts with the earthquake.
    #[schemars(transform = within(0.0, 1.0).drawn(0.0, 10.0).default(0.2))]
    pub traffic_share: Number,
    /// The mass has this radius of gyration about the deck's axis.
    #[schemars(transform = within(0.0, 50.0).unit("m").otherwise("The section's"))]
    pub gyration_radius: Maybe<Number>,
    /// The deck's centroid lies this far above the bearings.
    #[schemars(transform = offset())]
    pub centroid_height: Number,
    /// The model divides each span into this many beams.
    #[schemars(transform = whole(2, 40).default(6))]
    pub elements: usize,
    /// The deck warms and cools by this much, which moves its joints and bearings.
    #[schemars(transform = within(0.0, 100.0).drawn(0.0, 500.0).unit("K").default(25.0))]
    pub temperature_change: Number,
    /// Creep and shrinkage shorten the deck by this strain.
    #[schemars(transform = within(0.0, 0.005).drawn(0.0, 0.05).hint(", a strain").otherwise("By the material"))]
    pub shortening: Maybe<Number>,
    /// The whole deck has these resistances. A check whose resistance is left out is listed as not made.
    #[schemars(transform = key().optional())]
    pub resistance: DeckResistance,
    #[schemars(skip)]
    pub spot: Spot,
}

fn line_load() -> Key {
    within(0.0, 5000.0).drawn(0.0, 1e7).unit("kN/m")
}

#[derive(Deserialize, JsonSchema)]
pub struct DeckResistance {
    /// It resists this sagging moment.
    #[schemars(transform = positive().unit("kN m"))]
    pub sagging: Maybe<Number>,
    /// It resists this hogging moment.
    #[schemars(transform = positive().unit("kN m"))]
    pub hogging: Maybe<Number>,
    /// It resists this hogging moment at midspan.
    #[schemars(transform = positive().unit("kN m"))]
    pub span_hogging: Maybe<Number>,
    /// It resists this moment in plan.
    #[schemars(transform = positive().unit("kN m"))]
    pub transverse: Maybe<Number>,
    /// It resists this torsion.
    #[schemars(transform = positive().unit("kN m"))]
    pub torsion: Maybe<Number>,
    /// It resists this vertical shear.
    #[schemars(transform = positive().unit("kN"))]
    pub shear: Maybe<Number>,
    /// It resists this shear in plan.
    #[schemars(transform = positive().unit("kN"))]
    pub transverse_shear: Maybe<Number>,
}
