//! Subtracts the weighted facts from a conclusion, and shows that what is left has the right sign.

use crate::expressions::Expressions;
use crate::failure::{Cause, Failure, Result};
use crate::leaf::Leaf;
use pepcert_algebra::Signs;
use pepcert_elaborate::{ProofStep, Summand};
use pepcert_express::terms::norm_squared;
use pepcert_kernel::{Atom, Value, is_scalar};
use pepcert_method::{Condition, Type};
use pepcert_script::Term;

/// A line of a proof, evaluated.
struct EvaluatedLine {
    summand: Summand,
    value: Value,
    signs: Signs,
}

impl Leaf<'_> {
    pub fn conclude(&mut self, conclusion: &Condition, terms: &[Term]) -> Result<()> {
        if conclusion.left.ty == Type::Vector {
            return self.conclude_vectors(conclusion, terms);
        }
        let (slack, needed) = self.repairing(|context| context.slack(conclusion))?;
        let mut parts =
            terms.iter().map(|term| self.part(term).map_err(|f| f.at(term.span))).collect::<Result<Vec<_>>>()?;
        // A lemma on scalars that is named in a proof of a homogeneous inequality is there for the signs.
        let others = parts.iter().filter(|part| !is_scalar(&part.value)).map(|part| &part.value);
        if !conclusion.is_scalar() && others.chain([&slack]).all(|value| value.coefficient(Atom::One).is_zero()) {
            parts.retain(|part| !is_scalar(&part.value));
        }
        let by = match self.remainder(&slack, needed, &parts) {
            Err(_) if is_scalar(&slack) && !parts.is_empty() => self.remainder(&slack, needed, &[])?,
            by => by?,
        };
        self.take(ProofStep::Conclude(by))
    }

    /// Two vectors are equal as they stand, or the facts show that their distance is at most zero.
    fn conclude_vectors(&mut self, conclusion: &Condition, terms: &[Term]) -> Result<()> {
        let difference = conclusion.left.minus(&conclusion.right);
        let value = self.repairing(|context| context.evaluate(&difference))?;
        if !value.is_zero() {
            let mut parts =
                terms.iter().map(|term| self.part(term).map_err(|f| f.at(term.span))).collect::<Result<Vec<_>>>()?;
            parts.retain(|part| !is_scalar(&part.value));
            if parts.is_empty() {
                let left = self.shown(&self.context.value_expr(&value));
                return Err(Failure::new(Cause::Wrong, format!("the two sides differ by {left}")));
            }
            let distance = norm_squared(&difference);
            let square = self.repairing(|context| context.inner(&value, &value))?;
            let by = self.remainder(&square.negated(), Signs::NONNEGATIVE, &parts)?;
            self.take(ProofStep::Show { that: distance.has(Signs::NONPOSITIVE), by })?;
            let that = distance.has(Signs::NONNEGATIVE);
            self.take(ProofStep::Show { that, by: vec![distance.into()] })?;
        }
        self.take(ProofStep::Conclude(Vec::new()))
    }

    fn part(&mut self, term: &Term) -> Result<EvaluatedLine> {
        let fact = term.fact.as_ref().map(|fact| self.repairing(|context| context.fact(fact))).transpose()?;
        let (weight, signs) = self.repairing(|context| context.signed(&term.weight))?;
        let summand = Summand { weight: term.weight.clone(), fact: term.fact.clone() };
        if !signs.implies(Signs::NONNEGATIVE) && fact.as_ref().is_none_or(|fact| fact.1 != Signs::ZERO) {
            self.show_nonnegative(&term.weight, &weight)?;
        }
        let signs = self.repairing(|context| context.signed(&term.weight))?.1;
        let Some((value, own)) = fact else { return Ok(EvaluatedLine { summand, value: weight, signs }) };
        Ok(EvaluatedLine {
            summand,
            value: value.scaled(self.context.ring(), &weight.coefficient(Atom::One))?,
            signs: signs * own,
        })
    }

    /// A weight; or a line with no fact, which is a sum of squares or a multiple of something known.
    fn show_nonnegative(&mut self, expr: &pepcert_method::Expr, value: &Value) -> Result<()> {
        if is_scalar(value) {
            return self.ensure(&value.coefficient(Atom::One), Signs::NONNEGATIVE, "a weight");
        }
        if expr.kind == pepcert_method::Kind::Product {
            for factor in expr.operands.iter().filter(|factor| factor.ty == Type::Scalar) {
                let factor = self.repairing(|context| context.scalar(factor))?;
                self.try_side(&factor)?;
            }
            if self.repairing(|context| context.signed(expr))?.1.implies(Signs::NONNEGATIVE) {
                return Ok(());
            }
        }
        let by = self.remainder(value, Signs::NONNEGATIVE, &[])?;
        self.take(ProofStep::Show { that: expr.has(Signs::NONNEGATIVE), by })
    }

    /// The parts, followed by the squares that make up the rest of `slack`.
    fn remainder(&mut self, slack: &Value, needed: Signs, parts: &[EvaluatedLine]) -> Result<Vec<Summand>> {
        let ring = self.context.ring();
        let rest = parts.iter().try_fold(slack.clone(), |rest, part| rest.minus(ring, &part.value))?;
        let signs = parts.iter().fold(Signs::ZERO, |sum, part| sum + part.signs);
        let mut by: Vec<_> = parts.iter().map(|part| part.summand.clone()).collect();
        if self.context.signs(&rest).is_ok_and(|own| (signs + own).implies(needed)) {
            return Ok(by);
        }
        let stays = |atom: Atom| matches!(atom, Atom::Quantity(_)) || (needed == Signs::ZERO && atom != Atom::One);
        if let Some((atom, _)) = rest.terms().find(|term| stays(term.0)) {
            return Err(self.does_not_cancel(&rest, atom));
        }
        if !signs.implies(if needed == Signs::ZERO { needed } else { Signs::NONNEGATIVE }) {
            return Err(Failure::new(Cause::Wrong, "these facts cannot add up to this kind of comparison"));
        }
        by.extend(self.squares(&rest)?);
        let role = if is_scalar(slack) && parts.is_empty() { "the claim" } else { "what is left" };
        let weak = needed == Signs::POSITIVE && signs == Signs::POSITIVE;
        self.ensure(&rest.coefficient(Atom::One), if weak { Signs::NONNEGATIVE } else { needed }, role)?;
        Ok(by)
    }

    pub fn does_not_cancel(&self, rest: &Value, atom: Atom) -> Failure {
        let coefficient = self.shown(&self.context.express().ratio(&rest.coefficient(atom)));
        let atom = self.shown(&self.context.atom_expr(atom));
        Failure::new(Cause::Wrong, format!("{atom} does not cancel, coefficient {coefficient}"))
    }
}
