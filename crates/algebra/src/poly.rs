//! Polynomials with integer coefficients.

use crate::budget::{self, Reservation};
use crate::{Signs, TooLarge, work};
use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{One, Signed, Zero};
use std::collections::BTreeMap;
use std::ops::{Add, Neg, Sub};

/// A real unknown, numbered from 0 up to `MAX_SYMBOLS`.
pub type Symbol = usize;

pub const MAX_SYMBOLS: usize = 64;
const MAX_TERM_PRODUCTS: usize = 4_000_000;
const MAX_COEFFICIENT_BITS: u64 = 200_000;
const MAX_PRODUCT_BITS: u64 = 4_000_000_000;

/// The exponent of each symbol, ordered lexicographically.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Monomial([u8; MAX_SYMBOLS]);

impl Monomial {
    pub const ONE: Monomial = Monomial([0; MAX_SYMBOLS]);

    pub fn degree(&self, symbol: Symbol) -> u8 {
        self.0[symbol]
    }

    pub fn with(mut self, symbol: Symbol, degree: u8) -> Monomial {
        self.0[symbol] = degree;
        self
    }

    /// The symbols that occur, with their exponents.
    pub fn powers(&self) -> impl Iterator<Item = (Symbol, u8)> + '_ {
        // Most of the high symbols are not in use.
        let unused = self.0.as_chunks::<8>().0.iter().rev().take_while(|chunk| **chunk == [0; 8]).count();
        self.0[..MAX_SYMBOLS - 8 * unused].iter().copied().enumerate().filter(|&(_, degree)| degree > 0)
    }

    fn zip(&self, other: &Monomial, combine: impl Fn(u8, u8) -> u8) -> Monomial {
        Monomial(std::array::from_fn(|i| combine(self.0[i], other.0[i])))
    }

    fn times(&self, other: &Monomial) -> Option<Monomial> {
        let sum = self.zip(other, u8::wrapping_add);
        (sum == self.zip(other, u8::saturating_add)).then_some(sum)
    }

    fn over(&self, other: &Monomial) -> Option<Monomial> {
        let difference = self.zip(other, u8::wrapping_sub);
        (difference == self.zip(other, u8::saturating_sub)).then_some(difference)
    }
}

/// Terms in increasing order of monomial, with no zero coefficient: equal polynomials are equal values.
#[derive(Clone, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Poly(Vec<(Monomial, BigInt)>, Reservation);

impl Poly {
    fn new(mut terms: Vec<(Monomial, BigInt)>) -> Poly {
        terms.shrink_to(2 * terms.len());
        let memory = Reservation::new(terms.iter().map(|term| 100 + budget::bytes(term.1.bits())).sum());
        Poly(terms, memory)
    }

    pub fn constant(value: impl Into<BigInt>) -> Poly {
        let value = value.into();
        Poly::new(if value.is_zero() { Vec::new() } else { vec![(Monomial::ONE, value)] })
    }

    pub fn symbol(symbol: Symbol) -> Poly {
        Poly::monomial(Monomial::ONE.with(symbol, 1))
    }

    pub fn monomial(monomial: Monomial) -> Poly {
        Poly::new(vec![(monomial, BigInt::one())])
    }

    pub fn from_terms(mut terms: Vec<(Monomial, BigInt)>) -> Poly {
        terms.sort_by_key(|term| term.0);
        terms.dedup_by(|next, kept| {
            let alike = next.0 == kept.0;
            if alike {
                kept.1 += &next.1;
            }
            alike
        });
        terms.retain(|term| !term.1.is_zero());
        Poly::new(terms)
    }

    pub fn terms(&self) -> &[(Monomial, BigInt)] {
        &self.0
    }

    pub fn is_zero(&self) -> bool {
        self.0.is_empty()
    }

    pub fn is_constant(&self) -> bool {
        self.0.last().is_none_or(|term| term.0 == Monomial::ONE)
    }

    fn is_one(&self) -> bool {
        matches!(&self.0[..], [(Monomial::ONE, coefficient)] if coefficient.is_one())
    }

    /// The highest exponent of each symbol.
    pub fn degrees(&self) -> Monomial {
        budget::charge(10 + 10 * self.0.len());
        self.0.iter().fold(Monomial::ONE, |highest, term| highest.zip(&term.0, u8::max))
    }

    /// The signs that follow from those of its symbols, term by term.
    pub fn signs(&self, of_symbol: impl Fn(Symbol) -> Signs) -> Signs {
        let symbols: Vec<_> = self.degrees().powers().map(|(symbol, _)| (symbol, of_symbol(symbol))).collect();
        self.0.iter().fold(Signs::ZERO, |sum, (monomial, coefficient)| {
            let powers = symbols.iter().map(|(symbol, signs)| signs.pow(monomial.degree(*symbol).into()));
            sum + powers.fold(Signs::of(coefficient.cmp(&BigInt::zero())), |product, signs| product * signs)
        })
    }

    /// The largest monomial that divides every term, and the quotient.
    pub fn split_monomial(&self) -> (Monomial, Poly) {
        let common = self.0.iter().map(|term| term.0).reduce(|a, b| a.zip(&b, u8::min)).unwrap_or(Monomial::ONE);
        (common, Poly::new(self.0.iter().map(|(m, c)| (m.zip(&common, |a, b| a - b), c.clone())).collect()))
    }

    /// `(c, p)` with `self = c * p`, the coefficients of p coprime and the leading one positive. Zero gives `(0, 1)`.
    pub fn split_content(mut self) -> (BigInt, Poly) {
        let Some(leading) = self.0.last() else { return (BigInt::zero(), Poly::constant(1)) };
        let mut content = leading.1.abs();
        for (_, coefficient) in &self.0 {
            if content.is_one() {
                break;
            }
            budget::charge_product(coefficient.bits(), content.bits());
            budget::charge_gcd(content.bits());
            content = (coefficient % &content).gcd(&content);
        }
        content *= leading.1.signum();
        if !content.is_one() {
            self.0.iter_mut().for_each(|term| term.1 /= &content);
        }
        (content, self)
    }

    /// The coefficients of `symbol^0, symbol^1, ...`.
    pub fn coefficients(&self, symbol: Symbol) -> Vec<Poly> {
        let mut parts = vec![Vec::new(); usize::from(self.degrees().degree(symbol)) + 1];
        for (monomial, coefficient) in &self.0 {
            parts[usize::from(monomial.degree(symbol))].push((monomial.with(symbol, 0), coefficient.clone()));
        }
        parts.into_iter().map(Poly::new).collect()
    }

    pub fn scaled(&self, factor: &BigInt) -> Poly {
        if factor.is_one() {
            return self.clone();
        }
        self.0.iter().for_each(|term| budget::charge_product(term.1.bits(), factor.bits()));
        let _room = Reservation::new(self.0.len() * budget::bytes(factor.bits()));
        Poly::new(self.0.iter().filter(|_| !factor.is_zero()).map(|(m, c)| (*m, c * factor)).collect())
    }

    pub fn times(&self, other: &Poly) -> Result<Poly, TooLarge> {
        let bits = |poly: &Poly| poly.0.iter().map(|term| term.1.bits()).max().unwrap_or(0);
        let (count, bits) = (self.0.len() * other.0.len(), bits(self) + bits(other));
        if count > MAX_TERM_PRODUCTS || bits > MAX_COEFFICIENT_BITS || count as u64 * bits > MAX_PRODUCT_BITS {
            return Err(TooLarge("the size of a polynomial"));
        }
        work::spend(count * (1 + bits as usize / 256).pow(2))?;
        if let Some((_, other)) = [(self, other), (other, self)].into_iter().find(|pair| pair.0.is_one()) {
            return Ok(other.clone());
        }
        let _room = Reservation::new(count * (100 + budget::bytes(bits)));
        let mut terms = Vec::with_capacity(count);
        for (m, c) in &self.0 {
            for (n, d) in &other.0 {
                terms.push((m.times(n).ok_or(TooLarge("the degree of a polynomial"))?, c * d));
            }
        }
        Ok(Poly::from_terms(terms))
    }

    pub fn pow(&self, exponent: u32) -> Result<Poly, TooLarge> {
        (0..exponent).try_fold(Poly::constant(1), |power, _| power.times(self))
    }

    /// The quotient, if the division leaves no remainder.
    pub fn divided_by(&self, divisor: &Poly) -> Option<Poly> {
        budget::charge(20);
        let ((leading, leading_coefficient), lower) = divisor.0.split_last()?;
        let Some(lowest) = self.0.first() else { return Some(Poly::default()) };
        lowest.0.over(&divisor.0[0].0)?;
        let room = self.degrees().over(&divisor.degrees())?;
        work::spend(self.0.len()).ok()?;
        let mut remainder: BTreeMap<Monomial, BigInt> = self.0.iter().cloned().collect();
        let (mut quotient, mut memory) = (Vec::new(), Vec::new());
        while let Some((monomial, coefficient)) = remainder.pop_last() {
            if coefficient.is_zero() {
                continue;
            }
            let monomial = monomial.over(leading)?;
            room.over(&monomial)?;
            budget::charge_product(coefficient.bits(), leading_coefficient.bits());
            let (coefficient, rest) = coefficient.div_rem(leading_coefficient);
            if !rest.is_zero() || quotient.len() * divisor.0.len() > MAX_TERM_PRODUCTS {
                return None;
            }
            work::spend(lower.len()).ok()?;
            // The coefficients of a division that fails may grow at every step.
            memory.push(Reservation::new(divisor.0.len() * (coefficient.bits() as usize / 8)));
            for (m, c) in lower {
                budget::charge_product(c.bits(), coefficient.bits());
                *remainder.entry(m.times(&monomial)?).or_default() -= c * &coefficient;
            }
            quotient.push((monomial, coefficient));
        }
        quotient.reverse();
        Some(Poly::new(quotient))
    }
}

impl Add for Poly {
    type Output = Poly;
    fn add(mut self, other: Poly) -> Poly {
        self.0.extend(other.0);
        Poly::from_terms(self.0)
    }
}

impl Neg for Poly {
    type Output = Poly;
    fn neg(self) -> Poly {
        Poly(self.0.into_iter().map(|(m, c)| (m, -c)).collect(), self.1)
    }
}

impl Sub for Poly {
    type Output = Poly;
    fn sub(self, other: Poly) -> Poly {
        self.add(-other)
    }
}
