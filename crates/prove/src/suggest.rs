//! Writes the facts and weights of a proof as a `by` block.

use crate::proposal::block;
use crate::script::cited;
use pepcert_elaborate::{Proof, ProofStep, Summand};
use pepcert_method::{Expr, Kind, Program, Type};
use pepcert_script::{Fact, Scripted};

fn is_square(weight: &Expr) -> bool {
    match weight.kind {
        Kind::Product => weight.operands.iter().any(is_square),
        _ => weight.kind == Kind::NormSquared,
    }
}

/// `None` for a square, which is found again unasked.
fn line(program: &Program, Summand { weight, fact }: &Summand) -> Option<String> {
    let Some(fact) = fact else { return (!is_square(weight)).then(|| program.show(weight)) };
    let fact = program.print_fact(fact);
    Some(match weight.kind {
        _ if weight.is_integer(1) => fact,
        Kind::Negation => format!("{} * {fact}", program.show(weight)),
        _ => format!("{} * {fact}", program.show_factor(weight)),
    })
}

fn lines(program: &Program, proof: &Proof) -> Vec<String> {
    let steps = match proof {
        Proof::Direct(derivation) => &derivation.steps,
        Proof::Cases { condition, holds, fails } => {
            let [holds, fails] = [holds, fails].map(|case| lines(program, case));
            if holds == fails {
                return holds;
            }
            return vec![format!("if {} {} else {}", program.show_condition(condition), block(&holds), block(&fails))];
        }
        Proof::Induction { .. } => return Vec::new(),
    };
    // Facts on scalars are found again unasked.
    let is_about_vectors = |fact: &Fact| {
        cited(fact).is_some_and(|claim| program.claims[claim].conclusions.iter().any(|c| c.left.ty == Type::Vector))
    };
    let mut lines = Vec::new();
    for step in steps {
        match step {
            ProofStep::Use(fact) if is_about_vectors(fact) => lines.push(program.print_fact(fact)),
            ProofStep::Conclude(summands) => lines.extend(summands.iter().filter_map(|summand| line(program, summand))),
            _ => {}
        }
    }
    lines
}

/// Ready to stand in place of `by auto`.
pub fn suggestion(program: &Program, proof: &Proof) -> String {
    let Proof::Induction { base, step, .. } = proof else { return format!("by {}", block(&lines(program, proof))) };
    let [base, step] = [base, step].map(|part| lines(program, part));
    match (step.is_empty(), base.is_empty()) {
        (true, true) => "by induction".into(),
        (_, true) => format!("by induction {}", block(&step)),
        _ => format!("by induction {} base {}", block(&step), block(&base)),
    }
}
