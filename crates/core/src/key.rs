//! When two expressions are the same: equality of structure, up to a few ways of writing one thing.

use crate::{Condition, Expr, Fold, Kind, OracleId, Query, Type};
use pepcert_algebra::budget::{self, Reservation};
use pepcert_algebra::{Affine, BigInt, Signs};
use std::collections::BTreeMap;
use std::sync::Arc;

/// The variable of a fold is known by its depth, counted from here. No `Var` gets such an id.
const FIRST_BOUND: u64 = 1 << 62;

/// Two expressions with one key have one value, and as vectors they are one point. A key ignores:
///
/// - how an index is written, as in `k + 1` and `1 + k`;
/// - the name of the variable of a fold;
/// - parentheses at the start of a sum or a product, as in `(a + b) + c`;
/// - whether a fraction is one number or a quotient of two.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Key(Arc<(Head, Vec<Key>, Reservation)>);

#[derive(Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
enum Head {
    Index(Affine),
    Origin,
    Variable(u64),
    Element(usize),
    Negation,
    /// A later term of a sum. Certificates tell `a - k` from `a + (-1)*k`, so keys do too.
    Subtracted,
    Inverse,
    Sum,
    Product,
    Power,
    Sqrt,
    Floor,
    Inner,
    NormSquared,
    Min,
    Max,
    Fold(Fold),
    Oracle(Query, OracleId),
    Comparison(Signs),
}

impl Key {
    fn new(head: Head, parts: Vec<Key>) -> Key {
        let memory = Reservation::new(120 + 8 * parts.len());
        Key(Arc::new((head, parts, memory)))
    }

    fn integer(value: impl Into<BigInt>) -> Key {
        Key::new(Head::Index(Affine::constant(value)), Vec::new())
    }

    /// A sum or a product, which takes over the parts of a first operand of its own kind.
    fn chain(head: Head, mut parts: Vec<Key>) -> Key {
        if let Some(first) = parts.first().filter(|first| first.0.0 == head).cloned() {
            parts.splice(..1, first.0.1.iter().cloned());
        }
        Key::new(head, parts)
    }

    fn quotient(numerator: Key, denominator: Key) -> Key {
        Key::new(Head::Product, vec![numerator, Key::new(Head::Inverse, vec![denominator])])
    }

    /// `bound` has the variables of the folds around `expr`, each with the one that stands for its depth.
    fn of(expr: &Expr, bound: &BTreeMap<u64, Affine>, depth: u64) -> Key {
        budget::charge(30);
        if let Some(form) = expr.affine() {
            return Key::new(Head::Index(if depth == 0 { form } else { form.substitute(bound) }), Vec::new());
        }
        let part = |operand: &Expr| if depth == 0 { operand.key() } else { Key::of(operand, bound, depth) };
        let parts = || expr.operands.iter().map(part).collect::<Vec<_>>();
        let head = match &expr.kind {
            Kind::Number(value) if *value.numer() < BigInt::ZERO => {
                let size = Key::quotient(Key::integer(-value.numer()), Key::integer(value.denom().clone()));
                return Key::new(Head::Negation, vec![size]);
            }
            Kind::Number(value) => {
                return Key::quotient(Key::integer(value.numer().clone()), Key::integer(value.denom().clone()));
            }
            Kind::Inverse => return Key::quotient(Key::integer(1), part(&expr.operands[0])),
            Kind::Sum if expr.operands.len() == 1 && expr.ty != Type::Vector => return part(&expr.operands[0]),
            Kind::Sum => {
                let term = |(at, term): (usize, &Expr)| match term.kind {
                    Kind::Negation if at > 0 => Key::new(Head::Subtracted, vec![part(&term.operands[0])]),
                    _ => part(term),
                };
                return Key::chain(Head::Sum, expr.operands.iter().enumerate().map(term).collect());
            }
            Kind::Product => {
                let factor = |(at, factor): (usize, &Expr)| match factor.kind {
                    Kind::Inverse if at > 0 => Key::new(Head::Inverse, vec![part(&factor.operands[0])]),
                    _ => part(factor),
                };
                return Key::chain(Head::Product, expr.operands.iter().enumerate().map(factor).collect());
            }
            Kind::Fold(fold, variable) => {
                let mut inside = bound.clone();
                inside.insert(variable.id, Affine::variable(FIRST_BOUND + depth));
                let body = Key::of(&expr.operands[2], &inside, depth + 1);
                return Key::new(Head::Fold(*fold), vec![part(&expr.operands[0]), part(&expr.operands[1]), body]);
            }
            Kind::Origin => Head::Origin,
            Kind::Var(var) => Head::Variable(var.id),
            Kind::Element(family) => Head::Element(family.id),
            Kind::Negation => Head::Negation,
            Kind::Power => Head::Power,
            Kind::Sqrt => Head::Sqrt,
            Kind::Floor => Head::Floor,
            Kind::Inner => Head::Inner,
            Kind::NormSquared => Head::NormSquared,
            Kind::Min => Head::Min,
            Kind::Max => Head::Max,
            Kind::Oracle(query, oracle) => Head::Oracle(*query, *oracle),
        };
        Key::new(head, parts())
    }
}

impl Expr {
    pub fn key(&self) -> Key {
        self.key.get_or_init(|| Key::of(self, &BTreeMap::new(), 0)).clone()
    }

    /// Whether it is written as this integer.
    pub fn is_integer(&self, value: i32) -> bool {
        self.affine().is_some_and(|form| form == Affine::constant(value))
    }
}

impl Condition {
    pub fn key(&self) -> Key {
        Key::new(Head::Comparison(self.signs), vec![self.left.key(), self.right.key()])
    }
}
