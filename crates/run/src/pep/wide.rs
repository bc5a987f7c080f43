//! The scalars of a run: the precision of f64 with a far wider range.
//!
//! Weights such as A[k] grow geometrically and would overflow within a thousand iterations, although the steps
//! need only their ratios.

use num_traits::ToPrimitive;
use pepcert_algebra::{Rational, Signs};
use pepcert_fixed::unroll::Arithmetic;
use pepcert_numerics::tolerance;

/// 2^256
const BASE: f64 = f64::from_bits((1023 + 256) << 52);

/// `mantissa * BASE^exponent`, with the mantissa between 1/BASE and BASE.
#[derive(Clone, Copy, Debug)]
pub struct Wide {
    mantissa: f64,
    exponent: i64,
}

impl Wide {
    fn new(mut mantissa: f64, mut exponent: i64) -> Self {
        if mantissa == 0.0 || !mantissa.is_finite() {
            return Self { mantissa, exponent: 0 };
        }
        while mantissa.abs() >= BASE {
            mantissa /= BASE;
            exponent = exponent.saturating_add(1);
        }
        while mantissa.abs() < 1.0 / BASE {
            mantissa *= BASE;
            exponent = exponent.saturating_sub(1);
        }
        Self { mantissa, exponent }
    }

    /// The number divided by `BASE^exponent`.
    fn in_units(self, exponent: i64) -> f64 {
        let shift = self.exponent.saturating_sub(exponent).clamp(-6, 6);
        (0..shift.abs()).fold(self.mantissa, |value, _| if shift > 0 { value * BASE } else { value / BASE })
    }

    pub fn to_f64(self) -> f64 {
        self.in_units(0)
    }
}

impl From<f64> for Wide {
    fn from(value: f64) -> Self {
        Self::new(value, 0)
    }
}

#[derive(Clone, Copy)]
pub struct WideFloats;

impl Arithmetic for WideFloats {
    type Scalar = Wide;

    fn number(&self, value: &Rational) -> Wide {
        value.to_f64().unwrap_or(f64::NAN).into()
    }

    fn integer(&self, value: i64) -> Wide {
        (value as f64).into()
    }

    fn add(&self, a: &Wide, b: &Wide) -> Wide {
        if a.mantissa == 0.0 || b.mantissa == 0.0 {
            return if a.mantissa == 0.0 { *b } else { *a };
        }
        let exponent = a.exponent.max(b.exponent);
        let a = a.in_units(exponent);
        let b = b.in_units(exponent);
        Wide::new(if (a + b).abs() < tolerance::EQUAL_SCALARS * a.abs() { 0.0 } else { a + b }, exponent)
    }

    fn mul(&self, a: &Wide, b: &Wide) -> Wide {
        Wide::new(a.mantissa * b.mantissa, a.exponent.saturating_add(b.exponent))
    }

    fn negate(&self, a: &Wide) -> Wide {
        Wide { mantissa: -a.mantissa, ..*a }
    }

    fn inverse(&self, a: &Wide) -> Option<Wide> {
        (a.mantissa != 0.0).then(|| Wide::new(1.0 / a.mantissa, a.exponent.saturating_neg()))
    }

    fn sqrt(&self, a: &Wide) -> Option<Wide> {
        let half = a.exponent.div_euclid(2);
        (a.mantissa >= 0.0).then(|| Wide::new(a.in_units(2 * half).sqrt(), half))
    }

    fn min(&self, a: &Wide, b: &Wide) -> Wide {
        if self.add(a, &self.negate(b)).mantissa <= 0.0 { *a } else { *b }
    }

    fn floor(&self, a: &Wide) -> Option<i64> {
        let value = a.to_f64();
        let nearest = a.to_f64().round();
        (if (value - nearest).abs() < tolerance::EQUAL_SCALARS * value.abs() { nearest } else { value.floor() })
            .to_i64()
    }

    fn signs(&self, a: &Wide) -> Signs {
        a.mantissa.partial_cmp(&0.0).map_or(Signs::ANY, Signs::of)
    }
}
