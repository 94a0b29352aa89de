//! How a long job tells that it is going.

/// Told how a long job is going. Any thread may call it.
pub trait Progress: Sync {
    /// A stage of `total` units begins.
    fn begin(&self, stage: &'static str, total: usize);
    fn advance(&self, units: usize);
    /// Tells the user why nothing seems to happen.
    fn say(&self, news: &str);
}

pub struct Silent;

impl Progress for Silent {
    fn begin(&self, _: &'static str, _: usize) {}
    fn advance(&self, _: usize) {}
    fn say(&self, _: &str) {}
}
