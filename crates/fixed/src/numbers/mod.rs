//! Real numbers that are known exactly, or through an enclosure.

mod ball;
mod interval;
mod real;

pub use ball::{Ball, Balls};
pub use interval::Interval;
pub use real::{Operation, Real, Reals};

use pepcert_algebra::{Rational, parse_rational};

/// A stored number has no spaces, and no sign but a leading `-` and those of exponents.
pub fn stored(text: &str) -> Option<Rational> {
    let is_plain = |part: &str| part.starts_with(|c: char| c.is_ascii_digit() || c == '.') && part.trim_end() == part;
    text.strip_prefix('-').unwrap_or(text).split('/').all(is_plain).then(|| parse_rational(text))?
}
