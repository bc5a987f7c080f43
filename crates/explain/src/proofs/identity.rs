//! The identity behind a `show` or a `conclude`: a slack is its weighted facts, its squares and a rest.

use super::derivation::Narrator;
use super::{Result, zero};
use crate::document::{Block, say};
use crate::math::Math;
use crate::statement;
use pepcert_algebra::Signs;
use pepcert_check::proofs::{Atom, Context, Summand, Value};
use pepcert_express::{Express, terms};
use pepcert_method::{Condition, Expr, Type};
use pepcert_script::{Fact, Scripted};

/// An identity for a sign with more letters than this is left to the certificate.
const LONGEST_SIGN_ARGUMENT: usize = 600;

pub struct Identity {
    /// Each with its weight.
    facts: Vec<(Math, Fact, Signs)>,
    /// The summands with no fact, and the rest.
    others: Vec<Math>,
    /// Whether the signs of the terms alone give the comparison.
    is_decisive: bool,
}

fn expression(context: &Context, value: &Value) -> Expr {
    let atoms = context.atoms();
    let express = Express::new(context.symbols(), context.ring());
    express.with_signs(|poly| context.ratio_signs(&poly.clone().into())).value(value, |atom| match atom {
        Atom::One => Expr::integer(1),
        Atom::Vector(a) | Atom::Quantity(a) => atoms[a].clone(),
        Atom::Inner(a, b) if a == b => terms::norm_squared(&atoms[a]),
        Atom::Inner(a, b) => terms::inner(&atoms[a], &atoms[b]),
    })
}

impl Narrator<'_> {
    /// The author's own expression with this value, which has its abbreviations.
    fn as_written(&self, expr: Expr) -> Expr {
        let key = self.notation.program.key(&expr);
        let found = self.written.iter().find(|term| self.notation.program.key(&term.weight) == key);
        found.map_or(expr, |term| term.weight.clone())
    }

    pub(super) fn fact_as_written(&self, fact: &Fact) -> Fact {
        let program = self.notation.program;
        let keys = |fact: &Fact| {
            (program.print_fact(fact), fact.operands().iter().map(|own| program.key(own)).collect::<Vec<_>>())
        };
        let written = self.written.iter().filter_map(|term| term.fact.as_ref()).find(|own| keys(own) == keys(fact));
        written.unwrap_or(fact).clone()
    }

    pub(super) fn slack(&self, context: &Context, condition: &Condition) -> Math {
        let claims = &self.notation.program.claims;
        if let Some(left) = claims.iter().find_map(|claim| statement::derivative(self.notation, claim, condition)) {
            return Math::sum([(matches!(condition.signs, Signs::NONPOSITIVE | Signs::NEGATIVE), left)]);
        }
        let (left, right) = (context.normal(&condition.left), context.normal(&condition.right));
        self.notation.slack(&Condition { left, signs: condition.signs, right }).0
    }

    /// Works on a copy, so that the derivation goes on exactly as the checker's did.
    pub(super) fn identity(&self, context: &Context, condition: &Condition, by: &[Summand]) -> Result<Identity> {
        let mut context = context.clone();
        let (mut rest, needed) = context.slack(condition)?;
        let (mut facts, mut others, mut signs) = (Vec::new(), Vec::new(), Signs::ZERO);
        for summand in by {
            let weight = &summand.weight;
            let (mut value, mut own) = context.signed(weight)?;
            let shown = self.notation.math(&context.normal(&self.as_written(weight.clone())));
            if let Some(fact) = &summand.fact {
                let fact = self.fact_as_written(fact);
                let (slack, fact_signs) = context.fact(&fact)?;
                let (factor, other) = if weight.ty == Type::Scalar { (&value, &slack) } else { (&slack, &value) };
                (value, own) = (other.scaled(context.ring(), &factor.coefficient(Atom::One))?, own * fact_signs);
                // An equation between vectors that has been substituted adds nothing.
                let is_spent = slack.terms().next().is_none()
                    && context.statements(&fact)?.iter().all(|statement| statement.left.ty == Type::Vector);
                facts.extend((!shown.is("0") && !is_spent).then_some((shown, fact, fact_signs)));
            } else {
                others.push(shown);
            }
            (rest, signs) = (rest.minus(context.ring(), &value)?, signs + own);
        }
        let is_decisive = (signs + context.signs(&rest)?).implies(needed);
        others.push(self.notation.math(&expression(&context, &rest)));
        others.retain(|term| !term.is("0"));
        Ok(Identity { facts, others, is_decisive })
    }

    /// A comparison that a step shows, with its identity where that is short.
    pub(super) fn sign(&self, context: &Context, condition: &Condition, by: &[Summand]) -> Result<Math> {
        let Identity { facts, others, is_decisive } = self.identity(context, condition, by)?;
        let mut terms = Vec::new();
        for (weight, fact, _) in facts {
            terms.push(Math::product([weight, self.written_out(&mut context.clone(), &fact)?]));
        }
        let (slack, sum) = (self.slack(context, condition), Math::grouped(terms.into_iter().chain(others)));
        let length = sum.to_string().len();
        Ok(if !is_decisive || by.is_empty() || length > LONGEST_SIGN_ARGUMENT || sum.to_string() == slack.to_string() {
            self.notation.condition(condition)
        } else {
            slack.related("=", sum).related(condition.slack().1.relation(), zero())
        })
    }

    /// The inequalities with their weights, the identity, and what follows.
    pub(super) fn conclusion(&self, context: &Context, condition: &Condition, by: &[Summand]) -> Result<Vec<Block>> {
        let Identity { facts, others, is_decisive } = self.identity(context, condition, by)?;
        let normal = Condition {
            left: context.normal(&condition.left),
            right: context.normal(&condition.right),
            ..condition.clone()
        };
        let stated = match self.claim {
            Some(claim) => statement::conclusion(self.notation, &self.notation.program.claims[claim], &normal),
            None => self.notation.condition(&normal),
        };
        if facts.is_empty() && others.is_empty() {
            return Ok(vec![say!["Once expanded, the two sides of ", stated, " are the same."]]);
        }
        let (mut blocks, mut terms) = (Vec::new(), Vec::new());
        for (position, (weight, fact, signs)) in facts.into_iter().enumerate() {
            let name = Math::indexed(&self.letter, position + 1);
            let slack = self.written_out(&mut context.clone(), &fact)?;
            blocks.push(say!["By ", self.named([&fact]), ", with the weight ", weight.clone(), ":"]);
            blocks.push(Block::Formula(name.clone().related("=", slack).related(signs.relation(), zero())));
            terms.push(Math::product([weight, name]));
        }
        let (slack, sum) = (self.slack(context, condition), Math::grouped(terms.into_iter().chain(others)));
        if sum.to_string() == slack.to_string() {
            return Ok(vec![say!["The known signs give ", stated, "."]]);
        }
        blocks.extend([say!["Expanding both sides shows the identity"], Block::Formula(slack.related("=", sum))]);
        let reason = match condition.slack().1 {
            _ if !is_decisive => "The known signs then give ",
            Signs::NONNEGATIVE => "No term on the right is negative, so ",
            Signs::POSITIVE => "No term on the right is negative and one is positive, so ",
            Signs::ZERO => "The right side is zero, so ",
            _ => "The right side is not zero, so ",
        };
        blocks.push(say![reason, stated, "."]);
        Ok(blocks)
    }
}
