//! Clears square roots from a denominator: `1/(a + b s) = (a - b s)/(a^2 - b^2 s^2)`.
//!
//! The conjugate may vanish where `a + b s` does not, as `1 - sqrt(q)` does at `q = 1`. So a root is cleared only if
//! that brings no new divisor.

use crate::Express;
use crate::gcd::quotient;
use pepcert_algebra::{Poly, Ratio, Symbol};

/// Each root may double the number of terms.
const MAX_ROOTS: usize = 3;

impl Express<'_> {
    /// The last symbol s in the polynomial that has a rule `s^2 = r`.
    fn last_root(&self, poly: &Poly) -> Option<Symbol> {
        let degrees = poly.degrees();
        let roots = self.ring.rules.iter().filter(|rule| {
            rule.degree == 2
                && degrees.degree(rule.symbol) == 1
                && rule.value.numerator().degrees().degree(rule.symbol) == 0
        });
        roots.map(|rule| rule.symbol).next_back()
    }

    /// `1/divisor` with no root below, if each factor that it has there is among `others`.
    fn reciprocal(&self, divisor: &Poly, others: &[&Poly]) -> Option<Ratio> {
        let ring = self.ring;
        let mut conjugates = Ratio::integer(1);
        let mut norm = Ratio::from(divisor.clone());
        for _ in 0..MAX_ROOTS {
            let Some(root) = self.last_root(norm.numerator()) else { break };
            let a = norm.numerator().coefficients(root).swap_remove(0);
            let conjugate = Ratio::from(a.clone() + a - norm.numerator().clone());
            conjugates = ring.mul(&conjugates, &conjugate).ok()?;
            norm = ring.mul(&norm, &conjugate).ok()?;
        }
        if norm.is_zero() || self.last_root(norm.numerator()).is_some() {
            return None;
        }
        let mut rest = norm.numerator().clone();
        let mut below = Vec::new();
        for &other in others {
            while let Some(smaller) = rest.divided_by(other) {
                below.push((other.clone(), 1));
                rest = smaller;
            }
        }
        if !rest.is_constant() {
            return None;
        }
        let mut above = ring.mul(&conjugates, &norm.scale().recip().into()).ok()?;
        for (factor, &exponent) in norm.denominator() {
            above = ring.mul(&above, &factor.pow(exponent).ok()?.into()).ok()?;
        }
        quotient(ring, &above, below).ok()
    }

    /// `1/divisor`, if the roots can be cleared from all of it, or from some factors while the rest is known nonzero.
    fn cleared(&self, divisor: &Poly, others: &[&Poly]) -> Option<Ratio> {
        self.last_root(divisor)?;
        if let Some(reciprocal) = self.reciprocal(divisor, others) {
            return Some(reciprocal);
        }
        let mut product = Ratio::integer(1);
        for (part, exponent) in self.factors(divisor) {
            let reciprocal = match self.reciprocal(&part, others) {
                Some(reciprocal) => reciprocal,
                None if self.last_root(&part).is_none() && self.is_nonzero(&part) => {
                    self.ring.inverse(&part.into()).ok()?
                }
                None => return None,
            };
            product = self.ring.mul(&product, &self.ring.pow(&reciprocal, exponent).ok()?).ok()?;
        }
        Some(product)
    }

    /// The same value, with the roots cleared from its denominator as far as that is safe.
    pub fn without_roots(&self, ratio: &Ratio) -> Ratio {
        self.with_fewer_roots(ratio).unwrap_or_else(|| ratio.clone())
    }

    /// `None` if there is no root to clear.
    fn with_fewer_roots(&self, ratio: &Ratio) -> Option<Ratio> {
        let ring = self.ring;
        let others: Vec<&Poly> = ratio.denominator().keys().filter(|other| self.last_root(other).is_none()).collect();
        let mut reciprocals = Vec::new();
        let mut kept = Vec::new();
        for (divisor, &exponent) in ratio.denominator() {
            match self.cleared(divisor, &others) {
                Some(reciprocal) => reciprocals.push(ring.pow(&reciprocal, exponent).ok()?),
                None => kept.push((divisor.clone(), exponent)),
            }
        }
        if reciprocals.is_empty() {
            return None;
        }
        let mut result = ring.mul(&ratio.scale().clone().into(), &ratio.numerator().clone().into()).ok()?;
        for reciprocal in &reciprocals {
            result = ring.mul(&result, reciprocal).ok()?;
        }
        for (divisor, exponent) in kept {
            result = ring.mul(&result, &ring.pow(&ring.inverse(&divisor.into()).ok()?, exponent).ok()?).ok()?;
        }
        Some(result)
    }
}
