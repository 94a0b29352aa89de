//! `bridge.piers` and `bridge.abutments`.

use schemars::JsonSchema;
use serde::Deserialize;

use super::frame::{Mass, dashpots};
use super::seating::Seating;
use super::seating::bounds;
use super::sections::characteristic_strength;
use crate::code::earth::WATER;
use crate::structure::bridge::SHORTEST_OFFSET;
use crate::study::form::{
    At, Choice, Key, Maybe, Name, Number, Pair, Spot, WordOr, choices, key, non_negative, positive, whole, within,
};

choices!(enum Top: "monolithic" => Monolithic, "pinned" => Pinned, "bearings" => Bearings);
choices!(enum Rigid: "rigid" => Rigid);
choices!(enum NoEarth: "none" => None);

pub fn skew() -> Key {
    within(-70.0, 70.0).unit("degrees").hint(" from the deck's normal")
}

/// A length that a rigid offset spans.
pub fn offset() -> Key {
    within(0.0, 30.0).unit("m").wanted(&offset_in_words()).default(0.0)
}

pub fn offset_in_words() -> String {
    format!("0, or from {SHORTEST_OFFSET} to 30 m")
}

#[derive(Deserialize, JsonSchema)]
pub struct Support {
    /// This support has a skew of its own.
    #[schemars(transform = skew().otherwise("The bridge's"))]
    pub skew_deg: Maybe<Number>,
    #[schemars(flatten)]
    pub seating: Seating,
    /// The deck ends here, with a gap of this width. At a pier, this cuts the deck.
    #[schemars(transform = within(0.0, 5.0).unit("m"))]
    pub joint: Maybe<Number>,
    /// The road joint can take this movement.
    #[schemars(transform = within(0.0, 5.0).unit("m").otherwise("The joint's width"))]
    pub joint_movement: Maybe<Number>,
    /// The end of the deck overlaps its support by this length.
    #[schemars(transform = within(0.0, 15.0).unit("m"))]
    pub seat_length: Maybe<Number>,
    /// The foundation is fixed unless it has a `stiffness`.
    #[schemars(transform = key().optional())]
    pub foundation: Foundation,
    #[schemars(skip)]
    pub spot: Spot,
}

#[derive(Deserialize, JsonSchema)]
pub struct Pier {
    /// The results name the pier by this id, which has no `/`.
    pub id: Name,
    /// The columns are this tall, from the foundation to the cap.
    #[schemars(transform = within(0.2, 400.0).unit("m"))]
    pub height: Number,
    /// This names the section of the columns, which must have a shape.
    pub section: Name,
    /// The pier is built into the deck, is pinned to it by fixed bearings, or carries it on other bearings.
    pub top: Choice<Top>,
    /// This many equal columns stand in a row, on one footing and under one cap.
    #[schemars(transform = whole(1, 20).default(1))]
    pub columns: usize,
    /// The columns stand this far apart: from their own width to 100 m.
    #[schemars(transform = key().unit("m"))]
    pub column_spacing: Maybe<Number>,
    /// A rigid cap lies on the columns.
    #[schemars(transform = key().optional())]
    pub cap: Cap,
    /// Water stands this high above the feet of the columns, up to their height, and adds to their mass.
    #[schemars(transform = key().unit("m").hint(" above the column's foot").default(0.0))]
    pub water_depth: Number,
    /// The two decks at its `joint` strike each other with this stiffness. Without it, they pass through each other.
    #[schemars(transform = positive().unit("kN/m"))]
    pub pounding_stiffness: Maybe<Number>,
    /// The moment falls to zero at this distance from a hinge: from 0.1 to 10 times the height.
    #[schemars(transform = key().unit("m").otherwise("Derived"))]
    pub shear_span: Maybe<Pair>,
    /// A plastic hinge is this long: from 0.05 m to the height.
    #[schemars(transform = key().unit("m").otherwise("Derived"))]
    pub hinge_length: Maybe<Pair>,
    /// A hinge can take this plastic rotation.
    #[schemars(transform = within(1e-4, 0.3).kept().unit("rad").otherwise("Derived"))]
    pub rotation_capacity: Maybe<Pair>,
    /// A column resists this shear.
    #[schemars(transform = positive().unit("kN").otherwise("Derived"))]
    pub shear_resistance: Maybe<Pair>,
    /// The hoops must reach this mechanical ratio ω_wd.
    #[schemars(transform = within(0.0, 2.0).hint(", a mechanical ratio").otherwise("Derived"))]
    pub confinement: Maybe<Number>,
    #[schemars(flatten)]
    pub support: Support,
}

#[derive(Deserialize, JsonSchema)]
pub struct Abutment {
    #[schemars(flatten)]
    pub support: Support,
    /// The soil behind the abutment resists the deck once the joint has closed.
    pub backfill: Maybe<Backfill>,
    /// The wall and its fill give the pressures of NCSP-07 annex 6. `"none"` states that it holds back no earth.
    pub earth: Maybe<WordOr<Choice<NoEarth>, Earth>>,
}

#[derive(Deserialize, JsonSchema)]
pub struct Block {
    /// The block is this deep.
    #[schemars(transform = offset())]
    pub depth: Number,
    /// One mass serves the three translations; six give each direction its own.
    #[schemars(transform = non_negative().unit("t"))]
    pub mass: Maybe<Mass>,
    /// Its joint with one concrete column has this area of vertical steel.
    #[schemars(transform = within(10.0, 1e7).unit("mm^2"))]
    pub ties_mm2: Maybe<Number>,
    /// Its concrete has this characteristic strength.
    #[schemars(transform = characteristic_strength().otherwise("The columns'"))]
    pub fck_mpa: Maybe<Number>,
    /// Its connection with one steel column resists this moment.
    #[schemars(transform = positive().unit("kN m"))]
    pub connection_resistance: Maybe<Number>,
}

#[derive(Deserialize, JsonSchema)]
pub struct Cap {
    #[schemars(flatten)]
    pub block: Block,
    /// Over several columns, it resists this moment beyond its own permanent one.
    #[schemars(transform = positive().unit("kN m"))]
    pub moment_resistance: Maybe<Number>,
    /// Over several columns, it resists this shear in all.
    #[schemars(transform = positive().unit("kN"))]
    pub shear_resistance: Maybe<Number>,
}

#[derive(Deserialize, JsonSchema)]
pub struct Foundation {
    #[schemars(flatten)]
    pub footing: Block,
    /// The soil has these springs under the footing: along the deck, across it, vertically, and about those axes.
    #[schemars(transform = positive().unit("kN/m and kN m/rad").otherwise("Fixed"))]
    pub stiffness: Maybe<[WordOr<Choice<Rigid>, Number>; 6]>,
    /// A linear dashpot acts beside each spring.
    #[schemars(transform = dashpots())]
    pub dashpots: Maybe<[Number; 6]>,
    /// The bridge is also analysed with the springs multiplied by each of these two factors.
    #[schemars(transform = bounds())]
    pub bounds: Maybe<At<[Number; 2]>>,
    /// The foundation has these resistances at the underside of its footing.
    #[schemars(transform = key().optional())]
    pub resistance: FoundationResistance,
}

#[derive(Deserialize, JsonSchema)]
pub struct FoundationResistance {
    /// It resists this vertical force.
    #[schemars(transform = positive().unit("kN"))]
    pub vertical: Maybe<Number>,
    /// It resists this horizontal force.
    #[schemars(transform = positive().unit("kN"))]
    pub horizontal: Maybe<Number>,
    /// It resists this overturning moment.
    #[schemars(transform = positive().unit("kN m"))]
    pub moment: Maybe<Number>,
    /// It resists this moment about the vertical.
    #[schemars(transform = positive().unit("kN m"))]
    pub torsion: Maybe<Number>,
}

#[derive(Deserialize, JsonSchema)]
pub struct Backfill {
    /// This is the initial stiffness of the soil.
    #[schemars(transform = positive().unit("kN/m"))]
    pub stiffness: Number,
    /// The force tends to this passive strength.
    #[schemars(transform = positive().unit("kN"))]
    pub strength: Number,
}

#[derive(Deserialize, JsonSchema)]
pub struct Earth {
    /// The wall is this tall, from the top of the footing to the bearings.
    #[schemars(transform = within(0.5, 50.0).unit("m"))]
    pub height: Number,
    /// The wall is this wide.
    #[schemars(transform = within(0.5, 200.0).unit("m"))]
    pub width: Number,
    /// The wall has this mass, with the soil that moves with it and without its footing.
    #[schemars(transform = non_negative().unit("t"))]
    pub mass: Number,
    /// The fill has this unit weight.
    #[schemars(transform = unit_weight())]
    pub unit_weight: Number,
    /// The fill has this angle of friction.
    #[schemars(transform = within(10.0, 55.0).drawn(1.0, 70.0).unit("degrees"))]
    pub friction_deg: Number,
    /// The friction δ between the fill and the wall is from 0 to that of the fill.
    #[schemars(transform = key().unit("degrees").hint("; annex 6 suggests up to 2/3 of the soil's").default(0.0))]
    pub wall_friction_deg: Number,
    /// The back of the wall leans by this angle β.
    #[schemars(transform = within(-30.0, 30.0).unit("degrees").default(0.0))]
    pub batter_deg: Number,
    /// The surface of the fill slopes by this angle i.
    #[schemars(transform = within(-30.0, 30.0).unit("degrees").default(0.0))]
    pub slope_deg: Number,
    /// This is the horizontal seismic coefficient. A wall over 10 m tall needs it.
    #[schemars(transform = within(0.0, 1.0).hint(", as a share of g").otherwise("a_c/g"))]
    pub kh: Maybe<Number>,
    /// Water stands this high behind the wall.
    #[schemars(transform = water_depth())]
    pub water_depth: Maybe<Number>,
    /// The fill has this unit weight under water. It goes with `water_depth`.
    #[schemars(transform = unit_weight())]
    pub saturated_unit_weight: Maybe<Number>,
    /// Give this for a fill so permeable that its water moves on its own.
    #[schemars(transform = unit_weight())]
    pub dry_unit_weight: Maybe<Number>,
    /// Soil stands this high before the wall, up to the wall's height.
    #[schemars(transform = key().unit("m").default(0.0))]
    pub embedment: Number,
    /// Water stands this high before the wall.
    #[schemars(transform = water_depth().default(0.0))]
    pub front_water_depth: Number,
    /// The whole wall has these resistances at its foot.
    #[schemars(transform = key().optional())]
    pub resistance: WallResistance,
}

fn unit_weight() -> Key {
    within(WATER + 1.0, 30.0).drawn(WATER + 0.1, 60.0).unit("kN/m^3")
}

fn water_depth() -> Key {
    within(0.0, 100.0).unit("m").hint(" above the wall's foot")
}

#[derive(Deserialize, JsonSchema)]
pub struct WallResistance {
    /// It resists this shear.
    #[schemars(transform = positive().unit("kN"))]
    pub shear: Maybe<Number>,
    /// It resists this moment.
    #[schemars(transform = positive().unit("kN m"))]
    pub moment: Maybe<Number>,
}
