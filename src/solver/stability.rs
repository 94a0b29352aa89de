//! Whether a stiffness resists every motion.

use super::Culprit;
use super::assembly::Assembly;
use super::sparse::{Factor, Symmetric};
use super::step::largest;

/// A motion whose energy is below this share of its unknowns' own is held by rounding alone.
const ROUNDING: f64 = 1e-14;

/// The factor of a positive definite `stiffness`, or an unknown of a motion that it does not resist.
pub fn factor(assembly: &Assembly, stiffness: &Symmetric) -> Result<Factor, Culprit> {
    let equations = &assembly.equations;
    let count = assembly.equations.count;
    let factor = Factor::of(&equations.pattern, stiffness, count);
    let diagonal = &stiffness.0[..count];
    let holds = |i: usize| factor.pivots[i] > ROUNDING * diagonal[i].abs();
    if let Some(equation) = (0..count).find(|&i| !holds(i)) {
        return Err(equations.culprit(equation));
    }
    // Rounding can leave a mechanism a healthy pivot. Inverse iteration on the matrix, scaled to
    // a unit diagonal, finds the softest motion whatever the pivots are.
    let mut motion: Vec<f64> = (0..count).map(scatter).collect();
    for _ in 0..3 {
        let before = norm(&motion);
        let scale = |motion: &mut [f64], by: f64| {
            motion.iter_mut().zip(diagonal).for_each(|(x, k)| *x *= k.sqrt() / by);
        };
        scale(&mut motion, 1.0);
        factor.solve(&equations.pattern, &mut motion);
        scale(&mut motion, before);
    }
    match largest(motion.iter().copied()) {
        Some(equation) if norm(&motion) * ROUNDING >= 1.0 => Err(equations.culprit(equation)),
        _ => Ok(factor),
    }
}

fn norm(values: &[f64]) -> f64 {
    values.iter().map(|x| x * x).sum::<f64>().sqrt()
}

/// Fixed numbers in (-1/2, 1/2) without a pattern that a structure's symmetry could share.
pub fn scatter(index: usize) -> f64 {
    let square = (index as u64 + 1).wrapping_mul(index as u64 + 7);
    square.wrapping_mul(0x9E37_79B9_7F4A_7C15) as f64 / u64::MAX as f64 - 0.5
}
