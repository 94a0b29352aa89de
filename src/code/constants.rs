//! What all the codes take alike.

/// Standard gravity, m/s².
pub const G: f64 = 9.80665;
/// The damping ratio at which the codes define their spectra and judge records.
pub const REFERENCE_DAMPING: f64 = 0.05;
