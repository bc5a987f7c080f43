//! The equations that give terms their values, and the side conditions of each.

use super::{Application, Evaluator, PureFunction};
use crate::refusal::{Result, ensure};
use crate::typing::TypingScope;
use crate::value::as_scalar;
use crate::{Atom, Equation, Refusal, Unknown, Value, number};
use num_traits::ToPrimitive;
use pepcert_algebra::{Affine, Monomial, Poly, Ratio, Region, Rule, Signs, TooLarge, exact_sqrt};
use pepcert_core::{Condition, Expr, Kind, Type, Var};
use std::rc::Rc;

/// A side condition.
pub(crate) enum Demand {
    /// The indices lie in one of these parts.
    Within(Vec<Region>),
    Holds(Condition),
    Signs(Value, Signs),
}

impl Equation {
    pub(crate) fn check_types(&self, scope: &mut TypingScope) -> Result<()> {
        let (term, head) = match self {
            Equation::Fix(equation) | Equation::Solve { equation, .. } => return scope.condition(equation),
            Equation::Reciprocal { divisor, .. } => return scope.term(divisor, Type::Scalar),
            Equation::Exponential { base, variable, start, .. } => {
                ensure(variable.integer, Refusal::Misapplied)?;
                return scope.term(&base.exponential(variable, *start), Type::Scalar);
            }
            Equation::Root(term) => (term, Some(Kind::Sqrt)),
            Equation::Power { power, .. } => (power, Some(Kind::Power)),
            Equation::Least(term, _) => (term, Some(Kind::Min)),
            Equation::Unfold(term, _) | Equation::Name(term) | Equation::Answer(term) | Equation::Balance(term) => {
                (term, None)
            }
        };
        ensure(head.is_none_or(|head| term.kind == head), Refusal::Misapplied)?;
        scope.term(term, term.ty)
    }
}

/// The factors multiply to the numerator, so each is nonzero if the divisor is.
fn nonzero(divisor: Ratio, factors: &[(Poly, u32)]) -> Result<Demand> {
    let mut product = Poly::constant(1);
    for (factor, exponent) in factors {
        ensure((1..=u32::from(u8::MAX)).contains(exponent), Refusal::Misapplied)?;
        product = product.times(&factor.pow(*exponent)?)?;
    }
    ensure(!divisor.is_zero() && product == *divisor.numerator(), Refusal::NotShown)?;
    Ok(Demand::Signs(number(divisor), Signs::NONZERO))
}

impl Evaluator<'_> {
    /// What must hold for a well-typed equation to be true, and for its term to be defined.
    pub(crate) fn demands(&self, equation: &Equation) -> Result<Vec<Demand>> {
        Ok(match equation {
            Equation::Fix(equation) => vec![Demand::Holds(equation.clone())],
            Equation::Unfold(term, unfolding) => vec![Demand::Within(vec![self.unfolding(term, *unfolding)?.1])],
            Equation::Name(name) if self.unfolded(&self.key(name)).is_some() => Vec::new(),
            Equation::Name(name) => self.domain(name)?.map(Demand::Within).into_iter().collect(),
            Equation::Reciprocal { divisor, factors } => vec![nonzero(self.scalar(divisor)?, factors)?],
            Equation::Root(root) => vec![Demand::Signs(self.value(&root.operands[0])?, Signs::NONNEGATIVE)],
            Equation::Exponential { base, is_natural: false, .. } => self.reciprocal(base).map(|_| Vec::new())?,
            Equation::Exponential { base, variable, start, .. } => {
                vec![Demand::Holds(base.exponential(variable, *start).operands[1].has(Signs::NONNEGATIVE))]
            }
            Equation::Least(least, Some(at @ (0 | 1))) => {
                vec![Demand::Holds(Condition::at_most(&least.operands[*at], &least.operands[1 - at]))]
            }
            Equation::Least(_, Some(_)) => return Err(Refusal::Misapplied),
            Equation::Answer(question) => {
                self.conditions_of(question)?.into_iter().map(|own| Demand::Holds(own.0)).collect()
            }
            Equation::Power { .. } | Equation::Least(_, None) | Equation::Balance(_) => Vec::new(),
            Equation::Solve { equation, unknown, factors } => {
                ensure(equation.signs == Signs::ZERO, Refusal::Misapplied)?;
                vec![Demand::Holds(equation.clone()), nonzero(self.pivot(equation, *unknown)?.0, factors)?]
            }
        })
    }

    /// Takes an equation as true; the caller answers for its side conditions. Returns whether anything may have
    /// changed.
    pub fn substitute(&mut self, equation: &Equation) -> Result<bool> {
        let size = self.size() + self.symbols.len() + self.atoms.len();
        let (term, value) = match equation {
            Equation::Fix(equation) => return self.fix(equation).map(|()| true),
            Equation::Unfold(term, unfolding) => {
                let (meaning, _) = self.unfolding(term, *unfolding)?;
                if matches!(term.kind, Kind::Element(_)) {
                    self.supply_in(&meaning);
                }
                let key = self.key(term);
                Rc::make_mut(&mut self.unfolded).insert(key, meaning);
                return Ok(true);
            }
            Equation::Name(name) => match self.unfolded(&self.key(name)) {
                Some(meaning) => (name.clone(), self.value(meaning)?),
                None => {
                    let unknown = Rc::new(self.fresh(name)?);
                    self.names.insert(self.key(name), unknown);
                    return Ok(true);
                }
            },
            Equation::Reciprocal { divisor, factors } => {
                let reciprocal = Rc::new(self.inverse(&self.scalar(divisor)?, factors)?);
                return Ok(self.reciprocals.insert(self.key(divisor), reciprocal.clone()) != Some(reciprocal));
            }
            Equation::Root(root) => (root.clone(), self.root(root)?),
            Equation::Exponential { base, variable, start, .. } => {
                let power = base.exponential(variable, *start);
                let function = PureFunction::Exponential { variable: variable.id, start: *start };
                let (value, _) = self.application(function, vec![self.value(base)?], &power)?;
                (power, value)
            }
            Equation::Power { power, starts } => (power.clone(), number(self.power(power, starts)?)),
            Equation::Least(least, position) => {
                let operands = vec![self.value(&least.operands[0])?, self.value(&least.operands[1])?];
                match position {
                    Some(at) => (least.clone(), operands[*at].clone()),
                    None => (least.clone(), self.application(PureFunction::Min(least.ty), operands, least)?.0),
                }
            }
            Equation::Answer(question) => (question.clone(), self.answer(question)?),
            Equation::Balance(solution) => return self.balance(solution).map(|()| true),
            Equation::Solve { equation, unknown, factors } => {
                return self.solve(equation, *unknown, factors).map(|()| true);
            }
        };
        let is_new = self.give(&term, value);
        Ok(is_new || size != self.size() + self.symbols.len() + self.atoms.len())
    }

    /// Returns whether the term had another value, or none.
    pub(super) fn give(&mut self, term: &Expr, value: Value) -> bool {
        let value = Rc::new(value);
        self.values.insert(self.key(term), value.clone()) != Some(value)
    }

    /// `1/divisor`, over these factors of its numerator.
    fn inverse(&self, divisor: &Ratio, factors: &[(Poly, u32)]) -> Result<Ratio> {
        ensure(!divisor.is_zero(), Refusal::NotShown)?;
        let mut inverse = Ratio::from(divisor.scale().recip());
        for (factor, &exponent) in divisor.denominator() {
            inverse = self.ring.mul(&inverse, &factor.pow(exponent)?.into())?;
        }
        for (factor, exponent) in factors {
            let power = self.ring.pow(&self.ring.inverse(&factor.clone().into())?, *exponent)?;
            inverse = self.ring.mul(&inverse, &power)?;
        }
        Ok(inverse)
    }

    fn root(&mut self, root: &Expr) -> Result<Value> {
        let radicand = self.scalar(&root.operands[0])?;
        if let Some(exact) = radicand.as_rational().and_then(exact_sqrt) {
            return Ok(number(exact.into()));
        }
        ensure(root.ty == Type::Scalar, Refusal::IllTyped(root.clone()))?;
        let (value, is_new) = self.application(PureFunction::Sqrt, vec![number(radicand.clone())], root)?;
        if is_new {
            self.ring.rules.push(Rule { symbol: self.symbols.len() - 1, degree: 2, value: radicand });
        }
        Ok(value)
    }

    /// The exponent of a power: a form in the indices as it is written, or else a term whose value is an integer.
    pub fn exponent(&self, power: &Expr) -> Result<Affine> {
        let exponent = self.normal(&power.operands[1]);
        if let Some(form) = exponent.affine() {
            return Ok(form);
        }
        let value = self.scalar(&exponent)?;
        let integer = value.as_rational().filter(|value| value.is_integer());
        integer.map(|value| Affine::constant(value.to_integer())).ok_or_else(|| Refusal::NotAnExponent(power.clone()))
    }

    /// The variable of the goal with this id, or else N.
    pub fn variable(&self, id: u64) -> Var {
        self.goal.variables.iter().find(|var| var.id == id).cloned().unwrap_or_else(Var::horizon)
    }

    /// The factors of a power with their exponents: its base, and an exponential for each variable.
    pub fn factors_of_power(&self, power: &Expr, starts: &[i32]) -> Result<Vec<(Expr, i32)>> {
        let base = &power.operands[0];
        let exponent = self.exponent(power)?;
        ensure(starts.len() == exponent.coefficients().len(), Refusal::Misapplied)?;
        let mut factors = vec![(base.clone(), exponent.offset().clone())];
        for ((&id, coefficient), &start) in exponent.coefficients().iter().zip(starts) {
            factors[0].1 += coefficient * start;
            factors.push((base.exponential(&self.variable(id), start), coefficient.clone()));
        }
        let too_large = || Refusal::TooLarge(power.span, TooLarge("an exponent"));
        factors.into_iter().map(|(factor, exponent)| Ok((factor, exponent.to_i32().ok_or_else(too_large)?))).collect()
    }

    /// The laws of powers hold if the base is not zero, and also if no exponent is negative. An exponential has a value
    /// only in one of these two cases, and a negative power of a factor needs the reciprocal of the base.
    fn power(&self, power: &Expr, starts: &[i32]) -> Result<Ratio> {
        let mut product = Ratio::integer(1);
        for (factor, exponent) in self.factors_of_power(power, starts)? {
            let value = match exponent {
                0.. => self.scalar(&factor)?,
                _ => self.reciprocal(&power.operands[0]).and(self.reciprocal(&factor))?,
            };
            product = self.ring.mul(&product, &self.ring.pow(&value, exponent.unsigned_abs())?)?;
        }
        Ok(product)
    }

    /// With `difference = left - right`: the coefficient of the unknown, or of its highest power in the numerator, and
    /// the difference.
    pub fn pivot(&self, equation: &Condition, unknown: Unknown) -> Result<(Ratio, Value)> {
        let difference = self.value(&equation.left.minus(&equation.right))?;
        let pivot = match unknown {
            Unknown::Vector(at) => difference.coefficient(Atom::Vector(at)),
            Unknown::Symbol(symbol) => {
                ensure(symbol < self.symbols.len(), Refusal::Misapplied)?;
                let mut coefficients = as_scalar(&difference)?.numerator().coefficients(symbol);
                ensure(coefficients.len() > 1, Refusal::NoPivot)?;
                coefficients.pop().unwrap_or_default().into()
            }
        };
        Ok((pivot, difference))
    }

    fn solve(&mut self, equation: &Condition, unknown: Unknown, factors: &[(Poly, u32)]) -> Result<()> {
        let (pivot, zero) = self.pivot(equation, unknown)?;
        let inverse = self.inverse(&pivot, factors)?;
        self.solved = None;
        match unknown {
            // c * s^d + lower = 0 gives s^d = -lower/c.
            Unknown::Symbol(symbol) => {
                let poly = zero.coefficient(Atom::One).numerator().clone();
                let degree = poly.degrees().degree(symbol);
                let leading = poly.coefficients(symbol).pop().unwrap_or_default();
                let minus_lower = leading.times(&Poly::monomial(Monomial::ONE.with(symbol, degree)))? - poly;
                let value = self.ring.mul(&minus_lower.into(), &inverse)?;
                self.ring.rules.push(Rule { symbol, degree, value });
            }
            Unknown::Vector(at) => {
                let value = Value::atom(Atom::Vector(at)).plus(&self.ring, &inverse.negated(), &zero)?;
                self.solved = Some((at, Rc::new(value)));
            }
        }
        self.rewrite_all()
    }

    /// What was unfolded or asked is evaluated again later, since points that differed may now be one.
    fn rewrite_all(&mut self) -> Result<()> {
        let renew = |value: &Rc<Value>| self.rewritten(value).map(Rc::new);
        let names = self.names.iter().map(|(key, value)| Ok((key.clone(), renew(value)?))).collect::<Result<_>>()?;
        let answers =
            self.points.answers.iter().map(|(key, value)| Ok((*key, renew(value)?))).collect::<Result<_>>()?;
        let mut applications = Vec::new();
        for old in &self.applications {
            let arguments = old.arguments.iter().map(|own| self.rewritten(own)).collect::<Result<_>>()?;
            let result = self.rewritten(&old.result)?;
            applications.push(Rc::new(Application { function: old.function, arguments, result }));
        }
        self.names = names;
        self.points.answers = answers;
        self.applications = applications;
        self.values.clear();
        self.reciprocals.clear();
        Ok(())
    }

    /// An equal value, reduced by the ring's rules and without the vector that was last solved for.
    pub fn rewritten(&self, value: &Value) -> Result<Value> {
        let image = |at: usize| match &self.solved {
            Some((solved, value)) if *solved == at => Value::clone(value),
            _ => Value::atom(Atom::Vector(at)),
        };
        value.terms().try_fold(Value::default(), |sum, (atom, coefficient)| {
            let replaced = match atom {
                Atom::Vector(at) => image(at),
                Atom::Inner(a, b) => self.inner(&image(a), &image(b))?,
                Atom::One | Atom::Quantity(_) => Value::atom(atom),
            };
            Ok(sum.plus(&self.ring, coefficient, &replaced)?)
        })
    }
}
