//! Linear arithmetic over the integers, for the ranges of indices.

use crate::budget::{self, Held};
use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{Signed, Zero};
use std::collections::{BTreeMap, BTreeSet};
use std::ops::{Add, Neg, Sub};

/// Past this many constraints or cases a question is answered "not shown".
const MAX_CONSTRAINTS: usize = 2_000;

/// `constant + sum of coefficient * variable`, in integer variables; no coefficient is zero.
#[derive(Clone, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Affine {
    coefficients: BTreeMap<u64, BigInt>,
    constant: BigInt,
    memory: Held,
}

impl Affine {
    fn new(coefficients: BTreeMap<u64, BigInt>, constant: BigInt) -> Affine {
        let numbers: usize = coefficients.values().chain([&constant]).map(|c| budget::bytes(c.bits())).sum();
        Affine { memory: Held::new(numbers + if coefficients.is_empty() { 0 } else { 450 }), coefficients, constant }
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

    /// The same integer solutions of `self >= 0`, with coprime coefficients.
    fn tightened(mut self) -> Affine {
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
        self.coefficients.retain(|_, coefficient| !coefficient.is_zero());
        Affine::new(self.coefficients, self.constant + other.constant)
    }
}

impl Neg for Affine {
    type Output = Affine;
    fn neg(self) -> Affine {
        self.scaled(&BigInt::from(-1))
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

    /// True only if there is no integer point: Fourier-Motzkin elimination, rounding each constraint.
    pub fn is_empty(&self) -> bool {
        let mut forms: BTreeSet<Affine> = self.0.iter().cloned().map(Affine::tightened).collect();
        loop {
            budget::charge(200 * forms.len());
            if forms.iter().any(|form| form.as_constant().is_some_and(Signed::is_negative)) {
                return true;
            }
            let Some(id) = forms.iter().filter_map(|form| form.coefficients.keys().next_back()).max().copied() else {
                return false;
            };
            let (bounds, rest): (BTreeSet<_>, _) = forms.into_iter().partition(|f| f.coefficients.contains_key(&id));
            let (lower, upper): (Vec<_>, Vec<_>) = bounds.iter().partition(|form| form.coefficients[&id].is_positive());
            forms = rest;
            if forms.len() + lower.len() * upper.len() > MAX_CONSTRAINTS {
                return false;
            }
            for a in &lower {
                let joined = |b: &&Affine| a.scaled(&-&b.coefficients[&id]) + b.scaled(&a.coefficients[&id]);
                forms.extend(upper.iter().map(joined).map(Affine::tightened));
            }
        }
    }

    /// True only if `form >= 0` throughout.
    pub fn implies(&self, form: &Affine) -> bool {
        budget::charge(20 * self.0.len());
        form.as_constant().is_some_and(|value| !value.is_negative())
            || self.0.contains(form)
            || self.and([(-form.clone()).shifted(-1)]).is_empty()
    }

    pub fn is_within(&self, other: &Region) -> bool {
        other.0.iter().all(|form| self.implies(form))
    }

    /// True only if every point lies in one of the parts.
    pub fn is_covered_by(&self, parts: &[Region]) -> bool {
        if parts.iter().any(|part| self.is_within(part)) {
            return true;
        }
        let mut uncovered = vec![self.clone()];
        for part in parts {
            let mut outside = Vec::new();
            for mut piece in uncovered {
                for form in &part.0 {
                    outside.extend(Some(piece.and([(-form.clone()).shifted(-1)])).filter(|rest| !rest.is_empty()));
                    piece.0.push(form.clone());
                }
            }
            if outside.len() > MAX_CONSTRAINTS {
                return false;
            }
            uncovered = outside;
        }
        uncovered.iter().all(Region::is_empty)
    }
}
