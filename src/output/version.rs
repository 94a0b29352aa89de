//! What the files say of the program that wrote them.

/// The version of `summary.json` and `results.h5`.
pub const FORMAT: u32 = 1;
pub const VERSION: &str = env!("CARGO_PKG_VERSION");
