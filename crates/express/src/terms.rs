//! Builds sums, products and powers of expressions, with their types and without needless parts.

use num_traits::{One, Signed, Zero};
use pepcert_algebra::Rational;
use pepcert_core::{Expr, Kind, Span, Type, Var};
use pepcert_kernel::Atom;

/// The type of a sum or a product of these.
fn widest(parts: &[Expr]) -> Type {
    let has = |ty: &Type| parts.iter().any(|part| part.ty == *ty);
    [Type::Vector, Type::Quantity].into_iter().find(has).unwrap_or(Type::Scalar)
}

/// A sum or a product, or its one part.
fn chain(kind: Kind, mut parts: Vec<Expr>, empty: i32) -> Expr {
    if parts.len() > 1 {
        let ty = widest(&parts);
        return Expr::new(kind, parts, ty, Span::NONE);
    }
    parts.pop().unwrap_or_else(|| Expr::integer(empty))
}

fn is_one(expr: &Expr) -> bool {
    matches!(&expr.kind, Kind::Number(value) if value.is_one())
}

pub fn number(value: &Rational) -> Expr {
    let size = Expr::new(Kind::Number(value.abs()), Vec::new(), Type::Scalar, Span::NONE);
    if value.is_negative() { size.negated() } else { size }
}

/// A term that is itself a sum gives its own terms, and 0 is left out.
pub fn sum(terms: impl IntoIterator<Item = Expr>) -> Expr {
    let mut flat = Vec::new();
    for term in terms {
        match &term.kind {
            Kind::Sum => flat.extend_from_slice(&term.operands),
            Kind::Number(value) if value.is_zero() => {}
            _ => flat.push(term),
        }
    }
    chain(Kind::Sum, flat, 0)
}

/// A factor that is itself a product gives its own factors, and 1 is left out. At most one is not a scalar.
pub fn product(factors: impl IntoIterator<Item = Expr>) -> Expr {
    let mut flat = Vec::new();
    for factor in factors.into_iter().filter(|factor| !is_one(factor)) {
        match &factor.kind {
            Kind::Product if flat.is_empty() || !is_one(&factor.operands[0]) => {
                flat.extend_from_slice(&factor.operands)
            }
            // `a * (1/b)` is `a/b`.
            Kind::Product if factor.copied().is_none() => flat.extend_from_slice(&factor.operands[1..]),
            _ => flat.push(factor),
        }
    }
    chain(Kind::Product, flat, 1)
}

pub fn inverse(divisor: &Expr) -> Expr {
    Expr::new(Kind::Inverse, vec![divisor.clone()], Type::Scalar, Span::NONE)
}

pub fn quotient(dividend: &Expr, divisor: &Expr) -> Expr {
    if is_one(divisor) { dividend.clone() } else { product([dividend.clone(), inverse(divisor)]) }
}

pub fn power(base: &Expr, exponent: u32) -> Expr {
    if exponent == 1 { base.clone() } else { raised(base, &Expr::integer(exponent)) }
}

pub fn raised(base: &Expr, exponent: &Expr) -> Expr {
    Expr::new(Kind::Power, vec![base.clone(), exponent.clone()], Type::Scalar, Span::NONE)
}

pub fn sqrt(radicand: &Expr) -> Expr {
    Expr::new(Kind::Sqrt, vec![radicand.clone()], Type::Scalar, Span::NONE)
}

pub fn norm_squared(vector: &Expr) -> Expr {
    Expr::new(Kind::NormSquared, vec![vector.clone()], Type::Quantity, Span::NONE)
}

pub fn inner(left: &Expr, right: &Expr) -> Expr {
    Expr::new(Kind::Inner, vec![left.clone(), right.clone()], Type::Quantity, Span::NONE)
}

/// The expression of an atom, given that of each unknown.
pub fn atom(atom: Atom, unknowns: &[Expr]) -> Expr {
    match atom {
        Atom::One => Expr::integer(1),
        Atom::Vector(a) | Atom::Quantity(a) => unknowns[a].clone(),
        Atom::Inner(a, b) if a == b => norm_squared(&unknowns[a]),
        Atom::Inner(a, b) => inner(&unknowns[a], &unknowns[b]),
    }
}

/// Whether each variable in it is one of these, or that of a fold inside it.
pub fn is_closed(expr: &Expr, variables: &[Var]) -> bool {
    match &expr.kind {
        Kind::Var(var) => variables.contains(var),
        Kind::Fold(_, own) => {
            let inside = [variables, std::slice::from_ref(own)].concat();
            expr.operands.iter().all(|operand| is_closed(operand, &inside))
        }
        _ => expr.operands.iter().all(|operand| is_closed(operand, variables)),
    }
}

/// How much there is to read: 1 for each part of a name, for each few digits of a number, and for each function.
pub fn length(expr: &Expr) -> usize {
    if let Some(form) = expr.affine().filter(|form| form.as_constant().is_none()) {
        let names = form.coefficients().values().map(|own| if own.magnitude().is_one() { 1 } else { 2 });
        return names.sum::<usize>() + usize::from(!form.offset().is_zero());
    }
    let parts = || expr.operands.iter().map(length).sum::<usize>();
    match &expr.kind {
        Kind::Number(value) => usize::from(!value.is_integer()) + 1 + (value.numer().bits() / 10) as usize,
        Kind::Element(name) => name.text.split('.').count() + parts(),
        Kind::Negation | Kind::Inverse | Kind::Sum | Kind::Product | Kind::Power => parts(),
        _ => 1 + parts(),
    }
}

/// A product of scalars over another, with a sign. Each stays one factor.
#[derive(Clone, Debug)]
pub struct Fraction {
    pub is_negative: bool,
    pub(crate) above: Vec<Expr>,
    pub(crate) below: Vec<Expr>,
}

/// A leading product would be printed without its parentheses, though its sign may be known only as a whole.
fn whole_factors(mut factors: Vec<Expr>) -> Expr {
    if factors.len() > 1 && factors[0].kind == Kind::Product {
        factors.insert(0, Expr::integer(1));
    }
    chain(Kind::Product, factors, 1)
}

impl Fraction {
    /// With one more factor, which joins an equal one.
    pub fn times(mut self, factor: &Expr) -> Fraction {
        let (side, factor) = match factor.kind {
            Kind::Inverse => (&mut self.below, &factor.operands[0]),
            _ => (&mut self.above, factor),
        };
        match side.iter_mut().find(|other| other.key() == factor.key()) {
            Some(equal) => *equal = power(factor, 2),
            None => side.push(factor.clone()),
        }
        self
    }

    pub fn expr(self) -> Expr {
        self.of(&Expr::integer(1))
    }

    /// As the coefficient of a number or a vector.
    pub fn of(self, other: &Expr) -> Expr {
        let mut factors = self.above;
        if !self.below.is_empty() {
            if factors.is_empty() {
                factors.push(Expr::integer(1));
            }
            factors.push(inverse(&whole_factors(self.below)));
        }
        if !is_one(other) {
            factors.push(other.clone());
        }
        let size = whole_factors(factors);
        if self.is_negative { size.negated() } else { size }
    }
}
