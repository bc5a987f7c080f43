//! Restarts, Algorithm 26: on a schedule, on the best schedule of a grid, or when the method goes the wrong way.

use pepcert_numerics::tolerance;
use std::f64::consts::E;

use super::view::ProximalView;
use crate::runnable::Job;
use crate::{EarlyStop, Error, Observer, Problem, Runnable, Solver, vector};

/// Round i, counted from 1, has C e^(tau i) iterations.
#[derive(Clone, Copy)]
pub struct RestartSchedule {
    c: f64,
    tau: f64,
}

impl RestartSchedule {
    /// Under strong convexity the default is that of Theorem 6.2, C = e sqrt(4 e^(2/e) L/mu) and tau = 0.
    pub fn of(job: Job<'_>) -> Result<Self, Error> {
        let optimal = condition_number(job.problem).map(|kappa| E * (4.0 * (2.0 / E).exp() * kappa).sqrt());
        let c = job.settings.positive("C")?.or(optimal).unwrap_or(16.0);
        let tau = job.settings.nonnegative("tau")?.unwrap_or(if optimal.is_some() { 0.0 } else { 0.25 });
        Ok(Self { c, tau })
    }

    pub fn parameters(self) -> [(&'static str, f64); 2] {
        [("C", self.c), ("tau", self.tau)]
    }

    /// The lengths of the rounds until they add up to `least`, the last cut short so that they do not pass `most`.
    pub fn lengths(self, least: usize, most: usize) -> impl Iterator<Item = usize> {
        (1u32..).scan(0, move |total, i| {
            let length = ((self.c * (self.tau * f64::from(i)).exp()).ceil() as usize).min(most - *total);
            (*total < least).then(|| *total += length).map(|()| length)
        })
    }
}

fn condition_number(problem: &Problem<'_>) -> Option<f64> {
    let constants = problem.constants();
    constants.smoothness.map(|l| l / constants.strong_convexity).filter(|kappa| kappa.is_finite())
}

/// The wrapped method, prepared anew only when the length of the rounds changes.
struct RestartRounds<'a> {
    problem: &'a Problem<'a>,
    inner: &'a dyn Runnable,
    length: usize,
    solver: Solver<'a>,
}

impl<'a> RestartRounds<'a> {
    fn new(job: Job<'a>, inner: &'a dyn Runnable, length: usize) -> Result<Self, Error> {
        Ok(Self { problem: job.problem, inner, length, solver: inner.prepare(job.problem, length)? })
    }

    fn run(
        &mut self,
        lengths: impl Iterator<Item = usize>,
        x: &mut [f64],
        observer: &mut Observer<'_>,
    ) -> Result<(), EarlyStop> {
        for length in lengths {
            if length != self.length {
                self.solver = self.inner.prepare(self.problem, length)?;
                self.length = length;
            }
            self.solver.solve(x, observer)?;
        }
        Ok(())
    }
}

fn on_schedule<'a>(
    job: Job<'a>,
    inner: &'a dyn Runnable,
    schedule: RestartSchedule,
    parameters: &[(&str, f64)],
) -> Result<Solver<'a>, Error> {
    let n = job.iterations;
    let mut rounds = RestartRounds::new(job, inner, schedule.lengths(n, n).next().unwrap_or(0))?;
    let description = rounds.solver.description();
    let solver = Solver::new(move |x, observer| rounds.run(schedule.lengths(n, n), x, observer));
    Ok(solver.with_parameters(parameters).around(description))
}

/// By default sqrt(8 L/mu) iterations, in which a method with the rate 2 L R^2 / k^2 halves the gap.
pub fn fixed<'a>(job: Job<'a>, inner: &'a dyn Runnable) -> Result<Solver<'a>, Error> {
    let default = condition_number(job.problem).map_or(50.0, |kappa| (8.0 * kappa).sqrt().ceil());
    let period = job.settings.count("period")?.map_or(default, |period| period as f64);
    on_schedule(job, inner, RestartSchedule { c: period, tau: 0.0 }, &[("period", period)])
}

pub fn scheduled<'a>(job: Job<'a>, inner: &'a dyn Runnable) -> Result<Solver<'a>, Error> {
    let schedule = RestartSchedule::of(job)?;
    on_schedule(job, inner, schedule, &schedule.parameters())
}

/// Tries C = 2^p and tau = 0 or 2^-q for p, q up to log2 N, each for N to 2N iterations (6.15), then repeats the best.
pub fn grid<'a>(job: Job<'a>, inner: &'a dyn Runnable) -> Result<Solver<'a>, Error> {
    job.problem.need_objective()?;
    let n = job.iterations;
    let depth = n.max(2).ilog2() as i32;
    let tau = |q| if q == 0 { 0.0 } else { 0.5f64.powi(q) };
    let schedules = move || {
        (1..=depth).flat_map(move |p| (0..=depth).map(move |q| RestartSchedule { c: 2f64.powi(p), tau: tau(q) }))
    };
    let mut rounds = RestartRounds::new(job, inner, 2)?;
    let description = rounds.solver.description();
    let mut trial = vec![0.0; job.problem.dimension()];
    let mut solver = Solver::new(move |x, observer| {
        let mut best = (f64::INFINITY, RestartSchedule { c: 2.0, tau: 0.0 });
        for schedule in schedules() {
            trial.copy_from_slice(x);
            rounds.run(schedule.lengths(n, n.saturating_mul(2)), &mut trial, &mut |_| Ok(()))?;
            let objective = job.problem.objective(&trial);
            if objective < best.0 {
                best = (objective, schedule);
            }
        }
        rounds.run(best.1.lengths(n, n.saturating_mul(2)), x, observer)
    });
    let count = schedules().count();
    solver
        .notes
        .push(format!("the iterations are those of the best of {count} schedules; calls and time cover them all"));
    Ok(solver.around(description))
}

/// Runs `solver` for `iterations` in all, from its current iterate anew whenever `restarts(previous, current)` says so.
fn adaptively(
    solver: &mut Solver<'_>,
    iterations: usize,
    (x, previous): (&mut [f64], &mut [f64]),
    observer: &mut Observer<'_>,
    mut restarts: impl FnMut(&[f64], &[f64]) -> bool,
) -> Result<(), EarlyStop> {
    let mut done = 0;
    previous.copy_from_slice(x);
    loop {
        let is_first_round = done == 0;
        let stopped = solver.solve_until(x, |x| {
            done += 1;
            observer(x)?;
            let stops = if done < iterations { restarts(previous, x) } else { !is_first_round };
            previous.copy_from_slice(x);
            Ok(stops.then_some(()))
        })?;
        if stopped.is_some() {
            x.copy_from_slice(previous);
        }
        if stopped.is_none() || done >= iterations {
            return Ok(());
        }
    }
}

/// The function scheme of O'Donoghue and Candes (2015).
pub fn on_increase<'a>(job: Job<'a>, inner: &'a dyn Runnable) -> Result<Solver<'a>, Error> {
    job.problem.need_objective()?;
    let mut inner = inner.prepare(job.problem, job.iterations)?;
    let description = inner.description();
    let mut previous = vec![0.0; job.problem.dimension()];
    let solver = Solver::new(move |x, observer| {
        let mut last = job.problem.objective(x);
        let mut at_restart = last;
        adaptively(&mut inner, job.iterations, (x, &mut previous), observer, |_, x| {
            let before = std::mem::replace(&mut last, job.problem.objective(x));
            // A method that overshoots by design would blow up if it were restarted above where it began.
            let restarts = last > before + tolerance::ONE_EVALUATION * before.abs() && last < at_restart;
            at_restart = if restarts { last } else { at_restart };
            restarts
        })
    });
    Ok(solver.around(description))
}

/// Their gradient scheme: restart when inner(y - x_new, x_new - x_old) > 0, where y is the last point queried.
pub fn on_uphill_step<'a>(job: Job<'a>, inner: &'a dyn Runnable) -> Result<Solver<'a>, Error> {
    let view = ProximalView::new(job.problem, 0.0, false);
    let description = inner.prepare(&view.problem(), job.iterations)?.description();
    let mut previous = vec![0.0; job.problem.dimension()];
    let solver = Solver::new(move |x, observer| {
        let problem = view.problem();
        let mut solver = inner.prepare(&problem, job.iterations)?;
        adaptively(&mut solver, job.iterations, (x, &mut previous), observer, |old, new| {
            vector::dot_differences((&view.last().point, new), (new, old)) > 0.0
        })
    });
    Ok(solver.around(description))
}
