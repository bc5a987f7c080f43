//! Which rows enter and leave the working set.
//!
//! Rows enter while the path is being followed, as soon as an iterate violates them. The violation is then no larger
//! than one step, so the iterate stays near the central path of the larger problem and serves as its warm start.

use super::model::{ModelBuilder, StandardForm};
use super::point::InteriorPoint;
use super::schur::Schur;
use crate::dense::symmetric_product;
use crate::{Form, SdpProblem, Sense};
use pepcert_numerics::tolerance;

/// A row is idle if its own slack makes up this share of its pivot in the Schur complement.
const IDLE_SHARE: f64 = 0.8;

/// A row outside the working set that the iterate violates.
pub(super) struct Violation {
    row: usize,
    /// The violation, relative to the size of the row's terms.
    pub relative: f64,
    /// The slack to enter with: about what one step changes.
    slack: f64,
}

pub(super) struct Pricing {
    /// The value of each row at the previous iterate; NaN if it was in the working set.
    previous: Vec<f64>,
    /// How often each row has left. The count is limited, to rule out cycling.
    departures: Vec<u8>,
}

/// A bound on the terms of a form, given the lengths of the table vectors.
fn magnitude(form: &Form, lengths: &[f64], scalars: &[f64]) -> f64 {
    let length = |side: &[(usize, f64)]| side.iter().map(|&(k, weight)| weight.abs() * lengths[k]).sum::<f64>();
    let products = form.products.iter().map(|p| p.coefficient.abs() * length(&p.left) * length(&p.right));
    form.constant.abs() + form.scalars.iter().map(|&(k, w)| (w * scalars[k]).abs()).sum::<f64>() + products.sum::<f64>()
}

impl Pricing {
    pub fn new(problem: &SdpProblem) -> Self {
        Self { previous: vec![f64::NAN; problem.rows.len()], departures: vec![0; problem.rows.len()] }
    }

    /// The rows violated by more than `tolerance`, worst first.
    pub fn violations(
        &mut self,
        builder: &ModelBuilder<'_>,
        model: &StandardForm,
        point: &InteriorPoint,
        tolerance: f64,
    ) -> Vec<Violation> {
        let rows = &builder.problem.rows;
        if model.origin.len() == rows.len() {
            return Vec::new();
        }
        let (vectors, scalars) = point.instance(builder);
        let inner_products = symmetric_product(vectors.t(), vectors.view());
        let lengths: Vec<f64> = (0..vectors.cols()).map(|k| inner_products[(k, k)].sqrt()).collect();
        let mut inside = vec![false; rows.len()];
        model.origin.iter().for_each(|&r| inside[r] = true);
        let mut found = Vec::new();
        for (row, previous) in self.previous.iter_mut().enumerate() {
            let value = if inside[row] { f64::NAN } else { rows[row].form.value(&inner_products, &scalars) };
            if value < 0.0 {
                let relative = -value / magnitude(&rows[row].form, &lengths, &scalars);
                if relative > tolerance {
                    found.push(Violation { row, relative, slack: (-value).max((value - *previous).abs()) });
                }
            }
            *previous = value;
        }
        found.sort_unstable_by(|a, b| b.relative.total_cmp(&a.relative));
        found
    }

    /// The rows of the model that hardly affect a step, and that the problem does not ask to start with.
    pub fn idle(
        &mut self,
        problem: &SdpProblem,
        model: &StandardForm,
        point: &InteriorPoint,
        schur: &Schur,
    ) -> Vec<usize> {
        let mut idle = Vec::new();
        for (r, pivot) in schur.pivots().filter(|&(r, _)| r >= model.equalities) {
            let origin = model.origin[r - model.entries];
            let may_leave = !problem.rows[origin].starting && self.departures[origin] < 2;
            if may_leave && point.slacks[r] / point.multipliers[r] > IDLE_SHARE * pivot {
                self.departures[origin] += 1;
                idle.push(r);
            }
        }
        idle
    }
}

/// The worst of `violations`, spread so that no table vector gets more than its share: neighbouring rows tend to be
/// violated together, and one of them cuts off the others.
pub(super) fn select(problem: &SdpProblem, violations: Vec<Violation>, room: usize) -> Vec<Violation> {
    let mut uses = vec![0_usize; problem.vectors.len()];
    let mut chosen = Vec::new();
    for violation in violations {
        let products = &problem.rows[violation.row].form.products;
        let mut vectors: Vec<usize> =
            products.iter().flat_map(|p| p.left.iter().chain(&p.right)).map(|t| t.0).collect();
        vectors.sort_unstable();
        vectors.dedup();
        if chosen.len() < room && vectors.iter().map(|&k| uses[k]).sum::<usize>() <= vectors.len() {
            vectors.iter().for_each(|&k| uses[k] += 1);
            chosen.push(violation);
        }
    }
    chosen
}

/// The model without the rows `leaving` and with those `entering`; `point` is changed to match.
pub(super) fn exchange(
    builder: &mut ModelBuilder<'_>,
    model: &StandardForm,
    point: &mut InteriorPoint,
    leaving: &[usize],
    entering: &[Violation],
) -> StandardForm {
    let mu = point.mu(model);
    let mut stays = vec![true; model.len()];
    leaving.iter().for_each(|&r| stays[r] = false);
    for values in [&mut point.slacks, &mut point.multipliers] {
        *values = values.iter().zip(&stays).filter(|(_, stays)| **stays).map(|(value, _)| *value).collect();
    }
    point.slacks.extend(entering.iter().map(|violation| violation.slack));
    point.multipliers.extend(entering.iter().map(|violation| mu / violation.slack));
    let kept = model.inequalities().iter().zip(&stays[model.equalities..]).filter(|(_, stays)| **stays);
    let rows: Vec<usize> = kept.map(|(row, _)| *row).chain(entering.iter().map(|violation| violation.row)).collect();
    builder.model(&rows)
}

/// The inequalities that get smaller along a direction of the scalars.
pub(super) fn blocking(problem: &SdpProblem, direction: &[f64]) -> Vec<usize> {
    let blocks = |r: &usize| {
        let terms = problem.rows[*r].form.scalars.iter().map(|&(k, weight)| weight * direction[k]);
        problem.rows[*r].sense == Sense::NonNegative
            && terms.clone().sum::<f64>() < -tolerance::NEGLIGIBLE_SHARE * terms.map(f64::abs).sum::<f64>()
    };
    (0..problem.rows.len()).filter(blocks).collect()
}
