//! Names a fact, and writes it out.

use super::Result;
use super::derivation::Narrator;
use crate::classes::axiom_name;
use crate::document::{Line, listed, words};
use crate::math::{Math, Notation};
use crate::setting::conditions;
use crate::statement::reference;
use pepcert_check::proofs::Context;
use pepcert_method::{ClaimKind, Condition, Expr};
use pepcert_script::{Fact, Scripted};

fn all(notation: &Notation, exprs: &[Expr]) -> Vec<Math> {
    exprs.iter().map(|expr| notation.math(expr)).collect()
}

impl Narrator<'_> {
    /// The fact's name, and where it is applied.
    fn name_and_place(&self, fact: &Fact) -> (Line, Option<Line>) {
        let (notation, program) = (self.notation, self.notation.program);
        let place = |exprs: &[Expr]| match &all(notation, exprs)[..] {
            [] => None,
            [one] => Some(words![one.clone()]),
            several => Some(words![Math::Tuple(several.to_vec())]),
        };
        match fact {
            Fact::Axiom { name, oracle, points } => (axiom_name(notation, name, *oracle), place(points)),
            Fact::Jensen { oracle, points, .. } => {
                (words!["Jensen's inequality for ", notation.oracle(*oracle)], place(points))
            }
            Fact::Minimum { solution, .. } => (words!["the minimality of ", notation.math(solution)], None),
            Fact::Instance { claim, values } if self.claim == Some(*claim) => {
                (words!["the induction hypothesis"], place(values))
            }
            Fact::Instance { claim: position, values } => {
                let claim = &program.claims[*position];
                if claim.kind != ClaimKind::Range {
                    return (reference(program, *position), place(values));
                }
                let binding: Vec<_> = claim.variables().map(|var| var.id).zip(values.iter().cloned()).collect();
                let range: Vec<_> = claim.conclusions.iter().map(|own| own.substitute(&binding)).collect();
                (conditions(notation, &range), None)
            }
            Fact::Telescope { claim, values } => {
                let how = match &program.claims[*claim].ranges[..] {
                    [range] => words![" summed over ", notation.range(range)],
                    _ => {
                        return (
                            words![reference(program, *claim), " integrated from 0 to ", listed(all(notation, values))],
                            None,
                        );
                    }
                };
                (words![reference(program, *claim), how], place(values))
            }
        }
    }

    /// Each fact once, and the places of one fact together.
    pub(super) fn named<'f>(&self, facts: impl IntoIterator<Item = &'f Fact>) -> Line {
        let mut groups: Vec<(String, Line, Vec<Line>)> = Vec::new();
        let mut seen = std::collections::BTreeSet::new();
        for fact in facts.into_iter().filter(|fact| seen.insert(self.notation.program.print_fact(fact))) {
            let (name, place) = self.name_and_place(fact);
            let key = format!("{name:?}");
            match groups.iter_mut().find(|group| group.0 == key) {
                Some(group) => group.2.extend(place),
                None => groups.push((key, name, place.into_iter().collect())),
            }
        }
        let group = |(_, name, places): (String, Line, Vec<Line>)| match places[..] {
            [] => name,
            _ => words![name, " at ", listed(places)],
        };
        let groups: Vec<Line> = groups.into_iter().map(group).collect();
        groups.join(&words!["; "][..])
    }

    /// What a fact stands for as a summand: the slacks of its comparisons, added up.
    pub(super) fn written_out(&self, context: &mut Context, fact: &Fact) -> Result<Math> {
        let mut statements = context.statements(fact)?;
        if !statements.iter().all(Condition::is_scalar) {
            statements.retain(|statement| !statement.is_scalar());
        }
        Ok(Math::total(statements.iter().map(|statement| self.slack(context, statement))))
    }
}
