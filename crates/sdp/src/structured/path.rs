//! Follows the central path, and decides when to stop.

use pepcert_numerics::tolerance;
use std::rc::Rc;

use super::model::{ModelBuilder, StandardForm};
use super::newton::Linearisation;
use super::pricing::{self, Pricing};
use super::quality::{BestIterates, KeptIterate, Quality, assess};
use super::schur::Schur;
use super::start::Units;
use super::step::Pace;
use crate::{Bytes, Engine, Solution, SolveProgress, SolveSettings, SolveStatus, available_memory};

/// So many bytes are kept free, and a step that takes fewer is not worth asking the system about.
const SPARE_BYTES: u64 = 4_000_000;
/// Rows may leave only while the gap is this many times the tolerance.
const DROPPING_GAP: f64 = 1e3;
/// The least share of the gap that a step aims at.
const LEAST_CENTRING: f64 = 1e-3;
/// The primal side is ahead once its infeasibility has fallen by this factor more than the gap.
const PRIMAL_LEAD: f64 = 1e-5;
/// The same for the dual side.
const DUAL_LEAD: f64 = 5e-2;

/// What one run along the path is asked to do.
pub(super) struct PathPlan<'a> {
    pub settings: &'a SolveSettings,
    pub round: usize,
    /// Whether violated rows enter the working set.
    pub generates: bool,
    /// The most rows that fit in memory.
    pub most_rows: usize,
    /// A value that the whole problem is known to attain.
    pub lower_bound: Option<f64>,
}

/// Notices when the iteration has stopped getting anywhere.
struct StallWatch {
    /// The last iteration that made clear progress; the other fields are what had been reached by then.
    progress_at: usize,
    least_error: f64,
    least_absolute_error: f64,
    longest_ray: f64,
}

impl StallWatch {
    fn has_stalled(&mut self, iteration: usize, quality: &Quality) -> bool {
        let ray = quality.primal_ray.max(quality.dual_ray);
        let is_closer =
            quality.error < 0.7 * self.least_error || quality.absolute_error < 0.5 * self.least_absolute_error;
        if is_closer || ray > 2.0 * self.longest_ray {
            self.progress_at = iteration;
            self.least_error = self.least_error.min(quality.error);
            self.least_absolute_error = self.least_absolute_error.min(quality.absolute_error);
            self.longest_ray = self.longest_ray.max(ray);
        }
        let patience = if self.least_error < tolerance::GOOD_SOLVE { 4 } else { 25 };
        iteration > self.progress_at + patience || ray > tolerance::LONGEST_RAY
    }
}

/// Whether the optimum of the working set lies above `lower`, so that solving it better will not close the gap.
fn is_too_loose(quality: &Quality, lower: f64) -> bool {
    let excess = quality.value - lower;
    let is_reliable = quality.error < 0.1 && quality.primal_error < 0.1 * excess / quality.value.abs();
    quality.is_dual_feasible && is_reliable && excess > quality.bound - quality.value
}

/// Why a step of so many bytes cannot be taken. No estimate knows beforehand how many rows will enter.
fn shortage(bytes: u64, settings: &SolveSettings) -> Option<String> {
    if settings.memory_limit.is_none() || bytes < SPARE_BYTES {
        return None;
    }
    let needed = bytes + SPARE_BYTES;
    let free = available_memory().filter(|&free| free < needed)?;
    let [needed, free] = [needed, free].map(|bytes| Bytes(bytes as f64));
    Some(format!("the solver's next step would need about {needed} more memory, and only {free} is left"))
}

/// Solves from a cold start. Returns the outcome and the number of rows that its primal point violates.
pub(super) fn follow(
    builder: &mut ModelBuilder<'_>,
    model: StandardForm,
    units: &Units,
    plan: &PathPlan<'_>,
) -> (Solution, usize) {
    let problem = builder.problem;
    let settings = plan.settings;
    let tolerance = plan.settings.tolerance;
    let mut point = Rc::new(units.first_point(&model));
    let mut norms = units.row_norms(&model);
    let mut model = Rc::new(model);
    let mut pricing = Pricing::new(problem);
    let mut history = BestIterates::default();
    let mut idle = Vec::new();
    let mut watch = StallWatch {
        progress_at: 0,
        least_error: f64::INFINITY,
        least_absolute_error: f64::INFINITY,
        longest_ray: 1.0,
    };
    let first_mu = point.mu(&model);
    let mut regularisation = tolerance::FIRST_REGULARISATION;
    let mut has_dual_interior = false;
    let mut iterations = 0;
    let mut extra_steps = 0;
    let mut failure = None;
    let stopped = loop {
        // The first iterates violate rows at random, and say nothing about which ones matter.
        let mut violation = 0.0;
        if plan.generates && (iterations >= 15 || watch.least_error < 100.0 || watch.longest_ray > 10.0) {
            let violations = pricing.violations(builder, &model, &point, tolerance);
            violation = violations.first().map_or(0.0, |worst| worst.relative);
            let entering =
                pricing::select(problem, violations, plan.most_rows.saturating_sub(model.len() - idle.len()));
            if !entering.is_empty() || !idle.is_empty() {
                model = Rc::new(pricing::exchange(builder, &model, Rc::make_mut(&mut point), &idle, &entering));
                norms = units.row_norms(&model);
                watch.progress_at += usize::from(!entering.is_empty());
            }
        }
        let at = Linearisation::new(&model, &point);
        let mut quality = assess(&at, units, &norms, problem.objective.constant);
        quality.error = quality.error.max(violation);
        if let Some(lower) = plan.lower_bound.filter(|_| quality.is_dual_feasible) {
            quality.error = quality.error.min((quality.bound - lower).abs() / lower.abs());
        }
        let Quality { value, bound, error, .. } = quality;
        settings.report(SolveProgress {
            round: plan.round,
            iteration: iterations,
            rows: model.len(),
            value,
            bound,
            error,
        });
        history.push(KeptIterate { model: model.clone(), point: point.clone(), quality }, settings.history);

        // Rows that entered late leave a dual residual, which a few more steps remove if the dual has an interior.
        extra_steps += usize::from(error <= tolerance);
        if error <= tolerance && (quality.is_dual_feasible || extra_steps > 3) {
            break Some(SolveStatus::Optimal);
        } else if let Some(status) = settings.interruption() {
            break Some(status);
        } else if !plan.generates && plan.lower_bound.is_some_and(|lower| is_too_loose(&quality, lower)) {
            break Some(SolveStatus::Inaccurate);
        } else if watch.has_stalled(iterations, &quality) {
            break None;
        } else if iterations == settings.max_iterations {
            break Some(SolveStatus::IterationLimit).filter(|_| watch.longest_ray < tolerance::RAY_AT_LAST_ITERATION);
        }

        if let Some(shortage) = shortage(Schur::bytes(&model, &at.sides), settings) {
            failure = Some(shortage);
            break Some(SolveStatus::MemoryLimit);
        }
        let Some(schur) = Schur::new(&model, &at.sides, &point, &units.scalars, &mut regularisation) else {
            break None;
        };
        if let Some(status) = settings.interruption() {
            break Some(status);
        }
        // A row that leaves disturbs the dual, which must be left in peace towards the end.
        let may_drop = violation > 0.0 && quality.gap > DROPPING_GAP * tolerance;
        idle = if may_drop { pricing.idle(problem, &model, &point, &schur) } else { Vec::new() };
        has_dual_interior |= quality.slack_defect < 0.8;
        let is_slack_singular = !has_dual_interior && quality.slack_defect < 4.0 * problem.dimension as f64;
        let fallen = (point.mu(&model) / first_mu).min(1.0);
        let is_ahead = |infeasibility: f64, lead: f64| infeasibility > 0.0 && infeasibility < lead * fallen;
        let pace = Pace {
            // A gap far below the tolerance or the violations would only bring the iterate too near the boundary.
            least_centring: ((0.3 * tolerance).max(0.1 * violation) / quality.gap).clamp(LEAST_CENTRING, 0.9),
            primal_is_ahead: is_ahead(point.primal_infeasibility, PRIMAL_LEAD),
            dual_is_ahead: is_slack_singular && is_ahead(point.dual_infeasibility, DUAL_LEAD),
        };
        let Some(next) = at.step(&schur, &pace) else { break None };
        point = Rc::new(next);
        iterations += 1;
    };

    let KeptIterate { model, point, quality } = history.best();
    let status =
        if quality.error <= tolerance { SolveStatus::Optimal } else { stopped.unwrap_or_else(|| history.verdict()) };
    let violated =
        pricing.violations(builder, model, point, tolerance.max(quality.error.min(tolerance::ROW_VIOLATED))).len();
    let mut earlier = history.export(builder, status);
    let best = earlier.remove(0);
    if status == SolveStatus::Failed {
        failure = Some(format!("no progress at a relative error of {:.1e}", best.error));
    }
    (Solution { status, engine: Engine::Structured, best, earlier, iterations, failure }, violated)
}
