//! Equilibration and the first iterate.
//!
//! The iteration is invariant under a change of units, so units matter only for where it starts and when it stops.

use super::model::{ModelBuilder, StandardForm};
use super::operator::lengths_squared;
use super::point::{Cone, InteriorPoint};
use crate::Sparse;
use crate::dense::Matrix;

/// The natural sizes of the variables of a problem.
pub(super) struct Units {
    /// The length of each basis vector of the Gram matrix, up to the common factor `sqrt(primal)`.
    coordinates: Vec<f64>,
    /// The size of each free scalar, up to the common factor `primal`.
    pub scalars: Vec<f64>,
    /// The size of `X` that the constants suggest.
    pub primal: f64,
    /// The size of `S` that the objective suggests.
    pub dual: f64,
}

fn rescaled(sides: &Matrix, coordinates: &[f64]) -> Matrix {
    Matrix::from_fn(sides.rows(), sides.cols(), |i, j| coordinates[i] * sides[(i, j)])
}

fn gram_squares(model: &StandardForm, lengths: &[f64]) -> Vec<f64> {
    let mut squares = vec![0.0; model.len()];
    model.blocks[0].rows.add_squares(lengths, &mut squares);
    squares
}

/// Lengths of the basis vectors at which each weighs as much as the others in some combination: `x - g / L` tells
/// that `g` is `L` times as long as `x`.
fn equilibrate(builder: &ModelBuilder<'_>) -> Vec<f64> {
    let problem = builder.problem;
    let mut coordinates = vec![1.0_f64; problem.dimension];
    let mut largest = vec![0.0_f64; problem.dimension];
    // Ruiz's iteration on the table: each sweep halves the exponent of the imbalance.
    for _ in 0..12 {
        largest.fill(0.0);
        for vector in problem.vectors.iter().filter(|vector| vector.len() > 1) {
            let size = |&(i, entry): &(usize, f64)| entry.abs() * coordinates[i];
            let top = vector.iter().map(size).fold(f64::MIN_POSITIVE, f64::max);
            vector.iter().for_each(|term| largest[term.0] = largest[term.0].max(size(term) / top));
        }
        if largest.iter().all(|&share| share == 0.0 || share > 0.5) {
            break;
        }
        coordinates
            .iter_mut()
            .zip(&largest)
            .filter(|(_, share)| **share > 0.0)
            .for_each(|(length, share)| *length /= share.sqrt());
    }
    // A basis vector that no table vector combines with others, such as the last gradient, may still meet them in a
    // row.
    let known_size = |vector: &Sparse| {
        vector
            .iter()
            .filter(|term| largest[term.0] > 0.0)
            .map(|&(i, entry)| entry.abs() * coordinates[i])
            .fold(0.0, f64::max)
    };
    let sizes: Vec<f64> = problem.vectors.iter().map(known_size).collect();
    let mut shares = vec![0.0_f64; problem.dimension];
    for side in &builder.compressor.sides {
        let top = side.iter().map(|&(k, weight)| weight.abs() * sizes[k]).fold(0.0, f64::max);
        for &(k, weight) in side.iter().filter(|term| top > 0.0 && sizes[term.0] == 0.0) {
            problem.vectors[k].iter().for_each(|&(i, entry)| shares[i] = shares[i].max((weight * entry).abs() / top));
        }
    }
    coordinates
        .iter_mut()
        .zip(shares)
        .filter(|(_, share)| *share > 0.0)
        .for_each(|(length, share)| *length = share.recip());
    coordinates
}

impl Units {
    pub fn new(builder: &ModelBuilder<'_>, model: &StandardForm) -> Self {
        let coordinates = equilibrate(builder);
        let gram = &model.blocks[0];
        let squares = gram_squares(model, &lengths_squared(&rescaled(&gram.rows.sides, &coordinates)));
        // A scalar is as large as the Gram parts that it is compared with, in the geometric mean.
        let mut logarithms = vec![(0.0, 0.0_f64); model.scalar_cost.len()];
        for (row, square) in model.scalars.iter().zip(&squares).filter(|(_, square)| **square > 0.0) {
            for &(k, weight) in row {
                logarithms[k] = (logarithms[k].0 + (square.sqrt() / weight.abs()).ln(), logarithms[k].1 + 1.0);
            }
        }
        let scalars: Vec<f64> = logarithms.iter().map(|(sum, count)| (sum / count.max(1.0)).exp()).collect();
        let mut cost = [model.scalar_cost.iter().zip(&scalars).map(|(weight, size)| (weight * size).powi(2)).sum()];
        gram.cost.add_squares(&lengths_squared(&rescaled(&gram.cost.sides, &coordinates)), &mut cost);
        let or_one = |size: f64| if size > 0.0 { size } else { 1.0 };
        let mut units = Self { coordinates, scalars, primal: 1.0, dual: or_one(cost[0].sqrt()) };
        let norms = units.row_norms(model);
        units.primal = or_one(model.constants.iter().zip(norms).map(|(b, norm)| b.abs() / norm).fold(0.0, f64::max));
        units
    }

    /// The size of each row's linear part; 1 where there is none.
    pub fn row_norms(&self, model: &StandardForm) -> Vec<f64> {
        let squares = gram_squares(model, &lengths_squared(&rescaled(&model.blocks[0].rows.sides, &self.coordinates)));
        let norms = squares.iter().zip(&model.scalars).map(|(square, row)| {
            (square + row.iter().map(|&(k, weight)| (weight * self.scalars[k]).powi(2)).sum::<f64>()).sqrt()
        });
        norms.map(|norm| if norm > 0.0 { norm } else { 1.0 }).collect()
    }

    /// A perfectly centred point, well inside the cones.
    pub fn first_point(&self, model: &StandardForm) -> InteriorPoint {
        let primal = self.primal;
        let dual = self.dual;
        let norms = self.row_norms(model);
        let cone = |lengths: &[f64]| {
            let size = lengths.len();
            let stretch = (primal / dual).powf(0.25);
            let scaling = Matrix::from_fn(size, size, |i, j| if i == j { stretch * lengths[i] } else { 0.0 });
            Cone { scaling, diagonal: vec![(primal * dual).sqrt(); size] }
        };
        let mut cones = vec![cone(&self.coordinates)];
        for block in &model.blocks[1..] {
            let on_diagonal = block.rows.terms.iter().filter(|term| term.left == term.right);
            cones.push(cone(&on_diagonal.map(|term| norms[term.row].sqrt()).collect::<Vec<_>>()));
        }
        let on_inequalities = |value: &dyn Fn(f64) -> f64| {
            (0..model.len()).map(|r| if r < model.equalities { 0.0 } else { value(norms[r]) }).collect()
        };
        InteriorPoint {
            cones,
            scalars: vec![0.0; self.scalars.len()],
            slacks: on_inequalities(&|norm| primal * norm),
            multipliers: on_inequalities(&|norm| dual / norm),
            primal_infeasibility: 1.0,
            dual_infeasibility: 1.0,
        }
    }
}
