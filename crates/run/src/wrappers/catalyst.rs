//! The accelerated inexact proximal point methods, Algorithms 23 and 24, with each prox solved by the wrapped method
//! from a warm start. This is Catalyst (section 5.5).

use super::view::ProximalView;
use crate::error::require;
use crate::native::LARGEST_WEIGHT;
use crate::runnable::Job;
use crate::{EarlyStop, Error, Problem, Runnable, Solver, vector};
use pepcert_numerics::tolerance;

/// The wrapped method is prepared for this many iterations, and is restarted if one prox needs more.
const INNER_HORIZON: usize = 200;
const MAX_INNER_ROUNDS: usize = 500;

/// What N counts.
#[derive(Clone, Copy, PartialEq)]
enum Count {
    Inner,
    Outer,
}

pub fn catalyst<'a>(job: Job<'a>, inner: &'a dyn Runnable) -> Result<Solver<'a>, Error> {
    prepare(job, inner, job.problem.constants().strong_convexity, Count::Inner)
}

pub fn convex<'a>(job: Job<'a>, inner: &'a dyn Runnable) -> Result<Solver<'a>, Error> {
    prepare(job, inner, 0.0, Count::Outer)
}

pub fn strongly_convex<'a>(job: Job<'a>, inner: &'a dyn Runnable) -> Result<Solver<'a>, Error> {
    prepare(job, inner, job.problem.need_strong_convexity()?, Count::Outer)
}

/// The relative error criterion (5.5) for the subproblem Phi = F + |. - y|^2 / (2 lambda).
struct Criterion {
    lambda: f64,
    delta: f64,
    /// The smoothness of Phi without the penalty.
    l: f64,
    /// A candidate for the prox, and a subgradient of Phi there.
    point: Vec<f64>,
    slope: Vec<f64>,
    trial: Vec<f64>,
}

impl Criterion {
    fn accepts(&mut self, problem: &Problem<'_>, view: &ProximalView<'_>, y: &[f64], w: &[f64]) -> bool {
        let gradient = &view.query(w).gradient;
        if problem.penalty().is_none() {
            self.point.copy_from_slice(w);
            self.slope.copy_from_slice(gradient);
        } else {
            // The penalty has a known subgradient only after a prox step.
            vector::step(&mut self.trial, w, -1.0 / self.l, gradient);
            problem.prox(1.0 / self.l, &self.trial, &mut self.point);
            view.gradient_off_record(&self.point, &mut self.slope);
            self.slope
                .iter_mut()
                .zip(&self.trial)
                .zip(&self.point)
                .for_each(|((s, trial), p)| *s += self.l * (trial - p));
        }
        let rounding = tolerance::SUBGRADIENT_ROUNDING * self.l * vector::norm(&self.point);
        vector::norm(&self.slope) <= rounding.max(self.delta / self.lambda * vector::distance(&self.point, y))
    }
}

fn prepare<'a>(job: Job<'a>, inner: &'a dyn Runnable, mu: f64, count: Count) -> Result<Solver<'a>, Error> {
    let problem = job.problem;
    problem.need_objective()?;
    let l = problem.need_smoothness()?;
    // 1/(L - 2 mu) is best around gradient descent (section 5.5.3).
    let lambda = job.settings.positive("lambda")?.unwrap_or(1.0 / (l - 2.0 * mu).max(l / 10.0));
    let largest = (1.0 + lambda * mu).sqrt();
    let delta = job.settings.positive("delta")?.unwrap_or(largest);
    require(delta <= largest, || format!("delta must be at most sqrt(1 + lambda mu) = {largest}, but it is {delta}"))?;
    let view = ProximalView::new(problem, 1.0 / lambda, false);
    let description = inner.prepare(&view.problem(), INNER_HORIZON)?.description();
    let [mut y, mut z, mut w, point, slope, trial] = vector::zeros(problem.dimension());
    let mut criterion = Criterion { lambda, delta, l: l + 1.0 / lambda, point, slope, trial };
    let solver = Solver::new(move |x, observer| {
        let subproblem = view.problem();
        let mut solver = inner.prepare(&subproblem, INNER_HORIZON)?;
        z.copy_from_slice(x);
        let mut a: f64 = 0.0;
        let mut done: usize = 0;
        while done < job.iterations {
            let root = (4.0 * a * lambda * (lambda * mu + 1.0) * (a * mu + 1.0) + lambda * lambda).sqrt();
            let next = a + (lambda + 2.0 * a * lambda * mu + root) / 2.0;
            vector::between(&mut y, x, (next - a) * (a * mu + 1.0) / (next + 2.0 * mu * a * next - mu * a * a), &z);
            view.move_centre(&y);
            w.copy_from_slice(&y);
            let mut rounds = 0..MAX_INNER_ROUNDS;
            let is_accepted = loop {
                let reason = "the wrapped method does not solve the proximal subproblem";
                rounds.next().ok_or_else(|| EarlyStop::Failed(reason.into()))?;
                let verdict = solver.solve_until(&mut w, |w| {
                    if criterion.accepts(problem, &view, &y, w) {
                        return Ok(Some(true));
                    }
                    if count == Count::Inner {
                        done += 1;
                        observer(x)?;
                    }
                    Ok((done == job.iterations).then_some(false))
                })?;
                if let Some(verdict) = verdict.or_else(|| criterion.accepts(problem, &view, &y, &w).then_some(true)) {
                    break verdict;
                }
            };
            if is_accepted {
                x.copy_from_slice(&criterion.point);
                let step = (next - a) / (1.0 + mu * next);
                for i in 0..x.len() {
                    let subgradient = criterion.slope[i] - (x[i] - y[i]) / lambda;
                    z[i] += step * (mu * (x[i] - z[i]) - subgradient);
                }
                a = next.min(LARGEST_WEIGHT * lambda);
                done += 1;
                observer(x)?;
            }
        }
        Ok(())
    });
    let solver = solver.with_parameters(&[("lambda", lambda), ("delta", delta)]);
    Ok(solver.around(description).accepting_better_points())
}
