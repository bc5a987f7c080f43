//! Losses and operators made from a matrix A and a target b.

use crate::spectrum::gram_bounds;
use crate::{Constants, Error, Function, Matrix, Operator, vector};

#[derive(Clone, Copy, PartialEq)]
enum Loss {
    Squared,
    Logistic,
}

/// A loss of the predictions A x, plus `ridge/2 * |x|^2`.
pub struct LinearModel {
    matrix: Matrix,
    target: Vec<f64>,
    loss: Loss,
    ridge: f64,
    constants: Constants,
    /// What [`gram_bounds`] gives.
    spectrum: (f64, f64),
}

fn checked_bounds(matrix: &Matrix, target: &[f64]) -> Result<(f64, f64), Error> {
    if matrix.rows() != target.len() {
        let (rows, length) = (matrix.rows(), target.len());
        return Err(Error::Data(format!("the matrix has {rows} rows, but the target has {length} values")));
    }
    let (least, greatest) = gram_bounds(matrix);
    if !(greatest.is_finite() && vector::norm(target).is_finite()) {
        return Err(Error::Data("the squares of the data overflow; rescale it".into()));
    }
    if greatest < f64::MIN_POSITIVE {
        return Err(Error::Data("every entry of the matrix is zero, or too small to be squared".into()));
    }
    Ok((least, greatest))
}

impl LinearModel {
    /// `|A x - b|^2 / 2 + ridge/2 * |x|^2`
    pub fn least_squares(matrix: Matrix, target: Vec<f64>, ridge: f64) -> Result<Self, Error> {
        let spectrum = checked_bounds(&matrix, &target)?;
        let (least, greatest) = (if matrix.rows() < matrix.columns() { 0.0 } else { spectrum.0 }, spectrum.1);
        let mut constants = Constants::smooth(greatest + ridge).strongly_convex(least + ridge).quadratic();
        constants.smoothness_l1 = Some(longest_column_squared(&matrix) + ridge);
        Ok(Self { matrix, target, loss: Loss::Squared, ridge, constants, spectrum })
    }

    /// The mean of `log(1 + exp(-b_i (A x)_i))`, plus `ridge/2 * |x|^2`. Of two labels, the greater counts as +1.
    pub fn logistic(matrix: Matrix, labels: Vec<f64>, ridge: f64) -> Result<Self, Error> {
        let target = signs(labels)?;
        let spectrum @ (_, greatest) = checked_bounds(&matrix, &target)?;
        let rows = matrix.rows() as f64;
        // The scalar loss has slope below 1 and curvature at most 1/4.
        let mut constants = Constants::smooth(greatest / (4.0 * rows) + ridge).strongly_convex(ridge);
        constants.lipschitz = (ridge == 0.0).then(|| (greatest / rows).sqrt());
        Ok(Self { matrix, target, loss: Loss::Logistic, ridge, constants, spectrum })
    }

    pub(crate) fn matrix(&self) -> &Matrix {
        &self.matrix
    }

    pub(crate) fn target(&self) -> &[f64] {
        &self.target
    }

    pub(crate) fn ridge(&self) -> f64 {
        self.ridge
    }

    /// An upper bound on the norm of the matrix.
    pub(crate) fn norm(&self) -> f64 {
        self.spectrum.1.sqrt()
    }

    /// A mu with `|gradient|^2 >= 2 mu (f - min f)`. A wide matrix has one too: `|A^T r|^2 >= mu |r|^2`.
    pub(crate) fn lojasiewicz(&self) -> f64 {
        let is_plain = self.loss == Loss::Squared && self.ridge == 0.0;
        if is_plain { self.spectrum.0 } else { self.constants.strong_convexity }
    }

    /// The Lipschitz constant of the gradient along some coordinates, unless the function does not depend on them.
    pub(crate) fn smoothness_along(&self, columns: std::ops::Range<usize>) -> Option<f64> {
        let (_, greatest) = gram_bounds(&self.matrix.with_columns(columns)?);
        let curvature = if self.loss == Loss::Squared { 1.0 } else { 0.25 / self.target.len() as f64 };
        Some(curvature * greatest.min(self.spectrum.1) + self.ridge).filter(|&l| l > 0.0)
    }

    /// The value, unless `with_value` is off and it would cost more, and the gradient if there is room for it.
    fn evaluate(&self, x: &[f64], mut gradient: Option<&mut [f64]>, with_value: bool) -> f64 {
        if let Some(gradient) = gradient.as_deref_mut() {
            gradient.iter_mut().zip(x).for_each(|(gradient, x)| *gradient = self.ridge * x);
        }
        let share = 1.0 / self.target.len() as f64;
        let mut total = 0.0;
        self.matrix.sweep(x, gradient, &mut |first, block| {
            let target = &self.target[first..];
            if self.loss == Loss::Squared {
                vector::add_scaled(block, -1.0, target);
                total += vector::dot(block, block) / 2.0;
                return;
            }
            let mut sum = 0.0;
            for (entry, label) in block.iter_mut().zip(target) {
                let margin = label * *entry;
                let small = (-margin.abs()).exp();
                if with_value {
                    sum += small.ln_1p() + (-margin).max(0.0);
                }
                *entry = -share * label * if margin > 0.0 { small } else { 1.0 } / (1.0 + small);
            }
            total += share * sum;
        });
        if with_value { total + self.ridge / 2.0 * vector::dot(x, x) } else { f64::NAN }
    }
}

impl Function for LinearModel {
    fn value(&self, x: &[f64]) -> f64 {
        self.evaluate(x, None, true)
    }

    fn gradient(&self, x: &[f64], out: &mut [f64]) {
        self.evaluate(x, Some(out), false);
    }

    fn value_and_gradient(&self, x: &[f64], out: &mut [f64]) -> f64 {
        self.evaluate(x, Some(out), true)
    }

    fn constants(&self) -> Constants {
        self.constants
    }

    fn as_linear_model(&self) -> Option<&LinearModel> {
        Some(self)
    }
}

fn longest_column_squared(matrix: &Matrix) -> f64 {
    let mut squares = vec![0.0; matrix.columns()];
    matrix.for_each_entry(|_, j, a| squares[j] += a * a);
    squares.into_iter().fold(0.0, f64::max) * (1.0 + matrix.rows() as f64 * f64::EPSILON)
}

fn signs(labels: Vec<f64>) -> Result<Vec<f64>, Error> {
    let mut classes = Vec::new();
    for (row, label) in labels.iter().enumerate() {
        if !classes.contains(label) {
            if let [first, second] = classes[..] {
                let row = row + 1;
                return Err(Error::Data(format!(
                    "logistic regression needs two labels, such as 0/1 or -1/+1, \
                     but data row {row} has {label} after {first} and {second}"
                )));
            }
            classes.push(*label);
        }
    }
    let negative = if let [first, second] = classes[..] { first.min(second) } else { 0.0 };
    Ok(labels.into_iter().map(|label| if label > negative { 1.0 } else { -1.0 }).collect())
}

/// The operator of the saddle function `lambda/2 |x|^2 + inner(y, A x - b) - lambda/2 |y|^2`, on vectors (x, y):
/// T(x, y) = (lambda x + A^T y, lambda y - A x + b).
pub struct Saddle {
    matrix: Matrix,
    target: Vec<f64>,
    lambda: f64,
    norm_squared: f64,
}

impl Saddle {
    /// The default `lambda` is a tenth of the norm of A.
    pub fn new(matrix: Matrix, target: Vec<f64>, lambda: Option<f64>) -> Result<Self, Error> {
        let (_, norm_squared) = checked_bounds(&matrix, &target)?;
        Ok(Self { matrix, target, lambda: lambda.unwrap_or(norm_squared.sqrt() / 10.0), norm_squared })
    }

    pub(super) fn lambda(&self) -> f64 {
        self.lambda
    }
}

impl Operator for Saddle {
    fn apply(&self, point: &[f64], out: &mut [f64]) {
        let (x, y) = point.split_at(self.matrix.columns());
        let (out_x, out_y) = out.split_at_mut(x.len());
        out_x.iter_mut().zip(x).for_each(|(out, x)| *out = self.lambda * x);
        self.matrix.sweep(x, Some(out_x), &mut |first, block| {
            for (i, entry) in (first..).zip(block) {
                out_y[i] = self.lambda * y[i] - *entry + self.target[i];
                *entry = y[i];
            }
        });
    }

    /// T is lambda I plus a skew map, so inner(T u, u) = lambda |u|^2 and |T u|^2 <= (lambda^2 + |A|^2) |u|^2.
    fn constants(&self) -> Constants {
        let squared = self.lambda * self.lambda + self.norm_squared;
        let mut constants = Constants::monotone_lipschitz(squared.sqrt()).strongly_convex(self.lambda);
        constants.is_skew = self.lambda == 0.0;
        constants.cocoercivity = (self.lambda > 0.0).then_some(self.lambda / squared);
        constants
    }
}
