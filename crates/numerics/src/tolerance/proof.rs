//! The searches for signs, weights and potentials. Claims are scaled so that their largest coefficient is 1.

/// A sample counts against a sign only if its value is below zero by this share of its terms, far past rounding.
pub const CLEARLY_NEGATIVE: f64 = 1e2 * super::LONG_ROUNDING;

/// A polynomial of low degree with a value below this share of its terms is zero at the sample, to the last places.
pub const EXACT_ZERO: f64 = 1e-15;

/// A product with a smaller weight in the linear program is unused. The simplex method leaves only rounding there.
pub const USED_PRODUCT: f64 = 1e-11;

/// The error of a solve for weights. These problems are small, and their solutions must be recognised as fractions.
pub const WEIGHT_SOLVE: f64 = 1e-10;

/// A weight or a margin within this of zero is zero: ten times [`WEIGHT_SOLVE`].
pub const ZERO_WEIGHT: f64 = 1e-9;

/// A margin above minus this counts as zero. A tight claim has no interior, so its solve loses digits.
pub const TIGHT_MARGIN: f64 = 2e-7;

/// Where a claim has room to spare, at most this much is kept for rounding its weights.
pub const ROUNDING_MARGIN: f64 = 1e-6;

/// In a tight claim, a square with a smaller coefficient at each sample is taken to vanish. It lies above
/// [`TIGHT_MARGIN`].
pub const VANISHING_SQUARE: f64 = 1e-6;

/// The facts with more weight than this are tried alone, in turn, since a short proof is easier to recognise.
pub const HEAVY_WEIGHTS: [f64; 2] = [1e-2, 1e-4];

/// A smaller term is scaled as if it had this size, so that what cancellation left of it is not magnified.
pub const SMALL_TERM: f64 = 1e-3;

/// A column is a combination of earlier ones if this share of its square is left: half the digits of its length.
pub const DEPENDENT_COLUMN: f64 = 1e-16;

/// In that test a smaller square counts as this, so that a column of rounding errors is dependent.
pub const SHORT_COLUMN: f64 = 1e-6;

/// In fitting a formula to weights, a regressor with a smaller square left would only fit their errors.
pub const DEPENDENT_REGRESSOR: f64 = 1e-4;

/// The constant factor of a fitted formula is the simplest fraction this near. A tight claim's weights have few digits.
pub const FITTED_CONSTANT: f64 = 5e-3;

/// The same for a coefficient of a fitted polynomial, in which the errors of several weights meet.
pub const FITTED_COEFFICIENT: f64 = 0.03;

/// A float that was made from a simple fraction gives it back within this.
pub const FLOAT_OF_FRACTION: f64 = 1e-12;

/// A linear rate nearer to 1 cannot be told from a sublinear one.
pub const LARGEST_RATE: f64 = 1.0 - 1e-5;

/// A linear rate holds only with a larger margin. A smaller one is within the solver's error.
pub const RATE_MARGIN: f64 = 3e-10;

/// The width at which the search for the least linear rate ends. It is below the least of [`RATE_EXCESSES`].
pub const RATE_BISECTION: f64 = 2e-6;

/// How far above the least linear rate to round, in turn. More leaves more room.
pub const RATE_EXCESSES: [f64; 5] = [5e-6, 2e-5, 7e-5, 5e-4, 5e-3];

/// Each further iterate in a potential must lower the rate by this much, which is more than the error of the search.
pub const HISTORY_GAIN: f64 = 1e-5;

/// For a sublinear rate, a margin above minus this counts as zero. Many iterations are solved at once, so it is wider
/// than [`TIGHT_MARGIN`].
pub const SUBLINEAR_MARGIN: f64 = 1e-6;

/// The range that was found for a coefficient is widened by these shares, since a simple value often lies at its very
/// end.
pub const COEFFICIENT_WIDENINGS: [f64; 3] = [2e-2, 2e-3, 1e-4];

/// In the search for a method's structure, numbers and points this close count as equal. They come from a whole run,
/// and the checker decides what is found.
pub const SAME_STRUCTURE: f64 = 1e-9;
