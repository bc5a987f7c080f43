//! Writes facts and steps as text that reads back to the same meaning.

use crate::Fact;
use pepcert_method::{Choice, Expr, Program};

pub fn fact(program: &Program, fact: &Fact) -> String {
    let enclosed = |open: &str, exprs: &[Expr], close: &str| {
        let texts: Vec<String> = exprs.iter().map(|expr| program.print(expr)).collect();
        if texts.is_empty() { String::new() } else { format!("{open}{}{close}", texts.join(", ")) }
    };
    match fact {
        Fact::Axiom { name, oracle, points } => {
            format!("{name}({}{})", program.oracles[*oracle].name, enclosed(", ", points, ""))
        }
        Fact::Jensen { oracle, .. } => {
            format!("jensen({}{})", program.oracles[*oracle].name, enclosed(", ", &fact.operands(), ""))
        }
        Fact::Minimum { .. } => enclosed("minimum(", &fact.operands(), ")"),
        Fact::Instance { claim, values } => {
            let claim = &program.claims[*claim];
            let (indices, arguments) = values.split_at(claim.ranges.len());
            format!("{}{}{}", claim.name, enclosed("[", indices, "]"), enclosed("(", arguments, ")"))
        }
        Fact::Telescope { claim, values } => {
            format!("telescope({}{})", program.claims[*claim].name, enclosed("(", values, ")"))
        }
    }
}

pub fn choice(program: &Program, Choice { step, functions, operands, .. }: &Choice) -> String {
    let mut arguments: Vec<_> = operands.iter().map(|operand| program.print(operand)).collect();
    let places = (0..step.arguments.len()).filter(|&at| step.arguments[at].is_none());
    places.zip(functions).for_each(|(at, &id)| arguments.insert(at, program.oracles[id].name.to_string()));
    format!("{}({})", step.name, arguments.join(", "))
}
