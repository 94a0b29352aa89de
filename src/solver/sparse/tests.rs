use nalgebra::{DMatrix, DVector};
use rand::{RngExt, SeedableRng};
use rand_chacha::ChaCha8Rng;

use super::*;
use crate::lanes::*;

#[test]
fn condensing_and_expanding_agree_with_a_dense_solution() {
    for seed in 0..40 {
        let mut random = ChaCha8Rng::seed_from_u64(seed);
        let size = random.random_range(1..40);
        let interior = random.random_range(0..=size);
        let mut dense = DMatrix::<f64>::identity(size, size);
        for _ in 0..2 * size {
            let mut spring = DVector::zeros(size);
            for _ in 0..2 {
                spring[random.random_range(0..size)] = random.random_range(-3.0..3.0);
            }
            dense += &spring * spring.transpose();
        }
        let graph: Graph = (0..size).map(|i| (0..size).filter(|&j| i != j && dense[(i, j)] != 0.0).collect()).collect();
        let pattern = Pattern::of(&graph);
        let mut matrix = pattern.filled(0.0);
        for (i, coupled) in graph.iter().enumerate() {
            coupled.iter().chain([&i]).for_each(|&j| matrix.0[pattern.place(i, j)] = dense[(i, j)]);
        }
        let loads = DVector::from_fn(size, |_, _| random.random_range(-1.0..1.0));
        let expected = dense.lu().solve(&loads).unwrap();

        let (condensed, schur) = Condensed::new(&pattern, &Schedule::new(&pattern, interior).into(), &matrix);
        let trailing = pattern.trailing(interior);
        let solution: Vec<f64> = dispatch!(Level::new(), simd => {
            let mut swept: Vec<_> = loads.iter().map(|&load| splat(simd, load)).collect();
            condensed.condense(&mut swept);
            let mut rest: Vec<f64> = swept[interior..].iter().map(|load| load[0]).collect();
            Factor::of(&trailing, &schur, trailing.size()).solve(&trailing, &mut rest);
            swept.truncate(interior);
            swept.extend(rest.iter().map(|&value| splat(simd, value)));
            condensed.expand(&mut swept);
            swept.iter().map(|value| value[0]).collect()
        });
        assert!((DVector::from_vec(solution) - expected).norm() < 1e-12, "seed {seed}");
    }
}

#[test]
fn the_condensed_system_of_a_long_deck_stays_sparse() {
    // A chain with a link hanging from every tenth unknown.
    let entries_for_each_link = |links: usize| {
        let chain = 10 * links;
        let mut graph: Graph = vec![Vec::new(); chain + links];
        for (i, j) in (1..chain).map(|i| (i - 1, i)).chain((0..links).map(|k| (10 * k, chain + k))) {
            graph[i].push(j);
            graph[j].push(i);
        }
        let nonlinear: Vec<_> = (0..chain + links).map(|i| i >= chain).collect();
        let ordering = Ordering::cheapest(&graph, &nonlinear);
        assert!(ordering.order[..ordering.interior].iter().all(|&i| !nonlinear[i]));
        let mut place = vec![0; graph.len()];
        ordering.order.iter().enumerate().for_each(|(new, &old)| place[old] = new);
        let ordered = ordering.order.iter().map(|&old| graph[old].iter().map(|&j| place[j]).collect()).collect();
        Pattern::of(&ordered).trailing(ordering.interior).rows.len() / links
    };
    // A dense one would have 500.
    assert!(entries_for_each_link(1000) <= 6);
}

#[test]
fn lu_agrees_with_a_dense_solution() {
    for seed in 0..40 {
        let mut random = ChaCha8Rng::seed_from_u64(seed);
        let size = random.random_range(1..30);
        let mut dense = DMatrix::<f64>::identity(size, size) * 10.0;
        for _ in 0..2 * size {
            dense[(random.random_range(0..size), random.random_range(0..size))] += random.random_range(-2.0..2.0);
        }
        let coupled = |i: usize, j: usize| dense[(i, j)] != 0.0 || dense[(j, i)] != 0.0;
        let pattern =
            Pattern::of(&(0..size).map(|i| (0..size).filter(|&j| i != j && coupled(i, j)).collect()).collect());
        let mut matrix = pattern.filled(0.0).general(&pattern).0;
        for (i, j) in (0..size * size).map(|k| (k / size, k % size)).filter(|&(i, j)| coupled(i, j)) {
            matrix[pattern.general_place(i, j)] = dense[(i, j)];
        }
        let loads = DVector::from_fn(size, |_, _| random.random_range(-1.0..1.0));
        let mut solution = loads.clone();
        Lu::of(&pattern, &matrix).solve(&pattern, solution.as_mut_slice());
        assert!((dense * solution - loads).norm() < 1e-12, "seed {seed}");
    }
}
