//! Signs, identities and contradictions.

use crate::draft::{Draft, ZERO, constant, twins, twins_by};
use pepcert_algebra::{Poly, Signs, integer};
use pepcert_kernel::{End, Equation, GeneralFact, SignArgument, Trace, TraceStep, TraceSummand};

#[test]
fn an_argument_gives_the_signs_of_the_same_number() {
    let script = |d: &mut Draft| {
        d.names("a");
        d.conclude_by(GeneralFact::Premise(1), vec![])
    };
    twins("theorem t(scalar a) if a @ 0: a > 0", [">", ">="], "NotShown", script);
    twins("theorem t(scalar a) if a >= 0: a - @ >= 0", ["0*a", "1"], "NotShown", script);
}

#[test]
fn the_last_line_is_about_the_conclusion_and_has_a_value() {
    twins("theorem t(scalar a, scalar b) if a > 0: @ > 0", ["a", "b"], "NotShown", |d| {
        d.names("a b");
        let line = d.premise(1);
        d.note(line)
    });
    twins("assume big(scalar a): a >= 0; theorem t: @ >= 0", ["1", "1/0"], "NotShown", |d| {
        let line = d.cite(GeneralFact::Claim { claim: d.method.claim("big"), values: vec![d.term("@")] }, vec![]);
        if d.method.pick(true, false) { d.note(SignArgument::Line(line)) } else { line }
    });
}

#[test]
fn each_conclusion_has_a_line() {
    twins("theorem t: 1 > 0@", ["", ", 0 > 1"], "NotShown", |d| d.conclude(constant(1)));
}

#[test]
fn a_product_takes_the_signs_of_all_its_factors() {
    let text = "theorem t(scalar a, scalar b) if a >= 0, b @ 0: a*b >= 0";
    let with = |d: &mut Draft, premises: &[usize]| {
        d.names("a b");
        let operands = premises.iter().map(|&at| d.premise(at)).collect();
        d.note(SignArgument::Head(d.term("a*b"), operands))
    };
    twins(text, [">=", "!="], "NotShown", |d| with(d, &[1, 2]));
    twins(text, [">=", "!="], "Misapplied", |d| with(d, d.method.pick(&[1, 2], &[1])));
    twins(text, [">=", "!="], "Misapplied", |d| with(d, d.method.pick(&[1, 2], &[1, 1])));
}

#[test]
fn a_head_keeps_only_the_signs_that_follow() {
    let by_head = |d: &mut Draft, premises: &[usize]| {
        let operands = premises.iter().map(|&at| d.premise(at)).collect();
        d.note(SignArgument::Head(d.goal.conclusions[0].left.clone(), operands))
    };
    let plain = |d: &mut Draft| {
        d.names("a");
        by_head(d, &[1])
    };
    twins("theorem t(scalar a) if a != 0: a^@ > 0", ["2", "3"], "NotShown", plain);
    twins("theorem t(scalar a) if a @ 0: a^2 > 0", [">", ">="], "NotShown", plain);
    twins("theorem t(scalar a) if a @ 0: -a >= 0", ["==", ">="], "NotShown", plain);
    twins("theorem t(scalar a, scalar b) if a > 0, b @ 0: min(a, b) > 0", [">", ">="], "NotShown", |d| {
        d.names("a b");
        d.put(Equation::Least(d.term("min(a, b)"), None), vec![]);
        by_head(d, &[1, 2])
    });
    twins("theorem t(scalar a) if a @ 0: sqrt(a) > 0", [">", ">="], "NotShown", |d| {
        d.names("a");
        let by = vec![d.because(1)];
        d.put(Equation::Root(d.term("sqrt(a)")), by);
        by_head(d, &[1])
    });
    for (text, fills) in [("if a @ 0: a^N > 0", [">", ">="]), ("if a >= 0: a^N @ 0", [">=", "=="])] {
        twins(&format!("theorem t(scalar a) {text}"), fills, "NotShown", |d| {
            d.names("a");
            let variable = pepcert_core::Var::horizon();
            let power = Equation::Exponential { base: d.term("a"), variable, start: 0, is_natural: true };
            d.put(power, vec![d.indices("N >= 0")]);
            by_head(d, &[1])
        });
    }
}

#[test]
fn a_polynomial_takes_each_sign_from_a_line_about_that_symbol() {
    let script = |d: &mut Draft| {
        d.names("a");
        let line = d.premise(1);
        let lines = vec![d.note(line)];
        d.conclude(SignArgument::Polynomial(d.poly("a") + Poly::constant(1), lines))
    };
    twins("theorem t(scalar a) if a @ 0: a + 1 > 0", [">=", "!="], "NotShown", script);
    twins("theorem t(scalar a) if @ >= 0: a + 1 > 0", ["a", "a + 5"], "Misapplied", script);
}

#[test]
fn only_an_index_is_rounded() {
    let script = |d: &mut Draft| {
        d.names("k");
        d.conclude(d.integer(d.poly("k") - Poly::constant(1), Signs::NONNEGATIVE))
    };
    twins("theorem t for k = @ to N: k >= 1", ["1", "0"], "NotShown", script);
    twins("theorem t@ if k > 0: k >= 1", [" for k = 0 to N", "(scalar k)"], "NotShown", script);
}

#[test]
fn a_square_is_of_a_vector_and_may_be_zero() {
    let script = |d: &mut Draft| {
        d.names("u");
        d.conclude(SignArgument::Square(0))
    };
    twins("theorem t(u): norm(u)^2 @ 0", [">=", ">"], "NotShown", script);
    twins("theorem t(u): norm(u)^2 >= 0", ["", ""], "Misapplied", |d| {
        d.names("u");
        d.conclude(SignArgument::Square(d.method.pick(0, 1)))
    });
}

#[test]
fn a_factor_with_a_negative_exponent_is_not_zero() {
    twins("theorem t(scalar a, scalar b) if a @ 0, a*b >= 0: b >= 0", [">", ">="], "NotShown", |d| {
        d.names("a b");
        let factors = vec![(d.premise(1), -1), (d.premise(2), 1)];
        d.conclude(SignArgument::Product(integer(1), factors))
    });
}

#[test]
fn a_factor_divides_a_number_that_is_not_zero() {
    let script = |d: &mut Draft| {
        d.names("a b");
        let multiple = Box::new(d.premise(1));
        d.conclude(SignArgument::Factor(d.poly("a"), multiple))
    };
    twins("theorem t(scalar a, scalar b) if a*b @ 0: a != 0", [">", ">="], "NotShown", script);
    twins("theorem t(scalar a, scalar b) if a @ b > 0: a != 0", ["*", "+"], "NotShown", script);
}

#[test]
fn two_arguments_meet_only_on_one_number() {
    twins("theorem t(scalar a, scalar b) if a >= 0, @ != 0: a > 0", ["a", "b"], "NotShown", |d| {
        d.names("a b");
        let both = SignArgument::Both(Box::new(d.premise(1)), Box::new(d.premise(2)));
        d.conclude(both)
    });
}

#[test]
fn a_weight_has_a_sign_and_the_identity_holds() {
    let script = |d: &mut Draft| {
        d.names("a b");
        let [weight, fact] = [1, 2].map(|at| d.premise(at)).map(|line| d.note(line));
        let that = d.goal.conclusions[0].clone();
        let slack = d.note(SignArgument::Term(that.as_number().0));
        d.step(TraceStep::Show {
            that,
            slack,
            summands: vec![TraceSummand { weight, facts: vec![fact] }],
            rest: Some(ZERO),
        }) + 2
    };
    twins("theorem t(scalar a, scalar b) if a @ 0, b >= 0: a*b >= 0", [">=", "!="], "NotShown", script);
    twins("theorem t(scalar a, scalar b) if a >= 0, b >= 0: a*b >= @", ["0", "1"], "NotShown", script);
}

/// Adds the negation of `that`, whose slack has no sign in common with premise 1.
fn refute(d: &mut Draft, that: &str) -> usize {
    let that = d.condition(that);
    let supposed = d.case.lines().len();
    let both = SignArgument::Both(Box::new(SignArgument::Line(supposed)), Box::new(SignArgument::Line(supposed + 1)));
    let steps = vec![TraceStep::Use { source: GeneralFact::Premise(1), by: vec![] }, TraceStep::Note(both)];
    d.step(TraceStep::Refute { that, steps, contradiction: supposed + 2 })
}

#[test]
fn a_refutation_reaches_a_contradiction_and_leaves_only_the_negation() {
    let script = |d: &mut Draft| {
        d.names("a");
        let line = refute(d, "a == 0");
        d.conclude(SignArgument::Line(line))
    };
    twins("theorem t(scalar a) if a @ 0: a != 0", [">", ">="], "NotShown", script);
    twins("theorem t(scalar a) if a > 0: a @ 0", ["!=", "=="], "NotShown", script);
    twins("theorem t if N > 0: N @ 0", [">=", "=="], "NotShown", |d| {
        d.names("N");
        refute(d, "N == 0");
        d.conclude(d.integer(d.poly("N"), d.goal.conclusions[0].signs))
    });
}

#[test]
fn a_case_ends_in_a_contradiction_only_at_a_line_with_no_sign() {
    twins_by("theorem t(scalar a) if a == 0, a @ 0: 0 > 1", [">", ">="], "NotShown", |method| {
        let goal = method.goal("t");
        let mut d = method.draft(&goal);
        d.names("a");
        let both = SignArgument::Both(Box::new(d.premise(1)), Box::new(d.premise(2)));
        let end = End::Contradiction(d.note(both));
        let trace = Trace::Direct { steps: d.steps, end };
        method.accept("t", &trace)
    });
}

#[test]
fn a_step_that_does_not_show_its_comparison_is_refused_though_no_line_needs_it() {
    twins("theorem t: 1 > 0", ["<", ">"], "NotShown", |d| {
        d.show(d.condition("0 @ 2"), constant(d.method.pick(2, -2)));
        d.conclude(constant(1))
    });
}
