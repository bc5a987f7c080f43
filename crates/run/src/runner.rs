//! Running one method on one problem, and measuring its progress.

use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::time::{Duration, Instant};

use crate::error::require;
use crate::{Calls, EarlyStop, Error, Problem, Runnable, vector};

/// A run has diverged when its residual is this many times the first.
const BLOW_UP: f64 = 1e6;
const SHORTEST_TRIAL: usize = 10_000;

/// How to run.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Options {
    /// N
    pub iterations: usize,
    /// Stop when the residual is at most this, if the method may be stopped early.
    pub tolerance: Option<f64>,
    /// Measure every iterate, not only the last. This takes one more gradient each, which is neither counted nor timed.
    pub trace: bool,
    /// Setting this flag, from any thread, ends the run as [`Status::Failed`].
    pub cancel: Option<Arc<AtomicBool>>,
}

impl Options {
    /// Runs all the iterations, and measures only the result.
    pub fn new(iterations: usize) -> Self {
        Self { iterations, tolerance: None, trace: false, cancel: None }
    }

    /// Measures every iterate.
    #[must_use]
    pub fn traced(self) -> Self {
        Self { trace: true, ..self }
    }
}

/// How a run ended.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Status {
    /// The method ran to its end.
    Finished,
    /// The residual reached the tolerance.
    Converged,
    /// The iterates blew up or became NaN.
    Diverged(String),
    /// The method could not go on.
    Failed(String),
}

/// The state after some iteration.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Sample {
    /// The number of iterations done.
    pub iteration: usize,
    /// f + g, unless the problem is an operator.
    pub objective: Option<f64>,
    /// The norm of the gradient mapping. With no penalty this is the norm of the gradient, or of T(x).
    pub residual: f64,
    /// The distance to the problem's solution, if one was supplied.
    pub distance: Option<f64>,
    /// The first two coordinates.
    pub position: (f64, f64),
    /// The method's oracle calls so far.
    pub calls: Calls,
    /// The method's time so far.
    pub time: Duration,
}

/// The result of [`run`].
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Run {
    /// How it ended.
    pub status: Status,
    /// The output, or the iterate at which the run stopped.
    pub solution: Vec<f64>,
    /// The measurements of `solution`.
    pub last: Sample,
    /// With [`Options::trace`], the start and every iterate. The last entry is `last`.
    pub trace: Vec<Sample>,
    /// The values of the method's parameters.
    pub parameters: Vec<(String, f64)>,
    /// Remarks for the user.
    pub notes: Vec<String>,
}

struct Meter<'m> {
    problem: &'m Problem<'m>,
    gradient: Vec<f64>,
    work: [Vec<f64>; 2],
    calls_before: Calls,
    time: Duration,
}

impl Meter<'_> {
    fn sample(&mut self, iteration: usize, x: &[f64]) -> Sample {
        let (problem, now, before) = (self.problem, self.problem.calls(), self.calls_before);
        problem.uncounted(|| {
            let value = problem.value_and_gradient(x, &mut self.gradient);
            Sample {
                iteration,
                objective: problem.has_objective().then(|| value + problem.penalty_value(x)),
                residual: problem.residual(x, &self.gradient, &mut self.work),
                distance: problem.solution().map(|solution| vector::distance(x, solution)),
                position: (x[0], x.get(1).copied().unwrap_or(0.0)),
                calls: Calls {
                    values: now.values - before.values,
                    gradients: now.gradients - before.gradients,
                    proxes: now.proxes - before.proxes,
                },
                time: self.time,
            }
        })
    }
}

/// Runs a method from the problem's starting point. Divergence is a [`Status`], not an error.
pub fn run(method: &dyn Runnable, problem: &Problem<'_>, options: &Options) -> Result<Run, Error> {
    // With a tolerance N is only a cap, and unrolling a huge one would take far longer than the run.
    let has_trials = options.tolerance.is_some() && method.gains_from_short_trials();
    for iterations in [options.iterations / 100, options.iterations / 10] {
        if has_trials && iterations >= SHORTEST_TRIAL {
            let trial = run_once(method, problem, &Options { iterations, ..options.clone() })?;
            if trial.status == Status::Converged {
                return Ok(trial);
            }
        }
    }
    run_once(method, problem, options)
}

fn run_once(method: &dyn Runnable, problem: &Problem<'_>, options: &Options) -> Result<Run, Error> {
    let (start, n) = (problem.start(), problem.dimension());
    require(n > 0 && vector::norm(start).is_finite(), || "the starting point must be finite and not empty".into())?;
    let mut solver = method.prepare(problem, options.iterations)?;
    let mut notes = std::mem::take(&mut solver.notes);
    if options.tolerance.is_some() && !solver.is_anytime {
        notes.push("its steps depend on N and only its last iterate counts, so the tolerance does not stop it".into());
    }
    let tolerance = options.tolerance.filter(|_| solver.is_anytime);
    let (gradient, work) = (vec![0.0; n], vector::zeros(n));
    let mut meter = Meter { problem, gradient, work, calls_before: problem.calls(), time: Duration::ZERO };
    let first = meter.sample(0, start);
    let mut trace = Vec::with_capacity(if options.trace { options.iterations.min(1 << 20) + 1 } else { 0 });
    trace.extend(options.trace.then_some(first));
    // Rounding alone leaves a residual of about eps L |x|.
    let l = problem.known_constants().smoothness.unwrap_or(1.0);
    let residual_limit = BLOW_UP * first.residual.max(f64::EPSILON * l * vector::norm(start));
    // Beyond this distance from the start an iterate is measured, to see whether it has blown up.
    let mut leash = residual_limit / l;

    let (mut x, mut stopped_at) = (start.to_vec(), start.to_vec());
    let (mut iteration, mut status) = (0, Status::Finished);
    let mut resumed = Instant::now();
    let outcome = solver.solve(&mut x, &mut |x| {
        iteration += 1;
        if options.cancel.as_ref().is_some_and(|flag| flag.load(Ordering::Relaxed)) {
            status = Status::Failed(format!("interrupted in iteration {iteration}"));
            stopped_at.copy_from_slice(x);
            return Err(EarlyStop::Requested);
        }
        let travelled = vector::distance(x, start);
        if !(options.trace || tolerance.is_some()) && travelled <= leash {
            return Ok(());
        }
        leash = leash.max(2.0 * travelled);
        meter.time += resumed.elapsed();
        let sample = meter.sample(iteration, x);
        trace.extend(options.trace.then_some(sample));
        resumed = Instant::now();
        // Long steps may overshoot and return, so an iterate is given more room than the output.
        status = match divergence(&sample, travelled, BLOW_UP * residual_limit) {
            Some(diverged) => diverged,
            None if tolerance.is_some_and(|tolerance| sample.residual <= tolerance) => Status::Converged,
            None => return Ok(()),
        };
        stopped_at.copy_from_slice(x);
        Err(EarlyStop::Requested)
    });
    meter.time += resumed.elapsed();
    let solution = if status == Status::Finished { x } else { stopped_at };
    let last = meter.sample(iteration, &solution);
    if let Err(EarlyStop::Failed(reason)) = outcome {
        status = Status::Failed(format!("stopped in iteration {}: {reason}", iteration + 1));
    } else if status == Status::Finished {
        status = divergence(&last, vector::distance(&solution, start), residual_limit).unwrap_or(status);
    }
    if status == Status::Finished && last.objective == Some(f64::INFINITY) {
        notes.push("its output violates the constraint, so the objective is infinite".into());
    } else if status == Status::Finished && last.objective > first.objective && last.residual > first.residual {
        notes.push("it ended further from optimal than it started; its steps may be too long".into());
    }
    if let Some(entry) = trace.last_mut() {
        *entry = last;
    }
    Ok(Run { status, solution, last, trace, parameters: std::mem::take(&mut solver.parameters), notes })
}

fn divergence(sample: &Sample, travelled: f64, residual_limit: f64) -> Option<Status> {
    let what = if !travelled.is_finite() {
        "the iterate is NaN or infinite".into()
    } else if !sample.residual.is_finite() || sample.objective.is_some_and(f64::is_nan) {
        "the function or its gradient is NaN or infinite".into()
    } else if sample.residual > residual_limit && travelled > 0.0 {
        format!("the residual has grown to {:.1e}", sample.residual)
    } else {
        return None;
    };
    Some(Status::Diverged(format!("diverged by iteration {}: {what}", sample.iteration)))
}
