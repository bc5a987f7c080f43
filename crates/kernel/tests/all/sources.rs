//! What a general statement asks for before it is used.

use crate::draft::{Draft, Method, ZERO, assert_refused, twins, twins_by};
use pepcert_algebra::Signs;
use pepcert_core::Var;
use pepcert_kernel::{Equation, GeneralFact, Reason};

fn claim(d: &Draft, name: &str, values: &[&str]) -> GeneralFact {
    GeneralFact::Claim { claim: d.method.claim(name), values: values.iter().map(|value| d.term(value)).collect() }
}

#[test]
fn a_claim_is_cited_only_once_it_is_accepted() {
    let mut method = Method::new("lemma first: 1 == 1; erratum wrong: 1 == 1; theorem t: 1 == 1");
    for name in ["first", "wrong", "t"] {
        assert_refused(method.prove("t", |d| d.conclude_by(claim(d, name, &[]), vec![])), "NotAccepted");
    }
    assert_refused(method.prove("wrong", |d| d.conclude(ZERO)), "Misapplied");
    assert_refused(method.kernel.theorem(method.claim("t")), "NotAccepted");
    method.prove("first", |d| d.conclude(ZERO)).unwrap();
    method.prove("t", |d| d.conclude_by(claim(d, "first", &[]), vec![])).unwrap();
}

#[test]
fn a_hypothesis_holds_only_at_the_integers_of_its_range_and_under_its_conditions() {
    let text = "param a = 5; for k = 0 to 1 { assume h: a != k }; theorem t: a != @";
    for (other, refusal) in [("2", "NotShown"), ("-1", "NotShown"), ("1/2", "NotAnIndex")] {
        twins(text, ["1", other], refusal, |d| {
            d.names("a");
            d.conclude_by(claim(d, "h", &["@"]), vec![d.indices("0 <= @"), d.indices("@ <= 1")])
        });
    }
    let text = "param a = 5; if N >= 1 { assume h: a > 0 }; theorem t if N >= @: a > 0";
    let script = |d: &mut Draft, by: Vec<Reason>| {
        d.names("a");
        d.conclude_by(claim(d, "h", &[]), by)
    };
    twins(text, ["1", "0"], "NotShown", |d| script(d, vec![d.indices("N >= 1")]));
    twins(text, ["1", "0"], "Misapplied", |d| script(d, d.method.pick(vec![d.indices("N >= 1")], vec![])));
}

#[test]
fn jensen_takes_a_convex_function_and_a_share_from_0_to_1() {
    let script = |d: &mut Draft| {
        d.names("s u v");
        ["f(u)", "f(v)", "f((1 - s)*u + s*v)"].into_iter().for_each(|value| d.ask(value));
        let by = vec![d.indices("1 > 0"), d.because(1), d.because(2)];
        d.conclude_by(GeneralFact::Jensen { oracle: 0, share: d.term("s"), points: [d.term("u"), d.term("v")] }, by)
    };
    let text = |class: &str, conditions: &str| {
        let conclusion = "f((1 - s)*u + s*v) <= (1 - s)*f(u) + s*f(v)";
        format!("function f: {class}(1); theorem t(scalar s, u, v) if {conditions}: {conclusion}")
    };
    twins(&text("@", "s >= 0, s <= 1"), ["smooth_convex", "smooth"], "Misapplied", script);
    twins(&text("smooth_convex", "s @ 0, s <= 1"), [">=", "!="], "NotShown", script);
    twins(&text("smooth_convex", "s >= 0, 1 @ s"), [">=", "!="], "NotShown", script);
}

#[test]
fn a_stationary_point_need_not_be_a_minimizer() {
    let text = "function f: smooth(1); point x = @(f); theorem t(u): f(x) <= f(u)";
    twins(text, ["minimizer", "zero"], "NotAMinimizer", |d| {
        d.names("x u");
        d.ask("f(x)");
        d.ask("f(u)");
        d.conclude_by(GeneralFact::Minimum { solution: d.term("x"), point: d.term("u") }, vec![])
    });
}

#[test]
fn only_a_minimum_is_below_its_operands() {
    twins("theorem t(scalar a, scalar b): @(a, b) <= a", ["min", "max"], "Misapplied", |d| {
        d.names("a b");
        d.put(Equation::Least(d.term("min(a, b)"), None), vec![]);
        d.put(Equation::Least(d.term("min(-a, -b)"), None), vec![]);
        d.conclude_by(GeneralFact::Least(d.term("@(a, b)")), vec![])
    });
}

#[test]
fn a_power_stays_on_the_side_of_its_base() {
    let script = |d: &mut Draft, side| {
        d.names("a");
        let power = Equation::Exponential { base: d.term("a"), variable: Var::horizon(), start: 0, is_natural: true };
        d.put(power, vec![d.indices("N >= 0")]);
        let by = vec![d.because(1), d.indices("N >= 0"), d.because(2)];
        d.conclude_by(GeneralFact::Growth { power: d.term("a^N"), side }, by)
    };
    let below = |d: &mut Draft| script(d, Signs::NONPOSITIVE);
    twins("theorem t(scalar a) if a @ 0, a <= 1: a^N <= 1", [">=", "!="], "NotShown", below);
    twins("theorem t(scalar a) if a >= 0, 1 @ a: a^N <= 1", [">=", "!="], "NotShown", below);
    twins("theorem t(scalar a) if a >= 0, a < 1: a^N @ 1", ["<=", "<"], "Misapplied", |d| {
        script(d, d.goal.conclusions[0].signs)
    });
    twins("theorem t: 0*2^(@) == 0", ["1", "-1"], "NotShown", |d| {
        let by = vec![d.indices("2 >= 0"), d.indices("@ >= 0"), d.indices("2 >= 1")];
        d.cite(GeneralFact::Growth { power: d.term("2^(@)"), side: Signs::NONNEGATIVE }, by);
        d.conclude(ZERO)
    });
}

#[test]
fn a_telescope_has_neighbours_on_its_two_sides_all_along_its_range() {
    let text = |low: &str, hypothesis: &str, conclusion: &str| {
        let sequence = "for k = 0 to N+9 { param a[k] = 1 }";
        format!("{sequence}; for k = {low} to N-1 {{ {hypothesis} }}; theorem t: {conclusion}")
    };
    let script = |d: &mut Draft, start: &str| {
        d.names(&format!("a[N] a[{start}]"));
        let by = vec![d.indices(&format!("{start} <= N"))];
        d.conclude_by(GeneralFact::Telescope { claim: d.method.claim("h"), values: vec![] }, by)
    };
    let from_zero = |d: &mut Draft| script(d, "0");
    twins(&text("0", "assume h: a[k+@] <= a[k]", "a[N] <= a[0]"), ["1", "2"], "NoTelescope", from_zero);
    twins(&text("0", "assume h: a[k+1] @ a[k]", "a[N] @ a[0]"), ["==", "!="], "NoTelescope", from_zero);
    twins(&text("0", "assume h: a[k+1] < a[k]", "a[N] @ a[0]"), ["<=", "<"], "NotShown", from_zero);
    twins(&text("0", "assume h: a[k+1] >= a[k]", "a[N] @ a[0]"), [">=", "<="], "NotShown", from_zero);
    let guarded = "if k >= 1 { assume h: a[k+1] <= a[k] }";
    twins(&text("0", "@", "a[N] <= a[0]"), ["assume h: a[k+1] <= a[k]", guarded], "NoTelescope", from_zero);
    twins(&text("@", "assume h: a[k+1] <= a[k]", "a[N] <= a[@]"), ["0", "1"], "NotShown", |d| script(d, "@"));
}

#[test]
fn a_derivative_is_integrated_forwards_over_all_positive_times() {
    let text = |condition: &str, rest: &str| {
        format!(
            "curve x; assume h(scalar s) if {condition}: derivative(norm(x(s))^2, s) <= 0;
            lemma falls(scalar s) if {condition}: derivative(norm(x(s))^2, s) <= 0;
            theorem t(scalar s) if {rest}: norm(x(s))^2 <= norm(x(0))^2"
        )
    };
    let task = |method: &mut Method| {
        method.prove("falls", |d| {
            d.names("s");
            d.ask("x(s)");
            d.ask("x'(s)");
            let by = vec![d.because(1)];
            d.conclude_by(claim(d, "h", &["s"]), by)
        })?;
        method.prove("t", |d| {
            d.names("s");
            d.ask("x(s)");
            d.ask("x(0)");
            let by = vec![d.because(1)];
            d.conclude_by(GeneralFact::Telescope { claim: d.method.claim("falls"), values: vec![d.term("s")] }, by)
        })
    };
    for other in ["s > 1", "s < 0", "s == 0"] {
        twins_by(&text("@", "s >= 0"), ["s > 0", other], "NoTelescope", task);
    }
    twins_by(&text("s > 0", "s @ 0"), [">=", "!="], "NotShown", task);
}
