//! Online nonlinear acceleration with limited memory: Algorithm 5, and with a penalty Algorithm 8, which extrapolates
//! the points z that the prox is applied to. The safeguards are those of section 3.5.

use super::history::History;
use crate::runnable::Job;
use crate::{Error, Problem, Solver, vector};
use pepcert_numerics::tolerance;

const MAX_DOUBLINGS: usize = 30;

/// z, x = prox(z), the gradient at x, and the residual gradient + (z - x)/h, which is zero at a fixed point.
struct MappedPoint {
    z: Vec<f64>,
    x: Vec<f64>,
    gradient: Vec<f64>,
    residual: Vec<f64>,
    value: f64,
}

impl MappedPoint {
    fn new(dimension: usize) -> Self {
        let [z, x, gradient, residual] = vector::zeros(dimension);
        Self { z, x, gradient, residual, value: f64::NAN }
    }

    /// Fills in everything but z and x.
    fn evaluate(&mut self, problem: &Problem<'_>, h: f64, with_value: bool) {
        if with_value {
            self.value = problem.value_and_gradient(&self.x, &mut self.gradient);
        } else {
            problem.gradient(&self.x, &mut self.gradient);
        }
        for (i, residual) in self.residual.iter_mut().enumerate() {
            *residual = self.gradient[i] + (self.z[i] - self.x[i]) / h;
        }
    }

    fn move_to(&mut self, problem: &Problem<'_>, h: f64, from: &[f64], t: f64, direction: &[f64]) {
        vector::step(&mut self.z, from, -t, direction);
        problem.prox(h, &self.z, &mut self.x);
    }
}

pub fn plain(job: Job<'_>) -> Result<Solver<'_>, Error> {
    prepare(job, false)
}

pub fn regularized(job: Job<'_>) -> Result<Solver<'_>, Error> {
    prepare(job, true)
}

fn prepare(job: Job<'_>, is_regularized: bool) -> Result<Solver<'_>, Error> {
    let problem = job.problem;
    let n = job.problem.dimension();
    let l = problem.need_smoothness()?;
    let h = job.settings.positive("mixing")?.or(problem.constants().cocoercivity).unwrap_or(1.0 / l);
    let is_guarded = job.settings.switch("safeguard")?.unwrap_or(true);
    let searches = job.settings.switch("search")?.unwrap_or(false);
    if searches {
        problem.need_objective()?;
    }
    let mut history = History::new(job, is_regularized)?;
    let parameters = history.parameters();
    let [mut here, mut trial, mut fallback] = std::array::from_fn(|_| MappedPoint::new(n));
    let [mut mean, mut mean_residual] = vector::zeros(n);
    let solver = Solver::new(move |x, observer| {
        history.clear();
        here.z.copy_from_slice(x);
        here.x.copy_from_slice(x);
        here.evaluate(problem, h, is_guarded);
        for k in 0..job.iterations {
            // The start is not the prox of any known z, so with a penalty the first step is a plain one.
            let extrapolates = k > 0 || problem.penalty().is_none();
            if extrapolates {
                history.push(&here.z, &here.residual);
                history.extrapolate(&mut mean, &mut mean_residual);
                let t = if searches { longest_useful_step(problem, h, &mean, &mean_residual, &mut trial) } else { h };
                trial.move_to(problem, h, &mean, t, &mean_residual);
                trial.evaluate(problem, h, is_guarded);
            }
            if is_guarded || !extrapolates {
                fallback.move_to(problem, h, &here.x, h, &here.gradient);
                if !extrapolates || (fallback.z != trial.z && !is_as_good(problem, h, &here, &trial, &fallback)) {
                    fallback.evaluate(problem, h, is_guarded);
                    std::mem::swap(&mut trial, &mut fallback);
                }
            }
            std::mem::swap(&mut here, &mut trial);
            x.copy_from_slice(&here.x);
            observer(x)?;
        }
        Ok(())
    });
    let switches = [("mixing", h), ("safeguard", f64::from(is_guarded)), ("search", f64::from(searches))];
    Ok(solver.with_parameters(&parameters).with_parameters(&switches))
}

/// Whether `trial` lowers the objective by as much as the plain step is sure to, so that the plain method's rate
/// still holds. For an operator, whether it does not raise the residual.
fn is_as_good(problem: &Problem<'_>, h: f64, here: &MappedPoint, trial: &MappedPoint, plain: &MappedPoint) -> bool {
    if !problem.has_objective() {
        return vector::norm(&trial.residual) <= vector::norm(&here.residual);
    }
    let model = vector::dot_difference(&here.gradient, &plain.x, &here.x)
        + vector::distance_squared(&plain.x, &here.x) / (2.0 * h);
    let promised = here.value + model + problem.penalty_value(&plain.x);
    let excess = trial.value + problem.penalty_value(&trial.x) - promised;
    // Where the values differ by rounding only, the residuals decide.
    if excess.abs() <= tolerance::TWO_EVALUATIONS * promised.abs() {
        return vector::norm(&trial.residual) <= vector::norm(&here.residual);
    }
    excess <= 0.0
}

/// Doubles the mixing step for as long as the objective falls.
fn longest_useful_step(problem: &Problem<'_>, h: f64, from: &[f64], direction: &[f64], work: &mut MappedPoint) -> f64 {
    let mut step = h / 2.0;
    let mut least = f64::INFINITY;
    for _ in 0..MAX_DOUBLINGS {
        work.move_to(problem, h, from, 2.0 * step, direction);
        let objective = problem.objective(&work.x);
        if objective >= least {
            break;
        }
        step *= 2.0;
        least = objective;
    }
    step
}
