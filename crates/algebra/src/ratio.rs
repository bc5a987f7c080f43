//! Quotients of polynomials, and arithmetic modulo relations such as `s^2 = r`.
//!
//! A denominator is a list of factors, so that no polynomial gcd is needed. It is the caller who shows each factor
//! nonzero before it divides. Every operation keeps the real value wherever the factors are nonzero and the rules hold.

use crate::rational::product;
use crate::{Monomial, Poly, Rational, Symbol, TooLarge, budget, integer, work};
use num_traits::{One, Zero};
use std::collections::BTreeMap;

const MAX_REWRITES: usize = 500;
const MAX_EXPONENT: u32 = 1_000;
const MAX_SCALE_BITS: u64 = 200_000;

/// `scale * numerator / product of factor^exponent`; each polynomial is primitive with a positive leading term.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Ratio {
    scale: Rational,
    numerator: Poly,
    denominator: BTreeMap<Poly, u32>,
}

impl From<Rational> for Ratio {
    fn from(scale: Rational) -> Ratio {
        Ratio { scale, numerator: Poly::constant(1), denominator: BTreeMap::new() }
    }
}

impl From<Poly> for Ratio {
    fn from(poly: Poly) -> Ratio {
        let (content, numerator) = poly.split_content();
        Ratio { scale: integer(content), numerator, denominator: BTreeMap::new() }
    }
}

impl Ratio {
    pub fn integer(value: i64) -> Ratio {
        integer(value).into()
    }

    pub fn scale(&self) -> &Rational {
        &self.scale
    }

    pub fn numerator(&self) -> &Poly {
        &self.numerator
    }

    pub fn denominator(&self) -> &BTreeMap<Poly, u32> {
        &self.denominator
    }

    pub fn is_zero(&self) -> bool {
        self.scale.is_zero()
    }

    pub fn as_rational(&self) -> Option<&Rational> {
        (self.numerator.is_constant() && self.denominator.is_empty()).then_some(&self.scale)
    }

    pub fn negated(&self) -> Ratio {
        Ratio { scale: -&self.scale, ..self.clone() }
    }

    /// The numerator as a product of symbols and one further factor.
    pub fn numerator_factors(&self) -> BTreeMap<Poly, u32> {
        let (monomial, rest) = self.numerator.split_monomial();
        let symbols = monomial.powers().map(|(symbol, degree)| (Poly::symbol(symbol), u32::from(degree)));
        symbols.chain((!rest.is_constant()).then_some((rest, 1))).collect()
    }

    /// Divides the numerator by each factor of the denominator that goes into it.
    fn cancelled(mut self) -> Ratio {
        if self.is_zero() {
            return Ratio::integer(0);
        }
        cancel(&mut self.numerator, &mut self.denominator);
        self
    }

    fn checked(self) -> Result<Ratio, TooLarge> {
        let large = self.scale.numer().bits() + self.scale.denom().bits() > MAX_SCALE_BITS;
        if large || self.denominator.values().any(|&exponent| exponent > MAX_EXPONENT) {
            return Err(TooLarge("the size of a number"));
        }
        Ok(self)
    }

    /// The sum. Reduced terms have a reduced sum unless their denominators differ.
    fn plus(&self, other: &Ratio) -> Result<Ratio, TooLarge> {
        if self.is_zero() || other.is_zero() {
            return Ok(if self.is_zero() { other } else { self }.clone());
        }
        let mut denominator = self.denominator.clone();
        for (factor, &exponent) in &other.denominator {
            let highest = denominator.entry(factor.clone()).or_default();
            *highest = exponent.max(*highest);
        }
        let lift = |a: &Ratio, b: &Ratio| {
            denominator.iter().try_fold(
                a.numerator.scaled(&(a.scale.numer() * b.scale.denom())),
                |poly, (factor, e)| {
                    (a.denominator.get(factor).copied().unwrap_or(0)..*e).try_fold(poly, |poly, _| poly.times(factor))
                },
            )
        };
        let (content, numerator) = (lift(self, other)? + lift(other, self)?).split_content();
        budget::charge_gcd(content.bits() + self.scale.denom().bits() + other.scale.denom().bits());
        let common = self.scale.denom() * other.scale.denom();
        let scale = if common.is_one() { integer(content) } else { Rational::new(content, common) };
        Ratio { scale, numerator, denominator }.cancelled().checked()
    }

    /// The product. By Gauss's lemma, that of two primitive polynomials is primitive.
    fn times(&self, other: &Ratio) -> Result<Ratio, TooLarge> {
        if self.is_zero() || other.is_zero() {
            return Ok(Ratio::integer(0));
        }
        let scale = product(&self.scale, &other.scale);
        if self.denominator.is_empty() && other.denominator.is_empty() {
            return Ratio { scale, numerator: self.numerator.times(&other.numerator)?, denominator: BTreeMap::new() }
                .checked();
        }
        let (mut a, mut b) = (self.clone(), other.clone());
        cancel(&mut a.numerator, &mut b.denominator);
        cancel(&mut b.numerator, &mut a.denominator);
        for (factor, exponent) in b.denominator {
            *a.denominator.entry(factor).or_default() += exponent;
        }
        Ratio { scale, numerator: a.numerator.times(&b.numerator)?, ..a }.checked()
    }
}

fn cancel(numerator: &mut Poly, denominator: &mut BTreeMap<Poly, u32>) {
    denominator.retain(|factor, exponent| {
        while *exponent > 0
            && let Some(quotient) = numerator.divided_by(factor)
        {
            *numerator = quotient;
            *exponent -= 1;
        }
        *exponent > 0
    });
}

/// The relation `symbol^degree = value`, used from left to right.
#[derive(Clone, Debug)]
pub struct Rule {
    pub symbol: Symbol,
    pub degree: u8,
    pub value: Ratio,
}

/// Arithmetic that applies its rules to every numerator.
#[derive(Clone, Debug, Default)]
pub struct Ring {
    pub rules: Vec<Rule>,
}

impl Ring {
    pub fn add(&self, a: &Ratio, b: &Ratio) -> Result<Ratio, TooLarge> {
        work::spend(a.numerator.terms().len() + b.numerator.terms().len())?;
        self.reduce(a.plus(b)?)
    }

    pub fn sub(&self, a: &Ratio, b: &Ratio) -> Result<Ratio, TooLarge> {
        self.add(a, &b.negated())
    }

    pub fn mul(&self, a: &Ratio, b: &Ratio) -> Result<Ratio, TooLarge> {
        self.reduce(a.times(b)?)
    }

    pub fn pow(&self, base: &Ratio, exponent: u32) -> Result<Ratio, TooLarge> {
        if exponent > MAX_EXPONENT {
            return Err(TooLarge("an exponent"));
        }
        (0..exponent).try_fold(Ratio::integer(1), |power, _| self.mul(&power, base))
    }

    /// `1/a`, for an `a` whose `numerator_factors` the caller has shown nonzero.
    pub fn inverse(&self, a: &Ratio) -> Result<Ratio, TooLarge> {
        if a.is_zero() {
            return Err(TooLarge("division by zero"));
        }
        let numerator = a.denominator.iter().try_fold(Poly::constant(1), |p, (factor, &e)| p.times(&factor.pow(e)?))?;
        self.reduce(Ratio { scale: a.scale.recip(), numerator, denominator: a.numerator_factors() }.cancelled())
    }

    /// Applies the rules until none fits.
    pub fn reduce(&self, mut ratio: Ratio) -> Result<Ratio, TooLarge> {
        if self.rules.is_empty() {
            return Ok(ratio);
        }
        for _ in 0..MAX_REWRITES {
            budget::charge(2 * self.rules.len());
            let degrees = ratio.numerator.degrees();
            let Some(rule) = self.rules.iter().rev().find(|rule| degrees.degree(rule.symbol) >= rule.degree) else {
                return Ok(ratio);
            };
            // Horner's scheme in symbol^degree.
            let mut sum = Ratio::integer(0);
            for chunk in ratio.numerator.coefficients(rule.symbol).chunks(usize::from(rule.degree.max(1))).rev() {
                let mut low = Poly::default();
                for (power, coefficient) in (0..=u8::MAX).zip(chunk) {
                    low = low + coefficient.times(&Poly::monomial(Monomial::ONE.with(rule.symbol, power)))?;
                }
                sum = sum.times(&rule.value)?.plus(&low.into())?;
            }
            ratio = sum.times(&Ratio { numerator: Poly::constant(1), ..ratio })?;
        }
        Err(TooLarge("the number of rewrites"))
    }
}
