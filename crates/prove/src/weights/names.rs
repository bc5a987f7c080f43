//! Looks for the method's own sequences in a weight, as a person would write it.

use super::pencil::divided;
use crate::expressions::Expressions;
use crate::failure::Result;
use crate::families::family;
use crate::leaf::Leaf;
use pepcert_algebra::{Poly, Ratio};
use pepcert_express::terms::{inverse, length, power};
use pepcert_method::{Expr, Kind, Type};

/// What weights are often multiples of, for an element and the others of its sequence.
fn shapes(own: &Expr, others: &[&Expr]) -> Vec<Expr> {
    let inverse_square = |item: &Expr| inverse(&power(item, 2));
    let mut shapes = vec![own.clone(), power(own, 2), inverse(own), inverse_square(own), Expr::integer(1).minus(own)];
    for &other in others {
        for (a, b) in [(own, other), (other, own)] {
            shapes.extend([a.minus(b), inverse_square(a).minus(&inverse_square(b))]);
        }
    }
    shapes
}

impl Leaf<'_> {
    /// The symbols, with each root that a definition such as `s = sqrt(mu/L)` names under that name.
    fn named_symbols(&mut self, unfolded: &[&Expr]) -> Vec<Expr> {
        let values: Vec<_> = unfolded.iter().map(|item| self.context.scalar(item).ok()).collect();
        let mut symbols = self.context.symbols().to_vec();
        for (symbol, expr) in symbols.iter_mut().enumerate().filter(|entry| entry.1.kind == Kind::Sqrt) {
            let root = Some(Ratio::from(Poly::symbol(symbol)));
            if let Some(at) = values.iter().position(|value| *value == root) {
                *expr = unfolded[at].clone();
            }
        }
        symbols
    }

    /// The shortest expression found, in which the unfolded scalars have their names again.
    pub(super) fn with_names(&mut self, weight: &Ratio, present: &[(Expr, bool)]) -> Result<Expr> {
        if weight.as_rational().is_some() {
            return Ok(self.context.express().ratio(weight));
        }
        let scalars = || present.iter().filter(|entry| entry.0.ty == Type::Scalar && family(&entry.0).is_some());
        let unfolded: Vec<&Expr> = scalars().filter(|entry| entry.1).map(|entry| &entry.0).collect();
        let mut multiples = Vec::new();
        for item in &unfolded {
            let others: Vec<&Expr> = scalars().map(|entry| &entry.0).filter(|other| other.kind == item.kind).collect();
            for shape in shapes(item, &others) {
                if let Some(value) = self.context.scalar(&shape).ok().filter(|value| !value.is_zero()) {
                    multiples.push((divided(self.context.ring(), weight, &value)?, shape));
                }
            }
        }
        let symbols = self.named_symbols(&unfolded);
        let express = self.context.express_in(&symbols);
        let mut best = express.ratio(weight);
        for (multiple, shape) in multiples {
            let fraction = express.fraction(&express.factored(&multiple));
            if fraction.is_negative {
                continue;
            }
            let other = fraction.times(&shape).expr();
            if length(&other) < length(&best) {
                best = other;
            }
        }
        Ok(best)
    }
}
