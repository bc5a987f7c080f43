//! The signs of a number, read off from the way in which the trace builds it.

use crate::refusal::{Result, ensure};
use crate::value::{as_scalar, product};
use crate::{Atom, Case, Cover, Line, Refusal, SignArgument, Value, as_symbol, is_covered, number};
use num_traits::Signed;
use pepcert_algebra::{Poly, Rational, Region, Ring, Signs, budget, integer};
use pepcert_core::{Expr, Kind, Type};
use std::collections::BTreeMap;
use std::rc::Rc;

/// Sums and products of values are identities that need no relation between the symbols.
const FREE: &Ring = &Ring { rules: Vec::new() };

fn line(term: Option<&Expr>, value: Value, signs: Signs) -> Line {
    Line { term: term.cloned(), value: Some(Rc::new(value)), signs }
}

impl Case<'_> {
    /// The line that an argument comes to. It has a value.
    pub(crate) fn read(&self, argument: &SignArgument) -> Result<Line> {
        budget::charge(50);
        let evaluator = &self.evaluator;
        Ok(match argument {
            SignArgument::Line(at) => match self.line(*at)? {
                Line { term: Some(term), value: None, signs } => line(Some(term), evaluator.value(term)?, *signs),
                known => known.clone(),
            },
            SignArgument::Term(term) => {
                self.scope().term(term, Type::Quantity)?;
                line(Some(term), evaluator.value(term)?, Signs::ANY)
            }
            SignArgument::Head(term, operands) => self.by_head(term, operands)?,
            SignArgument::Polynomial(poly, symbols) => self.by_terms(poly, symbols)?,
            SignArgument::Integer { poly, signs, cover } => self.by_indices(poly, *signs, cover)?,
            SignArgument::Square(at) => {
                let is_vector = evaluator.atoms().get(*at).is_some_and(|atom| atom.ty == Type::Vector);
                ensure(is_vector, Refusal::Misapplied)?;
                line(None, Value::atom(Atom::Inner(*at, *at)), Signs::NONNEGATIVE)
            }
            SignArgument::Sum(terms) => {
                let mut sum = Value::default();
                let mut signs = Signs::ZERO;
                for term in terms {
                    let term = self.read(term)?;
                    sum = sum.added(FREE, term.number()?)?;
                    signs = signs + term.signs;
                }
                line(None, sum, signs)
            }
            SignArgument::Product(constant, factors) => self.by_factors(constant, factors)?,
            SignArgument::Factor(factor, multiple) => {
                let multiple = self.read(multiple)?;
                let value = as_scalar(multiple.number()?)?;
                let divides = !value.is_zero() && value.numerator().divided_by(factor).is_some();
                ensure(divides && multiple.signs.implies(Signs::NONZERO), Refusal::NotShown)?;
                line(None, self.polynomial(factor)?, Signs::NONZERO)
            }
            SignArgument::Rewritten(earlier) => {
                let earlier = self.read(earlier)?;
                line(None, evaluator.rewritten(earlier.number()?)?, earlier.signs)
            }
            SignArgument::Both(first, second) => {
                let first = self.read(first)?;
                let signs = first.signs & self.signs_of(first.number()?, second)?;
                Line { signs, ..first }
            }
        })
    }

    /// The signs that an argument gives, if it is about this value.
    pub(crate) fn signs_of(&self, value: &Value, argument: &SignArgument) -> Result<Signs> {
        let line = self.read(argument)?;
        ensure(value.equals(self.evaluator.ring(), line.number()?)?, Refusal::NotShown)?;
        Ok(line.signs)
    }

    /// That the term has a value says that it is defined: a divisor is not zero, and a radicand not negative.
    fn by_head(&self, term: &Expr, arguments: &[SignArgument]) -> Result<Line> {
        self.scope().term(term, Type::Quantity)?;
        let operands = arguments.iter().map(|argument| self.read(argument)).collect::<Result<Vec<_>>>()?;
        let are_its_own = operands.iter().zip(&term.operands).all(|(line, operand)| line.is_about(operand));
        ensure(are_its_own, Refusal::Misapplied)?;
        let signs = match (&term.kind, &operands[..]) {
            (Kind::Product, factors) if factors.len() == term.operands.len() => {
                let values = factors.iter().map(|factor| factor.number().cloned()).collect::<Result<Vec<_>>>()?;
                let signs = factors.iter().fold(Signs::POSITIVE, |signs, factor| signs * factor.signs);
                return Ok(line(Some(term), self.evaluator.product(&values)?, signs));
            }
            (Kind::Negation, [operand]) => return Ok(line(Some(term), operand.number()?.negated(), -operand.signs)),
            (Kind::Power, [base]) if let Some(exponent) = term.operands[1].natural() => {
                let power = self.evaluator.ring().pow(&as_scalar(base.number()?)?, exponent)?;
                return Ok(line(Some(term), number(power), base.signs.pow(exponent)));
            }
            (Kind::Power, [base]) => base.signs.of_powers(),
            (Kind::Inverse, [divisor]) => divisor.signs & Signs::NONZERO,
            (Kind::Sqrt, [radicand]) => radicand.signs & Signs::NONNEGATIVE,
            (Kind::Min, [a, b]) => a.signs | b.signs,
            (Kind::NormSquared, []) => Signs::NONNEGATIVE,
            _ => return Err(Refusal::Misapplied),
        };
        Ok(line(Some(term), self.evaluator.value(term)?, signs))
    }

    fn polynomial(&self, poly: &Poly) -> Result<Value> {
        let known = self.evaluator.symbols().len();
        ensure(poly.degrees().powers().all(|(symbol, _)| symbol < known), Refusal::Misapplied)?;
        Ok(number(poly.clone().into()))
    }

    fn by_terms(&self, poly: &Poly, lines: &[usize]) -> Result<Line> {
        let mut of_symbols = BTreeMap::new();
        for at in lines {
            let line = self.line(*at)?;
            of_symbols.insert(as_symbol(line.number()?).ok_or(Refusal::Misapplied)?, line.signs);
        }
        let signs = poly.signs(|symbol| of_symbols.get(&symbol).copied().unwrap_or(Signs::ANY));
        Ok(line(None, self.polynomial(poly)?, signs))
    }

    fn by_indices(&self, poly: &Poly, signs: Signs, cover: &Cover) -> Result<Line> {
        let value = self.polynomial(poly)?;
        let forms = self.evaluator.index_form(poly).and_then(|form| form.constraints(signs));
        let is_implied = forms.is_some_and(|forms| is_covered(self.evaluator.region(), &[Region(forms)], cover));
        ensure(is_implied, Refusal::NotShown)?;
        Ok(line(None, value, signs))
    }

    fn by_factors(&self, constant: &Rational, factors: &[(SignArgument, i32)]) -> Result<Line> {
        ensure(constant.denom().is_positive(), Refusal::Misapplied)?;
        let mut value = number(constant.clone().into());
        let mut signs = Signs::of(constant.cmp(&integer(0)));
        for (factor, exponent) in factors {
            let factor = self.read(factor)?;
            let mut base = factor.number()?.clone();
            if *exponent < 0 {
                ensure(factor.signs.implies(Signs::NONZERO), Refusal::NotShown)?;
                base = number(FREE.inverse(&as_scalar(&base)?)?);
            }
            // One at a time, so that a factor which cancels a denominator is never raised to its power.
            for _ in 0..exponent.unsigned_abs() {
                budget::charge(100);
                value = product(FREE, &[value, base.clone()])?;
            }
            signs = signs * factor.signs.pow(exponent.unsigned_abs());
        }
        Ok(line(None, value, signs))
    }
}
