//! Safe bounds on the eigenvalues of A^T A, from which L and mu come.

use faer::{Accum, Mat, MatRef};
use pepcert_numerics::tolerance;

use crate::matrix::{Storage, sparse_row};
use crate::random::Random;
use crate::{Matrix, dense, vector};

/// Up to this side, and this many multiplications, the Gram matrix is formed and decomposed.
const MAX_GRAM_SIDE: usize = 1000;
const MAX_GRAM_WORK: f64 = 4e9;
/// The Lanczos estimate is raised by this fraction ...
const LANCZOS_MARGIN: f64 = 0.01;
/// ... which fails to cover the greatest eigenvalue with at most this probability over the random start.
const LANCZOS_RISK: f64 = 1e-9;

/// A lower bound on the least eigenvalue of the smaller of A^T A and A A^T, and an upper bound on the greatest.
pub fn gram_bounds(matrix: &Matrix) -> (f64, f64) {
    let Some(gram) = small_gram(matrix) else { return (0.0, lanczos_bound(matrix).min(norm_bound(matrix))) };
    let (least, greatest) = dense::extreme_eigenvalues(gram.as_ref());
    // Forming the Gram matrix errs by at most (terms in a sum) eps trace, and the decomposition by less.
    let trace = vector::dot(matrix.entries(), matrix.entries());
    let rounding = (matrix.rows() + matrix.columns() + 8) as f64 * f64::EPSILON * trace;
    ((least - rounding).max(0.0), greatest + rounding)
}

/// A^T A or A A^T, whichever is smaller, unless it is too large.
fn small_gram(matrix: &Matrix) -> Option<Mat<f64>> {
    let rows = matrix.rows();
    let columns = matrix.columns();
    let side = rows.min(columns);
    if side > MAX_GRAM_SIDE {
        return None;
    }
    let mut gram = Mat::zeros(side, side);
    match &matrix.storage {
        Storage::Dense(entries) => {
            let a = MatRef::from_row_major_slice(entries, rows, columns);
            let tall = if rows < columns { a.transpose() } else { a };
            dense::multiply(gram.as_mut(), Accum::Replace, tall.transpose(), tall);
        }
        Storage::Sparse(_) if rows < columns => {
            let mut triplets = Vec::with_capacity(matrix.stored());
            matrix.for_each_entry(|i, j, a| triplets.push((j as u32, i as u32, a)));
            return small_gram(&Matrix::from_triplets(columns, rows, triplets).ok()?);
        }
        Storage::Sparse(sparse) => {
            if sparse.row_ptr().windows(2).map(|ends| f64::from(ends[1] - ends[0]).powi(2)).sum::<f64>() > MAX_GRAM_WORK
            {
                return None;
            }
            for i in 0..rows {
                for (j, a) in sparse_row(sparse, i) {
                    let column = gram.col_as_slice_mut(j);
                    sparse_row(sparse, i).for_each(|(k, b)| column[k] += a * b);
                }
            }
        }
    }
    Some(gram)
}

/// |A|_2^2 <= min(|A|_F^2, |A|_1 |A|_inf), which always holds.
fn norm_bound(matrix: &Matrix) -> f64 {
    let mut row_sums = vec![0.0; matrix.rows()];
    let mut column_sums = vec![0.0; matrix.columns()];
    matrix.for_each_entry(|i, j, a| {
        row_sums[i] += a.abs();
        column_sums[j] += a.abs();
    });
    let greatest = |sums: Vec<f64>| sums.into_iter().fold(0.0, f64::max);
    let bound = vector::dot(matrix.entries(), matrix.entries()).min(greatest(row_sums) * greatest(column_sums));
    bound * (1.0 + matrix.stored() as f64 * f64::EPSILON)
}

/// After k steps from a random start, the Lanczos value is below (1 - e) times the greatest eigenvalue with probability
/// at most 1.648 sqrt(n) exp(-sqrt(e) (2k - 1)), whatever the spectrum (Kuczynski and Wozniakowski, 1992).
fn lanczos_bound(matrix: &Matrix) -> f64 {
    let n = matrix.columns();
    let steps = ((1.648 * (n as f64).sqrt() / LANCZOS_RISK).ln() / LANCZOS_MARGIN.sqrt() / 2.0).ceil() as usize + 1;
    let mut tridiagonal = Mat::zeros(steps + 1, steps + 1);
    let mut current = Random::new(0x5eed).unit_vector(n);
    let mut other = vec![0.0; n];
    let mut beta = 0.0;
    for k in 0..steps {
        vector::scale(&mut other, -beta);
        matrix.sweep(&current, Some(&mut other), &mut |_, _| {});
        let alpha = vector::dot(&other, &current);
        vector::add_scaled(&mut other, -alpha, &current);
        beta = vector::norm(&other);
        tridiagonal[(k, k)] = alpha;
        if k + 1 == steps || beta <= tolerance::DEPENDENT_DIRECTION * alpha {
            break;
        }
        (tridiagonal[(k, k + 1)], tridiagonal[(k + 1, k)]) = (beta, beta);
        vector::scale(&mut other, 1.0 / beta);
        std::mem::swap(&mut current, &mut other);
    }
    dense::extreme_eigenvalues(tridiagonal.as_ref()).1 / (1.0 - LANCZOS_MARGIN)
}
