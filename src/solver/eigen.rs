//! The largest eigenvalues of a positive definite operator, each with its unit vector.

use nalgebra::{DMatrix, DVector};

use super::stability::scatter;

pub type Pairs = Vec<(f64, DVector<f64>)>;
pub type Operator<'a> = &'a dyn Fn(&[f64]) -> DVector<f64>;

/// On each mode's residual. The error in its period is of the order of the square.
const TOLERANCE: f64 = 1e-7;
const ITERATIONS_BEFORE_WIDENING: usize = 25;
/// A value below this share of the first is lost in rounding, and is left out.
const RESOLVED: f64 = 1e-12;

/// The best values on an orthonormal `basis`, largest first, and how its columns mix for each.
fn project(basis: &DMatrix<f64>, images: &DMatrix<f64>) -> (DVector<f64>, DMatrix<f64>) {
    let ritz = (basis.transpose() * images).symmetric_eigen();
    let mut order: Vec<usize> = (0..ritz.eigenvalues.len()).collect();
    order.sort_by(|&a, &b| ritz.eigenvalues[b].total_cmp(&ritz.eigenvalues[a]));
    (ritz.eigenvalues.select_rows(&order), ritz.eigenvectors.select_columns(&order))
}

fn resolved(values: &DVector<f64>, wanted: usize) -> impl Iterator<Item = usize> {
    (0..wanted).filter(|&k| k == 0 || values[k] > RESOLVED * values[0])
}

/// The `wanted` largest, by subspace iteration (Bathe, Finite Element Procedures, §11.6).
pub fn dominant(operator: Operator, size: usize, wanted: usize) -> Pairs {
    let mut block = DMatrix::<f64>::zeros(size, 0);
    let mut iteration = 0;
    loop {
        // A cluster of close modes converges only once the block holds all of it.
        if iteration % ITERATIONS_BEFORE_WIDENING == 0 {
            let kept = block.ncols();
            let width = (2 * block.ncols().max(wanted) + 8).min(size);
            let entry = |i, j| if j < kept { block[(i, j)] } else { scatter(j * size + i) };
            block = DMatrix::from_fn(size, width, entry);
        }
        iteration += 1;
        let basis = if block.ncols() == size { DMatrix::identity(size, size) } else { block.qr().q() };
        let images = DMatrix::from_columns(&basis.as_slice().chunks(size).map(operator).collect::<Vec<_>>());
        let (values, mix) = project(&basis, &images);
        let vectors = basis * &mix;
        block = images * mix;

        let converged = |k| {
            let residual = (block.column(k) - vectors.column(k) * values[k]).norm();
            residual <= TOLERANCE * values[k] + RESOLVED * values[0]
        };
        if block.ncols() == size || resolved(&values, wanted).all(converged) {
            return resolved(&values, wanted).map(|k| (values[k], vectors.column(k).into_owned())).collect();
        }
    }
}

/// Load-dependent Ritz pairs (Wilson, Yuan and Dickens, 1982): those of the space that `rounds`
/// uses of the operator reach from the `loads`. The largest are the true ones that the loads excite;
/// each of the rest stands for a band of them.
pub fn excited(operator: Operator, loads: &[DVector<f64>], rounds: usize) -> Pairs {
    let mut basis = Vec::<DVector<f64>>::new();
    let mut images = Vec::new();
    let mut next = loads.to_vec();
    for _ in 0..rounds {
        let known = images.len();
        for mut vector in next {
            let size = vector.norm();
            // Twice, since once leaves what rounding put there.
            for earlier in basis.iter().chain(&basis) {
                vector.axpy(-earlier.dot(&vector), earlier, 1.0);
            }
            if let Some(unit) = vector.try_normalize(1e-8 * size) {
                images.push(operator(unit.as_slice()));
                basis.push(unit);
            }
        }
        next = images[known..].to_vec();
    }
    let basis = DMatrix::from_columns(&basis);
    let (values, mix) = project(&basis, &DMatrix::from_columns(&images));
    let vectors = basis * mix;
    resolved(&values, values.len()).map(|k| (values[k], vectors.column(k).into_owned())).collect()
}
