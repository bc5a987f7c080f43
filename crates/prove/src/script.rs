//! What a written proof and its facts mention.

use pepcert_method::{Claim, Condition, Expr, Key, Kind, Loop, Name, Program, sides};
use pepcert_script::{Fact, HintLine, Script, Term};

/// Adds the elements and the folds in an expression, without looking inside either.
pub fn collect_items(expr: &Expr, items: &mut Vec<Expr>) {
    match expr.kind {
        Kind::Element(_) | Kind::Fold(..) => items.push(expr.clone()),
        _ => expr.operands.iter().for_each(|operand| collect_items(operand, items)),
    }
}

pub fn items<'e>(exprs: impl IntoIterator<Item = &'e Expr>) -> Vec<Expr> {
    let mut items = Vec::new();
    exprs.into_iter().for_each(|expr| collect_items(expr, &mut items));
    items
}

/// Pairs the variables of a claim with values.
pub fn binding(program: &Program, claim: usize, values: &[Expr]) -> Vec<(u64, Expr)> {
    program.claims[claim].variables().map(|variable| variable.id).zip(values.iter().cloned()).collect()
}

/// For a claim such as `V[k+1] <= V[k]`: its range, and `V[k]`.
pub fn telescoping(claim: &Claim) -> Option<(&Loop, &Expr)> {
    let ([range], [Condition { left, right, .. }]) = (&claim.ranges[..], &claim.conclusions[..]) else { return None };
    let next = [(range.variable.id, range.variable.expr().shifted(1))];
    let is_followed = |(side, other): &(&Expr, &Expr)| side.substitute(&next).key() == other.key();
    [(left, right), (right, left)].into_iter().find(is_followed).map(|(side, _)| (range, side))
}

/// The expressions that the checker evaluates for a fact.
pub fn mentioned(program: &Program, fact: &Fact) -> Vec<Expr> {
    match fact {
        Fact::Instance { claim, values } => {
            let (binding, claim) = (binding(program, *claim, values), &program.claims[*claim]);
            sides(&[&claim.conditions[..], &claim.conclusions].concat())
                .iter()
                .map(|side| side.substitute(&binding))
                .collect()
        }
        Fact::Telescope { claim: position, values } => {
            let claim = &program.claims[*position];
            if claim.potential.is_some() {
                let known = sides(&claim.conditions).into_iter().chain(claim.potential.clone());
                return known.map(|expr| expr.substitute(&binding(program, *position, values))).collect();
            }
            let Some((range, side)) = telescoping(claim) else { return Vec::new() };
            let at = |index: Expr| binding(program, *position, &[&[index], &values[..]].concat());
            let (first, last) = (at(range.low.clone()), at(range.high.shifted(1)));
            let conditions = sides(&claim.conditions).into_iter().map(|side| side.substitute(&first));
            conditions.chain([side.substitute(&first), side.substitute(&last)]).collect()
        }
        _ => fact.operands(),
    }
}

/// The claim that a fact calls on.
pub fn cited(fact: &Fact) -> Option<usize> {
    match fact {
        Fact::Instance { claim, .. } | Fact::Telescope { claim, .. } => Some(*claim),
        _ => None,
    }
}

/// Facts with one key state the same.
pub fn fact_key(fact: &Fact) -> (Name, usize, Vec<Key>) {
    let (name, subject) = match *fact {
        Fact::Axiom { ref name, oracle, .. } => (&**name, oracle),
        Fact::Jensen { oracle, .. } => ("jensen", oracle),
        Fact::Minimum { .. } => ("minimum", 0),
        Fact::Instance { claim, .. } => ("instance", claim),
        Fact::Telescope { claim, .. } => ("telescope", claim),
    };
    (name.into(), subject, fact.operands().iter().map(Expr::key).collect())
}

pub fn substitute(script: &[HintLine], binding: &[(u64, Expr)]) -> Script {
    let one = |expr: &Expr| expr.substitute(binding);
    let all = |exprs: &[Expr]| exprs.iter().map(one).collect();
    let fact = |fact: &Fact| match fact {
        Fact::Axiom { name, oracle, points } => {
            Fact::Axiom { name: name.clone(), oracle: *oracle, points: all(points) }
        }
        Fact::Jensen { oracle, share, points } => {
            Fact::Jensen { oracle: *oracle, share: one(share), points: points.each_ref().map(one) }
        }
        Fact::Minimum { solution, point } => Fact::Minimum { solution: one(solution), point: one(point) },
        Fact::Instance { claim, values } => Fact::Instance { claim: *claim, values: all(values) },
        Fact::Telescope { claim, values } => Fact::Telescope { claim: *claim, values: all(values) },
    };
    let line = |line: &HintLine| match line {
        HintLine::Term(term) => {
            HintLine::Term(Term { weight: one(&term.weight), fact: term.fact.as_ref().map(fact), span: term.span })
        }
        HintLine::Branch(condition, then, otherwise) => {
            HintLine::Branch(condition.substitute(binding), substitute(then, binding), substitute(otherwise, binding))
        }
    };
    script.iter().map(line).collect()
}
