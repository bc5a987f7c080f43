//! From a solution in floats to an exact upper end, and to the reason why there is none.

/// An upper end that is further above the solver's value than this explains why the two ends are apart.
pub const LOOSE_UPPER_END: f64 = 1e-6;

/// An optimum below this, in the units of its model, has lost digits. A basis that is fitted to the solution regains
/// them.
pub const LOPSIDED_OPTIMUM: f64 = 1e-5;

/// The share by which the diagonal of a Gram matrix is raised before a basis is fitted, so that it has a factor.
pub const FITTED_BASIS_LIFT: f64 = 1e-12;

/// In the units of its model, a bound above this is no rounded zero.
pub const CLEARLY_POSITIVE: f64 = 1e-6;

/// In the same units, a bound below this is tried as exactly zero.
pub const ZERO_BOUND: f64 = 1e-11;

/// A simple fraction this near to a bound is tried as its exact value: twenty times the error of a solve.
pub const SIMPLE_BOUND: f64 = 2e-8;

/// A case that is proved up to another case's bound aims this far below it, to leave room for rounding.
pub const ROOM_BELOW_TARGET: f64 = 1e-8;

/// A quotient of two natural units this near to a simple fraction is that fraction. Units come from few operations.
pub const SIMPLE_UNIT: f64 = 1e-13;

/// A computed float this near to a simple fraction, or to a coefficient of the method, stands for it.
pub const KNOWN_COEFFICIENT: f64 = 1e-12;

/// A weight this near to a short fraction gives rational equations. It only guides the search, so it is generous.
pub const SIMPLE_WEIGHT: f64 = 1e-7;

/// How far the span of the worst cases may be from one of simple fractions, at each attempt. Eigenvectors have only
/// about half the digits of a solve.
pub const WORST_CASE_SPAN: [f64; 3] = [1e-7, 1e-5, 2e-4];

/// The same for the span of the rays, whose problem has no interior and is solved less accurately.
pub const RAY_SPAN: [f64; 3] = [1e-6, 1e-4, 2e-3];

/// An eigenvalue below this is the solver's error, and belongs to no ray.
pub const RAY_EIGENVALUE: f64 = 1e-6;

/// The rays end where one eigenvalue is below this share of the next.
pub const STEEP_FALL: f64 = 1e-2;

/// A solve with a margin has an error of at most this share of what the margin costs, so that the margin survives it.
pub const MARGIN_SOLVE_SHARE: f64 = 1e-4;

/// A proof with fewer rows may raise the bound by twice the excess of the full proof, and never by more than this.
pub const SPARSE_PROOF_LOSS: f64 = 1e-3;

/// A strict inequality counts as met if it holds by this share of its size, which the solver's error cannot feign.
pub const STRICT_HYPOTHESIS: f64 = 1e-7;

/// In the test for an unbounded worst case, a solve with a larger error says nothing. Those with a high limit on the
/// vectors are seldom accurate, and need not be.
pub const LIMITED_SOLVE: f64 = 5e-2;
