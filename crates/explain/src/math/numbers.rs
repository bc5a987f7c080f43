//! Numbers as formulas: as they are stored, or rounded.

use super::Math;
use num_traits::{Signed, Zero};
use pepcert_algebra::{BigInt, Rational, integer, parse_rational};
use pepcert_fixed::Interval;

pub const SIGNIFICANT_DIGITS: usize = 7;
/// A fraction with no more digits than this is shown as it is.
const SHORT_FRACTION: usize = 9;

fn scientific(negative: bool, mantissa: &str, exponent: i64) -> Math {
    let power = Math::Power(Box::new([Math::count(10), Math::rational(&integer(exponent))]));
    let factors = [Math::count(mantissa)].into_iter().chain((exponent != 0).then_some(power));
    Math::sum([(negative, Math::product(factors))])
}

impl Math {
    /// Exactly, and in the form that the certificate has. `None` if it is not a plain number.
    pub fn stored(text: &str) -> Option<Math> {
        let value = parse_rational(text)?;
        let (mantissa, exponent) = text.split_once(['e', 'E']).unwrap_or((text, "0"));
        let digits = mantissa.trim_start_matches('-');
        Some(match exponent.parse() {
            Ok(exponent) if digits.chars().all(|c| c.is_ascii_digit() || c == '.') => {
                scientific(value.is_negative(), digits, exponent)
            }
            _ => Math::rational(&value),
        })
    }

    /// A short fraction, or else a decimal with `SIGNIFICANT_DIGITS`.
    pub fn rounded(value: &Rational) -> Math {
        let length = |whole: &BigInt| whole.abs().to_string().len();
        let (above, below) = (length(value.numer()), length(value.denom()));
        if value.is_zero() || (above + below <= SHORT_FRACTION && below <= 4) {
            return Math::rational(value);
        }
        // The size lies between 10^(exponent - 1) and 10^(exponent + 1).
        let guess = above as i64 - below as i64;
        let digits_at = |exponent: i64| {
            let scale = integer(10).pow((SIGNIFICANT_DIGITS as i64 - 1 - exponent) as i32);
            (value.abs() * scale).round().to_integer().to_string()
        };
        let exponent = (guess - 1..=guess).find(|&own| digits_at(own).len() <= SIGNIFICANT_DIGITS).unwrap_or(guess + 1);
        let (digits, is_plain) = (digits_at(exponent), (-3..6).contains(&exponent));
        let zeros = if is_plain { "0".repeat((-exponent).max(0) as usize) } else { String::new() };
        let (digits, point) = (zeros + &digits, if is_plain { exponent.max(0) as usize + 1 } else { 1 });
        let mantissa = format!("{}.{}", &digits[..point], &digits[point..]);
        scientific(
            value.is_negative(),
            mantissa.trim_end_matches('0').trim_end_matches('.'),
            if is_plain { 0 } else { exponent },
        )
    }

    /// An interval that holds zero is shown as 0.
    pub fn enclosed(interval: &Interval) -> Math {
        let holds_zero = !interval.low().is_positive() && !interval.high().is_negative();
        if holds_zero { Math::count(0) } else { Math::rounded(interval.low()) }
    }
}
