//! Splits a quotient into the factors that a person would write.

use crate::gcd::{refined, symbols};
use crate::terms::length;
use crate::{Express, Factored};
use num_integer::Integer;
use num_traits::Signed;
use pepcert_algebra::{BigInt, Poly, Ratio, Signs, Symbol, exact_sqrt, integer};

/// Nobody reads a longer polynomial, and its gcds are slow.
const MAX_TERMS: usize = 60;
/// A factor `a x + b` of a polynomial of high degree is looked for with a and b up to this size.
const MAX_LINEAR_COEFFICIENT: i32 = 4;

/// The polynomial whose square this is, if there is one.
fn square_root(poly: Poly) -> Option<Poly> {
    let (content, primitive) = poly.split_content();
    let mut root = Poly::constant(exact_sqrt(&integer(content))?.to_integer());
    for (factor, exponent) in refined(vec![(primitive, 1)]) {
        if exponent % 2 == 1 {
            return None;
        }
        root = root.times(&factor.pow(exponent / 2).ok()?).ok()?;
    }
    Some(root)
}

/// If `b^2 - 4 a c = d^2`, then `a x^2 + b x + c` shares a factor with `2 a x + b + d`.
fn quadratic_factor(poly: &Poly, symbol: Symbol) -> Option<Poly> {
    let [c, b, a] = <[Poly; 3]>::try_from(poly.coefficients(symbol)).ok()?;
    let d = square_root(b.pow(2).ok()? - a.times(&c).ok()?.scaled(&BigInt::from(4)))?;
    let linear = a.times(&Poly::symbol(symbol)).ok()?.scaled(&BigInt::from(2)) + b + d;
    Some(crate::gcd::gcd([poly.clone(), linear]))
}

/// `a x + b`, with small integers a and b.
fn small_factor(poly: &Poly, symbol: Symbol) -> Option<Poly> {
    let largest = MAX_LINEAR_COEFFICIENT;
    let pairs = (1..=largest).flat_map(|a| (-largest..=largest).map(move |b| (a, b)));
    let linear = |(a, b): (i32, i32)| Poly::symbol(symbol).scaled(&a.into()) + Poly::constant(b);
    pairs.filter(|(a, b)| a.gcd(b) == 1).map(linear).find(|factor| poly.divided_by(factor).is_some())
}

/// Parts a primitive polynomial further than gcds can: by the roots of a quadratic, and by small rational roots.
fn split_at_roots(poly: Poly) -> Vec<Poly> {
    for symbol in symbols(&poly) {
        let factor = match poly.degrees().degree(symbol) {
            1 => None,
            2 => quadratic_factor(&poly, symbol),
            _ => small_factor(&poly, symbol),
        };
        if let Some(factor) = factor.filter(|factor| !factor.is_constant())
            && let Some(rest) = poly.divided_by(&factor).filter(|rest| !rest.is_constant())
        {
            return [split_at_roots(factor), split_at_roots(rest)].concat();
        }
    }
    vec![poly]
}

fn has_both_signs(poly: &Poly) -> bool {
    let is_negative = |term: &(_, BigInt)| term.1.is_negative();
    poly.terms().iter().any(is_negative) && !poly.terms().iter().all(is_negative)
}

impl Express<'_> {
    /// The factors of a primitive polynomial. `1 - q^2` stays whole, since its factors are longer.
    pub(crate) fn factors(&self, poly: &Poly) -> Vec<(Poly, u32)> {
        let (monomial, mut rest) = poly.split_monomial();
        let mut factors: Vec<_> = monomial.powers().map(|(symbol, e)| (Poly::symbol(symbol), u32::from(e))).collect();
        if rest.terms().len() > MAX_TERMS {
            factors.push((rest, 1));
            return factors;
        }
        let mut parts = Vec::new();
        for &divisor in &self.divisors {
            while let Some(quotient) = rest.divided_by(divisor) {
                parts.push((divisor.clone(), 1));
                rest = quotient;
            }
        }
        parts.push((rest, 1));
        for (part, exponent) in refined(parts) {
            let mut pieces = split_at_roots(part.clone());
            pieces.sort();
            if pieces.iter().map(|piece| length(&self.sum(piece))).sum::<usize>() <= length(&self.sum(&part)) {
                factors.extend(pieces.into_iter().map(|piece| (piece, exponent)));
            } else {
                factors.push((part, exponent));
            }
        }
        factors
    }

    /// The factors of [`Express::ratio`].
    pub fn factored(&self, ratio: &Ratio) -> Factored {
        let ratio = self.without_roots(ratio);
        let mut factored = Factored::from(ratio.scale().clone());
        factored.above = self.factors(ratio.numerator());
        for (divisor, &exponent) in ratio.denominator() {
            // A checker that knows a product to be nonzero need not know that of each factor.
            let parts = self.factors(divisor);
            if parts.iter().all(|(part, _)| self.is_nonzero(part)) {
                factored.below.extend(parts.into_iter().map(|(part, own)| (part, own * exponent)));
            } else {
                factored.below.push((divisor.clone(), exponent));
            }
        }
        for list in [&mut factored.above, &mut factored.below] {
            list.sort_by_key(|(factor, _)| factor.terms().len());
        }
        self.oriented(factored)
    }

    pub(crate) fn is_nonzero(&self, poly: &Poly) -> bool {
        (self.signs)(poly).implies(Signs::NONZERO)
    }

    /// Turns round each factor that is known to be negative. A minus sign then goes into a difference of unknown sign.
    pub fn oriented(&self, mut factored: Factored) -> Factored {
        let mut open = None;
        for (factor, exponent) in factored.above.iter_mut().chain(&mut factored.below) {
            let signs = (self.signs)(factor);
            let is_odd = *exponent % 2 == 1;
            if signs.implies(Signs::NONNEGATIVE) {
                continue;
            } else if signs.implies(Signs::NONPOSITIVE) {
                *factor = -factor.clone();
                if is_odd {
                    factored.scale = -factored.scale;
                }
            } else if is_odd && open.is_none() && has_both_signs(factor) {
                open = Some(factor);
            }
        }
        if let Some(factor) = open.filter(|_| factored.scale.is_negative()) {
            *factor = -factor.clone();
            factored.scale = -factored.scale;
        }
        factored
    }
}
