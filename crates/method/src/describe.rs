//! Statements and their hypotheses, in words.

use crate::resolve::Body;
use crate::{Axiom, Claim, Condition, Expr, Loop, OracleId, Program, Query, Slot, Subclass, Type, Var, printable};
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

/// `(a, b)`, or nothing if the list is empty.
pub fn enclosed(list: &[String]) -> String {
    if list.is_empty() { String::new() } else { format!("({})", list.join(", ")) }
}

/// `NAME(a, b)`.
pub fn applied(program: &Program, name: &str, arguments: &[Expr]) -> String {
    format!("{name}{}", enclosed(&arguments.iter().map(|own| program.show(own)).collect::<Vec<_>>()))
}

/// The declaration of a class, with a base that is itself a class of a file written out.
pub fn class_lines(class: &Subclass) -> Vec<String> {
    let program = &Body::of_class(class.base, &class.member, &class.parameters).program;
    let parameters: Vec<Expr> = class.parameters.iter().map(Var::expr).collect();
    let mut head = format!("class {}", applied(program, &class.name, &parameters));
    if !class.conditions.is_empty() {
        head += &format!(" where {}", listed(&|expr| program.show(expr), &class.conditions));
    }
    let kind = if class.base.operator { "operator" } else { "function" };
    let base = applied(program, &class.base.name, &class.arguments);
    let mut lines = vec![format!("{head} {{"), format!("    {kind} {}: {base}", class.member)];
    for fact in class.facts() {
        let points = unmistakable_points(program, fact, class.parameters.iter().map(|var| var.name.to_string()));
        let mut values = Vec::new();
        let mut arguments = Vec::new();
        for (slot, point) in fact.slots.iter().zip(&points) {
            values.push((slot.point.id, point.expr()));
            values.push((slot.gradient.id, point.expr().asked(Query::Gradient, Axiom::MEMBER)));
            values.push((slot.value.id, point.expr().asked(Query::Value, Axiom::MEMBER)));
            arguments.push(format!("{}{}", if slot.is_solution { "solution " } else { "" }, point.name));
        }
        let statement = program.show_condition(&fact.statement.substitute(&values));
        lines.push(format!("    fact {}{}: {statement}", fact.name, enclosed(&arguments)));
    }
    lines.push("}".into());
    lines
}

/// The points of a fact, under names that pass for nothing else.
pub fn unmistakable_points(program: &Program, fact: &Axiom, around: impl IntoIterator<Item = String>) -> Vec<Var> {
    let mut around: Vec<String> = around.into_iter().collect();
    let mut points = Vec::new();
    for slot in &fact.slots {
        let point = unmistakable(program, &slot.point, &around);
        around.push(point.name.to_string());
        points.push(point);
    }
    points
}

/// What a point of a fact of this member ranges over: the words before its name, and those after it.
pub fn range_of(program: &Program, member: OracleId, fact: &Axiom, slot: &Slot) -> [&'static str; 2] {
    let operator = program.oracles[member].operator;
    let has_choice = !program.is_single_valued(member) && fact.statement.mentions(slot.gradient.id);
    match (slot.is_solution, operator) {
        (true, true) if has_choice => ["for each zero ", ", with the value 0 there, "],
        (true, false) if has_choice => ["for each minimizer ", ", with the subgradient 0 there, "],
        (true, true) => ["for each zero ", ", "],
        (true, false) => ["for each minimizer ", ", "],
        _ if program.class(member).is_some_and(|class| class.full_domain) => ["for each point ", ", "],
        _ if operator || !fact.statement.mentions(slot.gradient.id) => ["for each point ", " of the domain, "],
        _ => ["for each point ", " that has a subgradient, "],
    }
}

/// What it means that a member lies in a class of a file; `None` for any other.
pub fn membership(program: &Program, member: OracleId) -> Option<String> {
    let oracle = &program.oracles[member];
    let (class, values) = oracle.subclass.as_ref()?;
    let (base, arguments) = oracle.class.as_ref()?;
    let own = applied(program, &class.name, values);
    let base = applied(program, &base.name, arguments);
    let mut text = format!("{} is in {own}, that is, in {base}", oracle.name);
    for fact in class.facts() {
        let points = unmistakable_points(program, fact, []);
        text += &format!("; and ({}) ", fact.name);
        for (slot, point) in fact.slots.iter().zip(&points) {
            text += &range_of(program, member, fact, slot).join(&point.name);
        }
        let points: Vec<Expr> = points.iter().map(Var::expr).collect();
        text += &program.show_condition(&program.axiom_at(member, fact, &points));
    }
    Some(text)
}
