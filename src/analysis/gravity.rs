//! Puts a structure under its permanent loads.

use std::sync::Arc;

use super::diagnosis;
use crate::code::G;
use crate::error::Result;
use crate::notes::Notes;
use crate::solver::{Assembly, Standing};
use crate::structure::Frame;
use crate::study::{Analysis, Structure};

/// With the study's own gravity and P-delta.
pub fn as_studied(structure: &Structure, analysis: &Analysis) -> Result<Standing> {
    let g = if analysis.gravity { G } else { 0.0 };
    let assembly = Assembly::new(structure.frame.clone(), g, analysis.p_delta);
    Standing::of(assembly).map_err(|unsound| diagnosis::unsound(unsound, structure))
}

/// The same for a time history: it is refused if it has collapsed already, and what is odd in it is warned of.
pub fn reviewed(structure: &Structure, analysis: &Analysis, notes: &mut Notes) -> Result<Standing> {
    let standing = as_studied(structure, analysis)?;
    diagnosis::refuse_collapsed(&standing, structure, &analysis.collapse)?;
    diagnosis::review(&standing, structure, notes);
    Ok(standing)
}

/// Without P-delta. An error names the frame's parts as `named` does.
pub fn first_order(frame: impl Into<Arc<Frame>>, named: &Structure) -> Result<Standing> {
    Standing::of(Assembly::new(frame.into(), G, false)).map_err(|unsound| diagnosis::unsound(unsound, named))
}
