//! Real numbers known exactly, or enclosed between two rationals.
//!
//! `Rational` takes a gcd in every operation and a continued fraction in every comparison. Ends that are about to be
//! rounded need neither, so they are worked out as unreduced fractions.

use super::Real;
use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{One, Signed, Zero};
use pepcert_algebra::{Rational, Signs, budget, exact_sqrt, integer, product, sum};

/// An exact value is rounded once its denominator has more bits than this, and more than twice the working precision.
const EXACT_BITS: u64 = 8192;

/// Encloses one real number. Operations take a precision in significant bits, and round outwards.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Interval {
    low: Rational,
    high: Rational,
}

impl From<Rational> for Interval {
    fn from(value: Rational) -> Interval {
        Interval { low: value.clone(), high: value }
    }
}

/// The nearest number below `value` with about `bits` significant bits, in lowest terms.
fn round_down(value: &Rational, bits: u64) -> Rational {
    let (numerator, denominator) = (value.numer(), value.denom());
    let shift = (bits + denominator.bits()).saturating_sub(numerator.bits());
    budget::charge_product(2 * (numerator.bits() + shift), 640);
    let mantissa = match denominator.trailing_zeros() {
        Some(twos) if twos + 1 == denominator.bits() => (numerator << shift) >> twos,
        _ => {
            budget::charge_product(2 * (numerator.bits() + shift), denominator.bits());
            (numerator << shift).div_floor(denominator)
        }
    };
    let twos = mantissa.trailing_zeros().map_or(shift, |zeros| zeros.min(shift));
    Rational::new_raw(mantissa >> twos, BigInt::one() << (shift - twos))
}

fn unreduced_sum(a: &Rational, b: &Rational) -> Rational {
    budget::charge_product(budget::bits(a), budget::bits(b));
    Rational::new_raw(a.numer() * b.denom() + b.numer() * a.denom(), a.denom() * b.denom())
}

fn unreduced_product(a: &Rational, b: &Rational) -> Rational {
    budget::charge_product(budget::bits(a), budget::bits(b));
    Rational::new_raw(a.numer() * b.numer(), a.denom() * b.denom())
}

fn is_below(a: &Rational, b: &Rational) -> bool {
    budget::charge_product(budget::bits(a), budget::bits(b));
    a.numer() * b.denom() < b.numer() * a.denom()
}

fn lesser(a: &Rational, b: &Rational) -> Rational {
    if is_below(a, b) { a } else { b }.clone()
}

impl Interval {
    /// Encloses a number of a `Reals` that has `bits` binary places.
    pub fn of_real(number: &Real, bits: u64) -> Interval {
        let end = |numerator: BigInt| Rational::new_raw(numerator, BigInt::one() << bits);
        match number {
            Real::Exact(value) => value.clone().into(),
            Real::Enclosed(_, ball) => Interval::outwards(end(ball.low()), end(ball.high()), bits),
        }
    }

    /// The memory that it takes.
    pub fn bytes(&self) -> usize {
        128 + budget::bytes(budget::bits(&self.low) + budget::bits(&self.high))
    }

    /// Whether the two have no number in common.
    pub fn is_apart_from(&self, other: &Interval) -> bool {
        is_below(&self.high, &other.low) || is_below(&other.high, &self.low)
    }

    pub fn low(&self) -> &Rational {
        &self.low
    }

    pub fn high(&self) -> &Rational {
        &self.high
    }

    pub fn exact(&self) -> Option<&Rational> {
        (self.low.numer() == self.high.numer() && self.low.denom() == self.high.denom()).then_some(&self.low)
    }

    pub fn signs(&self) -> Signs {
        budget::charge(10);
        let unless = |possible: bool, sign: Signs| if possible { Signs::ANY } else { sign.complement() };
        unless(self.low.is_negative(), Signs::NEGATIVE)
            & unless(self.high.is_positive(), Signs::POSITIVE)
            & unless(!self.low.is_positive() && !self.high.is_negative(), Signs::ZERO)
    }

    fn outwards(low: Rational, high: Rational, bits: u64) -> Interval {
        Interval { low: round_down(&low, bits), high: -round_down(&-high, bits) }
    }

    /// The number itself, unless it has grown too long.
    fn kept(value: Rational, bits: u64) -> Interval {
        if value.denom().bits() <= EXACT_BITS.max(2 * bits) {
            return value.into();
        }
        Interval::outwards(value.clone(), value, bits)
    }

    pub fn negated(&self) -> Interval {
        Interval { low: -&self.high, high: -&self.low }
    }

    pub fn add(&self, other: &Interval, bits: u64) -> Interval {
        budget::charge((self.bytes() + other.bytes()) / 4);
        match (self.exact(), other.exact()) {
            (Some(a), _) if a.is_zero() => other.clone(),
            (_, Some(b)) if b.is_zero() => self.clone(),
            (Some(a), Some(b)) => Interval::kept(sum(a, b), bits),
            _ => Interval::outwards(unreduced_sum(&self.low, &other.low), unreduced_sum(&self.high, &other.high), bits),
        }
    }

    pub fn mul(&self, other: &Interval, bits: u64) -> Interval {
        budget::charge((self.bytes() + other.bytes()) / 4);
        match (self.exact(), other.exact()) {
            (Some(a), _) if a.is_one() => other.clone(),
            (_, Some(b)) if b.is_one() => self.clone(),
            (Some(a), Some(b)) => Interval::kept(product(a, b), bits),
            _ if self.low.is_negative() && !self.high.is_positive() => self.negated().mul(other, bits).negated(),
            _ if !self.low.is_negative() => {
                let low = if other.low.is_negative() { &self.high } else { &self.low };
                let high = if other.high.is_negative() { &self.low } else { &self.high };
                Interval::outwards(unreduced_product(low, &other.low), unreduced_product(high, &other.high), bits)
            }
            // `self` has zero inside, so the least product is not positive and the greatest not negative.
            _ => {
                let times = |end: &Rational| [&other.low, &other.high].map(|factor| unreduced_product(end, factor));
                let ([low_low, low_high], [high_low, high_high]) = (times(&self.low), times(&self.high));
                Interval::outwards(lesser(&low_high, &high_low), -lesser(&-low_low, &-high_high), bits)
            }
        }
    }

    /// `None` if the interval holds zero.
    pub fn inverse(&self, bits: u64) -> Option<Interval> {
        self.signs().implies(Signs::NONZERO).then(|| match self.exact() {
            Some(value) => Interval::kept(value.recip(), bits),
            None => Interval::outwards(self.high.recip(), self.low.recip(), bits),
        })
    }

    /// `None` if the interval holds a negative number.
    pub fn sqrt(&self, bits: u64) -> Option<Interval> {
        if self.low.is_negative() {
            return None;
        }
        if let Some(root) = self.exact().and_then(exact_sqrt) {
            return Some(root.into());
        }
        // sqrt(p/q) = sqrt(p q 4^bits) / (q 2^bits), and the integer root is less than 1 below the real one.
        let root = |end: &Rational, slack: u32| {
            budget::charge_product(10 * (budget::bits(end) + 2 * bits), budget::bits(end) + 2 * bits);
            Rational::new_raw(((end.numer() * end.denom()) << (2 * bits)).sqrt() + slack, end.denom() << bits)
        };
        Some(Interval::outwards(root(&self.low, 0), root(&self.high, 1), bits))
    }

    pub fn min(&self, other: &Interval) -> Interval {
        Interval { low: lesser(&self.low, &other.low), high: lesser(&self.high, &other.high) }
    }

    /// The integer part, if it is the same throughout.
    pub fn floor(&self) -> Option<Interval> {
        budget::charge_gcd(budget::bits(&self.low));
        let floor = self.low.floor();
        (self.high < &floor + integer(1)).then(|| floor.into())
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn sums_and_products_enclose_those_of_the_ends_tightly() {
        let ends: Vec<Rational> = [-22, -7, -1, 0, 3, 7, 50].map(|n| Rational::new(n.into(), 7.into())).into();
        let pairs = ends.iter().flat_map(|low| ends.iter().map(move |high| (low.clone(), high.clone())));
        let intervals: Vec<_> = pairs.filter(|(a, b)| a <= b).map(|(low, high)| Interval { low, high }).collect();
        let tolerance = Rational::new(1.into(), BigInt::one() << 20);
        for (a, b) in intervals.iter().flat_map(|a| intervals.iter().map(move |b| (a, b))) {
            let products = [&a.low * &b.low, &a.low * &b.high, &a.high * &b.low, &a.high * &b.high];
            let sums = [&a.low + &b.low, &a.high + &b.high];
            for (result, values) in [(a.mul(b, 30), &products[..]), (a.add(b, 30), &sums[..])] {
                let (least, most) = (values.iter().min().unwrap(), values.iter().max().unwrap());
                assert!(result.low <= *least && least - &result.low < tolerance, "{a:?} {b:?}");
                assert!(result.high >= *most && &result.high - most < tolerance, "{a:?} {b:?}");
                assert_eq!(result.exact().is_some(), least == most, "{a:?} {b:?}");
            }
        }
    }
}
