//! `[records]`.

use schemars::JsonSchema;
use serde::Deserialize;

use crate::motion::read::TIME_STEPS;
use crate::motion::synthesis::{Envelope, Fit};
use crate::study::form::{At, ByName, Choice, Maybe, Number, Spot, Text, choices, key, short_for, whole, within};

choices!(enum Source: "artificial" => Artificial, "files" => Files);
choices!(enum Scaling: "none" => None, "amplitude" => Amplitude, "match" => Match);
choices!(Fit: "each" => Each, "mean" => Mean);
choices!(Envelope = Envelope::NAMES);

const ARTIFICIAL: &[&str] = &["artificial"];
const FILES: &[&str] = &["files"];

#[derive(Deserialize, JsonSchema)]
pub struct Records {
    /// The program generates the records, or reads them from the files of `set`.
    pub source: Choice<Source>,
    /// Records are fitted or scaled to the spectrum between these two periods.
    #[schemars(transform = within(0.005, 20.0).unit("s").otherwise("From the structure"))]
    pub periods: Maybe<[Number; 2]>,
    /// The motion travels along the ground, and reaches the supports in turn.
    pub wave: Maybe<Wave>,
    /// This many sets are generated, of three components each.
    #[schemars(transform = whole(1, 10_000).otherwise("What the code asks").only(ARTIFICIAL))]
    pub sets: Maybe<usize>,
    /// The same seed gives the same records.
    #[schemars(transform = whole(0, i64::MAX as u64).default(1).only(ARTIFICIAL))]
    pub seed: At<u64>,
    /// Each record lasts this long.
    #[schemars(transform = within(2.0, 300.0).unit("s").otherwise("From the site and the periods").only(ARTIFICIAL))]
    pub duration: Maybe<Number>,
    /// This is the time step of the records.
    #[schemars(transform = within(0.001, 0.05).unit("s").otherwise("0.01, or less for short periods").only(ARTIFICIAL))]
    pub dt: Maybe<Number>,
    /// Every record fits the spectrum, or only the mean of many does.
    #[schemars(transform = key().default("each").only(ARTIFICIAL))]
    pub fit: Choice<Fit>,
    /// The shaking grows and fades with this shape.
    #[schemars(transform = key().default("jennings_housner").only(ARTIFICIAL))]
    pub envelope: Choice<Envelope>,
    /// Records stay as they are, are multiplied to reach the spectrum, or are reshaped to match it.
    #[schemars(transform = key().default("none").only(FILES))]
    pub scaling: Choice<Scaling>,
    /// Each set names the files of one earthquake.
    #[schemars(transform = key().only(FILES))]
    pub set: Maybe<Vec<RecordSet>>,
    /// The drift of each record is removed.
    #[schemars(transform = key().default(false).only(FILES))]
    pub baseline: bool,
    /// Each record goes through this Butterworth filter.
    #[schemars(transform = key().only(FILES))]
    pub filter: Maybe<Filter>,
    #[schemars(skip)]
    pub spot: Spot,
}

#[derive(Deserialize, JsonSchema)]
pub struct Wave {
    /// The wave seems to travel along the ground at this velocity.
    #[schemars(transform = within(50.0, 1e6).drawn(5.0, 1e9).unit("m/s"))]
    pub velocity: Number,
    /// It travels at this angle from X.
    #[schemars(transform = within(-360.0, 360.0).unit("degrees").hint(" from X").default(0.0))]
    pub angle_deg: Number,
}

#[derive(Deserialize, JsonSchema)]
pub struct Filter {
    /// Frequencies below this one are removed.
    #[schemars(transform = within(0.001, 1000.0).unit("Hz"))]
    pub high_pass_hz: Maybe<Number>,
    /// Frequencies above this one are removed.
    #[schemars(transform = within(0.001, 1000.0).unit("Hz"))]
    pub low_pass_hz: Maybe<Number>,
    /// A higher order cuts more sharply.
    #[schemars(transform = whole(1, 8).default(4))]
    pub order: u64,
    #[schemars(skip)]
    pub spot: Spot,
}

#[derive(Deserialize, JsonSchema)]
pub struct RecordSet {
    #[schemars(flatten)]
    pub components: RecordComponents,
    /// This factor multiplies the accelerations. Its size is from 1e-6 to 1e6, and it may be negative.
    #[schemars(transform = key().default(1.0))]
    pub scale: Number,
    /// This factor multiplies the time step.
    #[schemars(transform = within(0.1, 10.0).default(1.0))]
    pub time_scale: Number,
    /// A support that is named here, by its id, has records of its own.
    #[schemars(transform = key().optional())]
    pub supports: At<ByName<RecordComponents>>,
}

#[derive(Deserialize, JsonSchema)]
pub struct RecordComponents {
    /// This file holds the acceleration along X.
    pub x: Maybe<RecordFile>,
    /// This file holds the acceleration along Y.
    pub y: Maybe<RecordFile>,
    /// This file holds the vertical acceleration.
    pub z: Maybe<RecordFile>,
    #[schemars(flatten)]
    pub stated: Stated,
    #[schemars(skip)]
    pub spot: Spot,
}

#[derive(Deserialize, JsonSchema)]
#[schemars(transform = short_for("file"))]
pub struct RecordFile {
    /// The path is relative to the study.
    pub file: Text,
    /// This picks one channel of a file that has several. They count from 0.
    #[schemars(transform = whole(0, u32::MAX.into()))]
    pub channel: Maybe<u64>,
    #[schemars(flatten)]
    pub stated: Stated,
}

#[derive(Deserialize, JsonSchema)]
pub struct Stated {
    /// The accelerations are in these units, where a file does not say.
    #[schemars(transform = key().words(["g", "m/s2", "cm/s2"]))]
    pub units: Maybe<Text>,
    /// This is the time step, where a file does not say.
    #[schemars(transform = within(*TIME_STEPS.start(), *TIME_STEPS.end()).unit("s"))]
    pub dt: Maybe<Number>,
}
