//! Expressions whose names and types are known. Abbreviations are already expanded.

use crate::{Key, Span};
use pepcert_algebra::budget::{self, Reservation};
use pepcert_algebra::{Affine, BigInt, Rational, Region, Signs, integer};
use std::hash::{BuildHasher, BuildHasherDefault, DefaultHasher};
use std::sync::atomic::{AtomicU64, Ordering};
use std::sync::{Arc, OnceLock};

pub type Name = Arc<str>;

/// What the elements of one sequence have in common. Two are compared by `id`; the text is for people.
#[derive(Clone, Debug)]
pub struct FamilyName {
    pub id: usize,
    pub text: Name,
}

impl FamilyName {
    /// For a placeholder that no method declares. Its id is a digest of the text, far above those in use.
    pub fn undeclared(text: &str) -> FamilyName {
        let digest = BuildHasherDefault::<DefaultHasher>::default().hash_one(text) as usize;
        FamilyName { id: digest | 1 << (usize::BITS - 1), text: text.into() }
    }
}

impl PartialEq for FamilyName {
    fn eq(&self, other: &FamilyName) -> bool {
        self.id == other.id
    }
}

impl Eq for FamilyName {}

/// A position in `Core::oracles`.
pub type OracleId = usize;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Type {
    /// A number that depends on parameters and indices only.
    Scalar,
    /// A number that is linear in function values and inner products.
    Quantity,
    Vector,
    /// Not inferred yet; no expression of a finished `Core` has it.
    Unknown,
}

/// `N`, an index of a loop, a sum or a claim, or an argument of a claim. Each has its own `id`.
#[derive(Clone, Debug)]
pub struct Var {
    pub id: u64,
    pub name: Name,
    pub ty: Type,
    pub integer: bool,
}

impl PartialEq for Var {
    fn eq(&self, other: &Var) -> bool {
        self.id == other.id
    }
}

impl Eq for Var {}

static NEXT_ID: AtomicU64 = AtomicU64::new(Var::HORIZON + 1);

impl Var {
    pub const HORIZON: u64 = 0;

    pub fn fresh(name: &str, ty: Type, integer: bool) -> Var {
        Var { id: NEXT_ID.fetch_add(1, Ordering::Relaxed), name: name.into(), ty, integer }
    }

    /// Whether its id has been given out, so that no fresh variable will have it.
    pub fn is_issued(&self) -> bool {
        self.id < NEXT_ID.load(Ordering::Relaxed)
    }

    /// Another variable of the same name and type.
    pub fn renewed(&self) -> Var {
        Var::fresh(&self.name, self.ty, self.integer)
    }

    pub fn horizon() -> Var {
        Var { id: Var::HORIZON, name: "N".into(), ty: Type::Scalar, integer: true }
    }

    pub fn expr(&self) -> Expr {
        Expr::new(Kind::Var(self.clone()), Vec::new(), self.ty, Span::NONE)
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Fold {
    Sum,
    Product,
    Min,
    Max,
}

impl Fold {
    pub fn word(self) -> &'static str {
        match self {
            Fold::Sum => "sum",
            Fold::Product => "product",
            Fold::Min => "min",
            Fold::Max => "max",
        }
    }
}

/// What is asked of a function or an operator.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Query {
    /// `f(x)`
    Value,
    /// `grad(f, x)` or `T(x)`
    Gradient,
    /// `prox(f, step, x)` or `resolvent(T, step, x)`
    Proximal,
}

/// The head of an expression. Each comment lists its operands.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Kind {
    Number(Rational),
    /// The zero vector.
    Origin,
    Var(Var),
    /// The indices.
    Element(FamilyName),
    Negation,
    Inverse,
    /// The terms.
    Sum,
    /// The factors; at most one is not a scalar.
    Product,
    /// The base, and an integer exponent.
    Power,
    Sqrt,
    Floor,
    /// Two vectors.
    Inner,
    NormSquared,
    /// Two numbers.
    Min,
    Max,
    /// The lowest index, the highest, and the body.
    Fold(Fold, Var),
    /// The point; for `Proximal`, the step and the point.
    Oracle(Query, OracleId),
}

#[derive(Debug)]
pub struct Node {
    pub kind: Kind,
    pub operands: Vec<Expr>,
    pub ty: Type,
    pub span: Span,
    /// Its parts, where a long number counts as several.
    pub size: usize,
    pub depth: usize,
    /// Whether it is made of integers and indices by sums and products alone.
    is_integral: bool,
    pub(crate) key: OnceLock<Key>,
    _memory: Reservation,
}

#[derive(Debug)]
pub struct Expr(Arc<Node>);

impl Clone for Expr {
    fn clone(&self) -> Expr {
        budget::charge(15);
        Expr(self.0.clone())
    }
}

impl std::ops::Deref for Expr {
    type Target = Node;
    fn deref(&self) -> &Node {
        &self.0
    }
}

impl Expr {
    /// The caller answers for the types and the number of operands.
    pub fn new(kind: Kind, operands: Vec<Expr>, ty: Type, span: Span) -> Expr {
        // A long number counts as one part for each 32 bytes.
        let own = 1 + if let Kind::Number(value) = &kind { budget::bits(value) as usize / 256 } else { 0 };
        let _memory = Reservation::new(200 + 32 * own + 8 * operands.len());
        let size = operands.iter().fold(own, |size: usize, operand| size.saturating_add(operand.size));
        let depth = 1 + operands.iter().map(|operand| operand.depth).max().unwrap_or(0);
        let is_integral = match &kind {
            Kind::Number(value) => value.is_integer(),
            Kind::Var(var) => var.integer,
            Kind::Negation | Kind::Sum | Kind::Product => operands.iter().all(|operand| operand.is_integral),
            _ => false,
        };
        Expr(Arc::new(Node { kind, operands, ty, span, size, depth, is_integral, key: OnceLock::new(), _memory }))
    }

    pub fn integer(value: impl Into<BigInt>) -> Expr {
        Expr::new(Kind::Number(integer(value)), Vec::new(), Type::Scalar, Span::NONE)
    }

    pub fn with_operands(&self, operands: Vec<Expr>) -> Expr {
        Expr::new(self.kind.clone(), operands, self.ty, self.span)
    }

    pub fn negated(&self) -> Expr {
        Expr::new(Kind::Negation, vec![self.clone()], self.ty, self.span)
    }

    pub fn plus(&self, other: &Expr) -> Expr {
        let ty = if self.ty == Type::Scalar { other.ty } else { self.ty };
        Expr::new(Kind::Sum, vec![self.clone(), other.clone()], ty, self.span)
    }

    pub fn minus(&self, other: &Expr) -> Expr {
        match &other.kind {
            Kind::Number(value) if *value == integer(0) => self.clone(),
            _ => self.plus(&other.negated()),
        }
    }

    pub fn shifted(&self, by: i32) -> Expr {
        self.plus(&Expr::integer(by))
    }

    /// The comparison of a number with 0.
    pub fn has(&self, signs: Signs) -> Condition {
        Condition { left: self.clone(), signs, right: Expr::integer(0) }
    }

    /// The value or the gradient of an oracle at this point.
    pub fn asked(&self, query: Query, oracle: OracleId) -> Expr {
        let ty = if query == Query::Value { Type::Quantity } else { Type::Vector };
        Expr::new(Kind::Oracle(query, oracle), vec![self.clone()], ty, self.span)
    }

    /// `self^(variable - start)`.
    pub fn exponential(&self, variable: &Var, start: i32) -> Expr {
        let exponent = variable.expr().plus(&Expr::integer(-i64::from(start)));
        Expr::new(Kind::Power, vec![self.clone(), exponent], Type::Scalar, self.span)
    }

    /// Of `max(a, b)`: `min(-a, -b)`, which is its negative.
    pub fn least_of_negated(&self) -> Expr {
        Expr::new(Kind::Min, self.operands.iter().map(Expr::negated).collect(), self.ty, self.span)
    }

    /// The number, if it is written as a natural one.
    pub fn natural(&self) -> Option<u32> {
        self.affine()?.as_constant()?.try_into().ok()
    }

    /// The vector p, if this is `1*p`: a point of its own at the position of p.
    pub fn copied(&self) -> Option<&Expr> {
        let (Kind::Product, [one, point]) = (&self.kind, &self.operands[..]) else { return None };
        (point.ty == Type::Vector && one.kind == Kind::Number(integer(1))).then_some(point)
    }

    /// Whether `test` holds of this expression or of one inside it.
    pub fn any(&self, test: &mut impl FnMut(&Expr) -> bool) -> bool {
        budget::charge(10);
        test(self) || self.operands.iter().any(|operand| operand.any(test))
    }

    pub fn mentions(&self, id: u64) -> bool {
        self.any(&mut |expr| matches!(&expr.kind, Kind::Var(var) if var.id == id))
    }

    /// Replaces variables, by `id`, all at once. The variable of a fold is renamed where a value would be captured.
    pub fn substitute(&self, values: &[(u64, Expr)]) -> Expr {
        budget::charge(values.len());
        let operands = match (&self.kind, &self.operands[..]) {
            (Kind::Var(var), _) => {
                return values.iter().find(|value| value.0 == var.id).map_or(self, |value| &value.1).clone();
            }
            (_, operands) if operands.is_empty() || values.is_empty() => return self.clone(),
            (Kind::Fold(fold, var), [low, high, body]) => {
                let mut inside: Vec<_> = values.iter().filter(|value| value.0 != var.id).cloned().collect();
                let mut bound = var.clone();
                if inside.iter().any(|value| value.1.mentions(var.id)) {
                    bound = var.renewed();
                    inside.push((var.id, bound.expr()));
                }
                let operands = vec![low.substitute(values), high.substitute(values), body.substitute(&inside)];
                return Expr::new(Kind::Fold(*fold, bound), operands, self.ty, self.span);
            }
            (_, operands) => operands.iter().map(|operand| operand.substitute(values)).collect::<Vec<_>>(),
        };
        // A part that stays the same keeps its key.
        let is_same = operands.iter().zip(&self.operands).all(|(new, old)| Arc::ptr_eq(&new.0, &old.0));
        if is_same { self.clone() } else { self.with_operands(operands) }
    }

    /// A template, which has no folds, with values for its variables and members for its functions and operators.
    pub fn filled(&self, values: &[(u64, Expr)], oracles: &[OracleId], span: Span) -> Expr {
        let kind = match self.kind {
            Kind::Var(_) => return self.substitute(values),
            Kind::Oracle(query, placeholder) => Kind::Oracle(query, oracles[placeholder]),
            ref kind => kind.clone(),
        };
        let operands = self.operands.iter().map(|operand| operand.filled(values, oracles, span));
        Expr::new(kind, operands.collect(), self.ty, span)
    }

    /// The expression as an integer combination of indices, if it is written as one.
    pub fn affine(&self) -> Option<Affine> {
        budget::charge(20);
        if !self.is_integral {
            return None;
        }
        let mut parts = self.operands.iter().map(Expr::affine);
        match &self.kind {
            Kind::Sum => parts.reduce(|sum, part| Some(sum? + part?))?,
            Kind::Number(value) => Some(Affine::constant(value.numer().clone())),
            Kind::Var(var) => Some(Affine::variable(var.id)),
            Kind::Negation => Some(-parts.next()??),
            Kind::Product => parts.try_fold(Affine::constant(1), |product, part| {
                let part = part.filter(|part| part.bits() + product.bits() < 4096)?;
                product.as_constant().map(|c| part.scaled(c)).or_else(|| Some(product.scaled(part.as_constant()?)))
            }),
            _ => None,
        }
    }
}

/// `left - right` has one of these signs. Vectors are only compared by `==`.
#[derive(Clone, Debug)]
pub struct Condition {
    pub left: Expr,
    pub signs: Signs,
    pub right: Expr,
}

impl Condition {
    pub fn at_most(left: &Expr, right: &Expr) -> Condition {
        Condition { left: left.clone(), signs: Signs::NONPOSITIVE, right: right.clone() }
    }

    /// The same condition with the larger side on the left.
    pub fn oriented(&self) -> Condition {
        match self.signs {
            Signs::NONPOSITIVE | Signs::NEGATIVE => {
                Condition { left: self.right.clone(), signs: -self.signs, right: self.left.clone() }
            }
            _ => self.clone(),
        }
    }

    /// The larger side less the smaller, and its signs: positive, nonnegative, zero or nonzero.
    pub fn slack(&self) -> (Expr, Signs) {
        let Condition { left, signs, right } = self.oriented();
        (left.minus(&right), signs)
    }

    /// Like `slack`, but always a number: for vectors, their squared distance.
    pub fn as_number(&self) -> (Expr, Signs) {
        let (slack, signs) = self.slack();
        if self.left.ty != Type::Vector {
            return (slack, signs);
        }
        let span = slack.span;
        (Expr::new(Kind::NormSquared, vec![slack], Type::Quantity, span), signs)
    }

    pub fn negated(&self) -> Condition {
        Condition { signs: self.signs.complement(), ..self.clone() }
    }

    pub fn substitute(&self, values: &[(u64, Expr)]) -> Condition {
        Condition { left: self.left.substitute(values), signs: self.signs, right: self.right.substitute(values) }
    }

    /// `oracles` has an entry for each function and operator that a template may mention.
    pub fn filled(&self, values: &[(u64, Expr)], oracles: &[OracleId], span: Span) -> Condition {
        let [left, right] = [&self.left, &self.right].map(|side| side.filled(values, oracles, span));
        Condition { left, signs: self.signs, right }
    }

    pub fn is_scalar(&self) -> bool {
        self.left.ty == Type::Scalar && self.right.ty == Type::Scalar
    }

    pub fn mentions(&self, id: u64) -> bool {
        self.left.mentions(id) || self.right.mentions(id)
    }

    pub fn span(&self) -> Span {
        let (left, right) = (self.left.span, self.right.span);
        if left.file == right.file && left.start <= right.end { left.to(right) } else { left }
    }

    /// The condition as forms that are at least zero, if it compares indices by anything but `!=`.
    pub fn constraints(&self) -> Option<Vec<Affine>> {
        let (slack, signs) = self.slack();
        slack.affine()?.constraints(signs)
    }
}

/// The indices that meet those of the conditions which compare indices.
pub fn region_of(conditions: &[Condition]) -> Region {
    Region(conditions.iter().filter_map(Condition::constraints).flatten().collect())
}

/// Both sides of each comparison, in order.
pub fn sides(conditions: &[Condition]) -> Vec<Expr> {
    conditions.iter().flat_map(|condition| [condition.left.clone(), condition.right.clone()]).collect()
}
