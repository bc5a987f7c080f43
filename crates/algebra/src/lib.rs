//! Exact arithmetic for pepcert. This crate is trusted; it is internal, and users go through `pepcert`.
#![forbid(unsafe_code)]
#![deny(clippy::float_arithmetic)]

mod affine;
mod ball;
pub mod budget;
mod interval;
mod linear;
mod poly;
mod ratio;
mod rational;
mod real;
mod signs;
pub mod watch;
pub mod work;

pub use affine::{Affine, Region};
pub use ball::{Ball, Balls};
pub use interval::Interval;
pub use linear::Linear;
pub use num_bigint::BigInt;
pub use poly::{MAX_SYMBOLS, Monomial, Poly, Symbol};
pub use ratio::{Ratio, Ring, Rule};
pub use rational::{MAX_DIGITS, Rational, exact_sqrt, integer, parse_rational};
pub use real::{Operation, Real, Reals};
pub use signs::Signs;

/// A computation passed one of the documented size limits, which the text names.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct TooLarge(pub &'static str);

impl std::fmt::Display for TooLarge {
    fn fmt(&self, out: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        write!(out, "past the limit on {}", self.0)
    }
}

impl std::error::Error for TooLarge {}
