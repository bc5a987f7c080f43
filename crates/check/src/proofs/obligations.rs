//! What must be shown for a method, and for a statement, to have a meaning.

use super::Goal;
use super::fault::Result;
use super::goal::horizon;
use super::layout::{Layout, walk};
use crate::describe::quantified;
use num_traits::{Signed, Zero};
use pepcert_algebra::{Signs, budget};
use pepcert_method::{Action, Condition, Expr, Fold, Kind, Loop, OracleId, Program, Query, Span, Type, Var};

#[derive(Clone, Debug)]
pub struct Obligation {
    /// Names it in a certificate.
    pub text: String,
    pub goal: Goal,
    pub span: Span,
    /// Obligations with one identity have one goal, but for the names of its variables.
    pub(super) identity: String,
}

impl Obligation {
    fn new(program: &Program, text: String, goal: Goal, span: Span) -> Obligation {
        let numbered = |(at, var): (u64, &Var)| (var.id, Var { id: u64::MAX - at, ..var.clone() }.expr());
        let binding: Vec<_> = (0..).zip(&goal.variables).map(numbered).collect();
        let key = |condition: &Condition| {
            let Condition { left, signs, right } = condition.substitute(&binding);
            format!("{} {} {};", program.key(&left), signs.relation(), program.key(&right))
        };
        let identity = goal.premises.iter().chain(&goal.conclusions).map(key).collect();
        budget::keep(500 + 100 * (goal.premises.len() + goal.variables.len()));
        Obligation { text, goal, span, identity }
    }
}

/// What the class of a member asks of its parameters.
pub fn class_conditions(program: &Program, member: OracleId) -> Vec<Condition> {
    let Some((class, values)) = &program.oracles[member].class else { return Vec::new() };
    let binding: Vec<_> = class.parameters.iter().map(|var| var.id).zip(values.iter().cloned()).collect();
    class.conditions.iter().map(|condition| condition.substitute(&binding)).collect()
}

/// The condition under which the head of an expression is defined, unless that is plain.
fn domain(expr: &Expr) -> Option<Condition> {
    let first = expr.operands.first()?;
    let sign = |signs| Some(Condition { left: first.clone(), signs, right: Expr::integer(0) });
    match (&expr.kind, &first.kind) {
        (Kind::Inverse, Kind::Number(value)) if !value.is_zero() => None,
        (Kind::Sqrt, Kind::Number(value)) if !value.is_negative() => None,
        (Kind::Inverse, _) => sign(Signs::NONZERO),
        (Kind::Sqrt, _) => sign(Signs::NONNEGATIVE),
        (Kind::Oracle(Query::Proximal, _), _) => sign(Signs::POSITIVE),
        (Kind::Fold(Fold::Min | Fold::Max, _), _) => Some(Condition::at_most(first, &expr.operands[1])),
        (Kind::Power, _) if matches!(&expr.operands[1].kind, Kind::Number(e) if e.is_integer() && !e.is_negative()) => {
            None
        }
        (Kind::Power, _) => Some(evaluates(expr)),
        _ => None,
    }
}

/// Holds whenever the checker can evaluate the expression.
fn evaluates(expr: &Expr) -> Condition {
    Condition { left: expr.clone(), signs: Signs::ZERO, right: expr.clone() }
}

/// The loops get new variables, which no definition binds.
fn obligation(program: &Program, loops: &[Loop], guards: &[Condition], needed: Condition, span: Span) -> Obligation {
    let text = quantified(&|expr| program.print(expr), loops, guards, std::slice::from_ref(&needed));
    let variables: Vec<Var> = loops.iter().map(|range| Var::fresh(&range.variable.name, Type::Scalar, true)).collect();
    let binding: Vec<_> = loops.iter().zip(&variables).map(|(range, new)| (range.variable.id, new.expr())).collect();
    let premises = loops.iter().flat_map(Loop::conditions).chain(guards.iter().cloned());
    let premises = horizon(program).into_iter().chain(premises.map(|premise| premise.substitute(&binding))).collect();
    let goal = Goal { variables, premises, conclusions: vec![needed.substitute(&binding)], hypothesis: None };
    Obligation::new(program, text, goal, span)
}

/// Each divisor is nonzero, each radicand nonnegative, each proximal step positive and each class well formed.
pub fn of_method(program: &Program, layout: &Layout) -> Result<Vec<Obligation>> {
    let mut found = Vec::new();
    for site in &layout.sites {
        match site.action {
            // Each instance of a hypothesis with arguments is evaluated where it is used.
            Some(Action::Assume(claim)) if !program.claims[claim].arguments.is_empty() => continue,
            Some(Action::Declare(member)) => {
                let (conditions, span) = (class_conditions(program, member), program.oracles[member].span);
                found.extend(conditions.into_iter().map(|needed| obligation(program, &[], &[], needed, span)));
            }
            _ => {}
        }
        let mut visit = |part: &Expr, folds: &[Loop]| {
            found.extend(domain(part).into_iter().chain(program.step_conditions(part)).map(|needed| {
                // Loops that nothing in it depends on are left out, which makes it no weaker.
                let loops = [&site.loops, folds].concat();
                let constant = loops.iter().all(|range| !needed.mentions(range.variable.id));
                let plain = constant && site.guards.is_empty() && !needed.mentions(Var::HORIZON) && is_setting(&needed);
                obligation(program, if plain { &[] } else { &loops }, &site.guards, needed, part.span)
            }));
            Ok(())
        };
        site.reads.iter().try_for_each(|read| walk(read, &mut Vec::new(), &mut visit))?;
    }
    let mut seen = std::collections::BTreeSet::new();
    found.retain(|obligation| seen.insert(obligation.identity.clone()));
    Ok(found)
}

/// Whether it mentions only elements without indices.
fn is_setting(condition: &Condition) -> bool {
    let indexed =
        |side: &Expr| side.any(&mut |part| matches!(part.kind, Kind::Element(_)) && !part.operands.is_empty());
    !indexed(&condition.left) && !indexed(&condition.right)
}

/// A proof evaluates the conclusions of its claim, but not the terms of their folds, and it may leave a condition unused.
pub fn of_statement(program: &Program, claim: usize) -> Result<Vec<Obligation>> {
    let (goal, mut found) = (Goal::of_claim(program, claim), Vec::new());
    let may_be_undefined = |side: &Expr| {
        side.any(&mut |part| {
            domain(part).is_some() || matches!(part.kind, Kind::Element(_)) && !part.operands.is_empty()
        })
    };
    let premises = goal.premises.iter().flat_map(|c| [&c.left, &c.right]).filter(|side| may_be_undefined(side));
    let conclusions = goal.conclusions.iter().flat_map(|c| [&c.left, &c.right]);
    for (side, mut pending) in premises.map(|side| (side, true)).chain(conclusions.map(|side| (side, false))) {
        walk(side, &mut Vec::new(), &mut |part, folds| {
            // `walk` visits the side first, and the body of a fold right after the fold itself.
            if std::mem::replace(&mut pending, matches!(part.kind, Kind::Fold(..))) {
                let ranges: Vec<_> = folds.iter().flat_map(Loop::conditions).collect();
                let variables = goal.variables.iter().chain(folds.iter().map(|range| &range.variable));
                let (variables, conclusions) = (variables.cloned().collect(), vec![evaluates(part)]);
                let text = quantified(&|expr| program.print(expr), folds, &[], &conclusions);
                let goal = Goal { variables, conclusions, ..goal.assuming(&ranges) };
                found.push(Obligation::new(program, text, goal, part.span));
            }
            Ok(())
        })?;
    }
    let mut seen = std::collections::BTreeSet::new();
    found.retain(|obligation| seen.insert(obligation.identity.clone()));
    Ok(found)
}
