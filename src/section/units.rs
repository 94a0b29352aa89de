//! Stresses are in kN/m².

pub const MPA: f64 = 1e3;
