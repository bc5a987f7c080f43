//! What is left of the goal when multiples of rows are taken from it.

use crate::gram::{Coefficients, Combination, Form, Gram, Product, VectorNode, merged};
use crate::{Ball, Balls, Real, Reals};
use pepcert_algebra::{budget, integer};
use std::collections::{BTreeMap, HashMap};

/// A sum of multiples of forms. Its part in inner products is the symmetric matrix `S`, over the free vectors.
pub struct Remainder<'a> {
    gram: &'a Gram<Real>,
    reals: &'a Reals,
    terms: Vec<(Real, Form<Real>)>,
}

impl<'a> Remainder<'a> {
    /// `value * per - objective`, or `value - objective`.
    pub fn goal(gram: &'a Gram<Real>, reals: &'a Reals, value: Real) -> Self {
        let unit = gram.per.clone().unwrap_or(Form::constant(Real::Exact(integer(1))));
        Remainder { gram, reals, terms: vec![(value, unit), (Real::Exact(integer(-1)), gram.objective.clone())] }
    }

    pub fn subtract(&mut self, multiplier: &Real, form: Form<Real>) {
        budget::keep(multiplier.bytes() + form.bytes(self.reals));
        self.terms.push((self.reals.negate(multiplier), form));
    }

    pub fn constant(&self) -> Real {
        let parts = self.terms.iter().map(|(factor, form)| self.reals.mul(factor, &form.constant));
        parts.fold(Real::Exact(integer(0)), |sum, part| self.reals.add(&sum, &part))
    }

    /// Those that are not shown to cancel.
    pub(super) fn scalars(&self) -> Combination<Real> {
        merged(self.reals, self.terms.iter().flat_map(|(factor, form)| self.scaled(factor, &form.scalars)).collect())
    }

    fn scaled(&self, factor: &Real, terms: &Combination<Real>) -> Combination<Real> {
        let scaled = terms.iter().map(|(at, part)| (*at, self.reals.mul(factor, part)));
        scaled.inspect(|term| budget::keep(term.1.bytes())).collect()
    }

    fn products(&self) -> impl Iterator<Item = (&Real, &Product<Real>)> {
        self.terms.iter().flat_map(|(factor, form)| form.products.iter().map(move |product| (factor, product)))
    }

    /// Whether `S d` is shown to be exactly zero. A product `inner(u, v)` adds `(u.d) v + (v.d) u` to `2 S d`.
    pub(super) fn vanishes_along(&self, direction: Combination<Real>) -> bool {
        let (reals, direction): (_, HashMap<_, _>) = (self.reals, direction.into_iter().collect());
        let free = |at: usize| direction.get(&at).cloned().unwrap_or(Real::Exact(integer(0)));
        let (weights, mut image) = (self.gram.vectors.evaluate(reals, free), Vec::new());
        for (factor, Product { coefficient, left, right }) in self.products() {
            for (weight, other) in [(reals.dot(left, &weights), right), (reals.dot(right, &weights), left)] {
                if !Coefficients::is_zero(reals, &weight) {
                    image.extend(self.scaled(&reals.mul(factor, &reals.mul(coefficient, &weight)), other));
                }
            }
        }
        self.gram.vectors.reduced(reals, image).is_empty()
    }

    /// The rows of `2 S` on some free vectors, given in order, each up to the diagonal.
    ///
    /// `2 S = T^T W T`, where `W` holds the products and `T` the coordinates of all vectors. `T` comes from following
    /// the definitions forwards, and its transpose is applied by following them backwards.
    pub fn doubled_matrix(&self, axes: &[usize]) -> Vec<Balls> {
        let (reals, bits) = (self.reals, self.reals.bits());
        let kept = |ball: Ball| {
            budget::keep(100 + budget::bytes(ball.size()));
            ball
        };
        let vectors = self.gram.vectors.map(&|value| kept(reals.ball(value)));
        let table = vectors
            .enclose(bits, |at| axes.binary_search(&at).map_or(Balls::default(), |axis| Balls::unit(axis, bits)));
        let mut weights = vec![BTreeMap::<usize, Ball>::new(); table.len()];
        for (factor, Product { coefficient, left, right }) in self.products() {
            let outer = reals.ball(factor).mul(&reals.ball(coefficient), bits);
            let right: Vec<(usize, Ball)> = right.iter().map(|(b, part)| (*b, kept(reals.ball(part)))).collect();
            for (a, inner) in left.iter().map(|(a, part)| (*a, outer.mul(&reals.ball(part), bits))) {
                for (b, weight) in right.iter().map(|(b, part)| (*b, inner.mul(part, bits))) {
                    for (row, column) in [(a, b), (b, a)] {
                        let entry = weights[row].entry(column).and_modify(|sum| *sum = sum.add(&weight));
                        entry.or_insert_with(|| kept(weight.clone()));
                    }
                }
            }
        }
        let (mut rows, mut users) = (vec![Balls::default(); table.len()], vec![Vec::new(); table.len()]);
        for (at, node) in vectors.0.iter().enumerate().rev() {
            let own = weights[at].iter().map(|(other, weight)| (weight, &table[*other]));
            let passed = users[at].iter().map(|&(factor, user): &(&Ball, usize)| (factor, &rows[user]));
            rows[at] = Balls::combine_first(axes.partition_point(|&axis| axis <= at), own.chain(passed), bits);
            if let VectorNode::Sum(parts) = node {
                parts.iter().for_each(|(part, factor)| users[*part].push((factor, at)));
            }
        }
        axes.iter().map(|&at| std::mem::take(&mut rows[at])).collect()
    }
}
