//! A claim, in words.

use crate::document::{Block, Inline, TextLine, capitalized, code, listed, say, strong, words};
use crate::math::{Math, MathFunction, Notation};
use crate::setting::conditions;
use pepcert_method::{Claim, ClaimKind, Condition, Kind, Loop, Program, Type};

/// `for k = 0, ..., N, for each point u, if C, `, without the parts that are empty.
pub fn quantifiers(notation: &Notation, claim: &Claim, ranges: &[Loop]) -> TextLine {
    let mut line = TextLine::new();
    if !ranges.is_empty() {
        let upwards = |range: &Loop| notation.range(&Loop { downwards: false, ..range.clone() });
        line.extend(words!["for ", listed(ranges.iter().map(upwards)), ", "]);
    }
    if !claim.arguments.is_empty() {
        let kind = |ty| if ty == Type::Vector { "each point " } else { "each real " };
        let arguments = claim.arguments.iter().map(|var| words![kind(var.ty), notation.name(&var.name)]);
        line.extend(words!["for ", listed(arguments), ", "]);
    }
    if !claim.conditions.is_empty() {
        line.extend(words!["if ", conditions(notation, &claim.conditions), ", then "]);
    }
    line
}

/// The left side of a claim that compares `derivative(V, t)` with 0.
pub fn derivative(notation: &Notation, claim: &Claim, conclusion: &Condition) -> Option<Math> {
    let is_zero = conclusion.right.is_integer(0) || conclusion.right.kind == Kind::Origin;
    let potential = claim.potential.as_ref().filter(|_| is_zero)?;
    let is_own = conclusion.left.key() == claim.conclusions[0].left.key();
    is_own.then(|| {
        Math::Apply(MathFunction::Derivative, vec![notation.math(potential), notation.name(&claim.arguments[0].name)])
    })
}

pub fn conclusion(notation: &Notation, claim: &Claim, conclusion: &Condition) -> Math {
    match derivative(notation, claim, conclusion) {
        Some(left) => left.related(conclusion.signs.relation(), Math::count(0)),
        None => notation.condition(conclusion),
    }
}

/// The quantifiers, and each conclusion on its own line.
pub fn body(notation: &Notation, head: TextLine, claim: &Claim) -> Vec<Block> {
    let formulas = claim.conclusions.iter().map(|own| Block::Formula(conclusion(notation, claim, own)));
    [say![head, " ", capitalized(quantifiers(notation, claim, &claim.ranges))]].into_iter().chain(formulas).collect()
}

/// `Theorem (rate; KEY).`
pub fn head(kind: &str, name: &str, cites: &[String]) -> TextLine {
    let keys = if cites.is_empty() { String::new() } else { format!("; {}", cites.join(", ")) };
    words![strong(kind), " (", code(name), keys, ")."]
}

pub fn kind(claim: &Claim) -> &'static str {
    if claim.kind == ClaimKind::Theorem { "Theorem" } else { "Lemma" }
}

/// How a proof names a hypothesis or an earlier claim.
pub fn reference(program: &Program, position: usize) -> TextLine {
    let claim = &program.claims[position];
    match claim.kind {
        ClaimKind::Range | ClaimKind::Assumption => crate::steps::hypothesis_name(program, claim, &claim.name),
        _ => words![kind(claim), " ", Inline::Reference(position, claim.name.to_string())],
    }
}

/// What a result rests on beside the hypotheses of its method, in the checker's words.
pub fn granted(assumptions: &[String]) -> Option<Block> {
    let parts: Vec<_> = assumptions.iter().map(|assumption| code(assumption)).collect();
    (!parts.is_empty()).then(|| say!["It takes for granted: ", listed(parts), "."])
}
