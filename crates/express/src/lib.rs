//! The one way from a polynomial, a quotient of polynomials or a combination of atoms to an expression.
//! Nothing here is trusted. This crate is internal; users go through `pepcert`.
//!
//! | Module | Job |
//! |---|---|
//! | `factor` | Splits a quotient into the factors that a person would write |
//! | `roots` | Clears square roots from a denominator |
//! | `write` | Turns factors into an expression |
//! | `gcd` | Common divisors of polynomials |
//! | `terms` | Builds sums, products and powers of expressions |

mod factor;
mod factored;
pub mod gcd;
mod roots;
pub mod terms;
mod write;

pub use factored::Factored;
pub use terms::Fraction;

use pepcert_algebra::{Linear, Poly, Ratio, Ring, Signs};
use pepcert_core::Expr;

/// What the symbols stand for, and what is known of them.
///
/// Each expression has the value that it was made from, wherever the ring's rules hold and the given denominators are
/// not zero. It has no new divisor, unless that is known not to be zero.
pub struct Express<'a> {
    symbols: &'a [Expr],
    ring: &'a Ring,
    /// Likely factors.
    divisors: Vec<&'a Poly>,
    signs: Box<dyn Fn(&Poly) -> Signs + 'a>,
}

impl<'a> Express<'a> {
    pub fn new(symbols: &'a [Expr], ring: &'a Ring) -> Express<'a> {
        Express { symbols, ring, divisors: Vec::new(), signs: Box::new(|_| Signs::ANY) }
    }

    /// A factor that is known to be negative is turned round.
    pub fn with_signs(self, signs: impl Fn(&Poly) -> Signs + 'a) -> Express<'a> {
        Express { signs: Box::new(signs), ..self }
    }

    /// These primitive polynomials are tried first as factors.
    pub fn with_divisors(self, divisors: impl IntoIterator<Item = &'a Poly>) -> Express<'a> {
        let mut divisors: Vec<&Poly> = divisors.into_iter().filter(|divisor| divisor.terms().len() > 1).collect();
        divisors.sort_by_key(|divisor| divisor.terms().len());
        Express { divisors, ..self }
    }

    pub fn poly(&self, poly: &Poly) -> Expr {
        self.ratio(&poly.clone().into())
    }

    /// In factors, with no root in the denominator that can safely be cleared.
    pub fn ratio(&self, ratio: &Ratio) -> Expr {
        self.product(&self.factored(ratio))
    }

    /// `atom` gives the expression of each atom; that of the constant term is the integer 1.
    pub fn value<A: Ord + Copy>(&self, value: &Linear<A>, atom: impl Fn(A) -> Expr) -> Expr {
        let term = |(own, coefficient): (A, &Ratio)| self.fraction(&self.factored(coefficient)).of(&atom(own));
        terms::sum(value.terms().map(term))
    }
}
