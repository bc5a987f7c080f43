//! Random numbers and polynomials, and the value of a polynomial at a point.

use pepcert_algebra::{Monomial, Poly, Rational, integer};
use rand::Rng;

pub const SYMBOLS: usize = 4;

pub fn rational(rng: &mut impl Rng) -> Rational {
    integer(rng.random_range(-40..=40)) / integer(rng.random_range(1..=9))
}

pub fn point(rng: &mut impl Rng) -> Vec<Rational> {
    (0..SYMBOLS).map(|_| rational(rng)).collect()
}

/// In the first `symbols` symbols. It may be zero or constant.
pub fn poly(rng: &mut impl Rng, symbols: usize) -> Poly {
    let terms = (0..rng.random_range(0..=4)).map(|_| {
        let monomial = (0..symbols).fold(Monomial::ONE, |m, at| m.with(at, [0, 0, 1, 2][rng.random_range(0..4)]));
        (monomial, rng.random_range(-6..=6).into())
    });
    Poly::from_terms(terms.collect())
}

pub fn value(poly: &Poly, at: &[Rational]) -> Rational {
    let power = |(symbol, degree): (usize, u8)| at[symbol].pow(degree.into());
    poly.terms().iter().map(|(monomial, c)| monomial.powers().map(power).product::<Rational>() * c).sum()
}
