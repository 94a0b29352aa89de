//! `[batch]`.

use schemars::JsonSchema;
use serde::Deserialize;

use crate::study::form::{
    At, Choice, Key, Maybe, Number, Spot, Text, choices, key, non_negative, positive, whole, within,
};
use serde::Serialize;

pub const MOST_SAMPLES: u64 = 100_000_000;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Sampling {
    Plain,
    LatinHypercube,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Family {
    Normal,
    Lognormal,
    Uniform,
    Truncated,
}

choices!(Sampling: "plain" => Plain, "latin_hypercube" => LatinHypercube);
choices!(Family:
    "normal" => Normal,
    "lognormal" => Lognormal,
    "uniform" => Uniform,
    "truncated" => Truncated,
    "truncated_normal" => Truncated,
);

#[derive(Deserialize, JsonSchema)]
pub struct Batch {
    /// The batch runs this many time histories, all intensities together. `--samples` replaces it.
    #[schemars(transform = whole(1, MOST_SAMPLES))]
    pub samples: Maybe<u64>,
    /// The same seed gives the same samples.
    #[schemars(transform = whole(0, i64::MAX as u64).default(1))]
    pub seed: At<u64>,
    /// The numbers are drawn at random, or spread over a Latin hypercube, which needs `samples` and `vary`.
    #[schemars(transform = key().default("plain"))]
    pub sampling: Choice<Sampling>,
    /// Each entry makes some numbers of the study uncertain.
    #[schemars(transform = key().optional())]
    pub vary: At<Vec<Vary>>,
    /// Each entry ties two entries of `vary`.
    #[schemars(transform = key().optional())]
    pub correlation: At<Vec<Correlation>>,
    /// The samples take these rising factors on the ground motion in turn, and each draws anew.
    #[schemars(transform = intensity())]
    pub stripes: Maybe<Vec<Number>>,
    /// Each structure and record goes through all of these rising factors, in place of `stripes`.
    #[schemars(transform = intensity())]
    pub incremental: Maybe<Vec<Number>>,
    /// These are checks of your own.
    #[schemars(transform = key().optional())]
    pub limits: Vec<Limit>,
    /// Every sample keeps the histories of the quantities whose paths match these patterns.
    pub histories: Maybe<Vec<Text>>,
    #[schemars(skip)]
    pub spot: Spot,
}

fn intensity() -> Key {
    within(0.001, 100.0).hint(", as a factor on the ground motion")
}

#[derive(Deserialize, JsonSchema)]
pub struct Vary {
    /// This names a number that the study writes, such as `bridge.piers.*.height`. `*` matches any text.
    pub key: Text,
    /// The number has this distribution, whose mean is the study's value.
    pub distribution: Choice<Family>,
    /// The standard deviation is this share of the mean. Or give `deviation`.
    #[schemars(transform = within(0.0, 3.0).hint(": 0.1 for 10 %"))]
    pub cov: Maybe<Number>,
    /// This is the standard deviation, in the number's own unit.
    #[schemars(transform = non_negative())]
    pub deviation: Maybe<Number>,
    /// The distribution starts or is cut here, below the study's value.
    pub min: Maybe<Number>,
    /// The distribution ends or is cut here, above the study's value.
    pub max: Maybe<Number>,
    /// Each match draws on its own, and so does each member that uses a section or a law.
    #[schemars(transform = key().default(false))]
    pub independent: bool,
    /// Those independent draws have this correlation.
    #[schemars(transform = within(0.0, 0.999).default(0.0))]
    pub correlation: Number,
    #[schemars(skip)]
    pub spot: Spot,
}

#[derive(Deserialize, JsonSchema)]
pub struct Correlation {
    /// These are the keys of two entries of `vary`.
    pub keys: At<[Text; 2]>,
    /// Their normal scores have this correlation.
    #[schemars(transform = within(-0.999, 0.999))]
    pub value: Number,
}

#[derive(Deserialize, JsonSchema)]
pub struct Limit {
    /// The check covers the quantities whose paths match this pattern.
    pub quantity: Text,
    /// Their largest peak may reach this value.
    #[schemars(transform = positive())]
    pub capacity: Number,
}
