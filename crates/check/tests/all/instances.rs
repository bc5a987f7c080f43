//! Instances that must be accepted with their exact value, and more that must be refused.

use pepcert_algebra::{Rational, parse_rational};
use pepcert_fixed::instance::{Counterexample, Instance, attained};
use pepcert_method::{Program, Sources};
use serde_json::{Value, json};

fn program(body: &str) -> Program {
    Program::compile(&Sources::single("test", &format!("method test\n{}", body.replace("; ", "\n")))).unwrap()
}

fn instance(dimension: usize, points: Value, members: Value) -> Instance {
    serde_json::from_value(json!({ "dimension": dimension, "bits": 128, "points": points, "members": members }))
        .unwrap()
}

fn value(body: &str, horizon: u32, instance: &Instance) -> Result<Rational, String> {
    let program = program(body);
    attained(&program, horizon, &Default::default(), &program.measures[0], instance).map_err(|error| error.message)
}

fn number(text: &str) -> Result<Rational, String> {
    Ok(parse_rational(text).unwrap())
}

#[track_caller]
fn assert_refused(result: Result<Rational, String>, reason: &str) {
    assert!(result.as_ref().is_err_and(|message| message.contains(reason)), "{result:?}");
}

fn formula([slope, turn, limit, softness]: [&str; 4]) -> Value {
    json!({ "formula": { "slope": slope, "turn": turn, "limit": limit, "softness": softness } })
}

/// Gradients and values on the line; an empty value is left out.
fn answers(all: &[(&str, &str)]) -> Value {
    let answer = |&(g, f): &(&str, &str)| json!({ "gradient": [g], "value": Some(f).filter(|f| !f.is_empty()) });
    json!({ "answers": all.iter().map(answer).collect::<Vec<_>>() })
}

/// From `x[0] = 1`, with the solution at 0.
fn on_the_line(member: Value) -> Instance {
    instance(1, json!({ "xs": [], "x[0]": ["1"] }), json!({ "f": member }))
}

fn descent(class: &str, step: &str) -> String {
    format!(
        "function f: {class}; point xs = minimizer(f); point x[0]; for k = 0 to N-1 {{; \
         x[k+1] = x[k] - {step} * grad(f, x[k]); }}; measure gap: f(x[N]) - f(xs) per norm(x[0] - xs)^2"
    )
}

#[test]
fn the_huber_function_attains_the_worst_case_of_gradient_descent() {
    let method = descent("smooth_convex(1)", "1");
    assert_eq!(value(&method, 5, &on_the_line(formula(["0", "0", "1/11", "1"]))), number("1/22"));
    let samples = [("0", "0"), ("1/3", "5/18"), ("1/3", "1/6")];
    assert_eq!(value(&method, 1, &on_the_line(answers(&samples))), number("1/6"));
    for (at, change) in [(2, ("1/3", "0.16666666666666666667")), (1, ("1/3", "0.2777777777")), (2, ("0.34", "1/6"))] {
        let mut changed = samples;
        changed[at] = change;
        assert_refused(value(&method, 1, &on_the_line(answers(&changed))), "inequalities");
    }
    assert_refused(value(&method, 2, &on_the_line(answers(&samples))), "too few");
    assert_refused(value(&method, 0, &on_the_line(answers(&samples))), "too many");
    assert_refused(value(&method, 0, &on_the_line(answers(&[("1/4", "0"), ("1/2", "3/8")]))), "add up to zero");
    assert_refused(value(&method, 0, &on_the_line(answers(&[("0", "0"), ("1", "")]))), "has a value");
}

#[test]
fn irrational_steps_are_enclosed_and_never_rounded_in_favour() {
    let method = descent("smooth_convex(1)", "sqrt(2)");
    // (1 - sqrt(2))^2 / 2 = 0.08578643762690495119831...
    let found = value(&method, 1, &on_the_line(formula(["1", "0", "0", "0"]))).unwrap();
    assert!(Ok(&found) > number("0.08578643762690495119831").as_ref());
    assert!(Ok(&found) < number("0.08578643762690495119832").as_ref());
    // With both gradients 1/4, the value must fall by exactly sqrt(2)/16, which no rational does.
    let tied = answers(&[("0", "0"), ("1/4", "7/32"), ("1/4", "0.13036165235168155944989445473689387009")]);
    assert_refused(value(&method, 1, &on_the_line(tied)), "inequalities");
    let inside = answers(&[("0", "0"), ("1/2", "1/4"), ("0.146", "0.0214")]);
    assert_eq!(value(&method, 1, &on_the_line(inside)), number("0.0214"));
}

#[test]
fn a_formula_must_lie_in_its_class() {
    for (declaration, inside, outside) in [
        ("function f: smooth_convex(2)", ["1", "0", "1", "1"], ["1", "0", "1", "0.99"]),
        ("function f: smooth_convex(2)", ["0", "0", "0", "0"], ["0", "0", "1", "0"]),
        ("function f: smooth_convex(2)", ["2", "0", "0", "0"], ["1", "1/2", "0", "0"]),
        ("function f: smooth_strongly_convex(1, 2)", ["1", "0", "0", "0"], ["0.9", "0", "1", "1"]),
        ("function f: smooth(1)", ["-1", "0", "1", "1/2"], ["-1.1", "0", "1", "1"]),
        ("function f: convex", ["0", "0", "1", "0"], ["0", "0", "-1", "0"]),
        ("function f: convex", ["0", "0", "1", "1"], ["0", "0", "1", "-1"]),
        ("function f: differentiable_convex", ["0", "0", "1", "1e-9"], ["0", "0", "1", "0"]),
        ("function f: strongly_convex(sqrt(2))", ["1.42", "0", "0", "0"], ["1.41", "0", "0", "0"]),
        ("function f: indicator", ["0", "0", "0", "0"], ["0", "0", "1", "0"]),
        ("function f: quadratic(1, 3)", ["2", "0", "0", "0"], ["1", "0", "1", "1"]),
        ("operator f: monotone", ["0", "5", "0", "0"], ["-0.1", "5", "0", "0"]),
        ("operator f: monotone", ["0", "0", "1", "1"], ["0", "1", "1", "1"]),
        ("operator f: cocoercive(1)", ["1/2", "1/2", "0", "0"], ["1/2", "0.51", "0", "0"]),
        ("operator f: lipschitz(5)", ["-3", "4", "0", "0"], ["-3", "4.1", "0", "0"]),
        ("operator f: monotone_lipschitz(5)", ["3", "4", "0", "0"], ["-3", "4", "0", "0"]),
    ] {
        let method = format!("{declaration}; point x; measure size: norm(grad(f, x))^2 per norm(x)^2");
        let method = if declaration.starts_with("operator") { method.replace("grad(f, x)", "f(x)") } else { method };
        let with =
            |member| value(&method, 0, &instance(2, json!({ "x": ["1", "1"] }), json!({ "f": formula(member) })));
        assert!(with(inside).is_ok(), "{declaration}");
        assert_refused(with(outside), "lie in the class");
    }
    let bounded = "function f: lipschitz_convex(1); point x; measure size: norm(grad(f, x))^2 per norm(x)^2";
    let with =
        |dimension, member| value(bounded, 0, &instance(dimension, json!({ "x": ["1"] }), json!({ "f": member })));
    assert_eq!(with(1, formula(["0", "0", "1", "0"])), number("1"));
    assert_refused(with(2, formula(["0", "0", "1", "0"])), "lie in the class");
    assert_refused(with(1, formula(["0", "0", "1.01", "0"])), "lie in the class");
    assert_refused(with(1, answers(&[("1.01", "0")])), "inequalities");
}

#[test]
fn proximal_points_of_formulas_solve_their_equation() {
    for member in [["1/3", "0", "1/5", "0"], ["1/3", "0", "7", "0"], ["1/3", "0", "7", "2"], ["1/3", "4", "0", "0"]] {
        let method = "operator f: monotone; point x; p = resolvent(f, 3, x); \
                      assume p + 3 * f(p) == x; measure size: norm(p)^2 per norm(x)^2";
        assert!(value(method, 0, &instance(2, json!({ "x": ["2", "-1"] }), json!({ "f": formula(member) }))).is_ok());
    }
    let method = "function f: convex; point xs = minimizer(f); point x[0]; \
                  measure gap: f(prox(f, 1, x[0])) - f(xs) per norm(x[0] - xs)^2";
    assert_eq!(value(method, 0, &on_the_line(formula(["0", "0", "1/2", "0"]))), number("1/4"));
}

#[test]
fn answers_prove_nothing_without_an_interpolation_theorem() {
    let samples = answers(&[("0", "0"), ("1", "1/2")]);
    assert_refused(value(&descent("quadratic(0, 1)", "1"), 0, &on_the_line(samples)), "do not show a member");
    let method = "operator f: monotone_lipschitz(1); point x[0]; measure size: norm(f(x[0]))^2 per norm(x[0])^2";
    assert_refused(value(method, 0, &on_the_line(answers(&[("1", "")]))), "do not show a member");
}

#[test]
fn a_nonconvex_minimizer_must_be_global() {
    let method = descent("smooth(1)", "1");
    assert_eq!(value(&method, 0, &on_the_line(answers(&[("0", "0"), ("1", "1/2")]))), number("1/2"));
    // These come from a smooth function, but one more step would go below the minimum.
    assert_refused(value(&method, 0, &on_the_line(answers(&[("0", "0"), ("1/2", "1/10")]))), "inequalities");
    assert_refused(value(&method, 0, &on_the_line(formula(["-1", "0", "0", "0"]))), "minimizer");
}

#[test]
fn hypotheses_and_the_unit_are_checked() {
    let at = |x: &str| instance(1, json!({ "x": [x] }), json!({}));
    let method = "point x; assume norm(x)^2 > 1; measure size: norm(x)^2 given norm(x)^2 <= 4";
    assert_eq!(value(method, 0, &at("2")), number("4"));
    assert_refused(value(method, 0, &at("1")), "not shown to meet");
    assert_refused(value(method, 0, &at("2.0001")), "not shown to meet");
    assert_refused(value(method, 0, &at("two")), "not a number");
    assert_refused(value("point x; measure size: 1 - norm(x)^2 per norm(x)^2 - 4", 0, &at("1.9")), "positive");
    assert_refused(value("point x; point y; measure size: norm(y)^2 per norm(x)^2", 0, &at("1")), "lacks `y`");
}

#[test]
fn one_position_has_one_gradient_however_it_is_reached() {
    let method = "function f: smooth_convex(1); point x; y = sqrt(2) * x; z = y + sqrt(3) * (y - sqrt(2) * x); \
                  measure size: f(y) + f(z) + inner(grad(f, y), grad(f, z)) per norm(x)^2";
    let with =
        |second| value(method, 0, &instance(1, json!({ "x": ["1"] }), json!({ "f": answers(&[("1", "1"), second]) })));
    assert_eq!(with(("1", "1")), number("3"));
    assert_refused(with(("1.001", "1")), "inequalities");
    assert_refused(with(("1", "1.001")), "inequalities");
}

#[test]
fn a_point_that_is_written_twice_has_one_subgradient_as_in_proofs() {
    let with = |points: [&str; 2], second| {
        let method = format!(
            "function f: lipschitz_convex(1); point x; y = 2*x; z = 2*x; \
             measure size: norm(grad(f, {}) - grad(f, {}))^2 given norm(x)^2 <= 1",
            points[0], points[1]
        );
        value(&method, 0, &instance(1, json!({ "x": ["0"] }), json!({ "f": answers(&[("1", "0"), (second, "0")]) })))
    };
    assert_eq!(with(["y", "z"], "-1"), number("4"));
    assert_eq!(with(["2*x", "2*x"], "1"), number("0"));
    assert_refused(with(["2*x", "2*x"], "-1"), "two different answers");
}

#[test]
fn a_counterexample_must_meet_the_premises_and_break_the_conclusion() {
    let program = program(
        "param h = 1 where h > 0, h <= 4; tunable t = 1; function f: smooth_convex(1); point xs = minimizer(f); \
         point x[0]; for k = 0 to N-1 {; x[k+1] = x[k] - h * t * grad(f, x[k]); }; \
         theorem falls for k = 0 to N-1 if h != 7/2: f(x[k+1]) <= f(x[k]) by auto",
    );
    let refutes = |setting: [&str; 2], k: &str| {
        let counterexample = Counterexample {
            claim: "falls".into(),
            horizon: 2,
            settings: [(setting[0].into(), setting[1].into())].into(),
            variables: [("k".into(), k.into())].into(),
            instance: on_the_line(formula(["1", "0", "0", "0"])),
        };
        pepcert_check::check_counterexample(&program, &counterexample).is_ok()
    };
    assert!(refutes(["h", "3"], "1"));
    for (setting, k) in [(["h", "2"], "1"), (["h", "5"], "1"), (["h", "7/2"], "1"), (["t", "3"], "1")] {
        assert!(!refutes(setting, k), "{setting:?}");
    }
    assert!(!refutes(["h", "3"], "2") && !refutes(["h", "3"], "1/2"));
}

/// One member `f` on the line, asked at the points `u` and `v` in that order.
fn at_two_points(class: &str, [u, v]: [&str; 2], member: Value) -> Result<Rational, String> {
    let method = format!("function f: {class}; point u; point v; measure m: f(u) + f(v) per 1");
    value(&method, 0, &instance(1, json!({ "u": [u], "v": [v] }), json!({ "f": member })))
}

#[test]
fn a_support_function_is_homogeneous() {
    assert_eq!(at_two_points("support(2)", ["1", "-3"], answers(&[("2", "2"), ("-1", "3")])), number("5"));
    assert_refused(at_two_points("support", ["1", "-3"], answers(&[("2", "3"), ("-1", "4")])), "inequalities");
    // Two equal points do not count as the origin here.
    assert_refused(at_two_points("support", ["1", "1"], answers(&[("2", "0"), ("2", "0")])), "inequalities");
    assert_refused(at_two_points("support", ["1", "1"], formula(["0", "0", "1", "1"])), "not shown to lie");
}

#[test]
fn quadratic_growth_is_tested_from_every_minimizer() {
    let growth = |points, table: &[_]| at_two_points("quadratic_growth(1)", points, answers(table));
    assert_eq!(growth(["0", "2"], &[("0", "0"), ("2", "2")]), number("2"));
    assert_refused(growth(["0", "2"], &[("0", "0"), ("2", "3")]), "inequalities");
    assert_refused(growth(["1", "2"], &[("1", "1"), ("1", "2")]), "no answer at a minimizer");
    // `growth` holds from u to v, but v is a minimizer too, and has a subgradient that is not zero.
    assert_refused(growth(["0", "2"], &[("0", "0"), ("1", "0")]), "inequalities");
}

#[test]
fn a_formula_lies_in_the_further_classes_only_with_fitting_constants() {
    for (class, inside, outside) in [
        ("nonexpansive", ["3/5", "4/5", "0", "0"], ["3/5", "0.81", "0", "0"]),
        ("negatively_comonotone(1/2)", ["-2", "0", "0", "0"], ["-1.9", "0", "0", "0"]),
        ("negatively_comonotone(1/2)", ["0", "0", "1", "1"], ["-3", "0", "1", "1/4"]),
        ("strongly_monotone_lipschitz(3/5, 1)", ["3/5", "4/5", "0", "0"], ["1/2", "0", "0", "0"]),
        ("strongly_monotone_cocoercive(1/2, 1)", ["1/2", "1/2", "0", "0"], ["1/2", "0.51", "0", "0"]),
        ("linear(1)", ["-3/5", "4/5", "0", "0"], ["0", "0", "1", "1"]),
        ("symmetric_linear(-1, 1)", ["-1", "0", "0", "0"], ["0", "1/2", "0", "0"]),
        ("skew_linear(1)", ["0", "-1", "0", "0"], ["1/10", "1/2", "0", "0"]),
    ] {
        let method = format!("operator T: {class}; point u; measure m: norm(T(u))^2 per 1");
        let on = |map| value(&method, 0, &instance(2, json!({ "u": ["1"] }), json!({ "T": formula(map) })));
        assert!(on(inside).is_ok(), "{class}");
        assert_refused(on(outside), "not shown to lie");
    }
    for (class, inside, outside) in [
        ("smooth_convex_lipschitz(1, 2)", ["0", "0", "2", "1"], ["1/2", "0", "0", "0"]),
        ("quadratic_growth(1)", ["0", "0", "1", "1"], ["0", "0", "1", "0"]),
        ("restricted_secant(1/2, 1)", ["1/2", "0", "1", "2"], ["0", "0", "1", "1"]),
        ("smooth_lojasiewicz(1/2, 1)", ["1/2", "0", "1", "2"], ["1/2", "0", "1", "1"]),
    ] {
        assert!(at_two_points(class, ["1", "2"], formula(inside)).is_ok(), "{class}");
        assert_refused(at_two_points(class, ["1", "2"], formula(outside)), "not shown to lie");
    }
}

#[test]
fn an_adjoint_is_the_transpose_whatever_the_instance_says() {
    let method = "operator A: linear(1); point u; measure m: inner(A(u), A.adjoint(u)) per 1";
    let turn = formula(["0", "1", "0", "0"]);
    let both = instance(2, json!({ "u": ["1"] }), json!({ "A": turn, "A.adjoint": turn }));
    assert_eq!(value(method, 0, &both), number("-1"));
    let table = instance(1, json!({ "u": ["1"] }), json!({ "A": answers(&[("1", "")]) }));
    assert_refused(value(method, 0, &table), "do not show a member");
}

#[test]
fn a_step_is_held_to_its_hypotheses() {
    let method = "function f: smooth_convex(1); point u; point p = STEP; measure m: f(p) per 1";
    let at = |step: &str, p: &str| {
        let members = json!({ "f": formula(["1", "0", "0", "0"]) });
        value(&method.replace("STEP", step), 0, &instance(1, json!({ "u": ["2"], "p": [p] }), members))
    };
    assert_eq!(at("lmo(f, u)", "-2"), number("2"));
    assert_refused(at("lmo(f, u)", "2"), "step_p");
    assert_eq!(at("inexact(u, 1)", "3"), number("9/2"));
    assert_refused(at("inexact(u, 1)", "3.001"), "step_p");
    // The origin meets the hypotheses of a search along no direction, and is not its result.
    assert_refused(at("line_search(f, u, 0)", "0"), "line_search");
}
