//! Exact numbers for the floats of a face, and exact numbers as the text of a certificate.

use crate::exact::{Exact, to_float};
use pepcert_fixed::gram::VectorNode;
use pepcert_fixed::{Operation, Real};
use pepcert_numerics::fractions::{simple_fraction, written};
use pepcert_numerics::tolerance;
use std::collections::HashMap;

const LONGEST_TEXT: usize = 50_000;
const DEEPEST: usize = 150;

/// A simple fraction, or else one of the method's coefficients, that a computed float stands for.
pub(super) fn recognise(exact: &Exact, value: f64) -> Option<Real> {
    let reals = &exact.reals;
    let tolerance = tolerance::KNOWN_COEFFICIENT * value.abs();
    let fraction = simple_fraction(value, tolerance);
    if fraction.as_ref().is_some_and(|fraction| fraction.numer().bits() + fraction.denom().bits() < 24) {
        return fraction.map(Real::Exact);
    }
    let steps =
        exact.gram.vectors.0.iter().flat_map(|node| if let VectorNode::Sum(terms) = node { &terms[..] } else { &[] });
    let known = steps.map(|term| &term.1).chain(exact.gram.coefficients.iter().map(|pair| &pair.1));
    let is_near = |other: f64| (other.abs() - value.abs()).abs() <= tolerance;
    let matched = known.into_iter().find_map(|number| {
        let own = to_float(reals, number);
        let number =
            if is_near(own) { number.clone() } else { is_near(own.recip()).then(|| reals.inverse(number))?? };
        Some(if own * value < 0.0 { reals.negate(&number) } else { number })
    });
    matched.or(fraction.map(Real::Exact))
}

/// Writes numbers in the method's language, using the names of its coefficients.
pub(super) struct Speller<'a> {
    exact: &'a Exact<'a>,
    names: HashMap<usize, String>,
}

impl<'a> Speller<'a> {
    pub fn new(exact: &'a Exact<'a>) -> Self {
        let named = exact.gram.coefficients.iter().rev().filter_map(|(element, value)| match value {
            Real::Enclosed(number, _) => Some((*number, element.to_string())),
            Real::Exact(_) => None,
        });
        Speller { exact, names: named.collect() }
    }

    /// `None` if the text would be very long.
    pub fn spell(&self, value: &Real) -> Option<String> {
        match value {
            Real::Exact(value) => Some(written(value)),
            Real::Enclosed(..) => self.sum(value, 0, &mut LONGEST_TEXT.clone()),
        }
    }

    fn sum(&self, value: &Real, depth: usize, room: &mut usize) -> Option<String> {
        let mut pending = vec![value.clone()];
        let mut terms = Vec::new();
        while let Some(term) = pending.pop() {
            *room = room.checked_sub(3)?;
            match &term {
                Real::Enclosed(number, _)
                    if !self.names.contains_key(number)
                        && let Operation::Sum(a, b) = self.exact.reals.operation(*number) =>
                {
                    pending.extend([b, a]);
                }
                _ => terms.push(self.factor(&term, depth + 1, room)?),
            }
        }
        Some(terms.join(" + "))
    }

    fn factor(&self, value: &Real, depth: usize, room: &mut usize) -> Option<String> {
        let number = match value {
            Real::Exact(value) => {
                let text = format!("({value})");
                *room = room.checked_sub(text.len())?;
                return Some(text);
            }
            Real::Enclosed(number, _) => *number,
        };
        *room = room.checked_sub(10).filter(|_| depth < DEEPEST)?;
        if let Some(name) = self.names.get(&number) {
            return Some(name.clone());
        }
        let depth = depth + 1;
        Some(match self.exact.reals.operation(number) {
            Operation::Sum(..) => format!("({})", self.sum(value, depth, room)?),
            Operation::Product(a, b) => format!("{}*{}", self.factor(&a, depth, room)?, self.factor(&b, depth, room)?),
            Operation::Inverse(a) => format!("(1/({}))", self.sum(&a, depth, room)?),
            Operation::Sqrt(a) => format!("sqrt({})", self.sum(&a, depth, room)?),
            Operation::Min(a, b) => format!("min({}, {})", self.sum(&a, depth, room)?, self.sum(&b, depth, room)?),
        })
    }
}
