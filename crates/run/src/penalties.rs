//! Penalties and constraints, with their proximal maps.

use pepcert_numerics::tolerance;
use std::cell::RefCell;

use faer::{Accum, MatMut, MatRef};

use crate::dense::{self, SvdWorkspace};
use crate::{Prox, ProxKind};

fn indicator(is_feasible: bool) -> f64 {
    if is_feasible { 0.0 } else { f64::INFINITY }
}

/// The weight times the sum of absolute values.
#[derive(Clone, Copy, Debug)]
pub struct L1(pub f64);

impl Prox for L1 {
    fn value(&self, x: &[f64]) -> f64 {
        self.0 * x.iter().map(|x| x.abs()).sum::<f64>()
    }

    fn prox(&self, step: f64, x: &[f64], out: &mut [f64]) {
        let threshold = step * self.0;
        out.iter_mut().zip(x).for_each(|(out, x)| *out = x - x.max(-threshold).min(threshold));
    }

    fn add_subgradient(&self, x: &[f64], out: &mut [f64]) -> bool {
        out.iter_mut().zip(x).filter(|(_, x)| **x != 0.0).for_each(|(out, x)| *out += self.0 * x.signum());
        true
    }

    fn is_support(&self) -> bool {
        true
    }

    fn kind(&self, dimension: usize) -> ProxKind {
        ProxKind::Lipschitz(self.0 * (dimension as f64).sqrt())
    }

    fn name(&self) -> &str {
        "l1 penalty"
    }
}

/// The constraint that every entry lies between two bounds, which may be infinite.
#[derive(Clone, Copy, Debug)]
pub struct Bounds(pub f64, pub f64);

impl Prox for Bounds {
    fn value(&self, x: &[f64]) -> f64 {
        let slack = tolerance::FEASIBILITY * x.iter().fold(f64::MIN_POSITIVE.sqrt(), |most, x| most.max(x.abs()));
        indicator(x.iter().all(|x| (self.0 - slack..=self.1 + slack).contains(x)))
    }

    fn prox(&self, _: f64, x: &[f64], out: &mut [f64]) {
        // Unlike min and max, these comparisons keep a NaN, so that a failure is noticed.
        let clamp = |x: f64| {
            if x < self.0 {
                self.0
            } else if x > self.1 {
                self.1
            } else {
                x
            }
        };
        out.iter_mut().zip(x).for_each(|(out, &x)| *out = clamp(x));
    }

    fn minimize_linear(&self, direction: &[f64], out: &mut [f64]) -> bool {
        let end = |slope: f64| slope.partial_cmp(&0.0).map_or(slope, |sign| if sign.is_lt() { self.1 } else { self.0 });
        out.iter_mut().zip(direction).for_each(|(out, &slope)| *out = end(slope));
        self.0.is_finite() && self.1.is_finite()
    }

    fn is_support(&self) -> bool {
        [self.0, self.1].iter().all(|end| *end == 0.0 || end.is_infinite())
    }

    fn kind(&self, dimension: usize) -> ProxKind {
        ProxKind::Indicator((self.1 - self.0) * (dimension as f64).sqrt())
    }

    fn name(&self) -> &str {
        if (self.0, self.1) == (0.0, f64::INFINITY) { "nonnegativity constraint" } else { "box constraint" }
    }
}

/// The constraint that the entries are nonnegative and add up to 1.
#[derive(Clone, Copy, Debug)]
pub struct Simplex;

impl Prox for Simplex {
    fn value(&self, x: &[f64]) -> f64 {
        indicator(
            x.iter().all(|&x| x >= -tolerance::FEASIBILITY)
                && (x.iter().sum::<f64>() - 1.0).abs() <= tolerance::FEASIBILITY,
        )
    }

    /// Michelot's method: raise the threshold t until the parts of x above it add up to 1.
    fn prox(&self, _: f64, x: &[f64], out: &mut [f64]) {
        // The projection ignores a common shift, and this one keeps the 1 from being lost beside large entries.
        let top = x.iter().copied().fold(f64::NEG_INFINITY, f64::max);
        out.iter_mut().zip(x).for_each(|(out, x)| *out = x - top);
        let mut threshold = -1.0;
        let mut active = usize::MAX;
        loop {
            let (count, sum) = out.iter().filter(|&&x| x > threshold).fold((0, 0.0), |(n, sum), x| (n + 1, sum + x));
            if count >= active {
                break;
            }
            threshold = (sum - 1.0) / count as f64;
            active = count;
        }
        out.iter_mut().for_each(|x| *x = if *x <= threshold { 0.0 } else { *x - threshold });
    }

    fn minimize_linear(&self, direction: &[f64], out: &mut [f64]) -> bool {
        out.iter_mut().zip(direction).for_each(|(out, slope)| *out = if slope.is_nan() { *slope } else { 0.0 });
        let vertex = out.iter_mut().zip(direction).min_by(|a, b| a.1.total_cmp(b.1));
        vertex.map(|(out, _)| *out += 1.0).is_some()
    }

    fn kind(&self, _: usize) -> ProxKind {
        ProxKind::Simplex
    }

    fn name(&self) -> &str {
        "simplex constraint"
    }
}

/// A weight times the sum of the singular values of x, read as a matrix row after row.
pub struct NuclearNorm {
    weight: f64,
    rows: usize,
    columns: usize,
    svd: RefCell<SvdWorkspace>,
}

impl NuclearNorm {
    /// The penalty on vectors of length `rows * columns`.
    pub fn new(weight: f64, rows: usize, columns: usize) -> Self {
        Self { weight, rows, columns, svd: RefCell::new(SvdWorkspace::new(rows, columns)) }
    }

    /// The greatest singular value of x, which is the dual norm.
    pub(crate) fn spectral_norm(&self, x: &[f64]) -> f64 {
        self.decompose(x, false).values[0]
    }

    fn decompose(&self, x: &[f64], with_vectors: bool) -> std::cell::RefMut<'_, SvdWorkspace> {
        let mut svd = self.svd.borrow_mut();
        svd.compute(MatRef::from_row_major_slice(x, self.rows, self.columns), with_vectors);
        svd
    }

    /// U map(S) V^T, where U S V^T is x.
    fn map_singular_values(&self, x: &[f64], out: &mut [f64], accumulate: Accum, map: impl Fn(f64) -> f64) {
        let SvdWorkspace { values, left, right, .. } = &mut *self.decompose(x, true);
        for (j, &value) in values.iter().enumerate() {
            crate::vector::scale(left.col_as_slice_mut(j), map(value));
        }
        let transposed = MatMut::from_column_major_slice_mut(out, self.columns, self.rows);
        dense::multiply(transposed, accumulate, right.as_ref(), left.transpose());
    }
}

impl Prox for NuclearNorm {
    fn value(&self, x: &[f64]) -> f64 {
        self.weight * self.decompose(x, false).values.iter().sum::<f64>()
    }

    fn prox(&self, step: f64, x: &[f64], out: &mut [f64]) {
        self.map_singular_values(x, out, Accum::Replace, |value| value - value.min(step * self.weight));
    }

    fn add_subgradient(&self, x: &[f64], out: &mut [f64]) -> bool {
        self.map_singular_values(x, out, Accum::Add, |value| if value > 0.0 { self.weight } else { 0.0 });
        true
    }

    fn is_support(&self) -> bool {
        true
    }

    fn kind(&self, _: usize) -> ProxKind {
        ProxKind::Lipschitz(self.weight * (self.rows.min(self.columns) as f64).sqrt())
    }

    fn name(&self) -> &str {
        "nuclear norm"
    }
}
