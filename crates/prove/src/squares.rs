//! Writes a quadratic form in vectors as a sum of squares, by symmetric elimination.
//!
//! Each pivot row is made primitive first. So a factor that the whole row shares, and that may vanish, ends up in the
//! weight of the square and not in a divisor.

use crate::expressions::Expressions;
use crate::failure::{Cause, Failure, Result};
use crate::leaf::Leaf;
use pepcert_algebra::{Poly, Ratio, Ring, Signs, integer};
use pepcert_elaborate::Summand;
use pepcert_express::gcd::{gcd, quotient, refined, symbols};
use pepcert_express::terms::norm_squared;
use pepcert_kernel::{Atom, Value};
use pepcert_method::Expr;

/// The row of the form's symmetric matrix, as a vector.
fn row(ring: &Ring, form: &Value, vector: usize) -> Result<Value> {
    let (mut row, half) = (Value::default(), Ratio::from(integer(1) / integer(2)));
    for (atom, coefficient) in form.terms() {
        match atom {
            Atom::Inner(a, b) if a == vector && b == vector => row.add_term(ring, Atom::Vector(a), coefficient)?,
            Atom::Inner(a, b) if a == vector || b == vector => {
                row.add_term(ring, Atom::Vector(a + b - vector), &ring.mul(&half, coefficient)?)?
            }
            _ => {}
        }
    }
    Ok(row)
}

/// A multiple of the vector whose coefficients are polynomials with no common factor.
fn primitive(ring: &Ring, mut vector: Value) -> Result<Value> {
    for _ in 0..100 {
        let Some(factor) = vector.terms().find_map(|term| term.1.denominator().keys().next().cloned()) else { break };
        vector = vector.scaled(ring, &factor.into())?;
    }
    let common = gcd(vector.terms().map(|term| term.1.numerator().clone()));
    let first = vector.terms().next().map_or(integer(1), |term| term.1.scale().clone());
    let mut result = Value::default();
    for (atom, coefficient) in vector.terms() {
        let poly = coefficient.numerator().divided_by(&common).unwrap_or_default();
        result.add_term(ring, atom, &ring.mul(&(coefficient.scale() / &first).into(), &poly.into())?)?;
    }
    Ok(result)
}

/// `a - b s` for `a + b s`, where s is the last square root in it.
fn conjugate(ring: &Ring, poly: &Poly) -> Option<Poly> {
    let root = ring.rules.iter().rfind(|rule| rule.degree == 2 && symbols(poly).contains(&rule.symbol))?;
    let a = poly.coefficients(root.symbol).swap_remove(0);
    Some(a.clone() + a - poly.clone())
}

fn size(ratio: &Ratio) -> usize {
    ratio.numerator().terms().len()
}

impl Leaf<'_> {
    /// Summands that add up to the inner products in `value`.
    pub fn squares(&mut self, value: &Value) -> Result<Vec<Summand>> {
        let mut form = Value::default();
        for (atom, coefficient) in value.terms().filter(|term| matches!(term.0, Atom::Inner(..))) {
            form.add_term(self.context.ring(), atom, coefficient)?;
        }
        let mut summands = Vec::new();
        while !form.is_zero() {
            let lacks_square = |vector: usize| form.coefficient(Atom::Inner(vector, vector)).is_zero();
            if let Some((atom, _)) =
                form.terms().find(|term| matches!(term.0, Atom::Inner(a, b) if lacks_square(a) || lacks_square(b)))
            {
                return Err(self.does_not_cancel(&form, atom));
            }
            let (weight, vector) = self.next_square(&form)?;
            let square = self.repairing(|context| context.inner(&vector, &vector))?;
            let ring = self.context.ring();
            let rest = form.plus(ring, &weight.negated(), &square)?;
            form = Value::default();
            for (atom, coefficient) in rest.terms() {
                form.add_term(ring, atom, &quotient(ring, coefficient, Vec::new())?)?;
            }
            summands.push(self.square_expr(&weight, &vector).into());
        }
        Ok(summands)
    }

    /// The weight is split into factors only if its sign is still evident from theirs.
    fn square_expr(&self, weight: &Ratio, vector: &Value) -> Expr {
        let express = self.context.express();
        let mut factored = express.factored(weight);
        if !factored.signs(|factor| self.context.ratio_signs(&factor.clone().into())).implies(Signs::NONNEGATIVE) {
            factored = express.oriented(weight.into());
        }
        express.fraction(&factored).of(&norm_squared(&self.context.value_expr(vector)))
    }

    /// Tries the pivots from the simplest on.
    fn next_square(&mut self, form: &Value) -> Result<(Ratio, Value)> {
        let diagonal = form.terms().filter_map(|(atom, entry)| match atom {
            Atom::Inner(a, b) if a == b => Some((!self.context.ratio_signs(entry).is_decided(), size(entry), a)),
            _ => None,
        });
        let mut pivots: Vec<_> = diagonal.collect();
        pivots.sort();
        let mut first: Option<Failure> = None;
        for (.., pivot) in pivots {
            match self.square_at(form, pivot) {
                Ok(square) => return Ok(square),
                Err(failure) if failure.is_definite() => return Err(failure),
                Err(failure) => first = first.or(Some(failure)),
            }
        }
        Err(first.unwrap_or_else(|| Failure::new(Cause::Sign, "what is left is not a sum of squares")))
    }

    /// The weight and the vector of the square that clears one row.
    fn square_at(&mut self, form: &Value, pivot: usize) -> Result<(Ratio, Value)> {
        let (ring, own) = (self.context.ring().clone(), Atom::Vector(pivot));
        let (entry, mut vector) =
            (form.coefficient(Atom::Inner(pivot, pivot)), primitive(&ring, row(&ring, form, pivot)?)?);
        let square = self.shown(&self.context.atom_expr(Atom::Inner(pivot, pivot)));
        let role = format!("the coefficient of {square} in what is left");
        let mut vanishing = None;
        for _ in 0..=ring.rules.len() {
            let leading = vector.coefficient(own);
            if leading.is_zero() || !leading.denominator().is_empty() {
                break;
            }
            let factors =
                refined(self.context.factors(leading.numerator())).into_iter().map(|(factor, e)| (factor, 2 * e));
            let scale = Ratio::from((leading.scale() * leading.scale()).recip());
            let weight = quotient(&ring, &ring.mul(&entry, &scale)?, factors.collect())?;
            let weight = self.context.express().without_roots(&weight);
            let mut open = None;
            for factor in weight.denominator().keys() {
                if open.is_none() && !self.try_sign(&factor.clone().into(), Signs::NONZERO)? {
                    open = Some(factor);
                }
            }
            vanishing = vanishing.or(open.cloned());
            if open.is_none() {
                self.ensure(&weight, Signs::NONNEGATIVE, &role)?;
                return Ok((weight, vector));
            }
            // A common factor that holds a square root shows only once the leading coefficient is free of it.
            let Some(conjugate) = conjugate(&ring, leading.numerator()) else { break };
            vector = primitive(&ring, vector.scaled(&ring, &conjugate.into())?)?;
        }
        self.ensure(&entry, Signs::NONNEGATIVE, &role)?;
        let divisor = self.context.express().sum(vanishing.as_ref().unwrap_or(entry.numerator()));
        let message = format!("cannot show {} != 0 (a divisor in the squares that are left)", self.shown(&divisor));
        Err(Failure::new(Cause::Pivot(divisor.has(Signs::ZERO)), message))
    }
}
