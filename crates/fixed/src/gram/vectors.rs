//! The vectors of a run: each is free, or a combination of earlier ones.

use super::{Coefficients, Combination};
use crate::{Ball, Balls};
use pepcert_algebra::budget;
use std::collections::BTreeMap;

#[derive(Clone, Debug)]
pub enum VectorNode<S> {
    /// A starting point, a solution or a gradient.
    Free,
    /// Of earlier vectors, each once and in order.
    Sum(Combination<S>),
}

#[derive(Clone, Debug)]
pub struct Vectors<S>(pub Vec<VectorNode<S>>);

fn accumulate<A: Coefficients>(numbers: &A, sums: &mut BTreeMap<usize, A::Scalar>, at: usize, value: A::Scalar) {
    let sum = sums.remove(&at).map(|old| numbers.add(&old, &value)).unwrap_or(value);
    budget::charge(100);
    if !numbers.is_zero(&sum) {
        sums.insert(at, sum);
    }
}

fn collected<A: Coefficients>(numbers: &A, terms: Combination<A::Scalar>) -> BTreeMap<usize, A::Scalar> {
    let mut sums = BTreeMap::new();
    terms.into_iter().for_each(|(at, value)| accumulate(numbers, &mut sums, at, value));
    sums
}

/// In order, with each position once and no zeros.
pub fn merged<A: Coefficients>(numbers: &A, terms: Combination<A::Scalar>) -> Combination<A::Scalar> {
    collected(numbers, terms).into_iter().inspect(|term| budget::keep(numbers.bytes(&term.1))).collect()
}

impl<S> Vectors<S> {
    pub(super) fn push(&mut self, node: VectorNode<S>) -> usize {
        budget::keep(300);
        self.0.push(node);
        self.0.len() - 1
    }

    pub fn map<T>(&self, convert: &impl Fn(&S) -> T) -> Vectors<T> {
        let node = |node: &VectorNode<S>| match node {
            VectorNode::Free => VectorNode::Free,
            VectorNode::Sum(terms) => {
                VectorNode::Sum(terms.iter().map(|(at, factor)| (*at, convert(factor))).collect())
            }
        };
        Vectors(self.0.iter().map(node).collect())
    }

    /// The free vectors, in order: the basis of the Gram matrix.
    pub fn free(&self) -> Vec<usize> {
        (0..self.0.len()).filter(|&at| matches!(self.0[at], VectorNode::Free)).collect()
    }
}

impl<S: Clone> Vectors<S> {
    /// The same vector, written out until its last term is a free vector. No term is left only if it is zero.
    pub fn reduced<A: Coefficients<Scalar = S>>(&self, numbers: &A, terms: Combination<S>) -> Combination<S> {
        let mut sums = collected(numbers, terms);
        while let Some(last) = sums.last_entry()
            && let VectorNode::Sum(parts) = &self.0[*last.key()]
        {
            let factor = last.remove();
            parts.iter().for_each(|(at, part)| accumulate(numbers, &mut sums, *at, numbers.mul(&factor, part)));
        }
        sums.into_iter().collect()
    }

    /// The same vector, in the free ones alone.
    pub fn expanded<A: Coefficients<Scalar = S>>(&self, numbers: &A, terms: Combination<S>) -> Combination<S> {
        let (mut rest, mut free) = (self.reduced(numbers, terms), Vec::new());
        while let Some(last) = rest.pop() {
            free.push(last);
            rest = self.reduced(numbers, rest);
        }
        free.reverse();
        free
    }

    /// The value of every vector, in dimension 1, given those of the free ones.
    pub fn evaluate<A: Coefficients<Scalar = S>>(&self, numbers: &A, free: impl Fn(usize) -> S) -> Vec<S> {
        let (mut values, mut memory): (Vec<S>, _) = (Vec::with_capacity(self.0.len()), Vec::new());
        for (at, node) in self.0.iter().enumerate() {
            values.push(match node {
                VectorNode::Free => free(at),
                VectorNode::Sum(terms) => {
                    // An average of equal numbers is that number, however irrational its weights are.
                    let sum = numbers.dot(terms, &values);
                    let same = terms.iter().map(|term| &values[term.0]).find(|part| numbers.are_equal(part, &sum));
                    same.cloned().unwrap_or_else(|| numbers.simplified(sum))
                }
            });
            memory.push(budget::Reservation::new(numbers.bytes(&values[at])));
        }
        values
    }
}

impl Vectors<Ball> {
    /// Encloses every vector, given the coordinates of the free ones.
    pub fn enclose(&self, bits: u64, free: impl Fn(usize) -> Balls) -> Vec<Balls> {
        let mut table: Vec<Balls> = Vec::with_capacity(self.0.len());
        for (at, node) in self.0.iter().enumerate() {
            table.push(match node {
                VectorNode::Free => free(at),
                VectorNode::Sum(terms) => {
                    Balls::combine(terms.iter().map(|(part, factor)| (factor, &table[*part])), bits)
                }
            });
        }
        table
    }
}
