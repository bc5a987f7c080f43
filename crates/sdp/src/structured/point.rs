//! The iterate.
//!
//! `X` and `S` are never stored: their eigenvalues spread like `1 / mu`, and rounding would lose the small ones. Each
//! step is taken in the scaled basis, where both equal a well-conditioned diagonal matrix, and updates the scaling.

use super::model::{ModelBuilder, StandardForm};
use crate::dense::{Matrix, cholesky_in_place, dot, matmul, symmetric_eigen, symmetric_product};
use crate::{Dual, Primal};

/// One block: `X = G D G^T` and `G^T S G = D`.
#[derive(Clone)]
pub(super) struct Cone {
    /// `G`.
    pub scaling: Matrix,
    /// `D`.
    pub diagonal: Vec<f64>,
}

#[derive(Clone)]
pub(super) struct InteriorPoint {
    pub cones: Vec<Cone>,
    pub scalars: Vec<f64>,
    /// `s`; zero on equalities.
    pub slacks: Vec<f64>,
    /// `y`.
    pub multipliers: Vec<f64>,
    /// The share of the first primal residual that the steps have not yet removed.
    pub primal_infeasibility: f64,
    /// The share of the first dual residual that the steps have not yet removed.
    pub dual_infeasibility: f64,
}

impl Cone {
    /// The cone at `D + primal_step * dx` and `D + dual_step * ds`, if both are positive definite.
    pub fn moved(&self, primal_step: f64, dx: &Matrix, dual_step: f64, ds: &Matrix) -> Option<Self> {
        let size = self.diagonal.len();
        let unit = self.diagonal.iter().sum::<f64>() / size as f64;
        let at = |step: f64, change: &Matrix| {
            let mut sum = Matrix::zeros(size, size);
            sum.add_scaled(step / unit, change);
            (0..size).for_each(|i| sum[(i, i)] += self.diagonal[i] / unit);
            sum
        };
        // With X = L L^T and L^T S L = Q E Q^T, the new scaling is L Q E^(-1/4) and the new diagonal is E^(1/2).
        let mut factor = at(primal_step, dx);
        if !cholesky_in_place(&mut factor) {
            return None;
        }
        let product = symmetric_product(factor.t(), matmul(at(dual_step, ds).view(), factor.view()).view());
        let mut eigen = symmetric_eigen(&product).filter(|eigen| eigen.values.iter().all(|value| *value > 0.0))?;
        for (j, value) in eigen.values.iter().enumerate() {
            let shrink = value.sqrt().sqrt().recip();
            eigen.vectors.col_mut(j).iter_mut().for_each(|entry| *entry *= shrink);
        }
        let scaling = matmul(self.scaling.view(), matmul(factor.view(), eigen.vectors.view()).view());
        Some(Self { scaling, diagonal: eigen.values.iter().map(|value| unit * value.sqrt()).collect() })
    }

    /// A matrix `F` with `X = F F^T`.
    pub fn factor(&self) -> Matrix {
        let roots: Vec<f64> = self.diagonal.iter().map(|entry| entry.sqrt()).collect();
        Matrix::from_fn(roots.len(), roots.len(), |i, j| self.scaling[(i, j)] * roots[j])
    }
}

impl InteriorPoint {
    /// `<X, S> + s^T y`.
    pub fn complementarity(&self) -> f64 {
        self.cones.iter().map(|cone| dot(&cone.diagonal, &cone.diagonal)).sum::<f64>()
            + dot(&self.slacks, &self.multipliers)
    }

    /// The mean of the complementary products.
    pub fn mu(&self, model: &StandardForm) -> f64 {
        let degree = self.cones.iter().map(|cone| cone.diagonal.len()).sum::<usize>() + model.len() - model.equalities;
        self.complementarity() / degree.max(1) as f64
    }

    /// The table vectors in a basis where the Gram matrix is the identity, and the problem's own scalars.
    pub fn instance(&self, builder: &ModelBuilder<'_>) -> (Matrix, Vec<f64>) {
        let vectors = matmul(self.cones[0].factor().t(), builder.table.view());
        let scalars = self.scalars.iter().zip(&builder.compressor.shifts).map(|(scalar, shift)| {
            scalar - shift.iter().map(|&(a, b, weight)| weight * dot(vectors.col(a), vectors.col(b))).sum::<f64>()
        });
        let scalars = scalars.collect();
        (vectors, scalars)
    }

    /// The primal point in the terms of the problem.
    pub fn primal(&self, builder: &ModelBuilder<'_>, value: f64) -> Primal {
        let factor = self.cones[0].factor();
        Primal { gram: symmetric_product(factor.view(), factor.t()), scalars: self.instance(builder).1, value }
    }

    /// The dual point in the terms of the problem. The slacks are those that the multipliers imply.
    pub fn dual(&self, builder: &ModelBuilder<'_>, model: &StandardForm, bound: f64) -> Dual {
        let mut multipliers = vec![0.0; builder.problem.rows.len()];
        model.origin.iter().zip(&self.multipliers[model.entries..]).for_each(|(&r, &weight)| multipliers[r] = weight);
        let slacks = model.blocks.iter().map(|block| {
            let size = block.rows.sides.rows();
            let mut slack = Matrix::zeros(size, size);
            block.rows.subtract_adjoint(&block.rows.sides, &self.multipliers, &mut slack);
            block.cost.subtract_adjoint(&block.cost.sides, &[1.0], &mut slack);
            slack
        });
        let mut lmi_multipliers: Vec<Matrix> = slacks.collect();
        let slack = lmi_multipliers.remove(0);
        Dual { multipliers, lmi_multipliers, slack, bound }
    }
}
