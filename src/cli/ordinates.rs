//! The flags that say where a spectrum is wanted.

use crate::code::REFERENCE_DAMPING;

pub const USUAL_PERIODS: [f64; 14] = [0.0, 0.05, 0.1, 0.2, 0.3, 0.5, 0.75, 1.0, 1.5, 2.0, 2.5, 3.0, 4.0, 5.0];

/// Where a spectrum is wanted.
#[derive(clap::Args)]
pub struct Ordinates {
    /// Periods in s [default: 0 to 5 s]
    #[arg(long, value_delimiter = ',', value_parser = period, allow_negative_numbers = true)]
    pub periods: Vec<f64>,
    /// The damping ratio
    #[arg(long, default_value_t = REFERENCE_DAMPING, value_parser = damping)]
    pub damping: f64,
}

fn period(text: &str) -> std::result::Result<f64, String> {
    text.trim()
        .parse()
        .ok()
        .filter(|&period| crate::motion::is_period(period))
        .ok_or("a period is 0, or from 1e-6 to 1000 s".into())
}

fn damping(text: &str) -> std::result::Result<f64, String> {
    let usable = |ratio: &f64| (0.0..1.0).contains(ratio);
    text.trim().parse().ok().filter(usable).ok_or("damping is a share of critical, below 1: 0.05 for 5 %".into())
}
