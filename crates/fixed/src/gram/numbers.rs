//! The numbers in which a problem can be written.

use crate::unroll::Arithmetic;
use crate::{Real, Reals};
use num_traits::ToPrimitive;
use pepcert_algebra::{Rational, Signs, budget};

/// A number whose `signs` are `ZERO` is left out of the problem, and points that differ by such numbers are one.
pub trait Coefficients: Arithmetic {
    /// An equal number that is cheaper to work with.
    fn simplified(&self, value: Self::Scalar) -> Self::Scalar {
        value
    }

    fn is_zero(&self, value: &Self::Scalar) -> bool {
        self.signs(value) == Signs::ZERO
    }

    fn are_equal(&self, a: &Self::Scalar, b: &Self::Scalar) -> bool {
        self.is_zero(&self.add(a, &self.negate(b)))
    }

    /// `sum(coefficient * values[position])`.
    fn dot(&self, terms: &[(usize, Self::Scalar)], values: &[Self::Scalar]) -> Self::Scalar {
        budget::charge(10 * terms.len());
        let parts = terms.iter().filter(|term| !self.is_zero(&values[term.0]));
        let sum = parts.map(|(at, coefficient)| self.mul(coefficient, &values[*at])).reduce(|a, b| self.add(&a, &b));
        sum.unwrap_or_else(|| self.integer(0))
    }
}

impl Arithmetic for Reals {
    type Scalar = Real;

    fn number(&self, value: &Rational) -> Real {
        Real::Exact(value.clone())
    }
    fn add(&self, a: &Real, b: &Real) -> Real {
        Reals::add(self, a, b)
    }
    fn mul(&self, a: &Real, b: &Real) -> Real {
        Reals::mul(self, a, b)
    }
    fn negate(&self, a: &Real) -> Real {
        Reals::negate(self, a)
    }
    fn inverse(&self, a: &Real) -> Option<Real> {
        Reals::inverse(self, a)
    }
    fn sqrt(&self, a: &Real) -> Option<Real> {
        Reals::sqrt(self, a)
    }
    fn min(&self, a: &Real, b: &Real) -> Real {
        Reals::min(self, a, b)
    }
    fn floor(&self, a: &Real) -> Option<i64> {
        Reals::floor(self, a)?.to_i64()
    }
    fn signs(&self, a: &Real) -> Signs {
        Reals::signs(self, a)
    }
    fn magnitude(&self, a: &Real) -> u64 {
        match a {
            Real::Exact(value) => value.numer().bits().abs_diff(value.denom().bits()),
            Real::Enclosed(_, ball) => ball.middle.bits().max(ball.radius.bits()).saturating_sub(self.bits()),
        }
    }
    fn bytes(&self, a: &Real) -> usize {
        a.bytes()
    }
}

impl Coefficients for Reals {
    fn simplified(&self, value: Real) -> Real {
        self.earliest(value)
    }
}
