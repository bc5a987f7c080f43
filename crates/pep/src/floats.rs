//! Floating-point coefficients, and the ways between them and exact ones.

use num_traits::ToPrimitive;
use pepcert_algebra::{Rational, Signs};
use pepcert_fixed::gram::Coefficients;
use pepcert_fixed::unroll::Arithmetic;
use pepcert_numerics::tolerance;

/// `f64`, in which a sum that cancels down to rounding error is zero. Structure then shows as it does in exact numbers.
#[derive(Clone, Copy, Debug)]
pub struct Floats {
    /// The share of its terms below which a sum is zero.
    pub noise: f64,
}

impl Floats {
    /// For the coefficients of a method.
    pub const FINE: Floats = Floats { noise: tolerance::SHORT_ROUNDING };
    /// For numbers that come out of long computations.
    pub const COARSE: Floats = Floats { noise: tolerance::LONG_ROUNDING };
}

impl Arithmetic for Floats {
    type Scalar = f64;

    fn number(&self, value: &Rational) -> f64 {
        value.to_f64().unwrap_or(f64::NAN)
    }
    fn integer(&self, value: i64) -> f64 {
        value as f64
    }
    fn add(&self, a: &f64, b: &f64) -> f64 {
        if (a + b).abs() < self.noise * a.abs() { 0.0 } else { a + b }
    }
    fn mul(&self, a: &f64, b: &f64) -> f64 {
        a * b
    }
    fn negate(&self, a: &f64) -> f64 {
        -a
    }
    fn inverse(&self, a: &f64) -> Option<f64> {
        (*a != 0.0).then(|| a.recip())
    }
    fn sqrt(&self, a: &f64) -> Option<f64> {
        (*a >= 0.0).then(|| a.sqrt())
    }
    fn min(&self, a: &f64, b: &f64) -> f64 {
        a.min(*b)
    }
    fn floor(&self, a: &f64) -> Option<i64> {
        (a + self.noise * a.abs()).floor().to_i64()
    }
    fn signs(&self, a: &f64) -> Signs {
        a.partial_cmp(&0.0).map_or(Signs::ANY, Signs::of)
    }
}

impl Coefficients for Floats {}
