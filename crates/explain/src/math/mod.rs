//! Formulas as a paper writes them: with abbreviations, fractions and signs in their places.

mod abbreviations;
mod notation;
mod numbers;
mod plain;
mod symbol;
pub mod typeset;

pub use notation::{Notation, query};
pub use numbers::SIGNIFICANT_DIGITS;
pub use symbol::{Above, MathSymbol, greek_name};

use num_traits::{One, Signed};
use pepcert_algebra::Rational;
use pepcert_method::Fold;

#[derive(Clone, Debug, PartialEq)]
pub enum Math {
    /// Digits, perhaps with a decimal point.
    Number(String),
    /// A name, its indices and its arguments.
    Name(MathSymbol, Vec<Math>, Vec<Math>),
    /// Each term with whether it is subtracted.
    Sum(Vec<(bool, Math)>),
    Product(Vec<Math>),
    Fraction(Box<[Math; 2]>),
    Power(Box<[Math; 2]>),
    Apply(MathFunction, Vec<Math>),
    /// The lowest index, the highest and the body.
    Fold(Fold, MathSymbol, Box<[Math; 3]>),
    /// Each link starts with its relation, as the method language writes it.
    Chain(Box<Math>, Vec<(&'static str, Math)>),
    /// `k = first, ..., last`
    Range(MathSymbol, Box<[Math; 2]>),
    /// Coordinates.
    Tuple(Vec<Math>),
}

#[derive(Clone, Debug, PartialEq)]
pub enum MathFunction {
    Sqrt,
    Floor,
    NormSquared,
    Inner,
    /// Such as `min`, set upright.
    Word(&'static str),
    Gradient(MathSymbol),
    Subgradient(MathSymbol),
    /// Of the step and the point.
    Prox(MathSymbol),
    Resolvent(MathSymbol),
    /// Of the expression and the time.
    Derivative,
    /// Of the variable and the expression.
    Argmin,
}

/// How tightly a formula binds.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
enum Level {
    Sum,
    Product,
    Power,
    Atom,
}

impl Math {
    pub fn count(number: impl ToString) -> Math {
        Math::Number(number.to_string())
    }

    pub fn letter(name: &str) -> Math {
        Math::Name(MathSymbol::new(name), Vec::new(), Vec::new())
    }

    pub fn indexed(name: &str, index: usize) -> Math {
        Math::Name(MathSymbol::new(name), vec![Math::count(index)], Vec::new())
    }

    pub fn rational(value: &Rational) -> Math {
        let whole = Math::count(value.numer().abs());
        let size = if value.denom().is_one() { whole } else { whole.over(Math::count(value.denom())) };
        Math::sum([(value.is_negative(), size)])
    }

    pub fn is(&self, digits: &str) -> bool {
        matches!(self, Math::Number(own) if own == digits)
    }

    /// A leading minus sign, and the rest.
    fn signed(self) -> (bool, Math) {
        match self {
            Math::Sum(mut terms) if terms.len() == 1 => terms.remove(0),
            other => (false, other),
        }
    }

    /// Without zeros, double signs and parentheses round what is added.
    pub fn sum(terms: impl IntoIterator<Item = (bool, Math)>) -> Math {
        let mut flat = Vec::new();
        for (subtracted, term) in terms {
            let (negative, size) = term.signed();
            match size {
                Math::Sum(inner) if negative == subtracted => flat.extend(inner),
                size if size.is("0") => {}
                size => flat.push((negative != subtracted, size)),
            }
        }
        match flat[..] {
            [] => Math::count(0),
            [(false, _)] => flat.remove(0).1,
            _ => Math::Sum(flat),
        }
    }

    pub fn total(terms: impl IntoIterator<Item = Math>) -> Math {
        Math::sum(terms.into_iter().map(|term| (false, term)))
    }

    /// A sum in which each term keeps its parentheses, since it has a sign as a whole.
    pub fn grouped(terms: impl IntoIterator<Item = Math>) -> Math {
        let mut terms: Vec<_> = terms.into_iter().map(Math::signed).collect();
        if terms.len() > 1 { Math::Sum(terms) } else { Math::sum(terms.pop()) }
    }

    /// Without ones, and with the sign in front.
    pub fn product(factors: impl IntoIterator<Item = Math>) -> Math {
        let (mut negative, mut flat) = (false, Vec::new());
        for (sign, factor) in factors.into_iter().map(Math::signed) {
            negative ^= sign;
            match factor {
                Math::Product(inner) => flat.extend(inner),
                factor if factor.is("0") => return factor,
                factor if factor.is("1") => {}
                factor => flat.push(factor),
            }
        }
        let size = if flat.len() > 1 { Math::Product(flat) } else { flat.pop().unwrap_or(Math::count(1)) };
        Math::sum([(negative, size)])
    }

    pub fn over(self, denominator: Math) -> Math {
        if denominator.is("1") || self.is("0") { self } else { Math::Fraction(Box::new([self, denominator])) }
    }

    /// Continues a chain of relations, or starts one.
    pub fn related(self, relation: &'static str, next: Math) -> Math {
        let (first, mut links) = match self {
            Math::Chain(first, links) => (first, links),
            first => (Box::new(first), Vec::new()),
        };
        links.push((if relation == "==" { "=" } else { relation }, next));
        Math::Chain(first, links)
    }

    fn level(&self) -> Level {
        match self {
            Math::Sum(_) | Math::Chain(..) | Math::Range(..) => Level::Sum,
            Math::Product(_) | Math::Fraction(_) => Level::Product,
            Math::Power(_) | Math::Apply(MathFunction::NormSquared, _) => Level::Power,
            _ => Level::Atom,
        }
    }
}
