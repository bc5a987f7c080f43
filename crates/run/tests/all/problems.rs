//! The problems, their constants and their proximal maps.

use pepcert_run::penalties::{Bounds, L1, NuclearNorm, Simplex};
use pepcert_run::problems::{Huber, Kind, LinearModel, Recipe};
use pepcert_run::{Function, Matrix, Prox};
use rand::{Rng, SeedableRng};
use rand_chacha::ChaCha8Rng;

use crate::common::{Solved, distance};

fn random_vector(random: &mut ChaCha8Rng, length: usize, scale: f64) -> Vec<f64> {
    (0..length).map(|_| scale * random.random_range(-1.0..1.0)).collect()
}

/// inner(a - b, c - d)
fn inner(a: &[f64], b: &[f64], c: &[f64], d: &[f64]) -> f64 {
    (0..a.len()).map(|i| (a[i] - b[i]) * (c[i] - d[i])).sum()
}

#[test]
fn every_problem_lies_in_the_class_that_it_states() {
    let random = &mut ChaCha8Rng::seed_from_u64(0);
    for &(name, kind) in Kind::ALL {
        let mut recipe = Recipe::new(kind);
        recipe.size = (kind != Kind::Ellipse).then_some((12, 9));
        let problem = recipe.build(None).unwrap().problem;
        let (n, constants) = (problem.dimension(), problem.constants());
        for scale in [1e-3, 1.0, 30.0].repeat(20) {
            let (u, v) = (random_vector(random, n, scale), random_vector(random, n, scale));
            let (mut gu, mut gv) = (vec![0.0; n], vec![0.0; n]);
            problem.gradient(&u, &mut gu);
            let value = problem.value_and_gradient(&v, &mut gv);
            let (apart, change) = (distance(&u, &v), distance(&gu, &gv));
            let product = inner(&gu, &gv, &u, &v) * (1.0 + 1e-9);
            assert!(product >= constants.cocoercivity.unwrap() * change * change, "{name}");
            assert!(product >= constants.strong_convexity * apart * apart, "{name}");
            if problem.has_objective() {
                let above_tangent = problem.value(&u) - value - inner(&gv, &vec![0.0; n], &u, &v);
                assert!(above_tangent >= -1e-12 && above_tangent <= product + 1e-12, "{name}");
            }
        }
    }
}

/// The Gram matrix of the first differences of n numbers with zeros at both ends has the eigenvalues
/// 4 sin^2(j pi / (2n + 2)). Copying the rows with mixed signs keeps the simple norm bounds from being tight.
fn differences(n: u32) -> Matrix {
    let entries = (0..n).flat_map(|j| [(j, j, 1.0), (j + 1, j, -1.0)]);
    let rotated = entries.flat_map(|(i, j, a)| {
        let (pair, sign) = (i / 2 * 2, if i % 2 == 0 { 1.0 } else { -1.0 });
        [(pair, j, a * 0.5f64.sqrt()), (pair + 1, j, sign * a * 0.5f64.sqrt())]
    });
    Matrix::from_triplets(n as usize + 2, n as usize, rotated.collect()).unwrap()
}

#[test]
fn l_and_mu_are_on_the_safe_side_and_close() {
    for (n, slack) in [(50, 1e-10), (3000, 0.011)] {
        let constants = LinearModel::least_squares(differences(n), vec![1.0; n as usize + 2], 0.0).unwrap().constants();
        let eigenvalue = |j: u32| 4.0 * (f64::from(j) * std::f64::consts::PI / f64::from(2 * n + 2)).sin().powi(2);
        assert!((eigenvalue(n)..eigenvalue(n) + 4.0 * slack).contains(&constants.smoothness.unwrap()), "n = {n}");
        assert!((eigenvalue(1) - slack..eigenvalue(1)).contains(&constants.strong_convexity), "n = {n}");
    }
}

#[test]
fn dense_and_sparse_matrices_agree() {
    for (rows, columns) in [(300, 7), (5, 40)] {
        let entry = |i: usize, j: usize| ((i * i + 3 * j) % 5) as f64 - 2.0;
        let dense = faer::Mat::from_fn(rows, columns, entry);
        let triplets = (0..rows * columns)
            .map(|at| faer::sparse::Triplet::new(at / columns, at % columns, entry(at / columns, at % columns)));
        let sparse =
            faer::sparse::SparseRowMat::try_new_from_triplets(rows, columns, &triplets.collect::<Vec<_>>()).unwrap();
        let [dense, sparse] =
            [Matrix::from_dense(dense.as_ref()), Matrix::from_sparse(sparse.as_ref())].map(|matrix| {
                let model = LinearModel::least_squares(matrix.unwrap(), vec![1.0; rows], 0.5).unwrap();
                let mut numbers = vec![0.0; columns];
                let value = model.value_and_gradient(&vec![0.25; columns], &mut numbers);
                numbers.extend([value, model.constants().smoothness.unwrap()]);
                numbers
            });
        assert!(distance(&dense, &sparse) < 1e-9);
    }
}

/// p is the prox of x exactly if g(u) >= g(p) + inner(x - p, u - p) / step for all u.
#[test]
fn each_prox_is_a_minimizer() {
    let random = &mut ChaCha8Rng::seed_from_u64(1);
    let maps: [&dyn Prox; 7] = [
        &L1(0.7),
        &Bounds(-0.2, 0.5),
        &Bounds(0.0, f64::INFINITY),
        &Simplex,
        &NuclearNorm::new(0.6, 3, 4),
        &NuclearNorm::new(0.6, 6, 2),
        &Huber::new(2.0, 0.5),
    ];
    for map in maps {
        for (scale, step) in [(0.1, 1.0), (1.0, 0.3), (10.0, 2.0)].repeat(30) {
            let x = random_vector(random, 12, scale);
            let near: Vec<f64> =
                random_vector(random, 12, scale / 10.0).iter().zip(&x).map(|(noise, x)| noise + x).collect();
            let (mut p, mut u) = ([0.0; 12], [0.0; 12]);
            map.prox(step, &x, &mut p);
            map.prox(step, &near, &mut u);
            assert!(map.value(&p).is_finite());
            assert!(map.value(&u) >= map.value(&p) + inner(&x, &p, &u, &p) / step - 1e-11, "{}", map.name());
        }
    }
    assert!((NuclearNorm::new(2.0, 2, 2).value(&[0.0, 3.0, -4.0, 0.0]) - 14.0).abs() < 1e-14);
    assert_eq!(Simplex.value(&[0.5, 0.6]), f64::INFINITY);
}

#[test]
fn the_seed_decides_the_data() {
    let optimum = |seed| Solved::of(Kind::Lasso, (10, 15), seed).optimum;
    assert_eq!(optimum(1), optimum(1));
    assert_ne!(optimum(1), optimum(2));
}

#[test]
fn any_two_labels_give_the_same_logistic_loss() {
    let loss = |labels: [f64; 3]| {
        let matrix = Matrix::from_rows(3, 1, vec![1.0, 2.0, -800.0]).unwrap();
        LinearModel::logistic(matrix, labels.to_vec(), 0.0).map(|model| model.value(&[1.0]))
    };
    let expected = (1f64.exp().ln_1p() + (-2f64).exp().ln_1p() + 800.0) / 3.0;
    for labels in [[-1.0, 1.0, 1.0], [0.0, 1.0, 1.0], [1.0, 2.0, 2.0]] {
        assert!((loss(labels).unwrap() - expected).abs() < 1e-12);
    }
    assert!(loss([0.0, 1.0, 2.0]).unwrap_err().to_string().contains("row 3 has 2"));
}
