//! The one quantile of Student's t that intervals need. No sample depends on it, so its last bits may vary by system.

use statrs::distribution::{ContinuousCDF, StudentsT};

/// The score of a two-sided 95 % interval. It is infinite without a degree of freedom.
pub fn student(freedom: usize) -> f64 {
    StudentsT::new(0.0, 1.0, freedom as f64).map_or(f64::INFINITY, |t| t.inverse_cdf(0.975))
}
