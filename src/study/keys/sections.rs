//! `[sections.NAME]`.

use schemars::JsonSchema;
use serde::Deserialize;

use crate::section::{MPA, Rebar};
use crate::study::form::{
    At, Choice, Key, Maybe, Number, OneOrList, OneOrTwo, Spot, Text, WordOr, choices, key, non_negative, positive,
    whole, within,
};

choices!(enum Shape:
    "circular" => Circular,
    "rectangular" => Rectangular,
    "hollow_circular" => HollowCircular,
    "hollow_rectangular" => HollowRectangular,
    "steel_tube" => SteelTube,
    "steel_box" => SteelBox,
    "steel_i" => SteelI,
);

pub const REBARS: [(&str, Rebar); 2] =
    [("B500SD", Rebar::grade(500.0 * MPA, 575.0 * MPA)), ("B400SD", Rebar::grade(400.0 * MPA, 480.0 * MPA))];
/// With their yield stresses, in MPa.
pub const STEELS: [(&str, f64); 5] =
    [("S235", 235.0), ("S275", 275.0), ("S355", 355.0), ("S420", 420.0), ("S460", 460.0)];
/// The largest f_ck of EN 1992-1-1 table 3.1, in MPa.
pub const STRONGEST_CONCRETE: f64 = 90.0;

/// The case of a section that has no shape.
pub const ELASTIC: &str = "elastic sections";
const CONCRETE: &[&str] = &["circular", "rectangular", "hollow_circular", "hollow_rectangular"];
const STEEL: &[&str] = &["steel_tube", "steel_box", "steel_i"];
const ROUND: &[&str] = &["circular", "hollow_circular", "steel_tube"];
const STRAIGHT: &[&str] = &["rectangular", "hollow_rectangular", "steel_box", "steel_i"];
const HOLLOW: &[&str] = &["hollow_circular", "hollow_rectangular", "steel_tube", "steel_box"];

/// A section has either elastic properties, or a `shape` with its sizes and materials. A pier needs a shape.
#[derive(Deserialize, JsonSchema)]
pub struct Section {
    /// This is Young's modulus.
    #[schemars(transform = positive().unit("MPa").only(&[ELASTIC]))]
    pub e_mpa: Maybe<Number>,
    /// This is the shear modulus.
    #[schemars(transform = positive().unit("MPa").only(&[ELASTIC]))]
    pub g_mpa: Maybe<Number>,
    /// This is the area of the section.
    #[schemars(transform = positive().unit("m^2").only(&[ELASTIC]))]
    pub area: Maybe<Number>,
    /// This second moment of area resists bending along local z, which is vertical bending in a deck.
    #[schemars(transform = positive().unit("m^4").only(&[ELASTIC]))]
    pub iy: Maybe<Number>,
    /// This second moment of area resists bending along local y.
    #[schemars(transform = positive().unit("m^4").only(&[ELASTIC]))]
    pub iz: Maybe<Number>,
    /// This is the torsion constant.
    #[schemars(transform = positive().unit("m^4").only(&[ELASTIC]))]
    pub j: Maybe<Number>,
    /// Each metre of the member has this mass.
    #[schemars(transform = non_negative().unit("t/m").default(0.0).only(&[ELASTIC]))]
    pub mass_per_length: Number,
    /// The section has this shape, from which its stiffness and its strength follow.
    pub shape: Maybe<Choice<Shape>>,
    /// This is the outer diameter.
    #[schemars(transform = size().only(ROUND))]
    pub diameter: Maybe<Number>,
    /// The depth lies along the bridge in a pier, and along local z in a beam.
    #[schemars(transform = size().only(STRAIGHT))]
    pub depth: Maybe<Number>,
    /// The width lies across the depth.
    #[schemars(transform = size().only(STRAIGHT))]
    pub width: Maybe<Number>,
    /// The wall is this thick: from 0.001 m to below half of the least size.
    #[schemars(transform = key().unit("m").only(HOLLOW))]
    pub wall: Maybe<Number>,
    /// Each flange is this thick: from 0.001 m to below half of the depth.
    #[schemars(transform = key().unit("m").only(&["steel_i"]))]
    pub flange: Maybe<Number>,
    /// The web is this thick: from 0.001 m to below half of the width.
    #[schemars(transform = key().unit("m").only(&["steel_i"]))]
    pub web: Maybe<Number>,
    /// The cover reaches the outside of the hoops. It is from 0.005 to 0.3 m, and must leave room for a core.
    #[schemars(transform = key().unit("m").only(CONCRETE))]
    pub cover: Maybe<Number>,
    /// This gives the strength of the concrete.
    #[schemars(transform = key().only(CONCRETE))]
    pub concrete: Maybe<Concrete>,
    /// This is the grade of the bars or of the plates, or a table of its values.
    #[schemars(transform = grades().only(&[CONCRETE, STEEL].concat()))]
    pub steel: Maybe<WordOr<Text, Steel>>,
    /// The longitudinal bars lie in one layer, or in several.
    #[schemars(transform = key().only(CONCRETE))]
    pub bars: Maybe<OneOrList<Bars>>,
    /// The hoops confine the core and resist shear.
    #[schemars(transform = key().only(CONCRETE))]
    pub hoops: Maybe<Hoops>,
    #[schemars(skip)]
    pub spot: Spot,
}

fn size() -> Key {
    within(0.05, 40.0).unit("m")
}

fn grades() -> Key {
    let rebars = REBARS.map(|(name, _)| name);
    key().words(rebars.into_iter().chain(STEELS.map(|(name, _)| name)))
}

#[derive(Deserialize, JsonSchema)]
pub struct Concrete {
    /// This is the characteristic strength. Or give `fcm_mpa`.
    #[schemars(transform = characteristic_strength())]
    pub fck_mpa: Maybe<Number>,
    /// This is the mean or measured strength, which is taken as 8 MPa above the characteristic one.
    #[schemars(transform = mean_strength())]
    pub fcm_mpa: Maybe<Number>,
}

pub fn characteristic_strength() -> Key {
    within(12.0, STRONGEST_CONCRETE).drawn(0.01, 200.0).unit("MPa")
}

/// Up to that of the strongest column that the model has been compared with.
fn mean_strength() -> Key {
    within(15.0, 120.0).drawn(2.0, 208.0).unit("MPa")
}

#[derive(Deserialize, JsonSchema)]
pub struct Steel {
    /// This is the mean yield stress.
    #[schemars(transform = yield_stress().only(&["bars"]))]
    pub fym_mpa: Maybe<Number>,
    /// The tensile strength is from once to twice the yield stress.
    #[schemars(transform = key().unit("MPa").hint(": not below `fym_mpa`").only(&["bars"]))]
    pub fmax_mpa: Maybe<Number>,
    /// The steel reaches its tensile strength at this strain.
    #[schemars(transform = ultimate_strain().only(&["bars"]))]
    pub eps_max: Maybe<Number>,
    /// This is the nominal yield stress of structural steel.
    #[schemars(transform = within(150.0, 1000.0).drawn(20.0, 2000.0).unit("MPa").only(&["plates"]))]
    pub fyn_mpa: Maybe<Number>,
    #[schemars(skip)]
    pub spot: Spot,
}

fn yield_stress() -> Key {
    within(150.0, 1500.0).drawn(20.0, 3000.0).unit("MPa")
}

fn ultimate_strain() -> Key {
    within(0.016, 0.25).drawn(0.0151, 1.0).hint(", a strain beyond the 0.015 at which hardening starts")
}

#[derive(Deserialize, JsonSchema)]
pub struct Bars {
    /// This many bars are spread evenly round the section. A rectangle needs an even number.
    #[schemars(transform = whole(4, 5000))]
    pub count: At<usize>,
    /// Each bar has this diameter.
    #[schemars(transform = bar_diameter())]
    pub diameter_mm: Number,
    /// The centres of the bars lie this far from the outer face.
    #[schemars(transform = key().unit("m").otherwise("They touch the hoops"))]
    pub inset: Maybe<Number>,
    /// In a rectangle, each face that runs along the depth has this many bars, corners included.
    #[schemars(transform = whole(2, 2500).otherwise("An even spacing"))]
    pub along_depth: Maybe<usize>,
    #[schemars(skip)]
    pub spot: Spot,
}

fn bar_diameter() -> Key {
    within(2.0, 100.0).unit("mm").wanted("from 2 to 100: it is in millimetres")
}

#[derive(Deserialize, JsonSchema)]
pub struct Hoops {
    /// Each hoop's bar has this diameter.
    #[schemars(transform = bar_diameter())]
    pub diameter_mm: Number,
    /// The hoops lie this far apart: from their own diameter to 2 m.
    #[schemars(transform = key().unit("m"))]
    pub spacing: Number,
    /// This is the mean yield stress of the hoops.
    #[schemars(transform = yield_stress().otherwise("That of the bars"))]
    pub fym_mpa: Maybe<Number>,
    /// This many legs cross the section. A rectangle may give those along its depth, and then those along its width.
    #[schemars(transform = whole(2, 200).otherwise("2"))]
    pub legs: Maybe<OneOrTwo<usize>>,
    /// This is the effectiveness α of the confinement, as in NCSP-07 annex 3.
    #[schemars(transform = within(0.0, 1.0).kept().otherwise("From the legs and the spacing"))]
    pub effectiveness: Maybe<Number>,
    /// The ties across a hollow section's wall lie this far apart in plan. Without them the wall is not confined.
    #[schemars(transform = key().unit("m"))]
    pub tie_spacing: Maybe<Number>,
    /// The `spacing` holds only for this length from each hinge.
    #[schemars(transform = within(0.01, 200.0).unit("m"))]
    pub confined_length: Maybe<Number>,
    /// Beyond the confined length, the hoops lie this far apart.
    #[schemars(transform = key().unit("m"))]
    pub spacing_beyond: Maybe<Number>,
}
