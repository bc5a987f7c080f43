//! Residuals and Newton directions, all in the scaled basis.
//!
//! ```text
//! dX + dS = T                   ds + (s/y) dy = t
//! dS = R - A^T dy               a^T dy = g
//! r + a df + A(dX) - ds = 0
//! ```
//!
//! `r`, `R` and `g` are the residuals of the rows, of `S` and of the scalars; `T` and `t` aim at the central path.

use super::model::StandardForm;
use super::point::InteriorPoint;
use super::schur::Schur;
use crate::dense::{Matrix, axpy, dot, matmul};

const MOST_REFINEMENTS: usize = 12;

/// The problem as seen from one point.
pub(super) struct Linearisation<'a> {
    pub model: &'a StandardForm,
    pub point: &'a InteriorPoint,
    /// `G^T sides`, for each block.
    pub sides: Vec<Matrix>,
    /// `r`.
    pub row_residuals: Vec<f64>,
    /// `R`.
    pub slack_residuals: Vec<Matrix>,
    /// `g`.
    pub scalar_residuals: Vec<f64>,
    /// The objective without its constant.
    pub value: f64,
    /// The dual objective without that constant.
    pub bound: f64,
}

/// A number for each side of the problem.
#[derive(Clone, Copy, PartialEq)]
pub(super) struct PrimalAndDual {
    pub primal: f64,
    pub dual: f64,
}

pub(super) struct NewtonDirection {
    pub dx: Vec<Matrix>,
    /// `dS`.
    pub d_slack: Vec<Matrix>,
    pub df: Vec<f64>,
    pub ds: Vec<f64>,
    pub dy: Vec<f64>,
    /// The shares of the residuals that a full step removes.
    pub shares: PrimalAndDual,
}

impl NewtonDirection {
    fn add_scaled(&mut self, factor: f64, other: &NewtonDirection) {
        let matrices = self.dx.iter_mut().zip(&other.dx).chain(self.d_slack.iter_mut().zip(&other.d_slack));
        matrices.for_each(|(own, other)| own.add_scaled(factor, other));
        axpy(&mut self.df, factor, &other.df);
        axpy(&mut self.ds, factor, &other.ds);
        axpy(&mut self.dy, factor, &other.dy);
    }
}

fn scaled(factor: f64, values: &[f64]) -> Vec<f64> {
    values.iter().map(|value| factor * value).collect()
}

fn scaled_matrix(factor: f64, matrix: &Matrix) -> Matrix {
    let mut result = matrix.clone();
    result.data_mut().iter_mut().for_each(|entry| *entry *= factor);
    result
}

fn add_scalar_part(model: &StandardForm, scalars: &[f64], values: &mut [f64]) {
    for (value, row) in values.iter_mut().zip(&model.scalars) {
        *value += row.iter().map(|&(k, weight)| weight * scalars[k]).sum::<f64>();
    }
}

fn subtract_scalar_adjoint(model: &StandardForm, y: &[f64], target: &mut [f64]) {
    for (multiplier, row) in y.iter().zip(&model.scalars) {
        row.iter().for_each(|&(k, weight)| target[k] -= weight * multiplier);
    }
}

fn negated_diagonal(diagonal: &[f64]) -> Matrix {
    let mut matrix = Matrix::zeros(diagonal.len(), diagonal.len());
    diagonal.iter().enumerate().for_each(|(i, entry)| matrix[(i, i)] = -entry);
    matrix
}

impl<'a> Linearisation<'a> {
    pub fn new(model: &'a StandardForm, point: &'a InteriorPoint) -> Self {
        let mut row_residuals = model.constants.clone();
        add_scalar_part(model, &point.scalars, &mut row_residuals);
        axpy(&mut row_residuals, -1.0, &point.slacks);
        let mut scalar_residuals: Vec<f64> = model.scalar_cost.iter().map(|cost| -cost).collect();
        subtract_scalar_adjoint(model, &point.multipliers, &mut scalar_residuals);
        let mut sides = Vec::new();
        let mut slack_residuals = Vec::new();
        let mut value = [dot(&model.scalar_cost, &point.scalars)];
        for (block, cone) in model.blocks.iter().zip(&point.cones) {
            let [scaled, cost] =
                [&block.rows, &block.cost].map(|operator| matmul(cone.scaling.t(), operator.sides.view()));
            block.rows.apply_diagonal(&scaled, &cone.diagonal, &mut row_residuals);
            block.cost.apply_diagonal(&cost, &cone.diagonal, &mut value);
            let mut residual = negated_diagonal(&cone.diagonal);
            block.rows.subtract_adjoint(&scaled, &point.multipliers, &mut residual);
            block.cost.subtract_adjoint(&cost, &[1.0], &mut residual);
            sides.push(scaled);
            slack_residuals.push(residual);
        }
        let bound = dot(&model.constants, &point.multipliers);
        Self { model, point, sides, row_residuals, slack_residuals, scalar_residuals, value: value[0], bound }
    }

    /// How far row residuals can move the objective.
    pub fn effect(&self, row_residuals: &[f64]) -> f64 {
        row_residuals.iter().zip(&self.point.multipliers).map(|(residual, y)| (residual * y).abs()).sum()
    }

    /// Adds `a df + A(dX) - ds` to `rows`.
    fn image(&self, direction: &NewtonDirection, mut rows: Vec<f64>) -> Vec<f64> {
        add_scalar_part(self.model, &direction.df, &mut rows);
        axpy(&mut rows, -1.0, &direction.ds);
        for ((block, sides), dx) in self.model.blocks.iter().zip(&self.sides).zip(&direction.dx) {
            block.rows.apply(sides, dx, &mut rows);
        }
        rows
    }

    /// What a direction leaves of the equation of the rows.
    fn defect(&self, direction: &NewtonDirection) -> Vec<f64> {
        self.image(direction, scaled(direction.shares.primal, &self.row_residuals))
    }

    /// The change of a direction that removes `defect`, adds `g` to `a^T dy`, and keeps the other equations.
    fn correction(&self, schur: &Schur, defect: &[f64], g: &[f64]) -> NewtonDirection {
        let (dy, df) = schur.solve(&scaled(-1.0, defect), g);
        let changes = self.model.blocks.iter().zip(&self.sides).map(|(block, sides)| {
            let mut change = Matrix::zeros(sides.rows(), sides.rows());
            block.rows.subtract_adjoint(sides, &dy, &mut change);
            change
        });
        let d_slack: Vec<Matrix> = changes.collect();
        let dx = d_slack.iter().map(|change| scaled_matrix(-1.0, change)).collect();
        let ratio =
            |r: usize| if r < self.model.equalities { 0.0 } else { self.point.slacks[r] / self.point.multipliers[r] };
        let ds = dy.iter().enumerate().map(|(r, change)| -ratio(r) * change).collect();
        NewtonDirection { dx, d_slack, df, ds, dy, shares: PrimalAndDual { primal: 0.0, dual: 0.0 } }
    }

    /// The direction towards the central point at `target`, with the second-order term of `guess`. A full step removes
    /// the given `shares` of the residuals.
    pub fn direction(
        &self,
        schur: &Schur,
        target: f64,
        guess: Option<&NewtonDirection>,
        shares: PrimalAndDual,
    ) -> NewtonDirection {
        let point = self.point;
        let m = self.model.len();
        let d_slack: Vec<Matrix> =
            self.slack_residuals.iter().map(|residual| scaled_matrix(shares.dual, residual)).collect();
        let mut dx = Vec::new();
        for (k, cone) in point.cones.iter().enumerate() {
            let d = &cone.diagonal;
            let mut aim = match guess.map(|guess| matmul(guess.dx[k].view(), guess.d_slack[k].view())) {
                Some(second) => {
                    Matrix::from_fn(d.len(), d.len(), |i, j| -(second[(i, j)] + second[(j, i)]) / (d[i] + d[j]))
                }
                None => Matrix::zeros(d.len(), d.len()),
            };
            (0..d.len()).for_each(|i| aim[(i, i)] += target / d[i] - d[i]);
            aim.add_scaled(-1.0, &d_slack[k]);
            dx.push(aim);
        }
        let mut ds = vec![0.0; m];
        for (r, aim) in ds.iter_mut().enumerate().skip(self.model.equalities) {
            let second = guess.map_or(0.0, |guess| guess.ds[r] * guess.dy[r]);
            *aim = (target - second) / point.multipliers[r] - point.slacks[r];
        }
        let mut direction =
            NewtonDirection { dx, d_slack, df: vec![0.0; point.scalars.len()], ds, dy: vec![0.0; m], shares };
        let correction = self.correction(schur, &self.defect(&direction), &scaled(shares.dual, &self.scalar_residuals));
        direction.add_scaled(1.0, &correction);
        direction
    }

    /// Iterative refinement against the exact operator, until the defect moves the objective by less than `negligible`.
    /// It uses conjugate residuals, which also recover the few directions that regularisation hides from the factor.
    pub fn refine(&self, schur: &Schur, direction: &mut NewtonDirection, negligible: f64) {
        let mu = self.point.mu(self.model);
        let weight = |(y, diagonal): (&f64, &f64)| y * y + if *diagonal > 0.0 { mu / diagonal } else { 0.0 };
        let weights: Vec<f64> = self.point.multipliers.iter().zip(&schur.diagonal).map(weight).collect();
        let inner = |a: &[f64], b: &[f64]| a.iter().zip(b).zip(&weights).map(|((a, b), w)| a * b * w).sum::<f64>();
        let mut defect = self.defect(direction);
        let no_change = vec![0.0; direction.df.len()];
        let mut searched: Vec<(NewtonDirection, Vec<f64>)> = Vec::new();
        while searched.len() < MOST_REFINEMENTS && self.effect(&defect) > negligible {
            let mut correction = self.correction(schur, &defect, &no_change);
            let mut image = self.image(&correction, vec![0.0; defect.len()]);
            for (earlier, earlier_image) in &searched {
                let overlap = inner(&image, earlier_image) / inner(earlier_image, earlier_image);
                axpy(&mut image, -overlap, earlier_image);
                correction.add_scaled(-overlap, earlier);
            }
            let length = -inner(&defect, &image) / inner(&image, &image);
            if !length.is_finite() {
                break;
            }
            direction.add_scaled(length, &correction);
            axpy(&mut defect, length, &image);
            searched.push((correction, image));
        }
    }
}
