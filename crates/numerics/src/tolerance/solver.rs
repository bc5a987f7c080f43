//! How the solution of a semidefinite program is found and judged. An error is a relative gap or residual.

/// The error at which a solve stops, unless its caller says otherwise. Interior-point methods seldom get further.
pub const DEFAULT_SOLVE: f64 = 1e-9;

/// A solve with a smaller error has converged, and only rounding holds it back. Another engine or round is not worth
/// it.
pub const GOOD_SOLVE: f64 = 1e-5;

/// A solve with a smaller error gives an estimate of the optimum. An iterate with a larger one is still well inside the
/// cone.
pub const ROUGH_SOLVE: f64 = 1e-3;

/// A solve with a larger error says too little to be compared with another, or to give a direction.
pub const POOR_SOLVE: f64 = 1e-2;

/// An optimum of zero has no relative error. It counts as found within this share of the natural size of the objective.
pub const SMALL_ABSOLUTE_ERROR: f64 = 1e-8;

/// Optima below this share of the natural size of the objective are resolved in absolute terms only.
pub const SMALLEST_OPTIMUM: f64 = 1e-12;

/// Two values this close stand for one optimum: a hundred times [`DEFAULT_SOLVE`], which leaves room for rounding to a
/// proof. A bound this near to the solver's value is not improved.
pub const SAME_OPTIMUM: f64 = 1e-7;

/// Clarabel is asked for a gap of this share of the tolerance. Its relative gap is absolute for values below 1, and
/// worst cases are small.
pub const CLARABEL_GAP_SHARE: f64 = 1e-2;

/// An iterate is kept as the start of a proof if its dual residual is below this, so that rounding can repair it.
pub const DUAL_FEASIBLE: f64 = 1e-10;

/// The same for the effect on the bound of the residual in the free scalars, whose equations have no slack.
pub const DUAL_FEASIBLE_IN_SCALARS: f64 = 1e-11;

/// A row that a solve has left out counts as violated past the error of the solve, and always past this.
pub const ROW_VIOLATED: f64 = 1e-6;

/// A stalled iterate whose objective is this many times its residuals is taken for a ray: there is no optimum.
pub const LIKELY_RAY: f64 = 1e4;

/// An earlier iterate counts as a ray only from here, since the iteration went on past it.
pub const CLEAR_RAY: f64 = 1e9;

/// With a ray this long, a solve that runs out of iterations gets a verdict all the same.
pub const RAY_AT_LAST_ITERATION: f64 = 1e10;

/// Past this length the residuals of a ray are lost in rounding, and the iteration stops.
pub const LONGEST_RAY: f64 = 1e18;

/// The share by which the diagonal of the Schur complement is raised at first: about its rounding error.
pub const FIRST_REGULARISATION: f64 = 1e-15;

/// From this share on, refinement no longer recovers the Newton direction, and the factorisation has failed.
pub const LARGEST_REGULARISATION: f64 = 1e-4;

/// What stands on that diagonal for a row that has vanished, so that the factor exists.
pub const EMPTY_DIAGONAL: f64 = 1e-10;

/// In the elimination of the free scalars entries are of size 1, so anything below this is what cancellation left.
pub const NEGLIGIBLE_ENTRY: f64 = 1e-11;

/// The Lanczos iteration for a step length has found an invariant subspace when this share of a vector is left.
pub const STEP_LENGTH_BREAKDOWN: f64 = 1e-8;

/// The accuracy of the eigenvalue that limits a step. Steps stop at least 2% short of the boundary.
pub const STEP_LENGTH: f64 = 5e-4;
