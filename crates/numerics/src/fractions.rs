//! Rationals near floats, and how they are written.

use num_traits::{One, Pow, Signed, ToPrimitive, Zero};
use pepcert_algebra::{BigInt, Rational, integer, parse_rational};

/// Integers below this are exact as floats.
const LARGEST_INTEGER: f64 = 1e15;
/// Every number has fractions `p/q` within `1/(2 q^2)`. So one within a tolerance says something only if
/// `q^2 * tolerance` is below this.
const COINCIDENCE: f64 = 0.3;

/// The nearest decimal with this many significant digits.
pub fn decimal(value: f64, digits: usize) -> Option<Rational> {
    parse_rational(&format!("{value:.*e}", digits - 1))
}

/// The least decimal with this many significant digits that is not below `value`.
pub fn rounded_up(value: &Rational, digits: i32) -> Rational {
    let Some(size) = value.abs().to_f64().filter(|size| size.is_normal()) else { return value.clone() };
    let unit: Rational = Pow::pow(integer(10), size.log10().floor() as i32 + 1 - digits);
    (value / &unit).ceil() * unit
}

/// The convergents `(p, q)` of the continued fraction of `value >= 0`, up to the first that is too long to be exact.
fn convergents(value: f64) -> impl Iterator<Item = (f64, f64)> {
    let mut rest = value;
    let mut older = (0.0, 1.0);
    let mut newer = (1.0, 0.0);
    std::iter::from_fn(move || {
        if !(rest.is_finite() && is_exact(newer)) {
            return None;
        }
        let whole = rest.floor();
        let next = (whole * newer.0 + older.0, whole * newer.1 + older.1);
        older = std::mem::replace(&mut newer, next);
        rest = (rest - whole).recip();
        Some(next)
    })
}

fn is_exact((p, q): (f64, f64)) -> bool {
    p < LARGEST_INTEGER && q < LARGEST_INTEGER
}

/// The first convergent `p/q` of the continued fraction that is within `tolerance`, if that is no coincidence.
pub fn simple_fraction(value: f64, tolerance: f64) -> Option<Rational> {
    let size = value.abs();
    let (p, q) = convergents(size)
        .take_while(|&(p, q)| q * q * tolerance < COINCIDENCE && is_exact((p, q)))
        .find(|(p, q)| (p / q - size).abs() <= tolerance)?;
    Some(Rational::new(BigInt::from(p.copysign(value) as i64), BigInt::from(q as i64)))
}

/// The first convergent of `value >= 0` that is within this share of it, and otherwise the float itself.
pub fn nearby_fraction(value: f64, share: f64) -> Rational {
    let exact = |float: f64| Rational::from_float(float).unwrap_or_default();
    match convergents(value).find(|(p, q)| (p / q - value).abs() <= share * value) {
        Some((p, q)) => exact(p) / exact(q),
        None => exact(value),
    }
}

/// The fraction with the least denominator between two numbers, from their continued fractions.
pub fn simplest(low: Rational, high: Rational) -> Rational {
    if !low.is_positive() {
        return if high.is_negative() { -simplest(-high, -low) } else { Rational::zero() };
    }
    let (whole, next) = (low.floor(), low.ceil());
    if next <= high { next } else { &whole + simplest((high - &whole).recip(), (low - &whole).recip()).recip() }
}

/// The same between two floats, in either order.
pub fn simplest_between(a: f64, b: f64) -> Option<Rational> {
    Some(simplest(Rational::from_float(a.min(b))?, Rational::from_float(a.max(b))?))
}

/// Exactly, as a short fraction or else as a decimal if there is one.
pub fn written(value: &Rational) -> String {
    let whole = value.to_string();
    let digits = whole.trim_end_matches('0');
    if value.is_integer() && whole.len() - digits.len() > 12 {
        return format!("{digits}e{}", whole.len() - digits.len());
    }
    let twos = value.denom().trailing_zeros().unwrap_or(0);
    let (mut rest, mut fives) = (value.denom() >> twos, 0);
    while (&rest % 5_u8).is_zero() {
        rest /= 5_u8;
        fives += 1;
    }
    if !rest.is_one() || value.denom().bits() < 14 {
        return whole;
    }
    let places = twos.max(fives);
    let digits = (value.numer().abs() * Pow::pow(BigInt::from(10), places) / value.denom()).to_string();
    let (sign, exponent) = (if value.is_negative() { "-" } else { "" }, digits.len() as i64 - 1 - places as i64);
    match exponent {
        0.. => format!("{sign}{}.{}", &digits[..=exponent as usize], &digits[exponent as usize + 1..]),
        -4..0 => format!("{sign}0.{}{digits}", "0".repeat((-1 - exponent) as usize)),
        _ if digits.len() == 1 => format!("{sign}{digits}e{exponent}"),
        _ => format!("{sign}{}.{}e{exponent}", &digits[..1], &digits[1..]),
    }
}
