//! The mark of the computation that makes a batch's numbers, so that those of two versions are never mixed.
//!
//! `computations.txt` has each mark with a digest of what it gives for a few batches. A test fails when those results
//! change, until a line is added there. Pieces from before there were marks have 0.

pub fn mark() -> u32 {
    let last = include_str!("computations.txt").lines().last().and_then(|line| line.split(' ').next()?.parse().ok());
    last.expect("the file ends in a mark")
}
