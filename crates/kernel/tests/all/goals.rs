//! Induction and cases.

use crate::draft::{Draft, Method, Outcome, assert_refused, constant, twins_by};
use pepcert_algebra::{Poly, Signs};
use pepcert_kernel::{Direction, GeneralFact, Goal, SignArgument, Trace};

/// The base follows from the indices. In the step, the slack is that of the claim at `earlier`, plus `gain`.
fn by_induction(method: &mut Method, direction: Direction, earlier: &str, gain: i32) -> Outcome {
    let claim = method.claim("t");
    let [at_base, at_step] = Goal::induction(&method.program, claim, 0, direction)?;
    let base = method.direct(&at_base, |d| {
        d.names("N");
        let slack = d.case.evaluator().scalar(&d.goal.conclusions[0].slack().0).unwrap();
        d.conclude(d.integer(slack.numerator().scaled(slack.scale().numer()), Signs::NONNEGATIVE))
    });
    let step = method.direct(&at_step, |d| {
        d.names("N k");
        let reached = format!("{earlier} {} k", if direction == Direction::Up { "<=" } else { ">=" });
        let by =
            vec![d.indices(&reached), d.indices(&format!("0 <= {earlier}")), d.indices(&format!("{earlier} <= N"))];
        let line = d.cite(GeneralFact::Claim { claim, values: vec![d.term(earlier)] }, by);
        d.conclude(SignArgument::Sum(vec![SignArgument::Line(line), constant(gain)]))
    });
    method.accept("t", &Trace::Induction { position: 0, direction, base: Box::new(base), step: Box::new(step) })
}

#[test]
fn an_induction_has_a_base() {
    twins_by("theorem t for k = 0 to N: k >= @", ["0", "1"], "NotShown", |m| by_induction(m, Direction::Up, "k", 1));
    let down = |method: &mut Method| by_induction(method, Direction::Down, "k", 1);
    twins_by("theorem t for k = 0 to N: k <= N - @", ["0", "1"], "NotShown", down);
}

#[test]
fn the_hypothesis_does_not_reach_the_next_index() {
    twins_by("theorem t for k = 0 to N: @ >= 0", ["k", "-k"], "NotShown", |method| {
        by_induction(method, Direction::Up, method.pick("k", "k+1"), method.pick(1, 0))
    });
    twins_by("theorem t for k = 0 to N: @ >= 0", ["N - k", "k - N"], "NotShown", |method| {
        by_induction(method, Direction::Down, method.pick("k", "k-1"), method.pick(1, 0))
    });
}

#[test]
fn an_induction_starts_at_a_fixed_integer() {
    let goals = |method: &mut Method| Goal::induction(&method.program, 0, 1, Direction::Up).map(drop);
    let text = "theorem t for j = 0 to N, k = @ to N: k >= 0";
    twins_by(text, ["0", "j"], "MovingStart", goals);
    twins_by(text, ["0", "1/2"], "NotAnIndex", goals);
}

fn by_cases(method: &Method, condition: &str, script: impl Fn(&mut Draft) -> usize) -> Trace {
    let goal = method.goal("t");
    let condition = method.draft(&goal).condition(condition);
    let [holds, fails] = goal.cases(&condition).map(|goal| Box::new(method.direct(&goal, &script)));
    Trace::Cases { condition, holds, fails }
}

#[test]
fn both_cases_are_shown() {
    twins_by("theorem t: N >= @", ["0", "1"], "NotShown", |method| {
        let trace = by_cases(method, "N >= 1", |d| {
            d.names("N");
            let poly = d.poly("N") - Poly::constant(method.pick(0, 1));
            d.conclude(d.integer(poly, Signs::NONNEGATIVE))
        });
        method.accept("t", &trace)
    });
}

#[test]
fn cases_compare_numbers_and_hold_no_induction() {
    let mut method = Method::new("theorem t(u): 1 > 0");
    let script = |d: &mut Draft| d.conclude(constant(1));
    assert_refused(method.accept("t", &by_cases(&method, "u == 0", script)), "Misapplied");
    let trace = by_cases(&method, "norm(u)^2 == 0", script);
    let Trace::Cases { condition, holds, fails } = trace.clone() else { unreachable!() };
    let inner = Trace::Induction { position: 0, direction: Direction::Up, base: holds.clone(), step: holds };
    assert_refused(method.accept("t", &Trace::Cases { condition, holds: Box::new(inner), fails }), "Misapplied");
    method.accept("t", &trace).unwrap();
}
