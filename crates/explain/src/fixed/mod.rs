//! Bounds and counterexamples: statements for one N.

mod instance;
mod observe;
mod rows;
mod spectrum;
mod upper;

use crate::document::{Block, TextLine, listed, say, strong, words};
use crate::math::{Math, Notation};
use crate::{setting, statement, steps};
use observe::observe;
use pepcert_check::{Established, Verdict, Verified, check_counterexample, trace_bound};
use pepcert_fixed::bound::Bound;
use pepcert_fixed::instance::{Counterexample, attempt};
use pepcert_fixed::unroll::Settings;
use pepcert_method::{Action, Condition, Error, Expr, FamilyName, Kind, Measure, Span, Type};
use std::collections::BTreeMap;

type Result<T> = std::result::Result<T, Error>;
type Numbers = BTreeMap<String, String>;

fn fault(message: impl Into<String>) -> Error {
    Error::new(Span::NONE, message)
}

fn accepted(verdict: Verdict) -> Result<Verified> {
    verdict.map_err(|rejection| rejection.cause)
}

/// The settings at which the checker ran the method.
fn settings(verified: &Verified) -> Result<&Settings> {
    match verified.established() {
        Established::End(end) => Ok(end.settings()),
        Established::Refutation(refutation) => Ok(refutation.settings()),
        _ => Err(fault("the statement is not about one N")),
    }
}

/// A vector such as `x[3]`. The method need not have its family.
fn element(family: &str, indices: &[i64]) -> Expr {
    let indices = indices.iter().map(|&index| Expr::integer(index)).collect();
    Expr::new(Kind::Element(FamilyName::undeclared(family)), indices, Type::Vector, Span::NONE)
}

/// A number of the certificate, which may be an expression in the method's scalars.
fn stored(notation: &Notation, text: &str) -> Result<Math> {
    Math::stored(text).map_or_else(|| Ok(notation.math(&notation.program.read(&[], text)?)), Ok)
}

/// `h[10]` comes after `h[9]`.
fn in_order<T>(named: &BTreeMap<String, T>) -> Vec<(&String, &T)> {
    let mut entries: Vec<_> = named.iter().collect();
    let padded =
        |part: &str| if part.starts_with(|c: char| c.is_ascii_digit()) { format!("{part:0>20}") } else { part.into() };
    entries.sort_by_cached_key(|entry| entry.0.split(['[', ']', ' ', ',', '#']).map(padded).collect::<Vec<_>>());
    entries
}

/// An element such as `x[3]`, or the name of a whole family or of a variable.
fn named(notation: &Notation, name: &str) -> Math {
    match notation.program.read(&[], name) {
        Ok(expr) if matches!(expr.kind, Kind::Element(_)) => notation.math(&expr),
        _ => notation.name(name),
    }
}

/// `N = 3, L = 1 and h = 3/2`: the settings, and the written value of all that they leave.
fn place(notation: &Notation, horizon: u32, settings: &Numbers) -> Result<TextLine> {
    let mut parts = vec![words![Math::letter("N").related("=", Math::count(horizon))]];
    for (name, text) in in_order(settings) {
        let each = notation.program.families.get(&**name).is_some_and(|family| family.indices > 0);
        parts
            .push(words![if each { "each " } else { "" }, named(notation, name).related("=", stored(notation, text)?)]);
    }
    notation.program.for_each_statement(&mut |statement| {
        let (target, value) = match &statement.action {
            Action::Parameter { target, default, .. } => (target, default),
            Action::Tunable { target, value, .. } if notation.is_tuned => (target, value),
            _ => return,
        };
        let Kind::Element(FamilyName { text: family, .. }) = &target.kind else { return };
        let family = &**family;
        if !settings.contains_key(family) && !settings.contains_key(&notation.program.print(target)) {
            let is_partly_set = settings.keys().any(|key| key.split('[').next() == Some(family));
            let is_general = target.any(&mut |part| matches!(part.kind, Kind::Var(_)));
            let lead = if is_partly_set && is_general { "any other " } else { "" };
            parts.push(words![lead, notation.math(target).related("=", notation.math(value))]);
        }
    });
    Ok(listed(parts))
}

/// The measure's objective, compared with `value` times its `per`.
fn compared(notation: &Notation, measure: &Measure, relation: &'static str, value: &str) -> Result<Math> {
    let side =
        Math::product([stored(notation, value)?].into_iter().chain(measure.per.iter().map(|per| notation.math(per))));
    Ok(notation.math(&measure.objective).related(relation, side))
}

/// The sides of conditions, in the order in which the checker evaluates them.
fn sides(conditions: &[Condition]) -> Vec<Expr> {
    conditions.iter().map(Condition::oriented).flat_map(|own| [own.left, own.right]).collect()
}

/// The statement, and the whole section.
pub fn bound(notation: &Notation, bound: &Bound) -> Result<(Block, Vec<Block>)> {
    let program = notation.program;
    let mut trace = None;
    let verdicts = trace_bound(program, bound, |checked| trace = Some(checked));
    let ends = verdicts.into_iter().map(accepted).collect::<Result<Vec<_>>>()?;
    let measure = bound.measure(program)?;
    let given = match measure.given[..] {
        [] => TextLine::new(),
        _ => words![" with ", setting::conditions(notation, &measure.given)],
    };
    let has_assumptions = program.claims.iter().any(|claim| steps::is_assumed(program, claim));
    let scope = words!["run of the method", if has_assumptions { " that meets its assumptions" } else { "" }, given];
    let head = statement::head("Theorem", &measure.name, &measure.cites);
    let mut stated = vec![say![head, " Let ", place(notation, bound.horizon, &bound.settings)?, "."]];
    let mut proofs = Vec::new();
    if let Some((upper, trace)) = bound.upper.as_ref().zip(trace) {
        stated.extend([
            say!["Every ", scope.clone(), " has"],
            Block::Formula(compared(notation, measure, "<=", &upper.value)?),
        ]);
        let proof = upper::proof(notation, measure, &upper.value, &trace)?;
        proofs.extend([Block::Heading("The upper end".into()), Block::Proof(proof)]);
    }
    if let Some((lower, verified)) = bound.lower.as_ref().zip(ends.last()) {
        let positive =
            measure.per.iter().flat_map(|per| words![notation.math(per).related(">", Math::count(0)), " and"]);
        stated.push(say!["Some ", scope, " has ", positive.collect::<TextLine>()]);
        stated.push(Block::Formula(compared(notation, measure, ">=", &lower.value)?));
        let exprs =
            [vec![measure.objective.clone()], measure.per.iter().cloned().collect(), sides(&measure.given)].concat();
        let place = (bound.horizon, settings(verified)?);
        let seen = attempt(program, place, &lower.instance, |run| observe(run, &lower.instance, &exprs))?;
        let proof = instance::proof(notation, &lower.instance, &exprs, &seen)?;
        proofs.extend([Block::Heading("The lower end".into()), Block::Proof(proof)]);
    }
    stated.extend(statement::granted(&pepcert_check::granted_by_measure(program, bound.horizon, measure)));
    let stated = Block::Statement(None, stated);
    let heading = Block::Heading(format!("The worst case for N = {}", bound.horizon));
    Ok((stated.clone(), [vec![heading], setting::definitions(notation), vec![stated], proofs].concat()))
}

/// The statement, and the whole section.
pub fn counterexample(notation: &Notation, counterexample: &Counterexample) -> Result<(Block, Vec<Block>)> {
    let program = notation.program;
    let verified = accepted(check_counterexample(program, counterexample))?;
    let Counterexample { horizon, variables, instance, .. } = counterexample;
    let claim = counterexample.claim(program)?;
    let head = words![statement::head("Refuted claim", &claim.name, &claim.cites), " ", strong("This is false:")];
    let stated = Block::Statement(None, statement::body(notation, head, claim));
    let exprs = [sides(&claim.premises()), sides(&claim.conclusions)].concat();
    let mut seen = attempt(program, (*horizon, settings(&verified)?), instance, |run| {
        let values = counterexample.values(claim, run)?;
        run.with_values(values, |run| observe(run, instance, &exprs))
    })?;
    // The ends of the ranges need no comment.
    let skipped = 4 * claim.ranges.len();
    seen.values.drain(..skipped);
    let mut chosen = Vec::new();
    for (var, text) in claim.variables().filter_map(|var| Some((var, variables.get(&*var.name)?))) {
        chosen.extend(Math::stored(text).map(|value| notation.name(&var.name).related("=", value)));
    }
    let chosen = if chosen.is_empty() { TextLine::new() } else { words![" In the claim, take ", listed(chosen), "."] };
    let mut proof = vec![say!["Let ", place(notation, *horizon, &counterexample.settings)?, ".", chosen]];
    proof.extend(instance::proof(notation, instance, &exprs[skipped..], &seen)?);
    proof.push(say!["So the claim's conditions hold and its conclusion fails."]);
    let mut blocks = vec![Block::Heading("Counterexample".into())];
    blocks.extend(setting::definitions(notation).into_iter().chain(crate::comments::above(program, claim.span)));
    blocks.extend([stated.clone(), Block::Proof(proof)]);
    Ok((stated, blocks))
}
