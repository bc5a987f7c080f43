//! Offline nonlinear acceleration, Algorithms 3, 4, 6 and 7. The wrapped method runs unchanged, and each iterate
//! reported is the extrapolation of the last points at which it took a gradient.

use super::view::ProximalView;
use crate::native::history::History;
use crate::runnable::Job;
use crate::{Error, Problem, Runnable, Solver, vector};

pub fn plain<'a>(job: Job<'a>, inner: &'a dyn Runnable) -> Result<Solver<'a>, Error> {
    prepare(job, inner, false)
}

pub fn regularized<'a>(job: Job<'a>, inner: &'a dyn Runnable) -> Result<Solver<'a>, Error> {
    prepare(job, inner, true)
}

/// The objective, or for an operator the residual.
fn merit(problem: &Problem<'_>, x: &[f64], gradient: &mut [f64], work: &mut [Vec<f64>; 2]) -> f64 {
    if problem.has_objective() {
        return problem.objective(x);
    }
    problem.gradient(x, gradient);
    problem.residual(x, gradient, work)
}

fn prepare<'a>(job: Job<'a>, inner: &'a dyn Runnable, is_regularized: bool) -> Result<Solver<'a>, Error> {
    let problem = job.problem;
    let step = 1.0 / problem.need_smoothness()?;
    let mixing = job.settings.nonnegative("mixing")?.unwrap_or(step);
    let is_guarded = job.settings.switch("safeguard")?.unwrap_or(true);
    let mut history = History::new(job, is_regularized)?;
    let parameters = history.parameters();
    let view = ProximalView::new(problem, 0.0, false);
    let description = inner.prepare(&view.problem(), job.iterations)?.description();
    let [mut reported, mut mean, mut gradient] = vector::zeros(problem.dimension());
    let mut work = vector::zeros(problem.dimension());
    let solver = Solver::new(move |x, observer| {
        history.clear();
        reported.copy_from_slice(x);
        let (watched, mut seen) = (view.problem(), None);
        inner.prepare(&watched, job.iterations)?.solve(x, &mut |x| {
            let last = view.last();
            if last.count == 0 || seen.replace(last.count) == Some(last.count) {
                reported.copy_from_slice(x);
                return observer(&mut reported);
            }
            if problem.penalty().is_none() {
                history.push(&last.point, &last.gradient);
                history.extrapolate(&mut mean, &mut gradient);
                vector::step(&mut reported, &mean, -mixing, &gradient);
            } else {
                // The gradient mapping stands in for the gradient. The points before the prox are combined, so that
                // the prox of their combination is feasible.
                vector::step(&mut mean, &last.point, -step, &last.gradient);
                problem.prox(step, &mean, &mut reported);
                gradient.iter_mut().zip(&last.point).zip(&reported).for_each(|((g, y), image)| *g = (y - image) / step);
                history.push(&mean, &gradient);
                history.extrapolate(&mut mean, &mut gradient);
                problem.prox(step, &mean, &mut reported);
            }
            let mut merit = |x: &[f64]| merit(problem, x, &mut gradient, &mut work);
            let is_accepted = !is_guarded || merit(&reported) <= merit(x);
            if !is_accepted {
                reported.copy_from_slice(x);
            }
            observer(&mut reported)
        })?;
        x.copy_from_slice(&reported);
        Ok(())
    });
    let switches = [("mixing", mixing), ("safeguard", f64::from(is_guarded))];
    Ok(solver.with_parameters(&parameters).with_parameters(&switches).around(description))
}
