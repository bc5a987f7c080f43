//! Methods that stand alone. Algorithm numbers are those of d'Aspremont, Scieur and Taylor, "Acceleration Methods".

pub mod anderson;
pub mod backtracking;
pub mod conjugate;
pub mod geometric;
pub mod history;
pub mod line_search;
pub mod simplex;

/// The weights A_k grow geometrically under strong convexity. Only their ratios matter long before this size.
pub const LARGEST_WEIGHT: f64 = 1e100;
