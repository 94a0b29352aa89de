//! `[building]`.

use schemars::JsonSchema;
use serde::Deserialize;

use super::laws::{hardening, unloading};
use super::seating::travel;
use crate::code::ncse02::{ECCENTRICITY, System, USES};
use crate::structure::building::Loops;
use crate::study::form::{
    At, Choice, Key, Later, Maybe, Name, Number, OneOrList, OneOrTwo, Pair, Spot, Text, WordOr, choices, key,
    non_negative, positive, short_for, whole, within,
};

choices!(enum Layout: "partitioned" => Partitioned, "open" => Open);
choices!(enum Detached: "detached" => Detached);
choices!(enum PlanAxis: "x" => X, "y" => Y);
choices!(Loops: "takeda" => Takeda, "bilinear" => Bilinear, "elastic" => Elastic);
// The lengths are those of `wall_length`.
choices!(
    System = [
        ("masonry", System::Masonry),
        ("concrete_frame", System::ConcreteFrame),
        ("concrete_walls", System::ConcreteWalls([0.0; 2])),
        ("steel_frame", System::SteelFrame),
        ("braced_steel", System::BracedSteel([0.0; 2])),
        ("other", System::Other),
    ]
);

pub const MOST_STOREYS: usize = 200;
/// The two models of a building, as cases of its keys.
pub const MOMENT_FRAME: &str = "a moment frame";
pub const STOREY_MODEL: &str = "a storey model";

/// Positions are measured from the plan's south-west corner. A pair is along X, then Y; one value stands for both.
#[derive(Deserialize, JsonSchema)]
pub struct Building {
    /// The plan has these two sizes.
    #[schemars(transform = size().otherwise("The extent of the bays"))]
    pub plan: Maybe<[Number; 2]>,
    /// The design declares this ductility μ. Masonry has at most 2.
    #[schemars(transform = within(1.0, 4.0).drawn(0.1, 50.0).hint(" (NCSE-02 §3.7.3.1)"))]
    pub ductility: Pair,
    /// The storeys are listed from the ground up.
    #[schemars(transform = key().at_most(MOST_STOREYS))]
    pub storeys: At<Vec<Storey>>,
    /// These bays make it a moment frame. Without them it is a storey model.
    pub bays: Maybe<Bays>,
    /// Storeys and hinges yield with these loops.
    #[schemars(transform = key().optional())]
    pub hysteresis: Hysteresis,
    /// The masses are moved each way by this accidental share of the plan.
    #[schemars(transform = within(0.0, 0.25).hint(" of the plan: 0.05 for 1/20").default(ECCENTRICITY))]
    pub eccentricity: Number,
    /// The building stands on a slab, and that on isolators.
    pub isolation: Maybe<Isolation>,
    /// The structural system gives the period of the simplified method, which is otherwise the model's.
    pub system: Maybe<Choice<System>>,
    /// The walls or the bracing of that system are this long.
    #[schemars(transform = size())]
    pub wall_length: Maybe<Pair>,
    /// A partitioned building has 5 % damping, and an open one 4 %.
    #[schemars(transform = key().default("partitioned"))]
    pub layout: Choice<Layout>,
    /// You vouch for those conditions of the simplified method that no number shows (NCSE-02 §3.5.1).
    pub regular: Maybe<bool>,
    /// The frames are well braced in all directions (NCSE-02 §1.2.3).
    #[schemars(transform = key().default(false))]
    pub braced: bool,
    /// The building stands this far from the boundary, or is detached.
    #[schemars(transform = within(0.0, 10.0).unit("m").wanted(r#"from 0 to 10 m, or "detached""#))]
    pub separation: Maybe<OneOrTwo<WordOr<Choice<Detached>, Number>>>,
    /// No storey may drift by more than this share of its height.
    #[schemars(transform = within(1e-4, 0.1).hint(" of a storey's height: 0.01 for 1 %"))]
    pub drift_limit: Maybe<Number>,
    #[schemars(flatten)]
    pub shared: Floor,
    #[schemars(skip)]
    pub spot: Spot,
}

fn size() -> Key {
    within(0.5, 1000.0).unit("m")
}

#[derive(Deserialize, JsonSchema)]
pub struct Floor {
    /// These loads give a floor its mass. Those of `[building]` serve each storey that gives neither `loads` nor
    /// `mass`.
    #[schemars(transform = key().optional())]
    pub loads: Later<Loads>,
    /// The columns have this section. That of `[building]` serves each storey that gives none.
    #[schemars(transform = key().optional().only(&[MOMENT_FRAME]))]
    pub columns: Later<Member>,
    /// The beams have this section; two are for those along X and along Y. That of `[building]` serves each storey that
    /// gives none.
    #[schemars(transform = key().optional().only(&[MOMENT_FRAME]))]
    pub beams: Later<OneOrList<Member>>,
}

#[derive(Deserialize, JsonSchema)]
pub struct Storey {
    /// The storey is this tall.
    #[schemars(transform = within(0.5, 50.0).unit("m"))]
    pub height: Number,
    /// This many storeys in a row are alike.
    #[schemars(transform = whole(1, MOST_STOREYS as u64).default(1))]
    pub count: usize,
    /// The floor on top has this mass, with its beams and columns. Or give `loads`.
    #[schemars(transform = positive().unit("t"))]
    pub mass: Maybe<Number>,
    /// The floor's centre of mass lies here, within its plan.
    #[schemars(transform = position().otherwise("The middle"))]
    pub centre: Maybe<[Number; 2]>,
    #[schemars(flatten)]
    pub floor: Floor,
    /// The whole storey has this stiffness. Or give `lines`.
    #[schemars(transform = positive().unit("kN/m").only(&[STOREY_MODEL]))]
    pub stiffness: Maybe<Pair>,
    /// The whole storey yields at this shear. Without it, it stays elastic.
    #[schemars(transform = positive().unit("kN").only(&[STOREY_MODEL]))]
    pub strength: Maybe<Pair>,
    /// The centre of that stiffness lies here, within the plan.
    #[schemars(transform = position().otherwise("The middle").only(&[STOREY_MODEL]))]
    pub stiffness_centre: Maybe<[Number; 2]>,
    /// The storey has this stiffness in twist: up to four times the default.
    #[schemars(transform = torsion().only(&[STOREY_MODEL]))]
    pub torsional_stiffness: Maybe<Number>,
    /// These frames, walls or devices resist the shear, in place of the totals.
    #[schemars(transform = key().at_most(200).only(&[STOREY_MODEL]))]
    pub lines: Maybe<Vec<Line>>,
    /// A floor that is set back has these two sizes.
    #[schemars(transform = size().otherwise("The building's").only(&[STOREY_MODEL]))]
    pub plan: Maybe<[Number; 2]>,
    /// The south-west corner of that floor lies here.
    #[schemars(transform = within(-1e3, 1e3).unit("m").otherwise("It is centred").only(&[STOREY_MODEL]))]
    pub corner: Maybe<[Number; 2]>,
    /// The floor's mass has this radius of gyration: up to twice the default.
    #[schemars(transform = gyration().only(&[STOREY_MODEL]))]
    pub gyration_radius: Maybe<Number>,
    #[schemars(skip)]
    pub spot: Spot,
}

fn position() -> Key {
    key().unit("m").hint(": within the plan, from its corner")
}

fn torsion() -> Key {
    key().unit("kN m/rad").hint(", for this plan and stiffness").otherwise("That of an even stiffness")
}

fn gyration() -> Key {
    key().unit("m").hint(", for this plan").otherwise("That of an even mass")
}

#[derive(Deserialize, JsonSchema)]
pub struct Line {
    /// The line resists along this axis.
    pub along: Choice<PlanAxis>,
    /// It lies this far from the plan's corner, across that axis and within the plan.
    #[schemars(transform = position())]
    pub at: Number,
    /// It has this stiffness. Or give `law`.
    #[schemars(transform = positive().unit("kN/m"))]
    pub stiffness: Maybe<Number>,
    /// It yields at this shear. Without it, it stays elastic.
    #[schemars(transform = positive().unit("kN"))]
    pub strength: Maybe<Number>,
    /// It follows the law of this name.
    pub law: Maybe<Name>,
    /// It is a device that can move this far, and is checked against that and not against μ.
    #[schemars(transform = travel())]
    pub displacement_capacity: Maybe<Number>,
}

#[derive(Deserialize, JsonSchema)]
pub struct Loads {
    /// This is the permanent load. The weight of beams and columns is added to it.
    #[schemars(transform = within(0.01, 200.0).drawn(1e-4, 1e5).unit("kN/m^2"))]
    pub dead: Number,
    /// This is the live load, which goes with `use`.
    #[schemars(transform = pressure())]
    pub live: Maybe<Number>,
    /// The use of the floor sets the share of the live load that counts (NCSE-02 §3.2).
    #[schemars(transform = key().words(USES.map(use_name)))]
    pub r#use: Maybe<Text>,
    /// This is the weight of the partitions.
    #[schemars(transform = pressure().default(0.0))]
    pub partitions: Number,
    /// Half of this snow counts. Give it only where it lies for over 30 days a year.
    #[schemars(transform = pressure().default(0.0))]
    pub snow: Number,
    /// This is the weight of water in pools or tanks.
    #[schemars(transform = pressure().default(0.0))]
    pub water: Number,
    /// This is any other weight on the floor.
    #[schemars(transform = non_negative().unit("kN").default(0.0))]
    pub weight: Number,
}

fn pressure() -> Key {
    within(0.0, 200.0).drawn(0.0, 1e5).unit("kN/m^2")
}

fn use_name((name, _): (&'static str, f64)) -> &'static str {
    name
}

#[derive(Deserialize, JsonSchema)]
#[schemars(transform = short_for("section"))]
pub struct Member {
    /// This names the member's section.
    pub section: Name,
    /// The hinges at its ends follow the law of this name.
    #[schemars(transform = key().otherwise("From the section's shape"))]
    pub hinges: Maybe<Name>,
}

#[derive(Deserialize, JsonSchema)]
pub struct Bays {
    /// The bays along X have these lengths.
    #[schemars(transform = within(0.5, 100.0).unit("m"))]
    pub x: At<Vec<Number>>,
    /// The bays along Y have these lengths. A plane frame has none.
    #[schemars(transform = within(0.5, 100.0).unit("m"))]
    pub y: Maybe<At<Vec<Number>>>,
}

#[derive(Deserialize, JsonSchema)]
#[schemars(transform = short_for("model"))]
pub struct Hysteresis {
    /// The loops have this shape. `"elastic"` makes the time history linear.
    #[schemars(transform = key().otherwise("Takeda, or bilinear for steel"))]
    pub model: Maybe<Choice<Loops>>,
    /// This share of the stiffness is left after yield.
    #[schemars(transform = hardening().default(0.02).only(&["takeda", "bilinear"]))]
    pub hardening: Number,
    /// The stiffness of unloading is the first one over the ductility to this power.
    #[schemars(transform = unloading().default(0.5).only(&["takeda"]))]
    pub unloading: Number,
    #[schemars(skip)]
    pub spot: Spot,
}

#[derive(Deserialize, JsonSchema)]
pub struct Isolation {
    /// Each isolator follows the law of this name.
    pub law: Name,
    /// The base slab has this mass.
    #[schemars(transform = positive().unit("t"))]
    pub mass: Number,
    /// A storey model has this many isolators along X and along Y. A moment frame has one under each column.
    #[schemars(transform = whole(2, 30))]
    pub count: Maybe<[usize; 2]>,
    /// Each isolator can move this far either way.
    #[schemars(transform = travel())]
    pub displacement_capacity: Maybe<Number>,
}
