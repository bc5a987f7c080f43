//! Bad input. How a solve ended is a [`Status`](crate::SolveStatus), not an error.

use crate::Bytes;

/// Why a solve did not start.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// An index is out of range, which is a fault of the caller.
    #[error("invalid semidefinite program: {0}")]
    Problem(String),
    /// A number in this part of the problem is not finite.
    #[error("invalid semidefinite program: {0} has a number that is not finite")]
    NotFinite(String),
    /// A setting is out of range.
    #[error("invalid solver settings: {0}")]
    Settings(String),
    /// The estimate exceeds [`SolveSettings::memory_limit`](crate::SolveSettings::memory_limit).
    #[error(
        "the solver would need about {} of memory, and {} is available to it",
        Bytes(*needed as f64),
        Bytes(*limit as f64)
    )]
    Memory {
        /// The estimate, in bytes.
        needed: u64,
        /// The limit, in bytes.
        limit: u64,
    },
}
