//! Eliminates the free scalars.
//!
//! Column operations `E` bring their coefficients `a` to the form `a E = [I; Y]`, on basic and other rows. For function
//! values the basic rows are a spanning tree of the graph of pairs, and `Y` lists the cycles that the others close.

use super::model::StandardForm;
use crate::Sparse;
use crate::dense::{Matrix, axpy, dot};
use pepcert_numerics::tolerance;

pub(super) struct CycleBasis {
    /// The basic rows, then the others, each in the order of preference.
    pub order: Vec<usize>,
    /// `Y`, with one row for each row that is not basic.
    pub cycles: Matrix,
    /// `E`, with one column for each basic row.
    pub transform: Matrix,
    /// Directions of the scalars that change no row.
    pub kernel: Vec<Vec<f64>>,
}

fn subtract_column(matrix: &mut Matrix, target: usize, factor: f64, source: &[f64]) {
    axpy(matrix.col_mut(target), -factor, source);
}

/// A direction in which what cancellation left is zero, so that it cannot pass for a slope of the objective.
fn without_noise(direction: &[f64], sizes: &[f64]) -> Vec<f64> {
    let shares = || direction.iter().zip(sizes).map(|(entry, size)| entry.abs() / size);
    let floor = tolerance::NEGLIGIBLE_ENTRY * shares().fold(0.0, f64::max);
    direction.iter().zip(shares()).map(|(&entry, share)| if share > floor { entry } else { 0.0 }).collect()
}

impl CycleBasis {
    /// Takes rows as basic in the order of `preference`; `sizes` are the units of the scalars.
    pub fn new(model: &StandardForm, sizes: &[f64], preference: &[usize]) -> Self {
        let m = model.len();
        let p = sizes.len();
        // The coefficients, with the identity below them to record the operations.
        let mut work = Matrix::zeros(m + p, p);
        for (r, row) in model.scalars.iter().enumerate() {
            row.iter().for_each(|&(k, weight)| work[(r, k)] = weight);
        }
        (0..p).for_each(|k| work[(m + k, k)] = 1.0);
        let mut free: Vec<usize> = (0..p).collect();
        let mut merges = vec![1_usize; p];
        let mut pivots = Vec::with_capacity(p);
        let mut others = Vec::with_capacity(m);
        let mut source = vec![0.0; m + p];
        let mut present = Sparse::new();
        for &r in preference {
            let floor = tolerance::NEGLIGIBLE_ENTRY
                * model.scalars[r].iter().map(|&(k, weight)| weight.abs() * sizes[k]).sum::<f64>();
            present.clear();
            present
                .extend(free.iter().map(|&k| (k, work[(r, k)])).filter(|&(k, entry)| entry.abs() * sizes[k] > floor));
            let largest = present.iter().map(|&(k, entry)| entry.abs() * sizes[k]).fold(0.0, f64::max);
            // Among large entries, the column that absorbed the fewest others keeps the work near p log p operations.
            let large = present.iter().filter(|&&(k, entry)| entry.abs() * sizes[k] >= 0.1 * largest);
            let Some(&(k, pivot)) = large.min_by_key(|&&(k, _)| merges[k]) else {
                others.push(r);
                continue;
            };
            work.col_mut(k).iter_mut().for_each(|entry| *entry /= pivot);
            source.copy_from_slice(work.col(k));
            for &(other, entry) in present.iter().filter(|term| term.0 != k) {
                subtract_column(&mut work, other, entry, &source);
                merges[other] += merges[k];
            }
            free.retain(|&other| other != k);
            pivots.push((r, k));
        }
        for (index, &(r, k)) in pivots.iter().enumerate().rev() {
            source.copy_from_slice(work.col(k));
            for &(_, earlier) in &pivots[..index] {
                let entry = work[(r, earlier)];
                if entry != 0.0 {
                    subtract_column(&mut work, earlier, entry, &source);
                }
            }
        }
        Self {
            cycles: Matrix::from_fn(others.len(), pivots.len(), |i, j| work[(others[i], pivots[j].1)]),
            transform: Matrix::from_fn(p, pivots.len(), |i, j| work[(m + i, pivots[j].1)]),
            kernel: free.iter().map(|&k| without_noise(&work.col(k)[m..], sizes)).collect(),
            order: pivots.iter().map(|pivot| pivot.0).chain(others).collect(),
        }
    }

    /// A direction of the scalars that raises the objective and changes no row.
    pub fn free_ascent(&self, cost: &[f64]) -> Option<Vec<f64>> {
        self.kernel.iter().find_map(|direction| {
            let slope = dot(cost, direction);
            let size = cost.iter().zip(direction).map(|(c, d)| (c * d).abs()).sum::<f64>();
            (slope.abs() > tolerance::NEGLIGIBLE_SHARE * size)
                .then(|| direction.iter().map(|entry| entry / slope).collect())
        })
    }
}
