//! The search for a potential with formulas as coefficients.

/// A formula fits if it is this near to each value. The coefficients of a proof have about half the solver's digits.
pub const GUESSED_VALUE: f64 = 1e-4;

/// A value below this share of the largest is held to the error that this share would have.
pub const GUESSED_FLOOR: f64 = 1e-2;

/// Two products are tried as a pair only if the cosine between their rests is this near to 1.
pub const GUESSED_ANGLE: f64 = 1e-4;

/// Products whose directions agree to this are one product, written in two ways.
pub const SAME_PRODUCT: f64 = 1e-11;

/// A vector of a run that lies this near to the span of others is a combination of them.
pub const DEPENDENT_VECTOR: f64 = 1e-9;

/// The accuracy that is asked of the program for a potential.
pub const STAGED_SOLVE: f64 = 1e-10;

/// A proof that gains less than this, in absolute terms, shows no rate.
pub const LEAST_GAIN: f64 = 1e-6;

/// A simpler proof whose rate is within this share of the best is as good.
pub const SAME_GAIN: f64 = 5e-5;

/// Kinds of potential whose rates differ by less than this share are tried in the order of their simplicity.
pub const DIFFERENT_GAIN: f64 = 1e-3;

/// Two runs take the same step if the numbers of its inequalities agree to this. They pass through a change of basis.
pub const SAME_BLOCK: f64 = 1e-6;

/// Where a proof is tight its squares vanish, and the solver needs room inside. This share of the fixed numbers gives it.
pub const ROOM_FOR_SQUARES: f64 = 1e-9;

/// A coefficient with no formula may be replaced by a product that is within this share of it.
pub const ROUGH_VALUE: f64 = 0.15;

/// The fraction in front of that product may lie this much further out, if it is simpler.
pub const ROUGH_FRACTION: f64 = 0.03;
