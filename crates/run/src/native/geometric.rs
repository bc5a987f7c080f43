//! Geometric descent (Bubeck, Lee and Singh, 2015). It keeps a ball around the minimizer, whose squared radius falls by
//! the factor 1 - sqrt(mu/L) in each iteration.

use super::line_search::TrialPoint;
use crate::runnable::Job;
use crate::{Error, Solver, vector};
use pepcert_numerics::tolerance;

pub fn prepare(job: Job<'_>) -> Result<Solver<'_>, Error> {
    let problem = job.problem;
    problem.need_objective()?;
    problem.need_no_penalty()?;
    let l = problem.need_smoothness()?;
    let mu = problem.need_strong_convexity()?;
    let [mut centre, mut long_step, mut direction] = vector::zeros(problem.dimension());
    let mut query = TrialPoint::new(problem.dimension());
    let mut best = TrialPoint::new(problem.dimension());
    let solver = Solver::new(move |x, observer| {
        best.set(problem, x);
        centre.copy_from_slice(x);
        let mut radius_squared = f64::INFINITY;
        let mut best_value = 0.0;
        for _ in 0..job.iterations {
            vector::step(&mut direction, &centre, -1.0, &best.point);
            query.minimize_from(problem, &best, &direction, l, f64::INFINITY);
            best.minimize_from(problem, &query, &query.gradient, l, f64::INFINITY);
            let before = std::mem::replace(&mut best_value, problem.value(&best.point));
            // Both decreases are known to be at least this, which stands in when the values cancel.
            let squared = vector::dot(&query.gradient, &query.gradient);
            let is_resolved = squared / l > tolerance::RESOLVED_DECREASE * best_value.abs();
            let decrease =
                |from: &dyn Fn() -> f64| if is_resolved { from() - best_value } else { 0.0 }.max(squared / (2.0 * l));
            // Strong convexity puts the minimizer in a ball around the long step, and every decrease shrinks both
            // balls.
            vector::step(&mut long_step, &query.point, -1.0 / mu, &query.gradient);
            let new = (squared / (mu * mu) - 2.0 / mu * decrease(&|| problem.value(&query.point))).max(0.0);
            let old = radius_squared - 2.0 / mu * decrease(&|| before);
            radius_squared = enclose(&mut centre, old, &long_step, new);
            x.copy_from_slice(&best.point);
            observer(x)?;
        }
        Ok(())
    });
    Ok(solver.with_parameters(&[("mu", mu)]))
}

/// Moves `centre` to that of the smallest ball around the intersection of two balls, given their squared radii,
/// and returns its squared radius.
fn enclose(centre: &mut [f64], old: f64, other: &[f64], new: f64) -> f64 {
    let apart = vector::distance_squared(centre, other);
    if apart > (old - new).abs() {
        let t = (apart + old - new) / (2.0 * apart);
        // Only rounding, or a mu that is too large, can make the balls disjoint; then the new one is kept.
        if old > t * t * apart {
            vector::move_towards(centre, t, other);
            return old - t * t * apart;
        }
    } else if old > 0.0 && old < new {
        return old;
    }
    centre.copy_from_slice(other);
    new
}
