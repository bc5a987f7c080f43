//! An affine family of quantities: a constant plus unknown multiples of terms, with exact coefficients.
//!
//! A quantity has no vector atom, so `Atom::Vector(j)` is free to record the value of unknown j. Solving an equation
//! for one unknown then keeps track of all of them.

use crate::failure::Result;
use pepcert_algebra::{Ratio, Ring};
use pepcert_express::gcd::{quotient, refined};
use pepcert_kernel::{Atom, Value};

#[derive(Clone)]
pub struct Pencil {
    pub constant: Value,
    /// Each with the unknown that it belongs to.
    pub terms: Vec<(usize, Value)>,
}

/// `a / b`, with common factors cancelled. It is the checker who later asks that b is not zero.
pub fn divided(ring: &Ring, a: &Ratio, b: &Ratio) -> Result<Ratio> {
    let mut top = ring.mul(a, &b.scale().recip().into())?;
    for (factor, &exponent) in b.denominator() {
        top = ring.mul(&top, &factor.pow(exponent)?.into())?;
    }
    Ok(quotient(ring, &top, refined(b.numerator_factors().into_iter().collect()))?)
}

fn plus(ring: &Ring, mut value: Value, factor: &Ratio, term: &Value) -> Result<Value> {
    for (atom, coefficient) in term.terms().filter(|_| !factor.is_zero()) {
        let before = value.coefficient(atom);
        let after = quotient(ring, &ring.add(&before, &ring.mul(factor, coefficient)?)?, Vec::new())?;
        value.add_term(ring, atom, &before.negated())?;
        value.add_term(ring, atom, &after)?;
    }
    Ok(value)
}

impl Pencil {
    pub fn new(ring: &Ring, constant: Value, terms: impl IntoIterator<Item = (usize, Value)>) -> Result<Pencil> {
        let tagged =
            |(unknown, term): (usize, Value)| Ok((unknown, term.added(ring, &Value::atom(Atom::Vector(unknown)))?));
        Ok(Pencil { constant, terms: terms.into_iter().map(tagged).collect::<Result<_>>()? })
    }

    pub fn values(&self) -> impl Iterator<Item = &Value> {
        std::iter::once(&self.constant).chain(self.terms.iter().map(|term| &term.1))
    }

    pub fn atoms(&self) -> std::collections::BTreeSet<Atom> {
        self.values().flat_map(|value| value.terms().map(|term| term.0)).collect()
    }

    /// The value of an unknown, with those that are still free at zero.
    pub fn unknown(&self, unknown: usize) -> Ratio {
        self.constant.coefficient(Atom::Vector(unknown))
    }

    /// Makes the coefficient of an atom vanish by using up one unknown. Returns whether there was one to use.
    pub fn cancel(&mut self, ring: &Ring, atom: Atom) -> Result<bool> {
        let size = |&at: &usize| self.terms[at].1.coefficient(atom).numerator().terms().len();
        let usable = (0..self.terms.len()).filter(|&at| !self.terms[at].1.coefficient(atom).is_zero());
        let Some(pivot) = usable.min_by_key(size) else { return Ok(false) };
        let (_, term) = self.terms.remove(pivot);
        for value in std::iter::once(&mut self.constant).chain(self.terms.iter_mut().map(|term| &mut term.1)) {
            let factor = divided(ring, &value.coefficient(atom).negated(), &term.coefficient(atom))?;
            *value = plus(ring, std::mem::take(value), &factor, &term)?;
        }
        Ok(true)
    }

    /// Cancels the function values, and each inner product with a vector whose square is absent.
    pub fn cancel_forced(&mut self, ring: &Ring) -> Result<()> {
        loop {
            let atoms = self.atoms();
            let forced = |atom: &&Atom| match **atom {
                Atom::Quantity(_) => true,
                Atom::Inner(a, b) => [a, b].iter().any(|&vector| !atoms.contains(&Atom::Inner(vector, vector))),
                _ => false,
            };
            let open = |atom: &&Atom| self.terms.iter().any(|term| !term.1.coefficient(**atom).is_zero());
            let Some(&atom) = atoms.iter().rev().filter(forced).find(open) else { return Ok(()) };
            self.cancel(ring, atom)?;
        }
    }

    /// Gives the unknown of the term at this position a value.
    pub fn fix(&mut self, ring: &Ring, position: usize, value: &Ratio) -> Result<()> {
        let (_, term) = self.terms.remove(position);
        self.constant = plus(ring, std::mem::take(&mut self.constant), value, &term)?;
        Ok(())
    }
}
