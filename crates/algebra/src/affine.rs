//! Linear forms over the integers, for the ranges of indices.

use crate::Signs;
use crate::budget::{self, Reservation};
use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{One, Zero};
use std::collections::BTreeMap;
use std::ops::{Add, Neg, Sub};

/// `constant + sum of coefficient * variable`, in integer variables; no coefficient is zero.
#[derive(Clone, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Affine {
    coefficients: BTreeMap<u64, BigInt>,
    constant: BigInt,
    memory: Reservation,
}

impl Affine {
    fn new(coefficients: BTreeMap<u64, BigInt>, constant: BigInt) -> Affine {
        let numbers: usize = coefficients.values().chain([&constant]).map(|c| budget::bytes(c.bits())).sum();
        Affine {
            memory: Reservation::new(numbers + if coefficients.is_empty() { 0 } else { 450 }),
            coefficients,
            constant,
        }
    }

    /// The bits of its longest number.
    pub fn bits(&self) -> u64 {
        self.coefficients.values().fold(self.constant.bits(), |most, c| most.max(c.bits()))
    }

    pub fn constant(value: impl Into<BigInt>) -> Affine {
        Affine::new(BTreeMap::new(), value.into())
    }

    pub fn variable(id: u64) -> Affine {
        Affine::new(BTreeMap::from([(id, 1.into())]), BigInt::zero())
    }

    pub fn coefficients(&self) -> &BTreeMap<u64, BigInt> {
        &self.coefficients
    }

    pub fn coefficient(&self, id: u64) -> BigInt {
        self.coefficients.get(&id).cloned().unwrap_or_default()
    }

    pub fn offset(&self) -> &BigInt {
        &self.constant
    }

    pub fn as_constant(&self) -> Option<&BigInt> {
        self.coefficients.is_empty().then_some(&self.constant)
    }

    pub fn shifted(mut self, by: i32) -> Affine {
        self.constant += by;
        self
    }

    pub fn scaled(&self, factor: &BigInt) -> Affine {
        let terms = self.coefficients.iter().filter(|_| !factor.is_zero());
        budget::charge_product(self.bits() * (1 + self.coefficients.len() as u64), factor.bits());
        Affine::new(terms.map(|(id, c)| (*id, c * factor)).collect(), &self.constant * factor)
    }

    /// Replaces all the given variables at once.
    pub fn substitute(&self, values: &BTreeMap<u64, Affine>) -> Affine {
        self.coefficients.iter().fold(Affine::constant(self.constant.clone()), |sum, (id, coefficient)| {
            sum + values.get(id).cloned().unwrap_or_else(|| Affine::variable(*id)).scaled(coefficient)
        })
    }

    /// The form that is at least zero exactly where this one is not.
    pub fn complement(&self) -> Affine {
        (-self.clone()).shifted(-1)
    }

    /// Forms that are all at least zero exactly where this one has these signs. For `!=` there are none.
    pub fn constraints(self, signs: Signs) -> Option<Vec<Affine>> {
        match signs {
            Signs::NONNEGATIVE => Some(vec![self]),
            Signs::POSITIVE => Some(vec![self.shifted(-1)]),
            Signs::NONPOSITIVE | Signs::NEGATIVE => (-self).constraints(-signs),
            Signs::ZERO => Some(vec![-self.clone(), self]),
            _ => None,
        }
    }

    /// The same integer solutions of `self >= 0`, with coprime coefficients.
    pub fn tightened(mut self) -> Affine {
        if self.coefficients.values().any(|c| c.magnitude().is_one()) {
            return self;
        }
        self.coefficients.values().for_each(|c| budget::charge_gcd(c.bits()));
        let divisor = self.coefficients.values().fold(BigInt::zero(), |gcd, c| gcd.gcd(c));
        budget::charge_product(self.constant.bits(), divisor.bits());
        if !divisor.is_zero() {
            self.coefficients.values_mut().for_each(|c| *c /= &divisor);
            self.constant = self.constant.div_floor(&divisor);
        }
        self
    }
}

impl Add for Affine {
    type Output = Affine;
    fn add(mut self, other: Affine) -> Affine {
        for (id, coefficient) in other.coefficients {
            *self.coefficients.entry(id).or_default() += coefficient;
        }
        if self.coefficients.values().any(Zero::is_zero) {
            self.coefficients.retain(|_, coefficient| !coefficient.is_zero());
        }
        Affine::new(self.coefficients, self.constant + other.constant)
    }
}

impl Neg for Affine {
    type Output = Affine;
    fn neg(mut self) -> Affine {
        budget::charge(10 * (1 + self.coefficients.len()));
        self.coefficients.values_mut().chain([&mut self.constant]).for_each(|c| *c = -std::mem::take(c));
        self
    }
}

impl Sub for Affine {
    type Output = Affine;
    fn sub(self, other: Affine) -> Affine {
        self.add(-other)
    }
}

/// The integer points at which each listed form is at least zero.
#[derive(Clone, Debug, Default)]
pub struct Region(pub Vec<Affine>);

impl Region {
    pub fn and(&self, forms: impl IntoIterator<Item = Affine>) -> Region {
        Region(self.0.iter().cloned().chain(forms).collect())
    }
}
