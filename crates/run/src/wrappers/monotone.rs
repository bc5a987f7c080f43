//! The monotone wrapper, Algorithm 21.
//!
//! As it reads in our copy, it feeds the kept point back into every method that it lists, and momentum forms can then
//! stall. Here it is fed back only where the method's potential allows; any other method runs unchanged, and its best
//! iterate is kept.

use crate::runnable::Job;
use crate::{Error, Runnable, Solver};

pub fn prepare<'a>(job: Job<'a>, inner: &'a dyn Runnable) -> Result<Solver<'a>, Error> {
    let problem = job.problem;
    problem.need_objective()?;
    let mut inner = inner.prepare(problem, job.iterations)?;
    let description = inner.description();
    let (feeds_back, is_anytime) = (inner.accepts_better_points, inner.is_anytime);
    let [mut kept, mut seen] = crate::vector::zeros(problem.dimension());
    let mut solver = Solver::new(move |x, observer| {
        kept.copy_from_slice(x);
        seen.copy_from_slice(x);
        let mut least = problem.objective(x);
        let mut consider = |x: &[f64], kept: &mut [f64]| {
            let objective = problem.objective(x);
            // A NaN is passed on, so that it is reported.
            if objective <= least || objective.is_nan() {
                least = objective;
                kept.copy_from_slice(x);
            }
        };
        inner.solve(x, &mut |x| {
            consider(x, &mut kept);
            if feeds_back {
                x.copy_from_slice(&kept);
            }
            seen.copy_from_slice(x);
            observer(&mut kept)
        })?;
        if *x != seen[..] {
            consider(x, &mut kept);
        }
        x.copy_from_slice(&kept);
        Ok(())
    })
    .around(description);
    solver.is_anytime = is_anytime;
    if !feeds_back {
        solver.notes.push(
            "its proof does not let an iterate be replaced, so it runs unchanged and its best iterate is kept".into(),
        );
    }
    Ok(solver)
}
