//! The linear system of a step: `M dy + a df = h` and `a^T dy = g`, with `M[r][s] = <A_r, A_s> + (s/y) [r = s]`.
//!
//! It is solved on the null space `Z = [-Y^T; I]` of `a^T`. The basic rows are those with the smallest diagonal of `M`,
//! so that forming `Z^T M Z` never buries a small entry under a large one.

use super::basis::CycleBasis;
use super::model::StandardForm;
use super::operator::lengths_squared;
use super::point::InteriorPoint;
use crate::dense::{self, Matrix, MatrixPart, axpy, dot, multiply_into};
use pepcert_numerics::tolerance;

pub(super) struct Schur {
    basis: CycleBasis,
    /// The columns of `M` that belong to basic rows, with rows in the order of the basis.
    basic_columns: Matrix,
    /// The Cholesky factor of `Z^T M Z`, slightly regularised.
    factor: Matrix,
    /// About the diagonal of `M`, by row.
    pub diagonal: Vec<f64>,
}

/// About how many matrices of the size of its cones a step holds at once.
const MATRICES_IN_STEP: usize = 60;

impl Schur {
    /// About the most bytes that a step takes, with this system and the next working set.
    pub fn bytes(model: &StandardForm, sides: &[Matrix]) -> u64 {
        let rows = model.len();
        let most_sides = sides.iter().map(Matrix::cols).fold(rows, usize::max);
        let system = rows * (rows + 3 * model.scalar_cost.len()) + most_sides * most_sides;
        let blocks: usize = sides.iter().map(|own| own.rows() * (3 * own.cols() + MATRICES_IN_STEP * own.rows())).sum();
        (size_of::<f64>() * (system + blocks)) as u64
    }

    /// `sides` are the scaled sides of each block. `regularisation`, relative to the diagonal, grows until the
    /// factorisation succeeds.
    pub fn new(
        model: &StandardForm,
        sides: &[Matrix],
        point: &InteriorPoint,
        sizes: &[f64],
        regularisation: &mut f64,
    ) -> Option<Self> {
        let m = model.len();
        let ratio = |r: usize| if r < model.equalities { 0.0 } else { point.slacks[r] / point.multipliers[r] };
        let mut diagonal: Vec<f64> = (0..m).map(ratio).collect();
        for (block, sides) in model.blocks.iter().zip(sides) {
            block.rows.add_squares(&lengths_squared(sides), &mut diagonal);
        }
        let weight = |r: usize| model.scalars[r].iter().map(|term| term.1 * term.1).fold(0.0, f64::max);
        let keys: Vec<f64> = (0..m).map(|r| if weight(r) > 0.0 { diagonal[r] / weight(r) } else { 0.0 }).collect();
        let mut preference: Vec<usize> = (0..m).collect();
        preference.sort_by(|&r, &s| keys[r].total_cmp(&keys[s]));
        let basis = CycleBasis::new(model, sizes, &preference);
        let mut position = vec![0; m];
        basis.order.iter().enumerate().for_each(|(place, &r)| position[r] = place);

        let mut full = Matrix::zeros(m, m);
        for (block, sides) in model.blocks.iter().zip(sides) {
            block.rows.add_schur(sides, &position, &mut full);
        }
        (0..m).for_each(|r| full[(position[r], position[r])] += ratio(r));
        let rest = basis.cycles.rows();
        let rank = basis.cycles.cols();
        let basic_columns = Matrix::from_fn(m, rank, |i, j| full[(i.max(j), i.min(j))]);

        // Z^T M Z = M_NN - Y H^T - H Y^T, with H = M_NB - Y M_BB / 2.
        let mut half = Matrix::from_fn(rest, rank, |i, j| basic_columns[(rank + i, j)]);
        let corner = basic_columns.view().block(0, 0, rank, rank);
        multiply_into(&mut half, MatrixPart::Full, true, -0.5, basis.cycles.view(), corner);
        let mut magnitudes: Vec<f64> = (rank..m).map(|i| full[(i, i)]).collect();
        for j in 0..rank {
            let basic = full[(j, j)];
            magnitudes.iter_mut().zip(basis.cycles.col(j)).for_each(|(sum, entry)| *sum += entry * entry * basic);
        }
        let mut factor = Matrix::zeros(rest, rest);
        while *regularisation < tolerance::LARGEST_REGULARISATION {
            (0..rest).for_each(|j| factor.col_mut(j)[j..].copy_from_slice(&full.col(rank + j)[rank + j..]));
            if rank > 0 {
                let part = if rest > 64 { MatrixPart::Lower } else { MatrixPart::Full };
                multiply_into(&mut factor, part, true, -1.0, basis.cycles.view(), half.t());
                multiply_into(&mut factor, part, true, -1.0, half.view(), basis.cycles.t());
            }
            for (i, &magnitude) in magnitudes.iter().enumerate() {
                factor[(i, i)] += if magnitude > 0.0 { *regularisation * magnitude } else { tolerance::EMPTY_DIAGONAL };
            }
            if dense::cholesky_in_place(&mut factor) {
                return Some(Self { basis, basic_columns, factor, diagonal });
            }
            *regularisation *= 8.0;
        }
        None
    }

    /// `(dy, df)`.
    pub fn solve(&self, h: &[f64], g: &[f64]) -> (Vec<f64>, Vec<f64>) {
        let CycleBasis { order, cycles, transform, .. } = &self.basis;
        let rank = cycles.cols();
        let mut dy: Vec<f64> = (0..rank).map(|j| dot(transform.col(j), g)).collect();
        let mut rest: Vec<f64> = order.iter().map(|&r| h[r]).collect();
        (0..rank).for_each(|j| axpy(&mut rest, -dy[j], self.basic_columns.col(j)));
        let (basic, other) = rest.split_at_mut(rank);
        (0..rank).for_each(|j| axpy(other, -basic[j], cycles.col(j)));
        self.substitute(other);
        (0..rank).for_each(|j| dy[j] -= dot(cycles.col(j), other));
        dy.extend_from_slice(other);
        let mut df = vec![0.0; g.len()];
        (0..rank).for_each(|j| axpy(&mut df, h[order[j]] - dot(self.basic_columns.col(j), &dy), transform.col(j)));
        let mut by_row = vec![0.0; dy.len()];
        order.iter().zip(dy).for_each(|(&r, entry)| by_row[r] = entry);
        (by_row, df)
    }

    /// Overwrites `x` with `(L L^T)^-1 x`.
    fn substitute(&self, x: &mut [f64]) {
        for j in 0..x.len() {
            let column = self.factor.col(j);
            x[j] /= column[j];
            let entry = x[j];
            axpy(&mut x[j + 1..], -entry, &column[j + 1..]);
        }
        for j in (0..x.len()).rev() {
            let column = self.factor.col(j);
            x[j] = (x[j] - dot(&column[j + 1..], &x[j + 1..])) / column[j];
        }
    }

    /// For each row that is not basic, an upper bound on the inverse of the step that its multiplier takes per unit of
    /// residual. It is close to `s/y` only if the row hardly affects the others.
    pub fn pivots(&self) -> impl Iterator<Item = (usize, f64)> {
        let others = &self.basis.order[self.basis.cycles.cols()..];
        others.iter().enumerate().map(|(i, &r)| (r, self.factor[(i, i)].powi(2)))
    }
}
