//! Turns given factors into an expression.

use crate::terms::{self, Fraction};
use crate::{Express, Factored};
use num_traits::{One, Signed, Zero};
use pepcert_algebra::{BigInt, Monomial, Poly, Symbol};
use pepcert_core::{Expr, Kind};

impl Express<'_> {
    fn powers(&self, monomial: &Monomial) -> impl Iterator<Item = Expr> {
        monomial.powers().map(|(symbol, degree)| terms::power(&self.symbols[symbol], degree.into()))
    }

    /// Whether it is long enough to be written only once, as a root or a fold is.
    fn is_long(&self, symbol: Symbol) -> bool {
        !matches!(self.symbols[symbol].kind, Kind::Var(_) | Kind::Element(_))
    }

    /// One factor, multiplied out. It is collected in its last long symbol, and its positive terms come first.
    pub fn sum(&self, poly: &Poly) -> Expr {
        let long = poly.degrees().powers().map(|power| power.0).filter(|&symbol| self.is_long(symbol)).last();
        let mut parts: Vec<(bool, Expr)> = Vec::new();
        if let Some(symbol) = long.filter(|_| poly.terms().len() > 1) {
            for (degree, coefficient) in (0..=u8::MAX).zip(poly.coefficients(symbol)).filter(|part| !part.1.is_zero()) {
                let is_negative = coefficient.terms().iter().all(|term| term.1.is_negative());
                let size = self.sum(&if is_negative { -coefficient } else { coefficient });
                let power = Monomial::ONE.with(symbol, degree);
                parts.push((is_negative, terms::product([size].into_iter().chain(self.powers(&power)))));
            }
        } else {
            for (monomial, coefficient) in poly.terms().iter().rev() {
                let factors = [Expr::integer(coefficient.abs())].into_iter().chain(self.powers(monomial));
                parts.push((coefficient.is_negative(), terms::product(factors)));
            }
        }
        parts.sort_by_key(|part| part.0);
        terms::sum(parts.into_iter().map(|(is_negative, part)| if is_negative { part.negated() } else { part }))
    }

    /// Each factor as it is given, to which further ones can be added.
    pub fn fraction(&self, factored: &Factored) -> Fraction {
        let side = |number: &BigInt, factors: &[(Poly, u32)]| {
            let mut side: Vec<Expr> = factors.iter().map(|(poly, e)| terms::power(&self.sum(poly), *e)).collect();
            if !number.is_one() {
                side.insert(0, Expr::integer(number.clone()));
            }
            side
        };
        let scale = &factored.scale;
        if scale.is_zero() {
            return Fraction { is_negative: false, above: vec![Expr::integer(0)], below: Vec::new() };
        }
        Fraction {
            is_negative: scale.is_negative(),
            above: side(&scale.numer().abs(), &factored.above),
            below: side(scale.denom(), &factored.below),
        }
    }

    /// The product of exactly these factors. A checker reads its sign from theirs.
    pub fn product(&self, factored: &Factored) -> Expr {
        self.fraction(factored).expr()
    }
}
