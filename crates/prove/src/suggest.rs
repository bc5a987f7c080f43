//! Writes the facts and weights of a proof as a `by` block.

use pepcert_check::proofs::{Goal, Proof, Step};
use pepcert_method::{Program, Type};
use pepcert_script::Scripted;

fn block(lines: Vec<String>) -> String {
    let body: String = lines.iter().flat_map(|line| line.lines()).map(|line| format!("\n    {line}")).collect();
    if body.is_empty() { "{}".into() } else { format!("{{{body}\n}}") }
}

fn lines(program: &Program, goal: &Goal, proof: &Proof) -> Vec<String> {
    let steps = match proof {
        Proof::Direct(derivation) => &derivation.steps,
        Proof::Cases { condition, holds, fails } => {
            return match [holds, fails].map(|case| lines(program, goal, case)) {
                [holds, fails] if holds == fails => holds,
                [holds, fails] => vec![format!("if {condition} {} else {}", block(holds), block(fails))],
            };
        }
        _ => return Vec::new(),
    };
    // Facts on scalars are found again unasked, and so are the squares.
    let is_about_vectors = |text: &str| {
        let claim = program.read_term(&goal.variables, text).ok().and_then(|term| crate::script::cited(&term.fact?));
        claim.is_some_and(|claim| program.claims[claim].conclusions.iter().any(|c| c.left.ty == Type::Vector))
    };
    let mut lines = Vec::new();
    for step in steps {
        match step {
            Step::Use(fact) if is_about_vectors(fact) => lines.push(fact.clone()),
            Step::Conclude(summands) => lines.extend(summands.iter().filter_map(|summand| {
                let weight = program.read(&goal.variables, &summand.weight).ok()?;
                let is_sum = weight.kind == pepcert_method::Kind::Sum;
                match (&summand.fact, &*summand.weight) {
                    (Some(fact), "1") => Some(fact.clone()),
                    (Some(fact), text) if is_sum => Some(format!("({text}) * {fact}")),
                    (Some(fact), text) => Some(format!("{text} * {fact}")),
                    (None, text) => (!text.ends_with(")^2")).then(|| text.into()),
                }
            })),
            _ => {}
        }
    }
    lines
}

/// Ready to stand in place of `by auto`.
pub fn suggestion(program: &Program, claim: usize, proof: &Proof) -> String {
    let goal = Goal::of_claim(program, claim);
    let Proof::Induction { base, step, .. } = proof else {
        return format!("by {}", block(lines(program, &goal, proof)));
    };
    let [base, step] = [base, step].map(|part| lines(program, &goal, part));
    match (step.is_empty(), base.is_empty()) {
        (true, true) => "by induction".into(),
        (_, true) => format!("by induction {}", block(step)),
        _ => format!("by induction {} base {}", block(step), block(base)),
    }
}
