//! Rational numbers and their written forms.

use crate::budget;
use num_bigint::BigInt;
use num_traits::{One, Pow, Signed, Zero};

pub type Rational = num_rational::BigRational;

/// The most characters in a written number, and the largest decimal exponent.
pub const MAX_DIGITS: usize = 20_000;

pub fn integer(value: impl Into<BigInt>) -> Rational {
    Rational::from_integer(value.into())
}

/// `a + b`, charged to the budget.
pub fn sum(a: &Rational, b: &Rational) -> Rational {
    budget::charge_gcd(budget::bits(a) + budget::bits(b));
    a + b
}

/// `a * b`, charged to the budget.
pub fn product(a: &Rational, b: &Rational) -> Rational {
    budget::charge_gcd(budget::bits(a) + budget::bits(b));
    match (a, b) {
        (one, other) | (other, one) if one.is_integer() && one.numer().is_one() => other.clone(),
        _ if a.is_integer() && b.is_integer() => integer(a.numer() * b.numer()),
        _ => a * b,
    }
}

/// Reads `-3`, `3/2`, `1.5` or `1e-3` exactly.
pub fn parse_rational(text: &str) -> Option<Rational> {
    let text = text.trim();
    if text.len() > MAX_DIGITS {
        return None;
    }
    let Some((numerator, denominator)) = text.split_once('/') else { return parse_decimal(text) };
    let (numerator, denominator) = (parse_decimal(numerator.trim())?, parse_decimal(denominator.trim())?);
    budget::charge_gcd(budget::bits(&numerator) + budget::bits(&denominator));
    (!denominator.is_zero()).then(|| numerator / denominator)
}

fn parse_decimal(text: &str) -> Option<Rational> {
    let (mantissa, exponent) = text.split_once(['e', 'E']).unwrap_or((text, "0"));
    let exponent = exponent.parse::<i32>().ok().filter(|e| e.unsigned_abs() as usize <= MAX_DIGITS)?;
    let unsigned = mantissa.strip_prefix(['-', '+']).unwrap_or(mantissa);
    let (whole, fraction) = unsigned.split_once('.').unwrap_or((unsigned, ""));
    let digits = format!("{whole}{fraction}");
    if !digits.bytes().all(|digit| digit.is_ascii_digit()) {
        return None;
    }
    let shift = exponent - i32::try_from(fraction.len()).ok()?;
    budget::charge_gcd(4 * (digits.len() as u64 + u64::from(shift.unsigned_abs())));
    let mut value = integer(digits.parse::<BigInt>().ok()?);
    if shift != 0 {
        value *= Pow::pow(integer(10), shift);
    }
    Some(if mantissa.starts_with('-') { -value } else { value })
}

/// The square root, if it is rational.
pub fn exact_sqrt(value: &Rational) -> Option<Rational> {
    if value.is_negative() {
        return None;
    }
    budget::charge_gcd(budget::bits(value));
    let root = Rational::new(value.numer().sqrt(), value.denom().sqrt());
    (&root * &root == *value).then_some(root)
}
