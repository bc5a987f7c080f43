//! The calls to faer's dense routines, kept in one place so that each is compiled once.

use faer::dyn_stack::{MemBuffer, MemStack};
use faer::linalg::svd::{ComputeSvdVectors, svd, svd_scratch};
use faer::{Accum, Col, Mat, MatMut, MatRef, Par};

/// out = a b, or out += a b
pub fn multiply(out: MatMut<'_, f64>, accumulate: Accum, a: MatRef<'_, f64>, b: MatRef<'_, f64>) {
    faer::linalg::matmul::matmul(out, accumulate, a, b, 1.0, Par::Seq);
}

/// Room for singular value decompositions of one shape.
pub struct SvdWorkspace {
    pub values: Col<f64>,
    pub left: Mat<f64>,
    pub right: Mat<f64>,
    scratch: MemBuffer,
}

impl SvdWorkspace {
    pub fn new(rows: usize, columns: usize) -> Self {
        let rank = rows.min(columns);
        let room = |vectors| svd_scratch::<f64>(rows, columns, vectors, vectors, Par::Seq, Default::default());
        let scratch = MemBuffer::new(room(ComputeSvdVectors::Thin).or(room(ComputeSvdVectors::No)));
        Self { values: Col::zeros(rank), left: Mat::zeros(rows, rank), right: Mat::zeros(columns, rank), scratch }
    }

    /// Computes the values, in falling order, and the vectors if asked. On failure the values are NaN.
    pub fn compute(&mut self, matrix: MatRef<'_, f64>, with_vectors: bool) {
        let (left, right) = with_vectors.then(|| (self.left.as_mut(), self.right.as_mut())).unzip();
        let values = self.values.as_mut().as_diagonal_mut();
        let stack = MemStack::new(&mut self.scratch);
        let is_finite = matrix.row_iter().all(|row| row.iter().all(|entry| entry.is_finite()));
        if !is_finite || svd(matrix, values, left, right, Par::Seq, stack, Default::default()).is_err() {
            self.values.iter_mut().for_each(|value| *value = f64::NAN);
        }
    }
}

/// The least and the greatest eigenvalue of a positive semidefinite matrix.
pub fn extreme_eigenvalues(matrix: MatRef<'_, f64>) -> (f64, f64) {
    let mut svd = SvdWorkspace::new(matrix.nrows(), matrix.ncols());
    svd.compute(matrix, false);
    (svd.values[matrix.nrows() - 1], svd.values[0])
}
