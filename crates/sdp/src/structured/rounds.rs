//! The public driver of the structured engine.

use super::basis::CycleBasis;
use super::model::ModelBuilder;
use super::path::{self, PathPlan};
use super::pricing;
use super::start::Units;
use crate::{Engine, Error, SdpProblem, Sense, Solution, SolveSettings, SolveStatus, engine};
use pepcert_numerics::tolerance;

/// With no more rows than this, taking them all is faster than choosing.
const FEW_ROWS: usize = 160;

/// With no more rows than this, all are taken where choosing has failed.
const AFFORDABLE_ROWS: usize = 1500;

/// Row generation that the caller can stop early.
///
/// The first round solves the relaxation to the starting rows, and often has the right value at a fraction of the cost.
/// The second lets violated rows enter and idle ones leave as it goes, and so solves the whole problem. The dual point
/// of either is one of the whole problem, with zero multipliers outside the working set, and so gives an upper bound.
/// If the starting rows leave the problem unbounded, the second can run off before the rows that hold it have entered.
/// A small problem then gets a third round, with all rows.
///
/// A caller who has a worst case from elsewhere passes its value to [`Rounds::set_lower_bound`].
///
/// ```
/// # use pepcert_sdp::{Form, SdpProblem, Rounds, Row, SolveSettings};
/// let mut problem = SdpProblem::new(0, 1);
/// problem.objective = Form::default().with_scalar(0, 1.0);
/// for limit in 1..=500 {
///     let form = Form::constant(f64::from(limit)).with_scalar(0, -1.0);
///     problem.add_row(Row::nonnegative(form).starting(limit == 7));
/// }
/// let settings = SolveSettings::default();
/// let bounds: Vec<f64> = Rounds::new(&problem, &settings)?.map(|round| round.best.dual.bound.round()).collect();
/// assert_eq!(bounds, [7.0, 1.0]);
/// # Ok::<(), pepcert_sdp::Error>(())
/// ```
pub struct Rounds<'a> {
    builder: ModelBuilder<'a>,
    settings: &'a SolveSettings,
    round: usize,
    lower_bound: Option<f64>,
    violated: usize,
    is_finished: bool,
}

impl<'a> Rounds<'a> {
    /// Checks the input; no round is solved yet.
    pub fn new(problem: &'a SdpProblem, settings: &'a SolveSettings) -> Result<Self, Error> {
        engine::admit(problem, Engine::Structured, settings)?;
        Ok(Self::unchecked(problem, settings))
    }

    fn unchecked(problem: &'a SdpProblem, settings: &'a SolveSettings) -> Self {
        let lower_bound = settings.attained;
        Self { builder: ModelBuilder::new(problem), settings, round: 0, lower_bound, violated: 0, is_finished: false }
    }

    /// Declares that the problem attains `value`. A round is then `Optimal` as soon as its bound is within the
    /// tolerance of that, whatever its primal point; and the first round ends early, as `Inaccurate`, once it cannot
    /// get there.
    pub fn set_lower_bound(&mut self, value: f64) {
        self.lower_bound = Some(value);
    }

    /// How many rows outside the working set the primal point of the last round violates.
    pub fn violated_rows(&self) -> usize {
        self.violated
    }

    fn run(&mut self) -> Solution {
        let problem = self.builder.problem;
        let mut rows = starting_inequalities(problem, self.round);
        // A scalar that raises the objective must be held by some row from the start.
        let (model, units) = loop {
            let model = self.builder.model(&rows);
            let units = Units::new(&self.builder, &model);
            let basis = CycleBasis::new(&model, &units.scalars, &(0..model.len()).collect::<Vec<_>>());
            let Some(direction) = basis.free_ascent(&model.scalar_cost) else { break (model, units) };
            let blocking = pricing::blocking(problem, &direction);
            let Some(&row) = blocking.iter().find(|row| !rows.contains(row)) else {
                let mut solution = Solution::empty(problem, Engine::Structured, SolveStatus::Unbounded, None);
                solution.best.primal.scalars = direction;
                self.violated = 0;
                return solution;
            };
            rows.push(row);
        };
        let is_relaxed = model.origin.len() < problem.rows.len();
        let fitting = self.settings.memory_limit.map(|limit| (limit as f64 / BYTES_PER_PAIR).sqrt() as usize);
        let plan = PathPlan {
            settings: self.settings,
            round: self.round,
            generates: self.round > 0 || !is_relaxed,
            most_rows: fitting.unwrap_or(usize::MAX),
            lower_bound: self.lower_bound,
        };
        let (solution, violated) = path::follow(&mut self.builder, model, &units, &plan);
        let is_settled = match solution.status {
            SolveStatus::Optimal | SolveStatus::Inaccurate => {
                let meets =
                    |lower: f64| (solution.best.dual.bound - lower).abs() <= tolerance::SAME_OPTIMUM * lower.abs();
                let is_feasible =
                    violated == 0 && (self.lower_bound.is_none() || solution.best.error < tolerance::GOOD_SOLVE);
                is_feasible || (self.lower_bound.is_some_and(meets) && solution.best.error < tolerance::GOOD_SOLVE)
            }
            SolveStatus::Infeasible | SolveStatus::TimeLimit | SolveStatus::Cancelled | SolveStatus::MemoryLimit => {
                true
            }
            _ => false,
        };
        let has_run_off = solution.status == SolveStatus::Failed && solution.best.error > 1.0;
        let can_take_more = is_relaxed && problem.rows.len() <= AFFORDABLE_ROWS.min(plan.most_rows);
        self.violated = violated;
        self.is_finished = match self.round {
            0 => is_settled || !is_relaxed,
            1 => !(has_run_off && can_take_more),
            _ => true,
        };
        solution
    }
}

impl Iterator for Rounds<'_> {
    type Item = Solution;

    /// Solves the next round. Its status is about the working set: `Unbounded` is final only in the last round.
    fn next(&mut self) -> Option<Solution> {
        if std::mem::replace(&mut self.is_finished, true) {
            return None;
        }
        let solution = self.run();
        self.round += 1;
        Some(solution)
    }
}

/// Solves the whole problem.
pub(crate) fn solve(problem: &SdpProblem, settings: &SolveSettings) -> Solution {
    let last = Rounds::unchecked(problem, settings).reduce(|first, mut second| {
        second.iterations += first.iterations;
        // If the second round was cut short, the first may hold the better proof.
        let is_cut =
            matches!(second.status, SolveStatus::TimeLimit | SolveStatus::Cancelled | SolveStatus::MemoryLimit);
        if is_cut
            && first.status.is_solved()
            && (second.best.error > tolerance::POOR_SOLVE || second.best.dual.bound > first.best.dual.bound)
        {
            second.best.dual = first.best.dual;
            second.earlier = first.earlier;
        }
        second
    });
    last.expect("there is always a first round")
}

/// Those marked as starting; all of them if they are few, and in the third round.
fn starting_inequalities(problem: &SdpProblem, round: usize) -> Vec<usize> {
    let rows = &problem.rows;
    let all = problem.rows.len() <= FEW_ROWS || round >= 2;
    (0..rows.len()).filter(|&r| rows[r].sense == Sense::NonNegative && (all || rows[r].starting)).collect()
}

/// The size of the first linear system.
pub(crate) fn starting_rows(problem: &SdpProblem) -> usize {
    let entries: usize = problem.lmis.iter().map(|lmi| lmi.size * (lmi.size + 1) / 2).sum();
    entries
        + problem.rows.iter().filter(|row| row.sense == Sense::Zero).count()
        + starting_inequalities(problem, 0).len()
}

/// The bytes that the structured engine takes for each pair of rows: the Schur complement, its factor, and the inner
/// products of up to two sides for each row.
pub const BYTES_PER_PAIR: f64 = 48.0;

/// The memory for the starting rows. Row generation takes more, and stops growing at the memory limit.
pub(crate) fn memory_estimate(problem: &SdpProblem) -> u64 {
    let rows = starting_rows(problem) as f64;
    let size = problem.dimension as f64;
    let table = problem.vectors.len() as f64;
    let dense = 40.0 * size * size + 6.0 * size * rows + 2.0 * size * table + table * table;
    (BYTES_PER_PAIR * rows * rows + 8.0 * (dense + 12.0 * problem.rows.len() as f64)) as u64
}
