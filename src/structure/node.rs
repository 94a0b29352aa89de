//! A point of the frame.

#[derive(Clone, Debug)]
pub struct Node {
    pub id: String,
    pub at: [f64; 3],
    pub fixed: [bool; 6],
    pub mass: [f64; 6],
    pub load: [f64; 6],
}

impl Node {
    /// Free, and without mass or load.
    pub fn new(id: String, at: [f64; 3]) -> Self {
        Self { id, at, fixed: [false; 6], mass: [0.0; 6], load: [0.0; 6] }
    }
}
