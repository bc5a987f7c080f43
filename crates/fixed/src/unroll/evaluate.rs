//! The value of an expression in a run.

use super::{Arithmetic, Domain, Element, Local, Unrolled, Value};
use num_traits::ToPrimitive;
use pepcert_algebra::Signs;
use pepcert_algebra::budget::{self, Reservation};
use pepcert_method::{Error, Expr, FamilyName, Fold, Kind, Loop, Query, Result, Type, fail};

const MAX_EXPONENT: u64 = 10_000_000;
pub(super) const MAX_MAGNITUDE: u64 = 1 << 17;
const TOO_LARGE: &str = "past the limit on the size of a number, 2^131072 or its inverse";
/// Far from where 64 bits overflow.
const MAX_INDEX: u64 = 1 << 48;

/// Multiples that wait to be added up, with the memory that they take.
type Terms<D> = Vec<(<D as Arithmetic>::Scalar, Value<D>, Reservation)>;

impl<D: Domain> Unrolled<'_, D> {
    fn local(&self, id: u64) -> Option<&Local<D>> {
        self.locals.iter().rev().find(|local| local.0 == id).map(|local| &local.1)
    }

    /// The value of sums and products of integers, without the domain.
    pub(super) fn quick_index(&self, expr: &Expr) -> Option<i64> {
        budget::charge(10 + self.locals.len());
        let mut parts = expr.operands.iter().map(|operand| self.quick_index(operand));
        match &expr.kind {
            Kind::Number(value) if value.is_integer() => value.numer().to_i64(),
            Kind::Var(var) => {
                self.local(var.id).and_then(|local| if let Local::Index(at) = local { Some(*at) } else { None })
            }
            Kind::Negation => parts.next()??.checked_neg(),
            Kind::Sum => parts.try_fold(0, |sum: i64, part| sum.checked_add(part?)),
            Kind::Product => parts.try_fold(1, |product: i64, part| product.checked_mul(part?)),
            _ => None,
        }
    }

    /// The value of a scalar that has to be an integer.
    pub fn index(&mut self, expr: &Expr) -> Result<i64> {
        let index = match self.quick_index(expr) {
            Some(index) => Some(index),
            None => {
                let (value, domain) = (self.scalar(expr)?, &self.domain);
                let rest = |floor: i64| domain.add(&value, &domain.negate(&domain.integer(floor)));
                domain.floor(&value).filter(|&floor| domain.signs(&rest(floor)) == Signs::ZERO)
            }
        };
        let message = "this must be an integer, and not a huge one; for a power 1/2, write sqrt";
        index.filter(|index| index.unsigned_abs() <= MAX_INDEX).ok_or_else(|| Error::new(expr.span, message))
    }

    /// Which element an expression names.
    pub fn locate(&mut self, expr: &Expr) -> Result<Element> {
        let Kind::Element(FamilyName { text: name, .. }) = &expr.kind else {
            return fail(expr.span, "expected an element");
        };
        let indices = expr.operands.iter().map(|index| self.index(index)).collect::<Result<_>>()?;
        Ok(Element { name: name.clone(), indices })
    }

    pub fn scalar(&mut self, expr: &Expr) -> Result<D::Scalar> {
        if let Value::Scalar(scalar) = self.value(expr)? { Ok(scalar) } else { fail(expr.span, "expected a scalar") }
    }

    pub fn vector(&mut self, expr: &Expr) -> Result<D::Vector> {
        if let Value::Vector(vector) = self.value(expr)? { Ok(vector) } else { fail(expr.span, "expected a vector") }
    }

    /// The value of any number, as a quantity.
    pub fn quantity(&mut self, expr: &Expr) -> Result<D::Quantity> {
        let value = self.value(expr)?;
        self.as_quantity(value).ok_or_else(|| Error::new(expr.span, "expected a number"))
    }

    fn as_quantity(&mut self, value: Value<D>) -> Option<D::Quantity> {
        match value {
            Value::Scalar(scalar) => Some(self.domain.total(scalar, Vec::new())),
            Value::Quantity(quantity) => Some(quantity),
            Value::Vector(_) => None,
        }
    }

    pub fn value(&mut self, expr: &Expr) -> Result<Value<D>> {
        let value = self.by_kind(expr)?;
        budget::charge(100 + self.locals.len() + self.bytes(&value) / 4);
        match value {
            Value::Scalar(scalar) => self.bounded(scalar, expr).map(Value::Scalar),
            value => Ok(value),
        }
    }

    fn bounded(&self, scalar: D::Scalar, expr: &Expr) -> Result<D::Scalar> {
        if self.domain.magnitude(&scalar) > self.max_magnitude { fail(expr.span, TOO_LARGE) } else { Ok(scalar) }
    }

    fn by_kind(&mut self, expr: &Expr) -> Result<Value<D>> {
        let (operands, span) = (&expr.operands[..], expr.span);
        let located = |message: String| Error::new(span, message);
        let scalar = |value: Option<D::Scalar>, problem: &str| {
            value.map(Value::Scalar).ok_or_else(|| Error::undecided(span, problem))
        };
        match &expr.kind {
            Kind::Number(value) => Ok(Value::Scalar(self.domain.number(value))),
            Kind::Var(var) => match self.local(var.id) {
                Some(Local::Index(index)) => Ok(Value::Scalar(self.domain.integer(*index))),
                Some(Local::Value(value)) => Ok(value.clone()),
                None => fail(span, format!("`{}` has no value here", var.name)),
            },
            Kind::Element(_) => {
                let element = self.locate(expr)?;
                let missing = || located(format!("`{element}` is out of range, or used before it is assigned"));
                self.elements.get(&element).cloned().ok_or_else(missing)
            }
            Kind::Origin | Kind::Negation | Kind::Sum | Kind::Product | Kind::Fold(Fold::Sum, _) => {
                let mut terms = Vec::new();
                self.collect(expr, None, &mut terms)?;
                Ok(self.add_up(expr.ty, terms))
            }
            Kind::Inverse => {
                let divisor = self.scalar(&operands[0])?;
                scalar(self.domain.inverse(&divisor), "this divisor is zero, or too close to zero to tell")
            }
            Kind::Sqrt => {
                let radicand = self.scalar(&operands[0])?;
                scalar(self.domain.sqrt(&radicand), "this radicand is negative, or too close to zero to tell")
            }
            Kind::Floor => {
                let value = self.scalar(&operands[0])?;
                let floor = self.domain.floor(&value).map(|floor| self.domain.integer(floor));
                scalar(floor, "this is too large, or too close to an integer, to round down")
            }
            Kind::Power => {
                let (base, exponent) = (self.scalar(&operands[0])?, self.index(&operands[1])?);
                if exponent.unsigned_abs() > MAX_EXPONENT {
                    return fail(span, format!("past the limit on exponents, {MAX_EXPONENT}"));
                }
                let base = if exponent < 0 { self.domain.inverse(&base) } else { Some(base) };
                let base = base.ok_or_else(|| located("this is a negative power of zero".into()))?;
                self.power(&base, exponent.unsigned_abs(), expr).map(Value::Scalar)
            }
            Kind::Inner | Kind::NormSquared => {
                let u = self.vector(&operands[0])?;
                let v = if let Some(second) = operands.get(1) { self.vector(second)? } else { u.clone() };
                Ok(Value::Quantity(self.domain.inner(&u, &v)))
            }
            Kind::Fold(Fold::Product, _) => {
                let mut product = self.domain.integer(1);
                self.for_each_part(expr, &mut |run, factor| {
                    let factor = run.scalar(factor)?;
                    product = run.bounded(run.domain.mul(&product, &factor), expr)?;
                    Ok(())
                })?;
                Ok(Value::Scalar(product))
            }
            Kind::Min | Kind::Fold(Fold::Min, _) => self.least(expr, 1),
            Kind::Max | Kind::Fold(Fold::Max, _) => self.least(expr, -1),
            Kind::Oracle(_, id) if self.program.class(*id).is_some_and(|class| class.of_time.is_some()) => {
                Ok(Value::Vector(self.domain.combine(Vec::new())))
            }
            Kind::Oracle(query, id) => {
                let members = &self.program.oracles[*id].terms;
                if *query == Query::Proximal {
                    let (step, point) = (self.scalar(&operands[0])?, self.vector(&operands[1])?);
                    if self.domain.signs(&step) != Signs::POSITIVE {
                        return fail(operands[0].span, "this step must be positive");
                    }
                    for condition in self.program.step_conditions(expr) {
                        if !self.holds(&condition)? {
                            let needs = self.program.print_condition(&condition);
                            return fail(operands[0].span, format!("for this step, the class needs {needs}"));
                        }
                    }
                    return self.ask_proximal(members, expr, &step, &point).map(Value::Vector);
                }
                let point = self.vector(&operands[0])?;
                let mut terms = Vec::new();
                for &member in members {
                    let answer = match query {
                        Query::Value => Value::Quantity(self.domain.value(member, &point).map_err(located)?),
                        _ => Value::Vector(self.ask_gradient(member, expr, &point)?),
                    };
                    terms.push(self.term(self.domain.integer(1), answer));
                }
                Ok(if terms.len() == 1 { terms.remove(0).1 } else { self.add_up(expr.ty, terms) })
            }
        }
    }

    /// Visits the operands, or the body of a fold at each index.
    fn for_each_part(&mut self, expr: &Expr, visit: &mut dyn FnMut(&mut Self, &Expr) -> Result<()>) -> Result<()> {
        let Kind::Fold(_, variable) = &expr.kind else {
            return expr.operands.iter().try_for_each(|part| visit(self, part));
        };
        let (low, high) = (expr.operands[0].clone(), expr.operands[1].clone());
        let range = Loop { variable: variable.clone(), low, high, downwards: false };
        self.for_each(&[range], &mut |run| visit(run, &expr.operands[2]))
    }

    fn term(&self, factor: D::Scalar, value: Value<D>) -> (D::Scalar, Value<D>, Reservation) {
        let memory = Reservation::new(400 + self.domain.bytes(&factor) + self.bytes(&value));
        (factor, value, memory)
    }

    /// Adds `factor * expr` to `terms`, with sums and multiples written out; no factor means 1.
    fn collect(&mut self, expr: &Expr, factor: Option<&D::Scalar>, terms: &mut Terms<D>) -> Result<()> {
        budget::charge(50);
        let own = |domain: &D| factor.cloned().unwrap_or_else(|| domain.integer(1));
        match &expr.kind {
            Kind::Origin | Kind::Sum | Kind::Fold(Fold::Sum, _) => {
                self.for_each_part(expr, &mut |run, part| run.collect(part, factor, terms))
            }
            Kind::Negation => self.collect(&expr.operands[0], Some(&self.domain.negate(&own(&self.domain))), terms),
            Kind::Product => {
                let data = expr.operands.iter().position(|operand| operand.ty != Type::Scalar);
                let mut product = own(&self.domain);
                for (_, operand) in expr.operands.iter().enumerate().filter(|&(at, _)| Some(at) != data) {
                    let scalar = self.scalar(operand)?;
                    product = self.bounded(self.domain.mul(&product, &scalar), expr)?;
                }
                match data {
                    Some(at) => return self.collect(&expr.operands[at], Some(&product), terms),
                    None => terms.push(self.term(product, Value::Scalar(self.domain.integer(1)))),
                }
                Ok(())
            }
            _ => self.value(expr).map(|value| terms.push(self.term(own(&self.domain), value))),
        }
    }

    fn add_up(&mut self, ty: Type, terms: Terms<D>) -> Value<D> {
        let (mut constant, mut quantities, mut vectors) = (self.domain.integer(0), Vec::new(), Vec::new());
        for (factor, value, _) in terms {
            match value {
                Value::Scalar(scalar) => constant = self.domain.add(&constant, &self.domain.mul(&factor, &scalar)),
                Value::Quantity(quantity) => quantities.push((factor, quantity)),
                Value::Vector(vector) => vectors.push((factor, vector)),
            }
        }
        match ty {
            Type::Vector => Value::Vector(self.domain.combine(vectors)),
            _ if quantities.is_empty() => Value::Scalar(constant),
            _ => Value::Quantity(self.domain.total(constant, quantities)),
        }
    }

    /// `sign * min(sign * part)`.
    fn least(&mut self, expr: &Expr, sign: i64) -> Result<Value<D>> {
        let signed = |run: &mut Self, value| match sign {
            1 => value,
            _ => run.add_up(expr.ty, vec![run.term(run.domain.integer(sign), value)]),
        };
        let mut parts = Vec::new();
        self.for_each_part(expr, &mut |run, part| {
            let value = run.value(part)?;
            budget::keep(400 + 2 * run.bytes(&value));
            parts.push(signed(run, value));
            Ok(())
        })?;
        let scalars =
            parts.iter().map(|part| if let Value::Scalar(scalar) = part { Some(scalar.clone()) } else { None });
        let least = match scalars.collect::<Option<Vec<_>>>() {
            Some(scalars) => match scalars.into_iter().reduce(|a, b| self.domain.min(&a, &b)) {
                Some(least) => Value::Scalar(least),
                None => return fail(expr.span, "the range is empty, so it has no least or greatest value"),
            },
            None => {
                let quantities = parts.into_iter().filter_map(|part| self.as_quantity(part)).collect();
                Value::Quantity(self.domain.least(quantities).map_err(|message| Error::new(expr.span, message))?)
            }
        };
        Ok(signed(self, least))
    }

    /// By repeated squaring.
    fn power(&self, base: &D::Scalar, exponent: u64, expr: &Expr) -> Result<D::Scalar> {
        let domain = &self.domain;
        (0..u64::BITS - exponent.leading_zeros()).rev().try_fold(domain.integer(1), |power, bit| {
            let square = domain.mul(&power, &power);
            self.bounded(if exponent >> bit & 1 == 1 { domain.mul(&square, base) } else { square }, expr)
        })
    }
}
