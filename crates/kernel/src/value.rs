//! The normal form of a term: a combination of unknowns, with quotients of polynomials as coefficients.

use crate::Refusal;
use crate::refusal::Result;
use pepcert_algebra::{Linear, Poly, Ratio, Ring, Symbol};

/// What is not looked into. The numbers are positions in `Evaluator::atoms`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Atom {
    One,
    Vector(usize),
    /// The inner product of two vectors, the lower position first.
    Inner(usize, usize),
    /// A function value, or another number that depends on points.
    Quantity(usize),
}

/// A scalar is a multiple of `Atom::One`. Each factor of a denominator has been shown not to be zero.
pub type Value = Linear<Atom>;

pub fn number(value: Ratio) -> Value {
    Value::term(Atom::One, value)
}

pub fn is_scalar(value: &Value) -> bool {
    value.terms().all(|(atom, _)| atom == Atom::One)
}

pub(crate) fn as_scalar(value: &Value) -> Result<Ratio> {
    if is_scalar(value) { Ok(value.coefficient(Atom::One)) } else { Err(Refusal::Misapplied) }
}

/// The symbol, if the value is nothing more.
pub fn as_symbol(value: &Value) -> Option<Symbol> {
    let (symbol, _) = value.coefficient(Atom::One).numerator().degrees().powers().next()?;
    (*value == number(Poly::symbol(symbol).into())).then_some(symbol)
}

/// At most one factor is not a scalar.
pub(crate) fn product(ring: &Ring, factors: &[Value]) -> Result<Value> {
    let (scalars, others): (Vec<_>, Vec<_>) = factors.iter().partition(|factor| is_scalar(factor));
    let mut scale = Ratio::integer(1);
    for scalar in scalars {
        scale = ring.mul(&scale, &scalar.coefficient(Atom::One))?;
    }
    match others[..] {
        [] => Ok(number(scale)),
        [other] => Ok(other.scaled(ring, &scale)?),
        _ => Err(Refusal::Misapplied),
    }
}

pub(crate) fn inner(ring: &Ring, left: &Value, right: &Value) -> Result<Value> {
    let mut sum = Value::default();
    for (a, c) in left.terms() {
        for (b, d) in right.terms() {
            let (Atom::Vector(a), Atom::Vector(b)) = (a, b) else { return Err(Refusal::Misapplied) };
            sum.add_term(ring, Atom::Inner(a.min(b), a.max(b)), &ring.mul(c, d)?)?;
        }
    }
    Ok(sum)
}
