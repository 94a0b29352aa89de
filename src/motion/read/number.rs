//! Numbers, as record files write them.

/// Larger numbers are a file's way of marking a hole, in any units.
pub const LARGEST_NUMBER: f64 = 1e12;

/// A finite number, with a decimal point or comma and an `E` or Fortran `D` exponent.
pub fn number(text: &str) -> Option<f64> {
    let value = text.parse().or_else(|_| text.replace(',', ".").replace(['D', 'd'], "e").parse::<f64>());
    value.ok().filter(|value| value.abs() <= LARGEST_NUMBER)
}

/// Parts `1.5E+0-2.2E+0` into its numbers.
pub fn split_at_signs(mut word: &str) -> impl Iterator<Item = &str> {
    std::iter::from_fn(move || {
        let starts_anew = |pair: &[u8]| pair[0].is_ascii_digit() && pair[1] == b'-';
        let end = word.as_bytes().windows(2).position(starts_anew);
        let (field, rest) = word.split_at(end.map_or(word.len(), |end| end + 1));
        word = rest;
        (!field.is_empty()).then_some(field)
    })
}

/// The numbers within a line of prose, in order.
pub fn numbers_within(line: &str) -> Vec<f64> {
    let words = line.split(|c: char| c.is_whitespace() || "=:;()[]\"".contains(c));
    // The comma of `,0100` is a decimal one.
    let words = words
        .map(|word| if word.starts_with(",0") && !word.contains('.') { word } else { word.trim_start_matches(',') });
    let words =
        words.map(|word| word.trim_end_matches(',').trim_end_matches(char::is_alphabetic).trim_end_matches(','));
    words.filter_map(number).collect()
}

/// A count of points, if `value` can be one.
pub fn count(value: f64) -> Option<usize> {
    (value >= 0.0 && value.fract() == 0.0).then_some(value as usize)
}
