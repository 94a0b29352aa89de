//! Seismologists' binary files: SAC, which is read, and miniSEED, which holds no accelerations.

use super::lines::Lines;
use super::series::Series;
use crate::error::Result;

/// Places in SAC's header, in bytes.
const VERSION: usize = 304;
const COUNT: usize = 316;
const FILE_TYPE: usize = 340;
const DEPENDENT: usize = 344;
const IS_EVEN: usize = 420;
const HEADER: usize = 632;

/// None if the `bytes` are of neither. `file` has no lines, and names it.
pub(super) fn read(file: &Lines, bytes: &[u8]) -> Result<Option<Series>> {
    let is_miniseed = match bytes {
        [b'M', b'S', 3, ..] => true,
        [sequence @ .., _] if sequence.len() > 48 => {
            sequence[..6].iter().all(u8::is_ascii_digit) && b"DRQMV".contains(&bytes[6]) && bytes[..48].contains(&0)
        }
        _ => false,
    };
    if is_miniseed {
        let remedy = "take out the instrument's response, with ObsPy for one, and save it as SAC or text";
        return Err(file.error("this is miniSEED, which holds counts without their gain", remedy));
    }
    let orders: [fn([u8; 4]) -> u32; 2] = [u32::from_le_bytes, u32::from_be_bytes];
    let words = bytes.as_chunks::<4>().0;
    let order = orders.into_iter().find(|order| bytes.len() >= HEADER && matches!(order(words[VERSION / 4]), 6 | 7));
    order.map(|order| sac(file, |place| order(words[place / 4]), bytes.len())).transpose()
}

/// Its own units, nm/s², are seldom kept to, so the user must state them.
fn sac(file: &Lines, word: impl Fn(usize) -> u32, length: usize) -> Result<Series> {
    let other = match (word(FILE_TYPE), word(DEPENDENT)) {
        (2 | 3, _) => Some("a spectrum"),
        (_, 6) => Some("a displacement history"),
        (_, 7) => Some("a velocity history"),
        (_, 50) => Some("volts"),
        _ => None,
    };
    if let Some(what) = other {
        return Err(
            file.error(format!("the SAC file holds {what}, not an accelerogram"), "use that of the accelerations")
        );
    }
    if word(IS_EVEN) == 0 {
        return Err(file.error("the SAC file's time steps are uneven", "resample it at a constant step"));
    }
    // Version 7 ends in 22 figures of double precision.
    let points = word(COUNT) as usize;
    let footer = if word(VERSION) == 7 { 176 } else { 0 };
    let found = (length - HEADER).saturating_sub(footer) / 4;
    if found < points {
        let problem = format!("the header gives a count of {points} points, but there are {found}");
        return Err(file.error(problem, "the file is cut short: get it again"));
    }
    let values: Vec<_> = (0..points).map(|k| f64::from(f32::from_bits(word(HEADER + 4 * k)))).collect();
    if let Some(k) = values.iter().position(|value| !value.is_finite() || value.abs() > super::number::LARGEST_NUMBER) {
        return Err(
            file.error(format!("sample {k} is not a usable number"), "a record must have no holes: get it again")
        );
    }
    // The shortest decimal of the single-precision step is the one that was meant.
    Ok(Series { values, units: None, dt: f32::from_bits(word(0)).to_string().parse().ok() })
}
