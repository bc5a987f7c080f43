//! What every claim about a method ranges over, in words.

use crate::plain::is_within;
use pepcert_algebra::budget;
use pepcert_method::describe::{applied, listed, meaning};
use pepcert_method::{Action, Condition, Expr, Program, region_of};

/// The conditions on N, without those that the others imply.
pub fn strongest_horizon(program: &Program) -> Vec<Condition> {
    let mut horizon = pepcert_kernel::horizon(program);
    horizon[0] = horizon[0].oriented();
    for at in (0..horizon.len()).rev() {
        let others = [&horizon[..at], &horizon[at + 1..]].concat();
        if is_within(&region_of(&others), &[region_of(&horizon[at..=at])]) {
            horizon.remove(at);
        }
    }
    horizon
}

/// N, the parameters, the classes and the solutions.
pub fn setting(program: &Program) -> Vec<String> {
    let show = |expr: &Expr| program.show(expr);
    let mut parts = vec![listed(&show, &strongest_horizon(program))];
    program.for_each_statement(&mut |statement| match &statement.action {
        Action::Parameter { range: Some(range), .. } => parts.push(meaning(program, &program.claims[*range])),
        Action::Declare(member) if !program.is_companion(*member) => {
            let oracle = &program.oracles[*member];
            let class = oracle.declared_class().map(|(class, values)| applied(program, class, values));
            parts.extend(class.map(|class| format!("{}: {class}", oracle.name)));
        }
        Action::Solution { target, terms, minimizer } => {
            let sum = terms.iter().map(|&term| &*program.oracles[term].name).collect::<Vec<_>>().join(" + ");
            budget::keep(sum.len());
            parts.push(format!("{} = {}({sum})", program.print(target), if *minimizer { "minimizer" } else { "zero" }));
        }
        _ => {}
    });
    parts.dedup();
    parts
}
