//! Linear combinations with `Ratio` coefficients: vectors, and quadratic forms in them.

use crate::{Ratio, Ring, TooLarge, work};
use std::collections::BTreeMap;

/// A combination of atoms `A`, with no zero coefficient.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Linear<A>(BTreeMap<A, Ratio>);

impl<A> Default for Linear<A> {
    fn default() -> Self {
        Linear(BTreeMap::new())
    }
}

impl<A: Ord + Copy> Linear<A> {
    pub fn term(atom: A, coefficient: Ratio) -> Self {
        Linear((!coefficient.is_zero()).then_some((atom, coefficient)).into_iter().collect())
    }

    pub fn atom(atom: A) -> Self {
        Linear::term(atom, Ratio::integer(1))
    }

    pub fn terms(&self) -> impl Iterator<Item = (A, &Ratio)> {
        self.0.iter().map(|(atom, coefficient)| (*atom, coefficient))
    }

    pub fn coefficient(&self, atom: A) -> Ratio {
        self.0.get(&atom).cloned().unwrap_or_else(|| Ratio::integer(0))
    }

    pub fn is_zero(&self) -> bool {
        self.0.is_empty()
    }

    pub fn add_term(&mut self, ring: &Ring, atom: A, coefficient: &Ratio) -> Result<(), TooLarge> {
        let sum = match self.0.remove(&atom) {
            Some(earlier) => ring.add(&earlier, coefficient)?,
            None => work::spend(1 + coefficient.numerator().terms().len())
                .and_then(|()| ring.reduce(coefficient.clone()))?,
        };
        if !sum.is_zero() {
            self.0.insert(atom, sum);
        }
        Ok(())
    }

    /// `self + factor * other`.
    pub fn plus(mut self, ring: &Ring, factor: &Ratio, other: &Self) -> Result<Self, TooLarge> {
        for (atom, coefficient) in other.terms() {
            self.add_term(ring, atom, &ring.mul(factor, coefficient)?)?;
        }
        Ok(self)
    }

    pub fn added(mut self, ring: &Ring, other: &Self) -> Result<Self, TooLarge> {
        other.terms().try_for_each(|(atom, coefficient)| self.add_term(ring, atom, coefficient)).map(|()| self)
    }

    pub fn negated(&self) -> Self {
        Linear(self.terms().map(|(atom, coefficient)| (atom, coefficient.negated())).collect())
    }

    pub fn minus(self, ring: &Ring, other: &Self) -> Result<Self, TooLarge> {
        self.added(ring, &other.negated())
    }

    pub fn scaled(&self, ring: &Ring, factor: &Ratio) -> Result<Self, TooLarge> {
        Linear::default().plus(ring, factor, self)
    }

    /// True only if the two are equal wherever the ring's rules hold.
    pub fn equals(&self, ring: &Ring, other: &Self) -> Result<bool, TooLarge> {
        if !self.0.keys().eq(other.0.keys()) {
            return Ok(false);
        }
        for (a, b) in self.0.values().zip(other.0.values()) {
            if a != b && !ring.sub(a, b)?.is_zero() {
                return Ok(false);
            }
        }
        Ok(true)
    }
}
