//! A linear map from one block of `X` to the rows, as a list of products.

use super::compress::Pair;
use crate::dense::{Matrix, axpy, dot, matmul, symmetric_product};

/// Row `row` contains `weight * inner(left, right)`, where the sides are columns of [`RowMap::sides`].
#[derive(Clone, Copy, Debug)]
pub(super) struct RowTerm {
    pub row: usize,
    pub left: usize,
    pub right: usize,
    pub weight: f64,
}

/// The methods take the sides as an argument, so that they work in any basis: pass `G^T sides` for the scaled one.
pub(super) struct RowMap {
    /// One vector in each column. Only the first `lefts` occur on the left of a term.
    pub sides: Matrix,
    lefts: usize,
    /// Sorted by row.
    pub terms: Vec<RowTerm>,
}

impl RowMap {
    /// From `(row, pair)` sorted by row. The sides are numbered below `count`, and `fill` adds one to a zero column.
    pub fn new(size: usize, count: usize, pairs: &[(usize, Pair)], fill: impl Fn(usize, &mut [f64])) -> Self {
        let mut uses = vec![0_usize; count];
        pairs.iter().flat_map(|(_, pair)| [pair.left, pair.right]).for_each(|side| uses[side] += 1);
        // The cost of `apply` and `adjoint` grows with the number of left sides, so the shared side goes there.
        let oriented = pairs.iter().map(|&(row, Pair { weight, left, right })| {
            let (left, right) = if uses[left] >= uses[right] { (left, right) } else { (right, left) };
            RowTerm { row, left, right, weight }
        });
        let mut terms: Vec<RowTerm> = oriented.collect();
        let mut column_of = vec![usize::MAX; count];
        let mut order = Vec::new();
        let mut number = |side: &mut usize| {
            if column_of[*side] == usize::MAX {
                column_of[*side] = order.len();
                order.push(*side);
            }
            *side = column_of[*side];
        };
        terms.iter_mut().for_each(|term| number(&mut term.left));
        terms.iter_mut().for_each(|term| number(&mut term.right));
        let lefts = terms.iter().map(|term| term.left + 1).max().unwrap_or(0);
        let mut sides = Matrix::zeros(size, order.len());
        order.iter().enumerate().for_each(|(column, &side)| fill(side, sides.col_mut(column)));
        Self { sides, lefts, terms }
    }

    /// Adds `<A_r, z>` to `values[r]`.
    pub fn apply(&self, sides: &Matrix, z: &Matrix, values: &mut [f64]) {
        let images = matmul(z.view(), sides.view().block(0, 0, sides.rows(), self.lefts));
        self.pair_up(&images, sides, values);
    }

    /// Adds `<A_r, diag(diagonal)>` to `values[r]`.
    pub fn apply_diagonal(&self, sides: &Matrix, diagonal: &[f64], values: &mut [f64]) {
        self.pair_up(&Matrix::from_fn(sides.rows(), self.lefts, |i, j| diagonal[i] * sides[(i, j)]), sides, values);
    }

    fn pair_up(&self, images: &Matrix, sides: &Matrix, values: &mut [f64]) {
        for term in &self.terms {
            values[term.row] += term.weight * dot(images.col(term.left), sides.col(term.right));
        }
    }

    /// Subtracts `sum_r y[r] * A_r` from the symmetric matrix `target`.
    pub fn subtract_adjoint(&self, sides: &Matrix, y: &[f64], target: &mut Matrix) {
        if self.terms.is_empty() {
            return;
        }
        let size = sides.rows();
        let mut partners = Matrix::zeros(size, self.lefts);
        for term in &self.terms {
            axpy(partners.col_mut(term.left), 0.5 * y[term.row] * term.weight, sides.col(term.right));
        }
        let mut half = matmul(sides.view().block(0, 0, size, self.lefts), partners.t());
        half.add_scaled(1.0, &half.transposed());
        target.add_scaled(-1.0, &half);
    }

    /// Adds `<A_r, A_s>` to entry `(position[r], position[s])` of the lower triangle of `schur`.
    pub fn add_schur(&self, sides: &Matrix, position: &[usize], schur: &mut Matrix) {
        let inner_products = symmetric_product(sides.t(), sides.view());
        let mut terms: Vec<RowTerm> =
            self.terms.iter().map(|term| RowTerm { row: position[term.row], ..*term }).collect();
        terms.sort_unstable_by_key(|term| term.row);
        let mut first = 0;
        for term in &terms {
            while terms[first].row < term.row {
                first += 1;
            }
            let left = inner_products.col(term.left);
            let right = inner_products.col(term.right);
            let column = schur.col_mut(term.row);
            let half = 0.5 * term.weight;
            for other in &terms[first..] {
                let both = left[other.left] * right[other.right] + left[other.right] * right[other.left];
                column[other.row] += half * other.weight * both;
            }
        }
    }

    /// Adds about `<A_r, A_r>` to `squares[r]`, leaving out what different terms share.
    pub fn add_squares(&self, lengths_squared: &[f64], squares: &mut [f64]) {
        for term in &self.terms {
            squares[term.row] += term.weight * term.weight * lengths_squared[term.left] * lengths_squared[term.right];
        }
    }
}

pub(super) fn lengths_squared(sides: &Matrix) -> Vec<f64> {
    (0..sides.cols()).map(|j| dot(sides.col(j), sides.col(j))).collect()
}
