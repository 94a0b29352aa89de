//! `[site]`.

use schemars::JsonSchema;
use serde::Deserialize;

use crate::code::Soil;
use crate::code::en1998::{GROUND_TYPES, SpectrumType};
use crate::code::ncsp07::Earthquake;
use crate::study::form::{Choice, Key, Maybe, Name, Number, Spot, Text, WordOr, choices, key, positive, whole, within};

choices!(Earthquake = Earthquake::NAMES);
choices!(SpectrumType: "1" => One, "2" => Two);

const SPANISH: &[&str] = &["NCSE-02", "NCSP-07", "NCSE-94"];
/// The codes that have the annex of municipalities.
const IN_FORCE: &[&str] = &["NCSE-02", "NCSP-07"];

#[derive(Deserialize, JsonSchema)]
pub struct Site {
    /// The code's annex gives the hazard of this municipality, by its name or its INE code. Or give `ab_g` and `k`.
    #[schemars(transform = key().only(IN_FORCE))]
    pub municipality: Maybe<Name>,
    /// The province tells apart two municipalities of one name.
    #[schemars(transform = key().only(IN_FORCE))]
    pub province: Maybe<String>,
    /// This is the basic acceleration, as a share of g.
    #[schemars(transform = within(0.001, 1.0).drawn(1e-6, 5.0).hint(", as a share of g: 0.23 for 0.23 g"))]
    pub ab_g: Maybe<Number>,
    /// The contribution coefficient K goes with `ab_g`.
    #[schemars(transform = within(1.0, 1.5).drawn(0.3, 4.0).hint(", as on the codes' map").only(SPANISH))]
    pub k: Maybe<Number>,
    #[schemars(flatten)]
    pub ground: Ground,
    /// Each support has a soil of its own, in place of one for the site.
    #[schemars(transform = key().only(&["NCSP-07"]))]
    pub supports: Maybe<Vec<SupportSoil>>,
    /// This is the structure's class of importance, or its factor. Only NCSE-02 has `"moderate"`, and EN 1998 has only
    /// `"normal"`.
    #[schemars(transform = importance().otherwise(r#"`"normal"`"#))]
    pub importance: Maybe<WordOr<Text, Number>>,
    /// The structure is checked under this earthquake. Only NCSP-07 has others than the ultimate one.
    #[schemars(transform = key().default("ultimate"))]
    pub earthquake: Choice<Earthquake>,
    /// The earthquake has this return period.
    #[schemars(transform = within(0.1, 10_000.0).unit("years").otherwise("The earthquake's own").only(&["NCSP-07"]))]
    pub return_period: Maybe<Number>,
    /// The construction stage lasts this long. Its return period is five times that.
    #[schemars(transform = within(0.02, 50.0).unit("years").only(&["NCSP-07"]))]
    pub construction_years: Maybe<Number>,
    /// The structure's life sets its risk coefficient, in place of `importance`.
    #[schemars(transform = within(50.0, 1000.0).unit("years").only(&["NCSE-94"]))]
    pub life_years: Maybe<Number>,
    /// Type 1 is for earthquakes above magnitude 5.5, and type 2 for smaller ones.
    #[schemars(transform = key().default("1").only(&["EN1998-1", "EN1998-2"]))]
    pub spectrum_type: Choice<SpectrumType>,
    /// The spectrum keeps its plateau beyond T_B, as the codes ask on soft soil.
    #[schemars(transform = key().otherwise("As the code asks").only(IN_FORCE))]
    pub long_plateau: Maybe<bool>,
    /// A spectrum from a study of the site replaces the code's.
    pub spectrum: Maybe<OwnSpectrum>,
    #[schemars(skip)]
    pub spot: Spot,
}

fn importance() -> Key {
    within(0.1, 3.0).drawn(1e-3, 20.0).hint(", where 1.0 is normal").words(["normal", "special", "moderate"])
}

#[derive(Deserialize, JsonSchema)]
pub struct Ground {
    /// The ground type runs from I (rock) to IV (soft), or from A to E under EN 1998. Or give `c` or `layers`.
    #[schemars(transform = key().words(soil_types().chain(GROUND_TYPES.map(ground_name))))]
    pub soil: Maybe<Text>,
    /// The soil coefficient C lies between those of the hardest and the softest soil.
    #[schemars(transform = soil_coefficient().only(SPANISH))]
    pub c: Maybe<Number>,
    /// These layers of soil run from the surface down to 30 m or more.
    #[schemars(transform = key().only(SPANISH))]
    pub layers: Maybe<Vec<Layer>>,
}

fn soil_types() -> impl Iterator<Item = &'static str> {
    Soil::NAMES.into_iter().map(ground_name)
}

fn ground_name<T>((name, _): (&'static str, T)) -> &'static str {
    name
}

fn soil_coefficient() -> Key {
    key().hint(", the values of the hardest and the softest soil")
}

#[derive(Deserialize, JsonSchema)]
pub struct Layer {
    /// The layer is this thick.
    #[schemars(transform = positive().unit("m"))]
    pub thickness: Number,
    /// This is its ground type. Or give `c` or `vs`.
    #[schemars(transform = key().words(soil_types()))]
    pub soil: Maybe<Text>,
    /// This is its soil coefficient C.
    #[schemars(transform = soil_coefficient())]
    pub c: Maybe<Number>,
    /// Shear waves cross it at this velocity.
    #[schemars(transform = within(10.0, 10_000.0).unit("m/s"))]
    pub vs: Maybe<Number>,
}

#[derive(Deserialize, JsonSchema)]
pub struct SupportSoil {
    #[schemars(flatten)]
    pub ground: Ground,
    /// The support takes this force when the deck moves by one unit. It weighs its soil in the mean.
    #[schemars(transform = positive())]
    pub reaction: Maybe<Number>,
    #[schemars(skip)]
    pub spot: Spot,
}

#[derive(Deserialize, JsonSchema)]
pub struct OwnSpectrum {
    /// This file holds the table of periods and ordinates. Or give `periods` and `horizontal`.
    pub file: Maybe<Text>,
    /// These say which column of the file is which, where its headings do not.
    pub columns: Maybe<TableColumns>,
    /// The periods rise from zero or more.
    #[schemars(transform = key().unit("s"))]
    pub periods: Maybe<Vec<Number>>,
    /// Each period has this horizontal acceleration, at 5 % damping.
    pub horizontal: Maybe<Vec<Number>>,
    /// Each period has this vertical acceleration, at 5 % damping.
    #[schemars(transform = key().otherwise("0.7 of the horizontal"))]
    pub vertical: Maybe<Vec<Number>>,
    /// The accelerations are in these units.
    #[schemars(transform = key().words(["g", "m/s2", "cm/s2"]).otherwise("m/s2, or the file's own"))]
    pub units: Maybe<Text>,
    /// This names the study that the spectrum comes from.
    pub source: Maybe<Text>,
}

#[derive(Deserialize, JsonSchema)]
pub struct TableColumns {
    /// This column holds the periods. Columns count from 1.
    #[schemars(transform = column())]
    pub period: Maybe<usize>,
    /// This column holds frequencies, in place of periods.
    #[schemars(transform = column())]
    pub frequency: Maybe<usize>,
    /// This column holds the horizontal ordinates.
    #[schemars(transform = column())]
    pub horizontal: usize,
    /// This column holds the vertical ordinates.
    #[schemars(transform = column())]
    pub vertical: Maybe<usize>,
    #[schemars(skip)]
    pub spot: Spot,
}

fn column() -> Key {
    whole(1, 10_000)
}
