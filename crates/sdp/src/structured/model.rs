//! The working set in standard form.

use std::collections::HashMap;

use super::compress::{Compressor, Pair};
use super::operator::RowMap;
use crate::dense::{Matrix, axpy};
use crate::problem::merged;
use crate::{Form, SdpProblem, Sense, Sparse};

/// One semidefinite block of `X`: the Gram matrix first, then one for each matrix inequality.
pub(super) struct ConeBlock {
    pub rows: RowMap,
    /// The objective, as a single row.
    pub cost: RowMap,
}

/// The rows are the entries of the matrix inequalities, then the equalities, then the inequalities.
pub(super) struct StandardForm {
    pub blocks: Vec<ConeBlock>,
    pub constants: Vec<f64>,
    pub scalars: Vec<Sparse>,
    pub scalar_cost: Vec<f64>,
    /// The number of rows that are entries of matrix inequalities.
    pub entries: usize,
    /// The number of rows before the first inequality.
    pub equalities: usize,
    /// The problem's row behind each row from `entries` on.
    pub origin: Vec<usize>,
}

impl StandardForm {
    pub fn len(&self) -> usize {
        self.constants.len()
    }

    /// The problem's rows that are inequalities of the working set.
    pub fn inequalities(&self) -> &[usize] {
        &self.origin[self.equalities - self.entries..]
    }
}

/// Builds models of one problem, and compresses each row only once.
pub(super) struct ModelBuilder<'a> {
    pub problem: &'a SdpProblem,
    pub compressor: Compressor,
    pub table: Matrix,
    /// Every entry of every matrix inequality, upper triangles by columns.
    entries: Vec<Form>,
    equalities: Vec<usize>,
    /// By row of the problem; the entries and then the objective follow the rows.
    compressed: HashMap<usize, Vec<Pair>>,
}

fn upper_triangle(size: usize) -> impl Iterator<Item = (usize, usize)> {
    (0..size).flat_map(|j| (0..=j).map(move |i| (i, j)))
}

impl<'a> ModelBuilder<'a> {
    pub fn new(problem: &'a SdpProblem) -> Self {
        let mut entries = Vec::new();
        for lmi in &problem.lmis {
            let offset = entries.len();
            entries.extend(upper_triangle(lmi.size).map(|_| Form::default()));
            for (i, j, form) in &lmi.entries {
                let sum = &mut entries[offset + j * (j + 1) / 2 + i];
                sum.constant += form.constant;
                sum.scalars.extend(&form.scalars);
                sum.products.extend(form.products.iter().cloned());
            }
        }
        let equalities = (0..problem.rows.len()).filter(|&r| problem.rows[r].sense == Sense::Zero).collect();
        let compressor = Compressor::new(problem);
        let table = problem.table();
        Self { problem, compressor, table, entries, equalities, compressed: HashMap::new() }
    }

    /// The model with these inequalities of the problem.
    pub fn model(&mut self, inequalities: &[usize]) -> StandardForm {
        let problem = self.problem;
        let count = self.problem.rows.len();
        let entries = self.entries.len();
        let origin = [&self.equalities, inequalities].concat();
        let entry_forms = self.entries.iter().enumerate().map(|(k, form)| (count + k, form));
        let forms: Vec<_> = entry_forms.chain(origin.iter().map(|&r| (r, &problem.rows[r].form))).collect();
        let mut pairs_of = |forms: &[(usize, &Form)]| {
            let mut pairs = Vec::with_capacity(forms.len());
            for (row, &(key, form)) in forms.iter().enumerate() {
                let known = self.compressed.entry(key).or_insert_with(|| self.compressor.compress(form));
                pairs.extend(known.iter().map(|&pair| (row, pair)));
            }
            pairs
        };
        let row_pairs = pairs_of(&forms);
        let cost_pairs = pairs_of(&[(count + entries, &problem.objective)]);
        let sides = &self.compressor.sides;
        let operator = |pairs: &[(usize, Pair)]| {
            RowMap::new(problem.dimension, sides.len(), pairs, |side, column| {
                sides[side].iter().for_each(|&(k, weight)| axpy(column, weight, self.table.col(k)));
            })
        };
        let mut blocks = vec![ConeBlock { rows: operator(&row_pairs), cost: operator(&cost_pairs) }];
        let mut offset = 0;
        for lmi in &problem.lmis {
            let ties = upper_triangle(lmi.size).map(|(left, right)| Pair { weight: -1.0, left, right });
            let ties: Vec<_> = (offset..).zip(ties).collect();
            offset += ties.len();
            let operator =
                |pairs: &[(usize, Pair)]| RowMap::new(lmi.size, lmi.size, pairs, |i, column| column[i] = 1.0);
            blocks.push(ConeBlock { rows: operator(&ties), cost: operator(&[]) });
        }
        let mut scalar_cost = vec![0.0; problem.scalars];
        problem.objective.scalars.iter().for_each(|&(k, weight)| scalar_cost[k] += weight);
        StandardForm {
            blocks,
            constants: forms.iter().map(|(_, form)| form.constant).collect(),
            scalars: forms.iter().map(|(_, form)| merged(form.scalars.clone())).collect(),
            scalar_cost,
            entries,
            equalities: entries + self.equalities.len(),
            origin,
        }
    }
}
