//! What rounding in `f64` leaves behind.

/// The error of a few operations, such as make a coefficient of a method: some fifty last places. A sum below this
/// share of its terms is zero, and numbers this close are equal.
pub const SHORT_ROUNDING: f64 = 1e-14;

/// The same for an entry of a row of a semidefinite program, which is a product of two such coefficients.
pub const ROW_ROUNDING: f64 = 2e-14;

/// The same for numbers that come out of long computations, such as eliminations and large polynomials.
pub const LONG_ROUNDING: f64 = 1e-10;

/// A coefficient or a slope below this share of its terms is zero. It lies above [`LONG_ROUNDING`], since a pivot or a
/// direction that is only noise does more harm than one that is missed.
pub const NEGLIGIBLE_SHARE: f64 = 1e-9;

/// The least size by which to divide, so that a quotient of ordinary numbers stays finite.
pub const TINY: f64 = 1e-300;

/// The least size of a number that is rounded to 17 digits, so that the power of ten for its last place is finite.
pub const LEAST_DECIMAL_SCALE: f64 = 1e-280;
