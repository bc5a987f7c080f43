//! Linear operators: at a combination of earlier points, the answer is that combination of the earlier answers.

use super::record::Recorder;
use super::{Coefficients, Combination, VectorNode, merged};
use crate::unroll::Arithmetic;
use pepcert_algebra::budget;
use std::collections::HashMap;

/// A vector `v` with `A(v) = image + A(rest)`, as `[image, rest]`.
type KnownImage<S> = [Combination<S>; 2];

pub(super) struct Images<S> {
    /// By member and point.
    answers: HashMap<(usize, usize), usize>,
    /// By member and free vector; the rest has earlier vectors only.
    pivots: HashMap<(usize, usize), KnownImage<S>>,
}

impl<S> Images<S> {
    pub fn new() -> Self {
        Images { answers: HashMap::new(), pivots: HashMap::new() }
    }
}

impl<A: Coefficients> Recorder<'_, A> {
    fn times(&self, factor: &A::Scalar, terms: &Combination<A::Scalar>) -> Combination<A::Scalar> {
        terms.iter().map(|(at, part)| (*at, self.mul(factor, part))).collect()
    }

    /// Gaussian elimination, from the last free vector down.
    fn split(&self, member: usize, point: usize) -> KnownImage<A::Scalar> {
        let (mut image, mut rest, mut memory) = (Vec::new(), vec![(point, self.integer(1))], Vec::new());
        loop {
            rest = self.gram.vectors.reduced(self.numbers, rest);
            let pivot = rest.last().and_then(|last| self.images.pivots.get(&(member, last.0)));
            let Some(([known, earlier], (_, factor))) = pivot.and_then(|pivot| Some((pivot, rest.pop()?))) else {
                return [merged(self.numbers, image), rest];
            };
            memory.push(budget::Reservation::new(
                known.iter().map(|term| self.bytes(&term.1) + self.bytes(&factor)).sum(),
            ));
            image.extend(self.times(&factor, known));
            rest.extend(self.times(&factor, earlier));
        }
    }

    /// The answer of a linear member, if its samples settle it.
    pub(super) fn image(&mut self, member: usize, point: usize) -> Option<usize> {
        if self.gram.members[member].class.linear
            && !self.images.answers.contains_key(&(member, point))
            && let [image, rest] = self.split(member, point)
            && rest.is_empty()
        {
            self.images.answers.insert((member, point), self.gram.vectors.push(VectorNode::Sum(image)));
        }
        self.images.answers.get(&(member, point)).copied()
    }

    /// With `A(point) = image + A(c * free + rest)`, the sample gives `A(free) = (answer - image)/c - A(rest/c)`.
    pub(super) fn note_image(&mut self, member: usize, point: usize, answer: usize) {
        self.images.answers.insert((member, point), answer);
        let [mut image, mut rest] = self.split(member, point);
        let Some((free, coefficient)) = rest.pop() else { return };
        let Some(factor) = self.inverse(&self.negate(&coefficient)) else { return };
        image.push((answer, self.integer(-1)));
        let pivot = [self.times(&factor, &image), self.times(&factor, &rest)];
        budget::keep(pivot.iter().flatten().map(|term| self.bytes(&term.1)).sum());
        self.images.pivots.insert((member, free), pivot);
    }
}
