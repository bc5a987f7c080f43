//! Verdicts for one N. The crate `fixed` checks the evidence, and the statements are put into words here.

use crate::{Established, Rejection, Verdict, Verified, WordedStatement, assumptions};
use pepcert_fixed::bound::{Bound, BoundTrace, Side};
use pepcert_fixed::instance::Counterexample;
use pepcert_method::describe::{headline, one_line};
use pepcert_method::{Error, Measure, Program, limits};

fn verdict(statement: WordedStatement, outcome: Result<Established, Error>) -> Verdict {
    match outcome {
        Ok(established) => Ok(Verified::new(established, statement)),
        Err(cause) => Err(Box::new(Rejection { statement, cause })),
    }
}

/// `, a = 1, b = 2`.
fn assignments<'a>(values: impl IntoIterator<Item = (&'a String, &'a String)>) -> String {
    values.into_iter().map(|(name, value)| format!(", {name} = {value}")).collect()
}

/// A verdict on the upper end, then one on the lower end, for those that are there. A bound with neither is rejected.
pub fn check_bound(program: &Program, bound: &Bound) -> Vec<Verdict> {
    trace_bound(program, bound, drop)
}

/// The same. If the upper end is accepted, `reader` gets its proof as the checker has read it.
pub fn trace_bound<'e>(program: &Program, bound: &'e Bound, mut reader: impl FnMut(BoundTrace<'e>)) -> Vec<Verdict> {
    let allowance = limits::allowance(bound);
    let settings = assignments(&bound.settings);
    let place = format!("for N = {}{settings} and otherwise the default parameters,", bound.horizon);
    let mut judge = |side: Side| {
        let mut statement =
            WordedStatement { name: bound.measure.clone(), kind: "bound", ..WordedStatement::default() };
        let outcome = limits::within(allowance, || {
            let measure = bound.measure(program)?;
            let text = match (side, bound.value(side)) {
                (_, None) => String::new(),
                (Side::Upper, Some(value)) => comparison(program, measure, "<=", value),
                (Side::Lower, Some(value)) => {
                    format!("some instance has {}", comparison(program, measure, ">=", value))
                }
            };
            statement.text = one_line(&format!("{place} {text}"));
            statement.assumptions = assumptions(program, bound.horizon, measure);
            statement.cites = measure.cites.clone();
            bound.check(program, side, &mut reader).map(Established::End)
        });
        verdict(statement, outcome)
    };
    match (&bound.upper, &bound.lower) {
        (Some(_), Some(_)) => vec![judge(Side::Upper), judge(Side::Lower)],
        (None, Some(_)) => vec![judge(Side::Lower)],
        (_, None) => vec![judge(Side::Upper)],
    }
}

/// A verdict on the statement that the claim is false.
pub fn check_counterexample(program: &Program, counterexample: &Counterexample) -> Verdict {
    let values = assignments(counterexample.variables.iter().chain(&counterexample.settings));
    let place = format!("N = {}{values}", counterexample.horizon);
    let mut statement =
        WordedStatement { name: counterexample.claim.clone(), kind: "counterexample", ..WordedStatement::default() };
    let outcome = counterexample.claim(program).and_then(|claim| {
        limits::within(limits::allowance(counterexample), || {
            statement.text = one_line(&format!("{} is false at {place}", headline(program, claim)));
            statement.assumptions = crate::reliance::definitions(program);
            statement.cites = claim.cites.clone();
            counterexample.check(program).map(Established::Refutation)
        })
    });
    verdict(statement, outcome)
}

/// The measure compared with a number, in words.
pub fn comparison(program: &Program, measure: &Measure, relation: &str, value: &str) -> String {
    let mut text = format!("{} {relation} {value}", program.show(&measure.objective));
    text.extend(measure.per.iter().map(|per| format!(" * {}", program.show_factor(per))));
    let given: Vec<String> = measure.given.iter().map(|condition| program.show_condition(condition)).collect();
    if given.is_empty() { text } else { format!("{text} given {}", given.join(", ")) }
}
