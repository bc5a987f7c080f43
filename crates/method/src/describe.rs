//! Statements and their hypotheses, in words.

use crate::{Claim, Condition, Expr, Loop, Program, Type, Var, printable};
use pepcert_algebra::budget;

/// Text on one line, with single spaces and nothing hidden.
pub fn one_line(text: &str) -> String {
    budget::keep(4 * text.len());
    printable(&text.split_whitespace().collect::<Vec<_>>().join(" "))
}

/// Source text on one line, without comments. A comment ends where the lexer ends it.
fn written(text: &str) -> String {
    budget::charge(text.len());
    one_line(&text.split(['\n', '\r']).flat_map(|line| line.split('#').next()).collect::<Vec<_>>().join(" "))
}

type Print<'a> = &'a dyn Fn(&Expr) -> String;

pub fn listed(print: Print, conditions: &[Condition]) -> String {
    let one = |c: &Condition| format!("{} {} {}", print(&c.left), c.signs.relation(), print(&c.right));
    conditions.iter().map(one).collect::<Vec<_>>().join(", ")
}

/// `for each point u, for RANGES if CONDITIONS: `, without the parts that are empty.
pub fn scope(print: Print, arguments: &[Var], ranges: &[Loop], conditions: &[Condition]) -> String {
    let kind = |ty| if ty == Type::Vector { "point" } else { "scalar" };
    let argument = |var: &Var| format!("for each {} {}, ", kind(var.ty), print(&var.expr()));
    let range =
        |range: &Loop| format!("{} = {} to {}", print(&range.variable.expr()), print(&range.low), print(&range.high));
    let ranges = ranges.iter().map(range).collect::<Vec<_>>().join(", ");
    let clauses =
        [("for", ranges), ("if", listed(print, conditions))].into_iter().filter(|clause| !clause.1.is_empty());
    let clauses = clauses.map(|(word, list)| format!("{word} {list}")).collect::<Vec<_>>().join(" ");
    let arguments: String = arguments.iter().map(argument).collect();
    format!("{arguments}{clauses}{}", if clauses.is_empty() { "" } else { ": " })
}

/// `for RANGES if CONDITIONS: CONCLUSIONS`, without the parts that are empty.
pub fn quantified(print: Print, ranges: &[Loop], conditions: &[Condition], conclusions: &[Condition]) -> String {
    scope(print, &[], ranges, conditions) + &listed(print, conclusions)
}

/// The variable, with primes if it would pass for a plain element, a function or one of the names around it.
pub fn unmistakable(program: &Program, var: &Var, around: &[impl AsRef<str>]) -> Var {
    let is_taken = |name: &str| {
        budget::charge(200 + 20 * (around.len() + program.oracles.len()));
        program.families.get(name).is_some_and(|family| family.indices == 0)
            || program.oracles.iter().any(|oracle| *oracle.name == *name)
            || around.iter().any(|other| other.as_ref() == name)
    };
    let mut name = var.name.to_string();
    while is_taken(&name) {
        name.push('\'');
    }
    Var { name: name.into(), ..var.clone() }
}

/// New names for those variables of a claim that would pass for something else.
pub fn renamed(program: &Program, claim: &Claim) -> Vec<(u64, Expr)> {
    let mut around = Vec::new();
    let mut renamed = Vec::new();
    for var in claim.variables() {
        let new = unmistakable(program, var, &around);
        if new.name != var.name {
            renamed.push((var.id, new.expr()));
        }
        around.push(new.name);
    }
    renamed
}

/// A claim or a hypothesis with the loops and the `if`s around it, and with each `let` and `import` written out.
pub fn meaning(program: &Program, claim: &Claim) -> String {
    let renamed = renamed(program, claim);
    let print = |expr: &Expr| program.show(&expr.substitute(&renamed));
    scope(&print, &claim.arguments, &claim.ranges, &claim.conditions) + &listed(&print, &claim.conclusions)
}

/// A claim as it is written; an imported one is written out, since the import may have replaced what its names mean.
pub fn headline(program: &Program, claim: &Claim) -> String {
    match claim.imported {
        true => format!("{} {}: {}", claim.kind.word(), claim.name, meaning(program, claim)),
        false => written(program.sources.text(claim.span)),
    }
}
