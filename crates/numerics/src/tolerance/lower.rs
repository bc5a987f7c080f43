//! From a solution in floats to an exact instance, which gives a lower end or a counterexample.

/// A lower end this near to the solver's value is not improved. With the upper end, the enclosure is then within 1e-6.
pub const GOOD_LOWER_END: f64 = 5e-7;

/// One this near is worth little more work.
pub const FAIR_LOWER_END: f64 = 1e-3;

/// A loss of value in moving inside the constraints that is not worth another solve. It is within [`GOOD_LOWER_END`].
pub const SMALL_LOSS: f64 = 2e-7;

/// By what share of its terms each inequality must hold before rounding. The next is tried if the checker refuses.
pub const INSTANCE_MARGINS: [f64; 4] = [2e-15, 1e-13, 1e-11, 1e-9];

/// The shares by which the diagonal of a singular Gram matrix is raised, in turn, until it has a Cholesky factor.
pub const INSTANCE_LIFTS: [f64; 3] = [0.0, 1e-15, 1e-13];

/// The error of the solve for a point deep inside the constraints, which need not be optimal.
pub const INTERIOR_SOLVE: f64 = 1e-8;

/// A depth below this means that some inequalities hold only as equalities.
pub const NO_DEPTH: f64 = 1e-10;

/// The scaled multipliers of that problem add up to about 1. A row with more than this is one of those equalities; less
/// is the solver's error.
pub const BLOCKING_MULTIPLIER: f64 = 1e-5;

/// A claim that a solve violates by less is not worth rounding: that is within the solver's error.
pub const VIOLATION: f64 = 1e-8;

/// How much of its value an instance may lose for being shown in fewer dimensions. A picture does not show this much.
pub const FLATTENING_LOSS: f64 = 1e-4;

/// A picture leaves a direction out if no vector has more than this share of the longest of its kind along it.
pub const FAINT_DIRECTION: f64 = 3e-3;

/// The accuracy of the values of a function that is drawn through the points of an instance.
pub const INTERPOLANT_SOLVE: f64 = 1e-6;

/// The error of a run in floats on a formula. A smaller gain is none, and a smaller violation is none.
pub const FORMULA_ROUNDING: f64 = 1e-12;

/// The width in the logarithm of a parameter at which its search ends. The best value is often at a kink, where the
/// error in the value is as large.
pub const FORMULA_PARAMETER: f64 = 1e-11;

/// The share of its value that a formula may lose for simpler parameters, or to come strictly inside its constraints:
/// the accuracy with which it was found.
pub const FORMULA_LOSS: f64 = 1e-11;

/// A pass over the members that gains less than this is the last.
pub const FORMULA_GAIN: f64 = 1e-9;

/// How near a fraction must be to a formula's parameter at the first attempt. A smooth maximum fixes only half the
/// digits.
pub const SHORT_PARAMETER: f64 = 1e-6;

/// The same at the later attempts, which keep all that the search has found.
pub const LONG_PARAMETER: f64 = 1e-12;

/// How near a fraction must be to the distance of the start. It is well within the margin of [`FORMULA_LOSS`].
pub const START_DISTANCE: f64 = 1e-13;
