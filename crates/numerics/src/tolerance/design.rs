//! The search for step sizes.

/// The error of a solve for the result of a search. It is below what [`FINAL_DESCENT`] must see.
pub const DESIGN_SOLVE: f64 = 1e-8;

/// The error of a solve for comparing local minima. It is below what [`RANKING_DESCENT`] must see.
pub const RANKING_SOLVE: f64 = 3e-6;

/// A solve with a larger error counts as failed, since the error could pass for a [`NOTABLE_GAIN`].
pub const FAILED_DESIGN_SOLVE: f64 = 1e-4;

/// A descent that promises a smaller gain has gone far enough to rank its local minimum.
pub const RANKING_DESCENT: f64 = 2e-5;

/// The same for the best local minimum, which is polished as far as its bound can show.
pub const FINAL_DESCENT: f64 = 1e-7;

/// A smaller gain does not keep the search going: it may be the same local minimum again.
pub const NOTABLE_GAIN: f64 = 1e-4;

/// A descent ends once its trust region is this share of the tunables' scales. Shorter steps are lost in the solver's
/// error.
pub const SMALLEST_RADIUS: f64 = 1e-8;

/// A row with less than this share of the largest multiplier has only what an interior-point method leaves on every
/// row.
pub const USED_ROW: f64 = 1e-5;

/// The search keeps this far inside a strict inequality, relative to the scales of its tunables, so that rounding stays
/// inside.
pub const STRICT_RANGE: f64 = 1e-6;

/// A range counts as met up to this error, which rounding to fractions removes.
pub const RANGE_ERROR: f64 = 1e-13;

/// The rise of the worst case that shorter numbers may cost. It shows only in the sixth digit.
pub const SHORT_STEPS_LOSS: f64 = 5e-6;

/// A rounding whose certified bound is this near to the value that the search found is kept, and longer ones are not
/// tried. It leaves room for [`SHORT_STEPS_LOSS`] and for the error of both solves.
pub const CERTIFIED_DESIGN: f64 = 2e-5;

/// A smaller gain over the start is reported as none, since the two bounds are no more accurate.
pub const NO_GAIN: f64 = 1e-6;
