//! Exact interval arithmetic, and a run that computes the scalars of a method and nothing else.

use super::{Arithmetic, Domain, Element, Value};
use crate::Interval;
use num_traits::ToPrimitive;
use pepcert_algebra::{Rational, Signs};
use pepcert_method::{Claim, Class, Error, OracleId};

/// Rationals stay exact; other numbers are enclosed, to this many significant bits.
#[derive(Clone, Copy, Debug)]
pub struct Enclosures {
    pub bits: u64,
}

impl Arithmetic for Enclosures {
    type Scalar = Interval;

    fn number(&self, value: &Rational) -> Interval {
        value.clone().into()
    }
    fn add(&self, a: &Interval, b: &Interval) -> Interval {
        a.add(b, self.bits)
    }
    fn mul(&self, a: &Interval, b: &Interval) -> Interval {
        a.mul(b, self.bits)
    }
    fn negate(&self, a: &Interval) -> Interval {
        a.negated()
    }
    fn inverse(&self, a: &Interval) -> Option<Interval> {
        a.inverse(self.bits)
    }
    fn sqrt(&self, a: &Interval) -> Option<Interval> {
        a.sqrt(self.bits)
    }
    fn min(&self, a: &Interval, b: &Interval) -> Interval {
        a.min(b)
    }
    fn floor(&self, a: &Interval) -> Option<i64> {
        a.floor()?.low().numer().to_i64()
    }
    fn signs(&self, a: &Interval) -> Signs {
        a.signs()
    }
    fn magnitude(&self, a: &Interval) -> u64 {
        let of = |end: &Rational| end.numer().bits().abs_diff(end.denom().bits());
        of(a.low()).max(of(a.high()))
    }
    fn bytes(&self, a: &Interval) -> usize {
        a.bytes()
    }
}

/// Implements `Arithmetic` for a type by handing each operation to one of its fields.
#[macro_export]
macro_rules! delegate_arithmetic {
    ($field:tt: $inner:ty) => {
        type Scalar = <$inner as $crate::unroll::Arithmetic>::Scalar;

        fn number(&self, value: &pepcert_algebra::Rational) -> Self::Scalar {
            self.$field.number(value)
        }
        fn integer(&self, value: i64) -> Self::Scalar {
            self.$field.integer(value)
        }
        fn add(&self, a: &Self::Scalar, b: &Self::Scalar) -> Self::Scalar {
            self.$field.add(a, b)
        }
        fn mul(&self, a: &Self::Scalar, b: &Self::Scalar) -> Self::Scalar {
            self.$field.mul(a, b)
        }
        fn negate(&self, a: &Self::Scalar) -> Self::Scalar {
            self.$field.negate(a)
        }
        fn inverse(&self, a: &Self::Scalar) -> Option<Self::Scalar> {
            self.$field.inverse(a)
        }
        fn sqrt(&self, a: &Self::Scalar) -> Option<Self::Scalar> {
            self.$field.sqrt(a)
        }
        fn min(&self, a: &Self::Scalar, b: &Self::Scalar) -> Self::Scalar {
            self.$field.min(a, b)
        }
        fn floor(&self, a: &Self::Scalar) -> Option<i64> {
            <$inner as $crate::unroll::Arithmetic>::floor(&self.$field, a)
        }
        fn signs(&self, a: &Self::Scalar) -> pepcert_algebra::Signs {
            self.$field.signs(a)
        }
        fn magnitude(&self, a: &Self::Scalar) -> u64 {
            self.$field.magnitude(a)
        }
        fn bytes(&self, a: &Self::Scalar) -> usize {
            self.$field.bytes(a)
        }
    };
}

/// Computes the scalars in the arithmetic `A`, and passes over vectors and assumptions.
#[derive(Clone, Copy, Debug)]
pub struct Scalars<A>(pub A);

impl<A: Arithmetic> Arithmetic for Scalars<A> {
    delegate_arithmetic!(0: A);
}

impl<A: Arithmetic> Domain for Scalars<A> {
    type Vector = ();
    type Quantity = ();

    fn declare(&mut self, _: OracleId, _: &'static Class, _: &[A::Scalar]) -> Result<(), String> {
        Ok(())
    }
    fn free_point(&mut self, _: &Element) -> Result<(), String> {
        Ok(())
    }
    fn solution(&mut self, _: &Element, _: &[OracleId], _: bool) -> Result<(), String> {
        Ok(())
    }
    fn assume(&mut self, _: &Element, _: usize, _: Value<Self>, _: Signs) -> Result<(), Error> {
        Ok(())
    }
    fn assume_for_all(&mut self, _: &Claim) -> Result<(), String> {
        Ok(())
    }
    fn curve(&mut self) -> Result<(), String> {
        Ok(())
    }
    fn combine(&mut self, _: Vec<(A::Scalar, ())>) {}
    fn gradient(&mut self, _: OracleId, (): &()) -> Result<(), String> {
        Ok(())
    }
    fn proximal(&mut self, _: &[OracleId], _: &A::Scalar, (): &()) -> Result<(), String> {
        Ok(())
    }
    fn value(&mut self, _: OracleId, (): &()) -> Result<(), String> {
        Ok(())
    }
    fn inner(&mut self, (): &(), (): &()) {}
    fn total(&mut self, _: A::Scalar, _: Vec<(A::Scalar, ())>) {}
    fn least(&mut self, _: Vec<()>) -> Result<(), String> {
        Ok(())
    }
}
