//! The matrix type and its products.

use std::ops::{Index, IndexMut};

use faer::linalg::matmul::triangular::{self, BlockStructure};
use faer::{Accum, MatMut, MatRef, Par};

/// A dense matrix, stored by columns and indexed by `(row, column)`.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Matrix {
    rows: usize,
    cols: usize,
    data: Vec<f64>,
}

/// A borrowed matrix, possibly transposed or cut to a block.
#[derive(Clone, Copy, Debug)]
pub struct View<'a> {
    inner: MatRef<'a, f64>,
    shape: MatrixPart,
}

/// The part of a matrix that is read or written.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum MatrixPart {
    /// Every entry.
    Full,
    /// The diagonal and what is below it.
    Lower,
    /// The diagonal and what is above it.
    Upper,
}

impl Matrix {
    /// The zero matrix.
    pub fn zeros(rows: usize, cols: usize) -> Self {
        Self { rows, cols, data: vec![0.0; rows * cols] }
    }

    /// The identity matrix.
    pub fn identity(size: usize) -> Self {
        Self::from_fn(size, size, |i, j| f64::from(i == j))
    }

    /// The matrix with `entry(i, j)` in row `i` and column `j`.
    pub fn from_fn(rows: usize, cols: usize, mut entry: impl FnMut(usize, usize) -> f64) -> Self {
        let mut data = Vec::with_capacity(rows * cols);
        for j in 0..cols {
            data.extend((0..rows).map(|i| entry(i, j)));
        }
        Self { rows, cols, data }
    }

    /// The matrix with one column.
    pub fn column_vector(data: Vec<f64>) -> Self {
        Self { rows: data.len(), cols: 1, data }
    }

    /// The number of rows.
    #[inline]
    pub fn rows(&self) -> usize {
        self.rows
    }

    /// The number of columns.
    #[inline]
    pub fn cols(&self) -> usize {
        self.cols
    }

    /// All entries, column after column.
    #[inline]
    pub fn data(&self) -> &[f64] {
        &self.data
    }

    /// All entries, column after column.
    #[inline]
    pub fn data_mut(&mut self) -> &mut [f64] {
        &mut self.data
    }

    /// All entries, column after column.
    pub fn into_data(self) -> Vec<f64> {
        self.data
    }

    /// Column `j`.
    #[inline]
    pub fn col(&self, j: usize) -> &[f64] {
        &self.data[j * self.rows..(j + 1) * self.rows]
    }

    /// Column `j`.
    #[inline]
    pub fn col_mut(&mut self, j: usize) -> &mut [f64] {
        &mut self.data[j * self.rows..(j + 1) * self.rows]
    }

    /// The matrix as a factor of a product.
    pub fn view(&self) -> View<'_> {
        View { inner: self.faer(), shape: MatrixPart::Full }
    }

    /// The transpose as a factor of a product.
    pub fn t(&self) -> View<'_> {
        self.view().t()
    }

    /// The lower triangle as a factor of a product, which then costs half as much.
    pub fn lower(&self) -> View<'_> {
        View { inner: self.faer(), shape: MatrixPart::Lower }
    }

    /// A copy of the transpose.
    pub fn transposed(&self) -> Self {
        Self::from_fn(self.cols, self.rows, |i, j| self[(j, i)])
    }

    /// Overwrites the upper triangle with the mirror image of the lower one.
    pub fn mirror_lower(&mut self) {
        const TILE: usize = 16;
        let n = self.rows;
        for start in (0..n).step_by(TILE) {
            for j in start + 1..n {
                for i in start..j.min(start + TILE) {
                    self.data[j * n + i] = self.data[i * n + j];
                }
            }
        }
    }

    /// Adds `factor * other`.
    pub fn add_scaled(&mut self, factor: f64, other: &Matrix) {
        assert_eq!((self.rows, self.cols), (other.rows, other.cols));
        axpy(&mut self.data, factor, &other.data);
    }

    /// The largest magnitude of an entry.
    pub fn max_abs(&self) -> f64 {
        self.data.iter().fold(0.0, |largest, entry| entry.abs().max(largest))
    }

    /// Whether no entry is infinite or NaN.
    pub fn is_finite(&self) -> bool {
        self.data.iter().all(|entry| entry.is_finite())
    }

    pub(crate) fn faer(&self) -> MatRef<'_, f64> {
        MatRef::from_column_major_slice(&self.data, self.rows, self.cols)
    }

    pub(crate) fn faer_mut(&mut self) -> MatMut<'_, f64> {
        MatMut::from_column_major_slice_mut(&mut self.data, self.rows, self.cols)
    }
}

impl Index<(usize, usize)> for Matrix {
    type Output = f64;

    #[inline]
    fn index(&self, (i, j): (usize, usize)) -> &f64 {
        &self.col(j)[i]
    }
}

impl IndexMut<(usize, usize)> for Matrix {
    #[inline]
    fn index_mut(&mut self, (i, j): (usize, usize)) -> &mut f64 {
        &mut self.col_mut(j)[i]
    }
}

impl View<'_> {
    /// The transpose.
    pub fn t(self) -> Self {
        let shape = match self.shape {
            MatrixPart::Full => MatrixPart::Full,
            MatrixPart::Lower => MatrixPart::Upper,
            MatrixPart::Upper => MatrixPart::Lower,
        };
        View { inner: self.inner.transpose(), shape }
    }

    /// The block of `rows` by `cols` entries whose first is at `(row, col)`.
    pub fn block(self, row: usize, col: usize, rows: usize, cols: usize) -> Self {
        View { inner: self.inner.submatrix(row, col, rows, cols), shape: MatrixPart::Full }
    }
}

impl MatrixPart {
    fn structure(self) -> BlockStructure {
        match self {
            MatrixPart::Full => BlockStructure::Rectangular,
            MatrixPart::Lower => BlockStructure::TriangularLower,
            MatrixPart::Upper => BlockStructure::TriangularUpper,
        }
    }
}

/// Threads pay from a few milliseconds of work.
pub(crate) fn parallelism(multiplications: usize) -> Par {
    if multiplications > 30_000_000 { Par::rayon(0) } else { Par::Seq }
}

/// Sets the `part` of `target` to `factor * a * b`, or adds that to it if `accumulate`.
pub fn multiply_into(target: &mut Matrix, part: MatrixPart, accumulate: bool, factor: f64, a: View<'_>, b: View<'_>) {
    let par = parallelism(a.inner.nrows() * a.inner.ncols() * b.inner.ncols());
    let mode = if accumulate { Accum::Add } else { Accum::Replace };
    if [part, a.shape, b.shape] == [MatrixPart::Full; 3] {
        faer::linalg::matmul::matmul(target.faer_mut(), mode, a.inner, b.inner, factor, par);
    } else {
        let (left, right) = (a.shape.structure(), b.shape.structure());
        triangular::matmul(target.faer_mut(), part.structure(), mode, a.inner, left, b.inner, right, factor, par);
    }
}

/// The product `a * b`.
pub fn matmul(a: View<'_>, b: View<'_>) -> Matrix {
    let mut product = Matrix::zeros(a.inner.nrows(), b.inner.ncols());
    multiply_into(&mut product, MatrixPart::Full, false, 1.0, a, b);
    product
}

/// The product `a * b` when it is known to be symmetric; the result is exactly so.
pub fn symmetric_product(a: View<'_>, b: View<'_>) -> Matrix {
    let size = a.inner.nrows();
    let mut product = Matrix::zeros(size, size);
    // Skipping a triangle pays only when its blocks are large.
    multiply_into(&mut product, if size > 96 { MatrixPart::Lower } else { MatrixPart::Full }, false, 1.0, a, b);
    product.mirror_lower();
    product
}

/// The inner product of two slices of the same length.
#[inline]
pub fn dot(a: &[f64], b: &[f64]) -> f64 {
    assert_eq!(a.len(), b.len());
    // Independent sums let the compiler use vector instructions.
    let mut sums = [0.0; 8];
    let ((a_chunks, a_rest), (b_chunks, b_rest)) = (a.as_chunks::<8>(), b.as_chunks::<8>());
    for (x, y) in a_chunks.iter().zip(b_chunks) {
        for lane in 0..8 {
            sums[lane] += x[lane] * y[lane];
        }
    }
    sums.iter().sum::<f64>() + a_rest.iter().zip(b_rest).map(|(x, y)| x * y).sum::<f64>()
}

/// Adds `factor * x` to `y`, which has the same length.
#[inline]
pub fn axpy(y: &mut [f64], factor: f64, x: &[f64]) {
    assert_eq!(x.len(), y.len());
    for (y, x) in y.iter_mut().zip(x) {
        *y += factor * x;
    }
}
