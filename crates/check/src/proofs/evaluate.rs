//! The value of an expression. Nothing is divided by, or has its root taken, before its sign is evident.

use super::context::{Atom, Context, Head, Value};
use super::fault::{Result, invalid, unsupported};
use super::layout::index;
use num_traits::ToPrimitive;
use pepcert_algebra::{Affine, Poly, Ratio, Region, Rule, Signs, budget, exact_sqrt};
use pepcert_method::{Action, Condition, Expr, Fold, Kind, Query, Type, Var};
use std::rc::Rc;

/// Of expressions and the definitions inside them.
pub(super) const MAX_DEPTH: usize = 1_000;

pub(super) fn number(value: Ratio) -> Value {
    Value::term(Atom::One, value)
}

impl Context<'_> {
    pub fn evaluate(&mut self, expr: &Expr) -> Result<Value> {
        if self.depth >= MAX_DEPTH {
            return unsupported(expr.span, "past the limit on the depth of unfolded definitions");
        }
        self.depth += 1;
        let value = self.by_kind(expr);
        self.depth -= 1;
        // Polynomials count their own memory, and the fractions before them are mostly short.
        let long = value.iter().flat_map(Value::terms).map(|term| budget::bits(term.1.scale()).saturating_sub(1024));
        budget::keep(long.sum::<u64>() as usize / 8);
        budget::charge(100);
        value
    }

    pub fn scalar(&mut self, expr: &Expr) -> Result<Ratio> {
        let value = self.evaluate(expr)?;
        if value.terms().any(|(atom, _)| atom != Atom::One) {
            return invalid(expr.span, "expected a scalar");
        }
        Ok(value.coefficient(Atom::One))
    }

    fn by_kind(&mut self, expr: &Expr) -> Result<Value> {
        let operands = &expr.operands[..];
        Ok(match &expr.kind {
            Kind::Number(value) => number(value.clone().into()),
            Kind::Origin => Value::default(),
            Kind::Var(_) | Kind::Element(_) | Kind::Fold(..) => self.named(expr)?,
            Kind::Negation => self.evaluate(&operands[0])?.negated(),
            Kind::Sum => operands.iter().try_fold(Value::default(), |sum, term| -> Result<Value> {
                let term = self.evaluate(term)?;
                Ok(sum.added(&self.ring, &term)?)
            })?,
            Kind::Product => {
                let factors = operands.iter().map(|factor| self.evaluate(factor)).collect::<Result<Vec<_>>>()?;
                self.product(factors, expr)?
            }
            Kind::Inverse => number(self.reciprocal(&operands[0])?),
            Kind::Power => number(self.power(expr)?),
            Kind::Sqrt => self.root(expr)?,
            Kind::Floor => return unsupported(expr.span, "proofs for every N cannot reason about `floor`"),
            Kind::Inner | Kind::NormSquared => {
                let vectors = operands.iter().map(|operand| self.evaluate(operand)).collect::<Result<Vec<_>>>()?;
                self.inner(&vectors[0], &vectors[vectors.len() - 1])?
            }
            Kind::Min => self.least(expr)?,
            Kind::Max => {
                let negated = operands.iter().map(Expr::negated).collect();
                self.evaluate(&Expr::new(Kind::Min, negated, expr.ty, expr.span).negated())?
            }
            Kind::Oracle(Query::Proximal, oracle) => self.proximal(*oracle, expr)?.0,
            Kind::Oracle(query, oracle) => {
                let mut sum = Value::default();
                for &member in &self.program().oracles[*oracle].terms {
                    let point = &operands[0];
                    let term =
                        if *query == Query::Value { self.value(member, point) } else { self.gradient(member, point) };
                    sum = sum.added(&self.ring, &term?)?;
                }
                sum
            }
        })
    }

    /// At most one factor is not a scalar.
    pub(super) fn product(&self, factors: Vec<Value>, expr: &Expr) -> Result<Value> {
        let (scalars, others): (Vec<_>, Vec<_>) = factors.into_iter().partition(is_scalar);
        let scale = scalars.iter().try_fold(Ratio::integer(1), |p, f| self.ring.mul(&p, &f.coefficient(Atom::One)))?;
        match &others[..] {
            [] => Ok(number(scale)),
            [other] => Ok(other.scaled(&self.ring, &scale)?),
            _ => invalid(expr.span, "only one factor of a product may depend on points"),
        }
    }

    pub fn inner(&self, left: &Value, right: &Value) -> Result<Value> {
        let mut sum = Value::default();
        for (a, c) in left.terms() {
            for (b, d) in right.terms() {
                let (Atom::Vector(a), Atom::Vector(b)) = (a, b) else {
                    return super::layout::no_place("expected vectors");
                };
                sum.add_term(&self.ring, Atom::Inner(a.min(b), a.max(b)), &self.ring.mul(c, d)?)?;
            }
        }
        Ok(sum)
    }

    /// A variable, an element or a fold: what it unfolds to, or else an unknown.
    fn named(&mut self, written: &Expr) -> Result<Value> {
        let expr = self.normal(written);
        if !matches!(expr.kind, Kind::Var(_) | Kind::Element(_) | Kind::Fold(..)) {
            return self.evaluate(&expr);
        }
        let key = self.program().key(&expr);
        if let Some(value) = self.named.get(&key) {
            return Ok(Value::clone(value));
        }
        let value = match self.unfolded.get(&key).cloned() {
            Some(meaning) => self.evaluate(&meaning)?,
            None => self.check_range(&expr).and_then(|()| self.fresh(&expr))?,
        };
        self.named.insert(key, Rc::new(value.clone()));
        if let Kind::Var(Var { integer: true, .. }) = expr.kind {
            self.learn(&value, self.signs(&value)?)?;
        }
        if let Some(Action::Solution { terms, .. }) = self.solution(&expr) {
            self.introduce_solution(&expr, &value, terms)?;
        }
        Ok(value)
    }

    fn check_range(&self, expr: &Expr) -> Result<()> {
        let (program, operands) = (self.program(), &expr.operands);
        let parts = match expr.kind {
            Kind::Element(_) => self.theory.layout().candidates(program, expr)?.into_iter().map(|c| c.2).collect(),
            Kind::Fold(Fold::Min | Fold::Max, _) => vec![Region(vec![index(&operands[1])? - index(&operands[0])?])],
            _ => return Ok(()),
        };
        if self.region.is_covered_by(&parts) {
            return Ok(());
        }
        invalid(expr.span, format!("`{}` is not defined throughout the range of this claim", program.print(expr)))
    }

    /// `1/divisor`, factor by factor as it is written, which keeps denominators small.
    fn reciprocal(&mut self, divisor: &Expr) -> Result<Ratio> {
        let operands = &divisor.operands;
        match &divisor.kind {
            Kind::Product => operands.iter().try_fold(Ratio::integer(1), |product, factor| -> Result<Ratio> {
                let factor = self.reciprocal(factor)?;
                Ok(self.ring.mul(&product, &factor)?)
            }),
            Kind::Power if let Some(exponent) = natural(&operands[1]).filter(|&exponent| exponent > 0) => {
                let base = self.reciprocal(&operands[0])?;
                Ok(self.ring.pow(&base, exponent)?)
            }
            _ => self.scalar(divisor).and_then(|value| self.inverse(&value, divisor)),
        }
    }

    pub(super) fn inverse(&mut self, value: &Ratio, expr: &Expr) -> Result<Ratio> {
        self.require_signs(expr, number(value.clone()), Signs::NONZERO, "a divisor")?;
        if value.is_zero() {
            return invalid(expr.span, "division by zero");
        }
        let mut inverse = Ratio::from(value.scale().recip());
        for (factor, &exponent) in value.denominator() {
            inverse = self.ring.mul(&inverse, &factor.pow(exponent)?.into())?;
        }
        for (factor, exponent) in self.factors(value.numerator()) {
            self.learn(&number(factor.clone().into()), Signs::NONZERO)?;
            inverse = self.ring.mul(&inverse, &self.ring.pow(&self.ring.inverse(&factor.into())?, exponent)?)?;
        }
        Ok(inverse)
    }

    /// `c^(a*k + b)` is `(c^(k - start))^a * c^(b + a*start)`. That needs `c != 0` unless no exponent is negative.
    fn power(&mut self, expr: &Expr) -> Result<Ratio> {
        let (written, exponent) = (&expr.operands[0], self.normal(&expr.operands[1]));
        let base = self.scalar(written)?;
        let form = match exponent.affine() {
            Some(form) => form,
            None => match self.scalar(&exponent)?.as_rational().filter(|value| value.is_integer()) {
                Some(value) => Affine::constant(value.to_integer()),
                None => return unsupported(expr.span, "an exponent must be an integer combination of indices"),
            },
        };
        let (mut factors, mut rest) = (Vec::new(), form.offset().clone());
        for (&id, coefficient) in form.coefficients() {
            let start =
                [2, 1, 0, -1].into_iter().find(|&start| self.region.implies(&Affine::variable(id).shifted(-start)));
            if start.is_none() {
                self.inverse(&base, written)?;
            }
            let variable = self.goal.variables.iter().find(|var| var.id == id).cloned().unwrap_or_else(Var::horizon);
            let reduced = expr.with_operands(vec![written.clone(), variable.expr().shifted(-start.unwrap_or(0))]);
            let head = Head::Power { variable: id, start: start.unwrap_or(0) };
            let (power, _) = self.application(head, vec![number(base.clone())], &reduced)?;
            self.learn_power(&base, &power, start.is_some())?;
            rest += coefficient * start.unwrap_or(0);
            factors.push((power.coefficient(Atom::One), coefficient.clone()));
        }
        let mut product = Ratio::integer(1);
        for (factor, exponent) in std::iter::once((base.clone(), rest)).chain(factors) {
            let Some(exponent) = exponent.to_i32() else {
                return unsupported(expr.span, "past the limit on an exponent");
            };
            if exponent < 0 {
                self.inverse(&base, written)?;
                self.learn(&number(factor.clone()), Signs::NONZERO)?;
            }
            let factor = if exponent < 0 { self.inverse(&factor, expr)? } else { factor };
            product = self.ring.mul(&product, &self.ring.pow(&factor, exponent.unsigned_abs())?)?;
        }
        Ok(product)
    }

    /// A power keeps the sign of a base that is not negative and, if the exponent is natural, its side of 1.
    fn learn_power(&mut self, base: &Ratio, power: &Value, natural: bool) -> Result<()> {
        let (signs, one) = (self.signs(&number(base.clone()))?, number(Ratio::integer(1)));
        for kept in [Signs::NONNEGATIVE, Signs::NONZERO].into_iter().filter(|&kept| signs.implies(kept)) {
            self.learn(power, kept)?;
        }
        let side = self.signs(&number(base.clone()).minus(&self.ring, &one)?)?;
        for kept in [Signs::NONNEGATIVE, Signs::NONPOSITIVE] {
            if natural && signs.implies(Signs::NONNEGATIVE) && side.implies(kept) {
                self.learn(&power.clone().minus(&self.ring, &one)?, kept)?;
            }
        }
        Ok(())
    }

    /// `sqrt(r)` is a symbol s with `s^2 = r` and the sign of r.
    fn root(&mut self, expr: &Expr) -> Result<Value> {
        let radicand = self.scalar(&expr.operands[0])?;
        let signs =
            self.require_signs(&expr.operands[0], number(radicand.clone()), Signs::NONNEGATIVE, "a radicand")?;
        if let Some(root) = radicand.as_rational().and_then(exact_sqrt) {
            return Ok(number(root.into()));
        }
        let (root, new) = self.application(Head::Sqrt, vec![number(radicand.clone())], expr)?;
        if new {
            self.ring.rules.push(Rule { symbol: self.symbols.len() - 1, degree: 2, value: radicand });
        }
        self.learn(&root, signs).map(|()| root)
    }

    /// `min(a, b)` is the smaller if that is evident, and else an unknown that is at most both.
    fn least(&mut self, expr: &Expr) -> Result<Value> {
        let (a, b) = (self.evaluate(&expr.operands[0])?, self.evaluate(&expr.operands[1])?);
        let order = self.signs(&a.clone().minus(&self.ring, &b)?)?;
        if order.implies(Signs::NONPOSITIVE) || order.implies(Signs::NONNEGATIVE) {
            return Ok(if order.implies(Signs::NONPOSITIVE) { a } else { b });
        }
        let (least, _) = self.application(Head::Min(expr.ty), vec![a.clone(), b.clone()], expr)?;
        let (signs_a, signs_b) = (self.signs(&a)?, self.signs(&b)?);
        self.learn(&least, (signs_a.complement() & signs_b.complement()).complement())?;
        for bound in [a, b] {
            self.learn(&bound.minus(&self.ring, &least)?, Signs::NONNEGATIVE)?;
        }
        Ok(least)
    }

    /// The larger side less the smaller, and the signs that the condition gives it. For vectors: the squared distance.
    pub fn slack(&mut self, condition: &Condition) -> Result<(Value, Signs)> {
        let (slack, signs) = condition.slack();
        let value = self.evaluate(&slack)?;
        Ok((if condition.left.ty == Type::Vector { self.inner(&value, &value)? } else { value }, signs))
    }
}

pub fn is_scalar(value: &Value) -> bool {
    value.terms().all(|(atom, _)| atom == Atom::One)
}

/// The exponent, if it is written as a natural number.
pub(super) fn natural(exponent: &Expr) -> Option<u32> {
    exponent.affine()?.as_constant()?.to_u32()
}

/// The symbol, if the value is nothing more.
pub(super) fn as_symbol(value: &Value) -> Option<usize> {
    let (symbol, _) = value.coefficient(Atom::One).numerator().degrees().powers().next()?;
    (*value == number(Poly::symbol(symbol).into())).then_some(symbol)
}
