//! Dense and sparse data matrices, stored by rows.

use faer::sparse::{SparseRowMat, SparseRowMatRef, SymbolicSparseRowMat};
use faer::{Accum, MatMut, MatRef};

use crate::error::require;
use crate::{Error, dense};

/// The most rows or columns: a vector of this length takes 800 MB.
pub(crate) const MAX_DIMENSION: usize = 100_000_000;
const BLOCK_ROWS: usize = 128;
/// A block of this many numbers stays in the second-level cache between its two uses.
const BLOCK_ENTRIES: usize = 40_000;

#[derive(Clone, Debug)]
pub(crate) enum Storage {
    Dense(Vec<f64>),
    Sparse(SparseRowMat<u32, f64>),
}

/// A matrix of finite numbers, with at least one row and one column.
#[derive(Clone, Debug)]
pub struct Matrix {
    rows: usize,
    columns: usize,
    pub(crate) storage: Storage,
}

pub(crate) fn check_shape(rows: usize, columns: usize) -> Result<(), Error> {
    require(rows > 0 && columns > 0, || format!("the matrix is empty: {rows} x {columns}"))?;
    require(rows.max(columns) <= MAX_DIMENSION, || {
        format!("the matrix is {rows} x {columns}, and the limit is {MAX_DIMENSION} rows or columns")
    })
}

impl Matrix {
    fn new(rows: usize, columns: usize, storage: Storage) -> Result<Self, Error> {
        let matrix = Self { rows, columns, storage };
        require(matrix.entries().iter().all(|entry| entry.is_finite()), || "the matrix has NaN or infinity".into())?;
        Ok(matrix)
    }

    /// A dense matrix from its entries, row after row.
    pub fn from_rows(rows: usize, columns: usize, entries: Vec<f64>) -> Result<Self, Error> {
        check_shape(rows, columns)?;
        require(rows.checked_mul(columns) == Some(entries.len()), || {
            format!("{} entries do not fill a {rows} x {columns} matrix", entries.len())
        })?;
        Self::new(rows, columns, Storage::Dense(entries))
    }

    /// A copy of a dense faer matrix.
    pub fn from_dense(matrix: MatRef<'_, f64>) -> Result<Self, Error> {
        let entries = matrix.row_iter().flat_map(|row| row.iter().copied()).collect();
        Self::from_rows(matrix.nrows(), matrix.ncols(), entries)
    }

    /// A copy of a sparse faer matrix.
    pub fn from_sparse(matrix: SparseRowMatRef<'_, usize, f64>) -> Result<Self, Error> {
        check_shape(matrix.nrows(), matrix.ncols())?;
        let mut rows = SparseRows::default();
        for i in 0..matrix.nrows() {
            let entries = matrix.symbolic().col_idx_of_row_raw(i).iter().zip(matrix.val_of_row(i));
            rows.push(entries.map(|(&j, &value)| (j as u32, value)))?;
        }
        rows.finish(matrix.ncols())
    }

    /// A sparse matrix from (row, column, value), counted from 0. Entries at the same place are added.
    pub fn from_triplets(rows: usize, columns: usize, mut triplets: Vec<(u32, u32, f64)>) -> Result<Self, Error> {
        check_shape(rows, columns)?;
        require(triplets.iter().all(|&(i, j, _)| (i as usize) < rows && (j as usize) < columns), || {
            format!("an entry lies outside the {rows} x {columns} matrix")
        })?;
        triplets.sort_unstable_by_key(|&(i, j, _)| (i, j));
        let (mut built, mut rest) = (SparseRows::default(), triplets.as_slice());
        for i in 0..rows as u32 {
            let row;
            (row, rest) = rest.split_at(rest.iter().take_while(|entry| entry.0 == i).count());
            let places = row.chunk_by(|a, b| a.1 == b.1);
            built.push(places.map(|same| (same[0].1, same.iter().map(|entry| entry.2).sum())))?;
        }
        built.finish(columns)
    }

    /// The number of rows.
    pub fn rows(&self) -> usize {
        self.rows
    }

    /// The number of columns.
    pub fn columns(&self) -> usize {
        self.columns
    }

    /// The number of stored entries.
    pub fn stored(&self) -> usize {
        self.entries().len()
    }

    /// Overwrites `out` with A x.
    pub fn apply(&self, x: &[f64], out: &mut [f64]) {
        self.sweep(x, None, &mut |first, products| out[first..][..products.len()].copy_from_slice(products));
    }

    /// Overwrites `out` with the transpose of A times y.
    pub fn apply_transposed(&self, y: &[f64], out: &mut [f64]) {
        out.fill(0.0);
        self.add_rows(0, y, out);
    }

    pub(crate) fn entries(&self) -> &[f64] {
        match &self.storage {
            Storage::Dense(entries) => entries,
            Storage::Sparse(matrix) => matrix.val(),
        }
    }

    /// A copy of some columns, unless there are none.
    pub(crate) fn with_columns(&self, range: std::ops::Range<usize>) -> Option<Self> {
        match &self.storage {
            Storage::Dense(entries) => {
                let rows = entries.chunks(self.columns).flat_map(|row| &row[range.clone()]);
                Self::from_rows(self.rows, range.len(), rows.copied().collect()).ok()
            }
            Storage::Sparse(matrix) => {
                let mut rows = SparseRows::default();
                for i in 0..self.rows {
                    let kept = sparse_row(matrix, i).filter(|(j, _)| range.contains(j));
                    rows.push(kept.map(|(j, a)| ((j - range.start) as u32, a))).ok()?;
                }
                rows.finish(range.len()).ok()
            }
        }
    }

    /// Calls `visit(row, column, value)` for each stored entry.
    pub(crate) fn for_each_entry(&self, mut visit: impl FnMut(usize, usize, f64)) {
        for i in 0..self.rows {
            match &self.storage {
                Storage::Dense(entries) => {
                    entries[i * self.columns..][..self.columns].iter().enumerate().for_each(|(j, &a)| visit(i, j, a));
                }
                Storage::Sparse(matrix) => sparse_row(matrix, i).for_each(|(j, a)| visit(i, j, a)),
            }
        }
    }

    /// Computes A x block by block and lets `map(first_row, block)` turn it into weights w; then `out` += A^T w.
    /// Each block of A is fetched from memory once for both products.
    pub(crate) fn sweep(&self, x: &[f64], mut out: Option<&mut [f64]>, map: &mut dyn FnMut(usize, &mut [f64])) {
        let height = (BLOCK_ENTRIES / (self.stored() / self.rows).max(1)).clamp(4, BLOCK_ROWS);
        let mut buffer = [0.0; BLOCK_ROWS];
        for first in (0..self.rows).step_by(height) {
            let block = &mut buffer[..height.min(self.rows - first)];
            self.multiply_rows(first, x, block);
            map(first, block);
            if let Some(out) = out.as_deref_mut() {
                self.add_rows(first, block, out);
            }
        }
    }

    fn multiply_rows(&self, first: usize, x: &[f64], products: &mut [f64]) {
        match &self.storage {
            Storage::Dense(entries) => {
                let block = self.block(entries, first, products.len());
                dense::multiply(column_mut(products), Accum::Replace, block, column(x));
            }
            Storage::Sparse(matrix) => {
                for (i, product) in products.iter_mut().enumerate() {
                    *product = sparse_row(matrix, first + i).map(|(j, a)| a * x[j]).sum();
                }
            }
        }
    }

    fn add_rows(&self, first: usize, weights: &[f64], out: &mut [f64]) {
        match &self.storage {
            Storage::Dense(entries) => {
                let block = self.block(entries, first, weights.len());
                dense::multiply(column_mut(out), Accum::Add, block.transpose(), column(weights));
            }
            Storage::Sparse(matrix) => {
                for (i, weight) in weights.iter().enumerate() {
                    sparse_row(matrix, first + i).for_each(|(j, a)| out[j] += weight * a);
                }
            }
        }
    }

    fn block<'e>(&self, entries: &'e [f64], first: usize, height: usize) -> MatRef<'e, f64> {
        MatRef::from_row_major_slice(&entries[first * self.columns..][..height * self.columns], height, self.columns)
    }
}

fn column(x: &[f64]) -> MatRef<'_, f64> {
    MatRef::from_column_major_slice(x, x.len(), 1)
}

fn column_mut(x: &mut [f64]) -> MatMut<'_, f64> {
    let length = x.len();
    MatMut::from_column_major_slice_mut(x, length, 1)
}

pub(crate) fn sparse_row(matrix: &SparseRowMat<u32, f64>, i: usize) -> impl Iterator<Item = (usize, f64)> {
    let range = matrix.row_ptr()[i] as usize..matrix.row_ptr()[i + 1] as usize;
    matrix.col_idx()[range.clone()].iter().zip(&matrix.val()[range]).map(|(&j, &a)| (j as usize, a))
}

/// Builds a sparse matrix row by row, with no second copy of it.
#[derive(Default)]
pub(crate) struct SparseRows {
    ends: Vec<u32>,
    pub columns: Vec<u32>,
    values: Vec<f64>,
}

impl SparseRows {
    pub fn push(&mut self, row: impl Iterator<Item = (u32, f64)>) -> Result<(), Error> {
        for (column, value) in row {
            self.columns.push(column);
            self.values.push(value);
        }
        require(self.values.len() <= i32::MAX as usize, || "a sparse matrix holds at most 2^31 - 1 entries".into())?;
        self.ends.push(self.values.len() as u32);
        Ok(())
    }

    /// Every column index must be below `columns`.
    pub fn finish(mut self, columns: usize) -> Result<Matrix, Error> {
        let rows = self.ends.len();
        check_shape(rows, columns)?;
        self.ends.insert(0, 0);
        let pattern = SymbolicSparseRowMat::new_unsorted_checked(rows, columns, self.ends, None, self.columns);
        Matrix::new(rows, columns, Storage::Sparse(SparseRowMat::new(pattern, self.values)))
    }
}
