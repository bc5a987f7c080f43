//! Runs on real vectors.

/// A step of this share of the point changes only its last places, so an accurate solve is done.
pub const STANDSTILL: f64 = 2.0 * f64::EPSILON;

/// So is one whose steps have come below this share and have long stopped shrinking.
pub const STALLED_STEP: f64 = 1e-12;

/// The rounding error of one function value or gradient. A rise or a slope within it is none.
pub const ONE_EVALUATION: f64 = 4.0 * f64::EPSILON;

/// That of a difference of two computed numbers. Within it they are equal.
pub const TWO_EVALUATIONS: f64 = 8.0 * f64::EPSILON;

/// That of a subgradient which is put together from a proximal step and gradients, as a share of `L * norm(x)`.
pub const SUBGRADIENT_ROUNDING: f64 = 16.0 * f64::EPSILON;

/// Scalars of a method this close count as equal, so that a condition which holds with equality survives rounding.
pub const EQUAL_SCALARS: f64 = 32.0 * f64::EPSILON;

/// Two steps whose quotient is this close to 1 differ by rounding alone.
pub const SAME_STEP: f64 = 1e-13;

/// A weight this close to a whole number is one. Weights are sums over a whole run.
pub const WHOLE_WEIGHT: f64 = 1e-11;

/// The error that the test of a bound allows for in a function value, which is a sum over the data.
pub const VALUE_NOISE: f64 = 1e-13;

/// The same for a vector, whose errors add up over a run.
pub const VECTOR_NOISE: f64 = 1e-11;

/// A point counts as feasible within this distance, since averages of feasible points leave a set by rounding.
pub const FEASIBILITY: f64 = 1e-10;

/// The descent inequality cannot be tested on values if its room is below this share of them. Gradients test it then.
pub const CANCELLING_DESCENT: f64 = 1e-11;

/// A decrease below this share of the value has too few digits, and geometric descent uses its known lower bound.
pub const RESOLVED_DECREASE: f64 = 1e-12;

/// An exact line search ends when the slope has fallen by this factor. The value is then exact to rounding.
pub const FLAT_SLOPE: f64 = 1e-9;

/// Conjugate gradients end early once the gradient has fallen by this factor, since the rest is rounding.
pub const EXHAUSTED_GRADIENT: f64 = 1e-15;

/// On a function that is not quadratic, they minimise over the span to this accuracy in the slope, whose square is that
/// of the value.
pub const SPAN_ACCURACY: f64 = 1e-7;

/// A gradient widens that span only if more than this share of it lies outside, so that the basis stays orthogonal.
pub const NEW_GRADIENT: f64 = 1e-10;

/// A direction is a combination of the earlier ones if no more than this share of it is left after they are taken off.
pub const DEPENDENT_DIRECTION: f64 = 1e-13;

/// Below this share of L, a difference of gradients gives too few digits of a curvature.
pub const LEAST_CURVATURE: f64 = 1e-6;

/// The search step of a `.pep` method aims at a slope of this share of the first gradient, since proofs take it to be
/// zero.
pub const SEARCH_AIM: f64 = 1e-12;

/// It accepts this slope if rounding stalls it.
pub const SEARCH_ACCEPTED: f64 = 1e-9;

/// Dependent gradients make their Gram matrix singular. Its diagonal is raised by these shares in turn, which picks one
/// solution.
pub const EXTRAPOLATION_LIFTS: [f64; 3] = [1e-15, 1e-13, 1e-10];

/// The curvature of a kernel is raised by this share, so that rounding does not take it below the smoothness.
pub const KERNEL_EXCESS: f64 = 1e-15;

/// The distance to a computed solution is raised by this share, so that it covers the rounding in that solution.
pub const DISTANCE_EXCESS: f64 = 1e-12;
