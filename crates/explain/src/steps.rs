//! The steps that have no formula: what each one does, and the conditions on its result that proofs use.

use crate::classes::point;
use crate::document::{Block, TextLine, capitalized, code, listed, strong, words};
use crate::math::{Math, MathFunction, Notation, query};
use pepcert_check::is_plainly_true;
use pepcert_method::{
    Choice, Claim, ClaimKind, Expr, FamilyName, Kind, Operation, OracleId, Program, Query, Statement,
};

/// The step whose result a hypothesis describes. That its size is positive is an assumption like any other.
fn of_hypothesis<'p>(program: &'p Program, claim: &Claim) -> Option<&'p Choice> {
    let is_about_points = claim.kind == ClaimKind::Assumption && !claim.conclusions.iter().all(|own| own.is_scalar());
    // A file that is imported twice has each step twice in one place, under different prefixes.
    let prefix = |name: &str| name.rfind('.').map_or(0, |dot| dot + 1);
    let is_own = |choice: &&Choice| {
        let name = family(&choice.target);
        choice.span == claim.span && claim.name[..prefix(&claim.name)] == name[..prefix(name)]
    };
    program.choices.iter().find(is_own).filter(|_| is_about_points)
}

/// Whether a claim is an assumption that does not follow from what a step does.
pub fn is_assumed(program: &Program, claim: &Claim) -> bool {
    claim.kind == ClaimKind::Assumption && of_hypothesis(program, claim).is_none() && !is_plainly_true(program, claim)
}

fn family(element: &Expr) -> &str {
    if let Kind::Element(FamilyName { text: name, .. }) = &element.kind { name } else { "" }
}

fn condition_kind(choice: &Choice) -> &'static str {
    match choice.step.operation {
        Operation::Approximation | Operation::ApproximateSubgradient | Operation::ApproximateProximal => {
            "accuracy condition"
        }
        _ => "optimality condition",
    }
}

/// How a proof names a hypothesis, which may be given with its indices.
pub fn hypothesis_name(program: &Program, claim: &Claim, name: &str) -> TextLine {
    words!["the ", of_hypothesis(program, claim).map_or("assumption", condition_kind), " ", code(name)]
}

/// `witness` is the point `p.at`.
fn meaning(notation: &Notation, choice: &Choice, witness: Option<&Expr>) -> Option<TextLine> {
    let (math, [name, _]) = (|expr: &Expr| notation.math(expr), notation.any_points());
    let (result, any) = (math(&choice.target), point(&name));
    let u = math(&any);
    let value = |function: OracleId, at: &Expr| math(&query(Query::Value, function, at.clone()));
    let inner = |left: Math, right: Math| Math::Apply(MathFunction::Inner, vec![left, right]);
    let from = |x: &Expr| Math::sum([(false, u.clone()), (true, math(x))]);
    let divergence = |kernel: OracleId, x: &Expr| {
        let tangent = inner(math(&query(Query::Gradient, kernel, x.clone())), from(x));
        Math::sum([(false, value(kernel, &any)), (true, value(kernel, x)), (true, tangent)])
    };
    let argmin = |kind: &str, terms: Vec<Math>| {
        let least = Math::Apply(MathFunction::Argmin, vec![u.clone(), Math::total(terms)]);
        words![strong(kind), " ", result.clone().related("in", least)]
    };
    Some(match (choice.step.operation, &choice.functions[..], &choice.operands[..]) {
        (Operation::LinearMinimization, &[f], [d]) => {
            argmin("Linear minimization:", vec![value(f, &any), inner(math(d), u.clone())])
        }
        (Operation::Mirror, &[h], [x, d]) => argmin("Mirror step:", vec![inner(math(d), u.clone()), divergence(h, x)]),
        (Operation::Bregman, &[f, h], [step, x, tilt @ ..]) => {
            let linear = tilt.iter().map(|d| inner(math(d), u.clone()));
            let terms = linear.chain([Math::product([math(step), value(f, &any)]), divergence(h, x)]);
            argmin("Bregman proximal step:", terms.collect())
        }
        (Operation::ExactSearch, &[f], [x, directions @ ..]) => {
            let span = Math::Apply(MathFunction::Word("span"), directions.iter().map(math).collect());
            words![
                strong("Exact search:"),
                " ",
                result,
                " minimizes ",
                notation.oracle(f),
                " over ",
                Math::total([math(x), span]),
                "."
            ]
        }
        (Operation::Approximation, [], [x, _]) => {
            words![strong("Inexact step:"), " ", result, " is any approximation of ", math(x), "."]
        }
        (Operation::ApproximateSubgradient, &[f], [x, tolerance]) => {
            let plane =
                Math::sum([(false, value(f, x)), (false, inner(result.clone(), from(x))), (true, math(tolerance))]);
            words![
                strong("Approximate subgradient:"),
                " ",
                result.clone(),
                " has ",
                value(f, &any).related(">=", plane),
                " for all ",
                u,
                ". Only finitely many such answers enter a statement, so the function may be replaced by one that gives the \
 same answers and has ",
                result.related("=", math(&query(Query::Gradient, f, witness?.clone()))),
                " for some point ",
                math(witness?),
                "."
            ]
        }
        (Operation::ApproximateProximal, &[f], [step, x, tolerance]) => {
            let square = Math::product([
                Math::count(1).over(Math::count(2)),
                Math::Apply(MathFunction::NormSquared, vec![from(x)]),
            ]);
            words![
                strong("Inexact proximal step:"),
                " ",
                result,
                " minimizes ",
                Math::total([Math::product([math(step), value(f, &any)]), square]),
                " to within ",
                math(tolerance),
                ", as the duality gap shows for a subgradient at some point ",
                math(witness?),
                "."
            ]
        }
        _ => return None,
    })
}

/// If the statements start with a step: its lines, and how many statements they stand for.
pub fn leading(notation: &Notation, statements: &[&Statement]) -> Option<(Vec<Block>, usize)> {
    use pepcert_method::Action::{Assume, Define, FreePoint};
    let (program, span) = (notation.program, statements.first()?.span);
    let target = |at: usize| match &statements.get(at).filter(|own| own.span == span)?.action {
        FreePoint { target } | Define { target, .. } => Some(target),
        _ => None,
    };
    let find = |at| {
        program.choices.iter().find(|own| own.span == span && Some(&own.target.kind) == target(at).map(|own| &own.kind))
    };
    let (choice, points) = find(0).map(|own| (own, 1)).or_else(|| Some((find(1)?, 2)))?;
    let line = meaning(notation, choice, target(0).filter(|_| points == 2))?;
    let hypothesis = |own: &&Statement| match own.action {
        Assume(at) if own.span == span => Some(&program.claims[at]),
        _ => None,
    };
    let hypotheses: Vec<&Claim> = statements[points..].iter().map_while(hypothesis).collect();
    let item = |claim: &&Claim| {
        let kind = of_hypothesis(program, claim).map_or("assume", condition_kind);
        let conditions = listed(claim.conclusions.iter().map(|own| notation.condition(own)));
        Block::Item(capitalized(words![kind, " (", code(&claim.name), "): ", conditions, "."]))
    };
    let items = hypotheses.iter().filter(|claim| !is_plainly_true(program, claim)).map(item);
    Some((vec![Block::Item(line), Block::Indented(items.collect())], points + hypotheses.len()))
}
