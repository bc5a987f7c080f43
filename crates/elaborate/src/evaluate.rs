//! Gives each part of a term its value, by the equation that applies to it.
//! Nothing is divided by, or has its root taken, before its sign is evident.

use crate::Context;
use crate::fault::{Result, invalid, unsupported};
use crate::knowledge::in_words;
use pepcert_algebra::{Poly, Ratio, Region, Signs, budget};
use pepcert_kernel::{
    Atom, ConditionOrigin, Equation, GeneralFact, Reason, SignArgument, TraceStep, Value, is_scalar, number,
};
use pepcert_method::{Condition, Expr, Kind, OracleId, Query, Var};

/// Of expressions and the definitions inside them.
const MAX_DEPTH: usize = 1_000;

/// Each with its exponent.
type Factors = Vec<(Poly, u32)>;

impl Context<'_> {
    pub fn evaluate(&mut self, expr: &Expr) -> Result<Value> {
        self.prepare(expr)?;
        Ok(self.evaluator.value(expr)?)
    }

    pub fn scalar(&mut self, expr: &Expr) -> Result<Ratio> {
        let value = self.evaluate(expr)?;
        if !is_scalar(&value) {
            return invalid(expr.span, "expected a scalar");
        }
        Ok(value.coefficient(Atom::One))
    }

    pub fn inner(&self, left: &Value, right: &Value) -> Result<Value> {
        Ok(self.evaluator.inner(left, right)?)
    }

    /// Afterwards the evaluator has a value for the term. What has become known since the last time is put to use.
    pub(crate) fn prepare(&mut self, term: &Expr) -> Result<()> {
        if self.depth >= MAX_DEPTH {
            return unsupported(term.span, "past the limit on the depth of unfolded definitions");
        }
        budget::charge(20);
        self.depth += 1;
        let result = self.by_kind(term);
        self.depth -= 1;
        result
    }

    fn prepare_all(&mut self, terms: &[Expr]) -> Result<()> {
        terms.iter().try_for_each(|term| self.prepare(term))
    }

    fn by_kind(&mut self, term: &Expr) -> Result<()> {
        let operands = &term.operands[..];
        match &term.kind {
            Kind::Number(_) | Kind::Origin => Ok(()),
            Kind::Var(_) | Kind::Element(_) | Kind::Fold(..) => self.name(term),
            Kind::Negation | Kind::Sum | Kind::Product | Kind::Inner | Kind::NormSquared => self.prepare_all(operands),
            Kind::Inverse => self.divide_by(&operands[0]),
            Kind::Power if operands[1].natural().is_some() => self.prepare(&operands[0]),
            Kind::Power => self.power(term),
            Kind::Sqrt => self.root(term),
            Kind::Floor => unsupported(term.span, "proofs for every N cannot reason about `floor`"),
            Kind::Min => self.least(term),
            Kind::Max => self.prepare(&term.least_of_negated()),
            Kind::Oracle(Query::Proximal, _) => self.proximal(term),
            Kind::Oracle(query, oracle) => {
                let members = &self.program().oracles[*oracle].terms;
                members.iter().try_for_each(|&member| self.answer(*query, member, &operands[0]))
            }
        }
    }

    /// A variable, an element or a fold: what it unfolds to, or else an unknown.
    fn name(&mut self, written: &Expr) -> Result<()> {
        let name = self.normal(written);
        if !matches!(name.kind, Kind::Var(_) | Kind::Element(_) | Kind::Fold(..)) {
            return self.prepare(&name);
        }
        let key = name.key();
        if self.evaluator.look_up(&key).is_some() {
            return Ok(());
        } else if let Some(meaning) = self.evaluator.unfolded(&key).cloned() {
            self.prepare(&meaning)?;
            return self.substitute(Equation::Name(name), Vec::new());
        }
        let mut by = Vec::new();
        let is_plain = |parts: &Vec<Region>| self.record.is_none() && parts.iter().any(|part| self.is_within(part));
        if let Some(parts) = self.evaluator.domain(&name)?.filter(|parts| !is_plain(parts)) {
            let Some(reason) = self.within(&parts) else {
                let text = self.program().print(&name);
                return invalid(name.span, format!("`{text}` is not defined throughout the range of this claim"));
            };
            by.push(reason);
        }
        self.substitute(Equation::Name(name.clone()), by)?;
        if let Kind::Var(Var { integer: true, .. }) = name.kind {
            let value = self.evaluator.value(&name)?;
            self.learn(&value, self.signs(&value)?, |context| context.note_evident(&name))?;
        }
        let Some((_, others)) = self.evaluator.balanced_terms(&name) else { return Ok(()) };
        others.into_iter().try_for_each(|member| self.answer(Query::Gradient, member, &name))?;
        self.substitute(Equation::Balance(name), Vec::new())
    }

    /// A line with the evident signs of a term.
    pub(crate) fn note_evident(&mut self, term: &Expr) -> Result<usize> {
        let argument = self.argued().term(term)?;
        Ok(self.note(|_| argument))
    }

    /// A line with the signs of a term that follow from the evident ones of these operands.
    pub(crate) fn note_by_head(&mut self, term: &Expr, operands: &[Expr]) -> Result<usize> {
        let arguments = operands.iter().map(|operand| self.argued().term(operand)).collect::<Result<_>>()?;
        Ok(self.note(|_| SignArgument::Head(term.clone(), arguments)))
    }

    /// A line for one conclusion of a source, whose conditions are evident.
    pub(crate) fn note_instance(&mut self, source: GeneralFact, conclusion: usize) -> Result<usize> {
        let instance = self.setting.kernel.instance(self.goal, &source)?;
        let mut by = Vec::new();
        for need in &instance.needs {
            if let pepcert_kernel::Need::Holds(condition, _) = need {
                by.extend(self.reason(condition)?);
            }
        }
        let first = self.write(instance.conclusions.len(), |_| TraceStep::Use { source, by });
        Ok(self.note(|_| SignArgument::Line(first + conclusion)))
    }

    /// Factor by factor, as the evaluator divides.
    fn divide_by(&mut self, divisor: &Expr) -> Result<()> {
        match (&divisor.kind, &divisor.operands[..]) {
            (Kind::Product, factors) => factors.iter().try_for_each(|factor| self.divide_by(factor)),
            (Kind::Power, [base, exponent]) if matches!(exponent.natural(), Some(1..)) => self.divide_by(base),
            _ => self.prepare(divisor).and_then(|()| self.invert(divisor, divisor)),
        }
    }

    /// Gives a reciprocal to a divisor that has a value. A fault is laid at `place`.
    pub(crate) fn invert(&mut self, divisor: &Expr, place: &Expr) -> Result<()> {
        let (factors, by) = self.nonzero_factors(self.evaluator.scalar(divisor)?, place)?;
        self.substitute(Equation::Reciprocal { divisor: divisor.clone(), factors }, by.into_iter().collect())
    }

    /// The factors of a divisor, each of which is then known not to be zero, and the reason why the divisor is not.
    pub(crate) fn nonzero_factors(&mut self, divisor: Ratio, place: &Expr) -> Result<(Factors, Option<Reason>)> {
        let found = self.require_signs(place, number(divisor.clone()), Signs::NONZERO, "a divisor")?;
        if divisor.is_zero() {
            return invalid(place.span, "division by zero");
        }
        let factors = self.factors(divisor.numerator());
        for (factor, _) in &factors {
            let multiple = || Box::new(found.argument.clone().unwrap_or(SignArgument::Sum(Vec::new())));
            let line = |context: &mut Self| Ok(context.note(|_| SignArgument::Factor(factor.clone(), multiple())));
            self.learn(&number(factor.clone().into()), Signs::NONZERO, line)?;
        }
        Ok((factors, found.argument.map(Reason::Signs)))
    }

    /// A root has the sign of its radicand.
    fn root(&mut self, root: &Expr) -> Result<()> {
        let radicand = &root.operands[0];
        let value = number(self.scalar(radicand)?);
        let found = self.require_signs(radicand, value, Signs::NONNEGATIVE, "a radicand")?;
        self.substitute(Equation::Root(root.clone()), found.argument.map(Reason::Signs).into_iter().collect())?;
        self.learn(&self.evaluator.value(root)?, found.signs, |context| context.note_by_head(root, &root.operands))
    }

    /// `min(a, b)` is the smaller if that is evident, and else an unknown that is at most both.
    fn least(&mut self, least: &Expr) -> Result<()> {
        let operands = &least.operands;
        self.prepare_all(operands)?;
        let a = self.evaluator.value(&operands[0])?;
        let b = self.evaluator.value(&operands[1])?;
        let order = self.signs(&a.clone().minus(self.ring(), &b)?)?;
        if let Some(at) = [Signs::NONPOSITIVE, Signs::NONNEGATIVE].iter().position(|&side| order.implies(side)) {
            let by = self.reason(&Condition::at_most(&operands[at], &operands[1 - at]))?;
            return self.substitute(Equation::Least(least.clone(), Some(at)), by.into_iter().collect());
        }
        self.substitute(Equation::Least(least.clone(), None), Vec::new())?;
        let value = self.evaluator.value(least)?;
        self.learn(&value, self.signs(&a)? | self.signs(&b)?, |context| context.note_by_head(least, operands))?;
        for (at, bound) in [a, b].into_iter().enumerate() {
            let line = |context: &mut Self| context.note_instance(GeneralFact::Least(least.clone()), at);
            self.learn(&bound.minus(self.ring(), &value)?, Signs::NONNEGATIVE, line)?;
        }
        Ok(())
    }

    fn answer(&mut self, query: Query, member: OracleId, point: &Expr) -> Result<()> {
        self.prepare(point)?;
        let program = self.program();
        if query == Query::Gradient && !program.is_single_valued(member) {
            let (source, _) = self.evaluator.source(member, point);
            if matches!(source.kind, Kind::Oracle(Query::Proximal, own) if program.oracles[own].terms.contains(&member))
            {
                self.proximal(&source)?;
            }
        }
        self.substitute(Equation::Answer(point.asked(query, member)), Vec::new())
    }

    fn proximal(&mut self, question: &Expr) -> Result<()> {
        let mut by = Vec::new();
        for (condition, role) in self.evaluator.conditions_of(question)? {
            if role == ConditionOrigin::Step {
                let step = &question.operands[0];
                self.prepare_all(&question.operands)?;
                self.require_signs(step, self.evaluator.value(step)?, Signs::POSITIVE, in_words(role))?;
            }
            by.extend(self.require(&condition, in_words(role))?);
        }
        self.substitute(Equation::Answer(question.clone()), by)
    }
}
