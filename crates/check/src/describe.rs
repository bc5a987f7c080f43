//! Statements and their hypotheses, in words.

use pepcert_algebra::{Region, Signs};
use pepcert_method::{Action, Claim, Condition, Expr, Kind, Loop, OracleId, Program, Query, Type, Var};
use std::collections::BTreeSet;

/// Source text on one line, without comments or control characters. A comment ends where the lexer ends it.
pub fn written(text: &str) -> String {
    let code = text.split(['\n', '\r']).flat_map(|line| line.split('#').next()).flat_map(str::split_whitespace);
    code.collect::<Vec<_>>().join(" ").replace(char::is_control, "?")
}

fn listed(program: &Program, conditions: &[Condition]) -> String {
    conditions.iter().map(|condition| program.print_condition(condition)).collect::<Vec<_>>().join(", ")
}

/// `for RANGES if CONDITIONS: CONCLUSIONS`, without the parts that are empty.
pub fn quantified(program: &Program, ranges: &[Loop], conditions: &[Condition], conclusions: &[Condition]) -> String {
    let range = |range: &Loop| {
        format!("{} = {} to {}", range.variable.name, program.print(&range.low), program.print(&range.high))
    };
    let ranges = ranges.iter().map(range).collect::<Vec<_>>().join(", ");
    let clauses =
        [("for", ranges), ("if", listed(program, conditions))].into_iter().filter(|clause| !clause.1.is_empty());
    let clauses = clauses.map(|(word, list)| format!("{word} {list}")).collect::<Vec<_>>().join(" ");
    format!("{clauses}{}{}", if clauses.is_empty() { "" } else { ": " }, listed(program, conclusions))
}

pub fn assumption(program: &Program, claim: &Claim) -> String {
    let kind = |ty| if ty == Type::Vector { "point" } else { "scalar" };
    let arguments = claim.arguments.iter().map(|var| format!("for each {} {}, ", kind(var.ty), var.name));
    arguments.collect::<String>() + &quantified(program, &claim.ranges, &claim.conditions, &claim.conclusions)
}

/// What every claim about the method ranges over: N, the parameters, the classes and the solutions.
pub fn setting(program: &Program) -> Vec<String> {
    let natural = Condition { left: Var::horizon().expr(), signs: Signs::NONNEGATIVE, right: Expr::integer(0) };
    let region =
        |conditions: &[Condition]| Region(conditions.iter().flat_map(Condition::constraints).flatten().collect());
    let mut horizon = [&[natural], &program.horizon[..]].concat();
    for at in (0..horizon.len()).rev() {
        if region(&[&horizon[..at], &horizon[at + 1..]].concat()).is_within(&region(&horizon[at..=at])) {
            horizon.remove(at);
        }
    }
    let mut parts = vec![listed(program, &horizon)];
    program.for_each_statement(&mut |statement| match &statement.action {
        Action::Parameter { range: Some(range), .. } => {
            parts.push(listed(program, &program.claims[*range].conclusions))
        }
        Action::Declare(member) if !program.is_companion(*member) => {
            let oracle = &program.oracles[*member];
            parts.extend(oracle.class.iter().map(|(class, values)| {
                let values = values.iter().map(|value| program.print(value)).collect::<Vec<_>>().join(", ");
                format!("{}: {}({values})", oracle.name, class.name).replace("()", "")
            }));
        }
        Action::Solution { target, terms, minimizer } => {
            let sum = terms.iter().map(|&term| &*program.oracles[term].name).collect::<Vec<_>>().join(" + ");
            parts.push(format!("{} = {}({sum})", program.print(target), if *minimizer { "minimizer" } else { "zero" }));
        }
        _ => {}
    });
    parts.dedup();
    for oracle in asked_members(program).into_iter().map(|member| &program.oracles[member]) {
        let what = if oracle.operator { "value" } else { "subgradient" };
        parts.push(format!("{} has a {what} wherever the method asks for one", oracle.name));
    }
    parts
}

/// The members that a definition asks for a subgradient, though their class does not promise one at every point.
fn asked_members(program: &Program) -> BTreeSet<OracleId> {
    let mut asked = BTreeSet::new();
    let mut note = |part: &Expr| {
        if let Kind::Oracle(Query::Gradient, oracle) = part.kind {
            asked.extend(&program.oracles[oracle].terms);
        }
        false
    };
    program.for_each_statement(&mut |statement| {
        if let Action::Define { value, .. } = &statement.action {
            value.any(&mut note);
        }
    });
    asked.retain(|&member| !program.class(member).is_some_and(|class| class.full_domain));
    asked
}
