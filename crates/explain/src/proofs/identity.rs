//! The identity behind a `Show` step: a slack is its weighted facts, its squares and a rest.

use super::derivation::Narrator;
use super::facts::Facts;
use super::{Result, zero};
use crate::document::{Block, TextLine, say};
use crate::math::Math;
use crate::statement;
use pepcert_algebra::{Poly, Signs};
use pepcert_express::{Express, terms};
use pepcert_kernel::{Case, TraceSummand, Value, number};
use pepcert_method::{Condition, Expr, Type};

/// An identity for a sign with more letters than this is left to the certificate.
const LONGEST_SIGN_ARGUMENT: usize = 600;

struct Weighted {
    weight: Math,
    name: TextLine,
    /// The slacks of the fact's comparisons, added up, and the relation of that to 0.
    slack: Math,
    signs: Signs,
}

pub struct WeightedSum {
    facts: Vec<Weighted>,
    /// The summands with no fact, and the rest.
    others: Vec<Math>,
    has_summands: bool,
    /// Whether the signs of the terms alone give the comparison.
    is_decisive: bool,
}

fn expression(case: &Case, value: &Value) -> Expr {
    let evaluator = case.evaluator();
    let known = |poly: &Poly| {
        let value = number(poly.clone().into());
        let lines = case.lines().iter().filter(|line| line.value.as_deref() == Some(&value));
        lines.fold(Signs::ANY, |signs, line| signs & line.signs)
    };
    Express::new(evaluator.symbols(), evaluator.ring())
        .with_signs(known)
        .value(value, |atom| terms::atom(atom, evaluator.atoms()))
}

fn normal(case: &Case, condition: &Condition) -> Condition {
    let [left, right] = [&condition.left, &condition.right].map(|side| case.evaluator().normal(side));
    Condition { left, signs: condition.signs, right }
}

impl Narrator<'_> {
    /// The number of a line, as the author's own weight if one is the same term, since that has its abbreviations.
    fn weight(&self, case: &Case, line: usize) -> Result<Math> {
        let line = case.line(line)?;
        let Some(term) = &line.term else {
            return Ok(line.value.as_ref().map_or_else(zero, |value| self.notation.math(&expression(case, value))));
        };
        let written = self.written.iter().map(|own| &own.weight).find(|own| own.key() == term.key());
        Ok(self.notation.math(&case.evaluator().normal(written.unwrap_or(term))))
    }

    fn slack(&self, case: &Case, condition: &Condition) -> Math {
        let claims = &self.notation.program.claims;
        if let Some(left) = claims.iter().find_map(|claim| statement::derivative(self.notation, claim, condition)) {
            return Math::sum([(matches!(condition.signs, Signs::NONPOSITIVE | Signs::NEGATIVE), left)]);
        }
        self.notation.slack(&normal(case, condition)).0
    }

    /// Of a step that the case has just taken. Its lines, from `rest` on, are the rest and the sum.
    pub(super) fn identity(
        &self,
        case: &Case,
        stated: &Facts,
        that: &Condition,
        summands: &[TraceSummand],
        rest: usize,
    ) -> Result<WeightedSum> {
        let mut facts = Vec::new();
        let mut others = Vec::new();
        for summand in summands {
            let weight = self.weight(case, summand.weight)?;
            let parts = stated.of(summand);
            let Some(first) = parts.first() else {
                others.push(weight);
                continue;
            };
            let lines = summand.facts.iter().map(|&line| case.line(line)).collect::<Result<Vec<_>>>()?;
            // An equation between vectors that has been substituted adds nothing.
            let is_spent = parts.iter().all(|part| part.comparison.left.ty == Type::Vector)
                && lines.iter().all(|line| line.value.as_ref().is_some_and(|value| value.is_zero()));
            if !weight.is("0") && !is_spent {
                let slack = Math::total(parts.iter().map(|part| self.slack(case, &part.comparison)));
                let signs = lines.iter().fold(Signs::ZERO, |sum, line| sum + line.signs);
                facts.push(Weighted { weight, name: self.named([&first.source]), slack, signs });
            }
        }
        others.push(self.weight(case, rest)?);
        others.retain(|term| !term.is("0"));
        let is_decisive = case.line(rest + 1)?.signs.implies(that.slack().1);
        Ok(WeightedSum { facts, others, has_summands: !summands.is_empty(), is_decisive })
    }

    /// A comparison that a step shows, with its identity where that is short.
    pub(super) fn sign(&self, case: &Case, condition: &Condition, identity: WeightedSum) -> Math {
        let WeightedSum { facts, others, has_summands, is_decisive } = identity;
        let terms = facts.into_iter().map(|fact| Math::product([fact.weight, fact.slack]));
        let sum = Math::grouped(terms.chain(others));
        let slack = self.slack(case, condition);
        let text = sum.to_string();
        if !is_decisive || !has_summands || text.len() > LONGEST_SIGN_ARGUMENT || text == slack.to_string() {
            self.notation.condition(condition)
        } else {
            slack.related("=", sum).related(condition.slack().1.relation(), zero())
        }
    }

    /// The inequalities with their weights, the identity, and what follows.
    pub(super) fn conclusion(&self, case: &Case, condition: &Condition, identity: WeightedSum) -> Vec<Block> {
        let WeightedSum { facts, others, is_decisive, .. } = identity;
        let normal = normal(case, condition);
        let stated = match self.claim {
            Some(claim) => statement::conclusion(self.notation, &self.notation.program.claims[claim], &normal),
            None => self.notation.condition(&normal),
        };
        if facts.is_empty() && others.is_empty() {
            return vec![say!["Once expanded, the two sides of ", stated, " are the same."]];
        }
        let mut blocks = Vec::new();
        let mut terms = Vec::new();
        for (position, Weighted { weight, name, slack, signs }) in facts.into_iter().enumerate() {
            let letter = Math::indexed(&self.letter, position + 1);
            blocks.push(say!["By ", name, ", with the weight ", weight.clone(), ":"]);
            blocks.push(Block::Formula(letter.clone().related("=", slack).related(signs.relation(), zero())));
            terms.push(Math::product([weight, letter]));
        }
        let slack = self.slack(case, condition);
        let sum = Math::grouped(terms.into_iter().chain(others));
        if sum.to_string() == slack.to_string() {
            return vec![say!["The known signs give ", stated, "."]];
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
        blocks
    }
}
