//! `[frame]`.

use schemars::JsonSchema;
use serde::Deserialize;

use crate::study::form::{
    At, Choice, Key, Maybe, Name, Number, OneOrList, Spot, Text, WordOr, choices, key, non_negative, short_for, within,
};

choices!(enum All: "all" => All);
choices!(enum Direction: "ux" => Ux, "uy" => Uy, "uz" => Uz, "rx" => Rx, "ry" => Ry, "rz" => Rz);

/// What a link's direction may be, besides a stiffness or a law.
pub const SPRING_WORDS: [&str; 2] = ["rigid", "free"];

/// One of those words or a law's name; or a stiffness.
pub type Spring = WordOr<Text, Number>;

/// One number for the three translations, or six.
pub type Mass = OneOrList<Number, [Number; 6]>;

#[derive(Deserialize, JsonSchema)]
pub struct Frame {
    /// Nodes are the points of the structure, with their masses and supports.
    #[schemars(transform = key().at_most(50_000))]
    pub nodes: Vec<Node>,
    /// Beams are elastic members between two nodes.
    #[schemars(transform = key().optional().at_most(100_000))]
    pub beams: Vec<Beam>,
    /// Links join two nodes at one point, as hinges, bearings or devices do.
    #[schemars(transform = key().optional().at_most(50_000))]
    pub links: Vec<Link>,
    /// Diaphragms are rigid floors.
    #[schemars(transform = key().optional().at_most(1000))]
    pub diaphragms: Vec<Diaphragm>,
    #[schemars(skip)]
    pub spot: Spot,
}

#[derive(Deserialize, JsonSchema)]
pub struct Node {
    /// The results name the node by this id, which has no `/`.
    pub id: Name,
    /// These are its x, y and z. Z is up.
    #[schemars(transform = key().unit("m"))]
    pub at: [Number; 3],
    /// The ground holds it in all directions, or in those listed.
    #[schemars(transform = key().hint(r#"; write "all", or a list such as ["ux", "uy", "uz"]"#))]
    pub fix: Maybe<WordOr<Choice<All>, Vec<Choice<Direction>>>>,
    /// One mass serves the three translations; six give each direction its own. The weight is that of the `uz` mass.
    #[schemars(transform = non_negative().unit("t"))]
    pub mass: Maybe<Mass>,
    /// These three forces and three moments act all the time.
    #[schemars(transform = key().unit("kN and kN m"))]
    pub load: Maybe<[Number; 6]>,
}

#[derive(Deserialize, JsonSchema)]
pub struct Beam {
    /// The results name the beam by this id, which has no `/`.
    pub id: Name,
    /// Its local x runs from the first of these nodes to the second.
    pub nodes: At<[Name; 2]>,
    /// This names its section.
    pub section: Name,
    /// This vector lies in its local x-z plane.
    #[schemars(transform = key().otherwise("Z; X for a vertical beam"))]
    pub local_z: Maybe<[Number; 3]>,
    /// One hinge serves both ends; a list of two gives each end its own.
    pub hinges: Maybe<OneOrList<Box<BeamHinge>>>,
}

#[derive(Deserialize, JsonSchema)]
#[schemars(transform = short_for("my"))]
pub struct BeamHinge {
    /// The hinge has this law or stiffness about local y.
    #[schemars(transform = spring())]
    pub my: Maybe<Spring>,
    /// The hinge has this law or stiffness about local z.
    #[schemars(transform = spring())]
    pub mz: Maybe<Spring>,
    /// One law couples the two moments.
    #[schemars(transform = spring())]
    pub my_mz: Maybe<Spring>,
}

fn spring() -> Key {
    non_negative().unit("kN/m or kN m/rad").words(SPRING_WORDS)
}

#[derive(Deserialize, JsonSchema)]
pub struct Link {
    /// The results name the link by this id, which has no `/`.
    pub id: Name,
    /// These two nodes lie at one point. The deformation is the second's motion less the first's.
    pub nodes: At<[Name; 2]>,
    /// Along x it is rigid, is free, has this stiffness, or follows the law of this name.
    #[schemars(transform = spring())]
    pub ux: Maybe<Spring>,
    /// The same holds along y.
    #[schemars(transform = spring())]
    pub uy: Maybe<Spring>,
    /// The same holds along z.
    #[schemars(transform = spring())]
    pub uz: Maybe<Spring>,
    /// The same holds about x.
    #[schemars(transform = spring())]
    pub rx: Maybe<Spring>,
    /// The same holds about y.
    #[schemars(transform = spring())]
    pub ry: Maybe<Spring>,
    /// The same holds about z.
    #[schemars(transform = spring())]
    pub rz: Maybe<Spring>,
    /// One law couples the two horizontal translations.
    #[schemars(transform = spring())]
    pub ux_uy: Maybe<Spring>,
    /// One law couples the two moments of bending.
    #[schemars(transform = spring())]
    pub rx_ry: Maybe<Spring>,
    /// A slider takes the three translations.
    #[schemars(transform = spring())]
    pub ux_uy_uz: Maybe<Spring>,
    /// A fibre hinge takes the axial force and both moments.
    #[schemars(transform = spring())]
    pub uz_rx_ry: Maybe<Spring>,
    /// This holds for each direction that has no key of its own.
    #[schemars(transform = spring().otherwise("Free, with a warning"))]
    pub others: Maybe<Spring>,
    /// Rayleigh's damping acts on its initial stiffness.
    #[schemars(transform = key().default(false))]
    pub damped: bool,
    /// Its x and y are turned by this angle about Z.
    #[schemars(transform = within(-720.0, 720.0).unit("degrees").default(0.0))]
    pub angle_deg: Number,
    /// A linear dashpot acts beside the spring of each direction.
    #[schemars(transform = dashpots())]
    pub dashpots: Maybe<[Number; 6]>,
    #[schemars(skip)]
    pub spot: Spot,
}

pub fn dashpots() -> Key {
    non_negative().unit("kN s/m and kN m s/rad")
}

#[derive(Deserialize, JsonSchema)]
pub struct Diaphragm {
    /// These nodes move as one rigid body in `ux`, `uy` and `rz`.
    pub nodes: At<Vec<Name>>,
    /// Their centre of mass is moved by this along X and Y, but not their weight.
    #[schemars(transform = within(-1e3, 1e3).unit("m"))]
    pub eccentricity: Maybe<[Number; 2]>,
}
