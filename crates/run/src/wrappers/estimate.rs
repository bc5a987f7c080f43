//! Backtracking for any method. It runs with an estimate of L; when the descent inequality (4.21) fails between its
//! new iterate and its last query elsewhere, the estimate is raised and the method starts anew from the iterate before.

use super::view::ProximalView;
use crate::native::backtracking::{Estimate, Tangent};
use crate::runnable::Job;
use crate::{Error, Runnable, Solver, vector};

pub fn prepare<'a>(job: Job<'a>, inner: &'a dyn Runnable) -> Result<Solver<'a>, Error> {
    let estimate = Estimate::of(job, job.problem.constants().strong_convexity)?;
    let view = ProximalView::new(job.problem, 0.0, true);
    let (mut description, is_anytime) = {
        let problem = view.problem();
        problem.assume_smoothness(estimate.first);
        // The estimate is tested as the method runs, so it casts no doubt.
        let problem = problem.trusting();
        let solver = inner.prepare(&problem, job.iterations)?;
        (solver.description(), solver.is_anytime)
    };
    description.parameters.retain(|(name, _)| name != "L");
    let [mut accepted, mut work] = vector::zeros(job.problem.dimension());
    let mut earlier = view.last().clone();
    let mut solver = Solver::new(move |x, observer| {
        let problem = view.problem();
        let (mut l, mut done) = (estimate.first, 0);
        accepted.copy_from_slice(x);
        loop {
            problem.assume_smoothness(l);
            earlier.copy_from(&view.query(x));
            let rejected = inner.prepare(&problem, job.iterations - done)?.solve_until(x, |x| {
                // A method may take the gradient at its iterate before the iteration ends.
                if view.last().point != x {
                    earlier.copy_from(&view.last());
                }
                let tangent = Tangent { point: &earlier.point, value: earlier.value, gradient: &earlier.gradient };
                if !tangent.descends(job.problem, x, l, 0.0, &mut work) {
                    return Ok(Some(()));
                }
                done = (done + 1).min(job.iterations.saturating_sub(1));
                accepted.copy_from_slice(x);
                earlier.copy_from(&view.last());
                observer(x).map(|()| None)
            })?;
            if rejected.is_none() {
                return Ok(());
            }
            x.copy_from_slice(&accepted);
            l = estimate.raised(l)?;
        }
    });
    solver.is_anytime = is_anytime;
    Ok(solver.with_parameters(&[("L0", estimate.first), ("alpha", estimate.growth)]).around(description))
}
