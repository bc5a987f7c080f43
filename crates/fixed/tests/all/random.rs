//! Seeded random numbers.

use pepcert_algebra::{Rational, integer};
use rand::Rng;

pub fn rational(rng: &mut impl Rng) -> Rational {
    integer(rng.random_range(-40..=40)) / integer(rng.random_range(1..=9))
}
