//! The time of one response spectrum in process, and its ordinates, as JSON. `scripts/speed.py` calls it.
//!
//!     cargo bench --bench spectrum -- [FILE]
//!
//! The file is JSON with `dt`, `values` and `periods`. Without one, it takes 3,000 samples and 200 periods.

use std::hint::black_box;
use std::time::Instant;

const REPEATS: u32 = 2000;

#[derive(serde::Deserialize)]
struct Work {
    dt: f64,
    values: Vec<f64>,
    periods: Vec<f64>,
}

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let Work { dt, values, periods } = match std::env::args().skip(1).find(|argument| !argument.starts_with('-')) {
        Some(path) => serde_json::from_slice(&std::fs::read(path)?)?,
        None => Work {
            dt: 0.01,
            values: (0..3000).map(|k| (1e-4 * f64::from(k * k)).sin()).collect(),
            periods: (1..=200).map(|k| 0.02 * f64::from(k)).collect(),
        },
    };
    let start = Instant::now();
    let mut psa = Vec::new();
    for _ in 0..REPEATS {
        psa = rotula::response_spectrum(black_box(&values), dt, &periods, 0.05)?;
    }
    println!("{}", serde_json::json!({ "seconds": (start.elapsed() / REPEATS).as_secs_f64(), "psa": psa }));
    Ok(())
}
