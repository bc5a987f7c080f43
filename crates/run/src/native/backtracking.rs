//! Accelerated proximal gradient methods that estimate L: Algorithms 19, 20, 31 and 32, and the restarts of Algorithm
//! 27.

use super::LARGEST_WEIGHT;
use crate::error::require;
use crate::runnable::Job;
use crate::{EarlyStop, Error, Observer, Problem, Solver, vector};
use pepcert_numerics::tolerance;

/// The estimate of L in the universal method falls no lower than this share of the first.
const LEAST_ESTIMATE: f64 = 1e-12;

/// How the estimate of L moves.
#[derive(Clone, Copy)]
pub struct Estimate {
    pub first: f64,
    pub growth: f64,
}

impl Estimate {
    pub fn of(job: Job<'_>, mu: f64) -> Result<Self, Error> {
        job.problem.need_objective()?;
        let default = mu + job.problem.constants().smoothness.map_or(1.0, |l| l / 100.0);
        let first = job.settings.positive("L0")?.unwrap_or(default);
        require(first > mu, || format!("L0 must exceed mu = {mu}, but it is {first}"))?;
        Ok(Self { first, growth: job.settings.checked("alpha", "above 1", |alpha| alpha > 1.0)?.unwrap_or(2.0) })
    }

    pub fn raised(self, l: f64) -> Result<f64, EarlyStop> {
        let reason = "the estimate of L overflowed, so the function is not smooth or not finite here";
        Some(l * self.growth).filter(|&l| l < 1e300).ok_or_else(|| EarlyStop::Failed(reason.into()))
    }
}

/// The value and the gradient of f at a point y.
pub struct Tangent<'t> {
    pub point: &'t [f64],
    pub value: f64,
    pub gradient: &'t [f64],
}

impl Tangent<'_> {
    /// Whether f(x) <= f(y) + inner(gradient, x - y) + l/2 |x - y|^2 + slack.
    pub fn descends(&self, problem: &Problem<'_>, x: &[f64], l: f64, slack: f64, work: &mut [f64]) -> bool {
        let room = l / 2.0 * vector::distance_squared(x, self.point);
        let is_rounding = room <= l * (f64::EPSILON * vector::norm(x)).powi(2);
        if is_rounding || problem.known_constants().smoothness.is_some_and(|known| l >= known) {
            return true;
        }
        let linear = vector::dot_difference(self.gradient, x, self.point);
        if slack == 0.0 && room < tolerance::CANCELLING_DESCENT * self.value.abs() {
            // The values would cancel. Over so short a step f is quadratic, and the trapezoid rule is exact.
            problem.gradient(x, work);
            return (vector::dot_difference(work, x, self.point) - linear) / 2.0 <= room;
        }
        problem.value(x) - self.value - linear <= room + slack + tolerance::ONE_EVALUATION * self.value.abs()
    }
}

#[derive(Clone, Copy, PartialEq)]
enum ProxOn {
    /// FISTA
    X,
    /// All iterates stay in the domain of the penalty.
    Z,
}

struct Accelerated<'a> {
    problem: &'a Problem<'a>,
    prox_on: ProxOn,
    mu: f64,
    estimate: Estimate,
    /// Each iteration first tries `decay * L`, but no less than `floor`. `None` never lowers the estimate.
    decay: Option<f64>,
    floor: f64,
    l: f64,
    work: [Vec<f64>; 6],
}

impl Accelerated<'_> {
    /// A positive `accuracy` makes this the universal method, which adds `accuracy/2` to the bound.
    fn run(
        &mut self,
        x: &mut [f64],
        iterations: usize,
        accuracy: f64,
        observer: &mut Observer<'_>,
    ) -> Result<(), EarlyStop> {
        let [y, z, gradient, next_x, next_z, trial] = &mut self.work;
        z.copy_from_slice(x);
        let mut weight = 0.0;
        for _ in 0..iterations {
            let accepted = self.l;
            self.l = self.decay.map_or(accepted, |decay| (decay * accepted).max(self.floor));
            let mut first_value = None;
            weight = loop {
                // Algorithms 31 and 32 carry B_k = A_k / L_k from one iteration to the next, where 19 and 20 carry A_k.
                let l = self.l;
                let q = self.mu / self.l;
                let a: f64 = if self.decay.is_some() { weight * l / accepted } else { weight };
                let next = (2.0 * a + 1.0 + (4.0 * a + 4.0 * q * a * a + 1.0).sqrt()) / (2.0 * (1.0 - q));
                let tau = (next - a) * (1.0 + q * a) / (next + 2.0 * q * a * next - q * a * a);
                let delta = (next - a) / (1.0 + q * next);
                // y depends on the estimate only through q and a.
                let value =
                    first_value.filter(|_| a == 0.0 || (q == 0.0 && self.decay.is_none())).unwrap_or_else(|| {
                        vector::between(y, x, tau, z);
                        self.problem.value_and_gradient(y, gradient)
                    });
                first_value = Some(value);
                if self.prox_on == ProxOn::X {
                    vector::step(trial, y, -1.0 / l, gradient);
                    self.problem.prox(1.0 / l, trial, next_x);
                    for i in 0..x.len() {
                        next_z[i] = z[i] + q * delta * (y[i] - z[i]) + delta * (next_x[i] - y[i]);
                    }
                } else {
                    vector::between(trial, z, q * delta, y);
                    vector::add_scaled(trial, -delta / l, gradient);
                    self.problem.prox(delta / l, trial, next_z);
                    vector::between(next_x, x, 1.0 - a / next, next_z);
                }
                let slack = accuracy / 2.0 * (1.0 - a / next);
                if (Tangent { point: y, value, gradient }).descends(self.problem, next_x, l, slack, trial) {
                    break next.min(LARGEST_WEIGHT);
                }
                self.l = self.estimate.raised(l)?;
            };
            x.copy_from_slice(next_x);
            std::mem::swap(z, next_z);
            observer(x)?;
        }
        Ok(())
    }
}

fn prepare(job: Job<'_>, prox_on: ProxOn, may_fall: bool) -> Result<Solver<'_>, Error> {
    let problem = job.problem;
    let mu = job.problem.constants().strong_convexity;
    let estimate = Estimate::of(job, mu)?;
    let decay = || job.settings.checked("beta", "between 0 and 1", |beta| (0.0..=1.0).contains(&beta));
    let decay = if may_fall { Some(decay()?.unwrap_or(0.9)) } else { None };
    let l = estimate.first;
    let work = vector::zeros(problem.dimension());
    let mut method = Accelerated { problem, prox_on, mu, estimate, decay, floor: l, l, work };
    let solver = Solver::new(move |x, observer| {
        method.l = estimate.first;
        method.run(x, job.iterations, 0.0, observer)
    });
    let solver = solver.with_parameters(&[("mu", mu), ("L0", estimate.first), ("alpha", estimate.growth)]);
    Ok(solver.with_parameters(decay.map(|beta| ("beta", beta)).as_slice()).accepting_better_points())
}

pub fn fista(job: Job<'_>) -> Result<Solver<'_>, Error> {
    prepare(job, ProxOn::X, false)
}

pub fn fista_adaptive(job: Job<'_>) -> Result<Solver<'_>, Error> {
    prepare(job, ProxOn::X, true)
}

pub fn prox_agm(job: Job<'_>) -> Result<Solver<'_>, Error> {
    prepare(job, ProxOn::Z, false)
}

pub fn prox_agm_adaptive(job: Job<'_>) -> Result<Solver<'_>, Error> {
    prepare(job, ProxOn::Z, true)
}

/// Round i takes C e^(tau i) iterations of Nesterov's universal method, with the target accuracy eps0 e^(-gamma i).
pub fn restart_universal(job: Job<'_>) -> Result<Solver<'_>, Error> {
    let problem = job.problem;
    let estimate = Estimate::of(job, 0.0)?;
    let schedule = crate::wrappers::restart::RestartSchedule::of(job)?;
    let gamma = job.settings.nonnegative("gamma")?.unwrap_or(2.0);
    // If the objective is nonnegative, its first value bounds the first gap.
    let default = || problem.uncounted(|| problem.objective(problem.start()).abs());
    let first_accuracy = job.settings.positive("eps0")?.unwrap_or_else(default);
    let l = estimate.first;
    let work = vector::zeros(problem.dimension());
    let mut method = Accelerated {
        problem,
        prox_on: ProxOn::Z,
        mu: 0.0,
        estimate,
        decay: Some(0.5),
        floor: LEAST_ESTIMATE * l,
        l,
        work,
    };
    let solver = Solver::new(move |x, observer| {
        method.l = estimate.first;
        let mut accuracy = first_accuracy;
        schedule.lengths(job.iterations, job.iterations).try_for_each(|length| {
            accuracy *= (-gamma).exp();
            method.run(x, length, accuracy, observer)
        })
    });
    Ok(solver.with_parameters(&schedule.parameters()).with_parameters(&[("gamma", gamma), ("eps0", first_accuracy)]))
}
