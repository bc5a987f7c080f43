//! Rewrites the Gram part of a form with the fewest products.
//!
//! A quadratic form with `p` positive and `q` negative squares is a sum of `max(p, q)` products, because
//! `a^2 - b^2 = (a - b)(a + b)`. The squares come from symmetric elimination over the few table vectors of the form.

use pepcert_numerics::tolerance;
use std::collections::HashMap;

use super::shift::{self, GramTerm, MOST_MONOMIALS};
use crate::dense::Matrix;
use crate::problem::merged;
use crate::{Form, SdpProblem, Sparse};

/// `weight * inner(left, right)`, where the sides index [`Compressor::sides`].
#[derive(Clone, Copy, Debug)]
pub(super) struct Pair {
    pub weight: f64,
    pub left: usize,
    pub right: usize,
}

pub(super) struct Compressor {
    /// The change of scalars: the engine's scalar `k` is the problem's plus `shifts[k]`.
    pub shifts: Vec<Vec<GramTerm>>,
    /// Combinations of table vectors, no two of them parallel.
    pub sides: Vec<Sparse>,
    known: HashMap<Vec<(usize, u64)>, usize>,
    is_zero: Vec<bool>,
}

/// `a + b`, or exactly zero if only rounding error is left. The test does not depend on units.
fn add(a: f64, b: f64) -> f64 {
    if (a + b).abs() <= tolerance::ROW_ROUNDING * a.abs() { 0.0 } else { a + b }
}

impl Compressor {
    pub fn new(problem: &SdpProblem) -> Self {
        let is_zero = problem.vectors.iter().map(|vector| vector.iter().all(|term| term.1 == 0.0)).collect();
        Self { shifts: shift::find(problem), sides: Vec::new(), known: HashMap::new(), is_zero }
    }

    /// The Gram part of `form` after the change of scalars.
    pub fn compress(&mut self, form: &Form) -> Vec<Pair> {
        let mut monomials: Vec<GramTerm> = Vec::new();
        for &(k, weight) in &form.scalars {
            monomials.extend(self.shifts[k].iter().map(|&(a, b, value)| (a, b, -weight * value)));
        }
        let is_minimal = monomials.is_empty() && form.products.len() <= 1;
        let products = if is_minimal || monomials.len() + shift::monomial_count(form) > MOST_MONOMIALS {
            let written =
                form.products.iter().map(|p| (p.coefficient, merged(p.left.clone()), merged(p.right.clone())));
            written.chain(monomials.iter().map(|&(a, b, value)| (value, vec![(a, 1.0)], vec![(b, 1.0)]))).collect()
        } else {
            monomials.extend(shift::monomials(form));
            monomials.retain(|&(a, b, _)| !self.is_zero[a] && !self.is_zero[b]);
            factor(&monomials)
        };
        let mut pairs = Vec::with_capacity(products.len());
        for (weight, left, right) in products {
            if let (Some((left, left_scale)), Some((right, right_scale))) = (self.intern(left), self.intern(right)) {
                pairs.push(Pair { weight: weight * left_scale * right_scale, left, right });
            }
        }
        pairs
    }

    /// The index of the side parallel to a sorted combination, and their ratio; `None` for zero.
    fn intern(&mut self, mut side: Sparse) -> Option<(usize, f64)> {
        side.retain(|&(k, weight)| weight != 0.0 && !self.is_zero[k]);
        let scale = side.first()?.1;
        side.iter_mut().for_each(|term| term.1 /= scale);
        // The key ignores the last five bits, which hold rounding error.
        let key = side.iter().map(|&(k, weight)| (k, (weight.to_bits() + 16) >> 5)).collect();
        let index = *self.known.entry(key).or_insert(self.sides.len());
        if index == self.sides.len() {
            self.sides.push(side);
        }
        Some((index, scale))
    }
}

/// The sum of `monomials` as `(weight, left, right)` products.
fn factor(monomials: &[GramTerm]) -> Vec<(f64, Sparse, Sparse)> {
    let mut used: Vec<usize> = monomials.iter().flat_map(|&(a, b, _)| [a, b]).collect();
    used.sort_unstable();
    used.dedup();
    let mut h = Matrix::zeros(used.len(), used.len());
    for &(a, b, value) in monomials {
        let i = used.partition_point(|&k| k < a);
        let j = used.partition_point(|&k| k < b);
        h[(i, j)] = add(h[(i, j)], if i == j { value } else { 0.5 * value });
        h[(j, i)] = h[(i, j)];
    }
    let mut positive = Vec::new();
    let mut negative = Vec::new();
    while let Some(direction) = pivot(&h) {
        // With c = H d, removing the square (c^T x)^2 / (d^T H d) lowers the rank by one.
        let column: Vec<f64> =
            (0..used.len()).map(|i| direction.iter().fold(0.0, |sum, &j| add(sum, h[(i, j)]))).collect();
        let curvature: f64 = direction.iter().map(|&j| column[j]).sum();
        let root: Vec<f64> = column.iter().map(|entry| entry / curvature.abs().sqrt()).collect();
        for j in 0..used.len() {
            (0..used.len()).for_each(|i| h[(i, j)] = add(h[(i, j)], -curvature.signum() * root[i] * root[j]));
        }
        if curvature > 0.0 {
            positive.push(root)
        } else {
            negative.push(root)
        }
        if positive.len() + negative.len() == used.len() {
            break;
        }
    }
    let side = |a: &[f64], sign: f64, b: &[f64]| (0..used.len()).map(|i| (used[i], add(a[i], sign * b[i]))).collect();
    let products = (0..positive.len().max(negative.len())).map(|k| match (positive.get(k), negative.get(k)) {
        (Some(a), Some(b)) => (1.0, side(a, 1.0, b), side(a, -1.0, b)),
        (Some(a), None) => (1.0, side(a, 0.0, a), side(a, 0.0, a)),
        (None, _) => (-1.0, side(&negative[k], 0.0, &negative[k]), side(&negative[k], 0.0, &negative[k])),
    });
    products.collect()
}

/// One index, or two whose unit vectors add up to a direction of large curvature; `None` if `h` is zero.
fn pivot(h: &Matrix) -> Option<Vec<usize>> {
    let largest = h.max_abs();
    let size = h.rows();
    let k = (0..size).max_by(|&i, &j| h[(i, i)].abs().total_cmp(&h[(j, j)].abs())).filter(|_| largest > 0.0)?;
    if h[(k, k)].abs() >= 0.4 * largest {
        return Some(vec![k]);
    }
    h.data().iter().position(|entry| entry.abs() == largest).map(|at| vec![at % size, at / size])
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::Row;

    /// All interpolation inequalities on six free points; table vectors `2i` and `2i + 1` are `x_i` and `g_i`.
    fn interpolation(mu: f64, l: f64) -> SdpProblem {
        let mut problem = SdpProblem::new(12, 6);
        problem.vectors = (0..12).map(|i| vec![(i, 1.0)]).collect();
        for (i, j) in (0..36).map(|k| (k / 6, k % 6)).filter(|(i, j)| i != j) {
            let dx = vec![(2 * i, 1.0), (2 * j, -1.0)];
            let dg = vec![(2 * i + 1, 1.0), (2 * j + 1, -1.0)];
            let mixed = dx.iter().copied().chain(dg.iter().map(|&(k, weight)| (k, -weight / l))).collect();
            let form = Form::default().with_scalar(i, 1.0).with_scalar(j, -1.0);
            let form = form.with_product(-1.0, vec![(2 * j + 1, 1.0)], dx).with_square(-0.5 / l, dg);
            problem.add_row(Row::nonnegative(form.with_square(-0.5 * mu / (1.0 - mu / l), mixed)));
        }
        problem
    }

    #[test]
    fn interpolation_inequalities_become_one_product() {
        let gram = Matrix::from_fn(12, 12, |i, j| ((i * j + i + j) as f64).cos());
        for (mu, l) in [(0.0, 1.0), (0.0, 3e3), (0.1, 1.0), (0.7, 3.0), (-1.0, 1.0)] {
            let problem = interpolation(mu, l);
            let mut compressor = Compressor::new(&problem);
            let value = |shift: &Vec<GramTerm>| -shift.iter().map(|&(a, b, weight)| weight * gram[(a, b)]).sum::<f64>();
            let scalars: Vec<f64> = compressor.shifts.iter().map(value).collect();
            for row in &problem.rows {
                let pairs = compressor.compress(&row.form);
                assert_eq!(pairs.len(), 1, "mu = {mu}, L = {l}");
                let [left, right] = [pairs[0].left, pairs[0].right].map(|side| compressor.sides[side].clone());
                let product = Form::default().with_product(pairs[0].weight, left, right);
                assert!((product.value(&gram, &[]) - row.form.value(&gram, &scalars)).abs() < 1e-12);
            }
        }
    }
}
