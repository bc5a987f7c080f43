//! What an engine returns.

use crate::dense::Matrix;
use crate::{Engine, SdpProblem};

/// How a solve ended.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum SolveStatus {
    /// The tolerance was met.
    Optimal,
    /// Progress stopped short of the tolerance; [`Iterate::error`] says how far. The point is often good enough to
    /// round.
    Inaccurate,
    /// No point meets the constraints. The dual part is a ray: it meets the dual identity without the objective, with
    /// a negative bound, so its large multipliers mark the rows in conflict.
    Infeasible,
    /// No finite bound exists. The primal part is a direction along which the objective grows and, constants aside, the
    /// constraints hold.
    Unbounded,
    /// [`SolveSettings::max_iterations`](crate::SolveSettings::max_iterations) was reached.
    IterationLimit,
    /// [`SolveSettings::deadline`](crate::SolveSettings::deadline) passed.
    TimeLimit,
    /// [`SolveSettings::cancel`](crate::SolveSettings::cancel) was set.
    Cancelled,
    /// The working set has outgrown the memory that is free. [`Solution::failure`] has the figures.
    MemoryLimit,
    /// The engine broke down, and the point means nothing. [`Solution::failure`] has the reason.
    Failed,
}

impl SolveStatus {
    /// Whether the engine ran to its end with a finite optimum in sight: `Optimal` or `Inaccurate`.
    pub fn is_solved(self) -> bool {
        matches!(self, SolveStatus::Optimal | SolveStatus::Inaccurate)
    }
}

/// A candidate worst case.
#[derive(Clone, Debug, Default)]
pub struct Primal {
    /// The Gram matrix, positive definite.
    pub gram: Matrix,
    /// The free scalars.
    pub scalars: Vec<f64>,
    /// The objective at this point.
    pub value: f64,
}

/// A candidate proof: `objective + sum_r multipliers[r] * row_r + sum_k <lmi_multipliers[k], M_k> = bound - <slack,
/// G>`.
#[derive(Clone, Debug, Default)]
pub struct Dual {
    /// One for each row: positive on inequalities of the working set, exactly zero outside it.
    pub multipliers: Vec<f64>,
    /// One matrix for each matrix inequality, as definite as `slack`.
    pub lmi_multipliers: Vec<Matrix>,
    /// The matrix `S`. Clarabel's is positive definite; the structured engine's is what the multipliers imply, and is
    /// positive definite once the dual residual has vanished, as it does if the dual has an interior.
    pub slack: Matrix,
    /// The upper bound on the objective.
    pub bound: f64,
}

/// One iterate of an interior-point method.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Iterate {
    /// The primal point.
    pub primal: Primal,
    /// The dual point.
    pub dual: Dual,
    /// The largest of the relative gap and the relative residuals, as the engine measures them.
    pub error: f64,
}

/// The outcome of a solve. The sizes of all parts match the problem, whatever the status.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Solution {
    /// How it ended.
    pub status: SolveStatus,
    /// The engine that found it, never [`Engine::Auto`].
    pub engine: Engine,
    /// The best iterate.
    pub best: Iterate,
    /// Iterates before the best one, latest first, each further inside the cones. Clarabel yields at most one.
    pub earlier: Vec<Iterate>,
    /// The number of interior-point iterations.
    pub iterations: usize,
    /// The reason for [`SolveStatus::Failed`] or [`SolveStatus::MemoryLimit`].
    pub failure: Option<String>,
}

impl Solution {
    /// The best iterate, then the earlier ones: the order in which to try rounding them.
    pub fn iterates(&self) -> impl Iterator<Item = &Iterate> {
        std::iter::once(&self.best).chain(&self.earlier)
    }

    /// An outcome without a point.
    pub(crate) fn empty(problem: &SdpProblem, engine: Engine, status: SolveStatus, failure: Option<String>) -> Self {
        let square = |size| Matrix::zeros(size, size);
        let primal = Primal { gram: square(problem.dimension), scalars: vec![0.0; problem.scalars], value: f64::NAN };
        let dual = Dual {
            multipliers: vec![0.0; problem.rows.len()],
            lmi_multipliers: problem.lmis.iter().map(|lmi| square(lmi.size)).collect(),
            slack: square(problem.dimension),
            bound: f64::NAN,
        };
        let best = Iterate { primal, dual, error: f64::INFINITY };
        Self { status, engine, best, earlier: Vec::new(), iterations: 0, failure }
    }
}
