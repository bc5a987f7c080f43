//! What must be shown for a method, and for a statement, to have a meaning.

use crate::layout::walk;
use crate::refusal::Result;
use crate::{Goal, Layout, Valuation, horizon};
use num_traits::{Signed, Zero};
use pepcert_algebra::{Signs, budget};
use pepcert_core::{Action, Condition, Core, Expr, Fold, Key, Kind, Loop, Query, Span, Var};
use std::cell::RefCell;
use std::collections::{BTreeMap, BTreeSet};
use std::sync::Weak;

/// For all indices in `ranges`, the `guards` imply what is `needed`. `goal` says so too, with the premises on N.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Obligation {
    pub ranges: Vec<Loop>,
    pub guards: Vec<Condition>,
    pub needed: Condition,
    pub span: Span,
    /// Its position among those of the method; `None` for one of a statement.
    pub position: Option<usize>,
    pub(crate) goal: Goal,
    /// The claim whose conditions the goal has as further premises.
    pub(crate) under: Option<usize>,
    /// Of the goal, before any claim's conditions were added to it.
    pub(crate) key: usize,
    /// Of the kernel that has given it out.
    pub(crate) seal: Weak<()>,
}

impl Obligation {
    fn new(
        ranges: &[Loop],
        guards: &[Condition],
        needed: Condition,
        span: Span,
        goal: Goal,
        keys: &Keys,
    ) -> Obligation {
        budget::keep(500 + 100 * (goal.premises.len() + goal.variables.len()));
        Obligation {
            ranges: ranges.to_vec(),
            guards: guards.to_vec(),
            needed,
            span,
            position: None,
            key: keys.of(&goal),
            goal,
            under: None,
            seal: Weak::new(),
        }
    }

    /// The loops get new variables, which no definition binds.
    fn of_site(
        method: &Core,
        loops: &[Loop],
        guards: &[Condition],
        needed: Condition,
        span: Span,
        keys: &Keys,
    ) -> Obligation {
        let variables: Vec<Var> = loops.iter().map(|range| range.variable.renewed()).collect();
        let binding: Valuation = loops.iter().zip(&variables).map(|(own, new)| (own.variable.id, new.expr())).collect();
        let around = loops.iter().flat_map(Loop::conditions).chain(guards.iter().cloned());
        let premises = horizon(method).into_iter().chain(around.map(|own| own.substitute(&binding))).collect();
        let goal = Goal { variables, premises, conclusions: vec![needed.substitute(&binding)], hypothesis: None };
        Obligation::new(loops, guards, needed, span, goal, keys)
    }

    pub fn goal(&self) -> &Goal {
        &self.goal
    }
}

/// Numbers the goals. Two have one key if they are the same but for the names of their variables.
#[derive(Default)]
pub(crate) struct Keys(RefCell<BTreeMap<Vec<Key>, usize>>);

impl Keys {
    fn of(&self, goal: &Goal) -> usize {
        let numbered = |(at, var): (u64, &Var)| (var.id, Var { id: u64::MAX - at, ..var.clone() }.expr());
        let binding: Valuation = (0..).zip(&goal.variables).map(numbered).collect();
        let conditions = goal.conclusions.iter().chain(&goal.premises).map(|own| own.substitute(&binding).key());
        let mut keys = self.0.borrow_mut();
        let next = keys.len();
        *keys.entry(conditions.collect()).or_insert(next)
    }
}

/// The first of each key.
pub(crate) fn distinct(mut obligations: Vec<Obligation>) -> Vec<Obligation> {
    let mut seen = BTreeSet::new();
    obligations.retain(|obligation| seen.insert(obligation.key));
    obligations
}

/// The condition under which the head of an expression is defined, unless that is plain.
fn domain(expr: &Expr) -> Option<Condition> {
    let first = expr.operands.first()?;
    let is_natural = |exponent: &Expr| matches!(&exponent.kind, Kind::Number(e) if e.is_integer() && !e.is_negative());
    match (&expr.kind, &first.kind) {
        (Kind::Inverse, Kind::Number(value)) if !value.is_zero() => None,
        (Kind::Sqrt, Kind::Number(value)) if !value.is_negative() => None,
        (Kind::Inverse, _) => Some(first.has(Signs::NONZERO)),
        (Kind::Sqrt, _) => Some(first.has(Signs::NONNEGATIVE)),
        (Kind::Oracle(Query::Proximal, _), _) => Some(first.has(Signs::POSITIVE)),
        (Kind::Fold(Fold::Min | Fold::Max, _), _) => Some(Condition::at_most(first, &expr.operands[1])),
        (Kind::Power, _) if !is_natural(&expr.operands[1]) => Some(has_value(expr)),
        _ => None,
    }
}

/// `expr == expr`. A conclusion is shown only once it has a value, which says that it is defined outside its folds.
fn has_value(expr: &Expr) -> Condition {
    Condition { left: expr.clone(), signs: Signs::ZERO, right: expr.clone() }
}

fn has_indexed_element(expr: &Expr) -> bool {
    expr.any(&mut |part| matches!(part.kind, Kind::Element(_)) && !part.operands.is_empty())
}

/// Each divisor is nonzero, each radicand nonnegative, each proximal step positive and each class well formed.
pub(crate) fn of_method(method: &Core, layout: &Layout, keys: &Keys) -> Result<Vec<Obligation>> {
    let mut found = Vec::new();
    for site in &layout.sites {
        match site.action {
            // Each instance of a hypothesis with arguments is evaluated where it is used.
            Some(Action::Assume(claim)) if !method.claims[claim].arguments.is_empty() => continue,
            Some(Action::Declare(member)) => {
                let of_class =
                    |needed| Obligation::of_site(method, &[], &[], needed, method.oracles[member].span, keys);
                found.extend(method.class_conditions(member).into_iter().map(of_class));
            }
            _ => {}
        }
        let mut visit = |part: &Expr, folds: &[Loop]| -> Result<()> {
            for needed in domain(part).into_iter().chain(method.step_conditions(part)) {
                // Loops that nothing in it depends on are left out, which makes it no weaker.
                let loops = [&site.loops, folds].concat();
                let mut variables = loops.iter().map(|range| range.variable.id).chain([Var::HORIZON]);
                let varies = variables.any(|id| needed.mentions(id))
                    || !site.guards.is_empty()
                    || has_indexed_element(&needed.left)
                    || has_indexed_element(&needed.right);
                found.push(Obligation::of_site(
                    method,
                    if varies { &loops } else { &[] },
                    &site.guards,
                    needed,
                    part.span,
                    keys,
                ));
            }
            Ok(())
        };
        site.reads.iter().try_for_each(|read| walk(read, &mut Vec::new(), &mut visit))?;
    }
    let numbered = |(at, obligation)| Obligation { position: Some(at), ..obligation };
    Ok(distinct(found).into_iter().enumerate().map(numbered).collect())
}

/// A proof evaluates the conclusions of its claim, but not the terms of their folds, and it may leave a condition
/// unused.
pub(crate) fn of_statement(method: &Core, claim: usize, keys: &Keys) -> Result<Vec<Obligation>> {
    let goal = Goal::of_claim(method, claim);
    let may_be_undefined = |side: &&Expr| has_indexed_element(side) || side.any(&mut |part| domain(part).is_some());
    let premises = goal.premises.iter().flat_map(|own| [&own.left, &own.right]).filter(may_be_undefined);
    let conclusions = goal.conclusions.iter().flat_map(|own| [&own.left, &own.right]);
    let mut found = Vec::new();
    for (side, mut is_due) in premises.map(|side| (side, true)).chain(conclusions.map(|side| (side, false))) {
        walk(side, &mut Vec::new(), &mut |part, folds| -> Result<()> {
            // `walk` visits the side first, and the body of a fold right after the fold itself.
            if std::mem::replace(&mut is_due, matches!(part.kind, Kind::Fold(..))) {
                let ranges: Vec<_> = folds.iter().flat_map(Loop::conditions).collect();
                let variables =
                    goal.variables.iter().chain(folds.iter().map(|range| &range.variable)).cloned().collect();
                let goal = Goal { variables, conclusions: vec![has_value(part)], ..goal.assuming(&ranges) };
                found.push(Obligation::new(folds, &[], has_value(part), part.span, goal, keys));
            }
            Ok(())
        })?;
    }
    Ok(found)
}
