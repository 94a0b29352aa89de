//! How the deck sits on a pier or an abutment.

use schemars::JsonSchema;
use serde::Deserialize;

use super::frame::All;
use crate::structure::bridge::SHORTEST_OFFSET;
use crate::study::form::{
    At, Choice, Key, Maybe, Name, Number, OneOrTwo, Spot, WordOr, choices, key, positive, whole, within,
};

choices!(enum Hold: "fixed" => Fixed, "free" => Free);
choices!(enum DeckAxis: "longitudinal" => Longitudinal, "transverse" => Transverse);

const MOST_BEARINGS: u64 = 40;

#[derive(Deserialize, JsonSchema)]
pub struct Seating {
    /// The support holds the deck along its axis, or lets it move. At a pier's joint, two values are for the deck
    /// behind and the deck ahead.
    #[schemars(transform = key().otherwise("Free, if the bearings have a law"))]
    pub longitudinal: Maybe<OneOrTwo<Choice<Hold>>>,
    /// The support holds the deck across its axis, or lets it move.
    #[schemars(transform = key().otherwise("Free, if the bearings have a law"))]
    pub transverse: Maybe<OneOrTwo<Choice<Hold>>>,
    /// The deck rests on this row of bearings.
    #[schemars(transform = key().optional())]
    pub bearings: Bearings,
    /// These dampers, keys or restrainers act between the deck and the support.
    #[schemars(transform = key().optional())]
    pub devices: At<Vec<Device>>,
}

#[derive(Deserialize, JsonSchema)]
pub struct Bearings {
    /// Each bearing follows the law of this name in its free directions.
    pub law: Maybe<Name>,
    /// This many bearings stand in the row.
    #[schemars(transform = whole(1, MOST_BEARINGS).otherwise("One over each column"))]
    pub count: Maybe<usize>,
    /// The bearings stand this far apart.
    #[schemars(transform = within(2.0 * SHORTEST_OFFSET, 50.0).unit("m").otherwise("That of the columns"))]
    pub spacing: Maybe<Number>,
    /// This bearing, counted from 1 on the right, holds a row that is fixed across the deck.
    #[schemars(transform = whole(1, MOST_BEARINGS).otherwise("The middle one"))]
    pub guided: Maybe<WordOr<Choice<All>, usize>>,
    /// The bridge is also analysed with the law's forces multiplied by each of these two factors.
    #[schemars(transform = bounds().otherwise("Those of NCSP-07 §7.6, if isolated"))]
    pub bounds: Maybe<At<[Number; 2]>>,
    /// Each bearing has this vertical stiffness.
    #[schemars(transform = positive().unit("kN/m").otherwise("Rigid"))]
    pub vertical_stiffness: Maybe<Number>,
    /// The seat must leave this length L_m for the bearing.
    #[schemars(transform = within(0.0, 5.0).unit("m").otherwise("0.4, which is the least that counts"))]
    pub length: Maybe<Number>,
    /// Each bearing can move this far either way.
    #[schemars(transform = travel())]
    pub displacement_capacity: Maybe<Number>,
    /// Each bearing resists this horizontal force.
    #[schemars(transform = positive().unit("kN"))]
    pub horizontal_resistance: Maybe<Number>,
    /// Each bearing resists this compression.
    #[schemars(transform = positive().unit("kN"))]
    pub vertical_resistance: Maybe<Number>,
    /// Each bearing resists this uplift.
    #[schemars(transform = positive().unit("kN").otherwise("No anchor"))]
    pub anchor_resistance: Maybe<Number>,
    #[schemars(skip)]
    pub spot: Spot,
}

pub fn bounds() -> Key {
    within(0.05, 20.0).hint(", as a factor on the nominal value")
}

pub fn travel() -> Key {
    within(0.001, 5.0).unit("m").hint(" either way")
}

#[derive(Deserialize, JsonSchema)]
pub struct Device {
    /// Each device follows the law of this name.
    pub law: Name,
    /// The devices act along this axis of the deck.
    pub direction: Choice<DeckAxis>,
    /// This many act side by side.
    #[schemars(transform = whole(1, 100).default(1))]
    pub count: usize,
    /// The bridge is also analysed with the law's forces multiplied by each of these two factors.
    #[schemars(transform = bounds().otherwise("0.8 and 1.3, if isolated"))]
    pub bounds: Maybe<At<[Number; 2]>>,
    /// Each device can move this far either way.
    #[schemars(transform = travel())]
    pub displacement_capacity: Maybe<Number>,
    /// Each device resists this force.
    #[schemars(transform = positive().unit("kN"))]
    pub resistance: Maybe<Number>,
}
