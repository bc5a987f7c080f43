//! One step of the local search: the SDP in which the multipliers and the tunables move together.
//!
//! A proof of a bound is linear in its multipliers `y`, but not in the tunables. Around the current point it is
//! replaced by `Lagrangian(y) + sum_t d[t] * slope[t]`, with the change `d` inside the limits and the linearised ranges
//! `c + a d >= 0`. The best such proof is the dual of the PEP with the objective
//!
//! ```text
//! objective - sum_j nu[j] * c[j] - sum_t limit[t] * |slope[t] - sum_j nu[j] * a[j][t]|,    nu >= 0,
//! ```
//!
//! and `d` is read from the multipliers of the two rows that model each absolute value.

use crate::landscape::{Evaluation, engine};
use pepcert_numerics::tolerance;
use pepcert_sdp::{Form, Row, SolveSettings, solve};

/// The change of the tunables, and the worst case that the linearisation predicts for it.
pub fn propose(point: &Evaluation, limits: &[f64], settings: &SolveSettings) -> Option<(Vec<f64>, f64)> {
    let mut problem = point.linearisation.problem.clone();
    let mut slopes: Vec<Form> = point.linearisation.slopes.clone();
    for range in &point.ranges {
        let reach: f64 = range.slack.slopes.iter().map(|&(at, slope)| slope.abs() * limits[at]).sum();
        if reach == 0.0 || (reach < range.slack.value && !range.is_equation) {
            continue;
        }
        let multiplier = problem.scalars;
        problem.scalars += 1;
        problem.objective.scalars.push((multiplier, -range.slack.value.max(0.0) / reach));
        range.slack.slopes.iter().for_each(|&(at, slope)| slopes[at].scalars.push((multiplier, -slope / reach)));
        if !range.is_equation {
            problem.add_row(Row::nonnegative(Form::default().with_scalar(multiplier, 1.0)));
        }
    }
    let mut rows = Vec::new();
    for (slope, limit) in slopes.iter().zip(limits) {
        rows.push((*slope != Form::default()).then(|| {
            let size = problem.scalars;
            problem.scalars += 1;
            problem.objective.scalars.push((size, -1.0));
            [*limit, -limit].map(|end| problem.add_row(Row::nonnegative(scaled(slope, end).with_scalar(size, 1.0))))
        }));
    }
    let solution = solve(&problem, engine(&problem), settings).ok()?;
    if !solution.status.is_solved() || solution.best.error > tolerance::POOR_SOLVE {
        return None;
    }
    let dual = solution.best.dual;
    let share = |[up, down]: [usize; 2]| (dual.multipliers[up] - dual.multipliers[down]).clamp(-1.0, 1.0);
    let step = rows.iter().zip(limits).map(|(rows, limit)| limit * rows.map_or(0.0, share)).collect();
    Some((step, dual.bound * point.linearisation.unit))
}

fn scaled(form: &Form, factor: f64) -> Form {
    let mut form = form.clone();
    form.constant *= factor;
    form.scalars.iter_mut().for_each(|term| term.1 *= factor);
    form.products.iter_mut().for_each(|product| product.coefficient *= factor);
    form
}
