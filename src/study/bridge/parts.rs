//! What several parts of a bridge share.

use crate::error::Result;
use crate::notes::Notes;
use crate::structure::bridge::SHORTEST_OFFSET;
use crate::study::form::{At, Number, Placed, Plain};
use crate::study::keys::offset_in_words;
use crate::study::laws::Definitions;

pub struct Context<'a> {
    pub defined: &'a Definitions,
    /// The bridge's, for a support that has none of its own.
    pub skew: f64,
    pub notes: &'a mut Notes,
}

/// A length that a rigid offset spans.
pub fn offset(length: &Number) -> Result<f64> {
    length.such_that(|length| length == 0.0 || length >= SHORTEST_OFFSET, offset_in_words())
}

pub fn bounds(factors: &At<[Number; 2]>) -> Result<[f64; 2]> {
    let [lower, upper] = factors.value();
    if lower > 1.0 || upper < 1.0 {
        let remedy = "give a factor up to 1, then one from 1: [0.8, 1.3]";
        return Err(factors.error("does not enclose the nominal value", remedy));
    }
    Ok([lower, upper])
}
