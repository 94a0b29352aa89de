//! The time step of a column of times.

/// Which column holds times: the `first`, if it rises and others follow it, or any that rises evenly.
pub fn column(columns: &[Vec<f64>], first: usize) -> Option<usize> {
    if columns.len() > first + 1 && rises(&columns[first]) {
        return Some(first);
    }
    (first..columns.len()).find(|&k| columns[k].len() > 10 && rises(&columns[k]) && step(&columns[k]).is_ok())
}

/// Even if unevenly, as no acceleration does.
pub fn rises(column: &[f64]) -> bool {
    let steps = column.len().saturating_sub(1);
    let count = |test: fn(f64, f64) -> bool| column.windows(2).filter(|pair| test(pair[0], pair[1])).count();
    steps > 0 && 10 * count(|a, b| b < a) <= steps && 3 * count(|a, b| b > a) >= steps
}

/// Whether a column counts rows, from 0 or 1.
pub fn counts_rows(column: &[f64]) -> bool {
    (column[0] == 0.0 || column[0] == 1.0) && column.windows(2).all(|pair| pair[1] == pair[0] + 1.0)
}

/// The even step of times that may have been rounded, or the position of one that breaks it.
pub fn step(times: &[f64]) -> Result<f64, usize> {
    let steps = (times.len() - 1) as f64;
    let mean = (times[times.len() - 1] - times[0]) / steps;
    let is_multiple = |unit: f64| times.iter().all(|time| (time / unit - (time / unit).round()).abs() < 1e-4);
    let printed_to = (0..7).map(|decimals| 10f64.powi(-decimals)).find(|&unit| is_multiple(unit));
    // Times that are exact at their printed precision have no rounding to excuse them.
    let rounding = printed_to.filter(|unit| (mean / unit - (mean / unit).round()).abs() > 1e-6);
    let allowed = rounding.unwrap_or(0.0).min(0.3 * mean).max(0.02 * mean);
    let off =
        |dt: f64| times.iter().enumerate().map(|(k, time)| (time - times[0] - k as f64 * dt).abs()).fold(0.0, f64::max);
    let least = off(mean);
    if mean <= 0.0 || least > allowed {
        let jump = |&k: &usize| (times[k] - times[k - 1] - mean).abs();
        return Err((1..times.len()).rev().max_by(|a, b| jump(a).total_cmp(&jump(b))).unwrap_or(1));
    }
    // The shortest decimal that fits as well is the step that was meant.
    let shortened = (0..12).filter_map(|digits| format!("{mean:.digits$e}").parse().ok());
    Ok(shortened.into_iter().find(|&dt| off(dt) <= 2.0 * least + 1e-9 * mean).unwrap_or(mean))
}

/// A quotient without its last bit's rounding.
pub fn tidy(step: f64) -> f64 {
    format!("{step:.12e}").parse().unwrap_or(step)
}
