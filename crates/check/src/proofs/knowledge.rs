//! The signs that are evident from what is known, with no search.

use super::context::{Atom, Context, Value};
use super::evaluate::{is_scalar, natural, number};
use super::fault::{Fault, Result};
use num_traits::Zero;
use pepcert_algebra::{Affine, BigInt, Poly, Ratio, Signs, budget, integer};
use pepcert_method::{Condition, Expr, Kind};
use std::rc::Rc;

impl Context<'_> {
    /// The table of signs.
    pub fn known(&self) -> impl Iterator<Item = (&Poly, Signs)> {
        self.known_polys.iter().map(|(poly, signs)| (&**poly, *signs))
    }

    fn recorded(&self, poly: &Poly) -> Signs {
        self.known_polys.get(poly).copied().unwrap_or(Signs::ANY)
    }

    /// From the table, from the signs of its terms, and from the premises on indices.
    fn plain_signs(&self, poly: &Poly) -> Signs {
        let symbols: Vec<_> = poly.degrees().powers().map(|(s, _)| (s, self.recorded(&Poly::symbol(s)))).collect();
        let by_terms = poly.terms().iter().fold(Signs::ZERO, |sum, (monomial, coefficient)| {
            let powers = symbols.iter().map(|(symbol, signs)| signs.pow(monomial.degree(*symbol).into()));
            sum + powers.fold(Signs::of(coefficient.cmp(&BigInt::zero())), |product, signs| product * signs)
        });
        self.recorded(poly) & by_terms & self.index_form(poly).map_or(Signs::ANY, |form| self.index_signs(form))
    }

    fn index_form(&self, poly: &Poly) -> Option<Affine> {
        poly.terms().iter().try_fold(Affine::default(), |sum, (monomial, coefficient)| {
            let term = match monomial.powers().collect::<Vec<_>>()[..] {
                [] => Affine::constant(1),
                [(symbol, 1)] => self.symbols[symbol].affine()?,
                _ => return None,
            };
            Some(sum + term.scaled(coefficient))
        })
    }

    fn index_signs(&self, form: Affine) -> Signs {
        let from_below = |form: Affine| match self.region.implies(&form) {
            true if self.region.implies(&form.shifted(-1)) => Signs::POSITIVE,
            true => Signs::NONNEGATIVE,
            false => Signs::ANY,
        };
        from_below(form.clone()) & -from_below(-form)
    }

    /// A primitive polynomial as a product of symbols, of polynomials in the table, and of what is left.
    pub fn factors(&self, poly: &Poly) -> Vec<(Poly, u32)> {
        let (monomial, mut rest) = poly.split_monomial();
        let mut factors: Vec<_> = monomial.powers().map(|(symbol, e)| (Poly::symbol(symbol), u32::from(e))).collect();
        let mut divisors: Vec<_> = self.known_polys.keys().filter(|known| known.terms().len() > 1).collect();
        budget::charge(30 * self.known_polys.len());
        divisors.sort_by_key(|divisor| divisor.terms().len());
        for divisor in divisors {
            let mut exponent = 0;
            while let Some(quotient) = rest.divided_by(divisor) {
                (rest, exponent) = (quotient, exponent + 1);
            }
            factors.extend((exponent > 0).then(|| (Poly::clone(divisor), exponent)));
        }
        factors.extend((!rest.is_constant()).then_some((rest, 1)));
        factors
    }

    fn poly_signs(&self, poly: &Poly) -> Signs {
        let plain = self.plain_signs(poly);
        if plain.is_decided() {
            return plain;
        }
        let factors = self.factors(poly).into_iter();
        plain & factors.fold(Signs::POSITIVE, |product, (factor, e)| product * self.plain_signs(&factor).pow(e))
    }

    /// Those of `ratio / numerator`, which is never zero unless the ratio is.
    fn cofactor_signs(&self, ratio: &Ratio) -> Signs {
        let factors = ratio.denominator().iter().map(|(factor, &e)| (self.poly_signs(factor) & Signs::NONZERO).pow(e));
        factors.fold(Signs::of(ratio.scale().cmp(&integer(0))), |product, signs| product * signs)
    }

    pub fn ratio_signs(&self, ratio: &Ratio) -> Signs {
        self.cofactor_signs(ratio) * self.poly_signs(ratio.numerator())
    }

    /// The evident signs of a number.
    pub fn signs(&self, value: &Value) -> Result<Signs> {
        let mut signs = value.terms().fold(Signs::ZERO, |sum, (atom, coefficient)| {
            sum + match atom {
                _ if sum == Signs::ANY => Signs::ANY,
                Atom::One => self.ratio_signs(coefficient),
                Atom::Inner(a, b) if a == b => self.ratio_signs(coefficient) * Signs::NONNEGATIVE,
                _ => Signs::ANY,
            }
        });
        let negated = value.negated();
        budget::charge(20 * self.known_values.len() * (1 + value.terms().count()));
        for (known, known_signs) in self.known_values.iter().map(|entry| (&entry.0, entry.1)) {
            for (candidate, its_signs) in [(value, known_signs), (&negated, -known_signs)] {
                if candidate == known || (!is_scalar(value) && candidate.equals(&self.ring, known)?) {
                    signs = signs & its_signs;
                }
            }
        }
        Ok(signs)
    }

    /// The value of a number, and the signs that are evident from it or from the way it is written.
    pub fn signed(&mut self, expr: &Expr) -> Result<(Value, Signs)> {
        let operands = &expr.operands;
        let (value, written) = match &expr.kind {
            Kind::Product => {
                let factors = operands.iter().map(|factor| self.signed(factor)).collect::<Result<Vec<_>>>()?;
                let signs = factors.iter().fold(Signs::POSITIVE, |product, factor| product * factor.1);
                (self.product(factors.into_iter().map(|factor| factor.0).collect(), expr)?, signs)
            }
            Kind::Negation => self.signed(&operands[0]).map(|(value, signs)| (value.negated(), -signs))?,
            Kind::Power if let Some(exponent) = natural(&operands[1]) => {
                let (base, signs) = self.signed(&operands[0])?;
                (number(self.ring.pow(&base.coefficient(Atom::One), exponent)?), signs.pow(exponent))
            }
            Kind::Inverse => (self.evaluate(expr)?, self.signed(&operands[0])?.1 & Signs::NONZERO),
            Kind::NormSquared => (self.evaluate(expr)?, Signs::NONNEGATIVE),
            _ => (self.evaluate(expr)?, Signs::ANY),
        };
        let signs = if written.is_decided() && value.coefficient(Atom::One).numerator().terms().len() > 1 {
            written
        } else {
            written & self.signs(&value)?
        };
        Ok((value, signs))
    }

    /// Records signs that a number is known to have.
    pub(super) fn learn(&mut self, value: &Value, signs: Signs) -> Result<()> {
        self.contradictory |= self.signs(value)? & signs == Signs::NONE;
        let ratio = value.coefficient(Atom::One);
        if !is_scalar(value) || !self.cofactor_signs(&ratio).is_decided() {
            self.known_values.push(Rc::new((value.clone(), signs)));
        }
        if is_scalar(value) && !ratio.is_zero() {
            let signs = signs * self.cofactor_signs(&ratio);
            self.record(ratio.numerator(), signs);
            let (monomial, rest) = ratio.numerator().split_monomial();
            let divided = self.plain_signs(&Poly::monomial(monomial));
            if divided.implies(Signs::NONZERO) {
                self.record(&rest, signs * divided);
            }
        }
        Ok(())
    }

    fn record(&mut self, poly: &Poly, signs: Signs) {
        if !poly.is_constant() {
            self.known_polys.insert(Rc::new(poly.clone()), self.recorded(poly) & signs);
        }
    }

    /// Takes a condition as known, and returns its slack.
    pub(super) fn assume(&mut self, condition: &Condition) -> Result<(Value, Signs)> {
        let (slack, signs) = self.slack(condition)?;
        self.learn(&slack, signs).map(|()| (slack, signs))
    }

    pub(super) fn require_signs(&self, expr: &Expr, value: Value, needed: Signs, role: &'static str) -> Result<Signs> {
        match self.signs(&value)? {
            signs if signs.implies(needed) => Ok(signs),
            _ => Err(Fault::Sign { expr: expr.clone(), value, needed, role }),
        }
    }

    /// The condition must be evident.
    pub fn require(&mut self, condition: &Condition, role: &'static str) -> Result<()> {
        if !self.implies(condition) {
            let (slack, needed) = self.slack(condition)?;
            self.require_signs(&condition.slack().0, slack, needed, role)?;
        }
        Ok(())
    }
}
