//! Solving to the precision of f64: for proximal maps with no closed form, and for the reference solution.

use crate::{Builtin, Problem, Settings, vector};
use pepcert_numerics::tolerance;

/// What to solve: the problem's function or operator, its penalty if `with_penalty`, and `weight/2 |x - centre|^2`.
#[derive(Clone, Copy)]
pub(crate) struct Subproblem<'t> {
    pub problem: &'t Problem<'t>,
    pub with_penalty: bool,
    pub weight: f64,
    pub centre: &'t [f64],
}

impl Subproblem<'_> {
    fn forward(&self, x: &[f64], out: &mut [f64]) {
        self.problem.gradient(x, out);
        out.iter_mut().zip(x).zip(self.centre).for_each(|((out, x), centre)| *out += self.weight * (x - centre));
    }

    fn backward(&self, step: f64, x: &[f64], out: &mut [f64]) {
        if self.with_penalty { self.problem.prox(step, x, out) } else { out.copy_from_slice(x) }
    }
}

/// Decides when the steps have shrunk to rounding errors.
#[derive(Default)]
struct Stall {
    first: Option<f64>,
    least: Option<(f64, usize)>,
}

impl Stall {
    fn is_done(&mut self, iteration: usize, moved: f64, size: f64) -> bool {
        let size = size.max(*self.first.get_or_insert(moved));
        let (least, when) = self.least.filter(|&(least, _)| least <= moved).unwrap_or((moved, iteration));
        self.least = Some((least, when));
        moved <= tolerance::STANDSTILL * size
            || (least <= tolerance::STALLED_STEP * size && iteration > when + when / 4 + 20)
    }
}

pub(crate) struct Accurate([Vec<f64>; 4]);

impl Accurate {
    pub fn new(dimension: usize) -> Self {
        Self(vector::zeros(dimension))
    }

    /// Improves `x` for at most `budget` iterations, and tells whether it converged.
    pub fn solve(&mut self, task: Subproblem<'_>, x: &mut [f64], budget: usize) -> bool {
        let Some(l) = task.problem.known_constants().smoothness else { return false };
        let step = 1.0 / (l + task.weight);
        if task.problem.has_objective() {
            self.minimize(task, step, x, budget)
        } else {
            self.find_zero(task, 0.7 * step, x, budget)
        }
    }

    /// FISTA, restarted whenever its momentum points uphill.
    fn minimize(&mut self, task: Subproblem<'_>, step: f64, x: &mut [f64], budget: usize) -> bool {
        let [y, gradient, trial, next] = &mut self.0;
        let mut progress = Stall::default();
        let mut age = 0.0;
        y.copy_from_slice(x);
        for iteration in 0..budget {
            task.forward(y, gradient);
            vector::step(trial, y, -step, gradient);
            task.backward(step, trial, next);
            let moved = vector::distance(next, y);
            age = if vector::dot_differences((y, next), (next, x)) > 0.0 { 0.0 } else { age + 1.0 };
            vector::between(y, next, -age / (age + 3.0), x);
            x.copy_from_slice(next);
            if !moved.is_finite() || progress.is_done(iteration, moved, vector::norm(x)) {
                return moved.is_finite();
            }
        }
        false
    }

    /// Tseng's forward-backward-forward method, which needs only a monotone Lipschitz operator.
    fn find_zero(&mut self, task: Subproblem<'_>, step: f64, x: &mut [f64], budget: usize) -> bool {
        let [u, before, after, trial] = &mut self.0;
        let mut progress = Stall::default();
        u.copy_from_slice(x);
        for iteration in 0..budget {
            task.forward(u, before);
            vector::step(trial, u, -step, before);
            task.backward(step, trial, x);
            let moved = vector::distance(x, u);
            if !moved.is_finite() || progress.is_done(iteration, moved, vector::norm(x)) {
                return moved.is_finite();
            }
            task.forward(x, after);
            vector::step(u, x, -step, after);
            vector::add_scaled(u, step, before);
        }
        false
    }
}

/// The point against which gaps and distances are measured. It is a floating-point result, not a certificate.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Reference {
    /// The best point found.
    pub point: Vec<f64>,
    /// The objective there, unless the problem is an operator.
    pub objective: Option<f64>,
    /// Whether the solver reached the precision of f64, or the solution was supplied.
    pub converged: bool,
}

impl Problem<'_> {
    /// The supplied solution, or else the result of about `budget` iterations of a fast solver at most.
    pub fn reference(&self, budget: usize) -> Reference {
        self.uncounted(|| {
            let mut point = self.solution().unwrap_or(self.start()).to_vec();
            let converged = self.solution().is_some() || {
                self.try_conjugate_gradient(&mut point, budget);
                let task = Subproblem { problem: self, with_penalty: true, weight: 0.0, centre: self.start() };
                Accurate::new(point.len()).solve(task, &mut point, budget)
            };
            Reference { objective: self.has_objective().then(|| self.objective(&point)), point, converged }
        })
    }

    fn try_conjugate_gradient(&self, x: &mut [f64], budget: usize) {
        let settings = Settings::default();
        let is_linear = self.known_constants().is_quadratic;
        let method = Builtin::named("cg").filter(|_| is_linear).and_then(|cg| cg.method(&settings, None).ok());
        if let Some(mut solver) = method.as_ref().and_then(|method| method.prepare(self, budget).ok())
            && solver.solve(x, &mut |_| Ok(())).is_err()
        {
            x.copy_from_slice(self.start());
        }
    }
}
