//! Exact arithmetic for pepcert. This crate is trusted; it is internal, and users go through `pepcert`.
#![forbid(unsafe_code)]
#![deny(clippy::float_arithmetic)]

mod affine;
pub mod budget;
mod linear;
mod poly;
mod ratio;
mod rational;
mod signs;
pub mod watch;
pub mod work;

pub use affine::{Affine, Region};
pub use linear::Linear;
pub use num_bigint::BigInt;
pub use poly::{MAX_SYMBOLS, Monomial, Poly, Symbol};
pub use ratio::{Ratio, Ring, Rule};
pub use rational::{MAX_DIGITS, Rational, exact_sqrt, integer, parse_rational, product, sum};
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
