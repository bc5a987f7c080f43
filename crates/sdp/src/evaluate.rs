//! The two linear maps of a problem: from a primal point to the values of forms, and from multipliers to the slack.

use crate::dense::{Matrix, matmul, symmetric_product};
use crate::{Dual, Form, Primal, SdpProblem};

impl Form {
    /// The value at a point, given its scalars and [`SdpProblem::inner_products`].
    pub fn value(&self, inner_products: &Matrix, scalars: &[f64]) -> f64 {
        let mut value = self.constant + self.scalars.iter().map(|&(k, weight)| weight * scalars[k]).sum::<f64>();
        for product in &self.products {
            for &(a, left) in &product.left {
                let column = inner_products.col(a);
                value += product.coefficient * left * product.right.iter().map(|&(b, w)| w * column[b]).sum::<f64>();
            }
        }
        value
    }
}

impl SdpProblem {
    /// The table as a dense matrix, with one vector in each column.
    pub fn table(&self) -> Matrix {
        let mut table = Matrix::zeros(self.dimension, self.vectors.len());
        for (j, vector) in self.vectors.iter().enumerate() {
            vector.iter().for_each(|&(i, value)| table[(i, j)] += value);
        }
        table
    }

    /// The inner products of all table vectors under a Gram matrix.
    pub fn inner_products(&self, gram: &Matrix) -> Matrix {
        let table = self.table();
        symmetric_product(table.t(), matmul(gram.view(), table.view()).view())
    }

    /// The value of each row at a point.
    pub fn row_values(&self, point: &Primal) -> Vec<f64> {
        let inner_products = self.inner_products(&point.gram);
        self.rows.iter().map(|row| row.form.value(&inner_products, &point.scalars)).collect()
    }

    /// The forms of the Lagrangian with their nonzero weights: the objective, the rows and the matrix entries.
    pub(crate) fn lagrangian<'a>(&'a self, dual: &'a Dual) -> impl Iterator<Item = (f64, &'a Form)> {
        let rows = dual.multipliers.iter().zip(&self.rows).map(|(weight, row)| (*weight, &row.form));
        let entries = self.lmis.iter().zip(&dual.lmi_multipliers).flat_map(|(lmi, weights)| {
            lmi.entries.iter().map(|(i, j, form)| (weights[(*i, *j)] * if i == j { 1.0 } else { 2.0 }, form))
        });
        [(1.0, &self.objective)].into_iter().chain(rows).chain(entries).filter(|(weight, _)| *weight != 0.0)
    }

    /// The slack `S` that the multipliers of `dual` imply. It differs from [`Dual::slack`] by the dual residual.
    pub fn slack(&self, dual: &Dual) -> Matrix {
        let mut weights = Matrix::zeros(self.vectors.len(), self.vectors.len());
        for (weight, form) in self.lagrangian(dual) {
            for product in &form.products {
                for &(a, left) in &product.left {
                    for &(b, right) in &product.right {
                        let half = 0.5 * weight * product.coefficient * left * right;
                        weights[(a, b)] -= half;
                        weights[(b, a)] -= half;
                    }
                }
            }
        }
        let table = self.table();
        symmetric_product(matmul(table.view(), weights.view()).view(), table.t())
    }

    /// What the multipliers of `dual` leave of each free scalar; zero at a feasible dual point.
    pub fn scalar_residuals(&self, dual: &Dual) -> Vec<f64> {
        let mut residuals = vec![0.0; self.scalars];
        for (weight, form) in self.lagrangian(dual) {
            form.scalars.iter().for_each(|&(k, coefficient)| residuals[k] += weight * coefficient);
        }
        residuals
    }
}
